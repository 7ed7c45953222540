"""The checks that a formula in alpha is finite, real and continuous on its stretch of levels."""

import sympy
from sympy.calculus.util import continuous_domain

from exactfuzzy import limits
from exactfuzzy.errors import InputError, UndecidedError
from exactfuzzy.numbers.piecewise.domains import RATIONAL, Domain, Symbolic
from exactfuzzy.numbers.piecewise.rational_function import formula_from_sympy, parts
from exactfuzzy.numbers.piecewise.side import enforce_degree
from exactfuzzy.numbers.piecewise.zeros import sign_between
from exactfuzzy.numbers.reals.assumptions import follows
from exactfuzzy.numbers.reals.effort import attempt
from exactfuzzy.numbers.reals.factoring import factor
from exactfuzzy.numbers.reals.scalars import Expr, alpha

#: The functions that are known to be real and continuous on the whole line.
CONTINUOUS = (
    *(sympy.exp, sympy.sin, sympy.cos, sympy.atan, sympy.sinh, sympy.cosh, sympy.tanh),
    *(sympy.asinh, sympy.erf, sympy.Abs, sympy.Min, sympy.Max),
)


def enforce_powers(expression: Expr) -> None:
    """Refuse a formula with a power or a root of alpha that is over the limits."""
    for power in expression.atoms(sympy.Pow):
        if power.base.has(alpha) and power.exp.is_Rational:
            enforce_degree(int(abs(power.exp)))
            limits.enforce("the denominator of an exponent", power.exp.q, limits.EXPONENT)


def check_continuous(expression: Expr, start: Expr, end: Expr) -> None:
    """Refuse a formula in alpha that is not finite, real and continuous from `start` to `end`."""
    enforce_powers(expression)
    if expression.free_symbols != {alpha} or expression.is_polynomial(alpha):
        return
    if not (start.is_number and end.is_number):
        start, end = sympy.S.Zero, sympy.S.One
    stretch = sympy.Interval(start, end)
    fine: bool | None
    if (rational := formula_from_sympy(expression)) is not None:
        bottom = RATIONAL.to_sympy(parts(rational)[1])
        poles = sympy.Poly(bottom, alpha).real_roots()
        fine = not any(stretch.contains(pole) for pole in poles)
    else:
        try:
            fine = attempt(lambda: _is_continuous(expression, stretch))
        except NotImplementedError:
            fine = None
        if fine is None:
            raise UndecidedError(f"cannot show that {expression} is continuous")
    if not fine:
        raise InputError(
            f"{expression} is not finite, real and continuous for alpha from {start} to {end}"
        )


def _is_continuous(expression: Expr, stretch: Expr) -> bool:
    nodes = (node for node in sympy.postorder_traversal(expression) if node.has(alpha))
    if all(_keeps_continuity(node, stretch.start, stretch.end) for node in nodes):
        return True
    return bool(continuous_domain(expression, alpha, stretch) == stretch)


def _keeps_continuity(node: Expr, start: Expr, end: Expr) -> bool:
    """Whether an operation is shown to be real and continuous, given that its operands are."""
    if node.is_Atom or isinstance(node, (sympy.Add, sympy.Mul, *CONTINUOUS)):
        return True
    inner = node.args[0]
    if node.is_Pow and node.exp.is_Rational and node.exp > 0:
        signs = [(end, 1)] if node.exp.is_Integer else Symbolic().signs(inner, start, end)
        return signs is not None and all(sign >= 0 for _, sign in signs)
    if isinstance(node, sympy.tan):
        return sign_between(sympy.cos(inner), start, end) is not None
    sign = sign_between(inner, start, end) if node.is_Pow or isinstance(node, sympy.log) else None
    return sign == 1 or (sign == -1 and node.is_Pow and node.exp.is_Integer)


def check_continuous_with_symbols(domain: Domain, start: Expr, end: Expr, formula: Expr) -> None:
    """Refuse a formula that some allowed value of its symbols may give a pole or a gap."""
    if formula.free_symbols <= {alpha}:
        return

    def keeps(value: Expr, sense: int, strict: bool) -> bool:
        signs = domain.signs(sense * value, start, end)
        if signs is None or any(sign < 0 for _, sign in signs):
            return False
        ends = (sense * domain.at(value, level) for level in (start, end))
        return not strict or all(follows(domain.facts, at, True) for at in ends)

    def avoids_zero(value: Expr) -> bool:
        bases = (power.as_base_exp()[0] for power in sympy.Mul.make_args(factor(value)))
        return all(keeps(b, 1, True) or keeps(b, -1, True) for b in bases if b.has(alpha))

    for node in formula.atoms(sympy.Pow, sympy.Function):
        inner = node.args[0]
        if not inner.has(alpha) or isinstance(node, CONTINUOUS):
            continue
        if node.is_Pow:
            fine = node.exp.is_integer or keeps(inner, 1, False)
            fine = fine and (node.exp.is_positive or avoids_zero(inner))
        else:
            fine = isinstance(node, sympy.log) and keeps(inner, 1, False) and avoids_zero(inner)
        if not fine:
            raise UndecidedError(
                f"cannot show that {node} is finite and real for alpha from {start} to {end}; "
                "assume more of its symbols"
            )
