"""The dual simplex method: the costs stay optimal while the right sides are made feasible."""

from functools import partial

from exactfuzzy.programs.methods import ProgramMethod
from exactfuzzy.programs.simplex_run import by_tableaux

METHOD = ProgramMethod(
    "dual-simplex",
    "The dual simplex method",
    partial(by_tableaux, "dual-simplex"),
    place=42,
    adds_names=False,
)
