import pytest

from meterlint.errors import BadValue
from meterlint.units import parse_number, split_quantity


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("193.68", 193.68),
        ("193,68", 193.68),
        ("0,250", 0.25),
        ("1234,567", 1234.567),
        ("1.250", 1.25),
        (".6", 0.6),
        ("1 250", 1250),
        ("1\u00a0250", 1250),
        ("1\u202f250,5", 1250.5),
        ("1'250.5", 1250.5),
        ("1,250.5", 1250.5),
        ("1.250,5", 1250.5),
        ("1,000,000", 1e6),
        ("1.000.000", 1e6),
        ("010", 10),
        ("2e5", 2e5),
        ("2E+05", 2e5),
        ("1,250e3", 1250),
        ("2x10^5", 2e5),
        ("2 × 10⁵", 2e5),
        ("1,6·10⁻⁵", 1.6e-5),
        ("−40", -40),
        ("+3", 3),
        ("3/4", 0.75),
        ("1 1/2", 1.5),
        ("1-1/2", 1.5),
        ("1.1/2", 1.5),
        ("1½", 1.5),
        ("１ １／２", 1.5),
        ("－２０２．７", -202.7),
        ("¾", 0.75),
    ],
)
def test_number_is_read_as_its_writer_meant(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize(
    "text",
    ["", "-", "nan", ".nan", "inf", "-.inf", "1e400", "1:30", "0x10", "1_000", "1 25", "1,2,3", "1/0", "1 3/2", "2-3"],
)
def test_what_is_no_finite_number_is_refused(text):
    with pytest.raises(BadValue, match=r"number|fraction|range"):
        parse_number(text)


@pytest.mark.parametrize(
    ("text", "readings"), [("1,250", "1.250 or 1250"), ("154,205", "154.205 or 154205")], ids=["short", "long"]
)
def test_a_comma_before_three_digits_is_refused_with_both_readings(text, readings):
    with pytest.raises(BadValue, match=f"ambiguous.*Write {readings}"):
        parse_number(text)


@pytest.mark.parametrize(
    ("text", "mark", "value"), [("1,250", ",", 1.25), ("1,250", ".", 1250), ("1.250", ",", 1250), ("1.25", ",", 1.25)]
)
def test_a_known_decimal_mark_settles_only_what_is_ambiguous(text, mark, value):
    assert parse_number(text, mark) == value


def test_minus_zero_is_zero():
    assert str(parse_number("-0.0")) == "0.0"


@pytest.mark.parametrize(
    ("text", "parts"),
    [("1 250 mbar", ("1 250", "mbar")), ("4D", ("4", "D")), ("16e-6 1/K", ("16e-6", "1/K")), ("mm", ("", "mm"))],
)
def test_the_unit_starts_where_the_number_ends(text, parts):
    assert split_quantity(text) == parts
