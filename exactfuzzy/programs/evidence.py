"""The certificate of a crisp program's outcome, told so that a reader can check it by hand."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import ceil

from exactfuzzy.derivation import Derivation, Detail, Math, Name, Term, joined
from exactfuzzy.linear import Branch, Leaf, Outcome, common_divisor
from exactfuzzy.programs.expressions import ZERO, Expression
from exactfuzzy.programs.program import Program
from exactfuzzy.programs.typesetting import SIGNS, expression_math

# Beyond this many lines a table is no longer for reading; the certificate file has them all.
_READABLE = 40
# A bound with a long denominator is rounded outwards to two decimals, to be readable and true.
_HUNDREDTHS = 100


def show_evidence(program: Program, outcome: Outcome, steps: Derivation) -> None:
    """Record why the outcome is what it is."""
    if row := outcome.indivisible:
        steps.say(
            f"At integer points the terms of {row.name} add up to a multiple of ",
            common_divisor(row.terms.values()), ", and its right side, ", row.rhs, ", is none.",
        )  # fmt: skip
    elif outcome.ray is not None:
        _show_ray(program, outcome, steps)
    elif len(outcome.tree) > 1 or (outcome.tree and any(v.integer for v in program.variables)):
        _show_tree(program, outcome, steps)
    if leaf := outcome.only_leaf:
        if leaf.bound is None:
            _show_farkas(program, outcome, leaf, steps)
        elif leaf.bound == outcome.objective:
            _show_duals(program, outcome, leaf, steps)


def _sum_math(program: Program, values: Sequence[Fraction], constant: Fraction = ZERO) -> Math:
    terms = {v: value for v, value in zip(program.variables, values, strict=True) if value}
    return expression_math(Expression(terms, constant))


def _combination(outcome: Outcome, leaf: Leaf) -> tuple[list[Fraction], Fraction]:
    """The two sides of the sum of the rows times their multipliers."""
    left, right = [ZERO] * len(outcome.model.columns), ZERO
    for i, y in leaf.multipliers.items():
        row = outcome.model.rows[i]
        right += y * row.rhs
        for j, entry in row.terms.items():
            left[j] += y * entry
    return left, right


def _show_multipliers(outcome: Outcome, leaf: Leaf, steps: Derivation) -> None:
    used = [(outcome.model.rows[i], y) for i, y in sorted(leaf.multipliers.items())]
    if used:
        steps.table(
            ["constraint", "right side", "multiplier"],
            [[row.name, Math(SIGNS[row.relation], row.rhs), y] for row, y in used],
            caption="Multipliers, with the variables on the left; those not listed are 0",
            detail=Detail.MAIN if len(used) <= _READABLE else Detail.FULL,
        )


def _show_duals(program: Program, outcome: Outcome, leaf: Leaf, steps: Derivation) -> None:
    model, sign = outcome.model, "≤" if program.maximize else "≥"
    left, right = _combination(outcome, leaf)
    reduced = [model.objective.get(j, ZERO) - entry for j, entry in enumerate(left)]
    _show_multipliers(outcome, leaf, steps)
    steps.say(
        "Adding up the constraints times their multipliers, and using the variables' ranges, "
        "every feasible point has"
    )
    chain: list[Term] = ["objective", sign]
    if any(reduced):
        chain += [*_sum_math(program, reduced, right + model.constant).parts, sign]
    steps.equation(Math(*chain, leaf.bound))
    steps.say("The point found attains this bound, so it is optimal.")


def _show_farkas(program: Program, outcome: Outcome, leaf: Leaf, steps: Derivation) -> None:
    left, right = _combination(outcome, leaf)
    _show_multipliers(outcome, leaf, steps)
    steps.say("Adding up the constraints times their multipliers gives")
    steps.equation(Math(*_sum_math(program, left).parts, "≤", right))
    steps.say("No point within the variables' ranges satisfies this, so none is feasible.")


def _show_ray(program: Program, outcome: Outcome, steps: Derivation) -> None:
    assert outcome.x is not None and outcome.ray is not None
    model, t = outcome.model, Name("t")
    moving: list[list[Term]] = [
        [variable.symbol, start, rate]
        for variable, start, rate in zip(program.variables, outcome.x, outcome.ray, strict=True)
        if rate
    ]
    steps.say(
        "From a feasible point, these variables can move by ", t, " times their rates for every ",
        Math(t, "=", 0, ",", 1, ",", 2), " and so on, and every constraint still holds.",
    )  # fmt: skip
    steps.table(["variable", "start", "rate"], moving, caption="An unbounded ray")
    rate = model.value(outcome.ray) - model.constant
    steps.say("The objective along the ray has no bound:")
    steps.equation(
        Math("objective", "=", model.value(outcome.x), "+" if rate > 0 else "-", abs(rate), t)
    )


def _show_tree(program: Program, outcome: Outcome, steps: Derivation) -> None:
    count = (len(outcome.tree) + 1) // 2
    opening = (
        f"Branch and bound divides the integer points into {count:,} cases. In each, "
        if count > 1
        else "No branching is needed: "
    )
    if outcome.bound is None:
        claim: list[Term] = ["show that no point is feasible."]
    else:
        beyond = "above" if program.maximize else "below"
        claim = [f"show that no integer point has an objective {beyond} ", outcome.bound, "."]
    steps.say(opening, "exact multipliers of the constraints ", *claim)
    if 1 < count <= _READABLE:
        steps.table(
            ["case", "bound on the objective"],
            [[case, _readable_bound(leaf, outcome)] for case, leaf in _cases(program, outcome)],
            caption="The cases of branch and bound; long bounds are rounded outwards",
            detail=Detail.FULL,
        )


def _readable_bound(leaf: Leaf, outcome: Outcome) -> Term:
    """A leaf's bound, rounded outwards if it is long, but never past what the whole tree proves."""
    if leaf.bound is None or outcome.bound is None:
        return "infeasible"
    sense = 1 if outcome.model.maximize else -1
    most = sense * leaf.bound
    if most.denominator > _HUNDREDTHS:
        most = Fraction(ceil(most * _HUNDREDTHS), _HUNDREDTHS)
    return Math("≤" if sense > 0 else "≥", sense * min(most, sense * outcome.bound))


def _cases(program: Program, outcome: Outcome) -> Iterator[tuple[Math, Leaf]]:
    paths: list[list[Math]] = [[]]
    for node in outcome.tree:
        path = paths.pop()
        if isinstance(node, Branch):
            variable = program.variables[node.column]
            down, up = ("=", "=") if variable.kind == "binary" else ("≤", "≥")
            paths.append([*path, Math(variable.symbol, up, node.at + 1)])
            paths.append([*path, Math(variable.symbol, down, node.at)])
        else:
            yield joined(",", path), node
