"""The questions."""

import contextlib
import itertools
import os
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, Unpack

from paretio import _core, _progress
from paretio._computed import nested_reading
from paretio._dask import Cluster
from paretio._expressions import Constraint
from paretio._keywords import BestKeywords, CheckKeywords, FrontKeywords, RangesKeywords
from paretio._messages import ignoring_closed_stderr, warn, with_keywords
from paretio._model import Model
from paretio._numbers import NeedsExactDigits, Number, keywords_in_errors
from paretio._options import settings_of, spelled_out
from paretio._points import Point
from paretio._progress import Progress
from paretio._records import ModelRecord, Term
from paretio._result import Result, result_of


def _checked(model: object) -> Model:
    if not isinstance(model, Model):
        raise TypeError(
            f"expected a paretio.Model, such as read, parse, from_pulp or from_pyomo give, but found {model!r:.60}"
        )
    return model


def _constrained(model: Model, constraints: Any) -> tuple[ModelRecord, list[str]]:
    """The model with the comparisons, and the constraints that are text."""
    listed = (
        [] if constraints is None else [constraints] if isinstance(constraints, str | Constraint) else [*constraints]
    )
    record = model._snapshot()
    record[4].extend(model._constraint_record(each, "", None, None) for each in listed if not isinstance(each, str))
    return record, [each.encode(errors="replace").decode() for each in listed if isinstance(each, str)]


def _starts(model: Model, start: Any, exact: bool) -> list[bytes | list[Term]]:
    """Points, and the names of files."""
    if start is None:
        return []
    if isinstance(start, os.PathLike) or (isinstance(start, str) and not {"=", "{"} & set(start)):
        return [os.fsencode(start)]
    if isinstance(start, Result):
        if start.variables == tuple(model.variables):
            return [list(solution.x._values.items()) for solution in start.solutions]
        return [model._terms(solution.x.nonzero(), exact) for solution in start.solutions]
    if isinstance(start, list | tuple):
        return [point for each in start for point in _starts(model, each, exact)]
    return [model._terms(start, exact)]


def _print_step(line: str) -> None:
    with ignoring_closed_stderr():
        print(line, file=sys.stderr)


def _ask(question: str, model: Model, options: Mapping[str, Any], point: Point | None = None) -> Result:
    start = time.monotonic()
    given = settings_of("front" if question == "verify" else question, options)
    record, texts = _constrained(_checked(model), options.get("subject_to"))
    trace, client = options.get("trace", False), options.get("client")
    tracer = trace if callable(trace) else _print_step if trace else None

    def own_texts() -> Iterator[str]:
        typed = (os.fsdecode(each) for each in (*options.values(), point) if isinstance(each, str | os.PathLike))
        return itertools.chain(texts, typed, model._own_texts())

    def answer(exact: bool) -> Result:
        settings = {name: nested_reading(value, exact) for name, value in given.items()}
        settings["has_shortened_numbers"] = not exact and settings != given
        settings |= {"exact": exact, "encoding": model._scope.encoding, "subject_to": texts}
        settings["start"] = _starts(model, options.get("start"), exact)
        job = _core.Job(question, record, model._terms(point, exact) if question == "check" else [], settings)
        cluster = None if client is None else Cluster(client)
        job.count_time(time.monotonic() - start)
        _progress.run(
            job, options.get("progress"), tracer, settings, cluster, lambda text: warn(with_keywords(text, own_texts()))
        )
        fields = job.result()
        fields["warnings"] = model._scope.warnings[exact] + fields["warnings"]
        return result_of(fields, (record, texts, exact), model._scope.file)

    with keywords_in_errors(own_texts()):
        if not model._scope.is_exact(options.get("exact", False)):
            # A checkpoint or a certificate may belong to the digits as written.
            with contextlib.suppress(NeedsExactDigits):
                return answer(exact=False)
        return answer(model._scope.is_exact(True))


@spelled_out
def front(model: Model, **options: Unpack[FrontKeywords]) -> Result:
    """One efficient solution for each point of the Pareto front; on a continuous model, for each corner.

    A tolerance is a share such as "1%", or a list with an amount or a share for each objective. Models whose front has
    no finite description get "1%" and a warning. Ctrl-C ends any question with a `partial` result. Other Python threads
    go on meanwhile.
    """
    return _ask("front", model, options)


@spelled_out
def best(model: Model, **options: Unpack[BestKeywords]) -> Result:
    """The efficient solution that a priority, weights, a target or a compromise chooses.

    Without one of these: the efficient solutions that no other efficient one beats in the preferences. A model that has
    none follows the priorities and weights of its file.
    """
    return _ask("best", model, options)


@spelled_out
def ranges(model: Model, **options: Unpack[RangesKeywords]) -> Result:
    """The `ideal` and the `nadir` point: each objective's best and worst on the front."""
    return _ask("ranges", model, options)


@spelled_out
def check(model: Model, point: Point, **options: Unpack[CheckKeywords]) -> Result:
    """Whether a solution is `efficient`. If not, the result holds an efficient one that dominates it.

    Args:
        point: Values by name or by variable, a `Solution`, text such as "x=1,y=2", or the `Path` of a file.
            Variables left out are 0, or the one value that their bounds allow.
    """
    return _ask("check", model, options, point)


def verify(
    model: Model,
    certificate: str | os.PathLike[str],
    *,
    subject_to: str | Constraint | Iterable[str | Constraint] | None = None,
    relax: Number | str = 0,
    exact: bool = False,
    skip_undefined: bool = False,
    time_limit: float | None = None,
    progress: Callable[[Progress], object] | bool | None = None,
) -> Result:
    """Checks the file from `front(model, certificate=...)` against the model, and returns the front that it proves.

    The keywords that change the model must be those that `front` had. A certificate that fails raises a `ModelError`
    with its first wrong line. A check that meets its time limit raises a `TimeoutError`.
    """
    start = time.monotonic()
    options = {"subject_to": subject_to, "relax": relax, "exact": exact, "skip_undefined": skip_undefined}
    result = _ask(
        "verify", model, {**options, "certificate": certificate, "time_limit": time_limit, "progress": progress}
    )
    # A caller who waits for an error must not take a stopped check for one that has passed.
    if result.status != "partial":
        return result
    if time_limit is not None and time.monotonic() - start >= time_limit:
        raise TimeoutError("the check of the certificate has met its time limit, and proves nothing")
    raise KeyboardInterrupt
