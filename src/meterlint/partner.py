"""A second process that takes a share of the judging.

Judging is thousands of short calls into Polars, so two threads would mostly hand Python's lock to each other.
"""

import contextlib
import gc
import os
import pickle
import subprocess
import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from threading import Lock

from meterlint.engine.run import Judges, Options, in_turn, judge_group
from meterlint.fleet import Fleet
from meterlint.report import Report

_PIPE_BYTES = 1 << 20


@contextlib.contextmanager
def with_partner() -> Iterator[Judges]:
    """If the process cannot start or comes to any harm, this one does its work, with the same results and errors."""
    # It imports from where this process does, and never from the folder that the user happens to stand in.
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    try:
        process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=environment,
            pipesize=_PIPE_BYTES,
        )
    except OSError:
        yield in_turn
        return
    partner = _Partner(process)
    try:
        yield partner.share
    finally:
        partner.dismiss()


class _Partner:
    def __init__(self, process: subprocess.Popen[bytes]) -> None:
        self._process = process
        self._line = ThreadPoolExecutor(1)
        self._turn = Lock()

    def share(self, groups: Sequence[Fleet], options: Options) -> list[Report]:
        """The partner starts with the smallest group, which is the least to send, and we with the largest."""
        groups, written = sorted(groups, key=lambda group: group.meters.height), pickle.dumps(options)
        asked = [(group, self._line.submit(self._ask, group, written)) for group in groups]
        with self._turn:
            reports = [judge_group(group, options) for group, answer in reversed(asked) if answer.cancel()]
        return reports + [
            answer.result() or judge_group(group, options) for group, answer in asked if not answer.cancelled()
        ]

    def _ask(self, group: Fleet, options: bytes) -> Report | None:
        assert self._process.stdin
        assert self._process.stdout
        try:
            pickle.dump((group, options), self._process.stdin, pickle.HIGHEST_PROTOCOL)
            self._process.stdin.flush()
            report: Report = pickle.load(self._process.stdout)
        except Exception:
            self._process.kill()
            return None
        return report

    def dismiss(self) -> None:
        self._process.kill()
        self._line.shutdown()
        # Leaving closes the pipes, and a request that was cut off cannot be flushed.
        with contextlib.suppress(OSError), self._process:
            pass


def _serve() -> None:
    """Ends when the pipe closes, so it cannot outlive the run."""
    gc.set_threshold(1_000_000)
    # Rulebooks are kept by the identity of their house rules, so equal options must stay one object.
    options_from = lru_cache(pickle.loads)
    while True:
        group, options = pickle.load(sys.stdin.buffer)
        pickle.dump(judge_group(group, options_from(options)), sys.stdout.buffer, pickle.HIGHEST_PROTOCOL)
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    _serve()
