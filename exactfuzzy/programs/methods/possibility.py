"""A constraint has the possibility α if some values in the cuts at α satisfy it."""

from functools import partial

from exactfuzzy.programs.crisp.levels import with_chance
from exactfuzzy.programs.methods import ProgramMethod

METHOD = ProgramMethod(
    "possibility",
    "Constraints with a given possibility",
    partial(with_chance, "possibility"),
    place=32,
    takes=("level",),
    ranks_first=False,
    cuts=True,
)
