"""Pyomo's expressions as ours, at any depth.

Pyomo's own `value`, `is_fixed` and `str` recurse, or visit a shared expression once for each way to it. So they are
given only leaves and small expressions.
"""

import functools
import math
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any, Generic, TypeVar

from paretio._combinations import Combination, size
from paretio._computed import Plain, in_each_reading, reading
from paretio._expressions import Linear, Ratio, Scope, Variable, as_expression, extremum
from paretio._numbers import ModelError, exact_number, optional_module, reciprocal
from paretio._records import Exact, Term

_NODES_SHOWN = 100
_EXTREMA = {"AbsExpression": "abs", "MaxExpression": "max", "MinExpression": "min"}

_Part = Linear | Ratio | Combination
_Value = TypeVar("_Value")


def _is_operation(node: Any) -> bool:
    return hasattr(node, "is_expression_type") and node.is_expression_type()


class _Evaluator(Generic[_Value]):
    """Evaluates expressions from the leaves up and from left to right, a shared one only once.

    `shortcut` may give the value of an operation at once, or else None.
    """

    def __init__(
        self,
        leaf: Callable[[Any], _Value],
        operation: Callable[[Any, list[_Value]], _Value],
        shortcut: Callable[[Any], _Value | None] = lambda _: None,
    ) -> None:
        self._leaf = leaf
        self._shortcut = shortcut
        self._operation = operation
        self._term = optional_module("pyomo.core.expr.numeric_expr", "pyomo").MonomialTermExpression
        self._known: dict[int, tuple[Any, _Value]] = {}  # Holding a node keeps its id from being used again.

    def __call__(self, root: Any) -> _Value:
        if not _is_operation(root):
            return self._leaf(root)
        result: list[_Value] = []
        stack = [(None, iter([root]), result)]
        entered = set()
        while True:
            node, arguments, values = stack[-1]
            for argument in arguments:
                if not _is_operation(argument):
                    values.append(self._leaf(argument))
                elif type(argument) is self._term and not _is_operation(argument.args[0]):
                    # Most operations are such terms, which are cheaper to evaluate again than to keep.
                    values.append(self._operation(argument, list(map(self._leaf, argument.args))))
                elif id(argument) in self._known:
                    values.append(self._known[id(argument)][1])
                elif id(argument) in entered:
                    raise ModelError("an Expression is defined in terms of itself")
                elif (whole := self._shortcut(argument)) is not None:
                    self._known[id(argument)] = argument, whole
                    values.append(whole)
                else:
                    entered.add(id(argument))
                    stack.append((argument, iter(argument.args), []))
                    break
            else:
                stack.pop()
                if not stack:
                    return result[0]
                value = self._operation(node, values)
                self._known[id(node)] = node, value
                stack[-1][2].append(value)


def _brief(node: Any) -> str:
    nodes = [node]
    for each in nodes:
        nodes += each.args if _is_operation(each) else ()
        if len(nodes) > _NODES_SHOWN:
            return f"{node.getname()}(...)"
    return f"{node!s:.60}"


def _expanded(part: _Part) -> Linear | Ratio:
    return part.expand() if isinstance(part, Combination) else part


def _number(part: _Part) -> Exact | None:
    expression = _expanded(part)
    return expression._number() if isinstance(expression, Linear) else None


def _scaled(part: _Part, factor: Exact) -> _Part:
    if factor == 1:
        return part
    is_short = isinstance(part, Linear) and part._count <= 1
    return _expanded(part) * factor if is_short or isinstance(part, Ratio) else Combination([(factor, part)])


def _sum(parts: list[_Part]) -> _Part:
    linear = Combination([(1, part) for part in parts if not isinstance(part, Ratio)])
    ratios = [part for part in parts if isinstance(part, Ratio)]
    if not ratios:
        return linear
    total: Ratio = functools.reduce(operator.add, ratios)
    return total if _number(linear) == 0 else total + linear.expand()


def _product(left: _Part, right: _Part) -> _Part:
    if isinstance(left, Linear) and left._count == 0:
        return _scaled(right, left._constant)
    # The smaller factor is most often the number, and then the larger need not be expanded.
    small, large = sorted((left, right), key=lambda part: math.inf if isinstance(part, Ratio) else size(part))
    factor = _number(small)
    return as_expression(operator.mul(_expanded(left), _expanded(right))) if factor is None else _scaled(large, factor)


def _quotient(top: _Part, bottom: _Part) -> _Part:
    if divisor := _number(bottom):
        return _scaled(top, reciprocal(divisor))
    return as_expression(operator.truediv(_expanded(top), _expanded(bottom)))


def _power(base: _Part, exponent: Exact | None) -> _Part | None:
    """None unless the result is linear, a ratio or a fraction."""
    one = as_expression(1)
    if exponent in (0, 1):
        return base if exponent else one
    if exponent == -1:
        return _quotient(one, base)
    if isinstance(exponent, Plain) and exponent.denominator == 1 and (number := _number(base)):
        return as_expression(in_each_reading(lambda each: Fraction(each) ** int(exponent), number))
    return None


class ExpressionTranslator:
    """Translates the expressions of one model. `variable` gives ours for each of Pyomo's that is not fixed."""

    def __init__(self, variable: Callable[[Any], Variable], scope: Scope) -> None:
        self._variable = variable
        self._pyomo = optional_module("pyomo.environ", "pyomo")
        self._nodes = optional_module("pyomo.core.expr.numeric_expr", "pyomo")
        self._translate: _Evaluator[_Part] = _Evaluator(self._leaf, self._operation, self._plain_sum)
        self._indices: dict[int, int] = {}  # By the id of a variable, which the model holds.
        self._scope = scope
        self._float_value = _Evaluator(self._leaf_value, lambda node, values: node._apply_operation(values))

    def expression(self, node: Any) -> Linear | Ratio:
        return _expanded(self._translate(node))

    def limit(self, node: Any) -> Any:
        """A bound of a variable or a constraint: a number, an infinity or None."""
        if node is None or type(node) is int:
            return node
        try:
            number = _number(self._translate(node))
        except ModelError:
            if abs(value := self._float_value(node)) == math.inf:
                return value
            raise
        if number is None:
            raise ModelError("the limits of a range must be numbers, and one has a variable that is not fixed")
        return number

    def _leaf_value(self, node: Any) -> Any:
        # If it were to raise, Pyomo would also log the name as it is.
        value = self._pyomo.value(node, exception=False)
        if value is None:
            raise ModelError("an Expression is empty" if node is None else f"'{node}' has no value")
        return value

    def _leaf(self, node: Any) -> Linear:
        if hasattr(node, "is_variable_type") and node.is_variable_type() and not node.fixed:
            return self._variable(node)
        value = self._leaf_value(node) if node is None or hasattr(node, "is_expression_type") else node
        return Linear(None, [], exact_number(value))

    def _plain_sum(self, node: Any) -> Linear | None:
        """Most of a large model is sums of numbers times variables, whose terms need no expression each."""
        if not isinstance(node, self._nodes.SumExpression):
            return None
        terms: list[Term] = []
        constant: Exact = 0
        monomial, indices = self._nodes.MonomialTermExpression, self._indices
        for part in node.args:
            factor, leaf = part.args if type(part) is monomial else (1, part)
            if type(factor) is not int:
                if _is_operation(factor):
                    return None
                factor = exact_number(factor if type(factor) is float else self._leaf_value(factor))
            if (index := indices.get(id(leaf))) is None:
                if _is_operation(leaf):
                    return None
                value = self._leaf(leaf)
                if not isinstance(value, Variable):
                    constant += factor * value._constant
                    continue
                index = indices[id(leaf)] = value._terms[0][0]
            terms.append((index, factor))
        return Linear(self._scope if terms else None, terms, constant)

    def _operation(self, node: Any, parts: list[_Part]) -> _Part:
        if isinstance(node, self._nodes.ProductExpression):
            return _product(*parts)
        if node.is_named_expression_type():
            return parts[0]
        if isinstance(node, self._nodes.SumExpression):
            return _sum(parts)
        if isinstance(node, self._nodes.DivisionExpression):
            return _quotient(*parts)
        if isinstance(node, self._nodes.NegationExpression):
            return _scaled(parts[0], -1)
        if isinstance(node, self._nodes.PowExpression) and (power := _power(parts[0], _number(parts[1]))) is not None:
            return power
        if kind := _EXTREMA.get(type(node).__name__.removeprefix("NPV_")):
            return extremum(kind, map(_expanded, parts))
        if all(_number(part) is not None for part in parts):
            return as_expression(self._float_value(node))
        if isinstance(node, self._nodes.Expr_ifExpression) and (condition := _number(parts[0])) is not None:
            return parts[1 if reading(condition, exact=False) else 2]
        raise ModelError(f"'{_brief(node)}' is neither linear nor a ratio")
