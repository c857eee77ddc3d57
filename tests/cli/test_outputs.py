"""What a run writes: it replaces no input, leaks nothing, and says what it is."""

import csv
import io
import json
import shutil
import subprocess

import pytest
from conftest import PROGRAM, ROOT

EXAMPLES = ROOT / "examples"


def rows_of(done):
    return list(csv.reader(io.StringIO(done.stdout)))


@pytest.mark.parametrize(
    "command",
    [
        "front m.lp --start a.json -o a.json",
        "front m.lp --start a.json -o link.json",
        "check m.lp --point-file a.json -o a.json",
        "check m.lp --point a.json -o a.json",
        "front - -o m.lp --format json",
        "convert - m.lp",
        "front - --certificate m.lp",
        "front m.lp --start a.json --certificate a.json",
        "front m.lp --certificate other.lp",
    ],
)
def test_no_input_is_replaced(paretio, tmp_path, command):
    for name in ("m.lp", "other.lp"):
        shutil.copy(EXAMPLES / "workshop.lp", tmp_path / name)
    (tmp_path / "a.json").write_text('{"chairs": 8}')
    (tmp_path / "link.json").symlink_to("a.json")
    before = {file: file.read_bytes() for file in tmp_path.iterdir()}
    with (tmp_path / "m.lp").open() as model:
        done = subprocess.run(
            [PROGRAM, *command.split()], stdin=model, cwd=tmp_path, capture_output=True, text=True, check=False
        )
    assert (done.returncode, "replace" in done.stderr) == (2, True), done.stderr
    assert {file: file.read_bytes() for file in tmp_path.iterdir()} == before


def test_a_certificate_replaces_an_older_one(paretio, tmp_path):
    for name in ("workshop", "projects"):
        assert paretio("front", EXAMPLES / f"{name}.lp", "--certificate", tmp_path / "proof.gz").returncode == 0
    assert paretio("verify", EXAMPLES / "projects.lp", tmp_path / "proof.gz").returncode == 0


@pytest.mark.parametrize("limit", [987654, 1])
def test_the_report_holds_no_coefficient_and_no_folder(paretio, tmp_path, limit):
    folder = tmp_path / "secret-folder"
    folder.mkdir()
    (folder / "m.lp").write_text("Max\n a: x\n b: co2\nst\n least: 7731.25 x + 6642.5 co2 >= 1\nBin\n x co2\nEnd")
    (folder / "start.txt").write_text("x=200")
    added = f"4417.75 x + 5528.125 co2 <= {limit}"
    page = paretio("front", folder / "m.lp", "--subject-to", added, "--start", folder / "start.txt", "--format", "html")
    assert [text for text in ("7731", "6642", "4417", "5528", "secret-folder") if text in page.stdout] == []
    assert json.dumps("… x + … co2 <= ")[1:-1].replace("<", "\\u003c") in page.stdout


@pytest.mark.parametrize(
    ("model", "flags", "status"),
    [
        (
            "Max\n a: x\n b: y\nst\n x + y <= 9\nGen\n x y",
            ["--tolerance", "2,3"],
            "approximate within 2 in a and 3 in b",
        ),
        ("Max\n a: x\n b: y\nst\n x + y <= 9\nGen\n x y", ["--relax", "0.001"], "complete; relaxed by 0.001"),
        ("Max\n a: x\n b: - x", [], "complete; open along 1 ray"),
    ],
)
def test_a_quiet_csv_says_what_it_is(paretio, tmp_path, model, flags, status):
    (tmp_path / "m.lp").write_text(model)
    done = paretio("front", tmp_path / "m.lp", *flags, "--format", "csv", "--quiet")
    assert {row["status"] for row in csv.DictReader(io.StringIO(done.stdout))} == {status}
    (tmp_path / "a.csv").write_text(done.stdout)
    again = paretio("front", tmp_path / "m.lp", "--tolerance", "1,1", "--start", tmp_path / "a.csv")
    assert (again.returncode in (0, 4), again.stderr) == (True, "")


def test_json_and_the_report_hold_the_warnings(paretio):
    command = ["front", EXAMPLES / "plants.lp", "--quiet", "--format"]
    (warning,) = json.loads(paretio(*command, "json").stdout)["warnings"]
    assert "approximated with a tolerance of 1%" in warning
    assert warning in paretio(*command, "html").stdout


def test_no_title_repeats_and_the_row_reads_back(paretio, tmp_path):
    model = tmp_path / "m.lp"
    model.write_text("Max\n cost: 2 cost + proved_efficient\nst\n cost + proved_efficient <= 2.5\nBounds\n cost <= 1.5")
    done = paretio("front", model, "--format", "csv")
    titles, row = rows_of(done)
    assert (titles[:3], row[:3]) == (["cost", "cost (variable)", "proved_efficient (variable)"], ["4", "1.5", "1"])
    assert len(set(titles)) == len(titles)
    (tmp_path / "a.csv").write_text(done.stdout)
    assert json.loads(paretio("check", model, "--point-file", tmp_path / "a.csv", "--format", "json").stdout)[
        "efficient"
    ]


@pytest.mark.parametrize("name", [" =1+1", "\u00a0@SUM(A1)", "\n+2", "\u200b-3", "\uff1d4"])
def test_no_blank_hides_a_formula(paretio, name):
    variable = {"type": "Variable", "name": name}
    model = {
        "version": {"major": 1, "minor": 7},
        "variables": [{"name": name}],
        "objective": {"sense": "max", "function": variable},
        "constraints": [{"function": variable, "set": {"type": "ZeroOne"}}],
    }
    assert rows_of(paretio("front", "-", "--format", "csv", input=json.dumps(model)))[0][1] == f"'{name}"
