"""The stage: looking at a layout, and changing it with a mouse, the keys and fingers."""

import base64
import json

from harness import StudioTest
from playwright.sync_api import expect

MARKUP = "<img src=x onerror=alert(1)>"

NOTE_DRAWINGS = """() => {
    window.drawn = new Set();
    document.querySelectorAll(".board canvas").forEach((canvas, layer) => {
        const context = canvas.getContext("2d");
        const fill = context.fill.bind(context);
        context.fill = (...what) => drawn.add(layer) && fill(...what);
    });
}"""


def polygon(*points):
    return {"type": "simple_polygon", "data": [*points, points[0]]}


def rectangle(width, height):
    return polygon([0, 0], [width, 0], [width, height], [0, height])


def item(number, name, demand, shape, **rest):
    return {"id": number, "name": name, "demand": demand, "shape": shape, **rest}


PLATES = item(0, "plate", 2, rectangle(100, 60), allowed_orientations=[0])
HOOK = polygon([0, 0], [90, 0], [90, 30], [30, 30], [30, 70], [0, 70])
HOOKS = item(1, MARKUP, 2, HOOK, allowed_orientations=[0, 90, 180, 270], mirror=True)


class ByHand(StudioTest):
    def begin(self, items, **context):
        self.open(**context)
        job = json.dumps({"units": "mm", "items": items}).encode()
        parcel = {"name": "job.json", "base64": base64.b64encode(job).decode()}
        self.ask("parts.add_files", files=[parcel])
        self.ask("material.add_sheet", width="600", height="300")
        self.ask("material.set_spacing", length="4")
        self.nest(work=5)
        self.board = self.page.get_by_role("application", name="Layout")
        self.tray = self.page.get_by_role("region", name="Not placed")
        self.tiles = self.page.get_by_role("group", name="Sheets").get_by_role("button")

    def expect_told(self, words):
        expect(self.page.get_by_role("status", name="By hand")).to_contain_text(words)

    def expect_shown(self, name):
        expect(self.page.get_by_role("heading", name=name, exact=True)).to_be_visible()

    def copies(self, place=0):
        return self.view()["layout"]["patterns"][place]["copies"]

    def index_of(self, number, place=0):
        return [copy["item"] for copy in self.copies(place)].index(number)

    def middle_of(self, element):
        box = element.bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def carry(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=3)

    def drag(self, start, end):
        self.carry(start, end)
        self.page.mouse.up()

    def result(self):
        self.go_to("Cut")
        return self.judge(self.download("Result"))

    def test_with_a_mouse_and_then_round_the_locks(self):
        self.begin([PLATES, HOOKS])
        plate, nested = self.index_of(0), self.copies()

        # Dropped over the corner, it goes to the nearest free place.
        self.drag(self.place_of(plate), self.in_window(595, 280))
        self.expect_told("Moved plate.")
        x, y = self.copies()[plate]["matrix"][4:]
        self.assertAlmostEqual(x, 500, delta=0.1)
        self.assertAlmostEqual(-y, 240, delta=0.1)
        moved = self.copies()
        self.page.get_by_role("button", name="Undo").click()
        self.assertEqual(self.copies(), nested)
        self.page.get_by_role("button", name="Redo").click()
        self.assertEqual(self.copies(), moved)

        self.carry(self.place_of(plate), self.in_window(400, 150))
        # Only the upper canvas is drawn while it moves, however many parts rest on the lower.
        self.page.evaluate(NOTE_DRAWINGS)
        self.page.mouse.move(*self.in_window(450, 100), steps=5)
        self.in_window(0, 0)
        self.assertEqual(self.page.evaluate("[...drawn]"), [1])
        self.page.keyboard.press("Escape")
        self.page.mouse.up()
        self.page.mouse.click(*self.place_of(plate))
        self.press("Turn")
        self.expect_told("may lie only at 0°")
        self.assertEqual(self.copies(), moved)
        self.press("Lock")
        self.expect_told("Locked plate.")
        self.check_accessibility()
        self.drag(self.place_of(0), self.in_window(400, 150))
        self.expect_told("Unlock plate to move it.")

        new_sheet = self.page.get_by_role("button", name="New sheet", exact=True)
        self.drag(self.place_of(self.index_of(1)), self.middle_of(new_sheet))
        self.expect_told(f"Moved {MARKUP} to sheet 2.")
        self.expect_shown("Sheet 2")
        self.drag(self.place_of(0), self.middle_of(self.tiles.first))
        self.expect_told("to sheet 1.")
        expect(self.tiles).to_have_count(1)
        self.drag(self.place_of(self.index_of(1)), self.middle_of(self.tray))
        spare = self.tray.get_by_role("button", name=f"1 × {MARKUP}")
        self.drag(self.middle_of(spare), self.in_window(350, 150))
        self.expect_told(f"Placed {MARKUP} on sheet 1.")
        expect(spare).to_have_count(0)

        self.page.mouse.click(*self.place_of(3))
        self.press("Lock")
        self.expect_told("Locked <img")
        locked = self.copies()[:2]
        self.ask("parts.add_shape", words="disc 120 x2")
        self.ask("parts.edit", id=2, field="priority", text="rush")
        expect(self.tray).to_contain_text("2 × disc 120")
        self.ask("nesting.choose", work="20")
        self.press("Start nesting")
        expect(self.tray).not_to_contain_text("disc")
        expect(self.page.get_by_role("button", name="Start nesting")).to_be_visible()
        self.assertEqual([copy for copy in self.copies() if copy["is_locked"]], locked)
        self.page.get_by_role("button", name="Undo").click()
        expect(self.tray).to_contain_text("2 × disc 120")
        self.page.get_by_role("button", name="Redo").click()
        [layout] = self.result()["layouts"]
        self.assertEqual(len(layout["placements"]), 6)
        self.assertEqual(layout["placements"][0]["translation"], [x, -y])

    def test_with_the_keys_on_one_of_equal_sheets(self):
        panels = item(0, "panel", 6, rectangle(250, 280), allowed_orientations=[0, 90], mirror=True)
        self.begin([panels, item(1, "door", 1, rectangle(900, 900))])
        expect(self.tray).to_contain_text("Too large for the sheet")
        self.expect_shown("Sheets 1–3")
        keys, nested = self.page.keyboard, self.copies()
        self.board.press("p")
        self.expect_told("Selected panel, 2 of 2.")
        keys.press("ArrowRight")
        self.expect_told("Moved panel.")
        self.expect_shown("Sheet 1")
        self.assertEqual([it["count"] for it in self.view()["layout"]["patterns"]], [1, 2])
        self.assertEqual(self.copies(1), nested)
        for key, words in [("f", "Flipped"), ("r", "Turned"), ("t", "only at"), ("l", "Locked")]:
            keys.press(key)
            self.expect_told(words)
        keys.press("Shift+N")
        self.expect_told("2 parts selected.")
        keys.press("Delete")
        self.expect_told("locked")
        keys.press("Escape")
        keys.press("n")
        self.expect_told("1 of 2")

        self.page.get_by_role("button", name="Move to").press("Enter")
        self.check_accessibility()
        menu = self.page.get_by_role("group", name="Move to")
        menu.get_by_role("button", name="Sheets 2–3").press("Enter")
        self.expect_told("no room")
        expect(self.board).to_be_focused()
        keys.press("Delete")
        self.expect_told("Took panel off the sheet.")
        self.tray.get_by_role("button", name="1 × panel").press("Enter")
        self.expect_told("Placed panel on sheet 1.")

        keys.press("PageDown")
        self.press("Lock one")
        self.expect_shown("Sheet 2")
        expect(self.tiles.nth(1)).to_contain_text("locked")
        expect(self.tiles).to_have_count(3)
        self.press("Unlock sheet")
        expect(self.tiles).to_have_count(2)

        def width():
            return self.in_window(600, 0)[0] - self.in_window(0, 0)[0]

        whole = width()
        self.board.press("+")
        self.assertAlmostEqual(width(), 1.5 * whole)
        self.nest(work=5)
        self.assertAlmostEqual(width(), 1.5 * whole)
        self.press("Show the whole sheet")
        self.assertAlmostEqual(width(), whole)

    def test_with_fingers(self):
        tablet = {"width": 820, "height": 1180}
        self.begin([PLATES, HOOKS], viewport=tablet, has_touch=True, device_scale_factor=2)
        session = self.context.new_cdp_session(self.page)

        def swipe(*ways):
            for kind, share in [("Start", 0), ("Move", 0.5), ("Move", 1)]:
                places = [[a + share * (b - a) for a, b in zip(*way, strict=True)] for way in ways]
                points = [{"id": at, "x": x, "y": y} for at, (x, y) in enumerate(places)]
                touch = {"type": f"touch{kind}", "touchPoints": points}
                session.send("Input.dispatchTouchEvent", touch)
            session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

        hook = self.index_of(1)
        swipe((self.place_of(hook), self.in_window(430, 150)))
        self.expect_told("Moved")
        self.assertAlmostEqual(self.place_of(hook)[0], self.in_window(430, 150)[0], delta=2)
        self.page.get_by_role("button", name="Select more").tap()
        self.page.touchscreen.tap(*self.place_of(self.index_of(0)))
        self.expect_told("2 parts selected.")
        self.page.get_by_role("button", name="Remove", exact=True).tap()
        expect(self.tray.get_by_role("button")).to_have_count(2)
        swipe((self.middle_of(self.tray.get_by_role("button").first), self.in_window(450, 100)))
        self.expect_told("Placed plate")

        # A pinch that begins on a part does not move it.
        before, (x, y) = self.copies(), self.place_of(2)
        left = self.in_window(0, 0)[0]
        swipe(((x, y), (x + 40, y)), ((x - 80, y), (x - 120, y)))
        self.assertLess(self.in_window(0, 0)[0], left - 200)
        self.assertEqual(self.copies(), before)
        self.assertEqual(len(self.result()["layouts"][0]["placements"]), 3)
