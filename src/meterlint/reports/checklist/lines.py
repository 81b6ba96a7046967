"""Turns a meter's unknown findings into things to measure and things to look at."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from meterlint.description.catalogue import Field, fields, find
from meterlint.description.specs import Choice, YesOrNo
from meterlint.fleet import SIDES
from meterlint.readers.checklist.layout import CASES, GUARD, RUN, fitting_mark, list_mark
from meterlint.reports.checklist.prompts import Prompt, Prompts
from meterlint.reports.figures import name_of, unit_of
from meterlint.reports.given import Given
from meterlint.reports.meters import SOURCE_MARKS, Meter, Row
from meterlint.units import Kind

UPSTREAM, PIPE, DEVICE, TAPPINGS, DOWNSTREAM, AROUND, PROCESS = STATIONS = (
    "Upstream run",
    "Pipe at the meter",
    "Device",
    "Tappings",
    "Downstream run",
    "Whole installation",
    "Process data",
)
_BY_SECTION = {
    "upstream": UPSTREAM,
    "flow_conditions": UPSTREAM,
    "pipe": PIPE,
    "device": DEVICE,
    "survey": DEVICE,
    "tappings": TAPPINGS,
    "downstream": DOWNSTREAM,
}
_BY_SCOPE = {"geometry": DEVICE, "installation": AROUND, "operation": PROCESS}
_MOST_CLAUSES = 3


@dataclass(frozen=True)
class Line:
    """A line of the sheet. `target` is a field's path or a rule's id, and `guard` what the line takes for granted."""

    kind: Literal["measure", "inspect", "survey"]
    station: str
    what: str
    acceptance: tuple[str, ...]
    clauses: str
    target: str
    guard: str = ""
    unit: str = ""
    choices: tuple[str, ...] = ()
    position: float = 0

    @property
    def key(self) -> str:
        return self.target + GUARD + self.guard if self.guard else self.target


@dataclass
class Walk:
    """A meter's lines, and what it needs on the other sheets: `cases` has the names that want a flow."""

    meter: Meter
    lines: list[Line] = field(default_factory=list)
    cases: list[str] = field(default_factory=list)

    @property
    def sides(self) -> list[str]:
        return [line.target for line in self.lines if line.kind == "survey"]

    @property
    def stations(self) -> list[tuple[str, list[Line]]]:
        grouped = [(station, [line for line in self.lines if line.station == station]) for station in STATIONS]
        return [(station, lines) for station, lines in grouped if lines]


def walk_of(meter: Meter, given: Given, prompts: Prompts) -> Walk:
    walk = Walk(meter)
    waiting: dict[str, list[Row]] = defaultdict(list)
    for finding in meter.findings("unknown", "advice"):
        for path in finding["missing"]:
            waiting[path].append(finding)
    for path, findings in waiting.items():
        if path in SIDES:
            walk.lines.append(_survey(meter, given, path, findings))
        elif path == "operating":
            walk.cases += ["min", "normal", "max"]
        elif path.startswith("operating."):
            walk.cases.append(path.removeprefix("operating.").rpartition(".")[0])
        else:
            walk.lines.append(_measurement(meter, given, path, findings, prompts))
    walk.cases = list(dict.fromkeys(walk.cases))
    walk.lines += _questions(meter, given, prompts)
    walk.lines.sort(key=lambda line: (STATIONS.index(line.station), line.kind == "inspect", line.position))
    return walk


def cases_wanted(walk: Walk) -> str:
    return f"Give a flow or a Δp under “{CASES}” for: {', '.join(walk.cases)}." if walk.cases else ""


def _survey(meter: Meter, given: Given, side: str, findings: list[Row]) -> Line:
    ends = given.meter.get("survey.measured_from") == "component-ends"
    datum = "the end face of the meter" if ends else "the tapping plane of a Venturi tube, or the face of a plate"
    further = "further " if given.side(side) else ""
    reach = [one for one in findings if (one["measures"] or "").startswith("fitting.far_end")]
    needed = [_reach(meter, one) for one in reach if one["requirement"]]
    return Line(
        "survey",
        _BY_SECTION[side],
        f"How far {side} was the pipe surveyed? Measure from {datum}, and list each {further}fitting under “{RUN}”.",
        tuple(dict.fromkeys(needed)) or ("as far as the pipe can be followed",),
        _clauses(reach or findings),
        side,
        unit=meter.row["length_unit"],
        position=-1e9 if side == "upstream" else 1e9,
    )


def _reach(meter: Meter, finding: Row) -> str:
    inlet, least = meter.row["inlet_diameter"], finding["at_least"]
    metres = least * inlet if least and inlet and unit_of(finding).symbol == "D" else None
    return f"{finding['requirement']} ({meter.length(float(f'{metres:.4g}'))})" if metres else finding["requirement"]


def _measurement(meter: Meter, given: Given, path: str, findings: list[Row], prompts: Prompts) -> Line:
    declared, section = find(path), path.partition(".")[0]
    station = _BY_SECTION.get(section, PROCESS)
    if declared is None:
        return Line("measure", station, f"{path}, to be given in the description", (), _clauses(findings), path)
    what, guard = _named(declared), str(given.meter.get(path, ""))
    position: float = next((number for number, name in enumerate(fields()) if name == path), 0)
    if section in SIDES:
        subject = ".".join(path.split(".")[:2])
        entry = next((one for one in given.side(section) if f"{section}.{one['number']}" == subject), {})
        placed = next((one for one in meter.parts["fittings"] if one["subject"] == subject), {})
        distance = placed.get("distance")
        where = f"{meter.length(float(f'{distance:.4g}'))} {section}" if distance else section
        what = f"The {name_of(entry.get('fitting'))} {where} ({subject}): {what[0].lower()}{what[1:]}"
        guard, position = fitting_mark(entry), (distance or 0) * (-1 if section == "upstream" else 1)
    direct = [one for one in findings if _measured(one) == path]
    own = direct + [one for one in findings if one not in direct and _is_about(one, path, declared)]
    ranges = [text for one in own if (text := _range(one, path, prompts.get(one["rule"], Prompt())))]
    choices = declared.spec.names if isinstance(declared.spec, Choice) else ()
    choices = ("yes", "no") if isinstance(declared.spec, YesOrNo) else choices
    unit = _unit(meter, declared, direct)
    if declared.kind and declared.kind is not Kind.NUMBER and not unit:
        what += f" (with its unit, as in {declared.kind.example})"
    what += " (all readings, parted by semicolons)" * declared.many
    acceptance = tuple(dict.fromkeys(ranges))
    return Line("measure", station, what, acceptance, _clauses(own or findings), path, guard, unit, choices, position)


def _named(declared: Field) -> str:
    """Both planes of tappings share their help texts."""
    section, _, rest = declared.path.partition(".")
    side = rest.partition(".")[0]
    if section == "tappings" and side in SIDES and not declared.help.lower().startswith(side):
        return f"{side.capitalize()} tappings: {declared.help[0].lower()}{declared.help[1:]}"
    return declared.help


def _measured(finding: Row) -> str:
    """The finding's value as a path, where it is a field."""
    head, _, rest = (finding["measures"] or "").partition(".")
    return f"{finding['subject']}.{rest}" if head == "fitting" else finding["measures"] or ""


def _is_about(finding: Row, path: str, declared: Field) -> bool:
    """Whether the finding's limit is worth showing beside this field, though it is on something worked out from it."""
    if finding["subject"] or declared.kind is None or find(finding["measures"] or ""):
        return False
    return finding["missing"] == [path] or (not declared.essential and path in (finding["measures"] or ""))


def _range(finding: Row, path: str, prompt: Prompt) -> str:
    others = [name for name in finding["missing"] if name != path]
    if "device.type" in others:
        return "depends on the kind of device"
    limit = prompt.formula if others and not finding["requirement"] else finding["requirement"]
    if _measured(finding) != path:
        return f"{finding['title']}: {limit}" if finding["requirement"] else ""
    if not limit:
        return f"depends on {', '.join(others)}" if others else ""
    unexplained = [name for name in others if name not in limit]
    return f"{limit}, subject to {', '.join(unexplained)}" if unexplained else limit


def _unit(meter: Meter, declared: Field, direct: list[Row]) -> str:
    """None is offered for a pressure or a flow, where a bare number would too easily be meant otherwise."""
    if declared.kind is Kind.LENGTH:
        symbols = (unit_of(one).symbol for one in direct if one["requirement"])
        return next(symbols, None) or str(meter.row["length_unit"])
    return declared.kind.shown if declared.kind in (Kind.ANGLE, Kind.PERCENTAGE) else ""


def _questions(meter: Meter, given: Given, prompts: Prompts) -> Iterator[Line]:
    """One line for each rule, since an inspection covers a rule for all its fittings or cases at once."""
    asked: dict[str, list[Row]] = defaultdict(list)
    for finding in meter.findings("unknown"):
        foreseen = prompts.get(finding["rule"], Prompt()).question and "device.type" not in finding["missing"]
        if foreseen or not finding["missing"]:
            asked[finding["rule"]].append(finding)
    for rule, findings in asked.items():
        first = findings[0]
        section = (first["subject"] or "").partition(".")[0]
        entries = given.cases if section == "operating" else given.side(section)
        if first["missing"]:
            what = f"If it applies: {prompts[rule].question}"
        else:
            what = " ".join(f"{one['subject']}: " * bool(one["subject"]) + one["message"] for one in findings)
        what += "" if "?" in what else " Does an engineer accept this?"
        at_tappings = first["scope"] == "geometry" and "tapping" in rule
        yield Line(
            "inspect",
            _BY_SECTION.get(section) or (TAPPINGS if at_tappings else _BY_SCOPE[first["scope"]]),
            what,
            ("yes, for every one" if len(findings) > 1 else "yes",),
            _clauses(findings),
            rule,
            list_mark(section, entries) if section else "",
            choices=("pass", "fail", "n/a"),
        )


def _clauses(findings: list[Row]) -> str:
    by_standard: dict[str, list[str]] = defaultdict(list)
    cited = dict.fromkeys((one["standard"], one["clause"], SOURCE_MARKS.get(one["source"])) for one in findings)
    for standard, clause, mark in list(cited)[:_MOST_CLAUSES]:
        by_standard[standard].append(f"{clause or ''} ({mark})".strip() if mark else clause)
    return "; ".join(", ".join(filter(None, [standard, *clauses])) for standard, clauses in by_standard.items())
