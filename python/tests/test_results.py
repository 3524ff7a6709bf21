import json
import math
import os
from pathlib import Path
from xml.etree import ElementTree

import tightnest
from support import QUICK, BindingTest, rectangles


class Results(BindingTest):
    def test_a_job_may_be_a_dict_text_a_path_or_a_file_in_memory(self):
        path = Path("workshop.json")
        forms = [self.job, path.read_text(), path, tightnest.File("a.json", path.read_bytes())]
        forms.append(tightnest.read_job(path))
        self.assertEqual(len({tightnest.nest(form, **QUICK).to_json() for form in forms}), 1)

    def test_drawings_and_cut_lists_are_read_into_a_job(self):
        job = tightnest.read_job("order.csv", sheet=("48in", 500))
        self.assertEqual([item["demand"] for item in job["items"]], [12, 6, 4, 6, 4])
        self.assertEqual(job["bins"][0]["shape"]["data"]["height"], 500)
        held = tightnest.File("bracket.dxf", Path("bracket.dxf").read_bytes())
        self.assertEqual(tightnest.read_job((held, 2)), tightnest.read_job("bracket.dxf:2"))

    def test_outlines_are_the_shapes_where_the_placements_put_them(self):
        result = tightnest.nest(self.job, mirror=True, rotations="step:30", **QUICK)
        [sheet] = result.sheets
        self.assertEqual(len(sheet.placements), sum(item["demand"] for item in self.job["items"]))
        brackets = [placed for placed in sheet.placements if placed.name == "shelf bracket"]
        self.assertEqual(len(brackets), 6)
        shape = self.job["items"][0]["shape"]["data"]
        for placed in brackets:
            [outline] = placed.outlines()
            turn = math.radians(placed.rotation)
            turn, shift = complex(math.cos(turn), math.sin(turn)), complex(*placed.translation)
            rings = zip(
                [outline.outer, *outline.holes], [shape["outer"], *shape["inner"]], strict=True
            )
            for ring, own in rings:
                for point, (x, y) in zip(ring, own, strict=True):
                    expected = complex(-x if placed.mirrored else x, y) * turn + shift
                    self.assertAlmostEqual(complex(*point), expected)
            closed = outline.__geo_interface__["coordinates"][0]
            self.assertEqual(closed, [*outline.outer, outline.outer[0]])

    def test_parts_without_room_are_a_warning_and_are_listed(self):
        with self.assertWarns(tightnest.NestingWarning) as caught:
            result = tightnest.nest(rectangles(10, 10, 5), sheet="20x20:1", **QUICK)
        self.assertEqual(result.unplaced, [tightnest.Unplaced(0, None, 1, False)])
        self.assertEqual(result.sheets[0].bounds, ((0, 0), (20, 20)))
        self.assertEqual((caught.warning.kind, caught.warning.figures), ("left_over", {"count": 1}))
        self.assertEqual(caught.filename, __file__)
        self.assertIn("left_over", [warning.kind for warning in result.warnings])

    def test_a_notebook_gets_a_picture(self):
        picture = ElementTree.fromstring(tightnest.nest(self.job, **QUICK)._repr_svg_())
        self.assertEqual(picture.tag, "{http://www.w3.org/2000/svg}svg")

    def test_a_saved_result_must_pass_the_exact_test(self):
        text = tightnest.nest(self.job, **QUICK).to_json()
        self.assertEqual(tightnest.read_result(text).to_json(), text)
        saved = json.loads(text)
        placements = saved["layouts"][0]["placements"]
        twins = [index for index, placed in enumerate(placements) if placed["item"] == 0]
        placements[twins[1]] = placements[twins[0]]
        with self.assertRaises(tightnest.Error) as caught:
            tightnest.read_result(saved)
        self.assertEqual(caught.exception.kind, "invalid_layout")

    def test_a_refused_output_changes_no_file(self):
        result = tightnest.nest("workshop.json", **QUICK)
        Path("old.nc").write_text("old")
        before = sorted(os.listdir())
        for name in ["workshop.json", "old.nc", "nest.pdf"]:
            with self.subTest(name), self.assertRaises(tightnest.InputError):
                result.write(name)
        with self.assertRaises(FileNotFoundError):
            result.write("missing/nest.dxf")
        self.assertEqual(sorted(os.listdir()), before)
        self.assertEqual(Path("old.nc").read_text(), "old")
        self.assertEqual(json.loads(Path("workshop.json").read_text()), self.job)

    def test_an_older_program_is_pointed_out(self):
        result = tightnest.nest(
            "bracket.dxf", sheet="400x300", spacing=4, machine="grbl-laser", **QUICK
        )
        Path("job-2.nc").write_text("old")
        with self.assertWarns(tightnest.NestingWarning) as caught:
            self.assertEqual(result.write("job.nc"), [Path("job.nc")])
        self.assertIn(Path("job-2.nc"), [found.message.file for found in caught.warnings])
