"""Sending to the double of grbl, and what else only the server does."""

import json
import signal
import subprocess
import time

from harness import PROJECT, StudioTest, server_only, static_only
from playwright.sync_api import expect

DOUBLE = PROJECT / "target" / "debug" / "examples" / "grbl"
HOLD_THEN_RESET = "!\x18"


class Machine(StudioTest):
    def connect_machine(self):
        """Its torch gets nowhere until it is told `go`."""
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        self.double = subprocess.Popen([DOUBLE], text=True, **pipes)
        self.addCleanup(self.double.communicate)
        self.port = self.double.stdout.readline().strip()

    def machine(self, order=""):
        print(order, file=self.double.stdin, flush=True)
        return json.loads(self.double.stdout.readline())

    def wait_for_machine(self, **wanted):
        deadline = time.monotonic() + 30
        while not wanted.items() <= (state := self.machine()).items():
            self.assertLess(time.monotonic(), deadline, state)
            time.sleep(0.02)
        return state

    def confirm_cut(self):
        self.press("Start cutting")
        self.wait_for_machine(is_torch_on=True)

    def assert_stopped(self, cause):
        state = self.wait_for_machine(is_safe=True)
        self.assertTrue(state["signals"].endswith(HOLD_THEN_RESET), state)
        expect(self.page.get_by_role("alert").filter(has_text=cause)).to_be_visible()

    @server_only
    def test_a_cut_is_confirmed_held_and_stopped_in_every_way_and_then_finished(self):
        self.connect_machine()
        first = self.open()
        self.ask("material.add_sheet", width="300", height="200")
        self.ask("parts.add_shape", words="disc 60 x3")
        self.ask("parts.add_shape", words="disc 500")
        self.ask("cutting.choose_machine", name="grbl-laser")
        self.nest(10)
        self.go_to("Cut")
        first.get_by_text("Send to the machine").click()
        self.press("Cut…")
        expect(first.get_by_role("alert")).to_contain_text("No port is chosen")
        self.press("Dismiss")
        self.type_in("Port", self.port)
        self.press("Dry run")
        expect(first.get_by_text("nothing moved")).to_be_visible()

        self.press("Cut…")
        for words in ("Sheet 1 of 1", "Material", "grbl-laser", self.port, "lacks 1 part"):
            expect(first.get_by_role("dialog")).to_contain_text(words)
        self.check_accessibility()
        self.press("Cancel")
        self.assertEqual(self.machine()["moves"], 0)
        self.press("Cut…")
        self.confirm_cut()
        self.press("Hold")
        self.wait_for_machine(state="Hold:0")
        self.check_accessibility()
        self.press("Resume")
        self.wait_for_machine(state="Run")

        # Stop works in another tab, over a dialogue, and while the library answers nothing.
        second = self.open_tab()
        second.route("**/ask", lambda route: None)
        second.evaluate("""async () => {
            (await import('./library.js')).attempt('look', {});
            document.body.appendChild(document.createElement('dialog')).showModal();
        }""")
        self.press("Stop")
        self.assert_stopped("operator stopped")
        second.close()

        self.page = first
        self.press("Go on from pierce 1…")
        self.confirm_cut()
        first.close()
        third = self.open_tab()
        self.assert_stopped("closed or lost")

        self.press("Go on from pierce 1…")
        self.confirm_cut()
        debugger = self.context.new_cdp_session(third)
        debugger.send("Debugger.enable")
        debugger.send("Debugger.pause")
        self.wait_for_machine(is_safe=True)
        debugger.send("Debugger.resume")
        self.assert_stopped("stopped answering")

        # As in a hidden tab, whose timers and frames may not come for a minute.
        self.press("Go on from pierce 1…")
        self.confirm_cut()
        third.evaluate("setTimeout = setInterval = requestAnimationFrame = () => 0; 0")
        for _ in range(3):
            third.wait_for_event("requestfinished")
        self.machine("go")
        self.wait_for_machine(is_safe=True)
        expect(third.get_by_text("the machine has run its")).to_have_count(1)

    @server_only
    def test_tabs_share_the_project_and_say_when_the_server_is_gone(self):
        first = self.open()
        second = self.open_tab()
        self.ask("material.add_sheet", width="2500", height="1250")
        self.ask("parts.add_shape", words="disc 400 x7")
        self.page = first
        expect(first.get_by_role("button", name="Undo add")).to_be_enabled()
        second.close()

        self.go_to("Nest")
        first.get_by_text("Method and annealing").click()
        self.type_in("Chains", "1")
        self.nest()
        here = self.view()["layout"]["fingerprint"]
        first.get_by_label("Nest on").select_option("simulator")
        expect(first.get_by_text("A device runs one chain")).to_be_visible()
        self.nest()
        self.assertEqual(self.view()["layout"]["fingerprint"], here)

        upload = """async () => (await import('./carrier.js')).carrier
            .send(new Blob([new Uint8Array(2 ** 27 + 1)])).catch((error) => error.message)"""
        self.assertIn("100 MB of files", first.evaluate(upload))

        gone = first.get_by_text("The studio is not answering")
        first.route("**/workshop", lambda route: route.abort())
        expect(gone).to_be_visible()
        first.unroute("**/workshop")
        expect(gone).to_be_hidden()
        self.server.send_signal(signal.SIGINT)
        self.assertEqual(self.server.wait(), 0)
        expect(gone).to_be_visible()

    @static_only
    def test_the_static_site_says_what_the_server_offers(self):
        page = self.open()
        self.go_to("Nest")
        page.get_by_text("Method and annealing").click()
        expect(page.get_by_text("also nests on a device")).to_be_visible()
        self.go_to("Cut")
        expect(page.get_by_text("also sends programs")).to_be_visible()
