"""One run of the command, with its time, its memory and the judge's figures."""

import argparse
import shutil
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from harness import Json, enter_environment, judge, tightnest


@dataclass(frozen=True)
class Usage:
    seconds: float
    mebibytes: float


def begin(description: str | None, *groups: str) -> tuple[Path, range]:
    """The command and the seeds that the arguments ask for."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--runs", type=int, default=3, help="runs of each row (default: 3)")
    parser.add_argument("--binary", type=Path, help="the tightnest to run (default: build it)")
    arguments = parser.parse_args()
    enter_environment(*groups)
    return tightnest(arguments.binary), range(1, arguments.runs + 1)


def measured(*words: str | Path) -> Usage:
    # A child of this process would inherit Python's own peak as its least memory.
    timer = shutil.which("time") or sys.exit("error: GNU time is missing: apt install time")
    started = time.perf_counter()
    done = subprocess.run([timer, "-f%M", *words], capture_output=True, text=True, check=False)
    seconds = time.perf_counter() - started
    if done.returncode != 0:
        sys.exit(f"error: `{' '.join(map(str, words))}` failed:\n{done.stderr}")
    return Usage(seconds, int(done.stderr.split()[-1]) / 1024)


def nest(
    binary: Path, job: Path, folder: Path, *options: str, threads: int = 2
) -> tuple[Usage, Json]:
    result = folder / "result.json"
    usage = measured(binary, "nest", job, "-o", result, f"--threads={threads}", *options)
    report = judge(job, result)
    if report["faults"]:
        sys.exit(f"error: the judge refuses {job.stem}: {report['faults'][0]}")
    return usage, report
