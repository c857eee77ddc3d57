"""A checker that knows only docs/certificate-format.md accepts what the program writes."""

import gzip
import re
from dataclasses import replace

import pytest
from both_checkers import is_true, options_for, program_verdict, prove, verdict
from conftest import ROOT
from plain_checker import check
from plain_model import Function, Model, Variable, brute_force, linear, lp_text, random_model

SEEDS = range(8)
# Each family, with what some of its certificates must hold.
FAMILIES = {
    "integer": {"complete", "approximate", "list"},
    "integer wide": {"branch", "split", "nested split", "zones"},
    "integer ratio": {"sign"},
    "integer signs": {"sign"},
    "integer limit": {"sign"},
    "integer signs limit preference": {"sign"},
    "integer open": {"complete"},
    "integer calls": {"case", "whole"},
    "integer calls ratio": {"case", "sign"},
    "integer convex": {"complete"},
    "integer infeasible": {"infeasible"},
    "integer relax limit": {"complete"},
    "integer skip": {"sign"},
    "integer whole": {"whole"},
    "mixed": {"approximate", "branch"},
    "mixed ratio": {"sign"},
    "mixed calls": {"case"},
    "mixed relax open": {"approximate"},
    "continuous": {"corners", "approximate", "facet"},
    "continuous open": {"corners"},
    "continuous rays": {"ray"},
    "continuous rays ratio": {"ray", "sign"},
    "continuous rays convex": {"ray"},
    "continuous ratio limit preference": {"corners", "sign"},
    "continuous convex": {"corners"},
    "continuous calls": {"case"},
    "continuous infeasible": {"infeasible"},
    "continuous relax": {"corners"},
    "continuous skip": {"corners", "sign"},
}
PAGE = (ROOT / "docs" / "certificate-format.md").read_text()
EXAMPLE = re.search(r"```text\n(.*?)```", PAGE, re.DOTALL)[1].encode()
EXAMPLE_MODEL = Model(
    [Variable(0, 1)] * 2, [Function(linear(1, 2)), Function(linear(2, 1))], [Function(linear(2, 2), upper=3)]
)


def kinds_in(data, claim):
    kinds = {line.split()[0] for line in data.decode().splitlines()} | {claim.kind}
    depth = 0
    for line in data.decode().splitlines():
        if line.startswith("split") and depth:
            kinds.add("nested split")
        depth = max(0, depth + line.startswith("split") - (line == "end"))
    return kinds | ({"ray"} if claim.rays else set())


@pytest.fixture(scope="module")
def checked(tmp_path_factory):
    """For a family, the kinds of lines in each of its certificates."""
    folder, done = tmp_path_factory.mktemp("families"), {}

    def certificates(family):
        for seed in SEEDS:
            model = random_model(seed, *family.split())
            if data := prove(folder, model, *options_for(seed, family)):
                where = f"seed {seed}\n{lp_text(model)}"
                assert program_verdict(folder, model, data) is None, where
                claim = check(model, data)
                assert is_true(model, claim, brute_force(model)), where
                yield kinds_in(data, claim)

    def once(family):
        if family not in done:
            done[family] = list(certificates(family))
        return done[family]

    return once


@pytest.mark.parametrize("family", FAMILIES)
def test_both_checkers_accept_the_certificates_of_random_models(checked, family):
    assert len(checked(family)) >= (3 if {"open", "rays"} & set(family.split()) else 6)
    assert set().union(*checked(family)) >= FAMILIES[family]


def test_the_random_models_meet_every_kind_of_line(checked):
    seen = set().union(*(kinds for family in FAMILIES for kinds in checked(family)))
    assert seen == {
        *("paretio-certificate", "claim", "complete", "approximate", "corners", "infeasible"),
        *("point", "ray", "whole", "zone"),
        *("branch", "split", "nested split", "zones", "sign", "case", "facet", "sum", "list", "end"),
    }


@pytest.mark.parametrize(
    ("extra", "limits"),
    [(Variable(2, 2, False), (None, 5)), (Variable(0, 9, False), (5, 5)), (Variable(0, 9, False), (None, 5))],
    ids=["fixed", "tied", "roundable"],
)
def test_a_continuous_variable_that_may_be_whole_gives_a_complete_front(tmp_path, extra, limits):
    objectives = [Function(linear(3, -1, 1)), Function(linear(-1, 4))]
    model = Model([Variable(0, 2)] * 2 + [extra], objectives, [Function(linear(1, 2, 1))])
    model = replace(model, constraints=[replace(model.constraints[0], lower=limits[0], upper=limits[1])])
    data = prove(tmp_path, model)
    assert b"claim complete\n" in data
    assert b"whole 2\n" in data
    assert verdict(tmp_path, model, data) is None


def test_a_gzipped_certificate_holds_the_same_text(tmp_path):
    model = random_model(0, "integer", "ratio")
    packed = prove(tmp_path, model, name="proof.gz")
    assert gzip.decompress(packed) == prove(tmp_path, model)
    assert verdict(tmp_path, model, packed) is None


def test_the_example_on_the_page(tmp_path):
    assert verdict(tmp_path, EXAMPLE_MODEL, EXAMPLE) is None
    assert [values for values, _ in check(EXAMPLE_MODEL, EXAMPLE).points] == [[2, 1], [1, 2]]


def test_blanks_and_empty_lines_do_not_count(tmp_path):
    assert verdict(tmp_path, EXAMPLE_MODEL, EXAMPLE.replace(b" ", b" \t\r").replace(b"\n", b"\r\n\n ")) is None
