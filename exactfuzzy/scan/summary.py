"""What a scan's report opens with: each problem in a line or two, and how much was checked."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from exactfuzzy.audit import AuditResult, Finding, Verdict
from exactfuzzy.documents.document import DAMAGED_PAGE, NO_MEANING, NO_TEXT, Gap
from exactfuzzy.numbers import to_sympy
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.scan.paper.body import Body
from exactfuzzy.scan.paper.figures import numeral_of
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.paper.prose import short_name
from exactfuzzy.scan.problems.program import PrintedProgram
from exactfuzzy.scan.problems.table import PrintedTable
from exactfuzzy.scan.results.solutions import PrintedSolution, WorkedProblem
from exactfuzzy.scan.results.tables import margin_sums
from exactfuzzy.wording import listing

# A table with fewer figures is a layout or a legend, and is not listed as unchecked.
_FEWEST_FIGURES = 4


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
        """The line that ends a report. With no claims, it must not read as an acquittal."""
        nothing = "Nothing could be checked, which says nothing of whether the paper is right."
        return super().summary if self.claims else nothing


def _number(value: Fraction) -> str:
    text = numeral_of(value)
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
    """The paper's result as it prints it, and the sentences that set it beside the optimum."""
    table, optimum = worked.problem, worked.problem.optimum
    if optimum is None:
        return "", "No plan meets its amounts."
    certified = f"The certified optimum is {_number(optimum)}."
    if any(finding.printed == "feasible" for finding in _faulty(findings)):
        certified += " A plan that the paper prints is not feasible."
    sign = -1 if table.maximize else 1
    feasible = [result for result in worked.results[::-1] if result.plan.is_feasible]
    best = min(feasible, key=lambda result: sign * result.plan.cost_in(table), default=None)
    right = [f for f in findings if f.verdict.is_right and f.exact == to_sympy(optimum)]
    if best is None or (right and best.plan.cost_in(table) != optimum):
        result, said = _by_stated_value(worked, findings, right)
    else:
        result, said = _by_best_plan(table, best, findings)
    return result, f"{certified} {said}".rstrip()


def _by_stated_value(
    worked: WorkedProblem, findings: Sequence[Finding], right: Sequence[Finding]
) -> tuple[str, str]:
    """`right` are the findings on figures that are the optimum."""
    stated = right or _conclusions(findings)
    if not stated:
        sums = margin_sums(worked.problem)
        what = "plan" if any(f.statement not in sums for f in findings) else "result"
        return "", "" if worked.results else f"No {what} of the paper was read for it."
    last = stated[-1]
    standing = "right" if right else "wrong" if _faulty([last]) else last.verdict
    return last.printed, f"The paper gives {last.printed}, which is {standing}."


def _by_best_plan(
    table: PrintedTable, best: PrintedSolution, findings: Sequence[Finding]
) -> tuple[str, str]:
    cost, verb = best.plan.cost_in(table), "earns" if table.maximize else "costs"
    result = best.totals[-1].figure.printed if best.totals else numeral_of(cost)
    faulty, ids = _faulty(findings), {total.claim.id for total in best.totals if total.claim}
    slips = [finding for finding in faulty if finding.id in ids]
    printed = f", but its total is printed as {slips[0].printed}" if slips else ""
    miscalled = any(finding.printed == "optimal" for finding in faulty)
    if cost == table.optimum and miscalled:
        return result, "One plan attains it, but another is wrongly called optimal."
    if cost == table.optimum:
        return result, f"The paper's plan attains it{printed}."
    if misstated := [finding.printed for finding in _conclusions(faulty)]:
        return misstated[-1], f"The paper gives {misstated[-1]}, which is wrong."
    if miscalled:
        plan = f"The plan that the paper calls optimal {verb} {_number(cost)}"
        return result, f"{plan}: it is not optimal."
    return result, f"The best plan that was read {verb} {_number(cost)}{printed}."


def _faulty(findings: Sequence[Finding]) -> list[Finding]:
    return [f for f in findings if f.verdict in (Verdict.WRONG, Verdict.INHERITED)]


def _conclusions(findings: Sequence[Finding]) -> list[Finding]:
    """The findings on figures that are given as the optimal value."""
    return [f for f in findings if f.conclusion and not f.is_statement]


def of_program(paper: Paper, program: PrintedProgram, findings: Sequence[Finding]) -> Problem:
    optimum, status = program.optimum, program.solution.status
    count = len(program.solution.x or program.objective)
    kind = f"{'fuzzy ' * program.is_fuzzy}linear program in {count} variables"
    result = "".join(finding.printed for finding in _conclusions(findings))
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


def coverage_of(paper: Paper, checked: int, data: int) -> Coverage:
    """Figures of the prose that stand in no equation only count, date or cite, and are not seen."""
    equations = (one for one in paper.calculations if one.named or one.sides[1:])
    seen = sum(len(body.figures) for body in paper.bodies)
    seen += sum(len(side.figures) for one in equations for side in one.sides)
    return Coverage(max(seen, checked + data), checked, data)


def unchecked(paper: Paper, coverage: Coverage, understood: Container[Body]) -> Iterator[str]:
    """What was seen, and what of it was not read."""
    tables = [b for b in paper.bodies if b not in understood and len(b.figures) >= _FEWEST_FIGURES]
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
        are_pages = what in (DAMAGED_PAGE, NO_TEXT, NO_MEANING)
        yield f"Not read: {what} ({', '.join(places) if are_pages else listing(places)})."
    if pages := sorted(paper.document.by_ocr):
        numbers = listing(list(map(str, pages)))
        yield f"The text of page {numbers} comes from OCR, so nothing there is called wrong."
