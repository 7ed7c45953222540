"""Word's equations (Office Math) as LaTeX-like text."""

from collections.abc import Callable
from xml.etree.ElementTree import Element

from exactfuzzy.documents.cells.styled import APART, BOXED, UNDERLINED, is_matrix, styled_rows
from exactfuzzy.documents.formats.docx.archive import is_on
from exactfuzzy.documents.formats.docx.lines import flattened, table_lines

Read = Callable[[Element], str]

# How each construction is written, from its parts.
_FORMS = {
    "m_f": r"\frac{{{num}}}{{{den}}}",
    "m_sSub": "{e}{sub}",
    "m_sSup": "{e}{sup}",
    "m_sSubSup": "{e}{sub}{sup}",
    "m_sPre": "{sub}{sup}{e}",
    "m_func": "{fName} {e}",
    "m_limLow": "{e}_{{{lim}}}",
    "m_limUpp": "{e}^{{{lim}}}",
}
_ACCENTS = {"\u0303": "tilde", "~": "tilde", "˜": "tilde", "\u0302": "hat", "\u0307": "dot"}
_ACCENTS |= {"\u0304": "bar", "\u0305": "bar", "¯": "bar", "\u20d7": "vec", "\u030c": "check"}
_BRACKETS = {"{": r"\{", "}": r"\}", "〈": "⟨", "〉": "⟩", "\u2329": "⟨", "\u232a": "⟩"}
_STRIKES = ("strikeH", "strikeV", "strikeBLTR", "strikeTLBR")


def formula(element: Element, read: Read) -> str:
    """One construction of an equation. `read` gives the text of what an element holds."""
    kind = element.tag
    if element.find(f"{kind}Pr/m_ctrlPr/del") is not None:
        return read(element)
    if kind == "m_m":
        return _matrix(element, read)
    if kind == "m_eqArr":
        return "\n".join(read(row).replace("&", "") for row in element.findall("m_e"))
    if kind == "m_oMathPara":
        return "\n".join(map(read, element.findall("m_oMath")))
    if kind == "m_d":
        signs = (("begChr", "("), ("sepChr", "|"), ("endChr", ")"))
        left, between, right = (_BRACKETS.get(s := _setting(element, *sign), s) for sign in signs)
        return left + between.join(map(read, element.findall("m_e"))) + right
    if kind in _FORMS or kind in ("m_nary", "m_rad", "m_acc", "m_bar", "m_borderBox", "m_phant"):
        return _construction(element, read)
    return read(element)


def _construction(element: Element, read: Read) -> str:
    parts = dict.fromkeys(("e", "sub", "sup", "num", "den", "lim", "deg", "fName"), "")
    for part in element:
        if (name := part.tag.removeprefix("m_")) in parts:
            parts[name] = read(part) if name == "e" else flattened(read(part))
    for name, sign in (("sub", "_"), ("sup", "^")):
        parts[name] = parts[name] and f"{sign}{{{parts[name]}}}"
    base = parts["e"]
    match element.tag:
        case "m_f" if _setting(element, "type", "") == "noBar":
            return f"{APART}{parts['num']} {parts['den']}{APART}"
        case "m_nary":
            return f"{_setting(element, 'chr', '∫')}{parts['sub']}{parts['sup']} {base}"
        case "m_rad":
            return rf"\sqrt{parts['deg'] and '[' + parts['deg'] + ']'}{{{base}}}"
        case "m_acc":
            accent = _ACCENTS.get(_setting(element, "chr", "\u0302"), "hat")
            return rf"\{accent}{{{base}}}"
        case "m_bar":
            return (
                rf"\bar{{{base}}}" if _setting(element, "pos", "") == "top" else UNDERLINED + base
            )
        case "m_borderBox":
            struck = any(is_on(_setting(element, strike, "0")) for strike in _STRIKES)
            return APART if struck else APART + BOXED + base + APART
        case "m_phant":
            return base if is_on(_setting(element, "show", "1")) else APART
    return _FORMS[element.tag].format_map(parts)


def _setting(element: Element, name: str, default: str) -> str:
    found = element.find(f"{element.tag}Pr/m_{name}")
    return default if found is None else found.get("val", "")


def _matrix(element: Element, read: Read) -> str:
    rows = _entries(element, read)
    if is_matrix(styled_rows(enumerate([list(map(flattened, row)) for row in rows]))):
        return "\n" + table_lines(rows)
    return "\n".join(map(" ".join, rows))


def _entries(matrix: Element, read: Read) -> list[list[str]]:
    """Word's menu stops at 3 x 3, so a larger matrix is often typed as a matrix of blocks."""
    rows = []
    for row in matrix.findall("m_mr"):
        blocks = [_block(entry, read) for entry in row.findall("m_e")]
        if len(set(map(len, blocks))) == 1:
            rows += [
                [cell for part in parts for cell in part] for parts in zip(*blocks, strict=True)
            ]
        else:
            rows.append([" ".join(map(" ".join, block)) for block in blocks])
    return rows


def _block(entry: Element, read: Read) -> list[list[str]]:
    content = [child for child in entry if not child.tag.endswith("Pr")]
    if [child.tag for child in content] == ["m_m"]:
        return _entries(content[0], read)
    return [[read(entry)]]
