"""The rules themselves, for reading in a terminal."""

from collections.abc import Iterable
from itertools import groupby
from typing import Any

from meterlint.reports.meters import SOURCE_MARKS
from meterlint.reports.page import Page
from meterlint.rulebook.compiled import Rule
from meterlint.rulebook.models import Formula
from meterlint.rulebook.reference import demands_of, formulas_behind


def marks_of(rule: Rule) -> list[str]:
    kind = "advice" if rule.advisory else "inspection" if rule.question else None
    return list(filter(None, (rule.scope, kind, SOURCE_MARKS.get(rule.source))))


def list_rules(rules: Iterable[Rule], page: Page) -> Page:
    for pack, own in groupby(rules, lambda rule: rule.pack):
        page.gap()
        page.add(f"{pack.name}: {pack.about.standard}, {pack.about.title}", style="bold")
        for rule in own:
            page.add(rule.id, 2, "cyan", rule.clause.ljust(10))
            page.add(f"{rule.title} ({', '.join(marks_of(rule))})", 12)
    if not page.lines:
        page.add("No rule matches.")
    return page


def explain_rule(rule: Rule, page: Page) -> None:
    def line(label: str, text: str | None) -> None:
        if text:
            page.add(text, 2, label=label.ljust(15), label_style="cyan")

    page.gap()
    page.add(rule.id, style="bold")
    page.add(
        f"{rule.title}. {rule.pack.about.standard}, {', '.join(sorted(rule.clauses))} ({', '.join(marks_of(rule))})"
    )
    page.gap()
    line("devices", ", ".join(rule.text.devices or ()))
    line(
        "for each", None if rule.each == "meter" else "operating case" if rule.each == "case" else f"{rule.each} entry"
    )
    for label, text in demands_of(rule):
        line(label, text)
    for definition in formulas_behind(rule):
        head = definition.name + (f"({', '.join(definition.parameters)})" if definition.parameters else "")
        line("formula", f"{head} = {_spelt(definition.formula)}")
    line("reading", rule.text.reading)
    line("remedy", rule.text.remedy)
    page.gap()
    page.add(f"Examples, with {_plain(rule.pack.about.example)} unless they say otherwise:", 2, "bold")
    for example in rule.text.examples:
        if example.status:
            line(example.status, _plain(example.given) or "as it is")
            continue
        if example.given:
            page.add(f"with {_plain(example.given)}", 2, "dim")
        for status, trials in groupby(example.trials, lambda trial: trial[1]):
            line(status, f"{example.vary}: " + " or ".join(_plain(given[str(example.vary)]) for given, _ in trials))


def _spelt(formula: Formula) -> str:
    branches = [f"{branch.value} if {branch.when}, else" for branch in formula.cases]
    return " ".join([*branches, formula.value or "none"])


def _plain(value: Any) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{key}: {_nested(inner)}" for key, inner in value.items())
    return (
        "left out"
        if value is None
        else f"[{', '.join(map(_nested, value))}]"
        if isinstance(value, list)
        else str(value)
    )


def _nested(value: Any) -> str:
    return f"{{{_plain(value)}}}" if isinstance(value, dict) else _plain(value)
