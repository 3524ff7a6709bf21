#!/usr/bin/env python3
"""Installs groups of packages from pyproject.toml, and prints the interpreter that has them.

The environment is target/python. A package that is already there costs nothing.
"""

import os
import subprocess
import sys
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent
HOME = PROJECT / "target" / "python"
PYTHON = HOME / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def read_groups() -> dict[str, list[str]]:
    try:
        import tomllib
    except ModuleNotFoundError:
        sys.exit("error: the scripts need Python 3.11 or later")
    return dict(tomllib.loads((PROJECT / "pyproject.toml").read_text())["dependency-groups"])


def run(*command: str | Path, otherwise: str) -> None:
    if subprocess.run(command, stdout=sys.stderr, check=False).returncode != 0:
        sys.exit(f"error: {otherwise}")


def main(names: list[str]) -> None:
    groups = read_groups()
    if not groups.keys() >= set(names):
        sys.exit(f"usage: python_env.py [{'|'.join(groups)}]...")
    record = HOME / "installed.txt"
    if not (PYTHON.exists() and record.exists()):
        help_text = "cannot make a Python environment; on Debian, install python3-venv"
        run(sys.executable, "-m", "venv", "--clear", HOME, otherwise=help_text)
        record.touch()
    installed = record.read_text().split()
    missing = [pin for name in names for pin in groups[name] if pin not in installed]
    if missing:
        pip = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        run(PYTHON, *pip, *missing, otherwise=f"cannot install {' '.join(missing)}")
        record.write_text("\n".join(installed + missing))
    print(PYTHON)


if __name__ == "__main__":
    main(sys.argv[1:])
