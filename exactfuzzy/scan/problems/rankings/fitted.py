"""A ranking that a paper does not name, fitted to its ranks as a weighted sum of the corners."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from operator import mul

from exactfuzzy.linear.equations import solve_equations
from exactfuzzy.scan.paper.figures import Figure

_RankedNumbers = Sequence[tuple[Figure, Figure]]
# The weights have a common denominator of at most this. Finer ones would suit any rounded ranks.
_DENOMINATOR = 60
# The fit uses so many ranks, since it is made again without each of them.
_SAMPLE = 16
# So many more ranks than weights must fit, since the weights can be made to suit as many.
_SPARE = 4
# One rank in so many may be a slip.
_SLIP_IN = 8
# Rounded ranks leave a weight this far from a whole number. More would let any denominator pass.
_NEAR_WHOLE = 0.15
# So many sets of weights are tried on all ranks, the simplest first; more would fit by chance.
_TRIED = 3
# The figures are made whole to six places, which is more than papers print.
_SCALE = 10**6


def fitted_ranking(pairs: _RankedNumbers) -> str | None:
    """The formula that gives nearly all ranks, from pairs of a rank and its number.

    >>> from exactfuzzy.scan.paper.number_style import NumberStyle
    >>> numbers = [(1, 2, 4), (2, 6, 7), (3, 4, 9), (0, 5, 6), (4, 5, 6), (2, 3, 11), (1, 8, 9)]
    >>> ranks = [Figure.of(str((a + 3 * b + c) / 5)) for a, b, c in numbers]
    >>> fitted_ranking(list(zip(ranks, (NumberStyle().corners(str(n)) for n in numbers))))
    '(a1 + 3*a2 + a3) / 5'
    """
    count = len(pairs[0][1].corners) if pairs else 0
    distinct = list(dict.fromkeys(pair for pair in pairs if len(pair[1].corners) == count))
    sample = distinct[:_SAMPLE]
    if len(distinct) < count + _SPARE:
        return None
    needed = max(count + _SPARE, len(distinct) - max(len(distinct) // _SLIP_IN, 1))
    # A slip spoils the fit, unless it is left out.
    for left_out in range(-1, len(sample)):
        estimate = _least_squares([pair for k, pair in enumerate(sample) if k != left_out])
        for weights, denominator in _simple_weights(estimate):
            ranks = (Fraction(sum(map(mul, weights, n.corners)), denominator) for _, n in distinct)
            if sum(map(Figure.stands_for, (rank for rank, _ in distinct), ranks)) >= needed:
                terms = (f"{w}*a{k}".removeprefix("1*") for k, w in enumerate(weights, 1) if w)
                return f"({' + '.join(terms)}) / {denominator}"
    return None


def _least_squares(pairs: _RankedNumbers) -> list[float]:
    """The weights that come nearest; none if the numbers do not settle them."""
    rows = [[int(x * _SCALE) for x in (*number.corners, rank.size)] for rank, number in pairs]
    *corners, ranks = zip(*rows, strict=True)
    products = [[sum(map(mul, a, b)) for b in corners] for a in corners]
    try:
        solution = solve_equations(
            [{k: x for k, x in enumerate(row) if x} for row in products],
            [sum(map(mul, a, ranks)) for a in corners],
        )
    except ZeroDivisionError:
        return []
    return [float(solution[k]) for k in range(len(corners))]


def _simple_weights(estimate: Sequence[float]) -> Iterator[tuple[list[int], int]]:
    """The simplest sets of whole weights, with their denominator, that are near these."""
    found: set[tuple[Fraction, ...]] = set()
    for denominator in range(1, _DENOMINATOR + 1) if estimate else ():
        weights = [round(w * denominator) for w in estimate]
        misses = (abs(w * denominator - k) for w, k in zip(estimate, weights, strict=True))
        if max(misses) < _NEAR_WHOLE and min(weights) >= 0 < max(weights) and len(found) < _TRIED:
            exact = tuple(Fraction(k, denominator) for k in weights)
            if exact not in found:
                found.add(exact)
                yield weights, denominator
