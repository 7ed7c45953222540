"""Counterexamples to methods, judged by networkx and by methods that owe the library nothing."""

import multiprocessing
import random
import re
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import pytest

from exactfuzzy import InputError, Stuck, read_table
from exactfuzzy.counterexamples import tables
from exactfuzzy.counterexamples.trials import Miss
from exactfuzzy.laws import refute
from exactfuzzy.transport.runs.tie_search import search_ties
from tests.transport.oracle import least_cost

ROOT = Path(__file__).parents[2]
ROW = re.compile(r"^\| \[`(\S+\.csv)`\]\S+ \| `([^`]+)` \| (\d) x (\d) \| (\S+) \| (\S+) \|", re.M)
EXAMPLES = ROW.findall((ROOT / "docs" / "laws.md").read_text(encoding="utf-8"))
OWN = """
from neighbour import first

def row_minima(tableau):
    while not tableau.done:
        tableau.allocate(tableau.least(tableau.row(first(tableau.rows)), key=tableau.cost))

def broken(tableau):
    return 1 / 0
"""


def optimum_of(ranked):
    return least_cost(ranked.costs, ranked.supply, ranked.demand)


def least_cost_results(costs, supply, demand):
    """What the least cost method can cost, over every tie-break, by plain recursion."""
    cells = [(i, j) for i, s in enumerate(supply) for j, d in enumerate(demand) if s and d]
    results = set() if cells else {0}
    for i, j in cells:
        if costs[i][j] == min(costs[k][n] for k, n in cells):
            amount, held, wanted = min(supply[i], demand[j]), list(supply), list(demand)
            held[i] -= amount
            wanted[j] -= amount
            rest = least_cost_results(costs, held, wanted)
            results |= {amount * costs[i][j] + cost for cost in rest}
    return results


def test_the_manual_lists_every_example():
    files = sorted(path.name for path in (ROOT / "examples" / "counterexamples").glob("*.csv"))
    assert sorted(row[0] for row in EXAMPLES) == files
    assert len(files) >= 4


@pytest.mark.parametrize(("file", "command", "m", "n", "best", "optimum"), EXAMPLES)
def test_examples_are_missed_under_every_tie_break_and_reading(file, command, m, n, best, optimum):
    method, *flags = command.split()
    conventions = {flag[2:]: value for flag, value in zip(flags[::2], flags[1::2], strict=True)}
    problem = read_table(ROOT / "examples" / "counterexamples" / file)
    solution = problem.solve(method, ties="all", **conventions)
    assert problem.size == (int(m), int(n))
    assert solution.search_complete
    assert (
        min(solution.reachable) == Fraction(best) > Fraction(optimum) == optimum_of(solution.ranked)
    )
    readings = search_ties(solution.ranked, method, readings=True)
    assert Fraction(optimum) not in [outcome.ranked_cost for outcome in readings]
    assert readings.complete


def test_the_survey_against_a_recount():
    found = refute("least-cost", size=(3, 3), tables=80, seed=7)
    gaps, always = [], 0
    for number in range(80):
        ranked = found.experiment.ranked(found.experiment.table((3, 3), number))
        optimum = optimum_of(ranked)
        always += optimum not in least_cost_results(ranked.costs, ranked.supply, ranked.demand)
        if (cost := Fraction(str(ranked.problem.solve("least-cost").ranked_cost))) != optimum:
            gaps.append(cost / optimum - 1)
    survey = found.survey
    assert (survey.missed, survey.always_missed, survey.worst_gap) == (len(gaps), always, max(gaps))
    assert 0 < always < len(gaps)
    assert 0 <= sum(gaps) / len(gaps) - survey.mean_gap < Fraction(2, 10**9)
    ranked = found.solution.ranked
    assert min(least_cost_results(ranked.costs, ranked.supply, ranked.demand)) > optimum_of(ranked)


def test_the_command_writes_a_table_and_a_certificate_that_hold(cli, tmp_path):
    table, certificate, report = (tmp_path / name for name in ("t.csv", "c.json", "r.md"))
    files = "--out", table, "--certificate", certificate, "--report", report
    found = cli("refute", "vogel", "--tables", 50, "--json", *files).json
    solved = cli("solve", table, "--method", "vogel", "--ties", "all", "--json").json
    assert found["found"] is True
    assert all(found[key] == solved[key] for key in ("ranked_cost", "optimum", "reachable", "plan"))
    assert (
        int(found["optimum"]) == optimum_of(read_table(table).ranked()) < int(found["ranked_cost"])
    )
    assert cli("check", certificate, "--json").json["valid"] is True
    assert "A better plan" in report.read_text(encoding="utf-8")


def test_no_step_makes_the_counterexample_smaller():
    found = refute("zero-termination", size=(2, 3), tables=50)
    ranked = found.solution.ranked
    costs = tuple(tuple((cost,) for cost in row) for row in ranked.costs)
    table = tables.BalancedTable(costs, tuple(ranked.supply), tuple(ranked.demand))
    assert table.weight < (6, 30)
    assert all(
        found.experiment.trial(t).miss < Miss.IN_EVERY_READING for t in tables.smaller(table)
    )


@pytest.mark.parametrize("size", [(2, 2), (2, 30), (5, 3)])
def test_tables_stay_balanced_and_positive(size):
    table = tables.draw(random.Random(1), size, 3, assignment=False)
    for other in (table, *tables.smaller(table)):
        assert sum(other.supply) == sum(other.demand)
        assert min(other.supply + other.demand) > 0
        assert [len(row) for row in other.costs] == [len(other.demand)] * len(other.supply)
        assert all(0 < c[0] <= c[1] <= c[2] for row in other.costs for c in row)


def test_a_method_that_its_ties_can_rescue_is_not_refuted():
    def anything(tableau):
        while not tableau.done:
            tableau.allocate(tableau.choose(tableau.routes()))

    found = refute(anything, size=(2, 2), tables=10)
    assert found.survey.missed > 0
    assert (found.found, found.problem, found.survey.always_missed) == (False, None, 0)
    assert found.tried == 250


def test_too_many_ties_are_no_counterexample(monkeypatch):
    def dithering(tableau):
        for _ in range(20):
            tableau.choose([0, 1])
        while not tableau.done:
            tableau.allocate(tableau.routes()[0])

    monkeypatch.setattr("exactfuzzy.counterexamples.trials._BUDGET_CELLS", 20)
    found = refute(dithering, size=(2, 2), tables=6)
    assert not found.found
    assert found.survey.unsettled == found.survey.missed > 0


def test_being_stuck_is_counted_apart():
    def stuck(tableau):
        raise Stuck("Step 1", "no rule")

    found = refute(stuck, size=(2, 2), tables=5)
    assert (found.found, found.survey.stuck, found.survey.missed) == (False, 5, 0)


@pytest.mark.parametrize(("method", "tried"), [("modi", 80), ("hungarian", 40)])
def test_where_nothing_is_found_it_claims_no_more(method, tried, cli, tmp_path):
    run = cli("refute", method, "--size", "3x3", "--tables", 20, "--out", tmp_path / "t.csv")
    assert run.status == 0
    assert f"among {tried} random tables" in run.out
    assert "does not show that the method is optimal" in " ".join(run.out.split())
    assert list(tmp_path.iterdir()) == []


def test_fuzzy_costs_where_the_ranking_needs_them():
    found = refute("northwest", size=(2, 2), tables=10, ranking="area")
    assert found.survey.shape == "trapezoid"
    assert found.ranked_cost > found.optimum == optimum_of(found.solution.ranked)


def test_the_seed_decides_and_the_executor_does_not():
    alone = refute("least-cost", size=(2, 3), tables=60)
    with ThreadPoolExecutor(3) as executor:
        shared = refute("least-cost", size=(2, 3), tables=60, executor=executor)
    assert (shared.problem, shared.survey, shared.tried) == (
        alone.problem,
        alone.survey,
        alone.tried,
    )
    assert refute("least-cost", size=(2, 3), tables=60, seed=1).survey != alone.survey


def test_workers_that_start_afresh():
    """As on a cluster, they share nothing with this process but what is pickled."""
    settings = {"size": (2, 2), "tables": 25, "ranking": "magnitude", "shape": "triangle"}
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as executor:
        shared = refute("least-cost", executor=executor, **settings)
    alone = refute("least-cost", **settings)
    assert (shared.problem, shared.survey) == (alone.problem, alone.survey)


@pytest.fixture
def own(tmp_path, monkeypatch):
    (tmp_path / "own_methods.py").write_text(OWN)
    (tmp_path / "neighbour.py").write_text("first = min")
    (tmp_path / "garbled.py").write_text("def (")
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path / "unused")


def test_a_users_method_from_a_file_or_a_module_with_any_jobs(own, cli):
    settings = "--size", "2x3", "--tables", 50, "--json"
    found = cli("refute", "own_methods.py:row_minima", *settings).json
    assert found["found"] is True
    assert cli("refute", "own_methods.py:row_minima", *settings, "--jobs", 2).json == found
    assert cli("refute", "own_methods:row_minima", *settings).json == found


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["vogle"], "did you mean 'vogel'"),
        (["missing.py:f"], "there is no such file"),
        (["no_such_module:f"], "ModuleNotFoundError"),
        (["garbled.py:f"], "SyntaxError"),
        (["own_methods.py:row_minimum"], "did you mean 'row_minima'"),
        (["own_methods.py:"], "file.py:function"),
        (["own_methods.py:broken"], "at own_methods.py, line 9: ZeroDivisionError"),
        (["own_methods.py:broken", "--jobs", "2"], "line 9: ZeroDivisionError"),
        (["own_methods.py:row_minima", "--out", "own_methods.py"], "an input of the command"),
        (["vogel", "--out", "a", "--certificate", "a"], "the same file"),
        (["vogel", "--size", "big"], "as in 4x5"),
        (["vogel", "--size", "1x400"], "from 2 to 30"),
        (["vogel", "--tables", "0"], "number of tables"),
        (["vogel", "--jobs", "-1"], "--jobs"),
        (["vogel", "--shape", "blob"], "unknown shape"),
        (["hungarian", "--size", "2x3"], "square"),
    ],
)
def test_bad_input(arguments, message, own, cli):
    run = cli("refute", *arguments)
    assert (run.status, run.out) == (2, "")
    assert message in run.err


def test_progress_counts_the_tables():
    counts = []
    found = refute("northwest", size=(2, 3), tables=30, progress=lambda n, _: counts.append(n))
    assert counts == sorted(counts)
    assert counts[-1] == found.tried == 60
    with pytest.raises(InputError, match="name or a function"):
        refute(3)
