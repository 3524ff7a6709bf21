"""What the benchmarks share: the command under test, the judge, and Markdown tables."""

import json
import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
DATA = Path(os.environ.get("TIGHTNEST_DATA", ROOT.parent / "shared" / "data"))
JUDGE = DATA / ".." / "tools" / "check_layout.py"

Json = dict[str, Any]


def output_of(*command: object) -> str:
    words = [str(word) for word in command]
    done = subprocess.run(words, stdout=subprocess.PIPE, text=True, check=False)
    if done.returncode != 0:
        sys.exit(f"error: `{' '.join(words)}` ended with status {done.returncode}")
    return done.stdout


def environment(*arguments: str) -> Path:
    """The interpreter that has these groups of packages."""
    return Path(output_of(sys.executable, ROOT / "tools/python_env.py", *arguments).strip())


def enter_environment(*groups: str) -> None:
    """Starts the script again in the project's Python environment, unless it is there."""
    python = environment(*groups)
    if Path(sys.prefix).resolve() != python.parent.parent.resolve():
        os.execv(python, [str(python), *sys.argv])


def tightnest(binary: Path | None) -> Path:
    """The given command, or else a release build of it."""
    if binary:
        return binary.resolve()
    cargo = ["cargo", "build", "--release", "--manifest-path", ROOT / "host-cli/Cargo.toml"]
    lines = output_of(*cargo, "--message-format=json-render-diagnostics").splitlines()
    return Path(next(filter(None, (json.loads(line).get("executable") for line in lines))))


def judge(job: Path | None, result: Path) -> Json:
    """The judge's faults and figures. Without a job file, the job is the result's own."""
    files = [job, result] if job else [result]
    verdict = subprocess.run([sys.executable, JUDGE, *files], capture_output=True, check=False)
    if not verdict.stdout:
        sys.exit(f"error: the judge failed on {result.name}:\n{verdict.stderr.decode()}")
    report: Json = json.loads(verdict.stdout)
    return report


def markdown(head: Sequence[str], rows: Sequence[Sequence[str]], labels: int = 1) -> str:
    """A table whose first columns are labels, and whose others are figures."""
    rule = ["---"] * labels + ["---:"] * (len(head) - labels)
    return "\n".join(f"| {' | '.join(cells)} |" for cells in [head, rule, *rows])
