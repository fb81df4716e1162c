"""Permutation puzzles and their positions, from what users hold."""
import json
import os
import re
from typing import Any, Iterable, Mapping, Sequence, Union

import numpy as np

from . import _arrays, _native

Move = Union[Sequence[int], Mapping[int, int]]
Puzzle = Union[str, os.PathLike[str], Sequence[Move], Mapping[str, Move]]
Generators = Union[str, Iterable[str], None]
KEYWORDS = ("puzzle", "generators", "quarter_turns", "as_given")


def points_of(move: Move, name: str) -> list[int]:
    """move[0], move[1] and so on."""
    if isinstance(move, (set, frozenset)):
        raise ValueError(f"{name} is a set, which has no order")
    if isinstance(move, Mapping):
        if set(move) != set(range(len(move))):
            raise ValueError(f"{name} must have a key for each point, counted from 0")
        move = [move[point] for point in range(len(move))]
    return [_arrays.whole(point, name) for point in move]


def load(puzzle: Puzzle, generators: Generators, quarter_turns: bool, as_given: bool = False,
         order: Sequence[str] = ()) -> _native.Puzzle:
    if isinstance(puzzle, (str, os.PathLike)):
        names = generators.split(",") if isinstance(generators, str) else list(generators or [])
        return _native.load_puzzle(os.fspath(puzzle), names, quarter_turns, list(order), as_given)
    if generators is not None or order:
        raise ValueError("generators and order are for a puzzle with a name or a file")
    if quarter_turns and as_given:
        raise ValueError("give quarter_turns or as_given, not both")
    try:
        items = puzzle.items() if isinstance(puzzle, Mapping) else enumerate(puzzle)
        moves = {key if isinstance(puzzle, Mapping) else f"m{number}":
                 points_of(move, f"puzzle[{key!r}]") for number, (key, move) in enumerate(items, 1)}
        named: dict[Any, list[int]] = moves
        return _native.make_puzzle(list(named.values()), list(named), quarter_turns)
    except TypeError:
        raise ValueError("puzzle is a name, a file, or a list or dict of permutations") from None


def check_keywords(puzzle: Any, generators: Generators, flags: bool) -> None:
    if puzzle is None and (generators is not None or flags):
        raise ValueError("generators, quarter_turns, as_given and words_only need a puzzle")


def text_of(position: Any, name: str) -> str:
    """One position as the reader takes it. Brackets keep pieces from being read as moves."""
    if isinstance(position, str):
        return position
    if isinstance(position, Mapping):
        return json.dumps(position, default=lambda part: np.asarray(part).tolist())
    if not _arrays.is_sequence(position) or isinstance(position, (set, frozenset)):
        raise ValueError(f"{name} must be a state, or a text like \"R U2 F'\", not {position!r}")
    pieces = np.asarray(position, object).flat
    return f"[{' '.join(_arrays.label_of(piece, name) for piece in pieces)}]"


def goal_text(goal: Any) -> str:
    if goal is None or isinstance(goal, os.PathLike):
        return os.fspath(goal or "")
    return text_of(goal, "goal")


def read(positions: Any, goal: Any, options: dict[str, Any], name: str,
         one: bool) -> tuple[_native.Boards, bool]:
    """Scrambles or states, and whether they were held as the pieces of one state."""
    puzzle = load(*(options[key] for key in KEYWORDS))

    def from_text(text: str, items: list[str], file: str = "") -> _native.Boards:
        return puzzle.read(text, file, (items, name), goal_text(goal), options)

    if isinstance(positions, os.PathLike) or isinstance(positions, str) and (
            os.path.isfile(positions) or re.fullmatch(r"\S+\.(txt|csv|tsv|scr|jsonl?)", positions)):
        return from_text("", [], os.fspath(positions)), False
    if isinstance(positions, Mapping) or isinstance(positions, str) and positions.strip():
        return from_text(text_of(positions, name), []), isinstance(positions, Mapping)
    if hasattr(positions, "columns") and hasattr(positions, "to_csv"):
        if not all(isinstance(column, int) for column in positions.columns):
            return from_text(positions.to_csv(index=False), []), False
        positions = positions.to_numpy()
    items = list(positions) if isinstance(positions, Iterable) else []
    if isinstance(positions, (str, bytes)) or not items:
        raise ValueError(f"{name}: a puzzle takes states, or scrambles like \"R U2 F'\"")
    if not any(isinstance(item, str) or _arrays.is_sequence(item) for item in items):
        return from_text(text_of(items, name), []), True
    texts = [text_of(item, f"{name}[{index}]") for index, item in enumerate(items)]
    if not one:
        return from_text("", texts), False
    # These are the lines of a text, or else the moves or the labels of one position.
    are_words = all(len(text.split()) == 1 and "#" not in text for text in texts)
    return from_text((" " if are_words else "\n").join(texts), []), False
