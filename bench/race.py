"""Application models, against the loop that a practitioner would script around a MIP solver."""

import subprocess
import sys
from pathlib import Path

from bench.program import PROGRAM


def _race(root: Path, *flags: str) -> None:
    """The tool lies beside the reference cases, and checks every answer."""
    tool = root.parent / "tools" / "race.py"
    if not tool.is_file():
        raise SystemExit(f"this part needs {tool}, which is missing; see --cases")
    command = [sys.executable, "-B", str(tool), str(PROGRAM), str(root / "real"), *flags]
    last = ""
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        for last in process.stdout or ():
            print(last, end="", flush=True)
    # Its exit code also fails a run that has only not ended.
    if not last.endswith(", 0 wrong\n"):
        raise SystemExit("the race has a wrong answer, or did not finish")


def without_proof(root: Path) -> None:
    _race(root, "--with=--no-proof")


def with_proof(root: Path) -> None:
    _race(root)
