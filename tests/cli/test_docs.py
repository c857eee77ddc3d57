"""Every `$ paretio ...` and every Python session in the docs prints what they say, apart from its timing."""

import doctest
import os
import re
import shlex

import nbclient
import nbformat
import pytest
from conftest import ROOT, on_terminal

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
COMMANDS = [
    example
    for page in PAGES
    for example in re.findall(r"^\$ paretio ((?:.*\\\n)*.*)\n((?:(?!\$ |```).*\n)*)", page.read_text(), re.MULTILINE)
]
PYTHON_PAGES = [page for page in PAGES if "```pycon" in page.read_text()]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    return tmp_path


def steady(text):
    return re.sub(r"\([\w-]+,\s[\d.]+\ss\)|\"stats\": .*", "", text).strip()


def test_the_docs_have_examples():
    assert COMMANDS
    assert set((ROOT / "docs" / "recipes").glob("*.md")) < set(PYTHON_PAGES)


@pytest.mark.parametrize(("command", "shown"), COMMANDS, ids=[command for command, _ in COMMANDS])
def test_example(folder, command, shown):
    printed = on_terminal(*shlex.split(command.replace("\\\n", "")), cwd=folder)
    pattern = ".*".join(re.escape(part) for part in steady(shown).split("\n...\n"))
    assert re.fullmatch(pattern, steady(printed), re.DOTALL), printed


@pytest.mark.usefixtures("folder")
@pytest.mark.parametrize("page", PYTHON_PAGES, ids=lambda page: page.stem)
def test_python_sessions(page):
    text = "\n".join(re.findall(r"^```pycon\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL))
    sessions = doctest.DocTestParser().get_doctest(text, {}, page.name, page.name, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE).run(sessions)
    assert attempted > 0
    assert failed == 0


def test_the_notebook_runs(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "build" / "site"), prepend=os.pathsep)
    (tmp_path / "town.xlsx").symlink_to(ROOT / "examples" / "town.xlsx")
    notebook = nbformat.read(ROOT / "examples" / "portfolio.ipynb", as_version=4)
    nbclient.execute(notebook, cwd=str(tmp_path))
    shown = [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])]
    assert any("image/png" in data for data in shown)
    assert any("complete" in data.get("text/html", "") for data in shown)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_every_link_leads_somewhere(page):
    def anchors(file):
        headings = re.findall(r"^#+ (.*)", file.read_text(), re.MULTILINE)
        return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}

    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.DOTALL)
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"
