"""What a family of compound numbers says of itself."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cache
from typing import NamedTuple, Protocol, TypeAlias

import sympy

from exactfuzzy.discovery import OneToAFile
from exactfuzzy.errors import InputError, choose
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.numbers.value import FuzzyValue

#: One value for each degree of a family. Degrees that are intervals have two: their two ends.
Degrees: TypeAlias = tuple[Expr, ...]
#: From the q-th powers of the degrees, the terms that an operation multiplies; and the way back.
Law: TypeAlias = tuple[Callable[..., Degrees], Callable[..., Degrees]]


class Condition(NamedTuple):
    """`small <= big`, or if `strict` `small < big`, which a valid number meets; and in words."""

    small: Expr
    big: Expr
    wording: str
    strict: bool = False


class Member(Protocol):
    """What a family's conditions read of a `CompoundNumber`, whose module builds on this one."""

    @property
    def shapes(self) -> tuple[FuzzyValue, ...]: ...

    @property
    def ends(self) -> tuple[Degrees, ...]: ...

    @property
    def free_symbols(self) -> frozenset[Expr]: ...

    @property
    def decimal(self) -> bool: ...

    def membership(self, x: object) -> Expr | tuple[Expr, Expr]: ...


@dataclass(frozen=True, eq=False)
class Family:
    """Parts, which are ordinary numbers of height 1, and degrees, which lie between 0 and 1.

    `certain` has the degrees of a number that is not in doubt: 1 for those that speak for it, and 0
    for those that speak against. `forms` lists the counts of parts and of degrees that a number may
    have. If `capped`, the degrees to the power `rung` add up to at most 1. `laws` has the algebraic
    sum and product. Degrees that are `heights` belong to the parts, two to each, and with
    `either_order` the wider part need not be written first. `conditions` gives the rest
    of what makes a number valid. `rankings` names the default with parts, and without.
    """

    name: str
    _: KW_ONLY
    place: int
    written: str
    certain: Mapping[str, int]
    forms: tuple[tuple[int, int], ...]
    parts: tuple[str, ...] = ()
    rung: int = 1
    capped: bool = False
    heights: bool = False
    either_order: bool = False
    laws: Mapping[str, Law] = field(default_factory=dict)
    conditions: Callable[[Member], Iterable[Condition]] = lambda _: ()
    rankings: tuple[str, str] = ("score", "score")
    score: Callable[..., Expr] | None = None
    accuracy: Callable[..., Expr] | None = None

    @property
    def certain_degrees(self) -> Degrees:
        return tuple(map(sympy.Integer, self.certain.values()))

    def form(self, bare: bool) -> tuple[int, int]:
        """The first of the `forms`, or if `bare` the one that has degrees alone."""
        for form in self.forms:
            if not (bare and form[0]):
                return form
        raise InputError(f"{self.name} numbers always have a shape, and are never degrees alone")

    def law_for(self, operation: str, convention: str) -> str:
        """The key in `laws`. A convention may have a law of its own, such as "dual product"."""
        own = f"{convention} {operation}"
        return own if own in self.laws else operation

    def __reduce__(self) -> tuple[object, ...]:
        return family_named, (self.name,)


FAMILIES = OneToAFile[Family]("exactfuzzy.numbers.compound.families", "FAMILY")
# Two digits are far more than papers use, and keep the powers of the degrees small.
_RUNG = re.compile(r"rung-([1-9][0-9]?)")


@cache
def family_named(name: str) -> Family:
    """A family by the name of its file, or `rung-5` for the pairs of that rung."""
    if found := _RUNG.fullmatch(name):
        rung = int(found[1])
        named = (one for one in FAMILIES.values() if one.rung == rung and (0, 2) in one.forms)
        return next(named, None) or pairs(name, rung, place=0)
    return choose("family", name, FAMILIES)


def complementing(*places: int) -> Law:
    """The law that takes a + b - ab at these places, and ab at the others."""

    def terms(*powers: Expr) -> Degrees:
        return tuple(1 - power if k in places else power for k, power in enumerate(powers))

    return terms, terms


def pairs(name: str, rung: int, place: int) -> Family:
    """The pairs of a membership and a non-membership, whose powers add up to at most 1."""
    return Family(
        name,
        place=place,
        written="(mu, nu)",
        certain={"mu": 1, "nu": 0},
        forms=((0, 2), (1, 2)),
        parts=("membership",),
        rung=rung,
        capped=True,
        laws={"sum": complementing(0), "product": complementing(1)},
        score=lambda mu, nu: mu**rung - nu**rung,
        accuracy=lambda mu, nu: mu**rung + nu**rung,
    )


def support_and_core(part: FuzzyValue) -> Sequence[Expr]:
    """The ends of the support and of the core, from left to right."""
    if (points := part.points) is None:
        return part.support[0], *part.core, part.support[1]
    if len(points) <= 2:
        return points[0], points[0], points[-1], points[-1]
    return points[0], points[(len(points) - 1) // 2], points[len(points) // 2], points[-1]


def within(inner: Sequence[Expr], outer: Sequence[Expr], wording: str) -> Iterator[Condition]:
    """That one interval lies in another."""
    yield Condition(outer[0], inner[0], wording)
    yield Condition(inner[-1], outer[-1], wording)
