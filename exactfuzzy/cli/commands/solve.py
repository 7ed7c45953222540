"""`exactfuzzy solve`: a transportation table or a program, by any method."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any

import typer

from exactfuzzy.cli import options
from exactfuzzy.discovery import names_in
from exactfuzzy.errors import InputError
from exactfuzzy.files.atomic import check_targets


def _option(flag: str, metavar: str | None, text: str) -> Any:
    return typer.Option(flag, metavar=metavar, help=text, show_default=False)


File = Annotated[
    Path,
    typer.Argument(metavar="FILE", help="A table or a program; - for standard input."),
]
MoreTables = Annotated[
    list[Path] | None,
    typer.Argument(
        metavar="[TABLE]...", help="More tables, each a further objective.", show_default=False
    ),
]
_METHODS = (
    f"For a table: {', '.join(names_in('exactfuzzy.transport.methods'))}, or your own "
    "file.py:function; the default is optimal. "
    f"For a program: {', '.join(names_in('exactfuzzy.programs.methods'))}; the default is ranked, "
    "and max-min for several objectives or tables."
)
Method = Annotated[str | None, _option("--method", "NAME", _METHODS)]
Certificate = Annotated[
    Path | None, _option("--certificate", "FILE", "Write the proof of the optimum, for check.")
]

TieRule = Annotated[
    str | None, _option("--ties", "RULE", "Tables: first (the default), or all tie-breaks.")
]
Budget = Annotated[int | None, _option("--budget", "RUNS", "Tables: the most runs for --ties all.")]
Start = Annotated[str | None, _option("--start", "METHOD", "Tables: the first plan to improve.")]
ArithmeticName = Annotated[
    str | None,
    _option("--arithmetic", "PRESET", "Tables: standard (the default), exact or componentwise."),
]
Out = Annotated[Path | None, _option("--out", "FILE.csv", "Tables: write the plan.")]
Assume = Annotated[
    list[str] | None,
    _option("--assume", "RELATION", 'Tables: bound symbols, as "0 <= k <= 1"; may repeat.'),
]
Symbols = Annotated[
    list[str] | None,
    _option("--symbol", "NAME", "Tables: a name in cells is a symbol; may repeat."),
]

AsPrinted = Annotated[bool, _option("--as-printed", None, "yu-li: the paper's model, unrepaired.")]
Confined = Annotated[
    bool | None,
    _option("--confined/--unconfined", None, "yu-li: keep coefficients within their supports."),
]
Weights = Annotated[
    list[str] | None,
    _option("--weight", "NAME=VALUE", "The weight of an objective, or of yu-li; may repeat."),
]
Level = Annotated[
    str | None, _option("--level", "A", "Programs: the level of tolerances or of fuzzy data.")
]
Goal = Annotated[str | None, _option("--goal", "Z", "The objective's goal; for several, Z1,Z2,...")]
GoalTolerance = Annotated[
    str | None, _option("--goal-tolerance", "T", "How far the goal, or each goal, may be missed.")
]
Order = Annotated[str | None, _option("--order", "NAME,...", "Objectives, in order of priority.")]
Lexicographic = Annotated[
    bool, _option("--lexicographic", None, "fully-fuzzy programs: order lexicographically.")
]
TimeLimit = Annotated[
    float | None, _option("--time-limit", "SECONDS", "Programs: stop branching after this long.")
]
NodeLimit = Annotated[
    int | None, _option("--node-limit", "N", "Programs: stop branching after this many nodes.")
]
Export = Annotated[Path | None, _option("--export", "FILE.lp", "Programs: write the crisp model.")]


def command(
    file: File,
    more: MoreTables = None,
    method: Method = None,
    ranking: options.PaperRanking = None,
    heights: options.PaperHeights = None,
    certificate: Certificate = None,
    as_json: options.Json = False,
    steps: options.Steps = False,
    report: options.Report = None,
    detail: options.DetailName = "main",
    fragment: options.Fragment = False,
    plot: options.PlotFile = None,
    shape: options.Shape = None,
    family: options.Family = None,
    encoding: options.Encoding = None,
    sheet: options.Sheet = None,
    cell_range: options.CellRange = None,
    layout: options.Layout = None,
    maximize: options.Maximize = False,
    arithmetic: ArithmeticName = None,
    ties: TieRule = None,
    budget: Budget = None,
    start: Start = None,
    out: Out = None,
    assume: Assume = None,
    symbols: Symbols = None,
    as_printed: AsPrinted = False,
    confined: Confined = None,
    weights: Weights = None,
    level: Level = None,
    goal: Goal = None,
    goal_tolerance: GoalTolerance = None,
    lexicographic: Lexicographic = False,
    order: Order = None,
    time_limit: TimeLimit = None,
    node_limit: NodeLimit = None,
    export: Export = None,
) -> None:
    """Solve a transportation or assignment table, or a linear program."""
    shared: dict[str, Any] = {
        **_given(method=method), "certificate": certificate,
        "as_json": as_json, "steps": steps, "report": report, "detail": detail,
        "fragment": fragment, "plot": plot,
    }  # fmt: skip
    for_reading = _given(sheet=sheet, maximize=maximize or None, range=cell_range, layout=layout)
    for_tables = _given(arithmetic=arithmetic, ties=ties, budget=budget, start=start, out=out)
    for_tables |= _given(assume=assume or None)
    for_reading |= _given(symbol=symbols or None)
    for_programs = _given(
        as_printed=as_printed or None, confined=confined, weights=weights or None, level=level,
        goal=goal, goal_tolerance=goal_tolerance, lexicographic=lexicographic or None,
        time_limit=time_limit, node_limit=node_limit, export=export, order=order,
    )  # fmt: skip
    check_targets([out, export, certificate, report, plot], [file, *(more or ())])
    if more:
        from exactfuzzy.cli.solve import several as solve_several

        _refuse(for_tables, "one table, and there are several")
        reading = {
            "shape": shape, "encoding": encoding, "sheet": sheet, "range": cell_range,
            "layout": layout, "maximize": maximize, "family": family,
        }  # fmt: skip
        shared |= {"ranking": ranking or "default", "heights": heights or "common"}
        solve_several.run([file, *more], reading, **shared, **for_programs)
        return
    from exactfuzzy.cli.inputs import read_input
    from exactfuzzy.cli.paper_input import conventions
    from exactfuzzy.cli.solve.symbolic import declared_symbols
    from exactfuzzy.transport import TransportProblem

    picked = read_input(
        file, shape=shape, family=family, encoding=encoding, sheet=sheet, range=cell_range,
        layout=layout, maximize=maximize,
        symbols=declared_symbols(symbols or (), assume or (), ranking or ""),
    )  # fmt: skip
    shared |= conventions(picked, ranking, heights)
    if not isinstance(picked.problem, TransportProblem):
        from exactfuzzy.cli.solve import model as solve_model
        from exactfuzzy.cli.solve import program as solve_program
        from exactfuzzy.transport.models.model import TableModel

        if isinstance(picked.problem, TableModel):
            given = for_tables | for_programs
            others = {name: True for name in given if name not in solve_model.OPTIONS}
            _refuse(others, f"other problems; {file} has {picked.problem.data.features[0]}")
            solve_model.run(picked.problem, file, **shared, **given)
            return
        if picked.conventions is not None:
            for_reading.pop("sheet", None)  # It chose the paper's problem.
        _refuse(for_reading | for_tables, f"tables, and {file} is a program")
        solve_program.run(picked.problem, file, **shared, **for_programs)
    else:
        _refuse(for_programs, f"programs, and {file} is read as a table")
        from exactfuzzy.cli.solve import table as solve_table

        solve_table.run(picked.problem, file, **shared, **for_tables)


def _given(**settings: Any) -> dict[str, Any]:
    return {name: value for name, value in settings.items() if value is not None}


def _refuse(settings: Mapping[str, object], why: str) -> None:
    for name in settings:
        flag = "weight" if name == "weights" else name.replace("_", "-")
        raise InputError(f"--{flag} is for {why}")
