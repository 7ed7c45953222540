"""Tables that follow from earlier tables. The figures are worked here, apart from the library."""

import tomllib
from fractions import Fraction
from pathlib import Path
from random import Random

import pytest

from benchmarks.papers.files import write_papers
from benchmarks.papers.score import score_paper
from exactfuzzy import read_audit
from exactfuzzy.documents.papers import read_source
from exactfuzzy.scan import draft, scan
from exactfuzzy.scan.relations import search

COSTS = [[14, 25, 38, 47], [52, 17, 29, 33], [41, 36, 19, 58], [27, 44, 31, 22]]
REDUCED = [[cost - min(row) for cost in row] for row in COSTS]
ASSIGN = "Four workers are assigned to four jobs at least cost, as an assignment problem.\n\n"
SHIP = "Goods are shipped at least cost in this transportation problem.\n\n"
TRIANGLES = [
    [(1, 2, 9), (12, 16, 17), (23, 24, 34)],
    [(30, 37, 39), (4, 5, 11), (15, 16, 27)],
    [(8, 17, 19), (21, 23, 35), (2, 9, 10)],
]


def table(rows, heads=None, labels=None):
    heads = heads or [f"D{j + 1}" for j in range(len(rows[0]))]
    labels = labels or [f"S{i + 1}" for i in range(len(rows))]
    lines = [["", *heads], ["---"] * (len(heads) + 1)]
    lines += [[label, *row] for label, row in zip(labels, rows, strict=True)]
    return "".join(f"| {' | '.join(map(str, line))} |\n" for line in lines) + "\nThen:\n\n"


def changed(rows, i, j, value):
    return [
        [value if (r, c) == (i, j) else x for c, x in enumerate(row)] for r, row in enumerate(rows)
    ]


def mapped(function, *tables):
    return [list(map(function, *rows)) for rows in zip(*tables, strict=True)]


def shipping(cells, supply, demand, columns=(), rows=()):
    """`columns` and `rows` are further margins, each a label and its figures."""
    columns, rows = [("Supply", supply), *columns], [("Demand", demand), *rows]
    body = [[*row, *(line[i] for _, line in columns)] for i, row in enumerate(cells)]
    body += [[*line, *[""] * len(columns)] for _, line in rows]
    heads = [f"D{j + 1}" for j in range(len(demand))] + [label for label, _ in columns]
    return table(
        body, heads, [f"S{i + 1}" for i in range(len(supply))] + [label for label, _ in rows]
    )


@pytest.fixture(scope="session")
def wrong(findings):
    return lambda text: [(f.printed, str(f.exact)) for f in findings(text) if f.verdict == "wrong"]


def test_a_slip_counts_once_whether_or_not_the_paper_goes_on_with_it(findings):
    printed = changed(REDUCED, 1, 3, 26)
    for used in (printed, REDUCED):
        least = list(map(min, zip(*used, strict=True)))
        turned = [[x - low for x, low in zip(row, least, strict=True)] for row in used]
        found = findings(ASSIGN + table(COSTS) + table(printed) + table(turned))
        assert [(f.printed, f.exact) for f in found if f.verdict == "wrong"] == [("26", 16)]
        assert len(found) == 32
        assert sum(f.verdict == "inherited" for f in found) == (used is printed)


def test_a_step_after_a_slip_is_still_checked(wrong):
    first = [[0, 11, 24, 33], [0, 17, 12, 16], [22, 0, 35, 39], [5, 22, 0, 0]]
    costs = [[x + 7 * i + 3 for x in row] for i, row in enumerate(first)]
    first = changed(first, 0, 2, 28)
    # The first two columns and the last row are covered, and the least of the rest is 12.
    second = [[0, 11, 16, 21], [0, 17, 0, 4], [22, 0, 23, 27], [17, 34, 0, 0]]
    text = ASSIGN + table(costs) + table(first) + table(changed(second, 2, 3, 29))
    assert wrong(text) == [("28", "24"), ("29", "27")]


def test_explained_tables_count_as_checked(scanned):
    result = scanned(ASSIGN + table(COSTS) + table(REDUCED))
    assert (result.coverage.seen, result.coverage.checked, result.coverage.data) == (32, 16, 16)
    assert "Not checked" not in result.note


def test_the_draft_gives_the_same_verdicts(tmp_path):
    printed = changed(REDUCED, 1, 3, 26)
    found = scan(read_source(ASSIGN + table(COSTS) + table(printed) + table(printed), "paper"))
    (path := tmp_path / "draft.toml").write_text(draft(found), encoding="utf-8")
    verdicts = [(f.id, f.verdict) for f in read_audit(path).run().claims]
    assert verdicts == [(f.id, f.verdict) for f in found.result.claims]
    assert {"wrong", "inherited", "exact"} == {verdict for _, verdict in verdicts}
    lines = {c["where"].partition(",")[0] for c in tomllib.loads(draft(found))["claim"]}
    assert len(lines) == 8


def test_an_unnamed_ranking_is_fitted_shown_and_used(scanned):
    ranks = mapped(lambda t: (t[0] + 3 * t[1] + t[2]) / 5, TRIANGLES)
    result = scanned(ASSIGN + table(TRIANGLES) + table(changed(ranks, 2, 1, 27.5)))
    assert [(f.printed, f.exact) for f in result.errors] == [("27.5", 25)]
    assert "(a1 + 3*a2 + a3) / 5" in result.errors[0].explanation
    assert result.problems[0].ranking == "(a1 + 3*a2 + a3) / 5"
    assert result.problems[0].optimum == Fraction(16 + 30 + 39, 5)


def test_a_lone_lopsided_number_does_not_tell_the_ranking(wrong):
    numbers = changed(mapped(lambda x: (x - 2, x, x + 2), COSTS), 1, 1, (10, 17, 39))
    assert not wrong(table(numbers) + table(changed(COSTS, 1, 1, 18.3)))


def test_penalties_that_are_carried_over_are_one_slip(findings):
    def with_penalties(rows, columns, old_rows, old_columns):
        def gap(line):
            return sorted(line)[1] - min(line)

        body = [
            [*(COSTS[i][j] for j in columns), gap([COSTS[i][j] for j in old_columns])] for i in rows
        ]
        body.append([*(gap([COSTS[i][j] for i in old_rows]) for j in columns), ""])
        heads = [*(f"D{j + 1}" for j in columns), "Penalty"]
        return table(body, heads, [*(f"S{i + 1}" for i in rows), "Penalty"])

    whole, left = range(4), range(1, 4)
    text = ASSIGN + table(COSTS) + with_penalties(whole, whole, whole, whole)
    assert {
        f.verdict for f in findings(text + with_penalties(left, [0, 2, 3], left, [0, 2, 3]))
    } == {"exact"}
    found = findings(text + with_penalties(left, [0, 2, 3], whole, whole))
    (error,) = (f for f in found if f.verdict != "exact")
    assert error.verdict == "wrong"
    assert "not worked anew" in error.explanation


def modi(u, v, net_of_first):
    plan = {(0, 0): 30, (0, 1): 10, (1, 1): 25, (1, 2): 25, (2, 2): 20, (2, 3): 40}
    true_u, true_v = [0, -8, -18], [14, 25, 37, 76]
    nets = {(i, j): COSTS[i][j] - true_u[i] - true_v[j] for i in range(3) for j in range(4)}
    nets[0, 2] = net_of_first
    cells = [
        [f"{COSTS[i][j]} {plan.get((i, j)) or f'({nets[i, j]})'}" for j in range(4)]
        for i in range(3)
    ]
    amounts = [40, 50, 60], [30, 35, 45, 40]
    margins = ([("ui", u)], [("vj", v)]) if u else ()
    return SHIP + shipping(COSTS[:3], *amounts), shipping(cells, *amounts, *margins)


def test_potentials_and_net_evaluations(wrong):
    assert not wrong("".join(modi([0, -8, -18], [14, 25, 37, 76], 1)))
    assert wrong("".join(modi([0, 8, -18], [14, 25, 37, 76], 4))) == [("4", "1"), ("8", "-8")]


def test_potentials_and_ranks_that_are_listed_in_prose(findings, wrong):
    listed = "So u1 = 0, u2 = -8, u3 = -18, v1 = 14, v2 = 25, v3 = 37 and v4 = 76.\n\n"
    assert sum("occupied" in f.statement for f in findings("".join(modi((), (), 1)) + listed)) == 12
    ranks = changed(mapped(lambda t: (t[0] + 2 * t[1] + t[2]) / 4, TRIANGLES), 0, 1, 13.25)
    items = (f"R(c{i + 1}{j + 1}) = {x}" for i, row in enumerate(ranks) for j, x in enumerate(row))
    assert wrong(table(TRIANGLES) + ", ".join(items)) == [("13.25", "61/4")]


def test_amounts_that_are_left_are_no_slips_whatever_their_label(findings):
    first = shipping(COSTS[:3], [40, 50, 60], [30, 35, 45, 40])
    later = shipping(COSTS[:3], [10, 50, 60], [0, 35, 45, 40])
    text = SHIP + (first + later).replace("Supply", "Stock").replace("Demand", "Orders")
    assert {finding.verdict for finding in findings(text)} == {"exact"}


def test_a_changed_problem_is_no_slip(wrong):
    other = table(changed(COSTS, 1, 2, 39))
    assert wrong(ASSIGN + table(COSTS) + other) == [("39", "29")]
    assert not wrong(ASSIGN + table(COSTS) + "In a second scenario one cost is higher.\n\n" + other)
    assert not wrong("Two experts rated four firms.\n\n" + table(COSTS) + other)


def test_a_digit_that_is_lost_among_exact_figures(wrong):
    numbers = mapped(lambda t: (t[0], t[1] + 0.5, t[2]), TRIANGLES)
    tenths = mapped(lambda t: tuple(x / 10 for x in t), numbers)
    text = table(numbers) + table(changed(tenths, 1, 1, (0.4, 0.5, 1.1)))
    assert [printed for printed, _ in wrong(text)] == ["(0.4, 0.5, 1.1)"]


def test_corners_out_of_order_among_triangles(wrong):
    first = mapped(lambda t: tuple(x / 50 for x in t), TRIANGLES)
    second = changed([row[::-1] for row in first[::-1]], 1, 1, (0.6, 0.3, 0.7))
    sums = mapped(
        lambda a, b: tuple(round(x + y, 2) for x, y in zip(a, b, strict=True)), first, second
    )
    tables = table(first) + table(second) + table(sums)
    assert [p for p, _ in wrong("These are triangular fuzzy numbers.\n\n" + tables)] == [
        "(0.6, 0.3, 0.7)"
    ]
    assert not wrong("These are grades of truth, indeterminacy and falsity.\n\n" + tables)


def test_a_slip_in_a_cell_is_told_by_its_two_totals(wrong):
    rows = [[*row, sum(row)] for row in mapped(lambda x: 37 * x + 5, COSTS)]
    rows.append(list(map(sum, zip(*rows, strict=True))))
    heads, labels = [*"ABCD", "Total"], [*"PQRS", "Total"]
    assert wrong(table(changed(rows, 2, 1, 1373), heads, labels)) == [("1373", "1337")]


def test_a_summary_that_repeats_a_column(findings):
    draw = Random(1)
    blocks = [[[round(draw.random(), 4) for _ in range(3)] for _ in range(3)] for _ in range(3)]
    text = "".join(table(block, ["A", "B", "Score"]) for block in blocks)
    text += table([[blocks[k][i][2] for k in (0, 1, 1)] for i in range(3)], ["H", "QM", "QS"])
    (error,) = (f for f in findings(text) if f.verdict == "wrong")
    assert error.exact == Fraction(str(blocks[2][0][2]))
    assert "repeat column QM" in error.explanation


def test_a_matrix_whose_name_is_a_formula_is_read_whole():
    rows = [
        "P1\t(1,2,3)\t(2,3,4)",
        "R_{4} = max{R_{2}, R_{3}}= P2\t(3,4,5)\t(4,5,6)",
        "P3\t(5,6,7)\t(6,7,8)",
    ]
    assert [len(grid.rows) for grid in read_source("\n".join(rows), "paper").grids] == [3]


def test_an_operand_that_is_miscopied(wrong):
    text = "From (1,2,3) and (4,5,20) we get d = (1,2,3) + (4,5,15) = (5,7,23)."
    assert wrong(text) == [("(4,5,15)", "(4, 5, 20)")]


def test_zeros_and_repeats_are_no_evidence(findings):
    for figure in (0, 7):
        same = [[figure] * 5] * 5
        assert not findings(table(same) + table(changed(same, 1, 1, 3)) + table(same))


def test_the_work_grows_in_step_with_the_tables(monkeypatch):
    draw, calls, weigh = Random(0), [], search.weigh
    monkeypatch.setattr(search, "weigh", lambda *given: calls.append(1) or weigh(*given))
    counts = []
    for count in (20, 40):
        tables = (table(mapped(lambda _: draw.randrange(30), COSTS)) for _ in range(count))
        calls.clear()
        assert not scan(read_source("".join(tables), "paper")).claims
        counts.append(len(calls))
    assert 0 < counts[1] < 2.6 * counts[0]


def test_odd_tables_give_a_result(scanned):
    draw = Random(2)
    cells = [
        "0",
        "1",
        "-3",
        "2.50",
        "1/3",
        "-",
        "",
        "7 (2)",
        "(1,2,3)",
        "(3,1,2)",
        "[0, 1]",
        "(1,2,3,4;.5)",
    ]
    labels = ["", "Total", "Penalty", "ui", "vj", "Supply", "Demand", "Weight", "Min", "A"]
    for _ in range(60):
        m, n, pool = draw.randint(1, 5), draw.randint(1, 5), draw.sample(cells, draw.randint(2, 8))
        rows, text = [draw.choices(pool, k=n) for _ in range(m)], draw.choice([SHIP, ASSIGN])
        for _ in range(3):
            rows = changed(rows, draw.randrange(m), draw.randrange(n), draw.choice(cells))
            text += table(rows, draw.choices(labels, k=n), draw.choices(labels, k=m))
        coverage = scanned(text).coverage
        assert coverage.checked <= coverage.seen


def test_the_manual_lists_each_relation():
    manual = (Path(__file__).parents[2] / "docs" / "relations.md").read_text(encoding="utf-8")
    for name, relation in search.RELATIONS.items():
        assert f"| `{name}` | {relation.finds} |" in manual


def scores(folder, name, seeds):
    paths = write_papers(folder, [(seed, "md") for seed in seeds], name)
    return [score_paper(path) for path in paths]


def test_generated_papers(tmp_path):
    found = scores(tmp_path, "steps", range(2000, 2030))
    assert sum(score.counts["only root"] for score in found) >= 14
    assert not any(score.counts["wrong in clean"] for score in found)


def test_random_figures_have_no_relation(tmp_path):
    misses = [miss for score in scores(tmp_path, "random", range(10)) for miss in score.misses]
    assert not [miss for miss in misses if "could not be read" not in miss]


def test_totals_of_figures_that_were_rounded_to_whole_numbers(findings):
    draw = Random(3)
    for _ in range(10):
        rows = [[draw.uniform(100, 9000) for _ in range(3)] for _ in range(7)]
        text = table([[*map(round, row), round(sum(row))] for row in rows], [*"ABC", "Total"])
        assert {finding.verdict for finding in findings(text)} <= {"exact", "undecided"}


def test_a_figure_that_is_one_digit_off_a_slip_is_not_blamed(wrong):
    costs = mapped(lambda x: round(x / 6, 4), COSTS)
    printed = changed(costs, 0, 0, 2.0363)
    for low in (-0.0001, 0, 0.0001):
        rows = [[round(x - min(row) + low * (x > min(row)), 4) for x in row] for row in printed]
        assert wrong(ASSIGN + table(costs) + table(printed) + table(rows)) == [
            ("2.0363", "23333/10000")
        ]


@pytest.mark.parametrize("seed", [4282, 4654, 4720, 10066])
def test_quarters_decimal_commas_and_amounts_out_of_place_are_no_slips(tmp_path, seed):
    (path,) = write_papers(tmp_path, [(seed, "txt")], "steps")
    assert not score_paper(path).counts["wrong in clean"]


@pytest.mark.parametrize(
    "lead",
    [
        "Table 2. Costs in 2021",
        "A bridge has opened.\n\nTable 2.",
        "Table 2. Reduced fares",
        "Table 2. Allocation costs in winter",
        "Se aplica un peaje.",
        "## Example 2\n\nTable 2. The balanced table",
    ],
)
def test_a_table_with_words_of_its_own_may_have_data_of_its_own(wrong, lead):
    amounts = [40, 50, 60], [30, 35, 45, 40]
    first, other = SHIP + shipping(COSTS[:3], *amounts), changed(COSTS[:3], 1, 2, 39)
    total = "The cost is 14*30 + 25*10 + 17*25 + 39*25 + 19*20 + 58*40 = 4770."
    for later in (shipping(other, *amounts), table(other)):
        assert not wrong(f"{first}{lead}\n\n{later}{total}")
        assert ("39", "29") in wrong(f"{first}Table 2. Vogel's method\n\n{later}{total}")


def test_exceptions_that_the_paper_announces(wrong):
    rows = [[*row, sum(row)] for row in mapped(lambda x: 37 * x + 5, COSTS + REDUCED)]
    text = table(changed(rows, 2, 4, rows[2][4] + 40), [*"ABCD", "Total"])
    assert len(wrong(text)) == 1
    assert not wrong("One plant pays a surcharge.\n\n" + text)
    for note in ("Some charges are not shown.", "S3 pays a fee of 40.", "S3's total has the rent."):
        assert not wrong(text + note)
    assert wrong(text + "S2 pays a fee of 40.")
    reduced = table(changed(REDUCED, 1, 3, 26))
    assert wrong(ASSIGN + table(COSTS) + "No row is exempt.\n\n" + reduced) == [("26", "16")]


@pytest.mark.parametrize(
    ("rule", "label", "right", "slipped"),
    [
        (lambda a, b: a - b, "Shortage", [51, 53, 0], [53, 51, 3]),
        (lambda a, b: a + b, "Mark", [56, 54, 100], [56, 34, 80]),
        (lambda a, b: (a + b) / 2, "Mean", [62, 0, 62], [62, 0, 32]),
    ],
)
def test_a_bound_or_a_missing_figure_is_no_slip(wrong, rule, label, right, slipped):
    draw = Random(4)
    pairs = [(draw.randint(41, 60), draw.randint(11, 39)) for _ in range(18)]
    rows = [[a, b, rule(a, b)] for a, b in pairs]
    assert not wrong(table([*rows, right], ["A", "B", label]))
    assert len(wrong(table([*rows, slipped], ["A", "B", label]))) == 1


def test_a_price_that_stays_is_no_slip(wrong):
    raised = mapped(lambda x: round(1.1 * x, 1), COSTS)
    assert not wrong(table(COSTS) + table(changed(raised, 1, 2, 29)))
    assert wrong(table(COSTS) + table(changed(raised, 1, 2, 34.9))) == [("34.9", "319/10")]


def test_a_plan_is_not_the_greater_of_two_others(tmp_path):
    (score,) = scores(tmp_path, "tuning", [530])
    assert not [miss for miss in score.misses if "false accusation" in miss]


@pytest.mark.parametrize(("twin", "verdict"), [("", "wrong"), ("(12,16,17)", "undecided")])
def test_a_copy_that_may_have_lost_a_character_is_not_called_wrong(findings, twin, verdict):
    """The equations find the doubt, and the relation's claim on the same figure must keep it."""
    rows = [[f"({a},{b},{c})" for a, b, c in row] for row in TRIANGLES]
    copy = changed(rows, 0, 1, "(12,16,7)" if twin else "(12,18,17)")
    text = "The costs are triangular fuzzy numbers. " + ASSIGN + table(rows) + table(copy)
    (finding,) = [one for one in findings(text) if one.printed == copy[0][1]]
    assert finding.statement.startswith("as in")
    assert str(finding.verdict) == verdict
    assert twin in finding.doubt
