"""The efficient frontier of two objectives, as a picture."""

from pathlib import Path

from exactfuzzy.errors import InputError
from exactfuzzy.programs import ProgramSolution
from exactfuzzy.render.forms import picture_form
from exactfuzzy.render.pictures import picture


def write_frontier(solution: ProgramSolution, path: Path) -> None:
    """Save the frontier of a solution, in the form that the file's ending names.

    The break points are marked, and joined unless the variables are integers.
    """
    form = picture_form(path)
    try:
        across, up = (
            [p.objectives[k].p / p.objectives[k].q for p in solution.frontier] for k in (0, 1)
        )
    except OverflowError:
        raise InputError("the objectives are too large for matplotlib; divide them first") from None
    apart = any(variable.integer for variable in solution.program.variables)
    first, second = (
        f"{one.name} ({'maximised' if one.maximize else 'minimised'})"
        for one in solution.program.objectives
    )
    with picture(path, form) as figure:
        ax = figure.add_subplot()
        ax.plot(across, up, marker="o", linestyle="none" if apart else "-", color="#0072B2")
        ax.set_xlabel(first, parse_math=False)
        ax.set_ylabel(second, parse_math=False)
        ax.set_title("The efficient frontier", fontsize="medium")
        ax.spines[["top", "right"]].set_visible(False)
