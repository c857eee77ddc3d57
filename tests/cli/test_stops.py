"""Every phase of a run stops in time, and nothing that happens to its streams or its disk loses an answer."""

import json
import os
import random
import resource
import signal
import subprocess

import pytest
from conftest import PROGRAM, ROOT

WORKSHOP = ROOT / "examples" / "workshop.lp"


def test_a_large_table_has_a_point_before_its_root_is_solved(tmp_path):
    draw = random.Random(1).randrange
    rows = (f"p{i},r{draw(5000)},{draw(10, 999)},{draw(10, 999)},{draw(1, 99)}\n" for i in range(100_000))
    (tmp_path / "t.csv").write_text("name,region,cost,value,jobs\n" + "".join(rows))
    command = [PROGRAM, "front", "t.csv", "--maximize", "value", "--maximize", "jobs", "--progress", "-o", "a.json"]
    command += ["--subject-to", "cost <= 1000000", "--subject-to", "count <= 2 per region", "--threads", "1"]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True) as process:
        try:
            next(line for line in process.stderr if not line.startswith("0 points"))
            process.send_signal(signal.SIGINT)
            assert process.wait(timeout=10) == 3
        finally:
            process.kill()
    answer = json.loads((tmp_path / "a.json").read_text())
    assert int(answer["solutions"][0]["objectives"][0]) > 1_500_000


@pytest.mark.parametrize(
    "command",
    ["front -", "range -", "front - --format csv", f"front {WORKSHOP} --start /dev/stdin --format json", "verify - c"],
)
def test_the_time_limit_holds_while_reading(command):
    endless, writer = os.pipe()
    arguments = [PROGRAM, *command.split(), "--time-limit", "0.1"]
    done = subprocess.run(arguments, stdin=endless, capture_output=True, text=True, timeout=10, check=False)
    os.close(endless)
    os.close(writer)
    assert (done.returncode, "before the input was read" in done.stderr) == (3, True)
    assert "json" not in command or json.loads(done.stdout)["status"] == "partial"


def test_a_broken_standard_error_loses_no_answer(endless_model, tmp_path):
    command = [
        PROGRAM,
        "front",
        endless_model,
        "--progress",
        "-o",
        tmp_path / "a.json",
        "--certificate",
        tmp_path / "c",
    ]
    with subprocess.Popen(command, stderr=subprocess.PIPE) as process:
        process.stderr.readline()
        process.stderr.close()
        process.send_signal(signal.SIGINT)
    assert (process.returncode, json.loads((tmp_path / "a.json").read_text())["status"]) == (3, "partial")


def test_no_file_takes_the_place_of_a_closed_standard_error(paretio, endless_model, tmp_path):
    command = ["front", endless_model, "--checkpoint", tmp_path / "saved", "--time-limit", 0.5, "--progress"]
    for _ in range(3):
        assert paretio(*command, preexec_fn=lambda: os.close(2)).returncode == 3


def test_a_reader_that_has_seen_enough_ends_the_program_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([PROGRAM, "front", WORKSHOP], stdout=writer, stderr=subprocess.PIPE, check=False)
    os.close(writer)
    assert (done.returncode, done.stderr) == (-signal.SIGPIPE, b"")


@pytest.mark.parametrize("command", [["convert", WORKSHOP], ["generate", "budget-n30-m2-k2-s1", "-o"]])
def test_a_limit_on_file_size_leaves_the_old_file_alone(paretio, tmp_path, command):
    (file := tmp_path / "old.lp").write_text("old")
    done = paretio(*command, file, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20)))
    assert (done.returncode, "File too large" in done.stderr) == (1, True)
    assert [(each.name, each.read_text()) for each in tmp_path.iterdir()] == [("old.lp", "old")]


def test_a_stop_in_the_expansion_of_abs_keeps_the_checkpoint(paretio, tmp_path):
    (model := tmp_path / "m.lp").write_text(
        "Max\n a: abs(p - q)\nMin\n b: p + q\nst\n p - q + r <= 4\n q - p + r <= 4\n p - q - r <= 4\n"
        " q - p - 3 r <= 4\nBounds\n r free\nGen\n p q r\nEnd\n"
    )
    command = ["front", model, "--checkpoint", tmp_path / "saved"]
    runs = [paretio(*command, *flags) for flags in ([], ["--time-limit", 0], [])]
    assert [done.returncode for done in runs] == [0, 3, 0], runs[1].stderr


def in_little_memory():
    resource.setrlimit(resource.RLIMIT_DATA, (300 << 20, 300 << 20))


@pytest.mark.parametrize("flag", ["check --point-file", "front --start"])
@pytest.mark.parametrize(("part", "cause"), [(",", "has no value"), (",1", "at most"), ("\n1", "at most")])
def test_a_huge_point_is_refused_in_little_memory(paretio, tmp_path, flag, part, cause):
    (file := tmp_path / "point.csv").write_text("chairs" + part * 20_000_000)
    done = paretio(*flag.split(), file, WORKSHOP, preexec_fn=in_little_memory)
    assert (done.returncode, cause in done.stderr) == (2, True), done.stderr


@pytest.mark.parametrize(("gibibytes", "cause"), [(1, "is not a checkpoint"), (5, "at most 4 GiB")])
def test_a_huge_checkpoint_is_refused_unread(paretio, tmp_path, gibibytes, cause):
    with (tmp_path / "saved").open("wb") as file:
        file.truncate(gibibytes << 30)
    done = paretio("front", WORKSHOP, "--checkpoint", tmp_path / "saved", preexec_fn=in_little_memory)
    assert (done.returncode, cause in done.stderr) == (2, True), done.stderr


def test_very_long_fractions_are_written_in_time(paretio, tmp_path):
    """A store that loses a little in each period gives each of its values thousands of digits."""
    draw, periods = random.Random(1).randrange, range(150)
    aims = (f" {name}: " + " + ".join(f"{draw(10, 90)} b{t}" for t in periods) for name in ("cost", "co2"))
    rows = (f" s{t} - 0.99999871234567 s{(t - 1) % len(periods)} - 0.9 b{t} = -{draw(1, 9)}" for t in periods)
    (tmp_path / "m.lp").write_text("\n".join(["Minimize", *aims, "Subject To", *rows, "End"]))
    command = [PROGRAM, "front", tmp_path / "m.lp", "--progress", "--threads", "1", "-o", tmp_path / "a.csv"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            next(line for line in process.stderr if not line.startswith("0 points"))
            process.send_signal(signal.SIGINT)
            assert process.wait(timeout=10) in (0, 3)
        finally:
            process.kill()
    assert (tmp_path / "a.csv").stat().st_size > 100_000
