"""`meterlint check`."""

from contextlib import closing
from pathlib import Path
from typing import Annotated

import typer

from meterlint.api.startup import Worker, format_for
from meterlint.cli import options as shared
from meterlint.cli.wildcards import expand


def check(
    paths: Annotated[
        list[str],
        typer.Argument(
            metavar="PATH...",
            help="Descriptions in YAML or JSON, folders of them, CSV, Excel, Parquet, SQLite, or a database URL.",
        ),
    ],
    format_name: shared.Format = None,
    output: shared.Output = None,
    scope: shared.Scopes = None,
    standard: shared.Standard = None,
    rules: shared.HouseRules = None,
    between_rows: shared.BetweenRows = "interpolate",
    drawing: shared.Isometrics = None,
    flow_from: shared.FlowFrom = None,
    meter_at: shared.MeterAt = None,
    checklist: Annotated[Path | None, typer.Option(metavar="FILE", help="Read back a filled walk-down sheet.")] = None,
    remedies: Annotated[
        bool | None,
        typer.Option(help="Work out cures for short lengths and unfit bores. Large fleets do so only if asked."),
    ] = None,
    sheet: shared.Sheets = None,
    table: shared.Table = None,
    query: shared.Query = None,
    encoding: shared.Encoding = None,
    columns: shared.ColumnMap = None,
    device: shared.Device = None,
    join: shared.Join = False,
    waivers: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Accepted deviations, which the exit code ignores.")
    ] = None,
    baseline: Annotated[
        Path | None, typer.Option(metavar="OLD", help="An earlier result; shows what is new and what is fixed.")
    ] = None,
    history: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="Also judge a historian's readings. May be repeated.")
    ] = None,
    date_order: Annotated[
        str | None, typer.Option(metavar="dmy|mdy|ymd", help="The order of a history's dates, where it is in doubt.")
    ] = None,
    time_zone: Annotated[
        str | None, typer.Option(metavar="NAME", help="The zone of a history's local times, such as Europe/Oslo.")
    ] = None,
    findings: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also write failures, additions and advice as CSV or Parquet.")
    ] = None,
    skipped: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also write the rows that are no meters as CSV or Parquet.")
    ] = None,
    show_all: shared.ShowAll = False,
) -> None:
    """Judge meters, and report what fails, what adds uncertainty and what is still unknown.

    Exit code: 0 conforming, 1 nonconforming, 2 bad input, 3 incomplete.
    """
    options = shared.arguments_from(locals(), "paths", "format_name", "output", "findings", "skipped", "show_all")
    paths = expand(paths)
    with closing(Worker()) as worker:
        if not (drawing or checklist or history):
            worker.expect(paths)
        from meterlint.api.running import Outputs, prepare_check
        from meterlint.cli.writing import deliver

        outputs = Outputs(format_for(format_name, output), output, findings, skipped, show_all)
        raise typer.Exit(deliver(prepare_check(paths, outputs, worker, **options)))
