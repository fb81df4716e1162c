import dataclasses
import os
from typing import Any, Callable, Optional, TypeVar, Union

from . import _calls, _native
from ._boards import Size, size_text
from ._machine import Machine

T = TypeVar("T")
FileName = Union[str, os.PathLike[str]]


def name_of(choice: Any) -> str:
    """As the command line spells it."""
    return choice._file() if isinstance(choice, Machine) else "" if choice is None else str(choice)


@dataclasses.dataclass(frozen=True)
class Options:
    """The keywords of a search. Each is the flag of `taquin solve` with that name.

    `fsm` is a depth, "states=N", a file, "none" or a Machine; `memory` is bytes or like "8G".
    `progress` is True to show it on standard error, or a function that takes each line.
    The last seven are for boards given as text.
    """
    algorithm: str = "ida"
    heuristic: FileName = "auto"
    fsm: Union[int, FileName, Machine, None] = None
    duplicates: Optional[str] = None
    kernel: str = "auto"
    direction: Optional[str] = None
    weight: float = 1
    width: int = 10_000
    all: bool = False
    count: bool = False
    time_limit: Optional[float] = None
    max_depth: Optional[int] = None
    threads: Optional[int] = None
    memory: Union[int, str, None] = None
    share: str = "auto"
    checkpoint: Optional[FileName] = None
    checkpoint_interval: Optional[float] = None
    notation: str = "blank"
    trace: bool = False
    progress: _calls.Progress = False
    size: Optional[Size] = None
    blank: Optional[str] = None
    input_format: str = "auto"
    skip_lines: int = 0
    only: Optional[str] = None
    column: Union[int, str, None] = None
    goal_column: Union[int, str, None] = None

    def __post_init__(self) -> None:
        for name in ("time_limit", "threads", "checkpoint_interval"):
            if (value := getattr(self, name)) is not None and not value > 0:
                raise ValueError(f"{name} must be above 0, not {value}")
        if (self.max_depth or 0) < 0:
            raise ValueError(f"max_depth must be at least 0, not {self.max_depth}")
        if self.fsm is not None and self.duplicates:
            raise ValueError("give fsm or duplicates, not both")

    def _fields(self) -> dict[str, Any]:
        texts = ("heuristic", "fsm", "duplicates", "direction", "checkpoint", "blank", "only",
                 "column", "goal_column")
        return (vars(self) | {name: name_of(getattr(self, name)) for name in texts}
                | {"size": "" if self.size is None else size_text(self.size)})

    def _call(self, work: Callable[[_native.Session], T]) -> T:
        return _calls.call(work, self.threads, self.memory, self.progress,
                           (name_of(self.heuristic), name_of(self.fsm)))
