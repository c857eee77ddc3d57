"""pymoo's NSGA-II on a binary model, with a repair operator."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import Problem
from pymoo.core.repair import Repair
from pymoo.indicators.hv import HV
from pymoo.operators.crossover.ux import UniformCrossover
from pymoo.operators.mutation.bitflip import BitflipMutation
from pymoo.operators.sampling.rnd import BinaryRandomSampling
from pymoo.optimize import minimize
from pymoo.termination.max_time import TimeBasedTermination

from bench.instance import Instance

Matrix = NDArray[np.float64]


class Selection(Problem):  # type: ignore[misc]
    """Every row reads needs . x <= limit."""

    def __init__(self, instance: Instance) -> None:
        signs = np.array([1 if relation == "<=" else -1 for _, relation, _ in instance.rows])
        self.needs = np.array([form[:-1] for form, _, _ in instance.rows], dtype=float) * signs[:, None]
        self.limits = np.array([limit for _, _, limit in instance.rows]) * signs
        self.tops, self.bottoms = (np.array(forms, dtype=float) for forms in zip(*instance.ratios, strict=True))
        super().__init__(n_var=instance.size, n_obj=len(self.tops), n_ieq_constr=len(signs), xl=0, xu=1, vtype=bool)

    def values(self, x: Matrix) -> Matrix:
        top, bottom = (x @ forms[:, :-1].T + forms[:, -1] for forms in (self.tops, self.bottoms))
        return np.asarray(top / bottom)

    def _evaluate(self, x: Matrix, out: dict[str, Matrix], *_: Any, **__: Any) -> None:
        out["F"], out["G"] = -self.values(x), x @ self.needs.T - self.limits


class GreedyRepair(Repair):  # type: ignore[misc]
    """Drops the items that add least to the ratios from a full row, and adds the best to one that is short."""

    def _do(self, problem: Selection, population: NDArray[np.bool_], **_: Any) -> NDArray[np.bool_]:
        population = population.astype(bool)
        for at in np.flatnonzero((population @ problem.needs.T > problem.limits).any(axis=1)):
            x = population[at]
            gains = problem.tops[:, :-1].sum(axis=0) - problem.values(x.astype(float)) @ problem.bottoms[:, :-1]
            for needs, limit in zip(problem.needs, problem.limits, strict=True):
                if (excess := needs @ x - limit) <= 0:
                    continue
                movable = np.flatnonzero(np.where(x, needs > 0, needs < 0))
                order = movable[np.argsort(gains[movable] / needs[movable])]
                x[order[: np.searchsorted(np.cumsum(np.abs(needs[order])), excess) + 1]] ^= True
        return population


def search(instance: Instance, population: int, seconds: float) -> tuple[Matrix, int]:
    """The nondominated feasible points, and the number of generations. The last one may run past the time."""
    algorithm = NSGA2(
        pop_size=population,
        sampling=BinaryRandomSampling(),
        crossover=UniformCrossover(),
        mutation=BitflipMutation(),
        repair=GreedyRepair(),
        eliminate_duplicates=False,  # The test takes time quadratic in the population, and they are rare.
    )
    result = minimize(Selection(instance), algorithm, TimeBasedTermination(seconds), seed=1)
    if result.F is None:
        raise SystemExit("NSGA-II found no feasible solution")
    return -result.F, int(result.algorithm.n_gen) - 1


def hypervolumes(first: Matrix, second: Matrix) -> tuple[float, float]:
    both = np.vstack([first, second])
    measure = HV(ref_point=-(both.min(axis=0) - np.ptp(both, axis=0) / 10))
    return float(measure(-first)), float(measure(-second))
