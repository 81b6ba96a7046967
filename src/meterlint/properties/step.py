"""The step that works out fluid properties before the engine, and reports on them after it."""

from pkgutil import resolve_name

from meterlint.engine.options import Options
from meterlint.engine.step import Judge, PortableStep
from meterlint.fleet import Fleet
from meterlint.properties.needs import meters_to_fill
from meterlint.report import Report


class Properties(PortableStep):
    """The step that fills in each case's blank properties."""

    def has_work(self, fleet: Fleet, options: Options) -> bool:
        return not meters_to_fill(fleet).is_empty()

    def run(self, fleet: Fleet, options: Options, judge: Judge) -> Report:
        # Looked up by name, so that a run with nothing to work out does not load the methods.
        judge_filled = resolve_name("meterlint.properties.judging:judge_with_properties")
        report: Report = judge_filled(fleet, meters_to_fill(fleet), options, judge)
        return report
