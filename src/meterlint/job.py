"""The steps from a fleet to its report: drawings and checklist in, judgement, remedies out."""

from dataclasses import dataclass, field
from pathlib import Path

from meterlint.engine.run import Options, judge
from meterlint.fleet import Fleet
from meterlint.report import Report


@dataclass
class Job:
    """One job serves all the batches of a large table."""

    options: Options = field(default_factory=Options)
    drawings: list[Path] = field(default_factory=list)
    flow_from: tuple[float, float, float] | None = None
    checklist: Path | None = None
    remedies: bool | None = None

    def run(self, fleet: Fleet) -> Report:
        if self.checklist:
            from meterlint.readers.checklist import apply_checklist

            fleet = apply_checklist(fleet, self.checklist)
        return judge(fleet, self.options)
