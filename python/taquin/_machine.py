from __future__ import annotations

import functools
import os
import pathlib
import tempfile
from typing import Any, Optional, Union

import numpy as np
from numpy.typing import NDArray

from . import _calls, _native
from ._boards import Size, size_text


class Machine:
    """A pruning machine, from `build` or `load`. Searches take it as `fsm`.

    It has a `size` like "5x5", a `depth`, a number of minimal `states`, and is `proven` or not.
    """

    def __init__(self, native: _native.Machine, name: str = "") -> None:
        self._native = native
        self._name = name  # in results, if it has a file
        self.size, self.depth, self.states, self.proven = native.facts()

    @staticmethod
    def build(size: Size, depth: Optional[int] = None, *, max_states: Optional[int] = None,
              rule: str = "shortlex", order: str = "udlr",
              threads: Optional[int] = None, memory: Union[int, str, None] = None,
              progress: _calls.Progress = False) -> Machine:
        """As `fsmgen build`, through the cache. `size` is a side, "WxH" or (height, width)."""
        if (depth is None) if max_states is None else max_states < 1:
            raise ValueError("give a depth, or max_states of at least 1")
        return Machine(_calls.call(
            lambda session: _native.build_machine(session, size_text(size), depth or 0,
                                                  max_states or 0, rule, order),
            threads, memory, progress))

    @staticmethod
    def load(path: Union[str, os.PathLike[str]]) -> Machine:
        """Reads a file of `save` or of `fsmgen`."""
        return Machine(_native.load_machine(os.fspath(path)), os.fspath(path))

    def save(self, path: Union[str, os.PathLike[str]]) -> None:
        """Writes the file that `fsmgen` and `taquin --fsm` read."""
        self._native.save(os.fspath(path))

    @functools.cached_property
    def words(self) -> list[str]:
        """The forbidden strings of moves, shortest first."""
        return self._native.words()

    @functools.cached_property
    def branching(self) -> float:
        """The growth, for each move, of the tree of accepted paths on a board of its size."""
        return _calls.call(lambda session: _native.branching(session, self._native))

    @functools.cached_property
    def table(self) -> NDArray[np.int32]:
        """The next state, by state and move (u, d, l, r). The start is 0, and -1 rejects."""
        return np.frombuffer(self._native.table(), np.int32).reshape(-1, 4)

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
