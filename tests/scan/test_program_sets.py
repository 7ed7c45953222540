"""What a paper says of a program's variables, by sets and by words."""

from fractions import Fraction
from itertools import product

import pytest

from exactfuzzy.documents.papers import read_source
from exactfuzzy.scan import problems_of

PAPER = r"""Consider \begin{align*} \mbox{Maximize } & Z = 5x_1 + 4x_2 \\
\mbox{subject to } & 6x_1+4x_2 \le 23 \\ & x_1+2x_2 \le 6 \\ & %s \end{align*}"""
BINARY, WHOLE, ANY = (0, 1), range(7), [Fraction(n, 24) for n in range(145)]


def programs(declaration):
    return [found for _, found in problems_of(read_source(PAPER % declaration, "paper", ".tex"))]


@pytest.mark.parametrize(
    ("declaration", "first", "second"),
    [
        (r"x_1, x_2 \in \{0,1\}", BINARY, BINARY),
        (r"x_1, x_2 \in \{0; 1\}", BINARY, BINARY),
        (r"x_1, x_2 \in \mathbb{B}", BINARY, BINARY),
        (r"x_j \in \{0, 1\}, j = 1, 2", BINARY, BINARY),
        ("xj ϵ {0, 1}", BINARY, BINARY),
        (r"(x_1, x_2) \in \{0, 1\}^2", BINARY, BINARY),
        (r"x_1, x_2 \ge 0; \text{ integer, } x_2", ANY, WHOLE),
        (r"x_1, x_2 \ge 0 \text{, so } x = \{3, 1\}", ANY, ANY),
        (r"x_1 \ge 0, x_2 \in \{0,1\}", ANY, BINARY),
        (r"x_2 \in \{0,1\} \text{ and } x_1 \ge 0", ANY, BINARY),
        (r"x_1 \in \mathbb{Z}, x_2 \in \{0,1\}", WHOLE, BINARY),
        (r"x_1 \text{ integer and } x_2 \text{ binary}", WHOLE, BINARY),
        (r"x_1, x_2 \ge 0 \text{ and integer}", WHOLE, WHOLE),
        (r"x_j \ge 0, j \in \{0,1\}", ANY, ANY),
        (r"x_1, x_2 \in [0, \infty)", ANY, ANY),
    ],
)
def test_the_optimum_is_that_over_the_declared_values(declaration, first, second):
    points = [(a, b) for a, b in product(first, second) if 6 * a + 4 * b <= 23 and a + 2 * b <= 6]
    (found,) = programs(declaration)
    assert found.solution.objective == max(5 * a + 4 * b for a, b in points)


@pytest.mark.parametrize("bounds", [r"x_1 \in [0, 1]", r"x_j \in \{0, 2, 4\}"])
def test_a_program_with_a_set_that_is_not_read_is_not_solved_without_it(bounds):
    assert programs(rf"x_1, x_2 \ge 0, {bounds}") == []
