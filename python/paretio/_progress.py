"""Running a job while its caller watches."""

import contextlib
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from paretio import _core
from paretio._dask import Cluster
from paretio._messages import ignoring_closed_stderr

_SECONDS_BETWEEN_REPORTS = 0.1
_SECONDS_BEFORE_BAR = 0.5


@dataclass(frozen=True)
class Progress:
    """How far a solve has come."""

    points: int
    """Found so far, and dominated by none of the others."""
    open_zones: int
    seconds: float
    tolerance: tuple[Fraction, ...] | None = None
    """What a front has proved so far, as in `Result.tolerance`."""
    only_proof_remains: bool = False
    """Whether HiGHS finds nothing more. A stop then keeps the front."""
    _guarantee: str = field(default="", repr=False)


class _Bar:
    """Shows the share of the time limit or, without one, of the points among points and open zones."""

    def __init__(self, time_limit: float | None) -> None:
        self._time_limit = time_limit
        self._bar: Any = None

    @ignoring_closed_stderr()
    def __call__(self, now: Progress) -> None:
        if now.seconds < _SECONDS_BEFORE_BAR:
            return
        if self._bar is None:
            from tqdm import tqdm

            self._bar = tqdm(total=1, leave=False, bar_format="|{bar:20}| {desc}")
        share = now.seconds / self._time_limit if self._time_limit else now.points / max(now.points + now.open_zones, 1)
        self._bar.n = min(share, 1)
        self._bar.set_description_str(
            f"{now.points} points, {now.open_zones} open zones, {now.seconds:.1f} s{now._guarantee}"
        )

    @ignoring_closed_stderr()
    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()


def _is_interactive() -> bool:
    with ignoring_closed_stderr():
        return "ipykernel" in sys.modules or sys.stderr.isatty()
    return False


@contextlib.contextmanager
def _saving_on_sigterm(job: _core.Job, has_checkpoint: bool) -> Iterator[None]:
    """Holds SIGTERM back until the job has stopped and saved. Then the signal does what it would have done."""
    previous = signal.getsignal(signal.SIGTERM)
    if (
        not has_checkpoint
        or threading.current_thread() is not threading.main_thread()
        or previous in (None, signal.SIG_IGN)
    ):
        yield
        return
    received = threading.Event()

    def hold_back(*_: object) -> None:
        received.set()
        job.stop()

    signal.signal(signal.SIGTERM, hold_back)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, previous)
        if received.is_set():
            signal.raise_signal(signal.SIGTERM)


def run(
    job: _core.Job,
    progress: Callable[[Progress], object] | bool | None,
    trace: Callable[[str], object] | None,
    settings: Mapping[str, Any],
    cluster: Cluster | None,
    on_warning: Callable[[str], object],
) -> None:
    """Only a thread that runs Python code sees Ctrl-C, so the job gets another."""
    failures: list[BaseException] = []
    finished = threading.Event()

    def work() -> None:
        try:
            job.run(trace, cluster)
        except BaseException as failure:
            failures.append(failure)
        finally:
            finished.set()

    def pass_on_warnings() -> None:
        for warning in job.take_warnings():
            on_warning(warning)

    bar = _Bar(settings.get("time_limit"))
    wants_bar = sys.stderr is not None and (
        progress is True or (progress is None and trace is None and _is_interactive())
    )
    report = progress if callable(progress) else bar if wants_bar else None
    worker = threading.Thread(target=work, name="paretio")
    with _saving_on_sigterm(job, bool(settings.get("checkpoint"))):
        try:
            worker.start()
            while not finished.wait(_SECONDS_BETWEEN_REPORTS):
                pass_on_warnings()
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
            if cluster is not None:
                cluster.abandon()
    pass_on_warnings()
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
