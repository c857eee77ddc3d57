"""Solves each case three times at once on one thread, and compares the runs: repeatable.py PROGRAM CASE_FILE..."""

import json
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

RUNS = 3


def answer_of(command: list[str]) -> object:
    answer = json.loads(subprocess.run(command, capture_output=True, timeout=600, check=True).stdout)
    del answer["stats"]["seconds"]
    return answer


def is_repeatable(program: str, file: Path) -> bool:
    case = json.loads(file.read_text())
    ask = shlex.split(case["checks"][0]["ask"])
    command = [program, *ask, str(file.parent / case["model"]), "--threads", "1", "--format", "json"]
    with ThreadPoolExecutor(RUNS) as pool:
        first, *others = pool.map(answer_of, [command] * RUNS)
    return all(other == first for other in others)


def main(program: str, *files: str) -> int:
    faults = [f"{file}: the runs differ" for file in files if not is_repeatable(program, Path(file))]
    print(*faults, f"{len(files) - len(faults)} passed, {len(faults)} failed", sep="\n")
    return int(not files or bool(faults))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
