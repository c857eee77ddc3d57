"""The models whose checkpoints, certificates and pickles lie in stored/, made when every digit counted as written."""

import paretio

TEXT = """Maximize
 gain: 0.30000000000000004 x + 0.7 y
 rest: - x - 2 y
Subject To
 third: 0.3333333333333333 x + 0.3333333333333333 y >= 1
Bounds
 x <= 4
 y <= 2
General
 x y
End
"""


def built():
    model = paretio.Model()
    x = model.add_variables("x", "ab", integer=True, upper=[4, 2])
    model.maximize((0.1 * 3) * x["a"] + 0.7 * x["b"], "gain")
    model.maximize(-x["a"] - 2 * x["b"], "rest")
    model.add_constraint((x * (1 / 3)).sum() >= 1, "third")
    model.add_constraint(x * (0.1 * 3) - x * 0.3 + paretio.maximum(0.1 * 3, 0.3) <= 1, "tiny")
    return model


def read():
    return paretio.parse(TEXT)
