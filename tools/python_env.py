#!/usr/bin/env python3
"""Installs groups of packages from pyproject.toml, and prints the interpreter that has them.

The environment is target/python. A package that is already there costs nothing. With
--python=3.12 it is target/python-3.12, for a package that is built for that version alone.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent


def read_groups() -> dict[str, list[str]]:
    try:
        import tomllib
    except ModuleNotFoundError:
        sys.exit("error: the scripts need Python 3.11 or later")
    return dict(tomllib.loads((PROJECT / "pyproject.toml").read_text())["dependency-groups"])


def run(*command: str | Path, otherwise: str) -> None:
    if subprocess.run(command, stdout=sys.stderr, check=False).returncode != 0:
        sys.exit(f"error: {otherwise}")


def find_python(version: str) -> str:
    """pyenv puts a stand-in for each of its versions on the path, which runs only if it is chosen."""
    name, places = f"python{version}", [shutil.which(f"python{version}")]
    if shutil.which("pyenv"):
        whence = ["pyenv", "whence", "--path", name]
        places += subprocess.run(
            whence, capture_output=True, text=True, check=False
        ).stdout.splitlines()
    for place in filter(None, places):
        if subprocess.run([place, "--version"], capture_output=True, check=False).returncode == 0:
            return place
    sys.exit(
        f"error: Python {version} is needed: put `{name}` on the path, or install it with pyenv"
    )


def main(names: list[str]) -> None:
    groups = read_groups()
    version = names.pop(0).partition("=")[2] if names and names[0].startswith("--python=") else ""
    if not groups.keys() >= set(names):
        sys.exit(f"usage: python_env.py [--python=VERSION] [{'|'.join(groups)}]...")
    home = PROJECT / "target" / (f"python-{version}" if version else "python")
    python = home / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    record = home / "installed.txt"
    if not (python.exists() and record.exists()):
        maker = find_python(version) if version else sys.executable
        help_text = "cannot make a Python environment; on Debian, install python3-venv"
        run(maker, "-m", "venv", "--clear", home, otherwise=help_text)
        record.touch()
    installed = record.read_text().split()
    missing = [pin for name in names for pin in groups[name] if pin not in installed]
    if missing:
        pip = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        run(python, *pip, *missing, otherwise=f"cannot install {' '.join(missing)}")
        record.write_text("\n".join(installed + missing))
    print(python)


if __name__ == "__main__":
    main(sys.argv[1:])
