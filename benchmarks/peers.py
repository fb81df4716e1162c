#!/usr/bin/env python3
"""Times Taquin beside another solver, in one run, and prints a Markdown table of ratios.

The other solver must be built already, in a git checkout of its own.
"""
import argparse
import json
import pathlib
import re
import statistics
import subprocess
import tempfile
import time
from typing import Any, Callable

ROOT = pathlib.Path(__file__).resolve().parents[1]
TAQUIN = ROOT / "build" / "bin" / "taquin"
FSMGEN = ROOT / "build" / "bin" / "fsmgen"

Record = dict[str, Any]
# What was timed, the peer's figure, ours, and how many times better ours is.
Row = tuple[str, str, str, float]


def timed(command: str, folder: pathlib.Path = ROOT, text: str = "") -> tuple[float, str]:
    start = time.perf_counter()
    done = subprocess.run(command, shell=True, cwd=folder, input=text, text=True, check=True,
                          stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    return time.perf_counter() - start, done.stdout


def solve(flags: str) -> list[Record]:
    output = timed(f"{TAQUIN} solve {flags} --format json")[1]
    return [json.loads(line) for line in output.splitlines()]


def total(records: list[Record], key: str) -> float:
    return float(sum(record[key] for record in records))


def tiles_of(record: Record) -> list[int]:
    return [int(tile) for tile in re.split("[ /]", record["board"])]


def seconds_row(work: str, theirs: float, ours: float) -> Row:
    return work, f"{theirs:.3g} s", f"{ours:.3g} s", theirs / ours


def eaburns_board(peer: pathlib.Path, record: Record) -> Record:
    tiles = tiles_of(record)
    lines = ["4 4", "starting positions for each tile:", *map(tiles.index, range(16)),
             "goal positions:", *range(16)]
    output = timed("tiles/15md_solver idastar", peer, "".join(f"{x}\n" for x in lines))[1]
    pairs = dict(re.findall(r'#pair +"(.*)"\t"(.*)"', output))
    if float(pairs["final sol cost"]) != record["length"]:
        raise SystemExit(f"the solvers disagree on board {record['id']}")
    return {"generated": int(pairs["total nodes generated"]),
            "seconds": float(pairs["total wall time"])}


def eaburns(peer: pathlib.Path) -> list[Row]:
    """tiles/15md_solver idastar, on korf100 boards 1 to 10 with Manhattan distance."""
    runs: dict[str, list[Record]] = {"peer": [], "2": [], "14": [], "one": [], "two": []}
    # Board by board in turn, so that a slow spell of the machine meets both programs.
    for board in range(1, 11):
        flags = f"--set korf100 --only {board} --heuristic manhattan"
        runs["2"] += solve(f"{flags} --fsm 2 --threads 1")
        runs["peer"].append(eaburns_board(peer, runs["2"][-1]))
        runs["14"] += solve(f"{flags} --fsm 14 --threads 1")
        for _ in range(5 if runs["2"][-1]["seconds"] > 0.2 else 0):
            runs["one"] += solve(f"{flags} --fsm 2 --threads 1")
            runs["two"] += solve(f"{flags} --fsm 2 --threads 2")
    rate = {name: total(records, "generated") / total(records, "seconds")
            for name, records in runs.items() if records}
    completed = {name: sum(record["completed"]["generated"] for record in runs[name])
                 for name in ("2", "14")}
    kernel = runs["2"][0]["kernel"]
    rows = [(f"generated nodes a second, depth 2, {kernel}", f"{rate['peer'] / 1e6:.0f} M",
             f"{rate['2'] / 1e6:.0f} M", rate["2"] / rate["peer"]),
            seconds_row(f"the completed iterations, depth 14, {kernel}",
                        completed["2"] / rate["peer"], completed["14"] / rate["14"]),
            seconds_row("whole searches, depth 14", total(runs["peer"], "seconds"),
                        total(runs["14"], "seconds"))]
    if runs["one"]:
        rows.append(seconds_row("Taquin on one thread, then two (boards over 0.2 s, five times)",
                                total(runs["one"], "seconds"), total(runs["two"], "seconds")))
    return rows


PEERS: dict[str, tuple[str, Callable[[pathlib.Path], list[Row]]]] = {
    "eaburns": ("github.com/eaburns/search", eaburns),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("peer", choices=PEERS)
    parser.add_argument("checkout", type=pathlib.Path)
    arguments = parser.parse_args()
    name, measure = PEERS[arguments.peer]
    commit = timed("git rev-parse --short HEAD", arguments.checkout)[1].strip()
    rows = measure(arguments.checkout.resolve())
    print(f"Beside {name} at {commit}: {' '.join(str(measure.__doc__).split())}\n")
    print("| work | peer | Taquin | ratio |\n| --- | ---: | ---: | ---: |")
    for work, theirs, ours, ratio in rows:
        print(f"| {work} | {theirs} | {ours} | {ratio:.3g} |")


if __name__ == "__main__":
    main()
