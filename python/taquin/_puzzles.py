"""Permutation puzzles and their scrambles, from what users hold."""
import os
import re
from typing import Any, Iterable, Mapping, Sequence, Union

from . import _native

Puzzle = Union[str, os.PathLike[str], Sequence[Sequence[int]], Mapping[str, Sequence[int]]]
Generators = Union[str, Iterable[str], None]
KEYWORDS = ("puzzle", "generators", "quarter_turns")


def load(puzzle: Puzzle, generators: Generators, quarter_turns: bool) -> _native.Puzzle:
    if isinstance(puzzle, (str, os.PathLike)):
        names = generators.split(",") if isinstance(generators, str) else list(generators or [])
        return _native.load_puzzle(os.fspath(puzzle), names, quarter_turns)
    if generators is not None or quarter_turns:
        raise ValueError("generators and quarter_turns are for a puzzle with a name or a file")
    try:
        if isinstance(puzzle, Mapping):
            return _native.make_puzzle([list(move) for move in puzzle.values()], list(puzzle))
        return _native.make_puzzle([list(move) for move in puzzle], [])
    except TypeError:
        raise ValueError("puzzle is a name, a file, or a list or dict of permutations") from None


def check_none(generators: Generators, quarter_turns: bool) -> None:
    if generators is not None or quarter_turns:
        raise ValueError("generators and quarter_turns need a puzzle")


def read(scrambles: Any, options: dict[str, Any], name: str) -> _native.Boards:
    """A text with a scramble on each line, a file of that, or a list of scrambles."""
    puzzle = load(*(options[key] for key in KEYWORDS))
    if isinstance(scrambles, os.PathLike) or isinstance(scrambles, str) and (
            os.path.isfile(scrambles) or re.fullmatch(r"\S+\.txt", scrambles)):
        return puzzle.read("", os.fspath(scrambles), options["only"])
    is_list = isinstance(scrambles, Iterable) and not isinstance(scrambles, str)
    lines = list(scrambles) if is_list else [scrambles]
    if not lines or not all(isinstance(line, str) and line.strip() for line in lines):
        raise ValueError(f"{name}: a puzzle takes scrambles, each a text like \"R U2 F'\"")
    return puzzle.read("\n".join(lines), "", options["only"])
