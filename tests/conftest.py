import importlib
import pkgutil

import pytest
from hypothesis import HealthCheck, settings
from support.meters import saved
from typer.testing import CliRunner

import meterlint
from meterlint.cli import app

# Hypothesis draws on the constants of whatever modules are loaded, so its examples would vary with the tests' order.
for module in pkgutil.walk_packages(meterlint.__path__, "meterlint."):
    if not module.name.endswith("__main__"):
        importlib.import_module(module.name)

# The same examples on every run. `--hypothesis-profile thorough` looks for new ones.
_UNTIMED = settings(deadline=None, database=None, suppress_health_check=list(HealthCheck))
settings.register_profile("seeded", _UNTIMED, derandomize=True)
settings.register_profile("thorough", _UNTIMED, derandomize=False, max_examples=2000)
settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def _own_cache(tmp_path_factory):
    """Commands that the tests start leave the user's cache alone."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("METERLINT_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture
def cli():
    """Runs the command in this process. The result has `exit_code`, `stdout` and `stderr`."""

    def run(*arguments, columns=200):
        return CliRunner().invoke(app, list(map(str, arguments)), env={"COLUMNS": str(columns)}, catch_exceptions=False)

    return run


@pytest.fixture
def file(tmp_path):
    """Saves text, or a description as JSON, and gives its path."""
    return lambda content, name="meter.yaml": saved(tmp_path / name, content)


@pytest.fixture
def table(tmp_path):
    """Saves text or bytes exactly as given."""

    def save(content, name="index.csv"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return tmp_path / name

    return save
