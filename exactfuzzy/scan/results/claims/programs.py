"""What a paper says of a linear program: its optimal point and value, and its costs."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.notation import calc
from exactfuzzy.scan.found import ClaimKeys, Found, value_claim
from exactfuzzy.scan.paper.calculations import PrintedCalculation
from exactfuzzy.scan.paper.figures import Figure, is_copy
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.paper.patterns import FRACTION, NUMERAL, SPACED
from exactfuzzy.scan.paper.plain_text import GAP
from exactfuzzy.scan.problems.linear_sums import VARIABLE, objectives, variable_name, written_out
from exactfuzzy.scan.problems.program import PrintedProgram
from exactfuzzy.scan.problems.table import PrintedTable
from exactfuzzy.scan.results.assertions import (
    calls_extreme,
    calls_optimal,
    gives_result_plainly,
    plainly_calls_optimal,
)
from exactfuzzy.scan.results.claims.doubts import variant_doubt
from exactfuzzy.scan.results.sums.steps import ending_doubt, lead_doubt, scale_doubt

_STAR = r"(?:\^ ?\{? ?\* ?\}?|\*)?"
_NUMBER = rf"-?(?:{FRACTION}|\d+/[1-9]\d*|{SPACED}|{NUMERAL})"
_VALUE = re.compile(
    rf"(?<![\w+*])(?<!\+ )({VARIABLE}){_STAR}"
    rf"[ {GAP}]*=[ {GAP}]*({_NUMBER})(?![^\W_]| ?[-+*/] ?\w)"
)
_OBJECTIVE = re.compile(
    r"(?<!\w)ᵗ?[ZzFfLWwP](?:_?\{?(?:max|min|opt)\w*\}?|\^ ?\{? ?\* ?\}?|\*)?"
    r"(?: ?\([^()]*\))?[\s¦]*=[\s¦]*$"
)


def program_claims(paper: Paper, program: PrintedProgram) -> Iterator[Found]:
    """Claims on the point and the value that the paper calls optimal, or that are."""
    optimum, prose = program.optimum, paper.prose
    if optimum is None:
        return
    ending = min([program.end, *(n - 1 for n in prose.examples if n > program.last)])
    start = prose.offset(program.last)
    points = list(_points(paper, program, start, prose.offset(ending + 1)))
    values = [
        (paper.prose.style.nearest_reading(figure, optimum), calculation)
        for calculation in paper.calculations_in(program.last + 1, ending)
        if (figure := calculation.sides[-1].lone) and not figure.is_fuzzy
        if _is_objective(paper, calculation.start)
    ]
    reached = [pair for pair in values if pair[0].stands_for(optimum)]
    solved = prose.line(reached[0][1].start) if reached else None
    doubt = _doubt(paper, program, ending)
    about: ClaimKeys = {
        "program": program.name,
        "conventions": {"ranking": program.ranking, "heights": program.heights},
        "conclusion": True,
    }
    called = [(at, point) for at, point in points if _is_called_optimal(paper, at)]
    for at, point in (called or points)[-1:]:
        line, x = prose.line(at), {name: figure.text for name, figure in point.items()}
        keys = about | {"claimed": "optimal", "x": x}
        keys["doubtful"] = (
            doubt or variant_doubt(paper, program.last, solved, line) or _wording_doubt(paper, at)
        )
        sure = bool(called) and len(called) == 1
        yield Found(
            paper.new_id(line), line, keys, "optimal", "the point is optimal", not sure, len(x)
        )
    worked = [(f, c) for f, c in values if points and c.start > points[-1][0] and c.sides[0].terms]
    if (
        not reached
        and worked
        and (slips := list(_miscopies(paper, program, points[-1][1], worked[0][1])))
    ):
        yield from slips
        return
    near = [pair for pair in values if pair[0].is_near(optimum)]
    chosen = (
        reached
        or [pair for pair in near if _is_called_optimal(paper, pair[1].start)]
        or [pair for pair in near[-1:] if _is_called_extreme(paper, program, pair[1], ending)]
    )
    for figure, calculation in chosen[-1:]:
        line = prose.line(calculation.end - 1)
        keys = about | {"figure": "objective", "printed": figure.text}
        keys["doubtful"] = (
            doubt
            or variant_doubt(paper, program.last, solved, line)
            or ending_doubt(paper, calculation)
            or lead_doubt(paper, calculation)
            or _wording_doubt(paper, calculation.start)
            or scale_doubt(figure, optimum)
        )
        yield Found(paper.new_id(line), line, keys, figure.printed, "the optimal value")


def _miscopies(
    paper: Paper, program: PrintedProgram, point: dict[str, Figure], calculation: PrintedCalculation
) -> Iterator[Found]:
    """The one coefficient that the objective, as it is worked out at a point, has otherwise."""
    terms, line = calculation.sides[0].terms, paper.prose.line(calculation.start)
    if len(terms) != len(program.objective) or any(len(term) != 2 for term in terms):
        return
    # Other sums at the same point, such as the hours used, may share a coefficient by chance.
    lead = paper.prose.lead(calculation.start)
    extreme = any(mentions(c, lead) for c in ("optimal", "least", "greatest", "minimum", "maximum"))
    if not (extreme or gives_result_plainly(lead)):
        return
    slips = []
    for term, (name, true) in zip(terms, _ranked_objective(program).items(), strict=True):
        if true is None or point[name] not in term:
            return
        printed = term[1 - term.index(point[name])]
        slips += [] if is_copy(printed, true) else [(name, printed, true)]
    for name, printed, true in slips if len(slips) == 1 else ():
        doubt = _doubt(paper, program, line)
        statement = f"the coefficient of {name}, as a factor of the objective"
        yield value_claim(paper, line, true.text, printed, doubt, statement=statement)


def _ranked_objective(program: PrintedProgram) -> dict[str, Figure | None]:
    ranked = dict(program.objective)
    for name, figure in program.objective.items():
        if figure and figure.is_fuzzy:
            ranked[name] = None
            with suppress(ExactFuzzyError, ValueError):
                rank = calc(
                    f"rank({figure.text})", ranking=program.ranking, heights=program.heights
                )
                ranked[name] = Figure.of(str(rank))
    return ranked


def _ranks_as_we_do(paper: Paper, program: PrintedProgram, ending: int) -> bool:
    """Whether only the objective is fuzzy, and one line below it has all our ranks of it."""
    fuzzy = [figure for figure in program.figures if figure.is_fuzzy]
    if not fuzzy or len(fuzzy) > sum(bool(f and f.is_fuzzy) for f in program.objective.values()):
        return False
    lines: dict[int, list[Figure]] = {}
    for found in paper.calculations_in(program.last + 1, ending):
        lines.setdefault(paper.prose.line(found.start), []).extend(found.sides[0].figures)
    ranks = _ranked_objective(program).values()
    return any(all(rank in figures for rank in ranks) for figures in lines.values())


def _points(
    paper: Paper, program: PrintedProgram, start: int, end: int
) -> Iterator[tuple[int, dict[str, Figure]]]:
    """Each run of values that gives one to every variable of the objective."""
    names = set(program.solution.x or ())
    point: dict[str, Figure] = {}
    first = last = 0
    for found in _VALUE.finditer(paper.prose.text, start, end):
        name, figure = variable_name(found[1]), paper.prose.style.figure(found[2])
        if name not in names or figure is None:
            continue
        if name in point or found.start() - last > 80:
            point, first = {}, found.start()
        point[name], last = figure, found.end()
        if point.keys() == names:
            yield first, dict(point)


def _is_objective(paper: Paper, offset: int) -> bool:
    sentence = paper.prose.sentence_at(offset)
    lead = paper.prose.text[max(sentence.start, offset - 120) : offset]
    in_words = any(
        mentions(c, lead[-60:]) for c in ("cost", "profit", "optimal", "greatest", "least")
    )
    is_variable = re.search(rf"(?<!\w){VARIABLE}{_STAR}[\s{GAP}]*=[\s{GAP}]*$", lead)
    return bool(_OBJECTIVE.search(lead) or (in_words and not is_variable))


def _said_of(paper: Paper, offset: int) -> list[str]:
    """The sentence at an offset, and the one that introduces it."""
    sentence = paper.prose.sentence_at(offset)
    before = paper.prose.sentence_at(sentence.start - 1).text
    return [sentence.text, before] if before.endswith(":") else [sentence.text]


def _is_called_optimal(paper: Paper, offset: int) -> bool:
    said = _said_of(paper, offset)
    return any(map(calls_optimal, said)) and not mentions("otherwise", said[0])


def _wording_doubt(paper: Paper, offset: int) -> str:
    said = _said_of(paper, offset)
    if any(map(calls_optimal, said)) and not any(map(plainly_calls_optimal, said)):
        return "the paper speaks of the optimum here, but may not mean that this is it"
    return ""


def _is_called_extreme(
    paper: Paper, program: PrintedProgram, calculation: PrintedCalculation, ending: int
) -> bool:
    """Whether a value is given as "the maximum profit", and no tableau or picture follows it."""
    prose = paper.prose
    line = prose.line(calculation.start)
    lead = prose.lead(calculation.start)
    unread = any(line < gap.line <= ending for gap in paper.document.gaps)
    maximize = program.text.lower().startswith("max")
    return calls_extreme(lead, maximize=maximize) and not (unread or prose.has_table(line, ending))


def _doubt(paper: Paper, program: PrintedProgram, ending: int) -> str:
    """Why a result that is not this program's may be right all the same."""
    prose, lines = paper.prose, (max(program.first - 10, 1), ending)
    is_fuzzy = program.is_fuzzy or prose.count("fuzzy", *lines)
    if is_fuzzy and not _ranks_as_we_do(paper, program, ending):
        return "the paper may solve its fuzzy program by a method of its own"
    if prose.count("other_model", *lines) or prose.count("other_program", *lines):
        return "the paper may solve a program with more to it than this one"
    if prose.count("integer", *lines) and "integer" not in program.text:
        return "the paper may ask for whole numbers"
    if "integer" in program.text and prose.count("relaxation", *lines):
        return "it may be the optimum without the condition of whole numbers"
    return "".join(program.assumed) or paper.misreading(program.first)


def restated_costs(
    paper: Paper, tables: Sequence[PrintedTable]
) -> Iterator[tuple[PrintedTable, Found]]:
    """A claim on each cost that an objective gives otherwise than the table that it writes out."""
    for line, coefficients in objectives(paper.prose) if tables else ():
        table = next((one for one in tables if line <= one.end), tables[-1])
        if table.ranks and written_out(coefficients, table.ranks) is not None:
            continue
        for (i, j), figure in written_out(coefficients, table) or ():
            cost = f"cost_{table.name}[{i + 1},{j + 1}]"
            statement = f"the cost on {table.problem.route_name((i, j))}, in the objective"
            yield table, value_claim(paper, line, cost, figure, table.doubt, statement=statement)
