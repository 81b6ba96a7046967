import datetime

import polars as pl
import pytest

import meterlint
from meterlint import InputError
from meterlint.readers.waiver_files import read_waivers

BETA = "iso5167-4-2003/machined-beta"
HEADER = "tag,rule,reason,who,expiry\n"


def fleet(**betas):
    return "Tag,Type,Beta\n" + "".join(f"{tag},venturi-machined,{beta}\n" for tag, beta in betas.items())


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("waivers.csv", f"{HEADER}A,{BETA},Calibrated,QA,2999-01-31\n"),
        ("waivers.csv", "Waivers\nTag No.;Rule;Reason;Approved by;Expires\nA;machined-beta;Calibrated;QA;31.01.2999\n"),
        ("waivers.yaml", f"waivers:\n- {{tag: A, rule: {BETA}, reason: Calibrated, who: QA, expiry: 2999-01-31}}"),
    ],
)
def test_a_waiver_marks_the_finding_and_leaves_the_verdict(name, text, table):
    report = meterlint.check(table(fleet(A=0.8)), waivers=table(text, name))
    assert (report.verdict, report.meters["waived"].item(), report.exit_code) == ("nonconforming", 1, 3)
    assert report.findings["waiver"].drop_nulls().to_list() == ["Calibrated (QA, until 2999-01-31)"]


def test_a_waiver_covers_nothing_but_its_own_tag_rule_and_subject(cli, table):
    rows = ["B,machined-beta,r,QA,,", "A,beta,r,QA,,", "A,machined-beta,r,QA,,upstream.1"]
    waivers = table("\n".join([HEADER.strip() + ",subject", *rows, ""]), "waivers.csv")
    result = cli("check", table(fleet(A=0.8, B=0.8)), "--waivers", waivers)
    assert result.exit_code == 1
    assert "1 failure waived" in result.stdout
    assert "2 waivers matching no failure" in result.stdout


@pytest.mark.parametrize(("days", "code"), [(1, 3), (-1, 1)])
def test_a_waiver_lapses(days, code, cli, table):
    expiry = datetime.date.today() + datetime.timedelta(days)
    result = cli("check", table(fleet(A=0.8)), "--waivers", table(f"{HEADER}A,{BETA},r,QA,{expiry}\n", "waivers.csv"))
    assert (result.exit_code, "expired" in result.stdout) == (code, days < 0)


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("w.csv", f"{HEADER}A,beta,r,QA,01/02/2030\n", "w.csv:2: expiry: .* is ambiguous"),
        ("w.csv", f"{HEADER}A,beta,,QA,\n", "w.csv:2: reason: A waiver needs this"),
        ("w.csv", "tag,rule,reason,who,expirey\nA,beta,r,QA,2020-01-01\n", "Expected the columns"),
        ("w.yaml", "- {tag: A, rule: b, reason: r, who: QA, expirey: 2020-01-01}", "Did you mean 'expiry'"),
    ],
)
def test_a_waiver_in_doubt_is_refused(name, text, words, table):
    with pytest.raises(InputError, match=words):
        read_waivers(table(text, name))


@pytest.mark.parametrize(
    ("flag", "name"),
    [
        ("-o", "old.json"),
        ("-o", "old.csv"),
        ("-o", "old.parquet"),
        ("--findings", "old.csv"),
        ("--findings", "old.parquet"),
    ],
)
def test_a_baseline_shows_what_is_new_and_what_is_fixed(flag, name, cli, table, tmp_path):
    old, findings = tmp_path / name, tmp_path / "now.parquet"
    cli("check", table(fleet(**{"-same": 0.8}, mended=0.8, broken=0.5, blanked=0.8, spoilt=0.8, gone=0.8)), flag, old)
    path = table(fleet(**{"-same": 0.8}, mended=0.5, broken=0.8, blanked="", spoilt="x"))
    printed = cli("check", path, "--baseline", old, "--findings", findings).stdout
    changes = pl.read_parquet(findings).drop_nulls("change").select("tag", "rule", "change")
    assert changes.rows() == [("broken", BETA, "new"), ("mended", BETA, "fixed")]
    assert "Since the baseline: 1 new failure, 1 fixed" in printed
    assert "2 earlier failures can no longer be judged (blanked, spoilt)" in printed
    assert "not in this run (gone)" in printed
    assert meterlint.check(path, baseline=old).fixed["tag"].to_list() == ["mended"]


def test_a_failure_out_of_scope_is_not_fixed(cli, table, tmp_path):
    cli("check", table(fleet(A=0.8)), "-o", tmp_path / "old.csv")
    assert meterlint.check(table(fleet(A=0.8)), baseline=tmp_path / "old.csv", scope="operation").fixed.is_empty()


@pytest.mark.parametrize(("name", "text"), [("old.csv", fleet(A=0.8)), ("old.json", '{"meters": [{"tag": "A"}]}')])
def test_a_file_that_is_no_result_is_no_baseline(name, text, table):
    with pytest.raises(InputError, match="not a result"):
        meterlint.check(table(fleet(A=0.8)), baseline=table(text, name))
