"""A ranking from its name, or from a formula in the corners."""

import re
from functools import lru_cache

import sympy

from exactfuzzy.errors import InputError, located, quoted, unknown
from exactfuzzy.notation.evaluation.evaluator import SYMBOL, evaluate
from exactfuzzy.notation.evaluation.values import real
from exactfuzzy.notation.symbols import CUSTOMARY, Symbols, named_in
from exactfuzzy.notation.syntax.parser import parse
from exactfuzzy.notation.syntax.tree import names
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.rankings import DEFAULT, DESCRIPTIONS, FAMILIES, RANKINGS, Ranking
from exactfuzzy.rankings.compound.catalogue import compound_ranking, compound_ranking_names
from exactfuzzy.rankings.rules.formula import FAMILY_LETTER, CornerFormula

_NAMED = re.compile(r"([A-Za-z]{2}[A-Za-z_ '-]*+)(?:\((.+)\))?")
_CORNER = re.compile(r"([abchk])_?([0-9]+)")


def read_ranking(given: str | Ranking) -> Ranking:
    """A ranking by name, as `liou-wang(0.3)`, or a formula in the corners a1, a2, ... and w.

    >>> from exactfuzzy import fuzzy
    >>> read_ranking("(a1 + 4*a2 + a3)/6")(fuzzy(1, 2, 4))
    13/6
    """
    return read_table_ranking(given, None)


def read_table_ranking(given: str | Ranking, symbols: Symbols | None) -> Ranking:
    """A ranking in which the `symbols` may stand, and the customary ones; with None, no symbol."""
    if isinstance(given, Ranking):
        return given
    if not isinstance(given, str):
        raise InputError(f"a ranking is a name, a formula or a Ranking, not {type(given).__name__}")
    known = {} if symbols is None else {**CUSTOMARY, **ranking_symbols(given), **symbols}
    return _read(given.strip(), tuple(known.values()))


def ranking_symbols(text: str) -> dict[str, Expr]:
    """The symbols in the parameter of a named ranking, as the k of `liou-wang(k)`."""
    found = _NAMED.fullmatch(text.strip())
    if not (found and found[2] and _name(found) in FAMILIES):
        return {}
    # A longer word is far more likely a misspelling.
    return {name: s for name, s in named_in([found[2]]).items() if SYMBOL.fullmatch(name)}


def _name(found: re.Match[str]) -> str:
    return re.sub("[_ ]", "-", found[1].strip().lower())


# A formula is parsed once for all the claims or tables that name it.
@lru_cache(maxsize=256)
def _read(text: str, symbols: tuple[Expr, ...]) -> Ranking:
    known = {symbol.name: symbol for symbol in symbols}
    found = _NAMED.fullmatch(text)
    name = _name(found) if found else ""
    if found and name in FAMILIES:
        with located(f"the ranking {name}"):
            return FAMILIES[name](*([real(evaluate(parse(found[2]), known))] if found[2] else []))
    if found and not found[2] and not FAMILY_LETTER.fullmatch(text.replace("-", " ").split()[0]):
        if name == "default":
            return DEFAULT
        if name in compound_ranking_names():
            return compound_ranking(name)
        if name not in RANKINGS:
            raise unknown("ranking", text, [*DESCRIPTIONS, *compound_ranking_names()])
        return RANKINGS[name]
    if name in RANKINGS:
        raise InputError(f"the ranking {name} takes no parameter")
    with located(f"the ranking {quoted(text)}"):
        tree = parse(text)
        corners = filter(None, map(_CORNER.fullmatch, names(tree)))
        scope = {found[0]: sympy.Symbol(found[1] + found[2]) for found in corners}
        scope |= {name: sympy.Symbol(name) for name in names(tree) if FAMILY_LETTER.fullmatch(name)}
        # A letter such as t or b1 is a degree or a corner, unless all such are symbols of a table.
        if any(name not in known and name[0] != "a" for name in scope):
            # Beside mu or nu, pi is the hesitancy of a spherical number.
            scope |= {"pi": sympy.Symbol("pi")} if {"mu", "nu"} & scope.keys() else {}
            return Ranking.from_formula(text, real(evaluate(tree, scope, symbols=True)))
        scope = {name: symbol for name, symbol in scope.items() if name[0] == "a"}
        known = {name: s for name, s in known.items() if name not in scope and name != "w"}
        formula = real(evaluate(tree, known | scope, symbols=True))
        return Ranking(text, CornerFormula.of(formula, known.values()))
