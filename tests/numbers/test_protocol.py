"""A family that has only what `Fuzzy` asks for works in expressions, tables and reports."""

from dataclasses import dataclass

import pytest
from sympy import Rational

from exactfuzzy import (
    Arithmetic,
    Audit,
    Claim,
    InputError,
    TransportProblem,
    Verdict,
    calc,
    fuzzy,
    report,
    toolbox,
    yager,
)
from exactfuzzy.derivation import Curve, Plot
from exactfuzzy.notation import read_number
from exactfuzzy.numbers import Fuzzy
from exactfuzzy.render.content.drawing import drawing
from exactfuzzy.render.json.values import encode


@dataclass(frozen=True)
class Nested(Fuzzy):
    """Two parts and a degree. Its rank is the mean of the parts' ranks, times the degree."""

    inner: object
    outer: object
    degree: object = Rational(1)

    def entries(self):
        return {"inner": self.inner, "outer": self.outer, "degree": self.degree}

    def with_entries(self, entries):
        return Nested(**entries)

    def combine(self, operation, other, reflected=False):
        other = other if isinstance(other, Nested) else Nested(other, other)
        a, b = (other, self) if reflected else (self, other)
        parts = operation(a.inner, b.inner), operation(a.outer, b.outer)
        return Nested(*parts, min(a.degree, b.degree))

    def rank(self, ranking):
        return self.degree * (ranking(self.inner) + ranking(self.outer)) / 2

    def __str__(self):
        return f"<{self.inner}, {self.outer}; {self.degree}>"


def about(n, degree=1):
    return Nested(fuzzy(n - 1, n, n + 1), fuzzy(n - 2, n, n + 2), Rational(degree))


def test_arithmetic_goes_part_by_part_in_the_right_order():
    assert Arithmetic().subtract(10, about(3, "1/2")) == about(7, "1/2")
    assert Arithmetic().subtract(about(3), 10) == about(-7)
    assert calc("-(A + 1)", {"A": about(3)}) == about(-4)


def test_it_ranks_itself_beside_ordinary_numbers():
    assert yager.ranks([about(6, "1/2"), fuzzy(1, 2, 3, height="1/2")]) == [3, 1]
    assert calc("A < (4, 5, 6)", {"A": about(6, "1/2")}) is True


@pytest.mark.parametrize("method", ["optimal", "vogel", "hungarian"])
def test_a_table_is_solved_and_reported(method):
    costs = [[about(3), about(9)], [about(8), about(4)]]
    solution = TransportProblem(costs, [1, 1], [1, 1]).solve(method)
    assert solution.total == Nested(fuzzy(5, 7, 9), fuzzy(3, 7, 11))
    assert "(3, 7, 11)" in report(solution, "md")


def test_an_audit_judges_its_rank():
    claims = [Claim(name, value="rank(A + 2)", printed=n) for name, n in [("p", "4"), ("q", "8")]]
    claims.append(Claim("r", value="A", printed="(5, 6, 7)"))
    found = Audit("Test", claims, let={"A": about(6, "1/2")}).run().claims
    assert [finding.verdict for finding in found] == [
        Verdict.EXACT,
        Verdict.WRONG,
        Verdict.UNDECIDED,
    ]


def test_plots_and_json_show_each_entry():
    chart = drawing(Plot((Curve("cost", about(3)),)))
    assert [trace.label for trace in chart.traces] == ["cost inner", "cost outer"]
    assert encode(about(3, "1/2")) == {
        "inner": {"points": ["2", "3", "4"], "height": "1"},
        "outer": {"points": ["1", "3", "5"], "height": "1"},
        "degree": "1/2",
    }


def test_every_number_says_what_is_amiss_and_whether_it_has_corners():
    crossed = Arithmetic(subtraction="componentwise").subtract(fuzzy(3, 4, 5), fuzzy(1, 3, 3))
    overfull = read_number("<(1, 2, 4); 0.8, 0.7>", improper=True)
    numbers = fuzzy(1, 2, 4), about(3), crossed, overfull
    assert [number.points for number in numbers] == [(1, 2, 4), None, (2, 1, 2), None]
    assert [number.flaw and str(number.flaw) for number in numbers] == [
        None,
        None,
        f"is no fuzzy number: {crossed.reason}",
        "is not valid: mu + nu must not pass 1, but 1.5 > 1",
    ]


def test_work_on_sides_is_refused():
    with pytest.raises(InputError, match="another family"):
        toolbox.bisector(about(3))
