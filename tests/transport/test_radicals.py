"""Tables whose ranks are sums of square roots, against networkx on 40 decimals of each rank."""

import copy
import json
import random
from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from sympy import Rational, sqrt

from exactfuzzy import Audit, Claim, InputError, TransportProblem, calc, fuzzy, latex
from exactfuzzy.certificate import Rejected, check
from exactfuzzy.certificate.roots import real
from exactfuzzy.errors import LimitError
from exactfuzzy.notation import read_ranking
from exactfuzzy.numbers.reals.radicals import from_sympy
from exactfuzzy.transport.comparison import compare_methods
from tests.transport.oracle import least_cost

DISTANCE = "sqrt(((a1 + a2 + a3)/3)^2 + (w/3)^2)"
COSTS = [["(1,2,3)", "(2,4,9)", "(3,5,6)"], ["(4,5,6)", "(1,1,2)", "(2,7,8)"]]


def digits(value):
    return Fraction(round(sympy.N(value, 60) * 10**40).p, 10**40)


@pytest.mark.parametrize(
    ("name", "triangle", "trapezoid"),
    [
        ("centroid_distance", sqrt(541) / 30, sqrt(1076) / 45),
        ("chu_tsao", Rational(7, 20), Rational(884, 3105)),
        ("signed_distance", Rational(7, 10), Rational(23, 40)),
        ("sign_distance", sqrt(Rational(26, 25)), sqrt(Rational(23, 30))),
    ],
)
def test_the_rankings_by_distance(name, triangle, trapezoid):
    assert calc(f"{name}((0.4, 0.7, 1))") == triangle
    assert calc(f"{name}((0.3, 0.4, 0.7, 0.9))") == trapezoid
    image = triangle if name == "centroid_distance" else -triangle
    assert calc(f"{name}((-1, -0.7, -0.4))") == image


@pytest.mark.parametrize("seed", range(24))
def test_the_optimum_is_that_of_networkx_and_is_certified(seed):
    rng = random.Random(seed)
    ranking = ["centroid-distance", "sign-distance", DISTANCE, "sqrt(a3) - 1/sqrt(a2)"][seed % 4]

    def triangle():
        low = rng.randint(1, 4)
        return fuzzy(low, low + rng.randint(0, 2), low + 3)

    m, n = rng.randint(2, 4), rng.randint(2, 4)
    costs = [[triangle() if rng.random() < 0.9 else None for _ in range(n)] for _ in range(m)]
    amount = triangle if seed % 3 == 0 else lambda: rng.randint(0, 6)
    amounts = [[amount() for _ in range(count)] for count in (m, n)]
    solution = TransportProblem(costs, *amounts).solve(ranking=ranking)
    rank = read_ranking(ranking)
    expected = least_cost(
        [[cost and digits(rank(cost)) for cost in row] for row in costs],
        *([x if isinstance(x, int) else digits(rank(x)) for x in side] for side in amounts),
    )
    document = json.loads(json.dumps(solution.certificate()))
    assert check(document).notes == ()
    if expected is None:
        assert solution.status == "infeasible"
        return
    assert abs(digits(solution.optimum) - expected) < Fraction(1, 10**30)
    assert sympy.expand(calc(document["optimum"]) - solution.optimum) == 0
    with pytest.raises(Rejected, match="stated optimum"):
        check(document | {"optimum": f"{document['optimum']} + sqrt(2)/{10**50}"})


def test_ties_and_near_ties_are_told_apart():
    tied = TransportProblem([[sqrt(2), sqrt(8)], [sqrt(18), sqrt(32)]]).solve()
    assert (tied.optimum, tied.unique) == (5 * sqrt(2), False)
    assert "several plans" in check(tied.certificate()).claim
    # These two sums differ by about 10^-31.
    big = 10**20
    near = TransportProblem([[sqrt(big + 1), sqrt(big)], [sqrt(big), sqrt(big - 1)]]).solve()
    assert (near.plan, near.unique) == (((1, 0), (0, 1)), True)
    assert "one plan only" in check(near.certificate()).claim


@pytest.mark.parametrize(
    "amounts", [([10, 15], [12, 8, 5]), (["(8,10,11)", 15], [12, "(7,8,9)", 5])]
)
def test_every_method_runs_on_radicals(amounts):
    problem = TransportProblem(COSTS, *amounts)
    comparison = compare_methods(problem, ranking="centroid-distance", ties="all")
    by_name = {solution.method: solution for solution in comparison.solutions}
    assert by_name["modi"].ranked_cost == comparison.best.optimum
    assert min(solution.gap for solution in comparison.solutions if solution.plan) == 0
    page = latex(comparison.derivation())
    assert r"\sqrt{226}" in page and "sqrt(" not in page


def test_the_checker_trusts_no_radicand():
    document = TransportProblem(COSTS, [10, 15], [12, 8, 5]).solve(ranking=DISTANCE).certificate()
    assert document["cost_ranks"][0][0] == "sqrt(37)/3"
    for text, valid in [("sqrt(148)/6", True), ("sqrt(333)/9 + sqrt(4) - 2", True), ("2", False)]:
        changed = copy.deepcopy(document)
        changed["cost_ranks"][0][0] = text
        if valid:
            assert check(changed).claim == check(document).claim
        else:
            with pytest.raises(Rejected, match="stated rank"):
                check(changed)


@given(st.lists(st.tuples(st.fractions(-3, 3, max_denominator=3), st.integers(1, 20)), max_size=4))
def test_the_solver_and_the_checker_agree_with_sympy_on_signs(terms):
    value = sympy.Add(*(Rational(c) * sqrt(n) for c, n in terms))
    ours = from_sympy(value)
    theirs = real(
        " + ".join(f"{c.numerator}*sqrt({n})/{c.denominator}" for c, n in terms) or "0", ""
    )
    assert (ours < 0, ours == 0) == (theirs < 0, theirs == 0) == (bool(value < 0), value == 0)
    assert real(str(ours), "") == theirs


@given(st.lists(st.sampled_from(["sqrt(", ")", "2", "0", "*", "/", " + ", " - ", "-", "x", "٣"])))
def test_a_damaged_sum_is_read_or_refused(parts):
    try:
        value = real("".join(parts), "it")
    except InputError:
        return
    assert real(str(value), "it") == value


def test_other_irrational_ranks_are_refused_by_their_cell():
    with pytest.raises(InputError, match=r"cost from S1 to D2: .* square roots .* pi is neither"):
        TransportProblem([[1, sympy.pi]]).solve()
    with pytest.raises(LimitError, match="digits under a square root"):
        TransportProblem([[sqrt(sympy.nextprime(10**60))]]).solve()


def test_an_audit_allows_for_rounded_radicals():
    # The exact cost is 10 √37/3 + 2 √226/3 + 8 √17/3 + 5 √290/3 = 69.675...
    problem = TransportProblem(COSTS, [10, 15], [12, 8, 5])
    claims = [
        Claim("plan", plan=[["10", "0", "0"], ["2", "8", "5"]], claimed="optimal"),
        Claim("worse", plan=[["0", "5", "5"], ["12", "3", "0"]], claimed="optimal"),
        Claim("cost", method="optimal", printed="69.68"),
        Claim("early", method="optimal", printed="69.7000"),
        Claim("slip", method="optimal", printed="75.21"),
    ]
    rules = {"ranking": "centroid-distance"}
    result = Audit("Roots", claims, conventions=rules, transport=problem).run()
    verdicts = [str(finding.verdict) for finding in result.claims]
    assert verdicts == ["exact", "wrong", "rounded", "inherited", "wrong"]
