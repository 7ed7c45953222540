import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import given

from exactfuzzy import FuzzyNumber, InputError, alpha, fuzzy
from exactfuzzy.numbers import compare, to_sympy
from exactfuzzy.render.json.values import encode
from tests.numbers import oracle

R = sympy.Rational
x = sympy.Symbol("x")


@pytest.mark.parametrize(
    "tenth",
    [
        0.1,
        "0.1",
        "1/10",
        "1e-1",
        Decimal("0.1"),
        Fraction(1, 10),
        R(1, 10),
        sympy.Float(0.1),
        np.float64(0.1),
        np.float32(0.1),
    ],
)
def test_a_tenth_is_a_tenth(tenth):
    assert fuzzy(tenth, 1, 2).points[0] == R(1, 10)


@pytest.mark.parametrize(
    "bad", [math.nan, math.inf, sympy.oo, sympy.I, None, True, "1/0", "1e999999999"]
)
def test_what_is_no_real_number_is_refused(bad):
    with pytest.raises(InputError):
        to_sympy(bad)


def test_equality_is_of_sets():
    same = [
        fuzzy(1, 2, 3),
        fuzzy(1, 2, 2, 3),
        fuzzy(1, 1.5, 2, 2.5, 3),
        FuzzyNumber.from_spreads(2, 1, 1),
        FuzzyNumber.from_cuts(1 + alpha, lambda level: 3 - level),
    ]
    assert len(set(same)) == 1
    assert fuzzy(1, 2, 3) != fuzzy(1, 2, 3, height=0.5)
    assert fuzzy(1, 1.25, 2, 2.5, 3) != fuzzy(1, 2, 3)
    assert {fuzzy(2, 2, 2), 2} == {2}


def test_there_is_no_order_without_a_ranking():
    with pytest.raises(TypeError, match="yager"):
        sorted([fuzzy(1, 2, 3), fuzzy(2, 3, 4)])


def test_immutable():
    with pytest.raises(AttributeError):
        fuzzy(1, 2, 3).height = 2


def test_scalars_on_either_side():
    a = fuzzy(1, 2, 4)
    for two in (2, 2.0, R(2), Fraction(2), np.int64(2), Decimal(2)):
        assert (two * a).points == (a * two).points == (2, 4, 8)
        assert (two - a).points == (-2, 0, 1)
    assert (2 / a).cut("1/2") == (R(2, 3), R(4, 3))
    assert sum([a, a]) == a + a


def test_a_flat_shoulder_belongs_to_its_cut():
    octagon = fuzzy(1, 2, 3, 4, 5, 6, 7, 8, levels=(0.5, 0.5))
    assert octagon.cut(0.5) == (2, 7)
    assert octagon.cut(0.75) == (R(7, 2), R(11, 2))
    assert octagon.membership(2.5) == octagon.membership(x).subs(x, R(5, 2)) == R(1, 2)


def test_shoulders_at_different_levels():
    pentagon = fuzzy(0, 1, 2, 3, 4, levels=(0.25, 0.75))
    assert [pentagon.membership(k) for k in range(5)] == [0, R(1, 4), 1, R(3, 4), 0]
    assert (-pentagon).levels == (R(3, 4), R(1, 4))
    assert (pentagon - pentagon).cut(0.25) == (1 - R(11, 3), R(11, 3) - 1)
    assert pentagon.truncated(0.5).cut(0.5) == pentagon.cut(0.5)


@given(oracle.curved, oracle.shares)
def test_another_height_stretches_the_levels(given_number, share):
    stretched = given_number.number.with_height("1/3")
    assert stretched.cut(Fraction(share) / 3) == given_number.cut(share * given_number.height)


def test_a_symbol_as_the_level():
    t = sympy.Symbol("t")
    lower, upper = (fuzzy(-1, 1, 2, 3) * fuzzy(2, 3, 4, 5)).cut(t)
    assert (lower.subs(t, R(1, 4)), lower.subs(t, 1)) == (R(-19, 8), 3)
    assert upper == t**2 - 8 * t + 15


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: fuzzy(2, 1, 3), "corner 1"),
        (lambda: fuzzy(1, 2, 3, height=0), "height"),
        (lambda: fuzzy(1, 2, 3, height=2), "height"),
        (lambda: fuzzy(1, 2, 3, 4, 5, levels=[1]), "shoulder levels"),
        (lambda: fuzzy(1, 2, 3, 4, levels=[0.5]), "no shoulder levels"),
        (lambda: fuzzy(1, 2, 3, height=0.5).cut(0.6), "no cut at level 0.6"),
        (lambda: fuzzy(1, 2, 3).cut(-1), "no cut"),
        (lambda: fuzzy(1, 2, 3) ** sympy.pi, "whole number"),
        (lambda: FuzzyNumber.from_spreads(2, -1, 1), "negative"),
        (lambda: FuzzyNumber.from_cuts(alpha**2 - alpha, 2), "falls for alpha from 0 to 1/2"),
        (lambda: FuzzyNumber.from_cuts(3 * alpha**2, 2), "cross"),
        (lambda: FuzzyNumber.from_cuts(sympy.sqrt(alpha) - alpha, 2), "falls for alpha from 1/4"),
        (lambda: FuzzyNumber.from_cuts(-9, 1 / (2 * alpha - 1)), "continuous"),
        (lambda: FuzzyNumber.from_cuts(sympy.log(alpha), 1), "finite"),
        (lambda: FuzzyNumber.from_cuts(lambda level: math.sqrt(level), 1), "SymPy"),
        (
            lambda: FuzzyNumber.from_cuts(sympy.Piecewise((1, alpha < 0.5), (0, True)), 2),
            "at alpha = 1/2",
        ),
    ],
)
def test_errors_name_the_cause(make, words):
    with pytest.raises(InputError, match=words):
        make()


@pytest.mark.parametrize(
    ("lower", "upper"),
    [
        (1 + sympy.sqrt(alpha), 45 - 42 * sympy.sqrt(alpha)),
        (sympy.exp(alpha) - 4, sympy.cos(alpha)),
        (sympy.sin(sympy.pi * alpha / 2) - 3, sympy.sqrt(1 - alpha**2)),
        (sympy.Max(alpha - 2, 3 * alpha - 3), sympy.Abs(alpha - 2)),
        (sympy.sqrt(2) * alpha - 1, sympy.pi - alpha),
    ],
)
def test_any_sides_multiply_and_invert(lower, upper):
    number = FuzzyNumber.from_cuts(lower, upper)
    other = oracle.Polygon((-2, 1, 3))
    product = number * other.number
    for level in (R(1, 7), R(4, 5)):
        ends = [side.subs(alpha, level) for side in (lower, upper)]
        values = [float(end * factor) for end in ends for factor in other.cut(level)]
        assert list(map(float, product.cut(level))) == pytest.approx([min(values), max(values)])
        for end in ends:
            assert float(number.membership(end)) == pytest.approx(float(level))


def test_close_reals_are_told_apart():
    root = sympy.sqrt(2)
    assert compare(root, R(math.isqrt(2 * 10**600), 10**300)) == 1
    assert compare(sympy.sqrt(3 + 2 * root), 1 + root) == 0
    assert compare(sympy.log(6), sympy.log(2) + sympy.log(3)) == 0


def test_json_forms():
    assert encode(fuzzy(3)) == "3"
    assert encode(fuzzy(1, 2.5)) == ["1", "5/2"]
    assert encode(fuzzy(1, 2, 3, height=0.5)) == {"points": ["1", "2", "3"], "height": "1/2"}
    assert encode(fuzzy(1, 2, 3) * fuzzy(2, 4, 7))["lower"] == [
        {"from": "0", "to": "1", "expr": "2*alpha**2 + 4*alpha + 2"}
    ]
    assert len(encode(fuzzy(1, 2, 3, 4, 5, levels=[0.25]))["upper"]) == 2
