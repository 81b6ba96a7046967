"""Sorts a fleet's meters into groups that share a rulebook."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable
from dataclasses import dataclass

import polars as pl

from meterlint.fleet import Fleet

# Enough to dwarf the fixed cost of a pass over the rules, and few enough that its columns stay small.
METERS_AT_ONCE = 100_000

# Up to this many meters, a pass of their own costs more than being judged with others does.
FEW_METERS = 20_000

_FRAMES = ("meters", "cases", "fittings", "inspections", "errors")

Kind = tuple[str | None, str | None]
"""A type of device and a standard."""


@dataclass(frozen=True)
class Group:
    """Meters that are judged in one pass. They are copied out only when their turn comes."""

    kinds: list[Kind]
    size: int
    whole: Fleet
    rows: dict[str, pl.Series]
    """The group's rows in each frame of the `whole`, unless it has them all."""

    def fleet(self) -> Fleet:
        """The meters as data alone, with nothing to `locate` errors."""
        frames = {name: getattr(self.whole, name) for name in _FRAMES}
        return Fleet(**frames | {name: frames[name][rows] for name, rows in self.rows.items()})


def groups_in(fleet: Fleet, likeness: Callable[[Kind], Hashable] = lambda kind: kind) -> list[Group]:
    """The groups in the order of their first meters.

    A kind with very many meters makes several. Kinds with few meters and the same `likeness` make one.
    """
    keys = fleet.meters["device.type", "standard"]
    kinds = keys.with_row_index().group_by(keys.columns, maintain_order=True).agg("index")
    alike: dict[Hashable, dict[Kind, pl.Series]] = defaultdict(dict)
    for kind, rows in zip(kinds[keys.columns].rows(), kinds["index"], strict=True):
        alike[likeness(kind) if len(rows) <= FEW_METERS else kind][kind] = rows
    members = [([*same], part) for same in alike.values() for part in _cut(_merged(*same.values()))]
    if len(members) <= 1:
        return [Group(own, len(rows), fleet, {}) for own, rows in members]
    ids = fleet.meters["meter"]
    first = int(ids[0])
    group_of = pl.zeros(int(ids[-1]) - first + 1, pl.UInt32, eager=True)
    for number, (_, rows) in enumerate(members):
        group_of.scatter(ids[rows] - first, number)
    entries = {
        name: _rows_by_number(group_of[frame["meter"] - first], len(members))
        for name in _FRAMES[1:]
        if (frame := getattr(fleet, name)).height
    }
    return [
        Group(own, len(rows), fleet, {"meters": rows} | {name: found[number] for name, found in entries.items()})
        for number, (own, rows) in enumerate(members)
    ]


def _merged(first: pl.Series, *others: pl.Series) -> pl.Series:
    return pl.concat([first, *others]).sort() if others else first


def _cut(rows: pl.Series) -> list[pl.Series]:
    size = math.ceil(len(rows) / math.ceil(len(rows) / METERS_AT_ONCE))
    return [rows[start : start + size] for start in range(0, len(rows), size)]


def _rows_by_number(numbers: pl.Series, count: int) -> list[pl.Series]:
    """For each number below `count`, the rows that have it."""
    found = numbers.to_frame("number").with_row_index().group_by("number").agg("index")
    rows = dict(zip(found["number"], found["index"], strict=True))
    return [rows.get(number, numbers.clear()) for number in range(count)]
