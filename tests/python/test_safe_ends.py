"""Ctrl-C, a full disk and a closed standard error lose nothing."""

import io
import math
import os
import resource
import shutil
import signal
import sys
import threading
from fractions import Fraction

import paretio
import pytest
from conftest import ROOT

WORKSHOP = ROOT / "examples" / "workshop.lp"


@pytest.mark.parametrize("writer", ["to_json", "to_csv", "to_html", "write"])
def test_a_failed_write_leaves_the_old_file_alone(tmp_path, writer):
    model = paretio.read(WORKSHOP)
    write = getattr(model if writer == "write" else paretio.front(model), writer)
    (file := tmp_path / "old.lp").write_text("old")
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (20, limits[1]))
    try:
        with pytest.raises(OSError, match="File too large"):
            write(file)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert [(each.name, each.read_text()) for each in tmp_path.iterdir()] == [("old.lp", "old")]
    with pytest.raises(FileNotFoundError):
        write(tmp_path / "missing" / "new.lp")
    write(file)
    assert "chairs" in file.read_text()


@pytest.mark.parametrize("writer", ["to_json", "to_csv", "to_html"])
def test_no_answer_replaces_its_model(tmp_path, monkeypatch, writer):
    monkeypatch.chdir(tmp_path)
    shutil.copy(WORKSHOP, "plan.lp")
    (tmp_path / "table.csv").write_text("name,value\na,1\nb,2\n")
    models = {"plan.lp": paretio.read("plan.lp"), "table.csv": paretio.from_table("table.csv", maximize="value")}
    monkeypatch.chdir(ROOT)
    for name, model in models.items():
        before = (tmp_path / name).read_text()
        with pytest.raises(paretio.ModelError, match="would replace the model"):
            getattr(paretio.front(model), writer)(tmp_path / name)
        assert (tmp_path / name).read_text() == before


@pytest.mark.parametrize("read", [paretio.read, lambda file: paretio.front(paretio.read(WORKSHOP), start=file)])
def test_ctrl_c_ends_a_read(tmp_path, read):
    os.mkfifo(endless := tmp_path / "endless.lp")
    has_stopped, in_time = threading.Event(), []

    def interrupt():
        with endless.open("w"):
            os.kill(os.getpid(), signal.SIGINT)
            in_time.append(has_stopped.wait(10))

    (writer := threading.Thread(target=interrupt)).start()
    with pytest.raises(KeyboardInterrupt):
        read(endless)
    has_stopped.set()
    writer.join()
    assert in_time == [True]


class BrokenPipe(io.StringIO):
    def write(self, text):
        raise BrokenPipeError


@pytest.mark.parametrize("progress", [None, True])
@pytest.mark.parametrize("is_closed", [False, True])
def test_a_lost_standard_error_ends_no_solve(monkeypatch, progress, is_closed):
    stream = io.StringIO() if is_closed else BrokenPipe()
    if is_closed:
        stream.close()
    monkeypatch.setattr(sys, "stderr", stream)
    model = paretio.parse(paretio.generate("budget-n300-m2-k4-s1"))
    assert paretio.front(model, time_limit=0.8, progress=progress).status == "partial"


def test_long_fractions_are_not_reduced_again(monkeypatch):
    bound = Fraction(-(7**9000), 11**7000)
    model = paretio.Model()
    model.maximize(model.add_variable("x", lower=None, upper=bound))
    lengths, gcd = [], math.gcd
    monkeypatch.setattr(
        math, "gcd", lambda *numbers: lengths.append(max(map(int.bit_length, numbers))) or gcd(*numbers)
    )
    value = paretio.front(model).solutions[0].x["x"]
    assert (type(value), value == bound, max(lengths, default=0) < 64) == (Fraction, True, True)
