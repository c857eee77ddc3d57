import hashlib
import json
import resource
import signal
import subprocess

import pytest
from conftest import PROGRAM, points


def test_front_as_json_from_standard_input(paretio, model):
    done = paretio("front", "-", "--format", "json", input=model.read_text())
    answer = json.loads(done.stdout)
    assert (done.returncode, done.stderr) == (0, "")
    assert (answer["format_version"], answer["status"]) == (1, "complete")
    assert answer["objectives"] == [{"name": "a", "sense": "max"}, {"name": "b", "sense": "max"}]
    assert [s["objectives"] for s in answer["solutions"]] == [["2", "0"], ["4/3", "1"], ["2/3", "2"]]
    assert answer["solutions"][0]["x"] == {"x": "2"}


@pytest.mark.parametrize(("rows", "status"), [("2 x = 1", "infeasible"), ("x >= 1", "unbounded")])
def test_no_front_exits_with_4(paretio, rows, status):
    done = paretio("front", "-", "--format", "json", input=f"Max\n x\nst\n {rows}\nGeneral\n x")
    assert (done.returncode, json.loads(done.stdout)["status"]) == (4, status)


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--method", "fast"], "no method 'fast'"),
        (["--format", "xml"], "no format 'xml'"),
        (["--threads", "-1"], "threads"),
        (["--time-limit", "nan"], "time limit"),
        (["--time-limit", "soon"], "--time-limit"),
        (["-o", "front.xlsx"], "names no format"),
        (["-o", "no/such/folder/front.csv"], "cannot be written"),
        (["--colour"], "--colour"),
    ],
)
def test_bad_usage_exits_with_2(paretio, model, flags, message):
    done = paretio("front", model, *flags)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr


def test_a_missing_model_is_bad_input(paretio):
    done = paretio("front", "missing.lp")
    assert (done.returncode, done.stderr) == (2, "missing.lp: cannot be read: No such file or directory\n")


def test_output_takes_its_format_from_the_ending(paretio, model, tmp_path):
    assert paretio("front", model, "-o", tmp_path / "front.CSV").stdout == ""
    assert (tmp_path / "front.CSV").read_text().startswith("a,b,x,y,")


def test_output_never_replaces_the_model(paretio, model):
    before = model.read_text()
    assert paretio("front", model, "--format", "json", "-o", model).returncode == 2
    assert model.read_text() == before


def test_a_failure_keeps_the_old_file_and_the_answer(paretio, model, tmp_path):
    old = tmp_path / "front.json"
    old.write_text("old")
    assert paretio("front", "-", "-o", old, input="Max x +").returncode == 2
    done = paretio("front", model, "-o", old, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50, 50)))
    assert (done.returncode, json.loads(done.stdout)["status"]) == (1, "complete")
    assert old.read_text() == "old"
    assert sorted(file.name for file in tmp_path.iterdir()) == ["front.json", "model.lp"]


def test_a_time_limit_gives_a_partial_answer(paretio, endless_model):
    done = paretio("front", endless_model, "--time-limit", "0.3", "--format", "json")
    assert (done.returncode, json.loads(done.stdout)["status"], done.stderr) == (3, "partial", "")


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_gives_a_partial_answer(endless_model, number):
    command = [PROGRAM, "front", endless_model, "--progress", "--format", "json", "--time-limit", "600"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        while (line := process.stderr.readline()).startswith("0 points"):
            pass
        process.send_signal(number)
        answer = json.loads(process.communicate(timeout=120)[0])
    assert "open zones" in line
    assert (process.returncode, answer["status"]) == (3, "partial")
    assert answer["solutions"]


def test_check_takes_a_point_or_a_file(paretio, model, tmp_path):
    (plan := tmp_path / "plan.csv").write_text("variable,value\nx,1\n")
    for source in (["--point", "x=1"], ["--point", plan], ["--point-file", plan]):
        done = paretio("check", model, *source, "--format", "json")
        answer = json.loads(done.stdout)
        assert (done.returncode, answer["efficient"], answer["checked"]["x"]) == (0, False, {"x": "1"})
        assert answer["solutions"][0]["x"] == {"x": "2"}
    assert paretio("check", model).returncode == 2


def test_range_as_csv(paretio, model):
    lines = paretio("range", model, "--format", "csv").stdout.splitlines()
    assert lines[1:] == ["a,max,2,0.66666666666666667,2,2/3", "b,max,2,0,2,0"]


def test_range_needs_only_the_ends_of_a_continuous_front(paretio):
    """The front's middle corner, (3/2, 0), is only a limit as n grows."""
    text = "Max\n a: (2 - 2 y + 3 n) / (y + 2 n + 1)\n b: (2 y - 1) / (y + 2 n + 1)\nst\n y + n >= 3\n y <= 3\n"
    lines = paretio("range", "-", "--format", "csv", input=text).stdout.splitlines()
    assert [line.split(",")[-2:] for line in lines[1:]] == [["11/7", "-1"], ["5/4", "-1/7"]]


@pytest.mark.parametrize(("question", "field"), [("front", "tolerance"), ("best", "bound"), ("range", "nadir")])
def test_what_is_not_proved_is_null(paretio, endless_model, question, field):
    done = paretio(question, endless_model, "--time-limit", "0", "--format", "json")
    assert (done.returncode, json.loads(done.stdout)[field]) == (3, None)


def test_help_and_version(paretio):
    assert "paretio front plan.lp" in paretio("--help").stdout
    assert paretio("--version").stdout.startswith("paretio 0.")
    assert paretio().returncode == 2


@pytest.mark.parametrize(
    ("name", "digest"),
    [
        ("mixed-n45-m3-k2-s7", "e9421401d8fd4392"),
        ("linpref-n20-m4-k3-s7", "416c28cd8dbcb889"),
        ("twopref-n18-m3-k2-s7", "bf2d1874b52e6cc5"),
        ("onepref-n21-m3-k2-s7", "cec81c4b1615ed74"),
        ("budget-n30-m2-k3-s7", "2598b506e2b50851"),
        ("assign-n25-m5-k2-s7", "be7907d050581cde"),
        ("shared-n9-m3-k3-s7", "d2e235e14506b8c6"),
    ],
)
def test_a_name_always_generates_the_same_model(paretio, name, digest):
    assert hashlib.sha256(paretio("generate", name).stdout.encode()).hexdigest().startswith(digest)


@pytest.mark.parametrize("name", ["mixed", "nosuch-n1-m1-k1-s1", "assign-n5-m2-k2-s1", "mixed-n900-m1-k2-s1"])
def test_generate_refuses_bad_names(paretio, name):
    assert paretio("generate", name).returncode == 2


@pytest.mark.parametrize("ending", ["csv", "json"])
def test_a_continuous_solution_is_checked_as_it_was_written(paretio, tmp_path, ending):
    (tmp_path / "m.lp").write_text("Max\n x\n b: -y\nPrefer Max\n x\nst\n 3 x - y <= 1\n 7 y <= 1\n")
    assert paretio("best", tmp_path / "m.lp", "-o", tmp_path / f"plan.{ending}").returncode == 0
    done = paretio("check", tmp_path / "m.lp", "--point-file", tmp_path / f"plan.{ending}", "--format", "json")
    assert json.loads(done.stdout)["checked"]["x"] == {"x": "8/21", "y": "1/7"}


def test_an_open_front_has_rays_and_faces(paretio):
    text = "Max\n a: x\nMin\n b: y\nst\n 2 x - 3 y <= 1\n"
    answer = json.loads(paretio("front", "-", "--format", "json", input=text).stdout)
    assert answer["rays"] == [["3", "2"]]
    assert answer["faces"] == [{"weights": ["2/5", "3/5"], "solutions": [0], "rays": [0]}]
    assert json.loads(paretio("front", "-", "--no-faces", "--format", "json", input=text).stdout)["faces"] is None
    assert "open along 1 ray" in paretio("front", "-", "--format", "csv", input=text).stdout


def test_an_approximation_states_its_guarantee_in_every_format(paretio):
    ask = ["front", "examples/plants.lp", "--tolerance", "2,25"]
    words = "2 in cost_per_tonne and 25 in kg_per_tonne"
    for form, stream in [("table", "stdout"), ("html", "stdout"), ("csv", "stderr")]:
        done = paretio(*ask, "--format", form)
        assert (done.returncode, words in getattr(done, stream)) == (0, True)
    answer = json.loads(paretio(*ask, "--format", "json").stdout)
    assert (answer["status"], answer["tolerance"], "faces" in answer) == ("approximate", ["2", "25"], False)
    assert "tolerance of 1%" in paretio(*ask[:2]).stderr
    assert paretio(*ask[:2], "--tolerance", "-1%").returncode == 2


def test_a_time_limit_leaves_a_guarantee_and_the_progress_shows_it(paretio, endless_model):
    done = paretio("front", endless_model, "--time-limit", 4, "--progress", "--format", "json")
    assert len(json.loads(done.stdout)["tolerance"]) == 4
    assert "nothing missed by more than (" in done.stderr


def test_an_unproved_answer_succeeds_and_highs_prints_nothing(paretio, model):
    flags = ["--method", "highs", "--no-proof"]
    done = paretio("front", model, *flags, "--format", "json")
    answer = json.loads(done.stdout)
    assert (done.returncode, done.stderr, answer["status"]) == (0, "", "unproved")
    assert (answer["tolerance"], answer["unproved_tolerance"]) == (None, ["0", "0"])
    assert "status: unproved" in paretio("front", model, *flags, "--format", "csv").stderr
    for question in (["range"], ["check", "--point", "x=2"], ["check", "--point", "x=1"]):
        done = paretio(*question, model, *flags)
        assert (done.returncode, "unproved" in done.stdout.lower()) == (0, True)
    assert json.loads(paretio("front", model, "--no-proof", "--format", "json").stdout)["status"] == "complete"


def test_the_progress_line_says_when_only_the_proof_remains(tmp_path):
    """HiGHS sees at once that no sum of even numbers is odd. Branching would take for ever."""
    file = tmp_path / "parity.lp"
    names = [f"x{j}" for j in range(60)]
    even = " + ".join(f"{2 * (j + 50)} {name}" for j, name in enumerate(names))
    file.write_text(
        f"Max\n a: y\n b: - y\nst\n {even} + 0.001 s - y = 4000\nBounds\n s <= 1\nBin\n y {' '.join(names)}\n"
    )
    command = [PROGRAM, "front", file, "--tolerance", "0.5,0.5", "--method", "highs", "--progress", "--format", "json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        assert any("only the proof remains (Ctrl-C keeps the front)" in line for line in process.stderr)
        process.send_signal(signal.SIGINT)
        answer = json.loads(process.communicate()[0])
    assert (answer["status"], answer["unproved_tolerance"]) == ("partial", ["1/2", "1/2"])
    assert points(answer) == [(0, 0)]
