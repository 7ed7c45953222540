from fractions import Fraction

import pytest
import sympy
from hypothesis import example, given, settings
from hypothesis import strategies as st
from sympy.parsing.sympy_parser import (
    convert_xor,
    implicit_multiplication,
    parse_expr,
    standard_transformations,
)

from exactfuzzy import Derivation, alpha, calc, fuzzy, report
from exactfuzzy.derivation import Math, Name, joined
from exactfuzzy.render.formula import line_breaks as breaking
from exactfuzzy.render.formula import plain as formulas
from exactfuzzy.render.formula.atoms import Style
from exactfuzzy.render.formula.terms import formula
from exactfuzzy.render.terminal.steps import term_text

a, b, w, x = sympy.symbols("a b w x")
HALF = Fraction(1, 2)
POINT = {a: sympy.Rational(7, 5), x: sympy.Rational(11, 3), alpha: sympy.Rational(2, 7)}

rationals = st.builds(sympy.Rational, st.integers(-30, 30).filter(bool), st.sampled_from([1, 2, 3]))
leaves = rationals | st.sampled_from([a, x, alpha, sympy.sqrt(2), sympy.log(3)])


def compounds(parts):
    operands, evaluate = st.lists(parts, min_size=2, max_size=3), st.booleans()
    exponents = st.sampled_from([2, 3, -1, -2, sympy.S.Half, sympy.Rational(-1, 3)])
    return st.one_of(
        st.builds(lambda terms, done: sympy.Add(*terms, evaluate=done), operands, evaluate),
        st.builds(lambda terms, done: sympy.Mul(*terms, evaluate=done), operands, evaluate),
        st.builds(lambda p, n, done: sympy.Pow(p, n, evaluate=done), parts, exponents, evaluate),
    )


expressions = st.recursive(leaves, compounds, max_leaves=7)


def read_back(text):
    """What SymPy's own parser makes of the text."""
    rules = (*standard_transformations, implicit_multiplication, convert_xor)
    return parse_expr(text.replace("·", "*"), {"α": alpha, "a": a, "x": x}, rules)


def agree(text, expected):
    wanted = expected.subs(POINT).evalf(30)
    return not wanted.is_real or abs(read_back(text).subs(POINT).evalf(30) - wanted) <= 1e-9 * (
        1 + abs(wanted)
    )


@settings(max_examples=250)
@given(expressions, st.booleans())
def test_a_formula_means_what_its_expression_means(expression, decimals):
    if expression.has(sympy.zoo, sympy.nan, sympy.I):
        return
    assert agree(term_text(expression, decimals=decimals), expression)


@settings(max_examples=150)
@example(a, "/", sympy.Mul(sympy.log(3), 2, evaluate=False))
@given(expressions, st.sampled_from("+-·/"), expressions)
def test_operands_side_by_side_get_the_brackets_they_need(left, sign, right):
    expected = {"+": left + right, "-": left - right, "·": left * right, "/": left / right}[sign]
    if sympy.Tuple(left, right, expected).has(sympy.zoo, sympy.nan, sympy.I):
        return
    assert agree(term_text(Math(left, sign, right)), expected)


@settings(max_examples=100)
@example(sympy.Add(a, sympy.Pow(a**-2, -1, evaluate=False), evaluate=False), 12)
@given(expressions, st.integers(12, 30))
def test_a_broken_formula_means_the_same(expression, width):
    if expression.has(sympy.zoo, sympy.nan, sympy.I):
        return
    lines = breaking.fold(formula(expression, Style()), width, formulas.width)
    assert agree(" ".join(map(formulas.text, lines)), expression)


@pytest.mark.parametrize(
    ("term", "text"),
    [
        (21 - 16 * alpha - 3 * alpha**2, "-3α^2 - 16α + 21"),
        (7 - 3 * alpha, "7 - 3α"),
        (a + (b - a) * alpha, "(b - a)α + a"),
        (w * (a + b) / 4, "w(a + b)/4"),
        ((13 - sympy.sqrt(15)) / 11, "(13 - sqrt(15))/11"),
        (sympy.sqrt(2 * x), "sqrt(2x)"),
        ((x < 8) & (x >= 2), "2 ≤ x < 8"),
        ((a <= b) & (b <= x) & (w > 0), "a ≤ b ≤ x and 0 < w"),
        (sympy.Integral(alpha + 1, (alpha, 0, w)) / 2, "1/2 ∫_0^w (α + 1) dα"),
        (sympy.Piecewise((x, x > 0), (0, True)), "{x, x > 0; 0, otherwise}"),
        (sympy.CRootOf(x**5 - x - 1, 0), "root_1(t^5 - t - 1)"),
        (Math(Name("u", "1"), "-", -3, "=", HALF, "·", a + b), "u1 - (-3) = 1/2 · (a + b)"),
        (Math("rank", fuzzy(1, 2, 3), "for", "(", x, ")"), "rank(1, 2, 3) for (x)"),
        (joined("+", [Math(2, 3), Math(2, x)]), "2 · 3 + 2x"),
        (fuzzy(1, 2, 3) * fuzzy(2, 4, 7), "[2α^2 + 4α + 2, 3α^2 - 16α + 21]"),
        ((True, None, "as it is"), "[true, , as it is]"),
    ],
)
def test_terms_are_written_as_an_author_would(term, text):
    assert term_text(term) == text


@pytest.mark.parametrize(
    "text",
    ["5", "[1, 2]", "(1, 2, 3; 1/2)", "(0.5, 1, 2.25)", "(0, 0, 0, 0, 1; 1)", "[5, 5; 1/2]"],
)
def test_corners_are_written_as_the_number_itself_writes_them(text):
    assert term_text(fuzzy(text)) == str(fuzzy(text)) == text


def test_curved_sides_read_back():
    product = fuzzy(1, 2, 3) * fuzzy("1/3", 4, 7)
    assert calc(term_text(product)) == product


def test_sides_with_several_pieces_share_their_cases():
    assert report(fuzzy(-1, 1, 2, 3) * fuzzy(2, 3, 4, 5)).splitlines() == [
        "  { [-2α^2 + 11α - 5, α^2 - 8α + 15]   0 ≤ α ≤ 1/2",
        "  { [2α^2 + 3α - 2, α^2 - 8α + 15]     1/2 ≤ α ≤ 1",
    ]


def test_one_number_in_decimals_sets_the_whole_derivation_in_them():
    steps = Derivation()
    steps.say(Fraction(1287, 20), " and ", Fraction(1, 3))
    assert report(steps) == "1287/20 and 1/3"
    steps.section("Data").say(fuzzy("(1, 2, 3; 0.2)"))
    assert report(steps).startswith("64.35 and 1/3")


def test_an_exact_root_is_named_and_explained_once():
    root = sympy.CRootOf(x**3 - 3 * x + 1, 1)
    steps = Derivation()
    steps.equation(x, root)
    steps.equation(a, 2 * root)
    assert report(steps).splitlines() == [
        "  x = r1",
        "Here r1 ≈ 0.347296 is the second real root of t^3 - 3t + 1.",
        "  a = 2 r1",
    ]


def test_an_integer_that_python_will_not_print_is_written():
    assert term_text(10**5000) == "1" + "0" * 5000


def test_sympy_sets_a_fuzzy_number():
    assert sympy.latex(fuzzy(1, 2, 3, height="1/2")) == r"\left(1, 2, 3; \frac{1}{2}\right)"
    assert sympy.latex(fuzzy(1, 2, 3) ** 2) == (
        r"[\alpha^{2} + 2\alpha + 1, \alpha^{2} - 6\alpha + 9]"
    )
