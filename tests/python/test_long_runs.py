import contextlib
import json
import os
import pickle
import signal
import subprocess
import sys
import time
import warnings
from fractions import Fraction

import paretio as package
import pytest
from conftest import ROOT, matches, points
from distributed import Client, Future, KilledWorker

SITE = {**os.environ, "PYTHONPATH": str(ROOT / "build" / "site")}


def values(result):
    return [(each.objectives, each.preferences) for each in result.solutions]


def keeps_its_guarantee(result, whole):
    answer = json.loads(result.to_json())
    return matches(
        points(answer), result.tolerance, [each.objectives for each in whole.solutions], answer["objectives"]
    )


@pytest.fixture(scope="module")
def long_model():
    model = package.parse(package.generate("assign-n289-m17-k3-s2"))
    return model, package.front(model)


@contextlib.contextmanager
def running_cluster(tmp_path, nanny="--no-nanny", **settings):
    """A scheduler and two workers, each a process of its own, on loopback. A nanny replaces a worker that ends."""
    file = tmp_path / "scheduler.json"
    dask = [sys.executable, "-m", "dask"]
    common = ["--scheduler-file", file, "--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    commands = [[*dask, "scheduler", *common, "--port", "0"]]
    commands += 2 * [[*dask, "worker", *common, "--nthreads", "1", nanny]]
    options = {"env": SITE | settings, "cwd": tmp_path, "stderr": subprocess.DEVNULL, "start_new_session": True}
    processes = [subprocess.Popen(command, **options) for command in commands]
    try:
        with Client(scheduler_file=str(file), timeout=60, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=60)
            yield client, processes
    finally:
        for process in processes:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()


@pytest.fixture
def cluster(tmp_path):
    with running_cluster(tmp_path) as (client, processes):
        yield client, processes[1:]


def in_turn(whole, *upsets):
    """A progress function that makes each upset after some more points, and the list of those still to come."""
    left = list(upsets)

    def progress(now):
        if left and now.points > len(whole.solutions) * (len(upsets) - len(left) + 1) / (2 * len(upsets) + 2):
            left.pop(0)()

    return progress, left


def test_restarts_and_cancelled_tasks_lose_nothing(long_model, tmp_path):
    model, whole = long_model
    # With no failure allowed, Dask gives a task up at the first death of its worker.
    with running_cluster(tmp_path, "--nanny", DASK_DISTRIBUTED__SCHEDULER__ALLOWED_FAILURES="0") as (client, _):

        def cancel():
            client.cancel([Future(key, client) for key in list(client.futures)], force=True)

        def restart_workers():
            client.restart_workers(list(client.nthreads()))

        def kill_workers():
            for worker in client.run(os.getpid).values():
                os.kill(worker, signal.SIGKILL)

        # The search goes on while an upset blocks, so each gets a search of its own.
        for upset in (client.restart, cancel, restart_workers, kill_workers):
            progress, left = in_turn(whole, upset)
            result = package.front(model, client=client, progress=progress)
            assert (left, result.status, values(result)) == ([], "complete", values(whole))


def test_a_task_that_kills_every_worker_ends_the_search(long_model, tmp_path, monkeypatch):
    monkeypatch.setattr("paretio._dask._MOST_FAILURES", 2)
    monkeypatch.setattr("paretio._dask._run_errand", lambda *_: os._exit(1))
    cluster = running_cluster(tmp_path, "--nanny", DASK_DISTRIBUTED__SCHEDULER__ALLOWED_FAILURES="0")
    with cluster as (client, _), pytest.raises(KilledWorker):
        package.front(long_model[0], client=client)


@pytest.mark.parametrize("loss", ["client", "kill", "terminate"])
def test_a_lost_cluster_leaves_a_checkpoint(long_model, tmp_path, loss):
    (model, whole), file = long_model, tmp_path / "saved"
    with (
        running_cluster(tmp_path) as (first, processes),
        Client(first.scheduler.address, timeout=5, set_as_default=False) as client,
    ):
        first.close()
        progress, _ = in_turn(whole, client.close if loss == "client" else getattr(processes[0], loss))
        with pytest.raises(RuntimeError, match="closed during the search"):
            package.front(model, client=client, checkpoint=file, progress=progress)
    assert file.stat().st_size > 1000
    assert values(package.front(model, checkpoint=file)) == values(whole)


def test_a_worker_of_another_build_is_refused(cluster, long_model, monkeypatch):
    monkeypatch.setattr(package._core, "build", "other")
    with pytest.raises(RuntimeError, match=rf"another build.*client has {package.__version__}\+other"):
        package.front(long_model[0], client=cluster[0])


def test_a_worker_may_die(cluster, long_model):
    (client, workers), (model, whole) = cluster, long_model
    killed_at = []

    def kill(progress):
        if progress.points > len(whole.solutions) / 4 and not killed_at:
            workers[0].kill()
            killed_at.append(progress.open_zones)

    result = package.front(model, client=client, progress=kill)
    assert killed_at[0] > 0
    assert (result.status, values(result)) == ("complete", values(whole))
    assert len(client.nthreads()) == 1


def test_workers_answer_every_kind_of_search(cluster, long_model, tmp_path):
    client, (model, whole) = cluster[0], long_model
    assert keeps_its_guarantee(package.front(model, client=client, tolerance="2%"), whole)
    for seed in range(1, 4):
        for name in (f"onepref-n400-m10-k3-s{seed}", f"twopref-n100-m5-k3-s{seed}"):
            choice = package.parse(package.generate(name))
            for options in ({"all": True}, {"common": True}):
                assert values(package.best(choice, client=client, **options)) == values(package.best(choice, **options))
    plants = package.front(package.read(ROOT / "examples" / "plants.lp"), client=client, tolerance="1%")
    assert keeps_its_guarantee(plants, package.front(package.read(ROOT / "examples" / "plants.lp"), tolerance="0.1%"))
    assert package.front(package.parse("Max\n x\nst\n 2 x + 2 y = 1\nBin\n x y"), client=client).status == "infeasible"

    file = tmp_path / "saved"
    part = package.front(model, client=client, checkpoint=file, time_limit=whole.stats.seconds / 2)
    assert part.status == "partial"
    assert part.tolerance is None or keeps_its_guarantee(part, whole)
    assert values(package.front(model, client=client, checkpoint=file)) == values(whole)
    while any(client.processing().values()):
        time.sleep(0.05)

    with pytest.raises(package.ModelError, match="cannot be shared"):
        package.front(model, client=client, method="listing")
    with pytest.raises(TypeError, match=r"distributed\.Client"):
        package.front(model, client="tcp://127.0.0.1:1")


def test_sigterm_saves_and_then_ends_the_program(tmp_path):
    script = (
        "import paretio, sys\n"
        "paretio.front(paretio.parse(paretio.generate('budget-n300-m2-k4-s1')), checkpoint=sys.argv[1],"
        " progress=lambda now: now.points and print(flush=True))"
    )
    with subprocess.Popen([sys.executable, "-c", script, tmp_path / "saved"], env=SITE, stdout=subprocess.PIPE) as run:
        run.stdout.readline()
        run.terminate()
        assert run.wait() == -signal.SIGTERM
    assert (tmp_path / "saved").stat().st_size > 1000


def test_the_time_limit_counts_the_conversion_of_the_model(monkeypatch):
    model = package.read(ROOT / "examples" / "workshop.lp")
    convert = package._core.Job

    def convert_slowly(*arguments):
        time.sleep(0.3)
        return convert(*arguments)

    monkeypatch.setattr(package._core, "Job", convert_slowly)
    assert package.front(model, time_limit=0.25).status == "partial"
    assert package.front(model, time_limit=60).status == "complete"
    with pytest.raises(TimeoutError):
        package.verify(model, ROOT / "examples" / "workshop.proof", time_limit=0.25)


def test_the_json_has_the_warnings_of_the_command_line(paretio, tmp_path):
    file = tmp_path / "crossed.lp"
    file.write_text("Max\n a: x\n b: y\nBounds\n 3 <= x <= 2\n y <= 1\nGen\n x y\n")
    expected = json.loads(paretio("front", file, "--format", "json").stdout)["warnings"]
    with pytest.warns(UserWarning, match="cross"):
        model = package.read(file)
    assert "the bounds of 'x' cross" in expected[0]
    with warnings.catch_warnings(action="error"):  # Reading has shown it once.
        for each in (model, pickle.loads(pickle.dumps(model))):
            assert json.loads(package.front(each).to_json())["warnings"] == expected


def test_a_tolerance_in_every_spelling():
    model = package.parse("Max\n a$&: x\n b: y\nst\n x + y <= 100\nGen\n x y")
    for tolerance in ("5%", "5, 5", [5, "5%"], (5.0, Fraction(5))):
        result = package.front(model, tolerance=tolerance)
        assert (result.status, result.tolerance) == ("approximate", (5, 5))
    assert "to within 5 in a$&amp; and 5 in b" in result._repr_html_()
    assert "to within 5 in a$& and 5 in b" in str(result)
    assert pickle.loads(pickle.dumps(result)) == result
    for tolerance, cause in [(0.01, "1 value"), ([], "neither"), ([-1, 1], "negative"), ({"b": 1}, "order")]:
        with pytest.raises(package.ModelError, match=cause):
            package.front(model, tolerance=tolerance)


def test_a_mixed_model_warns_its_caller():
    with pytest.warns(UserWarning, match="tolerance of 1%") as caught:
        assert package.front(package.read(ROOT / "examples" / "plants.lp")).status == "approximate"
    assert caught[0].filename == __file__


def test_progress_tells_the_tolerance():
    def look(progress):
        if progress.tolerance:
            raise StopIteration(progress.points > 0, len(progress.tolerance))

    with pytest.raises(StopIteration) as stop:
        package.front(
            package.parse(package.generate("budget-n300-m2-k4-s1")), tolerance="0.001%", time_limit=1e6, progress=look
        )
    assert stop.value.args == (True, 4)


def test_workers_keep_the_word_of_highs_apart_from_proofs(cluster, tmp_path):
    model = package.parse(package.generate("onepref-n30-m5-k2-s1"))
    for ask in (package.front, package.best):
        options = {"client": cluster[0], "method": "highs", "checkpoint": tmp_path / ask.__name__}
        unproved = ask(model, proof=False, **options)
        assert (unproved.status, values(unproved)) == ("unproved", values(ask(model)))
        assert not any(each.proved_efficient for each in unproved.solutions)
        proved = ask(model, **options)
        assert (proved.status, values(proved)) == ("complete", values(unproved))
        assert proved.stats.nodes > 0
    dairy = package.read(ROOT / "examples" / "dairy.lp")
    assert keeps_its_guarantee(package.front(dairy, client=cluster[0], tolerance="1%"), package.front(dairy))
    assert (
        package.front(package.parse("Max\n a: x\n b: - x"), client=cluster[0], tolerance=[1, 1]).status == "unbounded"
    )


def test_an_unproved_front_says_so_everywhere():
    model = package.parse("Max\n a: x\n b: y\nst\n x + y <= 100\nGen\n x y")
    result = package.front(model, tolerance=[5, 5], method="highs", proof=False)
    assert (result.status, result.tolerance, result.unproved_tolerance) == ("unproved", None, (5, 5))
    assert "HiGHS finds nothing missed by more than 5 in a" in repr(result)
    assert "more than 5 in a and 5 in b, which is not proved" in str(result)
    assert json.loads(result.to_json())["unproved_tolerance"] == ["5", "5"]
    assert pickle.loads(pickle.dumps(result)) == result
