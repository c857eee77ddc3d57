import random
from fractions import Fraction

import paretio
import pyomo.environ as pyo
import pytest

DEPTH = 100_000


@pytest.fixture
def shop():
    model = pyo.ConcreteModel()
    model.x = pyo.Var(domain=pyo.Integers, bounds=(0, 3))
    model.y = pyo.Var(domain=pyo.Integers, bounds=(0, 3))
    model.two = pyo.Param(mutable=True, initialize=2)
    return model


def chain(model, depth, first, step):
    """The last of so many named expressions, each made from the one before."""
    model.link = pyo.Expression(range(depth))
    for i in range(depth):
        model.link[i] = step(model.link[i - 1], i) if i else first
    return model.link[depth - 1]


def translated(model, expression):
    model.goal = pyo.Objective(expr=expression)
    return paretio.from_pyomo(model).objectives["goal"]


def test_a_plain_sum_makes_no_expression_for_each_term(shop, monkeypatch):
    shop.z = pyo.Var(range(3))
    shop.z[2].fix(5)
    monkeypatch.setattr("paretio._pyomo_expressions._product", None)
    terms = [3 * shop.x, 0.5 * shop.y, shop.two * shop.z[0], shop.z[1], 4 * shop.z[2], shop.x, shop.two, 1]
    assert str(translated(shop, sum(terms))) == "4 x + 1/2 y + 2 z[0] + z[1] + 23"


def test_a_long_chain_with_a_new_variable_in_each_link(shop):
    shop.z = pyo.Var(range(DEPTH))
    goal = translated(shop, chain(shop, DEPTH, shop.z[0], lambda last, i: shop.z[i] - last))
    terms = {goal._scope.names[index]: value for index, value in goal._affine()[0]}
    assert terms == {f"z[{i}]": 1 if i % 2 else -1 for i in range(DEPTH)}


@pytest.mark.parametrize(
    ("step", "text"),
    [
        (lambda m, last: last, "x"),
        (lambda m, last: last + m.x, "5000 x"),
        (lambda m, last: (last + last) / m.two + 1, "x + 4999"),
        (lambda m, last: m.two * last - last**1, "x"),
    ],
)
def test_chains_may_share_their_links(shop, step, text):
    assert str(translated(shop, chain(shop, 5000, shop.x, lambda last, _: step(shop, last)))) == text


def test_deep_numbers_in_functions_and_limits(shop):
    shop.y.fix(3)
    three = chain(shop, 5000, shop.y, lambda last, _: abs(last + last) / 2)
    shop.row = pyo.Constraint(expr=pyo.inequality(three - 2, shop.x, three - 1))
    shop.goal = pyo.Objective(expr=pyo.floor(three / 2) * shop.x)
    shop.other = pyo.Objective(expr=pyo.Expr_if(three >= 2, -shop.x, shop.x))
    assert [each.objectives for each in paretio.front(paretio.from_pyomo(shop)).solutions] == [(1, -1), (2, -2)]


def test_a_deep_expression_that_is_refused_is_named(shop):
    with pytest.raises(paretio.ModelError, match=r"'goal': 'sin\(...\)' is neither"):
        translated(shop, pyo.sin(chain(shop, 5000, shop.x, lambda last, _: last + last)))


def test_a_circle_of_expressions_is_refused(shop):
    shop.loop = pyo.Expression(expr=shop.x)
    shop.loop.set_value(shop.loop + 1)
    with pytest.raises(paretio.ModelError, match="in terms of itself"):
        translated(shop, shop.loop)


@pytest.mark.parametrize("seed", range(20))
def test_shared_expressions_have_the_values_of_their_arithmetic(shop, seed):
    draw = random.Random(seed)
    shop.link = pyo.Expression(range(200))
    made = [(shop.x, Fraction(2)), (shop.y, Fraction(3))]
    for i in range(200):
        (a, p), (b, q), k = made[-1], draw.choice(made), draw.choice([-3, 2, 5])
        shop.link[i], value = draw.choice([(a + b, p + q), (k * a - b, k * p - q), (a / shop.two + k, p / 2 + k)])
        made.append((shop.link[i], value))
    asked = draw.sample(made[2:], 10)
    shop.goals = pyo.Objective(range(10), rule=lambda _, i: asked[i][0] + 0 * shop.two * (shop.x + shop.y))
    shop.rows = pyo.Constraint(range(2), rule=lambda _, i: made[i][0] == i + 2)
    assert paretio.front(paretio.from_pyomo(shop)).solutions[0].objectives == tuple(value for _, value in asked)


def test_ratios_over_one_denominator(shop):
    x, y = shop.x, shop.y
    shop.total = pyo.Expression(expr=x + y + 1)
    shop.row = pyo.Constraint(expr=x / shop.total <= y / (x + y + 1))
    shop.goal = pyo.Objective(expr=3 * x / shop.total - y / (2 * x + 2 * y + 2) + x * shop.total**-1 + 1, sense=-1)
    (solution,) = paretio.front(paretio.from_pyomo(shop)).solutions
    assert (solution.objectives, dict(solution.x)) == ((Fraction(5, 2),), {"x": 3, "y": 3})
    shop.other = pyo.Objective(expr=x / shop.total + y / (x + 1))
    with pytest.raises(paretio.ModelError, match=r"'other'.*one denominator"):
        paretio.from_pyomo(shop)


def test_a_long_chain_of_ratios(shop):
    shop.z = pyo.Var(range(20_000))
    shop.total = pyo.Expression(expr=sum(shop.z.values()))
    goal = translated(shop, chain(shop, 20_000, shop.z[0] / shop.total, lambda r, i: r + 2 * shop.z[i] / shop.total))
    assert sorted(goal.numerator._affine()[0]) == [(i, 2 if i else 1) for i in range(20_000)]
