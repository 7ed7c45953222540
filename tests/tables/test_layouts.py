import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exactfuzzy import ExactFuzzyError, InputError, LimitError, TransportProblem, fuzzy, limits
from exactfuzzy.files.csv_tables import labelled_csv
from exactfuzzy.files.tables import parse_table
from tests.tables.samples import ROWS, expected, written

CLEAN = written(ROWS)


def read(text, **options):
    """A slash with spaces around it ends a line."""
    return parse_table(text.replace(" / ", "\n"), **options)


@pytest.mark.parametrize(
    "text",
    [
        "Unit costs, 2024\n\n" + CLEAN,
        "Year,2024\nAuthor,A. N.\n" + CLEAN,
        "# exported 2024-01-02, 3 rows\n,,,,\n" + CLEAN + ",,,,\n,,,,\n",
        ",Destinations,,,\n" + CLEAN,
        CLEAN.replace("\nS1", "\n,($/t),($/t),($/t),(t)\nS1"),
        CLEAN.replace("\nS2", "\n\n# checked\nS2"),
        CLEAN + "Source: Smith, 2014\n\nAll 6 costs are in dollars\n",
        CLEAN + "Total,1,2,3,25\n",
        CLEAN.replace("\n", ",\n"),
        "From\\To" + CLEAN,
        CLEAN[1:],
        written([["", *row] for row in ROWS]),
        written([[*row[:4], "", row[4]] for row in ROWS]),
        written([[row[0], row[4], *row[1:4]] for row in ROWS]),
        written([ROWS[0], ROWS[3], *ROWS[1:3]]),
        written([[str(n or ""), *row] for n, row in enumerate(ROWS)]),
        written([*ROWS[:3], [*ROWS[3][:4], "25"]]),
        written([*ROWS[:3], [*ROWS[3][:4], "(24,25,26)"]]),
        written([*ROWS[:3], [*ROWS[3][:4], "25/25"]]),
        written([*ROWS[:3], ROWS[3][:4]]),
        *(CLEAN.replace(",-,", f",{sign},") for sign in ["M", "x", "inf", "∞", "—"]),
        *(CLEAN.replace("supply", word) for word in ["CAPACITY", "Fuzzy availability", "a_i"]),
        *(
            CLEAN.replace("demand", word)
            for word in ["Requirements", "Demand (b_j)", "ｄｅｍａｎｄ"]
        ),
    ],
)
def test_the_same_as_the_clean_table(text, caplog):
    assert parse_table(text) == expected()
    assert not caplog.text


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (written(row[1:] for row in ROWS[1:]), "last column is read as the supply"),
        (written(row[1:] for row in ROWS), "last column is read as the supply"),
        (written(ROWS[1:]), "last column is read as the supply"),
        (CLEAN.replace("supply", "Podaz").replace("demand", "Popyt"), "read as the supply"),
        (CLEAN.replace("supply", "Total").replace("demand", "Total"), "read as the supply"),
        (CLEAN.replace("supply", "").replace("demand", ""), "read as the supply"),
        (written(zip(*ROWS, strict=True)), "transposed"),
        (written([*ROWS[:3], [*ROWS[3][:4], "26"]]), "'26' is neither the total supply"),
        (CLEAN.replace("supply", "supply,Owner").replace(",10", ",10,ok"), "are left out"),
    ],
)
def test_what_is_assumed_is_said(text, note, caplog):
    assert parse_table(text) == expected()
    assert note in caplog.text


@pytest.mark.parametrize(
    ("text", "sources", "destinations"),
    [
        (",1,2,supply / 1,4,5,10 / 2,6,7,15 / demand,20,5", ["1", "2"], ["1", "2"]),
        (",10,20,supply / 7,4,5,10 / 9,6,7,15 / demand,20,5", ["7", "9"], ["10", "20"]),
        (",M,x,supply / M,4,5,10 / x,6,7,15 / demand,20,5", ["M", "x"], ["M", "x"]),
        (",A,B,supply / #1,4,5,10 / #2,6,7,15 / demand,20,5", ["#1", "#2"], ["A", "B"]),
        (",A,B,supply / Rome,4,5,10 / 7,6,7,15 / demand,20,5", ["Rome", "7"], ["A", "B"]),
        (",A,B,supply / Oslo (N,4,5,10 / a),6,7,15 / demand,20,5", ["Oslo (N", "a)"], ["A", "B"]),
        (
            ",Demand 1,Demand 2,Supply / Supply 1,4,5,10 / Supply 2,6,7,15 / Demand,20,5",
            ["Supply 1", "Supply 2"],
            ["Demand 1", "Demand 2"],
        ),
        (
            ",Supply depot,Stockport,Supply / Needham,4,5,10 / Hull,6,7,15 / Demand,20,5",
            ["Needham", "Hull"],
            ["Supply depot", "Stockport"],
        ),
    ],
)
def test_labels_that_look_like_something_else(text, sources, destinations):
    labels = {"sources": sources, "destinations": destinations}
    assert read(text) == TransportProblem([[4, 5], [6, 7]], [10, 15], [20, 5], **labels)


@pytest.mark.parametrize(
    ("text", "sources", "destinations"),
    [
        ("1,2 / 2,M", None, None),
        ("1 2 / 2 M", None, None),
        ("D1,D2 / 1,2 / 2,M", None, None),
        ("A,1,2 / B,2,M", ["A", "B"], None),
        (",1,2 / 1,1,2 / 2,2,M", ["1", "2"], ["1", "2"]),
        ("Worker,1,2 / Ann,1,2 / Bo,2,M", ["Ann", "Bo"], ["1", "2"]),
        (",cut,sew / ,-,- / Ann,1,2 / Bo,2,M", ["Ann", "Bo"], ["cut", "sew"]),
        (",cut,sew,Remarks / Ann,1,2,ill / Bo,2,M", ["Ann", "Bo"], ["cut", "sew"]),
        ("1 2 / Ann 1 2 / Bo 2 M", ["Ann", "Bo"], ["1", "2"]),
        (",cut,sew / Ann,1,2 / Bo,2,M /  / Times in hours", ["Ann", "Bo"], ["cut", "sew"]),
    ],
)
def test_assignment_tables(text, sources, destinations):
    labels = {"sources": sources, "destinations": destinations}
    assert read(text) == TransportProblem([[1, 2], [2, None]], **labels)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "it is empty"),
        (",D1,D2,supply", "no table of numbers"),
        (CLEAN.replace(",-,", ",,"), "line 2, cost from S1 to D2: the cell is empty"),
        (CLEAN.replace(",10", ",M"), "line 2, supply of S1: 'M' is not a number"),
        (CLEAN.replace(",10", ",2,10"), "line 2: there are 6 cells, where the table has 5"),
        (CLEAN.replace(",-,", ","), "line 2, supply of S1: the cell is empty"),
        (CLEAN.replace(",12,", ","), "line 4, demand of D3: the cell is empty"),
        (CLEAN.replace("(1,2,3)", "(1,2,3"), "line 2, cost from S1 to D1"),
        (CLEAN.replace("S2", '"S2'), "line 3: a quote is opened and never closed"),
        (CLEAN.replace("2.5", "02-Jan"), "is a date"),
        (CLEAN.replace("2.5", "(5)"), "accountant"),
        (CLEAN.replace("2.5", "1 2 3"), "needs its brackets"),
        (CLEAN.replace("2.5", "2²"), "'2²' is not a number"),
        (CLEAN + CLEAN, "more than one table in A1:E4 and A5:E8"),
        (written(ROWS[:3]), "a column 'supply', but no demand"),
        (written(row[:4] for row in ROWS), "a row 'demand', but no supply"),
        (",D1,D2 / S1,1,2 / S2,3,", "cost from S2 to D2: the cell is empty"),
        (",D1,D2,Podaz / S1,1,2,9 / S2,3,4,9 / Popyt,5,6,17", "unlike the other labels"),
        ("D1 D2 / Mill 1 4 5 / Farm 2 6 7", "has no label"),
        ("Src,D1,D2,supply / S1,1,2,1,000 / S2,3,4,1,000 / demand,1,500,500", "to the right of"),
        ("D1,D2, / 1,2,S1 / 3,4,S2", "labels of the rows must come first"),
        (",Rome,Oslo / Ann,1,2 / Bo,3,", "the last cell is empty"),
        (",2 / 3,4", "the first cell is empty"),
        ("1,,3 / 4,,6", "2 cells cannot be read"),
        ("5,6 / abc,7", "'abc' is not a number"),
        (",D1,D2 / S1,1,2 / S2,n/a,n/a", "line 3: the costs of 'S2'"),
        (",D1,D2 / S1,1,2 / S2,,", "line 3: the costs of 'S2'"),
        (",D1,D2 / Ann,1,2 / Bo,n/a,?", "line 3: the cells of 'Bo'"),
        (",D1,D2 / Ann,n/a,n/a / Bo,1,2", "line 2"),
        (",D1,D2 / S1,, / S2,1,2", "line 2"),
        ("S1,n/a,n/a / S2,1,2", "line 1"),
        ("D1 D2 supply / S1 a b 10 / S2 1 2 15 / demand 12 13", "line 2"),
        (",D1,D2,supply / S1,,, / S2,1,2,15 / demand,12,13", "line 2"),
        (",D1,D2,supply / Ann,,, / Bo,1,2,15 / demand,12,13", "line 2"),
        ("4,5,3 / 6,7,5 / 2,6,8", "the sum of its row and of its column"),
        (",D1,D2,Total / S1,1,2,3 / S2,3,4,7 / Total,4,6,10", "totals are no costs"),
        ("Ann,1,2,3 / Bo,4,5,6", "may be the labels of the columns"),
        ("1,(1,2,3) / 2,(2,3,4)", "may hold labels or costs"),
        ('"1,234",5 / 6,7', "the comma in '1,234' has two readings"),
        ("1.234;5,5 / 6;7", "the point in '1.234' has two readings"),
    ],
)
def test_refusals_name_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "costs"),
    [
        ("1,234;2,5", ["1.234", "2.5"]),
        ("1,234\t2.5", [1234, "2.5"]),
        ("1.234,5;1\xa0234,5", ["1234.5", "1234.5"]),
        ('"1,234.5",7', ["1234.5", 7]),
    ],
)
def test_decimal_marks_are_learnt_from_the_table(text, costs):
    assert parse_table(text) == TransportProblem([costs])


def test_all_faulty_cells_are_listed():
    with pytest.raises(InputError) as refusal:
        read(",D1,D2,supply / S1,(3,2,1),4,(9,8,7) / S2,5,(3,2,1),6 / demand,(2,1,3),7")
    first, *lines = str(refusal.value).splitlines()
    assert first == "4 cells cannot be read:"
    assert [line.split(":")[0].strip() for line in lines] == [
        "line 2, cost from S1 to D1",
        "line 2, supply of S1",
        "line 3, cost from S2 to D2",
        "line 4, demand of D1",
    ]


def test_the_shape_is_declared_by_a_line_or_an_option():
    table = "(0,0,0,1,1),5"
    with pytest.raises(InputError, match="pentagon"):
        parse_table(table)
    assert parse_table("# shape: trapezoid\n" + table).costs[0][0] == fuzzy(0, 0, 0, 1)
    assert (
        parse_table("# shape: trapezoid\n" + table, shape="pentagon").costs[0][0].shape
        == "pentagon"
    )


def test_limits(monkeypatch):
    with pytest.raises(LimitError):
        parse_table("1,1e999999999")
    with pytest.raises(LimitError, match="label"):
        parse_table(CLEAN.replace("S1", "S" * 201))
    monkeypatch.setattr(limits, "TABLE_CELLS", 15)
    with pytest.raises(LimitError, match="number of cells"):
        parse_table(CLEAN)


PARTS = [
    *',,,;\t\n\n |&"()[-M12{}$#',
    "S1",
    "supply",
    "demand",
    "(1,2,3)",
    "\\\\",
    "|---|\n",
    "Total",
]


@settings(max_examples=400)
@given(st.lists(st.sampled_from(PARTS), max_size=30).map("".join))
def test_any_text_gives_a_problem_or_our_error(text):
    try:
        problem = parse_table(text)
    except ExactFuzzyError:
        return
    assert min(problem.size) >= 1


def test_a_plan_keeps_its_labels_as_text():
    labels = {"sources": ["=A1", "-2+3"], "destinations": ["@x", 'a,"b"']}
    problem = TransportProblem([[1, 9], [9, 1]], [(1, 2, 3), "2.5"], [(1, 2, 3), "2.5"], **labels)
    plan = labelled_csv(problem.solve("northwest").amounts, problem.sources, problem.destinations)
    assert list(csv.reader(io.StringIO(plan))) == [
        ["", "'@x", 'a,"b"'],
        ["'=A1", "(1, 2, 3)", "0"],
        ["'-2+3", "0", "2.5"],
    ]
