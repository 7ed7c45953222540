"""The crisp program in which each fuzzy number is replaced by its rank."""

from exactfuzzy.programs.crisp.ranks import rank_program, with_total
from exactfuzzy.programs.crisp.ratio import solve_ratio
from exactfuzzy.programs.methods import ProgramMethod
from exactfuzzy.programs.options import Options
from exactfuzzy.programs.program import Program
from exactfuzzy.programs.run import Run
from exactfuzzy.programs.solution import ProgramSolution, solution_from


def ranked(program: Program, options: Options, run: Run) -> ProgramSolution:
    """Solve the crisp program of ranks."""
    model = rank_program(program, options, run)
    if program.has_ratio:
        return solve_ratio(program, model, run)
    solved = run.solve("the ranked program", model, run.section("The certificate"))
    return with_total(solution_from(program, solved))


METHOD = ProgramMethod(
    "ranked", "Ranked coefficients", ranked, place=0, adds_names=False, ratios=True
)
