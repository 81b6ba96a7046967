"""A second process changes no result, whatever becomes of it."""

import os
import pickle
import random
import subprocess
import sys
from contextlib import closing

import pytest
from polars.testing import assert_frame_equal
from support.random_fleets import random_row, write_table

from meterlint import InputError
from meterlint.engine import judge
from meterlint.pipeline import sending, worker
from meterlint.pipeline.request import request_for
from meterlint.pipeline.run import Run
from meterlint.report import SCHEMAS

TYPES = ["orifice", "venturi-machined", "cone", "wedge"]
HOUSE_RULE = "- {id: narrow, scope: geometry, value: beta, at_most: 0.5}"


@pytest.fixture
def fleet(tmp_path):
    rng = random.Random(5167)
    write_table(tmp_path / "fleet.csv", [random_row(number, rng, TYPES) for number in range(60)], rng)
    return tmp_path / "fleet.csv"


@pytest.fixture
def started(monkeypatch):
    """The processes that are started, for a fleet of any size."""
    processes, start = [], subprocess.Popen

    def recorded(*arguments, **options):
        processes.append(start(*arguments, **options))
        return processes[-1]

    monkeypatch.setattr(subprocess, "Popen", recorded)
    monkeypatch.setattr(os, "cpu_count", lambda: 2)
    monkeypatch.setattr(os, "environ", {**os.environ})
    monkeypatch.setattr(worker, "WORTH_METERS", 0)
    monkeypatch.setattr(worker, "WORTH_BYTES", 0)
    return processes


@pytest.fixture
def judged_here(monkeypatch):
    groups, judge_group = [], judge.judge_group
    monkeypatch.setattr(
        judge, "judge_group", lambda group, options: groups.append(group) or judge_group(group, options)
    )
    return groups


def report_of(fleet, judges=judge.in_turn, rules=None):
    return Run(request_for(fleet, rules=rules, remedies=False), judges).report()


def groups_judged_alone(fleet, judged_here):
    """How many groups a run judges without help. A step may judge some meters again, so it is more than the types."""
    report_of(fleet)
    count = len(judged_here)
    judged_here.clear()
    return count


def assert_same(report, expected):
    assert report.rules == expected.rules
    for name in SCHEMAS:
        assert_frame_equal(getattr(report, name), getattr(expected, name), check_exact=True)


def test_shared_work_gives_the_same_report_with_house_rules_and_placed_errors(fleet, file, started, judged_here):
    rules, groups = file(HOUSE_RULE, "house.yaml"), groups_judged_alone(fleet, judged_here)
    with closing(worker.Worker()) as second:
        shared = report_of(fleet, second.share, rules)
    assert len(judged_here) < groups
    assert_same(shared, report_of(fleet, rules=rules))
    assert shared.findings.filter(rule="house/narrow", status="fail").height
    assert shared.errors.height
    assert shared.errors["line"].null_count() == 0


def test_the_work_of_a_process_that_died_is_done_here(fleet, started, judged_here):
    groups = groups_judged_alone(fleet, judged_here)
    with closing(worker.Worker()) as second:
        second.expect([str(fleet)])
        started[0].kill()
        shared = report_of(fleet, second.share)
    assert len(judged_here) == groups
    assert_same(shared, report_of(fleet))


def test_the_work_of_a_process_that_cannot_start_is_done_here(fleet, started, monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "no-python"))
    with closing(worker.Worker()) as second:
        assert_same(report_of(fleet, second.share), report_of(fleet))
    assert not started


def test_a_fault_in_a_house_rule_is_reported_whichever_process_meets_it(fleet, file, started):
    rules = file(HOUSE_RULE.replace("beta", "betta"), "house.yaml")
    with closing(worker.Worker()) as second, pytest.raises(InputError, match=r"house.yaml:1.*'betta'"):
        report_of(fleet, second.share, rules)


def test_the_process_ends_when_its_pipe_closes(fleet, started):
    with closing(worker.Worker()) as second:
        second.expect([str(fleet)])
        started[0].stdin.close()
        assert started[0].stdout.read() == b""


def test_the_process_imports_nothing_from_the_users_folder(fleet, started, judged_here, monkeypatch, tmp_path):
    groups = groups_judged_alone(fleet, judged_here)
    (tmp_path / "polars.py").write_text("raise SystemExit")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", [path for path in sys.path if path])
    with closing(worker.Worker()) as second:
        report_of(fleet, second.share)
    assert len(judged_here) < groups


def test_the_command_shares_a_large_table_and_leaves_no_process(fleet, cli, started, monkeypatch):
    shared = cli("check", fleet, "--format", "csv")
    assert [process.poll() is not None for process in started] == [True]
    monkeypatch.setattr(os, "cpu_count", lambda: 1)
    assert shared.stdout == cli("check", fleet, "--format", "csv").stdout
    assert len(started) == 1


def test_a_small_table_starts_no_process(fleet, cli, monkeypatch):
    monkeypatch.setattr(subprocess, "Popen", None)
    assert "60 meters" in cli("check", fleet).stdout


@pytest.mark.parametrize(
    ("cores", "asked", "threads"), [(2, None, "1"), (2, "4", "4"), (1, None, None), (8, None, None)]
)
def test_on_two_cores_polars_leaves_one_to_the_second_process(fleet, started, monkeypatch, cores, asked, threads):
    monkeypatch.setattr(os, "cpu_count", lambda: cores)
    os.environ.pop("POLARS_MAX_THREADS", None)
    os.environ.update({"POLARS_MAX_THREADS": asked} if asked else {})
    with closing(worker.Worker()) as second:
        second.expect([str(fleet)])
    assert os.environ.get("POLARS_MAX_THREADS") == threads


def test_long_frames_keep_their_names_though_each_process_has_its_own_codes(tmp_path, started, judged_here):
    taps, fittings = ["corner", "", "flange", "", "", ""], ["bend", "tee", ""]
    rows = (
        f"FE-{n},{TYPES[n % 2]},{taps[n % 6]},{0.2 + n % 70 / 100},{fittings[n % 3]},{n % 30 + 1}"
        for n in range(2 * sending.PIECE_ROWS + 100)
    )
    header = "tag,device.type,tappings.type,device.beta,upstream.1.fitting,upstream.1.distance [D]"
    (fleet := tmp_path / "long.csv").write_text("\n".join([header, *rows, ""]))
    with closing(worker.Worker()) as second:
        second.expect([str(fleet)])
        shared = report_of(fleet, lambda groups, options: [second._ask(one, pickle.dumps(options)) for one in groups])
    assert not judged_here
    assert shared.meters.height > 2 * sending.PIECE_ROWS
    assert shared.findings["rule"].n_unique() > 1
    assert_same(shared, report_of(fleet))
