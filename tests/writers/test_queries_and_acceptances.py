"""Every format shows queries, acceptances, and the state of the limits of use and straight lengths."""

import io
from dataclasses import replace

import openpyxl
import polars as pl
import pytest
from support.meters import conforming, saved, venturi
from support.written import rows_of, text_of, written

import meterlint
from meterlint.engine.judge import Options, judge
from meterlint.fleet import fleet_of
from meterlint.report import merge_reports
from meterlint.text import Page
from meterlint.writers import formats
from meterlint.writers.result_tables import finding_table
from meterlint.writers.summary import Summary

RULES = """
rules:
  - {id: thin, scope: operation, title: The density, level: query, each: case, value: case.density,
     at_least: 600 kg/m3, remedy: It may be in lb/ft3.}
  - {id: odd-spool, scope: installation, title: The odd spool, inspect: "Is it harmless?", acceptance: true}
"""
QUERY, REMEDY, ACCEPTANCE = "The density is 62.4 kg/m3", "It may be in lb/ft3.", "The odd spool: attested (Metering)"


def accepting(tag, changes=None):
    meter = conforming(changes, tag=tag)
    meter["inspections"].append({"covers": ["house/odd-spool"], "result": "pass", "by": "Metering"})
    return meter


@pytest.fixture(scope="module")
def rules(tmp_path_factory):
    return saved(tmp_path_factory.mktemp("rules") / "house.yaml", RULES)


@pytest.fixture(scope="module")
def report(rules):
    meters = [accepting("SOUND"), accepting("THIN", {"fluid.density": "62.4 kg/m3"}), venturi()]
    untyped = judge(fleet_of({3: "FE-9"}), Options())
    return replace(merge_reports([meterlint.check(meters, rules=rules), untyped]), origins=pl.DataFrame())


@pytest.mark.parametrize("name", formats.FORMATS)
def test_every_format_has_the_query_with_its_remedy_and_the_acceptance(report, name):
    text = text_of(report, name)
    assert [
        words for words in (QUERY, REMEDY, ACCEPTANCE, "FE-9" if name != "junit" else "") if words not in text
    ] == []
    assert name in ("xlsx", "parquet", "json") or "None" not in text


def test_the_terminal_puts_them_beside_the_verdict(report):
    text = text_of(report, "text")
    assert "SOUND CONFORMING, resting on 1 acceptance Uncertainty" in text
    assert "Limits of use: met. Straight lengths: met." in text
    assert f"ACCEPTED {ACCEPTANCE}" in text
    assert f"QUERY operating.min: {QUERY}" in text
    assert "Limits of use: unknown. Straight lengths: unknown. type not stated" in text


def test_a_part_outside_the_scopes_is_left_unsaid():
    text = text_of(meterlint.check(conforming(), scope="limits-of-use"), "text")
    assert "if the rest conforms and adds nothing. Limits of use: met. " in text
    assert "Straight lengths" not in text


def test_the_summary_counts_the_states_and_quotes_a_query_once_for_each_meter(report):
    summary = Summary(report)
    text = " ".join(str(summary.page(Page(100), [], None)).split())
    assert "Straight lengths: 2 met, 2 unknown." in text
    assert "contradict themselves (1 meter) THIN " in text
    assert text.count(f"operating.min: {QUERY}") == 1
    assert f"{REMEDY} Likewise operating." in text
    assert f"tables (2 meters) SOUND {ACCEPTANCE}" in text


def test_the_summary_counts_the_queried_meters_that_it_has_no_room_for(report):
    summary = Summary()
    for _ in range(12):
        summary.extend(Summary(report))
    text = str(summary.page(Page(100), [], None))
    assert (text.count(QUERY), "and 2 more, which --findings FILE lists" in text) == (10, True)


def test_the_tables_have_columns_for_them(report):
    meters = pl.read_csv(written(report, "csv"))
    assert meters["straight_lengths"].to_list() == ["met", "met", "unknown", "unknown"]
    assert (meters["queries"] > 0).to_list() == meters["queried"].is_not_null().to_list() == [False, True, False, False]
    listed = finding_table(report).filter(source="house").select("tag", "status", "query", "acceptance").unique()
    assert sorted(listed.rows()) == [
        ("SOUND", "attested", False, True),
        ("THIN", "attested", False, True),
        ("THIN", "unknown", True, False),
    ]


def test_the_workbook_can_be_filtered_by_them(report):
    book = openpyxl.load_workbook(io.BytesIO(written(report, "xlsx")))
    found = {(row["Tag"], row["Status"]) for row in rows_of(book["Findings"]) if row["Source"] == "house"}
    assert found == {("SOUND", "accepted"), ("THIN", "accepted"), ("THIN", "query"), ("FT-1", "unknown")}
    assert rows_of(book["Meters"])[0]["Limits of use"] == "met"
    counts = {row[0]: row[1] for row in book["Summary"].values}
    assert (counts["With queries"], counts["With acceptances"]) == (1, 2)


def test_a_tables_brief_run_has_its_queries_too(rules, cli, table, tmp_path):
    index = table("Tag,Type,Density (kg/m3),Flow (kg/s)\nA,venturi,62.4,10\nB,venturi,1000,10\n")
    results, findings = tmp_path / "results.csv", tmp_path / "findings.csv"
    assert REMEDY in cli("check", index, "--rules", rules, "-o", results, "--findings", findings).stdout
    assert [QUERY in path.read_text(encoding="utf-8") for path in (results, findings)] == [True, True]
