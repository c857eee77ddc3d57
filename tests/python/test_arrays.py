"""Variables with several indices, against NumPy on the same numbers."""

import pickle

import numpy as np
import pandas as pd
import paretio
import pytest

PLANTS, MARKETS = ["Leeds", "Hull"], ["north", "city", "port"]
COST = pd.DataFrame([[4, 6, 9], [5, 3, 7]], index=PLANTS, columns=MARKETS)


def fixed_at(values, *keys):
    """An array of variables, and the solution in which they have these values."""
    model = paretio.Model()
    x = model.add_variables("x", *keys, lower=values, upper=values)
    model.minimize(x.sum())
    return x, paretio.front(model).solutions[0]


@pytest.mark.parametrize("axis", [0, 1, 2, -1, (0, 2), (1, 0)])
def test_sums_along_axes(axis):
    values, weights = np.random.default_rng(1).integers(1, 99, (2, 2, 3, 4))
    x, solution = fixed_at(values, 2, 3, 4)
    summed = (weights * x + 1).sum(axis=axis)
    assert summed.shape == values.sum(axis=axis).shape
    assert list(solution.value(summed).values()) == (weights * values + 1).sum(axis=axis).ravel().tolist()
    assert list(solution.value(x[1, :, 2]).values()) == values[1, :, 2].tolist()
    assert solution.value(np.sum(x[1], axis=0)[3]) == values[1, :, 3].sum()


@pytest.mark.parametrize(
    "table",
    [
        COST,
        COST.iloc[::-1, ::-1],
        COST.stack().iloc[::-1],
        COST.stack().to_dict(),
        COST.iloc[::-1].to_dict("index"),
        COST.to_numpy(),
        COST.to_numpy().tolist(),
    ],
    ids=["frame", "shuffled", "stacked", "pairs", "nested", "array", "lists"],
)
def test_every_form_of_a_table_means_the_same(table):
    x, solution = fixed_at([[1, 2, 3], [4, 5, 6]], PLANTS, MARKETS)
    expected = {("Leeds", "north"): 4, ("Leeds", "city"): 12, ("Leeds", "port"): 27}
    expected |= {("Hull", "north"): 20, ("Hull", "city"): 15, ("Hull", "port"): 42}
    assert solution.value(table * x) == solution.value(x * table) == expected


def test_values_along_one_axis_go_by_its_labels():
    model = paretio.Model()
    x, is_open = model.add_variables("x", PLANTS, MARKETS), model.add_variables("open", PLANTS[::-1])
    assert repr((x * {"port": 3, "city": 2, "north": 1})["Hull", "city"]) == "2 x[Hull,city]"
    assert repr((x <= 5 * is_open)[3]) == "x[Hull,north] - 5 open[Hull] <= 0"
    assert repr((5 * is_open >= x)[3]) == "x[Hull,north] - 5 open[Hull] <= 0"
    assert repr((is_open - x)["Leeds", "port"]) == "open[Leeds] - x[Leeds,port]"
    assert repr((x.sum(axis=0) - x)["Leeds", "port"]) == "x[Hull,port]"
    z = model.add_variables("z", PLANTS, 4, MARKETS)
    assert repr((COST * z - x)["Hull", 2, "city"]) == "3 z[Hull,2,city] - x[Hull,city]"
    assert repr((z[:, 1:] - z[:, :-1])["Hull", 3, "city"]) == "z[Hull,3,city] - z[Hull,2,city]"
    assert repr((z["Hull", 1:, "city"] - z["Hull", :-1, "city"])[1]) == "z[Hull,1,city] - z[Hull,0,city]"


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        (lambda x, _: x * [1, 2], r"a table of shape \(2, 3\)"),
        (lambda x, _: x * np.ones((3, 2)), r"a table of shape \(2, 3\)"),
        (lambda x, _: x * COST.T, "along axis 0.* no value for the key 'Leeds'"),
        (lambda _, model: model.add_variables("y", PLANTS, 2) <= pd.Series([1, 2]), "fit several axes"),
        (lambda x, _: x.sum(axis=2), "no axis 2"),
        (lambda x, _: x.sum(axis=0) <= {"Leeds": 1, "Hull": 1}, "no value for the key 'north'"),
        (lambda x, _: [1] * 6 @ x, "@ needs one axis"),
        (lambda _, model: model.add_variables("y", PLANTS, PLANTS) * {"Leeds": 1, "Hull": 2}, "fit several axes"),
        (lambda _, model: model.add_variables("y", ["a,b", "a"], ["c", "b,c"]), "repeat"),
        (lambda _, model: model.add_variables("y", [(1, 2), (1, 3)]).sum(axis=0), "one list of keys for each"),
    ],
)
def test_what_could_be_misread_is_refused(fault, message):
    model = paretio.Model()
    with pytest.raises(paretio.ModelError, match=message):
        fault(model.add_variables("x", PLANTS, MARKETS), model)


def test_a_transport_model_in_five_lines():
    model = paretio.Model()
    ship = model.add_variables("ship", PLANTS, MARKETS)
    model.add_constraint(ship.sum(axis=1) <= {"Hull": 30, "Leeds": 50}, "supply")
    model.add_constraint(ship.sum(axis=0) >= [20, 25, 15], "demand")
    model.minimize((COST * ship).sum())
    model, ship = pickle.loads(pickle.dumps((model, ship)))
    (solution,) = paretio.front(model).solutions
    assert solution.objectives == (20 * 4 + 25 * 3 + 5 * 7 + 10 * 9,)
    assert solution.value(ship.sum(axis=1)) == {"Leeds": 30, "Hull": 30}
    assert model.evaluate(solution).slacks["supply[Leeds]"] == 20
