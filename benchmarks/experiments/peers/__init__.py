"""Taquin beside other programs, each pair in one run.

A peer is built beforehand, in a git checkout of its own, which the commands know as $peer.
"""
import re

from .. import origin
from ..lab import Done, Lab, Record
from ..markdown import figure, table

# What was measured, the peer's figure, ours, and how many times better ours is.
Row = tuple[str, str, str, float]


class Peer:
    def __init__(self, lab: Lab, name: str) -> None:
        self._lab = lab
        self._checkout = lab.need(name)

    def run(self, command: str, stdin: str = "", **variables: object) -> Done:
        return self._lab.run(command, stdin, peer=self._checkout, **variables)

    def page(self, settings: str, rows: list[Row]) -> str:
        return (f"The peer is at {origin.commit(self._checkout)}. "
                f"{' '.join(settings.split())}\n\n"
                + table("work|peer|Taquin|ratio", ([*row[:3], figure(row[3])] for row in rows)))


def seconds_row(work: str, theirs: float, ours: float) -> Row:
    return work, f"{figure(theirs)} s", f"{figure(ours)} s", theirs / ours


def rate_row(work: str, theirs: float, ours: float) -> Row:
    return work, f"{figure(theirs / 1e6)} M", f"{figure(ours / 1e6)} M", ours / theirs


def tiles_of(record: Record) -> list[int]:
    return [int(tile) for tile in re.split("[ /]", record["board"])]
