"""The efficient frontier of two objectives, as a picture."""

import io
from pathlib import Path
from typing import Any

from exactfuzzy.errors import InputError, require_extra
from exactfuzzy.files.atomic import write_file
from exactfuzzy.programs.solution import ProgramSolution


def write_frontier(solution: ProgramSolution, path: Path, form: str) -> None:
    """Save the frontier of a solution in a form that matplotlib writes, such as "png"."""
    figure = require_extra("matplotlib.figure", "plot").Figure(layout="constrained")
    _draw(solution, figure.add_subplot())
    figure.savefig(picture := io.BytesIO(), format=form, dpi=150)
    write_file(path, picture.getvalue())


def _draw(solution: ProgramSolution, ax: Any) -> None:
    """Mark the break points, and join them unless the variables are integers."""
    try:
        across, up = (
            [p.objectives[k].p / p.objectives[k].q for p in solution.frontier] for k in (0, 1)
        )
    except OverflowError:
        raise InputError("the objectives are too large for matplotlib; divide them first") from None
    apart = any(variable.integer for variable in solution.program.variables)
    ax.plot(across, up, marker="o", linestyle="none" if apart else "-", color="#0072B2")
    for label, one in zip((ax.set_xlabel, ax.set_ylabel), solution.program.objectives, strict=True):
        label(f"{one.name} ({'maximised' if one.maximize else 'minimised'})", parse_math=False)
    ax.set_title("The efficient frontier", fontsize="medium")
    ax.spines[["top", "right"]].set_visible(False)
