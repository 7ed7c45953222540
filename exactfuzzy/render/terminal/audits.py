"""An audit for the terminal, in the order that a referee needs it."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from rich.console import Console
from rich.text import Text as Styled

from exactfuzzy.audit import AuditResult, Finding, Verdict
from exactfuzzy.derivation import Derivation, Detail
from exactfuzzy.render.audits import report
from exactfuzzy.render.audits.accounts import Account, Accounts, finding_phrase
from exactfuzzy.render.formula.nodes import Phrase
from exactfuzzy.render.formula.plain import phrase_text
from exactfuzzy.render.terminal.steps import PROSE_COLUMNS, line_width, print_derivation, wrapped
from exactfuzzy.render.text import printable

# Room for the longest label, "undecided", and two spaces.
_LABEL_COLUMNS = 11
_MORE_OF_ONE = "Right figures are listed by --detail full, and --steps gives the working."
_MORE_OF_SEVERAL = (
    "For a paper's root errors and doubts, give its file alone. --detail full prints every "
    "finding, and --report FILE.html writes one page for all the papers."
)


class _Line(NamedTuple):
    """A paragraph, which hangs under its label. `id` follows it faintly, and `carets` under it."""

    text: str | Phrase = ""
    label: str = ""
    indent: int = 0
    bold: bool = False
    id: str = ""
    carets: str = ""


def show_audits(results: Sequence[AuditResult], detail: Detail, index: str, *, steps: bool) -> None:
    """Print one audit's report; of several, the failing conclusions and a table titled `index`."""
    several = len(results) > 1
    brief = several and detail is Detail.MAIN and not steps
    for number, result in enumerate(results):
        if number:
            print()
        if steps:
            print_derivation(report.audit_report(result, detail, working=True), detail)
        else:
            show_audit(result, Detail.RESULT if brief else detail)
    if several:
        print()
        print_derivation(Derivation(index, steps=[report.audit_index(results)]))
    if brief:
        _print([_Line(), _Line(_MORE_OF_SEVERAL)])


def show_audit(result: AuditResult, detail: Detail = Detail.MAIN) -> None:
    """Print the summary, and then the conclusions, the root errors and the doubts.

    The least detail has only the conclusions that fail, and the most has the right figures too.
    """
    _print(_failures(result) if detail is Detail.RESULT else _report(result, detail))


def _print(lines: Iterable[_Line]) -> None:
    console = Console(soft_wrap=True, highlight=False)
    width = min(line_width(), PROSE_COLUMNS)
    whole = Styled()
    for line in lines:
        rows = Styled("\n".join(_rows(line, width)), style="bold" if line.bold else "")
        if line.id and rows.plain.endswith(id := f"({printable(line.id)})"):
            rows.stylize("dim", -len(id))
        whole.append(rows).append("\n")
    console.print(whole, end="")


def _rows(line: _Line, width: int) -> Iterator[str]:
    margin = line.indent + (_LABEL_COLUMNS if line.label else 0)
    parts = (printable(line.text),) if isinstance(line.text, str) else line.text
    parts += (printable(f" ({line.id})"),) if line.id else ()
    first, *others = wrapped(parts, width - margin) or [""]
    yield (f"{' ' * line.indent}{line.label}".ljust(margin) + first).rstrip()
    yield from (" " * margin + row for row in others)
    if line.carets and first == line.text:
        yield " " * margin + line.carets


def _head(result: AuditResult) -> Iterator[_Line]:
    yield _Line(result.title, bold=True)
    for paragraph in result.opening:
        yield from (_Line(paragraph), _Line())
    yield _Line(result.summary)


def _failures(result: AuditResult) -> Iterator[_Line]:
    yield from _head(result)
    accounts = Accounts(result.claims)
    for finding in result.conclusions:
        if not finding.verdict.is_right:
            yield _Line()
            yield _heading(finding)._replace(text=f"Conclusion, {finding.verdict}: {finding.place}")
            yield from (line for line in _fields(accounts.of(finding)) if line.label != "note")


def _report(result: AuditResult, detail: Detail) -> Iterator[_Line]:
    yield from _head(result)
    yield from (_Line(text) for text in (result.source, result.note) if text)
    accounts, right = Accounts(result.claims), report.right_figures(result)
    sections: dict[str, Iterable[_Line]] = {
        title: [
            *_part(title, map(accounts.of, part.findings)),
            *[_Line(part.rest, indent=2)] * bool(part.more),
        ]
        for title, part in report.parts(result, detail).items()
    }
    if detail is Detail.FULL:
        sections |= {"Right": _right(right), "Remarks on what is right": _remarks(right)}
    sections["For comparison, not an error"] = _comparisons(result)
    for title, rows in result.gaps.items():
        sections[title] = [_Line(f"{place}: {text}", indent=2) for place, text in rows]
    for title, section in sections.items():
        if lines := list(section):
            yield from (_Line(), _Line(title, bold=True), *lines)
    if right and detail is not Detail.FULL:
        yield from (_Line(), _Line(_MORE_OF_ONE))


def _heading(finding: Finding) -> _Line:
    return _Line(finding.place, indent=2, id=finding.id if finding.where else "")


def _part(title: str, accounts: Iterable[Account]) -> Iterator[_Line]:
    for number, account in enumerate(accounts):
        finding, heading = account.finding, _heading(account.finding)
        gist = account.gist if account.printed is None else (finding.printed,)
        if title in report.IN_FULL:
            yield from (*[_Line()] * bool(number), heading, *_fields(account))
        elif title == report.CONCLUSIONS:
            said = finding_phrase((f"{finding.place}: ", *gist), finding)
            yield heading._replace(text=said, label=finding.verdict)
        else:
            exact = (", exact ", account.exact) * (account.exact is not None and not finding.loose)
            said = finding_phrase((f"{finding.place}: printed ", *gist, *exact), finding)
            yield heading._replace(text=said)
            reason = () if title == report.LOOSE else (*account.reason, " ")
            yield _Line(finding_phrase((*reason, " ".join(finding.remarks)), finding), indent=4)


def _fields(account: Account) -> Iterator[_Line]:
    """The printed figure is quoted letter for letter, with carets under what differs."""
    finding = account.finding
    for name, sentence in account.fields():
        if name == "printed":
            yield _Line(finding.printed, name, 4, carets=_carets(finding))
        elif name == "exact":
            # A value by cases reads better as running text than broken as a formula.
            yield _Line(phrase_text(finding_phrase(sentence, finding)), name, 4)
        else:
            yield _Line(finding_phrase(sentence, finding), name, 4)


def _carets(finding: Finding) -> str:
    carets = ""
    for mark in sorted(finding.marks):
        if len(mark.source) == len(finding.printed) and mark.text != mark.source:
            carets = carets.ljust(mark.start).ljust(mark.end, "^")
    return carets


def _by_claim(findings: Iterable[Finding]) -> Iterator[tuple[str, list[Finding]]]:
    """The findings, with the cells of each table together."""
    for name, run in groupby(findings, lambda finding: finding.id.partition("[")[0]):
        yield name, list(run)


def _right(findings: Sequence[Finding]) -> Iterator[_Line]:
    for verdict in (Verdict.EXACT, Verdict.ROUNDED):
        named = [
            f"{name} ({len(cells)} entries)" if cells[1:] else cells[0].id
            for name, cells in _by_claim(one for one in findings if one.verdict is verdict)
        ]
        if named:
            yield _Line(", ".join(named), verdict, 2)


def _remarks(findings: Sequence[Finding]) -> Iterator[_Line]:
    for name, (first, *others) in _by_claim(one for one in findings if one.remarks):
        more = f" There are remarks on {len(others)} more of {name}." if others else ""
        yield _heading(first)
        yield _Line(" ".join(first.remarks) + more, indent=4)


def _comparisons(result: AuditResult) -> Iterator[_Line]:
    for comparison in result.comparisons:
        yield _Line(f"The printed cost {comparison.printed}", indent=2, id=comparison.id)
        yield _Line(comparison.explanation, indent=4)
