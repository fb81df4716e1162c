"""Good solutions, quickly"""
import operator
import statistics

from . import lengths
from .lab import Lab, Record
from .markdown import summary, table

TURNED = "0 24 23 22 21/20 19 18 17 16/15 14 13 12 11/10 9 8 7 6/5 4 3 2 1"


def anytime(lab: Lab, boards: str, seconds: float) -> list[Record]:
    limit = lab.sized(0.01, 0.05, seconds)
    return lab.run(f"taquin solve {boards} --algorithm anytime --time-limit {limit} --threads 2 "
                   "--format json 2>/dev/null").records


def beside(name: str, records: list[Record], mark: str = "",
           known: list[int] | None = None) -> list[object]:
    ours = [record["length"] for record in records]
    cells = [name, len(ours), f"{max(record['seconds'] for record in records):.2f}",
             f"{statistics.mean(ours):.2f}"]
    if not known:
        return [*cells, "", "", ""]
    return [*cells, f"{mark} {statistics.mean(known):.2f}", f"{sum(ours) / sum(known) - 1:+.2%}",
            " / ".join(str(sum(map(test, ours, known)))
                       for test in (operator.lt, operator.eq, operator.gt))]


def by_size(lab: Lab) -> str:
    rows = [beside("korf50", anytime(lab, "--set korf50", 1), "optimal",
                   list(lengths.published("korf50").values()))]
    for name, count, seconds in (("deepcubea-35", 50, 10), ("deepcubea-48", 30, 30)):
        if name in lab.given:
            lines = [line.split("\t") for line in lab.given[name].read_text().splitlines()
                     if not line.startswith("#")][:count]
            (lab.folder / name).write_text("".join(line[0] + "\n" for line in lines))
            rows.append(beside(name, anytime(lab, name, seconds), "DeepCubeA",
                               [int(line[2]) for line in lines]))
    lab.run("taquin scramble --size 10x10 --count 10 --seed 20261221 > 10x10.txt")
    rows.append(beside("uniform 10x10", anytime(lab, "10x10.txt", 10)))
    return ("## anytime\n\nOn two threads. DeepCubeA (Agostinelli and others, 2019) ran on a GPU. "
            "Its boards are the first of its 6x6 and 7x7 test sets.\n\n"
            + table("boards|count|most seconds|mean length|beside|excess|shorter / equal / longer",
                    rows))


def turned(lab: Lab) -> str:
    lab.build_tables(lab.sized("6-6-6-6", "6-6-6-6", "tailored"))
    [record] = anytime(lab, f"--board '{TURNED}'", 60)
    return ("## The 24-puzzle turned by 180 degrees\n\nIts best known solution has 156 moves "
            f"(Hannanov and Rokicki, 2011). In {record['seconds']:.0f} seconds, `anytime` finds "
            f"one of {record['length']}, and proves that it needs at least "
            f"{record['lower_bound']}. The blank moves:\n\n    {record['moves']}\n")


def weights_and_widths(lab: Lab) -> str:
    rows = lab.compare(f"--set korf50 --only {lab.sized('38', '38', '1-20')} --algorithm ida,beam "
                       "--fsm 2,14 --weight 1.5,2,3 --width 100,1000,10000 --heuristic 6-6-6-6")
    return ("## Weights, widths and machines\n\nOn one thread. The excess is over the best that "
            "any row found.\n\n"
            + summary(rows, "algorithm fsm weight width generated seconds mean_length excess")
            + "\n" + lab.plot("length"))


def run(lab: Lab) -> str:
    return "\n".join(section(lab) for section in (by_size, turned, weights_and_widths))
