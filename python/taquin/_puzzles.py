"""Permutation puzzles and their scrambles, from what users hold."""
import os
import re
from typing import Any, Iterable, Mapping, Sequence, Union

from . import _arrays, _native

Move = Union[Sequence[int], Mapping[int, int]]
Puzzle = Union[str, os.PathLike[str], Sequence[Move], Mapping[str, Move]]
Generators = Union[str, Iterable[str], None]
KEYWORDS = ("puzzle", "generators", "quarter_turns")


def points_of(move: Move, name: str) -> list[int]:
    """move[0], move[1] and so on."""
    if isinstance(move, (set, frozenset)):
        raise ValueError(f"{name} is a set, which has no order")
    if isinstance(move, Mapping):
        if set(move) != set(range(len(move))):
            raise ValueError(f"{name} must have a key for each point, counted from 0")
        move = [move[point] for point in range(len(move))]
    return [_arrays.whole(point, name) for point in move]


def load(puzzle: Puzzle, generators: Generators, quarter_turns: bool,
         order: Sequence[str] = ()) -> _native.Puzzle:
    if isinstance(puzzle, (str, os.PathLike)):
        names = generators.split(",") if isinstance(generators, str) else list(generators or [])
        return _native.load_puzzle(os.fspath(puzzle), names, quarter_turns, list(order))
    if generators is not None or quarter_turns or order:
        raise ValueError("generators, quarter_turns and order are for a puzzle with a name or a "
                         "file")
    try:
        moves = puzzle.items() if isinstance(puzzle, Mapping) else enumerate(puzzle)
        return _native.make_puzzle([points_of(move, f"puzzle[{key!r}]") for key, move in moves],
                                   list(puzzle) if isinstance(puzzle, Mapping) else [])
    except TypeError:
        raise ValueError("puzzle is a name, a file, or a list or dict of permutations") from None


def check_keywords(puzzle: Any, generators: Generators, flags: bool) -> None:
    if puzzle is None and (generators is not None or flags):
        raise ValueError("generators, quarter_turns and words_only need a puzzle")


def read(scrambles: Any, options: dict[str, Any], name: str, one: bool) -> _native.Boards:
    """A text with a scramble on each line, a file of that, or a list of scrambles."""
    puzzle = load(*(options[key] for key in KEYWORDS))
    if isinstance(scrambles, os.PathLike) or isinstance(scrambles, str) and (
            os.path.isfile(scrambles) or re.fullmatch(r"\S+\.txt", scrambles)):
        return puzzle.read("", os.fspath(scrambles), ([], name), options["only"])
    if isinstance(scrambles, str) and scrambles.strip():
        return puzzle.read(scrambles, "", ([], name), options["only"])
    if isinstance(scrambles, Iterable) and not hasattr(scrambles, "__len__"):
        scrambles = list(scrambles)
    wanted = "a text like \"R U2 F'\""
    if not _arrays.may_hold_texts(scrambles) or not len(scrambles):
        raise ValueError(f"{name}: a puzzle takes scrambles, each {wanted}")
    items = _arrays.texts_of(scrambles, name, f"{wanted}, since a puzzle takes scrambles")
    text, items = ("\n".join(items) + "\n", []) if one else ("", items)
    return puzzle.read(text, "", (items, name), options["only"])
