"""What a run has finished, on disk, so that a failure loses only the command it was in."""
import json
import os
import pathlib
from typing import Any, Callable

Entry = dict[str, Any]


class Journal:
    """Replays the entries of an earlier attempt for as long as the same steps come in turn."""

    def __init__(self, path: pathlib.Path) -> None:
        self._path = path
        self._entries: list[Entry] = json.loads(path.read_text()) if path.exists() else []
        self._done = 0

    def step(self, key: Entry, work: Callable[[], Entry]) -> Entry:
        if self._done == len(self._entries) or self._entries[self._done]["key"] != key:
            self._entries[self._done:] = [{"key": key, "outcome": work()}]
            partial = self._path.with_suffix(".partial")
            partial.write_text(json.dumps(self._entries))
            os.replace(partial, self._path)
        outcome: Entry = self._entries[self._done]["outcome"]
        self._done += 1
        return outcome
