"""What is done with each part of a run, in this process or in the second."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from threading import Lock
from typing import Any, Generic, TypeVar

import polars as pl

from meterlint.engine.judge import judge
from meterlint.engine.options import Options
from meterlint.engine.step import Judge, PortableStep, Step
from meterlint.readers.batch import Part
from meterlint.report import Report

Result = TypeVar("Result")

# One part is read at a time, so that the first does not wait for the second.
_READING = Lock()


@dataclass(frozen=True)
class Done(Generic[Result]):
    """A batch's `result`, and what the run itself must know of it."""

    result: Result
    tags: pl.DataFrame
    skipped: int
    notices: tuple[str, ...]


@dataclass(frozen=True)
class Job(Generic[Result]):
    """`judge` is the engine within the `steps`, and `kept` are the columns that are passed through.

    `finish` makes the result from a batch's report. The less it keeps, the less has to pass between the processes.
    """

    judge: Judge
    steps: Sequence[Step]
    options: Options
    kept: Sequence[str]
    finish: Callable[[Report], Result]

    def __call__(self, part: Part, first: int) -> Done[Result]:
        report = self._report(part, first)
        return Done(self.finish(report), report.meters["meter", "tag"], report.skipped.height, report.notices)

    @property
    def is_portable(self) -> bool:
        return all(isinstance(step, PortableStep) for step in self.steps)

    @property
    def notes(self) -> list[list[Any]]:
        """What each step has noted."""
        return [step.notes for step in self.steps if isinstance(step, PortableStep)]

    def _report(self, part: Part, first: int) -> Report:
        with _READING:
            batch = part.read(first)
        report = (self.judge if batch.fleet.meters.height else judge)(batch.fleet, self.options)
        lacking = {name: pl.lit(None, pl.String) for name in self.kept if name not in batch.origins}
        origins = batch.origins.with_columns(**lacking).select("meter", "file", "row", *self.kept)
        return replace(report, skipped=batch.skipped, origins=origins)
