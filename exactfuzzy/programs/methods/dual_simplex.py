"""The dual simplex method: the costs stay optimal while the right sides are made feasible."""

from functools import partial

from exactfuzzy.programs.methods import ProgramMethod
from exactfuzzy.programs.simplex_run import by_tableaux
from exactfuzzy.programs.tableau.pivot_rules import Variant

_VARIANT = Variant("dual-simplex", dual=True)
METHOD = ProgramMethod(
    _VARIANT.name,
    "The dual simplex method",
    partial(by_tableaux, _VARIANT),
    place=42,
    adds_names=False,
    variant=_VARIANT,
)
