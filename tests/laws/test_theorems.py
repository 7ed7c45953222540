"""The whole of `exactfuzzy prove`, run once, and the manual's tables against it."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import exactfuzzy
from exactfuzzy import calc
from exactfuzzy.laws import catalogue
from exactfuzzy.laws.catalogue import shipped
from exactfuzzy.laws.statement.law import CORNER_COUNTS, Law
from exactfuzzy.laws.theorem import Theorem
from exactfuzzy.numbers import Arithmetic
from exactfuzzy.rankings import DESCRIPTIONS, FAMILIES, RANKINGS

ROOT = Path(__file__).parents[2]
THEOREMS = {theorem.name: theorem for theorem in shipped()[1]}
CELLS = {"proved": "yes", "refuted": "no"}


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("prove")
    command = [sys.executable, "-m", "exactfuzzy", "prove", "--json", "--report", "laws.md"]
    done = subprocess.run(command, cwd=folder, capture_output=True, check=True)
    report = (folder / "laws.md").read_text(encoding="utf-8")
    return {entry["name"]: entry for entry in json.loads(done.stdout)["theorems"]}, report


def test_every_theorem_gets_its_verdict(run):
    entries, report = run
    assert len(entries) == len(shipped()[1]), "two theorems share a name"
    assert {n: e["status"] for n, e in entries.items()} == {
        name: theorem.expected for name, theorem in THEOREMS.items()
    }
    assert "UNEXPECTED" not in report
    assert report.count("Proved by") == sum(theorem.holds for theorem in THEOREMS.values())


def written(value):
    if isinstance(value, dict) and "family" in value:
        parts, degrees = [", ".join(p["points"]) for p in value["parts"].values()], value["degrees"]
        if "h1" in degrees:
            return "(({}; {h1}, {h2}), ({}; {k1}, {k2}))".format(*parts, **degrees)
        return f"({'; '.join(filter(None, [*parts, ', '.join(degrees.values())]))})"
    if isinstance(value, dict):
        return f"({', '.join(value['points'])}; {value['height']})"
    return f"[{', '.join(value)}]" if isinstance(value, list) else value


def test_witnesses_are_small_and_fail_in_the_calculator(run):
    replayed = 0
    for name, entry in run[0].items():
        law = THEOREMS[name].law
        if entry["status"] != "refuted":
            continue
        values = {variable: written(value) for variable, value in entry["witness"].items()}
        assert all(int(n) <= 12 for n in re.findall(r"\d+", " ".join(values.values()))), name
        if any(function in law.statement for function in law.functions) or law.has_level:
            continue
        for variable in law.variables:
            first = f"part({variable.name}, 1)"
            values |= {
                corner.name: f"corner({first}, {k})"
                for k, corner in enumerate(variable.corners[: CORNER_COUNTS[law.shape]], 1)
            }
        conventions = {"arithmetic": law.arithmetic, "ranking": law.ranking, "heights": law.heights}
        conventions["family"] = law.family
        assert all(calc(text, values, **conventions) is True for text in law.assume), name
        assert calc(law.statement, values, **conventions) is False, name
        replayed += 1
    assert replayed > 50


def manual_cells():
    """Each cell of the tables whose rows name theorems, as {theorem: text}."""
    cells, columns = {}, []
    for line in (ROOT / "docs" / "laws.md").read_text(encoding="utf-8").splitlines():
        row = [cell.strip(" `") for cell in line.split("|")[1:-1]]
        if row[:2] == ["theorems", "law"]:
            columns = row[2:]
        elif not row:
            columns = []
        elif columns and row[0] != "---":
            names = (f"{row[0]}/{column}" for column in columns)
            cells |= {name: cell for name, cell in zip(names, row[2:], strict=True) if cell}
    return cells


def test_the_manuals_tables_are_the_verdicts(run):
    cells = manual_cells()
    rows = {name.rpartition("/")[0] for name in cells}
    verdicts = {n: CELLS[e["status"]] for n, e in run[0].items() if n.rpartition("/")[0] in rows}
    assert cells == verdicts
    assert {"axioms/A1", "axioms/A7", "multiplication/associative"} <= rows


def test_the_manual_names_only_real_theorems():
    page = (ROOT / "docs" / "laws.md").read_text(encoding="utf-8")
    named = re.findall(rf"`((?:{'|'.join(shipped()[0])})/[^`]+)`", page)
    assert named
    assert [n for n in named if not any(f"{t}/".startswith(f"{n}/") for t in THEOREMS)] == []


def test_every_convention_and_ranking_is_covered():
    choices = Arithmetic.CHOICES
    wanted = [f"multiplication/associative/{name}" for name in choices["product"]]
    wanted += [f"addition/self-difference/{name}" for name in choices["subtraction"]]
    wanted += [f"division/closed/{name}" for name in choices["division"]]
    usual = {ranking.name for name, ranking in RANKINGS.items() if DESCRIPTIONS[name].usual}
    for name in usual | FAMILIES.keys():
        wanted += [f"rankings/closed-form/{name}", f"axioms/A6/{name}"]
    assert [name for name in wanted if name not in THEOREMS] == []


@pytest.mark.parametrize(("statement", "holds"), [("A - A == 0", True), ("A + 0 == A", False)])
def test_an_unexpected_verdict_is_plain_to_see(statement, holds, cli, monkeypatch):
    wrong = Theorem("addition/wrong", "Wrong", Law(statement), holds)
    monkeypatch.setattr(catalogue, "shipped", lambda: (shipped()[0], [wrong]))
    assert catalogue.theorems().unexpected == ["addition/wrong"]
    assert cli("prove").out.count("UNEXPECTED") == 2
    (entry,) = cli("prove", "--json").json["theorems"]
    assert {entry["status"], entry["expected"]} == {"proved", "refuted"}


def test_the_proofs_are_found_where_a_wheel_puts_them(tmp_path):
    installed = tmp_path / "exactfuzzy"
    shutil.copytree(Path(exactfuzzy.__file__).parent, installed)
    (installed / "proofs").mkdir(exist_ok=True)
    shutil.copy(ROOT / "proofs" / "yu_li.py", installed / "proofs")
    code = "from exactfuzzy.laws.catalogue import shipped; print(*shipped()[0])"
    done = subprocess.run(
        [sys.executable, "-c", code], cwd=tmp_path, capture_output=True, text=True
    )
    assert done.stdout.split() == ["yu-li"], done.stderr
