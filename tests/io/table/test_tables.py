import csv
import io
import json
import os
import re
import shlex
import subprocess
from fractions import Fraction
from itertools import product

import pandas as pd
import paretio as package
import pytest

HEAD = ["project", "sales region", "total cost", "value", "risk"]
ROWS = [
    ["Café, annex", "North", Fraction(2501, 2), 3000, Fraction(1, 20)],
    ["Mill", "north", 980, 12500, Fraction(1, 8)],
    ["Pier", "South", 2000, Fraction(-801, 4), 0],
    ["Yard", "South", 1234, 5000, Fraction(3, 100)],
]
QUESTION = {
    "maximize": ["value / total cost", "count"],
    "minimize": "Risk",
    "subject_to": ["900 ≤ Total Cost ≤ 3500", "count <= 1 per sales region"],
}


def expected():
    points = set()
    for choice in product((0, 1), repeat=4):
        cost, value, risk = (
            sum(x * Fraction(row[column]) for x, row in zip(choice, ROWS, strict=True)) for column in (2, 3, 4)
        )
        if 900 <= cost <= 3500 and sum(choice[:2]) <= 1 and sum(choice[2:]) <= 1:
            points.add((value / cost, sum(choice), -risk))
    front = [a for a in points if not any(a != b and all(map(Fraction.__ge__, map(Fraction, b), a)) for b in points)]
    return [(ratio, count, -risk) for ratio, count, risk in sorted(front, reverse=True)]


def saved(separator=",", money="{:.2f}", share="{}", marks=".,", above=(), encoding="utf-8", gap=()):
    out = io.StringIO()
    swap = str.maketrans(".,", marks)
    rows = [
        [
            *row[:2],
            *(money.format(float(v)).translate(swap) for v in row[2:4]),
            share.format(float(row[4])).translate(swap),
        ]
        for row in ROWS
    ]
    csv.writer(out, delimiter=separator).writerows([*above, HEAD, *rows[:2], *gap, *rows[2:], *gap])
    return out.getvalue().encode(encoding)


@pytest.mark.parametrize(
    "form",
    [
        {},
        {"encoding": "utf-8-sig"},
        {"encoding": "cp1252"},
        {"separator": "\t", "encoding": "utf-16"},
        {"separator": ";", "marks": ",."},
        {"marks": ",."},
        {"money": "{:,.2f}"},
        {"money": "${:,.2f}", "share": "{:.1%}"},
        {"separator": ";", "money": "{:,.2f} €", "marks": ",."},
        {"separator": ";", "money": "{:,.2f}", "marks": ",\u00a0", "share": "{:.2%}"},
        {"money": "CHF {:,.2f}", "marks": ".'"},
        {"money": " {:.5E} "},
        {"above": [["Projects by value, 2030"], [], ["Draft", "1 May"]]},
        {"gap": [[], [""] * 5]},
    ],
    ids=str,
)
def test_saved_tables_give_the_front_of_the_clean_one(form, tmp_path):
    (tmp_path / "t.csv").write_bytes(saved(**form))
    encoding = "windows-1252" if form.get("encoding") == "cp1252" else None
    model = package.from_table(tmp_path / "t.csv", encoding=encoding, **QUESTION)
    assert list(model.variables) == [row[0] for row in ROWS]
    assert [each.objectives for each in package.front(model).solutions] == expected()


def test_a_data_frame():
    frame = pd.read_csv(io.BytesIO(saved()))
    for table in (frame, frame.set_index("project")):
        result = package.front(package.from_table(table, **QUESTION))
        assert [each.objectives for each in result.solutions] == expected()
        assert result.solutions[0].x.nonzero() == {"Mill": 1}
    with pytest.raises(package.ModelError, match='add subject_to="count >= 1"'):
        package.from_table(frame, maximize="value / total cost")


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ('a,"1,234",1', "<stdin>:2:2: in column 'cost', the cell '1,234' of row 'a' may have a decimal mark"),
        ("a,,1", "<stdin>:2:2: in column 'cost', the cell of row 'a' is empty"),
        ("a,n/a,1", "'n/a' of row 'a' is not a number"),
        ("a,1,1\na,2,2", "<stdin>:3:1: 'a' already names row 2"),
        ("a,1,1\nb,2,5\nc,4,1\nAll,7,7", "<stdin>:5:1: 'All' may be no choice: it is the total"),
        ("a,1,200,\nb,9,1", "more cells than the header"),
        ("a,1,1\n,1,1", "this row has no name"),
        ("a,1,5,1", "more cells than the header"),
        ('a,1.5,1\nb,"2,5",1', "does not fit the decimal point"),
        ("a,5%,1\nb,5,1", "stands among percentages"),
        ("a,$5,1\nb,€5,1", "is in EUR, and a cell above it in $"),
        ('"a,5,1', "never ends"),
    ],
)
def test_what_is_open_to_doubt_is_refused(paretio, rows, message):
    done = paretio("front", "-", "--minimize", "cost", "--maximize", "jobs", input="name,cost,jobs\n" + rows)
    assert (done.returncode, message in done.stderr) == (2, True), done.stderr


def test_the_flags(paretio):
    table = "name;cost;jobs\na;1.234;1\nb;2;3\n"
    flags = ["--minimize", "price: cost/jobs", "--maximize", "jobs", "--decimal", "comma", "--format", "json"]
    refusal = paretio("front", "-", *flags, input=table).stderr
    assert refusal.endswith('add --subject-to "count >= 1", or --skip-undefined\n')
    answer = json.loads(paretio("front", "-", *flags, "--subject-to", "count >= 1", input=table).stdout)
    assert [each["name"] for each in answer["objectives"]] == ["price", "jobs"]
    assert [each["objectives"] for each in answer["solutions"]] == [["2/3", "3"], ["309", "4"]]
    assert (
        "has no column 'job'; the nearest is 'jobs'. Its header, on line 1, has name, cost, jobs"
        in paretio("front", "-", "--maximize", "job", input=table).stderr
    )


@pytest.mark.parametrize(
    ("table", "flags", "outcome"),
    [
        ('n,v,sites\na,1.250,"1,2"', ["v"], "1.25"),
        ("n;v;wbs\na;1.200;1.1", ["v"], "may have a decimal mark"),
        ("n;v\na;1,5", ["v", "--subject-to", "v <= 1.500"], "write 1500 for the larger"),
        ("Plan,draft,\nn,2024,2025\na,7,2", ["'2024'"], " 7 "),
        ("n,2024\na,7", ["2024"], "needs quotes"),
        ("n,v,Note: x\na,8%,\nb,5%,", ["gain: v", "--subject-to", "v <= 6 %"], "0.05"),
        ("n,v\na, $ -  \nb,$3", ["v"], " 3 "),
    ],
)
def test_doubtful_corners(paretio, table, flags, outcome):
    done = paretio("front", "-", "--maximize", *flags, input=table)
    assert outcome in done.stdout + done.stderr


def test_a_frame_keeps_its_floats_and_its_ids():
    frame = pd.DataFrame({"id": [101, 102], "value": [1.234, 1.5], "cost": ["3,5", "4"]})
    model = package.from_table(frame, maximize=["value", "cost"], decimal="comma")
    assert list(map(str, model.objectives.values())) == ["617/500 101 + 3/2 102", "7/2 101 + 4 102"]


def test_the_name_flag_and_rows_in_limits(paretio):
    table = "id,project,cost,value\n7,Tram,1,3\n9,Saw mill,2,5\n\nSource: the treasury\n"
    flags = ["--maximize", "value", "--name", "project", "--subject-to", "Tram + Saw mill <= 1", "--format", "json"]
    done = paretio("front", "-", *flags, input=table)
    assert ([each["x"] for each in json.loads(done.stdout)["solutions"]], done.stderr) == ([{"Saw mill": "1"}], "")


def test_a_column_that_counts_the_rows_does_not_name_them(tmp_path):
    frame = pd.DataFrame({"cost": [1, 2], "project": ["Tram", "Mill"], "green": ["yes", "no"]})
    frame.to_csv(tmp_path / "t.csv")
    for table in (frame, frame.set_axis([4, 9]), tmp_path / "t.csv"):
        model = package.from_table(table, maximize="cost", subject_to="Tram + Mill <= green")
        assert package.front(model).solutions[0].x.nonzero() == {"Tram": 1}
    assert list(package.from_table(frame[["cost"]], maximize="cost").variables) == ["0", "1"]
    with pytest.raises(package.ModelError, match='say name="COLUMN"'):
        package.from_table(pd.DataFrame({"kind": ["a", "a"], "cost": [1, 2]}), maximize="cost")


def test_no_row_of_a_frame_is_taken_for_a_note():
    frame = pd.DataFrame(
        {"project": ["Tram", "* Mill", "Note: pier"], "cost": [1.5, None, None], "value": [3, None, 4]}
    )
    with pytest.raises(package.ModelError, match=r"(?s)'\* Mill' is empty.*'Note: pier' is empty.*blank=0"):
        package.from_table(frame, maximize=["cost", "value"])
    model = package.from_table(frame.astype({"cost": "float32"}), maximize=["cost", "value"], blank=0)
    assert list(model.variables) == ["Tram", "* Mill", "Note: pier"]


def test_the_numbers_of_a_frame():
    def cost(values, **more):
        model = package.from_table(pd.DataFrame({"cost": values}).set_axis(["a"]), maximize="cost", **more)
        return model.evaluate({"a": 1}).objectives["cost"]

    assert cost([0.1 + 0.2]) == cost(pd.array([0.3], dtype="float32")) == Fraction(3, 10)
    assert cost([0.1 + 0.2], exact=True) == Fraction("0.30000000000000004")
    assert (cost([1.234], decimal="comma"), cost([True])) == (Fraction("1.234"), 1)
    with pytest.raises(package.ModelError, match='decimal="point"'):
        cost(["1.200 €"])


def test_a_named_pipe_is_read_once(tmp_path):
    os.mkfifo(tmp_path / "pipe.csv")
    table = "name,cost\na,0.30000000000000004\n"
    with subprocess.Popen(["sh", "-c", 'printf %s "$0" > pipe.csv', table], cwd=tmp_path):
        model = package.from_table(tmp_path / "pipe.csv", maximize="cost")
    assert package.front(model).solutions[0].objectives == (Fraction(3, 10),)
    assert package.front(model, exact=True).solutions[0].objectives == (Fraction("0.30000000000000004"),)


def messy_table():
    lines = ["Proposals for 2030", "", "project,cost,value", ",EUR,points"]
    for at in range(90):
        lines += [f"Zone {at // 30}"] if at % 30 == 0 else []
        lines.append(f"p{at},{'' if at % 3 == 1 else 100 + at},{300 - at}")
    return "\n".join([*lines, "", "Target,500,900", "Source: the treasury"])


def test_a_messy_table_is_settled_in_one_round(paretio):
    question = ["front", "-", "--maximize", "value - cost", "--subject-to", "count <= 2", "--format", "json"]
    refusal = paretio(*question, input=messy_table()).stderr
    assert (refusal.count("<stdin>:"), "--blank 0" in refusal) == (20, True)
    for remedy in re.search(
        r"say (--skip-row .*), or give the rows of the choices: (--rows [\d:,]+)", refusal
    ).groups():
        done = paretio(*question, *shlex.split(remedy), "--blank", "0", input=messy_table())
        assert (json.loads(done.stdout)["solutions"][0]["x"], done.stderr) == ({"p1": "1", "p4": "1"}, "")


def test_python_names_keywords_for_remedies(tmp_path):
    (file := tmp_path / "t.csv").write_text(messy_table())
    with pytest.raises(package.ModelError) as refusal:
        package.from_table(file, maximize="value - cost")
    assert 'skip_row=["Zone 0", "Zone 1", "Zone 2", "Target"]' in str(refusal.value)
    assert 'rows="6:35,37:66,68:97". If they are choices, say rows="5:99", blank=0.' in str(refusal.value)
    for remedy in ({"skip_row": ["Zone 0", "Zone 1", "Zone 2", "Target"]}, {"rows": "6:35,37:66,68:97"}):
        assert len(package.from_table(file, maximize="value - cost", blank=0, **remedy).variables) == 90
    for keyword, value in (("blank", 1), ("hidden", "yes"), ("rows", "2-9")):
        with pytest.raises(package.ModelError, match=keyword):
            package.from_table(file, maximize="value", **{keyword: value})


def test_a_row_of_too_many_cells_is_refused(paretio):
    done = paretio("front", "-", "--minimize", "cost", input="name,cost\n" + "," * 20_000_000)
    assert (done.returncode, done.stderr) == (2, "<stdin>:2:1: a row may have at most 100,000 cells\n")


def test_a_dict_may_leave_out_a_fixed_variable():
    model = package.parse("Max\n x + f\nBounds\n x <= 1\n f = 3\nGeneral\n x f")
    assert package.check(model, {"x": 1}).efficient
    with pytest.raises(package.ModelError, match="'f' is 0"):
        package.check(model, {"x": 1, "f": 0})


def test_a_table_has_the_limit_on_digits(paretio):
    table = "name,cost\n" + "".join(f"row{row},{row + 1}e100000\n" for row in range(2000))
    done = paretio("front", "-", "--minimize", "cost", input=table)
    assert (done.returncode, "100000000 digits" in done.stderr) == (2, True), done.stderr


def test_a_column_of_currencies_keeps_amounts_from_being_added(paretio, tmp_path):
    file = tmp_path / "t.csv"
    file.write_text("project,price,currency,price (EUR),jobs\nFerry,100,EUR,100,3\nMill,900,SEK,81,4\n")
    done = paretio("front", file, "--maximize", "jobs", "--subject-to", "price <= 200")
    assert (done.returncode, "'SEK' of row 'Mill' names another currency" in done.stderr) == (2, True)
    done = paretio("front", file, "--maximize", "jobs", "--subject-to", "price (EUR) <= 200", "--format", "csv")
    assert done.stdout.splitlines()[1].startswith("7,1,1")
