"""Goal programming: the plan that falls least short of a goal for each objective."""

from exactfuzzy.derivation import Name
from exactfuzzy.programs.expressions import Variable, total
from exactfuzzy.programs.methods import ProgramMethod
from exactfuzzy.programs.objective import Objective
from exactfuzzy.programs.options import RANK_OPTIONS, Options
from exactfuzzy.programs.program import Program, program_of
from exactfuzzy.programs.run import Run
from exactfuzzy.programs.several.compromise import efficient_among, on_ranks
from exactfuzzy.programs.several.optima import in_order, optimum
from exactfuzzy.programs.several.settings import one_each, priorities, weights_of
from exactfuzzy.programs.solution import ProgramSolution


def goal_programming(crisp: Program, options: Options, run: Run) -> ProgramSolution:
    """Minimise the weighted sum of the shortfalls, or with an order each in its turn.

    To do better than a goal costs nothing. Without goals, each is its objective's own optimum.
    """
    weights = weights_of(crisp, options.weights)
    if options.goal is None:
        alone = ((one.name, program_of([one], crisp.constraints)) for one in crisp.objectives)
        goals = tuple(optimum(f"the best {name}", model, run).value for name, model in alone)
    else:
        goals = one_each(crisp, options.goal, "goal")
    rows, shortfalls = dict(crisp.constraints), {}
    for k, (one, goal, weight) in enumerate(zip(crisp.objectives, goals, weights, strict=True), 1):
        short = Variable(f"shortfall.{one.name}", symbol=Name("d", str(k))).term
        rows[f"goal.{one.name}"] = one.reaches(goal - short * one.sign)
        shortfalls[one.name] = short * weight
    whole = total(shortfalls.values())
    model = Program(minimize=whole, subject_to=rows)
    if options.order is not None:
        order = priorities(crisp, options.order)
        turns = [Objective(f"shortfall of {o.name}", False, shortfalls[o.name]) for o in order]
        model = in_order(turns, rows, run).then(whole, maximize=False)
    solved = run.show_and_solve("The least shortfall", "the least shortfall", model)
    return efficient_among(crisp, solved, run)


METHOD = ProgramMethod(
    "goal-programming",
    "Goal programming",
    on_ranks(goal_programming),
    place=24,
    takes=(*RANK_OPTIONS, "goal", "weights", "order"),
    several=True,
)
