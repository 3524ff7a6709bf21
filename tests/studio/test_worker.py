"""What only the static site has: the browser's storage, its tabs and its memory."""

import base64
import shutil

from harness import SITE, StudioTest, static_only
from playwright.sync_api import expect

ATTEMPT = "async ([name, wishes]) => (await import('./library.js')).attempt(name, wishes)"
SHOWS_PARTS = """async (count) => {
  const { view } = await import("./library.js");
  while (view.parts.items.length !== count) await new Promise(requestAnimationFrame);
}"""
STORED = """async ([key, value]) => {
  const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const [{ name }] = await indexedDB.databases();
  const store = (await done(indexedDB.open(name))).transaction("kept", "readwrite").objectStore("kept");
  return done(value ? store.put(value, key) : store.get(key));
}"""


class WorkerTest(StudioTest):
    def add(self, words):
        self.ask("parts.add_shape", words=words)

    def quantities(self):
        return [item["quantity"] for item in self.view()["parts"]["items"]]

    def expect_alert(self, text):
        expect(self.page.get_by_role("alert").filter(has_text=text)).to_be_visible()


@static_only
class Storage(WorkerTest):
    def test_a_change_is_stored_before_it_shows_and_so_is_a_search(self):
        self.open()
        self.ask("material.add_sheet", width="1000", height="500")
        self.add("flange 200 80 150 8 14 x6")
        self.restart()
        self.assertEqual(self.quantities(), [6])
        self.ask("nesting.start", work=10**9)
        while self.view()["run"]["work"] == 0:
            pass
        self.ask("nesting.stop")
        stopped = self.view()
        self.assertFalse(stopped["run"]["is_running"])
        self.restart()
        self.assertEqual(self.view()["layout"]["fingerprint"], stopped["layout"]["fingerprint"])

    def test_two_tabs_have_one_project(self):
        first = self.open()
        self.add("disc 40 x2")
        second = self.open_tab()
        self.add("disc 50 x3")
        first.evaluate(SHOWS_PARTS, 2)
        self.page = first
        self.add("disc 60 x4")
        second.evaluate(SHOWS_PARTS, 3)
        self.page = second
        self.assertEqual(self.quantities(), [2, 3, 4])

    def test_a_tab_that_missed_a_change_does_not_write_over_it(self):
        self.open()
        self.add("disc 40 x2")
        earlier = self.page.evaluate(STORED, ["project", None])
        self.add("disc 50 x3")
        self.page.evaluate(STORED, ["project", earlier | {"revision": 100}])
        reply = self.page.evaluate(ATTEMPT, ["parts.add_shape", {"words": "disc 60 x4"}])
        self.assertIn("another tab", reply["problem"]["message"])
        self.assertEqual(self.quantities(), [2])
        self.add("disc 60 x4")
        self.assertEqual(self.quantities(), [2, 4])

    def test_damaged_work_is_told_of_and_set_aside(self):
        self.open()
        self.page.evaluate(STORED, ["project", {"revision": 7, "text": '{"studio": 1, "jo'}])
        self.restart()
        self.expect_alert("earlier work could not be opened")
        self.add("disc 40 x2")
        self.restart()
        self.assertEqual(self.quantities(), [2])
        self.assertEqual(self.page.evaluate(STORED, ["set aside", None]), '{"studio": 1, "jo')

    def test_without_storage_it_works_and_says_so(self):
        self.open()

        def refuse_storage(route):
            refusal = "IDBFactory.prototype.open = () => { throw new Error('denied'); };"
            route.fulfill(content_type="text/javascript", body=refusal + route.fetch().text())

        self.context.route("**/worker/main.js", refuse_storage)
        self.restart()
        self.expect_alert("does not keep your work")
        self.add("disc 40 x2")
        self.assertEqual(self.quantities(), [2])

    def test_a_helper_that_fails_ends_the_search_and_keeps_its_layout(self):
        site = shutil.copytree(SITE, self.folder / "site", ignore=lambda *_: ["helper.js"])
        self.open(self.host_site(site))
        if self.view()["search"]["cores"] == 1:
            self.skipTest("one core has no helpers")
        self.ask("material.add_sheet", width="1000", height="500")
        self.add("flange 200 80 150 8 14 x6")
        self.ask("nesting.choose", chains="2")
        self.ask("nesting.start", work=10**9)
        self.expect_alert("nesting has stopped early")
        self.assertFalse(self.view()["run"]["is_running"])
        self.assertEqual(len(self.view()["layout"]["patterns"][0]["copies"]), 6)

    def test_a_missing_library_is_told_of(self):
        self.open()
        self.context.route("**/studio.wasm", lambda route: route.fulfill(status=404))
        self.page.reload()
        expect(self.page.get_by_text("answered 404 for studio.wasm")).to_be_visible()


@static_only
class LittleMemory(WorkerTest):
    # 16 MiB, of which the stack has half.
    browser_options = ("--js-flags=--wasm-max-mem-pages=256",)

    def test_a_lack_of_memory_is_told_of_and_loses_nothing(self):
        self.open()
        self.ask("material.add_sheet", width="1000", height="500")
        self.add("disc 40 x2")
        file = {"name": "huge.dxf", "base64": base64.b64encode(bytes(4 << 20)).decode()}
        reply = self.page.evaluate(ATTEMPT, ["parts.add_files", {"files": [file]}])
        self.assertIn("ran out of memory, and has started again", reply["problem"]["message"])
        self.add("disc 50 x3")
        self.assertEqual(self.quantities(), [2, 3])
        reply = self.page.evaluate(ATTEMPT, ["nesting.start", {}])
        self.assertIn("out of memory", reply["problem"]["message"])
