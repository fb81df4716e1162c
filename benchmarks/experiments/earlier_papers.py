"""The part of the page on pruning that sets Taquin beside the papers that it follows."""
import dataclasses
import random
import statistics

from .lab import Lab
from .markdown import table

TAYLOR_AND_KORF = """\
## Beside Taylor and Korf (1993)

"Pruning duplicate nodes in depth-first search" reports in its abstract that a machine lowers the \
branching factor of the 15-puzzle, the 24-puzzle and two versions of Rubik's cube. The table above \
has four such puzzles. No figure of theirs is quoted, since only the abstract and the first page \
were at hand. Their test of a witness is also the box. Which of two words is kept changes a \
machine's counts a little: [results/machines](../machines/README.md#beside-the-write-up) repeats a \
later program of their method, and [results/sizes](../sizes/README.md#move-orders) varies the order.
"""


@dataclasses.dataclass
class Published:
    puzzle: str
    depth: int
    thousands: tuple[int | None, ...]  # under parent pruning, and words of 2 and of 3


# Table 1 of the PSVN manual, from Burch and Holte (2012) and Holte and Burch (2014).
PUBLISHED = [Published("pancake-9", 9, (5_380_481, 5_380_481, 5_288_231)),
             Published("cube2-fixed", 6, (2_715_477, 833_111, 515_614)),
             Published("rubik2Sticker.psvn", 6, (2_715_477, 833_111, 515_614)),
             Published("topspin.psvn", 9, (None, 2_165_977, 316_437)),
             Published("hanoi-4-8", 10, (1_422_419, 31_673, 9_060)),
             Published("gripper-10", 14, (9_794_961, 590_870, 25_982)),
             Published("gripper-7", 14, ())]
DEEPER = 5


def random_starts(lab: Lab, puzzle: str, count: int) -> list[str]:
    """One empty start stands for all where every move is always legal."""
    if puzzle == "hanoi-4-8":  # A walk would take too long to move the large discs.
        pegs = random.Random(36)
        return [" ".join("1" if peg == held else "0" for held in pegs.choices(range(4), k=8)
                         for peg in range(4)) for _ in range(count)]
    if puzzle.startswith("gripper"):
        return lab.run(f"taquin scramble --puzzle {puzzle} --walk 1000 --count {count} --seed 36 | "
                       "grep -v '#'").output.splitlines()
    return [""]


def rows_of(lab: Lab, published: Published) -> list[list[object]]:
    puzzle = published.puzzle
    if puzzle.endswith(".psvn"):
        if "psvn-files" not in lab.given:
            return []
        puzzle = str(lab.given["psvn-files"] / puzzle)
    totals = []
    for start in random_starts(lab, puzzle, lab.sized(1, 5, 100)):
        counts = lab.run('taquin branching --puzzle "$puzzle" ${start:+--from "$start"} --by-depth '
                         f"--depth $depth --fsm parent,2,3,{DEEPER} --words-only --memory 1G "
                         "--format json", puzzle=puzzle, start=start, depth=published.depth).records
        by_machine: dict[str, float] = {}
        for count in counts:
            by_machine[count["fsm"]] = by_machine.get(count["fsm"], 0) + count["nodes"]
        totals.append(list(by_machine.values()))
    ours = [int(statistics.mean(column) / 10 + 0.5) for column in zip(*totals)]
    head = [f"`{published.puzzle}`", published.depth]
    if not published.thousands:
        return [[*head, "Taquin", *ours]]
    return [[*head, "theirs", *(count or "" for count in published.thousands), ""],
            ["", "", "Taquin", *ours]]


def sections(lab: Lab) -> str:
    rows = [row for published in PUBLISHED[:lab.sized(1, None, None)]
            for row in rows_of(lab, published)]
    return (TAYLOR_AND_KORF + "\n## Beside Burch and Holte\n\nTheir figures are from Table 1 of "
            "the PSVN manual: thousands of nodes that a depth-first search generates to a fixed "
            "depth, summed over 100 random starts. Taquin counts the same paths, without its rule "
            "for commuting moves. The files are those of github.com/levilelis/psvn.\n\n"
            + table(f"puzzle|depth||parent|words of 2|words of 3|words of {DEEPER}", rows)
            + "\nWhere all moves are always legal, the count is the same from any start, and their "
            "files give their figures. `cube2-fixed` has its moves in another order, which "
            "changes the "
            "words that are kept. On Hanoi the count depends a little on the starts, and theirs "
            "are not published. The manual gives no sizes; these are those of that repository's "
            "files.\n\nGripper does not agree, and the cause is not known. The size alone is not "
            "it: fewer balls come near their count under parent pruning, but not near their gain "
            "from words of 3. Their starts or their rules may be others. From the goal of the "
            "repository's file, PSVN's own machines accept as many paths as Taquin's.\n")
