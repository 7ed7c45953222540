"""A scan as an audit file, with comments on how to finish it by hand."""

import json
import re
from collections.abc import Iterator, Mapping

from exactfuzzy.files.audits.keys import FORMAT
from exactfuzzy.scan.pipeline import Scan
from exactfuzzy.scan.problems.table import PrintedTable

_CONTROLS = re.compile("[\x00-\x1f\x7f\ud800-\udfff]")
_PREFACE = """\
# A draft written by `exactfuzzy scan`. Run it with `exactfuzzy audit FILE`. To finish it:
#  1. Read each claim against the paper. Where `doubtful` stands, correct the figures if the text
#     was damaged, and remove that line.
#  2. Add the figures that are listed at the end as not read, and those that a scan does not look
#     for: formulas, and steps that follow by no known relation.
#  3. Give the title and the source."""


def draft(scan: Scan) -> str:
    """The text of an audit file that gives the verdicts of the scan."""
    return "\n".join(_lines(scan)) + "\n"


def _lines(scan: Scan) -> Iterator[str]:
    yield _PREFACE
    yield from _keys({"format": FORMAT, "title": scan.result.title})
    yield "\n# What explains most of the paper's arithmetic. A claim may name other conventions."
    yield "[conventions]"
    yield from _keys(scan.conventions)
    for table in (view for problem in scan.problems.tables for view in problem.views):
        yield from _table(table, scan.paper.place(table.first, table.caption))
    for program in scan.problems.programs:
        yield "\n" + _comment(f"The program at {scan.paper.place(program.first)}.")
        yield f"[program.{program.name}]\ntext = '''\n{program.text}\n'''"
    for found in scan.claims:
        finding = scan.result[found.id]
        yield "\n" + _comment(f"{finding.verdict}: {finding.explanation}")
        yield "[[claim]]"
        yield from _keys({"id": found.id, **found.keys})
    if scan.unread:
        yield "\n# Not read:"
    for unread in scan.unread:
        yield _comment(f"  {scan.paper.place(unread.line)}: {unread.text}")


def _table(table: PrintedTable, place: str) -> Iterator[str]:
    problem = table.problem
    yield "\n" + _comment(f"The table at {place}. Check each cell.")
    yield f"[transport.{table.name}]"
    yield "costs = ["
    for row in table.costs:
        yield f"  {_value([figure.text for figure in row])},"
    yield "]"
    for key, line in zip(("supply", "demand"), table.amounts or (), strict=False):
        yield from _keys({key: [figure.text for figure in line]})
    yield from _keys({"sources": problem.sources, "destinations": problem.destinations})
    yield from _keys({key: name for key, name in table.conventions.items() if key == "family"})
    yield from _keys({"maximize": True} if table.maximize else {})


def _keys(keys: Mapping[str, object]) -> Iterator[str]:
    return (f"{key} = {_value(value)}" for key, value in keys.items())


def _value(value: object) -> str:
    if isinstance(value, Mapping):
        return "{ " + ", ".join(_keys(value)) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_value, value)) + "]"
    plain = _CONTROLS.sub(" ", value) if isinstance(value, str) else value
    # JSON's strings, integers and truth values are TOML's too.
    return json.dumps(plain, ensure_ascii=False)


def _comment(text: str) -> str:
    return "# " + _CONTROLS.sub(" ", text)
