"""Opens the studio in Chromium, on either carrier, and judges what it gives."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from file_server import FileServer
from playwright.sync_api import expect, sync_playwright

PROJECT = Path(__file__).resolve().parents[2]
COMMAND = PROJECT / os.environ.get("TIGHTNEST_PROGRAM", "target/debug/tightnest")
SITE = PROJECT / "target" / "site"
DATA = PROJECT / os.environ.get("TIGHTNEST_DATA", "../shared/data")
EXAMPLES = PROJECT / "examples"

# `server`, or `static` for the site that `studio/build` has made.
CARRIER = os.environ.get("TIGHTNEST_CARRIER", "server")
assert CARRIER in ("server", "static"), "TIGHTNEST_CARRIER is `server` or `static`"
server_only = unittest.skipUnless(CARRIER == "server", "only the server has this")
static_only = unittest.skipUnless(CARRIER == "static", "only the static site has this")

expect.set_options(timeout=30_000)


class StudioTest(unittest.TestCase):
    """Each test has a studio, a home and a browser profile of its own."""

    browser_options = ()

    @classmethod
    def setUpClass(cls):
        program = shutil.which("chromium")
        assert program, "chromium is missing; on Debian, run `apt-get install chromium`"
        driver = sync_playwright().start()
        cls.addClassCleanup(driver.stop)
        no_network = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
        options = [no_network, *cls.browser_options]
        cls.browser = driver.chromium.launch(executable_path=program, args=options)
        cls.addClassCleanup(cls.browser.close)

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.errors = []
        self.addCleanup(self.assertEqual, self.errors, [])

    def serve(self, *arguments):
        """Gives the address."""
        home = {name: str(self.folder / "home") for name in ("HOME", "XDG_STATE_HOME")}
        self.server = subprocess.Popen(
            [COMMAND, "studio", "--no-open", *arguments],
            cwd=self.folder,
            env=os.environ | home,
            stdout=subprocess.PIPE,
            text=True,
        )
        self.addCleanup(self.server.communicate)
        self.addCleanup(self.server.terminate)
        return self.server.stdout.readline().strip()

    def host_site(self, site=SITE):
        """Gives the address."""
        files = FileServer(site)
        self.addCleanup(files.stop)
        return files.address

    def open(self, address=None, **context):
        """The page may raise no error, and ask no other address."""
        self.address = address or (self.serve() if CARRIER == "server" else self.host_site())
        context = self.browser.new_context(**{"viewport": {"width": 1280, "height": 800}} | context)
        self.addCleanup(context.close)
        context.on("request", self.note_stranger)
        context.on("weberror", lambda it: self.errors.append(it.error.stack))
        self.context = context
        return self.open_tab()

    def note_stranger(self, request):
        if not request.url.startswith((self.address, "blob:")):
            self.errors.append(request.url)

    def open_tab(self):
        """One more in the same browser, which the other methods then drive."""
        self.page = self.context.new_page()
        self.page.goto(self.address)
        expect(self.page.get_by_role("tablist")).to_be_visible()
        return self.page

    def restart(self):
        """Ends the page and its library. Gives a new page, with the same home or storage."""
        self.page.close()
        if CARRIER == "server":
            self.server.terminate()
            self.server.wait()
            self.address = self.serve()
        return self.open_tab()

    def go_to(self, step):
        self.page.get_by_role("tab", name=step).click()

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()

    def type_in(self, label, text, within=None):
        field = (within or self.page).get_by_role("textbox", name=label, exact=True)
        field.fill(text)
        field.press("Enter")

    def ask(self, name, /, **wishes):
        """For setting a test up, past the controls that it is not about."""
        script = "async ([name, wishes]) => (await import('./library.js')).attempt(name, wishes)"
        reply = self.page.evaluate(script, [name, wishes])
        self.assertNotIn("problem", reply)
        return reply["answer"]

    def view(self):
        """All that the library has told the page, once it has answered every message."""
        self.ask("look")
        return self.page.evaluate("async () => (await import('./library.js')).view")

    def nest(self, work=200):
        self.ask("nesting.start", work=work)
        while self.view()["run"]["is_running"]:
            self.page.wait_for_timeout(50)

    def place_of(self, index):
        """A point of the window at which a copy of the sheet in view has material."""
        script = """async (index) => {
            const { sheetInView } = await import("./stage/sheets.js");
            const { spotOf } = await import("./stage/kinds.js");
            return spotOf(sheetInView().copies[index]).centre;
        }"""
        x, y = self.page.evaluate(script, index)
        return self.in_window(x, -y)

    def in_window(self, x, y):
        """Where a point of the sheet in view shows, once the page is drawn."""
        script = """async (point) => {
            for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
            return (await import("./stage/board.js")).inWindow(point);
        }"""
        return self.page.evaluate(script, [x, -y])

    def download(self, name):
        """Presses a button, and gives the file."""
        with self.page.expect_download() as event:
            self.press(name)
        path = self.folder / event.value.suggested_filename
        event.value.save_as(path)
        return path

    def run_command(self, *arguments, status=0):
        command = [COMMAND, *arguments]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stdout

    def judge(self, path):
        """Gives the result, which must pass the command's check and the independent judge."""
        self.run_command("check", path)
        command = [sys.executable, DATA.parent / "tools" / "check_layout.py", path]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return json.loads(path.read_text())

    def check_accessibility(self):
        """Of the page as it stands, in light and in dark."""
        self.page.evaluate((PROJECT / "studio/node_modules/axe-core/axe.min.js").read_text())
        for scheme in ("dark", "light"):
            self.page.emulate_media(color_scheme=scheme)
            faults = [
                (fault["id"], [node["html"] for node in fault["nodes"]])
                for fault in self.page.evaluate("axe.run()")["violations"]
                if fault["impact"] in ("serious", "critical")
            ]
            self.assertEqual(faults, [], scheme)
