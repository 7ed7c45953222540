"""A whole LaTeX document, or a fragment that states the packages it needs."""

import re
from collections.abc import Iterator
from itertools import groupby

from exactfuzzy import __version__
from exactfuzzy.derivation import Plot
from exactfuzzy.render.content.drawing import drawing
from exactfuzzy.render.content.outline import Display, OutlineTable, Paragraph, Section
from exactfuzzy.render.latex.displays import displays
from exactfuzzy.render.latex.escapes import escape
from exactfuzzy.render.latex.formulas import phrase_latex
from exactfuzzy.render.latex.pictures import picture
from exactfuzzy.render.latex.tables import table_latex

# In points: the line of our own A4 page.
DOCUMENT_LINE = 450.0
# Points. A fragment's page is unknown, so it keeps within the 345 of LaTeX's article class.
FRAGMENT_LINE = 340.0
# Points that the indent of a paragraph may take from its first line.
_INDENT = 20
# The source is folded at the first space past this column, so that most lines stay within 100.
_FOLD_COLUMN = 80
# A longer heading may need two lines, which look bad if justified.
SHORT_HEADING = 35
HEADINGS = (r"\section*", r"\subsection*", r"\subsubsection*")
# Each package, with what shows that the text needs it.
PACKAGES = {
    "amsmath": "",
    "amssymb": r"\\(mathbb|lesssim|gtrsim|checkmark)",
    "array": r"\\arraybackslash",
    "booktabs": r"\\toprule",
    "graphicx": r"\\resizebox",
    "longtable": r"\\begin\{longtable",
    "xcolor": r"\\(textcolor|colorbox)",
    "pgfplots": r"\\begin\{axis",
}
# A loose line is better than a figure that runs into the margin.
BREAKING = r"\allowdisplaybreaks\tolerance=2000 \emergencystretch=.5\linewidth"
# A long table does not keep its heading with it, as other material does.
ROOM_FOR_TABLE = r"\ifdim\dimexpr\pagegoal-\pagetotal<14\baselineskip\newpage\fi"
PREAMBLE = r"""\documentclass[a4paper]{article}
\usepackage[margin=25mm]{geometry}
%s
\setlength{\parindent}{0pt}
\setlength{\parskip}{3pt plus 1pt}
\clubpenalty=10000 \widowpenalty=10000
\raggedbottom
%s
\begin{document}
\abovedisplayskip=5pt plus 2pt \belowdisplayskip=\abovedisplayskip
"""


def document(section: Section) -> str:
    """A report that compiles on its own."""
    title = rf"\begin{{center}}\Large\bfseries {escape(section.title)}\end{{center}}"
    body = "\n\n".join([*[title] * bool(section.title), *_blocks(section, DOCUMENT_LINE, 0)])
    body = _tidied(body) or r"\mbox{}"
    credit = f"% Written by exactfuzzy {__version__}.\n"
    return (
        credit
        + PREAMBLE % ("\n".join(_packages(body)), BREAKING)
        + f"\n{body}\n\n\\end{{document}}\n"
    )


def fragment(section: Section) -> str:
    """A report for `\\input`. It defines nothing, and its settings end with it."""
    body = _tidied("\n\n".join(_section(section, FRAGMENT_LINE, 1)))
    needs = "".join(f"%   {line}\n" for line in _packages(body))
    return (
        f"% Written by exactfuzzy {__version__}. The preamble needs:\n{needs}"
        f"\\begingroup{BREAKING}\n\n{body}\n\n\\endgroup\n"
    )


def _packages(body: str) -> list[str]:
    needed = [name for name, sign in PACKAGES.items() if re.search(sign, body)]
    version = [r"\pgfplotsset{compat=1.16}"] * ("pgfplots" in needed)
    return [rf"\usepackage{{{','.join(needed)}}}", *version]


def _section(section: Section, line: float, depth: int) -> Iterator[str]:
    content = list(_blocks(section, line, depth + bool(section.title)))
    if section.title and content and r"\begin{longtable}" in content[0]:
        yield ROOM_FOR_TABLE
    if section.title and depth < len(HEADINGS):
        ragged = r"\raggedright " * (len(section.title) > SHORT_HEADING)
        yield f"{HEADINGS[depth]}{{{ragged}{escape(section.title)}}}"
    elif section.title:
        yield rf"\medskip\noindent\textit{{{escape(section.title)}}}\par\nopagebreak"
    yield from content


def _blocks(section: Section, line: float, depth: int) -> Iterator[str]:
    for _, run in groupby(section.blocks, lambda block: isinstance(block, Display) or id(block)):
        match blocks := list(run):
            case [Section() as inner]:
                yield from _section(inner, line, depth)
            case [Paragraph(phrase)]:
                yield phrase_latex(phrase, line - _INDENT)
            case [OutlineTable() as table]:
                yield table_latex(table, line)
            case [Plot() as plot]:
                yield from map(picture, filter(None, [drawing(plot)]))
            case _:
                yield displays([block for block in blocks if isinstance(block, Display)], line)


def _tidied(body: str) -> str:
    """Source that an editor can show, in which nothing parts a display from its sentence."""
    body = body.replace("\n\n\\begin{align", "\n\\begin{align")
    body = body.replace(":\n\n\\medskip", ":\\par\\nopagebreak\n\\medskip")
    # A space after a backslash is a command, and one beside another would leave a blank line.
    fold = re.compile(rf"(.{{{_FOLD_COLUMN},}}?[^\\ ]) (?=\S)")
    return fold.sub("\\1\n", body).replace(r"\allowbreak{}", "\\allowbreak{}%\n")
