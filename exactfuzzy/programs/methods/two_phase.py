"""The primal simplex method, with a first phase that takes the artificial variables to 0."""

from functools import partial

from exactfuzzy.programs.methods import ProgramMethod
from exactfuzzy.programs.simplex_run import by_tableaux

METHOD = ProgramMethod(
    "two-phase",
    "The two-phase simplex method",
    partial(by_tableaux, "two-phase"),
    place=41,
    adds_names=False,
)
