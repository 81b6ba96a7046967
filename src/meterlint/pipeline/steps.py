"""The steps round the engine, and their order."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pkgutil import resolve_name

from meterlint.engine.options import Options
from meterlint.engine.step import Judge, Step
from meterlint.fleet import Fleet
from meterlint.pipeline.request import Request
from meterlint.report import Report

# From the outside in: a fleet goes down the list to the engine, and its report comes back up. Each step is made from
# these fields of the request. Where the first is empty, the step is left out and its code is never loaded.
STEPS: dict[str, tuple[str, ...]] = {
    "baseline.comparison:Baseline": ("baseline",),
    "waivers.matching:Waivers": ("waivers",),
    "checklist.step:Answers": ("checklist",),
    "unused.step:UnusedFields": (),
    "drawings.step:DrawnRuns": ("drawing", "flow_from", "meter_at"),
    "checklist.revisions:Revisions": ("checklist",),
    "history.step:History": ("history", "date_order", "time_zone", "encoding"),
    "properties.step:Properties": (),
    "remedies.step:Remedies": (),
}


def steps_for(request: Request) -> list[Step]:
    """Makes the steps that the request asks for."""
    return [
        resolve_name(f"meterlint.{name}")(*(getattr(request, field) for field in fields))
        for name, fields in STEPS.items()
        if not fields or getattr(request, fields[0])
    ]


def chain(steps: Sequence[Step], judge: Judge) -> Judge:
    """Puts the steps round `judge`."""
    for step in reversed(steps):
        judge = partial(_through, step, judge)
    return judge


def _through(step: Step, judge: Judge, fleet: Fleet, options: Options) -> Report:
    if not step.has_work(fleet, options):
        return judge(fleet, options)
    return step.run(fleet, replace(options, lean=False), judge)
