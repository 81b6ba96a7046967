"""The step that adds cures to a report."""

from pkgutil import resolve_name

from meterlint.engine.options import Options
from meterlint.engine.step import PortableStep
from meterlint.fleet import Fleet
from meterlint.input_limits import REMEDIES_UP_TO
from meterlint.report import Report


class Remedies(PortableStep):
    def has_work(self, fleet: Fleet, options: Options) -> bool:
        return fleet.meters.height <= REMEDIES_UP_TO if options.remedies is None else options.remedies

    def after(self, report: Report, fleet: Fleet, options: Options) -> Report:
        if not (report.meters["failures"].sum() or report.meters["additions"].sum()):
            return report
        # Looked up by name, so that a run with nothing to cure does not load the search.
        cured: Report = resolve_name("meterlint.remedies.offers:with_remedies")(report, fleet.plain(), options)
        return cured
