import itertools
import operator
import pickle

import numpy as np
import pandas as pd
import paretio
import pytest
from paretio import ModelError

pytestmark = pytest.mark.filterwarnings("error")

USES = pd.DataFrame({"wood": [2, 3], "time": [5, 7]}, index=["b", "a"])
STOCK = pd.Series({"time": 20, "glue": 1, "wood": 10})
BY_LABEL = ["3 x[a] + 2 x[b]", "7 x[a] + 5 x[b]"]


def vector(keys="ab", name="x"):
    return paretio.Model().add_variables(name, keys)


def texts(items):
    return list(map(str, items))


def limits(rows):
    return [row.upper for row in rows]


@pytest.mark.parametrize(
    "multiply",
    [
        lambda x: x @ USES,
        lambda x: np.dot(x, USES),
        lambda x: np.dot(USES.T, x),
        lambda x: x @ pd.concat([USES, pd.DataFrame({"wood": [np.nan], "time": [1]}, index=["c"])]),
        lambda x: x @ USES.to_dict("index"),
        lambda x: x @ {"b": pd.Series({"time": 5, "wood": 2}), "a": USES.loc["a"]},
        lambda x: pickle.loads(pickle.dumps(x @ USES)),
    ],
)
def test_a_product_matches_by_label_and_keeps_the_other_labels(multiply):
    used = multiply(vector())
    assert texts(used) == texts([used["wood"], used["time"]]) == BY_LABEL
    assert limits(used <= STOCK) == limits(used <= dict(STOCK)) == limits(operator.ge(STOCK, used)) == [10, 20]
    assert limits(2 * used[::-1] - 1 <= STOCK) == [20, 10]
    assert limits(used <= [10, 20]) == limits(used <= np.array([10, 20])) == [10, 20]
    with pytest.raises(KeyError, match="0 is none of the labels"):
        used[0]
    assert str(used @ STOCK) == "170 x[a] + 120 x[b]"


def test_rows_in_lists_and_dicts():
    x = vector()
    assert texts([USES["wood"], dict(USES["time"])] @ x) == texts(x @ {"b": [2, 5], "a": [3, 7]}) == BY_LABEL


def test_each_column_keeps_its_type():
    frame = pd.DataFrame({"big": [2**60 + 1], "narrow": np.float32([0.1]), "wide": [0.5]})
    assert texts(vector(1) @ frame) == [f"{2**60 + 1} x[0]", "1/10 x[0]", "1/2 x[0]"]


def test_bounds_limits_and_other_vectors():
    model = paretio.Model()
    x = model.add_variables("x", "ab", integer=True, upper=USES["wood"])
    slack = model.add_variables("s", ["time", "wood"], binary=True)
    counted = model.add_variables("c", 2, binary=True)
    assert texts(x @ USES + slack) == [f"{BY_LABEL[0]} + s[wood]", f"{BY_LABEL[1]} + s[time]"]
    assert str((slack + x @ USES)["wood"]) == f"{BY_LABEL[0]} + s[wood]"
    assert limits(counted + x @ USES <= STOCK) == [10, 20]
    assert texts(x[1:] @ USES) == ["2 x[b]", "5 x[b]"]
    model.add_constraint(x @ USES, upper=STOCK)
    model.add_constraint(pd.Series({"b": x["b"], "a": x["a"]}), upper=pd.Series({"a": 2, "b": 1}))
    model.maximize(x["a"], "a")
    model.maximize(x["b"], "b")
    assert [each.objectives for each in paretio.front(model).solutions] == [(2, 1)]


@pytest.mark.parametrize("index", [None, ["b", "a"], ["a", "a"], [7, 3]])
def test_a_counted_vector_goes_by_position(index):
    x, costs = vector(2), pd.DataFrame({"cost": [2, 3]}, index=index)
    assert texts(x @ costs) == texts([x @ costs["cost"]]) == ["2 x[0] + 3 x[1]"]


@pytest.mark.parametrize(
    ("keys", "index", "remedy"),
    [
        ("ab", None, "key 'a' among the labels .0, 1.. Give pandas the labels with set_index"),
        ([1, 2], None, "key 2 .* set_index"),
        (range(2), ["b", "a"], "key 0 .* the same labels"),
        ("ab", ["p", "q"], "key 'a' .* the same labels"),
        ("ab", ["a", "q"], "key 'b' .* the same labels"),
        ([1, 2], [2, 5], "key 1 .* the same labels"),
        (2, [1, 0], "another order.*sort_index"),
    ],
)
@pytest.mark.parametrize(
    "use",
    [
        lambda x, frame: x @ frame,
        lambda x, frame: x @ frame["cost"],
        lambda x, frame: x <= frame["cost"],
        lambda x, frame: paretio.maximum(x, frame["cost"]),
    ],
)
def test_labels_that_do_not_fit_are_refused(keys, index, remedy, use):
    with pytest.raises(ModelError, match=f"{remedy}.*to_numpy"):
        use(vector(keys), pd.DataFrame({"cost": [2, 3]}, index=index))


def test_whole_numbers_as_labels():
    years = pd.DataFrame({"cost": [2, 3]}, index=pd.RangeIndex(2030, 2032))
    assert texts(vector([2031, 2030]) @ years) == ["3 x[2031] + 2 x[2030]"]
    assert texts(vector([1, 0]) @ years.reset_index(drop=True)) == ["3 x[1] + 2 x[0]"]
    assert str(vector([2, 1]) @ pd.Series([5, 6, 7])) == "7 x[2] + 6 x[1]"
    assert str((vector(["cost"]) @ years.T)[2031]) == "3 x[cost]"
    swapped = vector(["cost"]) @ years.set_axis([1, 0]).T
    assert str(swapped[0]) == "3 x[cost]"
    assert limits(swapped <= {0: 5, 1: 6}) == [6, 5]


def test_counted_vectors_and_their_slices():
    x, shuffled = vector(3), pd.Series([5, 6, 7], index=[2, 1, 0])
    with pytest.raises(ModelError, match="another order"):
        paretio.Model().add_variables("y", 3, upper=shuffled)
    assert limits(x[::-1] <= shuffled) == limits(x <= shuffled.to_numpy()) == [5, 6, 7]
    assert limits(x <= shuffled.sort_index()) == [7, 6, 5]
    assert texts(x[1:] - x[:-1]) == ["x[1] - x[0]", "x[2] - x[1]"]
    assert limits(x[1:] <= {2: 9, 1: 8}) == limits(x[1:] <= {0: 7, 1: 8, 2: 9}) == [8, 9]


def test_labels_may_repeat_where_both_sides_have_the_same():
    rows = pd.concat([USES.T, USES.T + 1]).assign(stock=[1, 2, 3, 4])
    assert limits(vector() @ rows[["a", "b"]].T <= rows["stock"]) == [1, 2, 3, 4]


@pytest.mark.parametrize(
    ("rows", "names"),
    [
        (lambda x, c: x <= 1, ["a", "b"]),
        (lambda x, c: x @ USES <= STOCK, ["wood", "time"]),
        (lambda x, c: x[1:] == 1, ["b"]),
        (lambda x, c: c + x >= 0, ["a", "b"]),
        (lambda x, c: c <= x, ["a", "b"]),
        (lambda x, c: np.eye(2) @ c <= USES["wood"], ["b", "a"]),
        (lambda x, c: c <= {1: 5, 0: 6}, ["0", "1"]),
        (lambda x, c: c[1:] <= 1, ["1"]),
        (lambda x, c: {"low": c[0] >= 1, "high": c[0] <= 2}, ["low", "high"]),
        (lambda x, c: pd.Series({"low": c[0] >= 1}), ["low"]),
        (lambda x, c: (each <= 1 for each in x), ["0", "1"]),
    ],
)
def test_constraints_keep_their_labels_in_their_names(rows, names):
    model = paretio.Model()
    x = model.add_variables("x", "ab")
    model.add_constraint(rows(x, model.add_variables("c", 2)), "row")
    model.add_constraint(x @ USES, "limit", upper=STOCK)
    assert list(model.evaluate({}).slacks) == [*(f"row[{name}]" for name in names), "limit[wood]", "limit[time]"]


def test_maximum_and_minimum_work_by_element():
    model = paretio.Model()
    x, y = model.add_variables("x", "ab", lower=-5), model.add_variables("y", "ba")
    counted, grid = model.add_variables("c", 2), model.add_variables("g", "ab", 3)
    assert texts(paretio.maximum(x, 0)) == ["max(x[a], 0)", "max(x[b], 0)"]
    assert texts(paretio.minimum(1, x, y)) == ["min(1, x[a], y[a])", "min(1, x[b], y[b])"]
    assert str(paretio.maximum(counted, x, USES["wood"])["a"]) == "max(c[0], x[a], 3)"
    assert str(paretio.maximum(counted[0], USES["wood"])["b"]) == "max(c[0], 2)"
    assert texts(paretio.maximum([*x], iter([1, 2]))) == ["max(x[a], 1)", "max(x[b], 2)"]
    assert str(paretio.maximum(y, grid)["b", 2]) == "max(y[b], g[b,2])"
    for alone in (x, [*x], iter(x), dict(zip("pq", x, strict=True))):
        assert str(paretio.maximum(alone)) == "max(x[a], x[b])"
    model.add_constraint(x == {"b": -2, "a": 3})
    model.minimize(paretio.maximum(x, 1).sum())
    assert paretio.front(model).solutions[0].objectives == (4,)


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda x: x @ pd.Series([1, 2, 3], index=[*"aba"]), "label 'a' repeats"),
        (lambda x: x <= pd.Series([1, 2], index=[*"bb"]), "label 'b' repeats"),
        (lambda x: x @ USES.set_axis([*"aa"]), "label 'a' repeats"),
        (lambda x: x @ pd.concat([USES, USES]), "label 'a' repeats"),
        (lambda x: x @ USES.set_axis(["wood", "wood"], axis=1) <= STOCK, "label 'wood' repeats"),
        (lambda x: x @ USES.set_axis([*"bc"]), "no value for the key 'a'"),
        (lambda x: x @ USES[:1], "no value for the key 'a'"),
        (lambda x: x @ USES <= STOCK[:2], "no value for the key 'wood'"),
        (lambda x: x * pd.Series({"a": 1, "c": 2}), "no value for the key 'b'"),
        (lambda x: x @ pd.DataFrame(np.ones((3, 2))), "no value for the key 'a'"),
        (lambda x: vector(2) @ pd.DataFrame(np.ones((3, 2))), r"shape \(3, 2\)"),
        (lambda x: x @ USES <= {0: 1, 1: 2}, "no value for the key 'wood'"),
        (lambda x: x @ USES <= x, "no value for the key 'wood'"),
        (lambda x: (x @ USES.set_axis(["wood", "wood"], axis=1))["wood"], "label 'wood' repeats"),
        (lambda x: vector(3)[1:] <= {0: 1, 1: 2}, "no value for the key 2"),
        (lambda x: x * {1, 2}, "a set has no order"),
        (lambda x: x * USES, "the labels of this DataFrame"),
        (lambda x: paretio.maximum(x, [1, 2, 3]), "found 3"),
        (lambda x: USES.T @ x, "write x @ series"),
        (lambda x: USES["wood"].dot(x), "write x @ series"),
        (lambda x: vector([1, 1.0]), "1 and 1.0 are equal"),
        (lambda x: vector([1, "1"]), "'1' stands more than once"),
        (lambda x: vector("aba"), "'a' stands more than once"),
        (lambda x: vector((2, 2)), r"name, 2, 2\) for 4 variables$"),
        (lambda x: vector([[1], [2]]), "hashable"),
        (lambda x: paretio.Vector(x, ["k", "k"]), "'k' stands more than once"),
    ],
)
def test_labels_that_cannot_be_matched_are_named(mistake, message):
    with pytest.raises(ModelError, match=message):
        mistake(vector())


def test_a_tuple_of_counts_is_refused():
    with pytest.raises(ModelError, match=r"name, 2, 3\) for 6 variables, or the list \[2, 3\]"):
        vector((2, 3))
    with pytest.raises(ModelError, match=r"name, 5\) for 5 variables"):
        vector(np.ones(5).shape)
    assert [len(vector(keys)) for keys in ([2, 3], (0, 1), ("a", "b"))] == [2, 2, 2]
    assert str(vector(itertools.product(range(2), range(3)))[1, 2]) == "x[(1, 2)]"


def test_no_entry_of_another_vector_is_dropped():
    model = paretio.Model()
    few, many = model.add_variables("a", ["N"]), model.add_variables("b", ["N", "S"])
    for combine in (lambda: few + many, lambda: few >= many):
        with pytest.raises(paretio.ModelError, match="'S'"):
            combine()


def test_a_counted_vector_keeps_the_labels_that_it_has_met():
    x = paretio.Model().add_variables("x", 2)
    total = (x * pd.Series({"oak": 10, "elm": 1})) @ pd.Series({"elm": 3, "oak": 5})
    assert str(total) == "50 x[0] + 3 x[1]"
