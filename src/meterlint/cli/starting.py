"""`meterlint init`."""

from pathlib import Path
from typing import Annotated

import typer

from meterlint.errors import InputError, Problem


def init(
    device_type: Annotated[str, typer.Argument(metavar="TYPE", help="The type of device, such as venturi-machined.")],
    standard: Annotated[
        str | None, typer.Option(metavar="PACK", help="The rule pack, if not the type's default.")
    ] = None,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Write to this new file.")] = None,
) -> None:
    """Print a commented description to fill in."""
    from meterlint.description.catalogue import fields
    from meterlint.reports.files import replacing
    from meterlint.rulebook.book import pack_for, rulebook_for
    from meterlint.rulebook.template import blank_description

    name = fields()["device.type"].spec.read(device_type)
    text = blank_description(rulebook_for(pack_for(name, standard), name), names_standard=standard is not None)
    if output is None:
        print(text, end="")
        return
    if output.exists():
        raise InputError(Problem("The file exists already. Choose another name.", str(output)))
    with replacing(output) as stream:
        stream.write(text.encode())
