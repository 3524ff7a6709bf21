"""Errors and warnings, with the library's fields."""

import inspect
import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Place:
    """Where in its file a diagnostic applies, as far as that is known. Lines count from 1."""

    line: int | None = None
    row: int | None = None
    item: int | None = None
    layer: str | None = None
    points: Sequence[tuple[float, float]] = ()


class Diagnostic(Exception):
    """An error or a warning. Programs go by its fields; the text is for people, and may change."""

    def __init__(
        self,
        text: str,
        kind: str = "usage",
        file: Path | None = None,
        place: Place | None = None,
        figures: Mapping[str, float] | None = None,
        settings: Mapping[str, float | str | bool | None] | None = None,
    ) -> None:
        super().__init__(text)
        self.kind = kind
        """What it is about, such as `unreadable`, `limit` or `left_over`."""
        self.file = file
        self.place = place or Place()
        self.figures = dict(figures or {})
        """Its numbers by name, such as `gap`, `count` or `limit`."""
        self.settings = dict(settings or {})
        """The keywords that may settle it, each with the value to try if one is known."""


class Error(Diagnostic):
    """Why something could not be done."""


class InputError(Error, ValueError):
    """An error that other input or other settings would mend."""


class NestingWarning(Diagnostic, UserWarning):
    """Something to look at before cutting."""


def make(is_error: bool, is_bad_input: bool, fields: dict[str, Any]) -> Diagnostic:
    """The extension makes each of its diagnostics here."""
    error = InputError if is_bad_input else Error
    fields["place"] = Place(**fields["place"])
    return (error if is_error else NestingWarning)(**fields)


def show(found: Iterable[NestingWarning]) -> None:
    """Gives them to Python's `warnings`, at the line that called this package."""
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    for warning in found:
        warnings.warn(warning, stacklevel=level)
