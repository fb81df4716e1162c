"""The 50 24-puzzles of Korf and Felner"""
import pathlib
import statistics

from . import lengths
from .lab import Lab
from .markdown import table


def beside_published(path: pathlib.Path, nodes: dict[int, int]) -> str:
    lines = [line.split() for line in path.read_text().splitlines() if not line.startswith("#")]
    rows = []
    for column, name in list(enumerate(lines[0]))[2:]:
        # A count of 0 stands for a board that was not run.
        theirs = {int(line[0]): int(line[column]) for line in lines[1:]
                  if int(line[0]) in nodes and int(line[column]) > 0}
        ratios = [theirs[board] / nodes[board] for board in theirs]
        if ratios:
            rows.append([name, len(theirs), sum(theirs.values()),
                         f"{sum(theirs.values()) / sum(nodes[board] for board in theirs):.1f}",
                         f"{statistics.geometric_mean(ratios):.1f}", sum(r < 1 for r in ratios)])
    return ("\n## Published counts\n\nThese are from doc/combined-results.txt of "
            "clausecker/24puzzle; `6-6-6-6` to `max-of` are by Döbbelin, Schütt and Reinefeld. "
            "They are set against all the nodes generated above. Their searches run forward "
            "without a machine, and their authors may count nodes otherwise.\n\n"
            + table("column|boards|nodes|times ours|geometric mean by board|boards with fewer",
                    rows))


def run(lab: Lab) -> str:
    tables = lab.sized("6-6-6-6", "6-6-6-6", "tailored")
    small = f" --heuristic {tables} --fsm 14 --only "
    lab.build_tables(tables)
    # No checkpoint: the time is of one unbroken process.
    whole = lab.run(f"taquin solve --set korf50{lab.sized(small + '38', small + '38,40', '')} "
                    "--threads 2 --format csv > runs.csv")
    lab.keep("runs.csv")
    runs = lab.rows("runs.csv")
    nodes = {int(run["id"]): int(run["generated"]) for run in runs}
    page = (f"One process on two threads took {whole.seconds / 60:.1f} minutes and "
            f"{whole.peak_mib / 1024:.1f} GiB, and generated {sum(nodes.values()):,} nodes. "
            + lengths.check(runs, lengths.published("korf50")) + "\n"
            + table("board|length|heuristic|direction|generated|seconds", (
                [run["id"], run["length"], run["heuristic"], run["direction"],
                 int(run["generated"]), f"{float(run['seconds']):.1f}"] for run in runs)))
    if "korf50-nodes" in lab.given:
        page += beside_published(lab.given["korf50-nodes"], nodes)
    return page
