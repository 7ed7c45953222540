"""A slip is told apart from what follows from it."""

import math
from decimal import ROUND_DOWN, ROUND_HALF_DOWN, ROUND_HALF_EVEN, ROUND_HALF_UP, Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.audit.judged import run, verdicts

SLIP = ("double", "(1,2,3,4) + (1,2,3,4)", "(2,4,6,9)")


def test_a_follower_shows_the_true_value_and_names_its_root():
    result = run(SLIP, ("r", "yager(double)", "5.25"), ("s", "2*r", "10.5"), ("t", "r + 1", "6"))
    assert [(f.verdict, f.exact, f.roots) for f in result.claims[1:]] == [
        ("inherited", 5, ("double",)),
        ("inherited", 10, ("double",)),
        ("exact", 6, ()),
    ]
    assert [finding.id for finding in result.errors] == ["double"]


def test_a_second_slip_is_a_root_of_its_own():
    result = run(SLIP, ("r", "yager(double)", "7.5"))
    assert result["r"].verdict == "wrong"
    assert "5.25" in result["r"].explanation


def test_rounded_figures_are_inherited_from():
    assert verdicts(("s", "1/12", "0.0833"), ("k", "50*s + 1", "5.1650")) == [
        "rounded",
        "inherited",
    ]


def test_the_paper_may_carry_more_digits_than_it_prints():
    claims = ("a", "10", "20"), ("b", "a/3", "6.7"), ("c", "100*b", "666.67")
    assert verdicts(*claims) == ["wrong", "inherited", "inherited"]


@pytest.mark.parametrize(("printed", "roots"), [("125", "a"), ("215", "b"), ("225", "ab")])
def test_any_mix_is_found_through_let_names(printed, roots):
    claims = ("a", "10", "20"), ("b", "100", "200"), ("idle", "1", "3"), ("c", "T + 5", printed)
    result = run(*claims, let={"T": "S + 0*idle", "S": "a + b"})
    assert (result["c"].verdict, result["c"].roots) == ("inherited", tuple(roots))


@pytest.mark.parametrize("value", ["2*t[i]", "2*t", "2*L[i]", "2*L"])
def test_a_cell_inherits_only_from_its_own_cell(value):
    claims = ("t", ["1", "2", "3"], ["5", "7", "3"]), ("d", value, ["10", "14", "9"])
    result = run(*claims, let={"L": "t + 0"})
    assert [f.roots for f in result.claims[3:]] == [("t[1]",), ("t[2]",), ()]
    assert result["d[3]"].verdict == "wrong"


def test_a_cell_that_is_not_printed_passes_a_slip_on():
    claims = ("a", "1", "5"), ("t", ["2", "2*a"], ["2", ""]), ("s", "sum(t)", "12")
    assert run(*claims)["s"].roots == ("a",)


def test_what_rests_on_doubt_is_undecided():
    doubtful = (*SLIP, {"doubtful": "blurred"})
    later = ("r", "yager(double)", "5.25"), ("s", "r + 1", "99"), ("t", "r + 1", "6")
    assert verdicts(doubtful, *later) == ["undecided"] * 3 + ["exact"]


def test_doubt_in_the_data_touches_only_what_uses_it():
    claim = ("d", "2*L[i]", ["9", "9"])
    parts = {"let": {"T": ["1", "2"], "L": ["T[1]", "T[2]"]}, "doubtful": {"T[2]": "torn"}}
    assert verdicts(claim, **parts) == ["wrong", "undecided"]
    assert verdicts(("s", "sum(T)", "9"), **parts) == ["undecided"]


def test_a_reading_that_matches_is_no_longer_in_doubt():
    assert verdicts(("a", "2", "2", {"doubtful": True}), ("b", "a", "5")) == ["exact", "wrong"]


def test_a_follower_of_a_figure_with_no_rule_is_not_wrong():
    case = ("p", "(1,2,3)*(2,4,7)", "(1,5,9)", {"rule": False})
    assert verdicts(case, ("r", "yager(p)", "5")) == ["undecided", "undecided"]


def test_a_follower_that_cannot_be_worked_from_the_printed_figure_is_undecided():
    claims = ("a", "(1,2,3)", "(1,5,3)"), ("m", "membership(a, 2.5)", "0.375")
    assert verdicts(*claims) == ["wrong", "undecided"]


@pytest.mark.parametrize(
    ("printed", "verdict"), [("9.90", "inherited"), ("9.95", "undecided"), ("19.90", "wrong")]
)
def test_past_the_budget_of_mixes_only_a_clear_miss_is_wrong(printed, verdict):
    thirds = ("t", ["1/3"] * 30, ["0.33"] * 30)
    assert run(thirds, ("s", "sum(t)", printed))["s"].verdict == verdict


# A simulated author, who works with fractions alone and shares no code with the product.

MODES = [ROUND_HALF_UP, ROUND_HALF_EVEN, ROUND_HALF_DOWN, ROUND_DOWN]
OPERATIONS = {
    "{} + {}": lambda a, b: [x + y for x, y in zip(a, b, strict=True)],
    "{} - {}": lambda a, b: [x - y for x, y in zip(a, b[::-1], strict=True)],
    "({} + {})/7": lambda a, b: [(x + y) / 7 for x, y in zip(a, b, strict=True)],
    "{} * {}": lambda a, b: [
        pick(a[m] * b[n] for m in ends for n in ends)
        for pick, ends in ((min, (0, 3)), (min, (1, 2)), (max, (1, 2)), (max, (0, 3)))
    ],
}
corners = st.lists(st.fractions(-9, 9, max_denominator=7), min_size=4, max_size=4).map(sorted)
steps = st.lists(
    st.tuples(st.sampled_from(list(OPERATIONS)), st.integers(0, 9), st.integers(0, 9)),
    min_size=1,
    max_size=5,
)


def as_decimal(value, places, mode):
    # Three sticky digits past the last place keep every mode's decision exact.
    scaled = value * 10 ** (places + 2)
    sticky = math.floor(scaled) * 10 + (scaled.denominator != 1)
    digits = Decimal(f"{sticky}e-{places + 3}")
    return f"{digits.quantize(Decimal(10) ** -places, mode):f}"


def paper(data, steps, write, carry):
    """The claims of a paper that works through `steps`, and its data as [let] names."""
    known = {f"A{n}": value for n, value in enumerate(data)}
    let = {name: f"({', '.join(map(str, value))})" for name, value in known.items()}
    claims = []
    for number, (operation, left, right) in enumerate(steps):
        a, b = (list(known)[n % len(known)] for n in (left, right))
        value = OPERATIONS[operation](known[a], known[b])
        printed = write(number, value)
        known[f"c{number}"] = list(map(Fraction, printed)) if carry else value
        claims.append((f"c{number}", operation.format(a, b), f"({', '.join(printed)})"))
    rank = sum(known[claims[-1][0]]) / 4
    claims.append(("last", f"yager({claims[-1][0]})", write(None, [rank])[0]))
    return claims, let


@given(
    st.lists(corners, min_size=2, max_size=3),
    steps,
    st.integers(0, 3),
    st.sampled_from(MODES),
    st.booleans(),
    st.sampled_from([{}, {"arithmetic": "standard"}]),
)
def test_right_figures_rounded_any_usual_way_are_never_wrong(
    data, steps, places, mode, carry, conventions
):
    def write(_, value):
        return [as_decimal(corner, places, mode) for corner in value]

    claims, let = paper(data, steps, write, carry)
    found = set(verdicts(*claims, let=let, conventions=conventions))
    assert found <= ({"exact", "rounded", "inherited"} if carry else {"exact", "rounded"})


@given(
    st.lists(corners, min_size=2, max_size=3),
    steps,
    st.integers(0, 4),
    st.integers(1, 50),
    st.booleans(),
)
def test_one_planted_slip_is_the_only_root_error(data, steps, place, size, at_top):
    place %= len(steps)

    def write(number, value):
        if number == place:
            value = [*value[:3], value[3] + size] if at_top else [value[0] - size, *value[1:]]
        return list(map(str, value))

    claims, let = paper(data, steps, write, carry=True)
    result = run(*claims, let=let, conventions={"arithmetic": "standard"})
    assert [finding.id for finding in result.errors] == [f"c{place}"]
    assert result.counts["undecided"] == 0
    assert {f.roots for f in result.with_verdict("inherited")} <= {(f"c{place}",)}


@pytest.mark.parametrize(("doubtful", "verdict"), [({"a": "blurred"}, "undecided"), ({}, "wrong")])
def test_a_doubt_passes_through_a_cell_that_is_not_printed(doubtful, verdict):
    claims = ("row", ["a + 1", "5"], ["", "5"]), ("twice", "2 * row[1]", "9")
    assert verdicts(*claims, let={"a": "3"}, doubtful=doubtful) == ["exact", verdict]
