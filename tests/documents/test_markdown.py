"""Markdown as a document."""

import random

import pytest

from exactfuzzy.documents.formats.markdown.reader import read_markdown
from exactfuzzy.errors import InputError

PAPER = r"""# Costs ![logo](logo.png)

> | | D1 | D2 |
> |---|---|---|
> | S1 | 1 | **2** |

<table><caption>Table 2: <i>Plan</i></caption>
<tr><th rowspan="2">From<th colspan=2>To
<tr><td>A</td><td>B</td></tr>
<tr><td>S<sub>1</sub></td><td style="background: yellow">5<br>20</td><td>$\infty$</td></tr>
</table>

50% of it: $$\begin{bmatrix} 1 & 2 \\
3 & \boxed{4} \end{bmatrix}$$
<!-- | a | b |
|---|---|
![old](old.png) -->
<img src="plan.png">
"""


def test_every_kind_of_table_in_its_order():
    document = read_markdown(PAPER, "paper.md")
    assert document.text == PAPER
    assert [[(r.line, r.cells, set(r.marked)) for r in grid.rows] for grid in document.grids] == [
        [(3, ("", "D1", "D2"), set()), (5, ("S1", "1", "2"), {2})],
        [(8, ("From", "To"), set()), (9, ("", "A", "B"), set()), (10, ("S1", "5 20", "∞"), {1})],
        [(13, ("1", "2"), set()), (14, ("3", "4"), {1})],
    ]
    assert [grid.caption for grid in document.grids] == ["", "Table 2: Plan", ""]
    assert document.gaps == ((1, "a picture"), (18, "a picture"))


@pytest.mark.parametrize(
    ("source", "text", "marked"),
    [
        ("5 **(20)**", "5 (20)", True),
        ("5<b>20</b>", "5 20", True),
        ("***5***", "5", True),
        ("-**5**", "-5", True),
        ("*5*", "5", False),
        ("2*3*4", "2*3*4", False),
        ("5<sup>20</sup>", "5^{20}", False),
        ("5^20^", "5^{20}", False),
        ("$5^2 + 7^2$", "5^{2} + 7^{2}", False),
        ("$5^1_2 + 6_3$", "5^{1}_{2} + 6_{3}", False),
        ("**S**<sub>1</sub>", "S1", True),
        ("~~20~~ 5", "5", False),
        ("<1,2,3>", "<1,2,3>", False),
        (r"\[1,2\]", "[1,2]", False),
        (r"\(\mathbf{5}\)", "5", True),
        ("&minus;5", "−5", False),
        ("$5", "$5", False),
        (r"$\frac{1$", r"$\frac{1$", False),
    ],
)
def test_a_cell_is_what_it_shows(source, text, marked):
    row = read_markdown(f"a | b\n-- | --\n{source} | 4", "").grids[0].rows[1]
    assert (row.cells, row.marked) == ((text, "4"), {0} if marked else set())


def test_a_nested_table_is_a_cell_unless_the_outer_one_is_layout():
    def cells(inner):
        text = f"<table><tr><td><table>{inner}</table></td><td>9</td></tr></table>"
        return [[row.cells for row in grid.rows] for grid in read_markdown(text, "").grids]

    assert cells("<tr><td>5<tr><td>20") == [[("5 20", "9")]]
    assert cells("<tr><td>1<td>2<td>3" * 2) == [[("1", "2", "3")] * 2]


def test_damaged_text_gives_a_document_or_an_input_error():
    chance = random.Random(11)
    pieces = [*"|$*_{}<>&\\\n", "<table>", "</table>", "<td rowspan=0>", "<tr>", "<!--", "&#1;"]
    read = 0
    for _ in range(500):
        text = PAPER
        for _ in range(chance.randint(1, 8)):
            at = chance.randrange(len(text))
            text = text[:at] + chance.choice(pieces) + text[at + chance.randrange(9) :]
        try:
            document = read_markdown(text, "")
        except InputError:
            continue
        read += len(document.grids)
        lines = range(1, text.count("\n") + 2)
        assert all(row.line in lines for grid in document.grids for row in grid.rows)
    assert read > 500
