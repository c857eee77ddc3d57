import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
PROGRAM = os.environ.get("PARETIO", str(ROOT / "build" / "paretio"))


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
