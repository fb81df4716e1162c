import json
import warnings
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _arrays, _boards, _calls, _native, _puzzles
from ._options import LISTS, READING, RUNNING, SEARCHING, Options, choice_of, name_of, with_names
from ._result import Result

EXACT = READING | RUNNING | SEARCHING
ANY_PUZZLE = EXACT | {*_puzzles.KEYWORDS, "words_only"}
SHOWING = {"all", "count", "notation", "trace", "full_trace"}


def _results(boards: _native.Boards, options: Options) -> list[Result]:
    settings = _native.Settings(options._fields())
    return [Result._of(json.loads(record), blank, path, steps, trace)
            for record, blank, path, steps, trace
            in options._call(lambda session: _native.records(session, boards, settings))]


def _is_one_row(board: Any) -> bool:
    return (isinstance(board, (list, tuple, np.ndarray)) and len(board) == 1
            and np.ndim(board[0]) == 1)


def _strip_size(board: Any, goal: Any) -> dict[str, str]:
    """[[1, 0, 2, 3]] is a flat 2x2, unless it can be solved as a 4x1."""
    if not _is_one_row(board) or not (goal is None or isinstance(goal, str) or _is_one_row(goal)):
        return {}
    cells = len(board[0])
    in_order = goal[0] if _is_one_row(goal) else range(cells)
    if round(cells ** 0.5) ** 2 != cells or [*filter(None, board[0])] != [*filter(None, in_order)]:
        return {}
    warnings.warn(f"reading this as a {cells}x1 board; give size= to say which it is", stacklevel=3)
    return {"size": f"{cells}x1"}


@with_names
def solve(board: Any, goal: Any = None, **options: Any) -> Result:
    """Solves one board: rows or a flat list of tiles, an array, text, or a file.

    `goal` is "last", "first", "snail" or a board. Without it, that is the text's own, or else
    "last". `Options` lists the keywords.
    """
    if options.get("size") is None and options.get("puzzle") is None:
        options |= _strip_size(board, goal)
    chosen = Options._taken(options, "solve", ANY_PUZZLE | SHOWING)
    boards, _ = _boards.convert(board, goal, chosen._fields(), one=True)
    if len(boards) != 1:
        raise ValueError(f"this is {len(boards)} boards; use solve_many")
    return _results(boards, chosen)[0]


@with_names
def solve_many(boards: Any, goal: Any = None, **options: Any) -> list[Result]:
    """A result for each board.

    `boards` is an array (n, height, width) or (n, cells), a list of boards, a pandas object, one
    board, a text, a file or a set's name. `goal` may also have a goal for each board.
    """
    chosen = Options._taken(options, "solve_many", ANY_PUZZLE | SHOWING)
    return _results(_boards.convert(boards, goal, chosen._fields())[0], chosen)


def distances(boards: Any, goal: Any = None, **options: Any) -> NDArray[np.int32]:
    """The exact distance of each board: -1 if it is unsolvable, and -2 if a limit was reached.

    The arguments are those of `solve_many`.
    """
    chosen = Options._taken(options, "distances", ANY_PUZZLE)
    read, _ = _boards.convert(boards, goal, chosen._fields())
    settings = _native.Settings(chosen._fields())
    return np.array(chosen._call(lambda session: _native.distances(session, read, settings)),
                    np.int32)


def optimal_moves(boards: Any, goal: Any = None, **options: Any) -> NDArray[np.bool_]:
    """An array (boards, moves) that tells which moves start a cheapest solution.

    The moves are u, d, l and r, or with `puzzle` those that `spheres(puzzle=...).moves` names.
    A solved or unsolvable board has none. It takes no limit, checkpoint or algorithm.
    """
    if barred := {"time_limit", "max_depth", "checkpoint", "algorithm"} & set(options):
        raise ValueError(f"optimal_moves takes no {barred.pop()}")
    chosen = Options._taken(options, "optimal_moves", ANY_PUZZLE)
    read, _ = _boards.convert(boards, goal, chosen._fields())
    settings = _native.Settings(chosen._fields())
    moves = chosen._call(lambda session: _native.optimal_moves(session, read, settings))
    return np.array(moves, bool).reshape(len(read), -1 if len(read) else 4)


@with_names
def heuristic_values(boards: Any, heuristic: Any = "manhattan", goal: Any = None,
                     **options: Any) -> NDArray[np.int32]:
    """The heuristic's value for each board, or -1 for one that is unsolvable."""
    chosen = Options._taken(options | {"heuristic": heuristic}, "heuristic_values",
                            READING | RUNNING | {"heuristic", *_puzzles.KEYWORDS})
    read, _ = _boards.convert(boards, goal, chosen._fields())
    return np.array(chosen._call(
        lambda session: _native.heuristic_values(session, read, name_of(heuristic))), np.int32)


@with_names
def compare(boards: Any, goal: Any = None, *, repeats: int = 1, label: str = "", out: Any = "",
            distinct: bool = False, **options: Any) -> list[dict[str, Any]]:
    """The summary of `taquin compare`, as rows that `pandas.DataFrame` takes.

    `boards` is as for `solve_many`, or a dict of those by name. `algorithm`, `heuristic`, `fsm`,
    `duplicates`, `threads`, `weight` and `width` may be lists, and have that command's defaults.
    """
    if repeats < 1:
        raise ValueError(f"repeats must be at least 1, not {repeats}")
    given = {key: options.pop(key) for key in LISTS if key in options}
    lists = {key: list(items) if _arrays.is_sequence(items) else [items]
             for key, items in given.items() if items is not None}
    for key, items in lists.items():
        if not items:
            raise ValueError(f"{key} is an empty list")
        for item in items:
            Options(**{key: item})  # for its checks
    if "fsm" in lists and "duplicates" in lists:
        raise ValueError("give fsm or duplicates, not both")
    chosen = Options._taken(options, "compare",
                            ANY_PUZZLE - {"checkpoint", "checkpoint_interval"})
    if not isinstance(boards, dict):
        is_set = isinstance(boards, str) and boards in _boards.SETS
        boards = {boards if is_set else "boards": boards}
    experiment = _native.Experiment(
        [(name, _boards.convert(each, goal, chosen._fields())[0]) for name, each in boards.items()],
        _native.Settings(chosen._fields()),
        {key: list(map(choice_of, items)) for key, items in lists.items()}
        | {"repeats": _arrays.whole(repeats, "repeats"), "label": name_of(label),
           "out": name_of(out), "distinct": distinct})
    rows = _calls.call(lambda session: _native.compare(session, experiment), None, chosen.memory,
                       chosen.progress,
                       map(name_of, lists.get("heuristic", []) + lists.get("fsm", [])))
    return [json.loads(row) for row in rows.splitlines()]
