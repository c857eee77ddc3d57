import contextlib
import json
import random
import resource
import shutil
import signal
import subprocess
import time
from fractions import Fraction
from pathlib import Path

import pytest
from conftest import PROGRAM, ROOT, matches, points

STORED = ROOT / "tests" / "cli" / "stored"


@pytest.fixture(scope="module")
def long_model(tmp_path_factory):
    file = tmp_path_factory.mktemp("long") / "long.lp"
    subprocess.run([PROGRAM, "generate", "assign-n289-m17-k3-s2", "-o", file], check=True)
    done = subprocess.run(
        [PROGRAM, "front", file, "--threads", "1", "--format", "json"], capture_output=True, check=True
    )
    return file, json.loads(done.stdout)


def start(*arguments):
    return subprocess.Popen([PROGRAM, *map(str, arguments)], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


def wait_for(condition, process):
    while process.poll() is None and not condition():
        pass


def is_writing(process):
    """Whether it has a file open that has bytes and no name."""
    with contextlib.suppress(OSError):
        for link in Path(f"/proc/{process.pid}/fd").iterdir():
            if link.readlink().name.startswith("#") and link.stat().st_nlink == 0 and link.stat().st_size > 0:
                return True
    return False


def kill_in_a_write(process):
    """Freezes the process until it is caught with a draft."""
    while process.poll() is None:
        wait_for(lambda: is_writing(process), process)
        process.send_signal(signal.SIGSTOP)
        time.sleep(0.005)
        if is_writing(process):
            process.kill()
            return True
        process.send_signal(signal.SIGCONT)
    return False


@pytest.mark.parametrize("flags", [[], ["--all"], ["--tolerance", "0.3%"]], ids=["exact", "all", "tolerance"])
def test_a_killed_run_goes_on_to_the_same_front(paretio, long_model, tmp_path, flags):
    model, whole = long_model
    file, moments = tmp_path / "run.checkpoint", random.Random(len(flags))
    command = ["front", model, *flags, "--checkpoint", file, "--checkpoint-interval", 0.002, "--format", "json"]
    kills_in_writes = 0
    for attempt in range(8):
        with start(*command, "--threads", 1 + attempt % 2) as process:
            time.sleep(moments.uniform(0.01, 0.08) * whole["stats"]["seconds"])
            if attempt % 2 == 0:
                kills_in_writes += kill_in_a_write(process)
            process.kill()
            assert process.stderr.read() == ""
    assert kills_in_writes > 0
    assert file.exists()
    answer = json.loads(paretio(*command).stdout)
    if "--tolerance" in flags:
        assert answer["status"] == "approximate"
        assert matches(points(answer), list(map(Fraction, answer["tolerance"])), points(whole), answer["objectives"])
    else:
        assert (answer["status"], set(points(answer))) == ("complete", set(points(whole)))
    assert [each.name for each in tmp_path.iterdir()] == [file.name]


def test_a_kill_in_a_write_leaves_no_draft(endless_model, tmp_path):
    folder = tmp_path / "runs"
    folder.mkdir()
    with start("front", endless_model, "--checkpoint", folder / "saved", "--checkpoint-interval", 0.002) as process:
        assert kill_in_a_write(process)
    assert {each.name for each in folder.iterdir()} <= {"saved"}


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_saves(paretio, endless_model, tmp_path, stop):
    command = ["front", endless_model, "--checkpoint", tmp_path / "saved", "--format", "json"]
    with start(*command, "--progress") as process:
        process.stderr.readline()
        process.send_signal(stop)
        assert json.loads(process.communicate()[0])["status"] == "partial"
    assert (tmp_path / "saved").stat().st_size > 1000
    assert paretio(*command, "--time-limit", 0.5).returncode == 3


def test_a_full_disk_keeps_the_last_checkpoint_and_the_search(paretio, long_model, tmp_path):
    model, whole = long_model
    file = tmp_path / "saved"
    assert paretio("front", model, "--tolerance", "20%", "--checkpoint", file).returncode == 0
    good = file.read_bytes()

    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    command = ["front", model, "--checkpoint", file, "--checkpoint-interval", 0.01, "--format", "json"]
    done = paretio(*command, preexec_fn=limit_files)
    assert (done.returncode, points(json.loads(done.stdout))) == (0, points(whole))
    assert done.stderr.count("the checkpoint cannot be saved") == 2
    assert file.read_bytes() == good
    assert list(tmp_path.iterdir()) == [file]


def test_foreign_files_are_refused_and_left_alone(paretio, model, tmp_path):
    file = tmp_path / "saved"
    assert paretio("front", model, "--checkpoint", file).returncode == 0
    before = file.read_bytes(), model.read_bytes()
    for arguments, cause in [
        (["front", "examples/workshop.lp", "--checkpoint", file], "another model"),
        (["front", model, "--all", "--checkpoint", file], "another question"),
        (["front", model, "--checkpoint", model], "would replace the model"),
        (["front", "examples/workshop.lp", "--checkpoint", model], "not a checkpoint"),
        (["front", model, "--checkpoint", file, "-o", file, "--format", "json"], "would replace the checkpoint"),
        (["front", model, "--checkpoint", tmp_path], "not a regular file"),
        (["front", model, "--checkpoint", tmp_path / "no" / "folder"], "No such file"),
        (["front", model, "--checkpoint", file, "--method", "listing"], "cannot be saved"),
        (["front", "examples/dairy.lp", "--checkpoint", file], "cannot be saved"),
        (["range", model, "--checkpoint", file], "cannot be saved"),
        (["front", model, "--checkpoint", file, "--checkpoint-interval", "-1"], "at least 0"),
    ]:
        done = paretio(*arguments)
        assert (done.returncode, cause in done.stderr) == (2, True), done.stderr
    assert (file.read_bytes(), model.read_bytes()) == before


@pytest.mark.parametrize(
    ("stored", "name", "question"),
    [("1-front", "budget-n40-m2-k2-s1", "front"), ("1-best", "onepref-n300-m10-k3-s1", "best")],
)
def test_the_checkpoints_of_every_release_open(paretio, tmp_path, stored, name, question):
    """Each holds a search that was stopped on its way. They are never written anew."""
    model, file = tmp_path / "model.lp", tmp_path / "saved"
    paretio("generate", name, "-o", model)
    shutil.copy(STORED / f"{stored}.checkpoint", file)
    command = [question, model, "--method", "zones", "--threads", 1, "--format", "json"]
    resumed, fresh = (json.loads(paretio(*command, *more).stdout) for more in (["--checkpoint", file], []))
    assert resumed["status"] == "complete"
    assert points(resumed) == points(fresh)
    assert resumed["stats"]["nodes"] != fresh["stats"]["nodes"]


def test_a_checkpoint_of_version_1_keeps_its_continuous_variable(paretio, tmp_path):
    """Its solutions may have a fraction in `most`, which a new search takes to be whole."""
    file = tmp_path / "saved"
    shutil.copy(STORED / "1-greatest.checkpoint", file)
    command = ["front", STORED / "greatest.lp", "--format", "json"]
    whole = json.loads(paretio(*command).stdout)
    assert whole["status"] == "complete"
    for _ in range(2):
        answer = json.loads(paretio(*command, "--checkpoint", file).stdout)
        assert (answer["status"], points(answer)) == ("complete", points(whole))


@pytest.mark.parametrize("question", ["front", "best"])
def test_a_checkpoint_of_version_2_keeps_the_word_of_highs(paretio, tmp_path, question):
    model, file = tmp_path / "model.lp", tmp_path / "saved"
    paretio("generate", "onepref-n30-m5-k2-s1", "-o", model)
    shutil.copy(STORED / f"2-unproved-{question}.checkpoint", file)
    command = [question, model, "--method", "zones", "--format", "json"]
    fresh = json.loads(paretio(*command).stdout)
    for flags, status in ((["--no-proof"], "unproved"), ([], "complete")):
        answer = json.loads(paretio(*command, "--checkpoint", file, *flags).stdout)
        assert (answer["status"], points(answer)) == (status, points(fresh))


@pytest.mark.parametrize("interval", [60, 0.002])
def test_a_checkpoint_in_use_is_refused_until_its_run_dies(paretio, endless_model, tmp_path, interval):
    folder = tmp_path / "runs"
    folder.mkdir()
    (tmp_path / "link").symlink_to(folder / "saved")
    command = ["front", endless_model, "--checkpoint-interval", interval, "--checkpoint"]
    with start(*command, folder / "saved", "--progress") as process:
        process.stderr.readline()
        refusals = [paretio(*command, name, "--time-limit", 1) for name in (folder / "saved", tmp_path / "link") * 3]
        process.kill()
    assert {(done.returncode, "in use by another run" in done.stderr) for done in refusals} == {(2, True)}
    assert interval < 1 or list(folder.iterdir()) == [folder / "saved"]
    assert paretio(*command, folder / "saved", "--time-limit", 0.2).returncode == 3
    assert list(folder.iterdir()) == [folder / "saved"]


def test_a_checkpoint_of_version_3_goes_on_inside_its_zone(paretio, tmp_path):
    shutil.copy(STORED / "3-inside-a-zone.checkpoint", tmp_path / "saved")
    command = ["front", STORED / "split.lp", "--method", "zones", "--threads", 1, "--format", "json"]
    resumed, fresh = (
        json.loads(paretio(*command, *more).stdout) for more in (["--checkpoint", tmp_path / "saved"], [])
    )
    assert (resumed["status"], points(resumed)) == ("complete", points(fresh))
    assert resumed["stats"]["nodes"] < 0.8 * fresh["stats"]["nodes"]


@pytest.mark.parametrize(
    ("name", "is_exact", "front"),
    [
        ("computed", True, [(2, 0), (1, 1), (0, 3)]),
        ("rounded", True, [(4, 0), (3, 1), (2, 2), (1, 3), (0, 4)]),
        ("totals", False, [(3, 0), (Fraction(3, 2), Fraction(1, 4)), (0, Fraction(1, 2))]),
    ],
)
def test_a_checkpoint_of_version_3_keeps_the_reading_of_its_model(paretio, tmp_path, name, is_exact, front):
    shutil.copy(STORED / f"3-{name}.checkpoint", tmp_path / "saved")
    for _ in range(2):
        done = paretio("front", STORED / f"{name}.lp", "--checkpoint", tmp_path / "saved", "--format", "json")
        answer = json.loads(done.stdout)
        assert (answer["status"], answer.get("exact", False)) == ("complete", is_exact)
        assert sorted(points(answer)) == sorted(front)


@pytest.mark.parametrize("version", [3, 4])
def test_a_stored_checkpoint_keeps_its_helpers(paretio, tmp_path, version):
    """A new search has other rows for the long max than either, and version 3 has a helper for the preference."""
    shutil.copy(STORED / f"{version}-parts.checkpoint", tmp_path / "saved")
    command = ["front", STORED / "parts.lp", "--format", "json"]
    fresh = json.loads(paretio(*command).stdout)
    for _ in range(2):
        answer = json.loads(paretio(*command, "--checkpoint", tmp_path / "saved").stdout)
        assert (answer["status"], points(answer), answer["stats"]["nodes"]) == ("complete", points(fresh), 0)


def test_a_checkpoint_of_version_4_goes_on(paretio, tmp_path):
    shutil.copy(STORED / "4-totals.checkpoint", tmp_path / "saved")
    done = paretio("front", STORED / "totals.lp", "--checkpoint", tmp_path / "saved", "--format", "json")
    answer = json.loads(done.stdout)
    assert (answer["status"], len(points(answer)), answer["stats"]["nodes"]) == ("complete", 3, 0)


def test_a_checkpoint_for_every_digit_answers_no_other_question(paretio, tmp_path):
    command = ["front", STORED / "computed.lp", "--checkpoint", tmp_path / "saved"]
    assert paretio(*command, "--exact").returncode == 0
    done = paretio(*command)
    assert (done.returncode, "with --exact" in done.stderr) == (2, True)
