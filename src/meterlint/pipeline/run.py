"""A run over any number of meters: batches are read and judged side by side, and handed on in input order."""

import contextlib
import hashlib
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor, wait
from dataclasses import replace
from functools import partial

from meterlint.documents.files import File
from meterlint.drawings.files import drawing_files
from meterlint.engine.judge import Judges, in_turn, judge
from meterlint.engine.options import Options
from meterlint.errors import InputError, Problem
from meterlint.input_limits import LARGE_TABLE
from meterlint.pipeline.job import Done, Job, Result
from meterlint.pipeline.repeated_tags import RepeatedTags
from meterlint.pipeline.request import Request
from meterlint.pipeline.steps import chain, steps_for
from meterlint.pipeline.worker import Worker
from meterlint.readers.sources import BATCH_ROWS, Part, Sources
from meterlint.report import Report, empty_report, merge_reports
from meterlint.rulebook.models import Status

THREADS = 2
NOTEWORTHY: tuple[Status, ...] = ("fail", "added-uncertainty", "advice")


class Run:
    """Opens a request's inputs and reads their headers; the meters are judged as the batches are taken.

    `closing` has the notices and all else that concerns the whole run. It is complete once the last batch is taken.
    `sources` are for meters that have been read already, and take the place of the request's.
    """

    def __init__(
        self,
        request: Request,
        judges: Judges = in_turn,
        batch_rows: int = BATCH_ROWS,
        sources: Sources | None = None,
        worker: Worker | None = None,
    ) -> None:
        self.request, self.batch_rows, self.worker = request, batch_rows, worker
        self.sources = sources or Sources(request.sources, request, request.side_files)
        self.steps = steps_for(request)
        self.judge = chain(self.steps, partial(judge, judges=judges))
        self.closing = empty_report(request.options.scopes, request.options.between_rows)
        self.rows_read = 0

    @property
    def inputs(self) -> list[File]:
        """Every file that the run reads."""
        drawn = (file for path in self.request.drawing for file in drawing_files(path))
        return [*self.sources.files, *self.request.side_files, *drawn]

    def report(self) -> Report:
        """Judges all the meters, for Python: the columns that a table passes through are added to `meters`."""
        report = self.joined(list(self.batches()))
        return replace(report, meters=report.meters.hstack(report.origins.select(self.sources.kept)))

    def joined(self, batches: Sequence[Report]) -> Report:
        """Makes one report of all the batches."""
        return replace(
            merge_reports([self.closing, *batches]), notices=self.closing.notices, files=digests(self.inputs)
        )

    def batches(self, brief: bool = False, unabridged: bool = False) -> Iterator[Report]:
        """Gives a report for each batch.

        One that is `brief` lists only failures, additions and advice, and has no details. That on a large table lists
        no more than those either, unless it is `unabridged`.
        """
        return self.results(_whole, brief, unabridged)

    def results(
        self, finish: Callable[[Report], Result], brief: bool = False, unabridged: bool = False, lean: bool = False
    ) -> Generator[Result, None, None]:
        """Gives what `finish` makes of each of the `batches`. A `lean` one serves only the tables and the summary."""
        parts, ahead = self.sources.parts(self.batch_rows), deque[Part]()
        for part in parts:
            ahead.append(part)
            if sum(part.height for part in ahead) > LARGE_TABLE:
                break
        notices = list(self.sources.notices)
        options = replace(self._options_for(sum(part.height for part in ahead), brief, unabridged), lean=lean)
        if not brief and options.listed != self.request.options.listed:
            notices.append(f"Above {LARGE_TABLE:,} rows, passes and unknowns are counted; --all lists them.")
        meters = skipped = 0
        job = Job(self.judge, self.steps, options, self.sources.kept, finish)
        is_portable = job.is_portable and all(part.is_portable for part in ahead)
        if self.worker and is_portable and (self.sources.rows or 0) > THREADS * self.batch_rows:
            self.worker.start()
        with RepeatedTags() as tags, contextlib.closing(self._in_order(ahead, parts, job)) as batches:
            for batch in batches:
                tags.add(batch.tags)
                meters, skipped = meters + batch.tags.height, skipped + batch.skipped
                notices += [notice for notice in batch.notices if notice not in notices]
                yield batch.result
                del batch  # or it would stay in memory while the next is awaited
            notices += tags.notices()
        if not meters:
            why = f"all {skipped:,} rows are skipped as other instruments or remarks" if skipped else "it has no rows"
            raise InputError(Problem(f"There are no meters here: {why}.", self.sources.sheets[0].label))
        self.closing = replace(self.closing, notices=tuple(notices))
        for step in reversed(self.steps):
            self.closing = step.conclude(self.closing)

    def _options_for(self, rows: int, brief: bool, unabridged: bool) -> Options:
        options = self.request.options
        is_large = rows > LARGE_TABLE and (brief or bool(self.sources.sheets))
        if is_large and options.remedies is None:
            options = replace(options, remedies=False)
        if brief:
            return replace(options, listed=NOTEWORTHY, details=False)
        if is_large and not unabridged and "not-applicable" not in options.listed:
            return replace(options, listed=NOTEWORTHY)
        return options

    def _in_order(
        self, ahead: deque[Part], rest: Iterator[Part], job: Job[Result]
    ) -> Generator[Done[Result], None, None]:
        pool, waiting, first = ThreadPoolExecutor(THREADS), deque[tuple[Future[Done[Result]], int]](), 0
        do = partial(self.worker.do, job) if self.worker else job

        def oldest() -> Done[Result]:
            self.rows_read = waiting[0][1]
            # Ctrl-C does not break into a wait that has no end.
            while not wait([waiting[0][0]], 0.2).done:
                pass
            return waiting.popleft()[0].result()

        try:
            while part := ahead.popleft() if ahead else next(rest, None):
                waiting.append((pool.submit(do, part, first), first + part.height))
                first += part.height
                if len(waiting) > THREADS:
                    yield oldest()
            while waiting:
                yield oldest()
        finally:
            for step in self.steps:
                step.progress = _give_up
            pool.shutdown(cancel_futures=True)
            if self.worker:
                self.worker.stop()


def _whole(report: Report) -> Report:
    return report


def _give_up(task: str, share: float) -> None:
    """Ends a slow step when it next tells of its progress, so that Ctrl-C need not wait for it."""
    raise CancelledError


def digests(paths: Iterable[File]) -> dict[str, str]:
    """The SHA-256 of each file that can be read."""
    found = {}
    for path in paths:
        if path.is_file():
            with contextlib.suppress(OSError), path.open("rb") as file:
                found[str(path)] = hashlib.file_digest(file, "sha256").hexdigest()
    return found
