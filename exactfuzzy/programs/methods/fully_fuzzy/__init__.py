"""Fully fuzzy programs, in which each variable is a non-negative fuzzy number."""

from exactfuzzy.programs.methods import ProgramMethod
from exactfuzzy.programs.methods.fully_fuzzy.algorithm import fully_fuzzy
from exactfuzzy.programs.options import RANK_OPTIONS

METHOD = ProgramMethod(
    "fully-fuzzy",
    "Fully fuzzy program",
    fully_fuzzy,
    place=6,
    takes=(*RANK_OPTIONS, "lexicographic"),
    ranks_first=False,
)
