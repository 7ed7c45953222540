"""The primal simplex method, tableau by tableau; an artificial variable costs a big M."""

from functools import partial

from exactfuzzy.programs.methods import ProgramMethod
from exactfuzzy.programs.simplex_run import by_tableaux

METHOD = ProgramMethod(
    "simplex", "The simplex method", partial(by_tableaux, "simplex"), place=40, adds_names=False
)
