"""From drawings, lists and dimensions to the parts of a job."""

import json
import shutil
from base64 import b64decode

from harness import DATA, EXAMPLES, StudioTest
from playwright.sync_api import expect

MARKUP = "<img src=x onerror=alert(1)> & <b>lid"
DROP = """([name, text]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], name));
    const event = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
    document.querySelector("header").dispatchEvent(event);
}"""


class Parts(StudioTest):
    def choose(self, button, files):
        with self.page.expect_file_chooser() as event:
            self.page.get_by_role("tabpanel").get_by_role("button", name=button).click()
        event.value.set_files(files)

    def rows(self):
        return self.page.get_by_role("list", name="Parts", exact=True).get_by_role("listitem")

    def card(self, name):
        return self.page.get_by_role("group", name=name, exact=True)

    def test_a_list_and_its_drawings_give_the_layout_of_the_command(self):
        page = self.open()
        self.go_to("Cut")
        page.evaluate(DROP, ["order.csv", (EXAMPLES / "order.csv").read_text()])
        expect(self.card("order.csv")).to_contain_text("lacks 5 drawings")
        self.check_accessibility()
        self.choose("Add folder", EXAMPLES / "parts")
        expect(self.card("order.csv")).to_contain_text("lacks 1 drawing: bracket.dxf")
        self.choose("Add the drawings", EXAMPLES / "bracket.dxf")
        expect(self.card("order.csv")).to_be_hidden()
        expect(self.rows()).to_have_count(5)

        self.ask("material.add_sheet", width="1000", height="500")
        self.ask("material.set_spacing", length="6")
        self.nest()
        fingerprint = self.view()["layout"]["fingerprint"]
        chains = str(self.view()["search"]["cores"])
        options = ["--sheet=1000x500", "--spacing=6", "--work=200", "--threads", chains]
        self.run_command("nest", EXAMPLES / "order.csv", *options, "-o", "own.json")
        own = json.loads((self.folder / "own.json").read_text())
        self.assertEqual(fingerprint, own["fingerprint"])

    def test_a_broken_file_is_named_and_a_warning_is_settled_at_its_place(self):
        page = self.open()
        marked, torn = self.folder / f"{MARKUP}.dxf", self.folder / "torn.dxf"
        shutil.copy(EXAMPLES / "bracket.dxf", marked)
        torn.write_text("%PDF-1.7")
        self.choose("Add files", [marked, torn, DATA / "faults" / "micro-joints.dxf"])
        expect(self.card("torn.dxf")).to_contain_text("This is a PDF file")
        expect(self.rows().locator("strong")).to_have_text([MARKUP])
        self.card("torn.dxf").get_by_role("button", name="Remove").click()

        self.card("micro-joints.dxf").get_by_role("button", name="Review").click()
        dialog = page.get_by_role("dialog", name="micro-joints.dxf")
        expect(dialog.locator("svg .ring").first).to_be_visible()
        self.press("Show place 1")
        self.check_accessibility()
        dialog.get_by_role("button", name="Close gaps up to").first.click()
        expect(dialog.get_by_role("status")).to_have_text("1 part, 100 × 60 mm")
        self.press("Done")

        self.type_in("Quantity of micro-joints", "many")
        expect(self.rows().get_by_role("alert")).to_contain_text("whole number")
        self.type_in("Quantity of micro-joints", "5")
        row = self.rows().filter(has_text="micro-joints")
        row.get_by_role("button", expanded=False).click()
        row.get_by_label("Material").fill("Brass")
        page.keyboard.press("Enter")
        row.get_by_label("Priority").select_option("Rush")
        self.check_accessibility()
        self.press("Drawing settings")
        dialog.get_by_label("Unit").first.select_option("Inches")
        self.type_in("Close gaps up to", "30", dialog.get_by_role("group", name="How it is read"))
        expect(dialog.get_by_role("status")).to_have_text("1 part, 2540 × 1524 mm")
        page.keyboard.press("Escape")
        self.type_in("Width", "50", row)
        expect(row).to_contain_text("50 × 30 mm")
        expect(row).to_contain_text("Brass")
        expect(row.get_by_label("Quantity of")).to_have_value("5")
        expect(row.get_by_label("Priority")).to_have_value("rush")

    def test_a_sample_and_a_shape_by_its_dimensions(self):
        page = self.open()
        page.get_by_role("button", name="Steel brackets").click()
        expect(self.rows()).to_have_count(7)
        self.press("Add shape")
        dialog = page.get_by_role("dialog")
        self.press("Ring")
        dialog.get_by_label("Inner").fill("130")
        expect(dialog).to_contain_text("Inner must be less than outer")
        self.check_accessibility()
        dialog.get_by_label("Outer").fill("70 cm")
        expect(dialog).to_contain_text("700 × 700 mm")
        self.type_in("Quantity", "2", dialog)
        expect(dialog).to_be_hidden()

        self.press("Set for all")
        self.type_in("Thickness", "1/4 in", self.card("All parts"))
        expect(self.rows().filter(has_text="6.35 mm")).to_have_count(8)
        ring = self.rows().last
        ring.get_by_role("button", expanded=False).click()
        self.type_in("Outer", "160", ring)
        expect(ring).to_contain_text("160 × 160 mm")
        self.nest(work=50)
        saved = self.folder / "result.json"
        saved.write_bytes(b64decode(self.ask("cutting.download", output="result")["base64"]))
        layouts = self.judge(saved)["layouts"]
        self.assertEqual(sum(len(layout["placements"]) for layout in layouts), 42)

        page.evaluate(DROP, [saved.name, saved.read_text()])
        expect(self.rows()).to_have_count(8)
        expect(page.get_by_role("button", name="Undo open")).to_be_enabled()
