"""Times `meterlint check` on a seeded mixed fleet, from CSV to both Parquet tables, against two yardsticks.

Run `python benchmarks/fleet.py`, on Linux or macOS. meterlint and Polars are timed in turn as whole processes, start-up
included, and the `fluids` loop without its own. Only the ratios within one run mean anything on a shared machine.
"""

import argparse
import compileall
import contextlib
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

import polars as pl
import psutil

import meterlint

FLUIDS_TYPES = {
    "orifice": "ISO 5167 orifice",
    "venturi-machined": "machined convergent venturi tube",
    "venturi-welded": "rough welded convergent venturi tube",
    "venturi-as-cast": "as cast convergent venturi tube",
    "isa-1932-nozzle": "ISA 1932 nozzle",
    "long-radius-nozzle": "long radius nozzle",
    "venturi-nozzle": "venturi nozzle",
    "cone": "cone meter",
    "wedge": "wedge meter",
}
FLUIDS_TAPS = {"flange": "flange", "corner": "corner", "d-and-d2": "D and D/2", None: None}


def polars_seconds(fleet: Path) -> tuple[float, float]:
    """Seconds for a whole process that reads the file, and for its call of `read_csv` alone."""
    code = (
        "import sys, time, polars; start = time.perf_counter(); "
        "polars.read_csv(sys.argv[1], infer_schema_length=5000); print(time.perf_counter() - start)"
    )
    start = time.perf_counter()
    call = subprocess.check_output([sys.executable, "-c", code, fleet])
    return time.perf_counter() - start, float(call)


def fluids_seconds(fleet: Path) -> float:
    """A loop that solves both flows of every meter, and judges nothing."""
    from fluids.flow_meter import differential_pressure_meter_solver as solve

    meters = pl.read_csv(fleet, infer_schema_length=5000).select(
        pl.col("device.type").replace_strict(FLUIDS_TYPES),
        pl.col("tappings.type").replace_strict(FLUIDS_TAPS),
        pl.col("device.inlet_diameter [mm]") / 1000,
        pl.coalesce("device.throat_diameter [mm]", "device.cone_diameter [mm]", "device.wedge_gap [mm]") / 1000,
        pl.col("fluid.pressure [bar]") * 1e5,
        "fluid.density [kg/m3]",
        pl.col("fluid.viscosity [cP]") / 1000,
        pl.col("fluid.isentropic_exponent").fill_null(1e20),
        pl.col(r"^operating\..*$") * 100,
    )
    start = time.perf_counter()
    for kind, taps, pipe, size, pressure, density, viscosity, kappa, *cases in meters.iter_rows():
        for dp in cases:
            solve(pipe, density, viscosity, kappa, size, pressure, pressure - dp, meter_type=kind, taps=taps)
    return time.perf_counter() - start


def make(fleet: Path, rows: int) -> None:
    from mixed_fleet import write_fleet

    write_fleet(fleet, rows)


def apart(call: str) -> str:
    """Runs a function of this file in a process of its own, since a child's peak memory starts at its parent's."""
    code = f"from pathlib import PosixPath; from fleet import *; print({call})"
    return subprocess.check_output([sys.executable, "-c", code], cwd=Path(__file__).parent, text=True)


def check(fleet: Path, rows: int) -> tuple[float, float, float]:
    """Seconds on the clock; then seconds of processor time and peak memory in GB, summed over both processes."""
    results, findings = fleet.with_name("results.parquet"), fleet.with_name("findings.parquet")
    command = [sys.executable, "-m", "meterlint", "check", fleet, "-o", results, "--findings", findings]
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as process:
        ours, second, children = psutil.Process(process.pid), 0, []
        while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
            with contextlib.suppress(psutil.Error):
                children = children or ours.children()
                second = max(second, sum(child.memory_info().rss for child in children))
            time.sleep(0.05)
        seconds, (_, status, usage) = time.perf_counter() - start, ended
        if os.waitstatus_to_exitcode(status) != 1:
            sys.exit(f"Some meters should fail and none be invalid, but:\n{process.stderr.read()}")
    if pl.scan_parquet(results).select(pl.len()).collect().item() != rows:
        sys.exit("The results do not have a row for each meter.")
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) + second
    return seconds, usage.ru_utime + usage.ru_stime, peak / 1e9


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=1_000_000)
    parser.add_argument("--repeats", type=int, default=7, help="rounds, of which the median is taken")
    parser.add_argument("--skip-tenfold", action="store_true", help="leave out the run on ten times the rows")
    asked = parser.parse_args()
    # As pip leaves an installed package, Polars included.
    compileall.compile_dir(Path(meterlint.__file__).parent, quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        fleet = Path(folder) / "fleet.csv"
        apart(f"make({fleet!r}, {asked.rows})")
        print(f"{asked.rows:,} meters, {fleet.stat().st_size / 1e6:.0f} MB of CSV, {os.cpu_count()} cores")
        rounds = [(*check(fleet, asked.rows), *polars_seconds(fleet)) for _ in range(asked.repeats)]
        times, works, peaks, readings, calls = zip(*rounds, strict=True)
        seconds, peak, reading, call = median(times), max(peaks), median(readings), median(calls)
        print(f"meterlint       {seconds:7.2f} s   {peak:.2f} GB at peak (aim: at most 1.5)")
        print(
            f"Polars reading  {reading:7.2f} s   meterlint takes {seconds / reading:.1f} times that (aim: at most 10)"
        )
        print("  round by round: " + ", ".join(f"{ours / theirs:.1f}" for ours, *_, theirs, _ in rounds))
        print(f"  without its start-up, {call:.2f} s: meterlint takes {seconds / call:.1f} times that")
        loop = float(apart(f"fluids_seconds({fleet!r})"))
        print(f"fluids loop     {loop:7.2f} s   meterlint is {loop / seconds:.1f} times faster (aim: at least 3)")
        if not asked.skip_tenfold:
            apart(f"make({fleet!r}, {10 * asked.rows})")
            longer, work, higher = check(fleet, 10 * asked.rows)
            print(
                f"tenfold rows    {longer:7.2f} s   {longer / seconds:.1f} times the time (aim: at most 11), "
                f"{higher:.2f} GB, {higher / peak:.2f} times the memory (aim: the same)"
            )
            print(f"  {work / median(works):.1f} times the processor time, which a busy host disturbs less")


if __name__ == "__main__":
    main()
