"""A constraint has the credibility α if the mean of its possibility and its necessity is α."""

from functools import partial

from exactfuzzy.programs.crisp.levels import with_chance
from exactfuzzy.programs.methods import ProgramMethod

METHOD = ProgramMethod(
    "credibility",
    "Constraints with a given credibility",
    partial(with_chance, "credibility"),
    place=34,
    takes=("level",),
    ranks_first=False,
    cuts=True,
)
