"""Heuristics for permutation puzzles"""
from .lab import Failure, Lab
from .markdown import figure, summary, table

# Korf's lengths, and the nodes that he generated.
KORF = [(16, 3_720_885_493), (17, 11_485_155_726), (17, 64_837_508_623),
        (17, 126_005_368_381), (18, 262_228_269_081), (18, 344_770_394_346),
        (18, 502_417_601_953), (18, 562_494_969_937), (18, 626_785_460_346),
        (18, 1_021_814_815_051)]


def korfs_cubes(lab: Lab) -> str:
    heuristic = lab.sized("", "128M", "2600M")
    if not heuristic:
        return ""
    chosen = lab.run(f"taquin tables build patterns={heuristic} --puzzle cube3").output
    records = lab.run(f"taquin solve --puzzle cube3 --set korf10 --only {lab.sized(1, 1, '1-10')} "
                      f"--heuristic patterns={heuristic} --format json").records
    if any(record["length"] != length for record, (length, _) in zip(records, KORF)):
        raise Failure("a length is not Korf's")
    return ("## Korf's ten cubes\n\nOn all threads. His counts are those of his paper of "
            f"1997.\n\n```text\n{chosen}```\n\n"
            + table("cube|length|Korf's nodes|nodes|completed|seconds",
                    ([record["id"], record["length"], nodes, record["generated"],
                      record["completed"]["generated"], figure(record["seconds"])]
                     for record, (_, nodes) in zip(records, KORF))))


def techniques(lab: Lab) -> str:
    heuristic, walk = lab.sized(("1M", 7), ("12M", 11), ("128M", 14))
    lab.run(f"taquin scramble --puzzle cube3 --walk {walk} --count 10 --seed 41 > cubes.txt")
    rows = lab.run(f"pattern_gains cube3 patterns={heuristic} cubes.txt").records
    return (f"## What each technique gains\n\nTen cubes of {walk} random moves, with "
            f"`patterns={heuristic}` on one thread. Each row adds to those above.\n\n"
            + table("technique|completed nodes|all nodes|seconds",
                    ([row["technique"], row["completed"], row["generated"], figure(row["seconds"])]
                     for row in rows)))


def pruning(lab: Lab) -> str:
    puzzle, heuristic = lab.sized(("topspin-9-4", "1K"), ("topspin-13-4", "64K"),
                                  ("topspin-17-4", "128M"))
    lab.run(f"taquin scramble --puzzle {puzzle} --count 20 --seed 42 > rings.txt")
    lab.run(f"taquin compare --puzzle {puzzle} rings.txt --heuristic patterns={heuristic} "
            f"--fsm parent,2,4,{lab.sized(5, 5, 7)} --format csv > rings.csv")
    return (f"## What pruning buys under a heuristic\n\nTwenty random rings of `{puzzle}`, with "
            f"`patterns={heuristic}` on one thread.\n\n"
            + summary(lab.rows("rings.csv"), "fsm branching completed_generated share seconds"))


def gaps(lab: Lab) -> str:
    size, count = lab.sized((12, 2), (40, 10), (60, 50))
    stacks = lab.run(f"taquin scramble --puzzle pancake-{size} --count {count} --seed 43").output
    plain = [line.split() for line in lab.run("plain_gap", stacks).output.splitlines()]
    ours = lab.run(f"taquin solve --puzzle pancake-{size} - --heuristic gap --fsm parent "
                   "--threads 1 --format json", stacks).records
    if [(int(words[0]), int(words[1])) for words in plain] != [
            (record["length"], record["completed"]["generated"]) for record in ours]:
        raise Failure("the plain search has other lengths or counts")
    return (f"## Gaps\n\n{count} random stacks of {size} pancakes, with parent pruning on one "
            "thread. The lengths and the completed counts agree.\n\n"
            + table("search|all nodes|seconds", [
                ["plain recursion", sum(int(words[2]) for words in plain),
                 figure(sum(float(words[3]) for words in plain))],
                [f"the {ours[0]['kernel']} kernel", sum(record["generated"] for record in ours),
                 figure(sum(record["seconds"] for record in ours))]]))


def run(lab: Lab) -> str:
    return "\n".join(filter(None, [korfs_cubes(lab), techniques(lab), pruning(lab), gaps(lab)]))
