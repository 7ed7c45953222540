"""Word files as documents."""

import io
import random
import re
import zipfile

import docx
import pytest
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_COLOR_INDEX
from docx.shared import RGBColor

from exactfuzzy.documents.formats.docx.reader import read_docx
from exactfuzzy.errors import InputError

SCHEMAS = "http://schemas.openxmlformats.org"
SPACES = {
    "w": f"{SCHEMAS}/wordprocessingml/2006/main",
    "m": f"{SCHEMAS}/officeDocument/2006/math",
    "mc": f"{SCHEMAS}/markup-compatibility/2006",
    "wp": f"{SCHEMAS}/drawingml/2006/wordprocessingDrawing",
    "a": f"{SCHEMAS}/drawingml/2006/main",
    "v": "urn:schemas-microsoft-com:vml",
    "o": "urn:schemas-microsoft-com:office:office",
}
PICTURE = "<w:r><w:drawing><wp:inline><a:blip/></wp:inline></w:drawing></w:r>"
MATHTYPE = '<w:r><w:object><v:imagedata/><o:OLEObject ProgID="Equation.DSMT4"/></w:object></w:r>'


def archive(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as packed:
        for name, content in parts.items():
            packed.writestr(name, content)
    return file.getvalue()


def word(body, prolog="", spaces=SPACES):
    declared = " ".join(f'xmlns:{prefix}="{name}"' for prefix, name in spaces.items())
    xml = f"{prolog}<w:document {declared}><w:body>{body}</w:body></w:document>"
    return archive({"word/document.xml": xml})


def read(body):
    return read_docx(word(body), "")


def saved(document):
    file = io.BytesIO()
    document.save(file)
    return read_docx(file.getvalue(), "report.docx")


def cells(document):
    return [[row.cells for row in grid.rows] for grid in document.grids]


def run(text, look=""):
    return f"<w:r><w:rPr>{look}</w:rPr><w:t>{text}</w:t></w:r>"


def paragraph(*runs):
    return "<w:p>" + "".join(part if "<" in part else run(part) for part in runs) + "</w:p>"


def table(*rows):
    def cell(content):
        return f"<w:tc>{content if '<' in content else paragraph(content)}</w:tc>"

    columns = '<w:gridCol w:w="1200"/>' * len(rows[0])
    lines = "".join(f"<w:tr>{''.join(map(cell, row))}</w:tr>" for row in rows)
    return f"<w:tbl><w:tblGrid>{columns}</w:tblGrid>{lines}</w:tbl>"


def box(content, points_right=0):
    held = f"<w:txbxContent>{content}</w:txbxContent>"
    return (
        "<w:r><mc:AlternateContent><mc:Choice><w:drawing><wp:anchor><wp:positionH><wp:posOffset>"
        f'{points_right * 12700}</wp:posOffset></wp:positionH><wp:extent cx="254000"/>{held}'
        f"</wp:anchor></w:drawing></mc:Choice><mc:Fallback><w:pict><v:shape>{held}</v:shape>"
        "</w:pict></mc:Fallback></mc:AlternateContent></w:r>"
    )


def field(instruction, result=None):
    step = '<w:r><w:fldChar w:fldCharType="{}"/></w:r>'.format
    shown = "" if result is None else step("separate") + run(result)
    return f"{step('begin')}<w:r><w:instrText>{instruction}</w:instrText></w:r>{shown}{step('end')}"


def math(kind, *parts, **settings):
    """An element of an equation; a part that is no element is a run of text."""
    given = "".join(f'<m:{name} m:val="{value}"/>' for name, value in settings.items())
    content = "".join(p if "<" in p else f"<m:r><m:t>{p}</m:t></m:r>" for p in parts)
    return f"<m:{kind}><m:{kind}Pr>{given}</m:{kind}Pr>{content}</m:{kind}>"


def matrix(*rows):
    return math("m", *(math("mr", *(math("e", entry) for entry in row)) for row in rows))


def test_a_report_with_merged_and_marked_cells():
    report = docx.Document()
    report.add_paragraph("Costs\tof May\nin euros")
    costs = report.add_table(4, 4)
    costs.cell(0, 0).merge(costs.cell(1, 0)).text = "From"
    costs.cell(0, 1).merge(costs.cell(0, 2)).text = "To"
    costs.cell(0, 3).text = "Supply"
    costs.cell(1, 1).text, costs.cell(1, 2).text = "A", "B"
    runs = [costs.cell(2 + n // 4, n % 4).paragraphs[0].add_run(str(n)) for n in range(8)]
    runs[0].bold = runs[1].underline = runs[2].italic = True
    runs[3].font.highlight_color = WD_COLOR_INDEX.YELLOW
    runs[4].font.color.rgb, runs[5].font.color.rgb = RGBColor(200, 0, 0), RGBColor(34, 34, 34)
    runs[6].style = "Strong"
    runs[7].font.strike = True
    costs.cell(3, 3).add_paragraph("30")
    costs.cell(2, 2).add_paragraph("(20)")
    document = saved(report)
    assert [(row.line, row.cells, set(row.marked)) for row in document.grids[0].rows] == [
        (3, ("From", "To", "", "Supply"), set()),
        (4, ("", "A", "B"), set()),
        (5, ("0", "1", "2 (20)", "3"), {0, 1, 3}),
        (6, ("4", "5", "6", "30"), {0, 2}),
    ]
    assert document.text.split("\n")[:3] == ["Costs\tof May", "in euros", "From\tTo\t\tSupply"]
    assert document.place(5) == "paragraph 5"


def test_a_style_hides_text_through_the_one_it_is_based_on():
    report = docx.Document()
    hidden = report.styles.add_style("Hidden", WD_STYLE_TYPE.CHARACTER)
    hidden.font.hidden = True
    report.styles.add_style("Answer", WD_STYLE_TYPE.CHARACTER).base_style = hidden
    report.add_paragraph("Total").add_run(" 99", "Answer")
    assert saved(report).text == "Total"


def test_what_every_cell_has_marks_none():
    bold = paragraph(run("1", "<w:b/>"))
    shaded = '<w:tcPr><w:shd w:val="clear" w:fill="D9D9D9"/></w:tcPr>' + bold
    assert read(table([bold, shaded])).grids[0].rows[0].marked == {1}


LOW, HIGH = (f'<w:vertAlign w:val="{way}script"/>' for way in ("sub", "super"))


@pytest.mark.parametrize(
    ("runs", "text"),
    [
        (
            ["x", run("1", LOW), run("2 ", LOW + "<w:b/>"), "= 5", run("20", HIGH)],
            "x_{12} = 5^{20}",
        ),
        (["5", run("20", '<w:position w:val="8"/>')], "5 20"),
        (["1", run("2", "<w:b/>"), "3"], "123"),
        (["4", f"<w:del>{run('1')}</w:del><w:ins>{run('2')}</w:ins>"], "42"),
        ([f"<w:moveFrom>{run('1')}</w:moveFrom><w:moveTo>{run('2')}</w:moveTo>"], "2"),
        (["4", run("1", "<w:vanish/>"), run("2", '<w:vanish w:val="0"/>')], "42"),
        (["Table ", field(r"SEQ Table \* ARABIC", "3"), field("XE 7")], "Table 3"),
        ([f"<w:sdt><w:sdtPr/><w:sdtContent>{run('7')}</w:sdtContent></w:sdt>"], "7"),
        ([run("a\uf0a3", '<w:rFonts w:ascii="Symbol"/>'), "a"], "α≤a"),
        (["2", '<w:r><w:sym w:font="Symbol" w:char="F0B4"/></w:r>', "3"], "2×3"),
        (["A", '<w:r><w:sym w:font="Wingdings" w:char="F0E0"/></w:r>', "II"], "A→II"),
        (["<w:r><w:noBreakHyphen/></w:r>", "5"], "-5"),
        (["See", box(paragraph("Total 12")), " this"], "See this\nTotal 12"),
    ],
)
def test_a_paragraph_is_what_it_shows(runs, text):
    assert read(paragraph(*runs)).text == text


@pytest.mark.parametrize(
    ("equation", "text"),
    [
        (math("f", math("num", "1"), math("den", "2")), r"\frac{1}{2}"),
        (math("sSubSup", math("e", "x"), math("sub", "12"), math("sup", "*")), "x_{12}^{*}"),
        (math("d", math("e", "1,2,3")), "(1,2,3)"),
        (math("d", math("e", "1"), math("e", "2"), begChr="[", sepChr=",", endChr="]"), "[1,2]"),
        (math("d", math("e", "x"), begChr="{", endChr=""), r"\{x"),
        (math("acc", math("e", "A"), chr="\u0303"), r"\tilde{A}"),
        (math("nary", math("sub", "i"), math("sup"), math("e", "a"), chr="∑"), "∑_{i} a"),
        (math("rad", math("deg"), math("e", "2")), r"\sqrt{2}"),
        (math("eqArr", math("e", "x&amp;=1"), math("e", "y&amp;=2")), "x=1\ny=2"),
        (matrix(["x", "≤", "4"], ["y", "≤", "6"]), "x ≤ 4\ny ≤ 6"),
        (math("d", math("e", matrix("123"))), "(1 2 3)"),
    ],
)
def test_equations(equation, text):
    document = read(paragraph(math("oMath", equation)))
    assert (document.text, document.grids) == (text, ())


def test_a_matrix_of_blocks_in_a_numbered_equation_is_one_grid():
    blocks = matrix([matrix("12", "45"), matrix("3", "6")], [matrix("78"), "9"])
    equation = math("oMath", "C=", math("d", math("e", blocks)))
    document = read(table([paragraph(equation), "(1)"]))
    assert cells(document) == [[tuple("123"), tuple("456"), tuple("789")]]
    lines = document.text.split("\n")
    assert all(lines[row.line - 1] == "\t".join(row.cells) for row in document.grids[0].rows)


def test_nested_tables_are_cells_unless_the_outer_one_is_layout():
    corner = table(["", "5"], ["20", ""]) + paragraph()
    assert cells(read(table([corner, "7"], ["8", corner]))) == [[("5 20", "7"), ("8", "5 20")]]
    inner = table("123", "456") + paragraph()
    assert cells(read(table([inner, inner]))) == [[tuple("123"), tuple("456")]] * 2
    assert read(table([paragraph("One") + paragraph("Two")])).text == "One\nTwo"


def test_rows_typed_into_one_are_parted_if_their_labels_say_so():
    def stacked(*stacks):
        return cells(read(table(["".join(map(paragraph, stack)) for stack in stacks])))

    assert stacked(["S1", "S2"], "12", "34") == [[("S1", "1", "3"), ("S2", "2", "4")]]
    assert stacked(["Plant", "A"], "12", "34") == [[("Plant A", "1 2", "3 4")]]


def test_a_numbered_program_keeps_its_lines():
    document = read(table([paragraph("x ≤ 4") + paragraph("y ≤ 6"), "(2.1)"]))
    assert (document.text, document.grids) == ("x ≤ 4\ny ≤ 6\n(2.1)", ())


def test_a_table_after_a_deleted_paragraph_mark():
    joined = paragraph("<w:pPr><w:rPr><w:del/></w:rPr></w:pPr>", "Costs")
    assert read(joined + table("12")).grids[0].rows[0].line == 2


def test_rows_that_start_late_or_were_deleted():
    rows = table("123", "45", "678").split("<w:tr>")
    rows[2] = '<w:trPr><w:gridBefore w:val="1"/></w:trPr>' + rows[2]
    rows[3] = "<w:trPr><w:del/></w:trPr>" + rows[3]
    assert cells(read("<w:tr>".join(rows))) == [[("1", "2", "3"), ("", "4", "5")]]


def test_a_text_box_joins_its_cell_only_if_it_lies_there():
    near, far = (paragraph(box(paragraph("20"), right), "5") for right in (30, 90))
    document = read(table([near, far]))
    assert (cells(document), document.grids[0].rows[0].marked) == ([[("5 20", "5")]], {0})
    assert document.gaps == ((1, "a text box over a table"),)


def test_what_is_not_read_leaves_a_gap_and_a_sign():
    body = paragraph("2", MATHTYPE, "3") + table([paragraph(PICTURE), "4"])
    document = read(body + paragraph(field(r" EQ \f(1,2)")))
    assert document.text == "2\ufffd3\n\ufffd\t4\n\ufffd"
    assert [gap.line for gap in document.gaps] == [1, 2, 3]
    assert "MathType" in document.gaps[0].what


def test_the_strict_form_of_the_format():
    strict = {"w": "http://purl.oclc.org/ooxml/wordprocessingml/main"}
    assert cells(read_docx(word(table("12"), spaces=strict), "")) == [[("1", "2")]]


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: word(paragraph("text"))[:-30], "damaged"),
        (lambda: word("<w:p>"), "damaged"),
        (lambda: b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(500), r"\.doc;"),
        (lambda: archive({"ppt/presentation.xml": ""}), "PowerPoint"),
        (lambda: archive({"xl/workbook.xml": ""}), "Excel"),
        (lambda: archive({"content.xml": ""}), "OpenDocument"),
        (lambda: archive({"notes.txt": ""}), "no Word document"),
        (lambda: word(paragraph()), "no text$"),
        (lambda: word(paragraph(PICTURE)), "only pictures"),
        (lambda: word(paragraph("&a;"), '<!DOCTYPE d [<!ENTITY a "aaa">]>'), "entities"),
        (lambda: word(" " * 2**26), "unpacked size"),
        (lambda: word("<w:sdt>" * 5_000 + "</w:sdt>" * 5_000), "nested too deeply"),
    ],
)
def test_files_that_cannot_be_read(make, message):
    with pytest.raises(InputError, match=message):
        read_docx(make(), "")


def test_damaged_files_give_a_document_or_an_input_error():
    chance = random.Random(11)
    merged = '<w:tcPr><w:gridSpan w:val="2"/></w:tcPr>' + paragraph(run("1", HIGH))
    body = (
        table([merged, paragraph(box(table("12", "34")), PICTURE)], "56")
        + paragraph(field("SEQ", "1"), '<w:r><w:sym w:font="Symbol" w:char="F0B4"/></w:r>')
        + paragraph(math("oMath", math("f", math("num", matrix("12", "34")), type="bar")))
    )
    tags = sorted(set(re.findall(r"<(\w+:\w+)", body)))
    read_whole = 0
    for _ in range(600):
        swap = dict(zip(chance.sample(tags, 3), chance.sample(tags, 3), strict=True))
        changed = re.sub(r"\w+:\w+(?=[ />])", lambda tag, swap=swap: swap.get(tag[0], tag[0]), body)
        value = chance.choice(['"2"', '"F0B4"', '"begin"', '"254000"'])
        data = bytearray(word(changed.replace(value, chance.choice(['""', '"-9"', '"D800"']))))
        if chance.random() < 0.3:
            data[chance.randrange(len(data))] = chance.randrange(256)
        try:
            document = read_docx(bytes(data), "")
        except InputError:
            continue
        read_whole += 1
        assert re.sub("[\t\n]", "", document.text).isprintable()
    assert read_whole > 300


def test_amounts_that_are_struck_down_to_nothing_are_kept():
    report = docx.Document()
    cells = report.add_table(1, 3).rows[0].cells
    for cell, figures in zip(cells, ("61 20 0", "40 15", "7 30"), strict=True):
        struck, _, left = figures.rpartition(" ")
        cell.paragraphs[0].add_run(struck).font.strike = True
        cell.paragraphs[0].add_run(left)
    assert saved(report).grids[0].rows[0].cells == ("61 20 0", "40 15", "30")
