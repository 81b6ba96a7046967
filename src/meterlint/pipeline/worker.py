"""A second process that reads, judges and encodes some of a large table's batches.

That is thousands of short calls into Polars, so two threads would mostly hand Python's lock to each other. Nothing
heavy is imported at the top, so that both processes can load their libraries side by side.
"""

import contextlib
import gc
import os
import pickle
import subprocess
import sys
from collections.abc import Sequence
from importlib import import_module
from threading import Lock
from typing import TYPE_CHECKING, cast

from meterlint.pipeline.allocator import keep_memory_longer

if TYPE_CHECKING:
    from meterlint.pipeline.job import Done, Job, Result
    from meterlint.readers.batch import Part

# A smaller file has too little beyond its first batch.
WORTH_BYTES = 40_000_000
_USUAL_SUFFIXES = (".csv", ".tsv", ".txt", ".parquet")
_PIPE_BYTES = 1 << 18


class Worker:
    """Serves one run. If it cannot start or comes to any harm, this process does the work, with the same errors."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._has_job = False
        self._busy = Lock()

    def expect(self, paths: Sequence[str]) -> None:
        """Starts the process now, if these files look like a large table. To be called before Polars is loaded."""
        tables = (path for path in paths if path.lower().endswith(_USUAL_SUFFIXES))
        if sum(map(os.path.getsize, filter(os.path.isfile, tables))) >= WORTH_BYTES:
            keep_memory_longer()
            self.start()
        if self._process and os.cpu_count() == 2:
            # With one core for each process, a second thread of Polars only gets in the way.
            os.environ.setdefault("POLARS_MAX_THREADS", "1")

    def start(self) -> None:
        """Starts the process, unless it has been started or has no core to run on."""
        # It imports from where this process does, and never from the folder that the user happens to stand in.
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "POLARS_MAX_THREADS": "1"}
        with contextlib.suppress(OSError):
            if self._process is None and (os.cpu_count() or 1) > 1:
                self._process = subprocess.Popen(
                    [sys.executable, "-P", "-m", __name__],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.DEVNULL,
                    env=environment,
                    pipesize=_PIPE_BYTES,
                )

    def do(self, job: "Job[Result]", part: "Part", first: int) -> "Done[Result]":
        """Has the process do the part if it is free, and else does it here.

        The first part is always done here, since this process has the files to read and write besides.
        """
        done, can_go = None, first > 0 and job.is_portable and part.is_portable
        if self._process and can_go and self._busy.acquire(blocking=False):
            done = self._ask(job, part, first)
            self._busy.release()
        return done or job(part, first)

    def stop(self) -> None:
        """Ends the process without waiting, so that it gives up its memory while the outputs are finished."""
        if self._process:
            self._process.kill()

    def close(self) -> None:
        if self._process:
            # A request that is cut off cannot be flushed when its pipe is closed.
            with contextlib.suppress(OSError), self._process:
                self._process.kill()

    def _ask(self, job: "Job[Result]", part: "Part", first: int) -> "Done[Result] | None":
        process = self._process
        assert process and process.stdin and process.stdout
        try:
            if not self._has_job:
                pickle.dump(job, process.stdin)
                self._has_job = True
            pickle.dump((part, first), process.stdin)
            process.stdin.flush()
            done, notes = pickle.load(process.stdout)
        except Exception:
            process.kill()
            return None
        for ours, theirs in zip(job.notes, notes, strict=True):
            ours += theirs
        return cast("Done[Result]", done)


def _serve() -> None:
    """Ends when its pipe closes, so it cannot outlive the run."""
    gc.set_threshold(1_000_000)
    # In the time that the command takes to open its input.
    for name in ("pipeline.delivery", "readers.tables.source"):
        import_module(f"meterlint.{name}")
    job = pickle.load(sys.stdin.buffer)
    while True:
        pickle.dump((job(*pickle.load(sys.stdin.buffer)), job.notes), sys.stdout.buffer)
        sys.stdout.buffer.flush()
        for notes in job.notes:
            notes.clear()


if __name__ == "__main__":
    _serve()
