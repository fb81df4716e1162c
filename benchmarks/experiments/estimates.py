"""`taquin estimate` beside true counts"""
from .lab import Lab
from .markdown import table


def run(lab: Lab) -> str:
    setting, boards = lab.sized(("--set korf100 --heuristic manhattan", "12"),
                                ("--set korf50 --heuristic 6-6-6-6 --fsm 14", "40"),
                                ("--set korf50 --heuristic funnel", "1,5,22,25,44"))
    rows = []
    for record in lab.run(f"taquin solve {setting} --only {boards} --format json").records:
        last = record["bounds"][-2]
        [guess] = lab.run(f"taquin estimate {setting} --only $board --bound $bound --format json",
                          board=record["id"], bound=last["bound"]).records
        rows.append([record["id"], last["bound"], last["generated"], round(guess["generated"]),
                     f"{guess['generated'] / last['generated']:.2f}"])
    return ("The last completed iteration of each board:\n\n"
            + table("board|bound|generated|estimated|ratio", rows))
