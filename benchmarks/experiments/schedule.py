"""The schedule on many cores, simulated"""
from .lab import Lab


def run(lab: Lab) -> str:
    return lab.run("simulate_schedule " + lab.sized("38 88 6-6-6-6", "38 94 6-6-6-6",
                                                    "4 96 collection")).output
