"""A paper that rounds and goes on gets one verdict, whatever the kind of claim."""

from fractions import Fraction

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from exactfuzzy import Claim, TransportProblem, report
from exactfuzzy.derivation import Detail
from exactfuzzy.files.programs import parse_program
from exactfuzzy.render.json.audits import audit_json
from exactfuzzy.render.terminal.audits import show_audit
from tests.audit.judged import one, run, verdicts
from tests.audit.test_inheritance import MODES, as_decimal

CENTROID = {"ranking": "centroid"}
triangles = st.lists(st.integers(1, 20), min_size=3, max_size=3, unique=True).map(sorted).map(tuple)
terms = st.lists(st.tuples(triangles, st.integers(1, 60)), min_size=2, max_size=3)


def three_ways(terms, printed, conventions):
    """The verdicts on a sum of ranks times amounts: as a value, a method's cost and an optimum."""
    costs, amounts = zip(*terms, strict=True)
    objective = " + ".join(f"{cost} x{n}" for n, cost in enumerate(costs))
    rows = "; ".join(f"x{n} >= {amount}" for n, amount in enumerate(amounts))
    return verdicts(
        ("v", " + ".join(f"rank({cost})*{amount}" for cost, amount in terms), printed),
        Claim("m", method="vogel", printed=printed),
        Claim("p", program="p", figure="objective", printed=printed),
        transport=TransportProblem([costs], [sum(amounts)], amounts),
        program={"p": parse_program(f"min {objective} s.t. {rows}")},
        conventions=conventions,
    )


@pytest.mark.parametrize(("printed", "verdict"), [("51.59", "inherited"), ("51.49", "wrong")])
def test_ranks_to_two_places(printed, verdict):
    assert three_ways([((1, 1, 2), 30), ((1, 2, 2), 7)], printed, CENTROID) == [verdict] * 3


@settings(max_examples=25)
@given(terms, st.integers(1, 4), st.sampled_from(MODES), st.booleans())
def test_a_cost_from_rounded_ranks_is_never_wrong(terms, places, mode, thirds):
    def rank(a, b, c):
        exact = Fraction(a + b + c, 3) if thirds else Fraction(a + 2 * b + c, 4)
        return Fraction(as_decimal(exact, places, mode))

    printed = as_decimal(sum(rank(*cost) * amount for cost, amount in terms), places, mode)
    first, *others = three_ways(terms, printed, CENTROID if thirds else {})
    assert first in ("exact", "rounded", "inherited")
    assert others == [first, first]


@settings(max_examples=25)
@given(terms, st.integers(-9, 9))
def test_a_slip_in_the_units_is_wrong_where_no_rank_needs_rounding(terms, slip):
    assume(slip)
    terms = [(cost, 4 * amount) for cost, amount in terms]
    cost = sum((a + 2 * b + c) * amount for (a, b, c), amount in terms) // 4
    assume((cost + slip) % 100)
    assert three_ways(terms, str(cost + slip), {}) == ["wrong"] * 3


@pytest.mark.parametrize(
    ("value", "printed", "verdict"),
    [
        ("30 R", "39.9", "inherited"),
        ("sum(centroid({(1,1,2), (1,2,2)}) * {30, 7})", "51.59", "inherited"),
        ("R * (30, 60, 90)", "(39.9, 79.8, 119.7)", "inherited"),
        ("10/3 * 30", "99.9", "inherited"),
        ("(1,2,3)/7 * 100", "(14, 28.6, 42.9)", "rounded"),
        ("(1,2,3)/7 * 1000", "(143.0, 286.0, 429.0)", "inherited"),
        ("100 sqrt(2)", "141.00", "inherited"),
        ("300 membership((0,3,6), 1)", "99", "inherited"),
        ("10/3 * 3", "9", "wrong"),
        ("(1.25 + 2.5) * 2", "7.6", "wrong"),
        ("0.125 * 100", "13.0", "wrong"),
        ("R", "1.30", "wrong"),
        ("1000^(1/3)", "9.77", "wrong"),
    ],
)
def test_any_step_of_a_value_may_be_rounded(value, printed, verdict):
    assert one(value, printed, let={"R": "centroid((1,1,2))"}).verdict == verdict


@pytest.mark.parametrize("value", ["30 rank(T)", "30 rank(T[i])", "30 R", "30 R[i]"])
def test_each_cell_of_a_table_is_worked_again(value):
    let = {"T": ["(1,2,3)", "(1,1,2)", "(1,2,2)", "(2,2,3)"], "R": "rank(T)"}
    claim = ("t", value, ["61.0", "39.9", "50.1", "71.9"])
    found = verdicts(claim, let=let, conventions=CENTROID)
    assert found == ["wrong", "inherited", "inherited", "wrong"]


def test_a_rounding_is_named_and_passed_on():
    claims = ("a", "3", "30"), ("b", "a*centroid((1,1,2))", "39.9"), ("c", "2b", "79.8")
    result = run(*claims, ("d", "9centroid((1,1,2))", "11.97"), ("e", "2d", "23.94"))
    assert [(f.verdict, f.roots) for f in result.claims[1:]] == [
        ("inherited", roots) for roots in (("a",), ("a",), (), ("d",))
    ]
    assert result["d"].explanation == "It follows from rounded ranks, such as 1.33 for 4/3."


def test_rounded_ranks_can_change_the_plan():
    # 4/3 + 4/3 is below 2.67 + 0 by a little, and 1.33 + 1.33 below 2.665 + 0.
    costs = [["(1,1,2)", "2.665"], ["0", "(1,1,2)"]]
    parts = {"transport": TransportProblem(costs, [9, 9], [9, 9]), "conventions": CENTROID}
    claims = [Claim(name, plan=[[9, 0], [0, 9]], claimed=name) for name in ("optimal", "modi")]
    cost = Claim("cost", method="optimal", printed="23.94")
    assert verdicts(*claims, cost, **parts) == ["inherited"] * 3
    costs[0][1] = "2.4"
    parts["transport"] = TransportProblem(costs, [9, 9], [9, 9])
    assert verdicts(*claims, cost, **parts) == ["wrong"] * 3


def test_supplies_may_be_ranked_and_rounded():
    problem = TransportProblem([["(1,2,3)"], ["(2,3,4)"]], ["(1,1,2)"] * 2, ["(8,9,10)"])
    claims = (
        Claim("plan", plan=[["1.33"], ["1.33"]], claimed="optimal"),
        Claim("total", method="northwest", printed="(3.99, 6.65, 9.31)"),
    )
    assert verdicts(*claims, transport=problem, conventions=CENTROID) == ["inherited"] * 2


def test_a_tableau_from_rounded_costs_still_shows_its_slip():
    problem = TransportProblem([["4/3", "5/3"], [2, 6]], [3, 2], [2, 3])
    table = Claim("t", method="zero-average", stage="row-reduced", tableau=[[0, "0.34"], [0, 5]])
    assert verdicts(table, transport=problem) == ["exact", "inherited", "exact", "wrong"]


@pytest.mark.parametrize(
    ("value", "printed", "loose"),
    [
        ("0.9", "0", True),
        ("29/3", "9", True),
        ("29/3", "10", True),
        ("29/3", "9.7", False),
        ("123456", "1.23e5", False),
        ("(2.5,3,3.5)", "(2.5,3,4)", True),
        ("(1,2,4)/3", "(0.33, 0.67, 1.3)", True),
        ("(1,2,4)/3", "(0.33, 0.67, 1.33)", False),
        ("(1,2,4;0.25)/3", "(0.3, 0.7, 1.3; 0.25)", False),
        ("(1,2,4;2/3)/8", "(0.125, 0.25, 0.5; 0.67)", False),
        ("(1.25, 2.5, 3.001)", "(1.25, 2.5, 3)", False),
        ("lower((1.25,3.75,5))", "1.25 + 2alpha", True),
    ],
)
def test_a_loosely_rounded_figure_keeps_its_verdict_and_gets_a_remark(value, printed, loose):
    finding = one(value, printed)
    assert (finding.verdict, finding.loose, len(finding.remarks)) == ("rounded", loose, loose)


def test_every_kind_of_claim_can_be_loose():
    result = run(
        ("list", ["1/3", "2/3", "4/3"], ["0.33", "0.67", "1.3"]),
        Claim("cost", method="vogel", printed="9"),
        Claim("optimum", program="p", figure="objective", printed="4"),
        Claim("plan", program="p", x={"x": "3.3", "y": "1.333"}, claimed="optimal"),
        Claim("fine", program="p", x={"x": "3.33", "y": "1.33"}, claimed="optimal"),
        transport=TransportProblem([["29/3"]], [1], [1]),
        program={"p": parse_program("max x + y s.t. 3 x <= 10; 3 y <= 4")},
    )
    assert [finding.id for finding in result.loose] == ["list[3]", "cost", "optimum", "plan"]


def test_loose_figures_are_set_apart_and_counted_in_every_output(capsys):
    result = run(("coarse", "29/3", "9"), ("fine", "29/3", "9.67"))
    assert result.summary == "2 claims checked: 2 rounded. Loosely rounded: 1 of 2."
    (document,) = audit_json([result])["audits"]
    assert (document["loose"], [claim["loose"] for claim in document["claims"]]) == (
        1,
        [True, False],
    )
    show_audit(result, Detail.FULL)
    terminal = capsys.readouterr().out
    assert "Loosely rounded\n  coarse: printed 9\n" in terminal and "rounded    fine\n" in terminal
    assert ">Loosely rounded</h2>" in report(result, "html")
    assert "# Loosely rounded\n" in report(result, "md")
