"""What the command needs before any large library is loaded."""

from meterlint.pipeline.allocator import tune_allocator
from meterlint.pipeline.worker import Worker
from meterlint.writers.atomic_file import write_new
from meterlint.writers.formats import FORMATS, format_for

__all__ = ["FORMATS", "Worker", "format_for", "tune_allocator", "write_new"]
