import pytest
from hypothesis import given
from hypothesis import strategies as st

from exactfuzzy.audit import Audit, Claim
from exactfuzzy.errors import InputError
from exactfuzzy.files.audits.reader import read_audit
from exactfuzzy.files.programs import parse_program
from exactfuzzy.render.terminal.steps import as_text

THIRDS = "max x + y s.t. 3 x <= 10 tolerance 5; cap: 3 y <= 2"
STEEP = "max 150 x s.t. 3 x <= 2"
BY_A_THIRD = "max 2 x s.t. (0, 1/3, 2/3) x <= 100"
TIED = "max x + y s.t. x + y <= 4"
FUZZY = "max (1,2,3) x s.t. (1,1,2) x <= (1,4,10)"
BINARY = "max (1,2,4) x + y s.t. cap: (4,5,6) x + 3 y <= (5,6,6.5); binary x y"


def judged(text, **keys):
    claim = Claim("c", program="p", **keys)
    return Audit("t", [claim], program={"p": parse_program(text)}).run().claims[0]


def optimal(**x):
    return {"x": x, "claimed": "optimal"}


def feasible(**x):
    return {"x": x, "claimed": "feasible"}


@pytest.mark.parametrize(
    ("text", "keys", "verdict", "saying"),
    [
        (THIRDS, optimal(x="10/3", y="2/3"), "exact", "is optimal"),
        (THIRDS, optimal(x="3.33", y="0.67"), "rounded", "rounds to"),
        (THIRDS, optimal(x="3.30", y="0.66"), "wrong", "feasible, but not optimal"),
        (THIRDS, feasible(x="3.33", y="0.70"), "wrong", "in cap, 2.1 exceeds 2"),
        (THIRDS, feasible(x="-1.5"), "wrong", "x cannot be -1.5"),
        (THIRDS, optimal(x=3, y=0), "undecided", "not optimal as printed"),
        (THIRDS, feasible(x=3, y=1), "undecided", "not feasible as printed"),
        (THIRDS, optimal(x=2, y=0), "wrong", "feasible, but not optimal"),
        (STEEP, {"figure": "objective", "printed": "100.5"}, "inherited", "rounded solution"),
        (STEEP, {"figure": "objective", "printed": "100.7"}, "wrong", ""),
        # The rank 1/3 gives x = 300, and 0.33 gives 303.03.
        (BY_A_THIRD, optimal(x="303.03"), "inherited", "ranks are rounded"),
        (BY_A_THIRD, feasible(x="303.03"), "inherited", "ranks are rounded"),
        (BY_A_THIRD, {"figure": "objective", "printed": "606.06"}, "inherited", "rounded ranks"),
        (BY_A_THIRD, optimal(x="304.03"), "wrong", "not feasible"),
        (BY_A_THIRD, {"figure": "objective", "printed": "608.06"}, "wrong", ""),
        (TIED, optimal(x=4, y=0), "exact", ""),
        (TIED, optimal(y=4), "exact", ""),
        (TIED, optimal(x=5, y=1), "wrong", "not feasible"),
        ("max x s.t. x >= 1", optimal(x=1), "wrong", "unbounded"),
        ("max x s.t. x >= 1", {"claimed": "unbounded"}, "exact", ""),
        ("max x s.t. x >= 1", {"claimed": "feasible"}, "exact", ""),
        ("max x s.t. x <= -1", {"claimed": "optimal"}, "wrong", "infeasible"),
        ("max x s.t. x <= -1", {"figure": "objective", "printed": "3"}, "wrong", "no optimum"),
        (THIRDS, {"figure": "objective", "printed": "4.0"}, "exact", ""),
        (THIRDS, {"figure": "objective", "printed": "4.5"}, "wrong", ""),
        (THIRDS, {"method": "verdegay", "level": "0", **optimal(x=5)}, "exact", ""),
        (THIRDS, {"method": "verdegay", "level": "1", **feasible(x=5)}, "wrong", "exceeds"),
        (THIRDS, {"method": "werners", **feasible(x=5)}, "exact", ""),
        (THIRDS, {"method": "werners", **optimal(x="4.17")}, "rounded", ""),
        (THIRDS, {"method": "werners", "figure": "level", "printed": "0.5"}, "exact", ""),
        (THIRDS, {"method": "werners", "figure": "objective", "printed": "4.5"}, "wrong", ""),
        (
            THIRDS,
            {"method": "zimmermann", "goal": 1, "figure": "objective", "printed": "1"},
            "undecided",
            "other objectives",
        ),
        (FUZZY, {"method": "fully-fuzzy", **optimal(x="(1,4,5)")}, "exact", ""),
        (FUZZY, {"method": "fully-fuzzy", **optimal(x="(1,2,5)")}, "wrong", "(1, 4, 5)"),
        (FUZZY, {"method": "fully-fuzzy", **feasible(x="(1,4,2)")}, "wrong", "not feasible"),
        (
            FUZZY,
            {"method": "fully-fuzzy", "figure": "objective", "printed": "(1,8,15)"},
            "exact",
            "",
        ),
        (BINARY, {"method": "yu-li", **feasible(x=1, y=1)}, "wrong", "7 exceeds 6.5"),
        (BINARY, {"method": "yu-li", "confined": False, **feasible(x=1, y=1)}, "exact", ""),
        (BINARY, {"figure": "w-", "of": "c.x", "printed": "2"}, "exact", ""),
        (BINARY, {"figure": "constant", "of": "c.x", "printed": "2.1"}, "wrong", ""),
    ],
)
def test_verdicts(text, keys, verdict, saying):
    finding = judged(text, **keys)
    assert finding.verdict == verdict and saying in finding.explanation
    assert finding.verdict in as_text(finding.derivation(), 2)


@given(st.integers(0, 99), st.integers(1, 30), st.integers(1, 30), st.integers(2, 6))
def test_a_constant_from_rounded_slopes_is_never_wrong_and_a_slip_is(low, left, right, places):
    rising, falling = round(1 / left, places), round(1 / right, places)
    text = f"max ({low}, {low + left}, {low + left + right}) x; binary x"
    constant = (rising + falling) * (low + left) - rising * low
    keys = {"figure": "constant", "of": "c.x"}
    if all(10 ** (places + 1) % side or not 10**places % side for side in (left, right)):
        assert judged(text, printed=f"{constant:.{places}f}", **keys).verdict != "wrong"
    assert judged(text, printed=f"{constant + 7:.{places}f}", **keys).verdict == "wrong"


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({}, "exactly one of the keys"),
        ({"claimed": "best", "x": {"x": 1}}, "unknown claim about a plan"),
        (optimal(z=1), "unknown variable 'z'"),
        (optimal(x="(1,2,3)"), "one number"),
        ({"claimed": "optimal", "printed": "3"}, "printed goes with figure"),
        ({"figure": "slope"}, "unknown figure"),
        ({"figure": "mode"}, "'printed' is missing"),
        ({"figure": "mode", "printed": ["1"]}, "a list of 1, but .* a list of 3"),
        ({"figure": "mode", "of": "c.y", "printed": "1"}, "did you mean 'c.x'"),
        ({"figure": "level", "printed": "1"}, "no such figure"),
        ({"method": "verdegay", **optimal(x=1)}, "add the key level"),
        ({"coefficients": {"c.x": 2}, **optimal(x=1)}, "the method yu-li"),
    ],
)
def test_bad_claims(keys, cause):
    with pytest.raises(InputError, match=cause):
        judged(BINARY, **keys)


def test_the_audit_of_yu_and_li(examples):
    result = read_audit(examples / "yu-li-2001.toml").run()
    assert [finding.id for finding in result.errors] == [
        "ex3_text_data[9]",
        "ex3_text_a33",
        "ex3_feasible",
        "ex4_constants[3]",
        "ex4_solves_its_model",
    ]
    assert [f.id for f in result.with_verdict("undecided")] == ["table1_costs[2]", "ex2_peaks[1]"]
    budget = result["ex3_feasible"]
    assert "year3, 31 exceeds 25" in budget.explanation and "27.5 exceeds 27" in budget.explanation
    assert "Proposition 4" in budget.remarks[0] and "optimum 98" in budget.remarks[1]
    assert "unbounded" in result["ex4_solves_its_model"].explanation
    assert "optimum 113" in result["ex3_solves_its_model"].remarks[0]
    assert result["ex3_constants[1]"].verdict == "inherited"


def test_the_audits_note_on_the_triangles_of_the_text(examples):
    text = (examples / "programs/yu-li-3.flp").read_text()
    text = text.replace("(7,8,9)", "(6.5,8,10)").replace("(2.5,3,3.5)", "(2.5,3,4)")
    published = "\nx1 = 1; x2 = 1; x3 = 1; x4 = 0; x5 = 1"
    found = parse_program(text + published).solve("yu-li").coefficients
    used = ["b.year3", *(f"a.year3.x{k}" for k in (1, 2, 3, 5))]
    assert [found[name].membership for name in used] == [0] * 5
