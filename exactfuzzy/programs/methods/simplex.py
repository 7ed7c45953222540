"""The primal simplex method, tableau by tableau; an artificial variable costs a big M."""

from functools import partial

from exactfuzzy.programs.methods import ProgramMethod
from exactfuzzy.programs.simplex_run import by_tableaux
from exactfuzzy.programs.tableau.pivot_rules import Variant

_VARIANT = Variant("simplex")
METHOD = ProgramMethod(
    _VARIANT.name,
    "The simplex method",
    partial(by_tableaux, _VARIANT),
    place=40,
    adds_names=False,
    variant=_VARIANT,
)
