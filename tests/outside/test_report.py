"""The HTML report, opened as a local file in Chromium."""

import io
import re
import shutil
from typing import Any

import readers
from playwright.sync_api import Browser, FloatRect, Locator, Page, sync_playwright
from product import CURVED_PARTS, NAME, ProductTest
from pypdf import PdfReader
from shapely import LinearRing, LineString, get_coordinates

JOB = "--sheet 300x200 --spacing 3 --margin 5 --work 200"


def box(element: Locator) -> FloatRect:
    found = element.bounding_box()
    assert found
    return found


def different_sheets(layouts: list[Any]) -> list[Any]:
    """Of one bin."""
    unordered = {tuple(sorted(map(str, layout["placements"]))): layout for layout in layouts}
    return list(unordered.values())


class Report(ProductTest):
    browser: Browser

    @classmethod
    def setUpClass(cls) -> None:
        program = shutil.which("chromium")
        assert program, "chromium is missing; on Debian, run `apt-get install chromium`"
        driver = sync_playwright().start()
        cls.addClassCleanup(driver.stop)
        no_network = "--host-resolver-rules=MAP * ~NOTFOUND"
        cls.browser = driver.chromium.launch(executable_path=program, args=[no_network])
        cls.addClassCleanup(cls.browser.close)

    def open(self, has_scripts: bool = True) -> Page:
        """The page must ask for no other file, and raise no error."""
        page = self.browser.new_page(offline=True, java_script_enabled=has_scripts)
        address = (self.folder / "report.html").as_uri()
        events: list[str] = []
        page.on("request", lambda request: events.append(request.url))
        page.on("console", lambda message: events.append(message.text))
        page.on("pageerror", lambda error: events.append(error.message))
        self.addCleanup(page.close)
        self.addCleanup(self.assertEqual, events, [address])
        page.goto(address)
        return page

    def test_lists_tell_what_was_placed_and_what_was_not(self) -> None:
        options = "--sheet 90x90:2@7.5 --cut Steel,Trim,Brass --work 100 -o report.html"
        result = self.nest(f"{CURVED_PARTS}:2", options, status=3)
        page = self.open(has_scripts=False)
        placed = [one["item"] for sheet in result["layouts"] for one in sheet["placements"]]
        figures = page.locator(".figures b").all_inner_texts()
        density = f"{100 * result['density']:.1f} %"
        self.assertEqual(figures, [f"{len(placed)} of 10", "2", density, "15"])
        self.assertEqual(page.locator(".picture use").count(), len(placed))
        counts = page.locator("#parts td:nth-child(7)").all_inner_texts()
        self.assertEqual(counts, [str(placed.count(item["id"])) for item in result["job"]["items"]])
        left = page.locator("#unplaced tbody tr").all_inner_texts()
        self.assertEqual(len(left), len(result["unplaced"]))
        self.assertRegex("\n".join(left), r"100 × 100 mm\s2\stoo large")
        self.assertRegex("\n".join(left), "no room")
        self.assertRegex(page.inner_text("#warnings"), "no layer or colour is named Brass")
        self.assertFalse(page.locator(".controls").first.is_visible())

    def test_parts_and_their_names_show_where_the_cutter_gets_them(self) -> None:
        options = "--strip 230 --spacing 3 --rotations step:50 --mirror --work 500"
        self.nest(f"{CURVED_PARTS}:2", f"{options} -o report.html -o nest.dxf")
        lines, page = readers.read(self.folder / "nest.dxf"), self.open()
        page.locator(".picture").scroll_into_view_if_needed()
        # Points on the sheet as the screen has them, and which copy shows at each.
        copies_at = """([points, height]) => {
          const sheet = document.querySelector(".material");
          const [frame, map] = [sheet.getBBox(), sheet.getScreenCTM()];
          const copies = [...document.querySelectorAll(".picture use")];
          return points.map(([x, y]) => {
            const [right, down] = [x, height - y].map((length) => length * frame.height / height);
            const at = new DOMPoint(frame.x + right, frame.y + down).matrixTransform(map);
            return copies.indexOf(document.elementFromPoint(at.x, at.y));
          });
        }"""
        seen = set()
        for part in readers.parts(lines):
            inside, outside = (get_coordinates(part.buffer(by).simplify(0.1)) for by in (-1.2, 1.5))
            [copy] = set(page.evaluate(copies_at, [inside.tolist(), 230]))
            around = set(page.evaluate(copies_at, [outside.tolist(), 230]))
            self.assertEqual(around, {-1})
            seen.add(copy)
        self.assertEqual(seen, set(range(10)))
        labels = page.locator(".names g").evaluate_all("""(labels) => labels.map((label) => {
          const at = new DOMPoint().matrixTransform(label.getScreenCTM());
          return [label.lastChild.textContent, document.elementFromPoint(at.x, at.y).textContent];
        })""")
        self.assertEqual([f"({name})" in title for name, title in labels], [True] * 10)

    def test_picture_zooms_moves_and_fits_again(self) -> None:
        self.nest(CURVED_PARTS, f"{JOB} -o report.html")
        page = self.open()
        page.locator("figure").scroll_into_view_if_needed()
        part, frame = page.locator(".picture .names g").first, box(page.locator(".picture"))
        whole = box(part)
        page.get_by_label("Zoom in").click()
        doubled = box(part)
        self.assertAlmostEqual(doubled["width"] / whole["width"], 2, delta=0.05)
        x, y = frame["x"] + frame["width"] / 2, frame["y"] + frame["height"] / 2
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x + 40, y + 30, steps=3)
        page.mouse.up()
        self.assertAlmostEqual(box(part)["x"] - doubled["x"], 40, delta=2)
        self.assertAlmostEqual(box(part)["y"] - doubled["y"], 30, delta=2)
        page.get_by_text("Fit", exact=True).click()
        self.assertEqual(box(part), whole)
        page.mouse.move(x, y)
        page.keyboard.down("Control")
        page.mouse.wheel(0, -100)
        page.wait_for_selector(".picture.zoomed")
        self.assertGreater(box(part)["width"], 1.2 * whole["width"])
        page.keyboard.up("Control")
        page.get_by_label("Names").uncheck()
        self.assertFalse(part.is_visible())

    def test_print_keeps_each_sheet_on_one_page_with_its_parts(self) -> None:
        result = self.nest(f"{CURVED_PARTS}:8", f"{JOB} -o report.html")
        page, layouts = self.open(), different_sheets(result["layouts"])
        sheets = len(layouts)
        heading = "Sheet" if sheets == len(result["layouts"]) else "Pattern"
        self.assertGreater(sheets, 2)
        page.get_by_label("Zoom in").first.click()
        for is_landscape in (False, True):
            paper = PdfReader(io.BytesIO(page.pdf(format="A4", landscape=is_landscape)))
            texts = [one.extract_text() for one in paper.pages]
            self.assertEqual(page.locator(".zoomed").count(), 0)
            self.assertNotIn("Fit", "".join(texts))
            self.assertLessEqual(len(texts), sheets + 2)
            for number, layout in enumerate(layouts, 1):
                [text] = [text for text in texts if f"{heading} {number} of" in text]
                own = text.split(f"{heading} {number} of")[1].split(heading)[0]
                listed = map(int, re.findall(r"(\d+) × curved", own))
                self.assertEqual(sum(listed), len(layout["placements"]))

    def test_machine_adds_the_tool_path_and_its_figures(self) -> None:
        self.nest(CURVED_PARTS, f"{JOB} -o report.html")
        self.assertEqual(self.open().locator(".tool, [name=tool]").count(), 0)
        machine = ["--machine", "grbl-laser", "--kerf", "0.2"]
        self.run_command("export", "result.json", *machine, "-o", "report.html", "nest.dxf")
        page = self.open()
        lines = readers.read(self.folder / "nest.dxf")
        rims = [LinearRing(line.points) for line in lines if line.role in ("outline", "hole")]
        [engraved] = [LineString(line.points).length for line in lines if line.role == "engrave"]
        length = sum(rim.length for rim in rims)
        figures = " ".join(page.locator(".figures").last.inner_text().split())
        self.assertRegex(figures, rf" {len(rims)} pierces (\d+ min )?\d+ s estimated time")
        [metres] = re.findall(r"([\d.]+) m cut length", figures)
        self.assertAlmostEqual(1000 * float(metres), length, delta=0.03 * length)
        cuts, rim = page.locator("figure .cuts"), page.locator(".material")
        drawn, around = (path.evaluate("(path) => path.getTotalLength()") for path in (cuts, rim))
        self.assertAlmostEqual(
            drawn / around * 2 * (300 + 200) - engraved, 1000 * float(metres), delta=6
        )
        self.assertTrue(cuts.is_visible())
        page.get_by_label("Tool path").uncheck()
        self.assertFalse(cuts.is_visible())

    def test_names_stay_text(self) -> None:
        self.export_with_odd_names("report.html")
        page, name = self.open(), " ".join(NAME.split())
        self.assertEqual(page.locator("u, #made").count(), 0)
        self.assertEqual(page.title(), name)
        for place in ["h1", "#warnings", "#material", "#parts", ".legend", ".picture use"]:
            text = page.locator(place).first.text_content() or ""
            self.assertIn(name, " ".join(text.split()), place)
