"""Run by a Python that has only the wheel: it solves, and has loaded no library of ours from the system."""

import importlib
import re
import subprocess
import sys
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


def libraries():
    return set(re.findall(r"/\S+\.so\S*", Path("/proc/self/maps").read_text()))


def main():
    for module in ("decimal", "hashlib", "ssl", "uuid"):  # These load libraries of Python's own.
        importlib.import_module(module)
    before = libraries()
    import paretio

    model = paretio.from_table(EXAMPLES / "town.xlsx", maximize=["value", "jobs"], subject_to="cost <= 400")
    result = paretio.front(model, method="highs")
    assert result.status == "complete"
    assert "</html>" in result.to_html()
    assert len(paretio.front(paretio.read(EXAMPLES / "dairy.lp")).solutions) == 5

    loaded = {file for file in libraries() - before if "lib-dynload" not in file and "/gconv/" not in file}
    own = {file for file in loaded if file.startswith(str(Path(paretio.__file__).resolve().parent))}
    assert any("highs" in file for file in own)
    # Every Linux has these, and Python's own modules need the last three.
    usual = re.compile(r"/lib(stdc\+\+|gcc_s|m|dl|rt|util|pthread|z|bz2|lzma)[.-]")
    foreign = [file for file in loaded - own if not usual.search(file)]
    assert not foreign, foreign

    command = [Path(sys.executable).with_name("paretio"), "front", EXAMPLES / "workshop.lp"]
    assert "9 points" in subprocess.run(command, capture_output=True, text=True, check=True).stdout


if __name__ == "__main__":
    main()
