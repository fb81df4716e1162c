"""What pattern tables cost to build"""
from .lab import Lab
from .markdown import figure, table


def run(lab: Lab) -> str:
    rows = []
    for name in lab.sized(["8"], ["6-6-3", "6-6-6-6"],
                          ["6-6-3", "7-8", "6-6-6-6", "funnel", "tailored"]):
        built = lab.run("rm -rf cache; TAQUIN_CACHE=cache taquin tables build $name --threads 2",
                        name=name)
        disk = int(lab.run("du -sb cache | cut -f1; rm -r cache").output)
        rows.append([f"`{name}`", figure(built.seconds), round(built.peak_mib),
                     figure(disk / 2**20)])
    return ("From an empty cache, on two threads, with the default machines.\n\n"
            + table("heuristic|seconds|peak memory, MiB|disk, MiB", rows))
