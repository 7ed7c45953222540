"""Whether a basis has the place in the method's run that the paper gives it."""

from collections.abc import Sequence
from dataclasses import replace

from exactfuzzy.audit.claims.tableau.readings import TableauReading
from exactfuzzy.audit.claims.tableau.runs import Path, shortest_run
from exactfuzzy.audit.results import Verdict
from exactfuzzy.audit.ruling import Ruling
from exactfuzzy.programs.tableau.basis import RIGHT, TableauBasis
from exactfuzzy.programs.tableau.pivot_rules import Variant, first_basis, improving, moves
from exactfuzzy.wording import listing

_ENDS = ("optimal", "infeasible", "unbounded")


def position_in_run(
    reading: TableauReading, variant: Variant, claimed: int | str
) -> tuple[Ruling, Path]:
    """The ruling on a tableau's place, with a run that comes to its basis if one was found.

    `claimed` is a number, "some" or "last".
    """
    basis, number = reading.basis, claimed if isinstance(claimed, int) else None
    form, name = basis.form, f"the method {variant.name}"
    if variant.dual and improving(first_basis(form, variant)):
        # Some books mix primal and dual pivots, from a start that is feasible for neither.
        mixed = _fault(basis, dual=False) and _fault(first_basis(form, variant), dual=False)
        verdict = Verdict.UNDECIDED if mixed else Verdict.WRONG
        return Ruling(verdict, "The dual simplex method cannot start from these costs."), ()
    usual = shortest_run(form, variant, "greatest", basis.basic, number)
    found = usual if usual.path else shortest_run(form, variant, "any", basis.basic, number)
    path = found.path or shortest_run(form, variant, "greatest", basis.basic, None).path
    if fault := _fault(basis, dual=variant.dual):
        return Ruling(Verdict.WRONG, fault), ()
    if claimed == "last":
        return _as_last(basis, variant), path
    if found.path:
        rule = "" if usual.path else ", if a pivot is not chosen by the greatest gain"
        which = f"tableau {number}" if number else "a tableau"
        return Ruling(Verdict.EXACT, f"Its basis is that of {which} of {name}{rule}."), path
    if not found.complete:
        why = f"There are too many runs of {name} to try them all."
        return Ruling(Verdict.UNDECIDED, why), path
    if number is None:
        why = f"No run of {name} from the usual start has this basis."
        return Ruling(Verdict.UNDECIDED, why), ()
    instead = f" Tableau {len(path)} can have it." if path else ""
    why = f"No run of {name} has this basis in tableau {number}.{instead}"
    return Ruling(Verdict.WRONG, why), path


def _names(basis: TableauBasis, columns: Sequence[int]) -> str:
    return listing([basis.form.columns[j].name for j in columns])


def _fault(basis: TableauBasis, *, dual: bool) -> str:
    """What the method keeps true of every basis, if this one breaks it."""
    if dual:
        columns = improving(basis)
        return f"z_j - c_j has the wrong sign under {_names(basis, columns)}." if columns else ""
    negative = [k for k, row in zip(basis.basic, basis.rows, strict=True) if row[RIGHT] < 0]
    if not negative:
        return ""
    return f"The basis is not feasible: it takes {_names(basis, negative)} below 0."


def _as_last(basis: TableauBasis, variant: Variant) -> Ruling:
    if variant.two_phases and basis.form.artificial:
        basis = replace(basis, phase=1 if basis.is_artificial else 2)
    for move in moves(basis, variant, "any"):
        if move.action in _ENDS:
            return Ruling(Verdict.EXACT, f"The method ends with this basis: {move.action}.")
    if variant.dual:
        return Ruling(Verdict.WRONG, "A basic variable is still negative.")
    entering = _names(basis, improving(basis))
    return Ruling(Verdict.WRONG, f"The method goes on: {entering} can still enter.")
