"""Sends a fleet or a report from one process to another.

Frames go in pieces, whose memory is used again. Long coded columns go as numbers with a list of their names, since
Polars would look up every row on both sides.
"""

import pickle
from typing import IO, Any

import polars as pl

from meterlint.fleet import CODED, Fleet, names_by_code
from meterlint.report import Report

PIECE_ROWS = 16_000


def send(message: Fleet | Report, pipe: IO[bytes]) -> None:
    """Writes what `receive` reads."""
    frames = {name: one for name, one in vars(message).items() if isinstance(one, pl.DataFrame) and one.height}
    rest = {name: one for name, one in vars(message).items() if name not in frames}
    pickle.dump((type(message), rest, [*frames]), pipe)
    for frame in frames.values():
        coded = (column for column in frame if column.dtype == CODED)
        lists = {column.name: names for column in coded if (names := names_by_code(column)) is not None}
        pieces = [*frame.with_columns_seq(pl.col(list(lists)).to_physical()).iter_slices(PIECE_ROWS)]
        pickle.dump(({name: names.to_list() for name, names in lists.items()}, len(pieces)), pipe)
        for piece in pieces:
            pickle.dump(piece, pipe)
    pipe.flush()


def receive(pipe: IO[bytes]) -> Any:
    """Reads what `send` wrote."""
    kind, parts, frames = pickle.load(pipe)
    for name in frames:
        lists, count = pickle.load(pipe)
        frame = pl.concat([pickle.load(pipe) for _ in range(count)], rechunk=True)
        parts[name] = frame.with_columns_seq(pl.Series(one, names, CODED)[frame[one]] for one, names in lists.items())
    return kind(**parts)
