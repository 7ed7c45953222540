"""What the report of an audit holds at each detail, and that report as a derivation."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from exactfuzzy.audit.results import AuditResult, Finding, Verdict
from exactfuzzy.audit.typesetting.printed import printed_term
from exactfuzzy.derivation import Derivation, Detail, Plot, Table, Tag, Term, Text
from exactfuzzy.render.audits.accounts import Account, Accounts, in_decimals

# The working of more findings than this would bury that of the errors.
SHORT_AUDIT = 40
# By default a part shows so many findings, about a screen of them, unless they are errors.
SHOWN = 8

CONCLUSIONS = "Conclusions"
ERRORS = "Root errors"
INHERITED = "Figures that follow from earlier ones"
UNDECIDED = "Undecided"
LOOSE = "Loosely rounded"
# In these parts the reasons are long, so each finding is set out in full, and not as one row.
IN_FULL = (ERRORS, UNDECIDED)
_RIGHT = {Verdict.ROUNDED: "Right at the printed precision", Verdict.EXACT: "Exactly right"}


class Part(NamedTuple):
    """The findings under one title. `more` counts those that the detail leaves out."""

    findings: Sequence[Finding]
    more: int = 0

    @property
    def rest(self) -> str:
        return f"And {self.more} more, which --detail full lists." if self.more else ""


def parts(result: AuditResult, detail: Detail) -> dict[str, Part]:
    """The conclusions, the errors and the doubts, by their titles."""
    failing = sum(not finding.verdict.is_right for finding in result.conclusions)
    lists = {
        CONCLUSIONS: (result.conclusions, max(failing, SHOWN)),
        ERRORS: (result.errors, len(result.errors)),
        INHERITED: (result.with_verdict(Verdict.INHERITED), SHOWN),
        UNDECIDED: (result.with_verdict(Verdict.UNDECIDED), SHOWN),
        LOOSE: (result.loose, SHOWN),
    }
    return {
        title: Part(own) if detail is Detail.FULL else Part(own[:most], len(own[most:]))
        for title, (own, most) in lists.items()
    }


def right_figures(result: AuditResult) -> list[Finding]:
    """Those that only the full detail lists."""
    return [finding for finding in result.claims if finding.verdict.is_right and not finding.loose]


def unfolding(result: AuditResult, detail: Detail) -> Sequence[Finding]:
    """The findings that unfold on a page: all of a short audit, or else those of its parts."""
    if detail is Detail.FULL or len(result.claims) <= SHORT_AUDIT:
        return result.claims
    shown = {finding.id for part in parts(result, detail).values() for finding in part.findings}
    return [finding for finding in result.claims if finding.id in shown]


def audit_report(
    result: AuditResult, detail: Detail = Detail.FULL, *, working: bool = False
) -> Derivation:
    """The summary, the parts, the right figures and the working, as far as `detail` asks.

    At the main detail a long audit has a picture for each error, unless the `working` is asked for.
    """
    working = working or detail is Detail.FULL or len(result.claims) <= SHORT_AUDIT
    steps, accounts = Derivation(result.title), Accounts(result.claims)
    for line in filter(None, (result.source, *result.opening, result.summary, result.note)):
        steps.say(line, detail=Detail.RESULT)
    for title, part in parts(result, detail).items():
        if part.findings:
            section, worded = steps.section(title), list(map(accounts.of, part.findings))
            if title in IN_FULL:
                section.steps += (
                    verdict_section(account, pictured=title == ERRORS and not working)
                    for account in worded
                )
            else:
                _tabulate(title, worded, section)
            if part.more:
                section.say(part.rest, detail=Detail.RESULT)
    steps.steps += [comparison.derivation() for comparison in result.comparisons]
    for title, gaps in result.gaps.items():
        steps.section(title).table(("Place", "Figures"), gaps, detail=Detail.RESULT)
    if detail is Detail.FULL:
        _list_right(right_figures(result), steps)
    if working and detail is not Detail.RESULT:
        steps.section("Working", Detail.MAIN).steps += _working(result.claims, detail)
    return steps


def audit_index(results: Sequence[AuditResult]) -> Table:
    """The count of each verdict, and of the conclusions that stand as printed, audit by audit."""

    def standing(audit: AuditResult) -> str:
        right = sum(finding.verdict.is_right for finding in audit.conclusions)
        return f"{right} of {len(audit.conclusions)}" if audit.conclusions else ""

    header = ("Audit", "claims", *map(str, results[0].counts), "conclusions that stand")
    rows: tuple[tuple[Term, ...], ...] = tuple(
        (audit.title, len(audit.claims), *audit.counts.values(), standing(audit))
        for audit in results
    )
    return Table(header, rows, detail=Detail.RESULT)


def closing_plot(finding: Finding) -> list[Plot]:
    """The plot with which a finding's working ends, if any, to stand beside the verdict."""
    plots = [step for step in finding.steps().steps if isinstance(step, Plot)]
    return [replace(plot, caption="") for plot in plots[-1:]]


def verdict_section(account: Account, *, pictured: bool = False) -> Derivation:
    """One finding under its place, and if `pictured` with its plot."""
    finding = account.finding
    steps = Derivation(finding.place, decimals=in_decimals(finding))
    steps.say(f"Verdict: {finding.verdict}", *_tag(finding), detail=Detail.RESULT)
    is_formula = any(letter.isalpha() for letter in finding.printed)
    for name, sentence in account.fields():
        if name == "printed" and is_formula and not isinstance(account.printed, str):
            steps.say("Printed:", detail=Detail.RESULT)
            steps.equation(account.printed, detail=Detail.RESULT)
        else:
            steps.say(f"{name.capitalize()}: ", *sentence, detail=Detail.RESULT)
    steps.steps += closing_plot(finding) if pictured else []
    return steps


def _tag(finding: Finding) -> tuple[Term, ...]:
    return (" ", Tag(finding.id)) if finding.where else ()


def _placed(finding: Finding) -> Text:
    return Text((finding.place, *_tag(finding)))


def _tabulate(title: str, accounts: Sequence[Account], steps: Derivation) -> None:
    """A row for each finding, with the columns that its part needs."""
    steps.decimals = any(in_decimals(account.finding) for account in accounts)
    columns: dict[str, list[Term | Text]] = {
        "Place": [_placed(account.finding) for account in accounts],
        "Printed": [Text(account.gist) for account in accounts],
    }
    if title == CONCLUSIONS:
        columns["Verdict"] = [str(account.finding.verdict) for account in accounts]
    elif title == LOOSE:
        columns["Remark"] = [" ".join(account.finding.remarks) for account in accounts]
    else:
        columns["Exact"] = [account.exact for account in accounts]
        columns["Reason"] = [Text(account.reason) for account in accounts]
    steps.table(columns, zip(*columns.values(), strict=True), detail=Detail.RESULT)


def _list_right(findings: Sequence[Finding], steps: Derivation) -> None:
    for verdict, title in _RIGHT.items():
        own = [finding for finding in findings if finding.verdict is verdict]
        header = ("Place", "Printed", "Exact")[: 2 if verdict is Verdict.EXACT else 3]
        rows = [
            (_placed(f), f.gist if f.is_statement else printed_term(f), f.exact)[: len(header)]
            for f in own
        ]
        if rows:
            section = steps.section(title, Detail.FULL)
            section.decimals = any(map(in_decimals, own))
            section.table(header, rows)
    if remarks := [(_placed(f), " ".join(f.remarks)) for f in findings if f.remarks]:
        steps.section("Remarks on what is right", Detail.FULL).table(("Place", "Remark"), remarks)


def _working(findings: Sequence[Finding], detail: Detail) -> Iterator[Derivation]:
    """That of root errors and conclusions comes first; in a long audit the rest is fine detail."""
    short = len(findings) <= SHORT_AUDIT

    def weight(finding: Finding) -> tuple[bool, bool]:
        return finding.verdict is Verdict.WRONG, finding.conclusion

    for finding in sorted(findings, key=weight, reverse=True):
        level = Detail.MAIN if short or any(weight(finding)) else Detail.FULL
        if level <= detail and (working := finding.steps()).steps:
            working.title, working.detail = finding.place, level
            yield working
