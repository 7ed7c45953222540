import random
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exactfuzzy.transport.graph import Forest
from exactfuzzy.transport.optimum import proposal, shortlist, storage
from exactfuzzy.transport.optimum.network import Shortfall, alternative, optimize, spanning_basis
from tests.transport.oracle import cost_of, is_plan, least_cost, tables, whole_plans


def assert_solved(costs, supply, demand):
    result = optimize(costs, supply, demand)
    expected = least_cost(costs, supply, demand)
    routes = [(i, j) for i, row in enumerate(costs) for j, c in enumerate(row) if c is not None]
    if expected is None:
        assert isinstance(result, Shortfall)
        held = sum(supply[i] for i in result.sources)
        wanted = sum(demand[j] for j in result.destinations)
        if result.side == "demand":
            assert wanted > held and sum(supply) >= sum(demand)
            assert {i for i, j in routes if j in result.destinations} == set(result.sources)
        else:
            assert held > wanted and sum(supply) <= sum(demand)
            assert {j for i, j in routes if i in result.sources} == set(result.destinations)
        return
    assert result.cost == expected == cost_of(result.flows, costs)
    assert is_plan(result.flows, costs, supply, demand)
    assert all(result.u[i] + result.v[j] <= costs[i][j] for i, j in routes)
    prices = zip([*result.u, *result.v], [*supply, *demand], strict=True)
    assert sum(price * amount for price, amount in prices) == expected
    if sum(supply) != sum(demand):
        assert max(result.u if sum(supply) > sum(demand) else result.v) <= 0
    assert all(map(Forest(len(supply), len(demand)).join, result.flows))


@pytest.fixture(params=["lists", "shortlist", "proposal"])
def engine(request, monkeypatch):
    """Send even small tables down each of the three paths."""
    if request.param != "lists":
        monkeypatch.setattr(storage, "ARRAY_CELLS", 0)
        monkeypatch.setattr(shortlist, "PROPOSAL_CELLS", 0)
    if request.param == "shortlist":
        monkeypatch.setattr(proposal, "available", lambda: False)


def test_small_tables_agree_with_networkx(engine):
    @settings(max_examples=120)
    @given(tables(lines=5))
    def check(table):
        assert_solved(*table)

    check()


@given(tables(st.fractions(-3, 3, max_denominator=7), st.fractions(0, 3, max_denominator=5)))
def test_rational_tables_agree_with_networkx(table):
    assert_solved(*table)


HARD = {
    "costs near 1e15 that differ by 1": (lambda r: 10**15 + r.randint(0, 3), 9),
    "two scales of cost": (lambda r: r.randint(0, 3) * 10**15 + r.randint(0, 3), 9),
    "supplies near 1e12": (lambda r: r.randint(1, 50), 10**12),
    "beyond any float": (lambda r: r.randint(-3, 3) * 10**400 + r.randint(0, 9), 10**400),
    "tiny": (lambda r: 1 + Fraction(r.randint(0, 9), 10**30), Fraction(1, 10**20)),
    "the edge of 32 bits": (lambda r: r.choice([-1, 1]) * (2**31 - r.randint(2, 9)), 9),
    "the edge of 64 bits": (lambda r: r.choice([-1, 1]) * (2**63 - r.randint(2, 9)), 9),
    "mostly closed": (lambda r: r.randint(0, 9) if r.random() < 0.15 else None, 9),
    "all equal": (lambda r: 7, 0),
}


@pytest.mark.parametrize("case", HARD)
def test_tables_that_floats_get_wrong(engine, case):
    cost, amount = HARD[case]
    for seed in range(3):
        rng = random.Random(seed)
        costs = [[cost(rng) for _ in range(22)] for _ in range(22)]
        supply = [amount + rng.randint(0, 4) for _ in range(22)]
        demand = rng.sample(supply, 22)
        demand[0] += seed % 2
        assert_solved(costs, supply, demand)


def test_a_table_on_which_the_shortlist_misleads(engine):
    costs = [[i * j for j in range(60)] for i in range(60)]
    assert optimize(costs, [1] * 60, [1] * 60).cost == sum(i * (59 - i) for i in range(60))


def test_a_wrong_proposal_is_repaired(monkeypatch):
    monkeypatch.setattr(storage, "ARRAY_CELLS", 0)
    monkeypatch.setattr(shortlist, "PROPOSAL_CELLS", 0)
    everything = [(i, j) for i in range(2) for j in range(2)]
    for routes in ([], [(0, 0), (1, 1)], everything):
        monkeypatch.setattr(proposal.FloatSolver, "solve", lambda *_, r=routes: (r, [0, 0], [0, 0]))
        assert_solved([[5, 1], [1, 5]], [2, 3], [3, 2])


def test_uniqueness_agrees_with_brute_force(engine):
    @given(tables(st.integers(0, 2), st.integers(0, 2), lines=3))
    def check(table):
        costs, supply, demand = table
        optimum = optimize(*table)
        if isinstance(optimum, Shortfall):
            assert not list(whole_plans(*table))
            return
        best = [plan for plan in whole_plans(*table) if cost_of(plan, costs) == optimum.cost]
        other = alternative(storage.grid_of(costs), supply, demand, optimum)
        assert (other is None) == (len(best) == 1)
        assert other is None or (other in best and other != optimum.flows)

    check()


@given(tables(closed=False))
def test_a_degenerate_optimum_extends_to_a_basis(table):
    costs, supply, demand = table
    surplus = sum(supply) - sum(demand)
    (demand if surplus > 0 else supply)[0] += abs(surplus)
    optimum = optimize(costs, supply, demand)
    basis, u, v = spanning_basis(costs, optimum)
    assert len(basis) == len(supply) + len(demand) - 1
    assert all(map(Forest(len(supply), len(demand)).join, basis))
    assert set(optimum.flows) <= set(basis)
    assert all(u[i] + v[j] == costs[i][j] for i, j in basis)
    assert all(u[i] + v[j] <= c for i, row in enumerate(costs) for j, c in enumerate(row))
