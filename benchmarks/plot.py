#!/usr/bin/python3
"""Draws the results of `taquin compare --out DIR`, as SVG, PNG and PDF."""
import argparse
import collections
import csv
import pathlib
import re
import statistics
import sys
from typing import Any, Callable, Iterable, Optional

try:
    import matplotlib
    matplotlib.use("Agg")
    from matplotlib import pyplot, ticker, transforms
except ImportError:
    sys.exit("taquin-plot: needs matplotlib (on Debian and Ubuntu: python3-matplotlib)")

Row = dict[str, str]
Point = tuple[float, float]
Series = dict[str, list[Point]]

NAMES = {"ida": "IDA*", "iddfs": "ID-DFS", "bfs": "BFS", "bibfs": "bidirectional BFS",
         "astar": "A*", "dfs": "DFS"}
# Marker and dashes tell the series apart, so that a figure also reads in grey.
MARKERS = "os^Dvx+*P"
DASHES = ["-", "--", "-.", ":"]
COLOURS = ["#000000", "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#666666", "#e69f00",
           "#56b4e9"]
STATES = "minimal states of the machine"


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
    return ", ".join(parts)


def samples(points: Iterable[tuple[str, float, float]]) -> dict[str, dict[float, list[float]]]:
    values: dict[str, dict[float, list[float]]] = collections.defaultdict(dict)
    for name, x, y in points:
        values[name].setdefault(x, []).append(y)
    return {name: dict(sorted(by_x.items())) for name, by_x in values.items()}


def medians(points: Iterable[tuple[str, float, float]]) -> Series:
    """Without those of 0, which no logarithmic axis has."""
    series = {name: [(x, y) for x, ys in by_x.items() if (y := statistics.median(ys)) > 0]
              for name, by_x in samples(points).items()}
    return {name: own for name, own in series.items() if own}


def by_machine(rows: list[Row], name: Callable[[Row], str], y: Callable[[Row], float]) -> Series:
    """A point for each machine, even for two with as many states."""
    machines = collections.defaultdict(list)
    for row in rows:
        if y(row) > 0:
            machines[name(row), states(row), machine_name(row)].append(y(row))
    series: Series = {own: [] for own, _, _ in machines}
    for (own, x, _), ys in sorted(machines.items(), key=lambda item: place(*item[0][1:])):
        series[own].append((x, statistics.median(ys)))
    return series


def place(size: float, machine: str) -> tuple[bool, float, str]:
    """On a line. Parent pruning is first, though a machine that prunes more may be smaller."""
    return machine != "parent", size, machine


def style(index: int) -> dict[str, Any]:
    return {"marker": MARKERS[index % len(MARKERS)], "linestyle": DASHES[index % len(DASHES)],
            "color": COLOURS[index % len(COLOURS)], "markersize": 4.5, "markerfacecolor": "white",
            "linewidth": 1.2}


def draw(axes: Any, series: Series, x_label: str, y_label: str, log_y: bool = True) -> None:
    for index, (name, points) in enumerate(series.items()):
        axes.plot(*zip(*points), label=name, **style(index))
    axes.set(xlabel=x_label, ylabel=y_label, yscale="log" if log_y else "linear")
    axes.xaxis.set_major_locator(ticker.MaxNLocator(integer=True))
    axes.grid(color="0.9")


def plain_figures(axis: Any, form: Any = "{x:g}") -> None:
    """For a logarithmic axis, on which powers of ten alone could leave one figure or none."""
    low, high = axis.get_view_interval()
    axis.set_major_locator(ticker.MaxNLocator(6) if high < 4 * low else ticker.LogLocator(
        subs=(1, 2, 5) if high < 300 * low else (1,), numticks=20))
    axis.set_major_formatter(form)
    axis.set_minor_formatter(ticker.NullFormatter())


def label_points(axes: Any, labels: dict[Point, str]) -> None:
    """Puts each beside its point, where it meets no marker, line or other label; or nowhere."""
    axes.figure.canvas.draw()
    paths = [axes.transData.transform_path(line.get_path()) for line in axes.get_lines()]
    taken = [transforms.Bbox([vertex, vertex]).padded(4)
             for path in paths for vertex in path.vertices]
    for point, text in labels.items():
        for x, y in ((1, 1), (0, 1), (-1, -1), (0, -1), (1, -1), (-1, 1), (1, 0), (-1, 0)):
            label = axes.annotate(text, point, xytext=(5 * x, 5 * y), textcoords="offset points",
                                  size="small", ha=("center", "left", "right")[x],
                                  va=("center", "bottom", "top")[y])
            box = label.get_window_extent()
            if (all(axes.bbox.contains(*corner) for corner in box.corners())
                    and not box.count_overlaps(taken)
                    and not any(path.intersects_bbox(box, filled=False) for path in paths)):
                taken.append(box.padded(1))
                break
            label.remove()


def finish(figure: Any, lines: list[Any], beside: Any = None) -> Any:
    # Labels are given outright, since a legend drops any that starts with an underscore. They hold
    # users' names, which are no formulas.
    (beside or figure.axes[-1]).legend(
        lines, [line.get_label().replace("$", r"\$") for line in lines], frameon=False,
        loc="upper left", bbox_to_anchor=(1.02, 1), fontsize="small")
    return figure


def is_budget(row: Row) -> bool:
    return bool(row.get("max_states")) or row.get("fsm", "").startswith("states=")


def states(row: Row) -> float:
    return float(row.get("minimal_states") or row["states"])


def machine_name(row: Row) -> str:
    return row.get("fsm") or ("parent" if row["rule"] == "parent" else row["depth"])


def branching(summary: list[Row], _: list[Row]) -> Optional[Any]:
    rows = [row for row in summary if row["branching"] and int(row["states"]) > 1]
    series = by_machine(rows, lambda row: row["size"] + ", by budget" * is_budget(row),
                        lambda row: float(row["branching"]))
    if not any(len(points) > 1 for points in series.values()):
        return None
    figure, axes = pyplot.subplots()
    draw(axes, series, STATES, "branching factor", log_y=False)
    axes.set(xscale="log", title="Branching factor (points give the machine's depth)")
    axes.margins(0.08)
    labels: dict[Point, str] = {}
    for row in rows:
        if not is_budget(row) and re.fullmatch(r"\d+|parent", machine_name(row)):
            labels.setdefault((states(row), float(row["branching"])), machine_name(row))
    label_points(axes, labels)
    return finish(figure, axes.get_lines())


def is_parent(size: str, machine: str) -> bool:
    """On tiles, that is the machine of depth 2."""
    return machine == "parent" or (machine == "2" and bool(re.fullmatch(r"\d+x\d+", size)))


def draw_shares(axes: Any, rows: list[Row], puzzles: list[str]) -> None:
    searches = collections.defaultdict(list)
    for row in sorted(rows, key=lambda row: place(states(row), machine_name(row))):
        searches[row["size"], row["set"], row["heuristic"], row["threads"]].append(row)
    for (size, *_), own in searches.items():
        look = style(puzzles.index(size))
        axes.plot([states(row) for row in own], [float(row["share"]) for row in own], **look)
        for row in own:
            if row.get("share_low"):
                axes.vlines(states(row), float(row["share_low"]), float(row["share_high"]),
                            color=look["color"], linewidth=1)


def relative(summary: list[Row], _: list[Row]) -> Optional[Any]:
    """Several puzzles, each against its own parent pruning."""
    rows = [row for row in summary if row["states"] and int(row["states"]) > 1]
    parents = {row["size"]: float(row["branching"]) for row in rows
               if float(row["branching"] or 0) > 0 and is_parent(row["size"], machine_name(row))}
    sizes = list(dict.fromkeys(row["size"] for row in rows))
    if len(sizes) < 2:
        return None
    for size in sizes:
        if size not in parents:
            print(f"taquin-plot: the relative figure needs --fsm parent for {size}",
                  file=sys.stderr)
    series = by_machine([row for row in rows if row["size"] in parents], lambda row: row["size"],
                        lambda row: float(row["branching"] or 0) / parents[row["size"]])
    if not series:
        return None
    shares = collections.defaultdict(list)
    for row in rows:
        if (row["size"] in series and float(row.get("share") or 0) > 0 and is_optimal(row)
                and is_parent(row["size"], row["baseline"])):
            shares[row["algorithm"]].append(row)
    figure, [panels] = pyplot.subplots(1, 1 + len(shares), squeeze=False, layout="constrained",
                                       figsize=(5.5 + 3.2 * len(shares), 3.8))
    draw(panels[0], series, STATES, "branching factor / parent pruning's", log_y=False)
    for axes, (algorithm, own) in zip(panels[1:], shares.items()):
        draw(axes, {}, STATES, f"nodes of {NAMES[algorithm]} / parent pruning's")
        draw_shares(axes, own, list(series))
        plain_figures(axes.yaxis)
    for axes in panels:
        axes.set_xscale("log")
    figure.suptitle("Against parent pruning"
                    + " (bars are 95% intervals; n is each panel's positions)" * bool(shares))
    for line, size in zip(panels[0].get_lines(), series):
        solved = [max((int(row["solved"]) for row in own if row["size"] == size), default=0)
                  for own in shares.values()]
        line.set_label(size + f" (n = {'; '.join(f'{n:,}' for n in solved)})" * any(solved))
    return finish(figure, panels[0].get_lines())


def is_optimal(row: Row) -> bool:
    return (row["algorithm"] not in ("dfs", "greedy", "beam", "anytime")
            and float(row.get("weight") or 1) == 1)


def by_length(runs: list[Row], key: str, y_label: str, title: str) -> Optional[Any]:
    """Medians, the band between the quartiles, and below them the boards of each point."""
    solved = [row for row in runs if row["status"] == "solved" and is_optimal(row)
              and row["repeat"] == "1" and row[key]]
    kinds = list({(r["label"], r["set"], r["heuristic"], r["threads"]): r
                  for r in solved}.values())
    points = [(search_name(row, kinds, True), float(row["length"]), float(row[key]))
              for row in solved]
    series = medians(points)
    if not series:
        return None
    figure, (axes, below) = pyplot.subplots(2, sharex=True, height_ratios=(5, 1),
                                            gridspec_kw={"hspace": 0.08})
    draw(axes, series, "", f"{y_label}\n(median and quartiles)")
    boards: Series = {}
    if axes.get_ylim()[1] < 30 * axes.get_ylim()[0]:
        plain_figures(axes.yaxis, ticker.EngFormatter())
    for line, name in zip(axes.get_lines(), series):
        by_x = samples(points)[name]
        low, _, high = zip(*(statistics.quantiles(ys * 2 if len(ys) == 1 else ys,
                                                  method="inclusive") for ys in by_x.values()))
        axes.fill_between(list(by_x), low, high, color=line.get_color(), alpha=0.15, linewidth=0)
        boards[name] = [(x, len(ys)) for x, ys in by_x.items()]
        line.set_label(f"{name} (n = {sum(map(len, by_x.values())):,})")
    draw(below, boards, "solution length (moves)", "boards", log_y=False)
    below.set_ylim(0, 1.25 * max(count for own in boards.values() for _, count in own))
    below.yaxis.set_major_locator(ticker.MaxNLocator(2, integer=True))
    stopped = sum(row["status"] == "limit" for row in runs)
    axes.set_title(title + (f"\n({stopped} runs that hit a limit are left out)" if stopped else ""))
    return finish(figure, axes.get_lines(), axes)


def nodes(_: list[Row], runs: list[Row]) -> Optional[Any]:
    # That count sets all searches at the same depth, but not every folder has it.
    if all(row.get("below_optimum") for row in runs
           if row["status"] == "solved" and is_optimal(row) and row["algorithm"] != "bibfs"):
        if figure := by_length(runs, "below_optimum", "nodes below the optimum",
                               "Nodes that a proof needs"):
            return figure
    return by_length(runs, "completed_generated", "nodes generated",
                     "Nodes in the completed iterations")


def memory(_: list[Row], runs: list[Row]) -> Optional[Any]:
    if all("total_bytes" in row for row in runs):
        return by_length(runs, "total_bytes", "bytes", "Memory of the search, machine and tables")
    return by_length(runs, "peak_bytes", "bytes", "Memory of the search alone")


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
        form = "{x:g}" if key == "seconds" else ticker.EngFormatter()
        if wide:
            plain_figures(axes.yaxis, form)
        else:
            axes.set_ylim(0, 1.1 * max(values))
            axes.yaxis.set_major_formatter(form)
    return finish(figure, both[0].get_lines())


def totals_of_both(one: Row, other: Row, runs: list[Row]) -> list[Row]:
    """The totals of two summary rows over the boards that both finished, if they are known."""
    if not one.get("limit") and not other.get("limit"):
        return [one, other]
    settings = ("label", "set", "algorithm", "heuristic", "fsm", "threads", "weight")
    by_id = [{run["id"]: run for run in runs if run["status"] != "limit" and run["repeat"] == "1"
              and "made" in run and all(run[key] == row[key] for key in settings)}
             for row in (one, other)]
    shared = by_id[0].keys() & by_id[1].keys()

    def totals(own: dict[str, Row]) -> Row:
        nodes, made, seconds = (sum(float(own[board][key]) for board in shared)
                                for key in ("completed_generated", "made", "seconds"))
        return {"completed_generated": str(nodes), "nodes_per_second": str(made / (seconds or 1))}

    return [totals(own) for own in by_id]


def duplication(summary: list[Row], runs: list[Row]) -> Optional[Any]:
    """What a machine's size buys. Each search is set against its smallest machine."""
    rows = [row for row in summary if row.get("nodes_per_board") and row["states"]]
    if len({row["fsm"] for row in rows}) < 2:
        return None

    def name(row: Row) -> str:
        return f"{row['size']}, {row['heuristic'] or NAMES[row['algorithm']]}"

    def against_first(row: Row, key: str) -> float:
        own, base = (float(each[key] or 0) for each in totals_of_both(row, first[name(row)], runs))
        return own / base if base else 0

    first = {name(row): row for row in sorted(rows, key=states, reverse=True)}
    figure, panels = pyplot.subplots(2, 2, figsize=(10, 6.5), layout="constrained")
    if any(row.get("limit") for row in rows):
        figure.suptitle("Some searches hit a limit: a ratio is over the boards that both finished")
    for axes, (key, label, relative) in zip(panels.flat, (
            ("branching", "branching factor", False),
            ("completed_generated", "nodes,\nagainst the smallest machine", True),
            ("nodes_per_board", "expanded nodes\nfor each distinct board", False),
            ("nodes_per_second", "node rate,\nagainst the smallest machine", True))):
        series = by_machine(
            rows, lambda row: name(row) + ", by budget" * is_budget(row),
            lambda row: against_first(row, key) if relative else float(row[key] or 0))
        is_logarithmic = key in ("nodes_per_board", "completed_generated") and bool(series)
        draw(axes, series, STATES, label, log_y=is_logarithmic)
        axes.set_xscale("log")
        if is_logarithmic:
            plain_figures(axes.yaxis)
        # A search keeps its colour and marker, and budgets are dashed.
        for line in axes.get_lines():
            search, _cut, budget = line.get_label().partition(", by ")
            line.set(**style(sorted(first).index(search)) | {"linestyle": "--" if budget else "-"})
    return finish(figure, panels.flat[0].get_lines())


def length(summary: list[Row], _: list[Row]) -> Optional[Any]:
    """A line joins the weights or widths of one search."""
    rows = [row for row in summary if row.get("mean_length") and not row["limit"]]
    if all(map(is_optimal, rows)):
        return None
    series: Series = collections.defaultdict(list)
    labels = {}
    for row in sorted(rows, key=lambda row: float(row["width"] or row["weight"] or 0)):
        point = float(row["seconds"]) / int(row["solved"]), float(row["mean_length"])
        series[search_name(row, rows, True)].append(point)
        labels[point] = row["width"] or row["weight"]
    figure, axes = pyplot.subplots()
    draw(axes, series, "seconds a board", "mean solution length (moves)", log_y=False)
    axes.set(xscale="log", title="Length against time (points give the weight or width)")
    axes.margins(0.08)
    label_points(axes, labels)
    return finish(figure, axes.get_lines())


FIGURES: list[Callable[[list[Row], list[Row]], Optional[Any]]] = [
    branching, relative, nodes, speed, memory, length, duplication]


def write_figures(folders: list[pathlib.Path], out: pathlib.Path, titled: bool) -> None:
    summary = read(folders, "summary.csv") + read(folders, "branching.csv")
    runs = read(folders, "runs.csv")
    out.mkdir(parents=True, exist_ok=True)
    # The same results give the same files, and publishers refuse PDF with fonts of Type 3.
    pyplot.rcParams.update({"svg.hashsalt": "taquin", "svg.fonttype": "none", "pdf.fonttype": 42})
    for make in FIGURES:
        figure = make(summary, runs)
        if figure is None:
            if make not in (relative, length, duplication):  # Few experiments have those.
                print(f"taquin-plot: no data for the {make.__name__} figure", file=sys.stderr)
            continue
        if not titled:
            for title in figure.texts + [axes.title for axes in figure.axes]:
                title.set_visible(False)
        for suffix, metadata in ((".svg", {"Date": None}), (".png", {}),
                                 (".pdf", {"CreationDate": None})):
            path = out / (make.__name__ + suffix)
            figure.savefig(path, dpi=130, bbox_inches="tight", metadata=metadata)
            print(path)


def main() -> int:
    parser = argparse.ArgumentParser(prog="taquin-plot", description=__doc__)
    parser.add_argument("folders", metavar="DIR", nargs="+", type=pathlib.Path)
    parser.add_argument("--out", metavar="DIR", type=pathlib.Path,
                        help="where to put the figures (default: the first DIR)")
    parser.add_argument("--no-title", action="store_true",
                        help="leave out the titles, for figures that get a caption")
    arguments = parser.parse_args()
    try:
        for folder in arguments.folders:
            if not any((folder / name).exists() for name in (
                    "runs.csv", "summary.csv", "branching.csv")):
                raise OSError(f"{folder} has no runs.csv; make it with taquin compare --out")
        write_figures(arguments.folders, arguments.out or arguments.folders[0],
                      not arguments.no_title)
    except (OSError, ValueError, TypeError) as error:
        print(f"taquin-plot: {error}", file=sys.stderr)
        return 2
    except KeyError as error:
        print(f"taquin-plot: a table has no column {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
