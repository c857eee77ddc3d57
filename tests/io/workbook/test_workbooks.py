"""Workbooks as two other libraries write them, and as Excel does, against a brute force on the plain numbers."""

import datetime
import itertools
import random
import re
import zipfile
from fractions import Fraction

import openpyxl
import paretio as package
import pytest
import xlsxwriter

HEAD = ["project", "region", "cost", "value", "risk", "most"]
QUESTION = {"maximize": "value", "minimize": "risk", "subject_to": ["cost <= 3000", "count <= 2 per region"]}


def draw_rows(seed):
    draw = random.Random(seed)
    return [
        [
            f"Site {letter} & <co>",
            ["North", "South"][at // 3],
            Fraction(draw.randrange(100_000, 1_500_000), 1000),
            Fraction(draw.randrange(1000, 9999), 1000),
            Fraction(draw.randrange(1, 999), 10_000),
            draw.randrange(3),
        ]
        for at, letter in enumerate("ABCDEF")
    ]


ROWS = draw_rows(0)


def brute_force(rows, has_quantities=False):
    points = set()
    for x in itertools.product(*(range(row[5] + 1 if has_quantities else 2) for row in rows)):
        cost, value, risk = (
            sum(count * row[column] for count, row in zip(x, rows, strict=True)) for column in (2, 3, 4)
        )
        if cost <= 3000 and sum(x[:3]) <= 2 and sum(x[3:]) <= 2:
            points.add((value, risk))
    return sorted(
        (a for a in points if not any(a != b and b[0] >= a[0] and b[1] <= a[1] for b in points)), reverse=True
    )


def solve(file, **more):
    return [each.objectives for each in package.front(package.from_table(file, **(QUESTION | more))).solutions]


def plain(rows):
    return [[float(cell) if isinstance(cell, Fraction) else cell for cell in row] for row in rows]


def rewrite(file, change):
    """Changes the text of every part."""
    with zipfile.ZipFile(file) as old:
        parts = {name: old.read(name).decode() for name in old.namelist()}
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as new:
        for name, text in parts.items():
            new.writestr(name, change(text))


@pytest.fixture
def save(tmp_path):
    def with_openpyxl(edit=lambda sheet: None, rows=ROWS):
        book = openpyxl.Workbook()
        book.active.title = "Data"
        for row in [HEAD, *plain(rows)]:
            book.active.append(row)
        edit(book.active)
        book.save(tmp_path / "book.xlsx")
        return tmp_path / "book.xlsx"

    return with_openpyxl


def write_dressed_up(file, rows, inline):
    """With a cover sheet, merged titles and regions, formats that round, formulas, a side note and totals."""
    with xlsxwriter.Workbook(file, {"constant_memory": inline}) as book:
        book.add_worksheet("Read me").write_column("A1", ["Plans for the year", "The value and the risk are guesses"])
        sheet = book.add_worksheet("Data")
        formats = [book.add_format({"num_format": code}) for code in ('#,##0 "hrs"', "[$€-407] 0.0;[Red]-0.0", "0%")]
        sheet.merge_range("B2:G2", "Proposals, by value and risk")
        sheet.write_row("B4", HEAD)
        for at, (name, region, cost, value, risk, most) in enumerate(plain(rows), 4):
            sheet.write_rich_string(at, 1, name[:4], formats[0], name[4:])
            if inline:
                sheet.write(at, 2, region)
            elif at % 3 == 1:
                sheet.merge_range(at, 2, at + 2, 2, region)
            sheet.write(at, 3, cost, formats[0])
            sheet.write_formula(at, 4, f"={value}*1", formats[1], value)
            sheet.write(at, 5, risk, formats[2])
            sheet.write(at, 6, most)
            if at == 5:
                sheet.write(at, 9, "ask the harbour master")
        sheet.write("B11", "Total")
        sheet.write_formula("D11", "=SUM(D5:D10)", None, float(sum(row[2] for row in rows)))
        sheet.write("B13", "Source: the planning office")


@pytest.mark.parametrize("seed", range(12))
def test_a_workbook_as_people_save_it_equals_the_clean_table(tmp_path, save, seed):
    rows = draw_rows(seed)
    assert solve(save(rows=rows)) == brute_force(rows)
    write_dressed_up(tmp_path / "dressed.xlsx", rows, inline=seed % 2 == 1)
    # Excel writes 17 digits.
    rewrite(
        tmp_path / "dressed.xlsx", lambda text: re.sub(r"<v>(\d*\.\d+)<", lambda v: f"<v>{float(v[1]):.16E}<", text)
    )
    assert solve(tmp_path / "dressed.xlsx", decimal=[None, "comma"][seed % 3 == 0]) == brute_force(rows)
    assert solve(tmp_path / "dressed.xlsx", quantity="most") == brute_force(rows, has_quantities=True)


@pytest.mark.parametrize(
    "change",
    [
        lambda text: re.sub(r'(<c|<row) r="\w+"', r"\1", text),
        lambda text: re.sub(r"<(/?)(\w+[ />])", r"<\1x:\2", text),
        lambda text: text.replace(
            "schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument"
        ),
        lambda text: text.replace("North</t>", "No_x0072_th</t><rPh><t>kita</t></rPh>", 1),
    ],
    ids=["no addresses", "prefixes", "strict", "escapes and readings"],
)
def test_other_dialects(save, change):
    file = save()
    before = file.read_bytes()
    rewrite(file, change)
    assert file.read_bytes() != before
    assert solve(file) == brute_force(ROWS)


def test_the_only_sheet_with_the_columns_is_read(save):
    other = draw_rows(1)

    def add_sheets(sheet):
        for title, rows in (("Old", other), ("Part", [row[:4] for row in other])):
            added = sheet.parent.create_sheet(title, 0)
            for row in [HEAD[: len(rows[0])], *plain(rows)]:
                added.append(row)

    file = save(add_sheets)
    with pytest.raises(package.ModelError, match=r"each of the sheets 'Old' and 'Data'\n.*sheet=\"NAME\""):
        solve(file)
    assert solve(file, sheet="old") == brute_force(other)
    assert solve(save(lambda sheet: (add_sheets(sheet), sheet.parent.remove(sheet.parent["Old"])))) == brute_force(ROWS)


def test_a_hidden_sheet_is_read_only_by_its_name(save):
    def hide(sheet):
        sheet.parent.create_sheet("Cover", 0)
        sheet.sheet_state = "hidden"

    with pytest.raises(package.ModelError, match="in the hidden sheet 'Data'"):
        solve(save(hide))
    assert solve(save(hide), sheet="Data") == brute_force(ROWS)


def test_a_sheet_with_a_fault_is_not_passed_over(save):
    def spoil(sheet):
        sheet.parent.copy_worksheet(sheet)
        for row in range(2, 8):
            sheet.cell(row, 3, "soon")

    with pytest.raises(package.ModelError, match="each of the sheets"):
        solve(save(spoil))


@pytest.mark.parametrize(
    ("cell", "value", "message"),
    [
        ("D3", "#DIV/0!", "cell D3: .* '#DIV/0!' .* holds an error"),
        ("A4", "#N/A", "cell A4: .* '#N/A' .* holds an error"),
        ("B7", "#REF!", "cell B7: .* '#REF!' .* holds an error"),
        ("C7", "=1+2", "cell C7: .* a formula that was not calculated"),
        ("D1", '="value"', "cell D1: this title is a formula that was not calculated"),
        ("C2", datetime.date(2030, 1, 31), "cell C2: .* '2030-01-31' .* is not a number"),
        ("C2", datetime.timedelta(hours=26.5), "cell C2: .* '26:30:00' .* is not a number"),
        ("C2", "1,234", "cell C2: .* may have a decimal mark or a thousands separator"),
        ("E5", None, "cell E5: .* is empty"),
        ("F2", 1.5, "cell F2: .* must be a whole number"),
        ("F2", -1, "cell F2: .* must be a whole number, and at least 0"),
    ],
)
def test_a_bad_cell_is_named_by_its_address(save, cell, value, message):
    with pytest.raises(package.ModelError, match=message):
        solve(save(lambda sheet: sheet.__setitem__(cell, value)), quantity="most")


@pytest.fixture
def write(tmp_path):
    def with_xlsxwriter(edit):
        with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
            sheet = book.add_worksheet("Kim's plan")
            for at, row in enumerate([HEAD, *plain(ROWS)]):
                sheet.write_row(at, 0, row)
            edit(book, sheet)
        return tmp_path / "book.xlsx"

    return with_xlsxwriter


def test_a_formula_that_was_not_calculated_has_no_value(write):
    def placeholder(book, sheet):
        sheet.write_formula("D3", "=C3*2", None, 5)
        sheet.write_formula("D4", "=C4*2")

    def by_hand(book, sheet):
        book.set_calc_mode("manual")
        sheet.write_formula("D4", "=C4*2", None, 5)

    for edit in (placeholder, by_hand):
        with pytest.raises(package.ModelError, match=r"^[^\n]*cell D4: .* a formula that was not calculated\nTo calc"):
            solve(write(edit))
    assert solve(write(lambda book, sheet: sheet.write_row("A8", ["Total", "", "=SUM(C2:C7)"]))) == brute_force(ROWS)


def test_a_computed_cell_means_the_short_number(write):
    file = write(lambda book, sheet: sheet.write_formula("D2", "=0.1*3", None, 0.1 * 3))
    for exact, value in ((False, "0.3"), (True, "0.30000000000000004")):
        model = package.from_table(file, maximize="value", exact=exact)
        assert model.evaluate({ROWS[0][0]: 1}).objectives["value"] == Fraction(value)


@pytest.mark.parametrize("is_beside", [False, True])
def test_the_totals_that_an_excel_table_declares_are_left_out(write, is_beside):
    def declare(book, sheet):
        columns = [{"header": title, "total_function": "max", "total_value": 7} for title in HEAD]
        columns[0] = {"header": "project", "total_string": "Peak"}
        if is_beside:
            sheet.add_table("I1:J4", {"total_row": True, "columns": [{"header": "key", "total_string": "Peak"}]})
        else:
            sheet.add_table("A1:F8", {"total_row": True, "columns": columns})

    assert solve(write(declare)) == brute_force(ROWS)


@pytest.mark.parametrize(
    "formula",
    [
        "=ROUND(SUM(C2:C7),0)",
        "=C2+$C$5",
        "=C3*1.1",
        "=SUM(C:C)",
        "=SUMPRODUCT(D2:D7,F2:F7)",
        "=SUM('Kim''s plan'!C2:C7)",
        "=SUMPRODUCT(Costs,picks)",
        "=SUBTOTAL(109,Plans[cost])",
    ],
)
def test_a_row_whose_formula_takes_other_rows_is_refused(write, formula):
    def edit(book, sheet):
        sheet.add_table("A1:F7", {"name": "Plans", "columns": [{"header": title} for title in HEAD]})
        book.define_name("costs", "='Kim''s plan'!$C$2:$C$7")
        sheet.write_row("A8", ["Ours", "South", 0, 1, 1])
        sheet.write_formula("C8", formula, None, 17)

    with pytest.raises(package.ModelError, match=r"cell A8: 'Ours' may be no choice: its formula takes other rows"):
        solve(write(edit))
    assert solve(write(edit), skip_row="Ours") == brute_force(ROWS)


def test_a_shared_formula_counts_in_each_of_its_cells(write):
    def edit(book, sheet):
        sheet.write_row("A8", ["Ours", "South"])
        sheet.write_formula("C8", "=MAX(C2:C7)", None, 17)
        sheet.write_formula("D8", "=MAX(D2:D7)", None, 5)

    file = write(edit)
    first, other = '<f t="shared" ref="C8:D8" si="0">MAX(C', '<f t="shared" si="0"/>'
    rewrite(file, lambda text: text.replace("<f>MAX(C", first).replace("<f>MAX(D2:D7)</f>", other))
    with pytest.raises(package.ModelError, match="'Ours' may be no choice: its formula"):
        package.from_table(file, maximize="value")


@pytest.mark.parametrize(
    ("formula", "count"),
    [
        ("=C{0}*$H$1", 1),
        ("=SUM(Other!D2:D9)", 1),
        ('=LEN("D2:D9")', 1),
        ("=SUM(E{0}:F{0})", 1),
        ("=C{0}/SUM(C$2:C$7)", 6),
    ],
)
def test_the_formulas_of_choices_are_no_doubt(write, formula, count):
    def edit(book, sheet):
        book.add_worksheet("Other")
        for at, row in enumerate(plain(ROWS)[:count], 2):
            sheet.write_formula(f"D{at}", formula.format(at), None, row[3])

    assert solve(write(edit)) == brute_force(ROWS)


def test_hidden_rows_need_a_decision(save, paretio):
    def edit(sheet):
        sheet.row_dimensions[7].hidden = True
        sheet["F2"] = "#NAME?"

    with pytest.raises(package.ModelError, match=r"cell A7: .* is hidden or filtered out\nSay hidden=\"keep\""):
        solve(save(edit))
    assert solve(save(edit), hidden="keep") == brute_force(ROWS)
    assert solve(save(edit), hidden="skip") == solve(save(edit), rows="2:6") == brute_force(ROWS[:5])
    done = paretio("front", save(edit), "--maximize", "count", "--hidden", "skip")
    assert ("Site E" in done.stdout, "Site F" in done.stdout, done.stderr) == (True, False, "")


def test_a_plain_number_among_percentages_is_refused(save):
    def edit(sheet):
        for row in (2, 4, 5, 6, 7):
            sheet.cell(row, 5).number_format = "0.0%"
        sheet["E3"] = 5

    with pytest.raises(package.ModelError, match=r"cell E3: .* stands among percentages"):
        solve(save(edit))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda text: text.replace("<sheetData>", "<sheetData>" + " " * (257 << 20)), "unpack to at most 256 MiB"),
        (
            lambda text: text.replace("<worksheet", '<!DOCTYPE a [<!ENTITY b "c">]><worksheet'),
            "sheet1.xml cannot be read",
        ),
        (lambda text: text.replace("</sheetData>", ""), "sheet1.xml cannot be read"),
        (lambda text: text.replace('r="C3"', 'r="C2"'), "cell C2: this sheet is damaged"),
        (lambda text: text.replace('r="C3"', 'r="C9999999"'), "no valid address"),
        (lambda text: text.replace("officeDocument", "other"), "no Excel workbook"),
    ],
)
def test_a_damaged_or_huge_workbook_is_refused(save, change, message):
    file = save()
    rewrite(file, change)
    with pytest.raises(package.ModelError, match=message):
        solve(file)


def test_the_command_line_takes_a_workbook_and_quantities(paretio, save, tmp_path):
    flags = ["--maximize", "value", "--minimize", "risk", "--quantity", "most", "--format", "csv"]
    (tmp_path / "clean.csv").write_text("\n".join(",".join(map(str, row)) for row in [HEAD, *plain(ROWS)]))
    from_text = paretio("front", tmp_path / "clean.csv", *flags)
    assert from_text.returncode == 0
    assert paretio("front", save(), "--sheet", "Data", *flags).stdout == from_text.stdout
    assert "needs an objective" in paretio("front", save()).stderr
    assert "only a workbook has sheets" in paretio("front", tmp_path / "clean.csv", "--sheet", "Data", *flags).stderr


@pytest.mark.parametrize("is_merged", [False, True])
def test_a_header_in_two_rows(save, is_merged):
    def stack(lower):
        def edit(sheet):
            sheet.insert_rows(2)
            sheet["C1"], sheet["D1"], (sheet["C2"], sheet["D2"]) = "money", None, lower
            for cells in ("A1:A2", "B1:B2", "C1:D1", "E1:E2") if is_merged else ():
                sheet.merge_cells(cells)

        return save(edit)

    assert solve(stack(["cost", "value"])) == brute_force(ROWS)
    by_year = {"maximize": "money 2027", "subject_to": ["money 2026 <= 3000", "count <= 2 per region"]}
    if is_merged:
        assert solve(stack([2026, 2027]), **by_year) == brute_force(ROWS)
    with pytest.raises(package.ModelError, match="the nearest is 'money 202" if is_merged else "has no name"):
        solve(stack([2026, 2027]), maximize="money", subject_to=[])


@pytest.mark.parametrize(
    ("one", "other", "is_same"),
    [
        ("[$€-407] 0.00", '"$"#,##0', False),
        ("#,##0 [$SEK]", "#,##0 [$€-407]", False),
        ("#,##0 [$kr-41D]", "#,##0 [$kr-414]", False),
        ('#,##0\\ "zł"', "#,##0\\ \\K\\č", False),
        ("[$₹-4009] 0", "£0", False),
        ("[$€-407] 0.00", '_-* #,##0 "EUR"_-', True),
        ("[$$-409]0", '"$"0', True),
        ("[$-407]0_€", "[Red]£0", True),
    ],
)
def test_a_column_has_one_currency(save, one, other, is_same):
    def edit(sheet):
        sheet["C2"].number_format, sheet["C4"].number_format = one, other

    if is_same:
        assert solve(save(edit)) == brute_force(ROWS)
    else:
        with pytest.raises(package.ModelError, match=r"cell C4: .*\nA column must have one currency"):
            solve(save(edit))


def test_a_merged_amount_is_not_shared_out(save):
    with pytest.raises(package.ModelError, match=r"cell C3: .* is merged with the cell above"):
        solve(save(lambda sheet: sheet.merge_cells("C2:C3")), blank=0)
