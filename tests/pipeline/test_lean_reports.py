"""The tables and the summary that come from lean batches are those of a whole report."""

import io
import random
from collections import defaultdict

import polars as pl
import pytest
from polars.testing import assert_frame_equal
from support.random_fleets import random_row, write_table

import meterlint
from meterlint.description.pack_names import pack_names
from meterlint.engine import judge
from meterlint.pipeline.delivery import Delivery, Outputs
from meterlint.pipeline.request import request_for
from meterlint.pipeline.run import Run
from meterlint.properties.needs import GRAVITIES
from meterlint.resources import EXAMPLES
from meterlint.rulebook.book import rulebook_for
from meterlint.rulebook.joint import joint_rulebook
from meterlint.rulebook.packs import default_packs, load_pack
from meterlint.text import Page
from meterlint.writers.summary import Summary

TYPES = ["orifice", "venturi-machined", "isa-1932-nozzle", "cone", "wedge"]
HEADER = (
    "tag,device.type,device.beta,fluid.name,fluid.pressure [bar],fluid.temperature [K],operating.max.mass_flow [kg/s]"
)


def plain_row(number, rng, types, *without):
    """With no property to be worked out, since a batch that a step works on is not lean."""
    left_out = (*without, *GRAVITIES, "fluid.name", "fluid_name", "min.pressure", "max.pressure")
    left_out += ("min.temperature", "max.temperature")
    row = random_row(number, rng, types)
    return {path: value for path, value in row.items() if not any(word in path for word in left_out)}


def delivered(source, folder, suffix, batch_rows, **options):
    outputs = Outputs(suffix, folder / f"meters.{suffix}", folder / f"findings.{suffix}")
    delivery = Delivery(Run(request_for(source, remedies=False, **options), batch_rows=batch_rows), outputs)
    delivery.write(io.BytesIO())
    return delivery


def assert_same_tables(source, delivery, folder, suffix, **options):
    report = meterlint.check(source, remedies=False, **options)
    for table in ("meters", "findings"):
        report.write(whole := folder / f"whole.{suffix}", table=table)
        read = pl.read_parquet if suffix == "parquet" else lambda path: pl.read_csv(path, infer_schema=False)
        assert read(whole).height
        assert_frame_equal(read(folder / f"{table}.{suffix}"), read(whole))
    summary = Summary(report)
    assert str(delivery.summary.page(Page(100), (), None)) == str(summary.page(Page(100), (), None))


@pytest.mark.parametrize(("suffix", "batch_rows"), [("csv", 1000), ("parquet", 1000), ("parquet", 40)])
def test_random_meters_give_the_same_tables_and_summary(suffix, batch_rows, tmp_path):
    rng = random.Random(5167)
    write_table(source := tmp_path / "fleet.csv", [plain_row(number, rng, TYPES) for number in range(150)], rng)
    assert_same_tables(source, delivered(source, tmp_path, suffix, batch_rows), tmp_path, suffix)


@pytest.mark.parametrize("options", [{}, {"scope": "geometry"}, {"rules": EXAMPLES / "house-rules.yaml"}])
def test_types_that_share_a_pass_keep_their_own_rules(options, tmp_path, monkeypatch):
    rng, joined = random.Random(5167), []
    rows = [plain_row(number, rng, [*default_packs()], "inspections.") for number in range(600)]
    write_table(source := tmp_path / "fleet.csv", rows, rng)
    monkeypatch.setattr(judge, "joint_rulebook", lambda *books: joined.append(len(books)) or joint_rulebook(*books))
    delivery = delivered(source, tmp_path, "parquet", 1000, **options)
    assert {3, 4} <= set(joined)
    assert_same_tables(source, delivery, tmp_path, "parquet", **options)


@pytest.mark.parametrize("pack", [pack for pack in pack_names() if load_pack(pack).about.devices])
def test_a_joint_rulebook_has_each_types_rules_in_their_order(pack):
    alike = defaultdict(list)
    for book in (rulebook_for(pack, device) for device in load_pack(pack).about.devices):
        alike[book.packs, book.family and book].append(book)
    for books in alike.values():
        joint = joint_rulebook(*books)
        for book in books:
            own = (rule for rule in joint.rules if book.device_type in joint.only_for.get(rule, [book.device_type]))
            assert tuple(own) == book.rules
            assert (joint.checks, joint.results, joint.placings) == (book.checks, book.results, book.placings)


@pytest.mark.parametrize("named", [0, 39])
def test_a_batch_that_a_step_works_on_shares_a_file_with_lean_ones(named, tmp_path):
    rows = (f"FE-{n},orifice,0.8,{'water' * (n == named)},5,300,2" for n in range(40))
    (source := tmp_path / "fleet.csv").write_text("\n".join([HEADER, *rows, ""]))
    run = Run(request_for(source, remedies=False), batch_rows=10)
    assert len(set(run.results(lambda batch: batch.meters.schema["verdict"], brief=True, lean=True))) == 2
    assert_same_tables(source, delivered(source, tmp_path, "parquet", 10), tmp_path, "parquet")
