"""Claims about compromises, payoff tables, ratios and levels."""

import random

import numpy as np
import pytest

from exactfuzzy import Audit, Claim, InputError, Program, TransportProblem
from exactfuzzy.files.programs import parse_program
from tests.programs.random_models import dot, highest, region, whole_points
from tests.programs.test_several import TRADE

# At the best of one objective the other runs from 0 to 2, so the level runs from 3/4 down to 1/2.
TIED = "max x\nmax y\nst x <= 4; y <= 4; x + y <= 6"
# A plan on the edge of x and y is still beaten while z can rise.
WEAK = "max x\nmax y\nmax z\nst 2 x + y <= 1; z <= 1"
# The compromise has x = y = 1/6.
SCALED = "max 300 x\nmax 300 y\nst 3 x + 3 y <= 1"


def verdicts(program, **keys):
    program = parse_program(program) if isinstance(program, str) else program
    audit = Audit("", [Claim("c", program="p", **keys)], program={"p": program})
    return " ".join(str(finding.verdict) for finding in audit.run().claims)


@pytest.mark.parametrize(
    ("text", "x", "verdict"),
    [
        (TRADE, {"x1": "156/31", "x2": "227/31"}, "exact"),
        (TRADE, {"x1": "5.03", "x2": "7.32"}, "rounded"),
        (TRADE, {"x1": "5.01", "x2": "7.21"}, "wrong"),
        (TRADE, {"x1": "4", "x2": "7"}, "wrong"),
        (TRADE, {"x1": "5", "x2": "7"}, "undecided"),
        (TRADE, {"x1": "9", "x2": "9"}, "wrong"),
        (WEAK, {"x": "0.33", "y": "0.33", "z": "0.33"}, "wrong"),
        (WEAK, {"x": "0.33", "y": "0.33", "z": "1"}, "rounded"),
        ("max x\nmax y\nst x <= 1", {"x": "1", "y": "7"}, "wrong"),
    ],
)
def test_efficient(text, x, verdict):
    assert verdicts(text, claimed="efficient", x=x) == verdict


@pytest.mark.parametrize("claimed", ["optimal", "efficient"])
def test_a_plan_that_needs_rounded_ranks_does_not_hold_of_the_exact_data(claimed):
    # The centroid of the right side is 4/3, so the best x is 40. With 1.3 it is 39.
    program = parse_program("max x\nmax y\nst x <= 30 z; z <= (0, 1, 3); y <= 1")
    keys = {"method": "weighted-sum", "x": {"x": "39", "y": "1"}, "claimed": claimed}
    claim = Claim("c", program="p", conventions={"ranking": "centroid"}, **keys)
    (finding,) = Audit("", [claim], program={"p": program}).run().claims
    assert (finding.verdict, finding.exact) == ("inherited", False)


@pytest.mark.parametrize(
    ("values", "verdict"),
    [(["13", "14"], "exact"), (["9.61", "17.38"], "rounded"), (["9.1", "17.1"], "wrong")],
)
def test_efficient_objectives(values, verdict):
    assert verdicts(TRADE, claimed="efficient", objectives=values) == verdict


@pytest.mark.parametrize("seed", range(16))
def test_efficiency_agrees_with_scipy_and_enumeration(seed):
    rng, whole = random.Random(seed), seed % 2
    xs, rows, a, b = region(rng, "integer" if whole else "continuous", bounded=True)
    gains = np.array([[rng.randint(-1, 3) for _ in xs] for _ in range(2)])
    program = Program(maximize=[dot(row, xs) for row in gains.tolist()], subject_to=rows)
    points = whole_points(a, b)
    for p in sorted(points, key=lambda p: -(gains @ p).sum())[:3]:
        mine = gains @ p
        most = highest(gains.sum(0), [*a, *-gains], [*b, *-mine], integrality=[whole] * 3)[1]
        found = verdicts(program, claimed="efficient", x={f"x{j}": v for j, v in enumerate(p)})
        assert (found == "exact") == (most < mine.sum() + 1e-7)
    for end in program.solve("frontier").frontier[:2] if not whole else ():
        x = {name: f"{float(value):.2f}" for name, value in end.x.items()}
        assert verdicts(program, claimed="efficient", x=x) in ("exact", "rounded")


@pytest.mark.parametrize(
    ("text", "keys", "verdict"),
    [
        (TRADE, {"figure": "level", "printed": "0.74"}, "rounded"),
        (TRADE, {"figure": "level", "printed": "0.76"}, "wrong"),
        (TRADE, {"figure": "objectives", "printed": ["9.61", "17.39"]}, "rounded rounded"),
        (TRADE, {"figure": "objectives", "printed": ["9.61", "17.93"]}, "rounded wrong"),
        (TRADE, {"figure": "payoff", "printed": [[14, -3], [7, 21]]}, "exact exact exact exact"),
        (TRADE, {"figure": "payoff", "printed": [[14, 8], [-3, 21]]}, "exact wrong exact exact"),
        (TRADE, {"claimed": "optimal", "x": {"x1": "5.03", "x2": "7.32"}}, "rounded"),
        (TRADE, {"claimed": "optimal", "x": {"x1": "3", "x2": "8"}}, "wrong"),
        (TRADE, {"claimed": "feasible", "x": {"x1": "0", "x2": "0"}}, "exact"),
        (TIED, {"figure": "payoff", "printed": [[4, 0], [1, 4]]}, "exact exact exact exact"),
        (TIED, {"figure": "payoff", "printed": [[4, 3], [1, 4]]}, "exact wrong exact exact"),
        (TIED, {"figure": "level", "printed": "1/2"}, "exact"),
        (TIED, {"figure": "level", "printed": "3/4"}, "exact"),
        (TIED, {"figure": "level", "printed": "0.61"}, "undecided"),
        (TIED, {"figure": "level", "printed": "0.81"}, "wrong"),
        (TIED, {"claimed": "optimal", "x": {"x": "10/3", "y": "8/3"}}, "exact"),
        (TIED, {"claimed": "optimal", "x": {"x": "9", "y": "9"}}, "wrong"),
        (TIED, {"claimed": "optimal", "x": {"x": "1", "y": "4"}}, "wrong"),
        (TIED, {"claimed": "optimal", "x": {"x": "3.15", "y": "2.85"}}, "undecided"),
        (TIED, {"figure": "objectives", "printed": ["3.15", "1.52"]}, "undecided wrong"),
        (SCALED, {"claimed": "efficient", "objectives": ["67.0", "33.0"]}, "exact"),
        (SCALED, {"claimed": "efficient", "objectives": ["49.8", "49.8"]}, "inherited"),
        (SCALED, {"claimed": "efficient", "objectives": ["49.1", "49.8"]}, "wrong"),
        (
            "max (x + 1) / (y + 3) st x + y <= 4",
            {"figure": "objective", "printed": 1.67},
            "rounded",
        ),
        ("max (x + 1) / (y + 3) st x + y <= 4", {"claimed": "optimal", "x": {"x": 4}}, "exact"),
        ("max (x + 1) / (y + 3) st x + y <= 4", {"claimed": "optimal", "x": {"x": 2}}, "wrong"),
        ("max (x + 1) / (y + 3) st x + y <= 4", {"claimed": "feasible", "x": {"x": 2}}, "exact"),
        (
            "max y st x = (1,2,3); y <= 1",
            {"method": "worst-case", "level": 0, "claimed": "optimal", "x": {"x": 1, "y": 1}},
            "undecided",
        ),
        (
            "max 9 x st 3 x <= (1,3,4)",
            {"method": "worst-case", "level": "0.5", "figure": "objective", "printed": "6.03"},
            "inherited",
        ),
    ],
)
def test_figures_and_plans(text, keys, verdict):
    assert verdicts(text, **keys) == verdict


@pytest.mark.parametrize(
    ("plan", "verdict", "words"),
    [
        ([[5, "-", 0], [0, 5, 2]], "exact", "is efficient"),
        ([[0, 5, 0], [5, 0, 2]], "wrong", "cost = 17 against 37, time = 17 against 57"),
        ([[3, 0, 2], [2, 5, 0]], "wrong", "closed_x1_3"),
    ],
)
def test_tables(plan, verdict, words):
    tables = {
        "cost": TransportProblem([["(0,1,2)", 4, 1], [3, 2, 1]], [5, 7], [5, 5, 2]),
        "time": TransportProblem([[1, 6, None], [5, 2, 1]]),
    }
    claim = Claim("c", program=list(tables), plan=plan, claimed="efficient")
    finding = Audit("", [claim], transport=tables).run()["c"]
    assert str(finding.verdict) == verdict
    assert words in finding.explanation
    assert bool(finding.steps().steps) == ("closed" not in words)
    doubted = Audit("", [claim], transport=tables, doubtful={"cost_time": "blurred"}).run()["c"]
    assert str(doubted.verdict) != "wrong"


def test_one_objective_has_no_efficient_plan():
    with pytest.raises(InputError, match="claim optimal"):
        verdicts("max x st x <= 1", claimed="efficient", x={"x": 1})


@pytest.mark.parametrize(
    ("keys", "verdict"),
    [
        # With a on the first route, the objectives are 35 - 4a and 15 + 8a; a = 5/2 is best.
        ({"figure": "objectives", "printed": ["25", "35"]}, "exact exact"),
        ({"figure": "objectives", "printed": ["27", "31"]}, "undecided undecided"),
        ({"figure": "objectives", "printed": ["31", "23"]}, "wrong wrong"),
        ({"figure": "level", "printed": "0.40"}, "undecided"),
        ({"figure": "level", "printed": "0.30"}, "wrong"),
    ],
)
def test_a_compromise_of_tables_may_ship_whole_units(keys, verdict):
    cost, time = [[1, 4], [3, 2]], [[6, 1], [2, 5]]
    tables = {"cost": TransportProblem(cost, [5, 5], [5, 5]), "time": TransportProblem(time)}
    result = Audit("", [Claim("c", program=list(tables), **keys)], transport=tables).run()
    assert " ".join(str(finding.verdict) for finding in result.claims) == verdict
