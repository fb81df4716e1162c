"""The 24-puzzles that a public solver left unsolved"""
import shutil

from .lab import Failure, Lab
from .markdown import figure, table


def run(lab: Lab) -> str:
    shutil.copy(lab.need("unsolved24"), lab.folder / "boards.txt")
    near, far = lab.sized(("1", "2"), ("", "3,6"), ("3,6,11,14", "1,2,4,5,7-10,12,13"))
    tables = lab.sized("6-6-6-6", "6-6-6-6", "tailored")
    small = f" --heuristic {tables} --fsm 14"
    boards = f"boards.txt --goal first{lab.sized(small, small, '')} --threads 2 --format json"
    seconds = lab.sized(0.2, 2, 60)
    lab.build_tables(tables)
    page = ("The boards are those without a result in doc/400-random.out of clausecker/24puzzle, "
            "in its order. Their goal has the blank first.\n")
    if near:
        solved = lab.run(f"taquin solve {boards} --only {near} --checkpoint run.ckpt").records
        if not all(record["optimal"] for record in solved):
            raise Failure("a solution is not proved shortest")
        page += "\n## Solved optimally\n\n" + table(
            "board|length|direction|generated|moves of the blank",
            ([record["id"], record["length"], record["direction"], record["generated"],
              f"`{record['moves']}`"] for record in solved))
    rows = []
    for record in lab.run(f"taquin solve {boards} --only {far} --algorithm anytime "
                          f"--time-limit {seconds}").records:
        [proof] = lab.run(f"taquin estimate {boards} --only $board --bound $bound",
                          board=record["id"], bound=record["length"] - 2).records
        rows.append([record["id"], record["lower_bound"], record["length"],
                     figure(proof["generated"] / 1e9), figure(proof["seconds"] / 3600)])
    return (page + f"\n## Bounded\n\nEach had {seconds} seconds of `anytime`. The proof is the one "
            "iteration below the upper bound, as `estimate` sizes it on two threads.\n\n"
            + table("board|at least|at most|proof, G nodes|proof, hours", rows))
