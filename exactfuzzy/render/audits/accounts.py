"""A finding as a referee reads it: other figures are named by value and place, not by id."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from exactfuzzy.audit.cells import Cell, cell_in_words, label
from exactfuzzy.audit.results import Calculation, Finding, Verdict
from exactfuzzy.audit.typesetting.printed import printed_term
from exactfuzzy.derivation import Math, Term, Text
from exactfuzzy.render.content.outline import phrase
from exactfuzzy.render.formula.atoms import Style
from exactfuzzy.render.formula.nodes import Phrase
from exactfuzzy.render.formula.terms import formula
from exactfuzzy.wording import listing

Sentence: TypeAlias = tuple[Term, ...]

# An id may be any word, such as "total". Only after these phrases does an explanation give ids.
_BEFORE_IDS = re.compile(
    r"the printed |and so from |undecided, with |This figure and |same slip as |it rests on "
    r"|may follow from |carried over from (?:(?:row|column) \d+ of )?"
)
# And only here does it quote an expression.
_QUOTED = r"(?:(?<=[Rr]ead as )|(?<=false: )|(?<=; ))({})(?=, it would|\.(?: |$)| is )"
_CONVENTION = re.compile(r'\b(product|subtraction|division|ranking|arithmetic) = "([\w-]+)"')
_ID = re.compile(r"[^\s,.()\[\]:;]+(?:\[\d+(?:,\d+)?\])?")
_SEPARATOR = re.compile(r", | and ")
_TABLE = re.compile(r"(cost|supply|demand)(?:_.+)?")
# With more figures than this in one sentence, their values would bury it, so they are counted.
_MOST_NAMED = 4
_DECIMALS = Style(decimals=True)


def in_decimals(finding: Finding) -> bool:
    """Whether the paper prints the figure with decimals, so that we write ours with them too."""
    return "." in finding.printed


def finding_phrase(sentence: Sentence, finding: Finding) -> Phrase:
    """A sentence about a finding, laid out."""
    return phrase(Text(sentence), Style(in_decimals(finding)))


@dataclass(frozen=True)
class Account:
    """`checked` says in words what was checked, and `calculation` in numbers; either may lack."""

    finding: Finding
    checked: Sentence
    calculation: Term
    rules: tuple[str, ...]
    printed: Term
    exact: Term
    reason: Sentence
    affects: Sentence

    @property
    def gist(self) -> Sentence:
        """What the paper says: the figure, or else the statement."""
        if self.printed is not None:
            return (self.printed,)
        return self.checked or (self.calculation,)

    def fields(self) -> Iterator[tuple[str, Sentence]]:
        """What a report says of the finding, label by label."""
        finding = self.finding
        rules = [f", by {listing(list(self.rules))}"] if self.rules else []
        is_relation = finding.printed == "true"
        fields: dict[str, Sentence] = {
            "checked": self.checked,
            "claimed" if is_relation else "computed": (self.calculation, *rules),
            "printed": (self.printed,),
            "optimum" if finding.printed == "optimal" else "exact": (self.exact,),
            "cause" if finding.verdict is Verdict.WRONG else "why": self.reason,
            "affects": self.affects,
            "remark": (" ".join(finding.remarks),),
            "note": (finding.note,),
        }
        for name, parts in fields.items():
            if any(part is not None and part != "" for part in parts):
                yield name, parts


class Accounts:
    """Words the findings of one audit, each with the others in view."""

    def __init__(self, findings: Sequence[Finding]) -> None:
        self._by_id = {finding.id: finding for finding in findings}
        self._places = {f.id.removesuffix(label("", f.cell)): f.where for f in findings if f.cell}
        self._followers: dict[str, list[Finding]] = {}
        for finding in findings:
            for root in finding.roots:
                self._followers.setdefault(root, []).append(finding)

    def of(self, finding: Finding) -> Account:
        """What a report says of one finding."""
        numbers = finding.in_numbers() if finding.in_numbers else Calculation("", {})
        term, statement = numbers.terms.get(numbers.text), finding.statement
        checked: Sentence = (statement,) if statement else ()
        # True or false says no more than the verdict does.
        exact = None if isinstance(finding.exact, bool) else finding.exact
        if statement == numbers.text and numbers.repeats:
            checked = (f"a repeat of {self._source(*numbers.repeats)}",)
        elif statement == numbers.text and term is not None:
            checked = ()
        elif statement == f"{numbers.text} is a fuzzy number":
            if numbers.repeats:
                checked = (f"{self._source(*numbers.repeats)} is a fuzzy number",)
            elif not finding.is_statement:
                # A scan gives the tuple itself as printed, and there is nothing to compute.
                checked, term, exact = ("the figure is a fuzzy number",), None, None
            elif term is not None:
                checked = ("the result is a fuzzy number",)
        elif checked and formula(term, _DECIMALS) == formula(exact, _DECIMALS):
            # Where a scan only sets two figures side by side, the exact one says it all.
            term = None
        is_said = finding.is_statement and statement and finding.printed != "false"
        printed = None if is_said else printed_term(finding)
        rules = () if term is None else numbers.rules
        followers = self._followers.get(finding.id, [])
        affects = self._figures(followers) if followers else ()
        reason = self._reason(finding, numbers)
        return Account(finding, checked, term, rules, printed, exact, reason, affects)

    def _source(self, name: str, cell: Cell) -> str:
        if (earlier := self._by_id.get(label(name, cell))) and earlier.where:
            return f"the figure at {earlier.place}"
        if (table := _TABLE.fullmatch(name)) and cell:
            return f"the problem's {table[1]} ({', '.join(cell_in_words(cell))})"
        return ", ".join([name, *cell_in_words(cell)])

    def _reason(self, finding: Finding, numbers: Calculation) -> Sentence:
        texts = sorted(numbers.terms, key=len, reverse=True)
        pattern = _QUOTED.format("|".join(map(re.escape, texts)))
        explanation = _CONVENTION.sub(r"the \2 \1", finding.explanation)
        pieces = re.split(pattern, explanation) if texts else [explanation]
        parts: list[Term] = []
        for number, piece in enumerate(pieces):
            parts += [Math(numbers.terms[piece])] if number % 2 else self._without_ids(piece)
        return tuple(parts)

    def _without_ids(self, text: str) -> Iterator[Term]:
        done = 0
        for lead in _BEFORE_IDS.finditer(text):
            ids, end = self._ids(text, lead.end())
            if ids and lead.start() >= done:
                yield text[done : lead.end()]
                yield from self._named(ids)
                done = end
                # A table's place may follow its name, and has now been given.
                if text.startswith(again := f" ({self._places.get(ids[0])})", done):
                    done += len(again)
        yield text[done:]

    def _ids(self, text: str, start: int) -> tuple[list[str], int]:
        """The ids that are listed from `start` on, and where the list ends."""
        ids, end = [], start
        while (id := _ID.match(text, start)) and (id[0] in self._by_id or id[0] in self._places):
            ids.append(id[0])
            end = id.end()
            if not (separator := _SEPARATOR.match(text, end)):
                break
            start = separator.end()
        return ids, end

    def _named(self, ids: list[str]) -> Sentence:
        if all(id in self._by_id for id in ids):
            return self._figures([self._by_id[id] for id in ids])
        places = (self._places.get(id) for id in ids)
        named = (f"the figures at {at}" if at else id for id, at in zip(ids, places, strict=True))
        return (listing(list(dict.fromkeys(named))),)

    def _figures(self, findings: Sequence[Finding]) -> Sentence:
        if len(findings) > _MOST_NAMED:
            places = list(dict.fromkeys(finding.where or finding.id for finding in findings))
            return (
                f"{len(findings)} figures ({'; '.join(places[:_MOST_NAMED])}",
                "; …)" if places[_MOST_NAMED:] else ")",
            )
        is_shared = findings[1:] and all(f.where and f.where == findings[0].where for f in findings)
        parts: list[Term] = []
        for number, finding in enumerate(findings):
            joint = "" if not number else " and " if finding is findings[-1] else ", "
            figure = "statement" if finding.is_statement else printed_term(finding, marked=False)
            parts += [joint, figure, "" if is_shared else f" ({finding.place})"]
        return (*parts, f" ({findings[0].where})" if is_shared else "")
