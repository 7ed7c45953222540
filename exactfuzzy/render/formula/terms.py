"""The terms of a derivation laid out: numbers, fuzzy values, names and formulas."""

import re
from collections.abc import Iterable
from decimal import Decimal
from functools import cmp_to_key
from numbers import Rational

import sympy

from exactfuzzy.derivation import Cases, Marked, Math, Name, Quotient, Raised, SquareRoot, Tag, Term
from exactfuzzy.errors import UndecidedError
from exactfuzzy.numbers import Fuzzy, FuzzyValue, alpha, compare, is_ordinary
from exactfuzzy.numbers.kinds import has_family
from exactfuzzy.numbers.reals.radicals import RadicalSum
from exactfuzzy.render.formula import nodes
from exactfuzzy.render.formula.atoms import Style, index, rational, signed_digits, variable
from exactfuzzy.render.formula.expressions import beside, expression
from exactfuzzy.render.formula.nodes import (
    COMMA,
    GAP,
    QUAD,
    SEMICOLON,
    Atom,
    Branches,
    Fenced,
    Highlight,
    Indexed,
    Node,
    Radical,
    Role,
    Row,
    Stacked,
    Tilde,
    has,
    is_a,
    parenthesised,
    separated,
    words,
)

SIGNS = {
    sign: kind
    for signs, kind in [
        ("+-±⊕⊖∪", Role.SUM),
        ("·×/⊗⊘∩", Role.PRODUCT),
        ("=≈<≤>≥≠∈∉→←↔⇒⇔⊆⊂⊇≺≻⪯⪰≲≳∼≡", Role.RELATION),
        (",;:", Role.COMMA),
        ("([{⟨", Role.OPEN),
        (")]}⟩", Role.CLOSE),
        ("|…∞∑∫%", Role.SYMBOL),
    ]
    for sign in signs
}
SPELLINGS = {"<=": "≤", ">=": "≥", "!=": "≠", "==": "=", "->": "→", "...": "…", "−": "-", "*": "·"}
SPELT = re.compile("|".join(map(re.escape, SPELLINGS)))
# Words that take a space before a bracket, as the name of a function does not.
CONNECTIVE = re.compile(
    "and|as|at|but|by|for|from|if|in|is|not|of|on|or|so|than|then|to|when|where|with"
    "|m(ax|in)imi[sz]e"
)
OPERATORS = (Role.SUM, Role.PRODUCT)
# After one of these, an operand is due: a minus is a sign, and words need no space before them.
BEFORE_OPERAND = (*OPERATORS, Role.SIGN, Role.RELATION, Role.COMMA, Role.OPEN, Role.SPACE)


def formula(term: Term, style: Style) -> Row:
    """Lay out any term of a derivation. A str is words."""
    match term:
        case None:
            return ()
        case bool():
            return (words(str(term).lower()),)
        case str():
            return (words(term),)
        case sympy.Basic():
            return expression(term, style)
        case RadicalSum():
            return expression(term.expression(), style)
        case Rational():
            return rational(int(term.numerator), int(term.denominator), style)
        case Decimal() | float():
            return signed_digits(str(term))
        case Fuzzy() if is_ordinary(term):
            return _fuzzy(term, style)
        case Fuzzy() if has_family(term):
            style = Style(style.decimals or term.decimal, style.named)
            return _side_by_side(tuple(term.written()), style)
        case Name():
            return _name(term)
        case Math():
            return _side_by_side(term.parts, style)
        case Quotient(top, bottom):
            return (Stacked(formula(top, style), formula(bottom, style)),)
        case Raised(base, exponent):
            row = formula(base, style)
            is_raised = isinstance(row[0], Indexed) and row[0].sup
            row = parenthesised(row) if is_raised else nodes.as_one(row)
            return (Indexed(row, sup=formula(exponent, style)),)
        case SquareRoot(body):
            return (Radical(formula(body, style)),)
        case Marked(body):
            return (Highlight(formula(body, style)),)
        case Tag(text):
            return (Atom(Role.TAG, text),)
        case Cases():
            rows = ((formula(value, style), formula(where, style)) for value, where in term.rows)
            return (Branches(tuple(rows)),)
        case tuple() | list():
            return (Fenced("[", _listed(term, style), "]"),)
    return (words(str(term)),)


def _listed(terms: Iterable[Term], style: Style) -> Row:
    return separated((formula(term, style) for term in terms), COMMA)


def _name(name: Name) -> Row:
    if not (name.sub or name.sup or name.tilde):
        return variable(name.base)
    kind = Role.FUNCTION if name.base in ("min", "max", "rank") else Role.VARIABLE
    base: Row = (Atom(Role.SYMBOL if name.base in SIGNS else kind, name.base),)
    if name.tilde:
        base = (Tilde(base),)
    if not (name.sub or name.sup):
        return base
    sub = name.sub if name.sub.isdigit() else f"_{name.sub}" if name.sub else ""
    sub = sub if not sub or name.sub.isalnum() else f"[{name.sub}]"
    sup = {"": "", "+": "⁺", "-": "⁻", "−": "⁻", "*": "*", "'": "'"}.get(name.sup, f"^{name.sup}")
    spelt = name.base + "\N{COMBINING TILDE}" * name.tilde + sub + sup
    return (Indexed(base, index(name.sub), index(name.sup), spelt),)


def _fuzzy(value: FuzzyValue, style: Style) -> Row:
    style = Style(style.decimals or value.decimal, style.named)
    if (points := value.points) is None:
        return _by_sides(value, style)
    # The number's own text knows when a tuple would read two ways without its height.
    with_height = value.height != 1 or (len(points) > 4 and ";" in str(value))
    if len(points) == 1 and not with_height:
        return formula(points[0], style)
    row = _listed(points * 2 if len(points) == 1 else points, style)
    if with_height:
        row += (SEMICOLON, *formula(value.height, style))
    if value.levels:
        row += (SEMICOLON, words("levels"), GAP, *_listed(value.levels, style))
    return parenthesised(row) if len(points) > 2 else (Fenced("[", row, "]"),)


def _by_sides(value: FuzzyValue, style: Style) -> Row:
    """The cuts of a value with curved sides, by cases where a side has several pieces."""
    lower, upper = value.lower_pieces, value.upper_pieces

    def levels(start: Term, end: Term) -> Math:
        return Math(start, "≤", alpha, "≤", end)

    if len(lower) == len(upper) == 1:
        cut = formula((lower[0].expr, upper[0].expr), style)
        extent = (COMMA, QUAD, *formula(levels(0, value.height), style))
        return cut if value.height == 1 else cut + extent
    try:
        ends = sorted({piece.end for piece in (*lower, *upper)}, key=cmp_to_key(compare))
    except UndecidedError:
        sides = [[(p.expr, levels(p.start, p.end)) for p in side] for side in (lower, upper)]
        return formula([Cases(tuple(side)) for side in sides], style)
    rows, start, left, right = [], 0, 0, 0
    for end in ends:
        if compare(start, end) < 0:
            rows.append(((lower[left].expr, upper[right].expr), levels(start, end)))
        left = min(left + (lower[left].end == end), len(lower) - 1)
        right = min(right + (upper[right].end == end), len(upper) - 1)
        start = end
    return formula(Cases(tuple(rows)), style)


def _side_by_side(parts: tuple[Term, ...], style: Style) -> Row:
    """Join the parts of a `Math`, adding the brackets and spaces that its meaning needs."""
    items = [item for part in parts for item in _items(part, style) if item]
    row: list[Node] = []
    for place, item in enumerate(items):
        before = row[-1] if row else None
        following = items[place + 1] if place + 1 < len(items) else None
        after = following if isinstance(following, Atom) else None
        if not isinstance(item, Atom):
            row.extend(_operand(item, before, after))
        elif item.kind is Role.WORDS:
            row.extend(_words(item.text, before, following))
        elif item.text in "→⇒⇔" and has(tuple(row), Role.RELATION):
            row.extend((GAP, item, GAP))
        elif item.kind is Role.SUM and (before is None or is_a(before, *BEFORE_OPERAND)):
            row.append(Atom(Role.SIGN, item.text))
        else:
            row.append(item)
    return _clauses_apart(_paired(row))


def _items(part: Term, style: Style) -> list[Atom | Row]:
    """A part as loose tokens if it is a str, and otherwise as one operand."""
    if not isinstance(part, str):
        return [formula(part, style)]
    signs = "".join(SPELT.sub(lambda found: SPELLINGS[found[0]], part).split())
    if not signs:
        return [GAP] if part else []
    if all(sign in SIGNS for sign in signs):
        return [Atom(SIGNS[sign], sign) for sign in signs]
    if re.fullmatch(r"-?[0-9]*\.?[0-9]+", part):
        return [signed_digits(part)]
    return [words(part)]


def _operand(row: Row, before: Node | None, after: Atom | None) -> Row:
    if has(row, Role.RELATION, Role.COMMA, Role.SPACE):
        return row
    touches = not (before is None or is_a(before, *BEFORE_OPERAND, Role.SYMBOL))
    multiplied = touches or is_a(before, Role.PRODUCT) or is_a(after, Role.PRODUCT)
    subtracted = is_a(before, Role.SUM, Role.SIGN) and before.text in "-⊖"
    divided = nodes.SLASH in (before, after)
    if (
        (has(row, Role.SUM) and (multiplied or subtracted))
        or (is_a(row[0], Role.SIGN) and (touches or is_a(before, *OPERATORS, Role.SIGN)))
        or (divided and any(isinstance(node, Stacked) for node in row))
        or (before == nodes.SLASH and len(row) > (2 if is_a(row[0], Role.FUNCTION) else 1))
        or (is_a(before, Role.FUNCTION) and not (len(row) == 1 and isinstance(row[0], Fenced)))
    ):
        return parenthesised(row)
    return beside((before,), row) if before and touches else row


def _words(text: str, before: Node | None, following: Atom | Row | None) -> Row:
    first = following[0] if isinstance(following, tuple) else following
    bracketed = isinstance(first, Fenced) or is_a(first, Role.OPEN)
    if bracketed and text.isidentifier() and not CONNECTIVE.fullmatch(text):
        return (Atom(Role.VARIABLE if len(text) == 1 else Role.FUNCTION, text),)
    loose = isinstance(following, Atom) and following.kind not in (Role.OPEN, Role.WORDS)
    spaced_before = before is not None and not is_a(before, *BEFORE_OPERAND)
    spaced_after = following is not None and not loose
    punctuation = text.lstrip()[:1] in ",;:.)"
    return (
        *(GAP,) * (spaced_before and not punctuation),
        words(text.strip()),
        *(GAP,) * (spaced_after and not text.endswith("(")),
    )


def _clauses_apart(row: Row) -> Row:
    """More space after a comma that ends a statement than after one inside a list."""
    spaced: list[Node] = []
    stated = False
    for node in row:
        ends = stated and is_a(node, Role.COMMA)
        spaced += [node, GAP] if ends else [node] * (node != GAP or spaced[-1:] != [GAP])
        stated = is_a(node, Role.RELATION) or (stated and not ends)
    return tuple(spaced)


def _paired(row: list[Node]) -> Row:
    """Loose brackets matched into fences; [0, 1) is a pair too."""
    done: list[Node] = []
    opened: list[tuple[int, str]] = []
    for node in row:
        if is_a(node, Role.CLOSE) and opened:
            place, opening = opened.pop()
            done[place:] = [Fenced(opening, tuple(done[place + 1 :]), node.text)]
            continue
        if is_a(node, Role.OPEN):
            opened.append((len(done), node.text))
        done.append(node)
    return tuple(done)
