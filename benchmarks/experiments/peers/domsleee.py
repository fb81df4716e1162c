"""Beside github.com/domsleee/15puzzle"""
import statistics

from . import Peer, seconds_row
from ..lab import Lab


def run(lab: Lab) -> str:
    peer = Peer(lab, "domsleee")
    depth = lab.sized(6, 12, 16)
    # The peer has no command that only builds: it would go on to its pattern tables.
    theirs = peer.run("cd $(mktemp -dp .); mkdir databases; exec 3< <(exec stdbuf -oL "
                      f'"$peer"/bin/puzzle -d "$peer"/databases/6666-reg --fsmDepthLimit {depth} '
                      "-e 2>&1); grep -q 'Rebuilt with' <&3; kill $! || true").seconds

    def ours(flags: str) -> float:
        return statistics.median(
            lab.run(f"fsmgen build --size 5x5 --depth {depth} {flags} --no-cache -o m.fsm").seconds
            for _ in range(lab.sized(1, 1, 5)))

    same = "--rule tightest --order dlru --threads"
    return peer.page(
        f"""It is built with `g++ -O2`, and runs on one thread until it reports its 5x5 machine of
        depth {depth} built. Taquin's times are medians, of whole processes.""",
        [seconds_row("by the peer's rule, one thread", theirs, ours(f"{same} 1")),
         seconds_row("the same, Taquin on two threads", theirs, ours(f"{same} 2")),
         seconds_row("Taquin by `shortlex`, on two threads", theirs, ours("--threads 2"))])
