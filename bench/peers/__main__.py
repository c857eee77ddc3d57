"""One peer on the pickled model in a file. It stops itself once set up, and then prints a line for each step."""

import json
import os
import pickle
import signal
import sys
import time
from pathlib import Path

from bench.instance import Instance
from bench.peers import methods
from bench.peers.solver import Solver


def load(name: str, instance: Instance) -> Solver:
    if name == "HiGHS":
        from bench.peers.highs import Highs

        return Highs(instance)
    if name.startswith("SCIP"):
        from bench.peers.scip import Scip

        return Scip(instance, name.endswith("cuts"))
    from bench.peers.cp_sat import CpSat

    return CpSat(instance, name.endswith("cuts"))


def main(file: str, name: str, method: str) -> None:
    instance = pickle.loads(Path(file).read_bytes())
    solver = load(name, instance)
    os.kill(os.getpid(), signal.SIGSTOP)
    start = time.process_time()
    deepest = method == "depth"
    for x in (
        methods.by_epsilon(solver, instance) if method == "epsilon" else methods.by_zones(solver, instance, deepest)
    ):
        print(json.dumps([time.process_time() - start, None if x is None else list(x.items())]), flush=True)


main(*sys.argv[1:])
