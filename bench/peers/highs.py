"""HiGHS, through highspy."""

import math

import highspy
import numpy as np

from bench.instance import Instance, Sparse
from bench.peers.solver import Demand, rounded

INFINITY = highspy.kHighsInf
# Restarts and the costlier heuristics only slow down such small programs. Doing without presolve gains nothing.
OPTIONS: dict[str, bool | int | float] = {
    "output_flag": False,
    "threads": 1,
    "mip_rel_gap": 0.0,
    "mip_allow_restart": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_heuristic_run_feasibility_jump": False,
}


class Highs:
    def __init__(self, instance: Instance, integer: bool = True) -> None:
        self.solver = highspy.Highs()  # type: ignore[no-untyped-call]
        self.size = instance.size
        for name, value in OPTIONS.items():
            if self.solver.setOptionValue(name, value) != highspy.HighsStatus.kOk:
                raise SystemExit(f"HiGHS has no option {name}")
        for j, upper in enumerate(instance.upper):
            self.solver.addVar(0, INFINITY if upper is None else upper)
            if integer:
                self.solver.changeColIntegrality(j, highspy.HighsVarType.kInteger)
        self.solver.addVar(0, INFINITY)
        for form, relation, limit in instance.rows:
            self.add_row(
                [*form[:-1]], -INFINITY if relation == "<=" else limit, INFINITY if relation == ">=" else limit
            )

    def add_row(self, coefficients: list[float], lower: float, upper: float) -> None:
        values = np.array(coefficients, dtype=float)
        columns = np.flatnonzero(values).astype(np.int32)
        self.solver.addRow(lower, upper, len(columns), columns, values[columns])

    def run(self, costs: list[float]) -> list[float] | None:
        self.solver.changeColsCost(len(costs), np.arange(len(costs), dtype=np.int32), -np.array(costs, dtype=float))
        self.solver.run()
        is_solved = self.solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
        return list(self.solver.getSolution().col_value[:-1]) if is_solved else None

    def maximize(self, costs: list[float] | None, demands: list[Demand]) -> Sparse | None:
        rows = self.solver.getNumRow()
        for demand in demands:
            self.add_row([*demand.form[:-1], -demand.length], 1 - demand.form[-1], INFINITY)
        x = self.run([0.0] * self.size + [1.0] if costs is None else [*costs, 0])
        self.solver.deleteRows(len(demands), np.arange(rows, rows + len(demands), dtype=np.int32))
        return None if x is None else rounded(x)


def tighten(instance: Instance) -> None:
    """Gives each variable the bound of the relaxation, without which every peer is many times slower."""
    relaxation = Highs(instance, integer=False)
    for j, upper in enumerate(instance.upper):
        if upper != 1:
            x = relaxation.run([float(i == j) for i in range(instance.size)])
            if x is None:
                raise SystemExit("the relaxation has no optimum")
            instance.upper[j] = math.floor(x[j] + 1e-6)
