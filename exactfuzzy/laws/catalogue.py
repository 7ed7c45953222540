"""The theorems of the `proofs` folder, and the checking of those or of any other list."""

import runpy
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from exactfuzzy.arguments import checked
from exactfuzzy.errors import InputError, located, unknown
from exactfuzzy.laws.attempt import FEW, MANY, MOST, settle
from exactfuzzy.laws.effort import Effort
from exactfuzzy.laws.proof import Proof
from exactfuzzy.laws.theorem import Proofs, Theorem
from exactfuzzy.progress import Progress


@checked
def theorems(only: str = "", *, progress: Progress | None = None) -> Proofs:
    """Check the theorems that come with the library, or those whose names contain `only`.

    No clock is involved, so a slow machine gives the same verdicts.

    Parameters
    ----------
    only : str
        A part of the names of the theorems to check.
    progress : callable, optional
        Called with the work done, and with the whole of it or None.

    Returns
    -------
    Proofs
        The verdict on each theorem, by its name.

    Examples
    --------
    >>> theorems("addition/commutative")["addition/commutative"].status
    'proved'
    """
    topics, known = shipped()
    if not isinstance(only, str):
        raise InputError(f"theorems are picked by a part of their names, not by {only!r}")
    chosen = [theorem for theorem in known if only in theorem.name]
    if not chosen:
        raise unknown("theorem", only, [*topics, *(theorem.name for theorem in known)])
    return Proofs(
        "The laws of fuzzy arithmetic and ranking", topics, chosen, check(chosen, None, progress)
    )


def check(
    chosen: Sequence[Theorem], timeout: float | None, progress: Progress | None = None
) -> dict[str, Proof]:
    """Settle each theorem, in at most `timeout` seconds each if that is given."""
    verdicts = {}
    for done, theorem in enumerate(chosen, 1):
        with located(theorem.name):
            first = FEW if theorem.holds else MOST if theorem.expected else MANY
            verdicts[theorem.name] = settle(theorem.law, Effort.of(timeout), first)
        if progress:
            progress(done, len(chosen))
    return verdicts


@cache
def shipped() -> tuple[dict[str, str], list[Theorem]]:
    """The text about each topic, which is the docstring of its file, and all the theorems."""
    topics, found = {}, []
    for path in sorted(_folder().glob("[!_]*.py")):
        module = runpy.run_path(str(path))
        found += module["THEOREMS"]
        topics[found[-1].topic] = module["__doc__"]
    return topics, found


def _folder() -> Path:
    """A wheel holds the proofs inside the package; in a clone they stand beside it."""
    package = Path(__file__).resolve().parent.parent
    for folder in (package / "proofs", package.parent / "proofs"):
        if folder.is_dir():
            return folder
    raise InputError(f"the folder of proofs is missing from {package}; install exactfuzzy again")
