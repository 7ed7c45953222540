"""PDFs that pdflatex sets, and some that are written by hand."""

import io
import random
import shutil
import subprocess
from contextlib import suppress

import pypdfium2 as pdfium
import pytest

from exactfuzzy.documents.formats.pdf.reader import read_pdf
from exactfuzzy.errors import InputError

ROWS = [
    ("", "D1", "D2", "D3", "Supply"),
    ("S1", "19", "30", "50", "7"),
    ("S2", "70", "31", "40", "9"),
    ("S3", "41", "8", "72", "18"),
    ("Demand", "5", "15", "14"),
]
PROSE = "Goods are shipped from the sources to the destinations at the least cost. "


def tabular(columns="lcccc", rule="", rows=ROWS):
    lines = "".join(" & ".join(row) + rf"\\{rule} " for row in rows)
    return rf"\begin{{tabular}}{{{columns}}}{rule} {lines}\end{{tabular}}"


def embedded(content):
    return rf"\setbox0\hbox{{{content}}}\pdfxform0 \scalebox{{.8}}{{\pdfrefxform\pdflastxform}}"


RULED = tabular("|l|c|c|c|c|", r"\hline")
TABLES = {
    "all rules": RULED,
    "horizontal rules": tabular(rule=r"\hline"),
    "no rules": tabular(),
    "under a citation": "as they did since 1941 [1, 2].\n\n" + tabular(),
    "watermark": r"\makebox[0pt][l]{\rotatebox{40}{\Huge DRAFT 2020}}" + RULED,
    "beside text": rf"\parbox{{3cm}}{{{PROSE}}}\qquad " + tabular(),
    "turned": rf"\rotatebox{{90}}{{{RULED}}}",
    "landscape": rf"\begin{{landscape}}{RULED}\end{{landscape}}",
    "embedded": embedded(RULED),
    "two columns": rf"\twocolumn {PROSE * 3}\par {RULED}\par {PROSE * 3}\newpage {PROSE * 12}",
}
OTHERS = {
    "side by side": rf"\small\noindent {tabular()}\qquad {tabular()}",
    "scripts": r"We have $x_{12} = 10^{3} \le \frac{9}{4} \times 2$ in all.",
    "embedded fraction": embedded(r"It is $\frac{9}{4}$ in all."),
    "matrix": r"\[C = \begin{pmatrix}1&2&3\\4&5&6\\7&8&9\\3&5&7\end{pmatrix}\]",
    "full cells": tabular(
        "|l|p{9mm}|p{9mm}|p{9mm}|",
        r"\hline",
        [
            ("", "D1", "D2", "Supply"),
            ("S1", r"4\newline\textbf{20}", r"6\newline (3)", "20"),
            ("S2", r"(1, 2,\newline 3, 4)", r"(9,1\newline 0,11)", "5"),
        ],
    ),
}


@pytest.fixture(scope="module")
def typeset(tmp_path_factory):
    """A PDF for each sample, from one run that gives each a page."""
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed")
    folder, samples = tmp_path_factory.mktemp("pdf"), TABLES | OTHERS
    pages = "\n\\clearpage\\onecolumn\n".join(f"{{{sample}\\par}}" for sample in samples.values())
    (folder / "a.tex").write_text(
        r"\documentclass{article}\usepackage{amsmath,graphicx,pdflscape}\pagestyle{empty}"
        rf"\begin{{document}}{pages}\end{{document}}"
    )
    command = ["pdflatex", "-interaction=batchmode", "a.tex"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    files = {}
    with pdfium.PdfDocument(folder / "a.pdf") as whole:
        assert len(whole) == len(samples)
        for number, name in enumerate(samples):
            with pdfium.PdfDocument.new() as single:
                single.import_pages(whole, [number])
                single.save(saved := io.BytesIO())
            files[name] = saved.getvalue()
    return files


def written(*pages, font="Helvetica", encoding="", entries="", trailer=""):
    """A PDF of these content streams. PDFium finds the objects without a table of them."""
    kids = " ".join(f"{4 + 2 * n} 0 R" for n in range(len(pages)))
    objects = [
        "<</Type/Catalog/Pages 2 0 R>>",
        f"<</Type/Pages/Kids[{kids}]/Count {len(pages)}>>",
        f"<</Type/Font/Subtype/Type1/BaseFont/{font}{encoding}>>",
    ]
    for n, content in enumerate(pages):
        objects += [
            f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]{entries}"
            f"/Resources<</Font<</F 3 0 R>>>>/Contents {5 + 2 * n} 0 R>>",
            f"<</Length {len(content)}>>\nstream\n{content}\nendstream",
        ]
    body = "".join(f"{n} 0 obj\n{text}\nendobj\n" for n, text in enumerate(objects, 1))
    return f"%PDF-1.4\n{body}trailer\n<</Root 1 0 R{trailer}>>\n%%EOF".encode("latin-1")


def shown(text, x=80, y=700):
    return f"BT /F 10 Tf {x} {y} Td <{text.encode('latin-1').hex()}> Tj ET "


def placed(rows, top=700, pitch=70):
    cells = ((i, j, cell) for i, row in enumerate(rows) for j, cell in enumerate(row) if cell)
    return "".join(shown(cell, 80 + pitch * j, top - 14 * i) for i, j, cell in cells)


def grids(data):
    return [[row.cells for row in grid.rows] for grid in read_pdf(data, "a.pdf").grids]


@pytest.mark.parametrize("name", TABLES)
def test_tables(typeset, name):
    assert grids(typeset[name]) == [ROWS]


def test_tables_side_by_side(typeset):
    assert grids(typeset["side by side"]) == [ROWS, ROWS]


def test_cells_with_several_lines(typeset):
    assert grids(typeset["full cells"])[0][1:] == [
        ("S1", "4 20", "6 (3)", "20"),
        ("S2", "(1, 2, 3, 4)", "(9,10,11)", "5"),
    ]


def test_the_name_of_a_matrix_joins_no_rows(typeset):
    assert ["".join(row[1:]) for row in grids(typeset["matrix"])[0]] == ["123", "456", "789", "357"]


def test_scripts_and_fractions(typeset):
    text = read_pdf(typeset["scripts"], "").text
    assert text == r"We have x_{12} = 10^{3} ≤ \frac{9}{4} × 2 in all."
    assert read_pdf(typeset["embedded fraction"], "").text == r"It is \frac{9}{4} in all."


@pytest.mark.parametrize("angle", [90, 180, 270])
def test_rotated_pages(angle):
    assert grids(written(placed(ROWS), entries=f"/Rotate {angle}")) == [ROWS]


def test_a_table_runs_over_a_page_and_its_head():
    head = shown("Journal of Trends, Vol. 12", y=765) + shown("46", 500, 765)
    first = placed(ROWS[:2], top=110) + shown("www.example.org", y=30)
    assert grids(written(first, head + placed(ROWS[2:], top=725))) == [ROWS]


def test_a_page_ends_inside_a_row():
    rows = [("", "D1", "D2"), ("S1", "(1,2,3)", "(2,3,4)"), ("S2", "(3,4,", "(4,5,")]
    (grid,) = grids(written(placed(rows, top=110), placed([("", "5)", "6)")])))
    assert grid[-1] == ("S2", "(3,4,5)", "(4,5,6)")


@pytest.mark.parametrize(("upper", "cell"), [("27.00", "27.000"), ("27", "27 0")])
def test_a_numeral_wraps_only_in_a_full_cell(upper, cell):
    rules = [f"{74.6 + 37 * j} 712 m {74.6 + 37 * j} 654 l S " for j in range(4)]
    rules += [f"74.6 {y} m 185.6 {y} l S " for y in (712, 696, 668, 654)]
    rows = [("", "D1", "D2"), ("S1", upper, "4"), ("", "0"), ("S2", "5", "6")]
    assert grids(written("".join(rules) + placed(rows, pitch=37)))[0][1] == ("S1", cell, "4")


@pytest.mark.parametrize(
    ("font", "codes", "text"),
    [("Symbol", "2 \xb4 3 \xa3 7", "2 × 3 ≤ 7"), ("AdvP4C4E74", "\xf0\xde\xbc", "()=")],
)
def test_mathematics_fonts(font, codes, text):
    encoding = "/Encoding/WinAnsiEncoding" * (font != "Symbol")
    assert read_pdf(written(shown(codes), font=font, encoding=encoding), "").text == text


@pytest.mark.parametrize(
    ("sign", "strokes"),
    [("+", "0 300 m 600 300 l 300 0 m 300 600 l"), ("×", "0 0 m 600 600 l 0 600 m 600 0 l")],
)
def test_a_sign_without_a_name_is_told_by_its_shape(sign, strokes):
    glyph = f"700 0 0 0 600 600 d1 50 w {strokes} S"
    font = (
        "<</Type/Font/Subtype/Type3/FontBBox[0 0 600 600]/FontMatrix[.001 0 0 .001 0 0]"
        "/CharProcs<</g 9 0 R>>/Encoding<</Differences[3/g]>>/FirstChar 3/LastChar 3/Widths[700]>>"
    )
    data = written("BT 80 700 Td /F 10 Tf (12 ) Tj /G 10 Tf <03> Tj /F 10 Tf ( 34) Tj ET")
    data = data.replace(b"/F 3 0 R", f"/F 3 0 R/G {font}".encode()).replace(
        b"trailer",
        f"9 0 obj\n<</Length {len(glyph)}>>\nstream\n{glyph}\nendstream\nendobj\ntrailer".encode(),
    )
    assert read_pdf(data, "").text == f"12 {sign} 34"


def test_pages_by_ocr_and_without_text_are_named():
    document = read_pdf(written(shown(PROSE), "3 Tr " + shown("Read by OCR."), ""), "")
    assert document.by_ocr == {2}
    assert [(document.page(gap.line), gap.what) for gap in document.gaps] == [
        (3, "a page with no text")
    ]


LOCK = f"/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<{'1' * 64}>/U<{'2' * 64}>>>/ID[<33><33>]"
PICTURE = "400 0 0 400 50 50 cm BI /W 1 /H 1 /BPC 8 /CS /G ID a EI"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (written(shown(PROSE), trailer=LOCK), "needs a password"),
        (b"%PDF-1.4\nno more", "damaged"),
        (written(PICTURE), "only pictures"),
    ],
    ids=["encrypted", "damaged", "pictures"],
)
def test_files_that_cannot_be_read(data, cause):
    with pytest.raises(InputError, match=cause):
        read_pdf(data, "")


def test_a_damaged_file_gives_a_document_or_an_input_error():
    chance, read = random.Random(11), 0
    whole = written(placed(ROWS[:2]) + "70 712 300 -70 re S " + shown(PROSE, y=500), placed(ROWS))
    for _ in range(300):
        data = bytearray(whole)
        for _ in range(chance.randint(1, 12)):
            at = chance.randrange(len(data))
            data[at : at + chance.randint(0, 3)] = chance.choices(b"0123456789-. (<>/\xff", k=2)
        with suppress(InputError):
            read += bool(read_pdf(bytes(data), "").page_starts)
    assert read > 50
