"""Imports flow one way inside a package, those for types and those inside functions included."""

from pkgutil import iter_modules

import grimp
import pytest

import exactfuzzy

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
    top = f"exactfuzzy.{package}"
    folders = [top, *filter(graph.find_children, graph.find_descendants(top))]
    assert [ring for folder in folders for ring in graph.nominate_cycle_breakers(folder)] == []
