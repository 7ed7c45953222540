"""Proving a user's own law, and finding which axioms a ranking meets."""

import re
from collections.abc import Iterable
from dataclasses import replace

from exactfuzzy.arguments import checked
from exactfuzzy.errors import InputError
from exactfuzzy.laws.attempt import settle
from exactfuzzy.laws.catalogue import check
from exactfuzzy.laws.effort import Effort
from exactfuzzy.laws.proof import Proof
from exactfuzzy.laws.statement.axioms import AXIOMS, axiom, names_of_axioms
from exactfuzzy.laws.statement.law import CORNER_COUNTS, Law
from exactfuzzy.laws.theorem import Proofs, Theorem
from exactfuzzy.notation import read_ranking, shape_name
from exactfuzzy.notation.evaluation.shapes import family_and_shape
from exactfuzzy.numbers import Arithmetic
from exactfuzzy.progress import Progress
from exactfuzzy.rankings import Ranking
from exactfuzzy.rankings.compound.catalogue import suited

# The default timeout: about as long as one waits at a prompt.
SECONDS = 20


@checked
def prove(
    law: str,
    *,
    assume: str | Iterable[str] = (),
    arithmetic: Arithmetic | str = "exact",
    ranking: Ranking | str = "default",
    heights: str = "common",
    shape: str | None = None,
    family: str | None = None,
    generalized: bool = False,
    timeout: float = SECONDS,
) -> Proof:
    """Prove a law of the expression language, refute it, or say why it is undecided.

    Parameters
    ----------
    law : str
        The law. A capital is any fuzzy number, with corners such as a1. Any other letter is any
        real number.
    assume : str or iterable of str
        The hypotheses.
    arithmetic : str or Arithmetic
        The convention by which fuzzy numbers are combined.
    ranking : str or Ranking
        A ranking, its name, or a formula in the corners.
    heights : {"common", "own", "ignore"}
        Whether numbers are ranked at their least height, each at its own, or all at height 1.
    shape : str, optional
        The shape of the fuzzy variables; a trapezoid by default.
    family : str, optional
        The family that a capital is of. With `shape="degrees"` it has degrees alone.
    generalized : bool
        Whether they may have any height, and not just 1.
    timeout : float
        The seconds after which the law is left undecided.

    Returns
    -------
    Proof
        Its `status` is "proved", "refuted" or "undecided"; a refutation has a `witness`.

    Examples
    --------
    >>> prove("yager(k * A) == k * yager(A)").status
    'proved'
    >>> prove("A - A == 0", shape="triangle").witness
    {'A': FuzzyNumber(0, 0, 1)}
    """
    single = isinstance(assume, str) or not isinstance(assume, Iterable)
    assumed = (assume,) if single else tuple(assume)
    for text in (law, *assumed):
        if not isinstance(text, str):
            raise InputError(f"a law or an assumption is a text, not {type(text).__name__}")
    conventions = _conventions(arithmetic, ranking, heights, shape, family, generalized)
    stated = replace(conventions, statement=law, assume=tuple(map(str, assumed)))
    return settle(stated, Effort.of(timeout))


@checked
def axioms(
    ranking: Ranking | str,
    *,
    arithmetic: Arithmetic | str = "exact",
    heights: str = "common",
    shape: str | None = None,
    family: str | None = None,
    generalized: bool = False,
    timeout: float = SECONDS,
    progress: Progress | None = None,
) -> Proofs:
    """Which of Wang and Kerre's axioms a ranking meets: "A1" to "A7", with "A4'" and "A6'".

    A3 and A5 are stated for any heights; the others for height 1, unless `generalized`.

    Parameters
    ----------
    ranking : str or Ranking
        A ranking, its name, or a formula in the corners.
    arithmetic : str or Arithmetic
        The convention by which fuzzy numbers are combined.
    heights : {"common", "own", "ignore"}
        Whether numbers are ranked at their least height, each at its own, or all at height 1.
    shape : str, optional
        The shape of the fuzzy variables; a trapezoid by default.
    family : str, optional
        The family that a capital is of. With `shape="degrees"` it has degrees alone.
    generalized : bool
        Whether they may have any height, and not just 1.
    timeout : float
        The seconds after which an axiom is left undecided.
    progress : callable, optional
        Called with the work done, and with the whole of it or None.

    Returns
    -------
    Proofs
        The verdict on each axiom, by its name.

    Examples
    --------
    >>> found = axioms("a3 - a1", shape="triangle")
    >>> found["A4"].status, found["A6"].status
    ('refuted', 'proved')
    """
    conventions = _conventions(arithmetic, ranking, heights, shape, family, generalized)
    stated = {name: axiom(name, conventions) for name in names_of_axioms(conventions)}
    chosen = [Theorem(name, AXIOMS[name][0], law, None) for name, law in stated.items()]
    ranked = suited(conventions.ranking, (v.number for v in stated["A1"].variables if family))
    title = f"Wang and Kerre's axioms for the ranking {ranked.name}"
    return Proofs(title, {}, chosen, check(chosen, timeout, progress))


def _conventions(
    arithmetic: Arithmetic | str,
    ranking: Ranking | str,
    heights: str,
    shape: str | None,
    family: str | None,
    generalized: bool,
) -> Law:
    """A law under these conventions that does not yet state anything."""
    chosen = read_ranking(ranking)
    family = family_and_shape(shape_name(None, family))[0]
    bare = bool(family) and shape == "degrees"
    if shape is None or bare:
        shape = _natural_shape(chosen)
    elif shape != "interval":
        shape = str(shape_name(shape))
    named = Arithmetic.named(arithmetic)
    return Law("", (), named, chosen, heights, shape, generalized, family=family, bare=bare)


def _natural_shape(ranking: Ranking) -> str:
    """A trapezoid, unless the ranking is a formula in the corners of another shape."""
    symbols = getattr(getattr(ranking.rule, "expression", None), "free_symbols", ())
    corners = (re.fullmatch("[abc]([0-9]+)", symbol.name) for symbol in symbols)
    count = max((int(corner[1]) for corner in corners if corner), default=0)
    return next((name for name, n in CORNER_COUNTS.items() if n == count > 2), "trapezoid")
