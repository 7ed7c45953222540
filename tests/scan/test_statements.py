"""What is confirmed, what is called wrong, and above all what is not."""

import pytest

from exactfuzzy import LimitError


def verdicts(found):
    return [str(finding.verdict) for finding in found]


@pytest.mark.parametrize(
    ("text", "convention"),
    [
        ("(1,2,3) - (4,5,7) = (-6,-3,-1)", "subtraction = crossed"),
        ("(5,7,9) ⊖ (1,2,3) = (4,5,6)", "subtraction = componentwise"),
        ("(-1,2,3) ⊗ (4,5,6) = (-6,10,18)", "product = minmax"),
        ("(-1,2,3)(4,5,6) = (-4,10,18)", "product = componentwise"),
        ("(1,2,4) × (2,4,6) = (4,8,16)", "product = rank-scaled"),
        ("(2,4,6) * (1,2,4) = (4,8,16)", "factors swapped"),
        ("(1,2,3) / (3,4,6) = (0.17, 0.5, 1)", "division = minmax"),
        ("(2,8,18) ÷ (1,2,3) = (2,4,6)", "division = componentwise"),
        ("[2α-2, 8-6α] • [14α-18, 24-14α] = [28α²-64α+36, 84α²-256α+192]", "cut-ends"),
        ("[1+α, 3-α] ⊗ [α-1, 1-α] = [-α²+4α-3, α²-4α+3]", "product = exact"),
        ("(5,1,2) - (3,1,4) = (2,5,3)", "mode and spreads"),
        ("R(1,2,6) = 3", "(a1 + a2 + a3) / 3"),
        ("R(1,2,6) = 2.5", "graded-mean"),
        ("(1,2,3,6; 0.5) = 1.5", "yager"),
        ("ℜ(1,2,3,6; 0.5) = 3", "heights = ignore"),
        ("With (3,5,8,12; 0.2) as the lowest, R(1,4,9,19; 0.5) = 1.65.", "lowered to 0.2"),
        ("R(A) = (2a+7b+7c+2d)/18. So R(0,9,9,36) = 11.", "(2 * a1 + 7 * a2"),
    ],
)
def test_the_convention_is_named(findings, text, convention):
    (finding,) = findings(text)
    assert finding.verdict.is_right and convention in finding.explanation


@pytest.mark.parametrize(
    "text",
    [
        "7x(1,2,3) + 6 x (4,5,6)\n+5x(1,1,1)\n\n=(36,49,62)",
        "(1,2,3) (+) (4,5,6) = (5,7,9)   (12)",
        "<1,2,3> + <4,5,6> = <5,7,9>",
        "[1 2 3] + [4 5 6] = [5 7 9]",
        "(1,2,3) + (4,\n5,6) = (5,7,9)",
        "(1,5; 2; 3) + (1; 2,5; 3) = (2,5; 4,5; 6)",
        "(5,7,9) = (1,2,3) + (4,5,6)",
        "Example 2 (1,2,3) + (4,5,6) = (5,7,9).",
        "(as (1,2,3) + (4,5,6) = (5,7,9))",
        "A = (1,2,3) B = (4,5,6) A + B = (5,7,9)",
        "Let Ã = (1,2,3). Then 2Ã = (2,4,6).",
        "Z = (1,2,3) + (4,5,6). Hence Z = (5,7,9).",
        r"$\frac{1}{2}\left[(1,2,3) + (3,4,5)\right] = \boxed{(2,3,4)}$",
        r"$(1,2,3)$ $+$ $(4,5,6)$ $=$ $\mathbf{(5,7,9)}$",
        "(1,2,3)^2 = (1,4,9)",
        "It is Rs. 10(1,2,3) + 5(4,5,6) = Rs. *(30,45,60)*.",
        "-(1,2,3) = (-3,-2,-1)",
        "[1,2,3,4,0.2] + [1,1,2,2,0.1] = [2,3,5,6,0.1]",
        "(1,2,3,4,5,6) + (1,1,1,2,2,2) = (2,3,4,6,7,8)",
        "(2,3,1,1)_{LR} + (1,2,1,2)_{LR} = (3,5,2,3)_{LR}",
        "(3,4,5) - (1,3,3) = (2,1,2)",
        "[1,2] + [3,4] = [4,6]",
        "So (1, 2, 3) + (4, 5,\n6) = (5, 7,\n9) in all.",
        "So R(1,2,3,6) =\n3. Next,",
        "(1,2,3) + (4,5,6) equals (5,7,9).",
        r"$\left( {1,2,3} \right) {+} \left[ {2,2,\frac{8}{2}} \right] = \left( {3,4,7} \right)$",
        r"$\bar{A} = (1,2,3)$, $A = (1,1,1)$ and $\bar A \boxplus A = (2,3,4)$",
        "For Ae = [4, 6, 8] and Be = [1, 2, 4], Ae + Be = [5, 8, 12].",
        "R(1000,2000,3000,6000) = 3,000",
        "R(1,2,3,7) = 3,25",
        "A = (2,4,6) and B = (1,2,3), so A x B = (2,8,18).",
        r"$\Re[(2,4,14)] = 6$",
        r"$R\{(2,4,14)\} = 6$",
        "Rs.(1,2,3) + Rs.(1,1,1) = Rs.(2,3,4)/-",
        r"A<sub>1</sub> = \[1,2,3\], so 2 \* A<sub>1</sub> &oplus; (1,1,1) = (3,5,7)",
        r"\lefteqn{(1,2,3) + (1,1,1)} \\ &\stackrel{(2)}{=} \textcolor{red}{(2,3,4)}",
        r"(1,2,3) + (1,1,1) ={} & \underbrace{(2,3,4)}_{Z}",
        "Z = 3(1,2,3)\n+ (1,1,2)\n\n12\nA Journal, Vol. 3, 2019\n\n= (4,7,11)",
    ],
)
def test_a_right_statement_is_confirmed(findings, text):
    assert verdicts(findings(text)) == ["exact"]


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("(1,2,3) + (4,5,6) = (5,7,10)", "(5,7,10)"),
        ("(1,2,3) + (4,5,6) = (6,8,11)", "(6,8,11)"),
        ("(1,2,3) - (4,5,6) = (5,-3,-1)", "(5,-3,-1)"),
        ("(1.5,2,2.5) + (1.25,2,3) = (2.75,4,5.6)", "(2.75,4,5.6)"),
        ("(1.3,2.1,2.7) + (1.2,2,3) = (2.5,4.1,5.9)", "(2.5,4.1,5.9)"),
        ("(1,2,3) * (4,5,6) = (4,10,19)", "(4,10,19)"),
        ("(1,2,3) * (1,1,2) = (1,2,6), (1,2,3) * (4,5,6) = (5,11,19)", "(5,11,19)"),
        ("Let A = (1,2,3) and B = (4,5,6).\nThen A + B = (5,8,9).", "(5,8,9)"),
        ("2(1,2,3) + 3(1,1,2)\n= (2,4,7) + (3,3,6)\n= (5,7,13)", "(2,4,7)"),
        ("2(1,2,3) + 3(1,1,2) = (2,4,7) + (3,3,6) = (5,7,12)", "(2,4,7)"),
        ("(1,2,3) + (1,1,1) = (2,3,5). Then 2(2,3,5) = (4,6,10).", "(2,3,5)"),
        ("By Yager's index, R(1,2,3,6) = 4.5.", "4.5"),
        ("R(1,2,3,10) = 4 and R(2,4,6,12) = 7.5.", "7.5"),
        ("R(1,2,3,6) = (1+2+3+6)/4 = 4.5", "4.5"),
        ("R(A) = (a+b+c+d)/4. So R(1,2,3,6) = 4.5.", "4.5"),
        ("(1,2,3;.5)+(1,2,3;.2) = (2,4,6;.2), (1,2,4;.6)+(1,2,3;.3) = (2,4,7;.5)", "(2,4,7; .5)"),
        ("R(1,2,3,6) = 3\nR(-9,-4,-2,-1) = -4\nR(1,3,5,7) = 4.5", "4.5"),
        ("(1,2,3) + (4,5,6) = (5,9,7)", "(5,9,7)"),
        ("2 & $(3,4,7) + (1,1,2) = (5,6,10)$", "(5,6,10)"),
        ("(1,2,3;.5) + (1,2,3;.5) = (2,4,6;.8)", "(2,4,6; .8)"),
        ("(1,2,3) + (1,1,1) = (2,3,4). The cost is (5,3,8).", "(5,3,8)"),
        (r"Let $\tilde{A} = (5,3,7)$.", "(5,3,7)"),
        ("Let A = (5,3,7) be a triangular fuzzy number.", "(5,3,7)"),
        ("The cost is (1,5,3,7;0.5).", "(1,5,3,7;0.5)"),
        ("S1 (1,2,3) (2,4,5) (3,4,9)\nS2 (4,5,6) (7,6,8) (0,1,2)", "(7,6,8)"),
    ],
)
def test_a_slip_is_the_only_error(findings, text, printed):
    assert [finding.printed for finding in findings(text) if finding.verdict == "wrong"] == [
        printed
    ]


@pytest.mark.parametrize(
    "text",
    [
        # Not fuzzy numbers.
        "Fuzzy numbers [9, 3, 5] and triangular fuzzy numbers (9, 3, 5) are much studied.",
        "The fuzzy solution is (x1,x2,x3) = (4,0,2), or x = (3,1,2).",
        "The fuzzy weight vector is W = (3,1,2), for triangular numbers.",
        "The neutrosophic fuzzy number <0.7,0.2,0.1> and Ã = (0.9,0.1,0.3).",
        "With a mode and two spreads, the fuzzy number Ã = (5,1,2).",
        "Ã = (5,1,2), Ẽ = (7,2,2) and Ũ = (9,3,1).",
        "Take the fuzzy number Ã = (5,1,2).",
        "The triangular fuzzy number (1,2,3,0.5) has a height.",
        "f(1,2,3) = 14, max(1,2,3) = 3, (2,3) = 7 and (1,2,3)·(4,5,6) = 32.",
        "The intuitionistic (2,4,5;1,4,6) + (1,2,3;0,2,4) = (3,6,8;1,6,10).",
        "{1,2,3} + {1,2} = {2,3,4,5}",
        # Not the whole of a statement.
        "(1,2,3)x1 + (2,3,4)x2 = (5,6,9)",
        "(1,2,3) x 1 + (2,3,4) x 2 = (15,26,39)",
        "C + (1,2,3) + (2,3,4) = (4,7,10)",
        "x1 = (1,2,3). Now (1,2,3) x1 = (2,8,15).",
        "A = (1,2,3).\nExample 2\nA + (1,1,1) = (2,3,9)",
        "A = (1,2,3). Now take A as (1,2,4). Then A + (1,1,1) = (2,3,5).",
        "Total = cost - (2,3,4) + (1,1,2) = (99,120,130)",
        r"(1,2,3) + (1,1,1) = (2,3,4) \\ -(1,2,3) = (-3,-2,-1)",
        "(1,2,3) + (4,5,6)/2 = (2.5,3.5,4.5)",
        "2(1,2,3) + (0,0,1) = (2,4,8)",
        "(5,7,9) - (1,2,3) + (1,1,1) = (1,4,7)",
        "Twice (1,2,3) + (1,1,1) = (3,5,7).",
        "min{(1,2,3), (2,3,4)} + (1,1,1) = (2,3,4)",
        r"$\sum_{i=1}^3 (1,2,3) + (1,1,1) = (4,7,10)$",
        "|(1,2,3) - (4,5,6)| = (1,3,5)",
        "2[(1,2,3) + (4,5,6) = (10,14,18)",
        "(1,2,4)-1 = (0.25,0.5,1)",
        "(1,2,3)2 + (1,1,1) = (2,5,10)",
        "1\n2 (2,4,6) + (1,1,1) = (2,3,4)",
        "12 (1,2,3) + (4,5,6) = (5,7,9)",
        "(1,2,3) + (1,1,1) = (2,3,4) (2,2,2) + (1,1,1) = (3,3,3)",
        "We get:\n- (1,2,3) + (4,5,6) = (1,3,5)",
        "(1,1,1) + (2,2,2)\nPage 3 of 9\n+ (1,2,3) + (4,5,6) = (8,10,12)",
        "(1,2,3) + (1,1,1) = (1,1,1) + (1,2,3) = (2,3,4)",
        "2(1,2,3) + 3(1,1,2) = (3,3,6) + (2,4,6) = (5,7,12)",
        "By Yager's index, R(1,2,3,4) = 5\n2",
        "By Yager's index, R(1000,1200,1300,1500) = 1,250.",
        "By Yager's index, R(10,20,30,42) = 2 A.",
        # Another meaning of the equals sign, or a rule of the paper's own.
        "(1,2,3) - (1,2,3) = (0,0,0)",
        "By Yager's index, (-2,0,9) ≈ 0.",
        "(1,2,3) = (2,3,4)",
        "2.57(-1,0,1) = (α,2,3)",
        "3(1,2,2.5) = (3,6,75)",
        "(1,2,3/0) + (1,2,1e999999) = (2,4,6)",
        "(1,2,3,6;.5) + (1,2,3,6;.5) = (2,4,6,12) = 6",
        "3 × (0.33,0.50,1.00) = (1.00,1.50,3.00)",
        "(30,40,50) ⊗ (0.04,0.05,0.07) = (1.2,2.0,3.4)",
        "By Yager's index, R(0.33,0.67,1.33,2.67) = 1.254",
        "(5,10,15) - (3,6,9) = (0,4,12)",
        "(1,2,3) + (3,5,7) = (5,7,9)",
        "(1,2,3) * (4,5,6) = (3,10,17)",
        "(3,4,5) - (1,3,3) = (1,2,2)",
        "(1,2,3;.5) + (1,2,3;.2) = (2,4,6;.6)",
        "With a new multiplication, (1,2,3) * (4,5,6) = (4,10,16).",
        "(5,1,2)_LR * (3,1,1)_LR = (15,8,11)_LR",
        "R(1,2,3,6) = 1.1",
        "Unlike Yager, we propose a ranking by which R(1,2,3,6) = 1.1.",
        "After Yager: R(1,2,3,6) = 1.1, R(2,3,5,9) = 1.7 and R(0,1,2,7) = 0.8.",
        "R(A) = a + 3b + c\n5\nSo R(1,2,8) = 3.0 and no more.",
        "R(A) = 2a + 5b + 2c\n9\nSo R(1,2,8) = 3.11.",
        "R(1,2,3,10) = 4, but Mag(1,2,3,10) = 1.3.",
        "We rank by Yager's index. Ship Min(10,20,30) = 10 units.",
        "We rank by Yager's index. The mode is M(1,3,3,10) = 3.",
        "The OR gate gives (0.1,0.2,0.3) ⊕ (0.1,0.2,0.4) = (0.19,0.36,0.58).",
        "(1,2,3) + (1,1,1) = (2,3,4). The demand (20,10,30) of the three shops is crisp.",
        # Not asserted.
        "It is false that (1,2,3) + (1,1,1) = (2,3,5).",
        "So (1,2,3) + (1,1,1) = (2,3,5) does not hold.",
    ],
)
def test_no_false_accusation(findings, text):
    assert "wrong" not in verdicts(findings(text))


def test_slips_in_sums_do_not_excuse_each_other(findings):
    text = "\n".join(f"({n},5,6) + (1,1,1) = ({n + 1},6,8)" for n in range(4))
    assert verdicts(findings(text)) == ["wrong"] * 4


@pytest.mark.parametrize("text", ["The fuzzy number (3,1,2) is", "The fuzzy supply (8,6,7) is"])
def test_a_tuple_out_of_order_is_listed_even_if_its_kind_is_unknown(findings, text):
    assert verdicts(findings(text)) == ["undecided"]


@pytest.mark.parametrize("text", ["B = (4,1,6,7)", "The supply (8,6,9) is", "(3,1,2) + (1,1,1)"])
def test_a_vector_that_claims_nothing_is_not_listed(findings, text):
    assert verdicts(findings(text)) == []


def test_macros_are_written_out_and_lines_keep_their_numbers(findings):
    source = r"""\newcommand{\fz}[1]{\tilde{#1}} \def\plus{\oplus}
\newcommand\tri[3][0]{%
  \left(#1,#2,#3\right)}
\DeclareMathOperator{\Mag}{Mag} % \def\plus{-}
$\fz A = \tri[1]{2}
{10}$
$\fz{A} \plus\fz{A} = \tri[2]{4}{21}$,
\renewcommand{\plus}{-} $\tri12 \plus \tri12 = (-2,0,2)$ and $\Mag(0,0,0,12) = 1$."""
    found = [(finding.where, str(finding.verdict)) for finding in findings(source, latex=True)]
    assert found == [("line 7", "wrong"), ("line 8", "exact"), ("line 8", "exact")]


def test_macros_that_multiply_without_end_are_refused(findings):
    with pytest.raises(LimitError, match="macro"):
        findings(r"\def\a#1{\a{" + "#1" * 50 + r"}}\a{x}", latex=True)
    assert verdicts(findings(r"\def\a{\a}\a. $2(1,2,3) = (2,4,6)$", latex=True)) == ["exact"]


def test_a_pdf_without_minus_signs_is_not_accused_of_them(findings):
    text = "The fuzzy number (3,1,2) and (1,2,3) + (1,1,1) = (0,3,4)"
    assert verdicts(findings(text)) == ["wrong", "wrong"]
    assert verdicts(findings(text, page_starts=(1,))) == ["undecided", "undecided"]


def test_a_result_that_is_no_fuzzy_number_is_pointed_out(findings):
    (finding,) = findings("(3,4,5) - (1,3,3) = (2,1,2). The fuzzy cost (2,1,2) is least.")
    assert "no fuzzy number" in finding.remarks[-1]


def test_a_rank_that_fits_only_a_stray_ranking_is_undecided(findings):
    assert verdicts(findings("R(1,2,3,10) = 4 and R(2,4,6,8) = 4")) == ["exact", "undecided"]
    found = findings("R(1,2,7) = 3, R(2,3,8) = 4, R(0,1,6) = 3 and R(0,1,10) = 4.")
    assert verdicts(found) == ["exact", "exact", "undecided", "wrong"]


def test_a_rank_is_taken_for_the_last_result_only_if_it_fits(findings):
    total = "2(1,2,3,6) = (2,4,6,12)\nThe rank is R(Z) = "
    assert verdicts(findings(total + "6")) == ["exact", "exact"]
    assert verdicts(findings(total + "9")) == ["exact"]


def test_the_rank_of_a_cell_is_looked_up_in_the_table(findings):
    table = "D1 D2 Supply\nS1 (1,2,3,6) (2,3,4,11) 5\nS2 (0,1,2,5) (1,1,2,4) 6\nDemand 4 7\n"
    found = findings(table + "\nSo R(c_{12}) = 5, R(c_{21}) = 2 and R(c_{22}) = 7.")
    assert [finding.statement for finding in found] == ["rank((2,3,4,11))", "rank((0,1,2,5))"]
