#!/usr/bin/env python3
"""Measures the studio in Chromium on both carriers, and prints a Markdown table. It needs Linux."""

from __future__ import annotations

import argparse
import base64
import gzip
import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import pairwise
from pathlib import Path
from statistics import median
from typing import TYPE_CHECKING, Any

from harness import DATA, ROOT, enter_environment, markdown, output_of, tightnest

if TYPE_CHECKING:
    from playwright.sync_api import Browser, Page

SITE = ROOT / "target" / "site"
STRIP_JOBS = ["fu", "shirts", "swim"]
DRAG_STEPS = 240

ATTEMPT = "async ([name, wishes]) => (await import('./library.js')).attempt(name, wishes)"
VIEW = "async (section) => (await import('./library.js')).view[section]"
# The frame after the one that has the layout begins when that has been painted.
FIRST_LAYOUT = """async (button) => {
  const { view } = await import("./library.js");
  const started = performance.now();
  button.click();
  do await new Promise(requestAnimationFrame); while (!view.layout);
  await new Promise(requestAnimationFrame);
  await new Promise(requestAnimationFrame);
  return performance.now() - started;
}"""
FIRST_PART = """async () => {
  const [{ sheetInView }, { spotOf }, { inWindow }] = await Promise.all(
    ["sheets", "kinds", "board"].map((name) => import(`./stage/${name}.js`)),
  );
  for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
  return inWindow(spotOf(sheetInView().copies[0]).centre);
}"""
NOTE_FRAMES = """() => {
  window.frameTimes = [];
  requestAnimationFrame(function note(time) {
    frameTimes.push(time);
    requestAnimationFrame(note);
  });
}"""


class Studio:
    """A new page, and a way to read the processor time of its library."""

    def __init__(self, page: Page, seconds: Callable[[], float]) -> None:
        self.page, self.seconds = page, seconds

    def ask(self, name: str, **wishes: object) -> None:
        reply = self.page.evaluate(ATTEMPT, [name, wishes])
        if "problem" in reply:
            sys.exit(f"error: {name}: {reply['problem']['message']}")

    def view(self, section: str) -> Any:
        return self.page.evaluate(VIEW, section)

    def nest(self, work: int) -> None:
        self.ask("nesting.choose", chains="1")
        self.ask("nesting.start", work=work)
        while self.view("run")["is_running"]:
            self.page.wait_for_timeout(100)

    def load(self, job: bytes) -> None:
        file = {"name": "job.json", "base64": base64.b64encode(job).decode()}
        self.ask("project.open", file=file)


def readme_job(binary: Path, times: int, sheet: str) -> bytes:
    """With so many times its parts."""
    parts = [f"{ROOT}/examples/parts:{4 * times}", f"{ROOT}/examples/bracket.dxf:{12 * times}"]
    options = [f"--sheet={sheet}", "--spacing=4", "--margin=10", "--work=0"]
    with tempfile.TemporaryDirectory() as folder:
        output_of(binary, "nest", *parts, *options, "-o", result := Path(folder) / "result.json")
        return json.dumps(json.loads(result.read_text())["job"]).encode()


def processor_seconds(task: Path) -> float:
    """Of a process or a thread, by its folder in /proc."""
    user, system = (task / "stat").read_text().rpartition(")")[2].split()[11:13]
    return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


def worker_seconds(browser: Browser) -> float:
    processes = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
    threads = [task for it in processes for task in Path(f"/proc/{it['id']}/task").glob("*")]
    workers = [task for task in threads if (task / "comm").read_text().startswith("DedicatedW")]
    return sum(map(processor_seconds, workers))


@contextmanager
def opened(browser: Browser, binary: Path | None) -> Iterator[Studio]:
    """The page that this command serves, or else the static site."""
    files = [sys.executable, "-um", "http.server", "0", "-b", "127.0.0.1", "-d", str(SITE)]
    command = [str(binary), "studio", "--no-open"] if binary else files
    with tempfile.TemporaryDirectory() as home:
        own = os.environ | dict.fromkeys(["HOME", "XDG_STATE_HOME", "XDG_CONFIG_HOME"], home)
        server = subprocess.Popen(
            command, env=own, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
        )
        try:
            assert server.stdout
            line = server.stdout.readline()
            with browser.new_page(viewport={"width": 1280, "height": 800}) as page:
                page.goto(line[line.index("http://") :].split()[0].rstrip(")"))
                page.get_by_role("tablist").wait_for()
                process = Path(f"/proc/{server.pid}")
                yield Studio(
                    page, lambda: processor_seconds(process) if binary else worker_seconds(browser)
                )
        finally:
            server.terminate()
            server.communicate()


def first_layout(studio: Studio) -> list[float]:
    return [studio.page.get_by_role("button", name="Start nesting").first.evaluate(FIRST_LAYOUT)]


def drag(studio: Studio) -> list[float]:
    """The median, the 95th percentile and the longest of the times between frames."""
    studio.nest(1)
    (sheet,), page = studio.view("layout")["patterns"], studio.page
    before = studio.view("history")["undo"]
    box = page.get_by_role("application", name="Layout").bounding_box()
    assert box and len(sheet["copies"]) >= 1000
    page.mouse.move(*page.evaluate(FIRST_PART))
    page.mouse.down()
    page.evaluate(NOTE_FRAMES)
    # Chromium takes one move in a frame.
    page.mouse.move(box["x"] + 0.8 * box["width"], box["y"] + 0.4 * box["height"], steps=DRAG_STEPS)
    times = page.evaluate("frameTimes")
    page.mouse.up()
    studio.ask("look")
    if studio.view("history")["undo"] == before:
        sys.exit("error: the drag moved no part")
    gaps = sorted(later - time for time, later in pairwise(times))
    return [median(gaps), gaps[len(gaps) * 95 // 100], gaps[-1]]


def moves(studio: Studio, work: int) -> list[float]:
    before = studio.seconds()
    studio.nest(work)
    done = int(dict(studio.view("figures")["course"])["Moves"])
    return [done / max(studio.seconds() - before, 0.01)]


def site_megabytes() -> float:
    files = [path for path in SITE.rglob("*") if path.is_file()]
    return sum(len(gzip.compress(path.read_bytes(), 6)) for path in files) / 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3, help="runs of each row (default: 3)")
    parser.add_argument("--work", type=int, default=200_000, help="moves (default: 200000)")
    parser.add_argument("--binary", type=Path, help="the tightnest to run (default: build it)")
    arguments = parser.parse_args()
    enter_environment("outside")
    from playwright.sync_api import sync_playwright

    binary = tightnest(arguments.binary)
    output_of(ROOT / "studio" / "build")
    chromium = shutil.which("chromium") or sys.exit("error: chromium is missing")
    frames = [f"Frames of a drag, {name}, ms" for name in ("median", "95 %", "longest")]
    trials: list[tuple[list[str], bytes, Callable[[Studio], list[float]]]] = [
        (["Start to the first layout, ms"], readme_job(binary, 1, "1000x500"), first_layout),
        (frames, readme_job(binary, 36, "5000x4500"), drag),
    ]
    for name in STRIP_JOBS:
        job = (DATA / "strip" / f"{name}.json").read_bytes()
        trials.append(([f"Moves per second, {name}"], job, partial(moves, work=arguments.work)))

    rows = []
    with sync_playwright() as driver, driver.chromium.launch(executable_path=chromium) as browser:
        for labels, job, measure in trials:
            runs: dict[Path | None, list[list[float]]] = {binary: [], None: []}
            for carrier in [binary, None] * arguments.runs:
                with opened(browser, carrier) as studio:
                    studio.load(job)
                    runs[carrier].append(measure(studio))
            for index, label in enumerate(labels):
                figures = [median(run[index] for run in of_one) for of_one in runs.values()]
                rows.append([label, *(f"{figure:,.0f}" for figure in figures)])
    rows.append(["All files by gzip, MB", "", f"{site_megabytes():.2f}"])
    print(markdown(["Figure", "Served", "Static"], rows))


if __name__ == "__main__":
    main()
