"""The papers' experiments and ours. Each gives a Markdown table, with the target beside it."""

import math
from collections.abc import Callable
from pathlib import Path
from statistics import fmean, median

import made_jobs
from harness import DATA, markdown
from trials import Bench, Trial

# Sato, Martins and Tsuzuki 2012, table 2: their best density in %.
SATO = {
    "albano": 89.21,
    "blaz1": 83.30,
    "dagli": 88.36,
    "fu": 91.96,
    "jakobs1": 89.09,
    "jakobs2": 84.83,
    "mao": 84.23,
    "marques": 90.01,
    "shapes0": 67.59,
    "shapes1": 72.52,
    "shirts": 87.59,
    "swim": 71.78,
    "trousers": 90.07,
}

# Xu, Xiao and Amos, tables 2 and 4: their annealer's best radius, then the optimum of a `known`
# job, or else the best radius of any of their methods.
XU = {
    "known1": (2.080, math.sqrt(4 + 9 / 64)),
    "known3": (3.522, 2 * math.sqrt(3)),
    "known5": (6.295, 4 * math.sqrt(2)),
    "known6": (4.423, 3 * math.sqrt(2)),
    "rectangles1": (12.776, 10.942),
    "rectangles2": (16.004, 14.320),
    "rectangles3": (20.849, 18.157),
    "rectangles4": (29.969, 27.927),
}

# Marques, Bispo and Sentieiro 1991, table 1: cooling, chain length and mean area. A finished run
# starts again here, so each schedule is given only the moves that one run of it takes on average.
MARQUES = [
    (0.90, 1_000, 3148, 190_000),
    (0.95, 1_000, 2899, 260_000),
    (0.99, 1_000, 2700, 370_000),
    (0.90, 10_000, 2706, 1_800_000),
    (0.95, 10_000, 2680, 2_500_000),
    (0.99, 10_000, 2560, 3_700_000),
]

NEAR_OPTIMUM = 1.005
# The density in % that reads 100.00.
FULL = 99.995


def met(condition: bool) -> str:
    return "yes" if condition else "**no**"


def puzzle(name: str) -> Path:
    return DATA / (f"esicup-xml/{name}.xml" if name.startswith("dighe") else f"puzzles/{name}.json")


def solved(trials: list[Trial], is_solved: Callable[[Trial], bool]) -> tuple[float, list[str]]:
    """The share of runs that solved the puzzle, and cells for their count and median time."""
    times = [trial.seconds for trial in trials if is_solved(trial)]
    cells = [f"{len(times)} of {len(trials)}", f"{median(times):.2f}" if times else "-"]
    return len(times) / len(trials), cells


def all_placed(trial: Trial) -> bool:
    return trial.unplaced == 0


def full(trial: Trial) -> bool:
    return trial.unplaced == 0 and trial.percent >= FULL


def percent(trials: list[Trial]) -> float:
    return fmean(trial.percent for trial in trials)


def radius(trials: list[Trial]) -> float:
    return fmean(trial.radius for trial in trials)


def tangram(bench: Bench) -> str:
    """The tangram, with free rotation"""
    rows = []
    for method, paper, least in [
        ("crystal", "64 % of runs", 0.9),
        ("rotational", "about 25 minutes", 0.5),
        ("squeeze", "", 1.0),
    ]:
        trials = bench.timed(puzzle("tangram"), bench.rate_seeds, f"--method={method}")
        share, cells = solved(trials, all_placed)
        rows.append([method, *cells, paper, f"{100 * least:.0f} %", met(share >= least)])
    return markdown(["Method", "Solved", "Median s", "The paper", "Target", "Met"], rows)


def orders(bench: Bench) -> str:
    """The orders of `rotational`, on framed_square with a sheet of 104 x 104"""
    job, rows = bench.write(made_jobs.loose_framed_square()), []
    for order, can in [("larger-first", False), ("random", True), ("weight-sorted", True)]:
        trials = bench.timed(job, bench.rate_seeds, f"--method=rotational --order={order}")
        share, cells = solved(trials, all_placed)
        rows.append([order, *cells, "solves it" if can else "cannot", met((share > 0) == can)])
    return markdown(["Order", "Solved", "Median s", "The paper", "Met"], rows)


def jigsaws(bench: Bench) -> str:
    """Puzzles with no room to spare; `exact-fit` has six times the usual time"""
    rows = []
    for name, method, times, paper in [
        ("dighe1", "exact-fit", 6, "1,704"),
        ("dighe2", "exact-fit", 6, "1,229"),
        ("dighe1", "squeeze", 1, ""),
        ("dighe2", "squeeze", 1, ""),
        ("tangram_exact", "squeeze", 1, ""),
        ("framed_square", "squeeze", 1, ""),
        ("sixteen_l", "squeeze", 1, ""),
    ]:
        trials = bench.timed(puzzle(name), bench.jigsaw_seeds, f"--method={method}", times)
        share, cells = solved(trials, full)
        rows.append([name, method, *cells, f"{percent(trials):.2f}", paper, met(share == 1)])
    head = ["Job", "Method", "At 100 %", "Median s", "Mean %", "The paper, s", "Met"]
    return markdown(head, rows, labels=2)


def strips(bench: Bench) -> str:
    """Density in % of `exact-fit` on the strip jobs; the paper's runs took hours to weeks"""
    figures = {}
    for name, paper in SATO.items():
        trials = bench.timed(DATA / f"strip/{name}.json", bench.long_seeds, "--method=exact-fit")
        figures[name] = [paper, percent(trials)]
    figures["**mean**"] = [fmean(column) for column in zip(*figures.values(), strict=True)]
    rows = [[name, *(f"{figure:.2f}" for figure in row)] for name, row in figures.items()]
    return markdown(["Job", "The paper's best", "exact-fit"], rows)


def balance(bench: Bench) -> str:
    """Radii of the weighted jobs; the target is 0.5 % over the optimum, or the paper's best"""
    rows = []
    for name, (annealer, best) in XU.items():
        weighted, squeeze = (
            radius(bench.timed(DATA / f"balance/{name}.json", bench.long_seeds, f"--method={m}"))
            for m in ["weighted", "squeeze"]
        )
        target = best * NEAR_OPTIMUM if name.startswith("known") else best
        rows.append([name, f"{annealer:.3f}", f"{weighted:.3f}", met(weighted <= annealer)])
        rows[-1] += [f"{target:.3f}", f"{squeeze:.3f}", met(squeeze < target)]
    head = ["Job", "The paper's annealer", "weighted", "Met", "Target", "squeeze", "Met"]
    return markdown(head, rows)


def discs(bench: Bench) -> str:
    """Equal discs of radius 1, as inscribed polygons of 64 sides"""
    rows = []
    for count, optimum in made_jobs.DISC_OPTIMA.items():
        found = radius(bench.timed(bench.write(made_jobs.discs(count)), bench.long_seeds))
        cells = [f"{optimum:.4f}", f"{found:.4f}", f"{100 * (found / optimum - 1):+.2f}"]
        rows.append([str(count), *cells, met(found <= optimum * NEAR_OPTIMUM)])
    return markdown(["Discs", "Optimum for true discs", "squeeze", "Over, %", "Met"], rows)


def rectangles(bench: Bench) -> str:
    """The radius around 100 random rectangles"""
    job = bench.write(made_jobs.random_rectangles(100))
    weighted = radius(bench.timed(job, bench.long_seeds, "--method=weighted", times=10))
    squeeze = radius(bench.timed(job, bench.long_seeds))
    head = [f"weighted, {10 * bench.seconds:g} s", f"squeeze, {bench.seconds:g} s", "Met"]
    return markdown(head, [[f"{weighted:.2f}", f"{squeeze:.2f}", met(squeeze < weighted)]], 0)


def compaction(bench: Bench) -> str:
    """`compaction` on sixteen_l"""
    found = percent(bench.timed(puzzle("sixteen_l"), bench.long_seeds, "--method=compaction"))
    return markdown(["Density, %", "Target", "Met"], [[f"{found:.2f}", "75", met(found >= 75)]], 0)


def schedules(bench: Bench) -> str:
    """One cooling of `compaction` on sixteen_l; the paper's areas are in its own units"""
    rows, means = [], []
    for cooling, length, paper, work in MARQUES:
        options = f"--method=compaction --set=cooling={cooling} --set=chain-length={length}"
        trials = bench.counted(puzzle("sixteen_l"), bench.rate_seeds, options, work)
        means.append(percent(trials))
        cells = [f"{max(trial.percent for trial in trials):.2f}", f"{means[-1]:.2f}"]
        rows.append([f"{cooling:.2f}", f"{length:,}", f"{work:,}", *cells, str(paper)])
    head = ["Cooling", "Chain length", "Moves", "Best, %", "Mean, %", "The paper's mean area"]
    verdicts = (
        f"Longer chains do better: {met(fmean(means[:3]) < fmean(means[3:]))}. "
        f"Slower cooling does better with short chains: {met(means[0] < means[2])}; "
        f"with long ones: {met(means[3] < means[5])}."
    )
    return f"{markdown(head, rows, 0)}\n\n{verdicts}"


def bar(bench: Bench) -> str:
    """A bar of 130 x 5 on a sheet of 100 x 100, in a fifth of the usual time"""
    trials = bench.timed(bench.write(made_jobs.diagonal_bar()), bench.rate_seeds, times=0.2)
    share, cells = solved(trials, all_placed)
    return markdown(["Placed", "Median s", "Met"], [[*cells, met(share == 1)]], 0)


def refusals(bench: Bench) -> str:
    """Impossible input"""
    rows = []
    for mass, options, word in [
        (0, "", "mass"),
        (-3, "", "mass"),
        (1, "--goal=box --aspect=5000", "aspect"),
        (1, "--method=weighted --set=cooling=1.5", "cooling"),
    ]:
        status, message = bench.refusal(bench.write(made_jobs.square_of_mass(mass)), options)
        rows.append([options or f"mass {mass}", message, met(status == 2 and word in message)])
    return markdown(["Input", "Message", "Met"], rows, labels=2)


ALL: dict[str, Callable[[Bench], str]] = {
    "tangram": tangram,
    "orders": orders,
    "jigsaws": jigsaws,
    "strips": strips,
    "balance": balance,
    "discs": discs,
    "rectangles": rectangles,
    "compaction": compaction,
    "schedules": schedules,
    "bar": bar,
    "refusals": refusals,
}
