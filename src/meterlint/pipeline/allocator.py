"""Settings for Polars' allocator, which reads them once, when Polars is loaded. The user's own are left alone."""

import os

_VARIABLE = "_RJEM_MALLOC_CONF"
# Polars hands freed memory back after half a second, too soon for the next batch to use it again.
# With one arena, what one thread frees another can use; large blocks would else have an arena of their own.
_SETTINGS = "dirty_decay_ms:{},muzzy_decay_ms:0,narenas:1,oversize_threshold:0"
_USUAL, _FOR_LARGE_BATCHES = map(_SETTINGS.format, (1000, 5000))


def tune_allocator() -> None:
    """For any run of the command."""
    os.environ.setdefault(_VARIABLE, _USUAL)


def keep_memory_longer() -> None:
    """For batches that take seconds each. In other runs it would only raise the peak while a report is written."""
    if os.environ.get(_VARIABLE) == _USUAL:
        os.environ[_VARIABLE] = _FOR_LARGE_BATCHES
