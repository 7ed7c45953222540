"""Crisp programs in the LP file format, which other solvers read.

The format has decimals but no fractions. Nothing is rounded: a constraint is multiplied through,
and an objective or a bound that needs it becomes a constraint.
"""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from math import gcd, lcm
from pathlib import Path

from exactfuzzy.arguments import checked
from exactfuzzy.files.atomic import write_file
from exactfuzzy.linear import Column, Model, ModelRow
from exactfuzzy.programs import Program

# Readers take these for keywords, or for the start of a number, in any case.
_RESERVED = re.compile(
    r"(?i)(e\d*|max(imi[sz]e|imum)?|min(imi[sz]e|imum)?|st|s\.t\.?|subject|such|bounds?|free|end"
    r"|bin(ary|aries)?|gen(erals?)?|int|integers?|semis?|sos\d?)$|inf|nan|[\d.]"
)
# Some readers of LP files limit the length of a line.
_WIDTH = 96
# Readers take names of 255 characters, and a name that repeats gets a suffix.
_NAME_LENGTH = 200
# Solvers refuse very large entries, so a row is multiplied by less than this.
_FACTOR_LIMIT = 1000


@checked
def write_lp(program: Program, path: str | Path, *, inputs: Iterable[Path] = ()) -> None:
    """Write a crisp program, such as the `model` of a solution, as an LP file.

    Parameters
    ----------
    program : Program
        It may hold no fuzzy number.
    path : str or path
        The file to write.
    inputs : iterable of Path
        Files that must not be replaced.

    Examples
    --------
    >>> from exactfuzzy.files.programs import parse_program
    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     path = Path(folder, "model.lp")
    ...     write_lp(parse_program("max 3 x + y subject to x + y <= 4"), path)
    ...     path.read_text().split()[0]
    'Maximize'
    """
    write_file(Path(path), lp_text(program), inputs=inputs)


def lp_text(program: Program) -> str:
    """The text of the LP file."""
    model = _for_every_reader(_in_decimals(program.to_model()))
    names = _legal_names(column.name for column in model.columns)
    labels = _legal_names(["objective", *(row.name for row in model.rows)])
    # Every variable is named in the objective, so that a reader keeps them all, in order.
    costs = {j: model.objective.get(j, Fraction(0)) for j in range(len(names))}
    lines = ["Maximize" if model.maximize else "Minimize"]
    lines += _wrapped([f"{labels[0]}:", *_terms(costs, names)])
    lines.append("Subject To")
    for label, row in zip(labels[1:], model.rows, strict=True):
        terms = _terms(row.terms or {0: Fraction(0)}, names)
        lines += _wrapped([f"{label}:", *terms, f"{row.relation} {_decimal(row.rhs)}"])
    named = list(zip(names, model.columns, strict=True))
    if bounds := [_bounds(name, c) for name, c in named if c.lower != 0 or c.upper is not None]:
        lines += ["Bounds", *bounds]
    if integers := [name for name, column in named if column.integer]:
        lines += ["General", *_wrapped(integers)]
    return "\n".join([*lines, "End", ""])


def _in_decimals(model: Model) -> Model:
    """The same model, with the same optimum, in numbers whose decimals end."""
    columns, rows = list(model.columns), list(model.rows)
    for j, column in enumerate(model.columns):
        if column.lower is not None and _recurring([column.lower]) > 1:
            rows.append(ModelRow(f"lower.{column.name}", {j: Fraction(1)}, ">=", column.lower))
            columns[j] = replace(columns[j], lower=None)
        if column.upper is not None and _recurring([column.upper]) > 1:
            rows.append(ModelRow(f"upper.{column.name}", {j: Fraction(1)}, "<=", column.upper))
            columns[j] = replace(columns[j], upper=None)
    if _recurring([*model.objective.values(), model.constant]) > 1:
        value = {len(columns): Fraction(1)}
        terms = value | {j: -cost for j, cost in model.objective.items()}
        rows.append(ModelRow("objective.definition", terms, "=", model.constant))
        columns.append(Column("objective.value", None))
        model = replace(model, objective=value, constant=Fraction(0))
    return replace(model, columns=columns, rows=[_multiplied(row) for row in rows])


def _for_every_reader(model: Model) -> Model:
    """The same model with a constraint and without a constant, as GLPK requires."""
    if model.constant:
        one = Column("objective.constant", Fraction(1), Fraction(1))
        costs = {**model.objective, len(model.columns): model.constant}
        model = replace(model, columns=[*model.columns, one], objective=costs, constant=Fraction(0))
    return replace(model, rows=model.rows or [ModelRow("no.constraints", {}, ">=", Fraction(0))])


def _recurring(values: Iterable[Fraction]) -> int:
    """The least factor after which the decimals of all the values end."""
    denominator = lcm(*(value.denominator for value in values))
    return denominator // gcd(denominator, 10 ** denominator.bit_length())


def _multiplied(row: ModelRow) -> ModelRow:
    factor = Fraction(_recurring([*row.terms.values(), row.rhs]))
    while factor >= _FACTOR_LIMIT:
        factor /= 10
    return replace(row, terms={j: a * factor for j, a in row.terms.items()}, rhs=row.rhs * factor)


def _decimal(value: Fraction) -> str:
    places = 0
    while value.denominator > 1:
        value, places = value * 10, places + 1
    digits = str(abs(value.numerator)).rjust(places + 1, "0")
    return "-" * (value < 0) + (f"{digits[:-places]}.{digits[-places:]}" if places else digits)


def _signed(value: Fraction) -> str:
    return f"{'-' if value < 0 else '+'} {_decimal(abs(value))}"


def _terms(terms: Mapping[int, Fraction], names: list[str]) -> list[str]:
    return [f"{_signed(value)} {names[j]}" for j, value in terms.items()]


def _bounds(name: str, column: Column) -> str:
    lower = "-inf" if column.lower is None else _decimal(column.lower)
    upper = "+inf" if column.upper is None else _decimal(column.upper)
    return f" {lower} <= {name} <= {upper}"


def _wrapped(words: list[str]) -> list[str]:
    lines = [""]
    for word in words:
        if len(lines[-1]) + len(word) > _WIDTH and lines[-1]:
            lines.append("  ")
        lines[-1] += f" {word}"
    return lines


def _legal_names(names: Iterable[str]) -> list[str]:
    """Distinct names in the format's alphabet, changed as little as may be."""
    legal: dict[str, None] = {}
    for position, name in enumerate(names):
        plain = re.sub(r"[^A-Za-z0-9_.]", "_", name)[:_NAME_LENGTH]
        plain = f"_{plain}" if _RESERVED.match(plain) else plain
        while plain in legal:
            plain = f"{plain}_{position}"
        legal[plain] = None
    return list(legal)
