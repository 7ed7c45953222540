"""Objectives in order of priority: each only breaks the ties of those before it."""

from dataclasses import replace

from exactfuzzy.numbers import to_sympy
from exactfuzzy.programs.methods import ProgramMethod
from exactfuzzy.programs.options import RANK_OPTIONS, Options
from exactfuzzy.programs.program import Program
from exactfuzzy.programs.run import Run
from exactfuzzy.programs.several.compromise import noted_efficient, on_ranks, solution_at
from exactfuzzy.programs.several.optima import in_order
from exactfuzzy.programs.several.settings import priorities
from exactfuzzy.programs.solution import ProgramSolution


def lexicographic(crisp: Program, options: Options, run: Run) -> ProgramSolution:
    """The solution's `objective` is the one of the highest priority."""
    order = priorities(crisp, options.order)
    if (steps := run.section("The order")) is not None:
        steps.say(f"The objectives are optimised in the order {', '.join(o.name for o in order)}.")
    last = in_order(order, crisp.constraints, run)
    found = replace(solution_at(crisp, last, last), objective=to_sympy(order[0].at(last.x)))
    return noted_efficient(found)


METHOD = ProgramMethod(
    "lexicographic",
    "Objectives in lexicographic order",
    on_ranks(lexicographic),
    place=23,
    takes=(*RANK_OPTIONS, "order"),
    several=True,
)
