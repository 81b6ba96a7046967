"""What every output promises: the same bytes each time, and all of a run's files or none."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import polars as pl
import pytest
from support.meters import EXAMPLES

from meterlint.errors import InputError
from meterlint.pipeline.run import Run
from meterlint.writers import formats, parquet_table
from meterlint.writers.atomic_file import replacing, replacing_together

WRITE_EVERY_FORMAT = """
import meterlint, meterlint.writers.formats as formats
report = meterlint.check("plant.xlsx", columns="plant-columns.yaml", waivers="plant-waivers.csv", remedies=False)
for name in formats.FORMATS:
    report.write("report." + name, format=name)
"""


def test_no_format_depends_on_the_hash_seed_or_the_users_folder(tmp_path):
    folders = [shutil.copytree(EXAMPLES, tmp_path / f"folder-{seed}") for seed in (1, 2)]
    for seed, folder in enumerate(folders, 1):
        environment = os.environ | {"PYTHONHASHSEED": str(seed)}
        subprocess.run([sys.executable, "-c", WRITE_EVERY_FORMAT], cwd=folder, env=environment, check=True)
    first, second = ({name: (one / f"report.{name}").read_bytes() for name in formats.FORMATS} for one in folders)
    assert [name for name in first if first[name] != second[name]] == []
    assert b"plant-waivers.csv" in first["junit"]


def denying(monkeypatch, method, path):
    """Makes a method of one path fail, as Windows does while another program has the file open."""
    allowed = getattr(Path, method)

    def deny(self, *arguments, **options):
        if path in (self, *arguments):
            raise PermissionError(13, "Permission denied")
        return allowed(self, *arguments, **options)

    monkeypatch.setattr(Path, method, deny)


@pytest.mark.parametrize("locked", ["results.csv", "findings.csv"])
def test_an_output_that_is_open_in_excel_is_refused_before_any_meter_is_judged(locked, cli, table, monkeypatch):
    index = table("Tag,Type\nA,venturi\n")
    results, findings = table("old", "results.csv"), table("old", "findings.csv")
    with monkeypatch.context() as patch:
        denying(patch, "open", index.with_name(locked))
        patch.setattr(Run, "batches", lambda *arguments: pytest.fail("Meters were judged."))
        result = cli("check", index, "-o", results, "--findings", findings)
    assert result.exit_code == 2
    assert f"{locked}: The file cannot be written: Permission denied. If Excel" in result.stderr
    assert (results.read_text(), findings.read_text(), len(list(index.parent.iterdir()))) == ("old", "old", 3)


@pytest.mark.parametrize("locked", ["first", "last"])
def test_an_output_that_is_locked_during_the_run_leaves_the_others_as_they_were(locked, table, tmp_path, monkeypatch):
    paths = [table("old", "first"), tmp_path / "fresh", table("old", "last")]
    with pytest.raises(InputError, match=f"{locked}: The file cannot be written"), replacing_together() as open_output:
        for path in paths:
            open_output(path).write(b"new")
        denying(monkeypatch, "replace", tmp_path / locked)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"first": "old", "last": "old"}


def test_outputs_are_replaced_together_and_leave_nothing_behind(table, tmp_path):
    with replacing_together() as open_output:
        for name in "ab":
            open_output(table("old", name)).write(b"new")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"a": "new", "b": "new"}


def test_a_device_needs_no_name_for_a_draft(monkeypatch):
    # On Windows, NUL resolves to a path with an empty name.
    monkeypatch.setattr(Path, "resolve", lambda self: Path("/"))
    with replacing(Path(os.devnull)) as stream:
        assert stream.write(b"gone") == 4


def test_parquet_keeps_its_batches_in_order(tmp_path):
    with (tmp_path / "all.parquet").open("wb") as stream, parquet_table.appending(stream) as append:
        for first in range(0, 24, 2):
            append(parquet_table.encoded(pl.DataFrame({"number": [first, first + 1]})))
    assert pl.read_parquet(tmp_path / "all.parquet")["number"].to_list() == list(range(24))
