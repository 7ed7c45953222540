"""Each family against its definition, worked out here in plain fractions."""

import copy
import pickle
import subprocess
import sys
from fractions import Fraction

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from exactfuzzy import Derivation, ExactFuzzyError, InputError, UndecidedError, calc, fuzzy, latex
from exactfuzzy.render.json.values import encode
from exactfuzzy.strategies import compound_numbers

FEW = settings(max_examples=15)
SHAPED = ["intuitionistic", "type-2", "interval-valued", "neutrosophic"]
BARE = [
    "intuitionistic",
    "pythagorean",
    "fermatean",
    "rung-5",
    "picture",
    "spherical",
    "neutrosophic",
]
RUNGS = {"pythagorean": 2, "fermatean": 3, "rung-5": 5, "spherical": 2}
TIFN, SVTN = "(2,4,5; 1,4,6)", "<(5,6,7); 0.8,0.15,0.2>"
IT2 = "((0,1,1,3;1,1),(0.5,1,1,2;0.9,0.9))"


def powers(number):
    return [Fraction(str(d ** RUNGS.get(number.family, 1))) for d in number.degrees.values()]


def either(a, b):
    return a + b - a * b


@pytest.mark.parametrize("family", SHAPED)
@FEW
@given(st.data())
def test_each_cut_is_the_interval_result_and_degrees_are_the_weaker(family, data):
    a, b = (data.draw(compound_numbers(family)) for _ in range(2))
    level = data.draw(st.fractions(0, 1, max_denominator=5))
    for result, operation in ((a + b, "__add__"), (a - b, "__sub__"), (a * b, "__mul__")):
        for name, part in result.parts.items():
            cuts = a.parts[name].cut(level), b.parts[name].cut(level)
            ends = [getattr(x, operation)(y) for x in cuts[0] for y in cuts[1]]
            assert part.cut(level) == (min(ends), max(ends))
        for name, degree in result.degrees.items():
            assert degree == (max if name in "if" else min)(a.degrees[name], b.degrees[name])
        assert result.fault == ""


@pytest.mark.parametrize("family", BARE)
@FEW
@given(st.data())
def test_degrees_follow_the_algebraic_laws(family, data):
    a, b = (data.draw(compound_numbers(family, "degrees")) for _ in range(2))
    (m, *x), (n, *y) = powers(a), powers(b)
    total = [either(m, n), *(p * q for p, q in zip(x, y, strict=True))]
    product = [m * n, *map(either, x, y)]
    if family == "spherical":
        total[2] = (1 - n) * x[1] + (1 - m) * y[1] - x[1] * y[1]
        product[2] = (1 - y[0]) * x[1] + (1 - x[0]) * y[1] - x[1] * y[1]
    if family == "picture":
        product[:2] = m * n + m * y[0] + x[0] * n, x[0] * y[0]
    assert (powers(a + b), powers(a * b)) == (total, product)
    assert (3 * a, a**2) == (a + a + a, a * a)
    assert (a + b).fault == (a * b).fault == ""


@FEW
@given(
    compound_numbers("intuitionistic"),
    compound_numbers("type-2"),
    st.fractions(-11, 11, max_denominator=4),
)
def test_the_functions_leave_room_for_each_other(a, b, x):
    assert 0 <= a.membership(x) <= a.membership(x) + a.non_membership(x) <= 1
    lower, upper = b.membership(x)
    assert 0 <= lower <= upper <= 1
    assert (-b).membership(-x) == (lower, upper)


def test_a_neutrosophic_triangle_has_three_functions():
    a = fuzzy(SVTN)
    found = a.membership(5.5), a.indeterminacy(5.5), a.non_membership(6), a.non_membership(9)
    assert found == tuple(map(sympy.Rational, ("0.4", "0.575", "0.2", "1")))


@pytest.mark.parametrize("family", [*SHAPED, "fermatean", "spherical"])
@FEW
@given(st.data())
def test_a_number_reads_back(family, data):
    number = data.draw(compound_numbers(family))
    again = [
        fuzzy(str(number), family=family),
        pickle.loads(pickle.dumps(number)),
        copy.copy(number),
    ]
    assert {*again} == {number}


@pytest.mark.parametrize(
    ("text", "family", "plain"),
    [
        ("(2,4,5)(1,4,6)", "intuitionistic", TIFN),
        ("(2,4,5),(1,4,6)", "intuitionistic", TIFN),
        ("(1,2,4,5,6)", "intuitionistic", TIFN),
        ("(2,4,5,1,4,6)", "intuitionistic", TIFN),
        ("(1,2,3,4,5,6,7,8)", "intuitionistic", "(2,4,5,7; 1,3,6,8)"),
        ("((2,4,5);(1,4,6))", None, TIFN),
        ("(2,4,5; 0.8; 1,4,6; 0.1)", None, "<(2,4,5; 1,4,6); 0.8, 0.1>"),
        (r"\langle (5,6,7); 0.8,0.15,0.2 \rangle", None, SVTN),
        ("(5,6,7; 0.8,0.15,0.2)", None, SVTN),
        ("((5,6,7), 0.8,0.15,0.2)", "neutrosophic", SVTN),
        ("((0,1,1,3;1,1)(0.5,1,1,2;0.9,0.9))", None, IT2),
        ("((0,1,1,3,1,1),(0.5,1,1,2,0.9,0.9))", "type-2", IT2),
        ("((0,1,3),(0.5,1,2;0.9))", "type-2", IT2),
    ],
)
def test_notations(text, family, plain):
    assert fuzzy(text, family=family) == fuzzy(plain)


def test_a_released_notation_keeps_its_meaning():
    assert calc("(0.3, 0.6)").shape == "interval"
    assert calc("(2,4,5)(1,4,6)") == fuzzy(2, 4, 5) * fuzzy(1, 4, 6)
    assert calc("((2,4,5),(1,4,6))") == (fuzzy(2, 4, 5), fuzzy(1, 4, 6))
    assert calc("(1,2,3) < (2,3,4; 0.5)") is True
    assert calc(f"2{SVTN}") == 2 * fuzzy(SVTN)


@pytest.mark.parametrize(
    ("text", "family", "cause"),
    [
        ("(2,4,5; 3,4,6)", None, "support of the membership"),
        ("(2,4,5; 1,3,6)", None, "core of the membership"),
        ("(5,4,2; 1,4,6)", None, "out of order"),
        ("<(1,2,3); 0.6,0.6>", None, r"mu \+ nu must not pass 1"),
        ("<(1,2,3); 1.2,0,0>", None, "t must not pass 1"),
        ("((0,1,1,3;0.5,0.5),(0.5,1,1,2;0.9,0.9))", None, "lower membership"),
        ("((0,1,1,9;1,1),(0,5,5,9;0.9,0.9))", None, "at 5, the lower membership"),
        ("((0,1,1,3; 0, 0), (0,1,1,3; 0, 0))", None, "h1 must be above 0"),
        ("([0.5,0.4],[0.1,0.2])", "intuitionistic", "ends of mu"),
        ("(0.7,0.6,0.5)", "spherical", r"pi\^2 must not pass 1"),
        ("(0.6,0.3) - (0.5,0.2)", "pythagorean", "difference has no meaning for the pythagorean"),
        (f"{TIFN} + {SVTN}", None, "does not combine"),
        (f"yager({SVTN})", None, "yager has no meaning for the neutrosophic"),
        (f"dtrat({TIFN})", None, "dtrat has no meaning for the intuitionistic"),
        (f"cut({IT2}, 0.5)", None, "cut has no meaning for the type-2"),
        ("(1, 2)", "pythagoras", "did you mean 'pythagorean'"),
    ],
)
def test_a_refusal_names_the_cause(text, family, cause):
    with pytest.raises(InputError, match=cause):
        calc(text, family=family)


@pytest.mark.parametrize(
    ("text", "family", "value"),
    [
        *(
            (f"{name}((4,5,5.2,6; 3,4.8,5.4,6.5))", None, value)
            for name, value in [
                ("rank", "399/80"),
                ("rezvani", "76/15"),
                ("roseline", "61/12"),
                ("bharati", "57/20"),
                ("mohan", "201/40"),
            ]
        ),
        ("rank(((0,.1,.1,.3;1,1),(.05,.1,.1,.2;.9,.9)))", None, "93/800"),
        (f"rank({SVTN})", None, "441/80"),
        ("rank((.7,.2,.1))", "neutrosophic", "4/5"),
        ("rank((.85,.2))", "fermatean", "4849/8000"),
        ("accuracy(.6,.3,.4)", "spherical", "61/100"),
        ("rank(([.4,.5],[.3,.4]))", "intuitionistic", "1/10"),
    ],
)
def test_known_ranks(text, family, value):
    assert calc(text, family=family) == sympy.Rational(value)


def test_a_formula_names_parts_and_degrees():
    assert calc(f"rank({TIFN})", ranking="(a1 + b3)/2") == 4
    assert calc("rank((.6,.3,.2))", ranking="mu - nu - pi", family="spherical") * 10 == 1
    with pytest.raises(InputError, match="uses t"):
        calc(f"rank({TIFN})", ranking="t * a1")


def test_symbols_carry_the_conditions():
    number = fuzzy("(m, n)", family="pythagorean")
    m, n = sympy.symbols("m n")
    assert (number + number).subs({m: 0.6, n: 0.3}) == 2 * fuzzy(0.6, 0.3, family="pythagorean")
    with pytest.raises(InputError, match="must not pass 1"):
        number.subs({m: 0.9, n: 0.9})
    with pytest.raises(UndecidedError, match="change places"):
        calc("k * ((0,1,2,3; 1,0.8), (1,1,2,2; 0.5,0.5))")


def test_a_block_records_the_operators():
    with Derivation() as steps:
        fuzzy(TIFN) + 1
    assert "(3, 5, 6; 2, 5, 7)" in latex(steps)


def test_outputs():
    number = fuzzy(SVTN)
    assert encode(number) == {
        "family": "neutrosophic",
        "parts": {"truth": {"points": ["5", "6", "7"], "height": "1"}},
        "degrees": {"t": "4/5", "i": "3/20", "f": "1/5"},
    }
    assert r"\langle(5, 6, 7); 0.8, 0.15, 0.2\rangle" in latex(number)
    assert f"{fuzzy(TIFN) / 3:.1f}" == "(0.7, 1.3, 1.7; 0.3, 1.3, 2.0)"
    heights = {curve.label: str(curve.number.height) for curve in number.curves()}
    assert heights == {"truth": "4/5", "1 - indeterminacy": "17/20", "1 - falsity": "4/5"}


@settings(max_examples=200)
@given(
    st.sampled_from([TIFN, SVTN, IT2, "([.1,.2],[.3,.4])", "(.5,.2,.1)"]),
    st.sampled_from([None, *SHAPED, *BARE]),
    st.lists(
        st.tuples(st.integers(0, 40), st.sampled_from([*"();,[]<>-a0", "", "(1,2)"])), max_size=3
    ),
)
def test_damaged_text_gives_a_number_or_an_error(text, family, changes):
    for place, piece in changes:
        text = text[:place] + piece + text[place + 1 :]
    try:
        number = fuzzy(text, family=family)
    except ExactFuzzyError:
        return
    assert number.fault == ""


def test_ordinary_work_loads_no_family():
    script = (
        "import sys; from exactfuzzy import TransportProblem, calc; "
        "calc('rank((1,2,3))'); TransportProblem([['(1,2,3)']]).solve('vogel'); "
        "print([name for name in sys.modules if 'numbers.compound' in name])"
    )
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    assert done.stdout.strip() == "[]"
