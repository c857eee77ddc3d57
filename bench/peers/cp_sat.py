"""CP-SAT, from OR-Tools. It cannot share a process with highspy."""

from collections.abc import Sequence

from ortools.sat.python import cp_model

from bench.instance import Instance, Sparse
from bench.peers.solver import Demand, rounded

# CP-SAT takes whole numbers only. Costs that are not whole are scaled so that the largest is this.
COST_SCALE = 1000


class CpSat:
    def __init__(self, instance: Instance, cuts: bool) -> None:
        self.model = cp_model.CpModel()
        self.x = [self.model.new_int_var(0, upper or 0, "") for upper in instance.upper]
        for form, relation, limit in instance.rows:
            lower = cp_model.INT_MIN if relation == "<=" else limit
            upper = cp_model.INT_MAX if relation == ">=" else limit
            self.model.add_linear_constraint(self.combine(form), lower, upper)
        self.solver = cp_model.CpSolver()
        self.solver.parameters.num_workers = 1
        # Presolve and probing cost more than they save on these programs.
        self.solver.parameters.cp_model_presolve = False
        self.solver.parameters.cp_model_probing_level = 0
        self.solver.parameters.symmetry_level = 0
        self.solver.parameters.linearization_level = 2
        self.solver.parameters.cut_level = int(cuts)

    def combine(self, coefficients: Sequence[int]) -> cp_model.LinearExpr:
        columns = [j for j in range(len(self.x)) if coefficients[j]]
        return cp_model.LinearExpr.weighted_sum([self.x[j] for j in columns], [coefficients[j] for j in columns])

    def maximize(self, costs: list[float] | None, demands: list[Demand]) -> Sparse | None:
        if costs is None:
            raise SystemExit("CP-SAT has no continuous variable for the depth")
        model = self.model.clone()
        for demand in demands:
            model.add(self.combine(demand.form) >= 1 - demand.form[-1])
        scale = 1 if all(cost == round(cost) for cost in costs) else COST_SCALE / max(map(abs, costs))
        model.maximize(self.combine([round(scale * cost) for cost in costs]))
        is_solved = self.solver.solve(model) == cp_model.OPTIMAL
        return rounded([*self.solver.response_proto.solution]) if is_solved else None
