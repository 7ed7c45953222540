"""Exact reals, piecewise functions of the level, fuzzy numbers, and arithmetic conventions."""

from exactfuzzy.numbers.arithmetic import Arithmetic
from exactfuzzy.numbers.kinds import is_compound, is_ordinary
from exactfuzzy.numbers.piecewise.side import Piece
from exactfuzzy.numbers.protocol import Fuzzy
from exactfuzzy.numbers.reals.assumptions import compare
from exactfuzzy.numbers.reals.scalars import alpha, to_fraction, to_sympy
from exactfuzzy.numbers.size import check_size
from exactfuzzy.numbers.value import (
    FuzzyNumber,
    FuzzyValue,
    ImproperNumber,
    as_fuzzy,
    from_corners,
    from_cuts,
    require_number,
)

__all__ = [
    "Arithmetic",
    "Fuzzy",
    "FuzzyNumber",
    "FuzzyValue",
    "ImproperNumber",
    "Piece",
    "alpha",
    "as_fuzzy",
    "check_size",
    "compare",
    "from_corners",
    "from_cuts",
    "is_compound",
    "is_ordinary",
    "require_number",
    "to_fraction",
    "to_sympy",
]
