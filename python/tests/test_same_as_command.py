import json
import os
import re
import subprocess
import sys
from pathlib import Path

import tightnest
from support import COMMAND, PROJECT, QUICK, BindingTest, rectangles
from tightnest._options import NestOptions


class SameAsCommand(BindingTest):
    def assert_same(self, words, result):
        self.command(f"nest {words} -o command.json")
        self.assertEqual(result.to_json(), Path("command.json").read_text())

    def test_a_dict_gives_the_text_of_the_result_file(self):
        result = tightnest.nest(self.job, work=1000, seed=1, threads=1)
        self.assert_same("workshop.json --work 1000 --seed 1 --threads 1", result)

    def test_two_threads_give_the_same_bytes_after_they_have_exchanged_layouts(self):
        result = tightnest.nest(Path("workshop.json"), work=3000, seed=7, threads=2)
        self.assert_same("workshop.json --work 3000 --seed 7 --threads 2", result)
        self.assertEqual(result.fingerprint, json.loads(result.to_json())["fingerprint"])
        self.assertEqual((result.seed, result.threads, result.work), (7, 2, 3000))

    def test_keywords_are_the_options(self):
        cases = [
            (
                (
                    "bracket.dxf:3 parts --sheet 600x400:1@5 --sheet remnant.dxf --spacing 0.1in "
                    "--margin 5 --keep-out 80x40@0,0 --rotations 0,180 --mirror --no-parts-in-holes"
                ),
                [("bracket.dxf", 3), "parts"],
                {
                    "sheet": ["600x400:1@5", Path("remnant.dxf")],
                    "spacing": "0.1in",
                    "margin": 5,
                    "keep_out": "80x40@0,0",
                    "rotations": [0, 180],
                    "mirror": True,
                    "no_parts_in_holes": True,
                },
            ),
            (
                "order.csv --strip 500 --tolerance 0.5 --join 0.2 --no-text --seed 3",
                ["order.csv"],
                {
                    "strip": 500,
                    "tolerance": 0.5,
                    "join": 0.2,
                    "no_text": True,
                    "seed": 3,
                    "mirror": None,
                },
            ),
            (
                "bracket.dxf:3 --goal box --aspect 3:2 --method compaction --set chain-length=9",
                ["bracket.dxf:3"],
                {
                    "goal": "box",
                    "aspect": "3:2",
                    "method": "compaction",
                    "set": {"chain-length": 9},
                },
            ),
        ]
        for words, inputs, options in cases:
            with self.subTest(words):
                result = tightnest.nest(inputs, **options, **QUICK)
                self.assert_same(f"{words} --work 20 --threads 1", result)

    def test_shapes_programs_and_sizes_are_parts(self):
        machine = {"sheet": (400, 300), "spacing": 6, "machine": "grbl-plasma"}
        program = tightnest.nest(part="ring 150 100", **machine, **QUICK).render("gcode")[0]
        Path("ring.nc").write_text(program)
        Path("sizes.csv").write_text("name,length,width,quantity\nshelf,120,80,3\n")
        inputs = [(tightnest.File("ring.nc", program), 2), "sizes.csv"]
        result = tightnest.nest(inputs, part=["rect 30x20"], strip=400, **QUICK)
        words = ["ring.nc:2", "sizes.csv", "--part=rect 30x20", "--strip=400", "-ocommand.json"]
        run = [COMMAND, "nest", "--work=20", "--threads=1", *words]
        subprocess.run(run, check=True, capture_output=True)
        self.assertEqual(result.to_json(), Path("command.json").read_text())
        items = tightnest.read_job(inputs, part=["disc 30 x4"], strip=400)["items"]
        named = [(item["name"], item["demand"]) for item in items]
        self.assertEqual(named, [("ring", 2), ("shelf", 3), ("disc 30", 4)])

    def test_no_option_of_the_command_is_forgotten(self):
        text = subprocess.check_output([COMMAND, "nest", "--help"], text=True)
        flags = {
            flag.replace("-", "_") for flag in re.findall(r"(?m)^ +(?:-\w, )?--([\w-]+)", text)
        }
        parameters = {"time", "pin", "resume"}
        of_outputs = {"output", "per_sheet", "per_pattern", "picture", "offcut"}
        of_outputs |= {"new_stock", "min_offcut", "rectangular_offcuts", "parting_cuts"}
        of_the_command = {"help", "device", "baud", "trace"}
        self.assertEqual(
            flags - parameters - of_outputs - of_the_command, {*NestOptions.__annotations__}
        )

    def test_new_stock_list_has_the_same_files(self):
        os.mkdir("a")
        os.mkdir("b")
        Path("rack.csv").write_text("width,height,quantity\n600,400,2\n")
        self.command(
            "nest bracket.dxf:2 --stock rack.csv --work 20 --threads 1 -o n.json "
            "--min-offcut 50x80 --new-stock a/next.csv"
        )
        result = tightnest.nest("bracket.dxf:2", stock="rack.csv", **QUICK)
        written = result.write_stock("b/next.csv", min_offcut=(50, 80))
        self.assertEqual(written, [Path("b/next-offcut-1.dxf"), Path("b/next.csv")])
        for file in written:
            self.assertEqual(file.read_bytes(), Path("a", file.name).read_bytes())
        self.assertRaises(tightnest.InputError, result.write_stock, "rack.csv")
        saved = tightnest.read_result("n.json", stock="rack.csv")
        saved.write_stock("b/next.csv", min_offcut=(50, 80))
        self.assertEqual(Path("b/next.csv").read_bytes(), Path("a/next.csv").read_bytes())
        tightnest.nest(resume="n.json", stock="rack.csv", **QUICK).write_stock("b/last.csv")
        self.assertIn("600,400,1", Path("b/last.csv").read_text())

    def test_patterns_have_the_same_files(self):
        os.mkdir("a")
        os.mkdir("b")
        result = tightnest.nest(rectangles(10, 10, 3), sheet=(10, 10), **QUICK)
        self.assertEqual(result.patterns, [[0, 1, 2]])
        result.write("saved.json")
        self.command("export saved.json --per-pattern -o a/n.svg")
        Path("b/n-1-x2.svg").write_text("old")
        with self.assertWarnsRegex(tightnest.NestingWarning, "n-1-x2.svg: older"):
            self.assertEqual(result.write("b/n.svg", per_pattern=True), [Path("b/n-1-x3.svg")])
        self.assertEqual(result.render("svg", per_pattern=True), [Path("a/n-1-x3.svg").read_text()])

    def test_router_has_the_same_file_for_each_bit(self):
        os.mkdir("a")
        os.mkdir("b")
        self.command(
            "nest cabinet-side.dxf --sheet 900x900 --spacing 18 --pocket DADO=6 --dogbones "
            "--machine my-router.toml --work 20 --threads 1 -o a/n.nc"
        )
        options = {"machine": "my-router.toml", "dogbones": True, "pocket": "DADO=6"}
        result = tightnest.nest("cabinet-side.dxf", sheet="900x900", spacing=18, **options, **QUICK)
        written = result.write("b/n.nc")
        self.assertEqual(written, [Path("b/n-bit-5mm.nc"), Path("b/n.nc")])
        for path in written:
            self.assertEqual(path.read_text(), Path("a", path.name).read_text())

    def test_every_output_has_the_same_files(self):
        outputs = {"n.json": None, "n.dxf": None, "n.svg": None, "n.html": None, "n.nc": None}
        outputs |= {"rest.dxf": "offcut-dxf", "rest.json": "offcut-json"}
        outputs["quote.csv"] = None
        os.mkdir("a")
        os.mkdir("b")
        flags = [f"{'--offcut' if kind else '-o'} a/{name}" for name, kind in outputs.items()]
        self.command(
            "nest bracket.dxf:30 --sheet 400x300 --spacing 4 --machine grbl-laser --kerf 0.3 "
            f"--origin corner --work 20 --threads 1 --per-sheet {' '.join(flags)}"
        )
        machine = {"machine": "grbl-laser", "kerf": 0.3, "origin": "corner"}
        result = tightnest.nest("bracket.dxf:30", sheet=(400, 300), spacing=4, **machine, **QUICK)
        for name, kind in outputs.items():
            result.write(f"b/{name}", kind, per_sheet=True)
        a, b = ({path.name: path.read_text() for path in Path(at).iterdir()} for at in "ab")
        self.assertIn("n-2.nc", a)
        self.assertEqual(a, b)
        programs = [a[f"n-{number + 1}.nc"] for number in range(len(result.sheets))]
        self.assertEqual(result.render("gcode"), programs)
        self.assertEqual(tightnest.read_result("a/n.json", **machine).render("gcode"), programs)

    def test_a_result_can_be_resumed_or_pinned(self):
        first = tightnest.nest("bracket.dxf:3", sheet="600x400", **QUICK)
        first.write("first.json")
        resumed = tightnest.nest(resume=first, **QUICK)
        self.assert_same("--resume first.json --work 20 --threads 1", resumed)
        more = tightnest.nest("parts", pin="first.json", **QUICK)
        self.assert_same("parts --pin first.json --work 20 --threads 1", more)
        rest = tightnest.nest("parts", pin="first.json", done=[1], **QUICK)
        self.assert_same("parts --pin first.json --done 1 --work 20 --threads 1", rest)

    def test_the_examples_of_the_manual_run(self):
        self.assertNotIn(PROJECT / "python", Path(tightnest.__file__).parents)
        self.assertTrue(Path(tightnest.__file__).with_name("py.typed").exists())
        os.chdir("..")
        for page in ["python/README.md", "docs/guides/library-and-methods.md"]:
            [example] = re.findall(r"(?s)```python\n(.*?)```", (PROJECT / page).read_text())
            subprocess.check_output([sys.executable, "-c", example])
            self.assertIn("ENTITIES", Path("nest.dxf").read_text())
            os.remove("nest.dxf")
