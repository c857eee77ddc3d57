import warnings

import pandas as pd
import paretio
import pyomo.environ as pyo
import pytest
from matplotlib.figure import Figure
from paretio._messages import with_keywords

CONTROLS = "\x01\t\n\r\x1b\x7f\x80\x9b\x9f\u061c\u200e\u200f\u2028\u202e\u2066\u2069\ufff9\ufffb"
NAME = f"é{CONTROLS}z"
SHOWN = f"é{'?' * len(CONTROLS)}z"


@pytest.fixture
def named():
    model = paretio.Model()
    x = model.add_variable(NAME, integer=True, upper=1)
    model.maximize(x, NAME)
    model.minimize(x)
    return model, x


def test_names_are_shown_without_controls_and_kept_in_data(named):
    model, x = named
    result = paretio.front(model, tolerance=[0.5, 0.5])
    solution = result.solutions[0]
    for each in (x, x + 1, 1 / x, x <= 1, paretio.Vector([x]), solution.x, solution, result):
        assert SHOWN in repr(each)
        assert not set(repr(each)) & set(CONTROLS)
    assert result._repr_html_().count(SHOWN) == 3
    assert result.plot(ax=Figure().subplots()).get_xlabel() == f"{SHOWN} (max)"
    assert x.name == next(iter(solution.x)) == result.to_pandas().columns[0] == NAME


@pytest.mark.parametrize(
    "mistake",
    [
        lambda m, x: m.add_variable(NAME),
        lambda m, x: m.maximize(x, NAME),
        lambda m, x: m.add_variables(NAME, "aa"),
        lambda m, x: m.add_variables("y", [NAME, NAME]),
        lambda m, x: m.add_variables("y", [NAME], upper={}),
        lambda m, x: m.add_variables("y", [NAME]) @ pd.DataFrame([[1]], index=["other"]),
        lambda m, x: [m.add_constraint(x <= 1, NAME) for _ in range(2)],
        lambda m, x: x * x,
        lambda m, x: paretio.Model().maximize(x),
        lambda m, x: paretio.front(m).plot(x="other"),
    ],
)
def test_errors(named, mistake):
    with pytest.raises(paretio.ModelError) as error:
        mistake(*named)
    assert SHOWN in str(error.value)
    assert not set(str(error.value)) & set(CONTROLS)


def test_an_error_keeps_its_lines():
    assert str(paretio.ModelError("a\x9b\nb")) == "a?\nb"


def test_pyomo(caplog):
    shop = pyo.ConcreteModel()
    shop.x = pyo.Var([NAME])
    shop.goal = pyo.Objective([NAME, "other"], rule=lambda m, _: m.x[NAME])
    shop.goal[NAME].deactivate()
    shop.x[NAME].fix()
    for objectives, cause in [(None, "is deactivated"), ([shop.goal], "has no value")]:
        with pytest.raises(paretio.ModelError, match=cause) as error:
            paretio.from_pyomo(shop, objectives=objectives)
        assert not set(f"{error.value}{caplog.text}") & set(CONTROLS)


@pytest.mark.parametrize(
    ("message", "expected"),
    [
        ("allow for it with --relax 1e-9, or say --exact.", "allow for it with relax=1e-9, or say exact=True."),
        ("name them, as in --objectives a,b.", 'name them, as in objectives="a,b".'),
        (
            "say --encoding NAME, such as --encoding windows-1250",
            'say encoding="NAME", such as encoding="windows-1250"',
        ),
        ("use --allow cost=2%, or --allow to say", 'use allow="cost=2%", or allow= to say'),
        ("--relax widens constraints; use --no-proof", "relax= widens constraints; use proof=False"),
        ("with --priority, --weights or --compromise", "with priority=, weights= or compromise=True"),
        (
            'add --subject-to "a --exact >= 1", or --skip-undefined',
            'add subject_to="a --exact >= 1", or skip_undefined=True',
        ),
        ("say --hidden keep, --rows 2:61 or --blank 0", 'say hidden="keep", rows="2:61" or blank=0'),
        ("--objectives names 'c'; say --objectives cost", "objectives= names 'c'; say objectives=\"cost\""),
        (
            '--skip-row "Sum" --skip-row "a b", or --rows 2:5,7 --blank 0.',
            'skip_row=["Sum", "a b"], or rows="2:5,7", blank=0.',
        ),
        ("the row 'it's --exact' and x--exact and --other", "the row 'it's --exact' and x--exact and --other"),
    ],
)
def test_flags_become_keywords(message, expected):
    assert with_keywords(message) == with_keywords(expected) == expected


def test_names_that_look_like_flags_stay_as_they_are(tmp_path):
    model = paretio.Model()
    x = model.add_variable("a' --exact 'b", upper=1 / 7 + 1e-12)
    model.add_constraint(x >= 1 / 7 + 2e-12, "--all")
    model.maximize(x)
    with pytest.raises(paretio.ModelError, match=r"variable 'a' --exact 'b'"):
        paretio.check(model, {x: 2})
    with warnings.catch_warnings(action="ignore"):
        table = str(paretio.front(model))
    assert all(words in table for words in ("--all: a' --exact 'b", "relax=1e-9"))
    with pytest.raises(paretio.ModelError, match=r"my --exact plan\.lp"):
        paretio.read(tmp_path / "my --exact plan.lp")
