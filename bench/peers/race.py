"""Finds the fastest peer on a model. The peers take turns on one core, and those that fall far behind drop out."""

import json
import os
import pickle
import signal
import subprocess
import sys
import tempfile
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path

from bench.instance import Instance
from bench.program import ROOT, Point

ENTRANTS = (
    ("SCIP", "depth"),
    ("SCIP", "sum"),
    ("SCIP with cuts", "depth"),
    ("CP-SAT", "sum"),
    ("CP-SAT with cuts", "sum"),
    ("HiGHS", "depth"),
    ("HiGHS", "sum"),
)
FOR_TWO_OBJECTIVES = (("SCIP", "epsilon"), ("CP-SAT", "epsilon"), ("HiGHS", "epsilon"))
# After so many seconds each, a peer needs this share of the leader's progress to go on.
ROUNDS = ((1.0, 0.3), (4.0, 0.6), (15.0, 0.85), (40.0, 1.0))
# Less progress than this tells nothing about who leads.
FEWEST_STEPS = 8
# From this round on, at most two peers that show so little go on.
LATE = 15.0


@dataclass
class Standing:
    name: str
    seconds: float
    finished: bool
    points: set[Point]
    wrong: list[str]  # The peers that finished without the whole front.


class Peer:
    def __init__(self, folder: Path, solver: str, method: str) -> None:
        self.name = f"{solver}, {method}"
        self.log = folder / self.name
        with self.log.open("w") as log:
            command = [sys.executable, "-m", "bench.peers", str(folder / "model"), solver, method]
            self.process = subprocess.Popen(command, stdout=log, cwd=ROOT, env=os.environ | {"OMP_NUM_THREADS": "1"})
        if not os.WIFSTOPPED(os.waitpid(self.process.pid, os.WUNTRACED)[1]):
            raise SystemExit(f"the peer {self.name} did not start")
        self.seconds = 0.0
        self.finished = False
        self.points: set[Point] = set()
        self.steps = 0
        self.empty_zones = 0

    def run_until(self, seconds: float, instance: Instance) -> None:
        self.process.send_signal(signal.SIGCONT)
        with suppress(subprocess.TimeoutExpired):
            if self.process.wait(seconds - self.seconds) != 0:
                raise SystemExit(f"the peer {self.name} failed")
            self.finished = True
        self.process.send_signal(signal.SIGSTOP)
        steps = [json.loads(line) for line in self.log.read_text().split("\n")[:-1]]
        self.seconds = steps[-1][0] if self.finished else seconds
        self.points |= {instance.values(dict(x)) for _, x in steps[self.steps :] if x is not None}
        self.empty_zones = sum(x is None for _, x in steps)
        self.steps = len(steps)

    def end(self) -> None:
        self.process.kill()
        self.process.wait()


def race(instance: Instance, front: set[Point], cap: float) -> Standing:
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        (folder / "model").write_bytes(pickle.dumps(instance))
        peers = []
        for entrant in (FOR_TWO_OBJECTIVES if len(instance.ratios) == 2 else ()) + ENTRANTS:
            peers.append(Peer(folder, *entrant))
            stack.callback(peers[-1].end)

        def progress(peer: Peer) -> int:
            return len(peer.points & front) + peer.empty_zones

        running = list(peers)
        for seconds, share in (*ROUNDS, (cap, 1.0)):
            for peer in running:
                limit = min(seconds, cap, *(other.seconds for other in peers if other.finished))
                if peer.seconds < limit:
                    peer.run_until(limit, instance)
            running.sort(key=lambda peer: (progress(peer), peer.steps), reverse=True)
            if seconds >= cap or any(peer.finished for peer in peers):
                break
            if (lead := progress(running[0])) >= FEWEST_STEPS:
                running = [peer for peer in running if progress(peer) >= share * lead]
            elif seconds >= LATE:
                running = running[:2]
        finishers = sorted((peer for peer in peers if peer.finished), key=lambda peer: peer.seconds)
        best = (finishers or running)[0]
        wrong = [peer.name for peer in finishers if not front <= peer.points]
        return Standing(best.name, best.seconds, best.finished, set().union(*(peer.points for peer in peers)), wrong)
