"""A valid but awkward job for each seed, with the options to nest it by."""

from dataclasses import dataclass
from random import Random
from typing import Any

import shapes
from shapes import Shape

Json = dict[str, Any]

SEARCHES = [
    *[("squeeze", goal) for goal in ["strip", "sheets", "fill"] * 3 + ["circle", "box"] * 2],
    ("rotational", "fill"),
    ("crystal", "fill"),
    ("exact-fit", "fill"),
    ("exact-fit", "strip"),
    ("weighted", "circle"),
    ("compaction", "box"),
]
ANGLES = [None, None, [], [0, 180], [90], [0, 90, 180, 270], [0, 45], [-30, 17.3, 400], [0.001, 0]]


@dataclass
class Case:
    job: Json
    options: list[str]
    # Whether to nest it again in the least memory that it takes.
    is_short_of_memory: bool


def case(seed: int) -> Case:
    random = Random(seed)
    method, goal = random.choice(SEARCHES)
    size = random.choice([0.024, 1, 24, 24, 33.3, 240, 2400, 240_000])
    job: Json = {"goal": goal, "items": [item(random, goal, size, id) for id in ids(random, 5)]}
    # The papers' methods take one sheet, and no zones or distances.
    is_bare = method != "squeeze"
    if not is_bare:
        for field in ["spacing", "margin"]:
            job[field] = size * random.choice([0, 0, 0, 1e-5, 1 / 24, 1 / 24, 0.3])
        job["parts_in_holes"] = random.random() < 0.9
    if goal == "strip":
        job["strip_height"] = size * random.choice([1, 1, 1.5, 2, 10]) + 2 * job.get("margin", 0)
    elif goal == "box" and random.random() < 0.5:
        job["aspect"] = random.choice([1, 1.5, 1 / 3, 20])
    elif goal in ("sheets", "fill"):
        job["bins"] = [sheet(random, size, id, is_bare) for id in ids(random, 1 if is_bare else 3)]
    if 24 <= size <= 2400 and random.random() < 0.3:
        job["units"] = random.choice(["mm", "in"])
    work = random.choice([0, 10, 100, 100, 500, 700] if method == "squeeze" else [0, 5, 20, 60])
    if "bins" in job and not is_bare and random.random() < 0.25:
        work = make_large(random, job)
    options = f"--method {method} --work {work} --seed {seed} --threads {random.choice([1, 1, 2])}"
    return Case(job, options.split(), random.random() < 0.15)


def make_large(random: Random, job: Json) -> int:
    """Makes the job an order of many sheets, and gives work enough for its first patterns."""
    times = random.choice([10, 10, 30])
    for part in job["items"]:
        part["demand"] = part["demand"] * times + random.choice([0, 0, 1, 7])
    for stock in job["bins"]:
        stock["stock"] = stock["stock"] and stock["stock"] * random.choice([1, times, 4 * times])
    return random.choice([500, 3_000, 12_000])


def ids(random: Random, most: int) -> list[int]:
    return random.sample(range(20), random.randint(1, most))


def item(random: Random, goal: str, size: float, id: int) -> Json:
    own_size = size * random.choice([1, 1, 1, 1 / 2, 1 / 2, 1 / 3, 1 / 4, 1 / 100, 3])
    shape = shapes.drawn(random, shapes.PARTS, own_size)
    x, y = origin(random, size)
    fields = {
        "id": id,
        "demand": random.choice([1, 1, 1, 1, 2, 2, 2, 3, 3, 6, 13]),
        "shape": spelt(shape, x, y),
        "allowed_orientations": random.choice(ANGLES),
        "mirror": random.random() < 0.3,
    }
    if goal in ("sheets", "fill") and random.random() < 0.3:
        fields["min_quality"] = random.randint(1, 3)
    if goal == "fill" and random.random() < 0.5:
        fields["value"] = random.choice([0, 1, 1, 2.5, 1e6])
    if goal == "circle" and random.random() < 0.5:
        fields["mass"] = random.choice([0.001, 1, 1, 30, 1000])
        if random.random() < 0.5:
            fields["centre_of_mass"] = [at + random.uniform(0, own_size) for at in (x, y)]
    return fields


def sheet(random: Random, size: float, id: int, is_bare: bool) -> Json:
    width, height = (size * random.choice([1, 1, 2, 3, 10]) for _ in range(2))
    shape = [[shapes.untidy(random, shapes.rectangle(0, 0, width, height))]]
    if random.random() < 0.4:
        shape = shapes.drawn(random, shapes.SHEETS, 2 * width)
    x, y = origin(random, size)
    fields: Json = {"id": id, "shape": spelt(shape, x, y), "stock": 1}
    if is_bare:
        return fields
    zones = [
        {
            "quality": random.randint(0, 3),
            "shape": spelt(
                shapes.drawn(random, shapes.PARTS, size * random.choice([0.25, 1, 2])),
                x + width * random.choice([-0.1, 0, 0.25, 0.5]),
                y + height * random.choice([-0.1, 0, 0.25, 0.5]),
            ),
        }
        for _ in range(random.choice([0, 0, 1, 3]))
    ]
    stock, cost = random.choice([None, 1, 2]), random.choice([None, None, 0, 1, 85])
    return fields | {"stock": stock, "cost": cost, "zones": zones}


def origin(random: Random, size: float) -> tuple[float, float]:
    reach = size * random.choice([0, 0, 1, 100])
    return random.uniform(-reach, reach), random.uniform(-reach, reach)


def spelt(shape: Shape, x: float, y: float) -> Json:
    """The shape, moved, as a job file holds it."""
    shape = shapes.mapped(shape, lambda own_x, own_y: (own_x + x, own_y + y))
    polygons = [{"outer": outer, "inner": holes} for outer, *holes in shape]
    if len(polygons) > 1:
        return {"type": "multi_polygon", "data": polygons}
    if polygons[0]["inner"]:
        return {"type": "polygon", "data": polygons[0]}
    return {"type": "simple_polygon", "data": polygons[0]["outer"]}
