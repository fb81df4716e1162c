"""The published lengths of the built-in sets."""
from typing import Any, Iterable

from .lab import Failure
from .origin import ROOT


def published(name: str) -> dict[int, int]:
    lines = (ROOT / "tests" / "data" / f"{name}.txt").read_text().splitlines()
    rows = [line.split() for line in lines if not line.startswith("#")]
    return {int(row[0]): int(row[1]) for row in rows}


def check(runs: Iterable[dict[str, Any]], lengths: dict[int, int]) -> str:
    """A sentence for the page, if it is true."""
    count = 0
    for count, run in enumerate(runs, 1):
        if str(run["length"]) != str(lengths[int(run["id"])]):
            raise Failure(f"board {run['id']} took {run['length']} moves, and "
                          f"{lengths[int(run['id'])]} are published")
    return f"All {count} lengths equal the published ones.\n"
