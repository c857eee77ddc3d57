import contextlib
import operator
import os
import pty
import re
import signal
import subprocess
import termios
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[1]
PROGRAM = os.environ.get("PARETIO", str(ROOT / "build" / "paretio"))

# A shell starts its background jobs with Ctrl-C ignored, and some tests send it.
signal.signal(signal.SIGINT, signal.default_int_handler)


def points(answer):
    return [tuple(map(Fraction, solution["objectives"])) for solution in answer["solutions"]]


def matches(listed, tolerance, front, objectives):
    """Whether each point of the front has a listed one that is worse by no more than the tolerance."""
    signs = [1 if objective["sense"] == "max" else -1 for objective in objectives]
    reaches = [[s * value + e for s, value, e in zip(signs, point, tolerance, strict=True)] for point in listed]
    rough = np.array(reaches, dtype=float)
    for point in front:
        merit = [sign * value for sign, value in zip(signs, point, strict=True)]
        # Rounding is monotone, so this screen loses no match.
        near = np.flatnonzero((rough >= np.array(merit, dtype=float)).all(axis=1))
        if not any(all(map(operator.ge, reaches[at], merit)) for at in near):
            return False
    return True


def on_terminal(*arguments, width=100, cwd=ROOT):
    """What a terminal of this width shows, without the progress line."""
    reader, writer = pty.openpty()
    termios.tcsetwinsize(writer, (40, width))
    shown = b""
    with subprocess.Popen([PROGRAM, *map(str, arguments)], stdout=writer, stderr=writer, cwd=cwd):
        os.close(writer)
        # Linux ends the stream of a closed terminal with an error.
        with open(reader, "rb", buffering=0) as terminal, contextlib.suppress(OSError):
            while chunk := terminal.read(1 << 16):
                shown += chunk
    return re.sub(r"\r\x1b\[\?7l.*?\x1b\[K|\r\x1b\[K", "", shown.decode()).replace("\r\n", "\n")


@pytest.fixture
def paretio():
    def run(*arguments, **options):
        command = [PROGRAM, *map(str, arguments)]
        return subprocess.run(command, capture_output=True, text=True, cwd=ROOT, timeout=300, check=False, **options)

    return run


@pytest.fixture
def model(tmp_path):
    file = tmp_path / "model.lp"
    file.write_text("Maximize\n a: (3 x + y) / (x + y + 1)\n b: y\nSubject To\n x + y <= 2\nGeneral\n x y\nEnd\n")
    return file


@pytest.fixture
def endless_model(paretio, tmp_path):
    """Far too hard to finish."""
    file = tmp_path / "hard.lp"
    assert paretio("generate", "budget-n300-m2-k4-s1", "-o", file).returncode == 0
    return file
