#!/usr/bin/env python3
"""Races tightnest against PackingSolver on large sheet orders, and prints a Markdown table.

The two take turns on each job and seed, so both meet the same machine. Our layouts go before the
independent judge, and one that it refuses fails the race. The peer has no seed and no count of
threads, and its sheets are its own count. It needs Python 3.12.

--suite runs tightnest alone on something else:
  layouts  jobs whose best answer is plain by hand
  nest-mb  the sums of Nest-MB, with listed and with free angles
  copies   the work that an order and ten times its copies take to reach the same waste
  kinds    the time to a layout for 2,000 different parts
"""

import argparse
import json
import sys
import tempfile
from functools import partial
from pathlib import Path
from statistics import fmean

import sheet_suites
from harness import DATA, Json, enter_environment, environment, markdown, output_of, tightnest
from race_options import add_race_options, job_files
from sheet_runs import Bench, number, read, references

PEER = DATA / ".." / "tools" / "sheet_peer.py"


def packingsolver(python: Path, job: Path, seconds: float) -> Json:
    report: Json = json.loads(output_of(python, PEER, job, seconds).splitlines()[-1])
    print(f"{job.stem}, peer: {report['sheets']} sheets in {report['seconds']} s", file=sys.stderr)
    return report


def race(bench: Bench, jobs: list[Path], peer: Path | None = None) -> str:
    best_known = {row["Job"]: number(row["Best known"]) for row in references("Large orders")}
    rows, behind = [], 0
    gaps: dict[str, list[list[float]]] = {}
    for job in jobs:
        ours, theirs = [], []
        for seed in bench.seeds:
            ours.append(bench.run(job, seed))
            theirs += [packingsolver(peer, job, bench.seconds)] if peer else []
        sheets = [fmean(run.sheets for run in ours)]
        sheets += [fmean(run["sheets"] for run in theirs)] if peer else []
        behind += sheets[0] > sheets[-1]
        best = best_known.get(job.stem)
        if best:
            gaps.setdefault(family(job), []).append([100 * (own / best - 1) for own in sheets])
        row = [job.stem, str(len(read(job)["items"])), str(best or "-"), f"{sheets[0]:.4g}"]
        row += [str(max(run.patterns for run in ours)), sheet_suites.longest(ours)]
        if peer:
            row += [f"{sheets[1]:.4g}" + "†" * any(run["unplaced"] for run in theirs)]
            row += [str(max(run[figure] for run in theirs)) for figure in ("patterns", "seconds")]
        rows.append(row)
    figures = ["sheets", "different, most", "longest s"]
    solvers = ["tightnest", "PackingSolver"] if peer else ["tightnest"]
    head = [f"{solver}: {figure}" for solver in solvers for figure in figures]
    lines = [markdown(["Job", "Kinds", "Best known", *head], rows), ""]
    for name, of_jobs in gaps.items():
        means = (f"{s} {fmean(row[i] for row in of_jobs):+.2f} %" for i, s in enumerate(solvers))
        lines.append(f"- Mean gap to the best known, `{name}`: {', '.join(means)}.")
    if peer:
        lines.append(
            f"- tightnest takes no more sheets on {len(jobs) - behind} of {len(jobs)} jobs."
        )
    if any("†" in cell for row in rows for cell in row):
        lines.append("- † The peer left parts over.")
    return "\n".join(lines)


def family(job: Path) -> str:
    """The data's orders come from two sources, whose best known values are not alike."""
    return "panels_*" if job.stem.startswith("panels_") else "*_x40"


# Each with its default folder of the data, and its default seconds.
SUITES = {
    "orders": (race, "orders", 10),
    "layouts": (sheet_suites.layouts, "layouts", 3),
    "nest-mb": (sheet_suites.nest_mb, "nest-mb", 5),
    "copies": (sheet_suites.copies, "orders", 2),
    "kinds": (sheet_suites.kinds, None, 2),
}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("jobs", nargs="*", type=Path, help="JSON or folders (default: the suite's)")
    parser.add_argument("--suite", choices=SUITES, default="orders", help="(default: orders)")
    add_race_options(parser, ", ".join(f"{suite[2]} for {name}" for name, suite in SUITES.items()))
    arguments = parser.parse_args()
    suite, folder, seconds = SUITES[arguments.suite]
    jobs = job_files(parser, arguments.jobs or ([DATA / folder] if folder else []))
    enter_environment("judge")
    if suite is race and not arguments.no_peer:
        suite = partial(race, peer=environment("--python=3.12", "sheet-peer"))
    binary, seeds = tightnest(arguments.binary), range(1, arguments.seeds + 1)
    with tempfile.TemporaryDirectory() as scratch:
        results = arguments.keep or Path(scratch)
        results.mkdir(parents=True, exist_ok=True)
        print(
            suite(Bench(binary, results, arguments.time or seconds, arguments.threads, seeds), jobs)
        )


if __name__ == "__main__":
    main()
