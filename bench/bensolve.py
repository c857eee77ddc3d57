"""Bensolve through benpy, in a process of its own, since it has no time limit and may crash."""

import json
import os
import shutil
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from bench.program import ROOT

ALGORITHMS = ("dual", "primal")


@dataclass
class PeerRun:
    seconds: float
    corners: list[list[float]] | None  # None where it did not finish.
    crashed: bool = False


def solve(file: Path, algorithm: str, cap: float) -> PeerRun:
    command = [sys.executable, "-m", "bench.bensolve", str(file), algorithm]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as peer:
        assert peer.stdout is not None
        if peer.stdout.readline() != "ready\n":
            raise SystemExit("benpy does not start")
        try:
            # The extra second is for reading the model and handing back the answer.
            output, _ = peer.communicate(timeout=cap + 1)
        except subprocess.TimeoutExpired:
            peer.kill()
            return PeerRun(cap, None)
    return PeerRun(*json.loads(output)) if peer.returncode == 0 else PeerRun(cap, None, crashed=True)


def main(file: str, algorithm: str) -> None:
    import benpy

    # Bensolve prints from C, so the answer takes a copy of standard output.
    answer = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    problem = benpy.vlpProblem()
    problem.to_vlp_file = lambda filename: shutil.copy(file, filename)
    # Saying that the front is bounded spares it two phases.
    problem.options = problem.default_options | {"message_level": 0, "bounded": True, "alg_phase2": algorithm}
    print("ready", file=answer, flush=True)
    start = time.perf_counter()
    benpy._cVlpProblem().from_file(file)
    reading = time.perf_counter() - start
    start = time.perf_counter()
    image = benpy.solve(problem).Primal
    seconds = time.perf_counter() - start - reading
    corners = [list(value) for value, is_point in zip(image.vertex_value, image.vertex_type, strict=True) if is_point]
    print(json.dumps([seconds, corners]), file=answer, flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
