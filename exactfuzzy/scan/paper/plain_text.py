"""A paper's text without its markup. Every line keeps its number."""

import html.entities
import re
import unicodedata
from collections.abc import Callable

from exactfuzzy.documents.document import Document
from exactfuzzy.notation.latex import GROUP, UNPRINTED
from exactfuzzy.notation.typography import normalise, plain_letters

# Stands where the layout parts two things that an operator may still join, as a line end does.
GAP = "¦"
SPACE = rf"[\s{GAP}]"
# Stands where a statement certainly ends.
STOP = "∎"
# Stands in front of a letter that had a tilde.
TILDE = "ᵗ"

_Rule = tuple[re.Pattern[str], str | Callable[[re.Match[str]], str]]


def _rules(*pairs: tuple[str, str | Callable[[re.Match[str]], str]]) -> list[_Rule]:
    return [(re.compile(pattern, re.MULTILINE), replacement) for pattern, replacement in pairs]


def _line_ends(found: re.Match[str]) -> str:
    return " " + "\n" * found[0].count("\n")


def _item_label(found: re.Match[str]) -> str:
    """A label such as "2)" or "2." ends a statement, unless a broken line left a figure there."""
    before = found.string[max(found.start() - _LOOK_BACK, 0) : found.start()]
    return found[0] if found["figure"] and _AWAITS_FIGURE.search(before) else STOP


def _stacked(found: re.Match[str]) -> str:
    top, bottom = unicodedata.normalize("NFKD", found[0]).split("⁄")
    after_digit = found.string[max(found.start() - 1, 0) : found.start()].isdecimal()
    return found[0] if after_digit else rf"\frac{{{top}}}{{{bottom}}}"


_LATIN = "[A-Za-z\U0001d400-\U0001d6a3ℜℛℎ]"
# A tuple that a line end has broken begins within so many characters.
_LOOK_BACK = 100
_AWAITS_FIGURE = re.compile(r"(?:=|[(\[][-−\d\s.,;/]*[,;])\s*\Z")
_DISPLAYS = "equation|align|alignat|aligned|eqnarray|gather|gathered|multline|split|flalign|math"
_UNSEEN_LATEX: list[_Rule] = [
    (UNPRINTED, _line_ends),
    *_rules(
        # What is printed, but states nothing.
        (r"\\begin\{(tikzpicture|thebibliography)\}(?s:.*?)(?:\\end\{\1\}|\Z)", _line_ends),
        (r"(?<!\\)~", " "),
        (r" {2,}", " "),
    ),
]
_MARKUP = _rules(
    # HTML and Markdown, and dollars that are money.
    (r"<!--(?s:.*?)(?:-->|\Z)", _line_ends),
    (r"(?<![\w$\\])(?:R|US)\\?\$(?= ?\d)", " "),
    (r"<sub>(\w+)</sub>", r"_{\1}"),
    (r"\\(\*)|\\(\[[-\d.,; ]+)\\(\])", r"\1\2\3"),
    (r"&[a-z]{3,6};", lambda found: html.entities.html5.get(found[0][1:], found[0])),
    # LaTeX that only decorates, labels or refers.
    (rf"\\(?:stackrel|overset) *{GROUP} *\{{ *= *\}}|= *\{{\}}", "="),
    (rf"\\underbrace *{GROUP}(?:_{GROUP})?", r"{\1}"),
    (
        r"\\(?:label|tag|[hv]space|[hv]?phantom|(?:text)?color)\*?\{[^{}\n]*\}|\\(?:no(?:number|tag)|lefteqn)\b",
        " ",
    ),
    (r"\\(?:cite[a-z]*|(?:eq|auto|[cC])?ref)(?:\[[^]\n]*\])*\{[^{}\n]*\}", " ref "),
    # Equation editors put a sign in braces.
    (r"(?<![\w^}])\{ *([-+=]|\\[a-z]*(?:plus|minus|times|cdot)) *\}|\{\\rm *\{? *\}?\}", r" \1 "),
    (r"\{\\(?:rm|bf|it|cal)\b *", r"\\text{"),
    (r"\\(?:wide)?(hat|bar|overline) *(?:\{ *([A-Za-z]) *\}|(?<= )([A-Za-z]))", r"\2\3_{\1}"),
    (r"\\(?:sub)*section\*?", f" {STOP} Section "),
    (r"\\(?:boxed|underline)\b", r"\\text"),
    # The layout, as gaps and stops.
    (rf"\\(?:begin|end)\{{(?:display)?(?:{_DISPLAYS})\*?\}}(?:\{{\d\}})?", GAP),
    (r"\\begin\{(?:array|tabular)\}(?:\{[^\n{}]*\})?|\\end\{(?:array|tabular)\}", GAP),
    # In a table, the number of a row is no factor of the next cell.
    (r"(?<=\d) *&(?= *\$[(\[A-Z])", STOP),
    (r"\\\\(?:\[[-\d.]+ ?[a-z]{2}\])?|\\[][()]|\\q?quad\b|\\[$&]|[$&\t]|<br */?>", GAP),
    (r"\\(?:item|par|hline|(?:top|mid|bottom)rule|therefore|noindent)\b", STOP),
    (r"\\(begin|end)\{(?![a-zA-Z]*matrix|cases)([a-zA-Z*]+)\}", rf"{STOP} \2 {STOP}"),
    (r"(?<=[\s|])\||\|(?=\s|$)|^\||-{2,}|[.…]{3,}|…|_{3,}", STOP),
    # Stars for emphasis, which are no products.
    (r"(?<![\w)\]])\*\*(?=\S)|(?<=\S)\*\*(?![\w(\[])|`", " "),
    (r"(?<![\w)\]}*])(?<![\d)\]] )\*(?=\S)([^*\n]{1,200})(?<=\S)\*(?![\w(\[])", r"\1"),
    # Currencies, and the marks of a list.
    (r"\b(?:Rs\.?|INR|USD)|[₹€£]|(?<=[\d)\]])/-(?![\d(\[])", " "),
    (r"^[ #>]*(?:\(?(?:[ivx]{1,4}|[a-z])\)|(?P<figure>\d{1,2}[.)]))(?= )", _item_label),
    (r"^ *[•·∙◦▪‣](?= )", STOP),
    (r"(?<=\S) {3,}+(?=\S)", GAP),
    # Letters and signs that papers use for a rank, a fuzzy number, a minus and a height.
    (r"\\Re\b|\\math(?:frak|cal|scr|bb) *\{? *R\b *\}?", " R"),
    (r"\\(?:wide)?tilde *(?:\{ *0 *\}|0)", "0"),
    (r"\\(?:wide)?tilde *(?:\{ *([A-Za-z]) *\}|([A-Za-z]))", lambda f: TILDE + (f[1] or f[2])),
    (r"\\(?:cong|equiv)\b|[≅≡≃]", "≈"),
    (r"\\Theta\b|Θ", "-"),
    (r"\\omega\b|ω", "w"),
)
_LETTERS = _rules(
    # Within a tuple, a raised point between digits is a decimal point.
    (r"[(\[][-−\d ,;·]*,[-−\d ,;·]*[)\]]", lambda found: re.sub(r"(?<=\d)·(?=\d)", ".", found[0])),
    (r"[¼-¾⅐-⅞]", _stacked),
    # A citation, or a dash that goes on in words, ends a formula.
    (
        r"(?<=[\d)]) ?\[\d{1,3}(?:[–-]\d{1,3})?\](?=[.,;]|$| [a-z]{2})"
        r"|(?<=[\d)\]]) ?— ?(?=[^\W\d]+ [^\W\d])",
        STOP,
    ),
    (rf"({_LATIN})[˜\u0303]|˜ ?({_LATIN})", lambda found: TILDE + (found[1] or found[2])),
    (r"[˜\u0303]", ""),
)
_SIGNS = _rules(
    # Kaufmann and Gupta's operators.
    (
        r"\( ?([-+*/.:x]) ?\)(?= *[(\[ᵗA-Z])",
        lambda f: {".": "*", ":": "/", "x": "*"}.get(f[1], f[1]),
    ),
    (r"(?<=[)\]])\.(?=[(\[])", "*"),
    (r"\b(Mag|[Rr]ank) (?=[(\[])", r"\1"),
    # An equation's number.
    (rf"(?<=[\d)\]])[ {GAP},.]++\((?:\d+(?:\.\d+)*|[A-Z])\)[ {GAP}]*$", " "),
    (rf"(?<=[)\]])[ {GAP}]++(?:equals|is equal to)\b", " ="),
    # "The rank of (1,2,3) is 2", and "(1,2,3) has rank 2".
    (
        rf"(?i:rank(?:ing)?(?: value| index)? of)[ {GAP}]+([(\[][^\n()\[\]]*[)\]])[ {GAP}]+is\b",
        r"\1 =",
    ),
    (rf"(?<=[)\]])[ {GAP},]++(?:has|with|whose|of)(?: the| a)? rank(?: is| of)?\b", " ="),
)
_BULLET = re.compile(r" *[-*+] +")
_UNFINISHED = re.compile(r"[\d)\]}=+*\\-] *$")


def cleaned(paper: Document) -> str:
    r"""The text with one spelling for each sign.

    >>> cleaned(Document("", r"$\tilde{A} \oplus \mathbf{B}$ \label{sum}")).split()
    ['¦ᵗA', '+', 'B¦']
    """
    text = _applied(_UNSEEN_LATEX, paper.text) if paper.latex else _without_bullets(paper.text)
    text = text if paper.latex else _with_wide_tildes(text)
    text = _applied(_MARKUP, plain_letters(_applied(_LETTERS, _tildes_apart(text))))
    # The notation pads what it replaces, which must not pass for a gap.
    return _applied(_SIGNS, re.sub(" {2,}", " ", normalise(text)))


def _without_bullets(text: str) -> str:
    """A sign that opens a line marks an item of a list, unless it carries a calculation on."""
    lines, may_begin = text.split("\n"), True
    for number, line in enumerate(lines):
        item = _BULLET.match(line) if may_begin else None
        if item:
            lines[number] = STOP + line[item.end() :]
        may_begin = bool(item) or not _UNFINISHED.search(line[-_LOOK_BACK:])
    return "\n".join(lines)


def _with_wide_tildes(text: str) -> str:
    """TeX's wide tilde comes out of a PDF as an "e", so that Ã = (1,2,3) reads Ae = (1,2,3)."""
    letters = "".join(set(re.findall(r"\b([A-Z])e\d* = [(\[⟨]", text)))
    return re.sub(rf"\b([{letters}])e(?![^\W\d])", TILDE + r"\1", text) if letters else text


def _applied(rules: list[_Rule], text: str) -> str:
    for pattern, replacement in rules:
        text = pattern.sub(replacement, text)
    return text


def _tildes_apart(text: str) -> str:
    """A tilde apart from its letter, unless it is spelling, as in "não"; and no ligatures."""
    text = re.sub("[ﬀ-ﬆÃãẼẽĨĩÑÕŨũṼṽỸỹ]", lambda f: unicodedata.normalize("NFKD", f[0]), text)
    spelt = r"(?i)(?<=[^\W\d_])(?:a\u0303(?=[eos])|o\u0303(?=e)|n\u0303(?=[aeiou]))"
    return re.sub(spelt, lambda found: unicodedata.normalize("NFC", found[0]), text)
