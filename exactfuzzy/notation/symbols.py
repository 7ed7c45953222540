"""Symbols in the cells of a table, and what is assumed of them.

A letter in a cell is more often a slip than a symbol. So it counts as one only if it is declared,
or is one of the few that customarily stand for a parameter.
"""

import re
from collections.abc import Iterable, Mapping
from typing import TypeAlias

import sympy

from exactfuzzy.errors import ExactFuzzyError, InputError, located, quoted, unknown
from exactfuzzy.notation.evaluation.context import Context
from exactfuzzy.notation.evaluation.evaluator import Evaluator, evaluate
from exactfuzzy.notation.evaluation.functions.catalogue import built_in_functions
from exactfuzzy.notation.evaluation.values import is_real
from exactfuzzy.notation.syntax.parser import parse
from exactfuzzy.notation.syntax.tree import Identifier, TupleLiteral, names
from exactfuzzy.numbers import FuzzyValue, from_corners, require_number
from exactfuzzy.numbers.kinds import has_family
from exactfuzzy.numbers.reals.assumptions import Fact, read_facts
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.rankings import yager

Symbols: TypeAlias = Mapping[str, Expr]

CUSTOMARY: Symbols = {name: sympy.Symbol(name) for name in ("k", "t", "lambda", "theta", "λ", "θ")}
# The plain symbols of these names are the level, the height and the argument of a membership.
_TAKEN = ("alpha", "w", "x")
_CUSTOMARY_LETTER = re.compile(r"(?<![A-Za-z])(?:[kt]|lambda|theta)(?![A-Za-z])|[λθ]")
# 5k may be 5,000, 10 t ten tonnes, and 4 $/t a price.
_MAY_HAVE_A_UNIT = re.compile(r"[^\w(\[]*(?:\d[\d.,' ]*|[(\[][^a-z]*[)\]])[^\w+*·×−–-]*[kt]\W*")


def declared(given: object) -> dict[str, Expr]:
    """Symbols by name, from names, SymPy symbols, or one text such as "a, b"."""
    found = {}
    for item in as_list(given):
        if isinstance(item, sympy.Symbol):
            found[item.name] = item
        elif isinstance(item, str):
            found |= {symbol.name: symbol for symbol in map(_symbol, re.findall(r"[^\s,]+", item))}
        else:
            raise InputError(f"symbols are names or SymPy symbols, not {type(item).__name__}")
    return found


def _symbol(text: str) -> Expr:
    with located(f"the symbol {quoted(text)}"):
        tree = parse(text)
        if not isinstance(tree, Identifier) or not _is_free(tree.name):
            raise InputError("it must be a name that is not taken, such as k or c1")
    return sympy.Symbol(tree.name, real=True) if tree.name in _TAKEN else sympy.Symbol(tree.name)


def _is_free(name: str) -> bool:
    return name not in built_in_functions() and name.lower() not in ("pi", "true", "false")


def named_in(texts: Iterable[str]) -> dict[str, Expr]:
    """The symbols of assumptions, or of other expressions."""
    found: dict[str, Expr] = {}
    for text in texts:
        with located(quoted(text)):
            found |= declared(filter(_is_free, names(parse(text))))
    return found


def symbolic_cell(text: str, symbols: Symbols, shape: str | None = None) -> FuzzyValue | None:
    """The number in a cell that has declared or customary symbols; None for any other cell."""
    customary = _CUSTOMARY_LETTER.search(text) and not _MAY_HAVE_A_UNIT.fullmatch(text.strip())
    if not customary and not (symbols and any(map(str.isalpha, text))):
        return None
    scope = {**CUSTOMARY, **symbols} if customary else symbols
    try:
        tree = parse(text, scope)
    except ExactFuzzyError:
        return None
    used = set(filter(_is_free, names(tree)))
    if not used or not used <= scope.keys():
        return None
    value = evaluate(tree, scope, shape=shape)
    if is_real(value):
        return from_corners([value], decimal="." in text)
    if has_family(value):
        family = value.family
        raise InputError(f"a table takes no symbols in {family} numbers; give {min(used)} a value")
    if isinstance(value, FuzzyValue) and isinstance(tree, TupleLiteral):
        return require_number(value)
    return None


def read_assumptions(assume: object, symbols: Symbols) -> list[Fact]:
    """The facts in texts or SymPy relations. Symbols are told by their names."""
    evaluator = Evaluator(Context(ranking=yager), symbols)
    facts = []
    for given in as_list(assume):
        with located(f"the assumption {quoted(str(given))}"):
            relation: Expr = evaluator.condition(parse(given)) if isinstance(given, str) else given
            for part in relation.args if isinstance(relation, sympy.And) else [relation]:
                is_equation = isinstance(part, sympy.Eq)
                pair = [part.lhs <= part.rhs, part.rhs <= part.lhs] if is_equation else [part]
                facts += [Fact(renamed(f.excess, symbols), f.strict) for f in read_facts(pair)]
    return facts


def as_list(given: object) -> list[object]:
    """One thing or several, as a list. A text is one thing."""
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]


def renamed(value: Expr, symbols: Symbols) -> Expr:
    """The value with these symbols in place of any others of their names."""
    require_declared(value.free_symbols, symbols)
    return value.xreplace({symbol: symbols[symbol.name] for symbol in value.free_symbols})


def require_declared(used: Iterable[Expr], symbols: Symbols) -> None:
    """Refuse a symbol whose name is not among these."""
    for name in sorted({symbol.name for symbol in used} - symbols.keys()):
        raise unknown("symbol", name, symbols)
