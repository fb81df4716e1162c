from __future__ import annotations

import os
import pathlib
import tempfile
from typing import Any, Callable, Optional, TypeVar, Union

import numpy as np
from numpy.typing import NDArray

from . import _calls, _native, _puzzles
from ._arrays import whole
from ._boards import Size, size_text

T = TypeVar("T")


class Machine:
    """A pruning machine, from `build` or `load`. Searches take it as `fsm`.

    It has a `size` like "5x5" or "cube3", a `depth`, a number of minimal `states` and the names of
    its `moves`, and is `proven` or not.
    """

    def __init__(self, native: _native.Machine, name: str = "") -> None:
        self._native = native
        self._name = name  # in results, if it has a file
        self.size, self.depth, self.states, self.proven, self.moves = native.facts()
        self._known: dict[str, Any] = {}

    def _kept(self, name: str, make: Callable[[], T]) -> T:
        """Before Python 3.12, `cached_property` holds a lock that a forked child may inherit."""
        value: T = self._known[name] if name in self._known else make()
        self._known[name] = value
        return value

    @staticmethod
    def build(size: Optional[Size] = None, depth: Optional[int] = None, *,
              max_states: Optional[int] = None, rule: str = "shortlex", order: str = "udlr",
              puzzle: Optional[_puzzles.Puzzle] = None, generators: _puzzles.Generators = None,
              quarter_turns: bool = False, words_only: bool = False, as_given: bool = False,
              threads: Optional[int] = None, memory: Union[int, str, None] = None,
              progress: _calls.Progress = False) -> Machine:
        """As `fsmgen build`, through the cache. `size` is a side, "WxH" or (height, width).

        In its place, `puzzle` is a name like "cube3", a file, or the moves as a list or dict of
        permutations: point i gets what point move[i] had. Its `order` is like "R,U,F".
        """
        deepest, most = whole(depth or 0, "depth"), whole(max_states or 0, "max_states")
        if (size is None) == (puzzle is None):
            raise ValueError("give a size, or a puzzle and no size")
        if (depth is None) if max_states is None else max_states < 1:
            raise ValueError("give a depth, or max_states of at least 1")
        _puzzles.check_keywords(puzzle, generators, quarter_turns or words_only or as_given)
        loaded = None if puzzle is None else _puzzles.load(
            puzzle, generators, quarter_turns, as_given,
            [] if order == "udlr" else order.split(","))
        board = "" if size is None else size_text(size)
        return Machine(_calls.call(
            lambda session: _native.build_machine(session, loaded, board, (deepest, most), rule,
                                                  order, words_only),
            threads, memory, progress))

    @staticmethod
    def load(path: Union[str, os.PathLike[str]]) -> Machine:
        """Reads a file of `save` or of `fsmgen`."""
        return Machine(_native.load_machine(os.fspath(path)), os.fspath(path))

    def save(self, path: Union[str, os.PathLike[str]]) -> None:
        """Writes the file that `fsmgen` and `taquin --fsm` read."""
        self._native.save(os.fspath(path))

    @property
    def words(self) -> list[str]:
        """The forbidden strings of moves, shortest first."""
        return self._kept("words", self._native.words)

    @property
    def branching(self) -> Optional[float]:
        """The growth, for each move, of the tree of accepted paths on its board or puzzle.

        Where rules have tests, it is measured from the goal, and is None if all paths from it end.
        """
        return self._kept("branching", lambda: _calls.call(
            lambda session: _native.branching(session, self._native)))

    @property
    def table(self) -> NDArray[np.int32]:
        """The next state, by state and move, as in `moves`. The start is 0, and -1 rejects."""
        return self._kept("table", lambda: np.frombuffer(
            self._native.table(), np.int32).reshape(-1, len(self.moves)))

    def __repr__(self) -> str:
        return f"<Machine {self._native.describe()}>"

    def __reduce__(self) -> tuple[Any, ...]:
        with tempfile.TemporaryDirectory() as folder:
            self.save(f"{folder}/machine")
            return _from_bytes, (pathlib.Path(folder, "machine").read_bytes(), self._name)


def _from_bytes(contents: bytes, name: str = "") -> Machine:
    with open(os.memfd_create("machine"), "wb") as file:
        file.write(contents)
        file.flush()
        return Machine(_native.load_machine(f"/proc/self/fd/{file.fileno()}"), name)
