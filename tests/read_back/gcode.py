"""Follows a program as a controller would. It holds every line to grbl's limits."""

import math
import re
from dataclasses import dataclass, field

Point = tuple[float, float]

#: How far the chords that stand for a curve stray from it, in millimetres.
SAG = 0.002
LONGEST_LINE = 79
RADIUS_ERROR = 0.005
WORD = re.compile(r"([A-Z$])(-?\d+(?:\.\d{1,3})?)")
GRBL_CODES = {f"G{number}" for number in (0, 1, 2, 3, 4, 17, 21, 38.2, 40, 90, 91.1, 92, 94)}
GRBL_CODES |= {f"M{number}" for number in (2, 3, 4, 5, 8, 9)}
LINUXCNC_CODES = GRBL_CODES | {"G49", "G64", "G80", "G92.1", "G97", "M52", "M67", "M68"}
#: QtPlasmaC's word for the feed of its material, and that of the material which is assumed.
MATERIAL_FEED = ("F#<_hal[plasmac.cut-feed-rate]>", "F2500")


class Fault(Exception):
    """What is wrong with a program."""


def require(holds: object, otherwise: str) -> None:
    if not holds:
        raise Fault(otherwise)


def arc(start: Point, end: Point, centre: Point, is_anticlockwise: bool) -> list[Point]:
    """The points after the start. An arc that ends at its start is a whole circle."""
    first, last = (math.atan2(y - centre[1], x - centre[0]) for x, y in (start, end))
    turn = 1 if is_anticlockwise else -1
    sweep = (turn * (last - first)) % math.tau or math.tau
    radius = math.dist(start, centre)
    count = math.ceil(sweep * math.sqrt(radius / (8 * SAG)))
    angles = (first + turn * sweep * step / count for step in range(1, count))
    return [
        (centre[0] + radius * math.cos(a), centre[1] + radius * math.sin(a)) for a in angles
    ] + [end]


@dataclass
class Run:
    """What the tool does in the material between two rapid moves."""

    line: int
    pierce: Point
    moves: list[list[Point]] = field(default_factory=list)
    #: The greatest power, or a router's greatest depth.
    strength: float = 0
    #: The stretches along which a router stays up, in the pass that goes deepest.
    tabs: list[list[Point]] = field(default_factory=list)
    #: Whether it is fed from above the material, as a router's pockets and drilled holes are.
    is_milled: bool = False

    def points(self) -> list[Point]:
        return [self.pierce, *(point for move in self.moves for point in move)]


@dataclass
class Controller:
    machine: str
    runs: list[Run] = field(default_factory=list)
    run: Run | None = None
    at: Point = (0, 0)
    z: float | None = None
    #: The lowest that a router has been fed where it stands.
    drilled: float = 0
    feed: float = 0
    power: float = 0
    is_on: bool = False
    codes: set[str] = field(default_factory=set)
    #: The share of the feed that QtPlasmaC is told to keep to.
    throttle: float = 1
    #: The time of dwells and of moves at a feed, and the length of the other moves.
    seconds: float = 0
    rapids: float = 0
    #: The rapid moves before each run.
    ways: list[list[Point]] = field(default_factory=lambda: [[]])

    def read(self, program: bytes) -> list[Run]:
        require(program.isascii() and program.endswith(b"\n"), "it is not lines of ASCII")
        for number, line in enumerate(program.decode().split("\n")[:-1], 1):
            try:
                self.obey(number, line)
            except Fault as fault:
                raise Fault(f"line {number}, {line}: {fault}") from None
        require("M2" in self.codes, "it has no end")
        return [run for run in self.runs if run.moves]

    def obey(self, number: int, line: str) -> None:
        require(len(line) + 1 <= LONGEST_LINE, "the line is too long")
        require(line.isprintable() and not re.search("[?!~%]", line), "it has a real-time byte")
        require("M2" not in self.codes, "it follows the end")
        line = line.replace(*MATERIAL_FEED) if self.machine == "linuxcnc-plasma" else line
        found = [WORD.fullmatch(word) for word in re.sub(r"\([^()]*\)", "", line).split()]
        require(all(found), "it is not plain words")
        codes = {word[0] for word in found if word and word[1] in "GM"}
        words = {word[1]: float(word[2]) for word in found if word and word[1] not in "GM"}
        is_grbl = self.machine.startswith("grbl")
        require(codes <= (GRBL_CODES if is_grbl else LINUXCNC_CODES), "the code is refused")
        require(set(words) <= set("XYZIJFSP" + ("" if is_grbl else "$EQ")), "the word is refused")
        self.codes |= codes
        self.feed, self.power = words.get("F", self.feed), words.get("S", self.power)
        if codes & {"M3", "M4", "M5"}:
            self.is_on = "M5" not in codes
            self.run = self.run if self.is_on else None
        require(not ("M2" in codes and self.is_on), "the tool is on at the end")
        self.seconds += words["P"] if "G4" in codes else 0
        if codes & {"M67", "M68"}:
            self.throttle = words["Q"] / 100 or 1
        if "G92" in codes:
            self.z = words["Z"]
        elif words.keys() & set("XYZ"):
            require({"G21", "G90", "G17"} <= self.codes and len(codes) == 1, "a mode is unset")
            self.move(number, codes.pop(), words)

    def move(self, number: int, code: str, words: dict[str, float]) -> None:
        start, end = self.at, (words.get("X", self.at[0]), words.get("Y", self.at[1]))
        rise = abs(words["Z"] - (self.z or 0)) if "Z" in words else 0
        self.at, self.z = end, words.get("Z", self.z)
        is_router = self.machine == "grbl-router"
        if start != end or (is_router and code != "G0"):
            self.drilled = min(self.drilled, self.z or 0) if start == end else 0
        if code in ("G0", "G38.2"):
            # A spindle may turn, above the material.
            require(is_router or not self.is_on, "the torch is on for a rapid move")
            if code == "G0" and self.machine in ("grbl-router", "grbl-plasma"):
                require(self.z is not None and self.z > self.drilled, "a rapid move is too low")
                require("Z" not in words or start == end, "a rapid move slopes")
            self.run = None
            self.ways[-1] += [start, end] if start != end else []
            self.rapids += math.dist(start, end) + rise
            return
        require(self.feed > 0, "there is no feed")
        points = [end] if start != end else []
        if code != "G1":
            centre = (start[0] + words["I"], start[1] + words["J"])
            error = abs(math.dist(start, centre) - math.dist(end, centre))
            require(error <= RADIUS_ERROR, "the radii differ")
            points = arc(start, end, centre, code == "G3")
        length = sum(map(math.dist, [start, *points], points)) + rise
        self.seconds += 60 * length / (self.feed * self.throttle)
        if not self.is_on:
            require(not points and not is_router, "the tool is off for a cut")
            return
        if self.run is None:
            self.run = Run(number, start)
            self.run.is_milled = is_router and (self.z or 0) > 0
            self.runs.append(self.run)
            self.ways.append([])
        if is_router and -(self.z or 0) > self.run.strength:
            self.run.tabs = []
        elif is_router and -(self.z or 0) < self.run.strength:
            self.run.tabs += [[start]] if "Z" in words else []
            self.run.tabs[-1] += points
        self.run.strength = max(self.run.strength, -(self.z or 0) if is_router else self.power)
        self.run.moves += [points] if points else []
