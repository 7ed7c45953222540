"""`exactfuzzy prove`: the library's theorems, a law of one's own, or a ranking's axioms."""

from typing import Annotated

import typer

from exactfuzzy.cli import options
from exactfuzzy.cli.options import option
from exactfuzzy.cli.streams import progress
from exactfuzzy.errors import InputError

SETTINGS = options.TAKES_EXPRESSION

LawText = Annotated[
    str | None,
    typer.Argument(
        metavar="[LAW]", help='In quotes: "A * B == B * A". With none, check the theorems.'
    ),
]
Assume = Annotated[
    list[str] | None, option("--assume", "RELATION", 'A hypothesis, as "a1 >= 0"; may repeat.')
]
Axioms = Annotated[
    bool, typer.Option("--axioms", help="Find which of Wang and Kerre's axioms --ranking meets.")
]
Only = Annotated[str | None, option("--only", "TEXT", "The theorems with this in their name.")]
Shape = Annotated[
    str | None,
    option(
        "--shape",
        "NAME",
        "What a capital is: interval, triangle, trapezoid, ...; in a family, degrees.",
    ),
]
Generalized = Annotated[
    bool, typer.Option("--generalized", help="Numbers of any heights, not only of height 1.")
]
Timeout = Annotated[float, option("--timeout", "SECONDS", "When to give a law up as undecided.")]

_CONVENTIONS = ("arithmetic", "ranking", "heights", "shape", "family", "generalized", "timeout")


def command(
    *,
    context: typer.Context,
    law: LawText = None,
    assume: Assume = None,
    axioms: Axioms = False,
    only: Only = None,
    arithmetic: options.ArithmeticName = "exact",
    ranking: options.RankingName = "default",
    heights: options.Heights = "common",
    shape: Shape = None,
    family: options.Family = None,
    generalized: Generalized = False,
    timeout: Timeout = 20,
    flags: options.OutputFlags,
) -> None:
    """Prove or refute a law of fuzzy numbers, or check the library's own theorems."""
    if law == "-h":
        print(context.get_help())
        return
    _check_flags(context)

    from exactfuzzy import laws
    from exactfuzzy.cli.outputs import Outputs
    from exactfuzzy.render.json.laws import law_json, theorems_json

    outputs = Outputs(flags)
    conventions = {name: context.params[name] for name in _CONVENTIONS}
    if law is not None:
        proof = laws.prove(law, assume=assume or (), **conventions)
        outputs.deliver(proof.derivation)
        outputs.print_json(lambda: law_json(law, proof))
        return
    with progress("theorems") as update:
        if axioms:
            proofs = laws.axioms(**conventions, progress=update)
        else:
            proofs = laws.theorems(only or "", progress=update)
    outputs.deliver(proofs.derivation)
    outputs.print_json(lambda: theorems_json(proofs))


def _check_flags(context: typer.Context) -> None:
    """Refuse a flag that would have no effect."""
    given = {
        name
        for name in context.params
        if (source := context.get_parameter_source(name)) and source.name != "DEFAULT"
    }
    if len(given & {"law", "axioms", "only"}) > 1:
        raise InputError("give a law, or --axioms, or --only, and no two of them")
    if "assume" in given and "law" not in given:
        raise InputError("--assume is for a law of your own; give the law too")
    if not given & {"law", "axioms"}:
        for name in (name for name in _CONVENTIONS if name in given):
            raise InputError(f"--{name} is for a law or --axioms; each theorem states its own")
