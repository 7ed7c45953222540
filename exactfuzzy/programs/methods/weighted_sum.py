"""The optimum of a weighted sum of the objectives."""

from exactfuzzy.programs.methods import ProgramMethod
from exactfuzzy.programs.options import RANK_OPTIONS, Options
from exactfuzzy.programs.program import Program
from exactfuzzy.programs.run import Run
from exactfuzzy.programs.several.compromise import efficient_among, gain, on_ranks
from exactfuzzy.programs.several.settings import weights_of
from exactfuzzy.programs.solution import ProgramSolution


def weighted_sum(crisp: Program, options: Options, run: Run) -> ProgramSolution:
    """The sum goes the way of the first objective; one that goes the other way is subtracted."""
    sign = crisp.objectives[0].sign
    weights = [sign * weight for weight in weights_of(crisp, options.weights)]
    model = crisp.alike(gain(crisp, weights), crisp.constraints)
    solved = run.show_and_solve("The weighted sum", "the weighted sum", model)
    return efficient_among(crisp, solved, run)


METHOD = ProgramMethod(
    "weighted-sum",
    "A weighted sum of the objectives",
    on_ranks(weighted_sum),
    place=22,
    takes=(*RANK_OPTIONS, "weights"),
    several=True,
    sums_objectives=True,
)
