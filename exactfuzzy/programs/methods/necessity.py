"""A constraint has the necessity α if all values with a membership above 1 - α satisfy it."""

from functools import partial

from exactfuzzy.programs.crisp.levels import with_chance
from exactfuzzy.programs.methods import ProgramMethod

METHOD = ProgramMethod(
    "necessity",
    "Constraints with a given necessity",
    partial(with_chance, "necessity"),
    place=33,
    takes=("level",),
    ranks_first=False,
    cuts=True,
)
