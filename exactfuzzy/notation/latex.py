"""What LaTeX's commands print. Formulas, the cells of tables and a paper's prose all ask here."""

import re

#: A pattern for braces and what they hold, which may have one more level of braces.
GROUP = r"\{((?:[^{}]|\{[^{}]*+\})*+)\}"

_SIGN_NAMES = {
    "⊕": "oplus bigoplus",
    "⊞": "boxplus",
    "⊖": "ominus",
    "⊝": "circleddash",
    "⊟": "boxminus",
    "−": "textminus",
    "×": "times",
    "·": "cdot",
    "*": "ast",
    "⊗": "otimes bigotimes",
    "⊠": "boxtimes",
    "⊙": "odot bigodot",
    "/": "div",
    "⊘": "oslash",
    "⟨": "langle",
    "⟩": "rangle",
    "[": "lbrack",
    "]": "rbrack",
    "≤": "le leq leqslant",
    "≥": "ge geq geqslant",
    "⪯": "preceq",
    "⪰": "succeq",
    "<": "lt",
    ">": "gt",
    "≺": "prec",
    "≻": "succ",
    "≠": "ne neq",
    "≈": "approx sim simeq",
    "⇒": "implies Rightarrow",
    "α": "alpha",
}
#: The sign that each of these commands prints.
SIGNS = {name: sign for sign, names in _SIGN_NAMES.items() for name in names.split()}

#: Commands with no argument that print nothing: sizes, and the ends of a formula.
SILENT = (
    "left right middle big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr displaystyle textstyle"
    " scriptstyle scriptscriptstyle allowbreak nobreak ( ) [ ] !"
)
SPACES = "quad qquad enspace ; :"
THIN_SPACES = ", thinspace"
#: Commands that print their argument in another font or spacing, or under a tilde.
FONTS = (
    "text textit textrm textsf texttt textsc textup textnormal mathit mathrm mathsf mathtt mathcal"
    " mathfrak mathbb textsl emph mbox hbox operatorname mathbin mathop mathord mathrel tilde"
    " widetilde"
)
BOLD_FONTS = "textbf mathbf bm boldsymbol pmb"
#: A pattern for a command of either kind.
FONT = rf"\\(?:{'|'.join(f'{FONTS} {BOLD_FONTS}'.split())})"

#: The parts of a source that are not printed as its text.
UNPRINTED = re.compile(
    r"\A.*?\\begin\{document\}|\\end\{document\}.*|\\iffalse\b.*?(?:\\fi\b|\\else\b|\Z)"
    r"|\\begin\{(comment|verbatim|lstlisting|minted)\}.*?(?:\\end\{\1\}|\Z)",
    re.DOTALL,
)
