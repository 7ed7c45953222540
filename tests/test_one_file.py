"""A method, a ranking or a format is one file, which describes it to all else."""

import json
import re
import subprocess
import sys
from pathlib import Path
from shutil import copytree

import pytest

from exactfuzzy.programs.methods import METHODS as FOR_PROGRAMS
from exactfuzzy.transport.methods import METHODS as FOR_TABLES

ROOT = Path(__file__).parent.parent


@pytest.mark.parametrize("methods", [FOR_TABLES, FOR_PROGRAMS])
def test_a_method_is_named_as_its_file(methods):
    assert [method.name for method in methods.values()] == list(methods)


def test_the_manual_lists_the_methods_as_they_describe_themselves():
    page = (ROOT / "docs" / "methods.md").read_text(encoding="utf-8")
    rows = re.search(r"\| name \| source \| optimal\? \|\n.*?\n(.*?)\n\n", page, re.DOTALL)[1]
    listed = {
        name: row.split("|")[3].strip()
        for row in rows.splitlines()
        for name in re.findall(r"`(.*?)`", row.split("|")[1])
    }
    assert listed == {name: method.optimal for name, method in FOR_TABLES.items()}
    page = (ROOT / "docs" / "programs.md").read_text(encoding="utf-8")
    assert [name for name in FOR_PROGRAMS if f"`{name}`" not in page] == []


@pytest.fixture
def copy(tmp_path):
    """A copy of the package. `copy(name, text)` adds a file, and gives a way to run the command."""
    copytree(ROOT / "exactfuzzy", tmp_path / "exactfuzzy")
    (tmp_path / "table.csv").write_text(",A,B,supply\nP,4,1,3\nQ,2,6,2\ndemand,2,3,\n")

    def run(*arguments):
        command = [sys.executable, "-m", "exactfuzzy", *arguments]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, check=True).stdout

    def with_file(name, text):
        (tmp_path / "exactfuzzy" / name).write_text(text)
        return run

    return with_file


def test_a_new_method_is_one_file(copy):
    run = copy(
        "transport/methods/southeast.py",
        "from exactfuzzy.transport.methods import TableMethod\n"
        "def southeast(tableau):\n"
        "    while not tableau.done:\n"
        "        tableau.allocate(tableau.routes()[-1])\n"
        "METHOD = TableMethod('southeast', 'Southeast corner rule', southeast)\n",
    )
    assert b"southeast" in run("compare", "table.csv")
    assert b"southeast" in run("solve", "--help")


def test_a_new_ranking_is_one_file(copy):
    run = copy(
        "rankings/named/gloomy.py",
        "from exactfuzzy.rankings.description import Description\n"
        "from exactfuzzy.rankings.ranking import Ranking\n"
        "from exactfuzzy.rankings.rules.integrand import UPPER, Integrand\n"
        "RANKING = Description(Ranking('gloomy', Integrand(UPPER)), source='', place=50)\n",
    )
    assert run("calc", "gloomy((1, 2, 6))").split() == [b"4"]
    assert json.loads(run("solve", "table.csv", "--ranking", "gloomy", "--json"))["plan"]


def test_a_new_format_is_one_file(copy, tmp_path):
    run = copy(
        "documents/formats/tildes.py",
        "from exactfuzzy.documents.description import TextFormat\n"
        "from exactfuzzy.documents.grid import Grid, tidy_rows\n"
        "def grids(text):\n"
        "    rows = enumerate((line.split('~') for line in text.splitlines()), 1)\n"
        "    return [Grid(tidy_rows(rows), name='1')] if '~' in text else []\n"
        "FORMAT = TextFormat(name='tildes', endings=('.tld',), grids=grids)\n",
    )
    (tmp_path / "table.tld").write_text((tmp_path / "table.csv").read_text().replace(",", "~"))
    assert run("solve", "table.tld", "--json") == run("solve", "table.csv", "--json")
