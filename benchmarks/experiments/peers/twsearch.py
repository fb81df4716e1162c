"""Beside github.com/rokicki/twsearch"""
import re

from . import Peer, seconds_row
from ..lab import Lab

PROGRAM = '"$peer"/build/bin/twsearch -t 1 --nowrite'
CUBE, MEGAMINX = (f'"$peer"/samples/main/{name}.tws' for name in ("3x3x3", "megaminx"))


def run(lab: Lab) -> str:
    peer = Peer(lab, "twsearch")
    cube_depth, megaminx_depth = lab.sized((3, 2), (5, 3), (6, 4))
    theirs = peer.run(f"{PROGRAM} --newcanon {cube_depth - 1} -C {CUBE}")
    ours = peer.run(f"fsmgen build --puzzle {CUBE} --depth {cube_depth} --threads 1 --no-cache "
                    "-o m.fsm")
    their_branching = float(re.findall(r"br (\S+)",
                                       peer.run(f"{PROGRAM} -C40 {MEGAMINX}").output)[-1])
    [megaminx] = peer.run(f"fsmgen build --puzzle {MEGAMINX} --depth {megaminx_depth} -o m.fsm "
                          ">&2; fsmgen info m.fsm --format json").records
    return peer.page(
        """It is built with `g++ -O3`. Times are of whole processes on one thread. For the megaminx,
        its default is its best.""",
        [seconds_row(f"the cube's machine of depth {cube_depth}", theirs.seconds, ours.seconds),
         ("its peak memory", f"{theirs.peak_mib:,.0f} MiB", f"{ours.peak_mib:,.0f} MiB",
          theirs.peak_mib / ours.peak_mib),
         (f"the megaminx's branching factor, ours at depth {megaminx_depth}",
          f"{their_branching:.4f}", f"{megaminx['branching']:.4f}",
          their_branching / megaminx["branching"])])
