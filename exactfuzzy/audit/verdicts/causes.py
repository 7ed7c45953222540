"""What is known of why an expression's printed value is wrong."""

from collections.abc import Iterable, Iterator

from exactfuzzy.audit.compare.diagnosis import diagnose
from exactfuzzy.audit.compare.reals import brief
from exactfuzzy.audit.results import Verdict
from exactfuzzy.audit.verdicts import substitutions
from exactfuzzy.audit.verdicts.attempts import Attempt, Check, nearest

#: What opens the sentence that names other conventions. A scan asks whether there is one.
WOULD_BE_RIGHT = "It would be right with"


def causes(
    check: Check, true: Attempt, others: list[Attempt], carried: Attempt | None
) -> Iterator[str]:
    """A sentence at a time. `carried` is the attempt from the printed figures."""
    nearer = carried is not None and carried.match.distance < true.match.distance
    yield diagnose(true.match, doubtful=bool(check.doubt))
    if carried is not None and carried.match.exact != true.match.exact:
        shown = brief(carried.match.exact, "." in check.printed)
        used = substitutions.named(carried.substitution)
        yield f"Nor does it follow from the printed {used}: that gives {shown}."
        if nearer:
            yield f"Beside that: {diagnose(carried.match)}"
    for formula in check.alternatives:
        other = nearest(one for one in others if one.formula is formula)
        yield f"Read as {formula.text}, it would be {brief(other.match.exact)}."
    for substitution in ({}, carried.substitution) if carried else ({},):
        if right := _reproducing(check, check.under_other_conventions(true, substitution)):
            yield f"{WOULD_BE_RIGHT} {right}" + (
                ", from the printed figures." if substitution else "."
            )
            return


def _reproducing(check: Check, attempts: Iterable[tuple[str, Attempt]]) -> str:
    """The convention that gives a figure. To round to a whole number is too weak a sign."""
    nearly = ""
    for name, attempt in attempts:
        if attempt.match.verdict is Verdict.EXACT:
            return name
        if attempt.match.verdict is Verdict.ROUNDED and "." in check.printed:
            nearly = nearly or name
    return nearly
