"""The pages on descriptions, rules and results, held against the code."""

import re

import pytest
from meters import ROOT, conforming

import meterlint
from meterlint.rulebook import models
from meterlint.rulebook.operations import FUNCTIONS


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def blocks(name, language):
    return re.findall(rf"(?s)```{language}\n(.*?)```", page(name))


@pytest.mark.parametrize(
    "text", blocks("writing-rules.md", "yaml"), ids=lambda text: re.search("id: ([^,\n]+)", text)[1]
)
def test_each_rule_file_shown_judges_a_meter(file, text):
    statuses = meterlint.check(conforming(), rules=file(text)).findings.filter(source="house")["status"]
    assert len(statuses) > 0
    assert set(statuses) <= {"pass", "added-uncertainty"}


def test_every_key_and_function_of_the_rule_language_is_described():
    sections = [one for one in vars(models).values() if isinstance(one, type) and issubclass(one, models.Section)]
    keys = {field.alias or name for section in sections for name, field in section.model_fields.items()}
    code = " ".join(re.findall(r"(?s)```.*?```|`[^`]+`", page("writing-rules.md")))
    assert {*keys, *FUNCTIONS} - set(re.findall(r"[\w-]+", code)) == set()


def test_the_description_shown_has_no_fault(file):
    (text,) = blocks("description.md", "yaml")
    assert meterlint.check(file(text)).verdict == "incomplete"


def test_the_python_shown_runs(monkeypatch, capsys):
    (code,) = blocks("results.md", "python")
    monkeypatch.chdir(ROOT)
    exec(code, {})
    assert capsys.readouterr().out.startswith("nonconforming 1\n")
