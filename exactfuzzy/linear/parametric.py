"""The optimum of a linear program whose right-hand sides move with a parameter t."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from exactfuzzy.linear.form import Form, exact, fraction
from exactfuzzy.linear.model import Model
from exactfuzzy.linear.outcome import Leaf, Outcome
from exactfuzzy.linear.proposals import proposing
from exactfuzzy.linear.simplex import basic_solution, simplex


@dataclass(frozen=True, slots=True)
class Segment:
    """For t from `start` to `end`, the point `origin + t * rate` is optimal.

    `ends` are the outcomes at the two ends. They share their duals, so by convexity they prove
    the whole segment.
    """

    start: Fraction
    end: Fraction
    origin: tuple[Fraction, ...]
    rate: tuple[Fraction, ...]
    ends: tuple[Outcome, Outcome]


def parametric(
    model: Model, rates: Sequence[Fraction], start: Fraction, end: Fraction
) -> list[Segment]:
    """Cover `[start, end]` with segments, where row i has the right side `rhs + t * rates[i]`.

    The model has an optimum at both ends. Each solve is in the middle of a gap that is left, and
    covers all that its basis is good for, so degeneracy needs no care.
    """
    segments, gaps = [], [(start, end)]
    while gaps:
        low, high = gaps.pop()
        segment = _segment(model, rates, low, high)
        if segment.start < segment.end or low == high:
            segments.append(segment)
        gaps += [(a, b) for a, b in ((low, segment.start), (segment.end, high)) if a < b]
    return sorted(segments, key=lambda segment: segment.start)


def _shifted(model: Model, rates: Sequence[Fraction], t: Fraction) -> Model:
    rows = [replace(row, rhs=row.rhs + t * r) for row, r in zip(model.rows, rates, strict=True)]
    return replace(model, rows=rows)


def _segment(model: Model, rates: Sequence[Fraction], low: Fraction, high: Fraction) -> Segment:
    """The part of `[low, high]` on which the basis of its middle stays feasible."""
    middle = (low + high) / 2
    form = Form(_shifted(model, rates, middle))
    with proposing(form) as proposer:
        proposer.solve(form.box)
        vertex = simplex(form, form.box, proposer.basis())
    assert vertex.status == "optimal"
    drift = {form.n + i: exact(rate * form.row_scales[i]) for i, rate in enumerate(rates)}
    motion = basic_solution(form, vertex.basis, drift)
    for k in vertex.basis.basic:
        speed = fraction(motion[k] - drift.get(k, 0))
        for side, bound in (-1, form.box.lower[k]), (1, form.box.upper[k]):
            if speed and bound is not None:
                t = middle + fraction(bound - vertex.values[k]) / speed
                low, high = (low, min(high, t)) if side * speed > 0 else (max(low, t), high)
    rate = form.point(motion)
    origin = tuple(x - middle * r for x, r in zip(form.point(vertex.values), rate, strict=True))
    duals = form.leaf(vertex.multipliers, 0).multipliers

    def outcome(t: Fraction) -> Outcome:
        x = [a + t * r for a, r in zip(origin, rate, strict=True)]
        value = model.value(x)
        return Outcome(_shifted(model, rates, t), "optimal", x, value, [Leaf(duals, value)])

    return Segment(low, high, origin, rate, (outcome(low), outcome(high)))
