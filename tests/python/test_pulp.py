import itertools
import pickle
import random
from fractions import Fraction

import paretio
import pulp
import pytest

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")


@pytest.mark.parametrize("seed", range(30))
def test_the_front_is_that_of_a_brute_force_in_pulp(seed):
    draw = random.Random(seed)
    problem = pulp.LpProblem("plan", draw.choice([pulp.LpMaximize, pulp.LpMinimize]))
    x = [
        pulp.LpVariable("a", -1, 2, "Integer"),
        pulp.LpVariable("b b", cat="Binary"),
        pulp.LpVariable("c", 0, 3, "Integer"),
    ]

    def expression():
        return pulp.lpSum(draw.choice([-3, -1, 1, 2, 4]) / 4 * each for each in x) + draw.randint(-2, 2)

    problem += expression()
    problem += expression() <= 2, "cap"
    problem += expression() >= -2
    if seed % 3 == 0:
        problem += x[0] + x[2] == 2
    top, bottom, cost = expression(), x[2] + 1, expression()
    sign = 1 if problem.sense == pulp.LpMaximize else -1

    def point():
        return Fraction(problem.objective.value()), Fraction(top.value()) / int(bottom.value()), Fraction(cost.value())

    points = set()
    for values in itertools.product(range(-1, 3), range(2), range(4)):
        for variable, value in zip(x, values, strict=True):
            variable.varValue = value
        if problem.valid():
            points.add(point())
    front = {
        a
        for a in points
        if not any(a != b and sign * (b[0] - a[0]) >= 0 and b[1] >= a[1] and b[2] <= a[2] for b in points)
    }

    model = paretio.from_pulp(problem, maximize={"rate": (top, bottom)}, minimize={"cost": cost})
    result = paretio.front(model)
    assert [heading.name for heading in result.objectives] == ["objective", "rate", "cost"]
    assert {solution.objectives for solution in result.solutions} == front
    for solution in result.solutions:
        model.load(solution)
        assert problem.valid()
        assert point() == solution.objectives == model.evaluate({each: solution.x[each] for each in x}).objectives
        assert list(model.evaluate(solution).slacks)[:2] == ["cap", "_C1"]


def test_a_problem_without_an_objective_even_after_pulp_has_written_it(tmp_path):
    problem = pulp.LpProblem()
    x, free = pulp.LpVariable("x", 0, 2.5), pulp.LpVariable("free")
    problem += x - free >= 1
    problem.writeLP(tmp_path / "plan.lp")
    model = paretio.from_pulp(problem, maximize={"free": free})
    assert set(model.variables) == {"x", "free"}
    assert paretio.front(pickle.loads(pickle.dumps(model))).solutions[0].objectives == (1.5,)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        (lambda x: {"maximize": x + 1}, "takes a dict of expressions by name"),
        (lambda x: {"maximize": {"a": x <= 1}}, "'a': expected an expression"),
        (lambda x: {"minimize": {"a": (x, x, x)}}, "'a': a ratio is a pair"),
        (lambda x: {"minimize": {"a": x, "b": pulp.LpVariable("x")}}, "'b': another variable is already named 'x'"),
        (lambda x: {"minimize": {"a": pulp.LpVariable("y", cat="integer")}}, "the category of 'y' is 'integer'"),
    ],
)
def test_bad_input_names_its_place(keywords, message):
    with pytest.raises(paretio.ModelError, match=message):
        paretio.from_pulp(pulp.LpProblem(), **keywords(pulp.LpVariable("x")))
