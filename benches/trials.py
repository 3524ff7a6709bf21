"""Runs tightnest over some seeds, and puts every layout before the judge."""

import itertools
import json
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from harness import Json, judge, output_of


@dataclass(frozen=True)
class Trial:
    """The judge's figures for one layout, and the wall time of its run."""

    percent: float
    radius: float
    unplaced: int
    seconds: float


@dataclass
class Bench:
    binary: Path
    folder: Path
    seconds: float
    threads: int
    # How many seeds a rate, a jigsaw and a run that takes all of its time each get.
    rate_seeds: int
    jigsaw_seeds: int
    long_seeds: int
    faults: list[str] = field(default_factory=list)
    numbers: "itertools.count[int]" = field(default_factory=itertools.count)

    def write(self, job: Json) -> Path:
        path = self.folder / f"{job['name']}.json"
        path.write_text(json.dumps(job))
        return path

    def timed(self, job: Path, seeds: int, options: str = "", times: float = 1) -> list[Trial]:
        """One run after another, each with `times` the usual time."""
        budget = f"--time={times * self.seconds} --threads={self.threads}"
        return [self.run(job, f"{options} {budget} --seed={n + 1}") for n in range(seeds)]

    def counted(self, job: Path, seeds: int, options: str, work: int) -> list[Trial]:
        """Runs of one thread and so many moves. They cannot disturb one another."""
        runs = [f"{options} --work={work} --threads=1 --seed={n + 1}" for n in range(seeds)]
        with ThreadPoolExecutor(self.threads) as pool:
            return list(pool.map(lambda options: self.run(job, options), runs))

    def run(self, job: Path, options: str) -> Trial:
        result = self.folder / f"{next(self.numbers):03}-{job.stem}.json"
        started = time.perf_counter()
        output_of(self.binary, "nest", job, "-o", result, *options.split())
        seconds = time.perf_counter() - started
        report = judge(job if job.suffix == ".json" else None, result)
        self.faults += [f"{job.stem} {options.strip()}: {fault}" for fault in report["faults"]]
        percent, unplaced = 100 * report["density"], report["unplaced"]
        figures = f"{percent:.2f} %, {unplaced} left, {seconds:.2f} s"
        print(f"{job.stem} {options.strip()}: {figures}", *report["faults"], file=sys.stderr)
        return Trial(percent, report.get("radius", 0), unplaced, seconds)

    def refusal(self, job: Path, options: str) -> tuple[int, str]:
        """The exit status and the first line of the message."""
        command = [str(self.binary), "nest", job.name, "-o", "refused.json", "--work=0"]
        command += options.split()
        done = subprocess.run(command, cwd=job.parent, capture_output=True, text=True, check=False)
        return done.returncode, done.stderr.partition("\n")[0]
