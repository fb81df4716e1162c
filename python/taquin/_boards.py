"""The one conversion from what users hold to boards with their goals."""
import dataclasses
import os
import re
from typing import Any, Optional, Union

from . import _arrays, _native, _puzzles

Size = Union[int, str, tuple[int, int]]
SETS = ("korf100", "korf50", "hardest17", "graded")
FOR_TEXT = ("input_format", "skip_lines", "column", "goal_column")


def size_text(size: Size) -> str:
    """A side, "WIDTHxHEIGHT", or an array's shape: (height, width)."""
    if isinstance(size, str):
        return size
    return f"{size[1]}x{size[0]}" if isinstance(size, (tuple, list)) else f"{size}x{size}"


@dataclasses.dataclass
class Text:
    """Boards for the reader: exactly one of these."""
    text: str = ""
    file: str = ""
    set: str = ""

    def read(self, goal: str, options: dict[str, Any]) -> _native.Boards:
        return _native.read(self.text, self.file, self.set, goal, options)


def as_text(boards: Any, name: str) -> Optional[Text]:
    """Nothing for what is held as cells."""
    if isinstance(boards, os.PathLike):
        return Text(file=os.fspath(boards))
    if hasattr(boards, "columns") and hasattr(boards, "to_csv"):
        has_names = not all(isinstance(column, int) for column in boards.columns)
        return Text(boards.to_csv(index=False)) if has_names and len(boards) else None
    if not isinstance(boards, str):
        first = next(iter(boards), None) if _arrays.is_sequence(boards) else None
        are_lines = isinstance(first, str) and all(
            isinstance(item, str) and len(item) > 3 for item in boards)
        if are_lines and any(re.search(r"[\s,/]|^[^a-z]+$", item) for item in boards):
            return Text("".join(f"{item}\n" for item in boards))
        return None
    if not boards.strip():
        raise ValueError(f"{name}: the text holds no board")
    if boards in SETS:
        return Text(set=boards)
    is_file = os.path.isfile(boards) or re.fullmatch(r"\S+\.(txt|csv|tsv|jsonl?)", boards)
    return Text(file=boards) if is_file else Text(boards)


def as_cells(boards: Any, options: dict[str, Any], name: str) -> tuple[_native.Written, bool]:
    """Also whether they had the shape of one board."""
    if hasattr(boards, "to_numpy"):
        boards = boards.to_numpy().tolist() if boards.ndim == 1 else boards.to_numpy()
    elif hasattr(boards, "__iter__") and not hasattr(boards, "shape"):
        if isinstance(boards, (dict, set, frozenset, bytes)):
            raise ValueError(f"{name} cannot be a {type(boards).__name__}")
        boards = list(boards)
    sides = re.fullmatch(r"(\d+)[xX](\d+)", options["size"])
    size = (int(sides[1]), int(sides[2])) if sides else None
    written = _native.Written()
    return written, _arrays.add_boards(written, boards, size, options["blank"], name)


def goals_of(goal: Any, options: dict[str, Any]) -> Union[str, _native.Written]:
    """One goal as --goal takes it, or several."""
    if goal is None or isinstance(goal, os.PathLike):
        return os.fspath(goal or "")
    if isinstance(goal, str) and "\n" not in goal.strip():
        return goal.strip()
    text = as_text(goal, "goal")
    plain = options | dict(input_format="auto", skip_lines=0, column="", goal_column="", only="")
    written = text.read("", plain).starts() if text else as_cells(goal, options, "goal")[0]
    return written.text() if len(written) == 1 else written


def convert(boards: Any, goal: Any, options: dict[str, Any],
            name: str = "boards") -> tuple[_native.Boards, bool]:
    """Also whether they were held as the cells of one board."""
    if options["puzzle"] is not None:
        if goal is not None:
            raise ValueError("goal is for sliding tiles; a puzzle has its own")
        return _puzzles.read(boards, options, name), False
    goals = goals_of(goal, options)
    text = as_text(boards, name)
    if text and isinstance(goals, str):
        return text.read(goals, options), False
    if text:
        starts, is_one = text.read("", options | {"only": ""}).starts(), False
    elif unused := [key for key in FOR_TEXT if options[key] not in ("auto", 0, "")]:
        raise ValueError(f"{unused[0]} is for boards that are text or a table with named columns")
    else:
        starts, is_one = as_cells(boards, options, name)
    if isinstance(goals, str):
        paired = _native.pair(starts, goals, _native.Written(), options)
    elif len(goals) == len(starts):
        paired = _native.pair(starts, "", goals, options)
    else:
        raise ValueError(f"{len(starts)} boards cannot have a goal of {len(goals)} boards")
    if options["only"]:
        paired.select(options["only"])
    return paired, is_one
