"""Lists the small changes that can be made to the rule files, and makes them in memory."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal

from meterlint.documents.yaml_text import Location, read_document

Kind = Literal["number", "strictness", "rule"]

_OTHER_LIMIT = {"at_least": "above", "above": "at_least", "at_most": "below", "below": "at_most"}
_OTHER_SIGN = {">=": ">", ">": ">=", "<=": "<", "<": "<="}
# A change of strictness moves a limit one way, so a nudge moves it the other: each limit is tried from both sides.
_NUDGED_DOWN = {"at_least", "below", ">=", "<"}
_EXPRESSIONS = {*_OTHER_LIMIT, "when", "value", "bounds", "require", "adds", "start"}
_WORDINGS = {"says", "remedy", "inspect", "text"}

# How the rules name a whole number of things. One per cent of it would be no change.
_COUNT = r"(\bcount|\bnumber|\bopenings|-measurements|_steps)\b"
_NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_UNIT = r" ?(?!(?:if|else|and|or|not|in)\b)(?:%|[^\W\d][\w/]*)"
_TOKEN = re.compile(rf""""[^"]*"|'[^']*'|(?P<sign>[<>]=?)|(?<![\w.])(?P<number>{_NUMBER})(?P<unit>{_UNIT})?""")


@dataclass(frozen=True)
class Mutant:
    """Puts `new` at `location`, or in place of the key there if `renames`. With no `new`, the entry is dropped.

    `owner` is the rule, formula or table that holds the change, or else the section.
    """

    file: str
    owner: str
    change: str
    kind: Kind
    location: Location
    new: str | None = None
    renames: bool = False
    line: int | None = None

    @property
    def key(self) -> str:
        """Names the change without line numbers or positions in lists, so that it outlasts other edits."""
        return f"{self.file} {self.owner} {self.change}"

    @property
    def pack(self) -> str:
        return self.file.rpartition("/")[0]

    @property
    def section(self) -> str:
        return str(self.location[0])

    def applied(self, content: Any, depth: int = 0) -> Any:
        """A changed copy of the file's content."""
        step, changed = self.location[depth], content.copy()
        if depth + 1 < len(self.location):
            changed[step] = self.applied(content[step], depth + 1)
        elif self.renames:
            return {self.new if key == step else key: value for key, value in content.items()}
        elif self.new is None:
            del changed[step]
        else:
            changed[step] = self.new
        return changed


def content_of(path: Path) -> tuple[dict[str, Any], dict[Location, int]]:
    """A rule file's sections, and the line of each key."""
    document = read_document(path)
    if isinstance(document.content, list):
        return {"rules": document.content}, {("rules", *place): line for place, line in document.lines.items()}
    return document.content, document.lines


def mutants_in(rules: Path) -> list[Mutant]:
    found = []
    seen: Counter[str] = Counter()
    for path in sorted(rules.glob("*/**/*.yaml")):
        content, lines = content_of(path)
        for mutant in _of_file(path.relative_to(rules).as_posix(), content):
            seen[mutant.key] += 1
            around = (mutant.location[:length] for length in range(len(mutant.location), 0, -1))
            change = mutant.change + (f" ({seen[mutant.key]})" if seen[mutant.key] > 1 else "")
            found.append(replace(mutant, change=change, line=next(filter(None, map(lines.get, around)), None)))
    return found


def _of_file(file: str, content: dict[str, Any]) -> Iterator[Mutant]:
    for name, table in content.get("tables", {}).items():
        yield from _of_table(file, name, table)
    for head, formula in content.get("formulas", {}).items():
        yield from _within(file, head.partition("(")[0], formula, ("formulas", head), "value")
    for section in ("templates", "rules", "exemptions", "assumptions", "checks"):
        for index, entry in enumerate(content.get(section, ())):
            counts = bool(re.search(_COUNT, f"{entry.get('id')} {entry.get('value')}"))
            yield from _within(file, entry.get("id", section), entry, (section, index), counts=counts)
            if section == "rules":
                yield Mutant(file, entry["id"], "dropped", "rule", (section, index))


def _within(
    file: str, owner: str, part: Any, location: Location, key: str = "", counts: bool = False
) -> Iterator[Mutant]:
    label = "otherwise " * ("otherwise" in location) + (f"{key} " if key not in ("", "value") else "")
    if isinstance(part, dict):
        for name, inner in part.items():
            if name != "examples":
                yield from _within(file, owner, inner, (*location, name), name, counts)
    elif isinstance(part, list):
        for index, inner in enumerate(part):
            yield from _within(file, owner, inner, (*location, index), key, counts)
    elif part is not None and key in _EXPRESSIONS | _WORDINGS:
        if key in _OTHER_LIMIT:
            change = f"{'otherwise ' * ('otherwise' in location)}«{key}→{_OTHER_LIMIT[key]}»"
            yield Mutant(file, owner, change, "strictness", location, _OTHER_LIMIT[key], renames=True)
        text = " ".join(part.split())
        spans = [one.span() for one in re.finditer(r"\{[^{}]+\}", text)] if key in _WORDINGS else [(0, len(text))]
        for token in (token for span in spans for token in _TOKEN.finditer(text, *span) if token.lastgroup):
            group = "sign" if token["sign"] else "number"
            new = _OTHER_SIGN[token["sign"]] if token["sign"] else _nudged(token, key, counts)
            before, after = text[: token.start(group)], text[token.end(group) :]
            near = " ".join(before.split(" ")[-3:]), " ".join(after.split(" ")[:2])
            change = f"{label}{near[0]}«{token[group]}→{new}»{near[1]}"
            yield Mutant(
                file, owner, change, "strictness" if token["sign"] else "number", location, before + new + after
            )


def _nudged(token: re.Match[str], key: str, counts: bool) -> str:
    number, unit = float(token["number"]), (token["unit"] or "").strip()
    before, after = token.string[: token.start()], token.string[token.end() :]
    down = key in _NUDGED_DOWN
    if sign := re.search(r"([<>]=?) ?-?$", before):
        down = sign[1] in _NUDGED_DOWN
    elif sign := re.match(r" ?([<>]=?)", after):
        down = sign[1] not in (">=", "<")
    if not unit and ((counts and key in _OTHER_LIMIT) or re.search(rf"{_COUNT}(\([\w.]+\))? ?[<>=!]=? ?$", before)):
        step = 1.0
    else:
        step = number / 100 or (0.01 if unit in ("", "D", "d", "%") else 1.0)
    return f"{number - step if down else number + step:.8g}"


def _of_table(file: str, name: str, table: dict[str, Any]) -> Iterator[Mutant]:
    place = ("tables", name)
    for index, (old, new) in enumerate(_along(table["columns"])):
        yield Mutant(file, name, f"column «{old}→{new}»", "number", (*place, "columns", index), new)
    for old, new in _along([*table["rows"]]):
        yield Mutant(file, name, f"row «{old}→{new}»", "number", (*place, "rows", old), new, renames=True)
    for index, column in enumerate(table["columns"]):
        for row, cells in table["rows"].items():
            for part in re.finditer(_NUMBER, cells[index]):
                new = f"{float(part[0]) * 0.99 or 0.001:.8g}"
                before, after = cells[index][: part.start()], cells[index][part.end() :]
                change = f"{row} {column} {before}«{part[0]}→{new}»{after}"
                yield Mutant(file, name, change, "number", (*place, "rows", row, index), before + new + after)


def _along(keys: list[str]) -> Iterator[tuple[str, str]]:
    """Each number of an axis, and one a little lower that keeps its place in the order."""
    if all(re.fullmatch(_NUMBER, key) for key in keys):
        for previous, key in zip(["0", *keys], keys, strict=False):
            lower = max(float(key) * 0.99, (float(previous) + float(key)) / 2)
            yield key, f"{lower or 0.001:.8f}".rstrip("0").rstrip(".")
