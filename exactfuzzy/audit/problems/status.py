"""Verdicts on what is claimed in a word of a model or of its plan, such as "optimal"."""

from exactfuzzy.audit.results import Verdict

CLAIMS_OF_A_MODEL = ("feasible", "optimal", "infeasible", "unbounded")
_WITH_A_PLAN = ("optimal", "feasible", "unbounded", "unattained")


def status_verdict(claimed: str, status: str) -> Verdict:
    """The verdict on one of `CLAIMS_OF_A_MODEL`, from the status of the model's solution."""
    holds = claimed == status or (claimed == "feasible" and status in _WITH_A_PLAN)
    return Verdict.EXACT if holds else verdict_against(status)


def verdict_against(status: str) -> Verdict:
    """The verdict on a claim that a solution does not confirm: wrong, if its search was ended."""
    return Verdict.UNDECIDED if is_unfinished(status) else Verdict.WRONG


def is_unfinished(status: str) -> bool:
    """Whether the solver stopped at its limit."""
    return status in ("feasible", "undecided")


def confirmation(verdict: Verdict, claimed: str) -> str:
    """The sentence on a plan that is as claimed, exactly or once its rounding is allowed for."""
    plan = "A plan that rounds to the printed one" if verdict is Verdict.ROUNDED else "The plan"
    return f"{plan} is {claimed}"


def if_ranks_are_rounded(claimed: str) -> str:
    """The beginning of the sentence on a plan that is right for a model of rounded ranks."""
    return f"The plan is {claimed} if the ranks are rounded first"
