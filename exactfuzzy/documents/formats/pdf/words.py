r"""Glyphs as words and lines, with scripts as `x_{12}` and stacked fractions as `\frac{1}{2}`."""

import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from exactfuzzy.documents.formats.pdf.drawing import PLAY, Rule
from exactfuzzy.documents.formats.pdf.glyphs import SAME_PLACE, Glyph, type_box
from exactfuzzy.documents.grid import Box

# All in ems. A gap is a space from `_SPACE` on, or from `_THIN` on if the file has a space there.
_SPACE, _THIN = 0.2, 0.07
# Baselines that differ by less are one. A script is at most `_SCRIPT` of its base's size.
_LEVEL, _SCRIPT = 0.3, 0.86
# A gap from this on parts cells or columns, and is given as a tab.
WIDE = 0.7
# Sizes that differ by less are one; kerning, or an accent, steps back by no more than `_KERN`.
_SAME_SIZE, _KERN = 0.1, 1 / 3
# A script starts within these distances before and after the end of its base. It is lowered or
# raised by less than a line, which keeps the next line's small type from passing for one.
_SCRIPT_START, _LOWERED, _RAISED = (0.3, 0.22), (0.05, 0.45), (0.15, 0.75)
# How far the baselines of a numerator and a denominator lie from their bar, and that of a radicand.
_NUMERATOR, _DENOMINATOR, _RADICAND = (0.1, 0.8), (0.5, 1.45), 1.4
# In points from here on. How far a fraction's longer line may end from the end of its bar.
_OVERHANG = 2.5
# No part of a fraction is further above or below its bar. Its line's baseline lies just under it.
_ABOVE_BAR, _BELOW_BAR, _AXIS = 12, 24, 4
# Digits whose sizes differ by more are set in two styles.
_OTHER_SIZE = 0.5

_ACCENTS = dict(zip("´`¨ˆ˜¸ˇ", "\u0301\u0300\u0308\u0302\u0303\u0327\u030c", strict=True))
_ACCENTED = re.compile(f"([{''.join(_ACCENTS).replace('˜', '')}]|˜(?=[aon]))([A-Za-zı])")


@dataclass(slots=True)
class Word:
    """Glyphs that touch. `order` and `last` are the positions in the file of its first and last."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    bold: bool
    order: int
    last: int
    spaced: bool = True

    @property
    def box(self) -> Box:
        return type_box(self.left, self.right, self.baseline, self.size)

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2


def words_of(glyphs: Sequence[Glyph], bars: Sequence[Rule]) -> list[Word]:
    """The words of a page. `bars` are its horizontal rules, of which some make fractions."""
    return _with_fractions(_with_roots(_with_scripts(_runs(glyphs)), bars), bars)


def _runs(glyphs: Sequence[Glyph]) -> list[Word]:
    runs: list[Word] = []
    word = before = None
    for glyph in glyphs:
        text, left, right, baseline, size, bold, order, spaced = glyph
        if word and before and abs(baseline - word.baseline) < size * SAME_PLACE:
            if text == before.text and abs(left - before.left) < size * SAME_PLACE:
                # Printed twice to look bold; or a ligature, whose letters share one box.
                word.text += text * text.isalpha()
                continue
            near = left - word.right < size * (_THIN if spaced else _SPACE)
            alike = abs(size - word.size) < size * _SAME_SIZE and bold == word.bold
            if near and alike and left >= before.left - size * _KERN:
                word.text += text
                word.right, word.last, before = max(right, word.right), order, glyph
                continue
        word, before = Word(text, left, right, baseline, size, bold, order, order, spaced), glyph
        runs.append(word)
    return runs


def _with_scripts(runs: list[Word]) -> list[Word]:
    """Give each small, shifted run to the word that it follows."""
    kept: list[Word] = []
    # For each baseline, to the point, the word that came last on it, and where its base ends.
    latest: dict[int, tuple[Word, float]] = {}
    for run in sorted(runs, key=lambda run: run.left):
        level, reach = round(run.baseline), round(run.size)
        near = (latest.get(n) for n in range(level - reach, level + reach + 1))
        bases = [base for base, end in filter(None, near) if _is_script(run, base, end)]
        if not bases:
            kept.append(run)
            latest[level] = run, run.right
            continue
        base = min(bases, key=lambda base: abs(base.order - run.order))
        mark = "^" if run.baseline < base.baseline else "_"
        goes_on = re.search(rf"\{mark}\{{[^{{}}]*\}}$", base.text)
        # Small punctuation beside a formula sits off its baseline, and is no script.
        script = f"{mark}{{{run.text}}}" if run.text.strip(".,;:") else run.text
        base.text = base.text[:-1] + run.text + "}" if goes_on else base.text + script
        base.right, base.last = max(base.right, run.right), max(base.last, run.last)
    return kept


def _is_script(run: Word, base: Word, end: float) -> bool:
    if run.size > _SCRIPT * base.size or base.text[-1] in "=+−-×(,[":
        return False
    drop = (run.baseline - base.baseline) / base.size
    before, after = _SCRIPT_START
    follows = end - before * base.size < run.left < base.right + after * base.size
    return follows and (_within(_LOWERED, drop) or _within(_RAISED, -drop))


def _within(bounds: tuple[float, float], distance: float, size: float = 1) -> bool:
    return bounds[0] * size < distance < bounds[1] * size


def _with_roots(words: list[Word], bars: Sequence[Rule]) -> list[Word]:
    """Put brackets round what stands under the bar of a root, and set its sign in their line."""
    for root in [word for word in words if word.text == "√"]:
        # The sign hangs from its bar, or stands on the line under it.
        touching = (b for b in bars if abs(b.start - root.right) < PLAY)
        bar = next((b for b in touching if abs(b.at - root.baseline) < 2 * root.size), None)
        under = [
            w
            for w in words
            if bar
            and bar.start <= w.middle <= bar.end
            and 0 < w.baseline - bar.at < _RADICAND * w.size
        ]
        if under:
            first, last = min(under, key=lambda w: w.left), max(under, key=lambda w: w.right)
            root.baseline, first.text = first.baseline, "(" + first.text
            last.text += ")"
    return words


def _with_fractions(words: list[Word], bars: Sequence[Rule]) -> list[Word]:
    words = sorted(words, key=lambda word: word.baseline)
    # The shortest bars first, so that a fraction may hold fractions.
    for bar in sorted(bars, key=lambda bar: bar.end - bar.start):
        first = bisect_left(words, bar.at - _ABOVE_BAR, key=lambda word: word.baseline)
        last = bisect_right(words, bar.at + _BELOW_BAR, key=lambda word: word.baseline)
        near = [word for word in words[first:last] if bar.start < word.middle < bar.end]
        top = [w for w in near if _within(_NUMERATOR, bar.at - w.baseline, w.size)]
        bottom = [w for w in near if _within(_DENOMINATOR, w.baseline - bar.at, w.size)]
        if not (top and bottom and _spans(bar, top, bottom)):
            continue
        parts = top + bottom
        text = "".join(f"{{{' '.join(text_of(joined(line)).split())}}}" for line in (top, bottom))
        size = max(word.size for word in parts)
        # A fraction in running text is set smaller than its line.
        size = max([size, *(w.size for w in words[first:last] if 0 < w.baseline - bar.at < _AXIS)])
        orders = min(word.order for word in parts), max(word.last for word in parts)
        fraction = Word(rf"\frac{text}", *bar[1:], bar.at + size / 4, size, False, *orders)
        rest = [word for word in words[first:last] if all(word is not part for part in parts)]
        words[first:last] = sorted([*rest, fraction], key=lambda word: word.baseline)
    return words


def _spans(bar: Rule, *lines: Sequence[Word]) -> bool:
    """Whether both lines are centred on the bar, and one fills it: a table's rule is longer."""
    margins = [
        (min(word.left for word in line) - bar.start, bar.end - max(word.right for word in line))
        for line in lines
    ]
    centred = all(abs(left - right) < _OVERHANG and left > -_OVERHANG for left, right in margins)
    return centred and min(map(max, margins)) < _OVERHANG


def lines_of(words: Iterable[Word], level: float = _LEVEL) -> list[list[Word]]:
    """The words of each baseline, from the top down and from left to right."""
    lines: list[list[Word]] = []
    for word in sorted(words, key=lambda word: word.baseline):
        if not lines or word.baseline - lines[-1][0].baseline > level * word.size:
            lines.append([])
        lines[-1].append(word)
    return [sorted(line, key=lambda word: word.left) for line in lines]


def joined(line: Iterable[Word]) -> list[Word]:
    """The words of a line, with those as one that only a change of font had parted."""
    words: list[Word] = []
    for word in sorted(line, key=lambda word: word.left):
        if words and _touch(words[-1], word):
            last = words[-1]
            last.text, last.right = last.text + word.text, max(last.right, word.right)
            last.bold = word.bold if any(map(str.isdecimal, word.text)) else last.bold
        else:
            words.append(word)
    return words


def _touch(first: Word, second: Word) -> bool:
    # Digits in two styles are two figures, as a cost and its amount are.
    if first.text[-1].isdecimal() and second.text[0].isdecimal():
        level = abs(first.baseline - second.baseline) < first.size * SAME_PLACE
        if not level or first.bold != second.bold or abs(first.size - second.size) > _OTHER_SIZE:
            return False
    return second.left - first.right < second.size * (_THIN if second.spaced else _SPACE)


def text_of(line: Sequence[Word]) -> str:
    """The text of a line, with a tab for each wide gap."""
    text = line[0].text + "".join(
        ("\t" if word.left - before.right > 2 * WIDE * word.size else " ") + word.text
        for before, word in pairwise(line)
    )
    if text.isascii() and "`" not in text:
        return text
    # TeX sets an accent first, and then its letter under it.
    text = _ACCENTED.sub(lambda found: found[2].replace("ı", "i") + _ACCENTS[found[1]], text)
    return unicodedata.normalize("NFC", text)
