#!/usr/bin/python3
"""Draws the results of `taquin compare --out DIR`, as SVG and PNG."""
import argparse
import collections
import csv
import itertools
import pathlib
import statistics
import sys
from typing import Any, Callable, Iterable, Optional

try:
    import matplotlib
    matplotlib.use("Agg")
    from matplotlib import pyplot, ticker
except ImportError:
    sys.exit("taquin-plot: needs matplotlib (on Debian and Ubuntu: python3-matplotlib)")

Row = dict[str, str]
Series = dict[str, list[tuple[float, float]]]

NAMES = {"ida": "IDA*", "iddfs": "ID-DFS", "bfs": "BFS", "bibfs": "bidirectional BFS",
         "astar": "A*", "dfs": "DFS"}
# Marker and dashes tell the series apart, so that a figure also reads in grey.
MARKERS = "os^Dvx+*P"
DASHES = ["-", "--", "-.", ":"]
COLOURS = ["#000000", "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#666666", "#e69f00"]


def read(folders: list[pathlib.Path], name: str) -> list[Row]:
    rows: list[Row] = []
    for folder in folders:
        if (folder / name).exists():
            with open(folder / name, encoding="utf-8-sig", errors="replace", newline="") as file:
                # An apostrophe only guards a name against spreadsheets.
                rows += ({key: cell.lstrip("'") if isinstance(cell, str) else cell
                          for key, cell in row.items()} for row in csv.DictReader(file))
    return rows


def search_name(row: Row, rows: list[Row], with_machine: bool) -> str:
    """Names only the settings that differ among `rows`."""
    def varies(key: str) -> bool:
        return bool(row[key]) and len({other[key] for other in rows if other[key]}) > 1

    parts = [row[key] for key in ("label", "set") if varies(key)]
    parts.append(NAMES.get(row["algorithm"], row["algorithm"]))
    parts += [row["heuristic"]] if row["heuristic"] else []
    if with_machine and row["fsm"]:
        parts.append("ancestor set" if row["fsm"] == "ancestors" else f"fsm {row['fsm']}")
    parts += [f"{row['threads']} threads"] if varies("threads") else []
    return ", ".join(parts).replace("$", r"\$")  # Users' labels are not formulas.


def medians(points: Iterable[tuple[str, float, float]]) -> Series:
    values: dict[str, dict[float, list[float]]] = collections.defaultdict(dict)
    for name, x, y in points:
        if y > 0:
            values[name].setdefault(x, []).append(y)
    return {name: sorted((x, statistics.median(ys)) for x, ys in by_x.items())
            for name, by_x in values.items()}


def draw(axes: Any, series: Series, x_label: str, y_label: str, log_y: bool = True) -> None:
    styles = zip(itertools.cycle(MARKERS), itertools.cycle(DASHES), itertools.cycle(COLOURS))
    for (name, points), (marker, dashes, colour) in zip(series.items(), styles):
        axes.plot(*zip(*points), label=name, marker=marker, linestyle=dashes, color=colour,
                  markersize=4.5, markerfacecolor="white", linewidth=1.2)
    axes.set(xlabel=x_label, ylabel=y_label, yscale="log" if log_y else "linear")
    axes.xaxis.set_major_locator(ticker.MaxNLocator(integer=True))
    axes.grid(color="0.9")


def finish(figure: Any, axes: Any) -> Any:
    lines = axes.get_lines()
    # Labels are given outright, since a legend drops any that starts with an underscore.
    figure.axes[-1].legend(lines, [line.get_label() for line in lines], frameon=False,
                           loc="upper left", bbox_to_anchor=(1.02, 1), fontsize="small")
    return figure


def is_budget(row: Row) -> bool:
    return bool(row.get("max_states")) or row.get("fsm", "").startswith("states=")


def states(row: Row) -> float:
    return float(row.get("minimal_states") or row["states"])


def branching(summary: list[Row], _: list[Row]) -> Optional[Any]:
    rows = [row for row in summary if row["branching"] and int(row["states"]) > 1]
    series = medians((row["size"] + ", by budget" * is_budget(row), states(row),
                      float(row["branching"])) for row in rows)
    if not any(len(points) > 1 for points in series.values()):
        return None
    figure, axes = pyplot.subplots()
    draw(axes, series, "states of the machine", "branching factor", log_y=False)
    axes.set_xscale("log")
    depths = {(states(row), float(row["branching"])): row.get("fsm") or row["depth"]
              for row in rows if not is_budget(row)}
    for point, depth in depths.items():
        if depth.isdigit():
            axes.annotate(depth, point, xytext=(4, 4), textcoords="offset points", size="small")
    axes.set_title("Branching factor (points give the machine's depth)")
    return finish(figure, axes)


def is_optimal(row: Row) -> bool:
    return (row["algorithm"] not in ("dfs", "greedy", "beam", "anytime")
            and float(row.get("weight") or 1) == 1)


def by_length(runs: list[Row], key: str, y_label: str, title: str) -> Optional[Any]:
    solved = [row for row in runs if row["status"] == "solved" and is_optimal(row)]
    kinds = list({(r["label"], r["set"], r["heuristic"], r["threads"]): r
                  for r in solved}.values())
    series = medians((search_name(row, kinds, True), float(row["length"]), float(row[key]))
                     for row in solved)
    if not series:
        return None
    figure, axes = pyplot.subplots()
    draw(axes, series, "solution length (moves)", y_label)
    stopped = sum(row["status"] == "limit" for row in runs)
    axes.set_title(title + (f"\n({stopped} runs that hit a limit are left out)" if stopped else ""))
    return finish(figure, axes)


def nodes(_: list[Row], runs: list[Row]) -> Optional[Any]:
    return by_length(runs, "completed_generated", "nodes generated (median)",
                     "Nodes in the completed iterations")


def memory(_: list[Row], runs: list[Row]) -> Optional[Any]:
    return by_length(runs, "peak_bytes", "peak search memory (bytes, median)", "Memory")


def speed(summary: list[Row], _: list[Row]) -> Optional[Any]:
    # Times compare only over the same boards, so rows that hit a limit are left out.
    rows = [row for row in summary if row.get("fsm", "").isdigit() and not row["limit"]
            and is_optimal(row)]
    if len({row["fsm"] for row in rows}) < 2:
        return None
    figure, both = pyplot.subplots(1, 2, figsize=(9, 3.8), layout="constrained")
    for axes, key, label in zip(both, ("seconds", "nodes_per_second"),
                                ("search time (seconds)", "nodes made a second")):
        series = medians((search_name(row, rows, False), float(row["fsm"]), float(row[key] or 0))
                         for row in rows)
        values = [y for points in series.values() for _, y in points] or [1]
        wide = max(values) > 10 * min(values)
        draw(axes, series, "machine depth", label, log_y=wide)
        axes.set_xticks(sorted({int(row["fsm"]) for row in rows}))
        if wide:  # Powers of ten alone can leave an axis with one figure.
            axes.yaxis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5), numticks=20))
            axes.yaxis.set_minor_formatter(ticker.NullFormatter())
        else:
            axes.set_ylim(0, 1.1 * max(values))
        axes.yaxis.set_major_formatter("{x:g}" if key == "seconds" else ticker.EngFormatter())
    return finish(figure, both[0])


def duplication(summary: list[Row], _: list[Row]) -> Optional[Any]:
    """What a machine's size buys. Each search is set against its smallest machine."""
    rows = [row for row in summary if row.get("nodes_per_board") and row["states"]]
    if len({row["fsm"] for row in rows}) < 2:
        return None

    def name(row: Row) -> str:
        return f"{row['size']}, {row['heuristic'] or NAMES[row['algorithm']]}"

    first = {name(row): row for row in sorted(rows, key=states, reverse=True)}
    figure, panels = pyplot.subplots(2, 2, figsize=(10, 6.5), layout="constrained")
    for axes, (key, label, relative) in zip(panels.flat, (
            ("branching", "branching factor", False),
            ("completed_generated", "nodes, against the smallest machine", True),
            ("nodes_per_board", "expanded nodes for each distinct board", False),
            ("nodes_per_second", "node rate, against the smallest machine", True))):
        series = medians((name(row) + ", by budget" * is_budget(row), states(row),
                          float(row[key] or 0) / (float(first[name(row)][key]) if relative else 1))
                         for row in rows)
        draw(axes, series, "states of the machine", label, log_y=key == "nodes_per_board")
        axes.set_xscale("log")
        if key == "nodes_per_board":
            axes.yaxis.set_major_formatter("{x:g}")
            axes.yaxis.set_minor_formatter("{x:g}")
        # A search keeps its colour, and budgets are dashed.
        for line in axes.get_lines():
            search, _cut, budget = line.get_label().partition(", by ")
            line.set(color=COLOURS[sorted(first).index(search) % len(COLOURS)],
                     linestyle="--" if budget else "-", marker="s" if budget else "o")
    return finish(figure, panels.flat[0])


def length(summary: list[Row], _: list[Row]) -> Optional[Any]:
    """A line joins the weights or widths of one search."""
    rows = [row for row in summary if row.get("mean_length") and not row["limit"]]
    if all(map(is_optimal, rows)):
        return None
    series = medians((search_name(row, rows, True), float(row["seconds"]) / int(row["solved"]),
                      float(row["mean_length"])) for row in rows)
    figure, axes = pyplot.subplots()
    draw(axes, series, "seconds a board", "mean solution length (moves)", log_y=False)
    axes.set(xscale="log", title="Length against time")
    return finish(figure, axes)


FIGURES: list[Callable[[list[Row], list[Row]], Optional[Any]]] = [
    branching, nodes, speed, memory, length, duplication]


def write_figures(folders: list[pathlib.Path], out: pathlib.Path) -> None:
    summary = read(folders, "summary.csv") + read(folders, "branching.csv")
    runs = read(folders, "runs.csv")
    out.mkdir(parents=True, exist_ok=True)
    # The same results give the same SVG.
    pyplot.rcParams.update({"svg.hashsalt": "taquin", "svg.fonttype": "none"})
    for make in FIGURES:
        figure = make(summary, runs)
        if figure is None:
            if make not in (length, duplication):  # Few experiments have those.
                print(f"taquin-plot: no data for the {make.__name__} figure", file=sys.stderr)
            continue
        for suffix, metadata in ((".svg", {"Date": None}), (".png", {})):
            path = out / (make.__name__ + suffix)
            figure.savefig(path, dpi=130, bbox_inches="tight", metadata=metadata)
            print(path)


def main() -> int:
    parser = argparse.ArgumentParser(prog="taquin-plot", description=__doc__)
    parser.add_argument("folders", metavar="DIR", nargs="+", type=pathlib.Path)
    parser.add_argument("--out", metavar="DIR", type=pathlib.Path,
                        help="where to put the figures (default: the first DIR)")
    arguments = parser.parse_args()
    try:
        for folder in arguments.folders:
            if not any((folder / name).exists() for name in (
                    "runs.csv", "summary.csv", "branching.csv")):
                raise OSError(f"{folder} has no runs.csv; make it with taquin compare --out")
        write_figures(arguments.folders, arguments.out or arguments.folders[0])
    except (OSError, ValueError, TypeError) as error:
        print(f"taquin-plot: {error}", file=sys.stderr)
        return 2
    except KeyError as error:
        print(f"taquin-plot: a table has no column {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
