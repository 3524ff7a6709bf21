"""Each test runs in a scratch copy of the examples."""

import json
import os
import shutil
import subprocess
import tempfile
import unittest
import warnings
from pathlib import Path

import tightnest

PROJECT = Path(__file__).resolve().parents[2]
COMMAND = PROJECT / os.environ.get("TIGHTNEST_PROGRAM", "target/debug/tightnest")
QUICK = {"work": 20, "threads": 1}


def rectangles(width, height, demand, **fields):
    shape = {"type": "rectangle", "data": {"width": width, "height": height}}
    item = {"id": 0, "demand": demand, "allowed_orientations": [0], "shape": shape}
    return {"items": [item], **fields}


class BindingTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, Path.cwd())
        shutil.copytree(PROJECT / "examples", Path(folder.name, "examples"))
        os.chdir(Path(folder.name, "examples"))
        self.job = json.loads(Path("workshop.json").read_text())
        warnings.simplefilter("ignore", tightnest.NestingWarning)

    def command(self, words):
        done = subprocess.run(
            [COMMAND, *words.split()], check=False, capture_output=True, text=True
        )
        self.assertEqual(done.returncode, 0, done.stderr)

    def refusal(self, *inputs, **options):
        with self.assertRaises(tightnest.InputError) as caught:
            tightnest.nest(*inputs, **QUICK | options)
        return caught.exception
