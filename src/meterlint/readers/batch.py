"""What a reader gives: sources, whose parts are read into batches of meters."""

from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate

import polars as pl

from meterlint.fleet import Fleet
from meterlint.report import concat_frames

FRAMES = ("meters", "cases", "fittings", "inspections", "errors", "assumptions")
DEFAULTED = pl.Schema({"meter": pl.UInt32, "field": pl.String})


@dataclass(frozen=True)
class Batch:
    """`origins` has each `meter` with its `file`, its `row`, and the columns passed through, named `extra.<header>`."""

    fleet: Fleet
    origins: pl.DataFrame
    skipped: pl.DataFrame = field(default_factory=lambda: concat_frames("skipped", []))
    defaulted: pl.DataFrame = field(default_factory=lambda: pl.DataFrame(schema=DEFAULTED))
    """The fields that a column map's defaults have filled."""


@dataclass(frozen=True)
class Part:
    """At most `height` meters, read when `read` is given the number of the first.

    One that `is_small` may share a batch with its neighbours, since the engine has a fixed cost for each.
    One that `is_portable` can be pickled and read in another process.
    """

    height: int
    read: Callable[[int], Batch]
    is_small: bool = False
    is_portable: bool = False


class Source(ABC):
    """The meters of one sheet, or of some descriptions. Neighbours with the same `book` are joined by tag."""

    book: str | None = None

    @property
    @abstractmethod
    def rows(self) -> int | None:
        """About how many rows there are, where that is known before they are read."""

    @abstractmethod
    def parts(self, rows: int) -> Iterator[Part]:
        """Deals the meters out, about `rows` at a time."""

    def take_for_meters(self, tags: list[str]) -> None:  # noqa: B027
        """Keeps the rows with these tags, which another source shows to be meters."""


def read_together(parts: Sequence[Part], first: int) -> Batch:
    """Reads several parts as one batch."""
    starts = list(accumulate((part.height for part in parts[:-1]), initial=first))
    batches = [part.read(start) for part, start in zip(parts, starts, strict=True)]
    if len(batches) == 1:
        return batches[0]
    locators = [batch.fleet.locate for batch in batches]

    def locate(errors: pl.DataFrame) -> pl.DataFrame:
        if errors.is_empty():
            return errors
        owners = pl.Series([bisect_right(starts, meter) - 1 for meter in errors["meter"]])
        groups = errors.with_columns(owner=owners).partition_by("owner", as_dict=True, include_key=False)
        order = owners.to_frame("owner").with_row_index().group_by("owner", maintain_order=True).agg("index")
        located: pl.DataFrame = pl.concat(locators[owner](groups[owner,]) for owner in order["owner"])
        return located[order["index"].explode().arg_sort()]

    fleets = [batch.fleet.plain() for batch in batches]
    frames = {name: pl.concat([getattr(one, name) for one in fleets], how="diagonal_relaxed") for name in FRAMES}
    origins = pl.concat([batch.origins for batch in batches], how="diagonal_relaxed")
    skipped = concat_frames("skipped", [batch.skipped for batch in batches])
    return Batch(Fleet(**frames, locate=locate), origins, skipped, pl.concat(batch.defaulted for batch in batches))
