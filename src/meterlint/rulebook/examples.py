"""Turns a rule's examples into descriptions, each with the status that the rule must give it."""

import copy
from collections.abc import Iterator
from typing import Any

from meterlint.rulebook.compiled import Rule
from meterlint.rulebook.models import Example, Status

_SHORT = {
    "type": "device.type",
    "D": "device.inlet_diameter",
    "d": "device.throat_diameter",
    "beta": "device.beta",
    "Re": "case.reynolds",
    "dp": "case.differential_pressure",
}


def trials_of(rule: Rule) -> Iterator[tuple[dict[str, Any], Status, Example]]:
    base = {"tag": rule.id, **rule.pack.about.example}
    if rule.pack.about.devices:
        base["standard"] = rule.pack.name
    if rule.text.devices:
        base["type"] = rule.text.devices[0]
    for example in rule.text.examples:
        for given, status in example.trials:
            replaced = {"d": None} if "beta" in given else {"beta": None} if "d" in given else {}
            yield description_of(base | replaced | given), status, example


def description_of(given: dict[str, Any]) -> dict[str, Any]:
    """Nests dotted paths, such as `upstream.1.distance`. `case.` is the one operating case."""
    description: dict[str, Any] = {}
    for key, value in given.items():
        path = _SHORT.get(key, key)
        *parents, last = (f"operating.only.{path[5:]}" if path.startswith("case.") else path).split(".")
        section: Any = description
        for part in parents:
            section = section[int(part) - 1] if isinstance(section, list) else section.setdefault(part, {})
        section[int(last) - 1 if isinstance(section, list) else last] = copy.deepcopy(value)
    return description
