"""Models from Pyomo, and solutions back into them."""

import functools
import operator
import warnings
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from paretio._expressions import Linear, Ratio, Variable, as_expression
from paretio._model import Model
from paretio._numbers import ModelError, as_float, exact, optional_module
from paretio._result import Solution


class PyomoModel(Model):
    """What `from_pyomo` makes. A pickle or a copy of it is a plain `Model`."""

    def __init__(self) -> None:
        super().__init__()
        self._originals: dict[int, tuple[Any, Variable]] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return Model, (), self.__getstate__()

    def load(self, solution: Solution) -> None:
        """Gives the Pyomo model's variables the values of a solution, as ints or the nearest floats."""
        if not isinstance(solution, Solution) or list(solution.x) != list(self.variables)[: len(solution.x)]:
            raise ModelError("expected one solution of this model, such as result.solutions[0]")
        for original, variable in self._originals.values():
            value = solution.x[variable]
            original.set_value(value.numerator if value.denominator == 1 else as_float(value), skip_validation=True)


class _Translator:
    def __init__(self) -> None:
        self.model = PyomoModel()
        self._pyomo = optional_module("pyomo.environ", "pyomo")
        self._nodes = optional_module("pyomo.core.expr.numeric_expr", "pyomo")

    def variable(self, original: Any) -> Variable:
        if id(original) not in self.model._originals:
            if not (original.is_integer() or original.is_continuous()):
                raise ModelError(f"the domain of '{original.name}' is not a range of whole or of real numbers")
            lower, upper = self.limit(original.lower), self.limit(original.upper)
            made = self.model.add_variable(original.name, integer=original.is_integer(), lower=lower, upper=upper)
            self.model._originals[id(original)] = original, made
        return self.model._originals[id(original)][1]

    def limit(self, node: Any) -> Any:
        if node is None or abs(value := self._pyomo.value(node)) == float("inf"):
            return None if node is None else value
        expression = self.expression(node)
        return expression._number() if isinstance(expression, Linear) else None

    def expression(self, node: Any) -> Linear | Ratio:
        if not hasattr(node, "is_expression_type"):
            return as_expression(node)
        if node.is_variable_type() and not node.fixed:
            return self.variable(node)
        if not node.is_expression_type():
            return as_expression(self._pyomo.value(node))
        parts: list[Any] = [self.expression(argument) for argument in node.args]
        if node.is_named_expression_type() or isinstance(node, self._nodes.SumExpression):
            return as_expression(sum(parts))
        if isinstance(node, self._nodes.ProductExpression):
            return as_expression(functools.reduce(operator.mul, parts))
        if isinstance(node, self._nodes.DivisionExpression):
            return as_expression(parts[0] / parts[1])
        if isinstance(node, self._nodes.NegationExpression):
            return as_expression(-parts[0])
        if isinstance(node, self._nodes.PowExpression):
            base, exponent = (part._number() if isinstance(part, Linear) else None for part in parts)
            if exponent in (1, -1):
                return as_expression(parts[0] if exponent == 1 else 1 / parts[0])
            if base and exponent is not None and exponent.denominator == 1:
                return as_expression(Fraction(base) ** int(exponent))
        if node.is_fixed():
            return as_expression(exact(self._pyomo.value(node)))
        raise ModelError(f"'{node!s:.60}' is neither linear nor a ratio")

    def add(self, component: Any, is_preference: bool = False) -> None:
        model = self.model
        try:
            if component.ctype is self._pyomo.Constraint:
                lower, upper = self.limit(component.lower), self.limit(component.upper)
                if lower is not None or upper is not None:
                    model.add_constraint(self.expression(component.body), component.name, lower=lower, upper=upper)
            elif component.sense == self._pyomo.maximize:
                (model.prefer_maximize if is_preference else model.maximize)(
                    self.expression(component.expr), component.name
                )
            else:
                (model.prefer_minimize if is_preference else model.minimize)(
                    self.expression(component.expr), component.name
                )
        except ValueError as error:
            raise ModelError(f"'{component.name}': {error}") from None


def _members(components: Any, kind: Any) -> list[Any]:
    listed = [components] if hasattr(components, "ctype") else list(components)
    if any(getattr(each, "ctype", None) is not kind for each in listed):
        raise ModelError("objectives and preferences must be Objective components of the Pyomo model")
    return [member for each in listed for member in (each.values() if each.is_indexed() else [each])]


def from_pyomo(model: Any, *, objectives: Iterable[Any] | None = None, preferences: Iterable[Any] = ()) -> PyomoModel:
    """Translates a concrete Pyomo model whose objectives and constraints are linear or ratios.

    `PyomoModel.load` puts a solution back. Fixed variables count as numbers.

    Args:
        objectives: `Objective` components. By default the active ones or, if none is active, all.
        preferences: `Objective` components that are preferences instead.
    """
    pyomo = optional_module("pyomo.environ", "pyomo")
    if not hasattr(model, "component_data_objects") or not model.parent_component().is_constructed():
        raise ModelError("expected a ConcreteModel, or what create_instance() makes of an AbstractModel")
    known = (pyomo.Block, pyomo.Constraint, pyomo.Objective, pyomo.Suffix, pyomo.BuildAction, pyomo.BuildCheck)
    for component in model.component_objects(active=True):
        if hasattr(component, "deactivate") and component.ctype not in known:
            raise ModelError(f"'{component.name}' is a {component.ctype.__name__}, which is not supported")

    preferred = _members(preferences, pyomo.Objective)
    if objectives is None:
        blocks = model.block_data_objects(active=True)
        every = [each for block in blocks for each in block.component_data_objects(pyomo.Objective, descend_into=False)]
        others = [each for each in every if not any(each is preference for preference in preferred)]
        chosen = [each for each in others if each.active] or others
        if left_out := [each.name for each in others if not each.active and len(chosen) < len(others)]:
            warnings.warn(f"deactivated objectives are left out: {', '.join(left_out)}; see objectives=", stacklevel=2)
    else:
        chosen = _members(objectives, pyomo.Objective)

    translator = _Translator()
    for objective in chosen:
        translator.add(objective)
    for preference in preferred:
        translator.add(preference, is_preference=True)
    for constraint in model.component_data_objects(pyomo.Constraint, active=True):
        translator.add(constraint)
    return translator.model
