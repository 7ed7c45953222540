"""`exactfuzzy optimal-cost`: the fuzzy optimal cost of a table, in closed form."""

from typing import Annotated

from exactfuzzy.cli import options
from exactfuzzy.cli.options import option
from exactfuzzy.cli.streams import progress


def command(
    *,
    table: options.Table,
    balance: Annotated[
        str | None,
        option(
            "--balance", "RULE", "surplus (each demand is met; the default), strict, or shortage."
        ),
    ] = None,
    budget: Annotated[
        int | None, option("--budget", "N", "The most bases to search before settling for bounds.")
    ] = None,
    maximize: options.Maximize = False,
    reading: options.ReadingFlags,
    flags: options.OutputFlags,
    plot: options.PlotFile = None,
) -> None:
    """Give the fuzzy optimal cost of a table in closed form.

    At each level, that is the least and the greatest optimal cost over all data within the cuts.
    """
    from exactfuzzy.cli.inputs import read_input, table_for
    from exactfuzzy.cli.outputs import Outputs
    from exactfuzzy.render.json.tables import optimal_cost_json
    from exactfuzzy.transport.optimal_cost import optimal_cost

    outputs = Outputs(flags, [table], plot=plot)
    picked = read_input(table, maximize=maximize, **reading._asdict())
    problem = table_for("optimal-cost", table, picked)
    with progress("Bases examined") as update:
        result = optimal_cost(problem, balance=balance, budget=budget, progress=update)
    outputs.print_json(lambda: optimal_cost_json(result))
    outputs.deliver(result.derivation)
