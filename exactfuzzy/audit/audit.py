"""An audit: a paper's data, its conventions, and its claims in the order it makes them."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass, field
from functools import cache
from typing import TYPE_CHECKING

import sympy

from exactfuzzy import limits
from exactfuzzy.arguments import checked, require_types
from exactfuzzy.audit.cells import Cell, cells, entry_at, is_list, label
from exactfuzzy.audit.claim import UNEXPLAINED_DOUBT, Claim
from exactfuzzy.audit.conventions import Conventions, Rules
from exactfuzzy.audit.expressions.formulas import Formula, parse_all
from exactfuzzy.audit.expressions.ledger import Ledger
from exactfuzzy.audit.results import AuditResult, CostComparison, Finding
from exactfuzzy.audit.schema import as_figures
from exactfuzzy.audit.verdicts.carried_over import merge_carried_over
from exactfuzzy.audit.verdicts.case import AuditData, ClaimCase, table_names
from exactfuzzy.errors import InputError, UndecidedError, located, quoted, unknown
from exactfuzzy.notation import Node, Value
from exactfuzzy.notation.evaluation.values import as_value, corners_of, entrywise
from exactfuzzy.notation.syntax.tree import Identifier
from exactfuzzy.numbers import Fuzzy, as_fuzzy
from exactfuzzy.transport import TransportProblem

if TYPE_CHECKING:
    from exactfuzzy.programs import Program
    from exactfuzzy.transport.models.model import TableModel

_CELL = re.compile(r"\s*([^\[\]]+?)\s*(?:\[\s*(\d{1,9})\s*(?:,\s*(\d{1,9})\s*)?\]\s*)?")


@dataclass(frozen=True)
class Audit:
    """The Python form of an audit file, with the same names for its parts.

    Parameters
    ----------
    title : str
        The heading of the result.
    claims : iterable of Claim
        In the paper's order. A claim may use the ids of earlier ones.
    let : mapping
        Names for numbers, expressions, and lists or tables of them.
    conventions : mapping
        The paper's ranking and arithmetic, by the keys of `[conventions]`.
    transport : TransportProblem or mapping, optional
        One problem, or several by name.
    program : mapping of str to Program
        The programs that claims name.
    model : mapping of str to TableModel
        The tables with more than costs and amounts that claims name.
    symbols : iterable of str
        Names that stand for any real number.
    doubtful : mapping
        Why a name or a cell may have been misread. What rests on it is never wrong.
    source, note : str
        Where the paper is published, and a remark; both are shown with the summary.

    Examples
    --------
    >>> claim = Claim("double", value="A + A", printed="(2, 4, 6, 9)")
    >>> result = Audit("An example", [claim], let={"A": "(1, 2, 3, 4)"}).run()
    >>> print(result["double"].verdict, result["double"].exact)
    wrong (2, 4, 6, 8)
    """

    title: str
    claims: Iterable[Claim] = ()
    _: KW_ONLY
    let: Mapping[str, object] = field(default_factory=dict)
    conventions: Mapping[str, object] = field(default_factory=dict)
    transport: TransportProblem | Mapping[str, TransportProblem] | None = None
    program: Mapping[str, Program] = field(default_factory=dict)
    model: Mapping[str, TableModel] = field(default_factory=dict)
    symbols: Iterable[str] = ()
    doubtful: Mapping[str, str | bool] = field(default_factory=dict)
    source: str = ""
    note: str = ""

    def __post_init__(self) -> None:
        lists = {name: vars(self)[name] for name in ("claims", "let", "symbols", "doubtful")}
        require_types(lists)
        claims = tuple(self.claims)
        vars(self).update(claims=claims, symbols=tuple(self.symbols))
        limits.enforce("the number of claims", len(claims), limits.CLAIMS)
        if not all(isinstance(claim, Claim) for claim in claims):
            raise InputError("the claims of an audit are made with Claim(id, ...)")

    @checked
    def run(self, *, progress: Callable[[int, int | None], None] | None = None) -> AuditResult:
        """Judge every claim. Bad input is an error; a bad figure is a finding.

        Parameters
        ----------
        progress : callable, optional
            Called after each claim, with the number done and the number of all.

        Returns
        -------
        AuditResult

        Examples
        --------
        >>> Audit("Sums", [Claim("total", value="1 + 2", printed="3")]).run().summary
        '1 claim checked: 1 exact.'
        """
        given = self._data()
        with located("[conventions]"):
            rules_for = _possible_rules(Conventions.read(self.conventions), given.symbols)
            plain = rules_for(Conventions())
        claims = tuple(self.claims)
        data, lets = self._names(given)
        doubts = self._doubts(data, {*data, *lets, *(claim.id for claim in claims)})
        ledger = Ledger(data, lets, doubts, (claim.id for claim in claims))
        judged: dict[str, list[Finding]] = {}
        comparisons: list[CostComparison] = []
        for done, claim in enumerate(claims, 1):
            own = doubts.get(claim.id, {})
            with located(f"claim {quoted(claim.id)}"):
                case = ClaimCase(
                    claim,
                    claim.statement.figures,
                    given,
                    ledger,
                    rules_for(claim.conventions),
                    {**claim.doubts, **own},
                )
                judged[claim.id] = list(claim.statement.judge(case))
                _require_cells(claim.id, own, case.values)
            ledger.record(claim.id, case.values, case.discrepancies)
            comparisons += case.comparisons
            if progress is not None:
                progress(done, len(claims))
        # A fault in a name is reported even if no claim uses it yet.
        for name in ledger.unused_lets():
            with suppress(UndecidedError):
                ledger.value(Formula(Identifier(name)), plain[-1])
        findings = merge_carried_over(judged, {**self.let, **data})
        return AuditResult(self.title, findings, self.source, self.note, tuple(comparisons))

    def _data(self) -> AuditData:
        given = self.transport
        problems = given if isinstance(given, Mapping) else {} if given is None else {"": given}
        if not all(isinstance(problem, TransportProblem) for problem in problems.values()):
            raise InputError("transport is a TransportProblem, or a dictionary of them by name")
        symbols = {name: sympy.Symbol(name, real=True) for name in self.symbols}
        symbols |= {s.name: s for problem in problems.values() for s in problem.symbols}
        return AuditData(problems, self.program, symbols, self._models())

    def _models(self) -> Mapping[str, TableModel]:
        if self.model:
            from exactfuzzy.transport.models.model import TableModel

            given = self.model.values() if isinstance(self.model, Mapping) else [None]
            if not all(isinstance(model, TableModel) for model in given):
                raise InputError("model is a dictionary of TableModels by name")
        return self.model

    def _names(self, given: AuditData) -> tuple[dict[str, Value], dict[str, Node]]:
        """The names that have a value already, and those that are expressions."""
        tables = dict(_table_data(given.problems))
        used = [*given.symbols, *self.let, *(claim.id for claim in self.claims)]
        used += tables.keys() & {*given.symbols, *self.let}
        if repeated := [name for name, count in Counter(used).items() if count > 1]:
            raise InputError(f"the name {repeated[0]!r} is given twice; each id and name is unique")
        data, lets = tables | dict(given.symbols), {}
        for name, written in self.let.items():
            with located(f"[let] {name}"):
                if all(isinstance(entry, Fuzzy | sympy.Expr) for _, entry in cells(written)):
                    data[name] = as_value(written)
                else:
                    lets[name] = parse_all(as_figures(written))
        return data, lets

    def _doubts(self, data: Mapping[str, Value], names: set[str]) -> dict[str, dict[Cell, str]]:
        doubts: dict[str, dict[Cell, str]] = {}
        for key, reason in self.doubtful.items():
            with located(f"[doubtful] {key}"):
                found = _CELL.fullmatch(key)
                if found is None or not isinstance(reason, str | bool):
                    raise InputError('write a name or a cell, and why: "cost[2,4]" = "blurred"')
                name, cell = found[1], tuple(int(n) for n in found.groups()[1:] if n)
                if name not in names:
                    raise unknown("name", name, sorted(names))
                if is_list(table := data.get(name, self.let.get(name))):
                    entry_at(table, cell)
            if reason is not False:
                why = reason.rstrip(". ") if isinstance(reason, str) else ""
                doubts.setdefault(name, {})[cell] = why or UNEXPLAINED_DOUBT
        return doubts


def _possible_rules(
    declared: Conventions, symbols: Mapping[str, Value]
) -> Callable[[Conventions], tuple[Rules, ...]]:
    """The rules for a claim with its own conventions; two, if the file leaves some open."""
    count = len({rules.arithmetic for rules in declared.rules(symbols)})
    return cache(lambda own: own.over(declared).rules(symbols)[:count])


def _table_data(problems: Mapping[str, TransportProblem]) -> Iterator[tuple[str, Value]]:
    for name, problem in problems.items():
        data = problem.costs, problem.supply, problem.demand
        yield from zip(table_names(name), (entrywise(_plain, part) for part in data), strict=True)


def _plain(value: Value) -> Value:
    """A table's entry as the expression language has it: a crisp one is a real."""
    corners = corners_of(value) or ()
    return corners[0] if len(corners) == 1 and as_fuzzy(value).height == 1 else value


def _require_cells(id: str, doubts: Iterable[Cell], judged: Mapping[Cell, object]) -> None:
    for cell in doubts:
        if cell and cell not in judged and not any(own[: len(cell)] == cell for own in judged):
            raise InputError(f"[doubtful] names {label(id, cell)}, which the claim does not have")
