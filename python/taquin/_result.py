import dataclasses
import html
from typing import Any, Optional

from . import _native

MOST_DRAWN = 200  # boards, in a notebook


@dataclasses.dataclass(frozen=True)
class Result:
    """One search. `record` has every key of `taquin solve --format json`, and these are among them.

    `status` is "solved", "unsolvable" or "limit". `completed` has the counts that are the same on
    every run. At a limit, `best_moves` is the best solution known, if any, and `upper_bound` its
    length. A notebook draws the steps.
    """
    status: str
    length: Optional[int]
    moves: Optional[str]
    optimal: bool
    lower_bound: Optional[int]
    expanded: int
    generated: int
    completed: dict[str, int]
    seconds: float
    solution_count: Optional[int]
    solutions: Optional[list[str]] = dataclasses.field(repr=False)
    record: dict[str, Any] = dataclasses.field(repr=False)
    trace: str = dataclasses.field(repr=False)
    _blank: int = dataclasses.field(repr=False)
    _path: str = dataclasses.field(repr=False)
    upper_bound: Optional[int] = None
    best_moves: Optional[str] = dataclasses.field(default=None, repr=False)
    _steps: Optional[_native.Steps] = dataclasses.field(default=None, repr=False, compare=False)

    @property
    def cost(self) -> Optional[int]:
        """That of the moves. It is their number, unless the puzzle's rules have costs."""
        cost: Optional[int] = self.record.get("cost", self.length)
        return cost

    @staticmethod
    def _of(record: dict[str, Any], blank: int, path: str, steps: Optional[_native.Steps],
            trace: str) -> "Result":
        fields = record | {"record": record, "trace": trace, "_blank": blank, "_path": path,
                           "_steps": steps}
        values: list[Any] = [fields.get(field.name) for field in dataclasses.fields(Result)]
        return Result(*values)

    def steps(self) -> list[Any]:
        """The position at the start and after each move.

        A board of tiles is given as rows, whose blank is 0, or None if 0 is a tile. A position of
        any other puzzle is the text of its state, which `solve` takes.
        """
        if self._steps is not None:
            return self._steps.texts()
        width = int(self.record["size"].split("x")[0])
        cells: list[Any] = [int(label) if label.isdecimal() else label
                            for label in self.record["board"].replace("/", " ").split()]
        blank, cells[self._blank] = self._blank, None
        cells[blank] = None if 0 in cells else 0
        boards = []
        for step in (0, *({"u": -width, "d": width, "l": -1, "r": 1}[move] for move in self._path)):
            cells[blank], cells[blank + step] = cells[blank + step], cells[blank]
            blank += step
            boards.append([cells[row:row + width] for row in range(0, len(cells), width)])
        return boards

    def _repr_html_(self) -> str:
        if self._blank < 0:
            return f"<p>{html.escape(self.status if self.moves is None else self.moves)}</p>"
        steps = self.steps()
        blank = sum(steps[0], [])[self._blank]

        def cell(tile: Any) -> str:
            return ('<td style="width:1.8em;padding:2px;text-align:center;border:1px solid #888">'
                    f"{'' if tile == blank else html.escape(str(tile))}</td>")

        captions = ["start", *(f"{number}: {move}" for number, move in enumerate(self._path, 1))]
        tables = [f'<table style="display:inline-table;margin:4px;border-collapse:collapse">'
                  f"<caption>{caption}</caption>"
                  + "".join(f"<tr>{''.join(map(cell, row))}</tr>" for row in board) + "</table>"
                  for caption, board in zip(captions[:MOST_DRAWN], steps)]
        title = self.status if self.length is None else f"{self.length} moves"
        if self.length is not None and not self.optimal:
            title += ", which may not be the shortest"
        return f"<p>{title}</p><div>{''.join(tables)}{'…' * (len(captions) > MOST_DRAWN)}</div>"
