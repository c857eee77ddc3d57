"""Models as plain data, with their LP text, a seeded generator and a brute force. No certificate is read here."""

import itertools
import math
import random
from dataclasses import dataclass, replace
from fractions import Fraction


@dataclass(frozen=True)
class Variable:
    lower: Fraction | None = 0
    upper: Fraction | None = None
    integer: bool = True


@dataclass(frozen=True)
class Linear:
    """A term pairs a coefficient with a variable's number or with a Call."""

    terms: tuple = ()
    constant: Fraction = 0


@dataclass(frozen=True)
class Call:
    name: str
    parts: tuple


@dataclass(frozen=True)
class Function:
    """The sense counts in an objective or a preference, and the limits in a constraint."""

    numerator: Linear
    denominator: Linear = Linear(constant=1)
    sense: int = 1
    lower: Fraction | None = None
    upper: Fraction | None = None


@dataclass(frozen=True)
class Model:
    variables: list
    objectives: list
    constraints: list = ()
    preferences: list = ()
    relax: Fraction = 0
    skip_undefined: bool = False

    @property
    def functions(self):
        return [*self.objectives, *self.preferences, *self.constraints]

    @property
    def options(self):
        return ["--relax", decimal(self.relax)] * bool(self.relax) + ["--skip-undefined"] * self.skip_undefined


def linear(*coefficients, constant=0, calls=()):
    return Linear((*((a, j) for j, a in enumerate(coefficients) if a), *calls), constant)


def plus_term(expression, coefficient, it):
    return replace(expression, terms=(*expression.terms, (coefficient, it)))


def decimal(number):
    text = str(float(number)) if number % 1 else str(number)
    assert Fraction(text) == number
    return text


def linear_text(expression):
    def atom(it):
        return f"{it.name}({', '.join(map(linear_text, it.parts))})" if isinstance(it, Call) else f"x{it}"

    terms = [(a, f" {atom(it)}") for a, it in expression.terms]
    if expression.constant or not terms:
        terms.append((expression.constant, ""))
    return " ".join(f"{'-' if a < 0 else '+'} {decimal(abs(a))}{name}" for a, name in terms).removeprefix("+ ")


def function_text(function):
    if function.denominator == Linear(constant=1):
        return linear_text(function.numerator)
    return f"({linear_text(function.numerator)}) / ({linear_text(function.denominator)})"


def constraint_text(function):
    text, lower, upper = function_text(function), function.lower, function.upper
    if upper is None:
        return f"{text} >= {decimal(lower)}"
    if lower is None:
        return f"{text} <= {decimal(upper)}"
    return f"{text} = {decimal(lower)}" if lower == upper else f"{decimal(lower)} <= {text} <= {decimal(upper)}"


def lp_text(model):
    # The bounds come first, so that the variables appear in their order.
    lines = ["Bounds"]
    for j, x in enumerate(model.variables):
        lower, upper = "-inf" if x.lower is None else decimal(x.lower), "inf" if x.upper is None else decimal(x.upper)
        lines.append(f" {lower} <= x{j} <= {upper}")
    for prefix, name, functions in ("", "z", model.objectives), ("Prefer ", "f", model.preferences):
        for i, f in enumerate(functions):
            lines += [prefix + ("Maximize" if f.sense > 0 else "Minimize"), f" {name}{i}: {function_text(f)}"]
    lines += ["Subject To", *(f" c{i}: {constraint_text(f)}" for i, f in enumerate(model.constraints))]
    lines += ["General", *(f" x{j}" for j, x in enumerate(model.variables) if x.integer), "End", ""]
    return "\n".join(lines)


def value(expression, x):
    def atom(it):
        if not isinstance(it, Call):
            return x[it]
        parts = [value(part, x) for part in it.parts]
        return abs(*parts) if it.name == "abs" else {"max": max, "min": min}[it.name](parts)

    return expression.constant + sum(a * atom(it) for a, it in expression.terms)


def within(number, lower, upper):
    return (lower is None or lower <= number) and (upper is None or number <= upper)


def breaks(model, f, x):
    denominator = value(f.denominator, x)
    if denominator == 0:
        return False
    shift = 0 if f.denominator.terms else Fraction(f.numerator.constant, denominator)
    lower, upper = (
        None if b is None else b + side * model.relax * max(abs(b - shift), 1)
        for side, b in ((-1, f.lower), (1, f.upper))
    )
    return not within(Fraction(value(f.numerator, x), denominator), lower, upper)


def merits(model, x):
    """The objectives at x, all maximised. None if x is no solution, and an error if the model is undefined there."""
    if not all(
        within(a, v.lower, v.upper) and not (v.integer and a % 1) for a, v in zip(x, model.variables, strict=True)
    ):
        return None
    if any(breaks(model, f, x) for f in model.constraints):
        return None
    undefined = [value(f.numerator, x) for f in model.functions if value(f.denominator, x) == 0]
    if undefined and model.skip_undefined and 0 in undefined:
        return None
    if undefined:
        raise ZeroDivisionError(x)
    return tuple(f.sense * Fraction(value(f.numerator, x), value(f.denominator, x)) for f in model.objectives)


def brute_force(model):
    """The merits of all solutions of a bounded integer model. Of any other, those on a grid: it can only refute."""

    def grid(x):
        lower = (x.upper or 0) - 3 if x.lower is None else x.lower
        upper = lower + 5 if x.upper is None else x.upper
        if x.integer or None in (x.lower, x.upper):
            return range(math.ceil(lower), math.floor(upper) + 1)
        return [Fraction(half, 2) for half in range(math.ceil(2 * lower), math.floor(2 * upper) + 1)]

    return {merits(model, x) for x in itertools.product(*map(grid, model.variables))} - {None}


def random_model(seed, kind, *traits):
    """The kind is integer, mixed or continuous. Most models are feasible, as the limits lie around one point."""
    rng = random.Random(f"{seed} {kind} {traits}")
    n = 7 if "wide" in traits else 2 if "rays" in traits else rng.randint(2, 3 + (kind == "integer"))
    variables, inside = [], []
    for j in range(n):
        integer = kind == "integer" or (kind == "mixed" and j > 0)
        lower = 0 if "skip" in traits else rng.choice([0, 0, 0, -1, 1, Fraction(-1, 2)])
        upper = math.ceil(lower) + rng.choice([1, 1, 2] if "wide" in traits else [1, 2, 3, Fraction(5, 2)])
        inside.append(rng.randint(math.ceil(lower), math.floor(upper)))
        if "open" in traits and rng.random() < 0.7:
            lower, upper = rng.choice([(lower, None), (lower, None), (None, upper), (None, None)])
        variables.append(Variable(lower, upper, integer))

    def expression(calls=0.0):
        coefficients = [rng.choice([-5, -3, -2, -1, 0, 1, 2, 3, 4, 7, Fraction(3, 2)]) for _ in range(n)]
        coefficients[rng.randrange(n)] = rng.choice([-2, 1, 3])
        terms = []
        if rng.random() < calls:
            name = rng.choice(["abs", "max", "min"])
            parts = tuple(expression(calls / 4) for _ in range(1 if name == "abs" else rng.randint(2, 3)))
            terms.append((rng.choice([-2, -1, 1, Fraction(1, 2)]), Call(name, parts)))
        return linear(*coefficients, constant=rng.choice([0, 0, 1, -2, Fraction(1, 2)]), calls=terms)

    def denominator():
        if "signs" in traits:
            # It is odd at whole values, so it changes its sign without being 0.
            return linear(2, *(rng.choice([-2, 0, 2]) for _ in range(n - 1)), constant=rng.choice([-3, -1, 1]))
        scale = rng.choice([1, 2, -1, Fraction(1, 2)])
        if "skip" in traits:
            return linear(*(scale * rng.randint(1, 3) for _ in range(n)))
        return linear(scale, *(scale * rng.randint(0, 2) for _ in range(n - 1)), constant=scale * rng.choice([6, 9]))

    def function(ratio, shared=None):
        numerator = expression(0.5 * ("calls" in traits))
        f = Function(numerator, sense=rng.choice([1, -1]))
        if "convex" in traits and not ratio:
            name = rng.choice(["abs", "max", "min"])
            call = Call(name, tuple(expression() for _ in range(1 if name == "abs" else 2)))
            term = (f.sense if name == "min" else -f.sense, call)
            f = replace(f, numerator=plus_term(numerator, *term))
        if ratio:
            f = replace(f, denominator=shared or denominator())
        return replace(f, numerator=replace(numerator, constant=0)) if ratio and "skip" in traits else f

    def constraint(ratio):
        f = function(ratio)
        at = Fraction(value(f.numerator, inside), value(f.denominator, inside) or 1)
        lower = Fraction(math.floor(2 * at) - rng.randint(0, 5), 2)
        upper = Fraction(math.ceil(2 * at) + rng.randint(0, 5), 2)
        if "convex" in traits:
            return replace(f, lower=lower) if f.sense > 0 else replace(f, upper=upper)
        if "infeasible" in traits:
            lower = upper = upper + rng.choice([1, 3, Fraction(1, 2)])
            return replace(f, lower=lower, upper=upper)
        return replace(f, **rng.choice([{"lower": lower}, {"upper": upper}, {"lower": lower, "upper": upper}]))

    ratios = bool({"ratio", "signs", "skip"} & set(traits))
    # A continuous front has corners only where the objectives share their denominator.
    shared = denominator() if kind == "continuous" else None
    k = rng.choice([1, 2, 2, 2, 3] if kind != "mixed" else [2])
    objectives = [function(ratios and (i == 0 or shared or rng.random() < 0.5), shared) for i in range(k)]
    if "rays" in traits:
        # One more variable, which trades the first objective for the last without end.
        variables.append(Variable(0, None, False))
        for i, gain in (0, 1), (-1, -rng.randint(1, 9)):
            f = objectives[i]
            objectives[i] = replace(f, numerator=plus_term(f.numerator, gain * f.sense, n))
    constraints = [constraint(False) for _ in range(rng.randint(1, 3) + ("infeasible" in traits))]
    constraints += [constraint(True)] * ("limit" in traits)
    preferences = [function(rng.random() < 0.7)] * ("preference" in traits)
    if "whole" in traits:
        # One more continuous variable, which is fixed, tied to the others, or can be rounded.
        row = linear(*(rng.randint(-2, 2) for _ in range(n)), 1)
        way = rng.choice(["fixed", "tied", "roundable"])
        variables.append(Variable(*[Fraction(1, 2)] * 2, False) if way == "fixed" else Variable(-4, 4, False))
        constraints.append(Function(row, lower=1 if way == "tied" else None, upper=1))
        objectives[0] = replace(objectives[0], numerator=plus_term(objectives[0].numerator, 2, n))
    relax = rng.choice([Fraction(1, 10), Fraction(1, 2)]) if "relax" in traits else 0
    return Model(variables, objectives, constraints, preferences, relax, "skip" in traits)
