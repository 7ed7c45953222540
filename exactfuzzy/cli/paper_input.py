"""A paper as the input of a command: one of the problems that a scan finds in it."""

from __future__ import annotations

import logging
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypedDict

from exactfuzzy.cli.streams import progress
from exactfuzzy.documents.decoding import read_bytes
from exactfuzzy.documents.papers import read_paper
from exactfuzzy.errors import InputError, located
from exactfuzzy.files.contents import has_algebra, is_typeset, may_be_paper
from exactfuzzy.files.tables import read_table
from exactfuzzy.files.tables.grids import MOST_LISTED
from exactfuzzy.transport import TransportProblem

if TYPE_CHECKING:
    from exactfuzzy.programs import Program
    from exactfuzzy.transport.models.model import TableModel

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Picked:
    """A problem. One from a paper has `conventions`: its ranking and rule for heights, if any."""

    problem: TransportProblem | TableModel | Program
    conventions: Mapping[str, str] | None = None


class _Rules(TypedDict):
    ranking: str
    heights: str


def conventions(picked: Picked, ranking: str | None, heights: str | None) -> _Rules:
    """The ranking and the rule for heights: the user's, or else the paper's, or the defaults."""
    paper = picked.conventions or {}
    return {
        "ranking": ranking or paper.get("ranking", "default"),
        "heights": heights or paper.get("heights", "common"),
    }


def from_paper(path: Path, *, sheet: str | None, maximize: bool, **reading: Any) -> Picked | None:
    """The problem that `sheet` names; None if the file is a table, and no paper.

    `reading` has the other arguments of `read_table`.
    """
    # A pipe can be read only once, and is left for the reader of tables.
    if not path.is_file():
        return None
    data = read_bytes(path)
    typeset, encoding = is_typeset(data), reading.get("encoding")
    if not typeset and (
        reading.get("layout") or reading.get("range") or not may_be_paper(data, encoding)
    ):
        return None
    table = None if typeset else _as_table(path, sheet=sheet, **reading)
    if table and not (isinstance(table, TransportProblem) and table.is_assignment):
        return None
    from exactfuzzy.scan import problems_of
    from exactfuzzy.scan.problems.table import PrintedTable

    try:
        with progress("pages") as update:
            document = read_paper(path, encoding=encoding, progress=update)
        with located(str(path)):
            places = problems_of(document)
    except InputError:
        if typeset:
            raise
        return None
    if table:
        # Costs alone read as an assignment, unless the paper's text gives them amounts.
        if sheet or not any(isinstance(p, PrintedTable) and p.amounts for _, p in places):
            return None
    # A program that was not recognised is no case for the reader of tables.
    elif not (typeset or places) and (document.grids or not has_algebra(document.text, "")):
        return None
    with located(str(path)):
        place, found = places[_chosen([place for place, _ in places], sheet)]
    for assumed in (f"this is the problem at {place}", *found.assumed):
        _log.warning("note: %s: %s", path, assumed)
    if not isinstance(found, PrintedTable):
        return Picked(found.program, {"ranking": found.ranking, "heights": found.heights})
    if found.maximize and not maximize:
        _log.warning("note: %s: the paper maximises it", path)
    return Picked(replace(found, maximize=maximize or found.maximize).problem, found.conventions)


def _as_table(path: Path, **reading: Any) -> TransportProblem | TableModel | None:
    """What the file gives as a table, if anything. The notes of this trial are not shown."""
    logging.disable(logging.WARNING)
    try:
        return read_table(path, **reading)
    except InputError:
        return None
    finally:
        logging.disable(logging.NOTSET)


def _chosen(places: list[str], sheet: str | None) -> int:
    """The position of the problem with this number, or with this caption."""
    if not places:
        raise InputError("no problem was recognised in this paper; `scan` says what it saw")
    wanted = (sheet or "").strip().lower()
    for n, place in enumerate(places):
        if wanted in (str(n + 1), *place.lower().split(", ")) or (len(places) == 1 and not sheet):
            return n
    listed = "; ".join(f"{n}: {place}" for n, place in enumerate(places[:MOST_LISTED], 1))
    cause = f"no problem is called {sheet!r}" if sheet else f"there are {len(places)} problems"
    raise InputError(f"{cause}; choose one with --sheet ({listed})")
