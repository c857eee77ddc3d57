"""A computed float means the short number next to it, and with `exact` its digits as written."""

import copy
import os
import pickle
import random
import shutil
import subprocess
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import paretio
import pyomo.environ as pyo
import pytest
import scipy.sparse
import stored_models
from conftest import ROOT
from paretio import ModelError

STORED = ROOT / "tests" / "python" / "stored"
THIRD, TENTHS = Fraction("0.3333333333333333"), Fraction("0.30000000000000004")
MEANINGS = {1 / 3: Fraction(1, 3), 0.1 * 3: Fraction(3, 10), 1 - 2**-53: 1, -1.1 * 1.1: Fraction(-121, 100), 0.3: None}


def points(model, **options):
    return [solution.objectives for solution in paretio.front(model, **options).solutions]


@pytest.mark.parametrize(
    ("number", "meant"),
    [
        (0.1 * 3, Fraction(3, 10)),
        (np.float64(100) / 7, Fraction(100, 7)),
        (np.array(-2 / 3), Fraction(-2, 3)),
        (4.35 * 100, 435),
        (2**0.5, None),
        (0.333333333333, None),
        (np.float32(1 / 3), None),
        (Decimal("0.3333333333333333"), None),
        (THIRD, None),
    ],
)
def test_only_computed_floats_are_shortened(number, meant):
    model = paretio.Model()
    model.maximize(number * model.add_variable("x", upper=1, lower=1))
    written = Fraction(str(number))
    assert (points(model), points(model, exact=True)) == ([(meant or written,)], [(written,)])


def cooked(seed, number):
    """A model from random arithmetic, in which `number` gives what stands for each float."""
    draw = random.Random(seed)
    model = paretio.Model()
    x = model.add_variables("x", 3, lower=[1, 2, number(1 / 3)], upper=[1, 2, number(1 / 3)])
    made = [*x, x[0] + x[1]]
    for _ in range(14):
        a, b = draw.choice(made), draw.choice(made)
        j, k = (number(draw.choice(list(MEANINGS))) for _ in range(2))
        steps = [
            lambda a, b, j, k: j * a - k * a + b,
            lambda a, b, j, k: a / j + k,
            lambda a, b, j, k: k - a * j * k,
            lambda a, b, j, k: made[3] + j * x[2],
            lambda a, b, j, k: [j, k] @ paretio.Vector([a, b]),
            lambda a, b, j, k: paretio.maximum(j, k) * a + paretio.minimum(a, b, k),
        ]
        made.append(draw.choice(steps)(a, b, j, k))
    for each in made[4:]:
        model.maximize(each)
    below = x.sum() + number(1 / 3)
    model.minimize(made[-1] / below + made[-2] / (below * number(1 - 2**-53)) + number(0.1 * 3))
    return model


@pytest.mark.parametrize("seed", range(25))
@pytest.mark.parametrize("exact", [False, True])
def test_each_float_is_read_before_any_arithmetic(seed, exact):
    fractions = cooked(seed, lambda value: (not exact and MEANINGS[value]) or Fraction(str(value)))
    floats = pickle.loads(pickle.dumps(cooked(seed, float)))
    assert floats.evaluate({}, exact=exact) == fractions.evaluate({})
    assert points(floats, exact=exact) == [fractions.evaluate({}).objectives]


def by_matrix(matrix):
    model = paretio.Model()
    x = model.add_variables("x", 1, integer=True, upper=10)
    model.add_constraint(x @ matrix([[1 / 3]]) >= 1)
    model.minimize(x[0])
    return model


def by_bound():
    model = paretio.Model()
    model.minimize(model.add_variable("x", integer=True, lower=0.1 * 3 * 10, upper=10))
    return model


def by_pyomo():
    shop = pyo.ConcreteModel()
    shop.x = pyo.Var(domain=pyo.Integers, bounds=(0, 10))
    shop.row = pyo.Constraint(expr=shop.x / 3 >= 1)
    shop.goal = pyo.Objective(expr=shop.x)
    return paretio.from_pyomo(shop)


THIRDS = "Min\n x\nst\n 0.3333333333333333 x >= 1\nBounds\n x <= 10\nGeneral\n x\nEnd\n"


@pytest.mark.parametrize(
    "make",
    [
        *(lambda each=each: by_matrix(each) for each in (list, np.array, pd.DataFrame, scipy.sparse.csr_array)),
        by_bound,
        by_pyomo,
        lambda: paretio.parse(THIRDS),
    ],
)
def test_three_thirds_are_one(make, tmp_path):
    for model in (make(), copy.copy(make()), copy.deepcopy(make())):
        assert (points(model), points(model, exact=True)) == ([(3,)], [(4,)])
    three = dict.fromkeys(model.variables, 3)
    assert (model.evaluate(three).feasible, model.evaluate(three, exact=True).feasible) == (True, False)
    for exact in (False, True):
        model.write(tmp_path / "model.lp", exact=exact)
        assert points(paretio.read(tmp_path / "model.lp", exact=exact)) == [(3 + exact,)]


def test_a_model_that_is_read_exactly_stays_so():
    model = pickle.loads(pickle.dumps(copy.copy(paretio.parse(THIRDS, exact=True))))
    model.maximize((0.1 * 3) * model.variables["x"])
    assert points(model)[0] == (4, 4 * TENTHS)


def test_a_table_has_both_readings():
    model = paretio.from_table(pd.DataFrame({"name": ["a"], "value": [0.1 * 3]}), maximize="value")
    assert (points(model), points(model, exact=True)) == ([(Fraction(3, 10),)], [(TENTHS,)])


def test_expressions_of_a_file_keep_both_readings():
    model = paretio.parse("Max\n a: 0.30000000000000004 x\nBounds\n x <= 1\nEnd")
    tripled = 3 * model.objectives["a"]
    model.maximize(tripled)
    for exact, value in [(False, Fraction(9, 10)), (True, 3 * TENTHS)]:
        (solution,) = paretio.front(model, exact=exact).solutions
        assert solution.objectives[1] == solution.value(tripled) == value


@pytest.fixture
def line():
    model = paretio.Model()
    x, y = model.add_variable("x"), model.add_variable("y")
    model.add_constraint(x + y == 1)
    model.maximize(x, "a")
    model.maximize(y, "b")
    return model, x


@pytest.mark.filterwarnings("error")
def test_points_and_starts(line):
    model, _ = line
    point = {"x": 1 / 3, "y": 2 / 3}
    assert paretio.check(model, point).checked.objectives == (Fraction(1, 3), Fraction(2, 3))
    assert paretio.front(model, start=point).status == "complete"
    assert model.evaluate(point).feasible
    assert model.evaluate(point, exact=True).objectives == (THIRD, 2 * THIRD)
    with pytest.raises(ModelError, match=r"infeasible(.|\n)*relax="):
        paretio.check(model, point, exact=True)


@pytest.mark.parametrize("exact", [False, True])
def test_the_keywords_of_a_question(line, exact):
    def first(**options):
        return paretio.best(model, exact=exact, **options).solutions[0].objectives[0]

    model, x = line
    third = THIRD if exact else Fraction(1, 3)
    assert first(priority=["a"], subject_to=x <= 1 / 3) == third
    assert first(priority=["a", "b"], allow={"a": 1 / 3}) == 1 - third
    assert first(target={"a": 1 / 3, "b": 1 - third}) == third
    assert first(weights={"a": 0.1 * 3, "b": (TENTHS + Fraction(3, 10)) / 2}) == int(exact)
    assert paretio.front(model, exact=exact, relax=1 / 3).relax == third


def test_denominators_that_agree_only_as_short_numbers():
    model = paretio.Model()
    x = model.add_variable("x", integer=True, upper=1)
    model.maximize(x / (0.1 * 3 * x + 1) + x / (0.3 * x + 1))
    assert points(model) == [(Fraction(20, 13),)]
    with pytest.raises(ModelError, match="with every digit as written, the denominators"):
        paretio.front(model, exact=True)
    with pytest.raises(ModelError, match="divides by zero"):
        x / (0 * x + 0.1 * 3 - 0.3)


def test_a_pipe_gives_both_readings(tmp_path):
    os.mkfifo(tmp_path / "pipe.lp")
    with subprocess.Popen(["sh", "-c", 'printf %s "$0" > pipe.lp', THIRDS], cwd=tmp_path):
        model = paretio.read(tmp_path / "pipe.lp")
    assert (points(model), points(model, exact=True)) == ([(3,)], [(4,)])


def test_a_file_that_has_no_exact_reading():
    model = paretio.parse("Max\n x / (0.30000000000000004 - 0.300000000000000040)\nBinary\n x\nEnd")
    assert points(model) == [(0,)]
    with pytest.raises(ModelError, match="with every digit as written"):
        paretio.front(model, exact=True)


@pytest.mark.parametrize("origin", ["built", "read"])
def test_what_was_stored_for_the_digits_as_written_opens(origin, tmp_path):
    model = getattr(stored_models, origin)()
    expected = points(model, exact=True)
    assert expected[-1] == (4 * TENTHS, -4) != points(model)[-1]
    checkpoint = shutil.copy(STORED / f"{origin}.checkpoint", tmp_path)
    assert points(model, checkpoint=checkpoint) == expected
    assert [each.objectives for each in paretio.verify(model, STORED / f"{origin}.proof").solutions] == expected
    with pytest.raises(ModelError, match="the certificate fails") as error:
        paretio.verify(model, STORED / f"{origin}.proof", subject_to=iter(["gain <= 2"]))
    assert type(error.value) is ModelError


@pytest.mark.parametrize("exact", [False, True])
def test_a_new_certificate_is_checked_in_its_own_reading(exact, tmp_path):
    model = stored_models.built()
    found = points(model, certificate=tmp_path / "front.proof", exact=exact)
    for options in ({}, {"exact": exact}):
        assert [
            each.objectives for each in paretio.verify(model, tmp_path / "front.proof", **options).solutions
        ] == found


def test_an_older_pickle_keeps_its_digits_and_a_name_used_twice():
    model, used, result = pickle.loads((STORED / "3-floats.pickle").read_bytes())
    assert points(model, exact=True) == [each.objectives for each in result.solutions]
    assert model.evaluate({"x[a]": 4}).objectives == (4 * TENTHS, -4)
    assert list(model.evaluate({}).slacks)[-1] == "twice"
    assert [str(each) for each in used <= {"time": 2, "wood": 1}] == ["x[a] <= 1", "x[b] <= 2"]
    assert '"constraints":{' in result.to_html()


def test_a_stored_pickle_keeps_both_readings():
    model = pickle.loads((STORED / "4-floats.pickle").read_bytes())
    assert (points(model)[-1], points(model, exact=True)[-1]) == ((Fraction(9, 10), -3), (4 * TENTHS, -4))
