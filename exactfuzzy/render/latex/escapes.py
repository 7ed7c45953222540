"""Any text as LaTeX that sets that text and does nothing else.

The output is ASCII and keeps to the fonts that every installation has, so it needs neither
`inputenc` nor `fontenc`. A character that those fonts lack is set as its code, such as [U+4E2D].
"""

import re
import unicodedata
from functools import cache

from exactfuzzy.render.text import printable

# fmt: off
TEXT = {
    "\\": r"\textbackslash{}", "{": r"\{", "}": r"\}", "%": r"\%", "&": r"\&", "#": r"\#",
    "_": r"\_", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}", "`": "{`}",
    '"': r"\texttt{\char34}", "$": r"\ensuremath{\$}",
    "‘": "{`}", "’": "'", "“": "{``}", "”": "{''}", "–": "{--}", "—": "{---}", "‐": "-", "‑": "-",
    "…": r"\dots{}", "\N{NO-BREAK SPACE}": "~", "\N{SOFT HYPHEN}": r"\-", "¡": "{!`}", "¿": "{?`}",
    "ß": r"\ss{}", "æ": r"\ae{}", "Æ": r"\AE{}", "œ": r"\oe{}", "Œ": r"\OE{}", "ø": r"\o{}",
    "Ø": r"\O{}", "ł": r"\l{}", "Ł": r"\L{}", "ı": r"\i{}", "£": r"\ensuremath{\mathsterling}",
    "§": r"\ensuremath{\mathsection}", "¶": r"\ensuremath{\mathparagraph}", "⁄": "/", "€": "EUR",
    "«": r"\ensuremath{\ll}", "»": r"\ensuremath{\gg}", "°": r"\ensuremath{^\circ}",
}
MATH = {
    "<": "<", ">": ">", "|": "|", "−": "-", "±": r"\pm", "×": r"\times", "÷": r"\div",
    "·": r"\cdot", "⋅": r"\cdot", "∗": r"\ast", "•": r"\bullet", "⊕": r"\oplus", "⊖": r"\ominus",
    "⊗": r"\otimes", "⊘": r"\oslash", "⊙": r"\odot", "≈": r"\approx", "≤": r"\le", "≥": r"\ge",
    "≠": r"\ne", "≡": r"\equiv", "∼": r"\sim", "≺": r"\prec", "≻": r"\succ", "⪯": r"\preceq",
    "⪰": r"\succeq", "≲": r"\lesssim", "≳": r"\gtrsim", "∈": r"\in", "∉": r"\notin",
    "⊂": r"\subset", "⊆": r"\subseteq", "⊇": r"\supseteq", "∪": r"\cup", "∩": r"\cap",
    "∅": r"\emptyset", "∧": r"\wedge", "∨": r"\vee", "¬": r"\neg", "∀": r"\forall",
    "∃": r"\exists", "→": r"\to", "←": r"\leftarrow", "↔": r"\leftrightarrow",
    "⇒": r"\Rightarrow", "⇔": r"\Leftrightarrow", "∞": r"\infty", "∫": r"\int", "∑": r"\sum",
    "√": r"\surd", "∂": r"\partial", "⟨": r"\langle", "⟩": r"\rangle", "†": r"\dagger",
    "′": r"{}'", "ℜ": r"\Re", "ℝ": r"\mathbb{R}", "✓": r"\checkmark", "ς": r"\varsigma",
    "ε": r"\varepsilon", "ϵ": r"\epsilon", "φ": r"\varphi", "ϕ": r"\phi", "ο": "o",
    "λ": r"\lambda", "Λ": r"\Lambda",
}
ACCENTS = {
    "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0306": "u",
    "\u0307": ".", "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v", "\u0323": "d",
    "\u0326": "c", "\u0327": "c", "\u0328": "c", "\u0331": "b",
}
GREEK_ACCENTS = {
    "\u0301": "acute", "\u0302": "hat", "\u0303": "tilde", "\u0304": "bar", "\u0308": "ddot",
}
# fmt: on
MATH |= {c: "\\" + unicodedata.name(c).split()[-1].lower() for c in "αβγδζηθικμνξπρστυχψω"}
MATH |= {c: "\\" + unicodedata.name(c).split()[-1].title() for c in "ΓΔΘΞΠΣΥΦΨΩ"}
MATH |= {c: rf"\mathrm{{{like}}}" for c, like in zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True)}

MINUS = re.compile(r"(?<![^\s(\[,;=*/^])-(?=[\d.(α])|(?<=[\d)α] )-(?= [\d(α])|(?<=[\dα)])-(?=\()")
LETTER = re.compile(r"(.)([\u0300-\u036f]{0,2})", re.DOTALL)
AFTER_PUNCTUATION = re.compile(r"(?<=[-,;/_+*=)\]])(?![,;)\]])")
# A word with more letters may be wider than a column, so it is given places to break.
LONG_WORD = 16
BREAK = r"\allowbreak{}"
_CODE_LENGTH = len("[U+4E2D]")


def escape(text: str) -> str:
    r"""The text as LaTeX.

    >>> print(escape(r"50% of \input{é} ≤ α"))
    50\% of \textbackslash{}input\{\'{e}\} \ensuremath{\le} \ensuremath{\alpha}
    """
    words = map(_word, MINUS.sub("−", printable(text)).split(" "))
    escaped = " ".join(words).replace("--", "-{}-").replace("--", "-{}-")
    escaped = escaped.replace("{-{}-{}-}", "{---}").replace("{-{}-}", "{--}")
    return as_row_start(escaped)


def as_row_start(source: str) -> str:
    r"""Source that may start a row, where `[` or `*` would pass for part of the last `\\`."""
    return "{}" + source if source.lstrip().startswith(("[", "*")) else source


def _word(word: str) -> str:
    """A word. One that is too long for a narrow column may break after its punctuation."""
    if _length(word) <= LONG_WORD:
        return _letters(word)
    return BREAK.join(map(_run, filter(None, AFTER_PUNCTUATION.split(word))))


def _run(run: str) -> str:
    """Letters with no punctuation to break at. Too many of them may break anywhere."""
    if _length(run) <= LONG_WORD:
        return _letters(run)
    letters = [_letter(*letter) for letter in LETTER.findall(run)]
    size = 1 if any("[U+" in letter for letter in letters) else LONG_WORD // 2
    return BREAK.join("".join(letters[n : n + size]) for n in range(0, len(letters), size))


def _letters(text: str) -> str:
    return "".join(_letter(*letter) for letter in LETTER.findall(text))


def _length(text: str) -> int:
    """The characters that the text is set with."""
    codes = 0 if text.isascii() else _letters(text).count("[U+")
    return len(text) + (_CODE_LENGTH - 1) * codes


@cache
def _letter(letter: str, marks: str = "") -> str:
    if not marks:
        if letter in TEXT:
            return TEXT[letter]
        if letter in MATH:
            return rf"\ensuremath{{{MATH[letter]}}}"
        if letter.isascii():
            return letter
    base, *accents = list(unicodedata.normalize("NFD", letter + marks))
    if accents and base.isascii() and base.isalpha() and set(accents) <= ACCENTS.keys():
        escaped = r"\i" if base == "i" and ACCENTS[accents[0]] not in "cdb" else base
        # These fonts carry one accent on a letter.
        return f"\\{ACCENTS[accents[0]]}{{{escaped}}}"
    if len(accents) == 1 and base in MATH and base.isalpha() and accents[0] in GREEK_ACCENTS:
        return rf"\ensuremath{{\{GREEK_ACCENTS[accents[0]]}{{{MATH[base]}}}}}"
    if marks:
        return "".join(map(_letter, letter + marks))
    if (simple := unicodedata.normalize("NFKD", letter)) != letter and not accents:
        tag = unicodedata.decomposition(letter).partition(" ")[0]
        inner = "".join(map(_letter, simple))
        command = {"<super>": r"\textsuperscript", "<sub>": r"\textsubscript"}.get(tag)
        return f"{command}{{{inner}}}" if command else f"{{{inner}}}"
    if unicodedata.category(letter) == "Cf":
        return ""
    return f"{{[U+{ord(letter):04X}]}}"
