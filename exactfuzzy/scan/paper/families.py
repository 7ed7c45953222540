"""The numbers of a family in a paper: where they stand, and which family its words make them."""

import re
from contextlib import suppress
from functools import lru_cache
from typing import TYPE_CHECKING

from exactfuzzy.documents.vocabulary import folded, pattern
from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.notation import read_number, shape_name
from exactfuzzy.numbers.kinds import has_family

if TYPE_CHECKING:
    from exactfuzzy.numbers.compound.number import CompoundNumber


# Each is a concept of the vocabulary. Interval-valued numbers are read as the type-2 ones they are.
_NAMES = (
    "intuitionistic", "type-2", "neutrosophic", "pythagorean", "fermatean", "picture", "spherical"
)  # fmt: skip
# Braces may enclose such a number too. The bounds on lengths keep the search linear in the text.
_OPEN, _CLOSE, _FIGURES = r"[(\[<⟨{]", r"[)\]>⟩}]", r"[-0-9\s.,;/]"
_INNER = rf"[(\[]{_FIGURES}{{3,120}}+[)\]]"
_SHAPE = r"\((?:[-0-9\s./]{1,20}+,){2}[-0-9\s.,;/]{1,80}+\)"
_DEGREE = r"\s*+(?:0?\.[0-9]{1,9}+|[01](?:\.0{1,9}+)?)\s*+"
_DEGREES = re.compile(rf"(?=[^)>⟩]*\.)[(<⟨]{_DEGREE}(?:,{_DEGREE}){{1,2}}[)>⟩]")
#: What may be one such number: tuples within a tuple, two side by side, groups, or degrees.
CANDIDATE = re.compile(
    rf"{_OPEN}\s*+(?:{_INNER}[\s,;]*+){{1,4}}{_FIGURES}{{0,60}}+{_CLOSE}|{_SHAPE} ?[,;]? ?{_SHAPE}"
    rf"|{_OPEN}(?:[-0-9\s./]{{1,20}}+,){{2,7}}[-0-9\s./]{{1,20}}+;[-0-9\s./]{{1,20}}+[,;]"
    rf"{_FIGURES}{{1,120}}+{_CLOSE}|{_DEGREES.pattern}"
)
_RUNG = re.compile(r"\bq *= *([1-9][0-9]?)\b(?![.,][0-9])")
# A family is the theme of a paper if its title names it, within so many characters, or if it is
# named so often. Many papers on ordinary numbers name one in passing.
_TITLE, _OFTEN = 400, 3
# So many tuples are enough to tell the families apart.
_TRIED = 60
# Each stage reads the same tuples again. The cache is bounded, as one process may scan many papers.
_REMEMBERED = 4096


def family_of(text: str) -> str | None:
    """Of the families that a paper dwells on, the one that most of its tuples are valid for.

    >>> family_of("Pythagorean fuzzy costs, not intuitionistic ones: (0.8, 0.5) and (0.4, 0.7)")
    'pythagorean'
    """
    words = folded(text)
    named = {name: [found.start() for found in pattern(name).finditer(words)] for name in _NAMES}
    if len(rungs := set(_RUNG.findall(words))) == 1:
        named[f"rung-{rungs.pop()}"] = [found.start() for found in re.finditer(r"\brung\b", words)]
    themes = {name: at for name, at in named.items() if at and _is_theme(at)}
    if not themes:
        return None
    tuples = list(dict.fromkeys(CANDIDATE.findall(text)))[:_TRIED]
    triples = [one for one in tuples if _DEGREES.fullmatch(one) and one.count(",") == 2]
    if pattern("triangular").search(words) and all(map(_may_be_triangle, triples)):
        tuples = [one for one in tuples if one not in triples]
    valid = {name: sum(number_in(one, name) is not None for one in tuples) for name in themes}
    best = max(themes, key=lambda n: (valid[n], -min(themes[n][0], _TITLE), len(themes[n])))
    return best if valid[best] else None


def named_families(text: str) -> list[str]:
    """The families that a paper names at all."""
    words = folded(text)
    return [name for name in _NAMES if pattern(name).search(words)]


def _is_theme(mentions: list[int]) -> bool:
    return mentions[0] < _TITLE or len(mentions) >= _OFTEN


def _may_be_triangle(triple: str) -> bool:
    corners = [float(corner) for corner in triple[1:-1].split(",")]
    return corners == sorted(corners)


@lru_cache(maxsize=_REMEMBERED)
def number_in(printed: str, family: str | None) -> "CompoundNumber | None":
    """The valid number of the family that a candidate is, or else None.

    With no family, only a notation that has no other meaning is read.
    """
    if family is None and ";" not in printed:
        return None
    text = " ".join(printed.split()).replace("{", "(").replace("}", ")")
    # Either part of a type-2 number may come first. Written out again, it has the upper one first.
    either = family == "type-2"
    with suppress(ExactFuzzyError):
        number = read_number(text, shape=shape_name(None, "interval-valued" if either else family))
        if either and has_family(number):
            number = read_number(str(number))
        if has_family(number):
            return number
    return None
