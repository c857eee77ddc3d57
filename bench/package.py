"""The Python package against the command line, from the model's file to the answer, one thread each."""

import subprocess
import time
from fractions import Fraction
from pathlib import Path
from statistics import median

from bench.program import PROGRAM, cases, print_header, print_row

SHORTEST_TIME, LONGEST_TIME = 0.1, 2.0
RUNS = 5


def command_line_seconds(model: Path) -> float:
    start = time.perf_counter()
    flags = ["--threads", "1", "--format", "json", "--time-limit", str(2 * LONGEST_TIME)]
    subprocess.run([PROGRAM, "front", model, *flags], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=False)
    return time.perf_counter() - start


def run(root: Path) -> None:
    import paretio

    print_header("Case", "Command line, s", "Python, s", "Ratio")
    ratios = {}
    for case in cases(root, "families", "large", "public", "vlp"):
        if not SHORTEST_TIME < command_line_seconds(case.model) < LONGEST_TIME:
            continue
        expected = {tuple(map(Fraction, values)) for values in case.checks["front"]["objectives"]}
        pairs = []
        # In turns, so that both see the same load of the machine.
        for _ in range(RUNS):
            start = time.perf_counter()
            result = paretio.front(paretio.read(case.model), threads=1, progress=False)
            pairs.append((time.perf_counter() - start, command_line_seconds(case.model)))
            if result.status != "complete" or {solution.objectives for solution in result.solutions} != expected:
                raise SystemExit(f"{case.model.name}: the answer differs from the reference")
        ratio = ratios[case.model.stem] = median(python / command for python, command in pairs)
        python, command = map(median, zip(*pairs, strict=True))
        print_row(f"`{case.model.stem}`", f"{command:.2f}", f"{python:.2f}", f"{ratio:.2f}")
    worst = max(ratios, key=lambda name: ratios[name])
    print(f"\nOn {len(ratios)} cases, the median ratio is {median(ratios.values()):.2f}.")
    print(f"The worst is {ratios[worst]:.2f} ({worst}).")
