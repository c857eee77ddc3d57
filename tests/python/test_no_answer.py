import json
import pickle
from fractions import Fraction

import paretio
import pytest
from conftest import ROOT


def example(name):
    return paretio.read(ROOT / "examples" / f"{name}.lp")


@pytest.mark.parametrize(("name", "words"), [("overbooked", ["hours", "orders"]), ("pumps", ["flow", "pipes"])])
def test_every_format_says_why(name, words):
    result = pickle.loads(pickle.dumps(paretio.front(example(name))))
    for text in (str(result), repr(result), result._repr_html_(), result.to_json(), result.to_html()):
        assert all(word in text for word in words)


def test_the_fields_of_json():
    conflict = json.loads(paretio.front(example("overbooked")).to_json())["conflict"]
    assert (conflict["rows"], conflict["bounds"], conflict["minimal"]) == (["hours", "orders"], [], True)
    direction = json.loads(paretio.front(example("pumps")).to_json())["direction"]
    assert direction == {"objective": "flow", "x": {"pumps": "1", "pipes": "2"}}


def transport(total, plants, shops):
    model = paretio.Model()
    ship = [model.add_variables(f"ship{plant}", shops) for plant in range(plants)]
    for row in ship:
        model.add_constraint(row.sum() == total / plants)
    model.add_constraint(sum(ship[1:], ship[0]) == total / shops)
    model.minimize(ship[0][0])
    return model


@pytest.mark.parametrize(("plants", "shops"), [(3, 4), (7, 9), (6, 11)])
@pytest.mark.filterwarnings("ignore:.*relax=1e-9")
def test_computed_shares_add_up_and_their_digits_name_their_remedy(plants, shops):
    model = transport(100, plants, shops)
    assert paretio.front(model).solutions[0].objectives == (0,)
    result = paretio.front(model, exact=True)
    assert "relax=1e-9" in str(result)
    assert (result.status, result.conflict.near_miss) == ("infeasible", True)
    for relax in (1e-9, "1e-9", Fraction(1, 10**9)):
        result = paretio.front(model, exact=True, relax=relax)
        assert (result.status, result.relax) == ("complete", Fraction(1, 10**9))
    assert "widened" in repr(result)
    assert json.loads(result.to_json())["relax"] == "1/1000000000"


@pytest.mark.parametrize("relax", [-1, "a little", float("nan")])
def test_a_bad_share_is_refused(relax):
    with pytest.raises(paretio.ModelError, match="relax"):
        paretio.front(example("pumps"), relax=relax)
