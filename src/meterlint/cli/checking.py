"""`meterlint check`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from meterlint.cli.console import complain
from meterlint.cli.importing import parse_point
from meterlint.errors import Problem
from meterlint.reports.formats import FORMATS


def check(
    paths: Annotated[list[Path], typer.Argument(metavar="PATH...", help="Descriptions, in YAML or JSON.")],
    format_name: Annotated[
        str | None, typer.Option("--format", metavar="|".join(FORMATS), help="Output format.")
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write here; the suffix gives the format.")
    ] = None,
    scope: Annotated[
        list[str] | None, typer.Option(help="Judge only these: geometry, installation, operation.")
    ] = None,
    standard: Annotated[str | None, typer.Option(metavar="PACK", help="Judge every meter by this rule pack.")] = None,
    rules: Annotated[list[Path] | None, typer.Option(metavar="FILE", help="Add a file of house rules.")] = None,
    between_rows: Annotated[
        str, typer.Option(metavar="interpolate|stricter", help="How to read straight lengths between a table's rows.")
    ] = "interpolate",
    drawing: Annotated[
        list[Path] | None, typer.Option(metavar="FILE_OR_FOLDER", help="Take the pipe runs from PCF isometrics.")
    ] = None,
    flow_from: Annotated[
        str | None, typer.Option(metavar="X,Y,Z", help="A point in the drawing that the flow comes from.")
    ] = None,
    checklist: Annotated[Path | None, typer.Option(metavar="FILE", help="Read back a filled walk-down sheet.")] = None,
    remedies: Annotated[
        bool | None, typer.Option(help="Work out cures for short straight lengths. Large fleets do so only if asked.")
    ] = None,
    show_all: Annotated[bool, typer.Option("--all", help="List every finding, passes too.")] = False,
) -> None:
    """Judge meters, and report what fails, what adds uncertainty and what is still unknown.

    Exit code: 0 conforming, 1 nonconforming, 2 bad input, 3 incomplete.
    """
    from meterlint import api
    from meterlint.reports import files, formats, text
    from meterlint.reports.page import Page

    chosen = formats.format_for(format_name, output)
    if output:
        files.refuse_overwriting(output, [*paths, *(rules or ()), *(drawing or ()), *filter(None, [checklist])])
    report = api.check(
        paths,
        scope=scope,
        standard=standard,
        rules=rules,
        between_rows=between_rows,
        include_not_applicable=show_all,
        drawing=drawing,
        flow_from=parse_point(flow_from) if flow_from else None,
        checklist=checklist,
        remedies=remedies,
    )
    complain(Problem(**row) for row in report.errors.drop("meter").iter_rows(named=True))
    if output:
        with files.replacing(output) as stream:
            formats.write(report, chosen, stream, show_all)
    elif chosen == "text":
        text.page_of(report, show_all, Page()).show(sys.stdout)
    else:
        formats.write(report, chosen, sys.stdout.buffer, show_all)
    raise typer.Exit(report.exit_code)
