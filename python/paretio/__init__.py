"""Exact Pareto fronts for linear and ratio objectives.

>>> model = Model()
>>> x = model.add_variable("x", integer=True, upper=2)
>>> model.maximize(x / (x + 1), name="share")
>>> model.minimize(x, name="cost")
>>> [str(solution.objectives[0]) for solution in front(model).solutions]
['2/3', '1/2', '0']
"""

from paretio._answer import Conflict, Direction, Face, Heading, Solution, Statistics, Steps, Values
from paretio._core import version as __version__
from paretio._evaluation import Evaluation
from paretio._expressions import Constraint, Linear, Ratio, Variable
from paretio._files import generate, parse, read
from paretio._functions import maximum, minimum
from paretio._indexed import Array
from paretio._model import Model
from paretio._numbers import ModelError
from paretio._progress import Progress
from paretio._pulp import PulpModel, from_pulp
from paretio._pyomo import PyomoModel, from_pyomo
from paretio._questions import best, check, front, ranges, verify
from paretio._result import Result
from paretio._tables import from_table
from paretio._vectors import Vector

__all__ = [
    "Array",
    "Conflict",
    "Constraint",
    "Direction",
    "Evaluation",
    "Face",
    "Heading",
    "Linear",
    "Model",
    "ModelError",
    "Progress",
    "PulpModel",
    "PyomoModel",
    "Ratio",
    "Result",
    "Solution",
    "Statistics",
    "Steps",
    "Values",
    "Variable",
    "Vector",
    "__version__",
    "best",
    "check",
    "from_pulp",
    "from_pyomo",
    "from_table",
    "front",
    "generate",
    "maximum",
    "minimum",
    "parse",
    "ranges",
    "read",
    "verify",
]
