"""The questions."""

import difflib
import operator
import os
import sys
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypedDict, Unpack

from paretio import _core, _progress
from paretio._expressions import Variable
from paretio._model import Model
from paretio._numbers import ModelError, Number, exact
from paretio._records import Term
from paretio._result import Result, Solution, result_of

Point = Mapping[str, Number] | Mapping[Variable, Number] | Solution | str | os.PathLike[str]


class Options(TypedDict, total=False):
    """What every question takes. `front` describes them."""

    method: str
    threads: int | None
    time_limit: float | None
    progress: Callable[[_progress.Progress], object] | bool | None
    trace: Callable[[str], object] | bool


def _checked(model: object) -> Model:
    if not isinstance(model, Model):
        raise TypeError(f"expected a paretio.Model, such as read, parse or from_pyomo give, but found {model!r:.60}")
    return model


def _ask(
    question: str,
    model: Model,
    options: Options,
    point: Sequence[Term] = (),
    all: bool = False,
    common: bool = False,
    faces: bool = True,
) -> Result:
    if unknown := options.keys() - Options.__annotations__.keys():
        raise TypeError(f"{question}() got an unexpected keyword argument '{min(unknown)}'")
    time_limit = options.get("time_limit")
    seconds = None if time_limit is None else float(time_limit)
    threads = min(max(operator.index(options.get("threads") or 0), -1), 1 << 20)
    method = str(options.get("method", "auto"))
    job = _core.Job(
        question, _checked(model)._record(), point, bool(all), bool(common), bool(faces), method, threads, seconds
    )
    trace = options.get("trace", False)
    tracer = trace if callable(trace) else (lambda line: print(line, file=sys.stderr)) if trace else None
    _progress.run(job, options.get("progress"), tracer, seconds)
    return result_of(job.result())


def front(model: Model, *, all: bool = False, faces: bool = True, **options: Unpack[Options]) -> Result:
    """One efficient solution for each point of the Pareto front; on a continuous model, for each corner.

    Ctrl-C ends any question with a `partial` result. Other Python threads go on meanwhile.

    Args:
        all: Every efficient solution; on a continuous model, every efficient extreme point.
        faces: Whether a continuous front lists its faces.
        method: "auto", an engine, or a published method.
        threads: The most threads to use. The default is all cores.
        time_limit: Seconds after which the result is `partial`.
        progress: A function that gets a `Progress` ten times a second, or True or False for a bar. By default a
            terminal or a notebook gets the bar.
        trace: A function that gets each step of a published method, or True to print them.
    """
    return _ask("front", model, options, all=all, faces=faces)


def best(model: Model, *, all: bool = False, common: bool = False, **options: Unpack[Options]) -> Result:
    """The efficient solutions that no other efficient one beats in the preferences. See `front` for the options.

    Args:
        all: Every such solution, not one for each vector of preference values.
        common: Those that are efficient for the objectives and, over all feasible solutions, for the preferences.
    """
    return _ask("best", model, options, all=all, common=common)


def ranges(model: Model, **options: Unpack[Options]) -> Result:
    """The `ideal` and the `nadir` point: each objective's best and worst on the front. See `front` for the options."""
    return _ask("ranges", model, options)


def _term(model: Model, key: Any, value: object) -> Term:
    if isinstance(key, Variable) and key._scope is not model._scope:
        raise ModelError(f"'{key}' is a variable of another model")
    variable = key if isinstance(key, Variable) else model.variables.get(key)
    if variable is None:
        nearest = "".join(difflib.get_close_matches(str(key), model.variables, n=1, cutoff=0))
        raise ModelError(f"the model has no variable {key!r}" + (nearest and f"; the nearest is '{nearest}'"))
    return variable._terms[0][0], exact(value)


def check(model: Model, point: Point, **options: Unpack[Options]) -> Result:
    """Whether a solution is `efficient`. If not, the result holds an efficient one that dominates it.

    Args:
        point: Values by name or by variable, a `Solution`, text such as "x=1,y=2", or the `Path` of a file.
            Variables left out are 0. See `front` for the options.
    """
    record = _checked(model)._record()
    if isinstance(point, str):
        terms = _core.parse_point(record, point.encode(errors="replace"))
    elif isinstance(point, os.PathLike):
        terms = _core.read_point(record, os.fsencode(point))
    elif isinstance(point, Solution) or hasattr(point, "items"):
        terms = [_term(model, *entry) for entry in (point.x if isinstance(point, Solution) else point).items()]
    else:
        raise ModelError(f"a point gives values by name, as in {{'x': 1}}, but this is {point!r:.60}")
    return _ask("check", model, options, terms)
