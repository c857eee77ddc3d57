"""Plans that the user gives, and values by name."""

import copy
import itertools
import math
import pickle
import random
from fractions import Fraction

import paretio
import pytest
from conftest import ROOT


@pytest.mark.parametrize("seed", range(10))
def test_an_evaluation_agrees_with_plain_arithmetic(seed):
    draw = random.Random(seed)
    a, b, cap = draw.randint(1, 4), draw.randint(-3, 3), draw.randint(2, 6)
    model = paretio.Model()
    x, y = model.add_variable("x", integer=True, upper=3), model.add_variable("y", lower=-1)
    fixed = model.add_variable("fixed", lower=2, upper=2)
    model.add_constraint(a * x + b * y + fixed <= cap, "cap")
    model.add_constraint(paretio.maximum(abs(x - 2), y), lower=1, upper=2)
    model.add_constraint(x + y == 2, "sum")
    model.maximize(x / (y + 3), "rate")
    for u, v in itertools.product([0, Fraction(1, 2), 1, 3, 4], [-2, -1, 1, Fraction(3, 2)]):
        peak = max(abs(u - 2), v)
        slacks = {"cap": cap - a * u - b * v - 2, "constraint 2": min(peak - 1, 2 - peak), "sum": -abs(u + v - 2)}
        found = model.evaluate({x: u, "y": v})
        assert found.slacks == slacks
        assert found.objectives["rate"] == Fraction(u) / (v + 3)
        assert found.feasible == (min(slacks.values()) >= 0 and u in (0, 1, 3) and v >= -1)


def test_what_is_broken_is_named():
    model = paretio.parse("Max\n rate: x / y\nst\n mix: x / y <= 1\n low: x >= 1\nGeneral\n x\n")
    found = model.evaluate({"x": 0.5})
    assert found.broken == ("x", "mix", "low", "rate")
    assert (found.objectives, found.slacks["mix"]) == ((None,), -math.inf)
    with pytest.raises(paretio.ModelError, match="the nearest is 'x'"):
        model.evaluate({"X": 1})
    with pytest.raises(paretio.ModelError, match="gives 'x' twice"):
        model.evaluate({"x": 1, model.variables["x"]: 2})


def test_values_go_by_name_and_stay_tuples():
    model = paretio.read(ROOT / "examples" / "projects.lp")
    solution = paretio.best(model).solutions[0]
    for each in (solution, pickle.loads(pickle.dumps(solution)), copy.deepcopy(solution), model.evaluate(solution)):
        assert isinstance(each.objectives, tuple)
        assert each.objectives["jobs"] == each.objectives[1] == 181
        assert each.preferences["local_share"] == Fraction(93, 193)
        assert hash(each.objectives) == hash((Fraction(124, 99), 181, Fraction(93, 3500)))
    assert solution.value(model.objectives["payback"]) == Fraction(124, 99)
    assert paretio.ranges(model).nadir["jobs"] == 88
    with pytest.raises(KeyError, match="the nearest is 'jobs'"):
        solution.objectives["job"]
    with pytest.raises(TypeError, match="the nearest is 'time_limit'"):
        paretio.front(model, timelimit=1)
