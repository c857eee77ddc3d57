"""`./dev test` runs these on PuLP 3 and on PuLP 4."""

import doctest
import gc
import itertools
import pickle
import random
import re
from fractions import Fraction

import paretio
import pulp
import pytest
from conftest import ROOT


@pytest.mark.parametrize("seed", range(30))
def test_the_front_is_that_of_a_brute_force_in_pulp(seed):
    draw = random.Random(seed)
    problem = pulp.LpProblem("plan", draw.choice([pulp.LpMaximize, pulp.LpMinimize]))
    x = [
        problem.add_variable("a", -1, 2, "Integer"),
        problem.add_variable("b b", cat="Binary"),
        problem.add_variable("c", 0, 3, "Integer"),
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
    x, free = problem.add_variable("x", 0, 2.5), problem.add_variable("free")
    problem.add_variable("unused")
    problem += x - free >= 1
    problem.writeLP(str(tmp_path / "plan.lp"))
    model = paretio.from_pulp(problem, maximize={"free": free})
    assert set(model.variables) == {"x", "free"}
    assert paretio.front(pickle.loads(pickle.dumps(model))).solutions[0].objectives == (1.5,)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        (lambda p, x: {"maximize": x + 1}, "takes a dict of expressions by name"),
        (lambda p, x: {"maximize": {"a": x <= 1}}, "'a': expected an expression"),
        (lambda p, x: {"minimize": {"a": (x, x, x)}}, "'a': a ratio is a pair"),
        (lambda p, x: {"minimize": {"a": x, "b": p.add_variable("x")}}, "'b': another variable is already named 'x'"),
    ],
)
def test_bad_input_names_its_place(keywords, message):
    problem = pulp.LpProblem()
    with pytest.raises(paretio.ModelError, match=message):
        paretio.from_pulp(problem, **keywords(problem, problem.add_variable("x")))


def test_a_misspelt_category_is_refused_where_pulp_keeps_it():
    problem = pulp.LpProblem()
    x = problem.add_variable("x", 0, 2.5, cat="integer")
    problem += -x
    if x.cat == "integer":
        with pytest.raises(paretio.ModelError, match="the category of 'x' is 'integer'"):
            paretio.from_pulp(problem)
    else:
        # PuLP 4 has made it continuous, and no trace of the word is left.
        assert paretio.front(paretio.from_pulp(problem)).solutions[0].x[x] == 2.5


def test_special_ordered_sets_are_refused():
    problem = pulp.LpProblem()
    members = {problem.add_variable("x", 0, 1): 1, problem.add_variable("y", 0, 1): 2}
    if hasattr(problem, "add_sos_group"):
        problem.add_sos_group(pulp._rustcore.SosKind.Sos1, "one", members)
    else:
        problem.sos1["one"] = members
    with pytest.raises(paretio.ModelError, match="special ordered sets"):
        paretio.from_pulp(problem)


def thirds():
    problem = pulp.LpProblem("thirds")
    x = problem.add_variable("x", 0, 10, "Integer")
    problem += 0.1 * 3 * x
    problem += x / 3 >= 1
    return paretio.from_pulp(problem), x


def test_what_pulp_has_computed_means_the_short_number():
    model, x = thirds()
    gc.collect()
    (solution,) = paretio.front(model).solutions
    model.load(solution)
    assert (x.value(), solution.objectives) == (3, (Fraction(9, 10),))
    assert paretio.front(model, exact=True).solutions[0].objectives == (4 * Fraction("0.30000000000000004"),)


def test_one_comparison_may_be_added_under_two_names():
    problem = pulp.LpProblem()
    row = problem.add_variable("x", 0) <= 4
    problem += row, "first"
    problem += row, "second"
    assert paretio.from_pulp(problem).evaluate({"x": 1}).slacks == {"first": 3, "second": 3}


@pytest.mark.parametrize(("page", "start"), [("python.md", "## PuLP"), ("recipes/location.md", "# Recipe")])
def test_the_examples_of_the_docs(page, start, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
    section = (ROOT / "docs" / page).read_text().partition(start)[2].partition("## Pyomo")[0]
    text = "\n".join(re.findall(r"^```pycon\n(.*?)^```", section, re.MULTILINE | re.DOTALL))
    sessions = doctest.DocTestParser().get_doctest(text, {"paretio": paretio}, page, page, 0)
    failed, attempted = doctest.DocTestRunner().run(sessions)
    assert attempted > 0
    assert failed == 0
