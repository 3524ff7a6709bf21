#!/usr/bin/env python3
"""Nests random awkward jobs with debug assertions on, and has every layout judged.

They have slivers, spikes, repeated points, holes that touch, exact fits, zones and little memory.
An invalid layout, a panic or a hang fails the run. `--first SEED --jobs 1` repeats one job.
"""

import argparse
import json
import os
import re
import resource
import runpy
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import cache, partial
from pathlib import Path

from jobs import Case, Json, case

ROOT = Path(__file__).resolve().parents[2]
DATA = Path(os.environ.get("TIGHTNEST_DATA", ROOT.parent / "shared" / "data"))
JUDGE = DATA / ".." / "tools" / "check_layout.py"
FINDINGS = ROOT / "target" / "random-jobs"
# A thousand times what a job takes.
HANG_SECONDS = 60


class Finding(Exception):
    """The command has not done what it should."""


@cache
def judge() -> Callable[[Json, Json], Json]:
    check: Callable[[Json, Json], Json] = runpy.run_path(str(JUDGE))["check"]
    return check


def call(words: list[str | Path], statuses: tuple[int, ...]) -> str:
    """What the command wrote to standard error."""
    try:
        done = subprocess.run(
            words, check=False, capture_output=True, text=True, timeout=HANG_SECONDS
        )
    except subprocess.TimeoutExpired:
        raise Finding(f"no end after {HANG_SECONDS} s") from None
    if done.returncode not in statuses or "panicked" in done.stderr:
        raise Finding(f"status {done.returncode}: {done.stderr.strip()[-400:]}")
    return done.stderr


def examine(binary: Path, trial: Case, folder: Path) -> Json:
    """The result, if nothing is wrong with it."""
    job, out = folder / "job.json", folder / "result.json"
    job.write_text(json.dumps(trial.job))
    nest: list[str | Path] = [binary, "nest", job, "-o", out, *trial.options]
    call(nest, (0, 3))
    text = out.read_text()
    result: Json = json.loads(text)
    call([binary, "check", out], (0,))
    if JUDGE.exists() and (faults := judge()(trial.job, result)["faults"]):
        raise Finding("; ".join(faults[:3]))
    if trial.is_short_of_memory and result["layouts"]:
        # A refusal names the need. A coarser grid, tried only then, may need more.
        memory = "1"
        while need := re.search(r"--memory (\d+) or", call([*nest, "--memory", memory], (0, 2, 3))):
            if int(need[1]) <= int(memory):
                raise Finding(f"{memory} bytes are asked for, and then refused")
            memory = need[1]
            out.unlink(missing_ok=True)
        if not out.exists() or out.read_text() != text:
            raise Finding(f"the result is another with --memory {memory}")
    return result


def outcome(binary: Path, seed: int) -> str:
    trial = case(seed)
    with tempfile.TemporaryDirectory() as folder:
        try:
            result = examine(binary, trial, Path(folder))
        except Finding as finding:
            FINDINGS.mkdir(parents=True, exist_ok=True)
            (kept := FINDINGS / f"{seed}.json").write_text(json.dumps(trial.job))
            print(f"seed {seed}: {finding}\n  {kept} {' '.join(trial.options)}", flush=True)
            return "failed"
    if not result["layouts"]:
        return "with no part placed"
    return "with parts left over" if result["unplaced"] else "with every part placed"


def enter_environment() -> None:
    """Starts the script again in the project's Python environment, which has the judge's needs."""
    words = [sys.executable, str(ROOT / "tools/python_env.py"), "judge"]
    python = Path(subprocess.check_output(words, text=True).strip())
    if Path(sys.prefix).resolve() != python.parent.parent.resolve():
        os.execv(python, [str(python), *sys.argv])


def debug_build() -> Path:
    words = ["cargo", "build", "-p", "tightnest", "--message-format=json-render-diagnostics"]
    lines = subprocess.check_output(words, cwd=ROOT, text=True).splitlines()
    return Path(next(filter(None, (json.loads(line).get("executable") for line in lines))))


def cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=10_000, help="how many (default: 10000)")
    parser.add_argument("--first", type=int, default=0, help="the first job's seed (default: 0)")
    parser.add_argument("--workers", type=int, help="jobs at a time (default: one a core)")
    parser.add_argument("--binary", type=Path, help="the command (default: a debug build)")
    arguments = parser.parse_args()
    if JUDGE.exists():
        enter_environment()
    elif os.environ.get("CI") == "true":
        sys.exit(f"error: the judge, {JUDGE}, is missing")
    binary = arguments.binary.resolve() if arguments.binary else debug_build()
    seeds, before = range(arguments.first, arguments.first + arguments.jobs), cpu_seconds()
    with ProcessPoolExecutor(arguments.workers) as pool:
        counts = Counter(pool.map(partial(outcome, binary), seeds))
    judges = "`tightnest check`" + (" and the judge" if JUDGE.exists() else " alone")
    print(f"{len(seeds)} jobs in {cpu_seconds() - before:.0f} s of CPU, tested by {judges}")
    print(", ".join(f"{count} {name}" for name, count in counts.most_common()))
    sys.exit(1 if counts["failed"] else 0)


if __name__ == "__main__":
    main()
