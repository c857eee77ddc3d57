"""Files as people save and type them, and files beyond the limits."""

import bz2
import gzip
import lzma
import resource

import pytest
from conftest import ROOT

INPUTS = ROOT / "fuzz" / "inputs"
LP = "Maximize\n a: 3 café - y\n b: y\nSubject To\n café + y <= 4\n café - y >= -1\nGeneral\n café y\nEnd\n"
TEXTS = {
    "lp": LP,
    "mps": (INPUTS / "mps" / "free")
    .read_text()
    .replace(" x", " café")
    .replace("FR café", "UP B café 3")
    .replace("y r 2", "y a 1")
    .replace("BV B y\n LI B y -1", "UP B y 1"),
    "vlp": "c café\n" + (INPUTS / "vlp" / "small").read_text(),
    "mof": (INPUTS / "mof" / "nodes").read_text().replace('"x"', '"café"'),
}
SAVINGS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be": lambda text: f"\ufeff{text}".encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows": lambda text: text.replace("\n", "\r\n").encode(),
    "gzip": lambda text: gzip.compress(text[:20].encode()) + gzip.compress(text[20:].encode()),
    "padded gzip": lambda text: gzip.compress(text.encode()) + bytes(700),
    "bzip2": lambda text: bz2.compress(text[:20].encode()) + bz2.compress(b"") + bz2.compress(text[20:].encode()),
    "padded bzip2": lambda text: bz2.compress(text.encode("utf-16")) + bytes(700),
    "tabs": lambda text: text.replace(" ", "\t").encode(),
}
TYPINGS = {
    "no-break spaces": lambda text: text.replace(" ", "\u00a0"),
    "signs from a paper": lambda text: text.replace("<=", "≤").replace(">=", "≥").replace("-", "\u2212"),
    "capitals": str.upper,
    "small letters": str.lower,
}


def answer(paretio, file, content, *flags):
    file.write_bytes(content)
    done = paretio("front", file, "--format", "csv", *flags)
    assert done.returncode == 0, done.stderr
    return done.stdout.lower()


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("kind", TEXTS)
def test_saved_forms(paretio, tmp_path, kind, saving):
    clean = answer(paretio, tmp_path / f"m.{kind}", TEXTS[kind].encode())
    assert answer(paretio, tmp_path / "no-ending", SAVINGS[saving](TEXTS[kind])) == clean


@pytest.mark.parametrize(
    ("name", "encoding"), [("café", "windows-1252"), ("łódź", "windows-1250"), ("омск", "koi8-r"), ("x", "utf-16le")]
)
def test_an_encoding_is_named_and_never_guessed(paretio, tmp_path, name, encoding):
    file = tmp_path / "m.lp"
    content = LP.replace("café", name).encode(encoding)
    assert answer(paretio, file, content, "--encoding", encoding).startswith(f"a,b,{name},y,")
    done = paretio("front", file)
    assert (done.returncode, "--encoding" in done.stderr) == (2, True)
    assert done.stderr.startswith(f"{file}:{1 if name == 'x' else 2}:")


@pytest.mark.parametrize("head", ["\\ENCODING=ISO-8859-1\n", "\\ From DOcplex\r\n\\ ENCODING=ISO-8859-1\r\n"])
def test_cplex_states_its_encoding(paretio, tmp_path, head):
    assert answer(paretio, tmp_path / "m.lp", (head + LP).encode("latin-1")).startswith("a,b,café,y,")


@pytest.mark.parametrize(
    ("encoding", "cause"), [("klingon", "no encoding 'klingon'"), ("ascii//IGNORE", "m.lp:2:10: this is not ascii")]
)
def test_a_wrong_encoding_loses_no_text(paretio, tmp_path, encoding, cause):
    (tmp_path / "m.lp").write_text(LP)
    done = paretio("front", tmp_path / "m.lp", "--encoding", encoding)
    assert (done.returncode, cause in done.stderr) == (2, True)


@pytest.mark.parametrize("typing", TYPINGS)
@pytest.mark.parametrize("kind", ["lp", "mps", "vlp"])
def test_typed_forms(paretio, tmp_path, kind, typing):
    file = tmp_path / f"m.{kind}"
    assert answer(paretio, file, TYPINGS[typing](TEXTS[kind]).encode()) == answer(paretio, file, TEXTS[kind].encode())


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: gzip.compress(b" " * 10**7, 1) * 300, "at most 256 MiB"),
        (lambda: gzip.compress(LP.encode())[:-9], "cut short"),
        (lambda: gzip.compress(LP.encode()) + bytes(9) + b"more", "damaged or cut short"),
        (lambda: bz2.compress(b" " * 10**7) * 300, "at most 256 MiB"),
        (lambda: bz2.compress(LP.encode())[:-9], "damaged or cut short"),
        (lambda: bz2.compress(LP.encode())[:4], "damaged or cut short"),
        (lambda: bz2.compress(LP.encode()).replace(b"1AY&SY", b"1AY&SX"), "damaged or cut short"),
        (lambda: gzip.compress(bz2.compress(LP.encode())), "unpack it"),
        (lambda: lzma.compress(LP.encode()), "unpack it"),
        (lambda: b"\x28\xb5\x2f\xfd\x24", "unpack it"),
        (lambda: gzip.compress(b"m.lp".ljust(257, b"\0") + b"ustar"), "unpack it"),
        (lambda: b"Max\n" + b"(" * 10**6, "nested more than 100"),
        (lambda: b'{"a":' + b"[" * 10**6, "nested more than 1000000"),
        (lambda: b"Max\n 1e999999999999 x", "exponent"),
        (lambda: b"Max\n " + b"7" * 11_000_000 + b" x", "at most 10000000 digits"),
        (lambda: b"PK\x03\x04", "as a table with an objective"),
        (lambda: b"\xd0\xcf\x11\xe0", "save the sheet as CSV"),
    ],
)
def test_limits_are_refused_within_two_gigabytes(paretio, tmp_path, content, cause):
    (tmp_path / "m.lp").write_bytes(content())
    done = paretio(
        "front", tmp_path / "m.lp", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
    )
    assert (done.returncode, cause in done.stderr) == (2, True), done.stderr


def test_convert_keeps_the_old_file_where_it_refuses(paretio, tmp_path):
    target = tmp_path / "m.mps.gz"
    assert paretio("convert", "-", target, input=LP).returncode == 0
    assert paretio("convert", ROOT / "examples" / "workshop.lp", target).returncode == 2
    assert paretio("convert", target, "-").stdout == paretio("convert", "-", "-", input=LP).stdout


def test_convert_writes_bzip2(paretio, tmp_path):
    assert paretio("convert", "-", tmp_path / "m.mps.bz2", input=LP).returncode == 0
    written = bz2.decompress((tmp_path / "m.mps.bz2").read_bytes()).decode()
    assert written == paretio("convert", "-", "-", "--format", "mps", input=LP).stdout
