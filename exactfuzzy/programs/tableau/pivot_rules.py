"""The rules of the primal and the dual simplex method: which pivot comes next, and when to stop."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Literal, NamedTuple

from exactfuzzy.limits import enforce_digits
from exactfuzzy.programs.tableau.basis import NOTHING, RIGHT, TableauBasis
from exactfuzzy.programs.tableau.standard_form import StandardForm, enforce_cells

Rule = Literal["greatest", "bland", "any"]
"""Which variable is taken: that of the greatest gain, the first (Bland's rule), or any."""


class Variant(NamedTuple):
    """A simplex method. By default it is primal, and an artificial variable costs a big M."""

    name: str
    two_phases: bool = False
    dual: bool = False


class Move(NamedTuple):
    """What is done with a tableau: a pivot, the change of phase, or the end and its reason.

    "unbounded" names its column, and the dual method's "infeasible" its row. "drive out" is the
    pivot that takes an artificial variable at 0 out of the basis after the first phase.
    """

    action: Literal["pivot", "drive out", "phase 2", "optimal", "infeasible", "unbounded"]
    row: int | None = None
    column: int | None = None

    def after(self, basis: TableauBasis) -> TableauBasis | None:
        """The next tableau; None at the end."""
        if self.row is not None and self.column is not None:
            return basis.pivoted(self.row, self.column)
        return replace(basis, phase=2) if self.action == "phase 2" else None


class Iteration(NamedTuple):
    """A tableau, what is done with it, and the rule that chose that."""

    basis: TableauBasis
    move: Move
    rule: Rule


def first_basis(form: StandardForm, variant: Variant) -> TableauBasis:
    """Where a method starts."""
    return TableauBasis.first(form, 1 if variant.two_phases and form.artificial else 0)


def iterations(form: StandardForm, variant: Variant) -> list[Iteration]:
    """A whole run. Bland's rule, which cannot cycle, takes over if a basis would come again."""
    basis: TableauBasis | None = first_basis(form, variant)
    done: list[Iteration] = []
    seen: set[frozenset[int]] = set()
    rule: Rule = "greatest"
    while basis is not None:
        enforce_cells((len(done) + 1) * (len(form.rows) + 1) * (len(form.columns) + 1))
        sizes = (max(abs(a.numerator), a.denominator) for row in basis.rows for a in row)
        enforce_digits(max(sizes, default=0).bit_length())
        seen.add(frozenset(basis.basic))
        move = next(moves(basis, variant, rule))
        following = move.after(basis)
        if following and move.action == "pivot" and frozenset(following.basic) in seen:
            rule = "bland"
            move = next(moves(basis, variant, rule))
            following = move.after(basis)
        done.append(Iteration(basis, move, rule))
        basis = following
    return done


def moves(basis: TableauBasis, variant: Variant, rule: Rule) -> Iterator[Move]:
    """Every move that the rule allows, ours first. There is at least one."""
    return _dual(basis, rule) if variant.dual else _primal(basis, rule)


def improving(basis: TableauBasis) -> list[int]:
    """The columns that improve the objective. An artificial variable never enters again."""
    columns = enumerate(basis.form.columns)
    return [j for j, c in columns if c.kind != "artificial" and basis.gain(j) > NOTHING]


def primal_ratios(basis: TableauBasis, j: int) -> dict[int, Fraction]:
    """For each row with a positive entry in column j, how far that column can rise."""
    return {i: row[RIGHT] / row[j] for i, row in enumerate(basis.rows) if row[j] > 0}


def dual_ratios(basis: TableauBasis, i: int) -> dict[int, Fraction]:
    """For each column with a negative entry in row i, the size of z_j - c_j over that entry."""
    entries = enumerate(basis.rows[i][:RIGHT])
    return {j: abs(basis.evaluations[j].rest / entry) for j, entry in entries if entry < 0}


def least(ratios: dict[int, Fraction]) -> list[int]:
    """The places of the least ratio."""
    smallest = min(ratios.values(), default=None)
    return [place for place, ratio in ratios.items() if ratio == smallest]


def _primal(basis: TableauBasis, rule: Rule) -> Iterator[Move]:
    columns = improving(basis)
    # While the multiple of M can fall, an unbounded column says nothing of the program.
    urgent = [j for j in columns if basis.gain(j).penalty]
    # Some books end the first phase as soon as its objective is 0.
    if not columns or (rule == "any" and basis.phase == 1 and not basis.is_artificial):
        yield from _ends(basis)
    elif rule == "greatest":
        best = max(map(basis.gain, columns))
        columns = [j for j in columns if basis.gain(j) == best]
    elif rule == "bland":
        columns = (urgent or columns)[:1]
    for j in columns:
        rows = least(primal_ratios(basis, j))
        if not rows and not urgent:
            yield Move("infeasible" if basis.is_artificial else "unbounded", column=j)
        if rule == "bland":
            rows.sort(key=basis.basic.__getitem__)
        else:
            rows.sort(key=lambda i: basis.form.columns[basis.basic[i]].kind != "artificial")
        yield from (Move("pivot", i, j) for i in rows)


def _ends(basis: TableauBasis) -> Iterator[Move]:
    """What follows when no column improves the objective."""
    if basis.is_artificial:
        yield Move("infeasible")
    elif basis.phase != 1:
        yield Move("optimal")
    else:
        artificial = basis.form.artificial
        for i in (i for i, k in enumerate(basis.basic) if k in artificial):
            entries = enumerate(basis.rows[i][:RIGHT])
            yield from (Move("drive out", i, j) for j, a in entries if a and j not in artificial)
        yield Move("phase 2")


def _dual(basis: TableauBasis, rule: Rule) -> Iterator[Move]:
    amounts = {i: row[RIGHT] for i, row in enumerate(basis.rows) if row[RIGHT] < 0}
    if not amounts:
        yield Move("optimal")
    by_variable = sorted(amounts, key=basis.basic.__getitem__)
    for i in {"greatest": least(amounts), "bland": by_variable[:1], "any": by_variable}[rule]:
        columns = least(dual_ratios(basis, i))
        yield from [Move("pivot", i, j) for j in columns] or [Move("infeasible", row=i)]
