"""Workbooks as two other libraries write them, and as Excel does, against a brute force on the plain numbers."""

import datetime
import itertools
import random
import re
import warnings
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
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        model = package.from_table(file, **(QUESTION | more))
    return [each.objectives for each in package.front(model).solutions], "\n".join(str(each.message) for each in caught)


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
    assert solve(save(rows=rows)) == (brute_force(rows), "")
    write_dressed_up(tmp_path / "dressed.xlsx", rows, inline=seed % 2 == 1)
    # Excel writes 17 digits.
    rewrite(
        tmp_path / "dressed.xlsx", lambda text: re.sub(r"<v>(\d*\.\d+)<", lambda v: f"<v>{float(v[1]):.16E}<", text)
    )
    points, said = solve(tmp_path / "dressed.xlsx", decimal=[None, "comma"][seed % 3 == 0])
    assert points == brute_force(rows)
    assert said.endswith("sheet 'Data': left out as totals of other rows: row 11")
    assert solve(tmp_path / "dressed.xlsx", quantity="most")[0] == brute_force(rows, has_quantities=True)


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
    assert solve(file) == (brute_force(ROWS), "")


def test_the_first_sheet_with_the_columns_is_read(save):
    other = draw_rows(1)

    def add_sheets(sheet):
        for title, rows in (("Old", other), ("Part", [row[:4] for row in other])):
            added = sheet.parent.create_sheet(title, 0)
            for row in [HEAD[: len(rows[0])], *plain(rows)]:
                added.append(row)
        sheet.parent["Old"].sheet_state = "hidden"
        sheet.parent.copy_worksheet(sheet)

    file = save(add_sheets)
    points, said = solve(file)
    assert points == brute_force(ROWS)
    assert "the sheet 'Data' was read, but these columns are also in 'Data Copy'" in said
    assert "since 'Part' has only some of the columns" in said
    assert solve(file, sheet="old") == (brute_force(other), "")


def test_a_fault_in_that_sheet_is_not_passed_over(save):
    def spoil(sheet):
        sheet.parent.copy_worksheet(sheet)
        sheet["C3"] = "soon"

    with pytest.raises(package.ModelError, match=r"sheet 'Data', cell C3: .* is not a number"):
        solve(save(spoil))


@pytest.mark.parametrize(
    ("cell", "value", "message"),
    [
        ("D3", "#DIV/0!", "cell D3: this cell holds the error #DIV/0!"),
        ("A4", "#N/A", "cell A4: this cell holds the error #N/A"),
        ("B7", "#REF!", "cell B7: this cell holds the error #REF!"),
        ("C7", "=1+2", "cell C7: this cell holds a formula with no stored value"),
        ("D1", '="value"', "cell D1: this cell holds a formula with no stored value"),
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


def test_a_zero_that_stands_in_for_a_formula_is_no_value(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
        sheet = book.add_worksheet()
        for at, row in enumerate([HEAD, *plain(ROWS)]):
            sheet.write_row(at, 0, row)
        sheet.write_formula("D4", "=C4*2")
    with pytest.raises(package.ModelError, match="cell D4: this cell holds a formula with no stored value"):
        solve(tmp_path / "book.xlsx")


def test_what_is_out_of_sight_or_unused_gets_a_warning(save):
    def edit(sheet):
        sheet.row_dimensions[3].hidden = sheet.row_dimensions[5].hidden = True
        sheet["F2"] = "#NAME?"

    points, said = solve(save(edit))
    assert points == brute_force(ROWS)
    assert "hidden rows count as choices: rows 3, 5" in said
    assert "cell F2: this cell holds the error #NAME?. The question does not use it" in said


def test_a_plain_number_among_percentages_gets_a_warning(save):
    def edit(sheet):
        sheet["E2"].number_format = "0.0%"
        sheet["E3"] = 5

    assert "cell E3: in column 'risk', the number 5 stands among percentages" in solve(save(edit))[1]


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

    assert solve(stack(["cost", "value"])) == (brute_force(ROWS), "")
    by_year = {"maximize": "money 2027", "subject_to": ["money 2026 <= 3000", "count <= 2 per region"]}
    if is_merged:
        assert solve(stack([2026, 2027]), **by_year) == (brute_force(ROWS), "")
    with pytest.raises(package.ModelError, match="the nearest is 'money 202" if is_merged else "has no name"):
        solve(stack([2026, 2027]), maximize="money", subject_to=[])


@pytest.mark.parametrize(
    "formula", ["=ROUND(SUM(C2:C7),0)", "=C2+$C$5", "=SUBTOTAL(109,Plans[cost])", "=SUMPRODUCT(C2:C7,F2:F7)"]
)
def test_a_row_whose_formula_sums_others(save, paretio, formula):
    def with_row(*labels):
        file = save(lambda sheet: sheet.append([*labels, formula, 1, 1]))
        rewrite(file, lambda text: re.sub(r"</f><v ?/?>(</v>)?", "</f><v>17</v>", text))
        return file

    points, said = solve(with_row("South", "Subtotal"))
    assert points == brute_force(ROWS)
    assert "left out as totals of other rows: row 8" in said
    report = paretio(
        "front", with_row("Selected", "South"), "--maximize", "value", "--minimize", "cost", "--format", "html"
    )
    assert "\"book.xlsx, sheet 'Data', cell C8: this formula sums up other rows, but 'Selected' counts" in report.stdout


def test_amounts_that_could_be_misread_are_refused(save):
    def mix_currencies(sheet):
        sheet["C2"].number_format, sheet["C4"].number_format = "[$€-407] 0.00", '"$"#,##0'

    def merge_an_amount(sheet):
        sheet["C2"] = "95"
        sheet.merge_cells("C2:C3")

    with pytest.raises(package.ModelError, match=r"cell C4: .* another unit"):
        solve(save(mix_currencies))
    with pytest.raises(package.ModelError, match=r"cell C3: .* is empty"):
        solve(save(merge_an_amount))
