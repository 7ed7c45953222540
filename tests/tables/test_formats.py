import datetime
import io

import openpyxl
import pandas
import pytest
import xlwt

from exactfuzzy import InputError, LimitError, TransportProblem, fuzzy, read_table
from exactfuzzy.files.tables import find_table, parse_table
from exactfuzzy.files.tables.grids import text_grids
from tests.tables.samples import ROWS, expected, written

MARKDOWN = """\
# Costs of 2024

Some prose, with 3 numbers | 4 and a bar.

| From / To | **D1** | D2 | D3 | Supply ($a_i$) |
|:--|--:|:-:|---|---|
| **S1** | `(1,2,3)` | - | 2.5 | 10 |
| $S_2$ | $(4,5,6,7;0.5)$ | (−1, 1, 2) | 7 | (14,15,16) |
| *Demand* | 12 | 8 | (4,5,6) | |

More prose: 1, 2, 3.
"""
LATEX = r"""
\begin{table}[h] \centering \caption{Costs \& amounts, 2024}
\begin{tabular}{@{}l|*{3}{c}|p{2cm}@{}} \toprule
  \multirow{2}{*}{Source} & \multicolumn{3}{c}{Destination} & \multirow{2}{*}{\textbf{Supply}} \\
  \cmidrule(lr){2-4}
  & $D_1$ & $D_{2}$ & \textbf{D3} & \\ \hline  % 1 & 2 & 3 \\
  $S_1$ & $\left(1,\,2,\,3\right)$ & -- & $\frac{5}{2}$ & 10 \\[2pt]
  % S9 & 1 & 2 & 3 & 4 \\
  $S_2$ & \((4,5,6,7;0.5)\) & $\mathbf{(-1,1,2)}$
        & {7} & (14,15,16) \\ \midrule
  \makecell{Fuzzy\\demand} & 12 & 8 & (4,5,6) & \\ \bottomrule
\end{tabular}
\end{table}
"""
PASTED = """\
Table 1. Unit costs of 2 plants
D1 D2 D3 Fuzzy capacity (a_i)
S1 (1, 2, 3) – 2.5 10
S2 (4, 5, 6,
7; 0.5) | (−1, 1, 2) 7 (14, 15, 16)
Demand
12 8 (4, 5, 6)
(b_j)
The costs of 3 markets are in dollars.
"""
BOXED = """\
+--------+---------------+----------+---------+------------+
|        | D1            | D2       | D3      | supply     |
+========+===============+==========+=========+============+
| S1     | (1,2,3)       | -        | 2.5     | 10         |
| S2     | (4,5,6,7;0.5) | (-1,1,2) | 7       | (14,15,16) |
+--------+---------------+----------+---------+------------+
| demand | 12            | 8        | (4,5,6) |            |
"""
DECIMAL_COMMAS = """\
;D1;D2;D3;supply
S1;(1; 2; 3);-;2,5;10
S2;"(4,5,6,7;0.5)";(-1,0; 1; 2);7,000;(14,15,16)
demand;12;8;(4,5,6);
""".replace("0.5", "1/2")


@pytest.mark.parametrize("quote", ["", '"'])
@pytest.mark.parametrize("separator", [",", ", ", ",\t", ";", "\t", "|", " | ", " ", "   "])
def test_separators(separator, quote):
    if quote and separator in (",\t", " ", "   "):
        rows = [[f'"{cell}"' if "," in cell else cell for cell in row] for row in ROWS]
        assert parse_table(written(rows, separator)) == expected()
    else:
        assert parse_table(written(ROWS, separator, quote)) == expected()


@pytest.mark.parametrize(
    "text",
    [MARKDOWN, LATEX, PASTED, BOXED, DECIMAL_COMMAS, written(ROWS, " & ").replace("\n", "\\\\\n")],
    ids=["markdown", "latex", "pasted", "boxed", "decimal-commas", "latex-rows"],
)
def test_text_formats(text, caplog):
    assert parse_table(text) == expected()
    assert not caplog.text


@pytest.mark.parametrize("separator", [",", " "])
@pytest.mark.parametrize(
    "cell",
    [
        r"$\left(\frac{2}{2},\,2,\,3\right)$",
        r"\([1\;2\;3]\)",
        r"\langle 1,2,3 \rangle",
        "（1，2，3）",
    ],
)
def test_latex_and_wide_signs_in_a_bare_cell(cell, separator):
    rows = [["S1", cell, "1.5×10^3"], ["S2", "4", "5"]]
    plain = parse_table("S1,(1,2,3),1500\nS2,4,5")
    assert parse_table("\n".join(map(separator.join, rows))) == plain


def test_a_declared_separator():
    assert parse_table("sep=:\n" + written(ROWS, ":")) == expected()


@pytest.mark.parametrize(
    ("header", "rows", "destinations"),
    [
        ("Market 1 Market 2", ["Plant 1", "Plant 2"], ("Market 1", "Market 2")),
        ("New York  San Jose ", ["Le Havre", "Rome"], ("New York", "San Jose")),
        ("From/To A B", ["K", "M"], ("A", "B")),
        ("1 2", ["1", "2"], ("1", "2")),
        ("L M", ["W", "X"], ("L", "M")),
    ],
)
def test_pasted_labels(header, rows, destinations):
    problem = parse_table(f"{header} Supply\n{rows[0]} 4 5 10\n{rows[1]} 6 M 15\nDemand 20 5\n")
    assert problem == TransportProblem(
        [[4, 5], [6, None]], [10, 15], [20, 5], sources=rows, destinations=destinations
    )


def test_latex_labels_become_plain_text():
    table = r"\begin{array}{ccc} & Z\"urich & R\&D \\ \alpha_1 & 1 & \infty \end{array}"
    problem = parse_table(table)
    assert (problem.sources, problem.destinations) == (("α1",), ("Zürich", "R&D"))
    assert problem.costs == ((1, None),)


@pytest.mark.parametrize("text", [MARKDOWN, LATEX], ids=["markdown", "latex"])
def test_one_of_several_tables(text, tmp_path):
    path = tmp_path / "two.txt"
    path.write_text(text.replace("2.5", "9").replace("{5}", "{9}") + text, encoding="utf-8")
    with pytest.raises(InputError, match=r"2 tables .* --sheet"):
        read_table(path)
    assert read_table(path, sheet=2) == expected()


def test_texts_and_lines_are_kept_as_printed():
    table = find_table(text_grids(LATEX.replace("{7}", "(3,2,1.50)"))[0])
    assert table.costs[1][2] == "(3,2,1.50)"
    assert table.lines == (7, 10, 11)


def test_standard_input(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(written(ROWS).encode("utf-16"))))
    assert read_table("-") == expected()


def test_open_files():
    assert read_table(io.StringIO(PASTED)) == read_table(io.BytesIO(LATEX.encode())) == expected()
    with pytest.raises(InputError, match="StringIO"):
        read_table(PASTED)


def typed(rows):
    return [[float(c) if c.replace(".", "").isdigit() else c or None for c in row] for row in rows]


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def test_three_kinds_of_workbook(tmp_path):
    old = xlwt.Workbook()
    sheet = old.add_sheet("costs")
    for i, row in enumerate(typed(ROWS)):
        for j, cell in enumerate(row):
            sheet.write(i + 2, j + 1, cell)
    old.save(tmp_path / "a.xls")
    pandas.DataFrame(typed(ROWS)).to_excel(tmp_path / "a.ods", header=False, index=False)
    workbook(tmp_path / "a.xlsx", costs=typed(ROWS))
    (tmp_path / "misnamed.csv").write_bytes((tmp_path / "a.xlsx").read_bytes())
    for name in ("a.xls", "a.ods", "a.xlsx", "misnamed.csv"):
        assert read_table(tmp_path / name) == expected()


def test_merged_headers_and_group_labels(tmp_path):
    header = [[None, None, "Destinations", None, None, "Supply"], [None, None, "D1", "D2", "D3"]]
    first, second, demand = typed(ROWS[1:])
    body = [["Sources", *first], [None, *second], ["Demand", None, *demand[1:]]]
    assert read_table(workbook(tmp_path / "a.xlsx", costs=header + body)) == expected()


def test_sheets(tmp_path):
    notes = [["Written in", 2024]]
    assert read_table(workbook(tmp_path / "a.xlsx", notes=notes, costs=ROWS)) == expected()
    path = workbook(tmp_path / "b.xlsx", old=[[1, 2], [3, 4]], costs=ROWS)
    with pytest.raises(InputError, match=r"2 tables \('old', 'costs'\)"):
        read_table(path)
    with pytest.raises(InputError, match="did you mean 'costs'"):
        read_table(path, sheet="cost")
    assert read_table(path, sheet="costs") == read_table(path, sheet=2) == expected()


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        (datetime.date(2024, 1, 2), "row 2, cost from S1 to D3: '2024-01-02' is a date"),
        ("#DIV/0!", "row 2, cost from S1 to D3: .*error"),
        ("=1+1", "row 2, cost from S1 to D3: the formula in D2 has no saved value"),
        (True, "'True' is not a number"),
        (-100200300, r"turns \(100,200,300\) into -100200300"),
    ],
)
def test_cells_that_a_spreadsheet_changed(cell, message, tmp_path):
    rows = typed(ROWS)
    rows[1][3] = cell
    with pytest.raises(InputError, match=message):
        read_table(workbook(tmp_path / "a.xlsx", costs=rows))


def test_floats_mean_what_the_sheet_shows(tmp_path):
    problem = read_table(workbook(tmp_path / "a.xlsx", costs=[[0.1 + 0.2, 1e-7], [2**52, 1e20]]))
    assert problem == TransportProblem([["0.3", "1e-7"], [2**52, 10**20]])


def test_bad_workbooks(tmp_path):
    path = workbook(tmp_path / "a.xlsx", costs=ROWS)
    book = openpyxl.load_workbook(path)
    book.active["XFD1000000"] = "stray"
    book.save(path)
    with pytest.raises(LimitError, match="XFD1000000"):
        read_table(path)
    path.write_bytes(path.read_bytes()[:900])
    with pytest.raises(InputError, match="no readable xlsx"):
        read_table(path)


@pytest.mark.parametrize("options", [{}, {"index_col": 0}, {"header": None}])
def test_frames_read_from_csv(options):
    frame = pandas.read_csv(io.StringIO(written(ROWS, quote='"')), **options)
    assert read_table(frame) == expected()


def test_frames_of_objects():
    curved = fuzzy(1, 2, 3) * fuzzy(1, 2, 3)
    costs = [[curved, (1, 2, 3)], [0.1, float("inf")]]
    plain = [[curved, (1, 2, 3)], ["0.1", None]]
    assert read_table(pandas.DataFrame(costs)) == TransportProblem(plain)
    labelled = TransportProblem(plain, sources=["7", "9"], destinations=["2020", "2021"])
    assert read_table(pandas.DataFrame(costs, [7, 9], [2020, 2021])) == labelled
    with pytest.raises(InputError, match="cost from S1 to D2: the cell is empty"):
        read_table(pandas.DataFrame([[1, None], [2, 3]]))


@pytest.mark.parametrize("command", ["compare", "optimal-cost"])
def test_a_program_is_never_taken_for_a_table(cli, tmp_path, command):
    (tmp_path / "a.txt").write_text(
        "Minimize\n obj: 3 x + z\nSubject To\n c: x >= 4\nBounds\n z = 0\nEnd\n"
    )
    run = cli(command, tmp_path / "a.txt")
    assert run.status == 2 and "linear program" in run.err
