"""The write-up's two boards"""
from .lab import Lab
from .markdown import figure, table

# Generated nodes and seconds by korf50 board and depth, from "Pruning Duplicate Nodes in N-Puzzle",
# on github.com/domsleee/15puzzle.
PUBLISHED = {(5, 2): (58644915709, 7029.19), (5, 14): (23045422923, 2977.23),
             (5, 22): (14531111159, 2527.94), (1, 2): (21770762064, 2447.82),
             (1, 14): (7842119256, 956.079), (1, 22): (5089706902, 870.295)}


def cost(nodes: int, seconds: float) -> list[object]:
    return [nodes, figure(seconds), figure(nodes / seconds / 1e6)]


def run(lab: Lab) -> str:
    boards, depths = lab.sized(("38", "12,14"), ("38", "2,14"), ("1,5", "2,14,18,22"))
    lab.compare(f"--set korf50 --only {boards} --algorithm ida --heuristic 6-6-6-6 --fsm {depths} "
                "--threads 2")
    rows = []
    for row in sorted(lab.rows("runs.csv"), key=lambda row: int(row["id"])):
        published = PUBLISHED.get((int(row["id"]), int(row["fsm"])))
        rows.append([row["id"], row["fsm"], int(row["completed_generated"]),
                     *cost(int(row["generated"]), float(row["seconds"])),
                     *(cost(*published) if published else [""] * 3)])
    return ("`6-6-6-6` on two threads. The write-up's figures are from its own computer, one "
            "thread, its `tightest` machines and tables that do not know the blank.\n\n"
            + table("korf50 board|depth|completed nodes|all nodes|seconds|M nodes/s|"
                    "published nodes|published seconds|published M nodes/s", rows)
            + "\n" + lab.plot("speed"))
