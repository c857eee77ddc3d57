"""Certificates on the command line and in Python."""

import gzip
import json
import os
import random
import re
import resource
import runpy
import signal
import subprocess

import paretio as library
import pytest
from conftest import PROGRAM, ROOT

CHECKER = sorted((ROOT / "src" / "verify").iterdir())
EXTREMA = runpy.run_path(ROOT / "tests" / "prepare" / "extrema" / "test_extrema.py")
TOWN = ["examples/town.xlsx", "--maximize", "value", "--maximize", "jobs", "--subject-to", "cost <= 450"]
HEADER = b"paretio-certificate 1\nclaim infeasible\nzone 0 0\n"


@pytest.fixture
def proof(tmp_path):
    return tmp_path / "front.proof"


def test_the_checker_has_no_floating_point():
    text = "".join(file.read_text() for file in CHECKER)
    assert "require(" in text
    code = re.sub(r'//.*|"[^"\n]*"', "", text)
    assert re.findall(r"\b(?:float|double|to_double|get_d|mpf\w*|cmath)\b|\d\.\d|\de\d", code) == []


def test_the_checker_includes_only_the_model_and_gmp():
    included = {name for file in CHECKER for name in re.findall(r"#\s*include\s*(\S+)", file.read_text())}
    own = {f'"verify/{file.name}"' for file in CHECKER}
    assert {name for name in included - own if not re.fullmatch(r"<\w+>", name)} == {'"paretio/model.hpp"', "<gmpxx.h>"}
    headers = "".join((ROOT / "include" / "paretio" / name).read_text() for name in ("model.hpp", "number.hpp"))
    assert re.findall(r'#include "(.*)"', headers) == ["paretio/number.hpp"]


@pytest.mark.parametrize("file", sorted((ROOT / "tests" / "proof" / "stored").glob("*.proof")), ids=lambda it: it.stem)
def test_stored_certificates_check(paretio, file):
    assert paretio("verify", ROOT / "examples" / f"{file.stem.partition('-')[2]}.lp", file).stdout.startswith(
        "Verified"
    )


def test_a_stored_certificate_for_every_digit_says_so(paretio):
    stored = ROOT / "tests" / "cli" / "stored"
    done = paretio("verify", "-", stored / "1-computed.proof", input=(stored / "computed.lp").read_text())
    assert (done.returncode, "3 points" in done.stdout, "every digit as written" in done.stdout) == (0, True, True)


@pytest.mark.parametrize("name", ["front.proof", "front.proof.gz"])
def test_a_table_is_verified_with_its_flags(paretio, tmp_path, name):
    found = paretio("front", *TOWN, "--certificate", tmp_path / name, "--format", "json")
    opener = gzip.open if name.endswith(".gz") else open
    with opener(tmp_path / name, "rt") as text:
        assert text.readline() == "paretio-certificate 1\n"
    proved = paretio("verify", *TOWN, tmp_path / name, "--format", "json")
    assert proved.stderr.startswith("Verified: a complete front of 8 points")
    assert json.loads(proved.stdout)["solutions"] == json.loads(found.stdout)["solutions"]
    looser = paretio("verify", *TOWN[:-1], "cost <= 470", tmp_path / name)
    assert (looser.returncode, looser.stdout) == (2, "")
    assert re.match(rf".*{name}:\d+:1: the certificate fails: ", looser.stderr)


def test_an_infeasible_model_keeps_its_exit_code(paretio, proof):
    assert paretio("front", "examples/overbooked.lp", "--certificate", proof).returncode == 4
    proved = paretio("verify", "examples/overbooked.lp", proof)
    assert (proved.returncode, proved.stdout) == (0, "Verified: no solution meets all the constraints.\n")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["front", "--all", "--certificate", "{}/proof"], "exclude each other"),
        (["best", "--compromise", "--certificate", "{}/proof"], "only front writes a certificate"),
        (["front", "--certificate", "{}/missing/proof"], "cannot be written"),
        (["front", "--certificate", "{}"], "cannot be written"),
        (["front", "--certificate", "{}/hard.lp"], "would replace the model"),
        (["front", "--certificate", "{}/both.json", "-o", "{}/both.json"], "would replace the certificate"),
        (["front", "--certificate", "{}/both", "--checkpoint", "{}/both"], "would replace the checkpoint"),
    ],
)
def test_what_rules_a_certificate_out_is_said_before_the_solve(paretio, endless_model, tmp_path, arguments, cause):
    done = paretio(arguments[0], endless_model, *(word.format(tmp_path) for word in arguments[1:]))
    assert done.returncode == 2
    assert cause in done.stderr
    assert os.listdir(tmp_path) == ["hard.lp"]


def test_an_answer_without_a_proved_front_leaves_the_old_file(paretio, endless_model, tmp_path, proof):
    (tmp_path / "open.lp").write_text("Max\n x\nGen\n x")
    proof.write_text("paretio-certificate of old")
    for file, status, code in (endless_model, "partial", 3), (tmp_path / "open.lp", "unbounded", 4):
        done = paretio("front", file, "--certificate", proof, "--time-limit", 0.1)
        assert done.returncode == code
        assert f"warning: no certificate is written: the answer is {status}" in done.stderr
    assert proof.read_text() == "paretio-certificate of old"


def test_a_full_disk_loses_neither_the_answer_nor_the_old_file(paretio, model, tmp_path, proof):
    proof.write_text("paretio-certificate of old")
    done = paretio(
        "front", model, "--certificate", proof, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20))
    )
    assert done.returncode == 1
    assert "Complete front" in done.stdout
    assert done.stderr == "warning: no certificate is written: its file cannot be written: File too large\n"
    assert (sorted(os.listdir(tmp_path)), proof.read_text()) == (
        ["front.proof", "model.lp"],
        "paretio-certificate of old",
    )


def test_a_stream_without_end_shows_progress_and_can_be_stopped(model):
    command = [PROGRAM, "verify", model, "/dev/stdin", "--progress"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as run:
        os.set_blocking(run.stderr.fileno(), False)
        run.stdin.write(HEADER)
        while not (shown := run.stderr.readline()):
            run.stdin.write(b"sum\n" * 10_000)
        run.send_signal(signal.SIGINT)
        assert b"of the certificate is checked" in shown
        assert run.communicate(b"sum\n" * 200_000)[0] == b"Not verified: the check was stopped.\n"
    assert run.returncode == 3


@pytest.mark.parametrize(
    ("steps", "cause"),
    [
        (b"sum 5 " + b"7" * 100_001, "a word has over 100,000 characters"),
        (b"branch 0 <= 5\n" * 1_000_000, "the proof needs too much memory"),
        (b"split 1000000000 1", "an index is out of range"),
        (b"\0\xff" * 50, "no such step"),
    ],
    ids=["word", "depth", "name", "bytes"],
)
def test_the_limits_hold_in_500_megabytes(paretio, model, proof, steps, cause):
    proof.write_bytes(HEADER + steps)
    done = paretio(
        "verify", model, proof, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (500 << 20,) * 2)
    )
    assert done.returncode == 2
    assert cause in done.stderr


def test_a_long_divisor_counts_for_each_variable(paretio, tmp_path, proof):
    (tmp_path / "wide.lp").write_text("Min\n " + " + ".join(f"x{j} - y{j}" for j in range(4000)))
    values = " ".join(f"{j} 1" for j in range(8000))
    proof.write_text(f"paretio-certificate 1\nclaim complete\npoint 0 1{'0' * 99_990} {values}\n")
    assert (
        "proof:3:1: the certificate fails: the proof needs too much memory"
        in paretio("verify", tmp_path / "wide.lp", proof).stderr
    )


def test_swapped_arguments_and_standard_input(paretio):
    files = "examples/workshop.lp", "examples/workshop.proof"
    assert "give the model first" in paretio("verify", *reversed(files)).stderr
    assert paretio("verify", files[0], "-", input=(ROOT / files[1]).read_text()).returncode == 0


def test_an_unproved_answer_has_no_certificate(paretio, proof):
    done = paretio("front", "examples/two-aims.lp", "--no-proof", "--method", "highs", "--certificate", proof)
    assert (done.returncode, proof.exists()) == (0, False)
    assert "no certificate is written: the answer is unproved" in done.stderr


def test_a_list_that_would_never_end_is_refused(paretio, tmp_path, proof):
    names = [f"x{j}" for j in range(60)]
    row = f"2 {' + 2 '.join(names)} - 3 y = 61"
    (tmp_path / "odd.lp").write_text(f"Max\n a: x0\n b: x1\nst\n {row}\nBounds\n y = 0\nBin\n {' '.join(names)}\n")
    proof.write_bytes(HEADER + b"list\nend\n")
    assert "a list has over ten million points" in paretio("verify", tmp_path / "odd.lp", proof).stderr


def test_the_time_of_a_list_grows_in_proportion_to_the_points(paretio, tmp_path, proof):
    def seconds(bits):
        total = " + ".join(f"{2**j} x{j}" for j in range(bits))
        names = " ".join(f"x{j}" for j in range(bits))
        (tmp_path / "all.lp").write_text(f"Max\n a: {total}\nMin\n b: {total}\nBin\n {names}\n")
        points = (f"point {z} {z} 1{''.join(f' {j} 1' for j in range(bits) if z >> j & 1)}\n" for z in range(2**bits))
        proof.write_text(f"paretio-certificate 1\nclaim complete\n{''.join(points)}zone 0 0\nlist\nend\n")
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        assert f"{2**bits} points" in paretio("verify", tmp_path / "all.lp", proof).stdout
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime

    # Sixteen times the points have about twenty times the text.
    assert seconds(16) < 40 * seconds(12)


def test_python_writes_what_the_command_line_checks(paretio, tmp_path, proof):
    model = library.Model()
    late, x = model.add_variable("late", upper=3.5), model.add_variable("x", integer=True, upper=4)
    model.add_constraint(library.maximum(x, 1) + late, lower=2, upper=6)
    model.maximize(3 * x / (x + 1), name="gain")
    model.minimize(abs(late - 1) + x, name="cost")
    found = library.front(model, certificate=proof, tolerance="5%")
    proved = library.verify(model, proof)
    assert (proved.status, proved.tolerance) == ("approximate", found.tolerance)
    assert [(each.objectives, each.x) for each in proved.solutions] == [(it.objectives, it.x) for it in found.solutions]
    with pytest.raises(library.ModelError, match=r"front.proof:\d+:1: the certificate fails: a constraint is broken"):
        library.verify(model, proof, subject_to="x <= 1")
    with pytest.raises(TimeoutError):
        library.verify(model, proof, time_limit=0)
    model.write(tmp_path / "model.lp")
    library.front(library.read(tmp_path / "model.lp"), certificate=proof, tolerance="5%")
    assert paretio("verify", tmp_path / "model.lp", proof).returncode == 0


@pytest.mark.parametrize("seed", range(120))
def test_abs_max_and_min(seed, proof):
    rng, draw = random.Random(seed), EXTREMA["draw"]
    objectives, rows = [draw(rng), draw(rng)], [draw(rng) for _ in range(rng.randint(0, 2))]
    integers = "abc" if seed % 4 else "abc"[: seed % 3]
    model = library.parse(EXTREMA["text_of"](objectives, rows, integers))
    method = ["auto", "zones", "sparse"][seed % 3]
    found = library.front(model, certificate=proof, method=method, tolerance=None if seed % 4 else [1, 1])
    assert [each.objectives for each in library.verify(model, proof).solutions] == [
        each.objectives for each in found.solutions
    ]
