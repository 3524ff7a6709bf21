"""Holds programs with common lines to their rules. It shares no code with tightnest.

    common.py RESULT.json MACHINE KERF PROGRAM...

It takes each run's kerf out of a sheet that is clamped at its right edge, and so sees what falls
free. It prints a line of JSON: the first fault, or what it measured.
"""

import json
import sys
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

import shapely
from check import TOLERANCE, report, tool_paths
from gcode import Controller, Point, Run, require
from sheet import Geometry, Part, Sheet, sheets

#: Material that is thinner than twice this holds nothing.
THREAD = 0.01
#: A cut starts beside a part if it is within a kerf and this of it.
BESIDE = 1.0
#: Cuts that lie this near together for so long are one cut, made twice.
SAME, TWICE = 0.02, 1.0
#: No tab of a beam or a torch is wider.
LONGEST_GAP = 3.0


@dataclass
class Move:
    line: Geometry
    #: The power, or a router's depth.
    strength: float
    is_straight: bool


@dataclass
class Table(Controller):
    #: By the first line of their run.
    log: dict[int, list[Move]] = field(default_factory=lambda: defaultdict(list))

    def move(self, number: int, code: str, words: dict[str, float]) -> None:
        start = self.at
        super().move(number, code, words)
        if self.run and start != self.at:
            strength = -(self.z or 0) if self.machine == "grbl-router" else self.power
            line = shapely.LineString([start, *self.run.moves[-1]])
            self.log[self.run.line].append(Move(line, strength, code == "G1"))


def reachable(part: Part, kerf: float) -> Geometry:
    """Its edges, less the inner corners that are too tight for the tool, and its slits."""
    paths = shapely.union_all(tool_paths(part.material, kerf))
    edges = part.material.boundary.intersection(paths.buffer(kerf / 2 + THREAD))
    return shapely.union_all([edges, *part.slits])


def direction(line: Geometry) -> complex:
    (x, y), (next_x, next_y) = line.coords
    return complex(next_x - x, next_y - y) / float(line.length)


def require_once(moves: list[Move]) -> None:
    """Curves may touch, so only lines are held to a part of their length."""
    bands = [move.line.buffer(SAME, cap_style="flat") for move in moves]
    tree = shapely.STRtree(bands)
    for index, move in enumerate(moves):
        for other in (at for at in tree.query(move.line, "intersects") if at != index):
            shared = move.line.intersection(bands[other]).length
            is_twice = shared > max(TWICE, 0.95 * move.line.length)
            if move.is_straight and moves[other].is_straight:
                turn = direction(move.line) / direction(moves[other].line)
                is_twice = shared > TWICE and abs(turn.imag) < 0.01
            require(not is_twice, f"an edge is cut twice along {move.line.coords[:2]}")


def is_in_hole(point: Geometry, sheet: Sheet) -> bool:
    pieces = (piece for part in sheet.parts for piece in shapely.get_parts(part.material))
    return any(shapely.Polygon(ring).covers(point) for it in pieces for ring in it.interiors)


def check(program: Path, sheet: Sheet, machine: str, kerf: float) -> dict[str, float]:
    table, found = Table(machine), defaultdict[str, float](int)
    runs: list[Run] = table.read(program.read_bytes())
    full = max(run.strength for run in runs)
    materials = [part.material for part in sheet.parts]
    parts = shapely.union_all(materials)
    slits = shapely.union_all([slit for part in sheet.parts for slit in part.slits])
    inside = parts.buffer(kerf / 2 - TOLERANCE).difference(slits.buffer(TOLERANCE))
    zones = shapely.union_all(sheet.keep_outs).buffer(kerf / 2 - TOLERANCE)
    shapely.prepare(inside)
    _, bottom, right, top = sheet.material.bounds
    clamp: Point = (right + 5, (bottom + top) / 2)
    held = sheet.material.union(shapely.box(right - THREAD, bottom, right + 10, top))
    spots = shapely.points([material.point_on_surface().coords[0] for material in materials])
    uncut = [reachable(part, kerf) for part in sheet.parts]
    tree, is_free = shapely.STRtree(materials), [False] * len(materials)
    done: list[Move] = []

    # Engraving and a router's upper passes free nothing.
    for run in (run for run in runs if run.strength == full):
        name, pierce = f"the cut from line {run.line}", shapely.Point(run.pierce)
        moves = [move for move in table.log[run.line] if move.strength == full]
        whole = shapely.LineString(run.points())
        require(not inside.intersects(whole), f"{name} enters a part")
        require(not zones.intersects(whole), f"{name} enters a zone")
        in_kerf = any(move.line.dwithin(pierce, TOLERANCE) for move in done)
        in_scrap = not in_kerf and parts.distance(pierce) > kerf - TOLERANCE / 2
        is_plunge = machine == "grbl-router" and is_in_hole(pierce, sheet)
        is_allowed = in_scrap or in_kerf or is_plunge or slits.dwithin(pierce, TOLERANCE)
        require(is_allowed, f"{name} pierces a finished edge")
        require(not in_scrap or sheet.material.covers(pierce), f"{name} is pierced off the sheet")
        for start in [pierce, shapely.Point(run.moves[0][-1])][: 1 + in_scrap]:
            near = tree.query(start, "dwithin", kerf + BESIDE)
            require(not any(is_free[at] for at in near), f"{name} starts beside a free part")
        # A second cut from one place may lead in from the same pierce.
        done += moves[in_scrap and moves[0].line.coords[0] == run.pierce :]

        through = shapely.MultiLineString([move.line for move in moves])
        swept = whole.buffer(kerf / 2 + TOLERANCE)
        for at in tree.query(swept):
            uncut[at] = uncut[at].difference(swept)
        pieces = shapely.get_parts(held.difference(through.buffer(kerf / 2 + THREAD)))
        (held,) = (piece for piece in pieces if piece.intersects(shapely.Point(clamp)))
        shapely.prepare(held)
        for at, is_held in enumerate(shapely.intersects(held, spots)):
            is_free[at] = not is_held
            require(is_held or uncut[at].is_empty, f"{name} frees a part that is not finished")
        found["pierces"] += 1
        found["in_kerf"] += in_kerf
        found["cut_length"] += through.length

    require_once(done)
    # The tool is nowhere too near, so what is left is true to size.
    gap = 0.0 if machine == "grbl-router" else LONGEST_GAP
    for rest in uncut:
        stretches: list[Geometry] = (
            [*shapely.get_parts(shapely.line_merge(rest))] if rest.length else []
        )
        is_tab = all(it.length < gap for it in stretches) and not all(is_free)
        require(rest.is_empty or is_tab, f"an edge is missed at {rest.representative_point()}")
        found["gaps"] += len(stretches)
    found["free"] += sum(is_free)
    return found


def main(result: str, machine: str, kerf: str, *programs: str) -> None:
    material = sheets(json.loads(Path(result).read_text()))
    report(programs, material, check, machine, float(kerf))


if __name__ == "__main__":
    main(*sys.argv[1:])
