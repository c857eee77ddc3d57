"""Writes the tutorial's workbook, and draws the pictures of the docs from the examples."""

import datetime
import os
import re
import shutil
import tempfile
from pathlib import Path

import paretio
import xlsxwriter
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).resolve().parents[1]
DOCS = ROOT / "docs"
WORKBOOK = ROOT / "examples" / "town.xlsx"
# The name, the district, the cost, the value, the jobs, and the emissions.
PROJECTS = [
    ("Ferry ramp", "Coast", 95, 240, 12, 310),
    ("Fish market", "Coast", 60, 105, 18, 90),
    ("Sea wall", "Coast", 120, 205, 9, 140),
    ("Tide gauge", "Coast", 22.5, 31, 1, 0),
    ("Saw mill", "Hills", 140, 290, 25, 420),
    ("Ski lift", "Hills", 180, 420, 14, 260),
    ("Forest trail", "Hills", 28, 45, 6, 5),
    ("Night school", "City", 35, 48, 16, 10),
    ("Tram stop", "City", 75, 170, 6, 20),
    ("Clinic", "City", 110, 160, 30, 60),
    ("Bike lanes", "City", 42.5, 88, 4, 0),
    ("Repair shop", "City", 48, 70, 13, 25),
]


def write_workbook() -> None:
    with xlsxwriter.Workbook(WORKBOOK) as book:
        book.set_properties({"created": datetime.datetime(2026, 1, 1)})
        sheet = book.add_worksheet("Projects")
        bold, money = book.add_format({"bold": True}), book.add_format({"num_format": "#,##0.0"})
        sheet.set_column(0, 0, 16)
        sheet.set_column(2, 3, 9, money)
        sheet.merge_range("A1:F1", "Proposals of an invented town (money in thousands, CO2 in tonnes)", bold)
        sheet.write_row("A3", ["project", "district", "cost", "value", "jobs", "co2"], bold)
        for row, cells in enumerate(PROJECTS, 3):
            sheet.write_row(row, 0, cells)


def draw_report(folder: Path) -> None:
    model = paretio.from_table(
        WORKBOOK,
        maximize=["value", "jobs"],
        minimize="co2",
        subject_to=["400 <= cost <= 450", "count <= 3 per district", "Ferry ramp + Sea wall <= 1"],
    )
    paretio.front(model).to_html(folder / "town.html")
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.set_viewport_size({"width": 1280, "height": 1400})
        page.goto((folder / "town.html").as_uri())
        page.get_by_label("Only with Clinic").click()
        page.get_by_label("co2 at most").fill("400")
        for row in (0, 2):
            page.locator("#table tbody button").nth(row).click()
        page.mouse.move(0, 0)
        bottom = page.evaluate("document.getElementById('table-panel').offsetTop")
        page.screenshot(
            path=DOCS / "report.png", full_page=True, clip={"x": 0, "y": 0, "width": 1280, "height": bottom}
        )


def draw_front() -> None:
    model = paretio.from_table(WORKBOOK, maximize=["value", "jobs"], subject_to="cost <= 450")
    axes = paretio.front(model).plot()
    axes.set_title("Every best trade-off between value and jobs, within a budget")
    save(axes, "front")


def draw_recipes(folder: Path) -> None:
    """A recipe's picture is the plot that its session leaves in `axes`."""
    (folder / "examples").symlink_to(ROOT / "examples")
    os.chdir(folder)
    for page in sorted((DOCS / "recipes").glob("*.md")):
        names: dict[str, object] = {}
        exec("\n".join(re.findall(r"^(?:>>>|\.\.\.) (.*)", page.read_text(), re.MULTILINE)), names)
        if "axes" in names:
            save(names["axes"], f"recipes/{page.stem}")


def save(axes: object, name: str) -> None:
    figure = axes.figure  # type: ignore[attr-defined]
    figure.set_size_inches(6.4, 3.6)
    figure.savefig(DOCS / f"{name}.png", dpi=100, metadata={"Software": None})


if __name__ == "__main__":
    write_workbook()
    draw_front()
    with tempfile.TemporaryDirectory() as scratch:
        draw_report(Path(scratch))
        draw_recipes(Path(scratch))
