"""A constraint has the possibility α if some values in the cuts at α satisfy it."""

from functools import partial

from exactfuzzy.programs.crisp.levels import with_chance
from exactfuzzy.programs.methods import ProgramMethod


def chance_method(measure: str, *, place: int) -> ProgramMethod:
    """The description of this method, or of the same with another measure of chance."""
    title, run = f"Constraints with a given {measure}", partial(with_chance, measure)
    return ProgramMethod(
        measure, title, run, place=place, takes=("level",), ranks_first=False, cuts=True
    )


METHOD = chance_method("possibility", place=32)
