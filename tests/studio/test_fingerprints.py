"""The same job, seed, chains and work give the same layout, whatever carries the library."""

import base64
import json
import os

from harness import DATA, EXAMPLES, PROJECT, StudioTest, static_only

# With a library of its own, which takes the job just as it is.
REPEAT = """async ([result, work]) => {
  const { job, method, parameters = {}, seed, threads } = JSON.parse(result);
  const { compile, Library } = await import(new URL("binding.js", location));
  const library = new Library((self.compiled ??= await compile()), 1);
  if (!library.restore(JSON.stringify({ studio: 1, job }))) throw new Error("the job is refused");
  const ask = (name, wishes) => {
    const { problem, view } = JSON.parse(library.answer(JSON.stringify({ ask: name, with: wishes })));
    if (problem) throw new Error(problem.message);
    return view;
  };
  ask("nesting.choose", { method, parameters, seed, chains: threads });
  ask("nesting.start", { work });
  while (library.work());
  return ask("look", {}).layout.fingerprint;
}"""


def parcel(path):
    return {"name": path.name, "base64": base64.b64encode(path.read_bytes()).decode()}


class Fingerprints(StudioTest):
    def fingerprint(self, work):
        self.nest(work)
        return self.view()["layout"]["fingerprint"]

    def by_command(self, *arguments):
        self.run_command("nest", *arguments, "-o", "result.json")
        return json.loads((self.folder / "result.json").read_text())

    def test_drawings_give_the_commands(self):
        drawings = [
            *sorted((EXAMPLES / "parts").iterdir()),
            PROJECT / "tests" / "curved_parts.svg",
            *DATA.glob("drawings/spline-shapes.dxf"),
        ]
        # Enough work for the chains to take each other's layouts.
        search = ["--seed", "7", "--threads", "2", "--work", "3000"]
        result = self.by_command(*drawings, "--sheet", "1000x500", "--spacing", "3", *search)
        self.open()
        for drawing in drawings:
            self.ask("parts.add_files", files=[parcel(drawing)])
        self.ask("material.add_sheet", width="1000", height="500")
        self.ask("material.set_spacing", length="3")
        self.ask("nesting.choose", seed="7", chains="2")
        self.assertEqual(self.fingerprint(3000), result["fingerprint"])

    @static_only
    def test_webassembly_gives_the_golden_ones(self):
        lines = (PROJECT / "tests" / "golden.txt").read_text().splitlines()
        runs = [line.split() for line in lines if not line.startswith("#")]
        self.assertTrue(runs)
        self.open()
        for name, *options, recorded in runs:
            path = DATA / name.removeprefix("data/") if name.startswith("data/") else PROJECT / name
            with self.subTest(" ".join([name, *options])):
                if not DATA.exists() and name.startswith("data/") and not os.environ.get("CI"):
                    self.skipTest("the data is absent")
                # The command only spells the options out, as a job and a search.
                place = options.index("--work") + 1
                work, options[place] = int(options[place]), "0"
                spelt = self.by_command(path, *options)
                (worker,) = self.page.workers
                self.assertEqual(worker.evaluate(REPEAT, [json.dumps(spelt), work]), recorded)
