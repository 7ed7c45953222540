r"""The text of a printed program as tokens. A number in any notation is one token.

What has no meaning becomes a token too, of the kind "fault", since it does no harm in a title.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from exactfuzzy.documents.vocabulary import folded
from exactfuzzy.errors import InputError
from exactfuzzy.files.programs.printed import words
from exactfuzzy.linear import Relation
from exactfuzzy.notation.latex import GROUP
from exactfuzzy.notation.syntax.literals import SPREADS
from exactfuzzy.notation.syntax.numerals import MIXED, NUMERAL
from exactfuzzy.notation.tokenizer import Tokenizer
from exactfuzzy.notation.typography import TILDE, normalise_display

ELLIPSIS = r"(?:\.{2,}+|\. \. \.|…++|⋯|\*\*\*|\\[lc]?dots)"

# Groups of the kinds of token.
SENSES = ("maximize", "minimize")
KIND_WORDS = ("binary", "integer", "free")
SIGN_WORDS = ("non-negative", "non-positive")
WORDS = (*SENSES, *KIND_WORDS, *SIGN_WORDS, "subject", "and", "all", "filler", "unit")
STOPS = (",", ";", ".")
QUALITIES = (*KIND_WORDS, *SIGN_WORDS, "set")
SMALL_WORDS = ("and", "filler", "all")
ENDS = ("newline", "end", *STOPS)

_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉ᵢⱼₖₙ,", "0123456789ijkn_", "{} ~")
_NOT_LETTERS = "⁰¹²³⁴-⁹¼-¾⅐-↉"
_LETTER = rf"(?!{words.CHINESE_RUN})[^\W{_NOT_LETTERS}]"
_INDEX = "[i-nrst]"
_FOR = r"(?i:for|para|pour|f[uü]r|для|untuk)"
_EVERY = r"(?i:all|each|every|any|tod[oa]s?|tout|alle|всех|semua|setiap)"
_VALUES = (
    rf"\\overline *\{{ *\d{{1,9}} *, *(?:\d{{1,9}}|[mnNM]) *\}}|\{{? *\d{{1,9}}"
    rf"(?:(?: *,? *{ELLIPSIS} *,? *| +to +)(?:\d{{1,9}}|[mnNM]\b)| *, *\d{{1,9}})++ *\}}?"
)
# A percent sign touches its figure: after a space it may start a comment.
_PERCENTAGE = r"[0-9.]++%"
# The bounds on repeats are beyond any real program, and keep the search of a damaged one short.
_PATTERNS = {
    "nothing": r"\\(?:begin|end) *\{[\w*]+\}(?: *\{[lcr|@{} ]+\})?|\\(?:tag|label|eqno)\*? *"
    r"(?:\{[^{}]*\}|\([\w.]*\))|\\(?:nonumber|notag|limits)\b|\\(?=m(?:ax|in)(?![a-z]))|[&⎧-⎭]",
    "newline": r"\\\\(?:\[\w+\])?",
    "subject": r"(?i:subject +to\b|such +that\b|s\. ?t\.?|st\b(?= *(?::|$)| +[\w(\[⟨]))",
    "index": rf"(?:(?:∀|\\forall|{_FOR}(?: +{_EVERY})?) *)?{_INDEX}(?: *, *{_INDEX}){{0,3}} *"
    rf"(?:=|∈|\\in) *(?:{_VALUES})(?= *(?:$|[,;.()\\]|(?:and|{_INDEX})\b))"
    rf"|(?:∀|\\forall|{_FOR} +{_EVERY}) *{_INDEX}(?: *(?:,|and) *{_INDEX}\b(?! *=))*\b",
    "set": r"(?:∈|ϵ|\\in\b|in\b|=(?= *\{)) *(?:\{[^{}]*\}|\[[^\[\]]*\]|[ZNRB](?![a-zA-Z]))"
    r"(?:[_^]? *\{[^{}]*\}|[_^][\w+]|[₊⁺₀ⁿ²³⁴-⁹0]|\+(?! *\w))*",
    "binary": r"(?:= *)?0(?: +(?:or|ou|o|ó|oder|или|veya|ya da|atau) +| *或 *)1(?!\.?\d)"
    r"|0 *- *1(?= *(?:var|int|变量))",
    "arrow": r"-{1,3}>|[→⟶⇒]|\\(?:to|(?:long)?rightarrow)\b",
    "ellipsis": rf"{ELLIPSIS}|-{{3,120}}+(?= *\([\w.]+\) *$)",
    "comma number": r"[0-9]+,[0-9]+",
    "number": rf"{MIXED}|{_PERCENTAGE}|{NUMERAL}(?: */ *{NUMERAL})?|<[-+0-9./,;()\[\] ]{{3,}}>"
    r"|\\[dt]?frac *(?:\{[0-9. ]+\}|[0-9]) *(?:\{[0-9. ]+\}|[0-9])",
    "name": rf"~?(?![\d_]){_LETTER}(?:_\{{ *\w+(?: *, *\w+)* *\}}|{_LETTER})*",
    "relation": rf"(?:< ?=|> ?=|=<|=>|==|[=≤≥≈≅≃≲≳≾≿⪅⪆]|\\(?:less|gtr)sim|\\cong|\\[lg]eqq){TILDE}?"
    r"(?: *_ *(?:\{ *\w+ *\}|\w))?",
    "strict": "[<>]",
    "sign": "[-+]",
    "open": r"[(\[⟨]",
    "mark": r"[*/:,;){}]|\.(?!\w)",
}
_TOKENIZER = Tokenizer(_PATTERNS, other="")
_CHINESE_RUN = re.compile(words.CHINESE_RUN)
_BRACKET = re.compile(r"([(\[⟨])|[)\]⟩]")
_SPREADS = re.compile(SPREADS)
_FRACTION = re.compile(rf"\\[dt]?frac *{GROUP} *{GROUP}")
_TAG = re.compile(r"[(\[] *(?:[A-Za-z]{0,3}[. ]?\d+(?:\.\d+)*[a-z']?|[ivxIVX]+|[a-h]|\*+) *[)\]]")
_RELATIONS: dict[Relation, str] = {"<=": r"<|[≤≲≾⪅]|\\le", ">=": r">|[≥≳≿⪆]|\\g", "=": ""}


class ProgramToken(NamedTuple):
    """`kind` is a key of the patterns above, a mark, a meaning of `words`, "fault" or "end".

    A word that could be a variable has the kind "name", and its other `meaning` beside it.
    """

    kind: str
    text: str
    line: int
    column: int
    written: str = ""
    meaning: str = ""

    @property
    def place(self) -> str:
        return f"line {self.line}, column {self.column}"

    @property
    def relation(self) -> Relation:
        """What a token of the kind "relation" states."""
        return next(relation for relation in _RELATIONS if relation == self.text)

    @property
    def is_tag(self) -> bool:
        """Whether it looks like the number of an equation: (3), (2.1a), [iv]."""
        return _TAG.fullmatch(self.text) is not None

    def means(self, *kinds: str) -> bool:
        """Whether it is of one of these kinds, or is a name that may be such a word."""
        return self.kind in kinds or self.meaning in kinds

    def as_mark(self, mark: str) -> "ProgramToken":
        """A mark of punctuation at its place."""
        return self._replace(kind=mark, text=mark)

    def inside(self) -> list["ProgramToken"]:
        """The tokens within the brackets of a "number"."""
        return list(_line_tokens(self.text[1:-1], self.line, self.column))

    def touches(self, following: "ProgramToken") -> bool:
        """Whether no space parts it from the next token."""
        return (self.line, self.column + len(self.written)) == (following.line, following.column)

    def error(self, cause: str) -> InputError:
        """The error to raise about this token."""
        return InputError(f"{self.place}: {cause}")


#: The tokens of one line, of which the last is a "newline".
Line = list[ProgramToken]
#: What stands before the first token and after the last.
NOWHERE = ProgramToken("newline", "", 0, 0)


def is_unfinished(line: Line) -> bool:
    """Whether a line ends in a sign or a relation, so that the next one carries it on."""
    return line[-2].kind in ("sign", "relation")


def token_lines(text: str) -> list[Line]:
    """The tokens of each line that has any, without comments."""
    lines: list[Line] = []
    if "\\" in text:
        # In LaTeX only \% is a percent sign.
        text = re.sub(r"(?<=[0-9.])%", " %", text).replace("\\%", "% ")
    else:
        # Outside LaTeX, & is no tab stop but "and".
        text = text.replace("&", ",")
    for number, written in enumerate(re.split("\r\n|\r|\n", text), 1):
        written = _FRACTION.sub(_as_ratio, written.partition("#")[0])
        end = ProgramToken("newline", "", number, len(written.rstrip()) + 1)
        line: list[ProgramToken] = []
        for token in [*_line_tokens(normalise_display(written), number), end]:
            if token.kind != "newline":
                line.append(token)
            elif line:
                lines.append([*line, token])
                line = []
    return lines


def _as_ratio(found: re.Match[str]) -> str:
    """LaTeX's fraction in brackets, if it divides by a variable. Other fractions are numbers."""
    has_variable = re.search(r"(?<![\\a-zA-Z])[a-zA-Z]", found[2])
    return f"({found[1]}) / ({found[2]})".rjust(len(found[0])) if has_variable else found[0]


def _line_tokens(text: str, line: int, offset: int = 0) -> Iterator[ProgramToken]:
    """The tokens of a normalised line, or of a piece that starts `offset` characters into it."""
    lower, end, chinese_until, unclosed = folded(text), 0, 0, False
    while found := _TOKENIZER.after(text, end):
        (kind, start, end), meaning = found, ""
        if run := _CHINESE_RUN.match(text, start):
            chinese_until = run.end()
        if start < chinese_until:
            kind, end = words.word_at(lower, start) or ("filler", start + 1)
            if run and end == run.end() and not text[start - 1 : start].isalnum():
                kind, meaning = "name", kind
        elif kind in ("name", "subject") and (word := words.word_at(lower, start)):
            if word[1] == end and kind == "name":
                meaning = word[0]
            elif word[1] > end:
                kind, end = word
        elif kind == "open":
            closed = None if unclosed else _after_brackets(text, start)
            kind, end, unclosed = ("number", closed, False) if closed else (kind, end, True)
        written = text[start:end]
        if kind != "nothing":
            yield ProgramToken(*_read(kind, written), line, offset + start + 1, written, meaning)


def _read(kind: str, written: str) -> tuple[str, str]:
    """The kind and the text of a token. The text of a fault is its cause."""
    match kind:
        case "":
            if written in "∑Σ":
                return "fault", "a sum over an index is not read; write its terms out"
            return "fault", f"{written!r} has no meaning here"
        case "strict":
            return "fault", f"a constraint cannot be strict; write {written}="
        case "open":
            return "fault", "this bracket is not closed on its line"
        case "name":
            return kind, written.translate(_SUBSCRIPTS)
        case "relation":
            return kind, next(r for r, signs in _RELATIONS.items() if re.search(signs, written))
        case "mark":
            return written, written
    return kind, written


def _after_brackets(text: str, start: int) -> int | None:
    depth = 0
    for bracket in _BRACKET.finditer(text, start):
        depth += 1 if bracket[1] else -1
        if depth == 0:
            return (_SPREADS.match(text, bracket.end()) or bracket).end()
    return None
