"""The benchmark of the questions runs, and leaves none out."""

import importlib
import re
import subprocess

from conftest import PROGRAM, ROOT

# These choose the model, the engine or what is shown on the way. Other parts of the benchmark compare the engines.
UNTIMED = {"--help", "--output", "--objectives", "--encoding", "--point-file", "--method", "--trace"}
UNTIMED |= {"--progress", "--quiet", "--checkpoint-interval"}


def test_every_question_and_flag_is_timed(monkeypatch):
    monkeypatch.syspath_prepend(ROOT)
    questions = importlib.import_module("bench.questions")
    model = questions.generate("budget-n12-m2-k2-s7")
    timed = [(str(question), seconds) for question, _, seconds in questions.timings("dense", model)]
    assert all(len(seconds) == 2 for _, seconds in timed)
    words = {word for name, _ in timed for word in re.split("[ =]", name)}
    assert words >= {"table", "csv", "html"}
    for command in ("front", "best", "range", "check", "verify"):
        text = subprocess.run([PROGRAM, command, "--help"], capture_output=True, text=True, check=True).stdout
        flags = re.findall(r"^  (?:-\w,)?(--[\w-]+)", text.partition("With a table")[0], re.MULTILINE)
        assert {command, *flags} - UNTIMED <= words
