"""A paper's fuzzy cost beside the optimal cost by the extension principle."""

from exactfuzzy.audit.compare.match import match
from exactfuzzy.audit.compare.reals import brief
from exactfuzzy.audit.results import CostComparison
from exactfuzzy.audit.schema import Figures
from exactfuzzy.audit.verdicts.case import ClaimCase
from exactfuzzy.audit.verdicts.working import can_draw
from exactfuzzy.derivation import Curve
from exactfuzzy.errors import InputError, UndecidedError
from exactfuzzy.numbers import FuzzyValue


def beside_optimal_cost(case: ClaimCase, name: str | None, printed: Figures) -> None:
    """Add the comparison to a case. The two answer different questions, so neither is an error."""
    # Most audits ask for no comparison, and need not load its solver.
    from exactfuzzy.transport.optimal_cost import optimal_cost

    if not isinstance(printed, str):
        raise InputError("optimal_cost is for a claim with one printed cost")
    problem = case.problem(name)
    try:
        found = optimal_cost(problem)
        if found.status == "infeasible":
            found = optimal_cost(problem, balance="shortage")
        value, is_exact, reason = found.value, found.status == "exact", found.reason
    except (InputError, UndecidedError) as error:
        value, is_exact, reason = None, False, str(error)
    if value is None:
        text = f"The optimal cost by the extension principle was not found: {reason}."
        case.comparisons.append(CostComparison(case.claim.id, printed, None, text))
        return
    stated = match(case.printed_if_legible(printed), value).stated
    curves = [Curve("optimal cost" if is_exact else "bounds on the optimal cost", value)]
    if can_draw(stated):
        curves.append(Curve("printed", stated, shortcut=True))
    explanation = _explanation(value, is_exact)
    case.comparisons.append(
        CostComparison(case.claim.id, printed, value, explanation, tuple(curves))
    )


def _explanation(value: FuzzyValue, is_exact: bool) -> str:
    support, core = (f"[{brief(low)}, {brief(high)}]" for low, high in (value.support, value.core))
    relation = "has" if is_exact else "is only bounded here: it lies within a number with"
    height = "" if value.height == 1 else f" at height {brief(value.height, True)}"
    return (
        "The printed figure is the cost of one plan. The optimal cost by the extension principle, "
        f"which lets the plan vary with the data, {relation} the support {support} and the core "
        f"{core}{height}."
    )
