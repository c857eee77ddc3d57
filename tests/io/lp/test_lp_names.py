"""Names and labels in LP files, and the dialects that are not read."""

import json

import pytest

GUROBI = "\\ LP format - for model browsing. Use MPS format to capture full model detail.\n"


def read(paretio, text):
    """The names of the variables, and the warnings."""
    done = paretio("convert", "-", "-", "--format", "mof", input=text)
    assert done.returncode == 0, done.stderr
    warnings = [line for line in done.stderr.splitlines() if "has no names for" not in line]
    return " ".join(variable["name"] for variable in json.loads(done.stdout)["variables"]), "\n".join(warnings)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Max\n 3 make_2024-01 + 5 make_2024-02", "make_2024-01 make_2024-02"),
        ("Max\n x + y + x-y\nBounds\n x-y <= 4", "x y x-y"),
        ("Max\n a-b\nGenerals\n a-b", "a-b"),
        ("Max\n end-day\nst\n end-day<=1\nBinary\n end-day", "end-day"),
        ("Max\n day-01", "day-01"),
        (GUROBI + "Max multi-objectives\n a:\n make-up\nst\n make <= 1\nEnd", "make-up make"),
        ("Max\n x + y\nst\n c: x-y <= 3", "x y"),
        ("Max\n x-y\nGeneral\n x y", "x y"),
        ("Max\n x-2y-1e-3w-1\nst\n x + y + w <= 1", "x y w"),
        ("Max\n x\nst\n x-s<=3", "x s"),
        ("Max\n (a-b) / 2\nst\n a <= 1", "a b"),
        ("Max\n New-York + San-Jose\nBounds\n New-York <= 1", "New-York San-Jose"),
        (GUROBI + "Max\n x + y + x-y + x-1\nEnd", "x y x-y x-1"),
        (GUROBI + "Max\n x + y\nst\n x-y<=1\nEnd", "x y"),
        ("Max\n x[1]-x[2]\nst\n x[1] + x[2] <= 1", "x[1] x[2]"),
        ("Max-x+y", "x y"),
        ("Max net-gain: x\nst\n x <= 2 cap-2: x <= 1\nSemi-Continuous\nEnd", "x"),
    ],
)
def test_hyphens_that_the_file_settles(paretio, text, names):
    assert read(paretio, text) == (names, "")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Max\n a-b\nst\n c: a-b <= 4", "2:2: 'a-b' may be one name with a hyphen, or a difference"),
        ("Max\n x + y\nst\n x-s <= 3", "4:2: 'x-s' may be one name"),
        ("Max\n 3 New-York + Boston", "'New-York' may be one name"),
        ("Max\n 3New-York+Boston", "'New-York' may be one name"),
        ("Max\n day + day-01", "'day-01' may be one name"),
        ("Max\n x + a-b\nst\n x+y <= 4", "'a-b' may be one name"),
        ("Max\n New-York-x+y\nBounds\n New-York<=1", "'New-York-x' may be one name"),
        ("Min\n abs(a, b)", "2:7: expected ')' after the one part of abs"),
        ("Max\n x\nMin:cost: y", "opposite of its section"),
        ("Max\n x + y\nst\n s: S1:: x:1 y:2", "4:5: SOS"),
        ("Max\n x + y\nBounds\n x <= 1\n s:s2::x:1 y:2", "5:4: SOS"),
        ("Max\n x + y\nGeneral\n x\nSOS2\n s: x:1 y:2", "5:1: SOS"),
        ("/* plan */\nmax: 2 x;\nx <= 2;", "1:1: this kind of comment belongs to lp_solve"),
        ("// plan\nmax: 2 x;", "lp_solve"),
        ("max: 2 x;\nc: x <= 2;", "1:9: a statement that ends in ';' belongs to lp_solve"),
        ("min:\n 2 x;", "lp_solve"),
        ("3 x >= 2;", "lp_solve"),
        ("Max\n x\nst\n x <= 2\nint x;", "lp_solve"),
    ],
)
def test_refusals_name_the_cause(paretio, text, cause):
    done = paretio("front", "-", input=text)
    assert (done.returncode, cause in done.stderr) == (2, True), done.stderr


def test_convert_keeps_names_with_hyphens(paretio):
    text = "Max\n net-gain: 3 x-y + x - y\n b: x-1\nst\n cap-1: x-y + x-1 <= 4\nBounds\n x-y >= 0\nGeneral\n x-1"
    first = paretio("convert", "-", "-", input=text)
    assert " net-gain: 3 x-y + x - y\n" in first.stdout
    again = paretio("convert", "-", "-", input=first.stdout)
    assert (again.stdout, first.stderr, again.stderr) == (first.stdout, "", "")


@pytest.mark.parametrize(
    "label",
    ["(7)", "(7) ", "(7)_lhs", "[a;b]", ";a;", "a;", "2024-01", "7up", "f[New York]", "f(a+b)", "a/b", "flow:1", "c(1"],
)
def test_row_names_of_other_writers(paretio, label):
    text = f"Maximize\n Obj: +1 x\nSubject to\n first: +1 x\n >= 0\n {label}: +2 x <= +5\nEnd\n"
    done = paretio("convert", "-", "-", "--format", "mof", input=text)
    row = json.loads(done.stdout)["constraints"][1]
    assert (row["name"], row["function"]["terms"][0]["coefficient"], row["set"]["upper"]) == (label.strip(), 2, 5)
