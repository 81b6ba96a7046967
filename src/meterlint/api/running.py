"""Runs that write their outputs batch by batch, as the command's do."""

from dataclasses import replace
from typing import Any

from meterlint.pipeline.delivery import Delivery, Outputs
from meterlint.pipeline.request import request_for
from meterlint.pipeline.run import NOTEWORTHY, Run
from meterlint.pipeline.worker import Worker

__all__ = ["Delivery", "Outputs", "prepare_check"]


def prepare_check(source: Any, outputs: Outputs, worker: Worker | None = None, **options: Any) -> Delivery:
    """Opens the inputs of a check, with the options of `meterlint.check`. Nothing is judged before `Delivery.write`."""
    request = request_for(source, include_not_applicable=outputs.show_all, **options)
    if outputs.format == "text" and not outputs.show_all:
        # The text only counts what is met, so that need not be put into words.
        request = replace(request, options=replace(request.options, listed=(*NOTEWORTHY, "unknown")))
    return Delivery(Run(request, worker=worker), outputs)
