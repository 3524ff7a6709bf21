"""A new user's way from drawings to a program, by the page's controls alone."""

import json
import subprocess
import sys

from harness import EXAMPLES, PROJECT, StudioTest
from playwright.sync_api import expect

DROP = """(files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, bytes] of files) {
        dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    }
    const event = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
    document.querySelector("main").dispatchEvent(event);
}"""


class FirstMinute(StudioTest):
    def test_from_the_drawings_of_the_readme_to_a_program(self):
        page = self.open()
        drawings = [*sorted((EXAMPLES / "parts").iterdir()), EXAMPLES / "bracket.dxf"]
        page.evaluate(DROP, [[path.name, list(path.read_bytes())] for path in drawings])
        self.type_in("Quantity of bracket", "12")
        self.press("Start nesting")
        expect(page.get_by_role("application", name="Layout")).to_be_visible()

        self.go_to("Cut")
        page.get_by_role("combobox", name="Machine").select_option(label="Laser (grbl)")
        expect(page.get_by_role("group", name="Tool path")).to_be_visible()
        expect(page.get_by_role("region", name="Download")).to_contain_text("nest.nc")
        program, result = self.download("Download the program"), self.download("Result")

        nesting = self.judge(result)
        self.assertEqual(nesting["unplaced"], [])
        self.assertEqual(len(nesting["layouts"][0]["placements"]), len(drawings) + 11)
        reader = PROJECT / "tests" / "read_back" / "check.py"
        command = [sys.executable, reader, result, f"grbl-laser,0.2,{program}"]
        measured = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
        self.assertNotIn("fault", measured)
        self.assertGreater(measured["pierces"], len(drawings) + 11)
