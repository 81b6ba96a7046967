"""Reads waivers from a YAML or JSON list, or from a table."""

import contextlib
import datetime
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from meterlint.documents.yaml_text import Location, read_documents
from meterlint.errors import BadValue, InputError, Problem, did_you_mean, quoted
from meterlint.readers.tables.blanks import is_blank
from meterlint.readers.tables.kinds import TableOptions, kind_of
from meterlint.readers.tables.opening import sheets_in
from meterlint.readers.tables.sheet import FAULT, rows_of
from meterlint.readers.tables.words import by_key, key_of

_NAMES = by_key(
    {
        "tag": "tag, tag number",
        "rule": "rule, rule id",
        "subject": "subject",
        "reason": "reason, justification",
        "who": "who, by, approved by, accepted by",
        "expiry": "expiry, expires, expiry date, until, valid until",
    }
)
_REQUIRED = ("tag", "rule", "reason", "who")
_WRITTEN_MONTHS = ("%d-%b-%Y", "%d %b %Y", "%d %B %Y", "%b %d, %Y", "%B %d, %Y", "%d-%b-%y")

_Entry = tuple[int | None, dict[str, str]]


@dataclass(frozen=True)
class Waiver:
    """`rule` is a whole id, or one without its pack. With a `subject`, only that case or fitting is waived."""

    tag: str
    rule: str
    reason: str
    who: str
    expiry: datetime.date | None
    subject: str | None


def read_waivers(path: Path) -> list[Waiver]:
    waivers, problems = [], []
    for line, entry in _rows(path) if kind_of(path) else _listed(path):
        given = {name: text.strip() for name, text in entry.items() if not is_blank(text)}
        faults = [
            Problem("A waiver needs this.", str(path), line, field=name) for name in _REQUIRED if name not in given
        ]
        try:
            expiry = _day(given["expiry"]) if given.get("expiry", "never").lower() != "never" else None
        except BadValue as error:
            faults.append(Problem(error.message, str(path), line, field="expiry", expected=error.expected))
        if not faults:
            tag, rule, reason, who = (given[name] for name in _REQUIRED)
            waivers.append(Waiver(tag, rule.lower(), reason, who, expiry, given.get("subject")))
        problems += faults
    if problems:
        raise InputError(*problems)
    return waivers


def _listed(path: Path) -> Iterator[_Entry]:
    for document in read_documents(path):
        content, within = document.content, Location(())
        if isinstance(content, dict) and list(content) == ["waivers"]:
            content, within = content["waivers"] or [], ("waivers",)
        problems = document.repeated_keys()
        if not isinstance(content, list) or not all(isinstance(entry, dict) for entry in content):
            raise InputError(Problem("This is not a list of waivers. Start each with `- tag:`.", str(path)))
        for index, entry in enumerate(content):
            for key, value in entry.items():
                if key_of(key) not in _NAMES or isinstance(value, dict | list):
                    unknown = f"There is no such field.{did_you_mean(key, _NAMES.values())}"
                    message = "This takes a single value." if key_of(key) in _NAMES else unknown
                    problems.append(Problem(message, str(path), document.line_of((*within, index, key)), field=key))
        if problems:
            raise InputError(*problems)
        for index, entry in enumerate(content):
            yield document.line_of((*within, index)), {_NAMES[key_of(key)]: text or "" for key, text in entry.items()}


def _rows(path: Path) -> Iterator[_Entry]:
    """From the first sheet that has the columns. That for the expiry must be there, lest a misspelling lose it."""
    for sheet in sheets_in(path, TableOptions()):
        head = sheet.head()
        for skip, header in [(0, sheet.names)] if sheet.names else enumerate(head, 1):
            places = {_NAMES[key_of(cell)]: place for place, cell in enumerate(header) if key_of(cell) in _NAMES}
            if not {*_REQUIRED, "expiry"} <= places.keys():
                continue
            for block in sheet.blocks(skip, sheet.width([skip]) or len(header), 10_000):
                frame = block.load(())
                for at, row in enumerate(rows_of(frame)):
                    if FAULT in frame.columns and frame[FAULT][at]:
                        raise InputError(Problem(frame[FAULT][at], str(path), block.first + at))
                    if any(map(str.strip, row)):
                        yield block.first + at, {name: row[place] for name, place in places.items()}
            return
    raise InputError(
        Problem("No waivers stand here.", str(path), expected="the columns tag, rule, reason, who, expiry")
    )


def _day(text: str) -> datetime.date:
    expected, days = "a date such as 2027-03-31", set()
    plain = re.sub(r"[ T]\d\d?:\d\d(?::\d\d)?(?:\.\d+)?Z?$", "", text)
    for form in ("%Y-%m-%d", "%Y/%m/%d", "%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y", "%d-%m-%Y", "%m-%d-%Y", *_WRITTEN_MONTHS):
        with contextlib.suppress(ValueError):
            days.add(datetime.datetime.strptime(plain, form).date())
    if len(days) > 1:
        raise BadValue(f"{quoted(text)} is ambiguous: the day or the month may come first.", expected)
    if not days:
        raise BadValue(f"{quoted(text)} is not a date.", expected)
    return days.pop()
