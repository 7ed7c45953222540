"""Plans, totals and optima: slips are caught, and right figures are never called wrong.

The table is a textbook's. Its northwest plan costs 1015, its least-cost plan 814, Vogel's 779, and
the optimum 743. The assignment's optimum is 13, and the program's is 36 at (2, 6).
"""

import pytest


def table(*rows):
    head, *body = (f"| {row.replace(',', ' | ')} |" for row in rows)
    return "\n\n" + "\n".join([head, "|---" * (rows[0].count(",") + 1) + "|", *body]) + "\n\n"


def grid(*rows):
    return table(",D1,D2,D3,D4", *(f"S{n},{row}" for n, row in enumerate(rows, 1)))


COSTS = "Table 1. Unit costs" + table(
    ",D1,D2,D3,D4,Supply",
    "S1,19,30,50,10,7",
    "S2,70,30,40,60,9",
    "S3,40,8,70,20,18",
    "Demand,5,8,7,14,",
)
JOBS = "Table 1. Costs of assigning workers to jobs" + table(
    ",I,II,III,IV", "A,9,2,7,8", "B,6,4,3,7", "C,5,8,1,8", "D,7,6,9,4"
)
FUZZY = (
    "Table 1. Fuzzy costs\n\n| | D1 | D2 | D3 | Supply |\n|-|-|-|-|-|\n"
    "| S1 | (1,2,3) | (4,5,6) | (6,7,8) | 10 |\n| S2 | (3,4,5) | (2,3,4) | (7,9,11) | 15 |\n"
    "| Demand | 8 | 9 | 8 | |\n\nThe optimal plan is x11 = 8, x13 = 2, x22 = 9, x23 = 6. "
)
PROGRAM = "Maximize Z = 3x1 + 5x2\nsubject to\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18\nx1, x2 >= 0\n\n"
BEST = "x11 = 5, x14 = 2, x22 = 2, x23 = 7, x32 = 6, x34 = 12"
BEST_TERMS = "19×5 + 10×2 + 30×2 + 40×7 + 8×6 + 20×12"
VOGEL = "x11 = 5, x14 = 2, x23 = 7, x24 = 2, x32 = 8, x34 = 10"
VOGEL_GRID = grid("5,-,-,2", "-,-,7,2", "-,8,-,10")
BEST_GRID = grid("5,-,-,2", "-,2,7,-", "-,6,-,12")
SOLVED = f"{COSTS}The optimal plan is {BEST}. "
SHOWN = f"{COSTS}Table 2{VOGEL_GRID}"
RANKED = "We use Yager's ranking, so R(1,2,7) = 3 and R(2,3,10) = 4.5.\n\n"
FUZZY_PROGRAM = RANKED + PROGRAM.replace("3x1 + 5x2", "(2,3,4)x1 + (4,5,6)x2")
SECOND = "A → II, B → III, C → I, D → IV. Total cost = 2 + 3 + 5 + 4 = 14."
CLOSED = JOBS.replace("| 7 | 8 |", "| 7 | M |")
DOUBLED = table(",I,II,III,IV", "A,9,[2],7,8", "B,6,[4],3,7", "C,5,8,[1],8", "D,7,6,9,[4]")
MATRIX = r"\begin{pmatrix}5&0&0&2\\0&0&7&2\\0&8&0&10\end{pmatrix}"
ROUTES = [(1, 1, 5), (1, 4, 2), (2, 3, 7), (2, 4, 2), (3, 2, 8), (3, 4, 10)]


def short(value):
    return " ".join(str(value).split())[-45:]


def wrong(found):
    return [finding.printed for finding in found if finding.verdict == "wrong"]


@pytest.mark.parametrize(
    "plan",
    [
        VOGEL,
        VOGEL_GRID,
        grid("19 (5),30,50,10 (2)", "70,30,40 (7),60 (2)", "40,8 (8),70,20 (10)"),
        "x11 = 5, x14 = x24 = 2, x23 = 7, x32 = 8, x34 = 10",
        ", ".join(f"({i},{j}) = {x}" for i, j, x in ROUTES),
        ", ".join(f"{x} units from S{i} to D{j}" for i, j, x in ROUTES),
        "".join(f"\n- S{i} → D{j}: {x}" for i, j, x in ROUTES),
        table("From,To,Amount", *(f"S{i},D{j},{x}" for i, j, x in ROUTES)),
        r"$X = \begin{pmatrix}5&0&0&2\\0&0&7&2\\0&8&0&10\end{pmatrix}$",
        "Z = 19×5 + 10×2 + 40×7 + 60×2 + 8×8 + 20×10 = 779",
    ],
    ids=short,
)
def test_each_form_of_plan_is_judged(scanned, plan):
    result = scanned(f"{COSTS}The optimal solution is: {plan}")
    assert wrong(result.claims) == ["optimal"]
    assert result.opening[0].endswith("calls optimal costs 779: it is not optimal.")


@pytest.mark.parametrize(
    "words",
    [
        "Since all dij ≥ 0, the solution is optimal.",
        "The solution is optimal because no reduced cost is negative.",
        "Hence the minimum transportation cost is Rs. 779.",
        "This plan is optimal.\n\nConclusion\n\nA first plan need not be optimal.",
        "Como no hay costos negativos, la solución es óptima.",
        "Portanto, a solução é ótima.",
        "O custo mínimo é de R$ 779,00.",
        "Jadi biaya transportasi minimum adalah Rp 779.",
        "Опорный план является оптимальным.",
        "Jadi, total biaya pengiriman beras yang optimal adalah Rp 779.",
        "Все оценки неотрицательны, план оптимален.",
    ],
    ids=short,
)
def test_the_ways_to_call_a_plan_optimal(findings, words):
    assert wrong(findings(SHOWN + words)) == ["optimal"]


@pytest.mark.parametrize(
    ("text", "slips"),
    [
        (f"{COSTS}The total cost is {BEST_TERMS} = 734.", ["734"]),
        (f"{COSTS}The total cost is {BEST_TERMS.replace('40×', '45×')} = 778.", ["45"]),
        (f"{COSTS}Z = {BEST_TERMS} = 95 + 20 + 60 + 280 + 48 + 220 = 723", ["220"]),
        (f"{SOLVED}The total cost is 753.", ["753"]),
        (SOLVED.replace("x34 = 12", "x34 = 11"), ["feasible"]),
        (f"{COSTS}The northwest corner rule gives {VOGEL}.", ["northwest"]),
        (f"{COSTS}The proposed method gives the optimal cost 779.", ["779"]),
        (COSTS + "Table 2" + table("Method,Cost", "NWCM,1015", "LCM,841", "VAM,779"), ["841"]),
        (f"{JOBS}The optimal assignment is A → II, B → III, C → I, D → IV.", ["optimal"]),
        (f"{JOBS}The optimal assignment is A → II, B → III, C → III, D → IV.", ["feasible"]),
        (f"{FUZZY}The total fuzzy cost is (80,111,124).", ["(80,111,124)"]),
        (f"{PROGRAM}The optimal solution is x1 = 4, x2 = 3, Z = 27.", ["optimal", "27"]),
        (f"{PROGRAM}Hence the maximum profit is 30.", ["30"]),
        (f"{PROGRAM}The optimum is at x1 = 2, x2 = 6. Maximum profit = 3×2 + 8×6 = 54", ["8"]),
        (f"{RANKED}{FUZZY}Z = 2×8 + 7×2 + 4×9 + 9×6 = 120", ["4"]),
        (f"{FUZZY_PROGRAM}Ranked, Z = 3x1 + 5x2.\n\nThe optimum is x1 = 4, x2 = 3.", ["optimal"]),
        (f"{JOBS}The Hungarian method gives the optimum. The assignment is {SECOND}", ["optimal"]),
        (f"{JOBS}Table 2. The optimal solution{DOUBLED}", ["feasible"]),
        (f"{CLOSED}M marks a pair that is not allowed. The optimum is {SECOND}", ["optimal"]),
        (f"{SHOWN}We conclude that this plan is optimal.", ["optimal"]),
        (f"{COSTS}We get ${MATRIX}$. This plan is optimal.", ["optimal"]),
        (f"{COSTS}After $k = 3$ passes, the optimal plan is $X = {MATRIX}$.", ["optimal"]),
        (f"{COSTS}Freight bill = {BEST_TERMS.replace('40×', '45×')} = 778.", ["45"]),
        ("The rest is 1736 - 907 = 839.", ["839"]),
    ],
    ids=short,
)
def test_each_kind_of_slip_is_found_at_its_root(findings, text, slips):
    assert wrong(findings(text)) == slips


@pytest.mark.parametrize(
    "text",
    [
        # The optimum is named, and not claimed.
        f"{SHOWN}The total cost is 779, far from the optimum.",
        f"{SHOWN}The cost is 779, while the optimal cost is 743.",
        f"{SHOWN}A solution is optimal when all dij ≥ 0.",
        f"{SHOWN}We do not know, however, that it is optimal.",
        f"{SHOWN}Найдем оптимальный план методом потенциалов.",
        f"{COSTS}Tabela 2. Solução ainda não ótima{VOGEL_GRID}",
        f"{COSTS}Tabla 2. Búsqueda de la solución óptima{VOGEL_GRID}",
        f"{COSTS}## Optimal solution using MODI{VOGEL_GRID}We go on along the loop.",
        f"{COSTS}Vogel gives {VOGEL}, so the minimum total cost is 779.",
        f"{COSTS}Smith claimed that the optimal solution is {VOGEL}.",
        f"{PROGRAM}The candidates for the optimum are x1 = 4, x2 = 3, Z = 27, and one more.",
        f"{COSTS}Vogel's solution is {VOGEL} and the optimal solution is {BEST}.",
        f"{COSTS}The optimal solution is computed from the following table:{VOGEL_GRID}",
        f"{SHOWN}The dispatcher swears that this plan is optimal.",
        f"{COSTS}Por Vogel, {VOGEL}, um ótimo ponto de partida.",
        f"{COSTS}O resultado foi ótimo para a empresa: {VOGEL}.",
        f"{COSTS}True or false: the optimal cost is 779.",
        f"{COSTS}The optimal plan is ${MATRIX}$ only if S2 cannot reach D2.",
        f"{JOBS}Минимумы строк: A → II, B → III, C → III, D → IV. Сумма 2 + 3 + 1 + 4 = 10.",
        f"{FUZZY_PROGRAM}By our own method, the optimum is x1 = 4, x2 = 3.",
        f"{COSTS}We are told that the plan {VOGEL} is optimal.",
        f"{COSTS}MODI gives the optimum. A feasible solution is {VOGEL}. The total cost is 779.",
        f"{JOBS}Table 2. Optimal choice of each worker{DOUBLED}",
        # Another problem.
        f"{PROGRAM}The optimum is at x1 = 2, x2 = 6. Labour cost = 3×2 + 2×6 = 18.",
        f"{SOLVED}With a toll we pay {BEST_TERMS.replace('20×', '22×')} = 767.",
        f"{COSTS}Z = {BEST_TERMS} = 743. One spoils: {BEST_TERMS.replace('×12', '×11')} = 723.",
        f"{COSTS}The road from S2 to D2 cannot be used. The optimal plan is {VOGEL}.",
        f"{SOLVED}\n\nWhen c34 grows, the cost is {BEST_TERMS.replace('20×', '21×')} = 755.",
        f"{SOLVED}\n\n## Example 2\n\nThe optimal plan is {BEST.replace('= 5', '= 6')}.",
        f"{SOLVED}\n\nTable 3. The optimal plan for February{VOGEL_GRID}",
        # Another figure, or another method.
        f"{SOLVED}With storage at 5 a unit, the total cost is 843.",
        f"{SOLVED}The total cost in euros is 690.",
        f"{SOLVED}The total cost by the least cost method is 814.",
        f"{SOLVED}Total cost = {BEST_TERMS} + 50 = 793, with the fee.",
        f"{COSTS}Unlike the least cost method, this rule gives {VOGEL}.",
        COSTS + "Table 2" + table("Method,Cost", "NWCM,1015", "VAM,779", "TOCM-VAM,761"),
        COSTS + "Table 2" + table("Problem,VAM,Optimal", "P1,779,743", "P2,779,760"),
        f"{JOBS}Row minima give A → II, B → III, C → III, D → IV, which is not allowed.",
        f"{FUZZY}The total fuzzy cost is (80,111,142).",
    ],
    ids=short,
)
def test_right_results_are_not_accused(scanned, text):
    result = scanned(text)
    assert len(result.problems) == 1
    assert wrong(result.claims) == []
    assert not any(words in result.opening[0] for words in ("not optimal", "printed as", "wrong"))


@pytest.mark.parametrize(
    "text",
    [
        "The loop gives +5 -3 +2 -4 = 0, and u1 + v2 = 5.",
        "We get 5 + 3 = 8 + 2 = 10 × 2 = 20.",
        "Total = 10 + 20\n\n+ 300 + 400 = 730",
        "The penalty: 8 - 20 = 12. The path 10-20-30 = 45 days.",
        "Subject to: 2 x 1 + 3 x 2 = 9",
        "It ends at: 7.30 + 1.45 = 9.15. By Pythagoras, 52 + 122 = 132.",
        "Here min(0.87,0.19,0.84,0.56) = 0.19 and 2 1/2 + 1 1/4 = 3 3/4.",
        "The error: 779 - 743 / 743 × 100 = 4.85",
    ],
    ids=short,
)
def test_untidy_arithmetic_is_not_accused(findings, text):
    assert wrong(findings(text)) == []


CORNER = "Cost = 19×5 + 30×2 + 30×6 + 40×3 + 70×4 + 20×14 = 1015"
OTHER = "Cost = 19×5 + 30×2 + 30×6 + 60×3 + 70×7 + 20×11 = 1225"


@pytest.mark.parametrize(
    ("text", "slips"),
    [
        (f"By Vogel's method: {OTHER}.", ["vogel"]),
        (f"We use the northwest corner rule.\n\nBy Vogel's method: {CORNER}.", []),
        (f"By Vogel's method: {OTHER}.\n\nThen {VOGEL}.", []),
        (f"We begin with a plan.\n\n{OTHER}\nNext the cells are filled by Vogel's method.", []),
    ],
    ids=short,
)
def test_a_method_is_blamed_only_for_its_own_plan(findings, text, slips):
    assert wrong(findings(COSTS + text)) == slips


@pytest.mark.parametrize(
    ("words", "slips"),
    [
        ("We then solve it to optimality.", ["optimal"]),
        ("We then run LINGO.", ["optimal"]),
        ("We do not solve it to optimality.", []),
        ("LINGO is slow. We use a greedy rule.", []),
        ("We then move some units.", []),
    ],
)
def test_the_lowest_cost_after_a_first_plan(findings, words, slips):
    first = f"{COSTS}By the northwest corner rule: {CORNER}.\n\n{words}\n\n"
    assert wrong(findings(f"{first}{VOGEL}.\n\nThe lowest possible cost is 779.")) == slips


@pytest.mark.parametrize(
    ("text", "slips"),
    [
        (f"{CLOSED}Pairs with M cannot be used.\n\nThe optimum is {SECOND}", ["optimal"]),
        (f"{CLOSED}The pair B, I cannot be used.\n\nThe optimum is {SECOND}", []),
        (f"{SHOWN}The cost of this plan is 797.", ["797"]),
        (f"{SHOWN}The cost of fuel is 797.", []),
        (f"{PROGRAM}The highest profit is 38.\n\nThe price of a chair is 2.", ["38"]),
        (COSTS + "Results" + table(",N-W corner,Solver", "Cost,1015,734"), ["734"]),
    ],
    ids=short,
)
def test_slips_in_plain_words(findings, text, slips):
    assert wrong(findings(text)) == slips


def test_a_sum_worked_from_fractions_is_rounded(findings):
    (right,) = findings("So (1,1,1) + (1.8571,2.333,3) = (2.8571,3.3333,4).")
    (slip,) = findings("So (1,1,1) + (1.8571,2.333,3) = (2.8571,3.3533,4).")
    assert (right.verdict, slip.verdict) == ("rounded", "wrong")


def test_a_crisp_table_does_not_fall_under_the_ranking_of_its_paper(findings):
    ranks = "R(1,2,7) = 3 and R(2,3,10) = 4 and R(0,1,10) = 5.\n\n"  # Each is the area.
    assert wrong(findings(f"{ranks}{COSTS}The optimal plan is {VOGEL}.")) == ["optimal"]


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        (COSTS, "743. No result of the paper was read for it."),
        (COSTS.replace("14 |  |", "14 | 34 |"), "743. No result of the paper was read for it."),
        (SOLVED, "743. The paper's plan attains it."),
        (f"{SOLVED}The total cost is 753.", "attains it, but its total is printed as 753."),
        (
            f"{COSTS}Table 2{BEST_GRID}Table 3. The optimal plan{VOGEL_GRID}",
            "743. One plan attains it, but another is wrongly called optimal.",
        ),
        (SHOWN, "743. The best plan that was read costs 779."),
        (f"{COSTS}The optimal cost is 743.", "743. The paper gives 743, which is right."),
        (f"{COSTS}The optimal cost is 734.", "743. The paper gives 734, which is wrong."),
        (SOLVED.replace("= 12", "= 11"), "743. A plan that the paper prints is not feasible."),
        (f"{PROGRAM}The optimum is Z = 36.", "36. The paper's result, 36, is right."),
    ],
    ids=short,
)
def test_the_opening_sets_the_result_beside_the_optimum(scanned, text, verdict):
    assert scanned(text).opening[0].endswith(verdict)


@pytest.mark.parametrize(
    "text",
    [
        f"{SHOWN}It is optimal. Z = 19×5 + 10×2 + 45×7 + 60×2 + 8×8 + 20×10 = 814",
        f"{SHOWN}The total cost is 779, far from the optimum.",
        f"{FUZZY}The total fuzzy cost is (80,111,124).",
        f"{PROGRAM}The optimal solution is x1 = 4, x2 = 3, Z = 27.",
    ],
    ids=short,
)
def test_the_written_audit_gives_the_same_verdicts(cli, tmp_path, text):
    paper, audit = tmp_path / "paper.md", tmp_path / "paper.toml"
    paper.write_text(text, encoding="utf-8")
    runs = cli("scan", paper, "--out", audit, "--json"), cli("audit", audit, "--json")
    first, second = ({c["id"]: c["verdict"] for c in r.json["audits"][0]["claims"]} for r in runs)
    assert first == second
    assert {"wrong", "undecided"} & set(first.values())


@pytest.mark.parametrize(
    ("rest", "blamed"),
    [
        (r"\mathbin{+} 2", False),
        (r"\allowbreak + 2", False),
        (r"\kern2pt + 2", False),
        (r"\dotplus 2", False),
        ("⨄ 2", False),
        (r"\text{ units}", True),
        (r"\Rightarrow 2x = 4", True),
    ],
)
def test_a_result_is_not_blamed_if_it_goes_on_past_a_sign_that_is_not_read(findings, rest, blamed):
    found = findings(f"It follows that $100 + 20 = 118 {rest}$.", latex=True)
    assert any(str(finding.verdict) == "wrong" for finding in found) == blamed
