"""Parquet, from batches that need not all fit in memory."""

from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from io import BytesIO
from queue import SimpleQueue
from typing import BinaryIO

import polars as pl
from polars.io.plugins import register_io_source

from meterlint.fleet import decode_columns
from meterlint.report import Report
from meterlint.writers.result_tables import meter_table

ROW_GROUP = 50_000


def write(report: Report, stream: BinaryIO, show_all: bool) -> None:
    """Writes the table of meters."""
    _sink(meter_table(report).lazy(), stream)


@contextmanager
def appending(stream: BinaryIO) -> Iterator[Callable[[pl.DataFrame], None]]:
    """Gives a function that adds rows. Polars cannot append to Parquet, so a thread draws them from a queue.

    The function returns once the rows before these are drawn, so that they are written while the next are made.
    """
    waiting: SimpleQueue[tuple[pl.DataFrame, Future[None]] | None] = SimpleQueue()
    writing: Future[None] | None = None
    schema: pl.Schema | None = None
    earlier: Future[None] | None = None

    def frames(*_: object) -> Iterator[pl.DataFrame]:
        for frame, taken in iter(waiting.get, None):
            yield from frame.iter_slices(ROW_GROUP)
            taken.set_result(None)
            del frame  # or it would stay in memory while the next is awaited

    def append(frame: pl.DataFrame) -> None:
        nonlocal writing, earlier, schema
        # Names may be codes in one batch and text in the next.
        schema = schema or frame.schema
        frame = frame.cast(schema)
        writing = writing or thread.submit(_sink, register_io_source(frames, schema=schema), stream)
        taken: Future[None] = Future()
        waiting.put((frame, taken))
        if earlier:
            wait([earlier, writing], return_when=FIRST_COMPLETED)
        earlier = taken
        if writing.done():
            writing.result()

    with ThreadPoolExecutor(1) as thread:
        try:
            yield append
        finally:
            waiting.put(None)
    if writing:
        writing.result()


def _sink(rows: pl.LazyFrame, stream: BinaryIO) -> None:
    try:
        rows.sink_parquet(
            stream, compression="snappy", statistics=False, row_group_size=ROW_GROUP, metadata=_as_text(rows)
        )
    except pl.exceptions.ComputeError as error:  # as Polars reports a full disk
        raise OSError(str(error)) from None


def _as_text(rows: pl.LazyFrame) -> dict[str, str]:
    """The metadata by which readers take coded columns for plain text. Parquet itself stores the two alike."""
    empty = BytesIO()
    decode_columns(pl.DataFrame(schema=rows.collect_schema())).write_parquet(empty)
    return pl.read_parquet_metadata(empty.getvalue())
