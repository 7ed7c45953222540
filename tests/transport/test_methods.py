"""What holds of every method on every table."""

import pickle
import random
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exactfuzzy import Derivation, InputError, TransportProblem, fuzzy
from exactfuzzy.transport import Stuck
from exactfuzzy.transport.methods import METHODS
from exactfuzzy.transport.rules import rounds
from exactfuzzy.transport.runs.tie_search import search_ties
from exactfuzzy.transport.solver import solve
from exactfuzzy.transport.tableau.ties import Ties
from tests.transport.oracle import cost_of, is_plan, least_cost, tables

GENERAL = [name for name in METHODS if name not in ("hungarian", "fully-fuzzy")]
EXACT = ("optimal", "modi", "stepping-stone")
CONVENTIONS = list(
    product(
        ["yager", "area", "liou-wang(1/4)", "a1*a4 + a2 + a3 + w"],
        ["common", "own", "ignore"],
        ["standard", "componentwise", "exact"],
    )
)


def numbers(least):
    corners = st.sampled_from([1, 3, 4]).flatmap(
        lambda count: st.lists(st.integers(least, 5), min_size=count, max_size=count)
    )
    heights = st.sampled_from([1, 1, "1/2"])
    return st.builds(lambda points, w: fuzzy(*sorted(points), height=w), corners, heights)


def flows_of(solution):
    cells = ((i, j, x) for i, row in enumerate(solution.plan) for j, x in enumerate(row))
    return {(i, j): Fraction(x.p, x.q) for i, j, x in cells if x}


@pytest.mark.parametrize("method", GENERAL)
@settings(max_examples=40)
@given(tables(lines=3), st.booleans())
def test_every_tie_break_ends_in_a_plan_or_at_closed_routes(method, table, maximize):
    costs, supply, demand = table
    sign = -1 if maximize else 1
    best = least_cost([[c and sign * c for c in row] for row in costs], supply, demand)
    solution = TransportProblem(*table, maximize=maximize).solve(method)
    if best is None:
        assert (solution.status, solution.plan, solution.optimum) == ("infeasible", None, None)
        return
    assert solution.optimum == sign * best
    assert (solution.status == "optimal") == (solution.ranked_cost == sign * best)
    for outcome in search_ties(solution.ranked, method, budget=40):
        if outcome.stuck:
            assert any(None in row for row in costs) and method not in EXACT
        else:
            assert is_plan(outcome.plan, *table)
            assert outcome.ranked_cost == cost_of(outcome.plan, costs)
            assert outcome.ranked_cost == sign * best or method not in EXACT


@settings(max_examples=40)
@given(tables(numbers(-2), numbers(0), lines=3), st.sampled_from(CONVENTIONS), st.booleans())
def test_every_method_ends_under_every_convention(table, conventions, maximize):
    ranked = TransportProblem(*table, maximize=maximize).ranked(*conventions)
    for method in GENERAL:
        solution = solve(ranked, method, steps=Derivation())
        if solution.plan is None:
            assert solution.reason
            assert solution.status == "infeasible" or method not in EXACT
            continue
        flows = flows_of(solution)
        assert is_plan(flows, ranked.costs, ranked.supply, ranked.demand)
        assert all(ranked.rank_amount(solution.amounts[i][j]) == x for (i, j), x in flows.items())
        assert solution.status == "optimal" or method not in EXACT


@settings(max_examples=15)
@given(tables(numbers(-2), numbers(0), lines=3), st.sampled_from(CONVENTIONS))
def test_the_other_readings_end_too(table, conventions):
    ranked = TransportProblem(*table).ranked(*conventions)
    for method in GENERAL:
        for outcome in search_ties(ranked, method, readings=True, fuzzy=True, budget=12):
            assert outcome.stuck or is_plan(
                outcome.plan, ranked.costs, ranked.supply, ranked.demand
            )


@settings(max_examples=60)
@given(tables(numbers(-2), lines=3), st.sampled_from(CONVENTIONS), st.booleans())
def test_ranks_alone_give_the_plans_of_the_fuzzy_tableau(table, conventions, maximize):
    problem = TransportProblem(*table, maximize=maximize)
    quick, slow = problem.ranked(*conventions), problem.ranked(*conventions)
    if quick.linear:
        slow.linear = False
        for method in GENERAL:
            one, other = solve(quick, method), solve(slow, method)
            assert (one.plan, one.reason) == (other.plan, other.reason)


def test_merging_states_loses_no_outcome(monkeypatch):
    def outcomes(ranked, method):
        found = search_ties(ranked, method, fuzzy=True, budget=1_000)
        plans = {(o.stuck, tuple(o.amounts.items())) for o in found}
        return plans, found

    rng, saved = random.Random(0), 0
    for size in [(2, 3), (3, 2), (3, 3), (2, 2)]:
        costs = [[rng.randint(0, 2) for _ in range(size[1])] for _ in range(size[0])]
        sides = ([(a - 1, a, a + 1) for a in rng.choices([1, 2, 3], k=k)] for k in size)
        ranked = TransportProblem(costs, *sides).ranked()
        for method in GENERAL:
            merged, quick = outcomes(ranked, method)
            with monkeypatch.context() as patch:
                patch.setattr(Ties, "merge", lambda *_: None)
                every, slow = outcomes(ranked, method)
            assert quick.complete and (merged == every if slow.complete else merged >= every)
            saved += slow.runs - quick.runs
    assert saved > 100


@given(tables(st.integers(-2, 5), st.just(1), lines=5), st.booleans())
def test_the_hungarian_method_is_optimal_under_every_tie_break(table, maximize):
    solution = TransportProblem(table[0], maximize=maximize).solve(
        "hungarian", ties="all", budget=30
    )
    assert solution.status in ("optimal", "infeasible")
    assert solution.reachable == (() if solution.optimum is None else (solution.optimum,))
    assert not solution.tie_breaks.stuck


def test_the_hungarian_method_reaches_every_optimal_assignment():
    assert (
        len(list(search_ties(TransportProblem([[1] * 4] * 3).ranked(), "hungarian"))) == 4 * 3 * 2
    )


@pytest.mark.parametrize("ranking", ["area", "centroid"])
def test_the_hungarian_method_is_optimal_under_any_ranking(ranking):
    costs = [[(1, 2, 3), (1, 2, 5)], [(0, 2, 9), (1, 4, 15)]]
    assert TransportProblem(costs).solve("hungarian", ranking=ranking).status == "optimal"


def test_the_hungarian_method_refuses_amounts():
    with pytest.raises(InputError, match="try generalized-hungarian"):
        TransportProblem([[1]], [2], [2]).solve("hungarian")


def test_a_stuck_method_says_where():
    problem = TransportProblem([[1, 2], [3, None]], [1, 1], [1, 1], sources=["Ann", "Bo"])
    solution = problem.solve("northwest")
    assert (solution.status, solution.plan, solution.optimum) == ("stuck", None, 5)
    assert solution.reason.startswith("Allocation 2: Bo has supply left")


def test_crossed_subtraction_leaves_no_zero_of_area():
    problem = TransportProblem([[(1, 2, 3), (1, 2, 5)], [(0, 2, 9), (1, 4, 5)]], [1, 2], [2, 1])
    assert problem.solve("zero-average", ranking="area").reason.startswith(
        "Step 7: there is no zero"
    )
    assert problem.solve("zero-average", ranking="area", arithmetic="componentwise").plan


def test_a_value_without_a_rank_is_no_error():
    # Componentwise, the first less the second is (0, 1, 0), which has no area and no centroid.
    one, other = (1, 3, 4), (1, 2, 4)
    options = {"ranking": "centroid", "arithmetic": "componentwise"}
    problem = TransportProblem([[one, other], [other, one]], [one, 9], [other, 9])
    assert "has no rank" in problem.solve("vogel", **options).reason
    assert problem.solve("northwest", **options).outcome.crisp_remainders
    assert problem.solve("modi", **options).status == "optimal"


def test_a_step_that_need_not_end_is_cut_off(monkeypatch):
    monkeypatch.setattr(rounds, "ROUNDS_PER_LINE", 0)
    costs = [[fuzzy(1, 2, 3, height="1/2"), 9], [2, 9]]
    solution = TransportProblem(costs, [1, 1], [1, 1]).solve("diagonal", heights="own")
    assert "Step (f)" in solution.reason and "has not ended" in solution.reason


def test_a_remainder_that_would_not_add_up_is_carried_crisp():
    problem = TransportProblem([[1, 2]], [(0, 4, 8)], [(0, 1, 2), (0, 5, 10)])
    solution = problem.solve("northwest", ranking="area")
    assert solution.plan == ((1, 3),) and solution.amounts[0][1] == 3
    found = search_ties(solution.ranked, "northwest", fuzzy=True)
    assert len(list(found)) == 1 and not found.complete


class TestModi:
    PROBLEM = TransportProblem([[4, 1, 7], [2, 6, 3], [5, 5, 1]], [3, 3, 3], [3, 3, 3])

    @pytest.mark.parametrize("start", GENERAL)
    def test_starts_from_any_method(self, start):
        solution = self.PROBLEM.solve("modi", start=start, ties="all")
        assert solution.reachable == (12,) and solution.search_complete

    def test_starts_from_a_plan_with_loops(self):
        assert self.PROBLEM.solve("modi", start=[[1] * 3] * 3).ranked_cost == 12

    def test_refuses_a_plan_that_is_none(self):
        with pytest.raises(InputError, match="S1 ships 4, but its supply is 3"):
            self.PROBLEM.solve("modi", start=[[2, 1, 1], [1, 1, 1], [0, 1, 1]])

    def test_only_modi_takes_a_start(self):
        with pytest.raises(InputError, match="only the method modi"):
            self.PROBLEM.solve("vogel", start="northwest")

    def test_goes_on_where_vogel_is_stuck(self):
        costs = [[0, 9, 9, 9], [1, 1, None, None], [1, 1, None, None], [9, 9, 9, 9]]
        problem = TransportProblem(costs)
        assert problem.solve("vogel").status == "stuck"
        assert problem.solve("modi").status == "optimal"

    def test_fuzzy_potentials_that_go_round_are_stopped(self):
        costs = [[(1, 2, 3), (1, 2, 5)], [(0, 2, 9), (1, 4, 5)]]
        ranked = TransportProblem(costs, [1, 2], [2, 1], maximize=True).ranked("area")
        found = search_ties(ranked, "modi", readings=True)
        assert any("circle" in (outcome.stuck or "") for outcome in list(found))
        assert found.complete

    def test_ends_on_wholly_degenerate_tables(self):
        rng = random.Random(1)
        for _ in range(15):
            costs = [[rng.randint(0, 9) for _ in range(7)] for _ in range(7)]
            solution = TransportProblem(costs).solve(
                "modi", start="northwest", ties="all", budget=8
            )
            assert solution.reachable == (least_cost(costs, [1] * 7, [1] * 7),)


def cheapest_first(tableau):
    while not tableau.done:
        tableau.allocate(tableau.least(tableau.routes(), key=tableau.cost))


class TestOwnMethods:
    PROBLEM = TransportProblem([[4, 8, 8], [16, 24, 16], [8, 16, 24]], [76, 82, 77], [72, 102, 41])

    def test_their_ties_are_explored(self):
        problem, method = pickle.loads(pickle.dumps((self.PROBLEM, cheapest_first)))
        solution = problem.solve(method, ties="all")
        assert solution.method == "cheapest_first"
        assert solution.reachable == self.PROBLEM.solve("least-cost", ties="all").reachable

    def test_stopping_early_is_being_stuck(self):
        assert "ended with supply left" in self.PROBLEM.solve(lambda tableau: None).reason

    def test_they_can_say_that_they_are_stuck(self):
        def hopeless(tableau):
            raise Stuck("Step 2", "no rule applies")

        assert self.PROBLEM.solve(hopeless).reason == "Step 2: no rule applies"

    def test_a_forged_plan_is_not_believed(self):
        solution = self.PROBLEM.solve(lambda tableau: tableau.supply.clear())
        assert solution.status == "stuck" and "D1 receives 0" in solution.reason

    @pytest.mark.parametrize("route", [(9, 0), (-1, 0), "ab", None, (0, 0, 0)])
    def test_a_route_must_be_open(self, route):
        with pytest.raises(InputError, match="allocate"):
            self.PROBLEM.solve(lambda tableau: tableau.allocate(route))

    def test_a_search_keeps_to_its_budget(self):
        solution = self.PROBLEM.solve(cheapest_first, ties="all", budget=2)
        assert (solution.tie_breaks.runs, solution.search_complete) == (2, False)
