"""The one conversion from what users hold to boards with their goals."""
import dataclasses
import os
import re
from typing import Any, Mapping, Optional, Union

from . import _arrays, _native, _puzzles

Size = Union[int, str, tuple[int, int]]
SETS = ("korf100", "korf50", "hardest17", "graded")
FOR_TEXT = ("input_format", "skip_lines", "column", "goal_column")


def size_text(size: Size) -> str:
    """A side, "WIDTHxHEIGHT", or an array's shape: (height, width)."""
    if isinstance(size, str):
        return size
    sides = size if isinstance(size, (tuple, list)) else (size, size)
    if len(sides) != 2:
        raise ValueError(f"size must be (height, width), not {size}")
    return f"{sides[1]}x{sides[0]}"


@dataclasses.dataclass
class Text:
    """Boards for the reader: a text, a file or a set. `items` follow the text, a board in each."""
    text: str = ""
    file: str = ""
    set: str = ""
    items: list[str] = dataclasses.field(default_factory=list)
    name: str = ""  # of the items

    def read(self, goal: str, options: dict[str, Any], as_lines: bool = False) -> _native.Boards:
        """`as_lines` lets the items hold anything that a file may, as some keywords do."""
        text, items = self.text, self.items
        has_columns = options["column"] or options["goal_column"]
        if (as_lines or options["skip_lines"] or options["input_format"] == "pairs"
                or has_columns and not text):
            text, items = text + "".join(f"{item}\n" for item in items), []
        return _native.read(text, self.file, self.set, (items, self.name), goal, options)


def are_texts(items: Any) -> bool:
    """Whether strings are boards or rows, and not the labels of one board's cells."""
    texts = [item for item in items if isinstance(item, str) and len(item) > 3]
    beyond_a_label = (r"[\s,/]|^[^a-z]+$" if len(texts) == len(items)
                      else r"\S\s+\S|[,/].*[,/]|^[\d._]{9,}$")
    return any(re.search(beyond_a_label, text) for text in texts)


def as_text(boards: Any, name: str) -> Optional[Text]:
    """Nothing for what is held as cells."""
    if isinstance(boards, os.PathLike):
        return Text(file=os.fspath(boards))
    if hasattr(boards, "columns") and hasattr(boards, "to_csv"):
        if all(isinstance(column, int) for column in boards.columns) or not len(boards):
            return None
        # A line end within quotes ends no row.
        head, *rows = re.findall(r'([^"\n]*(?:"[^"]*"[^"\n]*)*)\n', boards.to_csv(index=False))
        return Text(f"{head}\n", items=rows, name=f"{name}.iloc")
    if not isinstance(boards, str):
        if not _arrays.may_hold_texts(boards) or not are_texts(boards):
            return None
        return Text(items=_arrays.texts_of(boards, name, "a text, as the others are"), name=name)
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
        if isinstance(boards, (Mapping, set, frozenset, bytes)):
            raise ValueError(f"{name} cannot be a {type(boards).__name__}")
        boards = list(boards)
    sides = re.fullmatch(r"(\d+)[xX](\d+)", options["size"])
    size = (int(sides[1]), int(sides[2])) if sides else None
    written = _native.Written()
    return written, _arrays.add_boards(written, boards, size, options["blank"], name)


def goals_of(goal: Any, options: dict[str, Any], one: bool = True) -> Union[str, _native.Written]:
    """One goal as --goal takes it, or several."""
    if goal is None or isinstance(goal, os.PathLike):
        return os.fspath(goal or "")
    if isinstance(goal, str) and "\n" not in goal.strip():
        return goal.strip()
    text = as_text(goal, "goal")
    plain = options | dict(input_format="auto", skip_lines=0, column="", goal_column="", only="")
    written = text.read("", plain, one).starts() if text else as_cells(goal, options, "goal")[0]
    return written.text() if len(written) == 1 else written


def convert(boards: Any, goal: Any, options: dict[str, Any],
            one: bool = False) -> tuple[_native.Boards, bool]:
    """Also whether they were held as the cells of one board.

    If only `one` is wanted, no result can shift, so a list may be the lines of any text.
    """
    name = "board" if one else "boards"
    if options["puzzle"] is not None:
        return _puzzles.read(boards, goal, options, name, one)
    goals = goals_of(goal, options, one)
    text = as_text(boards, name)
    if text and isinstance(goals, str):
        return text.read(goals, options, one), False
    if text:
        starts, is_one = text.read("", options | {"only": ""}, one).starts(), False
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
