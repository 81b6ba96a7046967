"""Reads one header: a field path or an everyday name, with or without a unit, a temperature or several cases."""

import contextlib
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from meterlint.description.catalogue import fields
from meterlint.description.composition import component_named
from meterlint.description.paths import looks_like_path, target_of
from meterlint.errors import BadValue
from meterlint.readers.tables.columns import vocabulary as known
from meterlint.readers.tables.columns.everyday_names import by_short_name, by_words
from meterlint.readers.tables.columns.reading import (
    FAINT,
    IGNORED,
    LOOSE,
    MAPPED,
    NAME,
    OUTSIDE,
    PATH,
    PER_STANDARD_VOLUME,
    WALL,
    Reading,
    doubt_between,
    field_reading,
    in_parts,
    with_unit,
)
from meterlint.readers.tables.languages import is_foreign
from meterlint.readers.tables.words import key_of, words_of
from meterlint.units import Kind, parse_quantity, parse_unit

__all__ = ["FAINT", "IGNORED", "LOOSE", "MAPPED", "NAME", "PATH", "Reading", "read_header", "tidy_text", "with_unit"]

LONGEST = 160

_FULL_WIDTH = {0xFEE0 + code: code for code in range(0x21, 0x7F)}
_CASE = r"(?:min(?:imum)?|nor(?:m|mal)?|max(?:imum)?|op(?:er|erating)?|des(?:ign)?|rated|full[ -]scale)\b\.?"
_CASES = re.compile(rf"(?i)(?<![a-z]){_CASE}(?: ?/ ?{_CASE})+")
_DEGREES = r"(?:60/(?=60)|15/(?=15))?(?P<degrees>\d{1,3}(?:\.\d+)? ?(?:(?:(?:[°º˚o]|deg\.?) ?)?[CF]\b|[℃℉]))"
_REFERENCE = r"ref(?:erence|\b\.?)(?: temp\w*\.?)?|(?:calibration|measur[a-z]+) temp\w*\.?"
_AT = re.compile(rf"(?i)(?P<open>[(\[])?(?:@|\bat\b) ?(?:{_DEGREES}|t ?ref\b|{_REFERENCE})")
_OUTSIDE_AND_WALL = re.compile(
    r"(?i)(?:(?:pipe|line) (?:size )?)?\(?o\.?d\.? ?[x×/] ?(?:wall(?: th[a-z]+)?|th[a-z]+|w\.?t|t)\b\.?\)?(?P<unit>.*)"
)
_END_OF_SIGNAL = re.compile(r"(?i)(?<![\d.])(?:4|20) ?mA\b")
_COMPONENT = re.compile(r"(?i)^(?:composition|x)[ ._]+|[ _]+(?:mole?[ _]fraction|content|fraction)$")


@lru_cache(maxsize=4096)
def tidy_text(text: str) -> str:
    return " ".join(re.sub("[\ufeff\u200b]|_x000[dD]_", "", text).split())


@lru_cache(maxsize=16384)
def read_header(header: str) -> Reading:
    text = tidy_text(header).translate(_FULL_WIDTH)
    text = re.sub(r"(?i) ?[(\[](?:see )?notes? ?[\d, &]+[)\]]", "", text).strip(":*#' ")
    if len(text) > LONGEST or not any(map(str.isalpha, text)):
        return IGNORED
    if text.lower().startswith("extra."):
        return Reading("keep")
    reading = _name_and_unit(text)
    if reading.strength == PATH or reading.role == "fault":
        return reading
    if reading.role != "field" and (at_temperature := _at_temperature(text)):
        return at_temperature
    if compound := _several_cases(text) or _outside_and_wall(text):
        return compound
    return reading if reading != IGNORED else _several_quantities(text) or _other_flow(text) or _other_diameter(text)


def names_in(header: str) -> list[str]:
    """Parts a header such as `Design press. / temp. (barg / °C)` into whole ones, each with what they share."""
    text, units = header, [""]
    if found := re.fullmatch(r"([^(\[]+?) ?[(\[]([^()\[\]]+)[)\]]", header):
        text, units = found[1], [f" ({unit})" for unit in found[2].split(" / ")]
    names = re.split(" / | & " if re.search(" / | & ", text) else "/", text)
    if len(units) not in (1, len(names)):
        return [header]
    marks = {*known.QUALIFIERS, *known.CASES, *known.IN_SERVICE, "allowable"} - {"flow"}
    shared = [word for name in (names[0], names[-1]) for word in name.split() if marks.intersection(words_of(word))]
    return [
        " ".join([*(shared if marks.isdisjoint(words_of(name)) else ()), name.strip()]) + units[at % len(units)]
        for at, name in enumerate(names)
    ]


def _several_quantities(text: str) -> Reading | None:
    """Reads `Pipe ID / Bore (mm)`, whose cells have a value for each."""
    names = names_in(text)
    parts = [_name_and_unit(name) for name in names if names[1:]]
    paths = {part.target.path for part in parts if part.role == "field" and part.target and part.target.field.kind}
    if not parts or len(paths) < len(parts):
        return None
    return in_parts([replace(part, strength=FAINT) for part in parts])


def _name_and_unit(text: str) -> Reading:
    doubt = None
    for name, rest in _splits(text):
        reading = _named(name)
        if rest and (not reading or reading.role == "doubt") and (by_unit := _settled_by_unit(name, rest)):
            return by_unit
        if reading is None or (reading.role == "fault" and not _is_set_off(rest)):
            continue
        if not rest or (reading.role in ("doubt", "fault") and _is_set_off(rest)):
            return doubt or reading
        if reading.role != "field":
            continue
        found = with_unit(reading, rest)
        if found.role == "field":
            return _unless_folded(found, text, rest)
        if by_unit := _settled_by_unit(name, rest):
            return by_unit
        is_sure = reading.strength > FAINT or found.open_case or is_foreign(name)
        if _is_set_off(rest) and reading.target and reading.target.field.kind and is_sure:
            # In `Flow (low) kg/h`, what was taken for the unit names another case.
            is_other = found.open_case and not known.SOME_CASE.isdisjoint(words_of(re.sub("(?i)/ ?min", "", rest)))
            doubt = doubt or (replace(found, open_case=f"operating.{text}") if is_other else found)
    return doubt or IGNORED


def _several_cases(text: str) -> Reading | None:
    """Reads `Flow min/nor/max` or `Pressure oper/design`, whose cells have a value for each."""
    match = _CASES.search(text)
    if not match:
        return None
    before, after = text[: match.start()], text[match.end() :]
    cases = [key_of(case) for case in match[0].split("/")]
    if set(cases) <= {"max", "fullscale", "design"} or set(cases) == {"normal", "operating"}:
        return None
    parts = []
    for case, written in zip(cases, match[0].split("/"), strict=True):
        part = read_header(f"{before}{written.strip()}{after}")
        if part.role == "doubt" and case in known.CASES:
            # Here the cases stand side by side, so the value is that of its case and no mere extreme.
            part = read_header(f"{before}operating{after}")
            if part.target and case != "normal":
                name = part.target.name.removeprefix("fluid.")
                part = replace(part, target=target_of(f"operating.{case}.{name}"))
        parts.append(part if part.role == "field" and not part.parts else IGNORED)
    return in_parts(parts) if any(part.role == "field" for part in parts) else None


def _outside_and_wall(text: str) -> Reading | None:
    """Reads `Pipe size (OD x wall), mm`, whose cells are such as `168.3 x 7.11`."""
    if not (match := _OUTSIDE_AND_WALL.fullmatch(text)):
        return None
    return in_parts([with_unit(field_reading(path, FAINT), match["unit"]) for path in (OUTSIDE, WALL)])


def _at_temperature(text: str) -> Reading | None:
    """A diameter at a temperature was measured at it. A density or gravity at one is a base value."""
    text = re.sub(r"(?<=@) ?(60|15)(?= ?[(\[,]|$)", lambda bare: "60F" if bare[1] == "60" else "15C", text)
    match = _AT.search(text) or _AT.search(text := re.sub(rf"(?i)\((?={_DEGREES}\))", "(@", text))
    if not match:
        return None
    before, after = text[: match.start()], text[match.end() :]
    if match["open"]:
        after = after[1:] if after[:1] in ")]" else match["open"] + after.lstrip(",; ")
    reading = _name_and_unit(tidy_text(f"{before.rstrip()} {after}".replace(" )", ")").replace(" ]", "]")))
    if reading.role != "field" or not reading.target or not reading.target.field.kind:
        return reading if reading.role == "doubt" else None
    path, at = reading.target.path, match["degrees"] or ""
    with contextlib.suppress(BadValue):
        if at:
            parse_quantity(at, Kind.TEMPERATURE)
        if reading.target.field.kind in (Kind.LENGTH, Kind.EXPANSION) or path == "device.beta":
            return replace(reading, at=at if path in known.MEASURED else "")
        if path in known.AT_BASE:
            return replace(reading, target=target_of(known.AT_BASE[path]), at=at, strength=LOOSE)
    return Reading("doubt", why="It is the value at one temperature, which may not be that in service.", at=at)


def _other_flow(text: str) -> Reading | None:
    """A flow or Δp under an unknown name is never passed over in silence, since its case may be the one that fails."""
    for name, rest in _splits(text):
        words = words_of(name)
        is_range = "range" in words and all(one in known.SOME_CASE or one == "range" or one.isdigit() for one in words)
        is_dp = is_range or bool(_END_OF_SIGNAL.search(name)) or not {"dp", "differential", "drop"}.isdisjoint(words)
        is_dp = is_dp and known.NOT_ITS_DP.isdisjoint(words)
        if not rest or not known.NOT_A_CASE.isdisjoint(words):
            continue
        if is_dp and with_unit(field_reading("operating.normal.differential_pressure"), rest).unit:
            return _unclear(name, "It is a Δp, but its case is not clear.")
        may_be_flow = "flow" in words or "/" in rest or _is_set_off(rest)
        found = with_unit(field_reading("operating.normal.flow"), rest) if may_be_flow else IGNORED
        if found.unit and found.target:
            is_standard = found.target.name == "volume_flow" and parse_unit(found.unit, Kind.VOLUME_FLOW).family
            reading = by_words([word for word in words if word not in known.AT_STANDARD]) if is_standard else None
            if reading and reading.target and (found := with_unit(reading, rest)).role == "field":
                return replace(found, strength=FAINT)
            return _unclear(name, "It is a flow, but its case or its conditions are not clear.")
    return None


def _other_diameter(text: str) -> Reading:
    """A diameter under an unknown name is pointed out, since D or d may else come from a nominal size or from β."""
    for name, rest in _splits(text):
        words = words_of(name)
        is_diameter = not {"bore", "diameter", "id"}.isdisjoint(words) and known.NOT_A_BORE.isdisjoint(words)
        is_header = rest and (_is_set_off(rest) or not name[-1:].isdigit())  # and no remark that ends in a length
        if is_header and is_diameter and with_unit(field_reading("pipe.diameter"), rest).unit:
            return Reading("doubt", strength=FAINT, why="It may be the diameter of the pipe or of the bore.")
    return IGNORED


def _unclear(name: str, why: str) -> Reading:
    return Reading("doubt", strength=FAINT, why=why, open_case=f"operating.{name.strip() or 'unnamed'}")


def _splits(text: str) -> Iterator[tuple[str, str]]:
    """Each way to part a name from a unit, the longest name first."""
    if not re.search(r'[°"”″][)\]]?$', text):
        yield text, ""
    for gap in reversed(list(re.finditer(r"[\s,:_/-]*(?:[(\[{%°]|(?<![(\[])[\"”″])|[\s,:_/-]+", text))):
        yield text[: gap.start()], text[gap.start() :]
    if inner := re.fullmatch(r"(.+?)([(\[][^()\[\]]+[)\]])(.+)", text):
        yield f"{inner[1]} {inner[3]}", inner[2]
    if inner := re.fullmatch(r"([^,]+),([^()]+)\(([^()]+)\)", text):
        yield f"{inner[1]} {inner[3]}", f",{inner[2]}"
    elif inner := re.fullmatch(r"([^()]+) ([^\s()]+) ?\(([^()]+)\)", text):
        yield f"{inner[1]} {inner[3]}", f" {inner[2]}"


def _is_set_off(rest: str) -> bool:
    return not rest or rest.lstrip()[0] in ",([{"


def _unless_folded(reading: Reading, text: str, rest: str) -> Reading:
    """Databases and exports fold the case of a name, and then `d` may have been `D`."""
    if reading.unit.endswith("d") and reading.target and reading.target.field.kind is Kind.LENGTH:
        folded = text.islower() and (reading.strength != PATH or not _is_set_off(rest))
        if folded and parse_unit(reading.unit, Kind.LENGTH).basis == "d":
            return doubt_between("in pipe diameters (D) or throat diameters (d)")
    return reading


def _settled_by_unit(name: str, rest: str) -> Reading | None:
    """`Upstream (D)` is a length and `P (barg)` a pressure, though neither name says so alone."""
    with contextlib.suppress(BadValue):
        if {"normal", "density"} <= {*words_of(name)} and PER_STANDARD_VOLUME.search(rest.rstrip(")] ")):
            found = with_unit(field_reading("fluid.base_density", FAINT), rest)
            return found if found.unit else None
        for reading in by_short_name(words_of(name)):
            if (found := with_unit(reading, rest)).unit:
                return _unless_folded(found, name + rest, rest)
    return None


def _named(name: str) -> Reading | None:
    fault = None
    try:
        # Looking for the nearest path is slow, and most headers are none.
        if "." in name or name.lower() in fields():
            return field_reading(name, PATH)
    except BadValue as error:
        fault = Reading("fault", why=error.message + (f" Expected {error.expected}." if error.expected else ""))
    with contextlib.suppress(BadValue):
        if reading := _by_symbol(name) or by_words(words_of(name)) or _with_symbol(name):
            sizes = {"dn": "DN", "nps": "in"}
            reading = replace(reading, strength=FAINT) if reading.role == "field" and is_foreign(name) else reading
            return replace(reading, unit=next((sizes[word] for word in words_of(name) if word in sizes), ""))
    return fault if looks_like_path(name) else None


def _by_symbol(name: str) -> Reading | None:
    if match := re.fullmatch(r"(?:(?i:dia(?:meter)?)\.?[ ,_]*)?[(\[]?([Dd])[)\]]?", name):
        if name.isupper() and len(name) > 3:
            return doubt_between("the diameter of the pipe or of the bore")
        return field_reading("device.inlet_diameter" if match[1] == "D" else "device.throat_diameter")
    if match := re.fullmatch(r"(?i:pipe|line)\W+(D)|(?i:orifice|plate|nozzle|venturi)\W+d", name):
        return field_reading("pipe.diameter" if match[1] else "device.throat_diameter", FAINT)
    if name in ("D20", "d20"):
        return replace(field_reading("pipe.diameter" if name[0] == "D" else "device.throat_diameter", FAINT), at="20 C")
    if re.fullmatch(r"(?:[Bb]ore|[Bb]ore [Dd]iameter) ?\(D\)", name):
        return doubt_between("the bore of the pipe or of the device")
    if re.fullmatch(r"(?i:(?:(?:average|avg|mean|measured)\W+)*(?:i\.?d|inside diameter))\W+D[mr]?\)?", name):
        return field_reading("pipe.diameter", FAINT)
    if match := re.fullmatch(r"Thickness,? \(?([Ee])\)?", name):
        return field_reading("device.plate.thickness" if match[1] == "E" else "device.plate.bore_thickness")
    if component := component_named(_COMPONENT.sub("", name)):
        return field_reading(f"fluid.composition.{component}", FAINT)
    return field_reading("device.beta") if name.replace(" ", "") == "d/D" else None


def _with_symbol(name: str) -> Reading | None:
    """A name followed by its own symbol, as in `Pipe diameter (D)`."""
    for match in (re.fullmatch(r"(.+?) ?\(([^()]+)\)", name), re.fullmatch(r"(.+?)[ ,]+(=? ?d ?/ ?[dD]|\S+)", name)):
        reading = by_words(words_of(match[1])) if match else None
        if match and reading and reading.role == "field" and reading.target:
            symbol = re.sub("[ .'\"‘’]", "", unicodedata.normalize("NFKC", match[2]).casefold())
            if symbol in known.SYMBOLS.get(reading.target.name.removeprefix("fluid."), ()):
                return reading
    return None
