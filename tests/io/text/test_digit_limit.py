"""The limit on a model's total digits."""

import json
import re
import resource

import pytest

TERMS = 50_000


def joined(pattern, separator="\n", count=TERMS):
    return separator.join(pattern.format(j=j) for j in range(1, count + 1))


def mof(function, limit="0"):
    return (
        '{"variables": [{"name": "x"}], "objective": {"sense": "min", "function": {"type": "Variable", "name": "x"}},'
        f'"constraints": [{{"function": {function}, "set": {{"type": "GreaterThan", "lower": {limit}}}}}]}}'
    )


def doubling():
    nodes = ["x"] + [{"type": "+", "args": [{"type": "node", "index": j}] * 2} for j in range(1, 30_000)]
    root = {"type": "node", "index": len(nodes)}
    return mof(json.dumps({"type": "ScalarNonlinearFunction", "root": root, "node_list": nodes}))


TOO_LONG = {
    "terms": lambda: "Max\n" + joined("+ 1e100000 x{j}"),
    "small terms": lambda: "Max\n" + joined("+ 1e-100000 x{j}"),
    "zeros": lambda: "Max\n" + joined("+ 0e100000 x{j}"),
    "product": lambda: "Max\n x " + joined("* 1e100000"),
    "quotient": lambda: "Max\n x " + joined("/ 1e100000"),
    "short factors": lambda: "Max\n x " + joined("* 1e300"),
    "one factor": lambda: "Max\n 1e100000 (" + joined("+ x{j}") + ")",
    "constants": lambda: "Max\n x " + joined("+ 1 / (1e100000 + {j})"),
    "short constants": lambda: "Max\n x " + joined("+ 1 / 1000000{j}1"),
    "bounds": lambda: "Max\n x\nBounds\n" + joined("x{j} >= 1e100000"),
    "right sides": lambda: "Max\n x\nst\n" + joined("x <= 1e100000"),
    "denominators": lambda: "Max\n" + joined("+ x{j} / 1000000{j}1"),
    "one denominator": lambda: "Max\n 1e-100000 y" + joined("+ x{j}"),
    "limit of a ratio": lambda: "Max\n y\nst\n y / (" + joined("+ x{j}") + ") <= 1e100000",
    "mps": lambda: "ROWS\n N z\nCOLUMNS\n" + joined(" x{j} z 1D100000") + "\nENDATA",
    "mps fractions": lambda: "ROWS\n N z\nCOLUMNS\n" + joined(" x{j} z 1/1000000{j}1") + "\nENDATA",
    "vlp": lambda: "p vlp min 0 50000 0 1 0\n" + joined("o 1 {j} 1e100000") + "\ne",
    "mof": lambda: mof(
        '{"type": "VectorAffineFunction", "terms": [], "constants": [' + joined("1e-100000", ",") + "]}"
    ),
    "mof limit": lambda: mof('{"type": "VectorOfVariables", "variables": [' + joined('"x"', ",") + "]}", "1e-100000"),
    "mof nodes": doubling,
}


@pytest.mark.parametrize("kind", TOO_LONG)
def test_too_many_digits_are_refused_at_once(paretio, kind):
    text = TOO_LONG[kind]()
    # Processor time, with room for the sanitizers.
    done = paretio("front", "-", input=text, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (10, 10)))
    assert done.returncode == 2
    assert re.search(r":\d+:\d+: here the model passes the limit of 100000000 digits", done.stderr), done.stderr


def test_doubles_never_count(paretio):
    text = "Max\n" + joined("+ 2.2250738585072014e-308 x{j} + 1.7976931348623157e308 y{j}", count=160_000)
    assert paretio("convert", "-", "-", input=text + "\nEnd\n+").stderr.endswith("there is more text after End\n")


def test_a_few_huge_numbers_stay_exact(paretio):
    text = "Max\n a: 1e100000 x + 1e-100000 y\n b: 1e100000 * 1e100000 / 2e99999 * x\nst\n x + y <= 1"
    written = paretio("convert", "-", "-", input=text).stdout
    for term in ("1" + "0" * 100_000 + " x", "0." + "0" * 99_999 + "1 y", "5" + "0" * 100_000 + " x"):
        assert f" {term}" in written
