"""The conventions by which a paper is judged, and the others that a diagnosis tries."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache, cached_property

from pydantic.json_schema import SkipJsonSchema

from exactfuzzy.audit.schema import Keys, described
from exactfuzzy.notation import read_ranking, shape_name
from exactfuzzy.notation.rankings import read_table_ranking
from exactfuzzy.notation.symbols import Symbols, require_declared
from exactfuzzy.numbers import Arithmetic
from exactfuzzy.rankings import DESCRIPTIONS, HEIGHT_RULES, RANKINGS, Ranking
from exactfuzzy.rankings.compound.catalogue import compound_ranking, compound_ranking_names
from exactfuzzy.rankings.heights import check_height_rule
from exactfuzzy.rankings.ranking import symbols_of
from exactfuzzy.transport import RankedProblem, TransportProblem

# An operation for which nothing is declared may follow either of these.
OPEN_PRESETS = ("exact", "standard")
# Papers often call the plain mean of a triangle's corners Yager's index.
_CORNER_MEAN = "(a1 + a2 + a3)/3"
_OPERATIONS = (*Arithmetic.CHOICES, "degrees")


class Conventions(Keys):
    """What a file or a claim declares. None leaves the matter open."""

    ranking: str | SkipJsonSchema[Ranking] | None = described(
        "The name of a ranking, or a formula in a1, a2, ...", None
    )
    heights: str | None = described("How unequal heights are ranked.", None, among=HEIGHT_RULES)
    shape: str | None = described("What a tuple stands for, such as triangle or lr.", None)
    family: str | None = described("The family of the tuples, such as pythagorean.", None)
    arithmetic: str | None = described(
        "A preset for all operations.", None, among=Arithmetic.PRESETS
    )
    subtraction: str | None = described(
        "The rule for a difference.", None, among=Arithmetic.CHOICES["subtraction"]
    )
    product: str | None = described(
        "The rule for a product.", None, among=Arithmetic.CHOICES["product"]
    )
    division: str | None = described(
        "The rule for a quotient.", None, among=Arithmetic.CHOICES["division"]
    )
    unequal_heights: str | None = described(
        "The rule for operands of unequal heights.",
        None,
        among=Arithmetic.CHOICES["unequal_heights"],
    )
    degrees: str | None = described(
        "The rule for the degrees of a family's numbers.", None, among=Arithmetic.DEGREES
    )

    def over(self, base: Conventions) -> Conventions:
        """These conventions where they speak, and `base` elsewhere."""
        own = {key: value for key, value in self if value is not None}
        if self.arithmetic is not None:
            own = dict.fromkeys(_OPERATIONS) | own
        return base.model_copy(update=own)

    def rules(self, symbols: Symbols | None = None) -> tuple[Rules, ...]:
        """One complete set of rules for each of the open presets; they may be alike.

        The ranking may have `symbols` in it.
        """
        heights = self.heights or "common"
        check_height_rule(heights)
        ranking = read_table_ranking(self.ranking or "default", symbols or None)
        if symbols:
            require_declared(symbols_of(ranking), symbols)
        shape = shape_name(self.shape, self.family)
        declared = {key: name for key, name in self if key in _OPERATIONS and name}
        presets = (Arithmetic.named(self.arithmetic or preset) for preset in OPEN_PRESETS)
        return tuple(
            Rules(replace(preset, **declared), ranking, heights, shape, number)
            for number, preset in enumerate(presets)
        )


@dataclass(frozen=True, eq=False)
class Rules:
    """A convention for everything. `preset` is the one of `OPEN_PRESETS` that fills the gaps."""

    arithmetic: Arithmetic
    ranking: Ranking
    heights: str
    shape: str | None = None
    preset: int = 0

    def ranked(self, problem: TransportProblem) -> RankedProblem:
        """The crisp problem of a table under these rules."""
        return problem.ranked(self.ranking, self.heights, self.arithmetic)

    @cached_property
    def extension_principle(self) -> Rules:
        """The same rules with every shortcut taken out."""
        return replace(self, arithmetic=Arithmetic(), preset=0)

    @cached_property
    def other_arithmetics(self) -> dict[str, Rules]:
        """Other conventions for the operations, by name; those with one change come first."""
        others: dict[str, Rules] = {}
        for key, names in Arithmetic.CHOICES.items():
            others |= self._with_other(key, names)
        return others | {
            f'arithmetic = "{name}"': replace(self, arithmetic=preset)
            for name, preset in Arithmetic.PRESETS.items()
            if preset != self.arithmetic
        }

    @cached_property
    def other_rankings(self) -> dict[str, Rules]:
        """Other rankings, and other rules for heights, by name."""
        heights = {
            f'heights = "{rule}"': replace(self, heights=rule)
            for rule in HEIGHT_RULES
            if rule != self.heights
        }
        return heights | {
            f'ranking = "{name}"': replace(self, ranking=ranking)
            for name, ranking in _rankings().items()
            if ranking != self.ranking
        }

    @cached_property
    def family_rankings(self) -> dict[str, Rules]:
        """The rankings of compound numbers, by name."""
        return {
            f'ranking = "{name}"': replace(self, ranking=compound_ranking(name))
            for name in compound_ranking_names()
        }

    @cached_property
    def other_degrees(self) -> dict[str, Rules]:
        """The other ways to combine degrees, by name."""
        return self._with_other("degrees", Arithmetic.DEGREES[1:])

    def _with_other(self, key: str, names: Iterable[str]) -> dict[str, Rules]:
        """These rules with one key of the arithmetic changed, to each of the names in turn."""
        return {
            f'{key} = "{name}"': replace(self, arithmetic=replace(self.arithmetic, **{key: name}))
            for name in names
            if name != getattr(self.arithmetic, key)
        }


@cache
def _rankings() -> dict[str, Ranking]:
    usual = {name: ranking for name, ranking in RANKINGS.items() if DESCRIPTIONS[name].usual}
    return {**usual, _CORNER_MEAN: read_ranking(_CORNER_MEAN)}
