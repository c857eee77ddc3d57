"""Comments, blank fields, further N rows and closing notes in MPS files."""

import gzip
import re

import pytest

MPS = """NAME          plan
OBJSENSE
    MAX
ROWS
 N  gain
 L  cap
 G  low
COLUMNS
    x         gain                 2   cap                  1
    x         low                  1
    y         gain                 1
    y         cap                  1   low                  3
RHS
    RHS       cap                  4   low                  1
RANGES
    RNG       low                  8
BOUNDS
 UP BND       x                    3
ENDATA
"""
# The same with a blank in a name, which needs the fixed columns.
FIXED = MPS.replace("    y  ", "    y 1")
FACTS = sorted(
    [
        "p vlp max 2 2 4 1 2",
        "a 1 1 1",
        "a 1 2 1",
        "a 2 1 1",
        "a 2 2 3",
        "o 1 1 2",
        "o 1 2 1",
        "i 1 u 4",
        "i 2 d 1 9",
        "j 1 d 0 3",
        "j 2 l 0",
    ]
)


def changed(text, changes):
    for old, new in changes.items():
        assert old in text
        text = text.replace(old, new)
    return text


def facts(paretio, text):
    """The model as a VLP file, which has no names, and the warnings about the text."""
    done = paretio("convert", "-", "-", "--format", "vlp", input=text)
    assert done.returncode == 0, done.stderr
    warnings = [line for line in done.stderr.splitlines() if "has no names for" not in line]
    return sorted(line for line in done.stdout.splitlines() if line[0] in "paoij"), "\n".join(warnings)


@pytest.mark.parametrize("text", [MPS, FIXED])
@pytest.mark.parametrize(
    "changes",
    [
        {"    RHS  ": "    *RHS*", "    RNG  ": "    *RNG*", "BND  ": "*BND*"},
        {"    RHS    ": "    *RHS 1*"},
        {"cap ": "*cap", " cap\n": " *cap\n", "    RHS ": "        "},
        {"gain ": "*gain", " gain\n": " *gain\n", "ROWS\n": "OBJNAME\n    *gain\nROWS\n N  other\n"},
        {
            "COLUMNS\n": "COLUMNS\n   * two columns\n   *\n   * x cap 7\n  *x is gone\n",
            "ROWS\n": " * rows\nROWS\n  * N z\n",
        },
        {
            "RANGES\n": "   *RHS cap 9\n*   RHS cap 9\nRANGES\n",
            "\nRHS\n": "\nRHS\n    *RHS      cap                  7\n",
        },
        {
            " N  gain": " N  gain      $ money made",
            " L  cap": " L  cap $hours",
            "MAX": "MAX $ up",
            "BOUNDS": "BOUNDS $ few",
        },
        {"  3\nEND": "  3   $ x 9\n PL BND       x         $ undone\n UP BND       x                    3\nEND"},
        {"  1\n": "  1   $ a remark that runs across all the columns\n", "  8\n": "  8   $wide\n"},
        {"\nRHS\n": "\n              $ the end\nRHS\n    RHS       $ nothing\n"},
        {" x ": " $x", "cap ": "$cap", " cap\n": " $cap\n", "BND ": "$BND", "RNG ": "$RNG"},
        {" x ": " *x"},
        {"OBJSENSE\n    MAX\n": "", "NAME ": "*SENSE:Maximize\nNAME "},
        {"    x         low": "              low"},
        {"2   cap                  1\n    x         low": "2\n              cap                  1   low"},
        {"    RHS ": "        ", "RNG": "   ", "BND": "   "},
        {"ENDATA\n": "ENDATA\nIMPORTANCES\nx 2\nBounds\n are tight\nNAME of the author\n"},
    ],
)
def test_forms_of_the_same_model(paretio, text, changes):
    assert facts(paretio, changed(text, changes)) == (FACTS, "")


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"ENDATA\n": "ENDATA\nNAME plan\nQUADOBJ\n x x 2\nENDATA\n"}, "21:1: quadratic terms"),
        ({"ENDATA\n": "ENDATA\n" + MPS}, "23:1: a second model follows ENDATA"),
        ({"ENDATA\n": "ENDATA\n UP BND x 1\n"}, "this record stands after ENDATA"),
        ({"ENDATA\n": ""}, "18:1: the file ends without the line 'ENDATA'"),
        ({"                    3\nENDATA\n": ""}, "18:1: the file ends without the line 'ENDATA'"),
        ({"RANGES\n": "    *OLD* cap 9\nRANGES\n"}, "a second set"),
        ({"RANGES\n": "    *RHS* cpa 9\nRANGES\n"}, "'*RHS*' may start a comment or be a name"),
        ({"RANGES\n": "    *R c 9\nRANGES\n"}, "'*R' may start a comment or be a name"),
        ({" y ": " *y"}, "'*y' may start a comment or be a name"),
        ({"    RNG ": "    *RNG"}, "'*RNG' may start a comment or be a name"),
        ({"    RHS ": "    *   "}, "'*' may start a comment or be a name"),
        ({"  3\nEND": " -3\nEND"}, "'x' has a negative upper bound and no lower one"),
        ({"ENDATA\n": "ENDATA\nSOS\n S1 SOS s 1\n"}, "SOS constraints"),
        ({"BOUNDS\n": "ENDATA\nBOUNDS\n"}, "the section BOUNDS stands after ENDATA"),
        ({"ENDATA\n": "ENDATA\nOBJSENSE MIN\n"}, "the section OBJSENSE stands after ENDATA"),
        ({"x         low ": "x         $low"}, "there is no row '$low'"),
        ({"x         low                  1": "x"}, "expected a column"),
        ({"x         low                  1": "x         low"}, "expected a column"),
    ],
)
def test_nothing_is_dropped_in_silence(paretio, changes, cause):
    done = paretio("front", "-", input=changed(MPS, changes))
    assert (done.returncode, cause in done.stderr) == (2, True), done.stderr


def test_further_n_rows_are_refused_unless_they_are_meant(paretio, tmp_path):
    text = MPS.replace(" G  low", " N  low").replace("    RNG       low                  8\n", "")

    def objectives(name, content, *flags):
        (tmp_path / name).write_bytes(content)
        done = paretio("convert", tmp_path / name, "-", *flags)
        return [name for name in re.findall(r"(\w+):", done.stdout) if name != "cap"] or done.stderr

    assert "7:5: the file has 2 N rows" in objectives("m.mps", text.encode())
    assert "--objectives 'gain,low'" in objectives("m.mps", text.encode())
    assert objectives("m.mps", text.encode(), "--objectives", "low") == ["low"]
    assert objectives("m.mps", text.encode(), "--objectives", "low,gain") == ["low", "gain"]
    named = text.replace("ROWS\n", "OBJNAME\n gain\nROWS\n").encode()
    assert objectives("m.mps", named) == ["gain"]
    assert objectives("m.mps", named, "--objectives", "low") == ["low"]
    assert objectives("m.MOP.gz", gzip.compress(text.encode())) == ["gain", "low"]
    assert objectives("m.mps", text.replace(" N  low", " N  low 0 1 0 0").encode()) == ["gain", "low"]
    ours = paretio("convert", "-", "-", "--format", "mps", "--objectives", "gain,low", input=text).stdout
    assert objectives("m.mps", ours.encode()) == ["gain", "low"]
