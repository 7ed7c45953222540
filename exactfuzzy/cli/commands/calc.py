"""`exactfuzzy calc`: the exact value of an expression."""

import sys
from contextlib import suppress
from functools import partial
from typing import Annotated

import typer

from exactfuzzy.cli import options
from exactfuzzy.cli.options import option
from exactfuzzy.cli.streams import print_json
from exactfuzzy.errors import ExactFuzzyError, InputError, quoted

SETTINGS = options.TAKES_EXPRESSION

Expression = Annotated[
    str, typer.Argument(metavar="EXPR", help='In quotes: "yager((1,2,3) * (2,4,7))".')
]
Let = Annotated[list[str] | None, option("--let", "NAME=EXPR", "Name a value; may repeat.")]
Assume = Annotated[
    list[str] | None, option("--assume", "RELATION", 'Order symbols, as "0 < a"; may repeat.')
]


def command(
    *,
    context: typer.Context,
    expression: Expression,
    let: Let = None,
    assume: Assume = None,
    arithmetic: options.ArithmeticName = "exact",
    ranking: options.RankingName = "default",
    heights: options.Heights = "common",
    shape: options.Shape = None,
    family: options.Family = None,
    flags: options.OutputFlags,
    plot: options.PlotFile = None,
) -> None:
    """Work out an expression in fuzzy numbers, exactly."""
    if expression == "-h":
        print(context.get_help())
        return

    from exactfuzzy.cli.outputs import Outputs
    from exactfuzzy.derivation import Derivation
    from exactfuzzy.notation import calc
    from exactfuzzy.notation.presentation import presented
    from exactfuzzy.notation.syntax.remarks import remarks
    from exactfuzzy.numbers import Arithmetic
    from exactfuzzy.render.json.values import encode

    outputs = Outputs(flags, plot=plot)
    names = _definitions(let or [])
    value_by = partial(
        calc,
        expression,
        names,
        ranking=ranking,
        heights=heights,
        shape=shape,
        family=family,
        assume=assume or (),
    )
    working = Derivation()
    recorded = working if flags.steps or flags.report else None
    notes = remarks("\n".join([expression, *names.values()]))
    try:
        value = value_by(arithmetic=arithmetic, steps=recorded)
    except ExactFuzzyError as error:
        error.args = (". ".join([str(error), *(note.rstrip(".") for note in notes)]),)
        raise
    exact = None
    if outputs.wants_working and Arithmetic.named(arithmetic) != Arithmetic():
        # The exact result is only a comparison, so the shortcut's stands without it.
        with suppress(ExactFuzzyError):
            exact = value_by()
    outputs.deliver(lambda: presented(expression, value, working, exact, notes))
    if flags.as_json:
        sys.stderr.writelines(f"note: {note}\n" for note in notes)
        print_json({"value": encode(value)})


def _definitions(given: list[str]) -> dict[str, str]:
    definitions: dict[str, str] = {}
    for definition in given:
        name, equals, text = (part.strip() for part in definition.partition("="))
        if not (name and equals):
            raise InputError(f"--let takes NAME=EXPR, such as A=(1,2,3), not {quoted(definition)}")
        if name in definitions:
            raise InputError(f"--let defines {name} twice")
        definitions[name] = text
    return definitions
