import dataclasses
import json
import os
import pickle
import signal
import subprocess
import sys
import threading
from fractions import Fraction

import paretio as package
import pyomo.environ as pyo
import pytest
from conftest import ROOT
from matplotlib.figure import Figure

PROJECTS, DAIRY, WORKSHOP = (ROOT / "examples" / f"{name}.lp" for name in ("projects", "dairy", "workshop"))


@pytest.fixture(scope="module")
def hard():
    return package.parse(package.generate("budget-n300-m2-k4-s1"))


def python(code, *arguments):
    environment = os.environ | {"PYTHONPATH": str(ROOT / "build" / "site")}
    return subprocess.run(
        [sys.executable, *code, *arguments], capture_output=True, text=True, env=environment, timeout=120, check=False
    )


@pytest.mark.parametrize(
    ("file", "command", "ask"),
    [
        (PROJECTS, "front --all", lambda model: package.front(model, all=True)),
        (PROJECTS, "best --common", lambda model: package.best(model, common=True)),
        (PROJECTS, "range", package.ranges),
        (WORKSHOP, "check --point tables=4", lambda model: package.check(model, {"tables": 4})),
        (WORKSHOP, "front --method ait-mehdi", lambda model: package.front(model, method="ait-mehdi")),
        (DAIRY, "front", package.front),
        (DAIRY, "front --no-faces", lambda model: package.front(model, faces=False)),
    ],
)
def test_answers_are_those_of_the_command_line(paretio, file, command, ask):
    result = pickle.loads(pickle.dumps(ask(package.read(file))))
    ours = json.loads(result.to_json())
    theirs = json.loads(paretio(*command.split(), file, "--format", "json").stdout)
    assert ours.pop("stats").keys() == theirs.pop("stats").keys()
    assert ours == theirs
    assert [each.objectives for each in result.solutions] == [
        tuple(map(Fraction, each["objectives"])) for each in theirs["solutions"]
    ]
    assert result.status in result._repr_html_()


def test_check_takes_a_solution_a_text_or_a_file(tmp_path):
    model = package.read(DAIRY)
    chosen = package.best(model)
    chosen.to_csv(tmp_path / "plan.csv")
    for point in (chosen.solutions[0], "cheese=45 yogurt=20", tmp_path / "plan.csv"):
        assert package.check(model, point).efficient


def test_ctrl_c_gives_the_partial_result(hard):
    # A shell starts background jobs with SIGINT ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)

    def interrupt(progress):
        if progress.points > 0:
            os.kill(os.getpid(), signal.SIGINT)

    result = package.front(hard, progress=interrupt)
    assert result.status == "partial"
    assert result.solutions


def test_other_threads_run_during_a_solve(hard):
    started, answered = threading.Event(), threading.Event()

    def answer():
        started.wait()
        if package.front(package.read(WORKSHOP)).status == "complete":
            answered.set()

    def watch(_progress):
        started.set()
        if answered.is_set():
            raise LookupError

    threading.Thread(target=answer).start()
    with pytest.raises(LookupError):
        package.front(hard, progress=watch, time_limit=60)


def test_the_bar_and_the_trace(hard, capsys):
    package.front(hard, progress=True, time_limit=1.5)
    assert "open zones" in capsys.readouterr().err
    lines = []
    package.front(package.read(WORKSHOP), method="ait-mehdi", trace=lines.append)
    assert "Node 0" in lines
    assert capsys.readouterr().err == ""
    with pytest.raises(ZeroDivisionError):
        package.front(package.read(WORKSHOP), method="ait-mehdi", trace=lambda line: 1 / 0)


def test_bad_options_and_tampered_results_raise():
    model = package.read(WORKSHOP)
    with pytest.raises(TypeError, match="timelimit"):
        package.front(model, timelimit=1)
    with pytest.raises(package.ModelError, match="time limit"):
        package.front(model, time_limit=float("nan"))
    with pytest.raises(package.ModelError, match="do not fit"):
        str(dataclasses.replace(package.front(model), variables=()))


def test_frames_and_plots():
    result = package.front(package.read(DAIRY))
    assert result.to_pandas().loc[1, "powder"] == 16.25
    assert result.to_pandas(exact=True).loc[0, "margin"] == Fraction(8470, 47)
    axes = result.plot(ax=Figure().subplots())
    assert (axes.get_xlabel(), len(axes.lines[0].get_xdata())) == ("margin (max)", 5)
    three = package.front(package.read(PROJECTS))
    assert len(three.plot(ax=Figure().subplots()).collections[0].get_segments()) == len(three.solutions)
    assert three.plot("jobs", "local_share", ax=Figure().subplots()).get_ylabel() == "local_share (prefer max)"


def test_names_stay_text():
    model = package.Model()
    x = model.add_variable("<img src=x>", integer=True, upper=1)
    model.maximize(x, name="=1+$x^$")
    result = package.front(model)
    assert "<img" not in result._repr_html_()
    assert result.to_csv().startswith("'=1+")
    axes = result.plot(ax=Figure().subplots())
    axes.figure.draw_without_rendering()
    assert axes.get_xlabel() == "=1+$x^$ (max)"


@pytest.fixture
def shop():
    model = pyo.ConcreteModel()
    model.x = pyo.Var([1, 2], domain=pyo.NonNegativeIntegers, bounds=(0, 3))
    model.price = pyo.Param(mutable=True, initialize=0.1)
    model.setting = pyo.Var(initialize=2)
    model.setting.fix()
    model.cost = pyo.Expression(expr=model.x[1] + model.setting * model.x[2] + 1)
    model.cap = pyo.Constraint(expr=model.x[1] + model.x[2] <= 30 * model.price)
    model.share = pyo.Objective(expr=3 * model.price * model.x[1] / model.cost - 1, sense=pyo.maximize)
    model.second = pyo.Objective(expr=-model.x[2])
    return model


def test_pyomo_models_are_translated_exactly_and_loaded(shop):
    model = package.from_pyomo(shop)
    result = package.front(model)
    assert [str(each.objectives[0] + 1) for each in result.solutions] == ["9/40", "3/25", "1/20", "0"]
    model.load(result.solutions[1])
    assert (shop.x[1].value, shop.x[2].value) == (2, 1)
    assert package.front(pickle.loads(pickle.dumps(model))).solutions == result.solutions
    assert list(package.from_pyomo(shop, preferences=[shop.second]).preferences) == ["second"]
    shop.second.deactivate()
    with pytest.raises(package.ModelError, match=r"'second' is deactivated.*objectives="):
        package.from_pyomo(shop)
    assert list(package.from_pyomo(shop, objectives=[shop.share]).objectives) == ["share"]
    assert list(package.from_pyomo(shop, preferences=[shop.second]).objectives) == ["share"]
    shop.share.deactivate()
    assert list(package.from_pyomo(shop).objectives) == ["share", "second"]


@pytest.mark.parametrize(
    ("part", "message"),
    [
        (lambda m: pyo.Constraint(expr=m.x[1] * m.x[2] <= 1), "'part': the product"),
        (lambda m: pyo.Objective(expr=pyo.log(m.x[1])), "'part': 'log"),
        (lambda m: pyo.SOSConstraint(var=m.x, sos=1), "SOSConstraint"),
        (lambda m: pyo.LogicalConstraint(expr=pyo.atleast(0, True)), "LogicalConstraint"),
    ],
)
def test_what_pyomo_has_beyond_us_is_refused(shop, part, message):
    shop.part = part(shop)
    with pytest.raises(package.ModelError, match=message):
        package.from_pyomo(shop)


def test_the_package_has_the_command():
    done = python(["-m", "paretio"], "front", WORKSHOP)
    assert (done.returncode, done.stdout.count("chairs=")) == (0, 8)
    assert python(["-m", "paretio"], "front", "missing.lp").returncode == 2


OURS = """
import paretio
model = paretio.Model()
x, y = model.add_variables("x", 400), model.add_variables("y", 400)
model.add_constraint(x + 2 * y <= 2)
model.maximize(x.sum()), model.maximize(y.sum())
assert [each.objectives for each in paretio.front(model).solutions] == [(800, 0), (0, 400)]
whole = paretio.parse(paretio.generate("budget-n20-m2-k2-s1"))
unproved = paretio.front(whole, method="highs", proof=False)
assert (unproved.status, len(unproved.solutions)) == ("unproved", len(paretio.front(whole).solutions))
"""
PEERS = {
    "highspy": """
import highspy
highs = highspy.Highs()
highs.silent()
highs.setOptionValue("threads", 2)
highs.maximize(highs.addIntegral(ub=2.5))
assert highs.getObjectiveValue() == 2
""",
    "scipy": "import scipy.optimize; assert scipy.optimize.linprog([-1], [[1]], [2]).fun == -2",
    "ortools": """
from ortools.linear_solver import pywraplp
solver = pywraplp.Solver.CreateSolver("CLP")
v = solver.NumVar(0, 9, "v")
solver.Add(v <= 2)
solver.Maximize(v)
solver.Solve()
assert solver.Objective().Value() == 2
""",
    "the HiGHS of ortools": """
from ortools.math_opt.python import mathopt
other = mathopt.Model()
other.maximize(other.add_integer_variable(lb=0, ub=2))
assert mathopt.solve(other, mathopt.SolverType.HIGHS).objective_value() == 2
""",
}


@pytest.mark.parametrize("peer", PEERS)
@pytest.mark.parametrize("ours_first", [True, False])
def test_our_solvers_live_beside_other_solvers(peer, ours_first):
    parts = [OURS, PEERS[peer]] if ours_first else [PEERS[peer], OURS]
    done = python(["-c", "\n".join(2 * parts)])
    assert (done.returncode, done.stderr) == (0, "")


def test_the_package_carries_highs_and_its_licence():
    libraries = ROOT / "build" / "site" / "paretio" / "_libraries"
    assert list(libraries.glob("paretio-libhighs.so*"))
    assert "MIT" in (libraries / "highs.copyright").read_text()
