"""Imports flow one way, one name means one class, and the manual's map of the code is true."""

import ast
import re
from collections import Counter
from pathlib import Path
from pkgutil import iter_modules

import grimp
import pytest

import exactfuzzy

ROOT = Path(__file__).parent.parent
PACKAGES = [module.name for module in iter_modules(exactfuzzy.__path__) if module.ispkg]
# A problem and a program have a `solve`, for which each reaches forward to this one module.
SEAMS = {"transport.problem": "transport.solver", "programs.program": "programs.solver"}
# The operator `**` reaches forward in the same way.
SEAMS["numbers.value"] = "numbers.powers"
# The families load only when one of their numbers is ranked, or compared with a printed figure.
SEAMS["rankings.ranking"] = "rankings.compound.rule"
SEAMS["audit.compare.match"] = "audit.compare.compounds"


@pytest.fixture(scope="module")
def graph():
    graph = grimp.build_graph("exactfuzzy", cache_dir=None)
    for importer, imported in SEAMS.items():
        graph.remove_import(importer=f"exactfuzzy.{importer}", imported=f"exactfuzzy.{imported}")
    return graph


@pytest.mark.parametrize("package", PACKAGES)
def test_no_files_or_folders_import_each_other_in_a_ring(graph, package):
    """Imports for types, and those inside functions, count too."""
    top = f"exactfuzzy.{package}"
    folders = [top, *filter(graph.find_children, graph.find_descendants(top))]
    assert [ring for folder in folders for ring in graph.nominate_cycle_breakers(folder)] == []


@pytest.fixture(scope="module")
def statements():
    """Those at the top of every file of the package."""
    files = (ROOT / "exactfuzzy").rglob("*.py")
    return [statement for path in files for statement in ast.parse(path.read_bytes()).body]


def test_no_two_classes_share_a_name(statements):
    names = Counter(node.name for node in statements if isinstance(node, ast.ClassDef))
    assert names["FuzzyNumber"] == 1
    assert [name for name, count in names.items() if count > 1 and name[0] != "_"] == []


def test_no_type_is_an_alias_of_any(statements):
    assigned = [ast.unparse(n) for n in statements if isinstance(n, ast.Assign | ast.AnnAssign)]
    assert any("TypeAlias" in line for line in assigned)
    assert [line for line in assigned if re.search(r"= (?:.*\| )?Any(?: \|.*)?$", line)] == []


def test_the_files_that_the_architecture_page_names_are_there():
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    names = re.findall(r"`([\w/]+(?:\.py|\.md|/))`", page)
    assert names
    assert [
        n for n in names if not ((ROOT / n).exists() or (ROOT / "exactfuzzy" / n).exists())
    ] == []
