"""The primal simplex method, with a first phase that takes the artificial variables to 0."""

from functools import partial

from exactfuzzy.programs.methods import ProgramMethod
from exactfuzzy.programs.simplex_run import by_tableaux
from exactfuzzy.programs.tableau.pivot_rules import Variant

_VARIANT = Variant("two-phase", two_phases=True)
METHOD = ProgramMethod(
    _VARIANT.name,
    "The two-phase simplex method",
    partial(by_tableaux, _VARIANT),
    place=41,
    adds_names=False,
    variant=_VARIANT,
)
