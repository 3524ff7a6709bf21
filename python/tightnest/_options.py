"""Inputs and keywords. Each value goes to the library as text, in the command's notation."""

import json
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any, Literal, TypeAlias, TypedDict

from . import _native
from ._diagnostics import InputError


@dataclass(frozen=True)
class File:
    """A file in memory. Its name hints at its format, and goes into the names of its parts."""

    name: str
    content: bytes | str = field(repr=False)


Name: TypeAlias = str | os.PathLike[str]
Source: TypeAlias = Name | File | Mapping[str, Any]
Input: TypeAlias = Source | tuple[Source, int]
Length: TypeAlias = float | str
Stock: TypeAlias = tuple[Length, Length] | Source
Names: TypeAlias = str | Iterable[str]
Choices: TypeAlias = int | str | Iterable[int | str]
# A file's name, and its bytes unless they are on the disk.
Located: TypeAlias = tuple[str, bytes | None]


class JobOptions(TypedDict, total=False):
    part: Names | None
    sheet: Stock | Iterable[Stock] | None
    stock: Name | File | None
    quantity_from_names: bool | None
    strip: Length | None
    spacing: Length | None
    margin: Length | None
    keep_out: Names | None
    common_line: bool | None
    no_parts_in_holes: bool | None
    rotations: float | str | Iterable[float] | None
    mirror: bool | None
    label: bool | None
    goal: Literal["strip", "sheets", "fill", "circle", "box"] | None
    aspect: float | str | None
    done: Choices | None
    unpin: Choices | None
    drop: Choices | None
    units: Literal["mm", "in"] | None
    dpi: float | None
    join: float | None
    tolerance: float | None
    cut: Names | None
    engrave: Names | None
    pocket: Names | None
    ignore: Names | None
    no_text: bool | None
    size: Names | None
    frame: bool | None
    keep_groups: bool | None


class MachineOptions(TypedDict, total=False):
    machine: Name | File | None
    kerf: Length | None
    dogbones: bool | None
    origin: Literal["result", "corner"] | None


class SearchOptions(TypedDict, total=False):
    method: str | None
    set: Mapping[str, float | str] | None
    order: str | None
    work: int | None
    seed: int | None
    threads: int | None
    memory: int | None
    portable: bool | None


class NestOptions(JobOptions, MachineOptions, SearchOptions, total=False):
    pass


# These may be given many times.
_REPEATED = {"part", "sheet", "keep_out", "cut", "engrave", "pocket", "ignore", "size", "set"}
_REPEATED |= {"done", "unpin", "drop"}


def locate(source: object, noun: str = "job") -> Located:
    """A dict or a text takes the noun for its name."""
    if isinstance(source, Mapping):
        try:
            source = File(f"<{noun}>", json.dumps(dict(source), default=_plain, allow_nan=False))
        except ValueError as error:
            raise InputError(f"<{noun}>: {error}", "bad_value") from None
    elif isinstance(source, str) and _is_text(source):
        source = File(f"<{noun}>", source)
    if isinstance(source, File):
        content = source.content
        return source.name, content.encode() if isinstance(content, str) else bytes(content)
    if isinstance(source, str | os.PathLike):
        return os.fsdecode(source), None
    raise TypeError(f"expected a path, a File, a dict or JSON text, not {type(source).__name__}")


def requests(inputs: Iterable[object]) -> list[tuple[Located, str | None]]:
    """Each file with its quantity. A list stands for its members."""
    found: list[tuple[Located, str | None]] = []
    for given in inputs:
        if isinstance(given, list):
            found += requests(given)
        elif isinstance(given, tuple) and len(given) == 2:
            found.append((locate(given[0]), str(given[1])))
        else:
            found.append((locate(given), None))
    return found


def check_names(options: Iterable[str], known: Mapping[str, object]) -> None:
    for name in options:
        if name not in known:
            hint = "".join(
                f"; did you mean '{near}'?" for near in get_close_matches(name, known, 1)
            )
            raise TypeError(f"got an unexpected keyword argument '{name}'{hint}")


def settings(options: Mapping[str, Any], group: Mapping[str, object]) -> list[tuple[str, Located]]:
    """The group's keywords that are set, each with a text or a file."""
    given = [(name, value) for name, value in options.items() if name in group]
    return [
        (name, _spell(name, member))
        for name, value in given
        if value is not None
        for member in _members(name, value)
    ]


def refuse(text: str, *keywords: str) -> InputError:
    return InputError(text, settings=dict.fromkeys(keywords))


def _members(name: str, value: Any) -> Iterable[Any]:
    if name == "set":
        return [f"{key}={figure}" for key, figure in dict(value).items()]
    if name not in _REPEATED or not _is_many(value):
        return [value]
    members = list(value)
    return [members] if name == "sheet" and _is_size(members) else members


def _spell(name: str, value: Any) -> Located:
    if name in ("sheet", "stock", "machine") and isinstance(value, File | Mapping | os.PathLike):
        return locate(value, name)
    if name == "sheet" and _is_many(value):
        sides = [str(side).strip() for side in value]
        # In the command's notation, the height's unit would hold for a bare width too.
        if [side[-1:].isdigit() for side in sides] == [True, False] and _is_size(sides):
            raise refuse(f"sheet={value}: give the width a unit, as the height has one", "sheet")
        return "x".join(sides), None
    if name == "rotations" and _is_many(value):
        return ",".join(map(str, value)), None
    return str(value), None


def _is_many(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)


def _is_size(members: list[Any]) -> bool:
    """Tells a width and a height from two sheets."""
    return len(members) == 2 and all(_native.is_length(str(side)) for side in members)


def _is_text(source: str) -> bool:
    return source.lstrip("\ufeff \t\r\n").startswith(("{", "<")) and not os.path.exists(source)


def _plain(value: Any) -> Any:
    """NumPy's arrays and numbers, and mappings other than dicts."""
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"a job cannot hold a {type(value).__name__}")
