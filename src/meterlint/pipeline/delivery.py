"""Takes a run's batches to its output files."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, closing
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import BinaryIO, NamedTuple

import polars as pl

from meterlint.errors import InputError, Problem
from meterlint.pipeline.run import Run
from meterlint.report import Report
from meterlint.text import Page
from meterlint.writers import formats, terminal
from meterlint.writers.atomic_file import refuse_overwriting, replacing_together
from meterlint.writers.meter_view import meters_of
from meterlint.writers.result_tables import finding_table, fixed_table, meter_table
from meterlint.writers.summary import Summary

Append = Callable[[object], None]

_TABLES: dict[str, Callable[[Report], pl.DataFrame]] = {
    "meters": meter_table,
    "findings": finding_table,
    "skipped": lambda report: report.skipped,
}


@dataclass(frozen=True)
class Outputs:
    """The files that a check writes. With no `main`, the result goes to the caller."""

    format: str
    main: Path | None = None
    findings: Path | None = None
    skipped: Path | None = None
    show_all: bool = False

    def __post_init__(self) -> None:
        for path in self.beside.values():
            formats.table_format(path)
        if len({path.resolve() for path in self.paths}) < len(self.paths):
            raise InputError(Problem("Two outputs have the same name. Give each its own."))

    @property
    def paths(self) -> list[Path]:
        return [path for path in (self.main, self.findings, self.skipped) if path]

    @property
    def beside(self) -> dict[str, Path]:
        """The tables that are written beside the main output."""
        return {table: path for table, path in (("findings", self.findings), ("skipped", self.skipped)) if path}

    @property
    def tables(self) -> dict[str, str]:
        """The format of each table that is written."""
        main = {"meters": self.format} if self.is_table else {}
        return main | {table: formats.table_format(path) for table, path in self.beside.items()}

    @property
    def is_binary(self) -> bool:
        return self.format in formats.BINARY

    @property
    def is_table(self) -> bool:
        return self.format in formats.TABLES


class Delivery:
    """Judges a run and writes its outputs. `report` is kept only where the format needs all meters at once."""

    def __init__(self, run: Run, outputs: Outputs) -> None:
        for path in outputs.paths:
            refuse_overwriting(path, run.inputs)
        self.run, self.outputs = run, outputs
        self.is_summary = run.sources.is_fleet and outputs.format == "text" and not outputs.show_all
        self.summary = Summary()
        self.report: Report | None = None

    def write(self, otherwise: BinaryIO, advance: Callable[[int], None] = lambda rows: None) -> None:
        """Writes every output. A main one that has no file goes to `otherwise`, but text is left to the caller."""
        outputs = self.outputs
        with replacing_together() as open_output, ExitStack() as tables:
            stream = open_output(outputs.main) if outputs.main else otherwise
            streams = {"meters": stream} | {table: open_output(path) for table, path in outputs.beside.items()}
            appends = {
                table: tables.enter_context(formats.appending(name, streams[table]))
                for table, name in outputs.tables.items()
            }
            self._take_batches(appends, advance)
            if self.is_summary and outputs.main:
                stream.write(str(self.summary_page(Page(100))).encode())
            elif self.report and (outputs.main or outputs.format != "text"):
                formats.write(self.report, outputs.format, stream, outputs.show_all)

    def problems(self) -> Iterable[Problem | str]:
        """The faults in the meters' data: all of a few meters', and the first of a fleet's."""
        if self.report and (not self.run.sources.is_fleet or self.outputs.show_all):
            return (line for meter in meters_of(self.report, ["errors"]) for line in meter.problems)
        return self.summary.complaints()

    def page(self) -> Page | None:
        """The result for the terminal: the findings, or a fleet's summary. None where a format takes its place."""
        if self.report and self.outputs.format == "text" and not self.outputs.main:
            return terminal.page_of(self.report, self.outputs.show_all, Page())
        if self.is_summary or (self.run.sources.is_fleet and self.outputs.main):
            return self.summary_page(Page())
        return None

    def remarks(self) -> Iterator[str]:
        """What to say where there is no `page`."""
        if self.outputs.is_table:
            yield from self.run.closing.notices
            if skipped := self.summary.reasons.total():
                yield f"Rows skipped: {skipped:,}."
        elif self.report and self.outputs.main:
            yield from (f"{meter.row['tag']}  {meter.verdict_in_full}" for meter in meters_of(self.report, []))

    def summary_page(self, page: Page) -> Page:
        """Adds the fleet's summary to `page`."""
        fixed = self.run.closing.fixed if self.run.request.baseline else None
        return self.summary.page(page, self.run.closing.notices, fixed)

    def _take_batches(self, appends: dict[str, Append], advance: Callable[[int], None]) -> None:
        brief, tables, kept = self.is_summary or self.outputs.is_table, self.outputs.tables, []
        with closing(self.run.results(partial(_finished, tables, not brief), brief, lean=brief)) as batches:
            for batch in batches:
                for table, append in appends.items():
                    append(batch.rows[table])
                self.summary.extend(batch.summary)
                if batch.report:
                    kept.append(batch.report)
                advance(self.run.rows_read)
                del batch
        if "findings" in tables and self.run.closing.fixed.height:
            appends["findings"](formats.encoded(tables["findings"], fixed_table(self.run.closing.fixed)))
        self.report = None if brief else self.run.joined(kept)


class _Finished(NamedTuple):
    """What the outputs need of one batch. `rows` are encoded, for each table that is written."""

    rows: dict[str, object]
    summary: Summary
    report: Report | None


def _finished(tables: dict[str, str], keep: bool, report: Report) -> _Finished:
    rows = {table: formats.encoded(name, _TABLES[table](report)) for table, name in tables.items()}
    return _Finished(rows, Summary(report), report if keep else None)
