"""The formats of programs, and reading a text in whichever it has."""

import re

from exactfuzzy import limits
from exactfuzzy.errors import InputError
from exactfuzzy.files.programs.description import LINE_START, ProgramFormat
from exactfuzzy.files.programs.printed.program import PRINTED, parse_printed
from exactfuzzy.files.programs.solver_files.algebra import blanked
from exactfuzzy.files.programs.solver_files.cplex import CPLEX
from exactfuzzy.files.programs.solver_files.draft import UnsupportedError
from exactfuzzy.files.programs.solver_files.lindo import LINDO
from exactfuzzy.files.programs.solver_files.lingo import LINGO
from exactfuzzy.files.programs.solver_files.lp_solve import LP_SOLVE
from exactfuzzy.files.programs.solver_files.mps import MPS
from exactfuzzy.programs import Program

# The first whose marks a text has decides, so those with the most telling marks come first.
FORMATS = (PRINTED, MPS, LINGO, LP_SOLVE, CPLEX, LINDO)
PROGRAM_ENDINGS = tuple(sorted(ending for form in FORMATS for ending in form.endings))

_FENCE = r"(?m)^```\w*$"
_HASH_COMMENT = r"(?<![^\W\d])#(?![^\n]*\*/).*"
_LANGUAGES = {
    "LINGO with sets or data": rf"{LINE_START}end(?:sets|data|calc)\b|@(?:for|sum)[ \t]*\(",
    "AMPL or GMPL (MathProg)": rf"{LINE_START}(?:var|param|set)[ \t]++\w++[ \t]*+(?:[{{;,]|:=|>=|<="
    r"|(?:integer|binary|default)\b)",
    "OPL": rf"{LINE_START}dvar[ \t]+(?:float|int|boolean)",
    "GAMS": rf"{LINE_START}solve[ \t]+\w+[ \t]+(?:using|m(?:ax|in)imizing)\b"
    r"|\w\)?[ \t]*\.\..*=[elg]=",
    "MiniZinc": rf"{LINE_START}solve[ \t]+(?:m(?:ax|in)imize|satisfy)\b.*;",
}


def parse(text: str, shape: str | None) -> Program:
    """The program in a text of any format.

    A text may be tried in two formats, where the first is only likely. If both fail, the error
    is that of the one that read further.
    """
    text = blanked(_FENCE, re.sub(r"\r\n?", "\n", text))
    failures = []
    for form in _candidates(text):
        try:
            if form is PRINTED:
                return parse_printed(text, shape=shape)
            limits.enforce("the number of characters", len(text), limits.SOLVER_FILE_CHARACTERS)
            return form.read(text)
        except UnsupportedError:
            raise
        except InputError as error:
            error.args = (f"{error} (read as {form.name})" if form.name else str(error),)
            failures.append(error)
    raise max(failures, key=lambda error: [*map(int, re.findall(r"^line (\d+)", str(error)))])


def _candidates(text: str) -> list[ProgramFormat]:
    """The formats to try, the likeliest first."""
    if sure := [form for form in FORMATS if form.is_surely(text)]:
        return sure
    if language := modelling_language(text):
        raise UnsupportedError(
            f"this is a model in {language}, which is not read; "
            "have its own system write an LP or MPS file"
        )
    code = blanked(_HASH_COMMENT, text)
    return next(filter(None, (form.candidates(code) for form in FORMATS)), [PRINTED])


def modelling_language(text: str) -> str | None:
    """The name of the language that a model is written in, if it is one that we do not read."""
    return next((name for name, mark in _LANGUAGES.items() if re.search(mark, text)), None)
