import copy
import operator
import pickle
import random
from decimal import Decimal
from fractions import Fraction
from itertools import product

import numpy as np
import pandas as pd
import paretio
import pytest
import scipy.sparse
from conftest import ROOT
from paretio import ModelError


def points(model):
    return [solution.objectives for solution in paretio.front(model).solutions]


@pytest.fixture
def xy():
    model = paretio.Model()
    return model, model.add_variable("x", integer=True, upper=3), model.add_variable("y", integer=True, upper=3)


def random_recipe(draw):
    """A function that does the same arithmetic on expressions and on numbers."""
    steps = [
        (draw.randrange(7), draw.randrange(50), draw.randrange(50), draw.choice([-2, 3, Fraction(1, 3)]))
        for _ in range(12)
    ]

    def cook(values):
        made = list(values)
        for kind, first, second, number in steps:
            a, b = made[first % len(made)], made[second % len(made)]
            made.append([a + b, a - b, number * a, a / number, number - a, -a + number, sum([a, b, a])][kind])
        return made[-3:]

    return cook


@pytest.mark.parametrize("seed", range(60))
def test_operators_mean_what_they_do_on_numbers(seed):
    cook = random_recipe(random.Random(seed))
    model = paretio.Model()
    x = model.add_variables("x", 3, integer=True, upper=2)
    top, other, row = cook(x)
    limit = cook([Fraction(1)] * 3)[2]
    model.maximize(1 - 2 * (top / (x.sum() + 1)))
    model.minimize(other)
    model.add_constraint(limit >= row)
    feasible = set()
    for values in product(map(Fraction, range(3)), repeat=3):
        top, other, row = cook(values)
        if row <= limit:
            feasible.add((1 - 2 * top / (sum(values) + 1), other))
    front = {a for a in feasible if not any(b != a and b[0] >= a[0] and b[1] <= a[1] for b in feasible)}
    assert points(model) == sorted(front, reverse=True)


@pytest.mark.parametrize(
    ("number", "meant"),
    [
        (0.1, Fraction(1, 10)),
        (1e23, 10**23),
        (np.float32(0.1), Fraction(1, 10)),
        (np.float64(0.3), Fraction(3, 10)),
        (np.int8(100), 100),
        (np.uint64(2**64 - 1), 2**64 - 1),
        (Decimal("1e-30"), Fraction(1, 10**30)),
        (True, 1),
        (-(2**63), -(2**63)),
        pytest.param(Fraction(-(7**9000), 3**700), Fraction(-(7**9000), 3**700), id="long"),
    ],
)
def test_numbers_are_exact(number, meant):
    model = paretio.Model()
    model.maximize(number * model.add_variable("x", lower=3, upper=3))
    assert points(model) == [(3 * meant,)]


def test_a_long_sum_shares_one_list_and_changes_no_earlier_sum():
    model = paretio.Model()
    x = model.add_variables("x", 100_000, binary=True)
    sums = [x[0] + x[1]]
    for variable in x[2:]:
        sums.append(variable + sums[-1] if len(sums) % 2 else sums[-1] + variable)
    assert len({id(each._terms) for each in sums}) == 1
    assert str(sums[0] - 2 * x[5]) == "x[0] + x[1] - 2 x[5]"
    assert str(sums[1]) == "x[0] + x[1] + x[2]"
    doubled = x[0] + x[1]
    for _ in range(40):
        doubled += doubled
    assert str(doubled) == f"{2**40} x[0] + {2**40} x[1]"


@pytest.mark.parametrize(
    "matrix",
    [
        list,
        np.array,
        lambda rows: np.array(rows, np.float32),
        scipy.sparse.csr_array,
        scipy.sparse.coo_matrix,
        scipy.sparse.lil_array,
        pd.DataFrame,
    ],
)
def test_matrices(matrix):
    model = paretio.Model()
    x = model.add_variables("x", "ab", upper=[np.inf, 5])
    rows = matrix([[0.1, 0.2], [1, 0]])
    # A data frame keeps @ for itself.
    model.add_constraint(
        (x @ rows.T.set_axis(["a", "b"]) if matrix is pd.DataFrame else rows @ x) <= np.array([0.4, 3])
    )
    model.add_constraint(x - 1 >= [-np.inf, -1])
    model.maximize(np.array([1, 0]) @ x)
    model.maximize(x @ [0, 2])
    assert points(model) == [(3, 1), (0, 4)]


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda m, x, y: x * (y + 1), "product of 'x' and 'y \\+ 1'"),
        (lambda m, x, y: x**2, "power"),
        (lambda m, x, y: x / y + y / x, "a sum of a ratio and another ratio"),
        (lambda m, x, y: x + y / x, "a sum of a ratio and a variable"),
        (lambda m, x, y: x / y <= x, "only with a number"),
        (lambda m, x, y: x / (y + 1) - x / (2 * y + 1), "'y \\+ 1' is no multiple of '2 y \\+ 1'"),
        (lambda m, x, y: x / y <= y / x, "same denominator"),
        (lambda m, x, y: x / (y - y), "divides by zero"),
        (lambda m, x, y: float("nan") * x, "finite numbers, and this is nan"),
        (lambda m, x, y: x <= float("inf"), "finite"),
        (lambda m, x, y: x + "1", "expected a number"),
        (lambda m, x, y: np.ones(2) * x, "shape \\(2,\\)"),
        (lambda m, x, y: np.ones((2, 3)) @ paretio.Vector([x, y]), "shape \\(2, 3\\)"),
        (lambda m, x, y: scipy.sparse.eye(3) @ paretio.Vector([x, y]), "shape \\(3, 3\\)"),
        (lambda m, x, y: np.array([1, np.nan]) @ paretio.Vector([x, y]), "nan"),
        (lambda m, x, y: paretio.Vector([x, y]) <= [1, 2, 3], "found 3"),
        (lambda m, x, y: x + paretio.Model().add_variable("x"), "different models"),
        (lambda m, x, y: paretio.Model().maximize(x), "another model"),
        (lambda m, x, y: 0 <= x <= 1, "lower=a, upper=b"),
        (lambda m, x, y: 0 <= paretio.Vector([x, y]) <= 1, "chained"),
        (lambda m, x, y: m.add_constraint(x == y == 3), "chained"),
        (lambda m, x, y: np.ones(2).dot(paretio.Vector([x, y])), "write c @ x"),
        (lambda m, x, y: {1: 5} @ paretio.Vector([x, y]), "no value for the key 0"),
        (lambda m, x, y: x < 1, "strict"),
        (lambda m, x, y: m.add_constraint(True), "expected a comparison"),
        (lambda m, x, y: m.add_constraint([x <= 1, y]), "expected a comparison"),
        (lambda m, x, y: m.maximize(x <= 1), "expected one expression"),
        (lambda m, x, y: m.add_variable("x"), "already named"),
        (lambda m, x, y: m.add_variable("\ud800"), "Unicode"),
        (lambda m, x, y: m.add_variables("w", 2, upper=[1, np.nan]), "nan"),
        (lambda m, x, y: paretio.front(m), "no objective"),
        (lambda m, x, y: paretio.check(m, {"X1": 1, "xx": 2}), "no variable 'X1'"),
        (lambda m, x, y: paretio.parse("Max\n x * y"), "<text>:2:"),
        (lambda m, x, y: paretio.read("missing-\udcff.lp"), "missing-"),
    ],
)
def test_mistakes_raise_where_they_are_made(xy, mistake, message):
    with pytest.raises(ModelError, match=message):
        mistake(*xy)
    assert repr(xy[0]) == "<Model: 2 variables, 0 objectives, 0 preferences, 0 constraints>"


def test_keys_and_labels_count_before_positions():
    model = paretio.Model()
    y = model.add_variables("y", [2, 1], upper={1: 10, 2: 20})
    assert y[1].name == "y[1]"
    for product_of in ({1: 3, 2: 5} @ y, y @ pd.Series({1: 3, 2: 5}), np.dot([5, 3], y), np.sum(y * {1: 3, 2: 5})):
        assert str(product_of) == "5 y[2] + 3 y[1]"
    model.maximize(y[1])
    assert points(model) == [(10,)]


@pytest.mark.parametrize("compare", [operator.le, operator.ge, operator.eq])
@pytest.mark.parametrize("sign", [1, -1])
def test_ratios_over_one_denominator_add_and_compare(xy, compare, sign):
    def parts(x, y):
        d = sign * (x + 2 * y + 1)
        total = sum([x / d, (y + 1) / (d * -3), 2]) - y / (d / 7) + x * (2 / d)
        return total, compare(x / d, -2 * y / (-2 * d))

    model, x, y = xy
    total, row = parts(x, y)
    model.maximize(total)
    model.maximize(x + y)
    model.add_constraint(row)
    feasible = {(parts(*v)[0], sum(v)) for v in product(map(Fraction, range(4)), repeat=2) if parts(*v)[1]}
    front = {a for a in feasible if not any(b != a and b[0] >= a[0] and b[1] >= a[1] for b in feasible)}
    assert points(model) == sorted(front, reverse=True)


def test_ratios_that_cancel_leave_a_number(xy):
    model, x, y = xy
    model.maximize(x / (y + 1) - 2 * x / (2 * y + 2) + 5)
    model.add_constraint(x / (y + 1) <= x / (y + 1))
    assert points(model) == [(5,)]


def test_a_model_from_a_file_can_be_built_on_and_copied():
    model = paretio.read(ROOT / "examples" / "workshop.lp")
    variant = copy.copy(model)
    variant.add_constraint(variant.objectives["margin"] >= 1.1)
    assert (len(points(model)), len(points(variant))) == (9, 4)


def test_a_name_serves_one_constraint(xy):
    model, x, y = xy
    model.add_constraint(x <= 2, "cap")
    model.add_constraint([x >= 0], "cap")
    again = [
        lambda m: m.add_constraint(m.variables["y"] <= 1, "cap"),
        lambda m: m.add_constraint([m.variables["y"] <= 1] * 2, "cap"),
        lambda m: m.add_constraint(pd.Series([m.variables["y"] <= 1] * 2, index=["a", "a"]), "other"),
    ]
    for mistake, each in product(again, [model, copy.copy(model), pickle.loads(pickle.dumps(model))]):
        with pytest.raises(ModelError, match="another constraint is already named"):
            mistake(each)
        assert list(each.evaluate({}).slacks) == ["cap", "cap[0]"]
    model.add_constraint({"a": y <= 1}, "other")
    assert model.evaluate({}).slacks["other[a]"] == 1


def test_a_file_may_give_two_constraints_one_name():
    model = paretio.parse("Max\n x + y\nst\n cap: x <= 1\n cap: y <= 2\nEnd")
    assert points(model) == [(3,)]
    with pytest.raises(ModelError, match="already named 'cap'"):
        model.add_constraint(model.variables["x"] <= 3, "cap")


def test_the_keywords_of_read_and_parse(tmp_path):
    text = "Max\n zysk: łódź\n b: y\n c: - y\nst\n łódź + y <= 2\nEnd\n"
    (tmp_path / "plan.lp").write_text(text, encoding="cp1250")
    (tmp_path / "point.txt").write_text("łódź=2", encoding="cp1250")
    with pytest.raises(ModelError, match="encoding="):
        paretio.read(tmp_path / "plan.lp")
    model = paretio.read(tmp_path / "plan.lp", encoding="cp1250", objectives=["b", "zysk"])
    assert model.evaluate(tmp_path / "point.txt").objectives == (0, 2)
    assert list(paretio.parse(text.encode("cp1250"), encoding="cp1250", objectives="c,b").objectives) == ["c", "b"]
    assert list(paretio.parse(f"\\ENCODING=ISO-8859-1\n{text}").variables) == ["łódź", "y"]


def test_a_pickle_keeps_a_model_with_its_variables(xy):
    model, x, y = pickle.loads(pickle.dumps(xy))
    model.maximize(x / (y + 1))
    assert paretio.front(model).solutions[0].x[x] == 3


@pytest.mark.parametrize("version", [1, 2, 3, 4])
def test_stored_pickles_open(version):
    model, variable, result = pickle.loads((ROOT / "tests" / "python" / "stored" / f"{version}.pickle").read_bytes())
    again = paretio.front(model)
    assert (result.solutions, result.faces) == (again.solutions, again.faces)
    assert result.solutions[0].x[variable] == 45
    assert result.to_csv() == again.to_csv()
    assert result.solutions[0].objectives["water"] == Fraction(439, 94)
    assert ('"constraints":{' in result.to_html()) == (version >= 3)
