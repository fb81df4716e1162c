"""The schedule on many cores, simulated"""
from .lab import Lab


def run(lab: Lab) -> str:
    iterations = lab.sized(["38 88 6-6-6-6"], ["38 94 6-6-6-6"],
                           ["4 96 collection", "7 102 collection"])
    return ("A subtree has to be worth a message, so a short iteration is not cut finely enough "
            "for 1,024 cores.\n\n"
            + "\n".join(lab.run(f"simulate_schedule {each}").output for each in iterations))
