"""A second process that takes a share of the judging.

Judging is thousands of short calls into Polars, so two threads would mostly hand Python's lock to each other. Nothing
heavy is imported at the top, so that both processes can load their libraries side by side.
"""

import contextlib
import gc
import os
import pickle
import subprocess
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from io import BufferedReader
from threading import Lock
from typing import TYPE_CHECKING, cast

if TYPE_CHECKING:
    from meterlint.engine.judge import Group
    from meterlint.engine.options import Options
    from meterlint.report import Report

# Fewer meters than these, or than a file of this size holds, are judged before a second process is ready.
WORTH_METERS = 100_000
WORTH_BYTES = 12_000_000


class Worker:
    """If its process cannot start or comes to any harm, this one does the work, with the same results and errors."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._ranks: dict[object, int] = {}
        self._line = ThreadPoolExecutor(1)
        self._starting, self._ranking, self._turn = Lock(), Lock(), Lock()

    def expect(self, paths: Sequence[str]) -> None:
        """Starts the process now, if these files are large. To be called before Polars is loaded."""
        if sum(map(os.path.getsize, filter(os.path.isfile, paths))) >= WORTH_BYTES:
            self._start()
        if self._process and os.cpu_count() == 2:
            # With one core for each process, a second thread of Polars only gets in the way.
            os.environ.setdefault("POLARS_MAX_THREADS", "1")

    def share(self, groups: Sequence["Group"], options: "Options") -> list["Report"]:
        """The worker starts with the smallest group, which is the least to send, and we with the largest.

        Kinds keep the order that they first had, so that each process compiles as few rulebooks as it can.
        """
        from meterlint.engine.judge import in_turn, judge_group

        if sum(group.size for group in groups) >= WORTH_METERS:
            self._start()
        if self._process is None:
            return [*in_turn(groups, options)]
        with self._ranking:
            for group in sorted(groups, key=lambda group: group.size):
                self._ranks.setdefault(group.kind, len(self._ranks))
        groups, written = sorted(groups, key=lambda group: self._ranks[group.kind]), pickle.dumps(options)
        asked = [(group, self._line.submit(self._ask, group, written)) for group in groups]
        with self._turn:
            reports = [judge_group(group.fleet(), options) for group, answer in reversed(asked) if answer.cancel()]
        return reports + [
            answer.result() or judge_group(group.fleet(), options) for group, answer in asked if not answer.cancelled()
        ]

    def close(self) -> None:
        if self._process:
            # A request that is cut off cannot be flushed when its pipe is closed.
            with contextlib.suppress(OSError), self._process:
                self._process.kill()
                self._line.shutdown()

    def _start(self) -> None:
        # It imports from where this process does, and never from the folder that the user happens to stand in.
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "POLARS_MAX_THREADS": "1"}
        with self._starting, contextlib.suppress(OSError):
            if self._process is None and (os.cpu_count() or 1) > 1:
                self._process = subprocess.Popen(
                    [sys.executable, "-P", "-m", __name__],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.DEVNULL,
                    env=environment,
                )

    def _ask(self, group: "Group", options: bytes) -> "Report | None":
        from meterlint.pipeline.sending import receive, send

        process = self._process
        assert process and process.stdin and process.stdout
        try:
            pickle.dump(options, process.stdin)
            send(group.fleet(), process.stdin)
            report: Report = receive(process.stdout)
        except Exception:
            process.kill()
            return None
        return report


def _compile_until_asked() -> None:
    """Uses the time in which the command reads its first batch."""
    from meterlint.rulebook.book import rulebook_for
    from meterlint.rulebook.packs import default_packs

    with ThreadPoolExecutor(1) as thread:
        asked = thread.submit(cast(BufferedReader, sys.stdin.buffer).peek, 1)
        for device_type, pack in default_packs().items():
            if not asked.done():
                rulebook_for(pack, device_type, None)


def _serve() -> None:
    """Ends when its pipe closes, so it cannot outlive the run."""
    gc.set_threshold(1_000_000)
    from meterlint.engine.judge import judge_group
    from meterlint.pipeline.sending import receive, send

    _compile_until_asked()
    # Rulebooks are kept by the identity of their house rules, so equal options must stay one object.
    options_from = lru_cache(pickle.loads)
    while True:
        options, group = pickle.load(sys.stdin.buffer), receive(sys.stdin.buffer)
        send(judge_group(group, options_from(options)), sys.stdout.buffer)


if __name__ == "__main__":
    _serve()
