import pytest
import sympy

from exactfuzzy import Claim, FuzzyNumber, TransportProblem, alpha, fuzzy
from tests.audit.judged import one, run


@pytest.mark.parametrize(
    ("exact", "printed", "verdict"),
    [
        ("123456", "123000", "undecided"),
        ("123456", "1.23e5", "rounded"),
        ("123456", "124000", "wrong"),
        ("2748", "2750", "wrong"),
        ("102", "100", "wrong"),
    ],
)
def test_final_zeros_may_only_fill_places(exact, printed, verdict):
    assert one(exact, printed).verdict == verdict


def test_values_that_are_not_shown_equal_need_not_differ():
    a, b, c = sympy.symbols("a b c")
    hidden = sympy.Max(a, b) + sympy.Min(a, b)
    assert not fuzzy(hidden).differs_from(fuzzy(a + b))
    assert fuzzy(a, b, c).differs_from(fuzzy(a, b, c + 1))
    assert FuzzyNumber.from_cuts(sympy.sqrt(alpha), 1).differs_from(fuzzy(0, 1, 1))


def test_a_wrong_total_of_a_method_names_the_product_that_gives_it():
    problem = TransportProblem([[(-1, 2, 3)]], [(1, 2, 4)], [(1, 2, 4)])
    claim = Claim("total", method="northwest", printed="(-1, 4, 12)")
    (finding,) = run(claim, transport=problem, conventions={"product": "minmax"}).claims
    assert finding.verdict == "wrong"
    assert 'It would be right with product = "componentwise".' in finding.remarks


def test_an_assignment_is_not_shared_out():
    claim = Claim("halves", plan=[["1/2", "1/2"], ["1/2", "1/2"]], claimed="feasible")
    (finding,) = run(claim, transport=TransportProblem([[1, 2], [3, 4]])).claims
    assert finding.verdict == "wrong"
    assert "only in part" in finding.explanation
