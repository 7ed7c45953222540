"""A tree to its value."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

import sympy

from exactfuzzy import limits
from exactfuzzy.derivation import Derivation
from exactfuzzy.errors import ExactFuzzyError, InputError, UndecidedError, unknown
from exactfuzzy.notation.evaluation.context import Context
from exactfuzzy.notation.evaluation.functions.catalogue import built_in_functions, nth_entry
from exactfuzzy.notation.evaluation.functions.function import ArgumentKind, Function
from exactfuzzy.notation.evaluation.shapes import family_and_shape, from_tuple, shape_name
from exactfuzzy.notation.evaluation.values import (
    Value,
    as_value,
    entries,
    entrywise,
    fuzzy_value,
    is_real,
    real,
    truth,
    x,
)
from exactfuzzy.notation.syntax import tree as nodes
from exactfuzzy.notation.syntax.groups import is_compound_tuple, side_by_side
from exactfuzzy.notation.syntax.tree import Node
from exactfuzzy.numbers import Arithmetic, FuzzyValue, alpha, check_size, real_arithmetic
from exactfuzzy.numbers.powers import raised_to
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.rankings import DEFAULT, Ranking

CONSTANTS = {"alpha": alpha, "x": x, "pi": sympy.pi, "true": True, "false": False}
_SPELT_BY_SYMPY = {"True": True, "False": False}
_GREEK = "beta|gamma|delta|epsilon|theta|kappa|lambda|mu|nu|rho|sigma|tau|omega|alpha"
# A longer unknown word is far more likely a misspelling than a symbol.
SYMBOL = re.compile(rf"(?:[^\W\d_]|{_GREEK})(?:[0-9]*|_\w+)")
_RELATIONS = {"<": sympy.Lt, "<=": sympy.Le, ">": sympy.Gt, ">=": sympy.Ge, "==": sympy.Eq}


def evaluate(
    tree: Node,
    scope: Mapping[str, object] | None = None,
    *,
    arithmetic: Arithmetic | str = "exact",
    ranking: Ranking = DEFAULT,
    heights: str = "common",
    among: Sequence[FuzzyValue] = (),
    shape: str | None = None,
    improper: bool = False,
    symbols: bool = False,
    assume: Iterable[Expr] = (),
    functions: Mapping[str, Callable[..., object]] | None = None,
    steps: Derivation | None = None,
) -> Value:
    """The value of `tree`, with names looked up in `scope` as they are needed.

    `improper` admits tuples such as (2,1,2,5). `symbols` lets an unknown letter stand for itself,
    as alpha and x always do. `functions` are further ones, which are given the arguments' values.
    """
    conventions = Arithmetic.named(arithmetic), ranking, heights, shape_name(shape)
    context = Context(*conventions, improper, among, steps, list(assume))
    return Evaluator(context, {} if scope is None else scope, symbols, functions or {}).value(tree)


@dataclass(frozen=True, slots=True)
class Evaluator:
    """A method for each kind of node."""

    context: Context
    scope: Mapping[str, object] = field(default_factory=dict)
    symbols: bool = False
    functions: Mapping[str, Callable[..., object]] = field(default_factory=dict)

    def value(self, node: Node) -> Value:
        """The value of a node. An error gets the place of the smallest node that raised it."""
        try:
            return getattr(self, "_" + type(node).__name__.lower())(node)
        except ExactFuzzyError as error:
            node.span.mark(error)
            raise

    def condition(self, node: Node) -> Expr:
        """Comparisons of reals as a SymPy condition, which is not decided."""
        if isinstance(node, nodes.Logic) and node.operators[0] == "and":
            return sympy.And(*map(self.condition, node.operands))
        if not isinstance(node, nodes.Relational) or set(node.operators) - _RELATIONS.keys():
            with nodes.placed(node.span):
                return sympy.true if truth(self.value(node)) else sympy.false
        pairs = zip(node.operators, pairwise(map(self._real, node.operands)), strict=True)
        return sympy.And(*(_RELATIONS[relation](*pair) for relation, pair in pairs))

    def _real(self, node: Node) -> Expr:
        value = self.value(node)
        if is_real(value):
            return value
        with nodes.placed(node.span):
            return real(value)

    def _number(self, node: nodes.Number) -> Value:
        value = node.value
        return sympy.Rational(value.numerator, value.denominator)

    def _identifier(self, node: nodes.Identifier | nodes.Applied) -> Value:
        name = node.name
        if name in self.scope:
            return as_value(self.scope[name])
        if name in CONSTANTS or name in _SPELT_BY_SYMPY:
            return (CONSTANTS | _SPELT_BY_SYMPY)[name]
        if name in built_in_functions():
            raise InputError(f"{name} is a function; write {built_in_functions()[name].usage}")
        if self.symbols and SYMBOL.fullmatch(name):
            return sympy.Symbol(name)
        kind = "function" if isinstance(node, nodes.Call) else "name"
        raise unknown(kind, name, [*self.scope, *self.functions, *built_in_functions(), *CONSTANTS])

    def _listing(self, node: nodes.Listing) -> Value:
        return tuple(map(self.value, node.items))

    @property
    def _family(self) -> str | None:
        return family_and_shape(self.context.shape)[0]

    def _grouped(self, node: Node) -> Value:
        """The compound number that a tuple is; None if it is an ordinary one after all."""
        from exactfuzzy.notation.evaluation.compounds import arranged, compound, refuse_miscounted

        if (found := arranged(node, self._family, self._real)) is None:
            if self._family and not self.context.improper:
                refuse_miscounted(node, self._family, self._real)
            return None
        assume = tuple(self.context.assumptions)
        number = compound(found, self._real, self.context.improper, assume)
        self.context.assumptions.extend(fact for fact in number.assumptions if fact not in assume)
        return number

    def _tupleliteral(self, node: nodes.TupleLiteral) -> Value:
        may_be_compound = self._family or is_compound_tuple(node)
        if may_be_compound and (number := self._grouped(node)) is not None:
            return number
        values = tuple(map(self.value, node.items))
        if node.height is None and not node.spreads and not all(map(is_real, values)):
            return values
        return self._tuple(node, [real(value) for value in values])

    def _tuple(self, node: nodes.TupleLiteral, items: list[Expr]) -> FuzzyValue:
        context = self.context
        height = None if node.height is None else self._real(node.height)
        symbols = set().union(*(item.free_symbols for item in items))
        # To write symbolic corners is to declare their order, so they are never improper.
        improper = context.improper and symbols <= {alpha}
        assume = tuple(context.assumptions)
        if symbols:
            ordered = symbols.union(*(fact.free_symbols for fact in assume))
            limits.enforce("the number of symbols in corners", len(ordered), limits.SYMBOLS)
        if alpha in symbols and len(items) == 2:
            top = sympy.S.One if height is None else height
            number = replace(context, improper=improper).from_sides(items[0], items[1], top)
        else:
            if node.spreads and len(items) < 3:
                raise InputError("an LR number needs a mode and two spreads")
            number = from_tuple(
                items,
                height,
                None if node.levels is None else [self._real(level) for level in node.levels],
                shape="lr" if node.spreads else family_and_shape(context.shape)[1],
                improper=improper,
                decimal=any(isinstance(n, nodes.Number) and "." in n.text for n in node.children),
                assume=assume,
            )
        context.assumptions.extend(fact for fact in number.assumptions if fact not in assume)
        return number

    def _negation(self, node: nodes.Negation) -> Value:
        return entrywise(lambda v: -v if is_real(v) else -fuzzy_value(v), self.value(node.operand))

    def _sum(self, node: nodes.Sum) -> Value:
        values = [self.value(operand) for operand in node.operands]
        if all(map(is_real, values)):
            signed = zip(("+", *node.operators), map(real, values), strict=True)
            return real_arithmetic.total(
                [value if sign == "+" else -value for sign, value in signed]
            )
        has_lists = any(value is None or isinstance(value, tuple) for value in values)
        if "-" in node.operators or not values[2:] or has_lists:
            return self._folded(node, values)
        return self.context.total(values)

    def _product(self, node: nodes.Product) -> Value:
        paired = side_by_side(node) and (self._family or is_compound_tuple(node))
        if paired and (number := self._grouped(node)) is not None:
            return number
        return self._folded(node, [self.value(operand) for operand in node.operands])

    def _folded(self, node: nodes.Infix, values: list[Value]) -> Value:
        result = values[0]
        for operator, operand, value in zip(
            node.operators, node.operands[1:], values[1:], strict=True
        ):
            try:
                result = self.context.operate(operator, result, value)
            except ExactFuzzyError as error:
                operand.span.mark(error)
                raise
        return result

    def _power(self, node: nodes.Power) -> Value:
        exponent = self.value(node.exponent)
        base = node.base
        if isinstance(base, nodes.Applied) and self._is_product(base):
            # As `w*(a + b)^2`, the power in `w(a + b)^2` is of the bracket alone.
            factor, bracket = self._factors(base)
            return self.context.operate("*", factor, self._raised(bracket, exponent))
        return self._raised(self.value(base), exponent)

    def _raised(self, base: Value, exponent: Value) -> Value:
        context = self.context
        if is_real(base) and isinstance(exponent, FuzzyValue) and not exponent.is_crisp:
            return raised_to(base, context.number(exponent), context.steps)
        power = real(exponent)

        def raised(entry: Value) -> Value:
            if is_real(entry):
                return real_arithmetic.power(entry, power)
            real_arithmetic.exponent_of(power)
            result = context.arithmetic.power(context.number(entry), power, steps=context.steps)
            check_size(result)
            return result

        return entrywise(raised, base)

    def _relational(self, node: nodes.Relational) -> Value:
        values = [self.value(operand) for operand in node.operands]
        if any(value is None for value in values):
            raise InputError("an empty entry cannot be compared")
        links = zip(values, node.operators, values[1:], strict=False)
        return _settled(False, [lambda link=link: self.context.holds(*link) for link in links])

    def _not(self, node: nodes.Not) -> Value:
        return not truth(self.value(node.operand))

    def _logic(self, node: nodes.Logic) -> Value:
        operands = list(node.operands)
        if node.operators[0] == "implies":
            operands[0] = nodes.Not(operands[0], span=operands[0].span)
        questions = [lambda operand=operand: truth(self.value(operand)) for operand in operands]
        return _settled(node.operators[0] != "and", questions)

    def _is_function(self, name: str) -> bool:
        return name in self.functions or name in built_in_functions() or name == "Piecewise"

    def _is_list(self, name: str) -> bool:
        return name in self.scope and isinstance(self.scope[name], list | tuple)

    def _is_product(self, node: nodes.Applied) -> bool:
        return not self._is_function(node.name) and not self._is_list(node.name)

    def _factors(self, node: nodes.Applied) -> tuple[Value, Value]:
        """The two factors of `w(a + b)`. `R(A)` is refused, as R may be meant as a function."""
        factor = self._identifier(node)
        values = [self.value(argument) for argument in node.arguments]
        free = is_real(factor) and factor.is_Symbol and node.name not in self.scope
        if values[1:] or (free and not is_real(values[0])):
            raise InputError(
                f"{node.name} is neither a function nor a list; for a product, put a * after it"
            )
        return factor, values[0]

    def _index(self, node: nodes.Applied) -> Value:
        if node.name not in self.scope and self._is_function(node.name):
            return self._call(node)
        if not self._is_list(node.name):
            return self.context.operate("*", *self._factors(node))
        # A table may be large, so only the entry is converted.
        entry = self.scope[node.name]
        for argument in node.arguments:
            rows = tuple(entry) if isinstance(entry, list) else entry
            entry = nth_entry(rows, self._real(argument))
        return as_value(entry)

    def _call(self, node: nodes.Applied) -> Value:
        if node.name in self.functions:
            return as_value(self.functions[node.name](*map(self.value, node.arguments)))
        if node.name == "Piecewise":
            cases = [self._case(argument) for argument in node.arguments]
            if cases[-1][1] is not sympy.true:
                raise InputError("the last case of Piecewise is (value, true)")
            return real_arithmetic.within_limits(sympy.Piecewise(*cases))
        if node.name not in built_in_functions():
            return self._index(node)
        function = built_in_functions()[node.name]
        if function.kinds == (ArgumentKind.SEVERAL,):
            return function.call(self.context, *self._several(function, node))
        return self._applied(function, node)

    def _case(self, node: Node) -> tuple[Expr, Expr]:
        if not isinstance(node, nodes.TupleLiteral) or len(node.children) != 2:
            raise node.span.error("a case of Piecewise is (value, condition)")
        return self._real(node.children[0]), self.condition(node.children[1])

    def _several(self, function: Function, node: nodes.Applied) -> list[Value]:
        values = tuple(map(self.value, node.arguments))
        if len(values) == 1 and not isinstance(values[0], tuple):
            raise InputError(
                f"{function.name} takes several values, as in {function.name}(1, 2, 3), or a list "
                "in braces; a tuple in round or square brackets is one fuzzy number"
            )
        if not (found := list(entries(values))):
            raise InputError(f"{function.name} needs at least one value, and the list is empty")
        return found

    def _applied(self, function: Function, node: nodes.Applied) -> Value:
        given, kinds = node.arguments, function.kinds
        # Papers write R(1, 2, 3) for R((1, 2, 3)).
        as_tuple = len(kinds) == 1 and len(given) > (1 if self._family else 2)
        if as_tuple:
            given = (nodes.TupleLiteral(given, span=node.span),)
        if not function.required <= len(given) <= len(kinds):
            raise InputError(f"the arguments do not fit {function.usage}")
        values = [self._argument(*pair) for pair in zip(kinds, given, strict=False)]
        if as_tuple and isinstance(values[0], tuple):
            raise InputError(f"the arguments do not fit {function.usage}")
        return function.apply(self.context, values)

    def _argument(self, kind: ArgumentKind, node: Node) -> Value:
        if kind is ArgumentKind.WORD:
            return _word(node)
        if kind is ArgumentKind.WORDS:
            items = node.items if isinstance(node, nodes.Listing) else [node]
            return [_word(item) for item in items]
        if kind is ArgumentKind.CANDIDATE:
            return replace(self, context=replace(self.context, improper=True)).value(node)
        if kind is not ArgumentKind.RELATION:
            return self.value(node)
        if not isinstance(node, nodes.Relational) or len(node.operators) > 1:
            raise node.span.error("one comparison is needed here, such as A >= B")
        left, right = (self.context.number(self.value(side)) for side in node.operands)
        return left, node.operators[0], right


def _word(node: Node) -> str:
    """An argument that is a word, such as cut-ends, which was parsed as a difference."""
    return "".join(node.span.text.split()).replace("_", "-")


def _settled(decisive: bool, questions: Iterable[Callable[[], bool]]) -> bool:
    """`any` if `decisive` is true, and else `all`; one decisive answer outweighs undecided ones."""
    doubt = None
    for question in questions:
        try:
            if question() == decisive:
                return decisive
        except UndecidedError as error:
            doubt = doubt or error
    if doubt is not None:
        raise doubt
    return not decisive
