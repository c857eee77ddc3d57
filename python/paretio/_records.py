"""A model as plain tuples, which is how the library takes it and how a pickle stores it."""

from paretio._computed import Computed, Plain

Exact = Plain | Computed
Term = tuple[int, Exact]  # The index of a variable, and its coefficient.
Affine = tuple[list[Term], Exact]
Function = tuple[Affine, Affine]  # A numerator and a denominator.
Place = tuple[int, int]  # A line and a column of the model's file.

VariableRecord = tuple[str, bool, Exact | None, Exact | None, Place]  # True for an integer, then its bounds.
ObjectiveRecord = tuple[str, bool, Function, Place]  # True to maximise.
ConstraintRecord = tuple[str, Function, Exact | None, Exact | None, Place]
ExtremumRecord = tuple[str, list[Affine], Place]  # "abs", "max" or "min". Terms count these from `first_extremum`.
# A priority, a weight, an absolute and a relative tolerance, and their `Rank::Solver`, which a pickle may lack.
RankRecord = tuple[Exact, Exact, Exact, Exact, int] | tuple[Exact, Exact, Exact, Exact]
# The file's name, the variables, the objectives, the preferences, the constraints, the extrema and the ranks.
ModelRecord = tuple[
    str,
    list[VariableRecord],
    list[ObjectiveRecord],
    list[ObjectiveRecord],
    list[ConstraintRecord],
    list[ExtremumRecord],
    list[RankRecord],
]
# What a reader gives: the model, its warnings, and whether it has shortened a computed number.
Reading = tuple[ModelRecord, list[str], bool]

NOWHERE: Place = (0, 0)
