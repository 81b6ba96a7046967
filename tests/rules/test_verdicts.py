"""Whole meters: what may be called conforming, what fails, and what the user is then told."""

import subprocess
import sys

import polars as pl
import pytest
import yaml
from support.meters import AIR, EXAMPLES, WATER, finding, findings, passed, statuses, venturi
from typer.testing import CliRunner

import meterlint
from meterlint.cli import app

TR = {"standard": "iso-tr15377-2023"}
R541 = {"standard": "iso-r541-1967"}
STRAIGHT = [{"fitting": "end-of-survey", "distance": "120 D"}]
SPACE = [{"fitting": "large-space", "distance": "0 mm"}]
HOLE = {"device.drain_hole": {"diameter": "6 mm", "angle_to_tappings": "180 deg"}, "device.plate.thickness": "4 mm"}
CALIBRATION = {"discharge_coefficient": 0.9, "uncertainty": "0.3 %", "reynolds_min": 1e3, "reynolds_max": 1e7}
DEVICES = {
    "orifice": {},
    "isa-1932-nozzle": {},
    "long-radius-nozzle": {"tappings.type": None},
    "venturi-nozzle": {},
    "throat-tapped-nozzle": {"d": "90 mm", "dp": "200 kPa", "tappings.type": None},
    "cone": {"d": None, "device.cone_diameter": "160 mm", "tappings.type": None},
    "wedge": {"d": None, "device.wedge_gap": "80 mm", "tappings.type": None},
    "conical-entrance-orifice": {"d": "30 mm"},
    "quarter-circle-orifice": {"d": "60 mm", "dp": "1 kPa"},
    "eccentric-orifice": {},
}


def signed(kind="orifice", changes=None, **more):
    """A meter in long straight pipe, with every scope inspected."""
    base = {"type": kind, "tappings.type": "corner", "fluid": WATER, "dp": "25 kPa"}
    base |= {
        "upstream": STRAIGHT,
        "downstream": STRAIGHT,
        "inspections": passed("geometry", "installation", "operation"),
    }
    return venturi(base | DEVICES.get(kind, {}) | more | (changes or {}))


def verdicts(*meters, **options):
    return meterlint.check([*meters], **options).meters["verdict"].to_list()


def failures(report, meter=0):
    return [rule.partition("/")[2] for rule in report.findings.filter(meter=meter, status="fail")["rule"]]


def at(fitting, distance, **more):
    return {"fitting": fitting, "distance": f"{distance} D", **more}


def test_every_device_and_edition_can_conform():
    meters = [signed(kind) for kind in DEVICES]
    for meter in meters:
        if meter["device"]["type"] == "throat-tapped-nozzle":
            meter["inspections"] += passed("throat-tapped-lengths")
        elif meter["device"]["type"].endswith("-orifice"):
            meter["inspections"] += passed("special-plate-lengths")
    meters += [signed(kind, TR) for kind in ("orifice", "isa-1932-nozzle", "long-radius-nozzle", "venturi-nozzle")]
    meters += [signed("orifice", R541), signed("isa-1932-nozzle", R541)]
    meters += [signed("venturi-machined", standard="iso5167-4-2022"), signed("orifice", TR | HOLE)]
    meters += [signed("orifice", TR, D="40 mm", d="24 mm"), signed("orifice", TR, downstream=SPACE)]
    for kind in ("orifice", "isa-1932-nozzle", "venturi-nozzle"):
        meters += [
            signed(kind, TR, d="100 mm", upstream=SPACE),
            signed(kind, TR, D=None, upstream=SPACE, downstream=SPACE),
        ]
    report = meterlint.check(meters)
    open_findings = report.findings.filter(pl.col("status").is_in(["fail", "unknown"]))
    assert open_findings.select("meter", "rule", "message").rows() == []
    assert set(report.meters["verdict"]) == {"conforming"}


def test_no_inspection_stands_in_for_what_decides_the_flow_or_the_pipe_run():
    blanks = [{"D": None}, {"upstream": None}, {"downstream": None}, {"dp": None}, {"fluid": None}]
    blanks += [{"d": None, "device.cone_diameter": None, "device.wedge_gap": None}]
    meters = [signed(kind, blank) for kind in DEVICES for blank in blanks]
    meters += [signed("orifice", R541 | blank) for blank in blanks]
    meters += [signed("orifice", {"tappings.type": None}), signed("wedge", {"device.wedge_gap": None}, beta=0.6)]
    hole = ("device.plate.thickness", "device.drain_hole.diameter", "device.drain_hole.angle_to_tappings")
    meters += [signed("orifice", TR | HOLE | {field: None}) for field in hole]
    assert set(verdicts(*meters)) == {"incomplete"}


@pytest.mark.parametrize("scope", [None, "geometry", "installation", "operation"])
def test_the_10_5_degree_tube_is_never_conforming_and_never_blamed(scope):
    tubes = [signed("venturi-10.5", calibration=one) for one in (None, CALIBRATION, CALIBRATION | {"in_situ": True})]
    assert set(verdicts(*tubes, scope=scope)) == {"incomplete"}


def test_the_10_5_degree_tube_is_called_not_assessable_and_cannot_be_attested_by_name():
    report = meterlint.check([signed("venturi-10.5"), signed("venturi-10.5", inspections=passed("venturi-limits"))])
    assert "not assessable" in finding(report, "venturi-limits")["message"]
    assert report.cases["discharge_coefficient"].to_list() == [None]
    assert report.errors["message"].to_list() == ["No inspection can settle 'venturi-limits'. Leave it out."]


def test_impossible_geometry_is_invalid():
    meters = [
        signed("cone", {"device.cone_diameter": "200 mm"}),
        signed("wedge", {"device.wedge_gap": "1 D"}),
        signed("cone", d="120 mm"),
        signed("wedge", d="120 mm"),
        signed("wedge", beta=0.4),
        signed("orifice", upstream=[at("large-space", 3)]),
    ]
    fields = meterlint.check(meters).errors["field"].to_list()
    throat = "device.throat_diameter"
    assert fields == ["device.cone_diameter", "device.wedge_gap", throat, throat, "device.beta", "upstream.1.distance"]


def test_zero_flow_unit_kappa_and_no_solution_give_findings_and_no_nan():
    duties = [
        {"dp": "0 Pa"},
        {"dp": None, "case.mass_flow": "0 kg/s"},
        {"fluid": AIR | {"isentropic_exponent": 1}, "dp": "10 kPa"},
        {"fluid": AIR, "dp": None, "case.mass_flow": "1000 kg/s"},
        {"fluid": WATER | {"viscosity": "1e5 Pa.s"}},
    ]
    report = meterlint.check([signed(kind, duty) for kind in DEVICES for duty in duties])
    numbers = report.cases.select(pl.col(pl.Float64))
    assert numbers.select(pl.all_horizontal(pl.all().is_finite().fill_null(True))).to_series().all()
    for first in range(0, report.meters.height, len(duties)):
        for stopped in (first, first + 1):
            assert [rule for rule in failures(report, stopped) if not rule.endswith("reynolds")] == []
            assert len(failures(report, stopped)) == 1
        assert 0.9 < report.cases["expansibility"][first + 2] < 1
        assert "flow-solution" in failures(report, first + 3)
        assert failures(report, first + 4)


def test_a_failure_names_the_document_that_covers_the_meter():
    meters = [
        signed(D="40 mm", d="24 mm"),
        signed("orifice", HOLE),
        signed("isa-1932-nozzle", HOLE),
        signed(upstream=SPACE),
        signed(downstream=SPACE),
    ]
    report = meterlint.check(meters)
    for meter in range(len(meters)):
        (remedy,) = report.findings.filter(meter=meter, status="fail")["remedy"]
        assert "iso-tr15377-2023" in remedy


def test_the_2022_edition_is_named_only_where_its_limit_is_met():
    duties = [{"D": "350 mm"}, {"D": "350.1 mm"}, {"D": "49 mm"}, {"Re": 1000001}, {"Re": 199999}]
    report = meterlint.check([venturi({"d": None, "beta": 0.5} | duty) for duty in duties])
    remedies = report.findings.filter(status="fail")["remedy"]
    assert remedies.str.contains("iso5167-4-2022").to_list() == [True, False, False, True, False]


def test_the_2022_edition_says_when_its_step_in_c_leaves_two_flows():
    # With C = 0.995, 120 kg/s takes 495.77 mbar and is a Reynolds number of 762 419; so 1e6 takes 852.89 mbar.
    water = WATER | {"density": "998.2 kg/m3", "viscosity": "1.002 cP"}
    dps = ("843 mbar", "850 mbar", "853 mbar")
    report = meterlint.check([venturi(standard="iso5167-4-2022", fluid=water, dp=dp) for dp in dps])
    assert report.cases["discharge_coefficient"].to_list() == [0.995, 0.995, 1.0]
    assert report.assumptions.filter(pl.col("text").str.contains("two flows"))["meter"].to_list() == [1]


def test_the_2022_edition_moves_the_machined_tube_s_extremes():
    points = [("50 mm", 0.4, 2e5), ("350 mm", 0.75, 2e5), ("250 mm", 0.75, 2e5), ("350 mm", 0.75, 1e6)]
    tubes = [venturi(standard="iso5167-4-2022", D=bore, d=None, beta=beta, Re=re) for bore, beta, re in points]
    assert statuses(meterlint.check(tubes), "simultaneous-extremes") == ["advice", "advice", "pass", "pass"]


def test_the_2022_edition_allows_one_tapping_but_not_two():
    def tube(count):
        tappings = {side: {"count": count, "connection": "none"} for side in ("upstream", "downstream")}
        return signed("venturi-machined", standard="iso5167-4-2022", tappings=tappings)

    assert verdicts(tube(1), tube(2)) == ["conforming", "nonconforming"]


def test_defaults_that_change_a_result_are_stated():
    close = [at("two-bends-out-of-plane", 70, spacing="1 D")]
    meters = [signed("orifice", TR | HOLE)]
    meters += [signed(d=None, beta=beta, dp=None, upstream=close) for beta in (0.5, 0.501, 0.669, 0.67)]
    meters += [signed("orifice", {"pipe.offset": size}, d="100 mm") for size in ("2.0512 mm", "2.0513 mm")]
    assumed = meterlint.check(meters).assumptions

    def stating(words):
        return assumed.filter(pl.col("text").str.contains(words))["meter"].to_list()

    assert (stating("4 000 000"), stating("note h"), stating("worst direction")) == ([0], [2, 3], [6])


def test_a_pipe_behind_a_large_space_needs_the_length_for_its_own_ratio():
    def fed(bore, distance):
        return signed("isa-1932-nozzle", TR, d=bore, upstream=SPACE, downstream=[at("bend", distance)])

    report = meterlint.check([fed("30 mm", 4), fed("100 mm", 6), fed("100 mm", 5.99)])
    assert statuses(report, "downstream-straight-length") == ["pass", "pass", "added-uncertainty"]


@pytest.mark.parametrize(("kind", "field"), [("cone", "cone_diameter"), ("wedge", "wedge_gap")])
def test_a_blank_description_asks_for_the_size_that_the_device_has(kind, field):
    device = yaml.safe_load(CliRunner().invoke(app, ["init", kind]).stdout)["device"]
    assert field in device
    assert "throat_diameter" not in device


def test_one_fault_is_one_failure():
    meters = {
        "tapping-type": signed("orifice", {"tappings.type": "vena-contracta"}),
        "small-pipe-tappings": signed("orifice", TR | {"tappings.type": "pipe"}, D="40 mm", d="24 mm"),
        "small-pipe-beta": signed("orifice", TR, D="40 mm", d="32 mm"),
        "long-radius-hole": signed("long-radius-nozzle", TR | HOLE),
        "no-drain-hole": signed("venturi-nozzle", TR | HOLE),
        "uncovered-fitting": signed("long-radius-nozzle", TR, upstream=SPACE),
        "in-a-pipe": signed("orifice", R541, upstream=SPACE, downstream=SPACE),
        "upstream-straight-length": signed(upstream=[at("bend", 5), *STRAIGHT], downstream=[at("bend", 5)]),
        "throat-tapped-reynolds": signed("throat-tapped-nozzle", dp="1 kPa"),
        "reynolds": signed(D="77.92 mm", d="54.61 mm", fluid=WATER | {"viscosity": "40 cP"}, dp="2757.9 Pa"),
    }
    report = meterlint.check([*meters.values()])
    assert [failures(report, meter) for meter in range(len(meters))] == [[rule] for rule in meters]


def test_only_one_side_may_be_short():
    runs = [(22, 6), (21, 6), (22, 5), (8, 6), (21, 5)]
    meters = [
        signed(d="100 mm", upstream=[at("bend", up), *STRAIGHT], downstream=[at("bend", down)]) for up, down in runs
    ]
    report = meterlint.check(meters)
    assert report.meters["coefficient_uncertainty_percent"].to_list() == [0.5, 1.0, 1.0, None, None]
    assert failures(report, 4) == ["short-on-both-sides"]


def test_different_additions_sum():
    run = [at("step", 5, far_diameter="202 mm"), at("gate-valve", 10), *STRAIGHT]
    report = meterlint.check(signed("orifice", TR | HOLE | {"pipe.offset": "2 mm"}, upstream=run))
    added = report.findings.filter(status="added-uncertainty")["added_uncertainty_percent"]
    assert sorted(added) == pytest.approx([0.1, 0.2, 0.3, 0.5])
    # The corrected β is 0.6018, for which C's own uncertainty is 1.667 β − 0.5.
    own = 1.667 * report.meters["beta"][0] - 0.5
    assert report.meters["coefficient_uncertainty_percent"][0] == pytest.approx(own + 1.1)


def test_worked_examples_of_fittings_in_series():
    """ISO 5167-2, 6.2.9: β = 0.4, with two bends in perpendicular planes behind each first fitting."""
    valve = at("ball-valve", 12, length="1 D")
    reducer = at("reducer", 5, length="2 D", far_diameter="2 D")
    expander = at("expander", 12, length="2 D", far_diameter="0.5 D")
    meters = []
    for first, bore, distance in ((valve, 1, 44), (reducer, 2, 51), (expander, 0.5, 44)):
        for short in (0, 0.01):
            bends = at("two-bends-out-of-plane", distance - short, spacing=f"{10 * bore} D")
            meters.append(signed(d="80 mm", upstream=[first, bends, *STRAIGHT]))
    assert meterlint.check(meters).meters["added_uncertainty_percent"].to_list() == [0, 0.5] * 3


def test_any_two_bends_in_a_row_are_judged_as_a_pair():
    def run(*bends):
        return signed(d="80 mm", upstream=[*bends, *STRAIGHT])

    behind = {"fitting": "bend", "gap": "25 D", "plane": "b"}
    listed = run(at("bend", 10, plane="a"), {"fitting": "bend", "gap": "1 D", "plane": "a"}, behind)
    written = run(at("two-bends-in-plane", 10, plane="a", spacing="1 D"), behind)
    alone = run(at("two-bends-in-plane", 10, plane="a", spacing="1 D"))
    # The middle bend is 13.4 D upstream, and with the third it needs 18 D.
    assert verdicts(listed, written, alone) == ["nonconforming", "nonconforming", "conforming"]


def test_a_standard_conditioner_stands_in_for_the_upstream_lengths():
    def run(kind, distance, behind="header"):
        return signed(upstream=[at("conditioner", distance, kind=kind), at(behind, 20)])

    meters = run("zanker-plate", 8), run("zanker-plate", 7), run("other", 8), run("zanker-plate", 15, "end-of-survey")
    assert verdicts(*meters) == ["conforming", "nonconforming", "nonconforming", "incomplete"]


def test_a_drawing_s_distances_move_to_the_upstream_face():
    def drawn(kind, length):
        survey = {"measured_from": "component-ends", "component_length": length}
        return signed(kind, survey=survey, upstream=[at("bend", 50)], downstream=[at("bend", 10)])

    meters = [
        drawn("orifice", "6 mm"),
        drawn("orifice", "300 mm"),
        drawn("venturi-nozzle", "300 mm"),
        drawn("cone", "1 m"),
    ]
    report = meterlint.check(meters)
    assert report.fittings.filter(side="upstream")["distance"].to_list() == pytest.approx([10] * 4)
    assert report.fittings.filter(side="downstream")["distance"].to_list() == pytest.approx([2.006, 2.02, 2.3, 2])
    assert report.assumptions.filter(pl.col("text").str.contains("end"))["meter"].n_unique() == 4


def test_a_drain_is_measured_from_each_device_s_own_tapping():
    # (type, tappings, side, the tapping's distance in mm)
    places = [
        ("orifice", "flange", "upstream", 25.4),
        ("orifice", "flange", "downstream", 29.4),
        ("orifice", "d-and-d2", "downstream", 100),
        ("long-radius-nozzle", None, "upstream", 200),
        ("long-radius-nozzle", None, "downstream", 100),
        ("venturi-nozzle", None, "downstream", 72.492),
    ]
    meters = [
        signed(kind, {"tappings.type": tappings, "device.plate.thickness": "4 mm", "inspections": None, side: [drain]})
        for kind, tappings, side, position in places
        for drain in ({"fitting": "drain", "distance": f"{position + gap} mm"} for gap in (100.01, 99.99))
    ]
    report = meterlint.check(meters)
    found = report.findings.filter(pl.col("rule").str.ends_with("drain-distance"))["status"]
    assert found.to_list() == ["pass", "unknown"] * len(places)


def test_part_1_takes_each_device_s_own_limits():
    def tested(kind, beta):
        return signed(kind, d=None, beta=beta, upstream=[at("conditioner", 5, specific_test_shift="0.25 %")])

    def seamed(height):
        return signed("orifice", {"pipe.seam": {"type": "longitudinal", "height": height}})

    meters = [tested("isa-1932-nozzle", 0.8), tested("isa-1932-nozzle", 0.801)]
    meters += [tested("venturi-nozzle", 0.775), tested("venturi-nozzle", 0.776), seamed("0.6 mm"), seamed("0.601 mm")]
    meters += [signed(kind, upstream=[at("thermowell", 30, diameter="5 mm")]) for kind in ("orifice", "cone")]
    report = meterlint.check(meters)
    assert [finding(report, "conditioner-specific-test", meter)["status"] for meter in range(4)] == [
        "pass",
        "fail",
    ] * 2
    assert [finding(report, "seam-height", meter)["status"] for meter in (4, 5)] == ["pass", "fail"]
    assert [len(findings(report, "thermowell-side", meter)) for meter in (6, 7)] == [1, 0]


def test_the_1967_recommendation_adds_its_half_percent_but_gives_no_coefficient():
    report = meterlint.check(signed("orifice", R541, upstream=[at("bend", 17), *STRAIGHT]))
    row = report.meters.row(0, named=True)
    assert (row["verdict"], row["added_uncertainty_percent"]) == ("conforming", 0.5)
    assert row["coefficient_uncertainty_percent"] is row["flow_uncertainty_percent"] is None
    assert report.cases["discharge_coefficient"].to_list() == [None]


def test_the_example_plate_conforms_with_one_addition():
    row = meterlint.check(EXAMPLES / "orifice.yaml").meters.row(0, named=True)
    assert (row["verdict"], row["coefficient_uncertainty_percent"]) == ("conforming", 1.0)


def test_a_meter_opens_no_file_of_a_pack_that_it_does_not_use(monkeypatch):
    monkeypatch.delenv("METERLINT_CACHE")  # Python has no cache unless asked; its seal hashes every rule file
    script = (
        "import sys, meterlint\n"
        "sys.addaudithook(lambda event, args: event == 'open' and print(args[0]))\n"
        "meterlint.check(sys.argv[1])"
    )
    command = [sys.executable, "-c", script, EXAMPLES / "conforming.yaml"]
    opened = subprocess.run(command, capture_output=True, text=True, check=True).stdout.replace("\\", "/").splitlines()
    folders = {path.rpartition("/rules/")[2].rpartition("/")[0] for path in opened if "/rules/" in path}
    assert folders == {"", "common", "iso5167-1-2022", "iso5167-4-2003", "plausibility"}
