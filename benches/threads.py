#!/usr/bin/env python3
"""Compares 8 threads with one that has 5 times the work of each, and prints a Markdown table.

Only work is counted, so the figures are the same on any machine.
"""

import tempfile
from pathlib import Path
from statistics import fmean

from harness import DATA, markdown
from runs import begin, nest

WORK = 200_000
BUDGETS = [(8, WORK), (1, 5 * WORK)]


def main() -> None:
    binary, seeds = begin(__doc__, "judge")
    figures = {}
    with tempfile.TemporaryDirectory() as folder:

        def percent(job: Path, threads: int, work: int, seed: int) -> float:
            options = f"--work={work}", f"--seed={seed}"
            _, report = nest(binary, job, Path(folder), *options, threads=threads)
            return 100 * float(report["density"])

        for job in sorted((DATA / "strip").glob("*.json")):
            figures[job.stem] = [
                fmean(percent(job, threads, work, seed) for seed in seeds)
                for threads, work in BUDGETS
            ]
    figures["**mean**"] = [fmean(column) for column in zip(*figures.values(), strict=True)]
    rows = [[name, *(f"{figure:.2f}" for figure in row)] for name, row in figures.items()]
    print(markdown(["Job", *(f"{threads} × {work:,}" for threads, work in BUDGETS)], rows))


if __name__ == "__main__":
    main()
