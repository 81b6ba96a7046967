"""Marks the unread columns whose values could make a meter fail, so that its limits of use are not called met."""

import re

from meterlint.readers.tables.cells.compound import RANGE
from meterlint.readers.tables.columns import vocabulary as known
from meterlint.readers.tables.columns.neighbours import Column, texts_in
from meterlint.readers.tables.columns.reading import FAINT, LEADING, Reading
from meterlint.readers.tables.formats.sheet import HEAD_ROWS, Rows
from meterlint.readers.tables.words import words_of
from meterlint.units import Kind, parse_quantity

_QUANTITIES = frozenset(("flow", "dp", "differential", "reynolds", "re", "red"))
_PLAIN = known.SOME_CASE | known.SCALE | _QUANTITIES | {"number", "pipe", "pressure", "d", "x", "operating"}
_RANGE = frozenset(("range", "span", "urv"))
_OF_RANGE = frozenset(("calibrated", "calibration", "cal", "adjusted", "transmitter", "instrument", "meter"))
_OF_RANGE |= {"min", "max", "low", "high", "lower", "upper", "value"}
_OUT_OF_SCOPE = ({"2", "phase"}, {"multiphase"}, {"wet", "gas"}, {"pulsating"})
_YES = r"(?i)y|yes|true|x"
_WORSE_VISCOSITY = known.OTHER_CASES - {"average"} | {"max", "cold", "start"}
_LOWEST_QUOTED = 288.0  # K, just under 15 °C
_WORSE_PRESSURE = known.OTHER_CASES - known.QUALIFIERS - {"average"} | {"min", "start"}


def mark_unread(columns: list[Column], sample: Rows) -> None:
    """Gives each such column a case of its own, of which nothing is known."""
    read = [column for column in columns if column.reading.role == "field"]
    has_least = any(_gives_least(one, sample) for one in read if one.target.name in LEADING)
    follows_flow = False
    for column in columns:
        reading, words = column.reading, {word for word in words_of(column.name) if not word.isdigit()}
        if column.is_open:
            why = _why(words, reading, follows_flow, has_least)
            is_out = set(words_of(column.name)) - {"flow"} in _OUT_OF_SCOPE
            if is_out and any(re.fullmatch(_YES, text) for text in texts_in(column, sample)):
                why = "It may put the meter outside the standard. Give it as the phase or the pulsation."
                column.reading = Reading("doubt", strength=FAINT, why=why, open_case=f"operating.{column.name}")
            # The rows that have a range may all lie below the sample.
            elif why and (_has_numbers(column, sample) or (words & _RANGE and len(sample) > HEAD_ROWS // 2)):
                case = f"operating.{column.name}"
                column.reading = Reading("doubt", strength=FAINT, why=reading.why or why, open_case=case)
                column.of_gas_only = "pressure" in words and _QUANTITIES.isdisjoint(words)
                name = "fluid.pressure" if column.of_gas_only else "fluid.viscosity" if "viscosity" in words else ""
                column.rival = next((one.place for one in read if one.gives(name)), None)
        follows_flow = reading.role == "field" and column.target.name in LEADING


def _has_numbers(column: Column, sample: Rows) -> bool:
    return any(re.match(r"[<>~]? ?[.,]?\d", text) for text in (row[column.place].strip() for row in sample))


def _is_cold(reading: Reading) -> bool:
    """Whether a value is for a temperature below those at which oils are usually quoted."""
    return bool(reading.at) and parse_quantity(reading.at, Kind.TEMPERATURE).value < _LOWEST_QUOTED


def _gives_least(column: Column, sample: Rows) -> bool:
    """Whether a flow or Δp is the least, or a range that starts above nought."""
    ranges = (re.match(RANGE, text) for text in texts_in(column, sample))
    return column.target.entry.lower() == "operating.min" or any(one and one["low"].strip("0.,") for one in ranges)


def _why(words: set[str], reading: Reading, follows_flow: bool, has_least: bool) -> str:
    """Why a column of numbers with these words may decide a limit; empty if it cannot."""
    if words & {"turndown", "rangeability"} and words <= {"turndown", "rangeability", "flow", "ratio", "%"}:
        return "" if has_least else "It implies a least flow, which no column gives."
    if words <= _PLAIN and words & _QUANTITIES and words & (known.SOME_CASE | {"reynolds"}):
        return "It is a flow, a Δp or a Reynolds number, but its case or its unit is not clear."
    is_widest = {"max", "span"} <= words  # that a transmitter can be set to
    if words & _RANGE and words <= _RANGE | _OF_RANGE and not is_widest:
        return "It may be a range of flow or of Δp, but its cells do not all have units of one of these."
    if follows_flow and words <= known.SOME_CASE:
        return "It may be another case of the flow or Δp before it."
    if "viscosity" in words and (words & _WORSE_VISCOSITY or {"min", "temperature"} <= words or _is_cold(reading)):
        return "It is the viscosity of a case whose flow is not clear."
    is_pressure = "pressure" in words and reading.role == "doubt"
    return reading.why if is_pressure and words & _WORSE_PRESSURE else ""
