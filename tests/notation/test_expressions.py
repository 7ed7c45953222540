import pytest
import sympy
from sympy import Rational

from exactfuzzy import Derivation, InputError, UndecidedError, alpha, calc, fuzzy, toolbox, yager
from exactfuzzy.notation import evaluate, names, parse, read_ranking, x
from exactfuzzy.notation.evaluation.functions.catalogue import built_in_functions

A, B = fuzzy(1, 2, 3), fuzzy(2, 4, 7)
NAMES = {"A": A, "B": B, "cost": [[A, 5], [None, B]], "plan": [[1, 2], [0, 3]]}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0.1 + 0.2", Rational(3, 10)),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2**-1", Rational(1, 2)),
        ("10 - 3 - 2", 5),
        ("12/3/2", 2),
        ("(5 -2)", 3),
        ("(-8)^(1/3)", -2),
        ("3²·2", 18),
        (r"\frac{1}{2}\times\sqrt{16}", 2),
        ("2alpha^2 - 3α", 2 * alpha**2 - 3 * alpha),
        ("alpha(1 + x)^2", alpha * (1 + x) ** 2),
        ("[248 + {(248)^2 - 896(-57 - 88)}^(1/2)]/448", (248 + sympy.sqrt(191424)) / 448),
        ("(1,2,3)-(4,5,6)", fuzzy(-5, -3, -1)),
        ("(1,2,3) -3", fuzzy(-2, -1, 0)),
        ("(1,2,3)⊕(2,4,7)⊖1", fuzzy(2, 5, 9)),
        ("2(3,4)", fuzzy(6, 8)),
        ("(1,2,3)(2,4,7)", A * B),
        ("<1,2,3><2,4,7>", A * B),
        (r"\tilde{A} \otimes \tilde B", A * B),
        ("[2α²+4α+2, 3α²-16α+21]", A * B),
        ("from_cuts(1 + alpha, 3 - alpha)", A),
        ("yager(A * B)", Rational(28, 3)),
        ("yager(1,2,6) + robust[1 2 6]", Rational(11, 2)),
        ("rank(B)", Rational(17, 4)),
        ("cut(A * B, 1/2)", (Rational(9, 2), Rational(55, 4))),
        ("cut(A, 1/2) + 1", fuzzy("2.5", "3.5")),
        ("cut(A, alpha)", (1 + alpha, 3 - alpha)),
        ("support(B) - core(B)", fuzzy(-2, 3)),
        ("lower(B) + upper(B, 1/3)", 8 + 2 * alpha),
        ("membership(B, 5)", Rational(2, 3)),
        ("height(with_height(A, 0.5))", Rational(1, 2)),
        ("truncated(A, 1/2)", fuzzy(1, 1.5, 2.5, 3, height=0.5)),
        ("corner(B, 3) + sum(corners(B))", 20),
        ("product(A, (-2,0,1), minmax)", fuzzy(-6, 0, 3)),
        ("difference(B, A, componentwise)", fuzzy(1, 2, 4)),
        ("product(A, B, cut-ends)", A * B),
        ("least(B, A, (0,2,4))", A),
        ("greatest({B, A})", B),
        ("max(1, 3, 2) + abs(-1) + log(exp(2))", 6),
        ("possibility((2,3,5) >= (1.5,4,4.8))", Rational(7, 9)),
        ("necessity((2,3,5) < (1.5,4,4.8))", Rational(2, 9)),
        ("cut(min((0,1.5,5), (-0.5,2,3)), 1/2)", (Rational(3, 4), Rational(5, 2))),
        ("distance((-5,3,6,20), (-4,4,7,21))", sympy.sqrt(2)),
        ("distance(A, B, weighted-hamming)", Rational(9, 4)),
        ("liou_wang(B, 1) + adamo(B)", 11),
        ("expected_interval(B)", fuzzy(3, 5.5)),
        ("lexicographic(A < (0,2,4), {yager, width})", True),
        ("support(sqrt((1,4,9))) + core((1,8,27)^(1/3))", fuzzy(3, 5)),
        ("support(apply(1 - x^3, A))", fuzzy(-26, 0)),
        ("support(2^A) + sin(pi/2)", fuzzy(3, 9)),
        ("abs((-2,0,1))", fuzzy(0, 0, 2)),
        ("piecewise_linear(A * B, {1/2})", fuzzy(2, 4.5, 8, 8, 13.75, 21)),
        ("cost[1, 2] + cost[2, 2]", fuzzy(7, 9, 12)),
        ("sum(cost * plan)", fuzzy(17, 24, 34)),
        ("yager(cost)", ((2, 5), (None, Rational(17, 4)))),
        ("cut((1,2,3; 0.5), 0.25)", (Rational(3, 2), Rational(5, 2))),
        ("membership([1,2,3,5; 1/2], 4)", Rational(1, 4)),
        ("minimum(A, B) == min(A, B) and maximum(1, 2) == 2", True),
        ("piecewise_linear(A^2, [1/4, 1/2]) == piecewise_linear(A^2, {1/4, 1/2})", True),
        ("CRootOf(x^2 - 2, 1) == sqrt(2)", True),
        ("A < B <= B", True),
        ("1 < 3 < 2", False),
        ("A == (0,2,4)", False),
        ("A ≈ (0,2,4) and not A > (0,2,4)", True),
        ("1 > 2 or A != B", True),
        ("1 > 2 implies 1 = 0", True),
        ("sqrt(2) > 1.41421356237309504880168", True),
        ("is_fuzzy_number((2,1,2,5))", False),
        ("is_fuzzy_number([224α²-248α-57, 240α²-1110α+1188])", False),
        ("is_fuzzy_number(A - B)", True),
    ],
)
def test_value(text, expected):
    assert calc(text, NAMES) == expected


def test_order_goes_by_the_named_ranking():
    assert calc("100 < (0,1,2,3)", ranking="area") is True
    assert calc("100 < (0,1,2,3)") is False


def test_order_follows_the_rule_for_heights():
    text = "(4,5,6;0.2) < (1,2,3)"
    assert (calc(text, heights="own"), calc(text)) == (True, False)


def test_symbols():
    a, b, c, d, w = sympy.symbols("a b c d w")
    assert sympy.expand(calc("yager((a,b,c,d;w))") - w * (a + b + c + d) / 4) == 0
    assert calc("membership(A, x)", NAMES).subs(x, Rational(5, 2)) == Rational(1, 2)
    assert calc("yager((a,b,c)) >= a") is True
    assert calc("a^2 < a b", assume=["0 < a < b"]) is True
    with pytest.raises(UndecidedError):
        calc("a < b")


def test_an_audit_can_refuse_unknown_names():
    with pytest.raises(InputError, match="unknown name 'a'"):
        evaluate(parse("a + 1"))


def test_names_may_be_defined_in_any_order_but_not_by_each_other():
    assert calc("C", {"C": "2 A_1", "A₁": "(1,2,3)"}) == 2 * A
    with pytest.raises(InputError, match="defined by each other"):
        calc("a", {"a": "b + 1", "b": "a"})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A + * B", "column 5: a number, a name or a bracket must come before '\\*'"),
        ("A +\n  (3,2,1)", "line 2, column 3: .* out of order"),
        (r"\left(1,2,3\right) + ?", "column 22: '\\?' has no meaning"),
        ("1 + yagr(A)", "column 5: unknown function 'yagr'; did you mean 'yager'"),
        ("A / (-1,0,1)", "column 5: .* holds 0"),
        ("A +", "something must follow"),
        ("1/2x", "divisor"),
        ("1/2(1,2,3)", "divisor"),
        ("1,5 + 2", "a decimal here needs a point"),
        ("(0,5) * (1,5; 2; 2,5)", "may mean 0.5 or the interval"),
        ("R(A)", "neither a function nor a list"),
        ("7x(1,2,3)", "neither a function nor a list"),
        ("sum([1,2,3])", "one fuzzy number"),
        ("cut(A)", r"cut\(A, level\)"),
        ("yager(A, B)", "do not fit"),
        ("sqrt(1, 2)", "do not fit"),
        ("yager", "is a function"),
        ("cost[3, 1]", "from 1 to 2"),
        ("cost[1, 1, 1]", "more indices"),
        ("{1,2} + {1,2,3}", "2 entries"),
        ("sqrt(-1)", "not real"),
        ("sin((0,1,4))", "not monotone"),
        ("tan(pi/2)", "not finite"),
        ("log(0)", "positive"),
        ("0^-1", "zero"),
        ("(1 < 2) + 1", "true or false"),
        ("product(A, B, mimax)", "did you mean 'minmax'"),
        ("__import__('os')", "no meaning"),
    ],
)
def test_error_gives_place_and_cause(text, message):
    with pytest.raises(InputError, match=message):
        calc(text, NAMES)


def test_the_tree_keeps_printed_digits_and_names():
    assert [item.text for item in parse("(−2.50; 3,10; 4.)").items] == ["-2.50", "3.10", "4."]
    assert names(parse("yager(A) + cost[i, 2] A")) == ("yager", "A", "cost", "i")


def test_an_index_reads_only_its_entry():
    assert evaluate(parse("cost[2, 1]^2"), {"cost": [[object()], [3]]}) == 9


def test_steps_are_recorded_when_asked():
    steps = Derivation()
    calc("yager(A * B)", NAMES, steps=steps)
    assert any(Rational(28, 3) in getattr(step, "terms", ()) for step in steps.steps)


def test_rankings_by_name_or_formula():
    assert read_ranking("Robust") is yager
    assert read_ranking("liou-wang(0.3)")(B) == Rational(3, 10) * Rational(11, 2) + Rational(21, 10)
    assert read_ranking("common_mean").name == "common-mean"
    assert read_ranking("w(a_1 + 4a2 + a₃)/6")(fuzzy(1, 2, 4, height=0.5)) == Rational(13, 12)
    for text, cause in (("yagr", "did you mean"), ("(a + b)/2", "a1, a2"), ("a1 +", "column 4")):
        with pytest.raises(InputError, match=cause):
            read_ranking(text)


def test_the_toolbox_is_reachable_under_its_own_names():
    assert set(toolbox.__all__) - set(built_in_functions()) == {
        "Approximation",
        "sample_cuts",
        "sample_membership",
    }


def test_the_manual_lists_every_function(examples):
    page = (examples.parent / "docs" / "notation.md").read_text(encoding="utf-8")
    assert [name for name, f in built_in_functions().items() if f"`{f.usage}`" not in page] == []


@pytest.mark.parametrize("text", ["max(1, x, 2)", "sum({1, x, 2})", "min((1,2,3), x, (2,3,4))"])
def test_x_between_commas_is_an_argument_and_no_sign(text):
    assert calc(text, {"x": 5}) == calc(text.replace(" x,", " 5,"))
    assert calc("max(1, x, 2)").free_symbols
