#!/usr/bin/env python3
"""Runs each method on its paper's experiments, and prints our figures beside the paper's.

Every layout goes before the independent judge, and the figures are the judge's. A layout that it
refuses fails the benchmark; a target that is missed is marked in its table.
"""

import argparse
import sys
import tempfile
from pathlib import Path

import experiments
from harness import DATA, JUDGE, enter_environment, tightnest
from trials import Bench


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("sections", nargs="*", help=f"any of {', '.join(experiments.ALL)} (default: all)")
    add("--time", type=float, default=10, help="the usual seconds for a run (default: 10)")
    add("--threads", type=int, default=2, help="threads for each run (default: 2)")
    add("--seeds", type=int, default=20, help="for a rate; jigsaws get a quarter (default: 20)")
    add("--long-seeds", type=int, default=1, help="for runs that never stop early (default: 1)")
    add("--binary", type=Path, help="the tightnest to run (default: build it)")
    add("--keep", type=Path, metavar="FOLDER", help="keep the job and result files here")
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.sections if name not in experiments.ALL]:
        parser.error(f"no section {', '.join(unknown)}; there are {', '.join(experiments.ALL)}")
    if missing := [str(path) for path in [JUDGE, DATA / "puzzles"] if not path.exists()]:
        parser.error(f"not found: {', '.join(missing)} (TIGHTNEST_DATA names the data folder)")
    counts = arguments.time, arguments.threads, arguments.seeds, arguments.long_seeds
    if not all(count > 0 for count in counts):
        parser.error("--time, --threads, --seeds and --long-seeds must be above 0")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    enter_environment("judge")
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        bench = Bench(
            tightnest(arguments.binary),
            folder,
            arguments.time,
            arguments.threads,
            rate_seeds=arguments.seeds,
            jigsaw_seeds=max(1, arguments.seeds // 4),
            long_seeds=arguments.long_seeds,
        )
        print(
            f"A run has {bench.seconds:g} s and {bench.threads} threads unless it says otherwise."
        )
        print(f"Seeds: {bench.long_seeds} for a radius or density, {bench.rate_seeds} a schedule.")
        for name in arguments.sections or experiments.ALL:
            section = experiments.ALL[name]
            print(f"\n### {section.__doc__}\n\n{section(bench)}", flush=True)
    for fault in bench.faults:
        print(f"error: the judge refused {fault}", file=sys.stderr)
    return bool(bench.faults)


if __name__ == "__main__":
    sys.exit(main())
