"""SymPy expressions laid out as an author would: falling powers, chained bounds, named roots."""

from collections.abc import Callable, Sequence
from types import UnionType

import sympy
from sympy.core.relational import Relational
from sympy.logic.boolalg import Boolean, BooleanAtom

from exactfuzzy.numbers.piecewise.inverse import InverseSide
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.render.formula import nodes
from exactfuzzy.render.formula.atoms import (
    Style,
    as_decimal,
    digits,
    rational,
    signed_digits,
    variable,
)
from exactfuzzy.render.formula.nodes import (
    COMMA,
    GAP,
    MINUS,
    NEGATIVE,
    PLUS,
    THIN,
    Atom,
    Branches,
    Fenced,
    Indexed,
    Radical,
    Role,
    Row,
    Stacked,
    grouped,
    has,
    is_a,
    parenthesised,
    separated,
    words,
)

T = sympy.Symbol("t")
LARGE_OPERATORS = (sympy.Integral, sympy.Sum, sympy.RootSum)
RELATIONS = {"==": "=", "!=": "≠", "<": "<", "<=": "≤", ">": ">", ">=": "≥"}
CONSTANTS = {
    sympy.pi: (Atom(Role.VARIABLE, "π"),),
    sympy.E: (Atom(Role.VARIABLE, "e"),),
    sympy.I: (Atom(Role.VARIABLE, "i"),),
    sympy.oo: (Atom(Role.SYMBOL, "∞"),),
    -sympy.oo: (NEGATIVE, Atom(Role.SYMBOL, "∞")),
}
# The variables in whose powers a sum falls, in order of preference.
MAIN_VARIABLES = ("alpha", "x", "t")
# A longer sum over one bar would be too wide to break across lines.
_MOST_TERMS_OVER_A_BAR = 4


def expression(value: sympy.Basic, style: Style) -> Row:
    """Lay out a SymPy expression, evaluated or not."""
    if value.is_Rational:
        return rational(value.p, value.q, style)
    if value.is_Symbol:
        return variable(value.name)
    if value.is_Atom and value in CONSTANTS:
        return CONSTANTS[value]
    for kind, lay_out in _LAYOUTS:
        if isinstance(value, kind):
            return lay_out(value, style)
    if not value.args:
        return (words(str(value)),)
    return call(type(value).__name__, [expression(part, style) for part in value.args])


def call(name: str, arguments: list[Row]) -> Row:
    """A function applied to its arguments."""
    head = Atom(Role.VARIABLE if len(name) == 1 else Role.FUNCTION, name)
    return (head, *parenthesised(separated(arguments, COMMA)))


def _in_t(polynomial: sympy.Poly) -> Row:
    """A polynomial in one variable, which is written t."""
    return expression(polynomial.as_expr(T), Style())


def _is_evaluated(value: sympy.Add | sympy.Mul) -> bool:
    """Whether SymPy chose the order of the arguments. If not, the recorder did, and it stands."""
    return bool(value.func(*value.args).args == value.args)


def _sum(value: sympy.Add, style: Style) -> Row:
    if not _is_evaluated(value):
        return _terms(value.args, style)
    terms = _by_falling_powers(value)
    if (shared := _shared_denominator(terms, style)) == 1:
        return _terms(terms, style)
    negative = all(term.could_extract_minus_sign() for term in terms)
    top = _terms([term * (-shared if negative else shared) for term in terms], style)
    return (*(NEGATIVE,) * negative, Stacked(top, digits(shared)))


def _shared_denominator(terms: list[Expr], style: Style) -> int:
    """The denominator that a short sum stands over, as (13 - √15)/11 does; otherwise 1."""
    parts = [part for term in terms for part in sympy.Mul.make_args(term)]
    if len(terms) > _MOST_TERMS_OVER_A_BAR:
        return 1
    if any(_is_divisor(part) or part.has(*LARGE_OPERATORS) for part in parts):
        return 1
    coefficients = [term.as_coeff_Mul(rational=True)[0] for term in terms]
    shared = max(int(coefficient.q) for coefficient in coefficients)
    if any(part.is_Pow and part.exp == sympy.S.Half for part in parts):
        return 1 if any(shared % coefficient.q for coefficient in coefficients) else shared
    is_mean = all(abs(coefficient.p) == 1 for coefficient in coefficients)
    if style.decimals and as_decimal(1, shared) and not is_mean:
        return 1
    return shared if all(coefficient.q == shared for coefficient in coefficients) else 1


def _terms(terms: Sequence[Expr], style: Style) -> Row:
    row: list[nodes.Node] = []
    for term in terms:
        laid = expression(term, style)
        if not row:
            row.extend(laid)
        elif laid[0] == NEGATIVE and not term.is_Add:
            row.extend((MINUS, *laid[1:]))
        else:
            row.extend((PLUS, *(parenthesised(laid) if term.is_Add else laid)))
    return tuple(row)


def _by_falling_powers(value: sympy.Add) -> list[Expr]:
    """The terms by falling powers, but `7 - 3α` and `b - a` rather than a leading minus."""
    symbols = {symbol.name: symbol for symbol in value.free_symbols if symbol.is_Symbol}
    main = next((symbols[name] for name in MAIN_VARIABLES if name in symbols), None)

    def degree(term: Expr) -> sympy.Rational | int:
        power = term.as_powers_dict().get(main, 0)
        return power if sympy.S(power).is_Rational else 0

    terms = sorted(value.as_ordered_terms(), key=degree, reverse=True)
    signs = [term.could_extract_minus_sign() for term in terms]
    return terms[::-1] if signs == [True, False] and degree(terms[0]) <= 1 else terms


def _product(value: sympy.Mul, style: Style) -> Row:
    if _is_evaluated(value):
        coefficient, rest = value.as_coeff_Mul(rational=True)
        factors = sorted(_one_radical(rest.as_ordered_factors()), key=_factor_order)
    elif value.args[0] == -1:
        coefficient, factors = value.args[0], list(value.args[1:])
    else:
        coefficient, factors = sympy.S.One, list(value.args)
    sign = (NEGATIVE,) if coefficient < 0 else ()
    coefficient = abs(coefficient)
    above = [factor for factor in factors if not _is_divisor(factor)]
    below = [_reciprocal(factor) for factor in factors if _is_divisor(factor)]
    integrals = [factor for factor in above if isinstance(factor, LARGE_OPERATORS)]
    if integrals[1:] or any(factor.has(*LARGE_OPERATORS) for factor in below):
        integrals = []  # Set after the fraction, they would run into the others.
    above = [factor for factor in above if factor not in integrals]
    in_decimals = style.decimals and not integrals and as_decimal(coefficient.p, coefficient.q)
    if in_decimals and not (coefficient.p == 1 and any(factor.is_Add for factor in above)):
        above[:0] = [coefficient] * (coefficient != 1)
    else:
        above[:0] = [sympy.Integer(coefficient.p)] * (coefficient.p != 1)
        below[:0] = [sympy.Integer(coefficient.q)] * (coefficient.q != 1)
    if below:
        front: Row = (Stacked(_fraction_part(above, style), _fraction_part(below, style)),)
    else:
        front = _factors(above, style)
    return (*sign, *front, *(node for part in integrals for node in expression(part, style)))


def _one_radical(factors: list[Expr]) -> list[Expr]:
    """SymPy writes √(2x) as √2 √x. A positive integer may go back under the other root."""
    roots = [factor for factor in factors if factor.is_Pow and factor.exp == sympy.S.Half]
    if len(roots) != 2 or not (roots[0].base.is_Integer and roots[0].base > 0):
        return factors
    joint = sympy.Pow(roots[0].base * roots[1].base, sympy.S.Half, evaluate=False)
    return [*(factor for factor in factors if factor not in roots), joint]


def _factor_order(factor: Expr) -> int:
    """Numbers, letters, brackets, the variable of a polynomial, and last functions."""
    base = factor.as_base_exp()[0]
    if base.is_Symbol:
        return 3 if base.name == "alpha" else 1
    return 4 if base.is_Function else 2 if base.is_Add else 0


def _is_divisor(factor: Expr) -> bool:
    return bool(factor.is_Pow and factor.exp.is_Rational and factor.exp < 0)


def _reciprocal(factor: sympy.Pow) -> Expr:
    return factor.base if factor.exp == -1 else sympy.Pow(factor.base, -factor.exp, evaluate=False)


def _fraction_part(factors: list[Expr], style: Style) -> Row:
    """A numerator or denominator, which needs no brackets of its own."""
    if len(factors) == 1:
        return expression(factors[0], style)
    return _factors(factors, style) or digits(1)


def _factors(factors: list[Expr], style: Style) -> Row:
    row: list[nodes.Node] = []
    for factor in factors:
        laid = expression(factor, style)
        if isinstance(factor, LARGE_OPERATORS):
            laid = parenthesised(laid)
        elif row or factor.is_Add:
            laid = grouped(laid)
        row.extend(beside(tuple(row[-1:]), laid))
    return tuple(row)


def beside(left: Row, right: Row) -> Row:
    """`right`, with a dot in front if it would otherwise run into the factor on its left."""
    first = right[0].base[0] if isinstance(right[0], Indexed) and right[0].base else right[0]
    runs_in = left and (is_a(first, Role.NUMBER) or isinstance(first, Stacked))
    return (nodes.DOT, *right) if runs_in else right


def _power(value: sympy.Pow, style: Style) -> Row:
    if _is_divisor(value):
        return (Stacked(digits(1), expression(_reciprocal(value), style)),)
    base = expression(value.base, style)
    if value.exp == sympy.S.Half:
        return (Radical(base),)
    first = base[0]
    bare = isinstance(first, Atom | Fenced) or (isinstance(first, Indexed) and not first.sup)
    exponent = expression(value.exp, Style())
    if value.exp.is_Rational and isinstance(ratio := exponent[0], Stacked):
        exponent = (*ratio.top, nodes.SLASH, *ratio.bottom)
    return (Indexed(base if bare and len(base) == 1 else parenthesised(base), sup=exponent),)


def _relation(value: Relational, style: Style) -> Row:
    sign = Atom(Role.RELATION, RELATIONS[value.rel_op])
    return (*expression(value.lhs, style), sign, *expression(value.rhs, style))


def _conjunction(value: sympy.And, style: Style) -> Row:
    """Inequalities that share an end are chained: a ≤ x < b."""
    links = [part for part in value.args if getattr(part, "rel_op", "==") not in ("==", "!=")]
    others = [part for part in value.args if part not in links]
    rows = []
    while links:
        tops = [link.gts for link in links]
        link = next((link for link in links if link.lts not in tops), links[0])
        row = expression(link.lts, style)
        while link is not None:
            links.remove(link)
            sign = Atom(Role.RELATION, "≤" if "=" in link.rel_op else "<")
            row += (sign, *expression(link.gts, style))
            link = next((after for after in links if after.lts == link.gts), None)
        rows.append(row)
    rows += [_clause(part, style) for part in others]
    return separated(rows, GAP, words("and"), GAP)


def _disjunction(value: sympy.Or, style: Style) -> Row:
    return separated((_clause(part, style) for part in value.args), GAP, words("or"), GAP)


def _implication(value: sympy.Implies | sympy.Equivalent, style: Style) -> Row:
    sign = Atom(Role.RELATION, "⇒" if isinstance(value, sympy.Implies) else "⇔")
    return separated((_clause(part, style) for part in value.args), GAP, sign, GAP)


def _clause(value: Boolean, style: Style) -> Row:
    row = expression(value, style)
    return parenthesised(row) if has(row, Role.SPACE) and not value.is_Relational else row


def _piecewise(value: sympy.Piecewise, style: Style) -> Row:
    def condition(holds: Boolean) -> Row:
        return (words("otherwise"),) if holds is sympy.true else expression(holds, style)

    return (Branches(tuple((expression(e, style), condition(c)) for e, c in value.args)),)


def _integral(value: sympy.Integral, style: Style) -> Row:
    row = expression(value.function, style)
    row = grouped(row) if has(row, Role.SUM) or row[0] == NEGATIVE else row
    for symbol, *ends in value.limits:
        low, high = [expression(end, style) for end in ends] if len(ends) == 2 else ((), ())
        differential = (THIN, Atom(Role.SYMBOL, "d"), *expression(symbol, style))
        row = (Indexed((nodes.INTEGRAL,), low, high), *row, *differential)
    return row


def _summation(value: sympy.Sum, style: Style) -> Row:
    row = grouped(expression(value.function, style))
    for symbol, low, high in value.limits:
        start = (*expression(symbol, style), nodes.EQUALS, *expression(low, style))
        row = (Indexed((nodes.SUMMATION,), start, expression(high, style)), *row)
    return row


def _root(value: sympy.CRootOf, style: Style) -> Row:
    if style.named is not None:
        return style.name("r", value)
    name = Indexed((Atom(Role.FUNCTION, "root"),), digits(value.index + 1))
    return (name, *parenthesised(_in_t(value.poly)))


def _root_sum(value: sympy.RootSum, style: Style) -> Row:
    if style.named is None:
        polynomial = _in_t(value.poly)
    else:
        polynomial = (*style.name("p", value.poly), *parenthesised(variable("t")))
    over = (*polynomial, nodes.EQUALS, *digits(0))
    return (Indexed((nodes.SUMMATION,), over), *grouped(expression(value.fun(T), style)))


def _inverse(value: InverseSide, style: Style) -> Row:
    side, start, end, x = value.args
    if style.named is not None:
        inverse = Indexed(style.name("f", (side, start, end)), sup=rational(-1, 1, style))
        return (inverse, *parenthesised(expression(x, style)))
    stretch = _interval(sympy.Interval(start, end), style)
    member = (*variable("t"), Atom(Role.RELATION, "∈"), *stretch)
    equation = (*expression(side(T), style), nodes.EQUALS, *expression(x, style))
    return parenthesised((words("the"), GAP, *member, GAP, words("with"), GAP, *equation))


def _interval(value: sympy.Interval, style: Style) -> Row:
    ends = separated((expression(value.start, style), expression(value.end, style)), COMMA)
    return (Fenced("(" if value.left_open else "[", ends, ")" if value.right_open else "]"),)


def _listed(value: sympy.Basic, style: Style) -> Row:
    return separated((expression(part, style) for part in value.args), COMMA)


def _extremum(value: sympy.Min | sympy.Max, style: Style) -> Row:
    return call(type(value).__name__.lower(), [_listed(value, style)])


_LAYOUTS: list[tuple[type | UnionType, Callable[[sympy.Basic, Style], Row]]] = [
    (sympy.Add, _sum),
    (sympy.Mul, _product),
    (sympy.Pow, _power),
    (Relational, _relation),
    (sympy.And, _conjunction),
    (sympy.Or, _disjunction),
    (sympy.Implies | sympy.Equivalent, _implication),
    (sympy.Not, lambda value, style: call("not", [_listed(value, style)])),
    (BooleanAtom, lambda value, _: (words(str(value).lower()),)),
    (sympy.Piecewise, _piecewise),
    (sympy.Integral, _integral),
    (sympy.Sum, _summation),
    (sympy.CRootOf, _root),
    (sympy.RootSum, _root_sum),
    (InverseSide, _inverse),
    (sympy.Min | sympy.Max, _extremum),
    (sympy.Abs, lambda value, style: (Fenced("|", _listed(value, style), "|"),)),
    (sympy.Interval, _interval),
    (sympy.Tuple, lambda value, style: parenthesised(_listed(value, style))),
    (sympy.FiniteSet, lambda value, style: (Fenced("{", _listed(value, style), "}"),)),
    (sympy.UnevaluatedExpr, lambda value, style: grouped(_listed(value, style))),
    (sympy.Float, lambda value, _: signed_digits(str(value))),
]
