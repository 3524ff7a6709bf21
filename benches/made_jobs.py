"""Jobs that the benchmark makes for itself."""

import json
import math
import random

from harness import DATA, Json

# An inscribed polygon with this many sides comes within 0.13 % of its circle.
DISC_SIDES = 64

# The least radius that holds so many discs of radius 1. Each of these layouts is symmetric about
# its centre, and so balanced.
DISC_OPTIMA = {
    3: 1 + 2 / math.sqrt(3),
    5: 1 + 1 / math.sin(math.pi / 5),
    7: 3.0,
    8: 1 + 1 / math.sin(math.pi / 7),
    19: 1 + math.sqrt(2) + math.sqrt(6),
}


def rectangle(width: float, height: float) -> Json:
    return {"type": "rectangle", "data": {"x_min": 0, "y_min": 0, "width": width, "height": height}}


def square_sheet(side: float) -> list[Json]:
    return [{"id": 0, "stock": 1, "shape": rectangle(side, side)}]


def discs(count: int) -> Json:
    angles = (math.tau * corner / DISC_SIDES for corner in range(DISC_SIDES))
    shape = {"type": "simple_polygon", "data": [[math.cos(a), math.sin(a)] for a in angles]}
    items = [{"id": 0, "demand": count, "shape": shape}]
    return {"name": f"discs{count}", "goal": "circle", "items": items}


def discs_on_a_sheet() -> Json:
    """Discs of diameter 50, as polygons around them. Staggered rows hold 429 or more."""
    radius = 25 / math.cos(math.pi / DISC_SIDES)
    angles = (math.tau * (corner + 0.5) / DISC_SIDES for corner in range(DISC_SIDES))
    ring = [[round(radius * f(angle), 6) for f in (math.cos, math.sin)] for angle in angles]
    items = [{"id": 0, "demand": 500, "shape": {"type": "simple_polygon", "data": ring}}]
    return {"name": "discs", "goal": "fill", "bins": square_sheet(1000), "items": items}


def many_trousers(times: int, height: float) -> Json:
    job: Json = json.loads((DATA / "strip/trousers.json").read_bytes())
    items = [item | {"demand": item["demand"] * times} for item in job["items"]]
    return {
        "name": f"trousers{times}",
        "strip_height": job["strip_height"] * height,
        "items": items,
    }


def random_polygons(count: int) -> Json:
    draw = random.Random(count).random
    items = []
    for index in range(count):
        corners, width, height = 5 + int(16 * draw()), 20 + 60 * draw(), 20 + 60 * draw()
        spokes = [
            (math.tau * (i + 0.8 * draw()) / corners, 0.6 + 0.4 * draw()) for i in range(corners)
        ]
        ring = [[width * r * math.cos(angle), height * r * math.sin(angle)] for angle, r in spokes]
        shape = {"type": "simple_polygon", "data": ring}
        items.append(
            {"id": index, "demand": 1, "allowed_orientations": [0, 90, 180, 270], "shape": shape}
        )
    return {"name": f"polygons{count}", "strip_height": 1250, "items": items}


def random_rectangles(count: int) -> Json:
    # Of Python's generator, only `random` itself is promised to stay the same.
    draw = random.Random(count).random
    items = []
    for index in range(count):
        width, height, mass = (round(5 + 35 * draw()) for _ in range(3))
        items.append({"id": index, "demand": 1, "mass": mass, "shape": rectangle(width, height)})
    return {"name": f"random{count}", "goal": "circle", "items": items}


def many_kinds(count: int) -> list[Json]:
    """So many polygons, and so many rectangles, for any number of sheets."""
    draw, polygons = random.Random(count).random, random_polygons(count)["items"]
    sizes = ((round(50 + 550 * draw()), round(50 + 350 * draw())) for _ in polygons)
    panels = [item | {"shape": rectangle(*next(sizes))} for item in polygons]
    return [
        {"name": f"{name}{count}", "bins": [{"id": 0, "shape": sheet}], "items": items}
        for name, sheet, items in [
            ("polygons", rectangle(1000, 500), polygons),
            ("rectangles", rectangle(2500, 1250), panels),
        ]
    ]


def loose_framed_square() -> Json:
    job: Json = json.loads((DATA / "puzzles/framed_square.json").read_bytes())
    return job | {"name": "framed_square_104", "bins": square_sheet(104)}


def diagonal_bar() -> Json:
    items = [{"id": 0, "demand": 1, "shape": rectangle(130, 5)}]
    return {"name": "bar", "goal": "fill", "bins": square_sheet(100), "items": items}


def square_of_mass(mass: float) -> Json:
    items = [{"id": 0, "demand": 2, "mass": mass, "shape": rectangle(1, 1)}]
    return {"name": "square", "goal": "circle", "items": items}
