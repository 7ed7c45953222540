"""`exactfuzzy solve`: a transportation table or a program, by any method."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple

import typer

from exactfuzzy.cli import options
from exactfuzzy.cli.options import option
from exactfuzzy.discovery import names_in
from exactfuzzy.errors import InputError

if TYPE_CHECKING:
    from exactfuzzy.cli.outputs import Outputs
    from exactfuzzy.cli.paper_input import Picked
    from exactfuzzy.numbers.reals.scalars import Expr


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
Method = Annotated[str | None, option("--method", "NAME", _METHODS)]
Certificate = Annotated[
    Path | None, option("--certificate", "FILE", "Write the proof of the optimum, for check.")
]

TieRule = Annotated[
    str | None, option("--ties", "RULE", "Tables: first (the default), or all tie-breaks.")
]
Budget = Annotated[int | None, option("--budget", "RUNS", "Tables: the most runs for --ties all.")]
Start = Annotated[str | None, option("--start", "METHOD", "Tables: the first plan to improve.")]
ArithmeticName = Annotated[
    str | None,
    option("--arithmetic", "PRESET", "Tables: standard (the default), exact or componentwise."),
]
Out = Annotated[Path | None, option("--out", "FILE.csv", "Tables: write the plan.")]
Assume = Annotated[
    list[str] | None,
    option("--assume", "RELATION", 'Tables: bound symbols, as "0 <= k <= 1"; may repeat.'),
]
Symbols = Annotated[
    list[str] | None, option("--symbol", "NAME", "Tables: a name in cells is a symbol; may repeat.")
]

AsPrinted = Annotated[bool, option("--as-printed", None, "yu-li: the paper's model, unrepaired.")]
Confined = Annotated[
    bool | None,
    option("--confined/--unconfined", None, "yu-li: keep coefficients within their supports."),
]
Weights = Annotated[
    list[str] | None,
    option("--weight", "NAME=VALUE", "The weight of an objective, or of yu-li; may repeat."),
]
Level = Annotated[
    str | None, option("--level", "A", "Programs: the level of tolerances or of fuzzy data.")
]
Goal = Annotated[str | None, option("--goal", "Z", "The objective's goal; for several, Z1,Z2,...")]
GoalTolerance = Annotated[
    str | None, option("--goal-tolerance", "T", "How far the goal, or each goal, may be missed.")
]
Order = Annotated[str | None, option("--order", "NAME,...", "Objectives, in order of priority.")]
Lexicographic = Annotated[
    bool, option("--lexicographic", None, "fully-fuzzy programs: order lexicographically.")
]
TimeLimit = Annotated[
    float | None, option("--time-limit", "SECONDS", "Programs: stop branching after this long.")
]
NodeLimit = Annotated[
    int | None, option("--node-limit", "N", "Programs: stop branching after this many nodes.")
]
Export = Annotated[Path | None, option("--export", "FILE.lp", "Programs: write the crisp model.")]


class _GivenFlags(NamedTuple):
    """The flags that were given and that only some problems take, by their parameters' names."""

    for_reading: list[str]
    for_tables: list[str]
    for_programs: list[str]


def command(
    *,
    file: File,
    more: MoreTables = None,
    method: Method = None,
    ranking: options.PaperRanking = None,
    heights: options.PaperHeights = None,
    certificate: Certificate = None,
    flags: options.OutputFlags,
    plot: options.PlotFile = None,
    reading: options.ReadingFlags,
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
    from exactfuzzy.cli.outputs import Outputs

    paths = [file, *(more or ())]
    outputs = Outputs(flags, paths, out=out, export=export, certificate=certificate, plot=plot)
    for_reading = _given(
        sheet=reading.sheet, maximize=maximize or None, range=reading.range, layout=reading.layout,
        symbol=symbols or None,
    )  # fmt: skip
    for_tables = _given(
        arithmetic=arithmetic, ties=ties, budget=budget, start=start, assume=assume or None
    )
    for_programs = _given(
        as_printed=as_printed or None, confined=confined, weights=weights or None, level=level,
        goal=goal, goal_tolerance=goal_tolerance, lexicographic=lexicographic or None,
        time_limit=time_limit, node_limit=node_limit, order=order,
    )  # fmt: skip
    table_flags = [*for_tables, *_given(out=out)]
    program_flags = [*for_programs, *_given(export=export)]
    settings = _given(method=method) | for_tables | for_programs

    from exactfuzzy.cli.inputs import read_input
    from exactfuzzy.cli.paper_input import conventions

    how = reading._asdict()
    if more:
        from exactfuzzy.cli.solve.programs import solve_several

        _refuse(table_flags, "one table, and there are several")
        settings |= {"ranking": ranking or "default", "heights": heights or "common"}
        problems = [(path, read_input(path, maximize=maximize, **how).problem) for path in paths]
        solve_several(problems, outputs, **settings)
        return
    declared = _declared_symbols(symbols or (), assume or (), ranking or "")
    picked = read_input(file, maximize=maximize, symbols=declared, **how)
    if picked.conventions is not None:
        for_reading.pop("sheet", None)  # It chose the paper's problem.
    given = _GivenFlags(list(for_reading), table_flags, program_flags)
    _solve_one(picked, file, given, outputs, **settings, **conventions(picked, ranking, heights))


def _solve_one(
    picked: "Picked", file: Path, given: _GivenFlags, outputs: "Outputs", **settings: Any
) -> None:
    """Solve a problem of any kind, after refusing the flags that are for other kinds."""
    from exactfuzzy.transport import TransportProblem

    problem = picked.problem
    if isinstance(problem, TransportProblem):
        from exactfuzzy.cli.solve.tables import solve_table

        _refuse(given.for_programs, f"programs, and {file} is read as a table")
        solve_table(problem, outputs, **settings)
        return

    from exactfuzzy.transport.models.model import TableModel

    if isinstance(problem, TableModel):
        from exactfuzzy.cli.solve.tables import MODEL_OPTIONS, solve_model

        others = [f for f in given.for_tables + given.for_programs if f not in MODEL_OPTIONS]
        _refuse(others, f"other problems; {file} has {problem.data.features[0]}")
        solve_model(problem, outputs, **settings)
    else:
        from exactfuzzy.cli.solve.programs import solve_program

        _refuse(given.for_reading + given.for_tables, f"tables, and {file} is a program")
        solve_program(problem, outputs, **settings)


def _given(**settings: object) -> dict[str, Any]:
    """The settings that the user gave, to be passed on as keywords."""
    return {name: value for name, value in settings.items() if value is not None}


def _refuse(settings: Iterable[str], why: str) -> None:
    """Refuse the first of these settings, by its flag."""
    for name in settings:
        flag = "weight" if name == "weights" else name.replace("_", "-")
        raise InputError(f"--{flag} is for {why}")


def _declared_symbols(symbols: Iterable[str], assume: Iterable[str], ranking: str) -> list["Expr"]:
    """The symbols that the flags name, which may then stand in the cells."""
    from exactfuzzy.notation.rankings import ranking_symbols
    from exactfuzzy.notation.symbols import declared, named_in

    return list((ranking_symbols(ranking) | named_in(assume) | declared(symbols)).values())
