"""Holds a laser's or a torch's programs to good practice. It shares no code with tightnest.

    thermal.py RESULT.json MACHINE KERF MARKER_X MARKER_Y PROGRAM...

Unlike check.py, it takes cuts with gaps, lead-outs and overcuts, a marker, and cuts in the scrap.
It prints a line of JSON: the first fault, or what it measured, with lists in the order of cutting.
"""

import json
import math
import sys
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import shapely
from check import TOLERANCE, band, rapids_over_zones, require_covered, tool_paths
from gcode import Controller, Fault, Point, Run, require
from sheet import Geometry, Sheet, sheets

#: A rapid move crosses what is free if it comes this far inside the cut round it.
GRAZE = 1.0
#: No tab is longer, with its kerf.
LONGEST_GAP = 12.0


@dataclass
class Table(Controller):
    """A plasma table, whose marker is taken for a weak torch."""

    offset: Point = (0, 0)
    chosen: str = "T0 M6"
    applied: str = "T0 M6"
    marks: list[Run] = field(default_factory=list)
    is_marking: bool = False

    def obey(self, number: int, line: str) -> None:
        is_linuxcnc = self.machine == "linuxcnc-plasma"
        on, off = ("M3 $1 S1", "M5 $1") if is_linuxcnc else ("M8", "M9")
        if is_linuxcnc and line in ("T0 M6", "T1 M6", "G43 H0"):
            require(not self.is_on, "the tool is changed while it is on")
            require(not self.ways[-1], "the tool is changed after the move to its place")
            self.applied, self.chosen = (self.chosen,) * 2 if "G" in line else (self.applied, line)
        elif line == on:
            require(not is_linuxcnc or self.applied == "T1 M6", "the scribe lacks its offset")
            require(not self.is_on, "the torch is on with the marker")
            self.is_marking = True
            super().obey(number, "M3")
        elif line == off and self.is_marking:
            self.marks += [self.run] if self.run else []
            self.is_marking = False
            super().obey(number, "M5")
        elif line != off:
            is_torch = line.startswith(("M3", "M4", "M5", "M2"))
            require(not (is_torch and self.is_marking), "the marker is left on")
            require(not is_torch or self.applied == "T0 M6", "the torch has the scribe's offset")
            super().obey(number, line)


def pieces(lines: Geometry) -> list[Geometry]:
    return [] if lines.is_empty else [*shapely.get_parts(shapely.line_merge(lines))]


def check_marks(table: Table, runs: list[Run], sheet: Sheet) -> list[Run]:
    """Gives the runs that cut."""
    full = max((run.strength for run in runs), default=0)
    is_laser = table.machine == "grbl-laser"
    marks = [run for run in runs if run.strength < full] if is_laser else table.marks
    require(runs[: len(marks)] == marks, "the engraving is not first")
    if marks:
        lines = [shapely.LineString(run.points()) for run in marks]
        engraved = [shapely.transform(line, lambda at: at + table.offset) for line in lines]
        drawn = [mark for part in sheet.parts for mark in part.marks]
        require_covered(drawn, engraved, "engraving")
        require_covered(engraved, drawn, "the drawing under the engraving")
    return runs[len(marks) :]


def check(program: Path, sheet: Sheet, table: Table, kerf: float) -> dict[str, Any]:
    runs = table.read(program.read_bytes())
    cuts = check_marks(table, runs, sheet)
    ways = dict(zip(map(id, table.runs), table.ways, strict=False))
    paths = [path for part in sheet.parts for path in tool_paths(part.material, kerf)]
    on_path = [band(path) for path in paths]
    parts = shapely.union_all([part.material for part in sheet.parts])
    slits = band(shapely.union_all([slit for part in sheet.parts for slit in part.slits]))
    inside = parts.buffer(kerf / 2 - TOLERANCE)
    zones = shapely.union_all(sheet.keep_outs).buffer(kerf / 2 - TOLERANCE)
    material, tree = sheet.material.buffer(TOLERANCE), shapely.STRtree(on_path)
    shapely.prepare([inside, material, slits])

    found: dict[str, Any] = {"marks": len(runs) - len(cuts), "pierces": len(cuts), "crossings": 0}
    lists = ("pierce_clearances", "end_clearances", "overcuts", "gaps", "heat", "scrap_cuts")
    found |= {name: [] for name in lists}
    uncut = list(paths)
    free: list[Geometry] = []
    outlines: list[Geometry] = []
    for run in cuts:
        line, name = shapely.LineString(run.points()), f"the cut from line {run.line}"
        if len(way := ways[id(run)]) > 1 and free:
            found["crossings"] += bool(shapely.intersects(free, shapely.LineString(way)).any())
        require(not zones.intersects(line), f"{name} enters a zone")
        require(material.covers(line), f"{name} leaves the sheet")
        if slits.covers(line):
            continue
        require(not inside.intersects(line), f"{name} enters a part")
        pierce, end = map(shapely.Point, (run.pierce, run.points()[-1]))
        shared = {at: line.intersection(on_path[at]).length for at in tree.query(line)}
        if not any(shared.values()):
            found["scrap_cuts"].append([run.pierce, run.points()[-1], line.distance(parts)])
            continue
        require(not found["scrap_cuts"], f"{name} follows a cut in the scrap")
        own = max(shared, key=lambda at: shared[at])
        found["pierce_clearances"].append(paths[own].distance(pierce))
        found["end_clearances"].append(paths[own].distance(end))
        on = [move for move in run.moves[1:] if on_path[own].covers(shapely.MultiPoint(move))]
        length = (
            shapely.LineString([run.moves[0][-1], *(at for move in on for at in move)]).length
            if on
            else 0
        )
        uncut[own] = uncut[own].difference(band(line))
        if uncut[own].is_empty:
            area = shapely.Polygon(paths[own])
            free.append(area.buffer(-GRAZE))
            found["overcuts"].append(length - paths[own].length)
            if area.intersection(parts).area > area.area / 2:
                found["heat"] += (
                    [min(pierce.distance(hot) for hot in outlines[-3:])] if outlines else []
                )
                outlines.append(area)

    for path, rest in zip(paths, uncut, strict=True):
        gaps = [gap.length + 2 * TOLERANCE for gap in pieces(rest)]
        require(all(gap < LONGEST_GAP for gap in gaps), f"an edge is missed near {path.centroid}")
        found["gaps"] += gaps
    found["rapids_over_zones"] = rapids_over_zones(table.ways, sheet, kerf)
    found["cut_length"] = sum(shapely.LineString(run.points()).length for run in cuts)
    found["travel"] = sum(
        math.dist(a, b) for way in table.ways for a, b in zip(way[::2], way[1::2], strict=True)
    )
    return found


def main(result: str, machine: str, kerf: str, x: str, y: str, *programs: str) -> None:
    totals: dict[str, Any] = {}
    try:
        for program, sheet in zip(
            programs, sheets(json.loads(Path(result).read_text())), strict=True
        ):
            table = Table(machine, offset=(float(x), float(y)))
            for name, value in check(Path(program), sheet, table, float(kerf)).items():
                totals[name] = totals[name] + value if name in totals else value
        print(json.dumps(totals))
    except Fault as fault:
        print(json.dumps({"fault": str(fault)}))


if __name__ == "__main__":
    main(*sys.argv[1:])
