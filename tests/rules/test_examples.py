"""Every rule's own examples, each on or just past a limit."""

import pytest

import meterlint
from meterlint.rulebook.examples import trials_of
from meterlint.rulebook.models import STATUSES
from meterlint.rulebook.reference import all_rules
from meterlint.units import Kind, parse_quantity


@pytest.mark.parametrize("rule", all_rules(), ids=lambda rule: rule.id)
def test_rule_gives_its_examples_their_status(rule):
    trials = list(trials_of(rule))
    assert trials, "the rule has no examples"
    report = meterlint.check([description for description, _, _ in trials], include_not_applicable=True)
    assert report.errors["message"].to_list() == []
    for meter, (description, status, example) in enumerate(trials):
        found = report.findings.filter(meter=meter, rule=rule.id)
        worst = min(found["status"], key=STATUSES.index, default="unknown")
        assert worst == status, (description, found["message"].to_list())
        assert not found["message"].is_null().any()
        if example.adds and status == "added-uncertainty":
            percent = 100 * parse_quantity(example.adds, Kind.PERCENTAGE).value
            assert found["added_uncertainty_percent"].max() == pytest.approx(percent, abs=5e-5)
