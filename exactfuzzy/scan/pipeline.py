"""A paper to its findings: recognise its problems, make claims of its results, and audit them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from exactfuzzy.audit import Audit, Finding, Verdict
from exactfuzzy.documents.document import Document
from exactfuzzy.progress import Progress
from exactfuzzy.scan import summary
from exactfuzzy.scan.equations.equations import read_equations
from exactfuzzy.scan.findings import not_read, run_claims
from exactfuzzy.scan.found import Found, Unread
from exactfuzzy.scan.paper.body import Body
from exactfuzzy.scan.paper.figures import rises
from exactfuzzy.scan.paper.number_style import NumberStyle
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.problems.program import PrintedProgram
from exactfuzzy.scan.problems.recognition import Problems, recognise
from exactfuzzy.scan.problems.table import PrintedTable
from exactfuzzy.scan.relations.search import relate
from exactfuzzy.scan.results.attribution import Attribution
from exactfuzzy.scan.results.claims.comparisons import comparisons
from exactfuzzy.scan.results.claims.families import family_claims
from exactfuzzy.scan.results.claims.plans import ProblemClaims
from exactfuzzy.scan.results.claims.programs import program_claims
from exactfuzzy.scan.results.claims.restated_costs import restated_costs
from exactfuzzy.scan.results.sums.arithmetic import arithmetic_claims
from exactfuzzy.scan.summary import ScanResult


@dataclass(frozen=True)
class Scan:
    """`result` has a finding for each claim, and an undecided one for each thing not read."""

    paper: Paper
    conventions: Mapping[str, str]
    problems: Problems
    claims: list[Found]
    unread: list[Unread]
    result: ScanResult


def problems_of(document: Document) -> list[tuple[str, PrintedTable | PrintedProgram]]:
    """The problems of a paper, each with its place, and under the paper's ranking."""
    paper = Paper(document)
    problems = recognise(paper, read_equations(paper).rankings).in_order
    return [
        (paper.place(p.first, p.caption if isinstance(p, PrintedTable) else ""), p)
        for p in problems
    ]


def scan(document: Document, *, progress: Progress | None = None) -> Scan:
    """Find and check what a paper prints, with no transcription.

    >>> found = scan(Document("note.txt", "So (1,2,3) + (4,5,6) = (5,7,10)."))
    >>> [(finding.where, str(finding.verdict)) for finding in found.result.claims]
    [('line 1', 'wrong')]
    """
    paper = Paper(document)
    equations = read_equations(paper, progress)
    problems = recognise(paper, equations.rankings)
    attribution = Attribution(paper, problems.tables)
    attribution.attribute()
    own, understood = _claims_by_problem(paper, problems, attribution)
    results = [claim for claims in own.values() for claim in claims]
    # What reads ordinary numbers would misread those of a family, so it leaves their lines alone.
    ordinary = [claim for claim in equations.claims if claim.line not in paper.family_lines]
    unread = [one for one in equations.unread if one.line not in paper.family_lines]
    found = [*_excused(ordinary, results), *results, *_arithmetic(paper, attribution, results)]
    found += family_claims(paper, problems.tables)
    plans = [plan for w in attribution.worked_problems for r in w.results for plan in r.plans]
    related = relate(paper, problems.tables, equations.rankings, plans)
    found = sorted(related.merged_with(found), key=lambda claim: claim.line)

    audit = Audit(
        f"Scan of {document.name}",
        conventions=equations.conventions,
        transport={view.name: view.problem for table in problems.tables for view in table.views},
        program={program.name: program.program for program in problems.programs},
    )
    claims, findings = run_claims(paper, audit, found, progress)
    unread = sorted([*unread, *problems.unread])

    stated = tuple(_summaries(paper, problems, attribution, own, findings))
    checked = sum(c.figures for c in claims if findings[c.id].verdict is not Verdict.UNDECIDED)
    coverage = summary.coverage_of(paper, checked, sum(len(p.figures) for p in problems.in_order))
    notes = list(summary.unchecked(paper, coverage, understood | related.read))
    if equations.explained:
        notes.append(f"Conventions found: {', '.join(equations.explained)}.")
    result = ScanResult(
        audit.title,
        (*findings.values(), *(not_read(entry, paper) for entry in unread)),
        note=" ".join(notes),
        opening=tuple(summary.opening(stated)),
        problems=stated,
        coverage=coverage,
    )
    return Scan(paper, equations.conventions, problems, claims, unread, result)


def _claims_by_problem(
    paper: Paper, problems: Problems, attribution: Attribution
) -> tuple[dict[str, list[Found]], set[Body]]:
    """The claims on each problem, by its name; and the tables that were understood."""
    own = {
        worked.problem.name: list(ProblemClaims(paper, worked).all())
        for worked in attribution.worked_problems
    }
    own |= {program.name: list(program_claims(paper, program)) for program in problems.programs}
    for table, claim in restated_costs(paper, problems.tables):
        own[table.name].append(claim)
    understood = problems.read | attribution.read
    for body, table, claim in comparisons(paper, attribution.worked_problems):
        own[table.name].append(claim)
        understood.add(body)
    return own, understood


def _arithmetic(paper: Paper, attribution: Attribution, results: list[Found]) -> list[Found]:
    """The claims on plain arithmetic that is no problem's result."""
    taken = {(claim.line, claim.keys.get("printed")) for claim in results}
    others = (one for one in paper.calculations if one not in attribution.used)
    return [c for c in arithmetic_claims(paper, others) if (c.line, c.keys["printed"]) not in taken]


def _summaries(
    paper: Paper,
    problems: Problems,
    attribution: Attribution,
    claims: Mapping[str, list[Found]],
    findings: Mapping[str, Finding],
) -> Iterator[summary.Problem]:
    """`claims` are by the name of their problem, and `findings` by their id."""
    worked_problems = {worked.problem: worked for worked in attribution.worked_problems}
    for problem in problems.in_order:
        own = [findings[claim.id] for claim in claims[problem.name] if claim.id in findings]
        if isinstance(problem, PrintedTable):
            yield summary.of_table(paper, worked_problems[problem], own)
        else:
            yield summary.of_program(paper, problem, own)


def _excused(claims: list[Found], results: list[Found]) -> Iterator[Found]:
    """A tuple out of order is no slip of the pen where the paper's own products give such."""
    totals = [
        NumberStyle().corners(c.printed)
        for c in results
        if "product" in c.keys.get("conventions", {})
    ]
    improper = {total for total in totals if total and not rises(total.corners)}
    doubt = "the paper's own rule for products puts corners out of order"
    for claim in claims:
        if not improper or "claimed" not in claim.keys:
            yield claim
        elif NumberStyle().corners(claim.printed) not in improper:
            yield claim.with_keys(doubtful=doubt)
