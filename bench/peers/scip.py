"""SCIP, through pyscipopt."""

from collections.abc import Sequence
from typing import Any

import pyscipopt
from pyscipopt.scip import PY_SCIP_PARAMSETTING

from bench.instance import Instance, Sparse
from bench.peers.solver import Demand, rounded


class Scip:
    def __init__(self, instance: Instance, cuts: bool) -> None:
        self.model: Any = pyscipopt.Model()
        self.model.hideOutput()
        # With its default settings, SCIP is several times slower on these programs.
        effort = PY_SCIP_PARAMSETTING.FAST if cuts else PY_SCIP_PARAMSETTING.OFF
        self.model.setSeparating(effort)
        self.model.setHeuristics(effort)
        self.model.setPresolve(effort)
        if not cuts:
            self.model.setParam("branching/pscost/priority", 100_000)
            self.model.setParam("conflict/enable", False)
        self.x = [self.model.addVar(vtype="I", ub=upper) for upper in instance.upper]
        self.depth = self.model.addVar()
        for form, relation, limit in instance.rows:
            left = self.combine(form)
            self.model.addCons(
                left <= limit if relation == "<=" else left >= limit if relation == ">=" else left == limit
            )

    def combine(self, coefficients: Sequence[float]) -> Any:
        return pyscipopt.quicksum(a * x for a, x in zip(coefficients, self.x, strict=False) if a)

    def maximize(self, costs: list[float] | None, demands: list[Demand]) -> Sparse | None:
        rows = [
            self.model.addCons(self.combine(demand.form) - demand.length * self.depth >= 1 - demand.form[-1])
            for demand in demands
        ]
        self.model.setObjective(self.depth if costs is None else self.combine(costs), "maximize")
        self.model.optimize()
        x = rounded([self.model.getVal(x) for x in self.x]) if self.model.getStatus() == "optimal" else None
        self.model.freeTransform()
        for row in rows:
            self.model.delCons(row)
        return x
