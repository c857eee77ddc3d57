"""The user's plans, as the terms that the library takes."""

import os
from collections.abc import Mapping
from typing import Any

from paretio import _core
from paretio._answer import Solution
from paretio._expressions import Scope, Variable
from paretio._named import nearest_remark
from paretio._numbers import ModelError, Number, exact_number
from paretio._records import ModelRecord, Term

Point = Mapping[str, Number] | Mapping[Variable, Number] | Solution | str | os.PathLike[str]


def _term(variables: Mapping[str, Variable], scope: Scope, key: Any, value: object) -> Term:
    if isinstance(key, Variable) and key._scope is not scope:
        raise ModelError(f"'{key}' is a variable of another model")
    # A variable of PuLP or Pyomo stands for its name.
    variable = (
        key if isinstance(key, Variable) else variables.get(key if isinstance(key, str) else getattr(key, "name", key))
    )
    if variable is None:
        raise ModelError(f"the model has no variable {key!r}{nearest_remark(key, variables)}")
    return variable._terms[0][0], exact_number(value)


def terms_of(
    point: Any, record: ModelRecord, variables: Mapping[str, Variable], scope: Scope, exact: bool
) -> list[Term]:
    if isinstance(point, str):
        return _core.parse_point(record, point.encode(errors="replace"), exact)
    if isinstance(point, os.PathLike):
        return _core.read_point(record, os.fsencode(point), exact, scope.encoding)
    if isinstance(point, Solution) or hasattr(point, "items"):
        entries = (point.x if isinstance(point, Solution) else point).items()
        return [_term(variables, scope, *entry) for entry in entries]
    raise ModelError(f"a point gives values by name, as in {{'x': 1}}, but this is {point!r:.60}")
