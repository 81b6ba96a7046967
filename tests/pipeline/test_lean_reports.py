"""The tables and the summary that come from lean batches are those of a whole report."""

import io
import random

import polars as pl
import pytest
from polars.testing import assert_frame_equal
from support.random_fleets import random_row, write_table

import meterlint
from meterlint.pipeline.delivery import Delivery, Outputs
from meterlint.pipeline.request import request_for
from meterlint.pipeline.run import Run
from meterlint.text import Page
from meterlint.writers.summary import Summary

TYPES = ["orifice", "venturi-machined", "isa-1932-nozzle", "cone", "wedge"]
HEADER = (
    "tag,device.type,device.beta,fluid.name,fluid.pressure [bar],fluid.temperature [K],operating.max.mass_flow [kg/s]"
)


def delivered(source, folder, suffix, batch_rows):
    outputs = Outputs(suffix, folder / f"meters.{suffix}", folder / f"findings.{suffix}")
    delivery = Delivery(Run(request_for(source, remedies=False), batch_rows=batch_rows), outputs)
    delivery.write(io.BytesIO())
    return delivery


def assert_same_tables(source, delivery, folder, suffix):
    report = meterlint.check(source, remedies=False)
    for table in ("meters", "findings"):
        report.write(whole := folder / f"whole.{suffix}", table=table)
        read = pl.read_parquet if suffix == "parquet" else lambda path: pl.read_csv(path, infer_schema=False)
        assert read(whole).height
        assert_frame_equal(read(folder / f"{table}.{suffix}"), read(whole))
    (summary := Summary()).add(report)
    assert str(delivery.summary.page(Page(100), (), None)) == str(summary.page(Page(100), (), None))


@pytest.mark.parametrize("suffix", ["csv", "parquet"])
def test_random_meters_give_the_same_tables_and_summary(suffix, tmp_path):
    rng = random.Random(5167)
    write_table(source := tmp_path / "fleet.csv", [random_row(number, rng, TYPES) for number in range(150)], rng)
    assert_same_tables(source, delivered(source, tmp_path, suffix, 1000), tmp_path, suffix)


@pytest.mark.parametrize("named", [0, 39])
def test_a_batch_that_a_step_works_on_shares_a_file_with_lean_ones(named, tmp_path):
    rows = (f"FE-{n},orifice,0.8,{'water' * (n == named)},5,300,2" for n in range(40))
    (source := tmp_path / "fleet.csv").write_text("\n".join([HEADER, *rows, ""]))
    run = Run(request_for(source, remedies=False), batch_rows=10)
    assert len({batch.meters.schema["verdict"] for batch in run.batches(brief=True, lean=True)}) == 2
    assert_same_tables(source, delivered(source, tmp_path, "parquet", 10), tmp_path, "parquet")
