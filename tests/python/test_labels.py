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
    assert texts(used) == texts([used[0], used[-1]]) == texts([used["wood"], used["time"]]) == BY_LABEL
    assert limits(used <= STOCK) == limits(used <= dict(STOCK)) == limits(operator.ge(STOCK, used)) == [10, 20]
    assert limits(2 * used[::-1] - 1 <= STOCK) == [20, 10]
    assert limits(used <= {1: 20, 0: 10}) == limits(used <= pd.Series([10, 20])) == [10, 20]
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


@pytest.mark.parametrize(
    ("keys", "index", "doubt"),
    [
        ("ab", None, None),
        ([1, 2], None, None),
        (2, ["b", "a"], None),
        (2, ["a", "a"], None),
        (2, [7, 3], None),
        (range(2), ["b", "a"], None),
        (2, [1, 0], "another order"),
        ([1, 0], None, "another order"),
        ("ab", ["p", "q"], "none in common"),
        ("ab", ["a", "q"], "only in part"),
        ([1, 2], [2, 5], "only in part"),
    ],
)
def test_frames_without_our_labels_go_by_position(keys, index, doubt, recwarn):
    x = vector(keys)
    first, second = x
    assert texts(x @ pd.DataFrame({"cost": [2, 3]}, index=index)) == [f"2 {first} + 3 {second}"]
    assert [(doubt in str(each.message), each.filename) for each in recwarn] == [(True, __file__)] * bool(doubt)


def test_whole_numbers_as_labels():
    years = pd.DataFrame({"cost": [2, 3]}, index=pd.RangeIndex(2030, 2032))
    assert texts(vector([2031, 2030]) @ years) == ["3 x[2031] + 2 x[2030]"]
    assert str((vector(["cost"]) @ years.T)[2031]) == "3 x[cost]"
    swapped = vector(["cost"]) @ years.set_axis([1, 0]).T
    with pytest.warns(UserWarning, match="read as a position"):
        assert str(swapped[0]) == "2 x[cost]"
    with pytest.warns(UserWarning, match="read by position"):
        assert limits(swapped <= {0: 5, 1: 6}) == [5, 6]


def test_a_count_beside_a_shuffled_series_warns():
    x, shuffled = vector(3), pd.Series([5, 6, 7], index=[2, 1, 0])
    with pytest.warns(UserWarning, match="by position.*to_numpy") as caught:
        rows = x <= shuffled
    assert (limits(rows), caught[0].filename) == ([5, 6, 7], __file__)
    with pytest.warns(UserWarning, match="another order"):
        paretio.Model().add_variables("y", 3, upper=shuffled)
    assert limits(x[::-1] <= shuffled) == limits(x <= shuffled.to_numpy()) == [5, 6, 7]
    assert texts(x[1:] - x[:-1]) == ["x[1] - x[0]", "x[2] - x[1]"]
    assert limits(x[1:] <= {2: 9, 1: 8}) == [8, 9]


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
        (lambda x: x @ pd.DataFrame(np.ones((3, 2))), r"shape \(3, 2\)"),
        (lambda x: USES.T @ x, "write x @ series"),
        (lambda x: USES["wood"].dot(x), "write x @ series"),
        (lambda x: vector([1, 1.0]), "1 and 1.0 are equal"),
        (lambda x: vector([1, "1"]), "'1' stands more than once"),
        (lambda x: vector("aba"), "'a' stands more than once"),
        (lambda x: vector((2, 2)), r"repeat.*name, 2, 2\) for 4"),
        (lambda x: vector([[1], [2]]), "hashable"),
        (lambda x: paretio.Vector(x, ["k", "k"]), "'k' stands more than once"),
    ],
)
def test_labels_that_cannot_be_matched_are_named(mistake, message):
    with pytest.raises(ModelError, match=message):
        mistake(vector())


def test_a_tuple_is_keys_and_warns():
    with pytest.warns(UserWarning, match=r"\[2, 3\].*name, 2, 3\) for 6") as caught:
        assert texts(vector((2, 3))) == ["x[2]", "x[3]"]
    assert caught[0].filename == __file__
    with pytest.warns(UserWarning, match="5 for 5 variables"):
        assert len(vector(np.ones(5).shape)) == 1
    assert [len(vector(keys)) for keys in ([2, 3], (0, 1), ("a", "b"))] == [2, 2, 2]
    assert str(vector(itertools.product(range(2), range(3)))[1, 2]) == "x[(1, 2)]"
