"""Running a job while its caller watches."""

import sys
import threading
from collections.abc import Callable
from typing import Any, NamedTuple

from paretio import _core

_SECONDS_BETWEEN_REPORTS = 0.1
_SECONDS_BEFORE_BAR = 0.5


class Progress(NamedTuple):
    """How far a solve has come."""

    points: int
    """Found so far, and dominated by none of the others."""
    open_zones: int
    seconds: float


class _Bar:
    """Shows the share of the time limit or, without one, of the points among points and open zones."""

    def __init__(self, time_limit: float | None) -> None:
        self._time_limit = time_limit
        self._bar: Any = None

    def __call__(self, now: Progress) -> None:
        if now.seconds < _SECONDS_BEFORE_BAR:
            return
        if self._bar is None:
            from tqdm import tqdm

            self._bar = tqdm(total=1, leave=False, bar_format="|{bar:20}| {desc}")
        share = now.seconds / self._time_limit if self._time_limit else now.points / max(now.points + now.open_zones, 1)
        self._bar.n = min(share, 1)
        self._bar.set_description_str(f"{now.points} points, {now.open_zones} open zones, {now.seconds:.1f} s")

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()


def _is_interactive() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


def run(
    job: _core.Job,
    progress: Callable[[Progress], object] | bool | None,
    trace: Callable[[str], object] | None,
    time_limit: float | None,
) -> None:
    """Only a thread that runs Python code sees Ctrl-C, so the job gets another."""
    failures: list[BaseException] = []
    finished = threading.Event()

    def work() -> None:
        try:
            job.run(trace)
        except BaseException as failure:
            failures.append(failure)
        finally:
            finished.set()

    bar = _Bar(time_limit)
    wants_bar = progress is True or (progress is None and trace is None and _is_interactive())
    report = progress if callable(progress) else bar if wants_bar else None
    worker = threading.Thread(target=work, name="paretio")
    try:
        worker.start()
        while not finished.wait(_SECONDS_BETWEEN_REPORTS):
            if report is not None:
                report(Progress(*job.progress()))
    except KeyboardInterrupt:
        if worker.ident is None:
            raise
    finally:
        job.stop()
        if worker.ident is not None:
            _wait_out(finished)
        bar.close()
    if failures:
        raise failures[0]


def _wait_out(finished: threading.Event) -> None:
    """The answer is less than a second away, so a second Ctrl-C must not lose it."""
    while True:
        try:
            finished.wait()
        except KeyboardInterrupt:
            continue
        return
