"""A second process changes no result, whatever becomes of it."""

import io
import os
import random
import sqlite3
import subprocess
import sys
from contextlib import closing
from functools import partial

import polars as pl
import pytest
from polars.testing import assert_frame_equal
from support.random_fleets import random_row, write_table

import meterlint
from meterlint import InputError
from meterlint.pipeline import job, worker
from meterlint.pipeline.allocator import tune_allocator
from meterlint.pipeline.delivery import Delivery, Outputs
from meterlint.pipeline.request import request_for
from meterlint.pipeline.run import Run
from meterlint.report import SCHEMAS
from meterlint.text import Page

TYPES = ["orifice", "venturi-machined", "cone", "wedge"]
HOUSE_RULE = "- {id: narrow, scope: geometry, value: beta, at_most: 0.5}"
BATCH = 20


@pytest.fixture
def fleet(tmp_path):
    rng = random.Random(5167)
    write_table(tmp_path / "fleet.csv", [random_row(number, rng, TYPES) for number in range(60)], rng)
    return tmp_path / "fleet.csv"


@pytest.fixture
def started(monkeypatch):
    """The processes that are started, for a file of any size."""
    processes, start = [], subprocess.Popen

    def recorded(*arguments, **options):
        processes.append(start(*arguments, **options))
        return processes[-1]

    monkeypatch.setattr(subprocess, "Popen", recorded)
    monkeypatch.setattr(os, "cpu_count", lambda: 2)
    monkeypatch.setattr(os, "environ", {**os.environ})
    monkeypatch.setattr(worker, "WORTH_BYTES", 1)
    return processes


@pytest.fixture
def done_here(monkeypatch):
    """The heights of the parts that this process does."""
    heights, do = [], job.Job.__call__
    monkeypatch.setattr(job.Job, "__call__", lambda self, part, at: heights.append(part.height) or do(self, part, at))
    return heights


@pytest.fixture
def second(started):
    with closing(worker.Worker()) as one:
        yield one


@pytest.fixture
def all_there(monkeypatch):
    """With one part at a time, the second process does all but the first."""
    monkeypatch.setattr("meterlint.pipeline.run.THREADS", 1)


def run_of(fleet, second=None, **options):
    return Run(request_for(fleet, remedies=False, **options), batch_rows=BATCH, worker=second)


def assert_same(report, expected):
    assert (report.rules, report.notices) == (expected.rules, expected.notices)
    for name in SCHEMAS:
        assert_frame_equal(getattr(report, name), getattr(expected, name), check_exact=True)


def test_shared_work_gives_the_same_report_with_house_rules_and_placed_errors(fleet, file, second, done_here):
    rules = file(HOUSE_RULE, "house.yaml")
    shared = run_of(fleet, second, rules=rules).report()
    assert 0 < sum(done_here) < 60
    assert_same(shared, run_of(fleet, rules=rules).report())
    assert shared.findings.filter(rule="house/narrow", status="fail").height
    assert shared.errors.height
    assert shared.errors["line"].null_count() == 0


@pytest.mark.parametrize("suffix", ["csv", "parquet"])
def test_shared_work_gives_the_same_tables_and_summary(fleet, suffix, second, done_here, tmp_path):
    def delivered(name, second):
        outputs = Outputs(suffix, *(tmp_path / f"{name}-{table}.{suffix}" for table in ("meters", "findings")))
        (delivery := Delivery(run_of(fleet, second), outputs)).write(io.BytesIO())
        read = (lambda path: pl.read_parquet(path).rows()) if suffix == "parquet" else lambda path: path.read_bytes()
        return [*map(read, outputs.paths), str(delivery.summary_page(Page(100))), delivery.problems()]

    shared = delivered("shared", second)
    assert 0 < sum(done_here) < 60
    assert shared == delivered("alone", None)


def test_waivers_and_a_baseline_learn_what_the_second_process_found(table, tmp_path, second, all_there, done_here):
    def plant(name, betas):
        rows = (f"FE-{number},orifice,{beta}" for number, beta in enumerate(betas))
        return table("\n".join(["tag,device.type,device.beta", *rows, ""]), name)

    meterlint.check(plant("old.csv", [0.9] * 50)).write(old := tmp_path / "old.json")
    waivers = table("tag,rule,reason,who,expiry\nFE-1,beta,Old plate,QA,\nFE-2,beta,Old plate,QA,\n", "waivers.csv")
    now, options = plant("now.csv", [0.5, 0.9] * 25), {"baseline": old, "waivers": waivers}
    done_here.clear()
    shared = run_of(now, second, **options).report()
    assert len(done_here) == 1
    assert shared.fixed["tag"].n_unique() == 25
    assert "1 waiver matching no failure: FE-2 beta." in shared.notices
    assert_same(shared, run_of(now, **options).report())


def test_a_decimal_mark_is_settled_by_rows_that_the_second_process_was_not_sent(table, second, all_there, done_here):
    rows = [f"FE-{number};orifice;{'1.250' if number < 59 else '998,5'}" for number in range(60)]
    report = run_of(table("\n".join(["Tag;Type;Density (kg/m3)", *rows, ""])), second).report()
    assert len(done_here) == 1
    assert report.inputs[1].meters["fluid.density"][0] == 1250


def test_a_parquet_file_is_shared(tmp_path, second, all_there, done_here):
    meters = pl.DataFrame({"tag": [f"FE-{number}" for number in range(60)], "device.type": "cone", "device.beta": 0.9})
    meters.write_parquet(path := tmp_path / "fleet.parquet")
    shared = run_of(path, second).report()
    assert len(done_here) == 1
    assert_same(shared, run_of(path).report())


def test_a_database_is_not_shared(tmp_path, second, started):
    with closing(sqlite3.connect(path := tmp_path / "plant.db")) as database, database:
        database.execute("create table meters (tag, type, beta)")
        database.executemany("insert into meters values (?, 'orifice', 0.9)", [(f"FE-{n}",) for n in range(60)])
    second.expect([str(path)])
    assert run_of(path, second).report().meters.height == 60
    assert not started


def test_the_work_of_a_process_that_died_is_done_here(fleet, second, started, done_here):
    second.expect([str(fleet)])
    started[0].kill()
    shared = run_of(fleet, second).report()
    assert sum(done_here) == 60
    assert_same(shared, run_of(fleet).report())


def test_the_work_of_a_process_that_cannot_start_is_done_here(fleet, second, started, monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "no-python"))
    assert_same(run_of(fleet, second).report(), run_of(fleet).report())
    assert not started


def test_a_fault_in_a_house_rule_is_reported_whichever_process_meets_it(table, file, second, all_there):
    rows = (f"FE-{number},{'cone' * (number == 59)}" for number in range(60))
    fleet = table("\n".join(["tag,device.type", *rows, ""]))
    rules = file(HOUSE_RULE.replace("beta", "betta"), "house.yaml")
    with pytest.raises(InputError, match=r"house.yaml:1.*'betta'"):
        run_of(fleet, second, rules=rules).report()


def test_the_process_ends_when_its_pipe_closes(fleet, second, started):
    second.expect([str(fleet)])
    started[0].stdin.close()
    assert started[0].stdout.read() == b""


def test_the_process_imports_nothing_from_the_users_folder(fleet, second, all_there, done_here, monkeypatch, tmp_path):
    (tmp_path / "polars.py").write_text("raise SystemExit")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", [path for path in sys.path if path])
    run_of(fleet, second).report()
    assert len(done_here) == 1


def test_the_command_shares_a_large_table_and_leaves_no_process(fleet, cli, started, done_here, monkeypatch):
    monkeypatch.setattr("meterlint.api.running.Run", partial(Run, batch_rows=BATCH))
    shared = cli("check", fleet, "--format", "csv")
    assert sum(done_here) < 60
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
def test_on_two_cores_polars_leaves_one_to_the_second_process(fleet, second, monkeypatch, cores, asked, threads):
    monkeypatch.setattr(os, "cpu_count", lambda: cores)
    os.environ.pop("POLARS_MAX_THREADS", None)
    os.environ.update({"POLARS_MAX_THREADS": asked} if asked else {})
    second.expect([str(fleet)])
    assert os.environ.get("POLARS_MAX_THREADS") == threads


def test_the_second_process_finds_transmitters_in_rows_that_it_was_not_sent(table, second, all_there, done_here):
    transmitters = (f"FT-{number},Flow transmitter,,1000" for number in range(30))
    rows = (row for number in range(30) for row in (f"FE-{number},orifice,0.5,", f"PI-{number},Pressure gauge,,"))
    report = run_of(table("\n".join(["Tag,Type,Beta,DP (mbar)", *transmitters, *rows, ""])), second).report()
    assert len(done_here) == 1
    assert report.cases["differential_pressure"].to_list() == [100_000] * 30


@pytest.mark.parametrize(("own", "expected"), [(None, "dirty_decay_ms:5000,"), ("narenas:4", "narenas:4")])
def test_a_large_file_keeps_freed_memory_longer_unless_the_user_has_chosen(fleet, second, own, expected):
    os.environ.pop("_RJEM_MALLOC_CONF", None)
    os.environ.update({"_RJEM_MALLOC_CONF": own} if own else {})
    tune_allocator()
    second.expect([str(fleet)])
    assert os.environ["_RJEM_MALLOC_CONF"].startswith(expected)
