"""The LaTeX of one cell, as the text that it prints."""

import re
import unicodedata
from html.entities import html5

from exactfuzzy import limits
from exactfuzzy.documents.cells.styled import (
    APART,
    BOLD,
    BOXED,
    COLOURED,
    SHADED,
    STYLES,
    UNDERLINED,
    with_plain_labels,
)
from exactfuzzy.errors import InputError
from exactfuzzy.notation import latex

_DIAGONAL, _THIN, _SEAM = "\x16", "\x17", "\x18"
# For each number of arguments and what is printed of them, the commands that do so.
_PRINTING = {
    (0, ""): f"{latex.SILENT} hline hdashline centering raggedright raggedleft arraybackslash"
    " itshape it rm sf tt em sl cal rmfamily sffamily normalfont tiny scriptsize footnotesize small"
    " normalsize large Large LARGE huge Huge strut mathstrut bigstrut noindent protect relax pause"
    " onslide tikz nonumber limits toprule midrule bottomrule botrule colrule addlinespace Hline"
    " firsthline lasthline nopagebreak pagebreak newpage xspace footnotemark selectfont / -",
    (0, " "): f"{latex.SPACES} hfill hfil vfill newline linebreak par cr tabularnewline vline"
    " atop smallskip medskip \\ >",
    (0, _THIN): latex.THIN_SPACES,
    (0, BOLD): "bf bfseries boldmath",
    (1, ""): "cline cdashline cmidrule hhline Xhline noalign caption label rowcolor vspace"
    " vphantom arrayrulecolor footnote tnote tikzmark cite includegraphics SetCell SetRow",
    (1, APART): "hspace phantom hphantom cancel bcancel xcancel sout st",
    (1, "#1"): f"{latex.FONTS} ensuremath num smash hat widehat bar centerline",
    (1, APART + "#1" + APART): "makecell thead shortstack substack makebox llap rlap only uncover"
    " visible",
    (1, BOLD + "#1"): latex.BOLD_FONTS,
    (1, UNDERLINED + "#1"): "underline uline ul",
    (1, APART + BOXED + "#1" + APART): "boxed fbox framebox textcircled circled Circled ovalbox",
    (1, COLOURED): "color",
    (1, COLOURED + "#1"): "alert structure",
    (1, SHADED): "cellcolor",
    (1, SHADED + "#1"): "hl",
    (1, "^{#1}"): "textsuperscript",
    (1, "_{#1}"): "textsubscript",
    (2, ""): "rule setlength fontsize Xcline",
    (2, APART + "#2" + APART): "parbox raisebox rotatebox scalebox tikzmarknode cancelto Block"
    " multirowcell",
    (2, APART + "#1 #2" + APART): "overset stackrel",
    (2, APART + "#2 #1" + APART): "underset",
    (2, "#1" + _DIAGONAL + "#2"): "diagbox backslashbox slashbox",
    (2, COLOURED + "#2"): "textcolor",
    (2, APART + SHADED + "#2" + APART): "colorbox",
    (2, r"\frac{#1}{#2}"): "frac dfrac tfrac nicefrac sfrac",
    (3, ""): "specialrule",
    (3, "#3"): "multicolumn multirow resizebox",
    (3, APART + BOXED + "#3" + APART): "fcolorbox",
}
_COMMANDS = {name: form for form, names in _PRINTING.items() for name in names.split()}
# Beside the signs of formulas, cells hold those of labels and of closed routes.
_SIGNS = latex.SIGNS | {"infty": "∞", "to": "→", "pm": "±", "backslash": "/", "textbackslash": "/"}
_SIGNS |= {"textendash": "–", "textemdash": "—"}
_SIGNS |= {"dots": "…", "ldots": "…", "cdots": "…", "vdots": "⋮", "ddots": "⋱", "checkmark": "✓"}
_DRAWING = {"node", "draw", "path", "fill", "filldraw"}

_ACCENTS = dict(zip("`'^~\"cvu", "\u0300\u0301\u0302\u0303\u0308\u0327\u030c\u0306", strict=True))
_LETTERS = {"ss": "ß", "o": "ø", "O": "Ø", "l": "ł", "ae": "æ", "oe": "œ", "aa": "å"}
_ACCENTED = re.compile(
    r"""\\\\|(?P<outer>(?<![\]}])\{)?\\(?:(?P<accent>[`'^~"]|[cvu](?=[ {])) *(?P<inner>\{)?"""
    r"(?P<letter>[a-zA-Z]|\\i(?![a-zA-Z]) ?)(?(inner)\})"
    rf"|(?P<name>{'|'.join(_LETTERS)})(?![a-zA-Z])(?:\{{\}}| )?)(?(outer)\}})"
)
# No command has a longer name, so no more is searched before a brace.
_LONGEST_COMMAND = 30
_OPEN_COMMAND = re.compile(r"\\[a-zA-Z]+\Z")
_SPECIAL = re.compile(r"\\([a-zA-Z]+|.)|[{}$~^_&]", re.DOTALL)
_BRACE = re.compile(r"\\.|[{}]", re.DOTALL)
_TOKEN = re.compile(r"\s*+(\\[a-zA-Z]+|\\?.)", re.DOTALL)
# In `5^\mathbf{20}` the font's own argument is that of the power.
_FONT = re.compile(rf"{latex.FONT} *(?=\{{)")
_OPTIONS = re.compile(r"(?:\s*+(?:\[[^][]*+\]|\([lr][^()]*+\)|<[-+\d,.| ]++>))*+")
LENGTH = r"\[\s*-?[\d.]*\s*(?:[a-z]{2}|\\[a-zA-Z]+)\s*\]"
# What belongs to a command that has no arguments. Any other bracket opens a number.
_TAILS = {
    "left": re.compile(r"\s*\."),
    "right": re.compile(r"\s*\."),
    "onslide": _OPTIONS,
    "tikz": _OPTIONS,
}
_TAIL = re.compile(LENGTH)
_ENVIRONMENTS = (
    (re.compile(r"tabular[*xy]|xltabular|NiceTabular[*X]"), 2),
    (re.compile(r".*(?:[tT]abular|[aA]rray|tblr)\*?|longtable\*?|(?:long)?tabu|minipage|block"), 1),
)
_SETTINGS = re.compile(r"\s*\[[a-zA-Z|@*][^][]*\]")
# A bar over digits makes them repeat, so it is no mere styling.
_REPEATING = re.compile(r"[\s{]*\d")
_THOUSANDS = re.compile(rf"(?<=\d){_THIN}(?=\d{{3}}(?!\d))")
_SPACED_TUPLE = re.compile(r"[(\[][^,;()\[\]]*[)\]]")
# Digits with markup between them, such as a change of size or colour, are two figures.
_TWO_FIGURES = re.compile(rf"(?<=\d){_SEAM}(?=[{_SEAM}{STYLES}]*+\d)")


def latex_cell(source: str) -> str:
    r"""The styled text of a cell. A command that is not known stays, with its arguments.

    >>> latex_cell(r"$S_1$"), latex_cell(r"\makecell{$\frac12$ \\ $7^2$}").strip(APART).split()
    ('S1', ['\\frac{1}{2}', '7^{2}'])
    """
    if not _SPECIAL.search(source):
        return source
    cell = with_plain_labels(_printed(with_letters(source), 0))
    if not _SPACED_TUPLE.search(cell):
        cell = _THOUSANDS.sub("", cell)
    # A diagonal parts "From" and "To", or a cost and an amount.
    return cell.replace(_THIN, " ").replace(_DIAGONAL, "/" if _has_letters(cell) else " ")


def _has_letters(cell: str) -> bool:
    return any(map(str.isalpha, re.sub(r"\\[a-zA-Z]+", "", cell)))


def with_letters(text: str) -> str:
    r"""The text with a letter for each command that prints one.

    >>> with_letters(r"soluci\'on {\'o}ptima, Gr\"{o}\ss e")
    'solución óptima, Größe'
    """
    return _ACCENTED.sub(_letter, text)


def _letter(found: re.Match[str]) -> str:
    if found["accent"]:
        letter = unicodedata.normalize(
            "NFC", found["letter"].strip("\\ ") + _ACCENTS[found["accent"]]
        )
    elif found["name"]:
        letter = _LETTERS[found["name"]]
    else:
        return found[0]
    # After a command, the braces hold its argument.
    argument = found["outer"] and _OPEN_COMMAND.search(
        found.string, max(found.start() - _LONGEST_COMMAND, 0), found.start()
    )
    return f"{{{letter}}}" if argument else letter


def arguments(text: str, position: int, count: int) -> tuple[list[str], int]:
    """The arguments of the command that ends at `position`, without options, and their end."""
    found: list[str] = []
    position += bool(count) and text.startswith("*", position)
    while len(found) < count:
        token = _TOKEN.match(text, _after(_OPTIONS, text, position))
        if not token:
            return found + [""] * (count - len(found)), len(text)
        if token[1] == "{":
            position = group_end(text, token.start(1))
            found.append(text[token.end() : position - 1])
        else:
            font = _FONT.match(text, token.start(1))
            position = group_end(text, font.end()) if font else token.end()
            found.append(text[token.start(1) : position])
    return found, position


def group_end(text: str, start: int) -> int:
    """The position after the brace that closes the one at `start`."""
    depth = 0
    for brace in _BRACE.finditer(text, start):
        depth += (brace[0] == "{") - (brace[0] == "}")
        if not depth:
            return brace.end()
    raise InputError("a brace is left open")


def body_start(text: str, position: int, environment: str) -> int:
    r"""Where an environment's content starts, given the end of its `\begin{...}`."""
    count = next((count for names, count in _ENVIRONMENTS if names.fullmatch(environment)), 0)
    position = arguments(text, position, count)[1]
    return position if count and "Nice" not in environment else _after(_SETTINGS, text, position)


def _after(pattern: re.Pattern[str], text: str, position: int) -> int:
    found = pattern.match(text, position)
    return found.end() if found else position


def _printed(text: str, depth: int) -> str:
    limits.enforce("the nesting of braces", depth, limits.NESTING)
    parts, position = [], 0
    while found := _SPECIAL.search(text, position):
        parts.append(text[position : found.start()])
        position = found.end()
        if found[1]:
            part, position = _command(found[1], text, position, depth + 1)
        elif found[0] in "^_":
            (script,), position = arguments(text, position, 1)
            script = _printed(script, depth + 1).strip().strip(APART)
            part = script and f"{found[0]}{{{script}}}"
        else:
            part = " " if found[0] in "~&" else ""
        parts.append(part)
    return _TWO_FIGURES.sub(" ", _SEAM.join([*parts, text[position:]])).replace(_SEAM, "")


def _command(name: str, text: str, position: int, depth: int) -> tuple[str, int]:
    """What the command that ends at `position` prints, and where its arguments end."""
    if name in _COMMANDS and not (name == "bar" and _REPEATING.match(text, position)):
        count, form = _COMMANDS[name]
        if not count:
            return form, _after(_TAILS.get(name, _TAIL), text, position)
        given, position = arguments(text, position, count)
        return re.sub(r"#(\d)", lambda n: _printed(given[int(n[1]) - 1], depth), form), position
    if name in ("begin", "end"):
        (environment,), position = arguments(text, position, 1)
        brackets = {"pmatrix": "()", "bmatrix": "[]"}.get(environment, "  ")
        if name == "end":
            return brackets[1], position
        return brackets[0], body_start(text, position, environment)
    if name in _DRAWING:
        return _drawn(text, position, depth)
    if sign := _sign(name):
        return sign, position + (name.isalpha() and text.startswith(" ", position))
    kept = "\\" + name
    while text.startswith("{", position):
        (argument,), position = arguments(text, position, 1)
        kept += f"{{{_printed(argument, depth)}}}"
    return kept, position


def _drawn(text: str, position: int, depth: int) -> tuple[str, int]:
    """The labels of one TikZ statement: a circled figure is a node."""
    labels = []
    while (position := _after(_OPTIONS, text, position)) < len(text) and text[position] != ";":
        (token,), end = arguments(text, position, 1)
        if text[end - 1] == "}":
            labels.append(_printed(token, depth))
        position = end - (token == ";" and text[end - 1] == ";")
    label = " ".join(labels)
    return APART + (label and BOXED + label) + APART, position + 1


def _sign(name: str) -> str:
    if not name.isalpha():
        return name
    # HTML took its names for Greek letters, arrows and operators from TeX.
    sign = html5.get(name + ";", " ")
    mathematical = "Α" <= sign <= "ϵ" or "←" <= sign <= "⋿"
    return _SIGNS.get(name, sign if mathematical else "")
