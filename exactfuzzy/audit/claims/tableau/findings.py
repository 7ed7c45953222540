"""The findings on a printed tableau: its figures, and its place in the run."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import NamedTuple, get_args

from exactfuzzy.audit.cells import Cell, cells, in_cell, label, size
from exactfuzzy.audit.claims.tableau.entries import FigureReader
from exactfuzzy.audit.claims.tableau.figures import TableauCheck
from exactfuzzy.audit.claims.tableau.keys import TableauKeys
from exactfuzzy.audit.claims.tableau.labels import Label, label_readings
from exactfuzzy.audit.claims.tableau.positions import position_in_run
from exactfuzzy.audit.claims.tableau.readings import TableauReading, readings
from exactfuzzy.audit.claims.tableau.worked import WorkedTableau
from exactfuzzy.audit.compare.match import ILLEGIBLE
from exactfuzzy.audit.results import Finding, Verdict, severity
from exactfuzzy.audit.ruling import Ruling
from exactfuzzy.audit.verdicts.case import ClaimCase
from exactfuzzy.derivation import Derivation
from exactfuzzy.errors import InputError, LimitError, choose, quoted
from exactfuzzy.numbers import to_sympy
from exactfuzzy.programs import Program
from exactfuzzy.programs.crisp.ranks import rank_program
from exactfuzzy.programs.expressions import rational
from exactfuzzy.programs.methods import simplex_variants
from exactfuzzy.programs.options import Options
from exactfuzzy.programs.tableau.basis import TableauBasis
from exactfuzzy.programs.tableau.fuzzy_data import fuzzy_data
from exactfuzzy.programs.tableau.pivot_rules import Iteration, Move, Variant, improving, moves
from exactfuzzy.programs.tableau.standard_form import StandardForm, Start, standard_form
from exactfuzzy.programs.tableau.tableau import SimplexTableau
from exactfuzzy.wording import listing

_BLANKS = {"", "-", "--", "---", "–", "—", "−", "∞", "inf", "*"}
# Slips are few. Where more figures than this, and more than this share of all, fail for no known
# reason, the paper more likely scaled a row or numbered its variables in a way of its own.
_FEW, _SMALL_SHARE = 3, Fraction(1, 4)
# More earlier slips than this, in one sentence, would hide the finding itself.
_NAMED_CAUSES = 3
# No run has a million tableaux, and a longer numeral need not be converted to find that out.
_NUMBER = re.compile(r"\d{1,6}")
_RESCALED = "its whole line is off by one factor, as if a constraint was multiplied through first"


class _Earlier(NamedTuple):
    """The last tableau that the paper printed of a program, and the wrong findings up to there."""

    reading: TableauReading
    printed: WorkedTableau
    slips: tuple[str, ...]
    departure: tuple[str, ...]


def tableau_findings(case: ClaimCase, claim: TableauKeys, program: Program) -> Iterator[Finding]:
    """One finding for each figure, and last the one on the tableau's place."""
    claimed, texts = _claimed(claim), _texts(claim)
    big_m = None if claim.big_m is None else to_sympy(rational(claim.big_m, "big_m"))
    written = "".join(texts.values())
    reader = FigureReader(case.conventions, big_m, "/" in written and "." not in written)
    illegible = [cell for cell, text in texts.items() if not _legible(case, reader, cell, text)]
    legible = {cell: text for cell, text in texts.items() if cell not in illegible}
    options = list(_readings(case, claim, program, legible, reader))
    if not options:
        why = "The rows name no basis: their columns are dependent, so no figure can be checked."
        yield _position_finding(case, claim, Ruling(Verdict.WRONG, why))
        return
    reading, variant, position = _fittest(options, claimed)
    kept = case.ledger.tableaux.get(claim.program)
    earlier = kept if isinstance(kept, _Earlier) else None
    before = earlier and earlier.printed.in_form(earlier.reading.basis.form, reading.phases)
    check = TableauCheck(case, reading, before)
    check.judge()
    findings = list(_figure_findings(case, claim, check))
    yield from findings
    for cell in illegible:
        yield case.finding(Ruling(Verdict.UNDECIDED, ILLEGIBLE), texts[cell], cell=cell)
    slips = earlier.slips if earlier else ()
    slips += tuple(f.id for f in findings if not f.verdict.is_right and not f.roots)
    if position.verdict is Verdict.WRONG and not reading.relabelled:
        position = _after_slips(position, check, variant, claimed, earlier, slips)
    yield (finding := _position_finding(case, claim, position))
    departure = (
        () if position.verdict.is_right or reading.relabelled else position.roots or (finding.id,)
    )
    case.ledger.tableaux[claim.program] = _Earlier(reading, check.as_printed(), slips, departure)


def _claimed(claim: TableauKeys) -> int | str:
    if claim.method is not None:
        choose("method with tableaux", claim.method, simplex_variants())
    if claim.simplex in ("some", "last"):
        return claim.simplex
    if not _NUMBER.fullmatch(claim.simplex) or int(claim.simplex) < 1:
        raise InputError('simplex is "some", "last", or a number from 1 for the starting tableau')
    return int(claim.simplex)


def _texts(claim: TableauKeys) -> dict[Cell, str]:
    wanted = f"a table of {len(claim.rows)} x {len(claim.columns)}"
    if size(claim.printed) != wanted or any(len(cell) != 2 for cell, _ in cells(claim.printed)):
        raise InputError(f"printed is {size(claim.printed)}, but rows and columns make {wanted}")
    return {c: text.strip() for c, text in cells(claim.printed) if text.strip() not in _BLANKS}


def _legible(case: ClaimCase, reader: FigureReader, cell: Cell, text: str) -> bool:
    """A figure that cannot be read is an error, unless it is marked doubtful."""
    with in_cell(cell):
        try:
            if isinstance(reader.read(text).other, bool):
                raise InputError(f"{text!r} is no number")
        except InputError as error:
            if isinstance(error, LimitError) or not case.doubt(cell):
                raise
            return False
    return True


def _readings(
    case: ClaimCase,
    claim: TableauKeys,
    program: Program,
    texts: Mapping[Cell, str],
    reader: FigureReader,
) -> Iterator[tuple[TableauReading, Variant]]:
    """Each start of each method, with each numbering that knows all the labels."""
    if len(program.objectives) > 1 or program.has_ratio:
        raise InputError("a simplex tableau is that of a program with one linear objective")
    options = Options(ranking=case.conventions.ranking, heights=case.conventions.heights)
    ranked, data = rank_program(program, options), fuzzy_data(program, options)
    meant = [one for name, one in simplex_variants().items() if claim.method in (None, name)]
    tried: list[tuple[StandardForm, list[Variant], list[Label], list[Label]]] = []
    faults = []
    for start in get_args(Start):
        if not (variants := [variant for variant in meant if variant.dual == (start == "dual")]):
            continue
        form = standard_form(ranked, data, start)
        for by_row, by_column in label_readings(form, claim.rows, claim.columns, claim.names):
            rows, columns = ([x for x in xs if x is not None] for xs in (by_row, by_column))
            if fault := _label_fault(claim, form, by_row, by_column):
                faults.append(fault)
            elif (key := (form, variants, rows, columns)) not in tried:
                tried.append(key)
                for reading in readings(form, rows, columns, texts, reader):
                    yield from ((reading, variant) for variant in variants)
    if not tried:
        raise InputError(faults[0])


def _label_fault(
    claim: TableauKeys, form: StandardForm, rows: list[Label | None], columns: list[Label | None]
) -> str:
    labelled = zip((*claim.rows, *claim.columns), (*rows, *columns), strict=True)
    if strange := [text for text, label in labelled if label is None]:
        return (
            f"the label {quoted(strange[0])} is not understood. The variables are "
            f"{', '.join(column.name for column in form.columns)}; a row may also be z_j - c_j, "
            "z_j or c_j, and a column b, c_B or ratio. The key names translates other labels"
        )
    variables = [label for label in columns if isinstance(label, int)]
    if len(set(variables)) < len(variables):
        return "two columns are labelled with one variable; the key names can tell them apart"
    if (count := sum(isinstance(label, int) for label in rows)) != len(form.rows):
        return f"rows names {count} basic variables, but the program needs {len(form.rows)}"
    return ""


def _fittest(
    options: list[tuple[TableauReading, Variant]], claimed: int | str
) -> tuple[TableauReading, Variant, Ruling]:
    """The reading with the fewest slips, and of those the method that is kindest to the claim."""
    fewest = min(reading.misses + reading.relabelled for reading, _ in options)
    fitting = [(r, v) for r, v in options if r.misses + r.relabelled == fewest]
    placed = []
    for reading, variant in sorted(fitting, key=lambda option: option[0].relabelled):
        position, path = position_in_run(reading, variant, claimed)
        placed.append((reading, variant, position, path))
        if position.verdict is Verdict.EXACT:
            break
    reading, variant, position, path = min(placed, key=lambda one: severity(one[2].verdict))
    if reading.relabelled:
        names = [reading.basis.form.columns[k].name for k in reading.rows if isinstance(k, int)]
        why = f"The rows are mislabelled: their figures are those of {', '.join(names)}."
        position = Ruling(Verdict.WRONG, why)
    return replace(reading, path=path), variant, position


def _figure_findings(case: ClaimCase, claim: TableauKeys, check: TableauCheck) -> Iterator[Finding]:
    reading, caveat = check.reading, ""
    wrong = sum(ruling.verdict is Verdict.WRONG for ruling in check.rulings.values())
    if wrong > _FEW and wrong > len(check.rulings) * _SMALL_SHARE:
        caveat = f"so do {wrong - 1} others, and the paper may scale or name its rows otherwise"
    elif reading.basis.form.data.obstacle and not all(
        map(reading.reader.is_real, reading.texts.values())
    ):
        caveat = f"it is set beside the ranked program, as {reading.basis.form.data.obstacle}"
    caveats = dict.fromkeys(check.rulings if caveat else (), caveat)
    caveats |= dict.fromkeys(check.rescaled() if wrong else (), _RESCALED)
    spared = {label(case.claim.id, cell) for cell in caveats}
    for cell, ruling in sorted(check.rulings.items()):
        ruling = ruling.unless(caveats.get(cell, ""))
        if spared.intersection(ruling.roots):
            ruling = replace(ruling, verdict=Verdict.UNDECIDED)
        if ruling.verdict.is_right:
            ruling = replace(ruling, loose=case.looseness(ruling))
        else:
            ruling = replace(ruling, working=partial(_show_true, reading, cell))
        row, column = claim.rows[cell[0] - 1], claim.columns[cell[1] - 1]
        statement = f"row {row}, column {column} of the tableau"
        text = reading.texts[cell]
        finding = case.finding(ruling, text, ruling.exact, statement=statement, cell=cell)
        case.keep(finding, (ruling.exact,), ruling.stated)
        yield finding


def _show_true(reading: TableauReading, cell: Cell, steps: Derivation) -> None:
    basis = reading.phases[reading.meanings[cell].phase]
    tableau = SimplexTableau(1, Iteration(basis, Move("optimal"), "any"), False, steps.decimals)
    steps.say("The exact tableau of this basis is")
    steps.steps += tableau.derivation().steps


def _after_slips(
    position: Ruling,
    check: TableauCheck,
    variant: Variant,
    claimed: int | str,
    earlier: _Earlier | None,
    slips: tuple[str, ...],
) -> Ruling:
    """A wrong place is no slip of its own if an earlier one has led the paper there."""
    basis = check.reading.basis
    if claimed == "last" and (columns := improving(basis)):
        for phase in check.reading.phases:
            figures = [check.printed.lines[phase,][j] for j in columns]
            sign = 1 if basis.maximize else -1
            if all(figure.roots and (sign * figure.value).is_nonnegative for figure in figures):
                return _following(position, sorted(set().union(*(f.roots for f in figures))))
    if earlier and earlier.departure and claimed != "last":
        before = earlier.reading.basis
        nexts = (move.after(before) for move in moves(before, variant, "any"))
        if any(one and _basic_names(one) == _basic_names(basis) for one in nexts):
            return _following(position, list(earlier.departure))
    if causes := [*(earlier.departure if earlier else ()), *slips]:
        return position.unless(f"it may follow from {listing(causes[:_NAMED_CAUSES])}")
    return position


def _basic_names(basis: TableauBasis) -> set[str]:
    return {basis.form.columns[k].name for k in basis.basic}


def _following(position: Ruling, roots: list[str]) -> Ruling:
    explanation = f"{position.explanation} This follows from {listing(roots)}."
    return Ruling(Verdict.INHERITED, explanation, roots=tuple(roots))


def _position_finding(case: ClaimCase, claim: TableauKeys, position: Ruling) -> Finding:
    which = {"some": "a tableau", "last": "the last tableau"}
    what = which.get(claim.simplex, f"tableau {claim.simplex}")
    return case.assertion(position, what, f"the basis is that of {what} for {claim.program}")
