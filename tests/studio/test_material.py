import json

from harness import EXAMPLES, StudioTest
from playwright.sync_api import expect

MARKUP = "<img src=x onerror=alert(1)>"


class Material(StudioTest):
    def choose(self, button, *paths):
        with self.page.expect_file_chooser() as event:
            self.press(button)
        event.value.set_files(paths)

    def field(self, label):
        return self.page.get_by_label(label, exact=True)

    def test_sheets_remnants_and_clamps_hold_in_the_saved_result(self):
        page = self.open()
        self.ask("parts.add_shape", words="flange 200 80 150 8 14 x6")
        self.go_to("Material")
        stock = page.get_by_role("list", name="Stock").get_by_role("listitem")
        expect(stock).to_contain_text(["2500 × 1250 mm"])
        self.field("Usual size").select_option("1200 × 600")
        self.type_in("Name", MARKUP)
        self.type_in("Price of one", "38,50")
        self.type_in("Spacing", '1/4"')
        self.type_in("Margin", "wide")
        expect(page.get_by_role("alert")).to_contain_text("The margin “wide” is not a length")
        self.type_in("Margin", "6,5")
        self.press("Add a clamp")
        self.type_in("Bottom", "10cm")
        self.choose("Add a remnant", EXAMPLES / "remnant.dxf")
        expect(stock).to_contain_text([MARKUP, "remnant"])
        self.check_accessibility()
        self.nest()
        job = self.judge(self.download("Save"))["job"]
        self.assertEqual((round(job["spacing"], 6), job["margin"]), (6.35, 6.5))
        sheet, remnant = job["bins"]
        self.assertEqual((sheet["name"], sheet["cost"], remnant["stock"]), (MARKUP, 38.5, 1))
        clamp = {"x_min": 0, "y_min": 100, "width": 80, "height": 40}
        self.assertEqual([zone["shape"]["data"] for zone in sheet["zones"]], [clamp])

        self.field("Unit").select_option("inches")
        expect(page.get_by_role("textbox", name="Spacing")).to_have_value("0.25")
        page.keyboard.press("Control+z")
        expect(page.get_by_role("textbox", name="Spacing")).to_have_value("6.35")
        self.press("Remove remnant")
        self.press(f"Remove {MARKUP}")
        expect(page.get_by_text("There is nothing to cut from")).to_be_visible()
        self.choose("Stock list", EXAMPLES / "rack.csv")
        expect(page.get_by_role("alert").filter(has_text="remnant.dxf")).to_be_visible()
        self.choose("Stock list", EXAMPLES / "rack.csv", EXAMPLES / "remnant.dxf")
        expect(stock).to_have_count(4)
        self.ask("parts.edit", id=0, field="material", text="Brass")
        expect(page.get_by_text("No sheet is of Brass")).to_be_visible()
        self.check_accessibility()
        self.press("Add one")
        expect(stock.last).to_contain_text("Brass")

    def test_the_work_outlasts_a_reload_a_restart_and_a_trip_through_the_command(self):
        page = self.open()
        self.run_command("nest", EXAMPLES / "offcuts.json", "--work", "20", "-o", "first.json")
        self.choose("Open", self.folder / "first.json")
        expect(self.field("Project name")).to_have_value("offcuts")
        self.type_in("Project name", MARKUP)
        first = json.loads((self.folder / "first.json").read_text())
        with page.expect_download() as event:
            page.keyboard.press("Control+s")
        saved = self.folder / "saved.json"
        event.value.save_as(saved)
        self.assertEqual(self.judge(saved)["fingerprint"], first["fingerprint"])
        self.run_command("nest", "--resume", saved, "--work", "5", "-o", "more.json")
        self.run_command("export", saved, "-o", "saved.svg")

        self.press("New")
        expect(self.field("Project name")).to_have_value("")
        page.keyboard.press("Control+z")
        expect(self.field("Project name")).to_have_value(MARKUP)
        page.keyboard.press("Control+y")
        expect(self.field("Project name")).to_have_value("")
        self.ask("parts.add_shape", words="ring 120 60 x4")
        self.ask("parts.edit", id=0, field="name", text="Collar")
        self.ask("material.set_spacing", length="3")
        self.ask("material.add_clamp")
        self.ask("cutting.choose_machine", name="grbl-laser")
        self.nest(work=20)
        page.get_by_role("button", name="Colours").click()
        before = self.work()
        self.assertEqual(
            before["layout"]["fingerprint"], self.judge(self.download("Save"))["fingerprint"]
        )

        page.reload()
        expect(page.get_by_role("button", name="Colours: light")).to_be_visible()
        self.assertEqual(self.work(), before)
        self.restart()
        self.assertEqual(self.work(), before)

    def work(self):
        view = self.view()
        return {section: view[section] for section in ("parts", "material", "cutting", "layout")}
