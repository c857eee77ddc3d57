"""Models from Pyomo, and solutions back into them."""

from collections.abc import Iterable
from typing import Any

from paretio._expressions import Variable
from paretio._messages import printable
from paretio._numbers import ModelError, optional_module
from paretio._pyomo_expressions import ExpressionTranslator
from paretio._translated import TranslatedModel


class PyomoModel(TranslatedModel):
    """What `from_pyomo` makes. A pickle or a copy of it is a plain `Model`."""

    @staticmethod
    def _set_value(original: Any, value: int | float) -> None:
        original.set_value(value, skip_validation=True)


class _Translator:
    def __init__(self) -> None:
        self.model = PyomoModel()
        self._pyomo = optional_module("pyomo.environ", "pyomo")
        self._range = optional_module("pyomo.core.expr.relational_expr", "pyomo").RangedExpression
        self._expressions = ExpressionTranslator(self.variable, self.model._scope)

    def variable(self, original: Any) -> Variable:
        if id(original) not in self.model._originals:
            if not (original.is_integer() or original.is_continuous()):
                raise ModelError(f"the domain of '{original.name}' is not a range of whole or of real numbers")
            lower, upper = map(self._expressions.limit, (original.lower, original.upper))
            made = self.model.add_variable(original.name, integer=original.is_integer(), lower=lower, upper=upper)
            self.model._originals[id(original)] = original, made
        return self.model._originals[id(original)][1]

    def _add_constraint(self, constraint: Any) -> None:
        # For a range, `lower`, `body` and `upper` would each have Pyomo walk through the limits.
        is_range = isinstance(getattr(constraint, "expr", None), self._range)
        low, body, high = constraint.expr.args if is_range else (constraint.lower, constraint.body, constraint.upper)
        lower, upper = self._expressions.limit(low), self._expressions.limit(high)
        if lower is not None or upper is not None:
            self.model.add_constraint(self._expressions.expression(body), constraint.name, lower=lower, upper=upper)

    def add(self, component: Any, is_preference: bool = False) -> None:
        model = self.model
        try:
            if component.ctype is self._pyomo.Constraint:
                self._add_constraint(component)
            elif component.sense == self._pyomo.maximize:
                (model.prefer_maximize if is_preference else model.maximize)(
                    self._expressions.expression(component.expr), component.name
                )
            else:
                (model.prefer_minimize if is_preference else model.minimize)(
                    self._expressions.expression(component.expr), component.name
                )
        except (ValueError, ArithmeticError) as error:
            raise ModelError(printable(f"'{component.name}': {error}")) from None


def _members(components: Any, kind: Any) -> list[Any]:
    listed = [components] if hasattr(components, "ctype") else list(components)
    if any(getattr(each, "ctype", None) is not kind for each in listed):
        raise ModelError("objectives and preferences must be Objective components of the Pyomo model")
    return [member for each in listed for member in (each.values() if each.is_indexed() else [each])]


def from_pyomo(model: Any, *, objectives: Iterable[Any] | None = None, preferences: Iterable[Any] = ()) -> PyomoModel:
    """Translates a concrete Pyomo model whose objectives and constraints are linear or ratios.

    `PyomoModel.load` puts a solution back. Fixed variables count as numbers.

    Args:
        objectives: `Objective` components. By default all, provided that all or none of them are active.
        preferences: `Objective` components that are preferences instead.
    """
    pyomo = optional_module("pyomo.environ", "pyomo")
    if not hasattr(model, "component_data_objects") or not model.parent_component().is_constructed():
        raise ModelError("expected a ConcreteModel, or what create_instance() makes of an AbstractModel")
    known = (pyomo.Block, pyomo.Constraint, pyomo.Objective, pyomo.Suffix, pyomo.BuildAction, pyomo.BuildCheck)
    for component in model.component_objects(active=True):
        if hasattr(component, "deactivate") and component.ctype not in known:
            raise ModelError(f"'{printable(component.name)}' is a {component.ctype.__name__}, which is not supported")

    preferred = _members(preferences, pyomo.Objective)
    if objectives is None:
        blocks = model.block_data_objects(active=True)
        every = [each for block in blocks for each in block.component_data_objects(pyomo.Objective, descend_into=False)]
        chosen = [each for each in every if not any(each is preference for preference in preferred)]
        inactive = [each.name for each in chosen if not each.active]
        if 0 < len(inactive) < len(chosen):
            raise ModelError(
                f"the objective '{printable(inactive[0])}' is deactivated and others are active, so it may be unwanted "
                "or only hidden from a solver that takes one. List those that count in objectives="
            )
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
