"""Steps 2 to 4: from the unknowns to a linear mixed 0-1 model."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

from exactfuzzy.derivation import Name
from exactfuzzy.errors import InputError
from exactfuzzy.programs.expressions import ONE, ZERO, Constraint, Expression, Variable, total
from exactfuzzy.programs.methods.yu_li import propositions
from exactfuzzy.programs.methods.yu_li.unknowns import SplitExpression, SplitProgram, Unknown
from exactfuzzy.programs.program import Program


@dataclass(frozen=True, slots=True)
class ModelVariant:
    """Which model to build. `confined` keeps each coefficient within its support.

    The repaired model linearises a product on both sides, and always counts the penalty against
    the objective. Where a coefficient has no upper bound, `big` is the paper's M.
    """

    as_printed: bool
    confined: bool
    maximize: bool
    big: Fraction


@dataclass(frozen=True, slots=True)
class UnknownBlock:
    """The variables and constraints that stand for one unknown."""

    unknown: Unknown
    value: Variable
    membership: Expression
    linking: list[Constraint]
    goal: Constraint
    penalty: Expression
    term: Expression
    product: list[Constraint]


@dataclass(frozen=True, slots=True)
class GoalModel:
    """The finished model, and the parts that its derivation shows."""

    split: SplitProgram
    variant: ModelVariant
    blocks: dict[str, UnknownBlock]
    penalty: Expression
    program: Program


def goal_model(split: SplitProgram, *, as_printed: bool, confined: bool) -> GoalModel:
    """Build the paper's Model (2), with its products linearised."""
    program, unknowns = split.program, split.unknowns
    big = max((unknown.high for unknown in unknowns), default=ZERO)
    variant = ModelVariant(as_printed, confined, program.maximize, big)
    blocks = {unknown.name: _block(unknown, variant) for unknown in unknowns}

    def linear(side: SplitExpression) -> Expression:
        return total([*(blocks[unknown.name].term for unknown in side.unknowns), side.crisp])

    rows = {
        name: Constraint(linear(left), program.constraints[name].relation, linear(right))
        for name, (left, right) in split.rows.items()
    }
    for name, block in blocks.items():
        rows |= {f"peak.{name}": row for row in block.linking}
        rows[f"goal.{name}"] = block.goal
        rows |= {f"product{k}.{name}": row for k, row in enumerate(block.product, 1)}
    penalty = total(block.penalty for block in blocks.values())
    # The paper's (6.16) subtracts the penalty when minimising too.
    subtracted = program.maximize or as_printed
    objective = linear(split.objective) + (-penalty if subtracted else penalty)
    return GoalModel(split, variant, blocks, penalty, program.alike(objective, rows))


def _block(unknown: Unknown, variant: ModelVariant) -> UnknownBlock:
    value = Variable(unknown.name, *_range(unknown, variant), False, unknown.symbol)
    # These bounds cut off no optimum, and let branch and bound prove a case from rounded duals.
    tight = variant.confined and not variant.as_printed
    reach = unknown.mode - unknown.low if tight else None
    membership, linking = _membership(
        unknown, value.term, _auxiliary(unknown, "d", Name("d"), reach)
    )
    over = _auxiliary(unknown, "over", Name("δ", sup="+"), ONE if tight else None)
    under = _auxiliary(unknown, "under", Name("δ", sup="−"), ONE if tight else None)
    over_weight, under_weight = propositions.deviation_weights(*unknown.corners)
    penalty = unknown.weight * (over_weight * over + under_weight * under)
    term, product = _product(unknown, value.term, variant)
    goal = membership - over + under == 1
    return UnknownBlock(unknown, value, membership, linking, goal, penalty, term, product)


def _range(unknown: Unknown, variant: ModelVariant) -> tuple[Fraction, Fraction | None]:
    low, mode, high = unknown.corners
    if low < 0 and (variant.as_printed or not variant.confined):
        raise InputError(
            f"the paper takes coefficients to be non-negative, and {unknown.name} is "
            f"{unknown.number}; the repaired, confined model allows any sign"
        )
    if variant.confined:
        return low, high
    ceiling = variant.big if unknown.factor and not variant.as_printed else None
    # An upright side is a wall even so: past it the membership falls at an infinite rate.
    return mode if low == mode else ZERO, mode if high == mode else ceiling


def _auxiliary(
    unknown: Unknown, role: str, letter: Name, upper: Fraction | None, lower: Fraction = ZERO
) -> Expression:
    base, sub = unknown.symbol.base, unknown.symbol.sub
    symbol = Name(letter.base, sub if base == "c" else f"{base},{sub}", letter.sup)
    return Variable(f"{role}.{unknown.name}", lower, upper, False, symbol).term


def _membership(
    unknown: Unknown, c: Expression, d: Expression
) -> tuple[Expression, list[Constraint]]:
    low, mode, high = unknown.corners
    if unknown.two_sided:
        membership, (link, _d_is_non_negative) = propositions.linearised_membership(
            c, d, low, mode, high
        )
        return membership, [link]
    foot = low if mode == high else high
    return (c - foot) / (mode - foot), []


def _product(
    unknown: Unknown, c: Expression, variant: ModelVariant
) -> tuple[Expression, list[Constraint]]:
    """What stands for the unknown times its variable, and the constraints that tie it to them."""
    if unknown.factor is None:
        return c, []
    x = unknown.factor.term
    if variant.as_printed:
        y = _auxiliary(unknown, "y", Name("y"), None)
        if variant.maximize:
            return y, propositions.product_upper_bounds(y, c, x, variant.big)
        return y, propositions.product_lower_bounds(y, c, x, variant.big)
    low, high = _range(unknown, variant)
    assert high is not None
    y = _auxiliary(unknown, "y", Name("y"), max(high, ZERO), min(low, ZERO))
    return y, propositions.exact_product_bounds(y, c, x, low, high)
