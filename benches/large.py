#!/usr/bin/env python3
"""Nests large jobs, has each layout judged, and prints a Markdown table."""

import json
import tempfile
from pathlib import Path
from statistics import fmean, median

import made_jobs
from harness import Json, markdown
from runs import begin, nest


def trials() -> list[tuple[str, Json, list[str]]]:
    return [
        ("`trousers` × 16, 4 times as high", made_jobs.many_trousers(16, 4), ["--time=2"]),
        ("`trousers` × 15, the same", made_jobs.many_trousers(15, 4), ["--work=1"]),
        ("`trousers` × 150, the same", made_jobs.many_trousers(150, 4), ["--work=1", "--time=10"]),
        ("500 different polygons", made_jobs.random_polygons(500), ["--work=1", "--time=10"]),
        ("Discs of 50 on 1000 × 1000", made_jobs.discs_on_a_sheet(), ["--time=10"]),
    ]


def main() -> None:
    (binary, seeds), rows = begin(__doc__, "judge"), []
    with tempfile.TemporaryDirectory() as folder:
        for label, job, budgets in trials():
            (file := Path(folder) / f"{job['name']}.json").write_text(json.dumps(job))
            for budget in budgets:
                runs = [nest(binary, file, file.parent, budget, f"--seed={seed}") for seed in seeds]
                figures = [
                    f"{min(report['placed'] for _, report in runs):,}",
                    f"{100 * fmean(report['density'] for _, report in runs):.2f}",
                    f"{median(usage.seconds for usage, _ in runs):.3f}",
                    f"{median(usage.mebibytes for usage, _ in runs):.1f}",
                ]
                rows.append([label, f"`{budget.replace('=', ' ')}`", *figures])
    print(markdown(["Job", "Budget", "Placed, least", "Density, %", "Seconds", "MiB"], rows, 2))


if __name__ == "__main__":
    main()
