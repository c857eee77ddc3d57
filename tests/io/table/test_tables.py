import csv
import io
import json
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
    with pytest.warns() if form.get("encoding") == "cp1252" else io.StringIO():
        model = package.from_table(tmp_path / "t.csv", **QUESTION)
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
        ("a,1,1\na,2,2", "<stdin>:3:1: in column 'name', 'a' already names the row on line 2"),
        ("a,1,1\nTotal:,1,1", "<stdin>:3:1: in column 'name', 'Total:' is a row of totals"),
        ("a,1,1\nb,2,5\nc,4,1\nAll,7,7", "'All' adds up other rows"),
        ("a,1.2,1\nb,3.4,2\nTotal général,4.7,1.5", "'Total général' adds up other rows"),
        ("a,1,200,\nb,9,1", "more cells than the header"),
        ("a,1,1\n,1,1", "this row has no name"),
        ("a,1,5,1", "has no title above it"),
        ('a,1.5,1\nb,"2,5",1', "does not fit the decimal point"),
        ("a,5%,1\nb,5,1", "has another unit"),
        ("a,$5,1\nb,€5,1", "has another unit"),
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


def test_python_keeps_row_numbers_as_names_unless_told(tmp_path):
    frame = pd.DataFrame({"cost": [1, 2], "project": ["Tram", "Mill"], "green": ["yes", "no"]})
    frame.to_csv(tmp_path / "t.csv")
    question = {"maximize": "cost", "subject_to": "Tram + Mill <= green"}
    with pytest.warns(UserWarning, match="such as 'Tram'.* name="):
        assert list(package.from_table(tmp_path / "t.csv", **question).variables) == ["0", "1"]
    assert list(package.from_table(frame, **question).variables) == ["0", "1"]
    for table in (frame, tmp_path / "t.csv"):
        model = package.from_table(table, name="project", **question)
        assert package.front(model).solutions[0].x.nonzero() == {"Tram": 1}
    with pytest.raises(package.ModelError, match='say name="COLUMN"'):
        package.from_table(pd.DataFrame({"kind": ["a", "a"], "cost": [1, 2]}), maximize="cost")


def test_a_dict_may_leave_out_a_fixed_variable():
    model = package.parse("Max\n x + f\nBounds\n x <= 1\n f = 3\nGeneral\n x f")
    assert package.check(model, {"x": 1}).efficient
    with pytest.raises(package.ModelError, match="'f' is 0"):
        package.check(model, {"x": 1, "f": 0})


def test_a_table_has_the_limit_on_digits(paretio):
    table = "name,cost\n" + "".join(f"row{row},{row + 1}e100000\n" for row in range(2000))
    done = paretio("front", "-", "--minimize", "cost", input=table)
    assert (done.returncode, "100000000 digits" in done.stderr) == (2, True), done.stderr
