"""`exactfuzzy compare`: every method on one table, beside the optimum."""

from exactfuzzy.cli import options
from exactfuzzy.cli.commands.solve import Budget, TieRule
from exactfuzzy.cli.streams import progress


def command(
    *,
    table: options.Table,
    ranking: options.PaperRanking = None,
    heights: options.PaperHeights = None,
    arithmetic: options.ArithmeticName = "standard",
    ties: TieRule = None,
    budget: Budget = None,
    maximize: options.Maximize = False,
    reading: options.ReadingFlags,
    flags: options.OutputFlags,
) -> None:
    """Run every method on a table, and show each one's gap to the optimum."""
    from exactfuzzy.cli.inputs import read_input, table_for
    from exactfuzzy.cli.outputs import Outputs
    from exactfuzzy.cli.paper_input import conventions
    from exactfuzzy.render.json.tables import comparison_json
    from exactfuzzy.transport.comparison import compare_methods

    outputs = Outputs(flags, [table])
    picked = read_input(table, maximize=maximize, **reading._asdict())
    problem = table_for("compare", table, picked)
    rules, ties = conventions(picked, ranking, heights), ties or "first"
    with progress("steps") as update:
        comparison = compare_methods(
            problem, **rules, arithmetic=arithmetic, ties=ties, budget=budget, progress=update
        )
    outputs.deliver(lambda: comparison.derivation(working=outputs.wants_working))
    outputs.print_json(lambda: comparison_json(comparison))
