"""Accepted deviations. A waiver marks a failure and keeps it out of the exit code; the verdict stays."""

import datetime
from dataclasses import replace

import polars as pl

from meterlint.documents.files import File
from meterlint.engine.options import Options
from meterlint.engine.step import PortableStep
from meterlint.fleet import Fleet
from meterlint.report import Report
from meterlint.text import count_of
from meterlint.waivers.reading import Waiver, read_waivers

SHOWN = 5


class Waivers(PortableStep):
    """The step that marks waived failures. A waiver holds up to and including its day of expiry."""

    def __init__(self, path: File, today: datetime.date | None = None) -> None:
        super().__init__()
        today = today or datetime.date.today()
        self._assumed: list[str] = []
        waivers = read_waivers(path, self._assumed)
        self._live = [one for one in waivers if one.expiry is None or one.expiry >= today]
        self._expired = [one for one in waivers if one.expiry is not None and one.expiry < today]
        self._frame = pl.DataFrame(
            [(one.tag, one.rule, one.subject, _wording(one)) for one in self._live],
            dict.fromkeys(("tag", "waived_rule", "waived_subject", "text"), pl.String),
            orient="row",
        ).with_row_index("number")

    def after(self, report: Report, fleet: Fleet, options: Options) -> Report:
        """Marks this batch's failures that a waiver covers."""
        rule, subject = pl.col("waived_rule"), pl.col("waived_subject")
        failures = (
            report.findings.with_row_index().filter(status="fail").select("index", "meter", "tag", "rule", "subject")
        )
        matches = failures.join(self._frame, "tag").filter(
            (pl.col("rule") == rule) | pl.col("rule").str.ends_with("/" + rule),
            subject.is_null() | (pl.col("subject") == subject),
        )
        self.notes.extend(matches["number"].unique())
        matches = matches.sort("index", "number").unique("index", keep="first", maintain_order=True)
        marks = report.findings["waiver"].clone().scatter(matches["index"], matches["text"])
        waived, ids = matches["meter"].sort(), report.meters["meter"]
        counts = waived.search_sorted(ids, "right") - waived.search_sorted(ids, "left")
        return replace(
            report,
            findings=report.findings.with_columns(waiver=marks),
            meters=report.meters.with_columns(waived=counts.cast(pl.UInt32)),
        )

    def conclude(self, closing: Report) -> Report:
        """Adds the notices on the waivers to the report."""
        return replace(closing, notices=(*closing.notices, *self.notices()))

    def notices(self) -> list[str]:
        """Says what was assumed to read the file, and which waivers have expired or match no failure."""
        used = set(self.notes)
        unused = [one for number, one in enumerate(self._live) if number not in used]
        return [
            *self._assumed,
            *_about(self._expired, "expired and not applied"),
            *_about(unused, "matching no failure"),
        ]


def _wording(waiver: Waiver) -> str:
    return f"{waiver.reason} ({waiver.who}, {f'until {waiver.expiry}' if waiver.expiry else 'no expiry'})"


def _about(waivers: list[Waiver], state: str) -> list[str]:
    names = [f"{one.tag} {one.rule}" for one in waivers[:SHOWN]] + (["..."] if waivers[SHOWN:] else [])
    return [f"{count_of(len(waivers), 'waiver')} {state}: {'; '.join(names)}."] if waivers else []
