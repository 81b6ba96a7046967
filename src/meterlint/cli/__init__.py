"""The `meterlint` command. Each subcommand imports what it needs when it runs, so that start-up stays quick."""

import atexit
import gc
import os
import sys
from types import ModuleType
from typing import Annotated, Any

import typer
from platformdirs import user_cache_dir

from meterlint.api.startup import tune_allocator
from meterlint.cli.checking import check
from meterlint.cli.checklist import write_sheet
from meterlint.cli.columns import columns
from meterlint.cli.console import prepare_streams, with_exit_codes
from meterlint.cli.importing import import_drawing
from meterlint.cli.lengths import lengths
from meterlint.cli.reference import explain, rules, schema
from meterlint.cli.serving import serve
from meterlint.cli.sizing import size
from meterlint.cli.starting import init
from meterlint.version import __version__

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)

app.command("check")(with_exit_codes(check))
app.command("serve")(with_exit_codes(serve))
app.command("init")(with_exit_codes(init))
app.command("import")(with_exit_codes(import_drawing))
app.command("columns")(with_exit_codes(columns))
app.command("checklist")(with_exit_codes(write_sheet))
app.command("size")(with_exit_codes(size))
app.command("lengths")(with_exit_codes(lengths))
app.command("rules")(with_exit_codes(rules))
app.command("explain")(with_exit_codes(explain))
app.command("schema")(with_exit_codes(schema))


def _print_version(asked: bool) -> None:
    if asked:
        print(f"meterlint {__version__}")
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    """Check differential-pressure flow meters against ISO 5167."""


def _leave_memory_to_the_system() -> None:
    """Spares Python freeing every object at exit: a cycle that is never collected keeps what the modules hold."""
    kept: list[Any] = [{**vars(module)} for module in [*sys.modules.values()] if isinstance(module, ModuleType)]
    kept.append(kept)
    gc.freeze()


def _tune_process() -> None:
    # Start-up makes a million objects and almost no garbage; collecting it as usual takes a fifth of a short run.
    gc.set_threshold(1_000_000)
    tune_allocator()
    # pydantic would search every installed package for plug-ins.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    os.environ.setdefault("METERLINT_CACHE", user_cache_dir("meterlint", appauthor=False))
    atexit.register(_leave_memory_to_the_system)
    prepare_streams()


def main() -> None:
    """Runs the command with the arguments of this process."""
    _tune_process()
    # Typer would expand every argument as a wildcard on Windows, and so turn `rev [2].yaml` into `rev 2.yaml`.
    app(prog_name="meterlint", windows_expand_args=False)
