"""LaTeX sources as documents."""

import random

import pytest

from exactfuzzy.documents.cells.styled import unstyled
from exactfuzzy.documents.formats.latex.cells import latex_cell
from exactfuzzy.documents.formats.latex.reader import read_latex
from exactfuzzy.errors import InputError
from exactfuzzy.files.tables import parse_table
from exactfuzzy.notation import latex
from exactfuzzy.notation.typography import normalise
from exactfuzzy.scan.paper.plain_text import cleaned

SQUARE = r"\begin{tabular}{cc} 1 & 2 \\ 3 & 4 \end{tabular}"
FIGURES = [("1", "2"), ("3", "4")]


def cells(source):
    return [[row.cells for row in grid.rows] for grid in read_latex(source, "").grids]


def floated(*content):
    return r"\begin{table}[h]" + " ".join(content) + "\\end{table}\n"


@pytest.mark.parametrize(
    ("source", "text", "marked"),
    [
        (r"\makecell[l]{5 \\ (20)}", "5 (20)", False),
        (r"\shortstack{5\\\textbf{20}}", "5 20", True),
        (r"\begin{tabular}[c]{@{}c@{}}5\\20\end{tabular}", "5 20", False),
        (r"$\begin{array}{c|c} & 5 \\ \hline 20 & \end{array}$", "5 20", False),
        (r"\diagbox[width=2em]{5}{20}", "5 20", False),
        (r"\diagbox{From}{To}", "From/To", False),
        (r"$\overset{20}{5}$", "20 5", False),
        (r"$\underset{20}5$", "5 20", False),
        (r"$5\boxed{20}$", "5 20", True),
        (r"$-\boxed{2}$", "-2", True),
        (r"\textcircled{\small 7}5", "7 5", True),
        (r"\tikz[baseline=(c.base)]{\node[circle,draw] (c) {20};}5", "20 5", True),
        (r"\tikz \node[draw] {20}; 5", "20 5", True),
        (r"$5^{20}$", "5^{20}", False),
        (r"$5_2$", "5_{2}", False),
        (r"${}^{\color{red}20}5$", "^{20}5", True),
        (r"5\textsuperscript{20}", "5^{20}", False),
        (r"\cellcolor[gray]{0.8}5", "5", True),
        (r"{\bf 5}", "5", True),
        (r"{\tiny 20}5", "20 5", False),
        (r"5\textcolor{red}{20}", "5 20", True),
        (r"$\mathbf{x}_{12}$", "x12", True),
        (r"\alert<2->{5}", "5", True),
        (r"\only<1>{5}\only<2>{7}", "5 7", False),
        (r"$\cancel{20}\,5$", "5", False),
        (r"$12\,500$", "12500", False),
        (r"$(100\,200\,300)$", "(100 200 300)", False),
        (r"$0.\bar{3}$", r"0.\bar{3}", False),
        (r"$2{,}5$", "2,5", False),
        (r"$\tfrac12$", r"\frac{1}{2}", False),
        (r"$\left\langle 1,2,3\right\rangle$", "⟨1,2,3⟩", False),
        (r"\hline [1,2]", "[1,2]", False),
        (r"\multirow{2}*{$\lambda_1$}", "λ1", False),
        (r"\unknown{5}{6}", r"\unknown{5}{6}", False),
    ],
)
def test_a_cell_is_what_it_prints(source, text, marked):
    row = read_latex(SQUARE.replace("3", source), "").grids[0].rows[1]
    assert (row.cells, row.marked) == ((text, "4"), {0} if marked else set())


@pytest.mark.parametrize(
    "source",
    [
        r"\begin{tabular*}{\textwidth}[t]{@{\extracolsep{\fill}}cc} 1 & 2 \\ 3 & 4 \end{tabular*}",
        r"\begin{NiceTabular}{cc}[hvlines] 1 & 2 \\ 3 & 4 \end{NiceTabular}",
        r"\begin{bmatrix*}[r] 1 & 2 \\[1ex] 3 & 4 \\ \end{bmatrix*}",
        r"\left(\begin{smallmatrix} 1 & 2 \\ 3 & 4 \end{smallmatrix}\right)",
        r"\bordermatrix{ 1 & {2} \cr 3 & 4 \cr}",
        r"\begin{blockarray}{cc} 1 & 2 \\ \begin{block}{c(c)} 3 & 4 \\ \end{block}\end{blockarray}",
        r"\begin{array}{rcl} C & = & \begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix} \end{array}",
        r"\begin{frame}\begin{block}{Costs}" + SQUARE + r"\end{block}\end{frame}",
        r"\def\row#1#2{#1 & #2 \\}\begin{tabular}{cc} \row12 \row34 \end{tabular}",
        r"\newenvironment{costs}[1]{\begin{tabular}{#1}}{\end{tabular}}"
        r"\begin{costs}{cc} 1 & 2 \\ 3 & 4 \end{costs}",
        r"\def\ba{\begin{array}}\def\ea{\end{array}} \ba{cc} 1 & 2 \\ 3 & 4 \ea",
    ],
)
def test_kinds_of_grid(source):
    assert cells(source) == [FIGURES]


@pytest.mark.parametrize(
    "source",
    [
        r"\begin{array}{rcrcl} 2x &+& 3y &\le& 5 \\ x &-& y &\geq& 1 \end{array}",
        r"\begin{array}{ll} 0 & x < 1 \\ 1 & \text{otherwise} \end{array}",
        r"\begin{pmatrix} 1 & 2 & 3 \end{pmatrix}",
        r"\begin{tabular}{c} An author \\ A university \end{tabular}",
        rf"\iffalse {SQUARE} \fi \begin{{verbatim}}{SQUARE}\end{{verbatim}} % {SQUARE}",
        rf"{SQUARE}\begin{{document}}\end{{document}}{SQUARE}",
    ],
)
def test_what_is_no_grid(source):
    assert cells(source) == []


def test_a_tableau_with_equations_in_its_margin_is_a_grid():
    source = r"\begin{array}{ccl} 1 & 2 & u_1=0 \\ 3 & 4 & u_2=2 \end{array}"
    assert cells(source) == [[("1", "2", "u1=0"), ("3", "4", "u2=2")]]


def test_tables_side_by_side_are_read_apart():
    assert cells(rf"\begin{{tabular}}{{cc}} {SQUARE} & {SQUARE} \end{{tabular}}") == [FIGURES] * 2


def test_a_long_table_has_one_head():
    source = r"""\begin{longtable}{cc} \caption{Costs} \\ a & b \\ \endfirsthead
    \caption[]{continued} \\ a & b \\ \endhead more & below \\ \endfoot \hline \endlastfoot
    1 & 2 \\
    3 & 4
    \end{longtable}"""
    (grid,) = read_latex(source, "").grids
    assert [(row.line, *row.cells) for row in grid.rows] == [
        (1, "a", "b"),
        (3, "1", "2"),
        (4, "3", "4"),
    ]
    assert grid.caption == "Table 1: Costs"


def test_captions_are_numbered_and_referred_to():
    source = (
        floated(r"\caption{A picture}\includegraphics{a}")
        + floated(r"\caption[short]{Costs in \textbf{Le\'on}}\label{costs}", SQUARE)
        + floated(SQUARE, r"\caption{Left}", SQUARE, r"\caption{Right}\label{right}")
        + floated(r"\caption*{Unnumbered}", SQUARE)
        + rf"\begin{{center}}\captionof{{table}}{{Loose}}{SQUARE}\end{{center}}"
        + "\n"
        + r"\section{End}\label{end} Table~\ref{costs}, \autoref{right} and \ref{end}"
    )
    document = read_latex(source, "")
    assert [grid.caption for grid in document.grids] == [
        "Table 2: Costs in León",
        "Table 3: Left",
        "Table 4: Right",
        "",
        "Table 5: Loose",
    ]
    assert document.text.endswith(r"Table~2, Table 4 and \ref{end}")


@pytest.mark.parametrize(
    ("preamble", "before", "number"),
    [
        (r"\documentclass{report}", r"\chapter{A} TABLE \chapter*{B} \chapter{C} TABLE", "2.2"),
        (r"\documentclass{book}", r"\chapter{A} \appendix \chapter{B}", "A.1"),
        (r"\numberwithin{table}{section}", r"\section{A} TABLE \section{B}", "2.1"),
        (r"\documentclass[conference]{IEEEtran}", "TABLE TABLE TABLE", "IV"),
        ("", r"\setcounter{table}{6} \begin{figure}\caption{A}\end{figure}", "7"),
    ],
)
def test_ways_of_numbering(preamble, before, number):
    body = f"{before} TABLE".replace("TABLE", floated(r"\caption{T}", SQUARE))
    document = read_latex(preamble + r"\begin{document}" + body, "")
    assert document.grids[-1].caption == f"Table {number}: T"


def test_lines_keep_their_numbers_and_gaps_are_named():
    source = "\n".join(
        [
            r"\newcommand{\best}{soluci\'on %",
            r"  {\'o}ptima} La \best. \textbf{\'e} \\'a",
            r"\includegraphics[width=3cm]{plan} \input{costs}",
            r"\begin{tikzpicture}\end{tikzpicture}",
        ]
    )
    document = read_latex(source, "")
    assert document.text.split("\n")[1] == r" La solución óptima. \textbf{é} \\'a"
    assert document.gaps == ((3, "a picture"), (3, "the included file costs"), (4, "a picture"))


@pytest.mark.parametrize(
    "broken",
    [SQUARE.replace("2", "{2"), SQUARE.replace("2", "2}"), SQUARE.removesuffix(r"\end{tabular}")],
)
def test_a_broken_table_is_a_gap_and_the_next_is_read(broken):
    document = read_latex(f"Text\n{broken}\n{SQUARE}", "")
    assert [grid.rows[0].line for grid in document.grids] == [3]
    assert [gap.line for gap in document.gaps] == [2]
    with pytest.raises(InputError, match="line 2: this table"):
        parse_table(f"Text\n{broken}")


def test_a_matrix_beside_a_table_does_not_disturb_solve():
    assert parse_table(r"$\begin{pmatrix}5&6\\7&8\end{pmatrix}$" + SQUARE).costs == ((1, 2), (3, 4))


def test_damaged_sources_give_a_document_or_an_input_error():
    chance = random.Random(11)
    pieces = [
        *"{}[]&$^_%\\\n*; ",
        *[
            r"\\",
            r"\begin{array}",
            r"\end{array}",
            r"\bordermatrix{",
            r"\caption",
            r"\multicolumn",
            r"\node",
            r"\def\a",
        ],
        *[
            r"\end{table}",
            r"\endhead",
            r"\'",
            r"\frac",
            r"\chapter",
            r"\appendix",
            r"\newenvironment{b}{",
        ],
        "{" * 200,
        r"\begin{matrix}" * 100,
    ]
    whole = floated(r"\caption{A}\label{a}", SQUARE.replace("2", r"\makecell{$5^{2}$\\\bf 7}")) * 2
    read = 0
    for _ in range(1_000):
        source = whole
        for _ in range(chance.randint(1, 6)):
            at = chance.randrange(len(source))
            source = source[:at] + chance.choice(pieces) + source[at + chance.randrange(4) :]
        try:
            document = read_latex(source, "")
        except InputError:
            continue
        read += len(document.grids)
        assert document.text.count("\n") == source.count("\n")
        assert all(cell.isprintable() for grid in document.grids for cell in grid.rows[0].cells)
    assert read > 300


@pytest.mark.parametrize("command", [*latex.SIGNS, *latex.SILENT.split(), *latex.SPACES.split()])
def test_a_command_means_the_same_in_a_cell_as_in_a_formula(command):
    source = f"a \\{command}"
    assert normalise(latex_cell(source)).split() == normalise(source).split()
    assert "\\" not in normalise(source)


@pytest.mark.parametrize("font", f"{latex.FONTS} {latex.BOLD_FONTS}".split())
def test_a_font_leaves_its_text_in_a_cell_and_in_a_formula(font):
    source = f"\\{font}{{12}}"
    assert unstyled(latex_cell(source)) == normalise(source).strip() == "12"


def test_the_scan_reads_the_branch_of_a_condition_that_is_printed():
    hidden, shown = "$(1,2,3) + (1,1,1) = (2,3,5)$", "$(1,2,3) + (2,2,2) = (3,4,5)$"
    prose = cleaned(read_latex(rf"\iffalse {hidden} \else {shown} \fi", ""))
    assert "(3,4,5)" in prose
    assert "(2,3,5)" not in prose


def test_a_font_may_be_a_script_without_braces_of_its_own():
    assert latex_cell(r"$5^\mathbf{20}$") == latex_cell(r"$5^{\mathbf{20}}$")
