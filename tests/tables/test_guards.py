"""What a workbook's reader would hide or die of, and files that are too large."""

import io
import zipfile

import openpyxl
import pytest
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st

from exactfuzzy import InputError, LimitError, TransportProblem, limits, read_table
from exactfuzzy.documents.formats.delimited import reader as delimited
from exactfuzzy.files.tables import parse_table

MATRIX = [[4, 6, 9], [5, 3, 8], [7, 1, 2]]
SHEET = "xl/worksheets/sheet1.xml"


def xlsx(change=None, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if change:
        change(book.worksheets[0])
    book.save(stream := io.BytesIO())
    return io.BytesIO(stream.getvalue())


def with_sheet_data(rows):
    """A workbook whose sheet has these rows of XML, and no <dimension>."""
    old, stream = zipfile.ZipFile(xlsx(costs=MATRIX)), io.BytesIO()
    with zipfile.ZipFile(stream, "w") as new:
        for name in old.namelist():
            sheet = f"<worksheet><sheetData>{rows}</sheetData></worksheet>"
            new.writestr(name, sheet if name == SHEET else old.read(name))
    return io.BytesIO(stream.getvalue())


def ods(*rows):
    spaces = " ".join(f'xmlns:{name}="urn:{name}"' for name in ("office", "table", "calcext"))
    body = f'<table:table table:name="costs">{"".join(rows)}</table:table>'
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr("content.xml", f"<office:document {spaces}>{body}</office:document>")
    return io.BytesIO(stream.getvalue())


def ods_row(*cells, repeated=1):
    inner = "".join(f"<table:table-cell {cell}/>" for cell in cells)
    return f'<table:table-row table:number-rows-repeated="{repeated}">{inner}</table:table-row>'


FIVE = 'office:value-type="float" office:value="5"'


@pytest.mark.parametrize("labelled", [False, True])
@pytest.mark.parametrize(
    ("cell", "message"),
    [("#N/A", "'#N/A in B4' is a"), ("#DIV/0!", "in B4"), ("=B1+1", "formula in B4 has no saved")],
)
def test_a_last_row_without_values_is_not_dropped(cell, message, labelled):
    rows = [*MATRIX, [cell] * 3]
    rows = [[name] * labelled + row for name, row in zip("ABCD", rows, strict=True)]
    with pytest.raises(InputError, match=f"(?s)3 cells cannot be read.*{message}"):
        read_table(xlsx(costs=rows))


def test_nor_is_a_last_column_or_a_row_of_text():
    with pytest.raises(InputError, match="#REF! in D2"):
        read_table(xlsx(costs=[[*row, "#REF!"] for row in MATRIX]))
    with pytest.raises(InputError, match="line 3, cost from S3 to D1: '#N/A'"):
        parse_table("1,2\n3,4\n#N/A,#N/A")


def test_errors_in_older_and_open_formats():
    book = xlwt.Workbook()
    sheet = book.add_sheet("costs")
    for j in range(2):
        sheet.write(0, j, 5)
        sheet.row(1).set_cell_error(j, "#N/A!")
    book.save(stream := io.BytesIO())
    with pytest.raises(InputError, match="in B2"):
        read_table(io.BytesIO(stream.getvalue()))
    error = 'office:value-type="string" office:string-value="" calcext:value-type="error"'
    with pytest.raises(InputError, match=r"(?s)#ERROR! in A2.*formula in B2"):
        read_table(ods(ods_row(FIVE, FIVE), ods_row(error, 'table:formula="of:=1+1"')))


def test_formulas_around_a_table_do_no_harm():
    rows = [[None, "X", "Y", "supply", "sent"], ["A", 1, 2, 3, "=1"], ["demand", 1, 2, "=SUM(D2)"]]
    problem = read_table(xlsx(costs=[*rows, [], ["Total cost", "=1+1"]]))
    assert problem == TransportProblem(
        [[1, 2]], [3], [1, 2], sources=["A"], destinations=["X", "Y"]
    )


def test_an_empty_cell_far_away_is_nothing():
    def paint(sheet):
        sheet["Z1048576"].number_format = "0.00"

    assert read_table(xlsx(paint, costs=MATRIX)) == TransportProblem(MATRIX)
    spare = ods_row('table:number-columns-repeated="16384"', repeated=1_048_575)
    assert read_table(ods(ods_row(FIVE, FIVE), spare)) == TransportProblem([[5, 5]])


@pytest.mark.parametrize(
    "far",
    [
        '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>',
        "<x:row r='1048576'><x:c t='inlineStr' r='xfd1048576'><is><t>a</t></is></x:c></x:row>",
        '<row r="1048576">' + "<c/>" * 99 + "<c><v>1</v></c></row>",
    ],
    ids=["plain", "prefixed", "without-address"],
)
def test_a_value_far_away_is_refused(far):
    with pytest.raises(LimitError, match=r"area of a sheet that reaches cell [A-Z]+1048576"):
        read_table(with_sheet_data('<row r="1"><c r="A1"><v>1</v></c></row>' + far))


def test_a_value_repeated_far_is_refused():
    with pytest.raises(LimitError, match="area of a sheet"):
        read_table(ods(ods_row(FIVE + ' table:number-columns-repeated="16384"', repeated=10**6)))


def test_amounts_on_sheets_of_their_own():
    sheets = {
        "Costs": [[None, "P", "Q"], ["A", 4, 6], ["B", 5, 3]],
        "Supply": [["Plant", "Supply"], ["B", 15], ["A", 10]],
        "Demand": [["P", 12], ["Q", 13]],
    }
    labels = {"sources": ["A", "B"], "destinations": ["P", "Q"]}
    expected = TransportProblem([[4, 6], [5, 3]], [10, 15], [12, 13], **labels)
    assert read_table(xlsx(**sheets)) == expected


@pytest.mark.parametrize("piece", ["1,", "1\n", "(1,2,3) ", "\n"])
def test_far_too_many_cells_are_refused_unread(piece, monkeypatch):
    monkeypatch.setattr(limits, "TABLE_CELLS", 100)
    monkeypatch.setattr(delimited, "_separator", lambda text: pytest.fail("it was read"))
    with pytest.raises(LimitError, match="over the limit"):
        parse_table(piece * 3_000)


TAGS = ["<row>", '<row r="3">', '<row r="0">', "</row>", "<c>", '<c r="B2" t="e">', "</c>", "<f/>"]


@settings(max_examples=40)
@given(st.lists(st.sampled_from([*TAGS, "<v>1</v>", "<c><v>2</v></c>", "<c><f/></c>"]), max_size=8))
def test_any_sheet_gives_a_problem_or_our_error(tags):
    try:
        problem = read_table(with_sheet_data("".join(tags)))
    except InputError:
        return
    assert min(problem.size) >= 1
