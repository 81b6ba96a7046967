"""Flows and Δp that stand away from their meter's row or label.

Water at 500 kg/h in this pipe has Re = 4 qm / (pi mu D) = 1,730, under 5,000. A Δp of 1 bar at 3 bara leaves
p2/p1 = 0.67, under 0.75.
"""

import pytest
from polars.testing import assert_frame_equal
from support.forms import write_csv, write_workbook

import meterlint
from meterlint.pipeline.request import request_for
from meterlint.pipeline.run import Run
from meterlint.readers.tables.other_rows import MOST_TRANSMITTERS

HEADER = (
    "Tag|Type|Taps|Pipe ID (mm)|Bore (mm)|Phase|Density (kg/m3)|Viscosity (cP)|Cp/Cv|Pressure (bara)|DP (mbar)|Range"
)
PLATE = "Orifice|Flange|102.26|55|Gas|3.5|0.018|1.4|3|200|"
FORM = (
    "Tag|FE-1\nType|Orifice\nTaps|Flange\nPipe ID|102.26|mm\nBore|55|mm\nPhase|Liquid\nDensity|998|kg/m3\n"
    "Viscosity|1|cP\nFlow|20000|kg/h\n"
)


def other(tag, top, kind="Flow transmitter"):
    return f"{tag}|{kind}||||||||||{top}"


@pytest.fixture
def check(tmp_path):
    return lambda *lines: meterlint.check(write_csv(tmp_path / "sheet.csv", "\n".join(lines)), remedies=False)


def limits(report):
    return dict(report.meters.select("tag", "limits_of_use").rows())


@pytest.mark.parametrize(
    ("element", "transmitter", "outcome"),
    [
        ("FE-1", "FT-1", "failed"),
        ("21-FE-101", "21 fit 101", "failed"),
        ("21FE101", "21PDT101", "failed"),
        ("FE-1", "FT-1B", "failed"),
        ("FE-1A", "FT-1", "failed"),
        ("FE-1A", "FT-1B", "met"),
        ("FE-1", "FT-11", "met"),
        ("21-FE-101", "22-FT-101", "met"),
        ("FE-1", "PT-1", "met"),
        ("FE-1", "FV-1", "met"),
    ],
)
@pytest.mark.parametrize("step", [1, -1])
def test_the_range_of_a_loops_transmitter_is_judged(element, transmitter, outcome, step, check):
    rows = [f"{element}|{PLATE}", other(transmitter, "0-1000 mbar")][::step]
    assert limits(check(HEADER, *rows)) == {element: outcome}


def test_a_transmitters_case_is_named_and_its_source_stated(check):
    report = check(HEADER, f"FE-1|{PLATE}", other("FT-1A", "0-100 mbar"), other("FT-1B", "0-250 mbar"))
    assert limits(report) == {"FE-1": "met"}
    found = dict(report.cases.select("name", "differential_pressure").rows())
    assert found == pytest.approx({"normal": 20_000, "FT-1A max": 10_000, "FT-1B max": 25_000})
    assert "The case 'FT-1B max' is taken from row 4, whose tag is of the same loop." in report.assumptions["text"]
    assert report.skipped["tag"].to_list() == ["FT-1A", "FT-1B"]


def test_a_range_that_the_meter_has_already_adds_no_case(check):
    assert check(HEADER, f"FE-1|{PLATE}", other("FT-1", "0-200 mbar")).cases["name"].to_list() == ["normal"]


def test_the_ranges_of_other_loops_do_not_hide_a_transmitters(check):
    rest = other("PT-1", "0-10 barg", "Pressure transmitter"), other("TT-1", "0-100 C", "Temperature transmitter")
    assert limits(check(HEADER, f"FE-1|{PLATE}", other("FT-1", "0-1000 mbar"), *rest)) == {"FE-1": "failed"}


def test_ranges_of_both_flow_and_dp_do_not_pass(check):
    rows = f"FE-1|{PLATE}", other("FT-1", "0-1000 mbar"), f"FE-2|{PLATE}0-10 t/h", f"FE-3|{PLATE}"
    assert limits(check(HEADER, *rows)) == {"FE-1": "unknown", "FE-2": "unknown", "FE-3": "met"}


@pytest.mark.parametrize(("unit", "outcome"), [("mbar", "failed"), ("t/h", "unknown")])
def test_a_range_in_three_columns_does_not_pass(unit, outcome, check):
    rows = other("FT-1", "0|1000|mbar"), other("FT-2", f"0|10|{unit}"), other("TT-1", "0|100|degC", "Thermocouple")
    assert limits(check(f"{HEADER} min|Range max|Unit", f"FE-1|{PLATE}||", *rows)) == {"FE-1": outcome}


def test_a_range_far_down_a_sorted_index_does_not_pass(check):
    found = limits(check(HEADER, *(f"FE-{number}|{PLATE}" for number in range(100)), other("FT-1", "0-1000 mbar")))
    assert {tag: state for tag, state in found.items() if state != "met"} == {"FE-1": "unknown"}


@pytest.mark.parametrize(("kind", "outcome"), [("", "failed"), ("DP cell", "failed"), ("Coriolis", "met")])
def test_a_meter_of_another_kind_is_no_transmitter(kind, outcome, check):
    assert limits(check(HEADER, f"FE-1|{PLATE}", other("FT-1", "0-1000 mbar", kind)))["FE-1"] == outcome


@pytest.mark.parametrize("header", ["Range", "DP range (mbar)"])
@pytest.mark.parametrize("cell", ["0-1O00 mbar", "1000 mbar (HOLD)"])
def test_a_range_that_cannot_be_read_does_not_pass(header, cell, check):
    report = check(HEADER.replace("Range", header), f"FE-1|{PLATE}", other("FT-1", cell))
    assert limits(report) == {"FE-1": "unknown"}
    assert report.errors.is_empty()


def test_a_loop_with_very_many_rows_does_not_pass(check):
    report = check(HEADER, f"FE-1|{PLATE}", *(other("FT-1", f"0-{100 + top} mbar") for top in range(50)))
    assert limits(report) == {"FE-1": "unknown"}
    assert report.cases["name"].n_unique() == report.cases.height == MOST_TRANSMITTERS + 2


def test_a_meter_with_a_row_for_each_case_takes_the_range_once(check):
    rows = (f"{case}|FE-1|{PLATE}" for case in ("Winter", "Summer"))
    report = check(f"Case|{HEADER}", *rows, "|" + other("FT-1", "0-1000 mbar"))
    assert (limits(report), report.cases.height) == ({"FE-1": "failed"}, 3)


@pytest.mark.parametrize("row", ["||||||||||1000|", "|Orifice|||||||||1000|"])
@pytest.mark.parametrize(("between", "outcome"), [((), "unknown"), (("|||||||||||",), "met")])
def test_an_untagged_row_may_go_on_from_the_one_above(row, between, outcome, check):
    found = limits(check(HEADER, f"FE-1|{PLATE}", *between, row, f"FE-2|{PLATE}"))
    assert (found["FE-1"], found["FE-2"]) == (outcome, "met")


@pytest.mark.parametrize("line", ["|500|kg/h", "|500"])
def test_a_line_with_no_label_goes_on_from_the_flow_above(line, check):
    (error,) = check(FORM + line).errors["message"]
    assert "'20000 kg/h' disagrees with '500 kg/h' in B10" in error


@pytest.mark.parametrize(
    ("heads", "outcome"),
    [
        ("No.|Flow (kg/h)|Temperature (C)", "unknown"),
        ("Point|Flow|Temperature (°C)", "unknown"),
        ("% of scale|Flow (kg/h)|DP (mbar)", "met"),
        ("Calibration\nRun|Flow (kg/h)|DP (mbar)", "met"),
    ],
)
def test_numbered_flows_do_not_pass_unless_they_are_of_a_scale_or_a_calibration(heads, outcome, check):
    assert limits(check(FORM, heads, "1|20000|20", "2|500|20")) == {"FE-1": outcome}


@pytest.mark.parametrize(("name", "outcome"), [("Process", "failed"), ("Sheet 2", "failed"), ("Example", "met")])
def test_an_untagged_sheet_goes_on_from_the_workbooks_one_meter(name, outcome, tmp_path):
    book = write_workbook(tmp_path / "book.xlsx", **{"Plate": FORM, name: "Min flow|500|kg/h"})
    assert limits(meterlint.check(book, remedies=False)) == {"FE-1": outcome}


@pytest.mark.parametrize("transmitters_first", [False, True])
def test_a_transmitter_counts_however_far_from_its_meter(transmitters_first, tmp_path):
    def block(line):
        return [row for number in range(12) for row in (line(number), other(f"PT-{number}", "", "Pressure gauge"))]

    meters = block(lambda number: f"FE-{number}|{PLATE}")
    transmitters = block(lambda number: other(f"FT-{number}", "0-1000 mbar" if number % 2 else "0-250 mbar"))
    lines = transmitters + meters if transmitters_first else meters + transmitters
    path = write_csv(tmp_path / "index.csv", "\n".join([HEADER, *lines]))
    whole, cut = (Run(request_for(path, remedies=False), batch_rows=rows).report() for rows in (1000, 10))
    assert len(cut.inputs) > 2
    assert limits(cut) == {f"FE-{number}": "failed" if number % 2 else "met" for number in range(12)}
    for name in ("meters", "cases", "assumptions"):
        assert_frame_equal(getattr(cut, name), getattr(whole, name))
