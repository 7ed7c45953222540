"""What HiGHS suggests in floating point. Nothing that comes from here is trusted."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import accumulate
from math import inf, isfinite

from exactfuzzy.linear.form import Bounds, Exact, Form, Multipliers
from exactfuzzy.linear.simplex import Basis

# Rows with longer entries are scaled down by a power of two, so that any data fit a float.
_ENTRY_BITS = 12
# HiGHS takes 1e20 for infinity.
_LARGEST = 10**18
# The bits kept of a scaled dual: nearly all of a float's 53, less those that are noise.
_DUAL_BITS = 48
# Far more pivots than a solve should need. Should HiGHS stall, exact pivoting takes over.
_PIVOTS, _PIVOTS_PER_VARIABLE = 1000, 100


@dataclass(frozen=True, slots=True)
class Proposal:
    """An approximate optimum of the relaxation. `cost` is on the scale of `Proposer.estimate`."""

    cost: float
    x: list[float]
    duals: list[float]


class Proposer:
    """One HiGHS instance, which starts each solve from the basis of the last."""

    def __init__(self, form: Form) -> None:
        import highspy

        self._form = form
        self._shifts = [_excess_bits(list(row.values())) for row in form.rows]
        self._cost_shift = _excess_bits(form.cost)
        self._top_shift = max([self._cost_shift, *self._shifts])
        self._status = highspy.HighsModelStatus
        self._basic = highspy.HighsBasisStatus.kBasic
        self._upper = highspy.HighsBasisStatus.kUpper
        self._box = form.box
        self._highs = highspy.Highs()
        self._highs.setOptionValue("output_flag", False)
        self._highs.setOptionValue("threads", 1)
        self._highs.setOptionValue("presolve", "off")
        self._highs.setOptionValue("solver", "simplex")
        pivots = _PIVOTS + _PIVOTS_PER_VARIABLE * len(form.box.lower)
        self._highs.setOptionValue("simplex_iteration_limit", pivots)
        self._pass_model()

    def _pass_model(self) -> None:
        import highspy

        form = self._form
        lp = highspy.HighsLp()
        n = form.n
        lp.num_col_, lp.num_row_ = n, len(form.rows)
        lp.col_cost_ = [cost / (1 << self._cost_shift) for cost in form.cost]
        shifts = [0] * n + self._shifts
        lower = [_near(end, s, -inf) for end, s in zip(form.box.lower, shifts, strict=True)]
        upper = [_near(end, s, inf) for end, s in zip(form.box.upper, shifts, strict=True)]
        lp.col_lower_, lp.row_lower_ = lower[:n], lower[n:]
        lp.col_upper_, lp.row_upper_ = upper[:n], upper[n:]
        lp.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
        lp.a_matrix_.start_ = [0, *accumulate(map(len, form.rows))]
        lp.a_matrix_.index_ = [j for row in form.rows for j in row]
        lp.a_matrix_.value_ = [
            entry / divisor
            for row, divisor in zip(form.rows, (1 << s for s in self._shifts), strict=True)
            for entry in row.values()
        ]
        self._highs.passModel(lp)

    def solve(self, box: Bounds) -> Proposal | None:
        """The optimum over a box that differs from the model's in its integer columns only."""
        lower, upper, last = box.lower, box.upper, self._box
        for j in self._form.integers:
            if lower[j] is not last.lower[j] or upper[j] is not last.upper[j]:
                self._highs.changeColBounds(j, _near(lower[j], 0, -inf), _near(upper[j], 0, inf))
        self._box = box
        self._highs.run()
        if self._highs.getModelStatus() != self._status.kOptimal:
            return None
        solution = self._highs.getSolution()
        return Proposal(self._highs.getObjectiveValue(), solution.col_value, solution.row_dual)

    def estimate(self, cost: Exact) -> float:
        """An exact cost on the scale of the proposals."""
        return _near(cost, self._cost_shift, inf)

    def basis(self) -> Basis | None:
        """The basis at which the last solve ended."""
        found = self._highs.getBasis()
        if not found.valid:
            return None
        states = [state.value for state in (*found.col_status, *found.row_status)]
        basic, upper = self._basic.value, self._upper.value
        return Basis(
            frozenset(k for k, state in enumerate(states) if state == basic),
            frozenset(k for k, state in enumerate(states) if state == upper),
        )

    def duals(self, proposal: Proposal) -> Multipliers:
        """A proposal's duals, rounded to integers over a common weight."""
        weight = 1 << (_DUAL_BITS + self._top_shift - self._cost_shift)
        return Multipliers(self._rounded(proposal.duals), weight)

    def farkas(self) -> Multipliers | None:
        """A likely Farkas vector, if the last solve found the box infeasible."""
        if self._highs.getModelStatus() != self._status.kInfeasible:
            return None
        _, found, ray = self._highs.getDualRay()
        return Multipliers(self._rounded(ray.tolist()), 0) if found else None

    def _rounded(self, duals: Sequence[float]) -> dict[int, int]:
        box, n = self._form.box, self._form.n
        return {
            i: round(scaled) << (self._top_shift - self._shifts[i])
            for i, dual in enumerate(duals)
            if dual and isfinite(scaled := dual * 2.0**_DUAL_BITS)
            # Noise of the wrong sign would spoil the whole bound.
            if (box.lower if dual > 0 else box.upper)[n + i] is not None
        }


@contextmanager
def proposing(form: Form) -> Iterator[Proposer]:
    """A proposer that leaves HiGHS as the caller can use it.

    The first run makes a pool of threads, and HiGHS refuses any later run that asks for another
    number of them. So we drop the pool before and after ours; the next run makes its own.
    """
    import highspy

    highspy.Highs.resetGlobalScheduler(True)
    try:
        yield Proposer(form)
    finally:
        highspy.Highs.resetGlobalScheduler(True)


def _excess_bits(entries: Sequence[int]) -> int:
    return max(0, max(map(abs, entries), default=0).bit_length() - _ENTRY_BITS)


def _near(value: Exact | None, shift: int, missing: float) -> float:
    """A float near `value / 2**shift`, clamped to what HiGHS takes for finite."""
    if value is None:
        return missing
    numerator, denominator = int(value.numerator), int(value.denominator) << shift
    return max(-_LARGEST * denominator, min(numerator, _LARGEST * denominator)) / denominator
