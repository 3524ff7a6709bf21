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


def random_rectangles(count: int) -> Json:
    # Of Python's generator, only `random` itself is promised to stay the same.
    draw = random.Random(count).random
    items = []
    for index in range(count):
        width, height, mass = (round(5 + 35 * draw()) for _ in range(3))
        items.append({"id": index, "demand": 1, "mass": mass, "shape": rectangle(width, height)})
    return {"name": f"random{count}", "goal": "circle", "items": items}


def loose_framed_square() -> Json:
    job: Json = json.loads((DATA / "puzzles/framed_square.json").read_bytes())
    return job | {"name": "framed_square_104", "bins": square_sheet(104)}


def diagonal_bar() -> Json:
    items = [{"id": 0, "demand": 1, "shape": rectangle(130, 5)}]
    return {"name": "bar", "goal": "fill", "bins": square_sheet(100), "items": items}


def square_of_mass(mass: float) -> Json:
    items = [{"id": 0, "demand": 2, "mass": mass, "shape": rectangle(1, 1)}]
    return {"name": "square", "goal": "circle", "items": items}
