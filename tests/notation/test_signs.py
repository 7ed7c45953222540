"""The signs that papers set between tuples, and the readings that `calc` remarks on."""

import pytest
import sympy

from exactfuzzy import InputError, calc, fuzzy
from exactfuzzy.notation import evaluate, parse
from exactfuzzy.notation.syntax.remarks import remarks
from exactfuzzy.notation.typography import normalise

A, B = fuzzy(1, 2, 3), fuzzy(4, 5, 7)
SIGNS = [
    (["(+)", "( + )", "⨁", "⊞", r"\bigoplus", "(⊕)"], A + B),
    (["(-)", "(−)", "Θ", "θ", r"\Theta", "⊝", "⊟"], A - B),
    (["x", "X", "𝑥", "⨂", "⊠", "(×)", "(.)", "."], A * B),
    (["(:)", "(/)", "(÷)"], A / B),
]


@pytest.mark.parametrize(("sign", "value"), [(s, value) for signs, value in SIGNS for s in signs])
def test_a_sign_between_two_tuples(sign, value):
    assert calc(f"(1,2,3) {sign} (4,5,7)") == calc(f"[1,2,3]{sign}[4,5,7]") == value


def test_a_letter_binds_as_its_sign_does():
    assert calc("(4,5,7) Θ (1,2,3) x (4,5,7) x (1,2,3)^2") == B - A * B * A**2
    assert calc("((1,2,3) Θ (4,5,7)) x ((1,2,3) x (2;1,1)_LR)") == (A - B) * (A * A)
    assert calc("(1,2,3)^2 x (4,5,7)² Θ ½(1,2,3) Θ 2(4,5,7)") == A**2 * B**2 - A / 2 - 2 * B
    assert calc("A (+) B (.) A", {"A": A, "B": B}) == A + B * A
    assert calc("[1,2]x[3,4]") == calc("[1,2] x [3,4]") == fuzzy(3, 8)


def test_x_is_still_a_name():
    x = sympy.Symbol("x")
    assert calc("(1 + 2) x (3 + 4)") == 21 * x
    assert calc("(1,2,3) x (2)", assume="x > 0").points == (2 * x, 4 * x, 6 * x)
    assert calc("(1,2,3) x (4 5 7)", {"x": 2}) == 2 * A * B
    tables = {"x": [[1, 5], [2, 3]], "c": [[1, 7], [1, 1]]}
    assert evaluate(parse("(1,2,3) x[1,2] + c[1,2]x[1,2]"), tables) == 5 * A + 35


def test_a_named_height_is_no_comparison_and_a_case_is_no_height():
    assert calc("(a,b,c; w=0.5)").height == calc("(a,b,c, w=1/2)").height == sympy.S.Half
    assert calc("Piecewise((0, w=1), (2, true))").subs(sympy.Symbol("w"), 1) == 0


def test_mag_is_the_magnitude():
    assert calc("Mag(1,2,6)") == calc("Mag((1,2,6))") == sympy.Rational(1 + 10 * 2 + 6, 12)


def test_styled_text_keeps_its_columns():
    assert normalise("𝑥̃1 ＋ 1̃2") == " x1 + 12 "
    with pytest.raises(InputError, match="column 8"):
        calc("𝟏̃ ＋ ２ ?")


@pytest.mark.parametrize("text", ["1.5·10^3", "2·10³", "2 · 3", "2·3·4", "1.5·2", "(1,2,3)·2"])
def test_a_certain_product_draws_no_remark(text):
    assert remarks(text) == []


@pytest.mark.parametrize("font", [r"\mathbf", r"\mbox", r"\tilde"])
@pytest.mark.parametrize(
    "form", [r"\sqrt#{9+16}", "2^#{1+1}", r"\frac#{2+3}{5}", r"\frac{1}#{2+3}"]
)
def test_the_braces_of_a_font_still_group_an_argument(font, form):
    assert calc(form.replace("#", font)) == calc(form.replace("#", ""))
