"""The payoff table: every objective at the optimum of each."""

from exactfuzzy.programs.methods import ProgramMethod
from exactfuzzy.programs.options import Options
from exactfuzzy.programs.program import Program
from exactfuzzy.programs.run import Run
from exactfuzzy.programs.several.compromise import on_ranks, with_payoff
from exactfuzzy.programs.several.optima import payoff_table
from exactfuzzy.programs.solution import ProgramSolution


def payoff(crisp: Program, _: Options, run: Run) -> ProgramSolution:
    """The table alone, without a compromise."""
    table = payoff_table(crisp, run)
    return with_payoff(ProgramSolution(crisp, run.solved[0].program, "optimal"), table)


METHOD = ProgramMethod("payoff", "The payoff table", on_ranks(payoff), place=21, several=True)
