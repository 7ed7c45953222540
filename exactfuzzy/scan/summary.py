"""What a scan's report opens with: each problem in a line or two, and how much was checked."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from exactfuzzy.audit import AuditResult, Finding, Verdict
from exactfuzzy.documents.document import Gap
from exactfuzzy.numbers import to_sympy
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.scan.paper.body import Body
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.paper.prose import short_name
from exactfuzzy.scan.problems.program import PrintedProgram
from exactfuzzy.scan.results.solutions import WorkedProblem
from exactfuzzy.scan.results.sums.totals import written
from exactfuzzy.wording import listing


@dataclass(frozen=True)
class Problem:
    """A problem that a scan has recognised.

    `optimum` is certified under the paper's ranking; it is None if there is none. `result` is what
    the paper ends at, as it prints that. `verdict` sets the two side by side, in words.
    """

    where: str
    kind: str
    optimum: Expr | None
    result: str
    verdict: str
    ranking: str | None = None
    assumed: tuple[str, ...] = ()


@dataclass(frozen=True)
class Coverage:
    """Of the figures `seen` in tables and calculations, those that are data, and those checked."""

    seen: int = 0
    checked: int = 0
    data: int = 0


@dataclass(frozen=True)
class ScanResult(AuditResult):
    """The result of an audit, with the problems that were found and how much was checked."""

    problems: tuple[Problem, ...] = ()
    coverage: Coverage = Coverage()

    @property
    def summary(self) -> str:
        """Silence is no clean bill."""
        nothing = "Nothing could be checked, which says nothing of whether the paper is right."
        return super().summary if self.claims else nothing


def _number(value: Fraction) -> str:
    text = written(value)
    return f"{text} (about {float(value):.6g})" if "/" in text else text


def of_table(paper: Paper, worked: WorkedProblem, findings: Sequence[Finding]) -> Problem:
    """`findings` are those on the problem."""
    table, optimum = worked.problem, worked.problem.optimum
    kind = "{} x {} ".format(*table.size) + "fuzzy " * table.is_fuzzy
    kind += "transportation problem" if table.amounts else "assignment problem"
    kind += ", maximised" * table.maximize
    result, verdict = _outcome(worked, findings)
    return Problem(
        paper.place(table.first, table.caption),
        kind,
        None if optimum is None else to_sympy(optimum),
        result,
        verdict,
        table.conventions.get("ranking"),
        table.assumed,
    )


def _outcome(worked: WorkedProblem, findings: Sequence[Finding]) -> tuple[str, str]:
    table, optimum = worked.problem, worked.problem.optimum
    if optimum is None:
        return "", "No plan meets its amounts."
    certified = f"The certified optimum is {_number(optimum)}."
    sign = -1 if table.maximize else 1
    feasible = [result for result in worked.results[::-1] if result.plan.is_feasible]
    best = min(feasible, key=lambda result: sign * result.plan.cost_in(table), default=None)
    stated = [finding for finding in findings if finding.conclusion and not finding.is_statement]
    faulty = [f for f in findings if f.verdict in (Verdict.WRONG, Verdict.INHERITED)]
    if any(finding.printed == "feasible" for finding in faulty):
        certified += " A plan that the paper prints is not feasible."
    right = [f for f in findings if f.verdict.is_right and f.exact == to_sympy(optimum)]
    if best is None or (right and best.plan.cost_in(table) != optimum):
        if not (right or stated):
            what = "plan" if any(not f.statement.startswith("sum(") for f in findings) else "result"
            unread = "" if worked.results else f" No {what} of the paper was read for it."
            return "", certified + unread
        last = (right or stated)[-1]
        standing = "right" if right else "wrong" if last in faulty else last.verdict
        return last.printed, f"{certified} The paper gives {last.printed}, which is {standing}."
    cost, verb = best.plan.cost_in(table), "earns" if table.maximize else "costs"
    totals = [total.figure for total in best.totals]
    result = totals[-1].printed if totals else written(cost)
    ids = {total.claim.id for total in best.totals if total.claim}
    slips = [finding for finding in faulty if finding.id in ids]
    printed = f", but its total is printed as {slips[0].printed}" if slips else ""
    miscalled = any(finding.printed == "optimal" for finding in faulty)
    if cost == optimum and miscalled:
        return result, f"{certified} One plan attains it, but another is wrongly called optimal."
    if cost == optimum:
        return result, f"{certified} The paper's plan attains it{printed}."
    if misstated := [finding.printed for finding in stated if finding in faulty]:
        return misstated[-1], f"{certified} The paper gives {misstated[-1]}, which is wrong."
    if miscalled:
        plan = f"The plan that the paper calls optimal {verb} {_number(cost)}"
        return result, f"{certified} {plan}: it is not optimal."
    return result, f"{certified} The best plan that was read {verb} {_number(cost)}{printed}."


def of_program(paper: Paper, program: PrintedProgram, findings: Sequence[Finding]) -> Problem:
    optimum, status = program.optimum, program.solution.status
    count = len(program.solution.x or program.objective)
    kind = f"{'fuzzy ' * program.is_fuzzy}linear program in {count} variables"
    result = "".join(f.printed for f in findings if f.conclusion and not f.is_statement)
    if optimum is None:
        settled = status in ("infeasible", "unbounded")
        verdict = f"It is {status}." if settled else "Its optimum was not found within the limit."
    else:
        verdict = f"The certified optimum is {_number(optimum)}. {_standing(findings, result)}"
    ranking = program.ranking if program.is_fuzzy else None
    value = None if optimum is None else to_sympy(optimum)
    return Problem(
        paper.place(program.first), kind, value, result, verdict, ranking, program.assumed
    )


def _standing(findings: Sequence[Finding], result: str) -> str:
    if not findings:
        return "No result of the paper was read for it."
    faults = (
        v for v in (Verdict.WRONG, Verdict.UNDECIDED) if any(f.verdict is v for f in findings)
    )
    return f"The paper's result{f', {result},' * bool(result)} is {next(faults, 'right')}."


def opening(problems: Sequence[Problem]) -> Iterator[str]:
    """A paragraph for each problem."""
    if not problems:
        yield "No transportation table, assignment table or linear program was recognised."
    for number, problem in enumerate(problems, 1):
        ranked = f", ranked by {problem.ranking}" if problem.ranking else ""
        assumed = "".join(f" Assumed: {text}." for text in problem.assumed)
        head = f"Problem {number} ({problem.where}): {problem.kind}{ranked}"
        yield f"{head}. {problem.verdict}{assumed}"


def unchecked(paper: Paper, coverage: Coverage, tables: Sequence[Body]) -> Iterator[str]:
    """What was seen, and what of it was not read. `tables` are those that were not understood."""
    yield (
        f"Of {coverage.seen:,} figures seen in tables and calculations, {coverage.checked:,} were "
        f"checked and {coverage.data:,} are the data of problems."
    )
    if tables:
        names = (short_name(body.caption) or paper.place(body.first) for body in tables)
        count = f"{len(tables)} table{'s' * (len(tables) > 1)}"
        yield f"Not checked: {count} ({listing(list(dict.fromkeys(names)))})."
    gaps: dict[str, list[Gap]] = {}
    for gap in paper.document.gaps:
        gaps.setdefault(gap.what, []).append(gap)
    for what, alike in gaps.items():
        places = list(dict.fromkeys(paper.place(gap.line) for gap in alike))
        yield f"Not read: {what} ({', '.join(places) if 'page' in what else listing(places)})."
    if pages := sorted(paper.document.by_ocr):
        numbers = listing(list(map(str, pages)))
        yield f"The text of page {numbers} comes from OCR, so nothing there is called wrong."
