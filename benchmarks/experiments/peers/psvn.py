"""Beside github.com/levilelis/psvn"""
import re
import statistics

from . import Peer, Row, rate_row, seconds_row
from ..lab import Failure, Lab

WALK = [0, 5, 2, 9, 7, 3, 10, 1, 6, 11, 4, 8, 2]


def pancakes(lab: Lab, peer: Peer) -> Row:
    depth = lab.sized(3, 5, 6)
    theirs = peer.run(f'"$peer"/psvn2c --fwd_history_len={depth - 1} --name=p '
                      '< "$peer"/pancake9.psvn > p.c').seconds
    ours = statistics.median(
        peer.run(f'fsmgen build --puzzle "$peer"/pancake9.psvn --depth {depth} --threads 1 '
                 "--no-cache -o m.fsm").seconds for _ in range(5))
    return seconds_row(f"the machine of depth {depth} for nine pancakes", theirs, ours)


def topspin(lab: Lab, peer: Peer) -> Row:
    walk = WALK[:lab.sized(2, 8, None)]
    ring = list(range(12))
    for first in walk:
        places = [(first + step) % 12 for step in range(4)]
        for place, token in zip(places, [ring[place] for place in reversed(places)]):
            ring[place] = token
    totals = dict(re.findall(r"total (\w+): (\S+)",
                             peer.run('"$peer"/dfid', " ".join(map(str, ring)) + "\n").output))
    [record] = peer.run('taquin solve --puzzle "$peer"/topspin_12_4.psvn --fsm 4 --threads 1 '
                        f"--scramble {','.join(f'RevAt{first}' for first in walk)} "
                        "--format json").records
    if int(totals["cost"]) != record["length"]:
        raise Failure("the solvers disagree")
    return rate_row(f"ID-DFS on TopSpin 12, nodes a second, {record['kernel']}",
                    int(totals["generated"]) / float(totals["time"]),
                    record["expanded"] / record["seconds"])


def run(lab: Lab) -> str:
    peer = Peer(lab, "psvn")
    return peer.page(
        """`dfid` is its radiation/dfid.cpp, built with `g++ -O3` and MOVE_PRUNING from
        topspin_12_4.psvn with a history of 3. That file and pancake9.psvn are in the checkout's
        root. All is on one thread, and only nodes that are made and tested count.""",
        [pancakes(lab, peer), topspin(lab, peer)])
