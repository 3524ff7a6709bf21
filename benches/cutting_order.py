#!/usr/bin/env python3
"""Counts the rapid moves over free parts, and their travel, and prints a Markdown table."""

import json
import sys
import tempfile
from pathlib import Path

from harness import DATA, ROOT, markdown, output_of
from runs import begin

JOBS = ["deer_2", "knight_armor", "sofa_structure_r180", "stool_x10", "table"]
HEAT_DISTANCE = 100
ORDERS = {
    "Shortest": "avoid_free_parts = false",
    "Default": "",
    "Heat": f"heat_distance = {HEAT_DISTANCE}",
}


def figures(binary: Path, result: Path, settings: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        profile = Path(folder) / "own.toml"
        profile.write_text(f"format = 1\nbase = 'grbl-plasma'\n{settings}")
        output_of(binary, "export", result, "--machine", profile, "-o", Path(folder) / "a.nc")
        programs = sorted(Path(folder).glob("*.nc"), key=lambda file: (len(file.name), file.name))
        reader = [sys.executable, ROOT / "tests/read_back/thermal.py", result, "grbl-plasma"]
        found = json.loads(output_of(*reader, 1.5, 0, 0, *programs))
    if "fault" in found:
        sys.exit(f"error: {result.name}: {found['fault']}")
    hot = sum(distance < HEAT_DISTANCE for distance in found["heat"])
    return f"{found['crossings']}, {hot}, {found['travel'] / 1000:.1f}"


def main() -> None:
    (binary, _), rows = begin(__doc__, "dxf"), []
    with tempfile.TemporaryDirectory() as folder:
        for name in JOBS:
            job, result = DATA / "sheets" / f"{name}.json", Path(folder) / f"{name}.json"
            options = ["--spacing", 6, "--margin", 6, "--work", 20_000, "--threads", 1]
            output_of(binary, "nest", job, *options, "-o", result)
            rows.append([name, *(figures(binary, result, order) for order in ORDERS.values())])
    print(markdown(["Job", *ORDERS], rows))


if __name__ == "__main__":
    main()
