"""Every layout of one problem gives that problem, and a plain matrix stays a plain matrix."""

import random
from itertools import permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exactfuzzy import ExactFuzzyError, InputError, TransportProblem
from exactfuzzy.documents.cells.units import without_unit
from exactfuzzy.files.tables import parse_table
from tests.tables.samples import written

COSTS, SUPPLY, DEMAND = [[4, 6, 9], [5, 3, 8]], [31, 45], [21, 25, 30]
PROBLEM = TransportProblem(COSTS, SUPPLY, DEMAND)


def read(text, **options):
    """A slash with spaces around it ends a line."""
    return parse_table(text.replace(" / ", "\n"), **options)


def figures(problem):
    return problem.costs, problem.supply, problem.demand, problem.is_assignment


@pytest.mark.parametrize("corner", ["", "0", "-", "total"])
@pytest.mark.parametrize("spare", [0, 11])
@pytest.mark.parametrize(
    ("supply", "demand"),
    [
        ("Oferta", "Demanda"),
        ("Offre", "Demande"),
        ("Angebot", "Bedarf"),
        ("Запасы", "Потребности"),
        ("Arz", "Talep"),
        ("Persediaan", "Permintaan"),
        ("产量", "销量"),
        ("Aanbod", "Vraag"),
        ("Output", "Demand"),
    ],
)
def test_labels_in_any_language(supply, demand, spare, corner, caplog):
    corner = str(76 + spare) if corner == "total" else corner
    text = f"Planta,Lima,Cusco,Piura,{supply} / Norte,4,6,9,{31 + spare} / Sur,5,3,8,45 / "
    problem = read(f"{text}{demand},21,25,30,{corner}")
    assert figures(problem) == figures(TransportProblem(COSTS, [31 + spare, 45], DEMAND))
    assert "the last column is read as the supply" in caplog.text
    assert "neither" not in caplog.text


@pytest.mark.parametrize("separator", [",", ";", "\t", " "])
@pytest.mark.parametrize(
    "text",
    [
        "4,6,9,31 / 5,3,8,45 / 21,25,30,76",
        "4,6,9,31 / 5,3,8,45 / 21,25,30,0",
        "0,21,25,30 / 31,4,6,9 / 45,5,3,8",
        "76,21,25,30 / 31,4,6,9 / 45,5,3,8",
        ",21,25,30 / 31,4,6,9 / 45,5,3,8",
        "21,25,30 / 31,4,6,9 / 45,5,3,8",
        "21,25,30 / 4,6,9,31 / 5,3,8,45",
        "31,4,6,9 / 45,5,3,8 / 0,21,25,30",
        "2,3 / 4,6,9,31 / 5,3,8,45 / 21,25,30",
        "2,3 / 4,6,9,31 / 5,3,8,45 / 21,25,30,76",
        "3,4 / 4,6,9,31 / 5,3,8,45 / 21,25,30,0",
        "3,2 / 31,45 / 21,25,30 / 4,6,9 / 5,3,8",
        "2 / 3 / 31,45 / 21,25,30 / 4,6,9,5,3,8",
        "2,3 / 31 / 45 / 21 / 25 / 30 / 4,6,9 / 5,3,8",
        "Example 1 / 31,45 /  / 21,25,30 /  / 4,6,9 / 5,3,8",
        "# sizes / 2,3 / # stocks / 31,45 / # orders / 21,25,30 / # costs / 4,6,9 / 5,3,8",
        "Supply: 31,45 / Demand: 21,25,30 / Costs: / 4,6,9 / 5,3,8",
        "supply = [31,45] / demand = [21,25,30] / costs = [[4,6,9], / [5,3,8]]",
        "4,6,9 / 5,3,8 / supply,31,45 / demand,21,25,30",
        "Sources: 2 / Supply / 31,45 / Demand / 21,25,30 / Cost matrix / 4,6,9 / 5,3,8",
        "Demanda,21,25,30 / Oferta,31,45 / 4,5 / 6,3 / 9,8",
        ",X,Y,Z / A,4,6,9 / B,5,3,8 /  / Supply / B,45 / A,31 /  / Demand / X,21 / Y,25 / Z,30",
        ",X,Y,Z / A,4,6,9 / B,5,3,8 / Supply,31,45 / Demand,21,25,30",
        ",A,B,Demand / X,4,5,21 / Y,6,3,25 / Z,9,8,30 / Supply,31,45",
        ",X,Y,Z,supply / A,4,6,9,31 t / B,5,3,8,45 t / demand,21 t,25 t,30 t",
        ",X,Y,Z,supply / A,$4,$6,$9,31 / B,$5,$3,$8,45 / demand,21,25,30",
        ",X,Y,Z,supply / A,4 €,6 €,9 €,31 / B,5 €,3 €,8 €,45 / demand,21,25,30",
        ",X,Y,Z,supply / A,Rs. 4,Rs. 6,Rs. 9,31kg / B,Rs. 5,Rs. 3,Rs. 8,45kg / demand,21,25,30",
        ",X,Y,Z,Supply,Penalty / A,4,6,9,31,2 / B,5,3,8,45,2 / Demand,21,25,30 / Penalty,1,3,1",
        "from,to,cost,supply,demand / A,X,4,31,21 / A,Y,6,31,25 / A,Z,9,31,30"
        " / B,X,5,45,21 / B,Y,3,45,25 / B,Z,8,45,30",
    ],
)
def test_layouts_in_any_format(text, separator):
    assert figures(read(text.replace(",", separator))) == figures(PROBLEM)


@pytest.mark.parametrize(
    "text",
    [
        ",X,Y,Z / Supply,21,25,30 / 31,4,6,9 / 45,5,3,8",
        ",,21,25,30 / ,,X,Y,Z / 31,A,4,6,9 / 45,B,5,3,8",
        ",,X,Y,Z / ,,21,25,30 / A,31,4,6,9 / B,45,5,3,8",
        ",Oferta,X,Y,Z / Demanda,,21,25,30 / A,31,4,6,9 / B,45,5,3,8",
        "a\\b,21,25,30 / 31,4,6,9 / 45,5,3,8",
        ",X,Y,Z / 31,4,6,9 / 45,5,3,8 / Demand,21,25,30",
        ",21,25,30, / A,4,6,9,31 / B,5,3,8,45",
        "2 3  # sources and destinations / 31 45 # supply / 21 25 30 / 4 6 9 // costs / 5 3 8",
        "2.0 3.0e0 / 31 45 / 21 25 30 / 4 6 9 / 5 3 8",
        "S: 31 45 / D: 21 25 30 / C: / 4 6 9 / 5 3 8",
        "Поставщики;Потребители;;;Запасы / ;1;2;3 / 1;4;6;9;31 / 2;5;3;8;45 / Потребности;21;25;30",
        ",X,Y,Z,supply / A,4,6,9,31 crates / B,5,3,8,45 crates / demand,21,25,30",
        ",X,Y,Z,Oferta,Notas / A,4,6,9,31,ok / B,5,3,8,45 / Demanda,21,25,30 / Suma,1,2,3",
    ],
)
def test_amounts_in_odd_places(text, caplog):
    assert figures(read(text)) == figures(PROBLEM)
    assert caplog.text


def test_totals_are_compared_before_shapes_and_commas_are_settled():
    text = ";X;Y;Oferta / A;2.5;6;1,200 / B;5;3;(1,2,3,4,5) / Demanda;1,000;203;1,203"
    assert read(text, shape="pentagon").demand == (1000, 203)


@pytest.mark.parametrize("size", ["", "2 3\n"])
@pytest.mark.parametrize("order", list(permutations(["supply", "demand", "costs"])))
def test_parts_in_any_order(order, size, caplog):
    parts = {"supply": [SUPPLY], "demand": [DEMAND], "costs": COSTS}
    text = size + "".join(written(parts[name], " ") for name in order)
    assert parse_table(text) == PROBLEM
    assert caplog.text.index(order[0]) < caplog.text.rindex(order[2])
    caplog.clear()
    assert parse_table(text, layout=",".join(["size"] * bool(size) + list(order))) == PROBLEM
    assert not caplog.text


FUZZY = TransportProblem([[(1, 2, 3), (4, 5, 6)], [(4, 5, 7), None]], [10, 15], [12, 13])
BODY = "S1,1,2,3,4,5,6,10 / S2,4,5,7,-,-,-,15 / demand,12,12,12,13,,"


@pytest.mark.parametrize(
    "text",
    [
        ",D1,,,D2,,,supply / ,l,m,u,l,m,u, / " + BODY,
        ",D1,D1,D1,D2,D2,D2, / ,Low,Most likely,High,Low,Most likely,High,supply / " + BODY,
        ",,D1,,,D2,,supply / From,a1,a2,a3,a1,a2,a3 / " + BODY,
        ",D1,,,D2,,,supply / " + BODY,
        ",l,m,u,l,m,u,supply / " + BODY,
        ",D1l,D1m,D1u,D2l,D2m,D2u,supply / " + BODY,
        ",l_D1,m_D1,u_D1,l_D2,m_D2,u_D2,supply / " + BODY,
        ",D1_1,D1_2,D1_3,D2_1,D2_2,D2_3,supply / " + BODY,
        "from,to,l,m,u,supply,demand / S1,D1,1,2,3,10,12 / S1,D2,4,5,6,,13 / S2,D1,4,5,7,15",
        "D1 D2 supply / l m u l m u / " + BODY.replace("13,,", "13,13,13").replace(",", " "),
        ",D1_l,D1_m,D1_u,D2_l,D2_m,D2_u,supply / " + BODY,
        ",D1,,,D2,,,supply / ,l,m,u,l,m,u,l,m,u / "
        + BODY.replace(",10", ",10,10,10").replace(",15", ",15,15,15"),
        ",,D1,D2,supply / S1,l,1,4,10 / ,m,2,5 / ,u,3,6 / S2,l,4,-,15 / ,m,5,- / ,u,7,-"
        " / demand,,12,13",
    ],
)
def test_a_column_for_each_corner(text, caplog):
    assert read(text) == FUZZY
    assert "corners of one number" in caplog.text


SHEETS = {
    "plan first, with its own margins": """\
,Shipments,X,Y,Z,Output
,A,21,0,10,31
,B,0,25,20,45
,Demand,21,25,30

,Unit costs,X,Y,Z,Output
,A,4,6,9,31
,B,5,3,8,45
,Demand,21,25,30
""",
    "limits beside the plan": """\
Unit cost,X,Y,Z
A,4,6,9
B,5,3,8

Shipments,X,Y,Z,,Total out,,Supply
A,0,0,0,,0,<=,31
B,0,0,0,,0,<=,45

Total in,0,0,0
,=,=,=,,,,Total cost
Demand,21,25,30,,,,0
""",
    "an empty plan": """\
Tarifa,X,Y,Z
A,4,6,9
B,5,3,8

Plan,X,Y,Z,Enviado,Oferta
A,,,,0,31
B,,,,0,45
Recibido,0,0,0
Demanda,21,25,30
""",
    "signs for names": """\
Kosten,X,Y,Z
A,4,6,9
B,5,3,8

Plan,X,Y,Z,Som
A,21,0,10,31,<=,31
B,0,25,20,45,<=,45
Som,21,25,30
,>=,>=,>=
Vraag,21,25,30
""",
    "side by side": """\
Costs,X,Y,Z,Supply,,Plan,X,Y,Z,Sent
A,4,6,9,31,,A,21,0,10,31
B,5,3,8,45,,B,0,25,20,45
Demand,21,25,30,,,Received,21,25,30
""",
}


@pytest.mark.parametrize("name", SHEETS)
def test_a_solver_sheet(name, caplog):
    problem = parse_table(SHEETS[name])
    assert figures(problem) == figures(PROBLEM)
    assert (problem.sources, problem.destinations) == (("A", "B"), ("X", "Y", "Z"))
    cells = caplog.text.partition("read from ")[2].partition(", and")[0]
    assert parse_table(SHEETS[name], range=cells) == problem


@pytest.mark.parametrize(
    "text",
    [
        "4,6,9 / 5,3,8",
        "2,3 / 4,6,9 / 5,3,8",
        "2 3 / 4 6 / 9 5 3 8",
        ",Arz,Y,Z / A,4,6,9 / B,5,3,8",
        ",X,Y,Arz / Istem,4,6,9 / B,5,3,8",
        ",1 kg,2 kg,5 kg / A,4,6,9 / B,5,3,8",
        "i,j,c / 1,1,4 / 1,2,6 / 1,3,9 / 2,1,5 / 2,2,3 / 2,3,8",
        "Cost,X,Y,Z / A,4,6,9 / B,5,3,8 /  / Plan,X,Y,Z / A,1,0,0 / B,0,1,0 /  / Total,7",
    ],
)
def test_an_assignment_problem_is_said_to_be_one(text, caplog):
    assert figures(read(text)) == figures(TransportProblem(COSTS))
    assert "read as an assignment problem of 2 × 3 costs" in caplog.text


@pytest.mark.parametrize(
    "text",
    [
        ",Arz,Y,Z,Supply / Istem,4,6,9,31 / B,5,3,8,45 / Demand,21,25,30",
        ",X,Arz,Z,Output / A,4,6,9,31 / Talep,5,3,8,45 / Demand,21,25,30",
        ",Arz,Y,Z,Output / A,4,6,9,31 / B,5,3,8,45 / Demand,21,25,30,76",
        ",X,Y,Min,Supply / A,4,6,9,31 / CP,5,3,8,45 / Demand,21,25,30",
    ],
)
def test_places_named_like_amounts(text):
    assert figures(read(text)) == figures(PROBLEM)


@pytest.mark.parametrize(
    "matrix",
    [
        [[0, 12, 97, 310], [12, 0, 88, 305], [97, 88, 0, 260], [310, 305, 260, 0]],
        [[i * j for j in range(1, 7)] for i in range(1, 7)],
        [[16, 3, 2, 13], [5, 10, 11, 8], [9, 6, 7, 12], [4, 15, 14, 1]],
        [[10, 20, 30], [40, 50, 60], [70, 80, 90]],
        [[3 * i + j for j in range(3)] for i in range(5)],
        [[1, 2, 3], [2, 3, 1], [3, 1, 2], [1, 3, 2], [2, 1, 3]],
        [[9, 26, 15, 0], [13, 27, 6, 0], [35, 20, 15, 0], [18, 30, 20, 0]],
        [[2, 2], [7, 1], [3, 9]],
    ],
    ids=["distances", "products", "magic", "tens", "counting", "ranks", "dummy", "twos"],
)
def test_matrices_with_a_pattern_stay_costs(matrix):
    assert parse_table(written(matrix)) == TransportProblem(matrix)


def test_random_matrices_stay_costs():
    rng = random.Random(5)
    for _ in range(300):
        m, n, top = rng.randint(2, 6), rng.randint(2, 6), rng.choice([9, 30, 99])
        matrix = [[rng.randint(0, top) for _ in range(n)] for _ in range(m)]
        try:
            problem = parse_table(written(matrix))
        except InputError:
            problem = parse_table(written(matrix), layout="assignment")
        assert problem == TransportProblem(matrix)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("2 3 / 4 6 9 31 / 5 3 8 45 / 21 25", "2 in line 1, 4 in lines 2 to 3, 2 in line 4"),
        ("Supply: 31 45 / Demand: 21 25 / 4 6 9 / 5 3 8", "2 rows of 3, but .* demand has 2"),
        ("19 30 50 10 / 70 30 40 60 / 40 8 70 20 / 5 8 7 14 / 7 9 18", "costs,demand,supply or"),
        ("Maximize / obj: 3 x / Bounds / 0 / End", "no table of numbers"),
        (",,21,55 / ,,X,Y / n/a,A,4,6 / 45,B,5,3 / 9,C,1,2", "line 3, supply of A: 'n/a'"),
        (",X,Y,Supply / A,4,6,31 / B,5,3,45 / Demand,21,55 / Fixed cost,70,90", "below the demand"),
        (",X,Y,Supply,Price / A,4,6,31,3 / B,5,3,45,2 / Demand,21,55", "to the right of"),
        (",X,Y,Oferta / A,4,6,31 / B,5,3,45 / Demanda,21,55,76 / Precio,1,2,0", "beyond 'Oferta'"),
        ("Costs / 4,6,,31 / 5,3,,45 /  / Plan / 21,10,,31 / 0,45,,45", "in A2:B3 and A6:B7"),
        (
            "Miles,X,Y,Supply / A,4,6,31 / B,5,3,45 / Demand,21,55 /  / Cost,X,Y / A,8,6 / B,0,9",
            "more than one table",
        ),
        ("Supply: 31 45 / 4 6 9 / 5 3 8", "line 1: there is a supply, but no demand"),
        (",X,Y,Oferta / A,4,6,31 / B,5,3,45", "'Oferta' seems to hold amounts"),
        (",X,Y,Suma / A,4,6,10 / B,5,3,8 / Suma,9,9,18", "totals are no costs"),
        (",31,40 / 21,4,6 / 25,5,3", "--layout amounts-first"),
        ("7 9 6 / 8 2 12 / 5 27 3 / 14 8 9 / 6 11 4", "line 1 and line 2 look like a supply"),
        (",X,,Y,,supply / ,cost,time,cost,time / A,4,1,6,2,9 / demand,4,4,5,5", "several figures"),
        (",X,Y,supply / A,4,6,3 t / B,5,3,500 kg / demand,1 t,2 t", "both 'kg' and 't'"),
        (",X,Y,supply / A,4,6,3 million / B,5,3,9 / demand,1,2", "'3 million' is not a number"),
        (",X,Y / A,Rp 5.000,Rp 800 / B,Rp 900,Rp 1.200", "'Rp 1.200' has two readings"),
        ("from,to,cost,time / A,X,4,1 / A,Y,6,1 / B,X,5,2 / B,Y,3,2", "one column of costs"),
        ("Supply: 31 45 / Demand: (3,2,1) 25 / 4 6 / 5 3", "line 2, demand of D1"),
        ('{"supply": [1, 2],\n"costs": [[1], [2]]}', "JSON"),
        (",X,Y / A,4,6 / B,5,3 /  / ,X,Y / A,7,8 / B,9,2", "B2:C3 and B6:C7; .* --range"),
    ],
)
def test_refusals_name_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("4,6,9,31 / 5,3,8,45 / 21,25,30,-", {"layout": "amounts-last"}),
        ("4,5,21 / 6,3,25 / 9,8,30 / 31,45", {"layout": "amounts-last, transposed"}),
        (",21,25,30 / 31,4,6,9 / 45,5,3,8", {"layout": "amounts-first"}),
        (",31,45 / 21,4,5 / 25,6,3 / 30,9,8", {"layout": "amounts-first,transposed"}),
        ("31,45 / 21,25,30 / 4,5 / 6,3 / 9,8", {"layout": "supply,demand,costs,transposed"}),
        ("2,3 / 4,6,9,31 / 5,3,8,45 / 21,25,30", {"layout": "size,costs+supply,demand"}),
        (
            "4,4,6,6,9,9,31 / 5,5,3,3,8,8,45 / 21,21,25,25,30,30",
            {"layout": "amounts-last,corners=2"},
        ),
        (
            "7 / 7,4,6,9,31,7 / 7,5,3,8,45 / 7,21,25,30",
            {"range": "b2:$E$4", "layout": "amounts-last"},
        ),
        ("4,6,9 / 5,3,8 / 21,25,30,31,45", {"range": "A1:C2,D3:E3,A3:C3"}),
        ("4,5,,21 / 6,3,,25 / 9,8,,30 /  / 31,45", {"range": "A1:B3;A5:B5;D1:D3"}),
    ],
)
def test_what_is_stated_is_followed(text, options, caplog):
    assert read(text, **options) == PROBLEM
    assert "read as the supply" not in caplog.text


def test_a_stated_assignment_problem_gets_no_note(caplog):
    matrix = [[4, 6, 31], [5, 3, 45], [21, 55, 76]]
    assert parse_table(written(matrix), layout="assignment") == TransportProblem(matrix)
    assert not caplog.text


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"layout": "amount-first"}, "did you mean 'amounts-first'"),
        ({"layout": "supply,costs"}, "once each"),
        ({"layout": "assignment,amounts-last"}, "two layouts"),
        ({"layout": "transposed"}, "which layout"),
        ({"layout": "size,costs"}, "does not fit the stated layout"),
        ({"layout": 3}, "is a text"),
        ({"range": "B3-F6"}, "cannot be read"),
        ({"range": "H8:K9"}, "H8:K9 is empty"),
        ({"range": "A1:B2,C1:C2,A2:C2"}, "2 rows of 2"),
        ({"range": "A1:ZZZ9999999,C1:C2,A2:C2"}, "over the limit"),
    ],
)
def test_bad_statements(options, message):
    with pytest.raises(InputError, match=message):
        read("4,6,9 / 5,3,8", **options)


@pytest.mark.parametrize("cell", ["S1", "2nd", "3 Delhi", "5k", "20%", "$ -", "$(1,2,3)$", "2 mil"])
def test_what_has_no_unit_is_left_alone(cell):
    assert without_unit(cell) == cell


CELLS = ["", "", "0", "1", "2", "2", "3", "40", "-", "A", "l", "u", "supply", "demand", "Total"]
CELLS += ["Oferta", "<=", "5 t", "#N/A", "(1,2,3)", "Supply: 1", "cost"]
LAYOUTS = [None, None, None, "assignment,transposed", "amounts-first", "size,costs", "corners=2"]


@settings(max_examples=300)
@given(
    st.lists(st.lists(st.sampled_from(CELLS), max_size=6), max_size=7),
    st.sampled_from(LAYOUTS),
    st.sampled_from([None, None, None, "B2:E5", "A1:B2,C1:C2,A3:B3"]),
)
def test_any_grid_gives_a_problem_or_our_error(rows, layout, cells):
    try:
        problem = parse_table(written(rows, ";"), layout=layout, range=cells)
    except ExactFuzzyError:
        return
    assert min(problem.size) >= 1
