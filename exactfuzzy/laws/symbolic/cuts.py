"""The ends of the variables' cuts as unknowns of their own.

A product of trapezoids is a polynomial in nine symbols, which is beyond the solver; in the ends of
the two cuts it has four. Each rewriting is guessed, and kept only if SymPy confirms it.
"""

from collections.abc import Iterator, Sequence
from itertools import permutations

import sympy

from exactfuzzy.laws.statement.formulas import Formula, any_of, negated, rising
from exactfuzzy.laws.statement.variables import FuzzyVariable
from exactfuzzy.numbers import alpha, as_fuzzy
from exactfuzzy.numbers.reals.scalars import Expr


class CutEnds:
    """`meanings` holds, for each new unknown that was used, the side that it stands for."""

    def __init__(self, variables: Sequence[FuzzyVariable], levels: Sequence[Expr]) -> None:
        self.meanings: dict[Expr, Expr] = {}
        # Triangles and trapezoids, each of whose sides is one straight line.
        self._variables = [
            v for v in variables if type(v) is FuzzyVariable and 3 <= len(v.corners) <= 4
        ]
        self._levels = levels

    def rewrite(self, term: Expr) -> Expr:
        """The term in the ends of the cuts at its one level, if it depends on nothing else."""
        levels = [level for level in self._levels if level in term.free_symbols]
        if len(levels) != 1 or not term.is_rational_function():
            return term
        feet, meanings = {}, {}
        for variable in self._variables:
            sides = _sides(variable, levels[0])
            for k, end, side in zip((0, -1), _ends(variable, levels[0]), sides, strict=True):
                feet[variable.corners[k]] = end
                meanings[end] = side
        # At level 0 the ends of a cut are the outer corners.
        guess = term.xreplace({levels[0]: sympy.S.Zero}).xreplace(feet)
        if not guess.free_symbols & meanings.keys() or guess.has(sympy.nan, sympy.zoo):
            return term
        if not _same_function(guess.xreplace(meanings), term):
            return term
        self.meanings |= {end: side for end, side in meanings.items() if guess.has(end)}
        return guess

    def facts(self) -> list[Formula]:
        """How the new unknowns lie among the corners."""
        return [_nested(variable, levels, False) for variable, levels in self._used()]

    def lemmas(self) -> Iterator[Formula]:
        """The same facts, of the sides themselves. They are to be proved before they are used."""
        return (v.implies(_nested(v, levels, True)) for v, levels in self._used())

    def _used(self) -> Iterator[tuple[FuzzyVariable, tuple[Expr, ...]]]:
        for variable in self._variables:
            used = [t for t in self._levels if self.meanings.keys() & set(_ends(variable, t))]
            for levels in (*permutations(used, 1), *permutations(used, 2)):
                yield variable, levels


def _nested(variable: FuzzyVariable, levels: Sequence[Expr], exact: bool) -> Formula:
    """If the levels rise, their cuts shrink, from the support towards the core."""
    ends = [_sides(variable, t) if exact else _ends(variable, t) for t in levels]
    lower, upper = zip(*ends, strict=True)
    first, *core, last = variable.corners
    in_range = rising(sympy.S.Zero, *levels, variable.height)
    return any_of([negated(in_range), rising(first, *lower, *core, *upper[::-1], last)])


def _sides(variable: FuzzyVariable, level: Expr) -> list[Expr]:
    number = as_fuzzy(variable.number)
    return [side.xreplace({alpha: level}) for side in (number.lower, number.upper)]


def _ends(variable: FuzzyVariable, level: Expr) -> list[Expr]:
    return [sympy.Symbol(f"{end} {variable.name} {level}", real=True) for end in ("lower", "upper")]


def _same_function(first: Expr, second: Expr) -> bool:
    """Whether two rational functions are equal, in SymPy's sparse form, which is the quickest."""
    symbols = sorted(first.free_symbols | second.free_symbols, key=str)
    field = (
        sympy.QQ.frac_field(*symbols) if not second.is_polynomial() else sympy.QQ[tuple(symbols)]
    )
    try:
        return not field.from_sympy(first) - field.from_sympy(second)
    except (ValueError, sympy.CoercionFailed):
        return False
