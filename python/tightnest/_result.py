"""A layout: where its parts lie, and its outputs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property, partial
from pathlib import Path
from typing import Any, Literal, TypeAlias

from . import _files, _native
from ._diagnostics import NestingWarning, show
from ._options import Length, Name

Point: TypeAlias = tuple[float, float]
Size: TypeAlias = Length | tuple[Length, Length]
Format: TypeAlias = Literal[
    "json",
    "dxf",
    "svg",
    "picture",
    "report",
    "quote",
    "gcode",
    "offcut-json",
    "offcut-dxf",
    "offcut-svg",
]


@dataclass(frozen=True)
class Outline:
    """One connected piece. Its rings may run either way, and do not repeat their first point."""

    outer: list[Point]
    holes: list[list[Point]]

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """For `shapely.geometry.shape` and its like."""
        rings = [[*ring, *ring[:1]] for ring in [self.outer, *self.holes]]
        return {"type": "Polygon", "coordinates": rings}


@dataclass(frozen=True)
class Placement:
    """One copy of an item: mirrored, then turned anticlockwise by degrees, then shifted."""

    item: int
    name: str | None
    mirrored: bool
    rotation: float
    translation: Point
    _index: int = field(repr=False, compare=False)
    _sheet: Callable[[], list[list[tuple[list[Point], list[list[Point]]]]]] = field(
        repr=False, compare=False
    )

    def outlines(self) -> list[Outline]:
        """The polygons that were nested, where they lie. They enclose the part's true curves."""
        return [Outline(*rings) for rings in self._sheet()[self._index]]


@dataclass(frozen=True)
class Sheet:
    """One piece of material in use: a sheet of the job's `bin`, or the strip, circle or box."""

    bin: int | None
    name: str | None
    bounds: tuple[Point, Point]
    placements: list[Placement] = field(repr=False)
    material: str | None = None
    thickness: float | None = None


@dataclass(frozen=True)
class Unplaced:
    """Copies that lie on no sheet: too large for the material, or else without room."""

    item: int
    name: str | None
    count: int
    too_large: bool


class Result:
    """A layout that has passed the exact test, from `nest` or `read_result`.

    Lengths are in its `units`. The job, the method, `seed`, `threads` and `work` repeat it.
    """

    density: float
    fingerprint: str
    units: str | None
    seed: int
    threads: int
    work: int
    unplaced: list[Unplaced]
    warnings: list[NestingWarning]

    def __init__(self, solution: _native.Solution, inputs: Sequence[Path]) -> None:
        self._solution = solution
        self._inputs = [path.absolute() for path in inputs]
        self.density, self.fingerprint, self.units = solution.figures()
        self.seed, self.threads, self.work = solution.search()
        self.unplaced = [Unplaced(*left) for left in solution.left_over()]
        self.warnings = solution.warnings()

    @cached_property
    def sheets(self) -> list[Sheet]:
        """In the order of their numbers in files and reports."""
        sheets = []
        for number, (bin_id, name, bounds, parts, material) in enumerate(self._solution.sheets()):
            outlines = cache(partial(self._solution.outlines, number))
            placements = [Placement(*part, index, outlines) for index, part in enumerate(parts)]
            sheets.append(Sheet(bin_id, name, bounds, placements, *material))
        return sheets

    @cached_property
    def patterns(self) -> list[list[int]]:
        """For each different sheet, the indices of the `sheets` that are cut like it."""
        return self._solution.patterns()

    def to_json(self) -> str:
        """The text of the result file."""
        return self.render("json")[0]

    def render(
        self,
        format: Format,
        *,
        per_sheet: bool = False,
        per_pattern: bool = False,
        min_offcut: Size | None = None,
        rectangular_offcuts: bool = False,
        parting_cuts: bool = False,
    ) -> list[str]:
        """The text of each file in a format. Programs and offcuts have a file for each sheet.

        With `per_pattern` they, and drawings, have one for each of the `patterns`.
        """
        split = (per_sheet, per_pattern, _offcuts(min_offcut, rectangular_offcuts, parting_cuts))
        texts, warnings = self._solution.render(format, split)
        show(warnings)
        return texts

    def write(
        self,
        path: Name,
        format: Format | None = None,
        *,
        per_sheet: bool = False,
        per_pattern: bool = False,
        min_offcut: Size | None = None,
        rectangular_offcuts: bool = False,
        parting_cuts: bool = False,
    ) -> list[Path]:
        """Writes an output whole or not at all, by default in the format of its extension.

        Gives the files. Where there are several, they are `NAME-1.EXT`, `NAME-2.EXT` and so on.
        With `per_pattern` there is one for each different sheet, with its count: `NAME-1-x40.EXT`.
        A program for another router bit comes before that of its sheet: `NAME-1-bit-5mm.EXT`.
        """
        name = Path(path)
        split = (per_sheet, per_pattern, _offcuts(min_offcut, rectangular_offcuts, parting_cuts))
        with _files.drafts_for(name) as folder:
            drafts, is_series, warnings = self._solution.write(name, format, split, folder)
            written = _files.put_in_place(drafts, name, self._inputs)
        show([*warnings, *_files.stale(name, written, is_series)])
        return written

    def write_stock(
        self,
        path: Name,
        *,
        min_offcut: Size | None = None,
        rectangular_offcuts: bool = False,
        parting_cuts: bool = False,
    ) -> list[Path]:
        """Writes the list that was given as `stock`, less the sheets used and with their offcuts.

        Gives the files: the drawings of the offcuts that are no rectangles, and last the list.
        """
        name, offcuts = Path(path), _offcuts(min_offcut, rectangular_offcuts, parting_cuts)
        with _files.drafts_for(name) as folder:
            return _files.replace(self._solution.write_stock(name, offcuts, folder), self._inputs)

    def _repr_svg_(self) -> str | None:
        split = (False, False, _offcuts(None, False, False))
        return next(iter(self._solution.render("picture", split)[0]), None)

    def __repr__(self) -> str:
        return f"<Result: {self._solution.summary()}>"


def _offcuts(
    least: Size | None, is_rectangle: bool, is_parted: bool
) -> tuple[str | None, bool, bool]:
    sides = least if isinstance(least, tuple) else (least,)
    return None if least is None else "x".join(map(str, sides)), is_rectangle, is_parted
