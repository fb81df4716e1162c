"""What needs no search."""
import secrets
from typing import Any, Optional, Union

import numpy as np
from numpy.typing import NDArray

from . import _boards, _native, _puzzles
from ._arrays import whole
from ._options import READING, Options


def _seed_of(seed: Optional[int]) -> int:
    return secrets.randbits(64) if seed is None else whole(seed, "seed")


def is_solvable(boards: Any, goal: Any = None,
                **options: Any) -> Union[np.bool_, NDArray[np.bool_]]:
    """Whether each board can reach its goal: an array, or one value for the cells of one board.

    It does not search. The arguments are those of `solve_many`.
    """
    chosen = Options._taken(options, "is_solvable", READING | set(_puzzles.KEYWORDS))
    read, is_one = _boards.convert(boards, goal, chosen._fields())
    solvable = np.array(_native.solvable(read), dtype=bool)
    return np.bool_(solvable[0]) if is_one else solvable


def scrambles(size: _boards.Size, count: int, *, seed: Optional[int] = None,
              walk: Optional[int] = None, goal: Any = "last") -> NDArray[np.uint8]:
    """Solvable boards, as an array (count, height, width): uniform, or `walk` moves from the goal.

    `size` is a side, "WIDTHxHEIGHT" or (height, width). A seed gives the boards of
    `taquin scramble`, on every system.
    """
    if min(count, seed or 0, walk or 0) < 0:
        raise ValueError("count, seed and walk must be at least 0")
    one_goal = _boards.goals_of(goal, Options(size=size)._fields())
    if not isinstance(one_goal, str):
        raise ValueError(f"goal must be one board, not {len(one_goal)}")
    tiles = _native.scrambles(one_goal, _boards.size_text(size), whole(count, "count"),
                              _seed_of(seed), None if walk is None else whole(walk, "walk"))
    width, height = map(int, _boards.size_text(size).lower().split("x"))
    return np.frombuffer(tiles, np.uint8).reshape(-1, height, width).copy()


def walks(puzzle: _puzzles.Puzzle, count: int, walk: int, *, seed: Optional[int] = None,
          generators: _puzzles.Generators = None, quarter_turns: bool = False) -> list[str]:
    """Scrambles of `walk` moves for a permutation puzzle, as `taquin scramble --puzzle` gives."""
    if min(count, seed or 0) < 0:
        raise ValueError("count and seed must be at least 0")
    return _puzzles.load(puzzle, generators, quarter_turns).walks(
        whole(count, "count"), _seed_of(seed), whole(walk, "walk"))
