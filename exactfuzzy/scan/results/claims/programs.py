"""What a paper says of a linear program: its optimal point and value."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress

from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.notation import calc
from exactfuzzy.scan.found import ClaimKeys, Found, value_claim
from exactfuzzy.scan.paper.calculations import PrintedCalculation
from exactfuzzy.scan.paper.figures import Figure, is_copy
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.paper.patterns import BLANK, FRACTION, NUMERAL, SPACED, STAR
from exactfuzzy.scan.paper.plain_text import SPACE
from exactfuzzy.scan.problems.linear_sums import VARIABLE, variable_name
from exactfuzzy.scan.problems.program import PrintedProgram
from exactfuzzy.scan.results.assertions import (
    calls_extreme,
    calls_optimal,
    gives_result_plainly,
    plainly_calls_optimal,
)
from exactfuzzy.scan.results.claims.doubts import variant_doubt
from exactfuzzy.scan.results.sums.doubts import ending_doubt, lead_doubt, scale_doubt

# The values of one point are at most so many characters apart: about a line.
_APART = 80
# The symbol of an objective, with its arguments, stands within so many characters before its value.
# A word for it must be nearer, as it may be about another figure.
_SYMBOL_WITHIN, _WORD_WITHIN = 120, 60
# The words that say what kind a program is begin at most so many lines above it: a paragraph.
_ABOVE = 10

_NUMBER = rf"-?(?:{FRACTION}|\d+/[1-9]\d*|{SPACED}|{NUMERAL})"
_VALUE = re.compile(
    rf"(?<![\w+*])(?<!\+ )({VARIABLE}){STAR}"
    rf"{BLANK}*={BLANK}*({_NUMBER})(?![^\W_]| ?[-+*/] ?\w)"
)
_OBJECTIVE = re.compile(
    r"(?<!\w)ᵗ?[ZzFfLWwP](?:_?\{?(?:max|min|opt)\w*\}?|\^ ?\{? ?\* ?\}?|\*)?"
    rf"(?: ?\([^()]*\))?{SPACE}*={SPACE}*$"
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
        if _is_objective(calculation.lead[-_SYMBOL_WITHIN:])
    ]
    reached = [pair for pair in values if pair[0].stands_for(optimum)]
    solved = reached[0][1].line if reached else None
    of_program = _doubt(paper, program, ending)

    def doubt_at(line: int) -> str:
        return of_program or variant_doubt(paper, program.last, solved, line)

    if points:
        yield _of_point(paper, program, points, doubt_at)
        at, point = points[-1]
        worked = next((c for _, c in values if c.start > at and c.sides[0].terms), None)
        if worked and not reached and (slips := list(_miscopies(paper, program, point, worked))):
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
        keys = _about(program) | {"figure": "objective", "printed": figure.text}
        keys["doubtful"] = (
            doubt_at(line)
            or ending_doubt(paper, calculation)
            or lead_doubt(calculation)
            or _wording_doubt(paper, calculation.start)
            or scale_doubt(figure, optimum)
        )
        yield Found(paper.new_id(line), line, keys, figure.printed, "the optimal value")


def _about(program: PrintedProgram) -> ClaimKeys:
    conventions = {"ranking": program.ranking, "heights": program.heights}
    return ClaimKeys(program=program.name, conventions=conventions, conclusion=True)


def _of_point(
    paper: Paper,
    program: PrintedProgram,
    points: list[tuple[int, dict[str, Figure]]],
    doubt_at: Callable[[int], str],
) -> Found:
    """The claim that the last point is optimal. It is sure only if just that one is called so."""
    called = [(at, point) for at, point in points if _is_called_optimal(paper, at)]
    at, point = (called or points)[-1]
    line, x = paper.prose.line(at), {name: figure.text for name, figure in point.items()}
    keys = _about(program) | {"claimed": "optimal", "x": x}
    keys["doubtful"] = doubt_at(line) or _wording_doubt(paper, at)
    id, says = paper.new_id(line), "the point is optimal"
    return Found(id, line, keys, "optimal", says, tentative=len(called) != 1, figures=len(x))


def _miscopies(
    paper: Paper, program: PrintedProgram, point: dict[str, Figure], calculation: PrintedCalculation
) -> Iterator[Found]:
    """The one coefficient that the objective, as it is worked out at a point, has otherwise."""
    terms, line = calculation.sides[0].terms, calculation.line
    if len(terms) != len(program.objective) or any(len(term) != 2 for term in terms):
        return
    # Other sums at the same point, such as the hours used, may share a coefficient by chance.
    lead = calculation.lead
    extreme = mentions(("optimal", "least", "greatest", "minimum", "maximum"), lead)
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
        lines.setdefault(found.line, []).extend(found.sides[0].figures)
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
        if name in point or found.start() - last > _APART:
            point, first = {}, found.start()
        point[name], last = figure, found.end()
        if point.keys() == names:
            yield first, dict(point)


def _is_objective(lead: str) -> bool:
    in_words = mentions(("cost", "profit", "optimal", "greatest", "least"), lead[-_WORD_WITHIN:])
    is_variable = re.search(rf"(?<!\w){VARIABLE}{STAR}{SPACE}*={SPACE}*$", lead)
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
    line = calculation.line
    unread = paper.has_gap(line + 1, ending) or paper.prose.has_table(line, ending)
    maximize = program.text.lower().startswith("max")
    return calls_extreme(calculation.lead, maximize=maximize) and not unread


def _doubt(paper: Paper, program: PrintedProgram, ending: int) -> str:
    """Why a result that is not this program's may be right all the same."""
    prose, lines = paper.prose, (max(program.first - _ABOVE, 1), ending)
    is_fuzzy = program.is_fuzzy or prose.count("fuzzy", *lines)
    if is_fuzzy and not _ranks_as_we_do(paper, program, ending):
        return "the paper may solve its fuzzy program by a method of its own"
    if prose.count(("other_model", "other_program"), *lines):
        return "the paper may solve a program with more to it than this one"
    if prose.count("integer", *lines) and "integer" not in program.text:
        return "the paper may ask for whole numbers"
    if "integer" in program.text and prose.count("relaxation", *lines):
        return "it may be the optimum without the condition of whole numbers"
    return "".join(program.assumed) or paper.misreading(program.first)
