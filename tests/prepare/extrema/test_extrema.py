"""abs, max and min, and ratios that are 0/0, against a brute force on seeded random models."""

import itertools
import pickle
import random
import warnings
from fractions import Fraction

import paretio
import pytest

NAMES = "abc"
VALUES = range(-2, 3)


def draw(rng, depth=2):
    """The text of a function, which is also a Python expression."""
    terms = [f"{rng.choice(['1', '2', '-1', '-3', '0.5'])}*{name}" for name in rng.sample(NAMES, rng.randint(1, 2))]
    for _ in range(rng.randint(depth > 1, 2) if depth else 0):
        name = rng.choice(["abs", "max", "min"])
        parts = [draw(rng, rng.randrange(depth)) for _ in range(1 if name == "abs" else rng.randint(2, 3))]
        terms.append(f"{rng.choice(['1', '-1', '2', '-0.5'])}*{name}({', '.join(parts)})")
    return " + ".join([*terms, str(rng.randint(-2, 2))])


def value(text, point):
    # Halves and quarters are exact in floats.
    return Fraction(eval(text, {}, dict(zip(NAMES, map(float, point), strict=True))))


def text_of(objectives, rows, integers=NAMES):
    lines = ["Maximize", *(f" f{i}: {each}" for i, each in enumerate(objectives)), "Subject To"]
    lines += [f" r{i}: {each} >= 0" for i, each in enumerate(rows)]
    return "\n".join(
        [*lines, "Bounds", *(f" -2 <= {name} <= 2" for name in NAMES), "General", " " + " ".join(integers)]
    )


def efficient(points):
    """From the objectives' values by solution."""
    values = set(points.values())
    best = {z for z in values if not any(y != z and all(a >= b for a, b in zip(y, z, strict=True)) for y in values)}
    return sorted((x, z) for x, z in points.items() if z in best)


def listed(result):
    return sorted((tuple(each.x[name] for name in NAMES), each.objectives) for each in result.solutions)


@pytest.mark.parametrize("seed", range(120))
def test_integer_models(seed):
    rng = random.Random(seed)
    objectives, rows = [draw(rng), draw(rng)], [draw(rng) for _ in range(rng.randint(0, 2))]
    grid = [x for x in itertools.product(VALUES, repeat=3) if all(value(row, x) >= 0 for row in rows)]
    expected = efficient({x: tuple(value(each, x) for each in objectives) for x in grid})
    model = paretio.parse(text_of(objectives, rows))
    method = ["auto", "zones", "sparse"][seed % 3]
    result = paretio.front(model, all=True, method=method)
    assert sorted(result.variables) == list(NAMES)
    assert listed(result) == expected
    if not grid:
        blamed = [rows[int(name[1:])] for name in result.conflict.rows]
        assert not any(all(value(row, x) >= 0 for row in blamed) for x in itertools.product(VALUES, repeat=3))
        return
    front = sorted({z for _, z in expected}, reverse=True)
    assert [each.objectives for each in paretio.front(model, method=method).solutions] == front
    assert paretio.best(model, priority=["f0"]).solutions[0].objectives == front[0]
    x = rng.choice(grid)
    assert paretio.check(model, dict(zip(NAMES, x, strict=True))).efficient == (x in dict(expected))


@pytest.mark.parametrize("seed", range(60))
def test_continuous_and_mixed_models(seed):
    rng = random.Random(seed)
    objective, row = draw(rng), draw(rng)
    integers = NAMES[: seed % 3]
    result = paretio.front(paretio.parse(text_of([objective], [row], integers)))
    axes = [VALUES if name in integers else [Fraction(k, 2) for k in range(-4, 5)] for name in NAMES]
    grid = [value(objective, x) for x in itertools.product(*axes) if value(row, x) >= 0]
    assert result.solutions or not grid
    for x, (z,) in listed(result):
        assert value(row, x) >= -1e-9
        assert float(z) == pytest.approx(value(objective, x))
        assert all(z >= each for each in grid)


@pytest.mark.parametrize("seed", range(20))
def test_files_pickles_and_python_agree(seed, tmp_path):
    rng = random.Random(seed)
    objectives, row = [draw(rng), draw(rng)], draw(rng)
    model = paretio.Model()
    scope = {name: model.add_variable(name, integer=True, lower=-2, upper=2) for name in NAMES}
    scope |= {"max": paretio.maximum, "min": paretio.minimum}
    for each in objectives:
        model.maximize(eval(each, scope))
    model.add_constraint(eval(row, scope) >= 0)
    model.write(tmp_path / "model.lp")
    expected = listed(paretio.front(paretio.parse(text_of(objectives, [row])), all=True))
    tight = paretio.parse(text_of(objectives, [row]).replace(", ", ",").replace(" + ", "+"))
    for each in (model, paretio.read(tmp_path / "model.lp"), pickle.loads(pickle.dumps(model)), tight):
        assert listed(paretio.front(each, all=True)) == expected


@pytest.mark.parametrize("seed", range(40))
def test_many_parts(seed):
    rng = random.Random(seed)
    name = ["max", "min"][seed % 2]
    many = f"{rng.choice(['1', '-1', '0.5'])}*{name}({', '.join(draw(rng, int(i < seed % 3)) for i in range(35))})"
    objectives = [many, draw(rng, 0)]
    grid = list(itertools.product(VALUES, repeat=3))
    expected = efficient({x: tuple(value(each, x) for each in objectives) for x in grid})
    model = paretio.parse(text_of(objectives, []))
    assert listed(paretio.front(model, all=True, method="zones")) == expected
    assert [each.objectives for each in paretio.front(model).solutions] == sorted({z for _, z in expected})[::-1]
    x = rng.choice(grid)
    assert paretio.check(model, dict(zip(NAMES, x, strict=True))).efficient == (x in dict(expected))
    start = dict(zip(NAMES, expected[0][0], strict=True))
    assert paretio.front(model, all=True, start=[start]).warnings == ()


@pytest.mark.parametrize("seed", range(40))
def test_many_parts_that_are_switched_on_or_off(seed):
    rng = random.Random(seed)
    parts = [f"{rng.randint(-20, 20) / 2}*{rng.choice(NAMES)} + {rng.randint(-3, 3)}" for _ in range(35)]
    many = f"{rng.choice(['1', '-1'])}*{['max', 'min'][seed % 2]}({', '.join(parts)})"
    objectives = [many if seed % 3 else f"abs({many} - 9)", draw(rng, 0)]
    grid = list(itertools.product((1, 2), repeat=3))
    expected = efficient({x: tuple(value(each, x) for each in objectives) for x in grid})
    model = paretio.parse(text_of(objectives, []).replace("-2 <=", "1 <="))
    assert listed(paretio.front(model, all=True, method="zones")) == expected
    for x in grid:
        assert paretio.check(model, dict(zip(NAMES, x, strict=True))).efficient == (x in dict(expected))


def test_many_parts_need_only_be_near_each_other():
    parts = ", ".join(f"x{i}" for i in range(40))
    rows = "".join(f" -1 <= x{i} - x0 <= {i}\n" for i in range(1, 40))
    assert paretio.front(paretio.parse(f"Max\n max({parts}) - x0\nst\n{rows}")).solutions[0].objectives == (39,)
    with pytest.raises(paretio.ModelError, match="variable 'y' needs an upper bound"):
        paretio.front(paretio.parse(f"Max\n max({parts}, y) - x0\nst\n{rows}Bounds\n x0 <= 5"))


def test_the_largest_of_thousands():
    names = [f"x{i}" for i in range(4000)]
    parts = ", ".join(f"{1 + i % 20} {name}" for i, name in enumerate(names))
    cost = " + ".join(f"{1 + i % 7} {name}" for i, name in enumerate(names))
    model = paretio.parse(f"Max\n top: max({parts})\nMin\n cost: {cost}\nBinary\n {' '.join(names)}")
    assert [each.objectives for each in paretio.front(model).solutions] == [(20, 1), (0, 0)]


def test_the_largest_of_many_amounts_takes_few_pivots():
    rng = random.Random(1)
    items = [(f"x{i}", rng.randint(1, 20), rng.randint(1, 99)) for i in range(400)]
    model = paretio.Model()
    amounts = [model.add_variable(name, integer=True, upper=3) for name, _, _ in items]
    model.maximize(paretio.maximum(*(size * x for x, (_, size, _) in zip(amounts, items, strict=True))))
    model.minimize(sum(price * x for x, (_, _, price) in zip(amounts, items, strict=True)))
    # A second item only adds to the cost.
    singles = {(count * size, -count * price) for _, size, price in items for count in range(4)}
    result = paretio.front(model, method="sparse", threads=1)
    expected = [(top, -gain) for _, (top, gain) in efficient({z: z for z in singles})]
    assert sorted(each.objectives for each in result.solutions) == expected
    assert result.stats.pivots < 20_000  # It takes 50,000 where the relaxation lets the max rise for nothing.


@pytest.mark.parametrize(
    ("preference", "shown"),
    [
        ("abs(x - y)", 3),
        ("max(x, y) / 2", 1.5),
        ("x / (abs(x - y) + 1)", 0.75),
        ("abs(x - y) / (x + y)", 1),
        ("x / (abs(x - y) + x + y)", 0.5),
        ("abs(x - y) / (2 - x - y)", -3),
    ],
)
def test_a_preference_that_is_only_shown_needs_no_bound(preference, shown):
    model = paretio.parse(f"Min\n a: x + 2 y\n b: 2 x + y\nPrefer Max\n p: {preference}\nst\n x + y >= 3\nGen\n x y")
    for result in (
        paretio.best(model, priority=["a"]),
        paretio.best(model, weights={"a": 3, "b": 1}, all=True),
        paretio.front(model, all=True),
    ):
        assert (result.solutions[0].objectives, result.solutions[0].preferences) == ((3, 6), (shown,))


@pytest.mark.parametrize("denominator", ["x + y - 3", "3 - x - y", "abs(x - y) + x + y - 4", "x + y - abs(x - y)"])
def test_a_shown_preference_that_the_rows_let_divide_by_zero_is_refused(denominator):
    text = f"Min\n a: x\n b: y\nPrefer Max\n p: abs(x - 1) / ({denominator})\n"
    with pytest.raises(paretio.ModelError, match="zero"):
        paretio.front(paretio.parse(f"{text}st\n x + y >= 3\n x <= 5\n y <= 5\nGen\n x y"))


def test_a_helper_makes_no_ties():
    model = paretio.parse("Min\n cost: x + t\nPrefer Min\n p: abs(x - 1)\nBounds\n x <= 3\n t <= 5\nGen\n x")
    assert [(each.objectives, each.preferences) for each in paretio.front(model, all=True).solutions] == [((0,), (1,))]


def test_a_zero_in_a_preference_is_judged_by_its_true_numerator():
    text = "Max\n a: x\nMin\n b: x + y\nPrefer Min\n p: {} / (x + y)\nBounds\n x <= 2\n y <= 2\nGen\n x y"
    model = paretio.parse(text.format("abs(x - y)"))
    assert [each.objectives for each in paretio.front(model, skip_undefined=True).solutions] == [(2, 2), (1, 1)]
    with pytest.raises(paretio.ModelError, match=r"point: every variable is 0\..*skip_undefined"):
        paretio.front(model)
    for skips in (False, True):
        with pytest.raises(paretio.ModelError, match=r"point: every variable is 0\..*'x \+ y >= 1'$"):
            paretio.front(paretio.parse(text.format("abs(x - 1)")), skip_undefined=skips)


def test_a_message_is_short_and_names_no_helper():
    names = [f"x{i}" for i in range(1000)]
    text = f"Min\n a: abs(y - 5) + max(y, 2)\n b: 1 / ({' + '.join(names)} - 1000)\nBounds\n y <= 9\n"
    with pytest.raises(paretio.ModelError, match="more that are not 0") as error:
        paretio.front(paretio.parse(f"{text}Gen\n y\nBin\n {' '.join(names)}"))
    assert len(str(error.value)) < 600
    with pytest.raises(paretio.ModelError, match=r"point: x = 1\. "):
        paretio.front(paretio.parse("Min\n a: abs(x - 5)\n b: 1 / (x - 1)\nBin\n x"))
    with pytest.raises(paretio.ModelError, match="variable 'y' needs an upper bound"):
        paretio.front(paretio.parse("Max\n a: min(max(x, 1) + y, 4) + max(abs(y), x)\nBounds\n x <= 3"))


def test_a_convex_function_keeps_a_model_continuous():
    result = paretio.front(paretio.parse("Min\n far: abs(x - 3) + max(y, 1)\nMax\n sum: x + y\nst\n x + y <= 6"))
    assert (result.status, result.stats.method) == ("complete", "hull")
    assert [each.objectives for each in result.solutions] == [(1, 4), (3, 6)]


@pytest.mark.parametrize("call", ["max( y,1 , z )", "max(y,1,z)", "max(z, y,1)", "max(y,1, z + 0)"])
def test_a_name_keeps_its_comma_inside_a_call(call):
    result = paretio.front(paretio.parse(f"Min\n a: {call}\nMax\n b: y,1\nst\n z + y,1 >= 4\nBounds\n y,1 <= 9"))
    assert [each.objectives for each in result.solutions] == [(2, 2), (9, 9)]


def test_a_limit_stops_the_search_for_bounds():
    result = paretio.front(
        paretio.parse("Max\n gap: abs(a - c)\nst\n -3 <= a - b <= 2\n -1 <= b - c <= 1"), time_limit=0
    )
    assert (result.status, result.solutions) == ("partial", ())


def test_a_missing_bound_does_not_hide_that_best_has_two_ways_to_choose():
    model = paretio.parse("Max\n a: Priority=2\n x\n b: Priority=1\n -y\nPrefer Max\n p: abs(x - y)\nst\n x <= y")
    with pytest.raises(paretio.ModelError, match="best could choose by this preference"):
        paretio.best(model)


def test_a_missing_bound_is_named():
    with pytest.raises(paretio.ModelError, match=r"2:7: variable 'b' needs an upper bound: abs\(a - b\) is not convex"):
        paretio.front(paretio.parse("Max\n gap: abs(a - b)\nBounds\n a <= 4"))
    bounded_by_rows = paretio.parse("Max\n gap: abs(a - b)\nst\n -3 <= a - b <= 2")
    assert paretio.front(bounded_by_rows).solutions[0].objectives == (3,)


@pytest.mark.parametrize("seed", range(80))
def test_undefined_solutions_of_integer_models_are_skipped(seed):
    rng = random.Random(seed)

    def ratio():
        names = rng.sample(NAMES, 2)
        tops, bottoms = (" + ".join(f"{rng.randint(1, 4)}*{name}" for name in names) for _ in range(2))
        return tops if seed % 4 else f"{tops} + c", bottoms

    ratios = [ratio(), ratio()]
    text = (
        f"Max\n f: ({ratios[0][0]}) / ({ratios[0][1]})\n g: -a - b - c\nst\n ({ratios[1][0]}) / ({ratios[1][1]}) <= 1.5"
    )
    model = paretio.parse(text + "\nBounds\n a <= 2\n b <= 2\n c <= 2\nGeneral\n a b c")
    parts = {
        x: [(value(top, x), value(bottom, x)) for top, bottom in ratios] for x in itertools.product(range(3), repeat=3)
    }
    kept = {x: p for x, p in parts.items() if (0, 0) not in p and (p[1][1] == 0 or p[1][0] <= Fraction(3, 2) * p[1][1])}
    if any(bottom == 0 for p in kept.values() for _, bottom in p):
        with pytest.raises(paretio.ModelError, match="is zero at a feasible point"):
            paretio.front(model, skip_undefined=True)
        return
    with warnings.catch_warnings(action="ignore"):
        result = paretio.front(model, skip_undefined=True, all=True)
    assert listed(result) == efficient({x: (p[0][0] / p[0][1], -sum(x)) for x, p in kept.items()})


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Max\n p: (3 a + b) / (a + b)\n q: (a + 2 b) / (a + b)\nst\n a + b <= 9", [(3, 1), (1, 2)]),
        ("Max\n g: 2 a - b\nst\n b / (a + b) >= 0.25\n a + b <= 8", [(10,)]),
        ("Min\n c: a + b\nst\n b / (a + b) >= 0.25\n a - 5 y >= 0\n a + b - 9 y <= 0\nBin\n y", [(Fraction(20, 3),)]),
    ],
)
def test_continuous_variables_are_kept_from_undefined_where_nothing_is_lost(text, expected):
    with pytest.raises(paretio.ModelError, match="skip_undefined=True"):
        paretio.front(paretio.parse(text))
    result = paretio.front(paretio.parse(text), skip_undefined=True)
    assert (result.status, [each.objectives for each in result.solutions]) == ("complete", expected)


def test_an_optimum_that_only_an_undefined_point_attains_is_refused():
    with pytest.raises(paretio.ModelError, match="need not exist"):
        paretio.front(paretio.parse("Min\n c: a + b\nst\n b / (a + b) >= 0.25"), skip_undefined=True)
