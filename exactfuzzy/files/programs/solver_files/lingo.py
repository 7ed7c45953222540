"""LINGO's models without sets or data: `MAX = 3 * X + Y; X + Y <= 4; @GIN(X);`."""

import re
from math import inf

from exactfuzzy.files.programs.description import ProgramFormat
from exactfuzzy.files.programs.printed.program import PRINTED
from exactfuzzy.files.programs.solver_files.algebra import blanked
from exactfuzzy.files.programs.solver_files.draft import unsupported
from exactfuzzy.files.programs.solver_files.lindo import AnyCase
from exactfuzzy.files.programs.solver_files.lp_solve import COMMENTS
from exactfuzzy.programs import Program

_KEYWORDS = {"sense": r"\b(?i:max|min)\s*+=", "label": r"\[\s*+\w++\s*+\]", "function": r"@\w++"}
_OBJECTIVE = re.compile(r"(?im)(?:^|[;:\]])[ \t]*+m(?:ax|in)[ \t]*+=[^;<>=]*+;")
_IGNORED = r"(?im)![^;]*+;?|^[ \t]*+(?:model[ \t]*:|title\b[^;=<>]*+;|end[ \t]*$)"


def parse_lingo(text: str) -> Program:
    """The program in a LINGO model. Every variable is non-negative unless `@FREE` or `@BND`."""
    source = AnyCase(blanked(_IGNORED, text), name=r"[^\W\d]\w*+", keywords=_KEYWORDS)
    has_objective = False
    while source.peek().kind != "eof":
        label = source.accept("label")
        if sense := source.accept("sense"):
            if has_objective:
                raise unsupported(source.place(sense), "several objectives")
            source.objective(maximize=sense.text.lower().startswith("max"))
            has_objective = True
        elif source.peek().kind == "function":
            _domain(source)
        elif source.peek().kind != ";":
            source.draft.rows.append(source.chain(label.text[1:-1].strip() if label else None)[0])
        source.expect(";", "+, - or ;")
    if not has_objective:
        raise source.unexpected("MAX = or MIN =")
    return source.draft.program()


def _domain(source: AnyCase) -> None:
    function = source.expect("function", "a function")
    name = function.text.upper()
    if name not in ("@GIN", "@BIN", "@FREE", "@BND"):
        raise unsupported(source.place(function), f"LINGO's functions such as {name}")
    source.expect("(", "(")
    if name == "@BND":
        lower = source.value()
        source.expect(",", "a comma")
    column = source.draft.columns[source.variable(source.expect("name", "a variable"))]
    if name == "@BND":
        source.expect(",", "a comma")
        column.lower, column.upper = lower, source.value()
    elif name == "@FREE":
        column.lower = -inf
    elif name == "@BIN":
        column.make_binary()
    else:
        column.integer = True
    source.expect(")", ")")


def _candidates(text: str) -> list[ProgramFormat]:
    return [LINGO, PRINTED] if _OBJECTIVE.search(blanked(COMMENTS, text)) else []


LINGO = ProgramFormat("LINGO", (".lng",), parse_lingo, candidates=_candidates)
