"""A paper to its findings: recognise its problems, make claims of its results, and audit them."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import cast

from exactfuzzy.audit import Audit, AuditResult, Claim, Finding, Verdict
from exactfuzzy.documents.document import Document
from exactfuzzy.numbers import Arithmetic
from exactfuzzy.scan import summary
from exactfuzzy.scan.equations import read_equations
from exactfuzzy.scan.found import ClaimKeys, Found, Unread
from exactfuzzy.scan.paper.body import Body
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
from exactfuzzy.scan.results.claims.programs import program_claims, restated_costs
from exactfuzzy.scan.results.plans.plan import views
from exactfuzzy.scan.results.sums.arithmetic import arithmetic_claims
from exactfuzzy.scan.summary import Coverage, ScanResult

Progress = Callable[[int, int | None], None]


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
    taken = {(claim.line, claim.keys.get("printed")) for claim in results}
    plain = arithmetic_claims(paper, (c for c in paper.calculations if c not in attribution.used))
    others = [c for c in plain if (c.line, c.keys["printed"]) not in taken]
    others += family_claims(paper, problems.tables, paper.calculations)
    # What reads ordinary numbers would misread those of a family, so it leaves their lines alone.
    ordinary = [claim for claim in equations.claims if claim.line not in paper.family_lines]
    found = [*_excused(ordinary, results), *results, *others]
    plans = [plan for w in attribution.worked_problems for r in w.results for plan in r.plans]
    related = relate(paper, problems.tables, equations.rankings, plans)
    found, understood = related.merged_with(found), understood | related.read
    found.sort(key=lambda claim: claim.line)
    audit = Audit(
        f"Scan of {document.name}",
        conventions=equations.conventions,
        transport={view.name: view.problem for table in problems.tables for view in views(table)},
        program={program.name: program.program for program in problems.programs},
    )
    claims, audited = _audited(
        audit, [_placed(c, paper, equations.conventions) for c in found], progress
    )
    findings = {c.id: _worded(f, c) for f, c in zip(audited.claims, claims, strict=True)}
    unread = [one for one in equations.unread if one.line not in paper.family_lines]
    unread = sorted([*unread, *problems.unread])

    def findings_on(name: str) -> list[Finding]:
        return [findings[claim.id] for claim in own[name] if claim.id in findings]

    worked_problems = {worked.problem: worked for worked in attribution.worked_problems}
    stated = [
        summary.of_table(paper, worked_problems[problem], findings_on(problem.name))
        if isinstance(problem, PrintedTable)
        else summary.of_program(paper, problem, findings_on(problem.name))
        for problem in problems.in_order
    ]
    coverage = _coverage(paper, problems, claims, findings)
    notes = list(
        summary.unchecked(
            paper, coverage, [b for b in paper.bodies if b not in understood and len(b.figures) > 3]
        )
    )
    if equations.explained:
        notes.append(f"Conventions found: {', '.join(equations.explained)}.")
    result = ScanResult(
        audit.title,
        (*findings.values(), *(_not_read(entry, paper) for entry in unread)),
        note=" ".join(notes),
        opening=tuple(summary.opening(stated)),
        problems=tuple(stated),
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


def _excused(claims: list[Found], results: list[Found]) -> Iterator[Found]:
    """A tuple out of order is no slip of the pen where the paper's own products give such."""
    totals = [
        NumberStyle().corners(c.printed)
        for c in results
        if "product" in c.keys.get("conventions", {})
    ]
    improper = {total for total in totals if total and sorted(total.corners) != list(total.corners)}
    doubt = "the paper's own rule for products puts corners out of order"
    for claim in claims:
        if not improper or "claimed" not in claim.keys:
            yield claim
        elif NumberStyle().corners(claim.printed) not in improper:
            yield claim.with_keys(doubtful=doubt)


def _audited(
    audit: Audit, claims: list[Found], progress: Progress | None
) -> tuple[list[Found], AuditResult]:
    """Run the claims, and drop the tentative ones that do not hold.

    One that holds as printed, yet fails on earlier claims, is cut from them. That happens where
    the paper drops a height, say, between one figure and its next use.
    """
    while True:
        result = _run(audit, claims, progress)
        pairs = [
            (claim, finding)
            for claim, finding in zip(claims, result.claims, strict=True)
            if finding.verdict.is_right or not claim.tentative
        ]
        claims = [c.standing_alone() if f.verdict is Verdict.WRONG else c for c, f in pairs]
        if claims == [claim for claim, _ in pairs]:
            return claims, replace(result, claims=tuple(finding for _, finding in pairs))


def _run(audit: Audit, claims: list[Found], progress: Progress | None) -> AuditResult:
    """A finding for each claim. Tables repeat their figures, and equal claims are judged once.

    That is so for those that stand alone at their place, and are tentative, so that none uses them.
    """
    places = Counter(claim.keys["where"] for claim in claims)
    first: dict[object, Found] = {}
    judged = {}
    for claim in claims:
        alone = claim.tentative and places[claim.keys["where"]] == 1
        judged[claim.id] = first.setdefault(
            repr(claim.with_keys(where="").keys) if alone else claim.id, claim
        )
    listed = [Claim(claim.id, **claim.keys) for claim in first.values()]
    result = replace(audit, claims=listed).run(progress=progress)
    findings = {claim.id: finding for claim, finding in zip(listed, result.claims, strict=True)}
    return replace(
        result,
        claims=tuple(
            findings.get(c.id) or replace(findings[judged[c.id].id], id=c.id, where=c.keys["where"])
            for c in claims
        ),
    )


def _placed(claim: Found, paper: Paper, usual: Mapping[str, str]) -> Found:
    """The claim with its place, and without the keys that say nothing."""
    standard = Arithmetic.named("standard")
    implied = {
        "heights": "common",
        **{k: getattr(standard, k) for k in Arithmetic.CHOICES},
        **usual,
    }
    own = {
        k: name for k, name in claim.keys.get("conventions", {}).items() if implied.get(k) != name
    }
    # Only what is written in angle brackets needs its family to be read.
    if paper.prose.style.family and "<" in f"{claim.keys.get('value')}{claim.keys.get('printed')}":
        own["family"] = paper.prose.style.family
    keys: ClaimKeys = {"where": paper.place(claim.line), **claim.keys, "conventions": own}
    keys["doubtful"] = claim.doubt or paper.misreading(claim.line)
    # Any of the keys may be left out, which a type checker cannot follow through a loop.
    return replace(claim, keys=cast(ClaimKeys, {k: value for k, value in keys.items() if value}))


def _worded(finding: Finding, claim: Found) -> Finding:
    """The finding, with what only the scan knows of it."""
    if claim.cause and finding.verdict is Verdict.WRONG:
        finding = replace(finding, explanation=f"{claim.cause} {finding.explanation}", note="")
    if claim.printed or "value" not in claim.keys:
        statement = claim.statement or finding.statement
        return replace(finding, printed=claim.printed or finding.printed, statement=statement)
    fits = f" It fits {claim.fits}." if claim.fits else ""
    if finding.verdict is Verdict.WRONG and not claim.doubt:
        fits = "" if "would be right" in finding.explanation else " No known convention gives it."
    remarks = finding.remarks
    if finding.verdict.is_right:
        remarks = (f"{finding.statement} = {finding.printed}.{fits}", *remarks)
    return replace(finding, explanation=finding.explanation + fits, remarks=remarks)


def _not_read(entry: Unread, paper: Paper) -> Finding:
    explanation, place = f"This could not be read: {entry.cause}.", paper.place(entry.line)
    return Finding(
        paper.new_id(entry.line), Verdict.UNDECIDED, entry.text, None, explanation, where=place
    )


def _coverage(
    paper: Paper, problems: Problems, claims: list[Found], findings: Mapping[str, Finding]
) -> Coverage:
    checked = sum(c.figures for c in claims if findings[c.id].verdict is not Verdict.UNDECIDED)
    data = sum(len(problem.figures) for problem in problems.in_order)
    seen = sum(len(body.figures) for body in paper.bodies) + sum(_in_calculations(paper))
    return Coverage(max(seen, checked + data), checked, data)


def _in_calculations(paper: Paper) -> Iterator[int]:
    """The figures of the prose, without those that only count, date or cite."""
    for calculation in paper.calculations:
        figures = [figure for side in calculation.sides for figure in side.figures]
        if calculation.named or calculation.sides[1:]:
            yield len(figures)
