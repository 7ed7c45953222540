"""The words by which tables and papers name things, and finding them in a text.

The TOML files here list them, with one entry for each language: English, Spanish, Portuguese,
French, Italian, German, Russian and Ukrainian, Turkish, Indonesian and Chinese. Words are matched
whole, without regard to case or accents. A `*` stands for any ending, a space for any spaces or
hyphens (or none), and `|` parts the words of an entry.
"""

import re
import tomllib
import unicodedata
from functools import cache
from importlib.resources import files

# Chinese sets no space between words, so its words have no boundary to look for.
_IDEOGRAPH = "\u3400-\u9fff"
# Latin, Greek and Cyrillic, once folded. "Any letter but an ideograph" takes a millisecond to
# compile wherever it stands, which is a third of a whole scan.
_LETTER = "[a-z\u00df-\u00f6\u00f8-\u02af\u0386-\u052f]"


class _Folding(dict[int, str]):
    """For `str.translate`: each letter in lower case and without its accent, one for one."""

    def __missing__(self, code: int) -> str:
        plain = unicodedata.normalize("NFKD", chr(code))[0].lower()[0]
        self[code] = "i" if plain == "ı" else plain
        return self[code]


_FOLDING = _Folding()


def folded(text: str) -> str:
    """The text as words are looked for in it. Every character keeps its position."""
    return text.lower() if text.isascii() else text.translate(_FOLDING)


@cache
def _lists() -> dict[str, list[str]]:
    paths = (files(__package__) / name for name in ("problems.toml", "results.toml"))
    return tomllib.loads("".join(path.read_text(encoding="utf-8") for path in paths))


def concepts() -> list[str]:
    """All that there are words for, in the order of the files."""
    return list(_lists())


@cache
def pattern(concept: str) -> re.Pattern[str]:
    """What matches the words for a concept, in a text that is `folded`."""
    words = sorted(folded("|".join(_lists()[concept])).split("|"), key=len, reverse=True)
    spelt = [re.escape(w).replace(r"\*", f"{_LETTER}*").replace(r"\ ", r"[-–\s]*") for w in words]
    bounded = "|".join(word for word in spelt if not re.match(f"[{_IDEOGRAPH}]", word))
    unbounded = [word for word in spelt if re.match(f"[{_IDEOGRAPH}]", word)]
    return re.compile("|".join([f"(?<!{_LETTER})(?:{bounded})(?!{_LETTER})", *unbounded]))


def mentions(concept: str | tuple[str, ...], text: str) -> bool:
    """Whether a text has a word for a concept, or for any of a tuple of them.

    >>> mentions("demand", "Потребность"), mentions("optimal", "la solución óptima")
    (True, True)
    """
    if isinstance(concept, tuple):
        return any(mentions(one, text) for one in concept)
    return bool(pattern(concept).search(folded(text)))
