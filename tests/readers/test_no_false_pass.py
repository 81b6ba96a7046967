"""Sheets on which one stated value makes the meter fail, and labels whose known words mean something else.

Water at 500 kg/h in this pipe has Re = 4 qm / (pi mu D) = 1,730, and at 20,000 kg/h and 80 cP 865: both under 5,000.
A bore of 85 mm has a beta of 0.83, over 0.75. A Δp of 200 mbar at 0.6 bara leaves p2/p1 = 0.67, under 0.75.
"""

import pytest
from support.forms import write_csv, write_workbook

import meterlint
from meterlint.readers.sources import Sources
from meterlint.readers.tables.columns.headers import read_header
from meterlint.readers.tables.kinds import TableOptions

PLATE = {"Tag": "FE-1", "Type": "Orifice", "Taps": "Flange", "Pipe ID (mm)": "102.26", "Bore (mm)": "55"}
WATER = PLATE | {"Phase": "Liquid", "Density (kg/m3)": "998", "Viscosity (cP)": "1", "Flow (kg/h)": "20000"}
GAS = PLATE | {"Phase": "Gas", "Density (kg/m3)": "3.5", "Viscosity (cP)": "0.018", "Cp/Cv": "1.4"}
GAS |= {"Pressure (bara)": "3", "DP (mbar)": "200"}
BARE = "Tag|FE-1\nType|Orifice\nSchedule|40\nBeta|0.5\n"


def table(*meters):
    return "\n".join(["|".join(meters[0]), *("|".join(meter.values()) for meter in meters)])


def form(meter):
    return "\n".join(map("|".join, meter.items()))


@pytest.fixture
def check(tmp_path):
    return lambda text: meterlint.check(write_csv(tmp_path / "sheet.csv", text), remedies=False)


@pytest.fixture
def read(tmp_path):
    def fleet(text):
        (part,) = Sources([write_csv(tmp_path / "sheet.csv", text)], TableOptions()).parts()
        return part.read(0).fleet.plain()

    return fleet


@pytest.mark.parametrize("layout", [table, form])
@pytest.mark.parametrize(
    ("meter", "label", "cell", "limits"),
    [
        (WATER, "Flow range low (kg/h)", "500", "unknown"),
        (WATER, "Flow range low (kg/h)", "0", "met"),
        (WATER, "Flow (low) kg/h", "500", "unknown"),
        (WATER, "Night flow", "500", "unknown"),
        (WATER, "Minimum", "500", "unknown"),
        (WATER, "Min flow (kg/h)", "500 (TBC)", "unknown"),
        (WATER, "Measured flow (kg/h)", "500", "unknown"),
        (WATER, "Measured flow (kg/h)", "20000", "met"),
        (WATER, "Reynolds No. low", "1730", "unknown"),
        (WATER, "Turndown", "40:1", "unknown"),
        (WATER | {"Flow range (kg/h)": "10000-30000"}, "Turndown", "3:1", "met"),
        (WATER, "Max viscosity (cP)", "80", "unknown"),
        (WATER, "Cold viscosity (cP)", "80", "unknown"),
        (WATER, "Viscosity @ 5C (cP)", "80", "unknown"),
        (WATER, "Viscosity @ 40C (cP)", "0.65", "met"),
        (WATER, "Pump min flow (kg/h)", "500", "unknown"),
        (WATER, "Pump DP (bar)", "12", "met"),
        (WATER, "Well test flow (kg/h)", "500", "unknown"),
        (GAS, "Pressure drop max (mbar)", "1000", "unknown"),
        (GAS, "Allowable pressure drop (mbar)", "1000", "met"),
        (GAS, "Value at 20 mA (mbar)", "1000", "unknown"),
        (WATER, "Installed bore (mm)", "85", "failed"),
        (WATER, "Stamped bore (mm)", "85", "unknown"),
        (WATER, "Stamped bore (mm)", "55.0", "met"),
        (WATER, "Design bore (mm)", "50", "met"),
        (WATER, "Orifice ID (mm)", "85", "unknown"),
        (WATER, "Min pressure (bara)", "0.6", "met"),
        (GAS, "Min pressure (bara)", "0.6", "unknown"),
        (GAS, "Winter pressure (bara)", "0.6", "unknown"),
        (GAS, "Hi range (mbar)", "1000", "unknown"),
    ],
)
def test_limits_are_not_met_beside_a_value_that_fails(layout, meter, label, cell, limits, check):
    assert check(layout(meter | {label: cell})).meters["limits_of_use"].to_list() == [limits]


def test_a_measured_bore_on_some_rows_does_not_pass_unseen(check):
    meters = [WATER | {"Tag": tag, "Measured bore (mm)": bore} for tag, bore in (("FE-1", "85"), ("FE-2", ""))]
    assert check(table(*meters)).meters["limits_of_use"].to_list() == ["unknown", "met"]


def test_a_flow_under_a_merged_header_does_not_pass_unseen(check):
    assert check(table(WATER | {"": "500"})).meters["limits_of_use"].to_list() == ["unknown"]


def test_two_flows_for_one_case_must_agree(check):
    assert check(table(WATER | {"Flow": "500 kg/h"})).meters["verdict"].to_list() == ["invalid"]
    assert check(table(WATER | {"Flow": "20 t/h"})).meters["limits_of_use"].to_list() == ["met"]


def test_a_low_flow_on_a_second_sheet_fails_the_meter(tmp_path):
    book = write_workbook(tmp_path / "plant.xlsx", Index=table(WATER), Process="Tag|Min flow (kg/h)\nFE-1|500")
    assert meterlint.check(book, remedies=False).meters["limits_of_use"].to_list() == ["failed"]


def test_a_segmental_bore_is_no_standard_plate(check):
    meters = [WATER | {"Tag": tag, "Bore type": kind} for tag, kind in (("FE-1", "Segmental"), ("FE-2", "Concentric"))]
    assert check(table(*meters)).meters["tag"].to_list() == ["FE-2"]


@pytest.mark.parametrize(("unit", "verdict"), [("kg/h", "incomplete"), ("kg/d", "invalid")])
def test_rows_under_a_second_header_are_read_only_if_it_is_the_same(unit, verdict, check):
    second = table(WATER | {"Tag": "FE-2"}).replace("kg/h", unit)
    assert check(f"{table(WATER)}\n{second}").meters["verdict"].to_list() == ["incomplete", verdict]


@pytest.mark.parametrize(
    "header",
    [
        *("Calculated upstream length (D)", "Available DP (bar)", "Available pressure (barg)", "Cold density (kg/m3)"),
        *("Stamped pressure (psig)", "Calc. temp (C)", "Pressure ratio", "Transmitter max DP (mbar)"),
        *("Max span (mbar)", "Plate max DP (bar)", "Normalvolumenstrom (m3/h)", "Des. Druck (bar)"),
    ],
)
def test_known_words_with_another_meaning_give_no_field(header):
    assert read_header(header).role != "field"


@pytest.mark.parametrize("is_table", [True, False])
@pytest.mark.parametrize(
    ("heading", "label"),
    [
        ("Restriction orifice", "Bore (mm)"),
        ("Removed plate", "Bore (mm)"),
        ("Control valve", "DP (bar)"),
        ("Control valve", "Size (in)"),
        ("Pressure transmitter", "Range (bar)"),
        ("Orifice flanges", "Bore (mm)"),
        ("Pressure taps", "Hole diameter (mm)"),
        ("Gasket", "Inside diameter (mm)"),
        ("Impulse lines", "Tube ID (mm)"),
        ("Calibration fluid", "Density (kg/m3)"),
        ("MAWP", "Pressure (barg)"),
        ("Straight run req'd", "Upstream length (D)"),
        ("Straight run per ISO 5167", "Upstream length (D)"),
    ],
)
def test_a_value_under_the_heading_of_something_else_is_not_the_meters(is_table, heading, label, read):
    as_table = f"|||{heading}\nTag|Type|Beta|{label}\nFE-1|Orifice|0.5|12"
    fleet = read(as_table if is_table else f"{BARE}{heading.upper()}\n{label}|12")
    numbers = [
        value
        for frame in (fleet.meters, fleet.cases, fleet.fittings)
        for row in frame.rows()
        for value in row
        if isinstance(value, float)
    ]
    assert (numbers, fleet.errors.height) == ([0.5], 0)


@pytest.mark.parametrize(
    ("text", "distances"),
    [
        (table(PLATE | {"Upstream length (D)": "44", "Upstream length available (D)": "10"}), [10]),
        (BARE + "Upstream length|44|D|(required)", []),
        (BARE + "|Unit|Req'd|Actual\nUpstream length|D|44|10\nDownstream length|D|7|", [10]),
        (BARE + "|Unit|Minimum|Actual\nUpstream length|D|44|", []),
    ],
)
def test_a_required_length_is_not_the_one_that_is_there(text, distances, read):
    assert [row["distance"] for row in read(text).fittings.to_dicts()] == distances


@pytest.mark.parametrize(
    "text",
    [
        table(PLATE | {"Flow (m3/h)": "2000", "Basis": "Standard"}),
        "|||||At standard conditions\n" + table(PLATE | {"Flow (m3/h)": "2000"}),
        BARE + "Flow|2000|m3/h|(std)",
    ],
)
def test_a_standard_volume_is_not_taken_for_an_actual_one(text, read):
    assert "m3/h" not in [case.get("volume_flow@unit") for case in read(text).cases.to_dicts()]


def test_a_multiplier_in_a_cell_of_its_own_counts(read):
    assert read(BARE + "Flow|36|kg/h|x 1000").cases["mass_flow"].to_list() == [pytest.approx(10)]


@pytest.mark.parametrize("line", ["Flow|500|1000 kg/h", "Flow|500 kg/h|1000 kg/h"])
def test_a_second_flow_of_a_thousand_is_no_multiplier(line, read):
    assert read(BARE + line).errors.height == 1


@pytest.mark.parametrize("mark", ['"', "〃", "Ditto", "do.", "-do-"])
def test_a_ditto_mark_is_the_cell_above(mark, read):
    below = [dict.fromkeys(WATER, mark) | {"Tag": tag} for tag in ("FE-2", "FE-3")]
    fleet = read(table(WATER, *below))
    assert fleet.meters["device.throat_diameter"].to_list() == pytest.approx([0.055] * 3)
    assert fleet.cases["mass_flow"].to_list() == pytest.approx([20000 / 3600] * 3)


def test_a_ditto_mark_under_a_blank_is_an_error(read):
    fleet = read(table(PLATE | {"Bore (mm)": ""}, PLATE | {"Tag": "FE-2", "Bore (mm)": '"'}))
    assert fleet.errors["field"].to_list() == ["device.throat_diameter"]


def test_a_case_between_two_tags_is_refused(check):
    rows = "FE-1|Orifice|Normal|9000\n||Min|500\nFE-2|Orifice|Normal|8000\n||Max|9900"
    with pytest.raises(meterlint.InputError, match=r"3: This row may belong to the tag above it or to the tag below"):
        check(f"Tag|Type|Case|Flow (kg/h)\n{rows}")


@pytest.mark.parametrize("title", ["SEAL GAS METER", "VENT GAS", "BYPASS METER"])
def test_a_title_with_the_name_of_a_part_hides_nothing(title, check):
    assert check(f"{title}\n{form(GAS)}").meters["limits_of_use"].to_list() == ["met"]


def test_the_turndown_of_a_transmitter_is_not_the_meters(check):
    assert check(f"{form(WATER)}\nTRANSMITTER\nTurndown|100:1").meters["limits_of_use"].to_list() == ["met"]


@pytest.mark.parametrize("header", ["Two-phase", "Pulsating flow"])
def test_a_yes_for_a_flow_outside_the_standard_does_not_pass(header, check):
    meters = [WATER | {"Tag": tag, header: answer} for tag, answer in (("FE-1", "Yes"), ("FE-2", "No"))]
    assert check(table(*meters)).meters["limits_of_use"].to_list() == ["unknown", "met"]


@pytest.mark.parametrize(("line", "limits"), [("As-found bore|85|mm", "unknown"), ("Plate ID|4711", "met")])
def test_a_second_bore_with_its_unit_in_a_cell_is_compared(line, limits, check):
    assert check(f"{form(WATER)}\n{line}").meters["limits_of_use"].to_list() == [limits]


BY_VOLUME = {key: value for key, value in WATER.items() if key != "Flow (kg/h)"} | {"Flow (m3/h)": "20"}


@pytest.mark.parametrize("layout", [table, form])
@pytest.mark.parametrize(("cell", "limits"), [("0.01", "unknown"), ("x1000", "unknown"), ("1", "met"), ("", "met")])
def test_a_flow_beside_a_multiplier_is_not_taken_as_it_stands(layout, cell, limits, check):
    assert check(layout(WATER | {"Multiplier": cell})).meters["limits_of_use"].to_list() == [limits]


def test_a_chart_multiplier_leaves_the_flows_as_they_are(check):
    assert check(form(WATER | {"Chart multiplier": "60"})).meters["limits_of_use"].to_list() == ["met"]


def test_a_flow_over_a_multiplier_is_not_taken_as_it_stands(check):
    header, row = table(WATER).split("\n")
    report = check("\n".join([header, "|" * (len(WATER) - 1) + "x1000", row]))
    assert report.meters.filter(tag="FE-1")["limits_of_use"].to_list() == ["unknown"]
    assert any("'x1000' may multiply it" in notice for notice in report.notices)


@pytest.mark.parametrize("layout", [table, form])
@pytest.mark.parametrize(
    ("meter", "note", "limits"),
    [
        (BY_VOLUME, "Note: all flows are at standard conditions", "unknown"),
        (BY_VOLUME, "Flow rates corrected to base conditions", "unknown"),
        (BY_VOLUME, "Flows are at operating conditions", "met"),
        (WATER, "Note: all flows are at standard conditions", "met"),
    ],
)
def test_a_note_can_make_a_volume_a_standard_one(layout, meter, note, limits, check):
    assert check(f"{note}\n{layout(meter)}").meters["limits_of_use"].to_list() == [limits]


def test_a_note_on_standard_volumes_bears_on_a_unit_in_a_cell(check):
    meter = {key: value for key, value in BY_VOLUME.items() if key != "Flow (m3/h)"}
    for flow in ("Flow|20|m3/h", "Flow|20 m3/h"):
        report = check(f"{form(meter)}\n{flow}\nFlows are at standard conditions")
        assert report.meters["limits_of_use"].to_list() == ["unknown"]


def test_a_transmitters_limit_is_no_operating_case(read):
    header, row = table(GAS | {"Max DP (mbar)": "2500"}).split("\n")
    fleet = read("\n".join(["|" * len(GAS) + "Transmitter limits", header, row]))
    assert fleet.cases["differential_pressure"].drop_nulls().to_list() == [20_000]
