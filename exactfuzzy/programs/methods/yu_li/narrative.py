"""The paper's steps, told from the model that was built."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from exactfuzzy.derivation import Derivation, Detail, Math, Name, Term, joined
from exactfuzzy.programs.expressions import Constraint, Variable
from exactfuzzy.programs.methods.yu_li import propositions
from exactfuzzy.programs.methods.yu_li.model import GoalModel, UnknownBlock
from exactfuzzy.programs.methods.yu_li.unknowns import SplitExpression, Unknown
from exactfuzzy.programs.program import show_program
from exactfuzzy.programs.solution import Realised
from exactfuzzy.programs.typesetting import SIGNS, constraint_math, expression_math

# With more unknowns than this, only the first few are written out below full detail.
_WRITTEN_OUT = 16
# Enough to show the pattern that the others follow.
_EXAMPLES = 3


def show_steps(model: GoalModel, steps: Derivation) -> None:
    """Record Steps 1 to 4."""
    blocks = [
        (block, Detail.MAIN if k < _EXAMPLES or len(model.blocks) <= _WRITTEN_OUT else Detail.FULL)
        for k, block in enumerate(model.blocks.values())
    ]
    _step_1(blocks, steps.section("Step 1: the membership functions"))
    _step_2(blocks, steps.section("Step 2: the absolute terms made linear"))
    _step_3(model, steps.section("Step 3: the goal model"))
    _step_4(model, blocks, steps.section("Step 4: the products made linear"))
    show_program(model.program, steps.section("The whole model", Detail.FULL))


def _mu(block: UnknownBlock) -> Math:
    return Math(Name("μ"), "(", block.unknown.symbol, ")")


def _on_one_line(rows: list[Constraint]) -> Math:
    return joined(",", map(constraint_math, rows))


def _step_1(blocks: list[tuple[UnknownBlock, Detail]], steps: Derivation) -> None:
    steps.say(
        "Each fuzzy coefficient becomes a variable. By Proposition 1 its membership is a linear "
        "function with one absolute term."
    )
    if len(blocks) > _WRITTEN_OUT:
        steps.say(f"There are {len(blocks):,} of them, all treated like the first three.")
    for block, detail in blocks:
        unknown = block.unknown
        formula = expression_math(block.membership)
        if unknown.two_sided:
            formula = absolute_form(unknown, block.value)
        given = Math(replace(unknown.symbol, tilde=True), "=", unknown.number)
        steps.equation(_mu(block), formula, remark=given, detail=detail)
    if not all(block.unknown.two_sided for block, _ in blocks):
        steps.say("A triangle with an upright side needs no such term: its peak is a bound.")


def absolute_form(unknown: Unknown, value: Variable) -> Math:
    """The membership of `value` as Proposition 1 writes it."""
    rising, falling = propositions.slopes(*unknown.corners)
    rise, excess = (expression_math(value.term - end).parts for end in (unknown.low, unknown.mode))
    return Math(
        *_times(rising, *rise),
        "-",
        *_times((rising - falling) / 2, "|", *excess, "|", "+", *excess),
    )


def _times(factor: Fraction, *parts: Term) -> list[Term]:
    return [*([] if factor == 1 else [factor]), "(", *parts, ")"]


def _step_2(blocks: list[tuple[UnknownBlock, Detail]], steps: Derivation) -> None:
    steps.say(
        "By Proposition 2 each absolute term gives way to a variable ",
        Math(Name("d"), "≥", 0),
        ", which is as small as it can be wherever the membership is maximised.",
    )
    for block, detail in blocks:
        if block.linking:
            formula = expression_math(block.membership)
            steps.equation(_mu(block), formula, remark=_on_one_line(block.linking), detail=detail)


def _step_3(model: GoalModel, steps: Derivation) -> None:
    over, under, variant = Name("δ", sup="+"), Name("δ", sup="−"), model.variant
    w_over, w_under = Name("w", sup="+"), Name("w", sup="−")
    steps.say(
        "By Proposition 3 each membership has the goal ",
        Math(Name("μ"), "-", over, "+", under, "=", 1),
        ". The penalty is the sum of ",
        Math(w_over, over, "+", w_under, under),
        " times a trade-off weight, where ", w_over, " and ", w_under,
        " are the inverses of the sizes of the two slopes.",
    )  # fmt: skip
    steps.table(
        ["coefficient", "name", "fuzzy number", w_over, w_under, "trade-off weight"],
        [
            [u.symbol, u.name, u.number, *propositions.deviation_weights(*u.corners), u.weight]
            for u in model.split.unknowns
        ],
        detail=Detail.MAIN if len(model.blocks) <= _WRITTEN_OUT else Detail.FULL,
    )
    sign = "-" if variant.maximize or variant.as_printed else "+"
    steps.say("Maximise" if variant.maximize else "Minimise")
    steps.equation(Math(*_with_products(model.split.objective), sign, "penalty"))
    steps.say("subject to the goals and")
    for name, (left, right) in model.split.rows.items():
        relation = SIGNS[model.split.program.constraints[name].relation]
        steps.equation(Math(*_with_products(left), relation, *_with_products(right)), remark=name)
    if variant.confined:
        steps.say("Each coefficient is confined to its support, which the paper does not state.")
    else:
        steps.say("The coefficients are non-negative, and may leave their supports.")
    if not variant.maximize:
        printed = "The penalty is subtracted, as in the paper's (6.16), so it acts as a reward."
        repaired = "The penalty is added; the paper's (6.16) subtracts it."
        steps.say(printed if variant.as_printed else repaired)


def _with_products(side: SplitExpression) -> list[Term]:
    parts: list[Term] = []
    for unknown in side.unknowns:
        parts += ["+"] if parts else []
        parts += [unknown.symbol, *([unknown.factor.symbol] if unknown.factor else [])]
    rest = side.crisp
    if rest.numbers or not parts:
        written = expression_math(rest).parts
        parts += ["+"] if parts and written[0] != "-" else []
        parts += written
    return parts


def _step_4(model: GoalModel, blocks: list[tuple[UnknownBlock, Detail]], steps: Derivation) -> None:
    variant = model.variant
    products = [(block, detail) for block, detail in blocks if block.product]
    if not products:
        steps.say("No variable has a fuzzy coefficient, so there are no products.")
        return
    opening = (
        "A variable ",
        Name("y"),
        " stands for each product of a coefficient and a 0-1 variable",
    )
    if variant.as_printed:
        number, side = ("4", "above") if variant.maximize else ("5", "below")
        steps.say(
            *opening,
            f". Proposition {number} bounds it from {side} only, here with ",
            Math(Name("M"), "=", variant.big),
            ", the greatest end of a support.",
        )
    else:
        steps.say(
            *opening,
            ". Propositions 4 and 5 together bound it on both sides, so that it equals the product "
            "in the constraints too. Each ", Name("M"), " is an end of the coefficient's range.",
        )  # fmt: skip
    for block, detail in products:
        for k in range(0, len(block.product), 2):
            steps.equation(_on_one_line(block.product[k : k + 2]), detail=detail)


def show_check(
    model: GoalModel,
    coefficients: Mapping[str, Realised],
    sides: Mapping[str, tuple[Fraction, Fraction]],
    violated: tuple[str, ...],
    steps: Derivation,
) -> None:
    """Record the realised coefficients, and each original constraint at them."""
    if coefficients:
        steps.say("Of the coefficients that are equally good, these have the most membership.")
        steps.table(
            ["coefficient", "fuzzy number", "value", "membership"],
            [[u.symbol, *coefficients[u.name]] for u in model.split.unknowns],
            detail=Detail.MAIN if len(coefficients) <= _WRITTEN_OUT else Detail.FULL,
        )
    if sides:
        rows = model.split.program.constraints
        steps.table(
            ["constraint", "left side", "right side", "holds"],
            [
                [name, a, Math(SIGNS[rows[name].relation], b), "no" if name in violated else "yes"]
                for name, (a, b) in sides.items()
            ],
            caption="The original constraints, with the true products",
        )


def show_objective(model: GoalModel, values: Mapping[str, Fraction], steps: Derivation) -> None:
    """Record the two parts of the goal model's objective."""
    steps.say(
        "With these coefficients the original objective is ",
        model.split.objective.at(values),
        ", and the penalty is ",
        model.penalty.at(values),
        ".",
    )
