"""A seeded mixed fleet, from CSV to both Parquet tables.

Run `python benchmarks/fleet.py [ROWS]`.
"""

import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import polars as pl
from mixed_fleet import write_fleet

from meterlint.description.catalogue import find
from meterlint.engine.run import Options
from meterlint.fleet import UNIT, Fleet
from meterlint.job import Job
from meterlint.units import parse_unit

BATCH = 65_536


def fleet_of(rows: pl.DataFrame) -> Fleet:
    groups: dict[tuple[str, ...], list[pl.Expr]] = {}
    for header in rows.columns[1:]:
        path, _, spelling = header.rstrip("]").partition(" [")
        parts = path.split(".")
        group = tuple(parts[:2]) if parts[0] in ("operating", "upstream", "downstream") else ()
        name, column, kind = ".".join(parts[len(group) :]), pl.col(header), find(path).kind
        if kind:
            unit = parse_unit(spelling, kind)
            groups.setdefault(group, []).append(pl.when(column.is_not_null()).then(pl.lit(spelling)).alias(name + UNIT))
            column = column * unit.scale + unit.offset
        groups.setdefault(group, []).append(column.alias(name))
    meters = rows.select("meter", *groups.pop(()), standard=pl.lit(None, pl.String))
    cases = [rows.select("meter", *of, name=pl.lit(key[1])) for key, of in groups.items() if key[0] == "operating"]
    fittings = [
        rows.select("meter", *of, side=pl.lit(key[0]), number=pl.lit(int(key[1]), pl.UInt32))
        for key, of in groups.items()
        if key[0] != "operating"
    ]
    return Fleet(meters, *(pl.concat(parts).sort("meter", maintain_order=True) for parts in (cases, fittings)))


def main() -> None:
    rows = int(sys.argv[1]) if sys.argv[1:] else 1_000_000
    job = Job(Options(listed=("fail", "added-uncertainty", "advice"), details=False), remedies=False)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_fleet(folder / "fleet.csv", rows)
        start = time.perf_counter()
        table = pl.read_csv(folder / "fleet.csv", infer_schema_length=5000).with_row_index("meter")
        with ThreadPoolExecutor(2) as pool:
            reports = list(pool.map(lambda batch: job.run(fleet_of(batch)), table.iter_slices(BATCH)))
        meters = pl.concat(report.meters for report in reports)
        meters.write_parquet(folder / "results.parquet")
        pl.concat(report.findings for report in reports).write_parquet(folder / "findings.parquet")
        print(f"{time.perf_counter() - start:.2f} s", dict(meters["verdict"].value_counts().rows()))


if __name__ == "__main__":
    main()
