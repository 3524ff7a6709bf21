#!/usr/bin/env python3
"""Nests the real sheet jobs, has each layout judged, and prints a Markdown table."""

import json
import tempfile
from pathlib import Path

from harness import DATA, Json, markdown
from runs import begin, nest

SECONDS = {
    "terashima_TA001": 10,
    "terashima_TH001": 10,
    "deer_2": 20,
    "knight_armor": 20,
    "table": 20,
    "sofa_structure_r180": 20,
    "stool_x10": 20,
    "baldacci1": 30,
}


def last_share(job: Json, report: Json) -> str:
    """Only for a job whose sheets are all one rectangle."""
    [first, *others] = (sheet["shape"] for sheet in job["bins"])
    if others or first["type"] != "rectangle":
        return "-"
    return f"{report['last_reach'] / first['data']['width']:.3f}"


def main() -> None:
    (binary, seeds), rows = begin(__doc__, "judge"), []
    with tempfile.TemporaryDirectory() as folder:
        for name, seconds in SECONDS.items():
            file = DATA / "sheets" / f"{name}.json"
            job, budget = json.loads(file.read_bytes()), f"--time={seconds}"
            reports = [nest(binary, file, Path(folder), budget, f"--seed={n}")[1] for n in seeds]
            sheets = ", ".join(str(report["layouts"]) for report in reports)
            shares = ", ".join(last_share(job, report) for report in reports)
            rows.append([name, str(seconds), sheets, shares])
    print(markdown(["Job", "Seconds", "Sheets, by seed", "Length used of the last"], rows))


if __name__ == "__main__":
    main()
