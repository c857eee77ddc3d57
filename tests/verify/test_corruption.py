"""A checker that cannot fail is worthless: both must reject each wrong certificate, at its first wrong line.

In the proofs here, a semicolon ends a line, and "!" marks the one to be rejected.
"""

import gzip
import random
import re
from dataclasses import replace
from fractions import Fraction

import pytest
from both_checkers import is_true, model_file, options_for, program_verdict, prove, run, verdict
from plain_checker import Rejected, check
from plain_model import Call, Function, Model, Variable, brute_force, linear, lp_text, random_model

HALF = Fraction(1, 2)
BINARY, FREE = Variable(0, 1), Variable(None, None, False)
X, Y = Function(linear(1)), Function(linear(0, 1))


def real(lower=0, upper=None):
    return Variable(lower, upper, False)


def row(*coefficients, **limits):
    return Function(linear(*coefficients), **limits)


def call(name, *parts):
    return linear(calls=[(1, Call(name, parts))])


def text(proof):
    return f"paretio-certificate 1\n{proof}\n".replace("; ", "\n").replace("!", "").encode()


def marked(proof):
    return proof[: proof.index("!")].count(";") + 2


def joined(lines):
    return "".join(f"{line}\n" for line in lines).encode()


def first_step(lines):
    header = "paretio-certificate", "claim", "point", "whole", "zone"
    return next(number for number, line in enumerate(lines, 1) if line.split()[0] not in header)


PAIR = Model([BINARY] * 2, [row(1, 2), row(2, 1)], [row(2, 2, upper=3)])
PAIR_HEAD = "claim complete; point 2 1 1 1 1; point 1 2 1 0 1; zone 0 2; zone 2 1; zone 1 0"
PAIR_STEPS = "zones 1; sum 5 3 : 1 1; end; zones 0; sum 5 1 : 0 1; end; sum 5 1 : 1 0; end"
LINE = Model([Variable(0, 2)] * 2, [X, Y], [row(1, 1, upper=2)])
ODD = Model([BINARY] * 2, [X], [row(2, 3, lower=1, upper=1)])
TRIANGLE = Model([BINARY] * 3, [row(1, 1, 1)], [row(1, 1, upper=1), row(0, 1, 1, upper=1), row(1, 0, 1, upper=1)])
POLE = Model([Variable(0, 3)], [Function(linear(constant=1), linear(2, constant=-3))])
NOTHING = Model([BINARY], [Function(linear(1), linear(1))], skip_undefined=True)
DISTANCE = Model([Variable(0, 3)], [Function(call("abs", linear(1, constant=-1)))])
SLACK = Model([BINARY, real(0, 9)], [Y], [row(1, 1, upper=3)])
ROOF = Model([real()] * 2, [X, Y], [row(2, 1, upper=6), row(1, 2, upper=6)])
TRADE = Model([real()], [X, row(-1)])
RELAXED = Model([Variable(0, 9)], [X], [row(1, upper=4)], relax=HALF)

VALID = {
    "pair": (PAIR, f"{PAIR_HEAD}; {PAIR_STEPS}"),
    "line": (
        LINE,
        "claim complete; point 2 0 1 0 2; point 0 2 1 1 2; point 1 1 1 0 1 1 1; zone 1 0; zone 0 2; zone 2 3; "
        "zone 3 1; list; end",
    ),
    "rough": (
        LINE,
        "claim approximate 1 1; point 1 1 1 0 1 1 1; zone 1 0; zone 0 1; zones 0; sum : 1 0; end; sum : 0 1; end",
    ),
    "odd": (ODD, "claim infeasible; zone 0; branch 1 >= 1; sum 3 1; end; sum 2 1; sum 3 1; end"),
    "cut": (
        TRIANGLE,
        "claim complete; point 1 1 0 1; zone 1; split 8 -1 0 1 1 1 2 1; sum 3 1 5 1 7 1 8 2; end; sum 9 1 : 1; end",
    ),
    "pole": (
        POLE,
        "claim complete; point 1 1 0 2; zone 1; sign 2 0; sum 2 1; sum : 1; end; sum 2 1; sum 3 1; end; "
        "sum 2 1; sum 3 1; end; sum 2 1; sum : 1; end",
    ),
    "nothing": (
        NOTHING,
        "claim complete; point 1 1 0 1; zone 1; sign 2 0; sum 2 1; end; sum 4 1; end; sum 3 1 4 1; end; sum : 1; end",
    ),
    "distance": (
        DISTANCE,
        "claim complete; point 2 1 0 3; whole 1; zone 1; case 6 0; sum 6 1 : 1; end; sum 6 1 : 1; end",
    ),
    "slack": (SLACK, "claim complete; point 3 1 1 3; whole 1; zone 1; sum 3 1; list; end"),
    "roof": (
        ROOF,
        "claim corners; point 3 0 1 0 3; point 0 3 1 1 3; point 2 2 1 0 2 1 2; zones 0; facet 8; sum 7 1 8 2; end; "
        "zones 1; facet 8; sum 5 1 8 2; end; zones 2; facet 8; sum 7 1 8 1; end; facet 8; sum 5 1 8 1; end",
    ),
    "trade": (
        TRADE,
        "claim corners; point 0 0 1; point 1 -1 0 0 1; zones 0; facet 4; sum 4 1; end; facet 4; sum 4 1; end",
    ),
    "relaxed": (RELAXED, "claim complete; point 6 1 0 6; zone 1; sum 3 1 : 1; end"),
}

# A valid proof, and the pieces of it to replace.
EDITS = {
    "dropped point": ("line", {"point 1 1 1 0 1 1 1; ": "", "zone 2 3": "!zone 2 3"}),
    "dropped point, zones dropped": ("line", {"point 1 1 1 0 1 1 1; ": "", "zone 2 3; zone 3 1; ": "!"}),
    "dropped point, zones recomputed": ("line", {"point 1 1 1 0 1 1 1; ": "", "zone 2 3; zone 3 1; ": "zone 2 1; !"}),
    "no point": ("cut", {"point 1 1 0 1; zone 1; ": "!zone 0; "}),
    "changed value": ("pair", {"point 2 1 1": "!point 3 1 1"}),
    "changed solution": ("pair", {"point 2 1 1 1 1": "!point 2 1 1 0 1"}),
    "point breaks a constraint": ("pair", {"point 2 1 1 1 1": "!point 3 3 1 0 1 1 1"}),
    "point breaks a bound": ("pair", {"point 2 1 1 1 1": "!point 3 0 1 0 -1 1 2"}),
    "point is not whole": ("pair", {"point 2 1 1 1 1": "!point 3/2 3/2 2 0 1 1 1"}),
    "point has a negative scale": ("pair", {"point 2 1 1 1 1": "!point 2 1 -1 1 -1"}),
    "point repeats a variable": ("pair", {"point 2 1 1 1 1": "!point 2 1 1 1 0 1 1"}),
    "point sets a helper": ("distance", {"point 2 1 0 3": "!point 5 1 0 3 1 5"}),
    "point is undefined": ("nothing", {"point 1 1 0 1": "!point 1 1"}),
    "dominated extra point": ("pair", {"zone 0 2": "point 0 0 1; zone 0 2", "zones 1": "!zones 1"}),
    "repeated point": ("pair", {"zone 0 2": "point 2 1 1 1 1; zone 0 2", "zones 1": "!zones 1"}),
    "dropped zone": ("pair", {"zone 1 0; ": "!"}),
    "no zone": ("odd", {"zone 0; ": "!"}),
    "shrunk zone": ("pair", {"zone 1 0; ": "zone 1 1; !"}),
    "zone left open": ("pair", {"zones 1; sum 5 3 : 1 1; end": "zones 1; !end"}),
    "dropped first branch": ("odd", {"sum 3 1; end; sum 2 1": "!end; sum 2 1"}),
    "dropped last branch": ("odd", {"; sum 2 1; sum 3 1; end": "; !"}),
    "moved branch": ("odd", {">= 1; sum 3 1; end": ">= 2; end", "sum 2 1; sum 3 1; end": "sum 2 1; !end"}),
    "changed multiplier": ("cut", {"8 2; end": "8 1; !end"}),
    "negative multiplier": ("cut", {"sum 3 1": "!sum 3 -1"}),
    "zero multiplier": ("cut", {"sum 3 1": "!sum 3 0"}),
    "changed weight": ("pair", {"sum 5 1 : 1 0; end": "sum 5 1 : 0 0; !end"}),
    "negative weight": ("pair", {"sum 5 3 : 1 1": "!sum 5 3 : 1 -1"}),
    "weight without a level": ("pair", {"sum 5 1 : 0 1": "!sum 5 1 : 1 1"}),
    "too many weights": ("pair", {"sum 5 1 : 1 0": "!sum 5 1 : 1 0 0"}),
    "too few weights": ("pair", {"sum 5 1 : 1 0": "!sum 5 1 : 1"}),
    "false cut": ("cut", {"split 8 -1": "split 8 0", "8 2; end": "8 2; !end"}),
    "row of the branch before": ("cut", {"sum 9 1 : 1": "!sum 8 1 : 1"}),
    "row of the branch after": ("cut", {"8 2; end": "8 2; !sum 9 1; end"}),
    "row of a missing limit": ("cut", {"sum 3 1": "!sum 2 1"}),
    "name in use": ("cut", {"split 8": "!split 7"}),
    "dropped whole": ("slack", {"whole 1; ": "", "list": "!list"}),
    "dropped sign branch": ("pole", {"sum : 1; end; sum 2 1; sum 3 1; end": "sum : 1; end; !end"}),
    "dropped last sign branch": ("pole", {"; sum 2 1; sum : 1; end$": "; !"}),
    "goal without signs": ("pole", {"sign 2 0": "!sum : 1; sign 2 0"}),
    "list without signs": ("pole", {"sign 2 0": "!list; sign 2 0"}),
    "goal where the denominator is 0": ("nothing", {"sum 4 1": "!sum : 1"}),
    "second sign": ("pole", {"sign 2 0": "sign 2 0; !sign 6 0"}),
    "sign of no ratio": ("pair", {"zones 1": "!sign 6 0"}),
    "dropped case": ("distance", {"; sum 6 1 : 1; end$": "; !"}),
    "open case": ("distance", {"point 2 1 0 3": "point 1 1", "case 6 0; sum 6 1 : 1; ": "case 6 0; sum 6 1 : 1; !"}),
    "case of no helper": ("distance", {"case 6 0": "!case 6 1"}),
    "dropped corner": ("roof", {"point 2 2 1 0 2 1 2; ": "", "sum 7 1 8 1; end": "sum 7 1 8 1; !end"}),
    "corner on an edge": ("roof", {"zones 0": "point 5/2 1 2 0 5 1 2; !zones 0"}),
    "repeated corner": ("roof", {"zones 0": "point 3 0 2 0 6; !zones 0"}),
    "dropped facet": ("roof", {"zones 1; facet 8; sum 5 1 8 2; end; ": "", "facet 8; sum 5 1 8 1": "!facet 8"}),
    "two facets at once": ("roof", {"zones 0; ": "zones 0 1; !"}),
    "facet of a zone": ("pair", {"zones 1; ": "zones 1; !facet 6; "}),
    "goal of a facet": ("roof", {"sum 7 1 8 2": "!sum 7 1 8 2 : 1 0"}),
    "zone among corners": ("roof", {"zones 0": "!zone 1 2; zones 0"}),
    "ray breaks a limit": ("roof", {"zones 0": "!point 1 0 0 0 1; zones 0"}),
    "ray breaks a bound": ("trade", {"point 1 -1 0 0 1": "!point -1 1 0 0 -1"}),
    "ray with wrong values": ("trade", {"point 1 -1 0": "!point 2 -1 0"}),
    "ray before a solution": ("trade", {"point 0 0 1; point 1 -1 0 0 1": "!point 1 -1 0 0 1; point 0 0 1"}),
    "ray of length 0": ("trade", {"zones 0": "point 0 0 0; !zones 0"}),
    "repeated ray": ("trade", {"zones 0": "point 2 -2 0 0 2; !zones 0"}),
    "dropped ray": ("trade", {"point 1 -1 0 0 1; ": "", "end$": "!end"}),
    "ray among zones": ("trade", {"corners": "complete", "point 1 -1": "!point 1 -1"}),
    "smaller tolerance": ("rough", {"approximate 1 1": "approximate 1 99/100", "end$": "!end"}),
    "negative tolerance": ("rough", {"claim approximate 1 1": "!claim approximate 1 -1"}),
    "approximate as complete": ("rough", {"approximate 1 1": "complete", "sum : 1 0; ": "sum : 1 0; !"}),
    "infeasible with a point": ("pair", {"complete": "infeasible", "zone 0 2": "!zone 0 2"}),
    "unknown claim": ("pair", {"claim complete": "!claim optimal"}),
    "unknown step": ("pair", {"zones 1": "!trust"}),
    "point among the steps": ("pair", {"zones 0": "!point 0 0 1; zones 0"}),
    "whole after a zone": ("slack", {"whole 1; zone 1": "zone 1; !whole 1"}),
    "trailing step": ("pair", {"end$": "end; !end"}),
    "trailing text": ("pair", {"end$": "end; !thanks"}),
    "trailing word": ("pair", {"end$": "!end now"}),
}

# A valid proof, a model of which it is false, and the piece at which it fails.
OTHER_MODELS = {
    "loosened limit": ("pair", replace(PAIR, constraints=[row(2, 2, upper=4)]), "end; zones 0"),
    "loosened limit under a list": ("line", replace(LINE, constraints=[row(1, 1, upper=3)]), "list"),
    "loosened limit of a facet": ("roof", replace(ROOF, constraints=[row(2, 1, upper=6), row(1, 2, upper=7)]), "end"),
    "loosened bound": ("distance", replace(DISTANCE, variables=[Variable(0, 4)]), "end"),
    "false infeasible": ("odd", replace(ODD, constraints=[row(2, 3, lower=1, upper=2)]), "end$"),
    "branch on a continuous variable": ("odd", replace(ODD, variables=[BINARY, real(0, 1)]), "branch"),
    "split that does not round": ("cut", replace(TRIANGLE, variables=[BINARY, BINARY, real(0, 1)]), "end"),
    "ray past a bound": ("trade", replace(TRADE, variables=[real(0, 5)]), "point 1 -1"),
    "without --skip-undefined": ("nothing", replace(NOTHING, skip_undefined=False), "end; sum 3 1"),
    "without --relax": ("relaxed", replace(RELAXED, relax=0), "point"),
    "with more --relax": ("relaxed", replace(RELAXED, relax=1), "end"),
}

# False claims, each of which a checker would accept if it lacked one condition of the page.
FORGERIES = {
    "infeasible by a list": (PAIR, "claim infeasible; zone 0 0; !list; end"),
    "infeasible by an empty sum": (PAIR, "claim infeasible; zone 0 0; sum; !end"),
    "infeasible by a sum of 0": (PAIR, "claim infeasible; zone 0 0; split 6 0; sum 6 1; end; sum 7 1; !end"),
    "empty box outlives its branch": (PAIR, "claim infeasible; zone 0 0; branch 0 >= 5; end; !end"),
    "no zones chosen": (PAIR, "claim infeasible; zone 0 0; zones; end; !end"),
    "whole under a fractional limit": (
        Model([real(0, 9)], [X], [row(2, upper=3)]),
        "claim complete; point 1 1 0 1; !whole 0; zone 1; sum 3 1 : 2; end",
    ),
    "whole after a relaxed limit": (
        Model([real(0, 9)], [X], [row(1, upper=1)], relax=HALF),
        "claim complete; point 1 1 0 1; !whole 0; zone 1; sum 3 1 : 2; end",
    ),
    "whole between opposed objectives": (
        Model([real(0, 1)], [X, row(1, sense=-1)]),
        "claim complete; point 0 0 1; point 1 1 1 0 1; !whole 0; zone 0 0; list; end",
    ),
    "whole by a coefficient that does not divide": (
        Model([real(0, 1), BINARY], [X], [row(2, -1, lower=0, upper=0)]),
        "claim complete; point 0 1; !whole 0; zone 1; list; end",
    ),
    "whole by each other": (
        Model([real(0, 1)] * 2, [X], [row(1, -1, lower=0, upper=0), row(1, 1, upper=1)]),
        "claim complete; point 0 1; !whole 0; whole 1; zone 1; list; end",
    ),
    "whole by a ratio with equal limits": (
        Model([real(1, 2)], [X], [Function(linear(constant=3), linear(2), lower=1, upper=1)]),
        "claim infeasible; !whole 0; zone 0",
    ),
    "whole across a pole": (replace(POLE, variables=[real(0, 3)]), "claim complete; point 1 1 0 2; !whole 0; zone 1"),
    "whole helper of a continuous part": (
        Model([real(0, 1)], [Function(call("min", linear(1), linear(-1, constant=1)))]),
        "claim complete; point 0 1; !whole 1; zone 1; sum 2 1 4 1 : 2; end",
    ),
    "whole part of a helper": (
        Model([real(0, 1)], [Function(call("min", linear(1), linear(-1, constant=1)))]),
        "claim complete; point 0 1; !whole 0; whole 1; zone 1; sum 2 1 4 1 : 2; end",
    ),
    "goal of a continuous objective rounds": (
        Model([real(0, 9)], [X], [row(2, upper=3)]),
        "claim complete; point 1 1 0 1; zone 1; sum 3 1 : 2; !end",
    ),
    "continuous bound rounds inwards": (
        Model([real(0, 1)], [X], [row(2, lower=1, upper=1)]),
        "claim infeasible; zone 0; sum 2 1; sum 3 1; !end",
    ),
    "list of a continuous box": (
        Model([real(0, 1)], [X], [row(2, lower=1, upper=1)]),
        "claim infeasible; zone 0; !list; end",
    ),
    "list of an open box": (Model([Variable()], [X]), "claim complete; point 0 1; zone 1; !list; end"),
    "missing bound counts as 0": (Model([FREE], [X]), "claim complete; point 0 1; zone 1; sum : 1; !end"),
    "one zone narrows the other": (
        LINE,
        "claim complete; point 2 0 1 0 2; zone 1 0; zone 0 1; sum 5 1; zones 0; sum : 1 0; end; sum : 0 1; !end",
    ),
    "list of facets": (ROOF, "claim corners; point 3 0 1 0 3; !list; end"),
    "list with long numbers": (
        Model([BINARY] * 2, [row(2**64, 1)], [row(2**64 + 1, 2**64, upper=2**64 + 1)]),
        "claim complete; point 1 1 1 1; zone 1; !list; end",
    ),
    "sum with long numbers": (PAIR, f"claim infeasible; zone 0 0; sum 5 {2**63}; sum 5 {2**64 - 1}; !end"),
    "index wraps around": (PAIR, f"claim infeasible; zone 0 0; !branch {2**64} >= 5; end"),
    "bound wraps around": (PAIR, f"claim infeasible; zone 0 0; branch 0 <= {2**64 - 1}; !end"),
    "pole of a preference": (
        Model([BINARY], [X], preferences=[Function(linear(constant=1), linear(1))]),
        "claim complete; point 1 1 0 1; zone 1; !sum : 1; end",
    ),
    "pole is skipped like 0/0": (
        Model([BINARY], [Function(linear(constant=1), linear(1))], skip_undefined=True),
        "claim complete; point 1 1 0 1; zone 1; sign 2 0; sum 2 1; end; sum 4 1; end; sum 3 1 4 1; !end",
    ),
    "limit of a ratio without its sign": (
        Model([Variable(0, 3)], [row(-1)], [replace(POLE.objectives[0], upper=0)]),
        "claim infeasible; zone 0; !sum 3 1",
    ),
    "limit of a ratio where it is undefined": (
        Model([BINARY], [X], [Function(linear(constant=1), linear(1), upper=1)]),
        "claim complete; point 1 1 0 1; zone 1; sign 4 1; sum 4 1; end; sum 6 1; end; !sum 7 1",
    ),
    "facet over two denominators": (
        Model([real(0, 1)], [X, Function(linear(-1), linear(1, constant=1))]),
        "claim corners; point 0 0 1; point 1 -1/2 1 0 1; sign 4 1; sum 4 1; end; sum 5 1; end; sum 5 1; end; "
        "zones 2; !facet 8",
    ),
    "ray along which a denominator grows": (
        Model([real()], [Function(linear(a), linear(1, constant=1)) for a in (1, -1)]),
        "claim corners; point 0 0 1; !point 1 -1 0 0 1",
    ),
    "ray through a pole": (
        replace(TRADE, constraints=[Function(linear(constant=1), linear(-1, constant=3), lower=0)]),
        "claim corners; point 0 0 1; !point 1 -1 0 0 1",
    ),
    "rays that span a line": (
        replace(TRADE, variables=[FREE]),
        "claim corners; point 0 0 1; point 1 -1 0 0 1; point -1 1 0 0 -1; !facet 4; sum 4 1; end",
    ),
    "ray that only improves": (Model([real()], [X]), "claim corners; point 0 1; point 1 0 0 1; !end"),
}


@pytest.mark.parametrize("name", VALID)
def test_the_proofs_to_be_corrupted_are_valid(tmp_path, name):
    model, proof = VALID[name]
    assert verdict(tmp_path, model, text(proof)) is None
    assert is_true(model, check(model, text(proof)), brute_force(model))


@pytest.mark.parametrize("name", EDITS)
def test_a_corrupted_proof_fails_at_its_first_wrong_line(tmp_path, name):
    base, edits = EDITS[name]
    model, proof = VALID[base]
    for old, new in edits.items():
        proof, count = re.subn(old, new, proof, count=1)
        assert count == 1
    assert verdict(tmp_path, model, text(proof).removesuffix(b"\n")) == marked(proof)


@pytest.mark.parametrize("name", OTHER_MODELS)
def test_a_proof_fails_for_another_model(tmp_path, name):
    base, model, piece = OTHER_MODELS[name]
    proof = re.sub(piece, r"!\g<0>", VALID[base][1], count=1)
    assert verdict(tmp_path, model, text(proof)) == marked(proof)


@pytest.mark.parametrize("name", FORGERIES)
def test_a_forgery_fails(tmp_path, name):
    model, proof = FORGERIES[name]
    assert verdict(tmp_path, model, text(proof)) == marked(proof)


def test_a_ray_that_a_nonconvex_constraint_stops_is_no_ray(tmp_path):
    # x ends at 3. But along a direction the constraint reads min(x, 0) <= 0, which always holds.
    model = replace(TRADE, constraints=[Function(call("min", linear(1), linear(constant=5)), upper=3)])
    proof = "claim corners; point 0 0 1; point 1 -1 0 0 1; zones 0; facet 10; sum 10 1; end; facet 10; sum 10 1; end"
    assert max(brute_force(model)) == (3, -3)
    assert verdict(tmp_path, model, text(proof)) == 3


def test_an_integer_model_has_no_corners(tmp_path):
    # The mixtures of (0, 0) and (2, -2) match (1, -1), which is a point of the front all the same.
    proof = "claim corners; point 0 0 1; point 2 -2 1 0 2; zones 0; facet 10; sum 10 1; end; zones 1; facet 10"
    proof += "; sum 10 1; end; facet 10; sum 10 1; end"
    for integer, line in (False, None), (True, 3):
        model = replace(TRADE, variables=[replace(TRADE.variables[0], upper=2, integer=integer)])
        assert verdict(tmp_path, model, text(proof)) == line


@pytest.mark.parametrize("name", VALID)
def test_a_file_that_is_cut_off_fails_at_its_end(tmp_path, name):
    model, proof = VALID[name]
    lines = text(proof).decode().splitlines()
    for count in range(len(lines)):
        assert verdict(tmp_path, model, joined(lines[:count])) == count + 1


def test_a_gzipped_file_that_is_cut_off_or_damaged_fails(tmp_path):
    model, proof = VALID["pair"]
    packed, file = gzip.compress(text(proof)), tmp_path / "proof.gz"
    assert verdict(tmp_path, model, packed) is None
    wrong_checksum = packed[:-8] + bytes([packed[-8] ^ 1]) + packed[-7:]
    for data in *(packed[:size] for size in (2, 10, len(packed) // 2, -9, -8, -4, -1)), wrong_checksum:
        file.write_bytes(data)
        done = run("verify", model_file(tmp_path, model), file)
        assert (done.returncode, done.stdout) == (2, ""), len(data)
        assert done.stderr.startswith(str(file))
        with pytest.raises(Rejected):
            check(model, data)


def test_another_version_fails(tmp_path):
    assert verdict(tmp_path, PAIR, text(VALID["pair"][1]).replace(b"certificate 1", b"certificate 2")) == 1


def test_a_proof_with_one_more_constraint_fails_without_it(tmp_path):
    data = prove(tmp_path, LINE, "--subject-to", "x0 <= 1")
    assert program_verdict(tmp_path, LINE, data, "--subject-to", "x0 <= 1") is None
    assert verdict(tmp_path, LINE, data) >= first_step(data.decode().splitlines())


@pytest.mark.parametrize("model", [NOTHING, RELAXED], ids=["skip-undefined", "relax"])
def test_the_programs_proof_fails_without_its_option(tmp_path, model):
    data = prove(tmp_path, model)
    assert verdict(tmp_path, model, data) is None
    assert verdict(tmp_path, replace(model, relax=0, skip_undefined=False), data) is not None


@pytest.mark.parametrize("method", ["listing", "zones", "sparse"])
def test_the_programs_steps_cannot_hide_a_dropped_point(tmp_path, method):
    objectives = [row(9, 2, 7, 1, 5, 4), Function(linear(1, 8, 3, 9, 5, 6), linear(1, 0, 1, constant=2))]
    model = Model([BINARY] * 6, objectives, [row(4, 3, 5, 4, 3, 2, upper=11)])
    lines = prove(tmp_path, model, "--method", method).decode().splitlines()
    points = [line for line in lines if line.startswith("point ")]
    zones = [tuple(map(int, line.split()[1:])) for line in lines if line.startswith("zone ")]
    steps = lines[first_step(lines) - 1 :]
    assert len(points) >= 4
    for gone in range(1, len(points) + 1):
        # The two zones at the point both become the one that it had cut, so that the zones keep their numbers.
        merged = [a for a, b in zones if b == gone] + [b for a, b in zones if a == gone]
        wider = [merged if gone in zone else zone for zone in zones]
        head = [*lines[:2], *points[: gone - 1], *points[gone:]]
        head += [f"zone {a - (a > gone)} {b - (b > gone)}" for a, b in wider]
        assert verdict(tmp_path, model, joined(head + steps)) > len(head) + 1


def mutated(rng, lines):
    """The lines with one fault, and the kind of line that has it. Rare kinds are chosen as often as others."""
    lines = list(lines)
    kind = rng.choice(sorted({line.split()[0] for line in lines[1:]}))
    at = rng.choice([i for i, line in enumerate(lines) if line.split()[0] == kind])
    numbers = list(re.finditer(r"-?\d+", lines[at]))
    way = rng.choice(["drop", "repeat", "move", *["number"] * 5 * bool(numbers)])
    if way == "number":
        found = rng.choice(numbers)
        old = int(found[0])
        new = rng.choice([new for new in (old + 1, old - 1, old + 2, old // 2, 2 * old, -old, 0) if new != old])
        lines[at] = f"{lines[at][: found.start()]}{new}{lines[at][found.end() :]}"
    elif way == "repeat":
        lines.insert(at, lines[at])
    else:
        line = lines.pop(at)
        if way == "move":
            lines.insert(rng.randint(1, len(lines)), line)
    return lines, kind


def loosened(rng, model):
    part = rng.choice(["variables", "constraints"] if model.constraints else ["variables"])
    items = list(getattr(model, part))
    at, step = rng.randrange(len(items)), rng.choice([HALF, 1, 3])
    it = items[at]
    choices = [replace(it, lower=it.lower - step)] if it.lower is not None else []
    choices += [replace(it, upper=it.upper + step)] if it.upper is not None else []
    choices += [replace(it, integer=False)] if part == "variables" else []
    items[at] = rng.choice(choices)
    return replace(model, **{part: items})


def rejected_faults(folder, rng, model, data, count):
    """The kinds of lines whose faults were rejected. The checkers must agree, and what they accept must be true."""
    rejected, solutions = [], brute_force(model)
    for turn in range(count):
        other, lines, kind = model, data.decode().splitlines(), "model"
        if turn < 2:
            other = loosened(rng, model)
        else:
            lines, kind = mutated(rng, lines)
        if verdict(folder, other, joined(lines)):
            rejected.append(kind)
        else:
            truth = solutions if other is model else brute_force(other)
            assert is_true(other, check(other, joined(lines)), truth), lp_text(other) + "\n".join(lines)
    return rejected


def test_random_faults_are_rejected_in_every_kind_of_line(tmp_path):
    rng, rejected = random.Random(1), set()
    for name in "pair", "rough", "odd", "cut", "pole", "distance", "slack", "roof":
        model, proof = VALID[name]
        rejected.update(rejected_faults(tmp_path, rng, model, text(proof), 24))
    assert rejected == {
        *("model", "claim", "point", "whole", "zone"),
        *("branch", "split", "zones", "sign", "case", "facet", "sum", "list", "end"),
    }


@pytest.mark.parametrize(
    "family",
    [
        "integer wide",
        "integer signs limit",
        "integer skip",
        "integer calls",
        "integer whole",
        "mixed ratio",
        "continuous rays",
        "continuous ratio",
    ],
)
def test_random_faults_in_the_programs_proofs(tmp_path, family):
    rng, rejected = random.Random(family), []
    for seed in range(3):
        model = random_model(seed, *family.split())
        if data := prove(tmp_path, model, *options_for(seed, family)):
            rejected += rejected_faults(tmp_path, rng, model, data, 10)
    assert len(rejected) >= 8
