"""Workbooks of each kind, with errors, formulas and stray cells."""

from pathlib import Path
from zipfile import ZipFile

import openpyxl
import pytest
import xlwt
from odf import opendocument, table
from odf.text import P
from shell import Shell
from tables import SHEET, SHOW, SHOWN, saved

from otshell.errors import OtshellError
from otshell.formats.tables import sheet_readers

pytestmark = pytest.mark.usefixtures("in_own_folder")

CALCEXT = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"


def cells_of(text):
    lines = [line.split("\t") for line in text.splitlines()]
    return {
        (row, column): int(cell) if cell.isdecimal() else cell
        for row, line in enumerate(lines)
        for column, cell in enumerate(line)
        if cell
    }


def as_xlsx(*sheets):
    book = openpyxl.Workbook()
    for cells in sheets:
        sheet = book.create_sheet()
        for (row, column), value in cells.items():
            sheet.cell(row + 1, column + 1, value)
    book.save("file.xlsx")
    return "file.xlsx"


def as_xls(*sheets):
    book = xlwt.Workbook()
    for number, cells in enumerate(sheets):
        sheet = book.add_sheet(f"Sheet{number + 1}")
        for (row, column), value in cells.items():
            if value == "#N/A":
                sheet.row(row).set_cell_error(column, "#N/A!")
            else:
                sheet.write(row, column, value)
    book.save("file.xls")
    return "file.xls"


def ods_cell(value):
    """An error is written as LibreOffice writes it."""
    if isinstance(value, int):
        return table.TableCell(valuetype="float", value=value)
    if value.startswith("="):
        return table.TableCell(formula=f"of:{value}")
    cell = table.TableCell(valuetype="string")
    cell.addElement(P(text=value))
    if value == "#N/A":
        cell.setAttribute("stringvalue", "")
        cell.setAttrNS(CALCEXT, "value-type", "error")
    return cell


def as_ods(*sheets):
    book = opendocument.OpenDocumentSpreadsheet()
    for number, cells in enumerate(sheets):
        book.spreadsheet.addElement(sheet := table.Table(name=f"Sheet{number + 1}"))
        last_row, last_column, line = -1, -1, None
        for (row, column), value in sorted(cells.items()):
            if row > last_row + 1:
                sheet.addElement(gap := table.TableRow(numberrowsrepeated=row - last_row - 1))
                gap.addElement(table.TableCell())
            if row > last_row:
                sheet.addElement(line := table.TableRow())
                last_row, last_column = row, -1
            if column > last_column + 1:
                line.addElement(table.TableCell(numbercolumnsrepeated=column - last_column - 1))
            line.addElement(ods_cell(value))
            last_column = column
    book.save("file.ods")
    return "file.ods"


def rewritten(path, part, old, new):
    with ZipFile(path) as book:
        parts = {name: book.read(name) for name in book.namelist()}
    assert old in parts[part]
    parts[part] = parts[part].replace(old, new)
    with ZipFile(path, "w") as book:
        for name, content in parts.items():
            book.writestr(name, content)
    return path


CELLS = cells_of(SHEET)
each_kind = pytest.mark.parametrize("workbook", [as_xlsx, as_xls, as_ods])


@each_kind
def test_workbooks(workbook):
    shell = Shell()
    assert shell.run(f"read otsoft {workbook(CELLS)}\n{SHOW}") == SHOWN
    data = workbook(cells_of("UR\tSR\nat\ta"))
    assert shell.run(f"learn from {data}")[0] == "strata: NC >> Max"
    assert not shell.diagnostics
    with pytest.raises(OtshellError, match=r":3:\d+: error: expected violations, but found x"):
        shell.run(f"read otsoft {workbook(CELLS | {(2, 3): 'x'})}")


def test_a_damaged_workbook():
    Path("cut.xlsx").write_bytes(Path(as_xlsx(CELLS)).read_bytes()[:500])
    with pytest.raises(OtshellError, match="as a workbook"):
        Shell().run("read otsoft cut.xlsx")


def test_a_workbook_that_only_the_last_reader_takes(monkeypatch):
    monkeypatch.setattr(sheet_readers, "xlsx_entries", lambda data: {}["xl/workbook.xml"])
    shell = Shell()
    assert shell.run(f"read otsoft {as_xlsx(CELLS)}\n{SHOW}") == SHOWN
    assert "an error cannot be told from an empty one" in shell.diagnostics


@pytest.mark.parametrize(("weight", "is_unsure"), [(2.345, False), ("2.345", True)])
def test_a_number_that_is_stored_as_one_is_no_thousand(weight, is_unsure):
    shell, path = Shell(), as_xlsx(CELLS | {(1, 3): weight, (1, 4): 1})
    assert shell.run(f"read otsoft {path}\nweights") == ["No_Coda 2.345, Max 1"]
    assert ("is read as" in shell.diagnostics) == is_unsure


@each_kind
@pytest.mark.parametrize(
    ("place", "name"),
    [((1, 4), "E2"), ((3, 0), "A4"), ((3, 1), "B4"), ((3, 2), "C4"), ((4, 4), "E5")],
)
def test_a_cell_that_holds_an_error(workbook, place, name):
    with pytest.raises(OtshellError, match=f"the cell {name} holds the error #N/A"):
        Shell().run(f"read otsoft {workbook(CELLS | {place: '#N/A'})}")


@each_kind
def test_an_error_among_data_matters_only_where_it_is_read(workbook):
    shell, cells = Shell(), cells_of("UR\tSR\tCount\tShare\nat\ta\t3\t#N/A")
    shell.run(f"read otsoft {saved(SHEET)}")
    assert shell.run(f"learn from {workbook(cells)}")[0] == "strata: NC >> Max"
    with pytest.raises(OtshellError, match="the cell C2 holds the error #N/A"):
        shell.run(f"learn from {workbook(cells | {(1, 2): '#N/A'})}")


@pytest.mark.parametrize("workbook", [as_xlsx, as_ods])
def test_a_formula_with_no_value(workbook):
    with pytest.raises(OtshellError, match="the cell E5 has a formula with no value"):
        Shell().run(f"read otsoft {workbook(CELLS | {(4, 4): '=1+1'})}")


@pytest.mark.parametrize(
    ("result", "marks"),
    [
        (b"><f>1+1</f><v>2</v>", "2"),
        (b' t="str"><f>1+1</f><v></v>', "0"),
        (b"><f>1+1</f><v>0</v>", "0"),
    ],
)
def test_a_formula_has_the_value_that_was_saved(result, marks):
    shell, path = Shell(), as_xlsx(CELLS | {(4, 4): "=1+1"})
    rewritten(path, "xl/worksheets/sheet2.xml", b"><f>1+1</f><v />", result)
    assert shell.run(f"read otsoft {path}\ntableau pét : p as tsv")[-1].endswith(f"\t{marks}")
    assert ("every formula" in shell.diagnostics) == (b"<v>0" in result)


@pytest.mark.parametrize("workbook", [as_xlsx, as_ods])
def test_a_stray_cell(workbook):
    with pytest.raises(OtshellError, match="ZZ100000, which is past the limit max-cells"):
        Shell().run(f"read otsoft {workbook(CELLS | {(99_999, 701): 'x'})}")
    shell = Shell()
    path = workbook(CELLS, {(0, 0): "x", (1_048_575, 16_383): "x"})
    assert shell.run(f"read otsoft {path}\n{SHOW}") == SHOWN
    assert "only the first, Sheet1, is read" in shell.diagnostics
