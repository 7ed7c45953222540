"""Tables with symbols: each answer is tried at rational values, against networkx."""

import random
from contextlib import suppress
from fractions import Fraction
from itertools import permutations

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from sympy import FiniteSet, Interval, Rational, oo

from exactfuzzy import InputError, TransportProblem, fuzzy, latex, read_audit
from exactfuzzy.files.tables import parse_table
from exactfuzzy.notation import read_ranking
from tests.transport.oracle import cost_of, is_plan, least_cost

k, a, b = sympy.symbols("k a b")
TABLE = ',D1,D2,supply\nS1,"(1,2,13)",5,10\nS2,"(4,5,6)","(3,4,5)",15\ndemand,12,13,\n'


def at(rows, point):
    if isinstance(rows, list | tuple):
        return [at(row, point) for row in rows]
    return None if rows is None else Fraction(sympy.S(rows).subs(point))


def flows_of(rows):
    return {(i, j): x for i, row in enumerate(rows) for j, x in enumerate(row) if x}


def best(data, point, sign=1):
    """The optimum at a point, or None if it has no plan."""
    costs, supply, demand = at(data, point)
    if min(supply + demand) < 0:
        return None
    found = least_cost([[c and sign * c for c in row] for row in costs], supply, demand)
    return found and sign * found


def attains(plan, data, point, sign=1):
    flows, (costs, supply, demand) = flows_of(at(plan, point)), at(data, point)
    feasible = is_plan(flows, costs, supply, demand)
    return feasible and cost_of(flows, costs) == best(data, point, sign)


def random_table(rng, in_costs, in_amounts, closed=0.2):
    def figure(symbols):
        slopes = (rng.choice([0, 0, 1, -1, 2, Rational(1, 2)]) * symbol for symbol in symbols)
        return rng.randint(0, 6) + sum(slopes)

    m, n = rng.randint(2, 3), rng.randint(2, 4)
    costs = [
        [figure(in_costs) if rng.random() > closed else None for _ in range(n)] for _ in range(m)
    ]
    costs[0][0] = rng.randint(0, 4) + sum(in_costs)
    supply, demand = ([figure(in_amounts) for _ in range(count)] for count in (m, n))
    supply[0] = rng.randint(0, 6) + sum(in_amounts)
    if (
        rng.random() < 0.4
        and sympy.S(rest := sum(supply) - sum(demand[:-1])).is_negative is not True
    ):
        demand[-1] = rest
    return costs, supply, demand


@pytest.mark.parametrize("seed", range(24))
def test_the_pieces_agree_with_networkx(seed):
    rng, sign = random.Random(seed), -1 if seed % 4 == 0 else 1
    data = random_table(rng, *[([k], []), ([], [k]), ([k], [k])][seed % 3])
    problem = TransportProblem(*data, maximize=sign < 0)
    solution = problem.solve()
    ends = {end for piece in solution.pieces for end in piece[:2] if end.is_finite}
    values = {end + Rational(step, 97) for end in ends for step in (-1, 0, 1)}
    region = solution.pieces and problem.where_optimal(rng.choice(solution.pieces).plan)
    for value in values | {-(10**9), -3, 0, 1, 4, 10**9}:
        point = {k: value}
        holding = [piece for piece in solution.pieces if piece.start <= value <= piece.end]
        expected = best(data, point, sign)
        assert bool(holding) == (expected is not None) == (value not in solution.infeasible)
        for piece in holding:
            assert at(piece.ranked_cost, point) == expected == at(solution.optimum, point)
            assert attains(piece.plan, data, point, sign)
        if region:
            assert (value in region.optimal_for) == attains(region.plan, data, point, sign)


@pytest.mark.parametrize("name", ["liou-wang({})", "adamo({})", "a1 + {}*(a2 - a1)"])
@pytest.mark.parametrize("seed", range(2))
def test_a_symbol_in_the_ranking(name, seed):
    rng = random.Random(seed)

    def number():
        return fuzzy(*sorted(rng.sample(range(1, 20), 6)), shape="hexagon")

    costs = [[number() for _ in range(3)] for _ in range(3)]
    supply, demand = ([number() if seed else 9 + n for n in range(3)] for _ in range(2))
    solution = TransportProblem(costs, supply, demand).solve(
        ranking=name.format("k"), assume="0 <= k <= 1"
    )
    assert (solution.pieces[0].start, solution.pieces[-1].end) == (0, 1)
    for piece in solution.pieces:
        value = (2 * piece.start + piece.end) / 3
        rank = read_ranking(name.format(value)).fraction
        amounts = [[rank(x) for x in side] for side in (supply, demand)]
        expected = least_cost([list(map(rank, row)) for row in costs], *amounts)
        assert piece.ranked_cost.subs(k, value) == expected


@pytest.mark.parametrize("seed", range(9))
def test_the_inequalities_in_several_symbols(seed):
    rng = random.Random(seed)
    data = random_table(rng, [a, b], [a] * (seed % 2), closed=0)
    solution = TransportProblem(*data).solve()
    region = solution.region
    assert attains(region.plan, data, solution.point)
    for _ in range(12):
        point = {s: value + rng.randint(-4, 4) for s, value in solution.point.items()}
        holds = all(condition.subs(point) for condition in region.conditions)
        if holds or region.necessary:
            assert holds == attains(region.plan, data, point)
        if holds:
            assert at(region.ranked_cost, point) == best(data, point)


def test_an_assignment_is_compared_with_every_other():
    costs = sympy.Matrix(3, 3, sympy.symbols("c1:10"))
    region = TransportProblem(costs.tolist()).where_optimal(sympy.eye(3).tolist())
    others = {
        sum(costs[i, j] for i, j in enumerate(p)) - costs.trace() for p in permutations(range(3))
    }
    assert {condition.rhs - condition.lhs for condition in region.conditions} == others - {0}


def test_a_single_value_may_be_the_only_one_with_a_plan():
    problem = TransportProblem([[1, None], [None, 2]], [k, 5 - k], [2, 3])
    assert problem.solve().pieces == ((2, 2, 8, ((2, 0), (0, 3))),)
    assert problem.solve(assume="k > 2").status == "infeasible"
    tie = TransportProblem([[k, 0], [0, 0]]).where_optimal([[1, 0], [0, 1]], assume="k >= 0")
    assert tie.optimal_for == FiniteSet(0)


def test_corners_and_levels_bound_the_symbol():
    (piece,) = TransportProblem([["(1, k, 5)"]]).solve().pieces
    assert piece[:3] == (1, 5, k / 2 + Rational(3, 2))
    (piece,) = TransportProblem([["(1, 2, 4; 0.5)"]]).solve(ranking="adamo(alpha)").pieces
    assert (piece.end, str(piece.ranked_cost)) == (Rational(1, 2), "4 - 4*alpha")
    positive = sympy.Symbol("k", positive=True)
    region = TransportProblem([[positive, 0], [0, 0]]).where_optimal([[0, 1], [1, 0]], assume=k < 2)
    assert region.optimal_for == Interval.open(0, 2)
    assert TransportProblem([[abs(k - 1)]]).solve().pieces[1][:3] == (1, oo, k - 1)


@pytest.mark.parametrize(
    ("cell", "options", "message"),
    [
        ("k^2", {}, r"cost on S1 → D1: the rank k\*\*2 is not piecewise linear in k"),
        ("k", {"method": "vogel"}, "only the optimum is found"),
        ("k", {"assume": ["k > 1", "k < 0"]}, "false as declared"),
        ("k", {"assume": "j > 1"}, "unknown name 'j'"),
        ("3", {"assume": "k > 1"}, "neither the table nor the ranking has a symbol"),
        ("(1,2,3)", {"ranking": "liou-wang(k)", "assume": "k > 2"}, "no value of the symbols"),
        ("(1,2,3)", {"ranking": "liou-wang(half)"}, "unknown name 'half'"),
        (sympy.Piecewise((0, k < 1), (1, True)), {}, "jumps at k = 1"),
    ],
)
def test_what_cannot_be_solved_is_refused_by_name(cell, options, message):
    with pytest.raises(InputError, match=message):
        TransportProblem([[cell, 1]]).solve(**options)


@pytest.mark.parametrize("cell", ["c", "n/a", "l0", "1O", "tbd", "5k", "(1,2,c)", "k?"])
def test_a_word_in_a_cell_is_no_symbol(cell):
    with pytest.raises(InputError, match="S1 to D2"):
        parse_table(f',D1,D2,supply\nS1,1,"{cell}",5\nS2,3,4,5\ndemand,5,5,\n')


def test_labels_units_and_closed_routes_stay_what_they_are(caplog):
    problem = parse_table(
        ",j,k,l,supply\ns,M,x,2k,5 t\nt,k + 1,inf,3,k\ndemand,1,2,3,\n", symbols="x"
    )
    assert (problem.sources, problem.destinations) == (("s", "t"), ("j", "k", "l"))
    assert problem.costs == ((None, None, fuzzy(2 * k)), (fuzzy(k + 1), None, fuzzy(3)))
    assert "k is read as a symbol" in caplog.text
    assert not parse_table(",k,t\nA,1,2\nB,3,4\n").symbols


@pytest.mark.parametrize(
    ("cell", "cost"),
    [
        ("2λ+1", 2 * sympy.Symbol("λ") + 1),
        ("√5", sympy.sqrt(5)),
        ("1+2*sqrt(2)", 1 + sympy.sqrt(8)),
    ],
)
def test_greek_letters_and_roots_are_read_from_a_file(cell, cost):
    problem = parse_table(f",D1,D2,supply\nS1,{cell},4,5\nS2,3,4,5\ndemand,5,5,\n")
    assert problem.cost((0, 0)) == fuzzy(cost)


@given(st.lists(st.sampled_from([*"kt(),+-*/^12 ;.", "sqrt", "<", "x", "λ"]), max_size=7))
def test_a_damaged_cell_or_assumption_is_solved_or_refused(parts):
    text = "".join(parts)
    for cell, assume in (text, ()), ("k", text):
        with suppress(InputError):
            problem = parse_table(f',D1,D2,supply\nS1,1,"{cell}",5\nS2,3,4,5\ndemand,5,5,\n')
            assert problem.solve(assume=assume).status == "optimal"


def test_the_command_gives_the_pieces_and_a_report(cli, tmp_path):
    (table := tmp_path / "table.csv").write_text(TABLE)
    command = "solve", table, "--ranking", "liou-wang(k)", "--assume", "0 <= k <= 1"
    assert cli(*command, "--json", "--report", tmp_path / "r.html").json["pieces"] == [
        {
            "from": "0",
            "to": "3/4",
            "ranked_cost": "75*k + 139/2",
            "plan": [["10", "0"], ["2", "13"]],
        },
        {
            "from": "3/4",
            "to": "1",
            "ranked_cost": "15*k + 229/2",
            "plan": [["0", "10"], ["12", "3"]],
        },
    ]
    assert "Ranks" in (tmp_path / "r.html").read_text(encoding="utf-8")
    assert r"\begin{cases}" in latex(parse_table(TABLE).solve(ranking="liou-wang(k)"))
    table.write_text(",D1,D2,supply\nS1,a,1,3\nS2,2,b,2\ndemand,3,2,\n")
    found = cli("solve", table, "--assume", "a >= 5", "--symbol", "b", "--json").json
    assert (found["ranked_cost"], found["conditions"]) == ("a + 6", ["3 <= a + b"])


def test_an_audit_says_for_which_values_a_plan_is_optimal(tmp_path):
    plan = 'plan = [["10", "0"], ["2", "13"]]\nclaimed = "optimal"'
    two = 'problem = "two"\nconventions = {ranking = "yager"}'
    claims = {
        "some": plan,
        "within": f'{plan}\nassume = "k <= 1/2"',
        "beyond": f'{plan}\nassume = "k >= 1/2"',
        "never": 'plan = [["10", "0"], ["2", "12"]]\nclaimed = "optimal"',
        "rounded": 'plan = [["9.9", "0"], ["2", "13"]]\nclaimed = "optimal"',
        "rank": 'value = "rank(cost[1,1])"\nprinted = "6k + 1.5"',
        "several": f"{plan}\n{two}",
        "too_wide": f'{plan}\n{two}\nassume = "a <= b"',
        "cell": 'value = "2 * cost_two[1,1]"\nprinted = "2a"',
    }
    (path := tmp_path / "audit.toml").write_text(
        f'symbols = ["k", "a", "b"]\n[conventions]\nranking = "liou-wang(k)"\n'
        f"[transport]\ntable = '''{TABLE}'''\n"
        '[transport.two]\ncosts = [["a", "b"], ["1", "2"]]\nsupply = [10, 15]\ndemand = [12, 13]\n'
        + "".join(f'[[claim]]\nid = "{id}"\n{keys}\n' for id, keys in claims.items())
    )
    result = read_audit(path).run()
    verdicts = " ".join(str(finding.verdict) for finding in result.claims)
    assert verdicts == "undecided exact wrong wrong undecided exact undecided wrong exact"
    assert "exactly for 0 ≤ k ≤ 3/4" in result["some"].explanation
    assert "exactly where a + 1 <= b" in result["several"].explanation
    assert "optimal exactly for" in latex(result["beyond"])


def test_a_starting_plan_in_an_array_is_refused_as_any_other_is():
    problem = TransportProblem([["k", 3], [2, 1]], [3, 2], [3, 2])
    with pytest.raises(InputError, match="with symbols only the optimum is found"):
        problem.solve(start=np.array([[3, 0], [0, 2]]))
