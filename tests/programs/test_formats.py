"""The formats of solvers. HiGHS reads the same LP and MPS files, and writes some of them."""

import io
import random
from contextlib import suppress
from fractions import Fraction
from math import inf

import highspy
import numpy
import pytest

from exactfuzzy.errors import InputError
from exactfuzzy.files.programs import is_program, parse_program
from exactfuzzy.files.programs.export import lp_text

NAMES = ["x", "y2", "flow_1", "Z", "w.a", "u(1)"]


def highs_of(text, path):
    path.write_text(text)
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("mip_rel_gap", 0.0)
    assert highs.readModel(str(path)) != highspy.HighsStatus.kError, text
    return highs


def highs_model(highs):
    """Direction, constant, columns by name, and the rows as sorted one-sided inequalities."""
    lp = highs.getLp()
    names, matrix = lp.col_names_, lp.a_matrix_
    integer = [kind == highspy.HighsVarType.kInteger for kind in lp.integrality_] or [0] * 99
    columns = dict(
        zip(
            names,
            zip(lp.col_cost_, lp.col_lower_, lp.col_upper_, integer, strict=False),
            strict=True,
        )
    )
    for name, (cost, lower, upper, whole) in columns.items():
        if whole:
            columns[name] = cost, numpy.ceil(lower), numpy.floor(upper), whole
    terms = [[] for _ in lp.row_lower_]
    for j, name in enumerate(names):
        for k in range(matrix.start_[j], matrix.start_[j + 1]):
            terms[matrix.index_[k]].append((name, matrix.value_[k]))
    rows = [
        (sorted(row), relation, round(end, 9))
        for row, lower, upper in zip(terms, lp.row_lower_, lp.row_upper_, strict=True)
        for relation, end in ((">=", lower), ("<=", upper))
        if abs(end) < inf
    ]
    return lp.sense_ == highspy.ObjSense.kMaximize, lp.offset_, columns, sorted(rows)


def our_model(text):
    model = parse_program(text).to_model()
    columns = {
        c.name: (
            float(model.objective.get(j, 0)),
            -inf if c.lower is None else float(c.lower),
            inf if c.upper is None else float(c.upper),
            c.integer,
        )
        for j, c in enumerate(model.columns)
    }
    rows = [
        (
            sorted((model.columns[j].name, float(a)) for j, a in row.terms.items()),
            r,
            round(float(row.rhs), 9),
        )
        for row in model.rows
        for r in ([">=", "<="] if row.relation == "=" else [row.relation])
    ]
    return model.maximize, float(model.constant), columns, sorted(rows)


def size(rng):
    return rng.choice(["1", "2", "7", "0.1", ".25", "3.", "1.5e1", "25E-1", "1e+01"])


def signed(rng):
    return rng.choice(["", "-", "+"]) + size(rng)


def random_lp(rng):
    def total(names):
        gaps = [" ", " ", "\n  "]
        return "".join(
            f"{rng.choice(gaps)}{rng.choice('+-')} {rng.choice([size(rng), ''])} {n}" for n in names
        )

    lines = ["\\ a comment", rng.choice(["Maximize", "MIN", "minimum", "max"])]
    lines += [rng.choice([" obj:", ""]) + total(NAMES) + rng.choice(["", " + 4", " - 0.5"])]
    lines += [rng.choice(["Subject To", "st", "S.T.", "such that"])]
    for i in range(rng.randint(1, 4)):
        relation = rng.choice(["<=", ">=", "="])
        label = rng.choice([f" c{i}:", ""])
        lines += [f"{label}{total(rng.sample(NAMES, 3))} {relation} {signed(rng)} \\ why"]
    forms = [
        "N free",
        "N <= 7.5",
        "N >= -2",
        "-inf <= N <= -1",
        "-3.5 <= N <= 4",
        "N = 2",
        "1 <= N",
    ]
    forms += ["-1e30 <= N <= 1e30", "N >= -Infinity"]
    lines += [
        "Bounds",
        *(" " + rng.choice(forms).replace("N", n) for n in rng.sample(NAMES[1:], 4)),
    ]
    lines += [rng.choice(["Generals", "gen"]), " " + " ".join(rng.sample(NAMES[1:], 2))]
    return "\n".join([*lines, *rng.choice([[], ["Binaries", " x"]]), "End", ""])


def random_mps(rng, names=NAMES):
    def card(*fields):
        return " {:2} {:8}  {:8}  {:>12}   {:8}  {:>12}".format(*fields, *[""] * 5).rstrip()

    rows = [f"r{i}" for i in range(rng.randint(2, 4))]
    lines = ["* a comment", "NAME          T", *rng.choice([[], ["OBJSENSE", "    MAX"]]), "ROWS"]
    lines += [card("N", "cost"), *(card(rng.choice("LGE"), row) for row in rows), "COLUMNS"]
    for name in names:
        first, second = rng.sample(rows, 2)
        entries = [card("", name, "cost", signed(rng), first, signed(rng))]
        entries += [card("", name, second, signed(rng))]
        marks = [card("", "M", "'MARKER'", "", f"'INT{end}'") for end in ("ORG", "END")]
        lines += [marks[0], *entries, marks[1]] if rng.random() < 0.3 else entries
    lines += ["RHS", *(card("", "B", row, signed(rng)) for row in rng.sample([*rows, "cost"], 2))]
    lines += ["RANGES", *(card("", "R", row, signed(rng)) for row in rng.sample(rows, 2)), "BOUNDS"]
    forms = [
        "UP 4",
        "LO -2.5",
        "FX 3",
        "FR",
        "MI",
        "PL",
        "BV",
        "LI 1",
        "UI 9",
        "MI,UP -1",
        "LO 1,UP 2",
    ]
    for name in rng.sample(names, 4):
        lines += [card(b[:2], "BND", name, b[3:]) for b in rng.choice(forms).split(",")]
    return "\n".join([*lines, "ENDATA", ""])


@pytest.mark.parametrize(("write", "suffix"), [(random_lp, "lp"), (random_mps, "mps")])
def test_files_are_read_as_highs_reads_them(write, suffix, tmp_path):
    for seed in range(60):
        text = write(random.Random(seed))
        highs = highs_of(text, tmp_path / f"m.{suffix}")
        assert is_program(text) and our_model(text) == highs_model(highs), text
        for other in tmp_path / "w.lp", tmp_path / "w.mps":
            highs.writeModel(str(other))
            written = other.read_text()
            assert our_model(written) == highs_model(highs_of(written, other)), written


def test_optima_agree_with_highs_and_survive_export_and_printing(tmp_path):
    optima = 0
    for seed in range(25):
        text = random_lp(random.Random(seed)).replace("w.a", "w").replace("u(1)", "u")
        highs, program = highs_of(text, tmp_path / "m.lp"), parse_program(text)
        highs.run()
        solution = program.solve(node_limit=200)
        optimal = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
        assert optimal == (solution.status == "optimal"), text
        if optimal:
            optima += 1
            assert float(solution.objective) == pytest.approx(highs.getObjectiveValue())
            for again in lp_text(program), repr(program):
                assert parse_program(again).solve().objective == solution.objective
    assert optima >= 5


def test_names_with_spaces_need_fixed_columns():
    spaced = ["X ONE", "X TWO", "Y 1", "Y 2"]
    for seed in range(5):
        text = random_mps(random.Random(seed), spaced)
        joined = random_mps(random.Random(seed), [name.replace(" ", "_") for name in spaced])
        assert repr(our_model(text)).replace("X ", "X_").replace("Y ", "Y_") == repr(
            our_model(joined)
        )


MPS = "NAME\nROWS\n N c\n G r\nCOLUMNS\n x c 1 r 1\n{}ENDATA\n"
LP = "Maximize\n obj: x + y\nSubject To\n c: x + y <= 4\n{}End\n"


@pytest.mark.parametrize(
    ("text", "objective", "note"),
    [
        ("Minimize\n obj: 3 x + 2 y + z\nSubject To\n c1: x + y >= 4\nBounds\n z = 0\nEnd", 8, ""),
        (
            "min\n 0.1 x[1,2]\nst\n c[1]: 3 x[1,2] > 1.00000000000000000001\nend",
            Fraction(10**20 + 1, 3 * 10**21),
            "",
        ),
        ("Maximize\n x\nSubject To\n r: -2 <= x - y + 1 <= 3\nBounds\n y <= 1\nEnd", 3, ""),
        ("Maximize\n 1 bin\nSubject To\n end: bin\n + free <= 2\nBounds\n bin <= 1\nEnd", 1, ""),
        (LP.format("Bounds\n x <= -1\n"), None, "negative upper bound"),
        ("Minimize\n 3 x\nEnd", 0, ""),
        (LP.format("General\n z\n"), 4, "Declared, but"),
        ("Maximize\n x / 2\nSubject To\n x, y <= 3\nEnd", Fraction(3, 2), ""),
        (MPS.format("RHS\n r 1D1\n"), 10, "minimised"),
        (MPS.format("RHS\n B r 2 c 5 $ comment\n"), -3, "minus its value"),
        ("*SENSE:Maximize\n" + MPS.format("BOUNDS\n UP x 7\n"), 7, "first comment"),
        (
            "OBJSENSE MAX\n" + MPS.format(" M 'MARKER' 'INTORG'\n y c 1\n").replace("x c 1", "x"),
            1,
            "0 or 1",
        ),
        # lp_solve: the optima are those that lp_solve 5.5.2.5 prints.
        ("/* a */ max: 3x + 2y; // b\nc1: 2x + y < 10; c2: 12 > x + 2y;\nint x, y;", 17, ""),
        ("min: x; 3 x >= -2;", Fraction(-2, 3), ""),
        ("min: x; c: 3 x >= -2;", 0, ""),
        ("min: x; x + x >= -2;", 0, ""),
        ("min: x + y; -x <= 3; y = -1;", -4, ""),
        ("max: x; x <= 5; x <= 7;", 5, ""),
        ("max: x; x <= -1;", None, "negative upper bound"),
        ("min: y; y >= -1e30; c: x + y <= 9; c: >= 2; 1 <= x <= 5;", -3, ""),
        ("max: 2 + x; 3 x + 1 <= 2 y + 4; y <= 3;", 5, ""),
        ("x + y; 3 x 2 y <= 6;", 3, "No direction"),
        ("max: x - y; x <= 7; x + y >= -1;\nbin x;\nfree y;", 3, "replaces the bounds"),
        # LINDO and LINGO
        ("TITLE t\nMAX 11X + 10Y ! profit\nST\n2X + Y < 12\nX - 3Y > 1\nEND\nGIN X\nGIN Y", 66, ""),
        (
            "MAX 5A + 4B + C\nSUBJECT TO\n2) A + B\n + C <= 3.5\nEND\nINT 2",
            Fraction(21, 2),
            "Binary: A, B",
        ),
        ("min 5x + y st a) X+Y>5 b) X-Y>7 end\nfree y", 29, "case"),
        ("MAX X - Y\nST\nX + Y < 120\nEND\nSUB X 50\nSLB Y -4.", 54, ""),
        ("MAX Z = 3X + Y\nST\nX + Y < 4.5\nINT X\nEND", Fraction(13, 2), "Binary: X"),
        ("max 3x + y\nst\nx + y <= 4.5\nint x\nend", Fraction(25, 2), "any integers"),
        ("max x\nst\nx < 4", 4, "no END"),
        (
            "MODEL:\n! a\nb;\nMAX = 3*x - y;\n[c] 2*X <= 7;\ny >= -9;\n"
            "@GIN(x); @BND(-2, y, 1);\nEND",
            11,
            "case",
        ),
    ],
)
def test_each_formats_own_rules(text, objective, note):
    solution = parse_program(text).solve()
    assert is_program(text)
    assert (solution.status, solution.objective) == (
        "infeasible" if objective is None else "optimal",
        objective,
    )
    assert note in " ".join(solution.notes)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (LP.format(" q: [ x^2 + y * x ] <= 1\n"), "line 5, column 5: quadratic terms"),
        ("Minimize\n obj: x + [ x ^ 2 ] / 2\nSubject To\n x >= 1\nEnd", "quadratic terms"),
        (LP.format(" i: y = 1 -> x >= 2\n"), "indicator constraints"),
        (LP.format("Semi-Continuous\n x\n"), "semi-continuous"),
        (LP.format("SOS\n s: S1:: x:1 y:2\n"), "special ordered sets"),
        (LP.format("General Constraints\n g: x = MAX ( y )\n"), "general constraints"),
        (LP.format("Bounds\n x <= 2 y\n"), "line 7"),
        (LP.format("Bounds\n x >= inf\n"), "x is required to be infinite"),
        (MPS.format("QUADOBJ\n x x 2\n"), "line 8: quadratic terms"),
        (MPS.format("BOUNDS\n SC B x 2\n"), "semi-continuous"),
        (MPS.format("SOS\n S1 SOS s 1\n"), "special ordered sets"),
        (MPS.format(" y d 1\n"), "line 7: unknown row 'd'"),
        (MPS.format(" x r 2\n"), "already has an entry"),
        (MPS.format("BOUNDS\n UP B x 2\n UP B x 3\n"), "another upper bound"),
        (MPS.format("")[:-7], "cut short"),
        ("max: x + y; x + y <= 4;\nsec x;", "semi-continuous"),
        ("max: x + y; x + y <= 4;\nsos2\ns: x:1, y:2;", "special ordered sets"),
        ("max: x + y; x * y <= 4;", "quadratic terms"),
        ("max: x + y; x + y <= 4\n x <= 3;", "is a ; missing"),
        ("MAX 4A+5E+3M\nST\nA+M<3\nEND", r"5E\+3 may be a number"),
        ("MAX X\nST\nX < 3\nEND\nGIN Y", "line 5, column 5: unknown variable 'Y'"),
        ("MAX X\nST\n2) X < 3 Y\n-X + Y < 2\nEND\nGIN X", "only a number on the right"),
        ("SETS:\n P /1..3/: x;\nENDSETS\nMAX = @SUM(P: x);", "LINGO with sets"),
        ("var x >= 0;\nmaximize z: 3*x;\ns.t. c: x <= 1;\nend;", "AMPL or GMPL"),
        ("Variables x, z;\nobj.. z =e= 3*x;\nSolve m using lp maximizing z;", "GAMS"),
        ("2x + 3y <= 4\nx + y >= 1", "begins with maximize"),
    ],
)
def test_what_cannot_be_stated_is_refused_by_name(text, message):
    assert is_program(text)
    with pytest.raises(InputError, match=message):
        parse_program(text)


def test_damaged_files_give_a_program_or_our_own_error():
    rng, read = random.Random(1), 0
    samples = [
        random_lp(rng),
        random_mps(rng),
        "/* a */ max: 3x + 2y; c: 2x + y < 10; c: >= 1; -2 <= x <= 1e30; int x, y; free y;",
        "MAX 5A + 4B ! c\nST\n2) A + B < 3\nEND\nINT 1\nSUB B 2\nFREE B",
        "MAX = 3*x - y; [c] 2*X <= 7; @GIN(x); @BND(-2, y, 1);",
        "(P) Z = 3x1 + (1,2,3) x2 → max\ns.t. 1. x1 + x2 ≤ 4 (1)\n"
        "x_j ≥ 0 and integer, j = 1,...,n\nx1, ..., x2 ∈ [0, 1]",
    ]
    pieces = [*"\n ;:+-=<>*/()[]{},.0e\\$!", "inf", "1e999", "end", "max", "x", "∈", "and", "free"]
    for _ in range(1800):
        text = rng.choice(samples)
        for _ in range(rng.randint(1, 3)):
            k = rng.randrange(len(text))
            text = text[:k] + rng.choice(["", *pieces]) + text[k + rng.choice([0, 1, 1, 5]) :]
        is_program(text)
        with suppress(InputError):
            read += bool(parse_program(text).variables)
    assert 100 < read < 1700


@pytest.mark.parametrize("text", ["max 2 x + 5 s.t. x <= 3", "min x + 11"])
def test_an_export_has_a_row_and_no_constant_since_glpk_needs_that(text, tmp_path):
    exported = lp_text(parse_program(text))
    highs = highs_of(exported, tmp_path / "m.lp")
    highs.run()
    assert highs.getLp().offset_ == 0 and highs.getNumRow() == 1
    assert highs.getObjectiveValue() == 11 and parse_program(exported).solve().objective == 11


@pytest.mark.parametrize("name", ["p.txt", "p.csv", "p.lp", "p.flp", "p.md", "p", "-"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_the_content_tells_a_program(cli, tmp_path, monkeypatch, name, encoding):
    monkeypatch.chdir(tmp_path)
    for text in LP.format(""), "Max Z = x1 + x2\r\nSubject to\r\nx1 + x2 ≤ 4":
        (tmp_path / name).write_bytes(text.encode(encoding))
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(text.encode(encoding))))
        assert cli("solve", name, "--json").json["objective"] == "4"


@pytest.mark.parametrize(
    "text",
    [
        "Minimize the cost\n,D1,D2,Supply\nS1,<1 2 3>,4,10\nDemand,6,4,",
        "Minimize\t\t\nSubject to\t\t\nPlant-A\t<=\t30\nPlant-B\t<=\t20",
        "We minimize the cost of a problem that is stated in full below.\n" * 20 + "x + y <= 4",
        "Min Z = 4x11 + 6x12 + 5x21 + 3x22\n,D1,D2,Supply\nS1,4,6,30\nS 2,5,3,40\nDemand,20,50,",
        "min,max\n1,2\n3,4",
        "Max Anna Ben\nrow-1 1 2 3\nrow-2 4 5 6\nEnd",
        "Maximize: profit\nn = 2\n1 2\n3 4",
        "from - to,St. Louis,Min-Hang\nMax,(1;2;3),4\nBo,5,6",
    ],
)
def test_a_table_with_a_programs_words_is_a_table(text):
    assert not is_program(text)


def test_an_indented_keyword_is_one_and_a_fault_after_it_has_its_own_column():
    text = "Maximize\n obj: x + y\n  Subject To\n   c: x + y <= 4\n\tBounds\n   x <= {}\n End\n"
    assert parse_program(text.format(1)).variables[0].upper == 1
    with pytest.raises(InputError, match="line 6, column 9: expected a number"):
        parse_program(text.format("y"))
