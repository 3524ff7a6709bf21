"""The suites of `orders.py` that have no peer. Each gives a Markdown table."""

from collections.abc import Callable
from pathlib import Path
from statistics import fmean

import made_jobs
from harness import markdown
from sheet_runs import Bench, Run, number, read, references

# The most copies that the command takes.
MOST_COPIES = 60_000
# The search for the least work starts here, and ends when it is known within this share.
FIRST_WORK = 250
WORK_TOLERANCE = 0.15
# The larger order is given up when it has had so many times the work of the smaller's timed run.
PATIENCE = 4
# Waste that differs by less is the same, though the judge and the command add it up differently.
SAME_WASTE = 1e-5


def by_seed(values: list[float]) -> str:
    return ", ".join(f"{value:g}" for value in values)


def layouts(bench: Bench, jobs: list[Path]) -> str:
    """Jobs whose best answer is plain by hand. Those that the data do not list take one sheet."""
    [listed], rows, reached = references("Plain by hand"), [], 0
    for job in jobs:
        runs = [bench.run(job, seed) for seed in bench.seeds]
        best = number(listed.get(job.stem, "1"))
        found = [run.cost if job.stem in listed else run.sheets for run in runs]
        reached += max(found) <= best
        rows.append([job.stem, by_seed(found), str(best), longest(runs)])
    table = markdown(["Job", "Cost or sheets, by seed", "Best", "Longest s"], rows)
    return f"{table}\n\nEvery seed has the best answer on {reached} of {len(jobs)} jobs."


def nest_mb(bench: Bench, jobs: list[Path]) -> str:
    """Sheets, of which the last counts by the share of its length that is used."""
    sheets: dict[str, list[float | None]] = {}
    for job in jobs:
        width = read(job)["bins"][0]["shape"]["data"]["width"]
        runs = [bench.run(job, seed) for seed in bench.seeds]
        row = sheets.setdefault(job.stem.removesuffix("_free"), [None, None])
        row[job.stem.endswith("_free")] = fmean(r.sheets - 1 + r.last_reach / width for r in runs)
    sheets["**sum**"] = [sum(row[column] or 0 for row in sheets.values()) for column in (0, 1)]
    rows = [[name, *(f"{n:.2f}" if n else "-" for n in row)] for name, row in sheets.items()]
    return markdown(["Job", "Listed angles", "Free"], rows)


def copies(bench: Bench, jobs: list[Path]) -> str:
    """The work in which an order, and ten times its copies, reach the waste of its timed run."""
    rows = []
    for job in jobs:
        order = read(job)
        order["items"] = [item | {"demand": 10 * item["demand"]} for item in order["items"]]
        if sum(item["demand"] for item in order["items"]) > MOST_COPIES:
            rows.append([job.stem, *["-"] * 3, "too many copies"])
            continue
        larger = bench.write(order, f"{job.stem}_x10")
        for seed in bench.seeds:
            goal = bench.run(job, seed)
            works = [work_to_match(bench, file, seed, goal) for file in (job, larger)]
            cells = ["not reached" if work is None else f"{work:,}" for work in works]
            rows.append([job.stem, str(seed), f"{100 * goal.waste:.2f}", *cells])
    return markdown(["Job", "Seed", "Waste, %", "Work", "Work for ten times the copies"], rows)


def work_to_match(bench: Bench, job: Path, seed: int, goal: Run) -> int | None:
    """Only the layout that is found is judged, as the others give no figure."""

    def matches(work: int) -> bool:
        density: float = read(bench.nest(job, seed, f"--work={work}")[0])["density"]
        return 1 - density <= goal.waste + SAME_WASTE

    work = least(matches, PATIENCE * max(goal.work, FIRST_WORK))
    if work is not None:
        bench.run(job, seed, work)
    return work


def least(suffices: Callable[[int], bool], limit: int) -> int | None:
    """By doubling and then by halving, as more work never gives a worse layout."""
    low, high = 0, 0
    while not suffices(high):
        if high == limit:
            return None
        low, high = high, min(max(2 * high, FIRST_WORK), limit)
    while high - low > max(WORK_TOLERANCE * high, 1):
        middle = (low + high) // 2
        low, high = (low, middle) if suffices(middle) else (middle, high)
    return high


def kinds(bench: Bench, jobs: list[Path]) -> str:
    """How soon there is a layout: by default, for 2,000 different parts."""
    rows = []
    for job in jobs or [bench.write(made, made["name"]) for made in made_jobs.many_kinds(2000)]:
        first, runs = bench.run(job, 1, work=0), [bench.run(job, seed) for seed in bench.seeds]
        sheets = by_seed([run.sheets for run in runs])
        rows.append([job.stem, f"{first.seconds:.2f}", str(first.sheets), sheets, longest(runs)])
    return markdown(["Job", "First layout, s", "Its sheets", "Sheets, by seed", "Longest s"], rows)


def longest(runs: list[Run]) -> str:
    return f"{max(run.seconds for run in runs):.2f}"
