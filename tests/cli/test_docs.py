"""Every `$ paretio ...` and every Python session in the docs prints what they say, apart from its timing."""

import doctest
import re
import shlex

import pytest
from conftest import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
SESSIONS = [
    session
    for page in PAGES
    for session in re.findall(r"^\$ (?:build/)?paretio (.*)\n((?:(?!\$ |```).*\n)*)", page.read_text(), re.MULTILINE)
]


def steady(text):
    return re.sub(r"\([\w-]+, [\d.]+ s\)|\"stats\": .*", "", text).strip()


def test_the_docs_have_examples():
    assert SESSIONS


@pytest.mark.parametrize(("command", "shown"), SESSIONS, ids=[command for command, _ in SESSIONS])
def test_example(paretio, command, shown):
    done = paretio(*shlex.split(command))
    pattern = ".*".join(re.escape(part) for part in steady(shown).split("\n...\n"))
    assert re.fullmatch(pattern, steady(done.stderr + done.stdout), re.DOTALL), done.stderr + done.stdout


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_python_sessions(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    text = "\n".join(re.findall(r"^```pycon\n(.*?)^```", (ROOT / page).read_text(), re.MULTILINE | re.DOTALL))
    sessions = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE).run(sessions)
    assert attempted > 0
    assert failed == 0
