"""The arguments that the races share."""

from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable
from pathlib import Path

from harness import JUDGE


def above_zero(kind: type[int] | type[float]) -> Callable[[str], float]:
    def number(text: str) -> float:
        if not kind(text) > 0:
            raise ArgumentTypeError("must be above 0")
        return kind(text)

    return number


def add_race_options(parser: ArgumentParser, default_seconds: str) -> None:
    """`default_seconds` is only for the help: without `--time`, the time is None."""
    add, whole = parser.add_argument, above_zero(int)
    add("--time", type=above_zero(float), help=f"seconds for each run (default: {default_seconds})")
    add("--threads", type=whole, default=2, help="threads for each run (default: 2)")
    add("--seeds", type=whole, default=3, metavar="N", help="run seeds 1 to N (default: 3)")
    add("--no-peer", action="store_true", help="run tightnest alone")
    add("--binary", type=Path, help="the tightnest to run (default: build it)")
    add("--keep", type=Path, metavar="FOLDER", help="keep the result files here")


def job_files(parser: ArgumentParser, paths: list[Path]) -> list[Path]:
    """With each folder's jobs in its place. They and the judge must exist."""
    files = [
        file
        for path in paths
        for file in (sorted([*path.glob("*.json"), *path.glob("*.xml")]) or [path])
    ]
    if missing := [str(path) for path in [JUDGE, *files] if not path.is_file()]:
        parser.error(f"not found: {', '.join(missing)} (TIGHTNEST_DATA names the data folder)")
    return files
