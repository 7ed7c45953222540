"""The cuts of a value, written out as steps of a derivation."""

from exactfuzzy.derivation import Derivation, Math, Name, Term, bracket
from exactfuzzy.derivation.terms import FuzzyTerm
from exactfuzzy.numbers.forms.sides import Sides
from exactfuzzy.numbers.piecewise.domains import Domain
from exactfuzzy.numbers.piecewise.side import overlay
from exactfuzzy.numbers.reals.algebraic import Level
from exactfuzzy.numbers.reals.scalars import alpha


def introduce(value: FuzzyTerm) -> tuple[str, Term]:
    """A name for a value whose cuts are shown next, and the words that bring it in.

    A curved value is mostly the result of the step before, where A was an operand.
    """
    return ("A", Math(Name("A"), "=", value)) if value.points else ("C", "this curved number, C,")


def record_cuts(steps: Derivation, name: str, a: Sides) -> None:
    """Record the cuts of `a`, stretch by stretch, under a name such as "A"."""
    domain = a.domain
    for start, end, ends in overlay(domain, a.lower, a.upper):
        cut = bracket(*map(domain.to_sympy, ends))
        steps.equation(Name(name, "α"), cut, remark=level_range(domain, start, end))


def level_range(domain: Domain, start: Level, end: Level) -> Term:
    """The range of levels, as an inequality."""
    low, high = domain.level_to_sympy(start), domain.level_to_sympy(end)
    return Math(low, "≤" if low == 0 else "<", alpha, "≤", high)
