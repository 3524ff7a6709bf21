import re
import zipfile

from harness import EXAMPLES, StudioTest
from playwright.sync_api import expect


def unzipped(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


class Cutting(StudioTest):
    def prepare(self, spacing, *shapes):
        page = self.open()
        for words in shapes:
            self.ask("parts.add_shape", words=words)
        self.ask("material.add_sheet", width="600", height="300")
        self.ask("material.set_spacing", length=spacing)
        self.nest(work=30)
        self.go_to("Cut")
        return page

    def test_every_file_is_the_commands_own(self):
        page = self.prepare("6", "flange 200 80 150 4 14 x3", "rect 280 250 x4")
        with page.expect_file_chooser() as chooser:
            self.press("Open profile")
        chooser.value.set_files(EXAMPLES / "my-laser.toml")
        self.type_in("Feed", "2.500")
        expect(page.get_by_role("alert")).to_contain_text("two ways")
        self.type_in("Feed", "1750")
        page.get_by_text("More settings").click()
        page.get_by_role("textbox", name="End", exact=True).fill("M9\n(<b>done</b>)")
        page.locator("summary", has_text="Choices").click()
        for label in ("One file for equal sheets", "Parting cuts", "Rectangular offcuts"):
            page.get_by_role("checkbox", name=label).click()
        self.type_in("Smallest offcut", "5cm")
        expect(page.get_by_role("textbox", name="Smallest offcut")).to_have_value("50 x 50 mm")
        expect(page.get_by_role("region", name="Download")).to_contain_text("nest-1-x2.nc")
        self.check_accessibility()

        profile = self.download("Save profile")
        self.assertIn('name = "Birch"', profile.read_text())
        result = self.download("Result")
        self.judge(result)
        everything = unzipped(self.download("Everything"))
        self.assertEqual(everything.pop("nest-machine.toml"), profile.read_bytes())
        programs = unzipped(self.download("Download the program"))
        self.assertEqual(programs, {n: it for n, it in everything.items() if n.endswith(".nc")})
        for word in (b" F1750\n", b"(<b>done</b>)\n"):
            self.assertIn(word, programs["nest-1-x2.nc"])

        (self.folder / "own").mkdir()
        export = ["export", result, "--machine", profile, "--per-pattern", "--parting-cuts"]
        export += ["--rectangular-offcuts", "--min-offcut", "5cm"]
        offcuts = [f"--offcut=own/nest-offcut.{kind}" for kind in ("dxf", "svg", "json")]
        ends = (".nc", ".dxf", ".svg", ".json", "-report.html", "-quote.csv")
        self.run_command(*export, *offcuts, "-o", *(f"own/nest{end}" for end in ends))
        self.run_command(*export, "--picture", "-o", "own/nest-picture.svg")
        own = {path.name: path.read_bytes() for path in (self.folder / "own").iterdir()}
        self.assertEqual(sorted(everything), sorted(own))
        self.assertEqual([name for name in own if own[name] != everything[name]], [])
        self.assertTrue(any("offcut" in name for name in own))

    def test_the_spacing_is_settled_and_the_path_played_by_keyboard(self):
        page = self.prepare("1", "ring 120 60 x3")
        page.get_by_role("combobox", name="Machine").select_option(label="Plasma (grbl)")
        expect(page.get_by_text("smaller than the kerf")).to_be_visible()
        expect(page.get_by_role("button", name="Download the program")).to_be_disabled()
        self.ask("nesting.choose", work="30")
        self.press("Set the spacing to 7 mm and nest again")

        player = page.get_by_role("group", name="Tool path")
        expect(player).to_contain_text("Pierce 6 of 6")
        expect(player.get_by_role("listitem")).to_have_text(
            ["Cut", "Lead-in or out", "Rapid move", "Pierce, in order"]
        )
        picture = "() => document.querySelector('.board canvas:last-child').toDataURL()"
        whole = page.evaluate(picture)
        player.get_by_role("slider").press("Home")
        for name, number in (("Next", 1), ("Next", 2), ("Previous", 1)):
            player.get_by_role("button", name=f"{name} pierce").press("Enter")
            expect(player).to_contain_text(f"Pierce {number} of 6")
        self.assertNotEqual(page.evaluate(picture), whole)
        self.check_accessibility()
        player.get_by_role("combobox", name="Speed").select_option("100")
        player.get_by_role("button", name="Play").press("Space")
        expect(player).to_contain_text(re.compile(r"(\d+:\d\d) / \1"))
        expect(player.get_by_role("button", name="Play")).to_be_focused()

        # A warning that the search kept from view comes before the file.
        self.ask("parts.add_shape", words="rect 900 900")
        self.ask("nesting.start", work=10**9)
        expect(page.get_by_text("A download stops the nesting")).to_be_visible()
        self.press("Download the program")
        expect(page.get_by_text("Read the warnings first")).to_be_visible()
        expect(page.get_by_role("region", name="Download")).to_contain_text("lacks 1 part")
        self.assertEqual(self.download("Download the program").name, "nest.nc")
