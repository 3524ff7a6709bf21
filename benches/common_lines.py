#!/usr/bin/env python3
"""Prints what common lines save on the real sheet jobs, as a Markdown table."""

import csv
import json
import tempfile
from pathlib import Path

from harness import DATA, Json, markdown, output_of
from runs import begin, nest
from sheets import last_share

JOBS = [*sorted((DATA / "sheets").glob("*.json")), DATA / "orders" / "panels_BSZ.json"]
KERF, WORK = 0.2, 20_000
# The built-in bed is too small for the hides.
PROFILE = f"""format = 1
base = "grbl-laser"
kerf = {KERF}
bed_width = 20000
bed_height = 20000
"""


def cut(binary: Path, result: Json, folder: Path) -> tuple[float, int]:
    """The metres and the pierces, by the quote."""
    file, profile, quote = (folder / name for name in ("cut.json", "laser.toml", "quote.csv"))
    profile.write_text(PROFILE)
    file.write_text(json.dumps(result))
    output_of(binary, "export", file, "--machine", profile, "-o", quote)
    total = list(csv.DictReader(quote.read_text("utf-8-sig").splitlines()))[-1]
    inches = total.get("cut_length_in")
    return 0.0254 * float(inches) if inches else float(total["cut_length_m"]), int(total["pierces"])


def row(binary: Path, source: Path, seed: int, folder: Path) -> list[str]:
    job, file = json.loads(source.read_bytes()), folder / source.name
    # A kerf in inches is rounded up to four decimals.
    job["spacing"] = 0.0079 if job.setdefault("units", "mm") == "in" else KERF
    results, sheets = [], []
    for common_line in False, True:
        file.write_text(json.dumps(job | {"common_line": common_line}))
        _, report = nest(binary, file, folder, f"--work={WORK}", f"--seed={seed}")
        results.append(json.loads((folder / "result.json").read_bytes()))
        sheets.append(sheets_used(job, report))
    plain, shared = results
    as_it_lies = plain | {"job": plain["job"] | {"common_line": True}}
    apart, by_chance, sought = (cut(binary, it, folder) for it in (plain, as_it_lies, shared))
    savings = [f"{100 * (1 - length / apart[0]):.1f}" for length, _ in (by_chance, sought)]
    return [source.stem, f"{apart[0]:.1f}", *savings, str(apart[1]), str(sought[1]), *sheets]


def sheets_used(job: Json, report: Json) -> str:
    share, count = last_share(job, report), report["layouts"]
    return str(count) if share == "-" else f"{count - 1 + float(share):.2f}"


def main() -> None:
    binary, seeds = begin(__doc__, "judge")
    with tempfile.TemporaryDirectory() as folder:
        rows = [row(binary, job, seed, Path(folder)) for job in JOBS for seed in seeds]
    head = ["Job", "Cut, m", "Saved as it lies, %", "Saved, %", "Pierces", "With common lines"]
    print(markdown([*head, "Sheets", "With common lines"], rows))


if __name__ == "__main__":
    main()
