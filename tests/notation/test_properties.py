"""What is printed reads back equal, and any text gives a value or our own error."""

from contextlib import suppress
from fractions import Fraction

from hypothesis import given, settings
from hypothesis import strategies as st

from exactfuzzy import ExactFuzzyError, calc, fuzzy
from exactfuzzy.notation import evaluate, parse, read_number, read_ranking
from exactfuzzy.notation.evaluation.functions.catalogue import built_in_functions
from exactfuzzy.numbers import from_corners
from exactfuzzy.render.json.values import encode

reals = st.fractions(-20, 20, max_denominator=8) | st.sampled_from([0, 1, Fraction(1, 2), 100, 250])
heights = st.just(1) | st.fractions(Fraction(1, 10), 1, max_denominator=10)


@st.composite
def numbers(draw, most=9):
    points, height = sorted(draw(st.lists(reals, min_size=1, max_size=most))), draw(heights)
    stated = len(points) in (5, 6) and draw(st.booleans())
    levels = [height * Fraction(3, 10)] if stated else None
    return from_corners(points, height, levels, decimal=draw(st.booleans()))


@settings(max_examples=300)
@given(numbers())
def test_corners_read_back(number):
    assert fuzzy(str(number)) == read_number(str(number)) == number
    assert calc(f"{number} + 0") == number


@settings(max_examples=25)
@given(numbers(4), numbers(4))
def test_curved_numbers_read_back(a, b):
    assert fuzzy(str(a * b)) == a * b


def test_roots_and_eulers_number_read_back():
    for text in (
        "max((1,2,3)^3, (2,5,6) + 1/2)",
        "exp((0,1,2))",
        "exp(1) * (1,2,3)",
        "[1, exp(1)]^2",
    ):
        assert fuzzy(str(calc(text))) == calc(text)


@given(st.lists(st.integers(-99, 99), min_size=3, max_size=4))
def test_improper_values_read_back(points):
    value = from_corners(points, improper=True)
    assert read_number(str(value), improper=True).points == tuple(points)


def outcome(read, text):
    try:
        return read(text)
    except ExactFuzzyError:
        return None


@settings(max_examples=300)
@given(
    st.from_regex(
        r"\((-?[01][05]{0,3}(\.5)?, ?){2,4}-?[0125]{1,3}(; ?0?\.?[15])?\)", fullmatch=True
    )
)
def test_the_fast_path_agrees_with_the_grammar(text):
    assert outcome(read_number, text) == outcome(lambda t: evaluate(parse(t)), text)


terms = st.recursive(
    st.integers(0, 9).map(lambda n: (str(n), Fraction(n))),
    lambda inner: st.one_of(
        st.tuples(inner, inner, inner).map(
            lambda t: (f"({t[0][0]} - {t[1][0]} * -{t[2][0]})", t[0][1] + t[1][1] * t[2][1])
        ),
        st.tuples(inner, inner).map(
            lambda t: (f"[-{t[0][0]}^2 / 4 + {t[1][0]}]", -(t[0][1] ** 2) / 4 + t[1][1])
        ),
    ),
    max_leaves=8,
)


@given(terms)
def test_precedence_is_pythons(term):
    assert calc(term[0]) == term[1]


def read_every_way(text):
    for read in (calc, fuzzy, read_number):
        with suppress(ExactFuzzyError):
            encode(read(text))
    with suppress(ExactFuzzyError):
        read_ranking(text)


PIECES = [*"()[]{}<>,;.+-*/^=_ 0125aex\\²α√", "(1,2,3)", "LR", "\\frac", "levels", " and ", "cut("]
PIECES += [*"½%Θ·𝟏１\u0303", "w=", "(+)", "(2;1,1)"]


@settings(max_examples=400)
@given(st.text(max_size=12) | st.lists(st.sampled_from(PIECES), max_size=10).map("".join))
def test_any_text_gives_a_value_or_our_error(text):
    read_every_way(text)


atoms = st.sampled_from(
    [
        "0",
        "1",
        "-2",
        "1/2",
        "a",
        "x",
        "alpha",
        "true",
        "(1,2,3)",
        "(-1,0,2;0.5)",
        "[1,2]",
        "{1,2}",
        "{(1,2,3),4}",
        "(a,b,c)",
        "minmax",
    ]
)
expressions = st.recursive(
    atoms,
    lambda inner: st.one_of(
        st.tuples(inner, st.sampled_from([*"+-*/^<=~,;", " and "]), inner).map(
            lambda parts: f"({''.join(parts)})"
        ),
        st.tuples(
            st.sampled_from(sorted(built_in_functions())), st.lists(inner, min_size=1, max_size=3)
        ).map(lambda call: f"{call[0]}({', '.join(call[1])})"),
    ),
    max_leaves=4,
)


@settings(max_examples=300)
@given(expressions)
def test_any_well_formed_expression_gives_a_value_or_our_error(text):
    with suppress(ExactFuzzyError):
        encode(calc(text))
