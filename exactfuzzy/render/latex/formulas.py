"""Formulas and phrases in LaTeX."""

import re

from exactfuzzy.derivation import Term
from exactfuzzy.render.formula import line_breaks, metrics, nodes
from exactfuzzy.render.formula.atoms import Style
from exactfuzzy.render.formula.nodes import Atom, Node, Phrase, Role, Row, is_a, is_tall
from exactfuzzy.render.formula.terms import formula
from exactfuzzy.render.latex.escapes import MATH, as_row_start, escape

SPACES = {"thin": r"\,", "gap": "\\ ", "quad": r"\quad"}
SIGNS = MATH | {"{": r"\{", "}": r"\}", "%": r"\%", "…": r"\dots", "d": r"\mathrm{d}"}
KNOWN_FUNCTIONS = {"min", "max", "log", "exp", "sin", "cos", "tan"}
CONTROL_WORD = re.compile(r"\\[A-Za-z]+$")
# The widest piece of a formula in a paragraph, in points, that still lets TeX justify the lines.
INLINE_PIECE = 110.0


def term_latex(term: Term) -> str:
    """A term as a formula, without dollar signs."""
    return math(formula(term, Style()))


def math(row: Row) -> str:
    """A row, for math mode."""
    source = ""
    for place, node in enumerate(row):
        part = _node(node)
        if is_a(node, Role.SUM, Role.PRODUCT, Role.RELATION) and node.text != "/":
            # At the head of a continued line, an operator must still be spaced as a binary one.
            continued = place == 1 and is_a(row[0], Role.SPACE)
            spaced = source.endswith(" ") and not source.endswith("\\ ")
            part = f"{'{}' * continued}{' ' * (continued or not spaced)}{part} "
        elif is_a(node, Role.COMMA) or (CONTROL_WORD.search(part) and place + 1 < len(row)):
            part += " "
        source += part
    # A closing space is a command when a backslash stands before it.
    return source.lstrip() + "{}" if source.endswith("\\ ") else source.strip()


def inline(row: Row, room: float) -> str:
    """A formula in running text, which may break across lines of `room` points if it is long."""
    pieces = line_breaks.flowing(row, min(INLINE_PIECE, room), room, metrics.width)
    return "$" + "\\allowbreak\n".join(map(math, pieces)) + "$" if row else ""


def phrase_latex(phrase: Phrase, room: float) -> str:
    """Text with formulas in it."""
    source = ""
    for part in phrase:
        set_part = escape(part) if isinstance(part, str) else inline(part, room)
        # Two dollar signs together would open a display.
        source += "{}" * (source.endswith("$") and set_part.startswith("$")) + set_part
    return source


def phrase_width(phrase: Phrase) -> float:
    return sum(
        metrics.text_width(part) if isinstance(part, str) else metrics.width(part)
        for part in phrase
    )


def _node(node: Node) -> str:
    match node:
        case Atom():
            return _token(node)
        case nodes.Stacked(top, bottom):
            return rf"\frac{{{math(top)}}}{{{math(bottom)}}}"
        case nodes.Indexed(base, sub, sup):
            indices = (f"{mark}{{{math(row)}}}" for mark, row in (("_", sub), ("^", sup)) if row)
            nested = not base or (isinstance(base[-1], nodes.Indexed) and bool(base[-1].sup or sub))
            return (f"{{{math(base)}}}" if nested else math(base)) + "".join(indices)
        case nodes.Tilde(body):
            return rf"\tilde{{{math(body)}}}"
        case nodes.Highlight(body):
            # The line under it is for a page that is printed without colour.
            return rf"\textcolor{{red}}{{\underline{{{math(body)}}}}}"
        case nodes.Radical(body):
            return rf"\sqrt{{{math(body)}}}"
        case nodes.Fenced(opening, body, closing):
            left, right = SIGNS.get(opening, opening), SIGNS.get(closing, closing)
            if is_tall(body) or opening == "|":
                return rf"\left{left}{math(body)}\right{right}"
            return left + math(body) + right
        case nodes.Branches(rows):
            tall = any(is_tall(value) for value, _ in rows)
            style, end = (r"\displaystyle ", r" \\[2ex]") if tall else ("", r" \\")
            lines = [as_row_start(f"{style}{math(value)} & {math(where)}") for value, where in rows]
            return "\\begin{cases}\n" + f"{end}\n".join(lines) + "\n\\end{cases}"


def _token(token: Atom) -> str:
    kind, text = token.kind, token.text
    plain = text.isascii() and text.isalnum()
    match kind:
        case Role.SPACE:
            return SPACES[text]
        case Role.NUMBER:
            return text
        case Role.VARIABLE if plain:
            return text if len(text) == 1 else rf"\mathit{{{text}}}"
        case Role.VARIABLE:
            return MATH.get(text) or rf"\textit{{{escape(text)}}}"
        case Role.FUNCTION if plain:
            return f"\\{text}" if text in KNOWN_FUNCTIONS else rf"\operatorname{{{text}}}"
        case Role.FUNCTION | Role.WORDS:
            return rf"\text{{{escape(text)}}}"
        case Role.TAG:
            return rf"\textcolor{{black!60}}{{\text{{\scriptsize {escape(text)}}}}}"
        case Role.SIGN:
            return f"{{{SIGNS.get(text, text)}}}" if text != "-" else "-"
    return SIGNS.get(text, text)
