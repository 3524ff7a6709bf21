"""One judged run of the command on a sheet job, and the data's reference values."""

import json
import re
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from harness import DATA, Json, judge, output_of


@dataclass(frozen=True)
class Run:
    sheets: int
    patterns: int
    # A sheet without a price counts as 1.
    cost: float
    waste: float
    # How far in x the parts of the last sheet reach.
    last_reach: float
    work: int
    seconds: float


@dataclass(frozen=True)
class Bench:
    """What all the runs of a suite share."""

    binary: Path
    folder: Path
    seconds: float
    threads: int
    seeds: range

    def write(self, job: Json, name: str) -> Path:
        (file := self.folder / f"{name}.json").write_text(json.dumps(job))
        return file

    def nest(self, job: Path, seed: int, budget: str) -> tuple[Path, float]:
        """The result's file, and the wall time."""
        result, started = self.folder / f"{job.stem}-{seed}.result.json", time.perf_counter()
        options = budget, f"--threads={self.threads}", f"--seed={seed}"
        output_of(self.binary, "nest", job, "-o", result, *options)
        return result, time.perf_counter() - started

    def run(self, job: Path, seed: int, work: int | None = None) -> Run:
        """It ends the benchmark if a part is left over, or if the judge finds a fault."""
        budget = f"--time={self.seconds}" if work is None else f"--work={work}"
        file, seconds = self.nest(job, seed, budget)
        result, report = read(file), judge(job, file)
        if report["faults"]:
            sys.exit(f"error: the judge refuses {job.stem}, seed {seed}: {report['faults'][0]}")
        costs = {sheet["id"]: sheet.get("cost", 1) for sheet in result["job"]["bins"]}
        run = Run(
            sheets=report["layouts"],
            patterns=count_patterns(result["layouts"]),
            cost=sum(costs[layout["bin"]] for layout in result["layouts"]),
            waste=1 - report["density"],
            last_reach=report["last_reach"],
            work=result["work"],
            seconds=seconds,
        )
        print(f"{job.stem}, seed {seed}: {run.sheets} sheets in {seconds:.2f} s", file=sys.stderr)
        return run


def read(file: Path) -> Json:
    document: Json = json.loads(file.read_bytes())
    return document


def count_patterns(layouts: list[Json]) -> int:
    """From the file, as the command's own count is part of what is tested."""
    return len({(one["bin"], frozenset(map(json.dumps, one["placements"]))) for one in layouts})


def references(heading: str) -> list[dict[str, str]]:
    """The rows of the table under a heading of the data's README, each by its column's name."""
    sections = (DATA / "README.md").read_text(encoding="utf-8").split("\n## ")
    lines = "".join(text for text in sections if text.startswith(heading)).splitlines()
    rows = [[cell.strip() for cell in row.split("|")[1:-1]] for row in lines if row[:2] == "| "]
    if not rows:
        sys.exit(f"error: {DATA / 'README.md'} has no table under `{heading}`")
    return [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]


def number(cell: str) -> int:
    """Such as `2,000 sheets`."""
    return int(re.sub(r"\D", "", cell))
