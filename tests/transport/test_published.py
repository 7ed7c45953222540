"""The methods against figures that were printed, or computed apart from this project."""

import pytest
from sympy import Rational

from exactfuzzy import TransportProblem, fuzzy, read_table
from exactfuzzy.transport.runs.tie_search import figures, search_ties
from exactfuzzy.transport.tableau.ties import Ties


@pytest.fixture(scope="module")
def table(examples):
    return lambda name: read_table(examples / "tables" / f"{name}.csv")


def used(solution):
    cells = ((i, j, x) for i, row in enumerate(solution.amounts, 1) for j, x in enumerate(row, 1))
    return {(i, j): x.points for i, j, x in cells if x != 0}


@pytest.mark.parametrize(
    ("name", "costs"),
    [
        ("textbook", ["1015", "814", "779", "743"]),
        ("samuel-raja-1", ["108.80", "99.50", "97.50", "91.45"]),
        ("samuel-raja-2", ["89.45", "95.00", "83.00", "75.60"]),
    ],
)
def test_the_textbook_methods(table, name, costs):
    methods = ["northwest", "least-cost", "vogel", "modi"]
    assert [table(name).solve(m).ranked_cost for m in methods] == list(map(Rational, costs))


def test_tie_breaks_with_a_dummy(table):
    problem = table("unbalanced")
    assert problem.solve("least-cost", ties="all").reachable == (2712, 2744, 2872, 2904, 2968)
    vogel = problem.solve("vogel", ties="all")
    assert (vogel.reachable, vogel.optimum, vogel.search_complete) == ((2424, 2752), 2424, True)


def test_serving_the_dummy_last_is_another_reading():
    ranked = TransportProblem([[1, 5], [2, 3], [4, 9]], [2, 2, 2], [2, 2]).ranked()
    first = next(iter(search_ties(ranked, "least-cost")))
    assert first.ranked_cost == 22
    assert 8 in {o.ranked_cost for o in search_ties(ranked, "least-cost", readings=True)}


def test_russell_on_a_table_worked_by_hand():
    # u = (9, 8) and v = (6, 9, 8), so the first differences are -13 -9 -12 / -8 -14 -8.
    problem = TransportProblem([[2, 9, 5], [6, 3, 8]], [5, 7], [4, 4, 4])
    assert list(figures(problem.ranked(), "russell", "differences")) == [
        ((-13, -9, -12), (-8, -14, -8))
    ]
    assert problem.solve("russell").plan == ((4, 0, 1), (0, 4, 3))


def test_the_rules_for_heights():
    costs = [
        ["(1,4,9,19;.5)", "(1,2,5,9;.4)", "(2,5,8,18;.5)"],
        ["(8,9,12,26;.5)", "(3,5,8,12;.2)", "(7,9,13,28;.4)"],
        ["(11,12,20,27;.5)", "(0,5,10,15;.8)", "(4,5,8,11;.6)"],
    ]
    problem = TransportProblem(costs, [10, 14, 15], [15, 14, 10])
    common, own = problem.solve(), problem.solve(heights="own")
    assert (common.total, common.optimum) == (fuzzy("(117,205,352,613;0.2)"), Rational(1287, 20))
    assert own.optimum == Rational(733, 5) and own.plan != common.plan
    assert problem.solve("modi", heights="own").plan == own.plan


class TestSolaiappanAndJeyaraman:
    def test_zero_termination_gives_their_initial_plan(self, table):
        solution = table("solaiappan-2014").solve("zero-termination")
        assert used(solution) == {
            (1, 2): (-7, -1, 5, 11),
            (1, 4): (-11, -3, 5, 13),
            (2, 3): (1, 3, 5, 7),
            (2, 4): (-12, -2, 8, 18),
            (3, 1): (1, 3, 5, 7),
            (3, 2): (-5, -1, 3, 7),
        }
        assert (solution.ranked_cost, solution.total) == (71, fuzzy(-230, 1, 154, 483))
        assert (solution.status, solution.ranked.balance) == ("feasible", "rank")

    def test_modi_gives_their_final_plan(self, table):
        solution = table("solaiappan-2014").solve("modi", start="zero-termination")
        assert used(solution) == {
            (1, 1): (-18, -4, 10, 24),
            (2, 3): (-12, -2, 8, 18),
            (2, 4): (-23, -5, 13, 31),
            (3, 1): (-23, -7, 9, 25),
            (3, 2): (-12, -2, 8, 18),
            (3, 3): (-11, -3, 5, 13),
        }
        assert solution.total == fuzzy(-930, -148, 318, 1188)
        assert (solution.status, solution.optimum, solution.unique) == ("optimal", 68, True)

    def test_their_last_net_evaluations(self, table):
        ranked = table("solaiappan-2014").ranked()
        [net] = figures(ranked, "modi", "net-evaluations", -1, start="zero-termination")
        printed = [None, fuzzy(-18, -6, 5, 23), fuzzy(-18, -6, 5, 23), fuzzy(-22, -7, 7, 26)]
        assert list(net[0]) == printed


class TestRoselineAndAmirtharaj:
    def test_their_plan(self, table):
        solution = table("roseline-2014").solve(
            "generalized-hungarian", ranking="area", arithmetic="componentwise"
        )
        assert used(solution) == {
            (1, 1): (1, 4, 6, 10),
            (2, 2): (2, 4, 6, 8),
            (3, 1): (1, 2, 3, 4),
            (3, 2): (1, 2, 2, 2),
            (3, 3): (2, 3, 4, 7),
            (3, 4): (1, 3, 5, 7),
        }
        assert (solution.status, solution.total) == ("optimal", fuzzy("(5,51,133,322;0.1)"))
        assert solution.ranked.balance == "corners"
        assert table("roseline-2014").solve(heights="ignore").optimum == Rational(377, 4)

    def test_their_tables_3_and_4(self, table):
        ranked = table("roseline-2014").ranked("area", "common", "componentwise")
        [reduced] = figures(ranked, "generalized-hungarian", "reduced")
        assert [c.points for c in reduced[2][:2]] == [(2, 3, 4, 6), (2, 4, 4, 6)]
        assert reduced[2][3].points == (-3, -3, -2, -2)
        tables = figures(ranked, "generalized-hungarian", "adjusted", -1)
        assert [(2, 3, 4, 5), (2, 3, 4, 6), (5, 6, 6, 8)] in [
            [c.points for c in adjusted[0][1:]] for adjusted in tables
        ]

    def test_counting_each_line_once_gets_stuck_on_their_table(self, table, monkeypatch):
        monkeypatch.setattr(Ties, "otherwise", lambda _, reading: "counts once" in reading)
        ranked = table("roseline-2014").ranked("area", "common", "componentwise")
        found = search_ties(ranked, "generalized-hungarian")
        assert all(outcome.stuck.startswith("Step 6") for outcome in found) and found.complete

    def test_step_1_levels_the_heights(self):
        problem = TransportProblem([[1, 2]], ["(2,4,6;0.7)"], ["(1,2,3;0.9)", "(1,2,3;0.4)"])
        amounts = problem.solve("generalized-hungarian").amounts[0]
        assert [amount.height for amount in amounts] == [Rational(2, 5)] * 2


class TestSamuelAndRaja:
    @pytest.mark.parametrize(
        ("name", "total"),
        [("samuel-raja-1", "(376,436,474,543;0.2)"), ("samuel-raja-2", "(294,348,408,462;0.2)")],
    )
    def test_their_totals(self, table, name, total):
        solution = table(name).solve("zero-average")
        assert (solution.status, solution.total) == ("optimal", fuzzy(total))

    def test_their_first_iteration(self, table):
        printed = [
            ["(-14,-2,2,14;.5)", "(-5,2,8,18;.2)", "(-16,-4,4,16;.4)"],
            ["(-12,-2,2,12;.2)", "(-9,-2,2,9;.2)", "(6,12,18,24;.2)"],
            ["(-6,2,7,15;.4)", "(-5,-1,4,11;.2)", "(-6,-2,2,6;.6)"],
        ]
        found = figures(table("samuel-raja-1").ranked(), "zero-average", "adjusted")
        assert tuple(tuple(map(fuzzy, row)) for row in printed) in list(found)

    def test_both_unbalanced_cases(self):
        # Rows first give 0 3 / 0 7 and a dummy row of 7s; the columns then lose 0 and 3.
        short = TransportProblem([[1, 4], [2, 9]], [1, 1], [2, 2]).ranked()
        assert list(figures(short, "zero-average", "reduced")) == [((0, 0), (0, 4), (7, 4))]
        mirrored = TransportProblem([[1, 2], [4, 9]], [2, 2], [1, 1]).ranked()
        assert list(figures(mirrored, "zero-average", "reduced")) == [((0, 0, 7), (0, 4, 4))]

    def test_step_7_waits_for_an_allocation(self, table):
        # After Steps 2 and 4 the dummy column has no zero, and it must not be given one yet.
        found = list(figures(table("unbalanced").ranked(), "zero-average", "zero-counts"))
        assert found and all(row[3] is None for counts in found for row in counts)


class TestPurushothkumar:
    def test_their_first_penalties(self, table):
        found = figures(table("purushothkumar").ranked(), "diagonal", "row-penalties")
        assert [(rows[0], rows[3]) for rows in found] == [(fuzzy(-10, 0, 10), fuzzy(-5, 5, 20))]

    def test_their_assignment(self, table):
        found = figures(table("purushothkumar").ranked(), "diagonal", "assignment")
        assert list(found) == [((0, 0), (1, 2), (2, 3), (3, 1))] and found.complete

    def test_their_totals(self, table):
        problem = table("purushothkumar")
        for product, total in [("componentwise", (-75, 850, 2750)), ("minmax", (-550, 850, 2750))]:
            ranked = problem.ranked(arithmetic=f"standard,product={product}")
            outcomes = list(search_ties(ranked, "diagonal", fuzzy=True))
            assert fuzzy(*total) in [ranked.total(outcome.amounts) for outcome in outcomes]
            assert {outcome.ranked_cost for outcome in outcomes} == {850} == {ranked.optimum}
