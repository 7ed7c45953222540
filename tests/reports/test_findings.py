"""What the README and docs/findings.md say of the papers is what the audits find."""

import re

import pytest

from exactfuzzy import Verdict, read_table
from exactfuzzy.render.terminal.steps import term_text
from tests.reports.readme import AUDITS, BETWEEN_MARKERS, README, ROOT, audited, findings_block

PAGE = (ROOT / "docs" / "findings.md").read_text(encoding="utf-8")


def test_the_readme_table_is_the_products():
    (table,) = BETWEEN_MARKERS.findall(README.read_text(encoding="utf-8"))
    assert table == findings_block(), "run python -m tests.reports.readme"


def rows(path, heading):
    """The cells of each row of a table in the paper's section, which is known by its heading."""
    (section,) = (part for part in PAGE.split("\n## ") if f"/{path.name})" in part)
    table = re.search(rf"^\| {heading} \|.*\n.*\n((?:\|.*\n)+)", section, re.MULTILINE)
    return [line.split("|")[1:-1] for line in table[1].splitlines()] if table else []


def code(cell):
    return re.findall(r"`([^`]+)`", cell)


def tight(text):
    return re.sub(r"[\s()\[\]]", "", text)


@pytest.mark.parametrize("path", AUDITS, ids=lambda path: path.stem)
def test_the_page_lists_each_root_error_with_its_figures(path):
    result, listed = audited(path), rows(path, "root error")
    assert [code(row[0])[0] for row in listed] == [finding.id for finding in result.errors]
    for name, _, printed, exact in listed:
        finding = result[code(name)[0]]
        computed = term_text(finding.exact, decimals="." in finding.printed)
        assert {tight(figure) for figure in code(printed)} <= {tight(finding.printed)}
        assert {tight(figure) for figure in code(exact)} <= {tight(computed)}


@pytest.mark.parametrize("path", AUDITS, ids=lambda path: path.stem)
def test_the_page_lists_each_undecided_claim(path):
    listed = {name for row in rows(path, "undecided") for name in code(row[0])}
    assert listed == {finding.id for finding in audited(path).with_verdict(Verdict.UNDECIDED)}


def test_the_counterexamples_have_the_figures_given():
    row = r"^\| \[`([\w-]+)\.csv`\]\(\.\./(\S+)\) \| (\d+) \| (\d+) \|"
    listed = re.findall(row, PAGE, re.MULTILINE)
    assert len(listed) == 4
    for method, path, best, optimum in listed:
        solution = read_table(ROOT / path).solve(method, ties="all")
        assert solution.search_complete
        assert (min(solution.reachable), solution.optimum) == (int(best), int(optimum))
