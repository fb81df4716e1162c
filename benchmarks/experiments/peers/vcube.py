"""Beside github.com/Voltara/vcube"""
from . import Peer, seconds_row
from ..lab import Failure, Lab

PROGRAM = '(cd "$peer"; build/vc-optimal -c 112 -w $threads)'


def run(lab: Lab) -> str:
    peer = Peer(lab, "vcube")
    heuristic = f"patterns={lab.sized('1M', '128M', '2600M')}"
    their_build = peer.run(f'rm -f "$peer"/tables/*.dat; {PROGRAM}', threads=2)
    our_build = peer.run(f"rm -rf cache; TAQUIN_CACHE=cache taquin tables build {heuristic} "
                         "--puzzle cube3 --threads 2")
    rows = [seconds_row("building the tables, two threads", their_build.seconds, our_build.seconds)]
    for length in lab.sized([15], [15], [16, 17]):
        cubes = lab.run("awk -F'\\t' -v n=$length '$2 == n {print $3}' \"$cubes\"",
                        cubes=lab.need("cubes"), length=length).output.splitlines(True)
        theirs, ours = [], []
        # In turns, so that a slow spell of the machine meets both programs.
        for some in (cubes[first:first + 9] for first in range(0, len(cubes), 9)):
            theirs += [line.split() for line in
                       peer.run(PROGRAM, "".join(some), threads=1).output.splitlines()]
            ours += peer.run("TAQUIN_CACHE=cache taquin solve --puzzle cube3 - --threads 1 "
                             f"--heuristic {heuristic} --format json", "".join(some)).records
        if [int(words[2]) for words in theirs] != [record["length"] for record in ours]:
            raise Failure(f"the solvers disagree on the cubes of {length} moves")
        rows.append(seconds_row(f"{len(ours)} cubes of {length} moves, one thread",
                                sum(float(words[1]) for words in theirs),
                                sum(record["seconds"] for record in ours)))
    return peer.page(
        """It is built with clang, as it asks, and with one `madvise` added for huge pages. Its
        table `-c 112` has the same patterns as Taquin chooses. Searches are timed without loading,
        and all lengths agree.""", rows)
