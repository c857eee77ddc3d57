"""Runs the program and the plain checker on the same certificate, and judges a claim by brute force."""

import itertools
import operator
import re
import subprocess

from conftest import PROGRAM
from plain_checker import Rejected, check
from plain_model import lp_text, merits


def run(*arguments):
    return subprocess.run([PROGRAM, *map(str, arguments)], capture_output=True, text=True, timeout=60, check=False)


def model_file(folder, model):
    file = folder / "model.lp"
    file.write_text(lp_text(model))
    return file


def prove(folder, model, *options, name="proof"):
    """The program's certificate, or None where it refuses the model or finds it unbounded."""
    file = folder / name
    file.unlink(missing_ok=True)
    done = run("front", model_file(folder, model), "--certificate", file, "--threads", 1, *model.options, *options)
    if not file.exists() and (done.returncode == 2 or done.stdout.count("Unbounded")):
        assert "certificate fails" not in done.stderr, lp_text(model) + done.stderr
        return None
    assert done.returncode in (0, 4), f"{lp_text(model)}{options}\n{done.stderr}"
    assert file.exists(), f"{lp_text(model)}{options}\n{done.stderr}"
    return file.read_bytes()


def options_for(seed, family):
    """A mixed front gets a wide tolerance, as the default gives too many points for the plain checker."""
    kind, *traits = family.split()
    methods = {"integer": ["sparse", "auto", "zones", "sparse", "listing"], "mixed": ["auto", "zones", "sparse"]}
    methods = methods.get(kind, ["auto"])
    rough = kind == "mixed" or (kind == "continuous" and "calls" in traits) or seed % 7 == 3
    return ["--method", methods[seed % len(methods)], *["--tolerance", "30%"] * rough]


def program_verdict(folder, model, data, *options):
    """The line that the program rejects, or None."""
    file = folder / ("given.gz" if data.startswith(b"\x1f\x8b") else "given")
    file.write_bytes(data)
    done = run("verify", model_file(folder, model), file, *model.options, *options)
    if done.returncode == 0:
        assert done.stdout.startswith("Verified")
        return None
    assert (done.returncode, done.stdout) == (2, ""), done.stderr
    found = re.search(rf"^{re.escape(str(file))}:(\d+):1: the certificate fails: \S", done.stderr, re.MULTILINE)
    assert found, done.stderr
    return int(found[1])


def verdict(folder, model, data):
    """The line that both checkers reject, or None if both accept."""
    line, cause = None, "accepted"
    try:
        check(model, data)
    except Rejected as error:
        line, cause = error.line, error
    assert program_verdict(folder, model, data) == line, f"{cause}\n{model.options}\n{lp_text(model)}{data}"
    return line


def is_true(model, claim, solutions):
    """Whether the claim holds against the merits from the brute force."""

    def signed(values):
        return tuple(f.sense * a for f, a in zip(model.objectives, values, strict=True))

    def weighted(w, z):
        return sum(map(operator.mul, w, z))

    points, rays = [signed(values) for values, _ in claim.points], [signed(values) for values, _ in claim.rays]
    if points != [merits(model, x) for _, x in claim.points]:
        return False
    if claim.kind != "approximate" and any(all(map(operator.le, *two)) for two in itertools.permutations(points, 2)):
        return False
    if claim.kind != "corners":
        reaches = [list(map(operator.add, point, claim.tolerance)) for point in points]
        return all(any(all(map(operator.le, z, reach)) for reach in reaches) for z in solutions)
    # No weighted sum that the rays leave bounded may be better at a solution than at every corner.
    weights = itertools.product((0, 1, 3) if len(model.objectives) < 3 else (0, 1), repeat=len(model.objectives))
    best = {w: max(weighted(w, p) for p in points) for w in weights if all(weighted(w, ray) <= 0 for ray in rays)}
    rest = [z for z in solutions if not any(all(map(operator.le, z, point)) for point in points)]
    return all(weighted(w, z) <= most for z in rest for w, most in best.items())
