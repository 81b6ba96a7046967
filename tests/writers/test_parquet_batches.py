"""Batches that are encoded apart make one sound Parquet file. DuckDB reads it too, with a parser of its own."""

import io

import duckdb
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from polars.testing import assert_frame_equal

from meterlint.fleet import CODED
from meterlint.writers import thrift
from meterlint.writers.parquet_table import ROW_GROUP, appending, encoded

NUMBER = pl.col("number")
ROWS = pl.DataFrame({"number": range(3 * ROW_GROUP)}).with_columns(
    name=pl.format("é{}", NUMBER % 7),
    text=pl.when(NUMBER % 3 > 0).then(pl.format("The gap is {} mm.", NUMBER)),
    size=NUMBER / 8,
    flag=NUMBER % 2 == 0,
    nothing=pl.lit(None, pl.String),
)


def joined(batches):
    with appending(stream := io.BytesIO()) as append:
        for batch in batches:
            append(encoded(batch))
    return stream.getvalue()


@pytest.mark.parametrize("heights", [[0], [1], [0, 3, 0, ROW_GROUP + 1, 7], [2] * 14, [2] * 15, [1] * 200])
def test_every_row_is_read_back_in_order(heights, tmp_path):
    batches = [ROWS.slice(sum(heights[:place]), height) for place, height in enumerate(heights)]
    (path := tmp_path / "all.parquet").write_bytes(joined(batches))
    expected = ROWS.head(sum(heights))
    assert_frame_equal(pl.read_parquet(path), expected)
    assert pl.scan_parquet(path).select(pl.len()).collect().item() == expected.height
    assert duckdb.read_parquet(str(path)).fetchall() == expected.rows()


@pytest.mark.parametrize("coded", [[0], [1], [0, 1]])
def test_coded_names_are_read_as_text(coded):
    batches = [ROWS.slice(10 * place, 10).cast({"name": CODED if place in coded else pl.String}) for place in (0, 1)]
    assert_frame_equal(pl.read_parquet(joined(batches)), ROWS.head(20))


def test_a_later_batch_takes_the_types_and_the_order_of_the_first():
    later = ROWS.slice(10, 10).cast({"number": pl.UInt32}).select(reversed(ROWS.columns))
    assert_frame_equal(pl.read_parquet(joined([ROWS.head(10), later])), ROWS.head(20))


def test_a_run_that_is_cut_short_leaves_no_file_that_looks_whole():
    with pytest.raises(KeyboardInterrupt), appending(stream := io.BytesIO()) as append:
        append(encoded(ROWS.head(10)))
        raise KeyboardInterrupt
    with pytest.raises(pl.exceptions.ComputeError):
        pl.read_parquet(stream.getvalue())


def test_a_struct_is_encoded_as_the_compact_protocol_says():
    fields = {
        1: thrift.Item(thrift.I32, -2),
        2: thrift.Item(thrift.TRUE, b""),
        4: thrift.Item(thrift.LIST, [thrift.Item(thrift.BINARY, b"ab")]),
        20: thrift.Item(thrift.I64, 150),
    }
    written = bytes.fromhex("15 03  11  29 18 02 6162  06 28 ac02  00")
    assert thrift.struct_bytes(fields) == written
    assert thrift.read_struct(io.BytesIO(written)) == fields


@given(st.lists(st.integers(-(2**63), 2**63 - 1), max_size=40))
def test_any_list_of_whole_numbers_is_read_back(numbers):
    fields = {1: thrift.Item(thrift.LIST, [thrift.Item(thrift.I64, number) for number in numbers])}
    assert thrift.read_struct(io.BytesIO(thrift.struct_bytes(fields))) == fields
