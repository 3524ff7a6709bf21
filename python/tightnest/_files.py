"""Replaces files only by complete new ones, and never an input."""

import errno
import os
import re
import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path

from ._diagnostics import InputError, NestingWarning


def drafts_for(name: Path) -> tempfile.TemporaryDirectory[str]:
    """A folder beside the output, as only a rename within one file system is atomic."""
    try:
        return tempfile.TemporaryDirectory(prefix=".tightnest-", dir=name.resolve().parent)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(name)) from None


def put_in_place(
    drafts: Sequence[tuple[int | None, int | None, Path, float | None]],
    name: Path,
    inputs: Sequence[Path],
) -> list[Path]:
    """Takes each draft after its number and count, and before its bit."""
    named = [(_numbered(name, number, count, bit), draft) for number, count, draft, bit in drafts]
    return replace(named, inputs)


def replace(drafts: Sequence[tuple[Path, Path]], inputs: Sequence[Path]) -> list[Path]:
    """Takes each draft after its file's name. No file is replaced unless all may be."""
    names = [name for name, _ in drafts]
    for old in filter(Path.exists, names):
        if not old.is_file():
            raise InputError(f"{old}: this is a folder or a device, not a file", file=old)
        if any(source.is_file() and source.samefile(old) for source in inputs):
            raise InputError(f"{old}: the output would overwrite the input", file=old)
        if not old.stat().st_mode & 0o222:
            raise PermissionError(errno.EACCES, "the file is read-only", str(old))
    for new, draft in drafts:
        if new.exists():
            shutil.copymode(new, draft)
        # A link to the output stays a link.
        os.replace(draft, new.resolve())
    return names


def _numbered(name: Path, number: int | None, count: int | None, bit: float | None) -> Path:
    times = f"-x{count}" if count else ""
    sheet = f"-{number}{times}" if number else ""
    tool = f"-bit-{bit:g}mm" if bit else ""
    return name.with_stem(name.stem + sheet + tool)


def stale(name: Path, written: Sequence[Path], is_series: bool) -> list[NestingWarning]:
    """A program from an earlier run could be cut by mistake, but is not ours to delete."""
    number = r"(-[1-9]\d*(-x\d+)?)?(-bit-[\d.]+mm)?" if is_series else ""
    pattern = re.compile(re.escape(name.stem) + number + re.escape(name.suffix))
    old = {path for path in name.parent.iterdir() if pattern.fullmatch(path.name)} - set(written)
    return [
        NestingWarning(f"{path}: older, and no part of this result", file=path)
        for path in sorted(old)
    ]
