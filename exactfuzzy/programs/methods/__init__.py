"""The methods for programs. Each file is named as its method is, and describes it as `METHOD`.

A file or folder that is added here is found by `solve`, audits and the help.
"""

from dataclasses import KW_ONLY, dataclass, fields

from exactfuzzy.discovery import OneToAFile
from exactfuzzy.errors import InputError, choose
from exactfuzzy.programs.options import RANK_OPTIONS, Options
from exactfuzzy.programs.solution import Solver
from exactfuzzy.programs.tableau.pivot_rules import Variant


@dataclass(frozen=True)
class ProgramMethod:
    """All that the rest of the package knows of a method."""

    name: str
    title: str
    run: Solver
    _: KW_ONLY
    place: int = 100
    """Its place in lists; by default, after the numbered ones."""
    takes: tuple[str, ...] = RANK_OPTIONS
    """The fields of `Options` that it reads."""
    soft: bool = False
    """Whether it makes use of tolerances."""
    ranks_first: bool = True
    """Whether it begins by replacing each number by its rank."""
    adds_names: bool = True
    """Whether its models have variables or rows of its own, whose names hold a dot."""
    chooses_coefficients: bool = False
    """Whether each fuzzy coefficient takes a value in its solution."""
    several: bool = False
    """Whether it is for programs with several objectives."""
    ratios: bool = False
    """Whether its objective may be a ratio."""
    cuts: bool = False
    """Whether it takes fuzzy data at the ends of their cuts."""
    tries_extremes: bool = False
    """Whether it solves a model for each choice of the extremes of the fuzzy equations."""
    has_memberships: bool = False
    """Whether each objective has a membership, which by default runs over the payoff table."""
    sums_objectives: bool = False
    """Whether its own objective is a weighted sum of the program's several."""
    variant: Variant | None = None
    """The simplex method whose tableaux it shows."""

    @property
    def solves_each_level(self) -> bool:
        """Whether it has an optimum at every level, and does not choose the level itself."""
        return "level" in self.takes


METHODS: OneToAFile[ProgramMethod] = OneToAFile(__name__, "METHOD")


def simplex_variants() -> dict[str, Variant]:
    """Those of the methods that show tableaux, by name."""
    return {name: method.variant for name, method in METHODS.items() if method.variant}


def method_of(options: Options) -> ProgramMethod:
    """The method that the options name. An option that it does not take is an error."""
    method = choose("method for a program", options.method, METHODS)
    for option in fields(options)[1:]:
        if getattr(options, option.name) != option.default and option.name not in method.takes:
            takers = ", ".join(m.name for m in METHODS.values() if option.name in m.takes)
            shown = option.name.replace("_", "-")
            raise InputError(f"the method {method.name} has no {shown}; that is for {takers}")
    return method
