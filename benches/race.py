#!/usr/bin/env python3
"""Races tightnest against sparrow (the package spyrrow) and prints a Markdown table.

The two take turns on each job and seed, so both meet the same machine. Every layout goes before
the independent judge, and the densities in the table are the judge's. A layout of ours that the
judge refuses fails the race; one of the peer's is only marked.
"""

import argparse
import csv
import json
import math
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

from harness import DATA, Json, enter_environment, judge, markdown, output_of, tightnest
from race_options import add_race_options, job_files

SECONDS = 10


@dataclass(frozen=True)
class Heat:
    """One job and seed, with the budget that each solver gets."""

    job_file: Path
    job: Json
    seed: int
    seconds: float
    threads: int


@dataclass(frozen=True)
class Run:
    percent: float
    seconds: float
    faults: list[str]


# Writes a result file and returns the wall time.
Solver = Callable[[Heat, Path], float]


class Tightnest:
    def __init__(self, binary: Path | None, rotations: str | None) -> None:
        self.binary = tightnest(binary)
        self.options = [f"--rotations={rotations}"] if rotations else []

    def nest(self, job_file: Path, result: Path, *options: str) -> None:
        output_of(self.binary, "nest", job_file, "-o", result, *self.options, *options)

    def read_job(self, job_file: Path, scratch: Path) -> Json:
        """The job for the peer and the judge. Plain JSON reaches them untouched by our reader."""
        if job_file.suffix == ".json" and not self.options:
            job: Json = json.loads(job_file.read_bytes())
        else:
            self.nest(job_file, scratch, "--work=0", "--threads=1")
            job = json.loads(scratch.read_bytes())["job"]
        return job

    def solve(self, heat: Heat, result: Path) -> float:
        started = time.perf_counter()
        budget = f"--time={heat.seconds}", f"--threads={heat.threads}", f"--seed={heat.seed}"
        self.nest(heat.job_file, result, *budget)
        return time.perf_counter() - started


def outline(shape: Json) -> list[tuple[float, float]]:
    """The peer takes one ring for each part, so it cannot use holes."""
    kind, data = shape["type"], shape["data"]
    if kind == "rectangle":
        left, bottom = data.get("x_min", 0), data.get("y_min", 0)
        right, top = left + data["width"], bottom + data["height"]
        return [(left, bottom), (right, bottom), (right, top), (left, top)]
    if kind == "multi_polygon":
        if len(data) != 1:
            sys.exit("error: the peer cannot nest a part in several pieces; pass --no-peer")
        data = data[0]
    return [(x, y) for x, y in (data if kind == "simple_polygon" else data["outer"])]


def sparrow(heat: Heat, result: Path) -> float:
    import spyrrow  # Only the environment that `main` enters has it.

    items = [
        spyrrow.Item(str(i["id"]), outline(i["shape"]), i["demand"], i.get("allowed_orientations"))
        for i in heat.job["items"]
        if i["demand"] > 0
    ]
    instance = spyrrow.StripPackingInstance(heat.job_file.stem, heat.job["strip_height"], items)
    config = spyrrow.StripPackingConfig(
        early_termination=False,
        total_computation_time=int(heat.seconds),
        num_workers=heat.threads,
        seed=heat.seed,
        narrow_concavity_cutoff=(0.01, 0.01),
    )
    started = time.perf_counter()
    solution = instance.solve(config)
    seconds = time.perf_counter() - started
    placements = [
        {"item": int(placed.id), "rotation": placed.rotation, "translation": placed.translation}
        for placed in solution.placed_items
    ]
    layouts = [{"length": solution.width, "placements": placements}]
    # The peer counts holes as material, so the judge is given no density to compare with its own.
    result.write_text(json.dumps({"goal": "strip", "layouts": layouts, "density": math.nan}))
    return seconds


def judged(solver: Solver, heat: Heat, folder: Path, name: str) -> Run:
    job = folder / f"{heat.job_file.stem}-job.json"
    result = folder / f"{heat.job_file.stem}-{name}-{heat.seed}.json"
    seconds = solver(heat, result)
    job.write_text(json.dumps(heat.job))
    report = judge(job, result)
    faults = report["faults"] + ["parts are left over"] * (report["unplaced"] > 0)
    run = Run(100 * report["density"], seconds, faults)
    figures = f"{run.percent:.2f} % in {seconds:.2f} s"
    print(f"{heat.job_file.stem}, seed {heat.seed}, {name}: {figures}", *faults, file=sys.stderr)
    return run


def record(file: Path, solver: str, heat: Heat, run: Run) -> None:
    with file.open("a", newline="") as rows:
        fields = solver, heat.threads, heat.seconds, heat.job_file.stem, heat.seed, run.percent
        csv.writer(rows).writerow(fields)


def density(runs: list[Run]) -> float:
    return fmean(run.percent for run in runs)


def table(solvers: list[str], jobs: list[tuple[str, list[list[Run]]]]) -> str:
    """Each job comes with the runs of each solver."""

    def row(label: str, runs: list[list[Run]]) -> list[str]:
        means = [f"{density(own):.2f}" + "†" * any(run.faults for run in own) for own in runs]
        leads = [f"{density(runs[0]) - density(other):+.2f}" for other in runs[1:]]
        return [label, *means, *leads, *(f"{max(run.seconds for run in own):.2f}" for own in runs)]

    pooled = [[run for _, runs in jobs for run in runs[index]] for index in range(len(solvers))]
    head = ["Job", *(f"{name}, %" for name in solvers), *["Lead"] * (len(solvers) - 1)]
    head += [f"{name}, longest s" for name in solvers]
    lines = [markdown(head, [*(row(*job) for job in jobs), row("**all**", pooled)])]
    if len(solvers) > 1:
        ahead = sum(density(ours) > density(theirs) for _, (ours, theirs) in jobs)
        lines += ["", f"{solvers[0]} is ahead on {ahead} of {len(jobs)} jobs."]
    if any(run.faults for runs in pooled for run in runs):
        lines += ["", "† The judge refused at least one of these layouts."]
    return "\n".join(lines)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("jobs", nargs="*", type=Path, help="JSON, ESICUP XML or folders (default: the strip jobs)")
    add_race_options(parser, str(SECONDS))
    add("--rotations", help="the angles for both solvers, as `tightnest nest` takes them")
    add("--record", type=Path, metavar="CSV", help="add each run to this file, for `plot.py`")
    arguments = parser.parse_args()
    arguments.jobs = job_files(parser, arguments.jobs or [DATA / "strip"])
    arguments.time = arguments.time or SECONDS
    if not (arguments.no_peer or arguments.time % 1 == 0):
        parser.error("the peer takes whole seconds only")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    enter_environment("judge", *[] if arguments.no_peer else ["peer"])
    ours = Tightnest(arguments.binary, arguments.rotations)
    solvers: dict[str, Solver] = {"tightnest": ours.solve}
    if not arguments.no_peer:
        solvers["sparrow"] = sparrow
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        for job_file in arguments.jobs:
            job = ours.read_job(job_file, Path(scratch) / "read.json")
            runs: dict[str, list[Run]] = {name: [] for name in solvers}
            for seed in range(1, arguments.seeds + 1):
                heat = Heat(job_file, job, seed, arguments.time, arguments.threads)
                for name, solver in solvers.items():
                    runs[name].append(judged(solver, heat, folder, name))
                    if arguments.record:
                        record(arguments.record, name, heat, runs[name][-1])
            rows.append((job_file.stem, list(runs.values())))
    print(table(list(solvers), rows))
    return any(run.faults for _, runs_by_solver in rows for run in runs_by_solver[0])


if __name__ == "__main__":
    sys.exit(main())
