"""Takes from a model of the stock what a router's bits would. It shares no code with tightnest.

    stock.py RESULT.json SETUP

SETUP is JSON: the `kerf`, `depth`, `step_down` and `tab_height` in millimetres, the `finest` end
mill, `dogbones`, and for each of the `sheets` its programs in order, as pairs of a bit and a file.
It prints a line of JSON: the first fault, or what it measured.

The stock is a height at each of many points: 0.05 mm to both sides of every wall, closely spaced
in pockets, and nearer together than a bit is wide everywhere else. Each must end no deeper than the
drawing allows, and as deep as that asks wherever a bit can reach.
"""

import json
import math
import re
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from gcode import Controller, Fault, require
from sheet import Geometry, Json, flattened

Array = Any
Level = tuple[float, Geometry]

TOLERANCE = 0.05
#: Depths that differ by less are the same. A ramp is taken in steps that are no higher than STAIR.
SAME, STAIR = 0.002, 0.1
NOTHING = shapely.Polygon()


@dataclass
class Copy:
    material: Geometry
    #: Each depth, with all that is to be at least so deep.
    levels: list[Level]
    #: The round pockets and holes, which a drill of their size makes whole.
    rounds: list[Level]


def grown(area: Geometry, by: float) -> Geometry:
    return area.buffer(by, quad_segs=48)


def floors(loops: list[tuple[Json, Geometry]]) -> list[Level]:
    """A loop in one of its own kind is an island, and a shallower one stays standing."""
    done: list[tuple[Json, Geometry, float, float | None]] = []
    for kind, area in sorted(loops, key=lambda loop: -loop[1].area):
        around = [other for other in done if grown(other[1], 0.01).covers(area)]
        outer_kind, _, outer_depth, beyond = around[-1] if around else (None, None, 0.0, None)
        if kind == outer_kind and beyond is not None:
            done.append((kind, area, beyond if beyond < outer_depth else 0, None))
        else:
            done.append((kind, area, kind[1], outer_depth))
    found = []
    for _, area, depth, _ in done:
        standing = [it[1] for it in done if it[2] < depth and grown(area, 0.01).covers(it[1])]
        found.append((depth, area.difference(shapely.union_all(standing or [NOTHING]))))
    return found


def copy_of(item: Json, placement: Json, scale: float, setup: Json) -> Copy:
    turn = np.exp(1j * math.radians(placement["rotation"]))
    shift = complex(*placement["translation"]) * scale
    outlines, holes, loops, grooves = [], [], [], []
    for path in item["paths"]:
        drawn = np.array([complex(*point) for point in flattened(path, scale)])
        points = (drawn.conj() if placement["mirrored"] else drawn) * turn + shift
        line = shapely.LineString(np.column_stack([points.real, points.imag]))
        # A mirrored copy lies face down, and a pocket that is too deep or of no depth is not cut.
        depth = 0 if placement["mirrored"] else path.get("depth", 0) * scale
        depth = depth if depth < setup["depth"] else 0
        if path["role"] == "outline":
            outlines.append(shapely.Polygon(line))
        elif path["role"] == "hole":
            holes.append(shapely.Polygon(line))
        elif line.is_closed:
            loops.append(((path.get("layer"), depth), shapely.Polygon(line)))
        else:
            grooves.append((depth, grown(line, setup["kerf"] / 2)))
    material = shapely.union_all(outlines).difference(shapely.union_all(holes or [NOTHING]))
    sunk = [floor for floor in floors(loops) + grooves if floor[0] > 0]
    levels = [
        (depth, shapely.union_all([area for deep, area in sunk if deep >= depth]) & material)
        for depth in sorted({depth for depth, _ in sunk})
    ]
    # A blind hole that lies wholly in a window has nothing to take from the part.
    all_loops = [floor for floor in sunk if floor[1].intersects(material)]
    all_loops += [(setup["depth"], hole) for hole in holes]
    rounds = [
        (depth, area)
        for depth, area in all_loops
        if 4 * math.pi * area.area > 0.99 * area.length**2 and area.area > 0.7
        if area.length < math.pi * (setup["kerf"] + TOLERANCE)
    ]
    return Copy(material, levels, rounds)


def square_corners(void: Geometry) -> Iterator[tuple[complex, complex]]:
    """Those of 60° to 150°, each with the direction into it."""
    for ring in shapely.get_rings(shapely.get_parts(shapely.orient_polygons(void.simplify(0.004)))):
        points = np.array(ring.coords[:-1]) @ [1, 1j]
        before, after = points - np.roll(points, 1), np.roll(points, -1) - points
        for point, ahead, turn in zip(points, after, np.angle(after / before), strict=True):
            if 30.5 < math.degrees(turn) < 119.5:
                yield point, ahead / abs(ahead) * np.exp(0.5j * (math.pi - turn))


def dot(at: complex) -> Geometry:
    return shapely.Point(at.real, at.imag)


def opened(room: Geometry, bit: float) -> Geometry:
    return grown(grown(room, 0.003 - bit / 2), bit / 2)


def bounds_of(copy: Copy, setup: Json) -> tuple[list[Level], list[Level], list[complex]]:
    """How deep places must be and may be, and the innermost points of dogbones."""
    kerf, material = setup["kerf"], copy.material
    channel = grown(material, kerf).difference(material)
    narrowed = grown(material, kerf - 2 * TOLERANCE).difference(grown(material, -0.001))
    outside = grown(material, 4 * kerf).difference(material)
    cut = opened(outside, kerf) & channel
    must, may = [(setup["depth"] - setup["tab_height"], cut)], [(setup["depth"], channel)]
    tips = []
    voids = [(depth, level, level | narrowed) for depth, level in copy.levels]
    for depth, void, room in [*voids, (setup["depth"], outside, outside)]:
        corners, reached = [], opened(room, kerf)
        for at, inward in square_corners(void):
            corners.append(grown(dot(at), 1.1 * kerf))
            if setup["dogbones"] and reached.distance(dot(at)) > TOLERANCE:
                may.append((depth, grown(dot(at + inward * kerf / 2), kerf / 2)))
                if reached.distance(dot(at)) < 0.51 * kerf:
                    tips.append(at + inward * 2 * TOLERANCE)
                    must.append((depth, grown(dot(tips[-1]), 1.1 * TOLERANCE)))
        fine = opened(room, setup["finest"]).difference(shapely.union_all(corners or [NOTHING]))
        if void is not outside:
            must.append((depth, (reached | grown(fine, -TOLERANCE)) & void))
            may.append((depth, void))
    may += [(depth, area) for depth, area in copy.rounds]
    return must + copy.rounds, may, tips


def lattice(area: Geometry, pitch: float) -> Array:
    found = [np.zeros(0, complex)]
    for piece in shapely.get_parts(area) if not area.is_empty else []:
        left, bottom, right, top = piece.bounds
        xs, ys = np.meshgrid(np.arange(left, right, pitch), np.arange(bottom, top, pitch))
        found.append((xs + 1j * ys)[shapely.contains_xy(piece, xs, ys)])
    return np.concatenate(found)


class Stock:
    def __init__(self, copies: list[Copy], setup: Json) -> None:
        self.setup, self.copies, self.plunges = setup, copies, 0
        bounds = [bounds_of(copy, setup) for copy in copies]
        must = [(depth, grown(area, -TOLERANCE)) for it in bounds for depth, area in it[0]]
        may = [(depth, grown(area, TOLERANCE)) for it in bounds for depth, area in it[1]]
        tips = [tip for it in bounds for tip in it[2]]
        whole = grown(shapely.union_all([copy.material for copy in copies]).envelope, 20)
        points = [np.array(tips, complex), lattice(whole, 0.6 * setup["finest"])]
        points += [lattice(area, 0.3) for _, area in must]
        for area, by in [(it[1], -0.002) for it in must] + [(it[1], 0.002) for it in may]:
            points.append(shapely.get_coordinates(grown(area, by).segmentize(0.5)) @ [1, 1j])
        self.points = np.sort(np.concatenate(points))
        self.xs, self.ys = self.points.real.copy(), self.points.imag.copy()
        self.must, self.may = self.painted(must), self.painted(may)
        self.depths = np.zeros(len(self.points))
        #: The copy that each point is well inside, and those whose outlines are begun.
        self.owners = self.painted([(n, grown(c.material, -0.1)) for n, c in enumerate(copies, 1)])
        self.outlines = [shapely.Polygon(copy.material.exterior) for copy in copies]
        self.begun: set[int] = set()

    def painted(self, levels: list[Level]) -> Array:
        depths = np.zeros(len(self.points))
        for depth, area in (level for level in levels if not level[1].is_empty):
            near = self.within(*area.bounds)
            shapely.prepare(area)
            inside = near[shapely.contains_xy(area, self.xs[near], self.ys[near])]
            depths[inside] = np.maximum(depths[inside], depth)
        return depths

    def within(self, left: float, bottom: float, right: float, top: float) -> Array:
        first, last = np.searchsorted(self.xs, [left, right])
        ys = self.ys[first:last]
        return first + np.flatnonzero((ys >= bottom) & (ys <= top))

    def sweep(self, way: "Way", radius: float, depth: float) -> float:
        """Gives the most that the bit has bitten into, away from its very edge."""
        middle, reach = way.at(0.5), way.length() / 2 + radius
        near = self.within(
            *(it + by for by in (-reach, reach) for it in (middle.real, middle.imag))
        )
        distances = way.distances(self.points[near])
        under, well_under = near[distances <= radius], near[distances <= radius - TOLERANCE]
        bite = float(np.max(depth - self.depths[well_under], initial=0))
        bitten = self.owners[under[self.depths[under] < depth - SAME]]
        require(not self.begun & set(np.unique(bitten)), "it mills a part after its outline")
        self.depths[under] = np.maximum(self.depths[under], depth)
        return bite

    def run(self, program: Path, bit: float) -> None:
        Controller("grbl-router").read(program.read_bytes())
        at, depth = 0j, -math.inf
        for number, line in enumerate(program.read_text().splitlines(), 1):
            if not re.match("G[0-3] ", line):
                continue
            words = {word[0]: float(word[1:]) for word in line.split()}
            to, below = (
                complex(words.get("X", at.real), words.get("Y", at.imag)),
                -words.get("Z", -depth),
            )
            centre = at + complex(words.get("I", 0), words.get("J", 0))
            try:
                if max(depth, below) > 0:
                    self.move(Way(at, to, centre, int(words["G"])), bit, depth, below)
            except Fault as fault:
                raise Fault(f"{program}, line {number}: {fault}") from None
            at, depth = to, below

    def move(self, way: "Way", bit: float, depth: float, below: float) -> None:
        is_upright = way.length() == 0
        count = 1 if is_upright else max(1, math.ceil(abs(below - depth) / STAIR))
        bite = 0.0
        for step in range(count):
            deepest = max(depth + (below - depth) * (step + end) / count for end in (0, 1))
            bite = max(
                bite, self.sweep(way.between(step / count, (step + 1) / count), bit / 2, deepest)
            )
        require(way.code != 0 or bite < SAME, "a rapid move goes through the stock")
        # After a tab, the bit goes down through what the passes before have left of it.
        most = self.setup["step_down"] + self.setup["tab_height"]
        require(bite < most + SAME, f"it takes {bite:.3f} mm at once")
        self.plunges += is_upright and bite > SAME
        if below > self.setup["depth"] - SAME and way.length() > 4 * bit:
            middle = dot(way.at(0.5))
            gaps = shapely.distance(self.outlines, middle)
            self.begun |= {n for n, gap in enumerate(gaps, 1) if 0 < gap < bit / 2 + TOLERANCE}

    def check(self) -> None:
        faults = {"too deep": self.depths - self.may, "not deep enough": self.must - self.depths}
        for fault, excess in faults.items():
            worst = int(np.argmax(excess))
            place = f"({self.xs[worst]:.2f}, {self.ys[worst]:.2f})"
            require(excess[worst] < SAME, f"{place} is {fault} by {excess[worst]:.3f} mm")


@dataclass
class Way:
    """A line, or an arc if the code is 2 or 3."""

    start: complex
    end: complex
    centre: complex
    code: int

    def sweep(self) -> float:
        turn = 1 if self.code == 3 else -1
        angle = np.angle((self.end - self.centre) / (self.start - self.centre))
        return float(turn * ((turn * angle) % math.tau or math.tau))

    def length(self) -> float:
        if self.code < 2:
            return abs(self.end - self.start)
        return abs(self.sweep() * (self.start - self.centre))

    def at(self, share: Array) -> Array:
        if self.code < 2:
            return self.start + (self.end - self.start) * share
        return self.centre + (self.start - self.centre) * np.exp(1j * self.sweep() * share)

    def between(self, first: float, last: float) -> "Way":
        return Way(self.at(first), self.at(last), self.centre, self.code)

    def distances(self, points: Array) -> Array:
        if self.code < 2:
            shares = ((points - self.start) / (self.end - self.start or 1)).real
        else:
            angles = np.angle((points - self.centre) / (self.start - self.centre))
            shares = (angles * np.sign(self.sweep())) % math.tau / abs(self.sweep())
        along = abs(points - self.at(np.clip(shares, 0, 1)))
        return np.minimum(along, abs(points - self.start))


def simulate(result: Json, setup: Json) -> Counter[str]:
    scale = 25.4 if result["job"].get("units") == "in" else 1
    items = {item["id"]: item for item in result["job"]["items"]}
    totals: Counter[str] = Counter()
    for layout, programs in zip(result["layouts"], setup["sheets"], strict=True):
        copies = [copy_of(items[p["item"]], p, scale, setup) for p in layout["placements"]]
        stock = Stock(copies, setup)
        for bit, program in programs:
            stock.run(Path(program), bit)
        stock.check()
        totals.update(plunges=stock.plunges, points=len(stock.points))
        depths = np.unique(stock.depths[stock.owners > 0].round(3))
        totals.update({f"{depth:g} deep": 1 for depth in depths if depth > 0})
    return totals


def main(result: str, setup: str) -> None:
    try:
        print(json.dumps(simulate(json.loads(Path(result).read_text()), json.loads(setup))))
    except Fault as fault:
        print(json.dumps({"fault": str(fault)}))


if __name__ == "__main__":
    main(*sys.argv[1:])
