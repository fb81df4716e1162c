"""Beside github.com/eaburns/search"""
import collections
import re

from . import Peer, rate_row, seconds_row, tiles_of
from ..lab import Failure, Lab, Record


def peer_solves(peer: Peer, record: Record) -> Record:
    tiles = tiles_of(record)
    lines = ["4 4", "starting positions for each tile:", *map(tiles.index, range(16)),
             "goal positions:", *range(16)]
    output = peer.run('"$peer"/tiles/15md_solver idastar', "".join(f"{x}\n" for x in lines)).output
    pairs = dict(re.findall(r'#pair +"(.*)"\t"(.*)"', output))
    if float(pairs["final sol cost"]) != record["length"]:
        raise Failure(f"the solvers disagree on board {record['id']}")
    return {"generated": int(pairs["total nodes generated"]),
            "seconds": float(pairs["total wall time"])}


def run(lab: Lab) -> str:
    peer = Peer(lab, "eaburns")
    runs: dict[str, list[Record]] = collections.defaultdict(list)

    def solve(name: str, board: int, flags: str) -> Record:
        runs[name] += lab.run("taquin solve --set korf100 --only $board --heuristic manhattan "
                              f"{flags} --format json", board=board).records
        return runs[name][-1]

    def total(name: str, key: str = "seconds") -> float:
        return float(sum(record[key] for record in runs[name]))

    # Board by board in turn, so that a slow spell of the machine meets both programs.
    boards = lab.sized(range(12, 13), range(2, 3), range(1, 11))
    for board in boards:
        record = solve("2", board, "--fsm 2 --threads 1")
        runs["peer"].append(peer_solves(peer, record))
        solve("14", board, "--fsm 14 --threads 1")
        if record["kernel"] == "avx512":
            solve("avx2", board, "--fsm 2 --threads 1 --kernel avx2")
        solve("two", board, "--fsm 2 --threads 2")
    rate = {name: total(name, "generated") / total(name) for name in runs}
    completed = {name: sum(record["completed"]["generated"] for record in runs[name])
                 for name in ("2", "14")}
    return peer.page(
        f"""Its IDA* is built with `g++ -O3`. The work is korf100 boards {boards[0]} to {boards[-1]}
        with Manhattan distance, on one thread unless a row says otherwise. The peer's time for the
        completed iterations is their nodes at its rate.""",
        [*(rate_row(f"generated nodes a second, depth 2, {runs[name][0]['kernel']}", rate["peer"],
                    rate[name]) for name in ("2", "avx2") if name in rate),
         rate_row("the same, Taquin on two threads", rate["peer"], rate["two"]),
         seconds_row("the completed iterations, depth 14", completed["2"] / rate["peer"],
                     completed["14"] / rate["14"]),
         seconds_row("whole searches, depth 14", total("peer"), total("14"))])
