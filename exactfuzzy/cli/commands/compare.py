"""`exactfuzzy compare`: every method on one table, beside the optimum."""

from exactfuzzy.cli import options
from exactfuzzy.cli.commands.solve import Budget, TieRule
from exactfuzzy.cli.output import print_json, progress


def command(
    table: options.Table,
    ranking: options.PaperRanking = None,
    heights: options.PaperHeights = None,
    arithmetic: options.ArithmeticName = "standard",
    ties: TieRule = None,
    budget: Budget = None,
    maximize: options.Maximize = False,
    shape: options.Shape = None,
    family: options.Family = None,
    encoding: options.Encoding = None,
    sheet: options.Sheet = None,
    cell_range: options.CellRange = None,
    layout: options.Layout = None,
    as_json: options.Json = False,
    steps: options.Steps = False,
    report: options.Report = None,
    detail: options.DetailName = "main",
    fragment: options.Fragment = False,
) -> None:
    """Run every method on a table, and show each one's gap to the optimum."""
    from exactfuzzy.cli.inputs import read_input, table_for
    from exactfuzzy.cli.paper_input import conventions
    from exactfuzzy.cli.reports import Reporting
    from exactfuzzy.cli.solve.table import document
    from exactfuzzy.render.json import encode
    from exactfuzzy.transport.comparison import compare

    out = Reporting(steps=steps, report=report, detail=detail, fragment=fragment, inputs=[table])
    picked = read_input(
        table, shape=shape, family=family, encoding=encoding, sheet=sheet, range=cell_range,
        layout=layout, maximize=maximize,
    )  # fmt: skip
    problem = table_for("compare", table, picked)
    ranked = problem.ranked(**conventions(picked, ranking, heights), arithmetic=arithmetic)
    with progress("steps") as update:
        comparison = compare(ranked, ties=ties or "first", budget=budget, progress=update)
    if out.wants_working or not as_json:
        out.deliver(comparison.derivation(working=out.wants_working), quiet=as_json)
    if as_json:
        best = comparison.best
        print_json(
            {
                "status": best.status,
                "reason": best.reason,
                "optimum": encode(best.optimum),
                "methods": list(map(document, comparison.solutions)),
                "refused": comparison.refused,
            }
        )
