"""What a paper says of its own conventions, in words and in formulas."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.notation import parse, read_ranking
from exactfuzzy.scan.catalogue import NAMED_RANKINGS
from exactfuzzy.scan.equations.chains import Chain, ChainSide
from exactfuzzy.scan.equations.expressions import is_arithmetic, written
from exactfuzzy.scan.equations.statements import RANK_HEAD
from exactfuzzy.scan.equations.tokens import Kind

_NEW = r"\b(?:new|novel|proposed?|modified|improved|own)\W+(?:\w+\W+){0,4}?"
_NEW_RANKING = re.compile(_NEW + "(?:rank|defuzz|ordering|score)", re.IGNORECASE)
_NEW_ARITHMETIC = re.compile(
    _NEW + "(?:arithmetic|operations?\\b|subtraction|multiplication|division|product\\b)",
    re.IGNORECASE,
)
_SPREADS = re.compile(
    r"\bspreads?\b|\bL-?R\b|fuzziness\s+index|symmetric\s+(?:trap|triang)", re.IGNORECASE
)
# M and P stand for a mode or a probability as often as for a rank.
_OTHER_SIGN = re.compile("(?!Mag)[MP].*")
_HEIGHT = re.compile(r"w(?:_?\{?\w+\}?)?")


@dataclass(frozen=True)
class Declared:
    """`rankings` are those that it names or defines, as `read_ranking` takes them.

    `signs` are those that its formulas define, such as the P of `P(A) = ...`.
    The flags say that it may have a ranking, an arithmetic or a notation that is not known here.
    """

    rankings: tuple[str, ...]
    formulas: tuple[str, ...]
    signs: frozenset[str]
    own_ranking: bool
    own_arithmetic: bool
    spreads: bool

    def is_the_ranking(self, name: str, sign: str) -> bool:
        """Whether the paper names this ranking and no other, or gives a formula for a mean."""
        if _OTHER_SIGN.fullmatch(sign) and sign not in self.signs:
            return False
        return self.rankings == (name,) or not set(self.formulas).isdisjoint(self.rankings)


def declared_in(text: str, chains: Iterable[Chain]) -> Declared:
    """What the cleaned text of a paper declares."""
    named = [name for name in NAMED_RANKINGS if mentions(name, text)]
    definitions = [chain.sides for chain in chains if _defines_rank(chain)]
    formulas = [_formula(sides[-1]) for sides in definitions]
    read = tuple(dict.fromkeys(filter(None, formulas)))
    # A PDF sets a numerator on a line of its own, so a formula is trusted only if it is a mean.
    trusted = [formula for formula in read if _is_a_mean(formula)]
    # Yager's index is mostly given as an integral, which is not read.
    obscure = not set(formulas) <= set(trusted) and not trusted and named != ["yager"]
    return Declared(
        (*named, *trusted),
        read,
        frozenset(sides[0].tokens[0].text for sides in definitions),
        own_ranking=obscure or bool(_NEW_RANKING.search(text)),
        own_arithmetic=bool(_NEW_ARITHMETIC.search(text)),
        spreads=bool(_SPREADS.search(text)),
    )


def _is_a_mean(formula: str) -> bool:
    try:
        # A mean leaves a crisp number as it is. Not 0 or 1, which products and powers leave too.
        return bool(read_ranking(formula)(3) == 3)
    except ExactFuzzyError:
        return False


def _defines_rank(chain: Chain) -> bool:
    """Whether it is like `R(A) = ...`, with symbols on the right."""
    head, body = chain.sides[0].tokens, chain.sides[-1].tokens
    if len(head) < 2 or head[1].kind is not Kind.OPEN or not RANK_HEAD.fullmatch(head[0].text):
        return False
    names = [token.text for token in body if token.kind in (Kind.NAME, Kind.JUNK)]
    return bool(names) and not any(map(RANK_HEAD.fullmatch, names))


def _formula(side: ChainSide) -> str | None:
    """A formula in the corners a, b, c, ... or a_1, a_2, ..., with these renamed a1, a2, ..."""
    symbols = {token.text for token in side.tokens if token.kind is Kind.NAME}
    corners = sorted(symbol for symbol in symbols if not _HEIGHT.fullmatch(symbol))
    letters = "".join(corner[0] for corner in corners)
    indices = "".join(re.sub(r"\D", "", corner) for corner in corners)
    if len(corners) < 3 or not (
        letters in "abcdefgh" or (indices and "123456789".startswith(indices))
    ):
        return None
    renamed = dict.fromkeys(symbols, "w") | {c: f"a{n}" for n, c in enumerate(corners, 1)}
    text = " ".join(renamed.get(token.text, token.text) for token in side.tokens)
    try:
        read_ranking(text)
        tree = parse(text)
    except ExactFuzzyError:
        return None
    return written(tree) if is_arithmetic(tree) else None
