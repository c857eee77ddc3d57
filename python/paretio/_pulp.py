"""Models from PuLP, and solutions back into them."""

from collections.abc import Iterable, Mapping
from typing import Any

from paretio._expressions import Linear, Ratio, Variable
from paretio._messages import printable
from paretio._numbers import ModelError, exact_number, optional_module
from paretio._translated import TranslatedModel

Criteria = Mapping[str, Any] | None


class PulpModel(TranslatedModel):
    """What `from_pulp` makes. A pickle or a copy of it is a plain `Model`."""

    def __init__(self, problem: Any) -> None:
        super().__init__()
        self._problem = problem  # The variables of PuLP 4 live only as long as their problem.

    @staticmethod
    def _set_value(original: Any, value: int | float) -> None:
        original.varValue = value


class _Translator:
    def __init__(self, problem: Any) -> None:
        self.model = PulpModel(problem)
        self._pulp = optional_module("pulp", "pulp")

    def variable(self, original: Any) -> Variable:
        # PuLP 4 makes a new object at each access, and hashes it by its place in the problem.
        key = hash(original), original.name
        if key not in self.model._originals:
            if original.cat not in (self._pulp.LpInteger, self._pulp.LpContinuous):
                raise ModelError(f"the category of '{original.name}' is {original.cat!r}, which PuLP does not solve")
            made = self.model.add_variable(
                original.name,
                integer=original.cat == self._pulp.LpInteger,
                lower=original.lowBound,
                upper=original.upBound,
            )
            self.model._originals[key] = original, made
        return self.model._originals[key][1]

    def terms(self, part: Any) -> Linear:
        """Of an expression or a constraint, without its constant. PuLP adds a term times 0 to an empty one."""
        terms = [(self.variable(each)._terms[0][0], exact_number(factor)) for each, factor in part.items() if factor]
        return Linear(self.model._scope, terms, 0)

    def linear(self, part: Any) -> Linear:
        # In PuLP 4 a comparison is an expression with a sense.
        if getattr(part, "sense", None) is not None:
            raise ModelError("expected an expression, but found a comparison")
        if isinstance(part, self._pulp.LpVariable):
            return self.variable(part)
        if isinstance(part, self._pulp.LpAffineExpression):
            return self.terms(part) + exact_number(part.constant)
        return Linear(self.model._scope, [], exact_number(part))

    def function(self, given: Any) -> Linear | Ratio:
        if not isinstance(given, tuple | list):
            return self.linear(given)
        if len(given) != 2:
            raise ModelError("a ratio is a pair: (numerator, denominator)")
        return self.linear(given[0]) / self.linear(given[1])

    def add_constraint(self, name: str, row: Any) -> None:
        bound = -exact_number(row.constant)
        self.model.add_constraint(
            self.terms(row),
            name,
            lower=None if row.sense == self._pulp.LpConstraintLE else bound,
            upper=None if row.sense == self._pulp.LpConstraintGE else bound,
        )


def _constraints(problem: Any) -> Iterable[tuple[str, Any]]:
    """With the names that PuLP gives them. Before version 4, only the keys of its dict have all of these."""
    rows = problem._constraints if hasattr(problem, "_constraints") else problem.constraints
    return rows.items() if isinstance(rows, Mapping) else [(row.name, row) for row in rows()]


def _variables_in_use(problem: Any) -> Any:
    """PuLP 4 also lists those that stand in no objective and no constraint, which its solvers never see."""
    return problem.exported_variables() if hasattr(problem, "exported_variables") else problem.variables()


def from_pulp(
    problem: Any,
    *,
    maximize: Criteria = None,
    minimize: Criteria = None,
    prefer_maximize: Criteria = None,
    prefer_minimize: Criteria = None,
) -> PulpModel:
    """Translates a PuLP problem, with further objectives. `PulpModel.load` puts a solution back.

    Each keyword is a dict of PuLP expressions by name, in which a pair (numerator, denominator) is a ratio. The
    problem's own objective comes first, if it has one; it is called "objective" unless it has a name.
    """
    pulp = optional_module("pulp", "pulp")
    if not isinstance(problem, pulp.LpProblem):
        raise ModelError(f"expected a pulp.LpProblem, but found {problem!r:.60}")
    if problem.has_sos() if hasattr(problem, "has_sos") else problem.sos1 or problem.sos2:
        raise ModelError("this problem has special ordered sets, which are not supported")
    translator = _Translator(problem)
    model = translator.model
    kinds = {
        "maximize": maximize,
        "minimize": minimize,
        "prefer_maximize": prefer_maximize,
        "prefer_minimize": prefer_minimize,
    }
    criteria = []
    own = problem.objective
    if own is not None and any(factor and each.name != "__dummy" for each, factor in own.items()):
        add = model.maximize if problem.sense == pulp.LpMaximize else model.minimize
        criteria.append((add, own.name or "objective", own))
    for keyword, given in kinds.items():
        # An expression of PuLP 3 is itself a dict, of variables.
        if given is not None and (not isinstance(given, Mapping) or isinstance(given, pulp.LpAffineExpression)):
            raise ModelError(f"{keyword} takes a dict of expressions by name, as in {keyword}={{'cost': expression}}")
        criteria += [(getattr(model, keyword), *entry) for entry in (given or {}).items()]

    name = ""
    try:
        for original in _variables_in_use(problem):
            if (name := original.name) != "__dummy":
                translator.variable(original)
        for add, name, expression in criteria:
            add(translator.function(expression), name)
        for name, row in _constraints(problem):
            translator.add_constraint(name, row)
    except ModelError as error:
        raise ModelError(printable(f"'{name}': {error}")) from None
    return model
