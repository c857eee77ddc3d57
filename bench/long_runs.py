"""What checkpoints cost, and what a second Dask worker gains."""

import os
import subprocess
import tempfile
import time
from pathlib import Path
from statistics import median

import paretio
from distributed import Client, LocalCluster, get_task_stream

from bench.program import PROGRAM, generate, print_header, print_row

CHECKPOINT_CASE = "assign-n900-m30-k3-s1"
WORKER_CASE = "assign-n625-m25-k3-s1"


def _thread_seconds(process: int) -> dict[int, float]:
    """How long each thread has run, from Linux's scheduler."""
    threads = Path(f"/proc/{process}/task").iterdir()
    return {int(thread.name): int((thread / "schedstat").read_text().split()[0]) / 1e9 for thread in threads}


def checkpoints(_root: Path) -> None:
    """The saving thread's own time is the measure: a difference of two runs is less than a machine's drift."""
    with tempfile.TemporaryDirectory() as folder:
        model, file = Path(folder) / "model.lp", Path(folder) / "saved"
        model.write_text(generate(CHECKPOINT_CASE))

        def solve(*flags: str) -> tuple[float, float, list[str]]:
            start, saving = time.perf_counter(), 0.0
            answer = Path(folder) / "answer.csv"
            with subprocess.Popen(
                [str(PROGRAM), "front", str(model), "--threads", "1", "-o", str(answer), *flags]
            ) as run:
                while run.poll() is None:
                    try:
                        others = sum(
                            seconds for thread, seconds in _thread_seconds(run.pid).items() if thread != run.pid
                        )
                        saving = max(saving, others)
                    except OSError:
                        continue
                    time.sleep(0.05)
            if run.returncode != 0:
                raise SystemExit("the front is not complete")
            rows = answer.read_text().splitlines()
            return time.perf_counter() - start, saving, [",".join(row.split(",")[:3]) for row in rows]

        plain, _, front = solve()
        saved, saving, same = solve("--checkpoint", str(file))
        size = file.stat().st_size
        reopened, _, again = solve("--checkpoint", str(file))
    if not front == same == again:
        raise SystemExit("a checkpoint changed the front")
    print_header("Case", "Points", "Plain, s", "With checkpoints, s", "Timed saves, s", "File, MB", "Load and save, s")
    cells = (f"{plain:.1f}", f"{saved:.1f}", f"{saving:.2f}", f"{size / 1e6:.1f}", f"{reopened:.2f}")
    print_row(f"`{CHECKPOINT_CASE}`", len(front) - 1, *cells)


def workers(_: Path) -> None:
    model = paretio.parse(paretio.generate(WORKER_CASE))
    alone = paretio.front(model, threads=1, progress=False)
    print(f"`{WORKER_CASE}`: {len(alone.solutions)} points, {alone.stats.seconds:.1f} s in-process on one thread.\n")
    print_header("Workers", "Time, s", "Tasks", "Median task, s", "All tasks, s", "Client and scheduler, CPU s")
    seconds = []
    for count in (1, 2):
        options = {"n_workers": count, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
        with LocalCluster(**options) as cluster, Client(cluster) as client:
            paretio.front(
                paretio.parse(paretio.generate("budget-n60-m2-k2-s1")), client=client, progress=False
            )  # Imports.
            with get_task_stream(client) as stream:
                before = sum(os.times()[:2])
                result = paretio.front(model, client=client, progress=False)
                own = sum(os.times()[:2]) - before
        if [each.objectives for each in result.solutions] != [each.objectives for each in alone.solutions]:
            raise SystemExit("the workers' front differs")
        tasks = [
            span["stop"] - span["start"]
            for task in stream.data
            for span in task["startstops"]
            if span["action"] == "compute"
        ]
        seconds.append(result.stats.seconds)
        print_row(count, f"{seconds[-1]:.1f}", len(tasks), f"{median(tasks):.2f}", f"{sum(tasks):.1f}", f"{own:.1f}")
    print(f"\nTwo workers are {seconds[0] / seconds[1]:.2f} times as fast as one.")
