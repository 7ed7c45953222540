"""The primal simplex method, tableau by tableau; an artificial variable costs a big M."""

from functools import partial

from exactfuzzy.programs.methods import ProgramMethod
from exactfuzzy.programs.simplex_run import by_tableaux
from exactfuzzy.programs.tableau.pivot_rules import Variant


def simplex_method(variant: Variant, title: str, *, place: int) -> ProgramMethod:
    """The description of this method, or of another variant of it."""
    run = partial(by_tableaux, variant)
    return ProgramMethod(variant.name, title, run, place=place, adds_names=False, variant=variant)


METHOD = simplex_method(Variant("simplex"), "The simplex method", place=40)
