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
    runs: dict[str, list[Record]] = {"peer": [], "2": [], "14": [], "avx2": [],
                                     "one": [], "two": []}
    # Board by board in turn, so that a slow spell of the machine meets both programs.
    for board in range(1, 11):
        flags = f"--set korf100 --only {board} --heuristic manhattan"
        runs["2"] += solve(f"{flags} --fsm 2 --threads 1")
        runs["peer"].append(eaburns_board(peer, runs["2"][-1]))
        runs["14"] += solve(f"{flags} --fsm 14 --threads 1")
        if runs["2"][-1]["kernel"] == "avx512":
            runs["avx2"] += solve(f"{flags} --fsm 2 --threads 1 --kernel avx2")
        for _ in range(5 if runs["2"][-1]["seconds"] > 0.2 else 0):
            runs["one"] += solve(f"{flags} --fsm 2 --threads 1")
            runs["two"] += solve(f"{flags} --fsm 2 --threads 2")
    rate = {name: total(records, "generated") / total(records, "seconds")
            for name, records in runs.items() if records}
    completed = {name: sum(record["completed"]["generated"] for record in runs[name])
                 for name in ("2", "14")}
    kernel = runs["2"][0]["kernel"]
    rows = [(f"generated nodes a second, depth 2, {runs[name][0]['kernel']}",
             f"{rate['peer'] / 1e6:.0f} M", f"{rate[name] / 1e6:.0f} M", rate[name] / rate["peer"])
            for name in ("2", "avx2") if runs[name]]
    rows += [seconds_row(f"the completed iterations, depth 14, {kernel}",
                         completed["2"] / rate["peer"], completed["14"] / rate["14"]),
             seconds_row("whole searches, depth 14", total(runs["peer"], "seconds"),
                         total(runs["14"], "seconds"))]
    if runs["one"]:
        rows.append(seconds_row("Taquin on one thread, then two (boards over 0.2 s, five times)",
                                total(runs["one"], "seconds"), total(runs["two"], "seconds")))
    return rows


def clausecker(peer: pathlib.Path) -> list[Row]:
    """cmd/pdbsearch with small-compound.cat and a depth-18 machine (tables in pdb/, the machine
    in d18.fsm), against `collection` at depth 18, on korf50 boards 1, 25, 38, 40 and 44. Times
    are of whole processes, with the tables built beforehand."""
    timed(f"{TAQUIN} tables build collection")
    flags = "--set korf50 --only 1,25,38,40,44 --heuristic collection --fsm 18 --format json"
    one, output = timed(f"{TAQUIN} solve {flags} --threads 1")
    records = [json.loads(line) for line in output.splitlines()]
    boards = "".join(",".join(map(str, tiles_of(record))) + "\n" for record in records)
    theirs, output = timed("cmd/pdbsearch -m d18.fsm -d pdb catalogues/small-compound.cat",
                           peer, boards)
    lengths = [moves.count(",") + 1 for moves in re.findall("Solution found: (.*)", output)]
    if lengths != [record["length"] for record in records]:
        raise SystemExit(f"the solvers disagree: {lengths}")
    two = timed(f"{TAQUIN} solve {flags} --threads 2")[0]
    with tempfile.TemporaryDirectory() as folder:
        pathlib.Path(folder, "one.txt").write_text(
            "5 5 1\n0 1 2 0 0\n5 6 7 0 0\n0 0 12 0 0\n" + "0 " * 10)
        their_table = timed(f"cmd/genpdb -q -j 1 -t 0,1,2,5,6,7,12 -f {folder}/peer", peer)[0]
        our_table = timed(f"TAQUIN_CACHE=. {TAQUIN} check --set korf50 --only 1 "
                          "--heuristic one.txt --threads 1", pathlib.Path(folder))[0]
    return [seconds_row("the five boards, one thread", theirs, one),
            seconds_row("the same, Taquin on two threads", theirs, two),
            seconds_row("building the table of tiles 1 2 5 6 7 12, one thread",
                        their_table, our_table)]


def domsleee(peer: pathlib.Path) -> list[Row]:
    """bin/puzzle --fsmDepthLimit 16 on 5x5, until it reports its machine built, against
    `fsmgen build` on two threads (median of five, whole process)."""
    with tempfile.TemporaryDirectory() as folder:
        pathlib.Path(folder, "databases").mkdir()
        start = time.perf_counter()
        with subprocess.Popen(
                ["stdbuf", "-oL", peer / "bin/puzzle", "-d", peer / "databases/6666-reg",
                 "--fsmDepthLimit", "16", "-e"],
                cwd=folder, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as other:
            if not any("Rebuilt with" in line for line in other.stdout or []):
                raise SystemExit("the peer built no machine")
            theirs = time.perf_counter() - start
            other.kill()
        build = f"{FSMGEN} build --size 5x5 --depth 16 --threads 2 --no-cache -o {folder}/m"
        return [seconds_row(f"depth 16, {name}", theirs,
                            statistics.median(timed(f"{build} {flags}")[0] for _ in range(5)))
                for name, flags in (("shortlex", ""), ("tightest", "--rule tightest --order dlru"))]


PEERS: dict[str, tuple[str, Callable[[pathlib.Path], list[Row]]]] = {
    "eaburns": ("github.com/eaburns/search", eaburns),
    "clausecker": ("github.com/clausecker/24puzzle", clausecker),
    "domsleee": ("github.com/domsleee/15puzzle", domsleee),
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
