"""Boards as arrays, lists and text."""
import os
import secrets
from typing import Any, Optional, Union

import numpy as np
from numpy.typing import NDArray

from . import _native

Size = Union[int, str, tuple[int, int]]
SETS = ("korf100", "korf50", "hardest17", "graded")


def size_text(size: Size) -> str:
    """A side, "WIDTHxHEIGHT", or an array's shape: (height, width)."""
    if isinstance(size, str):
        return size
    return f"{size[1]}x{size[0]}" if isinstance(size, (tuple, list)) else f"{size}x{size}"


def board_text(board: Any) -> str:
    if board is None or isinstance(board, (str, os.PathLike)):
        return str(board or "")
    rows = board.tolist() if isinstance(board, np.ndarray) else board
    if not isinstance(rows, (list, tuple)) or not rows:
        raise ValueError(f"a board is text, rows of tiles or an array, not {board!r}")
    if not all(isinstance(row, (list, tuple, np.ndarray)) for row in rows):
        return " ".join(map(str, rows))
    text = "/".join(" ".join(str(tile).strip() or "_" for tile in row) for row in rows)
    return text if len(rows) > 1 else f"{len(rows[0])}x1 {text}"


def as_tiles(boards: Any, name: str = "boards") -> NDArray[np.uint8]:
    array = np.asarray(boards)
    if array.ndim != 3:
        raise ValueError(f"{name} must have the shape (n, height, width), not {array.shape}")
    if array.dtype.kind not in "iuf" or np.any((array < 0) | (array > 255) | (array % 1 != 0)):
        raise ValueError(f"{name} must hold whole numbers from 0, the blank, up to the last tile")
    return array.astype(np.uint8)


def goals_for(tiles: NDArray[np.uint8], goal: Any) -> NDArray[np.uint8]:
    """One goal, or one for each board."""
    if goal is None or isinstance(goal, str):
        named = _native.goal_tiles(goal or "last", size_text((tiles.shape[1], tiles.shape[2])))
        return np.frombuffer(named, np.uint8).reshape(1, *tiles.shape[1:])
    goals = as_tiles([goal] if np.ndim(goal) == 2 else goal, "goal")
    if goals.shape[1:] != tiles.shape[1:] or len(goals) not in (1, len(tiles)):
        raise ValueError(f"boards of shape {tiles.shape} cannot have a goal of {np.shape(goal)}")
    return goals


def from_array(boards: Any, goal: Any) -> _native.Boards:
    tiles = as_tiles(boards)
    return _native.from_tiles(tiles.tobytes(), goals_for(tiles, goal).tobytes(),
                              size_text((tiles.shape[1], tiles.shape[2])))


def from_any(boards: Any, goal: Any, options: dict[str, Any]) -> _native.Boards:
    if not isinstance(boards, (str, os.PathLike)):
        return from_array(boards, goal)
    options = options | {"goal": board_text(goal)}
    if not isinstance(boards, str):
        return _native.read("", os.fspath(boards), "", options)
    if not boards.strip():
        raise ValueError("the text holds no board")
    try:
        text, name = ("", boards) if boards in SETS else (boards, "")
        return _native.read(text, "", name, options)
    except ValueError as error:
        raise ValueError(str(error).replace("--board:", "line ")) from None


def is_solvable(boards: Any, goal: Any = "last") -> NDArray[np.bool_]:
    """Whether each board of an array (n, height, width) can reach the goal. It does not search."""
    return np.array(_native.solvable(from_array(boards, goal)), dtype=bool)


def scrambles(size: Size, count: int, *, seed: Optional[int] = None, walk: Optional[int] = None,
              goal: Any = "last") -> NDArray[np.uint8]:
    """Solvable boards, as an array (count, height, width): uniform, or `walk` moves from the goal.

    `size` is a side, "WIDTHxHEIGHT" or (height, width). A seed gives the boards of
    `taquin scramble`, on every system.
    """
    if min(count, seed or 0, walk or 0) < 0:
        raise ValueError("count, seed and walk must be at least 0")
    tiles = _native.scrambles(board_text(goal), size_text(size), count,
                              secrets.randbits(64) if seed is None else seed, walk)
    width, height = map(int, size_text(size).lower().split("x"))
    return np.frombuffer(tiles, np.uint8).reshape(count, height, width).copy()
