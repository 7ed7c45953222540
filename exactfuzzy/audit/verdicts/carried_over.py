"""Figures that were carried over from an earlier table, and not computed anew: one slip.

A list, a table, or a row or column of one is carried over if all its figures stand in the same
order in an earlier one, which may have had more. The cause is named only where chance would
hardly give that, since it takes all but one of the wrong figures off the list of root errors.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import groupby
from math import comb
from typing import NamedTuple, TypeAlias

from exactfuzzy.audit.cells import Cell, cells, is_list
from exactfuzzy.audit.results import Finding, Verdict
from exactfuzzy.notation.typography import normalise
from exactfuzzy.wording import listing

# The digits of the wrong figures must be so many times rarer than the places that were tried,
# so that chance names a source about once in as many tables.
_ODDS = 100
# A source is sought among so many earlier tables, rows and columns, the nearest first. To try all
# would take time in the square of their number.
_NEAREST = 500
# A fraction that does not end is as rare as a decimal of about the length that papers print.
_MOST_DIGITS = 6
_NUMERAL = re.compile(r"-?(?:\d{1,30}/[1-9]\d{0,30}|\d{0,30}\.\d{1,30}|\d{1,30})")

_Numbers: TypeAlias = tuple[Fraction, ...]


class _Figure(NamedTuple):
    """`numbers` is empty for a formula. Data have no `finding`."""

    numbers: _Numbers
    finding: Finding | None = None

    @property
    def is_wrong(self) -> bool:
        return self.finding is not None and self.finding.verdict is Verdict.WRONG


@dataclass(frozen=True)
class _Line:
    """A table, a row or a column. Those with the same `place` are printed together."""

    name: str
    place: str
    entries: tuple[_Figure, ...]

    @property
    def wrong(self) -> list[Finding]:
        return [entry.finding for entry in self.entries if entry.finding and entry.is_wrong]


def merge_carried_over(
    claims: Mapping[str, Sequence[Finding]], data: Mapping[str, object]
) -> tuple[Finding, ...]:
    """The findings of all claims, with each set of carried-over figures as one root error."""
    findings = [finding for own in claims.values() for finding in own]
    if sum(finding.verdict is Verdict.WRONG for finding in findings) < 2:
        return tuple(findings)
    order = {finding.id: number for number, finding in enumerate(findings)}
    changed: dict[str, Finding] = {}
    for sources in _slips(claims, data):
        root, *others = (findings[n] for n in sorted(map(order.__getitem__, sources)))
        if others:
            changed[root.id] = _as_root(root, others, sources)
            changed |= {one.id: _as_follower(one, root, sources[one.id]) for one in others}
    roots = {id: finding.roots[0] for id, finding in changed.items() if finding.roots}
    return tuple(_rerooted(changed.get(finding.id, finding), roots) for finding in findings)


def _slips(
    claims: Mapping[str, Sequence[Finding]], data: Mapping[str, object]
) -> Iterator[dict[str, _Line]]:
    """For each slip, the source of each of its wrong figures."""
    earlier = [
        line
        for name, table in data.items()
        if is_list(table)
        for line in _lines(name, name, {c: _Figure(_numbers(str(v))) for c, v in cells(table)})
    ]
    slips: dict[tuple[str, str], dict[str, _Line]] = {}
    explained: set[str] = set()
    for own in _printed_tables(claims):
        # A column may repeat its neighbour in the same table.
        candidates = [*own[1:], *earlier[: -_NEAREST - 1 : -1]]
        for line in own:
            ids = [finding.id for finding in line.wrong]
            if ids and explained.isdisjoint(ids) and (source := _source(line, candidates)):
                slips.setdefault((line.place, source.place), {}).update(dict.fromkeys(ids, source))
                explained.update(ids)
        earlier += own
    yield from slips.values()


def _printed_tables(claims: Mapping[str, Sequence[Finding]]) -> Iterator[list[_Line]]:
    """The lines of each claim. Single figures that follow each other at one place are a list."""

    def place_of_single(id: str) -> str:
        return claims[id][0].where if claims[id][0].id == id else ""

    for place, ids in groupby(filter(claims.get, claims), place_of_single):
        if place:
            yield _lines(place, place, {(n,): _entry(claims[id][0]) for n, id in enumerate(ids)})
            continue
        for id in ids:
            entries = {finding.cell: _entry(finding) for finding in claims[id]}
            yield _lines(id, claims[id][0].where or id, entries)


def _entry(finding: Finding) -> _Figure:
    return _Figure(_numbers(finding.printed), finding)


def _numbers(text: str) -> _Numbers:
    plain = "".join(normalise(text).split())
    if _NUMERAL.sub("", plain).strip("()[],;"):
        return ()
    return tuple(map(Fraction, _NUMERAL.findall(plain)))


def _lines(name: str, place: str, table: Mapping[Cell, _Figure]) -> list[_Line]:
    """The whole, and then its columns and rows."""
    parts = {name: list(table.values())}
    for axis, word in ((1, "column"), (0, "row")):
        for cell, entry in table.items():
            if len(cell) == 2:
                parts.setdefault(f"{word} {cell[axis]} of {name}", []).append(entry)
    return [_Line(part, place, tuple(own)) for part, own in parts.items() if len(own) > 1]


def _source(line: _Line, candidates: Sequence[_Line]) -> _Line | None:
    """The first candidate that holds the line, unless so many were tried that one was likely to."""
    wanted = [entry.numbers for entry in line.entries]
    distinct = {entry.numbers for entry in line.entries if entry.is_wrong}
    digits = sum(_digits(number) for numbers in distinct for number in numbers)
    allowed = 10**digits // _ODDS
    for candidate in candidates[:_NEAREST] if all(wanted) else ():
        if candidate is line or len(candidate.entries) < len(wanted):
            continue
        if len(candidate.entries[0].numbers) != len(wanted[0]):
            continue
        if (allowed := allowed - comb(len(candidate.entries), len(wanted))) < 0:
            break
        # Slips that are only repeated are not the one slip of repeating.
        rest = (entry.numbers for entry in candidate.entries if not entry.is_wrong)
        if all(numbers in rest for numbers in wanted):
            return candidate
    return None


def _digits(number: Fraction) -> int:
    """How many significant digits it has."""
    mantissa = f"{float(abs(number)):.{_MOST_DIGITS - 1}e}".partition("e")[0]
    return len(mantissa.replace(".", "").rstrip("0")) or 1


def _as_root(root: Finding, others: Sequence[Finding], sources: Mapping[str, _Line]) -> Finding:
    names = listing(list(dict.fromkeys(source.name for source in sources.values())))
    place = sources[root.id].place
    cause = (
        f"This figure and {listing([one.id for one in others])} are carried over from {names}"
        f"{'' if place in names else f' ({place})'}, and not computed anew: one slip."
    )
    return replace(root, explanation=f"{cause} {root.explanation}")


def _as_follower(finding: Finding, root: Finding, source: _Line) -> Finding:
    explanation = f"It is carried over from {source.name}, in the same slip as {root.id}."
    return replace(finding, verdict=Verdict.INHERITED, explanation=explanation, roots=(root.id,))


def _rerooted(finding: Finding, roots: Mapping[str, str]) -> Finding:
    if roots.keys().isdisjoint(finding.roots):
        return finding
    return replace(finding, roots=tuple(dict.fromkeys(roots.get(id, id) for id in finding.roots)))
