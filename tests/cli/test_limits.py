"""Runs that are short of memory or time, and names that could steer a terminal."""

import json
import resource
import subprocess
import sys

import pytest
from conftest import ROOT, on_terminal, points

LONG_FRONT = "Maximize\n a: x\n b: y\nSubject To\n x + y <= 100000000\nGeneral\n x y\nEnd\n"
CONTROLS = "\x9b\u202e\u2066"


def capped(kind, megabytes):
    return lambda: resource.setrlimit(kind, (megabytes << 20, megabytes << 20))


@pytest.mark.parametrize(("kind", "megabytes"), [(resource.RLIMIT_AS, 200), (resource.RLIMIT_DATA, 100)])
def test_a_run_out_of_memory_keeps_its_points(paretio, tmp_path, kind, megabytes):
    command = ["front", "-", "--checkpoint", tmp_path / "saved", "--format", "json"]
    counts = []
    for cap in (megabytes, 2 * megabytes):
        done = paretio(*command, input=LONG_FRONT, preexec_fn=capped(kind, cap))
        assert (done.returncode, "out of memory" in done.stderr) == (3, True), done.stderr
        counts.append({tuple(solution["objectives"]) for solution in json.loads(done.stdout)["solutions"]})
    assert len(counts[0]) > 10_000
    assert len(counts[0] - counts[1]) < len(counts[0]) / 10
    assert len(counts[1]) > 1.5 * len(counts[0])


def test_python_out_of_memory_keeps_its_points():
    script = f"import paretio; print(paretio.front(paretio.parse({LONG_FRONT!r})).status)"
    done = subprocess.run(
        [sys.executable, "-c", script],
        cwd=ROOT / "build" / "site",
        capture_output=True,
        text=True,
        preexec_fn=capped(resource.RLIMIT_AS, 400),
    )
    assert (done.stdout, "out of memory" in done.stderr) == ("partial\n", True), done.stderr


@pytest.mark.parametrize("megabytes", [60, 70, 80])
def test_long_numbers_do_not_abort_the_process(paretio, megabytes):
    terms = " + ".join(f"{j}e100000 x{j}" for j in range(1, 800))
    model = f"Maximize\n a: {terms}\n b: x1 + x0\nSubject To\n x0 <= 1\nEnd\n"
    done = paretio("front", "-", input=model, preexec_fn=capped(resource.RLIMIT_AS, megabytes))
    assert (done.returncode in (1, 3), "out of memory" in done.stderr) == (True, True), done.stderr


def test_a_huge_answer_ends_the_search_early(paretio):
    names = [f"x{j}" for j in range(200)]
    model = f"Maximize\n a: y\nSubject To\n {' + '.join(names)} = 190\nBinary\n y {' '.join(names)}\nEnd\n"
    done = paretio("front", "-", "--all", "--time-limit", 4, "--format", "json", input=model)
    answer = json.loads(done.stdout)
    assert (answer["status"], set(points(answer))) == ("partial", {(1,)})
    # Each solution counts for 12 kB, and so for 30 microseconds of writing.
    assert 0 < len(answer["solutions"]) * 30e-6 < 4.5


@pytest.mark.parametrize("row", ["{0} <= 1", "{0} <= -1", "{0} >= 1", "{0} <= 1\n {0} {0}", "{0} / {0} <= 1"])
def test_control_characters_reach_no_terminal(paretio, tmp_path, row):
    name = f"a{CONTROLS}b"
    file = tmp_path / f"{name}.lp"
    file.write_text(f"Maximize\n o{name}: {name}\nSubject To\n r{name}: {row.format(name)}\nGeneral\n {name} u{name}\n")
    commands = [["front", file, "--format", form] for form in ("table", "json", "csv")]
    commands += [["front", file, "--format", "csv", "-o", "/dev/stdout"]]
    commands += [["convert", file, "-"], ["check", file, "--point", f"{name}=0.5"], ["front", file, f"--{name}"]]
    for command in commands:
        shown = on_terminal(*command)
        assert "a???b" in shown or r"a\u009b\u202e\u2066b" in shown
        assert not set(shown) & set(CONTROLS)
    piped = paretio("front", file, "--format", "json")
    assert not set(piped.stdout + piped.stderr) & set(CONTROLS)
    assert piped.returncode == 2 or json.loads(piped.stdout)["objectives"][0]["name"] == f"o{name}"
