"""A printed figure. It stays text until it is compared, so that its precision is known."""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction

import sympy

from exactfuzzy.errors import InputError
from exactfuzzy.notation import SHAPES, evaluate, parse, walk
from exactfuzzy.notation.evaluation.shapes import family_and_shape, from_tuple
from exactfuzzy.notation.evaluation.values import Value, is_real
from exactfuzzy.notation.syntax import groups
from exactfuzzy.notation.syntax.remarks import raised_point
from exactfuzzy.notation.syntax.tree import Negation, Node, Number, Power, Product, TupleLiteral
from exactfuzzy.notation.typography import normalise
from exactfuzzy.numbers import alpha, is_compound
from exactfuzzy.numbers.reals.scalars import Expr

_RAISED_POINTS = re.compile(r"(?<=\d)[·⋅∙•](?=\d)")
_TRUTH = {"true": True, "false": False}


@dataclass(frozen=True)
class PrintedEntry:
    """One printed real or formula. `symbols` gives the values of the names in it."""

    tree: Node
    value: Expr
    symbols: Mapping[str, Value] = field(default_factory=dict, compare=False)

    @property
    def numeral(self) -> str | None:
        """The digits as printed, or None if this is more than one numeral."""
        return _numeral(self.tree)

    @property
    def text(self) -> str:
        return self.numeral or str(self.value).replace("**", "^")

    @property
    def unit(self) -> Expr:
        """The worth of the last printed digit. A fraction or a formula has 0: it is exact."""
        return unit_of(self.numeral) if self.numeral else sympy.S.Zero


@dataclass(frozen=True)
class Printed:
    """A real or a formula (one entry), a tuple (several), or any other value, such as true.

    A tuple is kept as its entries, since it need not be a fuzzy number. A text that can be read in
    several ways has `other_readings`, and the `sense` of each says how it differs.
    """

    text: str
    entries: tuple[PrintedEntry, ...] = ()
    height: PrintedEntry | None = None
    levels: tuple[PrintedEntry, ...] | None = None
    spreads: bool = False
    other: Value = None
    sense: str = ""
    other_readings: tuple["Printed", ...] = ()

    @property
    def is_sides(self) -> bool:
        """Whether this is the two ends of the cut, as formulas in alpha."""
        return len(self.entries) == 2 and any(entry.value.has(alpha) for entry in self.entries)

    @property
    def places(self) -> int:
        """The most decimal places that a numeral in it has, its height and levels aside."""
        return max((places_in(entry.tree) for entry in self.entries), default=0)


def _numeral(node: Node) -> str | None:
    match node:
        case Number(text=text):
            return text
        case Negation(operand=operand) if (text := _numeral(operand) or "-")[0] != "-":
            return "-" + text
        case Product(
            operands=(first, Power(base=Number(text="10"), exponent=power)), operators=("*",)
        ):
            digits, exponent = _numeral(first) or "e", _numeral(power) or ""
            if "e" not in digits.lower() and exponent.lstrip("-").isdigit():
                return f"{digits}e{exponent}"
    return None


def unit_of(numeral: str) -> Expr:
    """The worth of a numeral's last digit.

    >>> unit_of("2.50"), unit_of("120"), unit_of("1.2e3")
    (1/100, 1, 100)
    """
    return sympy.Integer(10) ** int(Decimal(numeral).as_tuple().exponent)


def places_in(tree: Node) -> int:
    """The most decimal places among the numerals of an expression."""
    whole = _numeral(tree)
    numerals = [whole] if whole else [n.text for n in walk(tree) if isinstance(n, Number)]
    return max([0, *(-int(Decimal(numeral).as_tuple().exponent) for numeral in numerals)])


def read_printed(
    text: str, symbols: Mapping[str, Value] | None = None, shape: str | None = None
) -> Printed:
    """Read a figure as a paper prints it, under the declared shape, like any other number.

    >>> [entry.text for entry in read_printed("(3, 2.50, 1/3)").entries]
    ['3', '2.50', '1/3']
    >>> read_printed("(1, 2, 3, 0.5)", shape="triangle").height.text
    '0.5'
    """
    if text.strip().lower() in _TRUTH:
        return Printed(text, other=_TRUTH[text.strip().lower()])
    readings = _read(text, symbols or {}, shape)
    if raised_point(text):
        sense = "Its raised point is read as a decimal point."
        with suppress(InputError):
            decimals = _read(_RAISED_POINTS.sub(".", text), symbols or {}, shape)
            readings = (*(replace(one, sense=sense) for one in decimals), *readings)
    if "%" in (plain := normalise(text)):
        # The claim may be the share, or the number of per cent, as in 100 * gap / optimum.
        sense = "It is read as a number of per cent."
        with suppress(InputError):
            bare = _read(plain.replace("%", " "), symbols or {}, shape)
            readings += tuple(
                replace(one, text=text, sense=sense)
                for one in bare
                if one.height is None or not (one.height.value - 1).is_positive
            )
    for respelt, sense in _other_spellings(text.strip()):
        with suppress(InputError):
            readings += tuple(replace(x, text=text, sense=sense) for x in _read(respelt, {}, shape))
    return replace(readings[0], other_readings=readings[1:])


def _other_spellings(text: str) -> Iterator[tuple[str, str]]:
    """What else a lone figure means to some writers, in our notation, each with its sense."""
    if found := re.fullmatch(r"([-−]?)(\d+) ?\((\d+/\d+)\)", text):
        yield f"{found[1]}({found[2]} + {found[3]})", "It is read as a mixed number."
    if found := re.fullmatch(r"([-−]?)(\d{1,30}\.(\d{0,30}))\((\d{1,30})\)", text):
        period = Fraction(int(found[4]), (10 ** len(found[4]) - 1) * 10 ** len(found[3]))
        yield f"{found[1]}{Fraction(found[2]) + period}", "It is read as a recurring decimal."
    if re.fullmatch(r"[-−]?[1-9]\d{0,2}\.\d{3}", text):
        yield text.replace(".", ""), "Its point is read as grouping thousands."
    if found := re.fullmatch(r"([-−]?[\d.]+) ?\\?%", text):
        yield found[1], "The value is taken to be in per cent already."


def _read(text: str, known: Mapping[str, Value], shape: str | None) -> tuple[Printed, ...]:
    def entry(node: Node) -> PrintedEntry:
        value = evaluate(node, known, shape=shape, improper=True)
        if not is_real(value):
            raise node.span.error("each entry of a tuple must be a real number or a formula")
        return PrintedEntry(node, value, known)

    tree = parse(text)
    declared, (family, shape) = shape, family_and_shape(shape)
    if groups.is_compound_tuple(tree) or (
        family and (isinstance(tree, TupleLiteral) or groups.side_by_side(tree))
    ):
        number = evaluate(tree, known, shape=declared, improper=True)
        if is_compound(number):
            figures = (entry(node) for run in groups.runs(tree) for node in run)
            # A cut or a part of such a number is printed as any ordinary one is.
            ordinary: tuple[Printed, ...] = ()
            if len(groups.runs(tree)) == 1:
                with suppress(InputError):
                    ordinary = _read(text, known, shape)
            return (Printed(text, tuple(figures), other=number), *ordinary)
    if isinstance(tree, TupleLiteral):
        return _read_tuple(text, tree, entry, shape)
    value = evaluate(tree, known, shape=declared, improper=True)
    if isinstance(value, tuple):
        raise InputError('write several figures as a list, such as ["1", "2"]')
    if is_real(value):
        return (Printed(text, (PrintedEntry(tree, value, known),)),)
    return (Printed(text, other=value),)


def _read_tuple(
    text: str, tree: TupleLiteral, entry: Callable[[Node], PrintedEntry], shape: str | None
) -> tuple[Printed, ...]:
    height = None if tree.height is None else entry(tree.height)
    levels = None if tree.levels is None else tuple(map(entry, tree.levels))
    spreads = tree.spreads or (shape == "lr" and len(tree.items) > 2)
    written = Printed(text, tuple(map(entry, tree.items)), height, levels, spreads)
    readings = _readings(written, shape)
    if spreads and len(readings[0].entries) not in (3, 4):
        raise InputError("an LR number has one mode or two, and two spreads")
    return readings


def _readings(written: Printed, shape: str | None) -> tuple[Printed, ...]:
    """A tuple with its last entry as a corner, as the height, or both ways."""
    count, last = len(written.entries), written.entries[-1]
    if written.height is not None or count < 4:
        return (written,)
    with_height = replace(written, entries=written.entries[:-1], height=last)
    if written.spreads:
        return (with_height if count == 5 else written,)
    both = (
        replace(written, sense="Its last entry is read as a corner."),
        replace(with_height, sense="Its last entry is read as the height."),
    )
    try:
        number = from_tuple([entry.value for entry in written.entries], shape=shape, improper=True)
    except InputError:
        # Both readings are fuzzy numbers, or the declared shape asks for a height that is none.
        return both
    ends_in_height = len(number.points or ()) < count
    declared = shape is not None and count - SHAPES[shape] in (0, 1)
    may_be_height = last.value.is_Rational and 0 < last.value <= 1
    # (1, 2, 2, 1) is far likelier a slip in (1, 2, 2, 2) than that number with a height of 1.
    if count == 4 and last.value == 1 and written.entries[1].value == written.entries[2].value:
        may_be_height = False
    # Elsewhere corners out of order rule a reading out. A paper's shortcut can give such corners.
    if may_be_height and not declared and (ends_in_height or number.flaw):
        return both[::-1] if ends_in_height else both
    return (with_height if ends_in_height else written,)
