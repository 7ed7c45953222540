"""What can be reported, and the derivation that stands for each."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, TypeGuard

from exactfuzzy.derivation import Derivation, Detail
from exactfuzzy.errors import InputError
from exactfuzzy.numbers import Fuzzy

if TYPE_CHECKING:
    from exactfuzzy.audit.results import AuditResult


def derivation_of(subject: object, detail: Detail = Detail.FULL) -> Derivation:
    """The derivation of a result, of a fuzzy value, or of a list of such, one section each.

    An audit's is made for the `detail` at which it will be shown.
    """
    if isinstance(subject, Derivation):
        return subject
    if isinstance(subject, Fuzzy):
        steps = Derivation()
        steps.equation(subject, detail=Detail.RESULT)
        steps.plot(*subject.curves())
        return steps
    if isinstance(subject, list | tuple):
        return _collected(subject, detail)
    if audits := audits_in(subject):
        from exactfuzzy.render.audits.report import audit_report

        return audit_report(audits[0], detail)
    if not hasattr(subject, "derivation"):
        raise InputError(
            f"cannot report a value of type {type(subject).__name__}: give a fuzzy number, a "
            "problem, a solution, the result of an audit, or a Derivation that was passed as steps="
        )
    derivation: Derivation = subject.derivation()
    return derivation


def is_reportable(subject: object) -> bool:
    """Whether it is a derivation, has one, or is a list with one of these."""
    if isinstance(subject, Derivation) or hasattr(subject, "derivation"):
        return True
    return any(map(is_reportable, plain_items(subject)))


def plain_items(subject: object) -> Sequence[object]:
    """The items of a plain list or tuple. A named tuple, or anything else, has none."""
    return subject if isinstance(subject, list | tuple) and type(subject) in (list, tuple) else ()


def audits_in(subject: object) -> list[AuditResult]:
    """The subject as a list of audits' results, or an empty list if it is anything else."""
    parts = subject if isinstance(subject, list | tuple) else [subject]
    audits = list(filter(_is_audit, parts))
    return audits if len(audits) == len(parts) else []


def _is_audit(subject: object) -> TypeGuard[AuditResult]:
    """Known by what it holds, since importing the class would load every solver."""
    return hasattr(subject, "with_verdict")


def _collected(subjects: Sequence[object], detail: Detail) -> Derivation:
    parts = [derivation_of(subject, detail) for subject in subjects]
    if len(parts) == 1:
        return parts[0]
    if audits := audits_in(subjects):
        from exactfuzzy.render.audits.report import audit_index

        return Derivation(f"{len(audits)} audits", steps=[audit_index(audits), *parts])
    return Derivation(steps=[*parts])
