import pickle
from pathlib import Path

import tightnest
from support import BindingTest, rectangles

SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="99mm" height="99mm" viewBox="0 0 99 99">'
OPEN_SQUARE = SVG + '<path d="M10 10.5V60H60V10H10" fill="none" stroke="black"/></svg>'


class BadInput(BindingTest):
    def test_an_error_carries_its_fields_and_the_keyword_that_settles_it(self):
        Path("open.svg").write_text(OPEN_SQUARE)
        error = self.refusal("open.svg", strip=100)
        self.assertEqual(error.file, Path("open.svg"))
        self.assertAlmostEqual(error.figures["gap"], 0.5)
        self.assertTrue(error.place.points)
        self.assertIn("join=", str(error))
        self.assertEqual(
            len(tightnest.read_job("open.svg", join=error.settings["join"])["items"]), 1
        )
        copy = pickle.loads(pickle.dumps(error))
        self.assertEqual((str(copy), vars(copy)), (str(error), vars(error)))

    def test_the_memory_that_an_error_asks_for_is_enough(self):
        settings = self.refusal(self.job, memory=10).settings
        self.assertGreater(tightnest.nest(self.job, work=1, **settings).density, 0)

    def test_files_that_are_missing_or_malformed(self):
        error = self.refusal("missing.dxf", strip=100)
        self.assertEqual((error.kind, error.file), ("unreadable", Path("missing.dxf")))
        error = self.refusal('{"items":\n[,]}')
        self.assertEqual((error.kind, error.place.line), ("malformed", 2))
        self.assertIn("demand", str(self.refusal(rectangles(1, 1, -1, strip_height=5))))
        self.assertEqual(self.refusal(rectangles(float("nan"), 1, 1)).kind, "bad_value")

    def test_a_bad_value_names_its_keyword(self):
        bad = {
            "spacing": -1,
            "margin": float("nan"),
            "strip": 0,
            "sheet": (100, -1),
            "rotations": [],
        }
        bad |= {
            "goal": "heap",
            "method": "luck",
            "threads": 0,
            "seed": -1,
            "work": 1.5,
            "mirror": "no",
            "kerf": 1,
        }
        bad |= {
            "time": 1,
            "resume": "nest.json",
            "machine": "scissors",
            "units": "ell",
            "aspect": 0,
        }
        for name, value in bad.items():
            with self.subTest(name):
                self.assertIn(name, str(self.refusal(self.job, **{name: value})))
        self.assertIn("strip", str(self.refusal(self.job, strip=500, sheet="500x500")))
        self.assertIn("time", str(self.refusal(self.job, work=None, time=float("nan"))))
        self.assertIn("join", str(self.refusal("bracket.dxf", strip=500, join=-1)))
        self.assertIn("unit", str(self.refusal(self.job, sheet=(1250, "48in"))))
        self.assertIn("quantity", str(self.refusal(("bracket.dxf", -1), strip=500)))
        self.assertIn("no input", str(self.refusal()))

    def test_wrong_types_and_names_are_type_errors(self):
        self.assertRaises(TypeError, tightnest.nest, 7)
        self.assertRaises(TypeError, tightnest.nest, {"items": {1, 2}})
        self.assertRaisesRegex(TypeError, "spaceing", tightnest.nest, self.job, spaceing=1)
