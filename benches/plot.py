#!/usr/bin/env python3
"""Tabulates and plots density against time, from the runs that `race.py --record` has kept."""

import argparse
import csv
import math
from collections import defaultdict
from itertools import pairwise
from pathlib import Path
from statistics import fmean

from harness import enter_environment, markdown

# The mean density for each budget in seconds, in order.
Curve = dict[float, float]

PEERS_PUBLISHED_MEAN = 85.42


def read_curves(file: Path) -> dict[tuple[str, int], Curve]:
    """By solver and threads."""
    runs: dict[tuple[str, int, float], list[float]] = defaultdict(list)
    with file.open(newline="") as rows:
        for solver, threads, seconds, _job, _seed, percent in csv.reader(rows):
            runs[solver, int(threads), float(seconds)].append(float(percent))
    curves: dict[tuple[str, int], Curve] = defaultdict(dict)
    for (solver, count, budget), percents in sorted(runs.items()):
        curves[solver, count][budget] = fmean(percents)
    return curves


def label(solver: str, threads: int) -> str:
    return f"{solver}, {threads} thread" + "s" * (threads > 1)


def time_to_reach(curve: Curve, percent: float) -> float | None:
    """Between two budgets, density is taken to grow with the logarithm of the time."""
    for (early, low), (late, high) in pairwise(curve.items()):
        if low <= percent < high:
            return early * math.pow(late / early, (percent - low) / (high - low))
    return None


def table(curves: dict[tuple[str, int], Curve]) -> str:
    budgets = sorted({seconds for curve in curves.values() for seconds in curve})
    rows = [
        [label(*key), *(f"{curve[seconds]:.2f}" if seconds in curve else "" for seconds in budgets)]
        for key, curve in curves.items()
    ]
    lines = [markdown(["Mean density, %", *(f"{seconds:g} s" for seconds in budgets)], rows), ""]
    for seconds, percent in curves.get(("tightnest", 1), {}).items():
        if sooner := time_to_reach(curves.get(("tightnest", 2), {}), percent):
            ratio = f"{seconds / sooner:.2f} times as fast"
            lines.append(f"Two threads reach {percent:.2f} % in {sooner:.2f} s, {ratio} as one.")
    return "\n".join(lines)


def draw(curves: dict[tuple[str, int], Curve], picture: Path) -> None:
    from matplotlib import pyplot  # Only the environment that `main` enters has it.

    pyplot.rcParams["svg.fonttype"] = "none"
    figure, axes = pyplot.subplots(figsize=(7, 4), layout="tight")
    for key, curve in reversed(curves.items()):
        axes.plot(list(curve), list(curve.values()), marker="o", label=label(*key))
    published = "sparrow, 3 threads, 20 minutes (published)"
    axes.axhline(PEERS_PUBLISHED_MEAN, color="grey", linestyle="--", label=published)
    axes.set(xscale="log", xlabel="Seconds", ylabel="Mean density, %")
    axes.xaxis.set_major_formatter("{x:g}")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(picture, metadata={"Date": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("runs", type=Path, help="the CSV file of the runs")
    parser.add_argument("picture", type=Path, help="the SVG file to write")
    arguments = parser.parse_args()
    enter_environment("plot")
    curves = read_curves(arguments.runs)
    print(table(curves))
    draw(curves, arguments.picture)


if __name__ == "__main__":
    main()
