"""What a feature implements to take part in a run."""

from collections.abc import Callable
from typing import Any

from meterlint.engine.options import Options
from meterlint.fleet import Fleet
from meterlint.report import Report

Judge = Callable[[Fleet, Options], Report]
"""The engine, with the steps that lie nearer to it."""


class Step:
    """Work before or after the engine. One object serves all the batches of a run, from any number of threads."""

    progress: Callable[[str, float], None] = staticmethod(lambda task, share: None)
    """A slow step calls this with what it is doing and the share that is done."""

    def has_work(self, fleet: Fleet, options: Options) -> bool:
        """Whether the step is needed for this batch. One that is needed is never given a lean report."""
        return True

    def before(self, fleet: Fleet, options: Options) -> Fleet:
        """Changes the meters before they are judged."""
        return fleet

    def after(self, report: Report, fleet: Fleet, options: Options) -> Report:
        """Changes the report on `fleet`, which is what `before` gave."""
        return report

    def run(self, fleet: Fleet, options: Options, judge: Judge) -> Report:
        """Judges one batch. A step that needs the engine more than once overrides this."""
        fleet = self.before(fleet, options)
        return self.after(judge(fleet, options), fleet, options)

    def conclude(self, closing: Report) -> Report:
        """Adds what is known only after the last batch, such as notices, to a report that has no meters."""
        return closing


class PortableStep(Step):
    """A step that the second process can take a copy of. What `conclude` needs from the batches must go in `notes`."""

    def __init__(self) -> None:
        self.notes: list[Any] = []

    def __getstate__(self) -> dict[str, Any]:
        state: dict[str, Any] = vars(self) | {"notes": []}
        state.pop("progress", None)
        return state
