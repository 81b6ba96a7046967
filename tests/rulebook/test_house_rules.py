import pytest
from meters import EXAMPLES, conforming, finding, findings, statuses, venturi

import meterlint
from meterlint.rulebook.examples import description_of
from meterlint.rulebook.packs import load_house_rules

HOUSE_RULES = EXAMPLES / "house-rules.yaml"

TWO_RULES = """
- id: upstream-tapping-diameter
  clause: "5.4.2"
  scope: geometry
  title: Diameter of the upstream tappings
  when: d >= 33.3 mm
  value: tappings.upstream.diameter
  at_least: 4 mm
  at_most: min(10 mm, 0.1 * D)
  remedy: Redrill or sleeve the tappings.
  examples:
    - {given: {D: 200 mm, d: 120 mm, tappings.upstream.diameter: 10 mm}, status: pass}
    - {given: {D: 200 mm, d: 120 mm, tappings.upstream.diameter: 10.1 mm}, status: fail}

- id: upstream-straight-length
  clause: "6.2.3"
  scope: installation
  title: Straight length upstream
  each: upstream
  value: fitting.distance / D
  at_least: table_1(fitting.column, "A", beta)
  otherwise:
    clause: "6.2.4"
    at_least: table_1(fitting.column, "B", beta)
    adds: 0.5 %
    once: straight-lengths
"""


def test_a_plain_list_of_rules_is_judged_beside_the_standards(file):
    meters = [venturi({"tappings.upstream.diameter": size}) for size in ("10 mm", "10.1 mm")]
    report = meterlint.check(meters, rules=file(TWO_RULES))
    assert statuses(report, "house/upstream-tapping-diameter") == ["pass", "fail"]
    assert statuses(report, "iso5167-4-2003/upstream-tapping-diameter") == ["pass", "fail"]
    failure = finding(report, "house/upstream-tapping-diameter", 1)
    assert (failure["standard"], failure["clause"], failure["source"]) == ("House rules", "5.4.2", "house")
    assert "house" in report.rules


def test_a_house_rule_reads_the_standards_table_and_shares_its_one_addition(file):
    # Table 1 at β = 0.6: a bend needs 10 D, or 3 D with 0.5 % added.
    meters = [venturi(upstream=[{"fitting": "bend", "distance": at}]) for at in ("10 D", "6 D", "2.9 D")]
    report = meterlint.check(meters, rules=file(TWO_RULES))
    assert statuses(report, "house/upstream-straight-length") == ["pass", "added-uncertainty", "fail"]
    assert finding(report, "house/upstream-straight-length", 1)["clause"] == "6.2.4"
    assert report.meters["added_uncertainty_percent"].to_list() == [0, 0.5, 0]


def test_the_example_house_rules_give_their_examples_their_status():
    rules = [text for _, text, _ in load_house_rules([HOUSE_RULES]).entries("rules")]
    trials = [(text.id, *trial) for text in rules for example in text.examples for trial in example.trials]
    report = meterlint.check([description_of(venturi() | given) for _, given, _ in trials], rules=HOUSE_RULES)
    found = [finding(report, f"house/{name}", meter)["status"] for meter, (name, _, _) in enumerate(trials)]
    assert found == [status for _, _, status in trials]


def test_an_inspection_can_attest_a_house_rule():
    report = meterlint.check(conforming(), rules=HOUSE_RULES)
    assert (report.verdict, finding(report, "house/nameplate")["status"]) == ("conforming", "attested")


def test_a_calibration_lifts_the_standards_geometry_rules_but_not_the_owners():
    calibration = {"discharge_coefficient": 0.99, "uncertainty": "0.3 %", "reynolds_min": 1e5, "reynolds_max": 1e6}
    meter = conforming({"tappings.upstream.diameter": "3 mm"}, calibration=calibration)
    report = meterlint.check(meter, rules=HOUSE_RULES)
    assert report.findings.filter(status="fail")["rule"].to_list() == ["house/upstream-tapping-diameter"]


def test_a_rule_for_other_devices_is_left_out(file):
    rules = file("- {id: cast-only, scope: geometry, devices: [venturi-as-cast], require: false}")
    report = meterlint.check([venturi(), venturi(type="venturi-as-cast"), venturi(type="venturi")], rules=rules)
    assert findings(report, "cast-only", 0) == []
    assert finding(report, "cast-only", 1)["status"] == "fail"
    assert finding(report, "cast-only", 2)["missing"] == ["device.type"]


def test_a_house_rule_can_tighten_a_template_of_the_standard(file):
    rules = file("- {id: long-run, like: upstream-straight-length, at_least: 20, otherwise: {at_least: 15}}")
    report = meterlint.check(venturi(upstream=[{"fitting": "bend", "distance": "14 D"}]), rules=rules)
    assert (finding(report, "long-run")["status"], finding(report, "long-run")["at_least"]) == ("fail", 15)


def test_several_files_share_their_formulas(file):
    first = file("formulas: {least: 300 mm}\nrules: [{id: a, scope: geometry, require: true}]", "a.yaml")
    second = file("- {id: b, scope: geometry, value: D, at_least: least}", "b.yaml")
    assert finding(meterlint.check(venturi(), rules=[first, second]), "b")["at_least"] == pytest.approx(0.3)


def test_a_house_rule_cannot_lower_the_uncertainty(file):
    rules = file("- {id: a, scope: geometry, require: false, otherwise: {adds: -0.5 %}}")
    assert meterlint.check(conforming(), rules=rules).meters["coefficient_uncertainty_percent"].item() == 1


def test_a_house_rule_cannot_pass_for_the_standards(file):
    rules = file("- {id: a, scope: geometry, source: standard, require: true}")
    assert finding(meterlint.check(venturi(), rules=rules), "a")["source"] == "house"
