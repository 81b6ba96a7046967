"""The summary of a fleet, gathered batch by batch: verdicts, what fails most, and what is most worth finding out."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import polars as pl

from meterlint.description.catalogue import find
from meterlint.errors import Problem
from meterlint.report import EXIT_CODES, PART_STATES, Report
from meterlint.rulebook.models import SCOPES
from meterlint.text import Page, count_of
from meterlint.writers.history import Ranking
from meterlint.writers.meter_view import (
    ACCEPTED,
    PART_NAMES,
    SHOWN_ERRORS,
    SOURCE_MARKS,
    STRICTER_ROWS,
    Row,
    is_essential,
    is_judged,
    is_partial,
    state_in_words,
    with_subject,
)
from meterlint.writers.terminal import VERDICT_STYLES

SHOWN = 5


class Listing:
    """The first meters that have findings of one kind, with those findings, and a count of all such meters."""

    def __init__(self, heading: str, chosen: pl.Expr, most: int) -> None:
        self.heading, self.chosen, self.most = heading, chosen, most
        self.meters = 0
        self.first: list[list[Row]] = []

    def count(self, report: Report) -> None:
        """Counts the meters that have such findings, and keeps the first."""
        columns = ("meter", "tag", "rule", "subject", "message", "remedy")
        found = report.findings.lazy().filter(self.chosen).select(columns).collect()
        meters = found["meter"].unique(maintain_order=True)
        self.meters = len(meters)
        self.first = [found.filter(meter=meter).to_dicts() for meter in meters[: self.most]]

    def show(self, page: Page) -> None:
        """Adds the list to the page. A rule that speaks for several of a meter's cases or fittings is quoted once."""
        if not self.meters:
            return
        page.gap()
        page.add(f"{self.heading} ({count_of(self.meters, 'meter')})", style="bold")
        for findings in self.first:
            label = f"{findings[0]['tag']}  "
            for rule in dict.fromkeys(finding["rule"] for finding in findings):
                first, *others = (finding for finding in findings if finding["rule"] == rule)
                subjects = ", ".join(filter(None, (finding["subject"] for finding in others[:SHOWN])))
                also = subjects and f"Likewise {subjects}{' and more' if others[SHOWN:] else ''}."
                page.add(" ".join(filter(None, (with_subject(first), first["remedy"], also))), 2, "", label, "bold")
                label = " " * len(label)
        if rest := self.meters - len(self.first):
            page.add(f"and {rest:,} more, which --findings FILE lists", 2, "dim")


class Summary:
    """The counts and lists that sum up a `report`, and any batches that it is extended by."""

    def __init__(self, report: Report | None = None) -> None:
        self.verdicts: Counter[str] = Counter()
        self.states: dict[str, Counter[str]] = {column: Counter() for column in PART_STATES}
        self.queries = Listing("Queries: data that contradict themselves", pl.col("query"), 2 * SHOWN)
        self.acceptances = Listing("Accepted by an engineer, outside the standard's tables", ACCEPTED, SHOWN)
        self.libraries: set[str] = set()
        self.history = Ranking()
        self.totals: Counter[str] = Counter()
        self.rules: Counter[tuple[str, str, str]] = Counter()
        self.waiting: Counter[str] = Counter()
        self.lacking: Counter[str] = Counter()
        self.bad_fields: Counter[str | None] = Counter()
        self.reasons: Counter[str] = Counter()
        self.skipped_tags: dict[str, list[str]] = {}
        self.worst: list[tuple[int, str, list[str]]] = []
        self.new: list[tuple[Any, ...]] = []
        self.problems: list[Problem] = []
        self.codes: set[int] = set()
        self.scopes: tuple[str, ...] = SCOPES
        self.between_rows = "interpolate"
        if report:
            self._count(report)

    @property
    def exit_code(self) -> int:
        """The exit code of the worst batch."""
        return next(code for code in EXIT_CODES.values() if code in self.codes)

    def _count(self, report: Report) -> None:
        self.scopes, self.between_rows = report.scopes, report.between_rows
        for reason, rows in report.skipped.group_by("reason", maintain_order=True):
            self.reasons[reason[0]] += rows.height
            names = rows.head(SHOWN).select(pl.coalesce("tag", pl.format("row {}", "line"))).to_series()
            self.skipped_tags[reason[0]] = list(names)
        if report.meters.is_empty():
            return
        self.codes.add(report.exit_code)
        self.verdicts.update(dict(report.meters["verdict"].value_counts().rows()))
        for column, counts in self.states.items():
            counts.update(dict(report.meters[column].value_counts().rows()))
        self.queries.count(report)
        self.acceptances.count(report)
        self.totals["computed"] += report.properties["meter"].n_unique()
        self.libraries.update(report.properties["library"].unique().drop_nulls())
        self.history.add(report)
        self._count_failures(report)
        for field, findings, meters in report.missing.iter_rows():
            self.waiting[field] += findings
            self.lacking[field] += meters
        self.bad_fields.update(dict(report.errors["field"].value_counts().rows()))
        first = report.errors.head(SHOWN_ERRORS).drop("meter")
        self.problems = [Problem(**row) for row in first.iter_rows(named=True)]

    def extend(self, later: "Summary") -> None:
        """Counts in the summary of later batches."""
        self.scopes, self.between_rows = later.scopes, later.between_rows
        for ours, theirs in zip(self._tallies, later._tallies, strict=True):
            ours.update(theirs)
        for listing, more in ((self.queries, later.queries), (self.acceptances, later.acceptances)):
            listing.meters, listing.first = listing.meters + more.meters, (listing.first + more.first)[: listing.most]
        for reason, tags in later.skipped_tags.items():
            self.skipped_tags[reason] = [*self.skipped_tags.get(reason, []), *tags][:SHOWN]
        self.history.extend(later.history.meters, later.history.rows)
        self.worst = sorted(self.worst + later.worst, key=lambda one: -one[0])[:SHOWN]
        self.new, self.problems = (self.new + later.new)[:SHOWN], (self.problems + later.problems)[:SHOWN_ERRORS]

    @property
    def _tallies(self) -> list[Counter[Any] | set[Any]]:
        return [one for one in (*vars(self).values(), *self.states.values()) if isinstance(one, Counter | set)]

    def _count_failures(self, report: Report) -> None:
        columns = ("meter", "tag", "rule", "title", "source", "subject", "waiver", "change")
        failures = report.findings.select("status", *columns).filter(status="fail")
        by_rule = failures.group_by("rule").agg(pl.first("title", "source"), pl.n_unique("meter"))
        self.rules.update({(rule, title, source): count for rule, title, source, count in by_rule.iter_rows()})
        new = failures.filter(change="new")
        self.new = new.select("tag", "rule", "subject").head(SHOWN).rows()
        usable = pl.col("verdict").is_in(["conforming", "incomplete"])
        totals = report.meters.select(
            added=(usable & (pl.col("added_uncertainty_percent") > 0)).sum(),
            unconfirmed=(pl.col("unconfirmed_limits") > 0).sum(),
            waived=pl.sum("waived"),
            new=pl.lit(new.height),
        )
        self.totals.update(totals.row(0, named=True))
        open_failures = pl.col("failures") - pl.col("waived").fill_null(0)
        counts = report.meters.select("meter", "tag", count=open_failures).filter(pl.col("count") > 0)
        worst = counts.top_k(SHOWN, by=["count", "meter"], reverse=[False, True])
        for meter, tag, count in worst.sort("count", "meter", descending=[True, False]).rows():
            titles = failures.filter(pl.col("waiver").is_null(), meter=meter)["title"].unique(maintain_order=True)
            self.worst.append((count, tag, list(titles)))

    def complaints(self) -> list[Problem | str]:
        """The first errors in full, and a count of the rest."""
        rest = self.bad_fields.total() - len(self.problems)
        more = [f"... and {rest:,} more. `-o results.csv` gives each meter's errors."] if rest else []
        return [*self.problems, *more]

    def page(self, page: Page, notices: Sequence[str], fixed: pl.DataFrame | None) -> Page:
        """Adds the summary to the page. `fixed` is None without a baseline."""
        self._verdicts(page)
        self.acceptances.show(page)
        self.queries.show(page)
        rules = sorted(self.rules.items(), key=lambda item: (-item[1], item[0]))
        _ranked(page, "Rules that fail most (meters)", [(count, _rule(*rule)) for rule, count in rules], 2 * SHOWN)
        worst = [(count, f"{tag}: {'; '.join(titles)}") for count, tag, titles in self.worst]
        _ranked(page, "Worst meters (failures)", worst)
        self.history.page(page)
        wanted = sorted(self.waiting.items(), key=lambda item: (-item[1], item[0]))
        # No inspection can stand in for an essential field, so those are shown even when few checks wait for them.
        shown = wanted[:SHOWN] + [item for item in wanted[SHOWN:] if is_essential(item[0])][:SHOWN]
        wanted = shown + [item for item in wanted if item not in shown]
        missing = [
            (count, f"{path}, on {count_of(self.lacking[path], 'meter')}{_help(path)}") for path, count in wanted
        ]
        _ranked(page, "Missing data that would settle the most (checks)", missing, len(shown))
        bad = sorted((-count, field or "the row as a whole") for field, count in self.bad_fields.items())
        _ranked(page, "Bad data (errors)", [(-count, field) for count, field in bad])
        skipped = []
        for reason, count in self.reasons.most_common():
            tags = ", ".join(self.skipped_tags[reason]) + (", ..." if count > SHOWN else "")
            skipped.append((count, f"{reason[0].upper()}{reason[1:]}: {tags}"))
        _ranked(page, "Skipped (rows)", skipped, 2 * SHOWN)
        if fixed is not None:
            self._changes(page, fixed)
        page.gap()
        for notice in notices:
            page.add(notice, style="yellow")
        page.add("--findings FILE lists every failure with its remedy; --all reports on each meter.", style="dim")
        return page

    def _verdicts(self, page: Page) -> None:
        total, totals = self.verdicts.total(), self.totals
        heading = count_of(total, "meter")
        heading += f", judged on {' and '.join(self.scopes)} only" if is_partial(self.scopes) else ""
        heading += f"; {count_of(self.reasons.total(), 'other row')} skipped" if self.reasons else ""
        page.add(heading, style="bold")
        for verdict in reversed(EXIT_CODES):
            if self.verdicts[verdict] or verdict != "invalid":
                label = f"{self.verdicts[verdict]:>{len(f'{total:,}')},}  "
                page.add(verdict, 2, VERDICT_STYLES[verdict] if self.verdicts[verdict] else "", label)
        self._states(page)
        libraries = f", with {' and '.join(sorted(self.libraries))}" if self.libraries else ""
        remarks = {
            "added": f"Added uncertainty on {count_of(totals['added'], 'meter')} with no failure.",
            "unconfirmed": f"Unconfirmed limits bear on {count_of(totals['unconfirmed'], 'verdict')}.",
            "computed": f"Fluid properties computed for {count_of(totals['computed'], 'meter')}{libraries}.",
            "waived": f"{count_of(totals['waived'], 'failure')} waived, and left out of the exit code.",
        }
        lines = [remark for key, remark in remarks.items() if totals[key]]
        if self.between_rows == "stricter":
            lines.append(STRICTER_ROWS)
        for line in lines:
            page.add(line, 2)

    def _states(self, page: Page) -> None:
        for column, counts in self.states.items():
            if is_judged(column, self.scopes):
                found = (f"{counts[state]:,} {state_in_words(state)}" for state in PART_STATES[column] if counts[state])
                page.add(", ".join(found) + ".", 2, "", f"{PART_NAMES[column]}:".ljust(18))

    def _changes(self, page: Page, fixed: pl.DataFrame) -> None:
        page.gap()
        page.add(
            f"Since the baseline: {count_of(self.totals['new'], 'new failure')}, {fixed.height:,} fixed", style="bold"
        )
        for label, style, rows, count in (
            ("New:   ", "red", self.new, self.totals["new"]),
            ("Fixed: ", "green", fixed.head(SHOWN).rows(), fixed.height),
        ):
            for row in rows:
                page.add(", ".join(filter(None, row)), 2, "", label, style)
            if count > SHOWN:
                page.add(f"and {count - SHOWN:,} more", 2 + len(label))


def _ranked(page: Page, heading: str, rows: list[tuple[int, str]], most: int = SHOWN) -> None:
    if not rows:
        return
    page.gap()
    page.add(heading, style="bold")
    width = len(f"{rows[0][0]:,}")
    for count, text in rows[:most]:
        page.add(text, 2, "", f"{count:>{width},}  ", "bold")
    if rows[most:]:
        page.add(f"and {len(rows) - most:,} more", 4 + width, "dim")


def _rule(rule: str, title: str, source: str) -> str:
    return f"{title} [{rule}]" + (f" ({SOURCE_MARKS[source]})" if source in SOURCE_MARKS else "")


def _help(path: str) -> str:
    field = find(path)
    return f": {field.help}" if field and field.help else ""
