#!/usr/bin/env python3
"""Times Taquin beside another solver, in one run, and prints a Markdown table of ratios.

The other solver must be built already, in a git checkout of its own.
"""
import argparse
import json
import os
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


def measured(command: str, folder: pathlib.Path) -> tuple[float, float]:
    """Seconds, and the peak of memory in MiB."""
    start = time.perf_counter()
    child = subprocess.Popen(f"exec {command}", shell=True, cwd=folder, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = status
    if status != 0:
        raise SystemExit(f"failed: {command}")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def build_for(puzzle: str, depth: int, peer: pathlib.Path) -> tuple[float, float, Record]:
    """As `measured`, on one thread, with the machine's figures."""
    with tempfile.TemporaryDirectory() as folder:
        cost = measured(f"{FSMGEN} build --puzzle {puzzle} --depth {depth} --threads 1 "
                        f"-o {folder}/m", peer)
        return *cost, json.loads(timed(f"{FSMGEN} info {folder}/m --format json")[1])


def twsearch(peer: pathlib.Path) -> list[Row]:
    """build/bin/twsearch -t 1 --nowrite -C on its samples, with --newcanon 5 for the cube and its
    default, which is its best, for the megaminx. Whole processes on one thread."""
    program = "build/bin/twsearch -t 1 --nowrite"
    seconds, memory = measured(f"{program} --newcanon 5 -C samples/main/3x3x3.tws", peer)
    our_seconds, our_memory, _ = build_for("samples/main/3x3x3.tws", 6, peer)
    counts = timed(f"{program} -C40 samples/main/megaminx.tws", peer)[1]
    theirs = float(re.findall(r"br (\S+)", counts)[-1])
    ours = build_for("samples/main/megaminx.tws", 4, peer)[2]["branching"]
    return [seconds_row("the cube's machine of depth 6", seconds, our_seconds),
            ("its peak memory", f"{memory:.0f} MiB", f"{our_memory:.0f} MiB", memory / our_memory),
            ("the megaminx's branching factor, ours at depth 4", f"{theirs:.4f}", f"{ours:.4f}",
             theirs / ours)]


def psvn(peer: pathlib.Path) -> list[Row]:
    """psvn2c --fwd_history_len=5 on pancake9.psvn; and radiation/dfid.cpp with MOVE_PRUNING, built
    as dfid from topspin_12_4.psvn with a history of 3, against depth 4. The two files are in the
    checkout's root. One thread, and only nodes that are made and tested count."""
    theirs = measured("./psvn2c --fwd_history_len=5 --name=p < pancake9.psvn", peer)[0]
    ours = statistics.median(build_for("pancake9.psvn", 6, peer)[0] for _ in range(5))
    walk = [0, 5, 2, 9, 7, 3, 10, 1, 6, 11, 4, 8, 2]
    ring = list(range(12))
    for first in walk:
        places = [(first + step) % 12 for step in range(4)]
        for place, token in zip(places, [ring[place] for place in reversed(places)]):
            ring[place] = token
    totals = dict(re.findall(r"total (\w+): (\S+)",
                             timed("./dfid", peer, " ".join(map(str, ring)) + "\n")[1]))
    [record] = solve(f"--puzzle {peer}/topspin_12_4.psvn --fsm 4 --threads 1 "
                     f"--scramble {','.join(f'RevAt{first}' for first in walk)}")
    if int(totals["cost"]) != record["length"]:
        raise SystemExit("the solvers disagree")
    their_rate = int(totals["generated"]) / float(totals["time"])
    our_rate = record["expanded"] / record["seconds"]
    return [seconds_row("the machine of depth 6 for nine pancakes", theirs, ours),
            (f"ID-DFS on TopSpin 12, nodes a second, {record['kernel']}",
             f"{their_rate / 1e6:.0f} M", f"{our_rate / 1e6:.0f} M", our_rate / their_rate)]


PEERS: dict[str, tuple[str, Callable[[pathlib.Path], list[Row]]]] = {
    "eaburns": ("github.com/eaburns/search", eaburns),
    "clausecker": ("github.com/clausecker/24puzzle", clausecker),
    "domsleee": ("github.com/domsleee/15puzzle", domsleee),
    "twsearch": ("github.com/rokicki/twsearch", twsearch),
    "psvn": ("github.com/levilelis/psvn", psvn),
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
        print(f"| {work} | {theirs} | {ours} | {ratio:.4g} |")


if __name__ == "__main__":
    main()
