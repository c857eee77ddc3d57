"""The table on a terminal, and the hints for mistyped words."""

import json
import re
import unicodedata

import pytest
from conftest import on_terminal

TOWN = ["examples/town.xlsx", "--maximize", "value"]


def width_of(line):
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in line)


@pytest.fixture
def wide_model(tmp_path):
    """Long names, many objectives, and hundreds of decisions in each solution."""
    names = [f"{'倉庫' * (j % 3)}a_rather_long_name_of_a_decision_{j}" for j in range(300)]
    free = names[:5]
    goals = [
        f" objective_with_a_long_name_{'x' * 30 * (i == 0)}{i}: {name} + {10**30} fixed" for i, name in enumerate(free)
    ]
    rows = [f" {' + '.join(free)} <= 2", *(f" {name} - {free[j % 6 % 5]} = 0" for j, name in enumerate(names) if j > 4)]
    file = tmp_path / "wide.lp"
    file.write_text("\n".join(["Max", *goals, "st", *rows, " fixed = 1", "Binary", *names, "fixed"]))
    return file


@pytest.mark.parametrize("width", [40, 80, 133])
@pytest.mark.parametrize(
    "question",
    [
        ["front"],
        ["range"],
        ["best", "--compromise"],
        ["check", "--point", "fixed=1"],
        ["front", "--subject-to", "fixed >= 2"],
    ],
)
def test_no_line_is_wider_than_the_terminal(wide_model, question, width):
    shown = on_terminal(*question, wide_model, width=width)
    assert re.search("Complete|Not efficient|Infeasible", shown)
    assert max(map(width_of, shown.splitlines())) <= width
    assert "Infeasible" in shown or "answer.csv" in shown or "range" in question


def test_a_pipe_gets_every_decision(paretio, wide_model):
    assert max(map(len, paretio("front", wide_model).stdout.splitlines())) > 3000


def test_money_is_a_decimal(paretio, tmp_path):
    file = tmp_path / "money.lp"
    file.write_text("Max\n gain: 123456.7 x + 0.05 y\n rate: (5000000 y) / 3\nst\n x + y <= 1\nBinary\n x y\n")
    shown = on_terminal("front", file)
    assert [line.split()[1:] for line in shown.splitlines()[1:3]] == [
        ["123456.70", "0", "x"],
        ["0.05", "1666666.67", "y"],
    ]
    assert "rounded" in shown
    assert "(1234567/10)" in paretio("front", file).stdout


def test_the_changes_add_up_to_each_solution(paretio, tmp_path):
    names = [f"project_no_{j}" for j in range(12)]
    goals = [
        " + ".join(f"{weight(j)} {name}" for j, name in enumerate(names))
        for weight in (lambda j: 2**j, lambda j: 2 ** (11 - j))
    ]
    file = tmp_path / "steps.lp"
    file.write_text(f"Max\n a: {goals[0]}\n b: {goals[1]}\nst\n {' + '.join(names)} <= 7\nBinary\n {' '.join(names)}\n")
    solutions = [set(each["x"]) for each in json.loads(paretio("front", file, "--format", "json").stdout)["solutions"]]
    table = on_terminal("front", file, width=50).split("\nIn all")[0]
    head, *rows = re.sub(r"\n {5,}", " ", table).splitlines()
    assert head.endswith("change from above")
    assert len(solutions) > 3
    for row, before, after in zip(rows[1:], solutions, solutions[1:], strict=False):
        changes = {f"+{name}" for name in after - before} | {f"-{name}" for name in before - after}
        listed, _, more = row.partition(" and ")
        assert set(listed.split()[3:]) <= changes
        assert len(listed.split()[3:]) + int(more.removesuffix(" more") or 0) == len(changes)


@pytest.mark.parametrize(
    ("arguments", "hint"),
    [
        (["frnot", "plan.lp"], "the nearest is 'front'"),
        (["ranges", "plan.lp"], "the nearest is 'range'"),
        (["plan.lp"], "paretio front MODEL"),
        (["front", "--tolerence", "1%", "plan.lp"], "the nearest is '--tolerance'"),
        (["front", "plan.lp", "--tol=1%"], "the nearest is '--tolerance'"),
        (["check", "plan.lp", "--pont", "x=1"], "the nearest is '--point'"),
        (["front", "plan.lp", "--compromise"], "it is for best"),
        (["front", "examples/dairy.lp", "--format", "jsno"], "the nearest is 'json'"),
        (["front", "examples/dairy.lp", "--method", "hul"], "the nearest is 'hull'"),
        (["front", *TOWN, "--minimize", "cots"], "the nearest is 'cost'"),
        (["front", *TOWN, "--subject-to", "Clinik >= 1"], "the nearest is 'Clinic'"),
        (["front", *TOWN, "--subject-to", "count <= 1 per distrct"], "the nearest is 'district'"),
        (["front", *TOWN, "--name", "projekt"], "the nearest is 'project'"),
        (["front", *TOWN, "--quantity", "job"], "the nearest is 'jobs'"),
        (["front", *TOWN, "--sheet", "Projcts"], "the nearest is 'Projects'"),
        (["best", *TOWN, "--priority", "valeu"], "the nearest is 'value'"),
    ],
)
def test_a_mistyped_word_gets_the_nearest(paretio, arguments, hint):
    done = paretio(*arguments)
    assert done.returncode == 2
    assert hint in done.stderr
