"""What each part of the searches gains: the time without it, against the time with all parts."""

import json
import shlex
import signal
import subprocess
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path
from statistics import geometric_mean
from typing import Any

from bench.program import PROGRAM, Run, print_header, print_row

LIMIT = 6
FOLDERS = ("real", "logic", "large")
CONTINUOUS = ("energy", "netlib")
# Each setting is an entry of src/run/tuning.hpp, with the value that leaves its part out.
OWN_PARTS = (
    "sweep_share=0",
    "nearby_listing=0",
    "far_zones=0",
    "rounding_levels=0",
    "early_rounding_levels=0",
    "stronger_rows=0",
    "presolve_probings=0",
    "idle_blocks=0",
    "propagation=0",
    "deepest_first=0",
    "cuts_in_a_round=0",
    "path_cuts=0",
    "clique_cuts=0",
    "tableau_rows=0",
    "dive_share=0",
    "trial_share=0",
    "local_search=0",
    "walks_in_a_turn=0",
    "doubling=0",
)
HIGHS_PARTS = ("highs_sums=0", "highs_nearby_nodes=0")


def _matches(answer: dict[str, Any], points: list[list[float]]) -> bool:
    """Whether each of the script's points is matched within the answer's tolerance, and the script's rounding."""
    signs = [1 if each["sense"].startswith("max") else -1 for each in answer["objectives"]]
    amounts = [float(Fraction(each)) for each in answer.get("tolerance") or [0] * len(signs)]
    ours = [[float(Fraction(value)) for value in solution["objectives"]] for solution in answer["solutions"]]

    def is_near(own: list[float], point: list[float]) -> bool:
        sides = zip(signs, own, point, amounts, strict=True)
        return all(sign * (a - b) + amount >= -1e-5 * (1 + abs(b)) for sign, a, b, amount in sides)

    return all(any(is_near(own, point) for own in ours) for point in points)


def _seconds(setting: str, flags: str, file: Path) -> float:
    """Processor time, or LIMIT where the run does not end."""
    case = json.loads(file.read_text())
    check = case["checks"][0]
    question, *own_flags = shlex.split(check["ask"])
    command = [str(PROGRAM.with_name("tuned")), *setting.split(), question, str(file.parent / case["model"])]
    command += [*own_flags, *flags.split(), "--threads", "1", "--format", "json"]
    timed = ["/usr/bin/time", "-f", "%U %S", "prlimit", f"--cpu={LIMIT}", *command]
    done = subprocess.run(timed, capture_output=True, text=True, check=False)
    seconds = sum(map(float, done.stderr.split()[-2:]))
    if done.returncode == 128 + signal.SIGKILL:
        return LIMIT
    if done.returncode != 0:
        raise SystemExit(f"{file.name}, with {setting or 'the defaults'}: {done.stderr}")
    answer = json.loads(done.stdout)
    answer["tolerance"] = answer.get("tolerance") or answer.get("unproved_tolerance")
    if "covers" in check:
        is_right = _matches(answer, check["covers"])
    else:
        is_right = Run(answer, 0).points() == {tuple(map(Fraction, point)) for point in check["objectives"]}
    if not is_right:
        raise SystemExit(f"{file.name}: with {setting or 'the defaults'}, the answer differs from the reference")
    return max(seconds, 0.01)


def _times(setting: str, flags: str, files: list[Path]) -> list[float]:
    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(lambda file: _seconds(setting, flags, file), files))


def compare(root: Path, settings: tuple[str, ...], flags: str = "") -> None:
    """On the models that leave room for a setting to take twice as long."""
    files = [file for folder in FOLDERS for file in sorted((root / folder).glob("*.case.json"))]
    files = [file for file in files if not file.name.startswith(CONTINUOUS)]
    if not files:
        raise SystemExit(f"this part needs the reference cases in {root}; see --cases")
    usual = {file: time for file, time in zip(files, _times("", flags, files), strict=True) if 0.03 < time < LIMIT / 2}
    print_header("Setting", f"Time on {len(usual)} models, against the defaults", "The greatest ratios")
    for setting in settings:
        times = _times(setting, flags, list(usual))
        ratios = {file: time / usual[file] for file, time in zip(usual, times, strict=True)}
        worst = sorted(ratios, key=lambda file: -ratios[file])[:3]
        cells = ", ".join(f"`{file.name.removesuffix('.case.json')}` {ratios[file]:.1f}" for file in worst)
        print_row(f"`{setting}`", f"{geometric_mean(ratios.values()):.2f}", cells)


def run(root: Path) -> None:
    compare(root, OWN_PARTS)
    print()
    compare(root, HIGHS_PARTS, "--method highs --no-proof")
