import json
import os
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _boards, _calls, _native
from ._options import Options, name_of
from ._result import Result


def _results(boards: _native.Boards, options: Options) -> list[Result]:
    settings = _native.Settings(options._fields())
    return [Result._of(json.loads(record), blank, path, trace) for record, blank, path, trace
            in options._call(lambda session: _native.records(session, boards, settings))]


def _distances(boards: _native.Boards, options: Options, limits: list[int]) -> NDArray[np.int32]:
    settings = _native.Settings(options._fields())
    return np.array(options._call(
        lambda session: _native.distances(session, boards, settings, limits)), np.int32)


def solve(board: Any, goal: Any = None, **options: Any) -> Result:
    """Solves one board, given as nested lists, an array, or text in any shape that `taquin` reads.

    `goal` is "last", "first", "snail" or a board. Without it, that is the text's own, or else
    "last". `Options` lists the keywords.
    """
    chosen = Options(**options)
    source = board if isinstance(board, os.PathLike) else _boards.board_text(board)
    boards = _boards.from_any(source, goal, chosen._fields())
    if len(boards) != 1:
        raise ValueError(f"this is {len(boards)} boards; use solve_many")
    return _results(boards, chosen)[0]


def solve_many(boards: Any, goal: Any = None, **options: Any) -> list[Result]:
    """A result for each board: of an array (n, height, width), a text, a Path, or a set's name.

    With an array, `goal` may also be an array with a goal for each board.
    """
    chosen = Options(**options)
    return _results(_boards.from_any(boards, goal, chosen._fields()), chosen)


def distances(boards: Any, goal: Any = None, **options: Any) -> NDArray[np.int32]:
    """The exact distance of each board: -1 if it is unsolvable, and -2 if a limit was reached.

    The arguments are those of `solve_many`.
    """
    chosen = Options(**options)
    return _distances(_boards.from_any(boards, goal, chosen._fields()), chosen, [])


def optimal_moves(boards: Any, goal: Any = "last", **options: Any) -> NDArray[np.bool_]:
    """An array (n, 4) that tells which of the moves u, d, l and r start a shortest solution.

    A solved or unsolvable board has none. It takes no limit, checkpoint or algorithm.
    """
    if barred := {"time_limit", "max_depth", "checkpoint", "algorithm"} & set(options):
        raise ValueError(f"optimal_moves takes no {barred.pop()}")
    chosen = Options(**options)
    tiles = _boards.as_tiles(boards)
    goals = np.broadcast_to(_boards.goals_for(tiles, goal), tiles.shape)
    lengths = _distances(_boards.from_array(tiles, goals), chosen, [])
    index, row, column = np.nonzero(tiles == 0)
    rows, columns = row[:, None] + [-1, 1, 0, 0], column[:, None] + [0, 0, -1, 1]
    legal = ((lengths[:, None] > 0) & (rows >= 0) & (rows < tiles.shape[1])
             & (columns >= 0) & (columns < tiles.shape[2]))
    parent = index[np.nonzero(legal)[0]]
    children = tiles[parent]
    moved = (np.arange(len(parent)), rows[legal], columns[legal])
    children[moved[0], row[parent], column[parent]] = children[moved]
    children[moved] = 0
    # A child that is no nearer needs no exact distance.
    nearer = _distances(_boards.from_array(children, goals[parent]), chosen,
                        (lengths[parent] - 1).tolist())
    optimal = np.zeros(legal.shape, bool)
    optimal[legal] = nearer >= 0
    return optimal


def heuristic_values(boards: Any, heuristic: Any = "manhattan", goal: Any = None,
                     **options: Any) -> NDArray[np.int32]:
    """The heuristic's value for each board, or -1 for one that is unsolvable."""
    chosen = Options(heuristic=heuristic, **options)
    read = _boards.from_any(boards, goal, chosen._fields())
    return np.array(chosen._call(
        lambda session: _native.heuristic_values(session, read, name_of(heuristic))), np.int32)


def compare(boards: Any, goal: Any = None, *, repeats: int = 1, label: str = "", out: Any = "",
            distinct: bool = False, **options: Any) -> list[dict[str, Any]]:
    """The summary of `taquin compare`, as rows that `pandas.DataFrame` takes.

    `boards` is as for `solve_many`, or a dict of those by name. `algorithm`, `heuristic`, `fsm`,
    `threads`, `weight` and `width` may be lists, and have that command's defaults.
    """
    if repeats < 1:
        raise ValueError(f"repeats must be at least 1, not {repeats}")
    given = {key: options.pop(key) for key in
             ("algorithm", "heuristic", "fsm", "threads", "weight", "width") if key in options}
    lists = {key: list(map(name_of, items if np.ndim(items) else [items]))
             for key, items in given.items() if items is not None}
    chosen = Options(**options)
    if not isinstance(boards, dict):
        is_set = isinstance(boards, str) and boards in _boards.SETS
        boards = {boards if is_set else "boards": boards}
    experiment = _native.Experiment(
        [(name, _boards.from_any(each, goal, chosen._fields())) for name, each in boards.items()],
        _native.Settings(chosen._fields()),
        {**lists, "repeats": repeats, "label": label, "out": str(out), "distinct": distinct})
    rows = _calls.call(lambda session: _native.compare(session, experiment), None, chosen.memory,
                       chosen.progress, lists.get("heuristic", []) + lists.get("fsm", []))
    return [json.loads(row) for row in rows.splitlines()]
