"""Holds programs against the result that they cut. It shares no code with tightnest.

    check.py RESULT.json MACHINE,KERF,PROGRAM[,PROGRAM]...

Each list has a program for each sheet. It prints a line of JSON for each list: the first fault, or
what it measured.

Cuts must lie within 0.05 mm of GEOS's offset of the true curves. It also checks the order, the
direction, the lead-ins, the tabs, the way round zones, and that the torch is off for rapid moves.
"""

import json
import math
import sys
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import dropwhile, pairwise
from pathlib import Path

import shapely
from gcode import Controller, Fault, Point, Run, require
from sheet import Geometry, Sheet, sheets

#: How far a cut may be from half a kerf off the true edge, in millimetres.
TOLERANCE = 0.05
#: A place with less than this to spare on each side of the tool need not be cut.
TIGHT = 0.02
#: A tab holds if the scrap beyond it is this wide.
WEB = 1.4


@dataclass
class Cut:
    run: Run
    line: Geometry
    #: Its first lap, unless it is a slit.
    loop: Geometry | None
    part: int


def band(line: Geometry) -> Geometry:
    """What lies within the tolerance of a line."""
    return line.buffer(TOLERANCE, quad_segs=3)


def require_covered(wanted: list[Geometry], lines: list[Geometry], what: str) -> None:
    if not wanted:
        return
    bands = [band(line) for line in lines]
    shapely.prepare(bands)
    tree = shapely.STRtree(bands)
    for path in wanted:
        near = [bands[index] for index in tree.query(path)]
        if not any(one.covers(path) for one in near):
            missed = path.difference(shapely.union_all(near))
            require(missed.is_empty, f"{what} is missed at {missed.representative_point()}")


def first_lap(run: Run) -> list[Point]:
    """A closed cut ends where it joined its path, which is after one move at most."""
    end = run.moves[-1][-1]
    moves = run.moves if end == run.pierce else run.moves[1:]
    is_closed = moves and end in (run.pierce, run.moves[0][-1])
    require(is_closed, f"the cut from line {run.line} is open, and no slit")
    lap = [end]
    for move in moves:
        lap += move
        if move[-1] == end:
            break
    return lap


def is_within(reach: float, line: Geometry, material: Geometry) -> bool:
    """By true distances: a buffer can leave a speck of a hole that it ought to close."""
    points = shapely.points(line.segmentize(TOLERANCE / 5).coords)
    return all(shapely.dwithin(material, point, reach) for point in points)


def tool_paths(material: Geometry, kerf: float) -> list[Geometry]:
    area = material.buffer(kerf / 2 + TIGHT).buffer(-TIGHT)
    rings = shapely.get_rings(shapely.get_parts(area))
    reach = kerf / 2 - TOLERANCE
    return [ring for ring in rings if ring.length > kerf or not is_within(reach, ring, material)]


def identify(runs: list[Run], sheet: Sheet, kerf: float) -> list[Cut]:
    """Every run follows a slit, or else stays out of all parts and goes round one."""
    near, far = (
        [part.material.buffer(kerf / 2 + by) for part in sheet.parts]
        for by in (-TOLERANCE, TOLERANCE)
    )
    slits = [(at, band(slit)) for at, part in enumerate(sheet.parts) for slit in part.slits]
    shapely.prepare(near + far)
    parts, slit_tree = shapely.STRtree(far), shapely.STRtree([slit for _, slit in slits])
    cuts = []
    for run in runs:
        line, name = shapely.LineString(run.points()), f"the cut from line {run.line}"
        if along := [*slit_tree.query(line, "covered_by")]:
            cuts.append(Cut(run, line, None, slits[along[0]][0]))
            continue
        around = parts.query(line)
        require(not any(near[at].intersects(line) for at in around), f"{name} enters a part")
        lap = first_lap(run)
        path = shapely.LineString(run.points()[run.points().index(lap[0]) :])
        owners = [at for at in around if far[at].covers(path)]
        reach = kerf / 2 + 0.9 * TOLERANCE
        owners = owners or [at for at in around if is_within(reach, path, sheet.parts[at].material)]
        require(owners, f"{name} strays from the edge")
        if run.pierce != lap[0]:
            on_sheet = sheet.material.distance(shapely.Point(run.pierce)) < TOLERANCE
            require(on_sheet, f"{name} is pierced off the sheet")
        cuts.append(Cut(run, line, shapely.Polygon(lap), owners[0]))
    return cuts


def check_order(cuts: list[Cut], is_clockwise: bool) -> None:
    """Nothing is cut in what an earlier cut has freed, and the part is on the proper side."""
    middles = shapely.STRtree([cut.line.interpolate(0.9, normalized=True) for cut in cuts])
    for index, cut in enumerate(cuts):
        if cut.loop is None:
            continue
        name = f"the cut from line {cut.run.line}"
        inside = middles.query(cut.loop.buffer(-TIGHT), "contains")
        require(all(at <= index for at in inside), f"{name} frees what is cut later")
        if cut.loop.area < TIGHT * cut.loop.length:
            continue  # It goes to and fro along a slot.
        own = (other.loop for other in cuts if other.part == cut.part and other is not cut)
        corner = shapely.Point(cut.loop.exterior.coords[0])
        is_hole = sum(loop is not None and loop.contains(corner) for loop in own) % 2 == 1
        # By its area, as a loop may end in a spur along a slot.
        sides = pairwise(cut.loop.exterior.coords)
        runs_clockwise = sum(x * next_y - y * next_x for (x, y), (next_x, next_y) in sides) < 0
        require(runs_clockwise == (is_clockwise != is_hole), f"{name} runs the wrong way")


def tabs_that_hold(cuts: list[Cut], sheet: Sheet, kerf: float) -> int:
    """Those whose middle touches a piece of scrap that no cut takes away."""
    tabs = [shapely.LineString(tab) for cut in cuts for tab in cut.run.tabs if len(tab) > 1]
    if not tabs:
        return 0
    taken = shapely.union_all([part.material.buffer(kerf) for part in sheet.parts])
    cores = sheet.material.difference(taken).buffer(-WEB / 2)
    middles = (tab.interpolate(0.5, normalized=True) for tab in tabs)
    return sum(cores.distance(middle) < (kerf + WEB) / 2 + TOLERANCE for middle in middles)


def rapids_over_zones(ways: list[list[Point]], sheet: Sheet, kerf: float) -> int:
    zones = shapely.union_all(sheet.keep_outs).buffer(kerf / 2 - TOLERANCE)
    return sum(zones.intersects(shapely.LineString(way)) for way in ways if way)


def travel(runs: list[Run]) -> float:
    ends = [(0.0, 0.0), *(run.moves[-1][-1] for run in runs)]
    return sum(math.dist(end, run.pierce) for end, run in zip(ends, runs, strict=False))


def check(program: Path, sheet: Sheet, machine: str, kerf: float) -> dict[str, float]:
    controller = Controller(machine)
    # Pockets are held against the stock, in stock.py.
    runs = [*dropwhile(lambda run: run.is_milled, controller.read(program.read_bytes()))]
    full = max((run.strength for run in runs), default=0)
    # A router's earlier passes along a slit are shallower too, but deeper than its engraving.
    limit = full / 10 if machine == "grbl-router" else full
    marks = [run for run in runs if run.strength < limit]
    require(runs[: len(marks)] == marks, "the engraving is not first")
    engraved = [shapely.LineString(run.points()) for run in marks]
    drawn = [mark for part in sheet.parts for mark in part.marks if "plasma" not in machine]
    require_covered(drawn, engraved, "engraving")
    require_covered(engraved, drawn, "the drawing under the engraving")

    cuts = identify(runs[len(marks) :], sheet, kerf)
    paths = [path for part in sheet.parts for path in tool_paths(part.material, kerf)]
    loops = [cut.loop.exterior for cut in cuts if cut.loop is not None]
    require_covered(paths, loops, "an edge")
    slits = [slit for part in sheet.parts for slit in part.slits]
    require_covered(slits, [cut.line for cut in cuts if cut.loop is None], "a slit")
    for zone in sheet.keep_outs:
        reach = zone.buffer(kerf / 2 - TOLERANCE)
        require(not any(reach.intersects(cut.line) for cut in cuts), "a cut enters a zone")
    check_order(cuts, machine != "grbl-router")

    by_placement = [cut.run for cut in sorted(cuts, key=lambda cut: cut.part)]
    return {
        "marks": len(marks),
        "loops": len(loops),
        "pierces": len(cuts),
        "lead_ins": sum(c.loop is not None and not c.line.is_closed for c in cuts),
        "cut_length": sum(cut.line.length for cut in cuts),
        "seconds_at_feed": controller.seconds,
        "rapids": controller.rapids,
        "rapids_over_zones": rapids_over_zones(controller.ways, sheet, kerf),
        "tabs": sum(len(cut.run.tabs) for cut in cuts),
        "tabs_that_hold": tabs_that_hold(cuts, sheet, kerf),
        "travel": travel(runs),
        "travel_in_placement_order": travel(marks + by_placement),
    }


def report(
    programs: Sequence[str],
    material: list[Sheet],
    measure: Callable[[Path, Sheet, str, float], Mapping[str, float]],
    machine: str,
    kerf: float,
) -> None:
    """Prints the totals of all sheets, or the first fault."""
    totals: Counter[str] = Counter()
    try:
        for program, sheet in zip(programs, material, strict=True):
            totals.update(measure(Path(program), sheet, machine, kerf))
        print(json.dumps(totals))
    except Fault as fault:
        print(json.dumps({"fault": str(fault)}))


def main(result: str, *lists: str) -> None:
    material = sheets(json.loads(Path(result).read_text()))
    for machine, kerf, *programs in (listed.split(",") for listed in lists):
        report(programs, material, check, machine, float(kerf))


if __name__ == "__main__":
    main(*sys.argv[1:])
