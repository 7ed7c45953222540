"""A printed figure as mathematics, with the parts that differ from the true value marked."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

import sympy

from exactfuzzy.audit.compare.match import Match, Pair
from exactfuzzy.audit.compare.printed import places_in
from exactfuzzy.audit.results import Finding, Verdict
from exactfuzzy.audit.typesetting.expressions import TypesetError, Typesetter
from exactfuzzy.derivation import Term
from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.notation import evaluate, parse
from exactfuzzy.notation.evaluation.values import real
from exactfuzzy.notation.syntax.tree import Node, Span, Sum, TupleLiteral, walk

# Other signs, such as % or a raised point, have several readings, so such a figure stays text.
_PLAIN = re.compile(r"[\w\s.,;+\-−*/^()\[\]]+")
# So does a lone figure with a comma, or one like 2(1/2), 0.(3) or 4.5.6.
_AMBIGUOUS = re.compile(r"[^(\[]*\d,\d.*|[-−]?[\d.]+ ?\([\d/]+\)|.*\.\d+\.\d.*")
# A higher power or a longer product would take long to expand, so the figure is marked whole.
_HIGHEST_POWER = 4
_MOST_OPERATIONS = 30
_ENTRY = re.compile(r"[-−+]?[\d.]+(?:/[\d.]+)?")


def printed_term(finding: Finding, *, marked: bool = True) -> Term:
    """The figure with its own digits and brackets. Words, and what cannot be read, stay text."""
    text = finding.printed
    if not finding.is_statement and _PLAIN.fullmatch(text) and not _AMBIGUOUS.fullmatch(text):
        with suppress(ExactFuzzyError, TypesetError):
            tree = parse(text)
            if isinstance(tree, TupleLiteral):
                own, count = _with_own_spans(tree.children), len(tree.items)
                tree = replace(tree, items=own[:count], height=tree.height and own[count])
            if _digits(tree) == re.sub(r"\D", "", text):
                return Typesetter(highlighted=finding.marks if marked else ()).term(tree)
    return text


def _digits(tree: Node) -> str:
    """They are not those of the text if the reader has changed it, as 2 1/2 to 5/2."""
    texts = (getattr(node, "text", None) or getattr(node, "name", "") for node in walk(tree))
    return re.sub(r"\D", "", "".join(texts))


def _with_own_spans(entries: Sequence[Node]) -> tuple[Node, ...]:
    """The entries of a tuple, each with its own span. Bare numbers are read with the tuple's."""
    if len(entries) < 2 or entries[0].span != entries[1].span:
        return tuple(entries)
    source, start, end = entries[0].span
    spans = [Span(source, *found.span()) for found in _ENTRY.finditer(source, start, end)]
    if len(spans) != len(entries):
        spans = [Span()] * len(entries)
    return tuple(replace(entry, span=span) for entry, span in zip(entries, spans, strict=True))


def differing(found: Match) -> tuple[Span, ...]:
    """The entries of a printed figure that are not right; of a polynomial, the terms."""
    if (reading := found.reading) is None or found.outline:
        return ()
    entries = (*reading.entries, *filter(None, [reading.height]), *(reading.levels or ()))
    trees = [entry.tree for entry in entries]
    own = {id(tree): node.span for tree, node in zip(trees, _with_own_spans(trees), strict=True)}
    spans: list[Span] = []
    for pair in found.pairs:
        if pair.agreement.verdict is Verdict.WRONG:
            span = own.get(id(pair.entry.tree), pair.entry.tree.span)
            # A span that holds several entries does not say which of them differs.
            if id(pair.entry.tree) in own or "," not in span.text:
                spans += [*_terms(pair)] or [span]
    return tuple(span for span in spans if span.text)


def _terms(pair: Pair) -> Iterator[Span]:
    """The terms of a printed polynomial whose coefficients are wrong."""
    tree, symbols = pair.entry.tree, pair.entry.value.free_symbols
    if not isinstance(tree, Sum) or not symbols or not _is_expanded(pair.entry.value):
        return
    if any(power.exp not in range(_HIGHEST_POWER + 1) for power in pair.exact.atoms(sympy.Pow)):
        return
    if sympy.count_ops(pair.exact) > _MOST_OPERATIONS:
        return
    if not _is_expanded(true := pair.exact.expand()):
        return
    excess = (pair.entry.value - true).as_coefficients_dict()
    for operand in tree.operands:
        with suppress(ExactFuzzyError):
            value = real(evaluate(operand, {symbol.name: symbol for symbol in symbols}))
            places = places_in(operand)
            # A decimal coefficient that is off by less than its last place is only rounded.
            unit = sympy.Rational(1, 10**places) if places else 0
            gap = abs(excess.get(value.as_coeff_Mul()[1], 0))
            if gap != 0 and gap >= unit:
                yield operand.span


def _is_expanded(value: sympy.Expr) -> bool:
    """Whether it is a sum of monomials with rational coefficients."""
    parts = sympy.Add.make_args(value)
    factors = (factor for part in parts for factor in sympy.Mul.make_args(part))
    return all(factor.is_Rational or factor.as_base_exp()[0].is_Symbol for factor in factors)
