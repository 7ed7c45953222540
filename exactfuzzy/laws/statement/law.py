"""A law as it is written, and the variables that it ranges over."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import sympy

from exactfuzzy import limits
from exactfuzzy.errors import InputError, choose, located, quoted, unknown
from exactfuzzy.laws.statement.tuples import declared_by_tuples
from exactfuzzy.laws.statement.variables import FuzzyVariable
from exactfuzzy.notation import SHAPES, Node, Value, parse, walk
from exactfuzzy.notation.evaluation.evaluator import CONSTANTS
from exactfuzzy.notation.evaluation.functions.catalogue import built_in_functions
from exactfuzzy.notation.evaluation.functions.function import ArgumentKind
from exactfuzzy.notation.syntax import tree as nodes
from exactfuzzy.numbers import Arithmetic, alpha
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.rankings import DEFAULT, Ranking
from exactfuzzy.rankings.heights import check_height_rule

CORNER_COUNTS = {"interval": 2} | {name: count for name, count in SHAPES.items() if count}
# Cases multiply with the variables, so a law with more is refused before it fills the memory.
MOST_VARIABLES = 16

_VARIABLE = re.compile(
    r"[^\W\d_](?:[0-9]*|_\w+)|beta|gamma|delta|lambda|mu|theta|omega|(?:mu|nu|eta|pi|[hk][12])_\w+"
)


@dataclass(frozen=True)
class Law:
    """A statement in the expression language, its hypotheses, and its conventions.

    A capital stands for any fuzzy number of `shape`, of height 1 unless `generalized`. With A,
    the names a1, a2, ... are its corners. Any other letter is any real number. With a `family`
    a capital is one of its numbers, which if `bare` are degrees without a shape.
    """

    statement: str
    assume: Sequence[str] = ()
    arithmetic: Arithmetic = field(default_factory=Arithmetic)
    ranking: Ranking = DEFAULT
    heights: str = "common"
    shape: str = "trapezoid"
    generalized: bool = False
    functions: Mapping[str, Callable[..., Value]] = field(default_factory=dict)
    family: str | None = None
    bare: bool = False

    def __post_init__(self) -> None:
        choose("shape", self.shape, CORNER_COUNTS)
        if self.family and (self.generalized or self.shape == "interval"):
            raise InputError(
                f"the parts of {self.family} numbers are no intervals, and have height 1"
            )
        check_height_rule(self.heights)

    def check(self) -> None:
        """Refuse a law that does not parse, or whose names are unknown or clash."""
        limits.enforce(
            "the number of variables", len([*self.variables, *self.reals]), MOST_VARIABLES
        )

    @cached_property
    def _trees(self) -> list[Node]:
        trees = []
        for text in self.assume:
            with located(f"the assumption {quoted(text)}"):
                trees.append(parse(text))
        return [*trees, parse(self.statement)]

    @cached_property
    def hypotheses(self) -> list[Node]:
        """What is assumed, and then the premise if the statement is an implication."""
        *assumed, whole = self._trees
        premise = whole.children[:1] if _is_implication(whole) else ()
        return [part for tree in (*assumed, *premise) for part in _conjuncts(tree)]

    @cached_property
    def conclusion(self) -> Node:
        """What must then hold."""
        whole = self._trees[-1]
        return whole.children[1] if _is_implication(whole) else whole

    @cached_property
    def parts(self) -> list[Node]:
        """Every node of the hypotheses and the statement."""
        found = [node for tree in self._trees for node in walk(tree)]
        # The name of a convention, as in product(A, B, cut-ends), is no expression.
        words = {id(part) for node in found for argument in _words(node) for part in walk(argument)}
        return [node for node in found if id(node) not in words]

    @cached_property
    def _names(self) -> list[str]:
        known = {*built_in_functions(), *self.functions, "Piecewise"}
        found = set()
        for node in self.parts:
            if isinstance(node, nodes.Call) and node.name in ("apply", "CRootOf"):
                raise node.span.error(
                    f"{node.name} takes a formula in x, but in a law x is any real number"
                )
            if not isinstance(node, nodes.Identifier | nodes.Applied) or node.name in known:
                continue
            called = not isinstance(node, nodes.Identifier)
            if called and node.name[0].isupper() and len(node.name) == 1:
                raise node.span.error(
                    f"{node.name} is not a function; write rank(...) for a rank, "
                    f"or {node.name} * (...) for a product"
                )
            if _VARIABLE.fullmatch(node.name):
                found |= {node.name, *self._owner(node.name)}
            elif node.name not in CONSTANTS:
                error = unknown("function" if called else "name", node.name, sorted(known))
                raise node.span.error(f"{error} (a variable is one letter, as in A, B2 or k)")
        return sorted(found)

    def _owner(self, name: str) -> list[str]:
        """The variable whose degree a name such as mu_A is; nothing for any other name."""
        degree, _, owner = name.partition("_")
        if not self.family or not owner[:1].isupper():
            return []
        from exactfuzzy.numbers.compound.family import family_named

        return [owner] if degree in family_named(self.family).certain else []

    @cached_property
    def variables(self) -> list[FuzzyVariable]:
        """The fuzzy variables."""
        found = []
        for name in filter(lambda name: name[0].isupper(), self._names):
            stem = name.lower() if len(name) == 1 else f"{name.lower()}_"
            if self.family:
                from exactfuzzy.laws.statement.compounds import compound_variable

                count = CORNER_COUNTS[self.shape]
                found.append(compound_variable(name, stem, self.family, count, self.bare))
                continue
            corners = [f"{stem}{k + 1}" for k in range(CORNER_COUNTS[self.shape])]
            height = _real(f"w_{name}") if self.generalized else sympy.S.One
            found.append(FuzzyVariable(name, tuple(map(_real, corners)), height))
        corners = [corner for variable in found for corner in variable.corners]
        if len(set(corners)) < len(corners):
            raise InputError("two fuzzy variables differ only in their capitals; rename one")
        return found

    @cached_property
    def reals(self) -> list[Expr]:
        """The real variables, apart from the corners and heights of the fuzzy ones."""
        taken = {str(s) for v in self.variables for s in (v.name, *v.corners, v.height, *v.degrees)}
        names = [name for name in self._names if name not in taken]
        for name in names:
            if self._owner(name):
                raise InputError(
                    f"{name} is a degree, and these {self.family} numbers have none; "
                    "the shape 'degrees' has them"
                )
            if name[0].upper() in taken and name[1:].isdigit():
                raise InputError(
                    f"{name} is no corner of {name[0].upper()}: "
                    f"each {self.shape} has {CORNER_COUNTS[self.shape]}"
                )
        return list(map(_real, names))

    @cached_property
    def has_level(self) -> bool:
        """Whether the law speaks of the level alpha, as `lower(A)` does."""
        calls = (node for node in self.parts if isinstance(node, nodes.Applied))
        sides = any(call.name in ("lower", "upper") and len(call.arguments) == 1 for call in calls)
        return sides or nodes.Identifier(alpha.name) in self.parts

    @cached_property
    def symbols(self) -> list[Expr]:
        """Everything that an instance of the law gives a value to."""
        own = [s for v in self.variables for s in (*v.corners, v.height, *v.degrees) if s.is_Symbol]
        return [*own, *self.reals, *[alpha] * self.has_level]

    @cached_property
    def declared(self) -> list[Expr]:
        """What it says to write a tuple of bare letters, such as (a, b, c; w): their order."""
        return declared_by_tuples(self.parts, self.reals, self.family)

    @cached_property
    def ranges(self) -> list[Expr]:
        """What is known of the symbols before any hypothesis, as SymPy's inequalities."""
        known = [fact for variable in self.variables for fact in variable.number.assumptions]
        if self.has_level:
            tops = dict.fromkeys([sympy.S.One, *(v.height for v in self.variables)])
            known += [alpha >= 0, *(alpha <= top for top in tops)]
        return [*known, *self.declared]


def _words(node: Node) -> Sequence[Node]:
    """The arguments of a call that are words. They are always the last."""
    if isinstance(node, nodes.Call) and node.name in built_in_functions():
        for place, kind in enumerate(built_in_functions()[node.name].kinds):
            if kind in (ArgumentKind.WORD, ArgumentKind.WORDS):
                return node.arguments[place:]
    return ()


def _real(name: str) -> Expr:
    return sympy.Symbol(name, real=True)


def _is_implication(node: Node) -> bool:
    return isinstance(node, nodes.Logic) and node.operators[0] == "implies"


def _conjuncts(node: Node) -> Iterator[Node]:
    if isinstance(node, nodes.Logic) and node.operators[0] == "and":
        for operand in node.operands:
            yield from _conjuncts(operand)
    else:
        yield node
