"""Writes and checks a certificate of each reference case that has a front: certificates.py PROGRAM CASE_FILE..."""

import json
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

PROVED = {"complete", "approximate", "infeasible"}


def fault_of(program: str, file: Path) -> str | None:
    """Empty where the certificate proves the answer, and None where the case has no front."""
    case = json.loads(file.read_text())
    model = file.parent / case["model"]
    check = next((each for each in case["checks"] if each["ask"].startswith("front")), {"ask": "front"})
    statuses = check.get("status", "complete")
    if "error" in check or not PROVED.intersection([statuses] if isinstance(statuses, str) else statuses):
        return None
    ask = [word for word in shlex.split(check["ask"]) if word != "--all"]
    with tempfile.TemporaryDirectory() as folder:
        proof = Path(folder) / "proof"
        claims = []
        for command in ([*ask, model, "--threads", "1", "--certificate", proof], ["verify", model, proof]):
            done = subprocess.run(
                [program, *command, "--format", "json"], capture_output=True, timeout=120, check=False
            )
            if not proof.exists() or not done.stdout:
                return f"{model.name}: {done.stderr.decode()}"
            answer = json.loads(done.stdout)
            claims.append([answer.get(field) for field in ("status", "tolerance", "rays")])
            claims[-1].append([(each["objectives"], each["x"]) for each in answer["solutions"]])
    return "" if claims[0] == claims[1] else f"{model.name}: the certificate proves another front than the answer"


def main(program: str, *files: str) -> int:
    with ThreadPoolExecutor(2) as pool:
        faults = [each for each in pool.map(partial(fault_of, program), map(Path, files)) if each is not None]
    print(*filter(None, faults), f"{faults.count('')} passed, {len(faults) - faults.count('')} failed", sep="\n")
    return int(not faults or any(faults))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
