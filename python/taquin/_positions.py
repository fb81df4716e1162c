"""Positions: which can be solved, random ones, and how many there are."""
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
          generators: _puzzles.Generators = None, quarter_turns: bool = False,
          as_given: bool = False) -> list[str]:
    """Scrambles of `walk` moves, or states if rules have tests, as `taquin scramble` gives."""
    if min(count, seed or 0) < 0:
        raise ValueError("count and seed must be at least 0")
    return _puzzles.load(puzzle, generators, quarter_turns, as_given).random_positions(
        whole(count, "count"), _seed_of(seed), whole(walk, "walk"), "")


def states(puzzle: _puzzles.Puzzle, count: int, *, seed: Optional[int] = None, goal: Any = None,
           generators: _puzzles.Generators = None, quarter_turns: bool = False,
           as_given: bool = False) -> list[str]:
    """States that can be solved, each as likely, as `taquin scramble --puzzle` gives."""
    if min(count, seed or 0) < 0:
        raise ValueError("count and seed must be at least 0")
    return _puzzles.load(puzzle, generators, quarter_turns, as_given).random_positions(
        whole(count, "count"), _seed_of(seed), None, _puzzles.goal_text(goal))


class Spheres(list[int]):
    """The number of positions at each distance. `moves` names the moves, each of which counts 1."""
    moves: list[str]


def spheres(size: Optional[_boards.Size] = None, goal: Any = None, *,
            max_depth: Optional[int] = None, **options: Any) -> Spheres:
    """How many positions need 0, 1, 2 and more moves, as `taquin spheres` counts them.

    It takes a `size` or a `puzzle`, and `memory`. A named puzzle or a file may have all powers of
    its generators as moves, and a list or dict has none; the result's `moves` names them.
    """
    chosen = Options._taken(options | {"size": size, "max_depth": max_depth}, "spheres",
                            {"size", "max_depth", "memory", *_puzzles.KEYWORDS})
    if (size is None) == (chosen.puzzle is None):
        raise ValueError("give a size, or a puzzle and no size")
    fields = chosen._fields()
    puzzle = None if chosen.puzzle is None else _puzzles.load(
        chosen.puzzle, chosen.generators, chosen.quarter_turns, chosen.as_given)
    one_goal = _puzzles.goal_text(goal) if puzzle else _boards.goals_of(goal, fields)
    if not isinstance(one_goal, str):
        raise ValueError(f"goal must be one board, not {len(one_goal)}")
    text, depth = one_goal, 2 ** 31 - 1 if max_depth is None else max_depth
    counts = Spheres(chosen._call(
        lambda session: _native.spheres(session, puzzle, fields["size"], text, depth)))
    counts.moves = puzzle.moves() if puzzle else list("udlr")
    return counts
