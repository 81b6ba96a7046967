"""Rulebooks that are kept on disk give the results of fresh ones, and are never used once outdated."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import meterlint
from meterlint.resources import EXAMPLES, RULES
from meterlint.rulebook.cache import CODE

PACKAGE = Path(meterlint.__file__).parent
METER = "tag: A\ndevice: {type: venturi-machined, beta: 0.7}\n"


def python(folder, *arguments, **variables):
    environment = {name: value for name, value in os.environ.items() if name != "METERLINT_CACHE"}
    environment |= {"METERLINT_CACHE": str(folder)} if folder is not None else {}
    done = subprocess.run([sys.executable, *arguments], env=environment | variables, cwd=EXAMPLES, capture_output=True)
    return done.returncode, done.stdout


def command(folder, *arguments, **variables):
    return python(folder, "-m", "meterlint", *arguments, **variables)


def state_of(folder):
    return {path: path.stat().st_mtime_ns for path in folder.iterdir()}


@pytest.fixture
def copy(tmp_path, file):
    """Checks a meter with a copy of meterlint that the test may edit, and gives the exit code."""
    shutil.copytree(PACKAGE, tmp_path / "src" / "meterlint")
    shutil.copytree(RULES, tmp_path / "rules")
    meter = file(METER)
    return lambda: command(tmp_path / "cache", "check", meter, PYTHONPATH=str(tmp_path / "src"))[0]


def edit_unseen(path, old, new):
    """Keeps the file's size and its time."""
    before, text = path.stat(), path.read_bytes()
    assert old in text
    path.write_bytes(text.replace(old, new))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


@pytest.mark.parametrize(
    "job",
    [
        "check failing.yaml orifice.yaml added-uncertainty.yaml pre-commissioning.yaml --all --format json",
        "check plant.xlsx --format csv",
        "check as-built.yaml --drawing drawings --format json",
        "check history/meters.yaml --history history/readings.csv --format json",
        "size to-size.yaml",
        "explain machined-beta",
    ],
)
def test_each_job_gives_the_same_from_the_cache(job, tmp_path):
    fresh = command("", *job.split())
    assert fresh[0] != 2
    assert command(tmp_path, *job.split()) == fresh
    kept = state_of(tmp_path)
    assert command(tmp_path, *job.split()) == fresh
    assert kept
    assert state_of(tmp_path) == kept


def test_an_edited_limit_is_used_at_once(copy, tmp_path):
    assert copy() == 3
    edit_unseen(tmp_path / "rules" / "iso5167-4-2003" / "limits.yaml", b"at_most: 0.75", b"at_most: 0.65")
    assert copy() == 1
    assert len(state_of(tmp_path / "cache")) == 1


def test_an_edited_compiler_is_used_at_once(copy, tmp_path):
    assert copy() == 3
    compiler = tmp_path / "src" / "meterlint" / "rulebook" / "compiler.py"
    edit_unseen(compiler, b"constant(float(number), NUMBER)", b"constant(number * 0.90, NUMBER)")
    shutil.rmtree(compiler.with_name("__pycache__"), ignore_errors=True)
    assert copy() == 2, "No power of a length is whole now, so the rules cannot compile."


@pytest.mark.parametrize(
    "damage", [lambda kept: b"", lambda kept: kept[:-9], lambda kept: kept.replace(b"machined", b"machinex")]
)
def test_a_damaged_file_is_made_again(damage, tmp_path):
    fresh = command(tmp_path, "check", "failing.yaml")
    (path,) = tmp_path.iterdir()
    path.write_bytes(damaged := damage(path.read_bytes()))
    assert command(tmp_path, "check", "failing.yaml") == fresh
    assert path.read_bytes() != damaged


def test_a_folder_that_cannot_be_written_does_no_harm(file):
    assert command(file("") / "cache", "check", "conforming.yaml")[0] == 0


@pytest.mark.skipif(sys.platform != "linux", reason="Elsewhere the user's cache cannot be moved")
def test_only_the_command_keeps_rulebooks_unasked(tmp_path):
    check, home = "import meterlint; meterlint.check('conforming.yaml')", {"XDG_CACHE_HOME": str(tmp_path)}
    assert python(None, "-c", check, **home)[0] == command("", "check", "conforming.yaml", **home)[0] == 0
    assert not state_of(tmp_path)
    command(None, "check", "conforming.yaml", **home)
    assert state_of(tmp_path / "meterlint")


def test_all_the_code_that_compiles_is_watched():
    listing = (
        "import sys; from meterlint.rulebook.book import rulebook_for; rulebook_for('iso5167-2-2003', 'orifice'); "
        "print(*(one.__file__ for name, one in sys.modules.items() if name.startswith('meterlint')), sep='\\n')"
    )
    loaded = {Path(os.fsdecode(line)) for line in python("", "-c", listing)[1].splitlines()}
    assert PACKAGE / "rulebook" / "compiler.py" in loaded
    assert loaded <= {path for pattern in CODE for path in PACKAGE.glob(pattern)}
