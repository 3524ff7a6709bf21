"""From inputs to a result."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from time import monotonic
from typing import TYPE_CHECKING, Any

from . import _native
from ._diagnostics import show
from ._options import (
    Input,
    JobOptions,
    Located,
    MachineOptions,
    NestOptions,
    SearchOptions,
    Source,
    check_names,
    locate,
    refuse,
    requests,
    settings,
)
from ._result import Result

if TYPE_CHECKING:
    from typing_extensions import Unpack

_DEFAULT_SECONDS = 10.0
# Python sees Ctrl-C only between two waits.
_SECONDS_PER_WAIT = 0.1


@dataclass(frozen=True)
class Progress:
    """Where a search stands. A search with this `work` gives the layout that is described."""

    seconds: float
    work: int
    density: float
    summary: str


def nest(
    *inputs: Input | Sequence[Input],
    time: float | None = None,
    progress: Callable[[Progress], bool | None] | None = None,
    pin: Result | Source | None = None,
    resume: Result | Source | None = None,
    **options: Unpack[NestOptions],
) -> Result:
    """Nests the inputs, as `tightnest nest` does. Its options are the keywords, with `_` for `-`.

    An input is the path of a drawing, a folder, a cut list or a job; a job as a dict or as text;
    a `File`; or a pair of one of these and a quantity. The search takes `time` seconds, by default
    10, or else `work` moves. It calls `progress` ten times a second and at its end, and stops if
    that returns True. Parts that find no room are a warning, and are in `Result.unplaced`.
    After Ctrl-C in the search, the `KeyboardInterrupt` has the best layout as its `result`.
    """
    started = monotonic()
    check_names(options, NestOptions.__annotations__)
    deadline = started + _seconds(time, options.get("work"))
    search = _native.Search(settings(options, SearchOptions.__annotations__))
    job = _job(inputs, options, pin, resume)
    shown = len(job.warnings())
    job = job.with_machine(settings(options, MachineOptions.__annotations__))
    session = _native.Session(job, search)
    try:
        known = session.warnings()
        show(known[shown:])
        try:
            _supervise(session, started, deadline, progress)
        except KeyboardInterrupt as interrupt:
            # Not a subclass, on which Python would not exit as an interrupted program does.
            vars(interrupt)["result"] = Result(session.finish(as_seen=False), job.files())
            raise
        result = Result(session.finish(as_seen=True), job.files())
    finally:
        # A traceback would keep the session, and so its threads.
        session.stop()
    show(result.warnings[len(known) :])
    return result


def read_job(*inputs: Input | Sequence[Input], **options: Unpack[JobOptions]) -> dict[str, Any]:
    """The job that `nest` would make of the inputs, in the job file's format."""
    check_names(options, JobOptions.__annotations__)
    return dict(json.loads(_job(inputs, options).to_json()))


def read_result(
    source: Result | Source, *, stock: Source | None = None, **options: Unpack[MachineOptions]
) -> Result:
    """A saved result, if it passes the exact test. With a `machine`, it has programs.

    With the `stock` list that it was nested on, it can write the next one.
    """
    check_names(options, MachineOptions.__annotations__)
    machine = settings(options, MachineOptions.__annotations__)
    listed = None if stock is None else locate(stock, "stock")
    result = Result(*_native.read_result(_saved(source), listed, machine))
    show(result.warnings)
    return result


def _seconds(time: float | None, work: int | None) -> float:
    if time is None:
        return _DEFAULT_SECONDS if work is None else float("inf")
    if work is not None:
        raise refuse("give `time` or `work`, not both", "time", "work")
    if not time > 0:
        raise refuse(f"`time` cannot be {time}; give a number of seconds above 0", "time")
    return time


def _job(
    inputs: Sequence[object],
    options: Mapping[str, Any],
    pin: Result | Source | None = None,
    resume: Result | Source | None = None,
) -> _native.Job:
    wanted, given = requests(inputs), settings(options, JobOptions.__annotations__)
    if pin is not None:
        given.append(("pin", _saved(pin)))
    if resume is not None and (wanted or dict(given).keys() - {"stock"}):
        raise refuse("`resume` takes its whole job from the result; leave out the rest", "resume")
    for sheets in ("sheet", "stock"):
        if {sheets, "strip"} <= dict(given).keys():
            raise refuse(f"give `{sheets}` or `strip`, not both", sheets, "strip")
    if resume is None and pin is None and not wanted and "part" not in dict(given):
        raise refuse("there is no input; give a drawing, a folder, a cut list, a job or `part`")
    if resume is None:
        job = _native.Job(wanted, given)
    else:
        job = _native.Job.resume(_saved(resume), dict(given).get("stock"))
    show(job.warnings())
    return job


def _saved(source: Result | Source) -> Located:
    return locate(source.to_json() if isinstance(source, Result) else source, "result")


def _supervise(
    session: _native.Session,
    started: float,
    deadline: float,
    progress: Callable[[Progress], bool | None] | None,
) -> None:
    while True:
        is_running = session.wait(min(_SECONDS_PER_WAIT, max(deadline - monotonic(), 0)))
        is_enough = progress and progress(Progress(monotonic() - started, *session.standing()))
        # Not any true value, as a callback may end in a call that returns a count.
        if is_enough is True or not is_running or monotonic() >= deadline:
            return
