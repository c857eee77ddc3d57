"""The report in headless Chromium."""

import csv
import io
from fractions import Fraction

import paretio as package
import pytest
from conftest import ROOT
from playwright.sync_api import expect, sync_playwright


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path="/usr/bin/chromium")


@pytest.fixture
def show(browser, tmp_path):
    """Opens a result. The page must raise no error and ask for nothing but itself."""
    page = browser.new_page(viewport={"width": 1280, "height": 1100})
    faults = []
    file = tmp_path / "report.html"
    page.on("console", lambda message: faults.append(message.text) if message.type == "error" else None)
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("request", lambda request: faults.append(request.url) if request.url != file.as_uri() else None)

    def open_page(result):
        result.to_html(file)
        page.goto(file.as_uri())
        return page

    yield open_page
    page.close()
    assert faults == []


def front_of(name):
    return package.front(package.read(ROOT / "examples" / f"{name}.lp"))


def drag(page, target, start, end):
    """Between two places in the target, given as shares of its width and height."""
    box = page.locator(target).bounding_box()
    places = [(box["x"] + x * box["width"], box["y"] + y * box["height"]) for x, y in (start, end)]
    page.mouse.move(*places[0])
    page.mouse.down()
    page.mouse.move(*places[1], steps=3)
    page.mouse.up()


def download(page):
    with page.expect_download() as pending:
        page.click("#download")
    return list(csv.DictReader(io.StringIO(pending.value.path().read_text("utf-8-sig"))))


def test_a_brush_narrows_the_table_and_the_download(show):
    result = front_of("projects")
    page = show(result)
    drag(page, "#parallel .axis:nth-of-type(2) .overlay", (0.5, 0.05), (0.5, 0.6))
    low, high = (Fraction(page.get_by_label(f"jobs at {side}").input_value()) for side in ("least", "most"))
    kept = [each.objectives[0] for each in result.solutions if low <= each.objectives[1] <= high]
    assert 1 < len(kept) < len(result.solutions)
    expect(page.locator("#table tbody tr")).to_have_count(len(kept))
    rows = download(page)
    assert [Fraction(row["payback (exact)"]) for row in rows] == kept
    assert ",".join(rows[0]) == result.to_csv().splitlines()[0]
    page.click("#reset")
    expect(page.locator("#count")).to_have_text("17 of 17")


def test_picking_and_comparing_in_the_scatter_plot(show):
    page = show(front_of("workshop"))
    expect(page.locator("#status")).to_have_text("complete")
    expect(page.locator("#parallel")).to_be_hidden()
    plot = page.locator("#scatter .overlay").bounding_box()
    page.mouse.click(plot["x"] + plot["width"] * 21 / 22, plot["y"] + plot["height"] / 22)
    expect(page.locator("#picks")).to_contain_text("60/")
    page.mouse.click(plot["x"] + plot["width"] / 22, plot["y"] + plot["height"] * 21 / 22)
    expect(page.locator("#picks")).to_contain_text("from #1 to #9 improves waste by 9, and worsens margin by 0.269944")
    expect(page.locator("#picks table").last.locator("tr")).to_have_text(["What differs#1#9", "tables03", "chairs80"])
    drag(page, "#scatter .overlay", (0.01, 0.99), (0.99, 0.5))
    expect(page.locator("#count")).to_have_text("5 of 9")
    expect(page.locator("#table tr.picked")).to_have_count(1)


def test_the_keyboard_does_it_all(show):
    page = show(front_of("workshop"))
    page.keyboard.press("Tab")
    for key in ("ArrowRight", "ArrowRight", "Enter", "Tab"):
        page.keyboard.press(key)
    expect(page.locator("#picks th").last).to_have_text("#8")
    page.keyboard.type("11/10")
    expect(page.locator("#count")).to_have_text("4 of 9")
    page.get_by_role("button", name="waste (min)").press("Enter")
    expect(page.locator("#table tbody button")).to_have_text(["4", "3", "2", "1"])
    page.get_by_label("Pick solution 3").press("Space")
    expect(page.locator("#picks")).to_contain_text("from #8 to #3")


def test_a_continuous_front_is_a_line_with_its_preferred_corner(show):
    page = show(front_of("dairy"))
    expect(page.locator("#preferred")).to_contain_text("Preferred: #2.")
    columns_with_ink = page.locator("#scatter canvas").first.evaluate(
        """(canvas) => {
          const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
          const inked = new Set();
          for (let at = 3; at < data.length; at += 4) if (data[at]) inked.add((at >> 2) % canvas.width);
          return [...inked];
        }"""
    )
    assert len(columns_with_ink) == max(columns_with_ink) - min(columns_with_ink) + 1 > 500
    assert download(page)[1]["powder (exact)"] == "65/4"


def test_names_stay_text_and_long_numbers_exact(show):
    model = package.Model()
    names = ["</script><img src=x onerror=alert(1)>", '=HYPERLINK("x"),<!--', "__proto__"]
    x = [model.add_variable(name, binary=True) for name in names]
    for name, variable in zip(names, x, strict=True):
        model.maximize(10**400 + variable / 3, name=name)
    model.add_constraint(sum(x) <= 1)
    page = show(package.front(model))
    for row in (0, 2):
        page.locator("#table tbody button").nth(row).click()
    expect(page.locator("#picks")).to_contain_text(
        f"improves __proto__ by 0.333333, and worsens {names[0]} by 0.333333"
    )
    expect(page.locator("img")).to_have_count(0)
    assert list(download(page)[0])[:3] == [names[0], "'" + names[1], names[2]]


@pytest.mark.parametrize(
    ("ask", "status", "text"),
    [
        (lambda model: package.check(model, {"tables": 4}), "complete", "Going from your point to #1 improves"),
        (package.ranges, "complete", "waste from 15 (best) to 24 (worst)"),
        (lambda model: package.front(model, time_limit=0), "partial", "More may exist"),
        (lambda model: package.front(model, tolerance=[0.1, 3]), "approximate", "within 0.1 in margin and 3 in waste"),
        (lambda model: package.front(model, method="highs", proof=False), "unproved", "which is not proved"),
        (lambda _: package.front(package.parse("Max\n x\nst\n x <= -1")), "infeasible", "no solution meets"),
        (lambda _: package.front(package.parse("Max\n a: x\n b: -x")), "complete", "1 ray"),
        (lambda _: package.front(package.parse("Min\n x")), "complete", "Every decision is 0"),
    ],
)
def test_every_answer_has_a_page(show, ask, status, text):
    page = show(ask(package.read(ROOT / "examples" / "workshop.lp")))
    expect(page.locator("#status")).to_have_text(status)
    expect(page.locator("body")).to_contain_text(text, use_inner_text=True)


def test_twenty_thousand_points_on_a_phone(show):
    model = package.Model()
    x, y = model.add_variables("x", 2, integer=True, upper=[199, 99])
    for objective in (x, y, -x - y, x - y, y - 2 * x, x / (y + 1)):
        model.maximize(objective)
    page = show(package.front(model, method="listing"))
    page.set_viewport_size({"width": 375, "height": 700})
    page.get_by_label("z1 at least").fill("150")
    expect(page.locator("#count")).to_have_text("5,000 of 20,000")
    expect(page.locator("#table tbody tr")).to_have_count(25)
    page.wait_for_function("() => document.documentElement.scrollWidth <= 375")


def town():
    limits = ["cost <= 450", "count >= 3"]
    model = package.from_table(
        ROOT / "examples" / "town.xlsx", maximize=["value", "jobs"], minimize="co2", subject_to=limits
    )
    return model, package.front(model, subject_to="co2 <= 700")


def test_a_third_objective_colours_the_points(show):
    result = town()[1]
    page = show(result)

    def colours():
        return (
            page.locator("#scatter canvas")
            .nth(2)
            .evaluate(
                """(canvas) => {
              const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
              const opaque = new Uint32Array(data.buffer).filter((pixel) => pixel >>> 24 === 255);
              return new Set(opaque).size;
            }"""
            )
        )

    emissions = [each.objectives["co2"] for each in result.solutions]
    expect(page.locator("#colours")).to_have_text(f"co2 (min): {max(emissions)} (worst){min(emissions)} (best)")
    assert colours() > 20
    page.get_by_label("Colour").select_option("None")
    expect(page.locator("#colours")).to_be_hidden()
    assert colours() < 10


def test_a_filter_on_decisions_narrows_the_selection(show):
    result = town()[1]
    page = show(result)
    page.get_by_label("Only with Ferry ramp").click()
    page.get_by_label("Only without Clinic").click()
    kept = [each for each in result.solutions if each.x["Ferry ramp"] and not each.x["Clinic"]]
    assert 0 < len(kept) < len(result.solutions)
    assert [int(row["value"]) for row in download(page)] == [each.objectives["value"] for each in kept]
    first = page.locator("#table tbody tr").first.locator(".decision")
    expect(first).to_have_text(list(kept[0].x.nonzero()))
    page.click("#reset")
    expect(page.get_by_label("Only with Ferry ramp")).to_have_attribute("aria-pressed", "false")
    assert len(download(page)) == len(result.solutions)


def test_a_pick_shows_its_use_of_each_constraint(show):
    model, result = town()
    slacks = model.evaluate(result.solutions[1]).slacks
    model.add_constraint(model.variables["Clinic"] <= 0, "added later")
    page = show(result)
    page.locator("#table tbody button").nth(1).click()
    rows = page.locator("#constraints tr")
    expect(rows).to_have_count(4)
    room = slacks["cost <= 450"]
    expect(rows.filter(has_text="at most 450")).to_contain_text(f"{float(450 - room):g}")
    expect(rows.filter(has_text="at most 450")).to_contain_text(f"{float(room):g} to spare" if room else "at its limit")
    expect(rows.filter(has_text="at least 3")).to_contain_text(f"{slacks['count >= 3']} to spare")
    expect(rows.filter(has_text="at most 700")).to_contain_text(str(result.solutions[1].objectives["co2"]))


@pytest.mark.parametrize("width", [1366, 375])
def test_no_title_is_clipped_and_no_number_wraps(show, width):
    text = (ROOT / "examples" / "projects.lp").read_text()
    long_name = "EMISSIONS_OF_GREENHOUSE_GASES_FOR_EACH_MEGAWATT_HOUR_DELIVERED"
    page = show(package.front(package.parse(text.replace("intensity:", f"{long_name}:"))))
    page.set_viewport_size({"width": width, "height": 800})
    page.wait_for_function("(width) => document.querySelector('#scatter svg').clientWidth <= width", arg=width)
    page.locator("#up").select_option("2")
    page.locator("#table tbody button").nth(1).click()
    expect(page.locator("#scatter text.name").first).to_contain_text(f"{long_name} (min)".replace(" ", "")[-12:-5])
    faults = page.evaluate(
        """() => {
          const outside = [...document.querySelectorAll(".plot text")].filter((text) => {
            const [own, panel] = [text, text.closest("svg")].map((each) => each.getBoundingClientRect());
            return own.left < panel.left - 1 || own.right > panel.right + 1 || own.top < panel.top - 1;
          });
          const wrapped = [...document.querySelectorAll("#picks td:not(.text) small")].filter(
            (small) => small.offsetHeight > 1.8 * parseFloat(getComputedStyle(small).fontSize));
          return [...outside, ...wrapped].map((each) => each.textContent);
        }"""
    )
    assert faults == []
    expect(page.locator("#picks")).to_contain_text("312/203")
    assert page.evaluate("document.documentElement.scrollWidth") <= width
