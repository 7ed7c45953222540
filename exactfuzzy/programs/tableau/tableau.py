"""One simplex tableau as a reader sees it."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from exactfuzzy.derivation import Cell, Derivation, Detail, Math, Name, Term
from exactfuzzy.display import Displayed
from exactfuzzy.frames import data_frame
from exactfuzzy.numbers import FuzzyValue, to_sympy
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.programs.expressions import Coefficient
from exactfuzzy.programs.tableau.basis import RIGHT, TableauBasis, WithM
from exactfuzzy.programs.tableau.pivot_rules import Iteration, dual_ratios, primal_ratios

_Line = list[Term | Cell]

EVALUATION = Math(Name("z", "j"), "-", Name("c", "j"))


@dataclass(frozen=True, repr=False, eq=False)
class SimplexTableau(Displayed):
    """A tableau of a simplex method. Values are SymPy's, and ranks unless they are named fuzzy.

    Attributes
    ----------
    number : int
        Its place in the run; the starting tableau is 1.

    Examples
    --------
    >>> from exactfuzzy import Program, variables
    >>> x, y = variables("x y")
    >>> program = Program(maximize=2 * x + y, subject_to=[x + y <= 4])
    >>> first, last = program.solve("simplex").tableaux
    >>> first.pivot, last.basis, last.evaluations
    (('s1', 'x'), ('x',), (0, 1, 2))
    """

    number: int
    _iteration: Iteration
    _dual: bool
    _decimals: bool

    @property
    def _basis(self) -> TableauBasis:
        return self._iteration.basis

    @property
    def _shown(self) -> list[int]:
        """The second phase drops the artificial columns, but for those of redundant rows."""
        basis = self._basis
        dropped = basis.form.artificial - set(basis.basic) if basis.phase == 2 else frozenset()
        return [j for j in range(len(basis.form.columns)) if j not in dropped]

    @property
    def phase(self) -> int | None:
        """1 or 2 in a run with two phases."""
        return self._basis.phase or None

    @property
    def columns(self) -> tuple[str, ...]:
        """The variables. The slack or surplus of row 2 is s2, and its artificial variable a2."""
        return tuple(self._basis.form.columns[j].name for j in self._shown)

    @property
    def basis(self) -> tuple[str, ...]:
        """The basic variable of each row."""
        return tuple(self._basis.form.columns[j].name for j in self._basis.basic)

    @property
    def rows(self) -> tuple[tuple[Expr, ...], ...]:
        """B⁻¹A."""
        shown = self._shown
        return tuple(tuple(to_sympy(row[j]) for j in shown) for row in self._basis.rows)

    @property
    def right(self) -> tuple[Expr, ...]:
        """B⁻¹b, the values of the basic variables."""
        return tuple(to_sympy(row[RIGHT]) for row in self._basis.rows)

    @property
    def evaluations(self) -> tuple[Expr, ...]:
        """z_j - c_j for each column, which may hold the symbol M."""
        return tuple(self._basis.evaluations[j].value for j in self._shown)

    @property
    def objective(self) -> Expr:
        """The objective of this phase."""
        return self._basis.evaluations[RIGHT].value

    @property
    def fuzzy_right(self) -> tuple[FuzzyValue | Expr, ...] | None:
        """B⁻¹b from fuzzy right sides; None if they are crisp."""
        return tuple(map(_value, self._basis.fuzzy_right)) if self._basis.form.data.right else None

    @property
    def fuzzy_evaluations(self) -> tuple[FuzzyValue | Expr, ...] | None:
        """z_j - c_j from fuzzy costs, without the multiples of M; None if the costs are crisp."""
        if not self._basis.has_fuzzy_costs:
            return None
        return tuple(_value(self._basis.fuzzy_evaluation(j)) for j in self._shown)

    @property
    def pivot(self) -> tuple[str, str] | None:
        """The variables that leave and enter next, if any do."""
        _, i, j = self._iteration.move
        return None if i is None or j is None else (self.basis[i], self._basis.form.columns[j].name)

    def to_frame(self) -> Any:
        """The tableau in ranks as a pandas DataFrame.

        Examples
        --------
        >>> from exactfuzzy import Program, variables
        >>> (x,) = variables("x")
        >>> Program(maximize=x, subject_to=[x <= 4]).solve("simplex").tableaux[0].to_frame().shape
        (2, 3)
        """
        rows = [(*row, amount) for row, amount in zip(self.rows, self.right, strict=True)]
        rows.append((*self.evaluations, self.objective))
        return data_frame(rows, [*self.basis, "z_j - c_j"], [*self.columns, "right side"])

    def derivation(self) -> Derivation:
        """The tableau as a table, with its ratios and its pivot.

        Examples
        --------
        >>> from exactfuzzy import Program, variables
        >>> (x,) = variables("x")
        >>> first = Program(maximize=x, subject_to=[x <= 4]).solve("simplex").tableaux[0]
        >>> first.derivation().title
        'Tableau 1'
        """
        phase = f", phase {self.phase}" if self.phase else ""
        steps = Derivation(f"Tableau {self.number}{phase}", decimals=self._decimals)
        header, body, footer = self._header(), self._body(), self._footer()
        # A row ends with empty cells, or lacks the ratio, as the header has it.
        blanks: list[Term] = [None] * len(header)
        rows = ([*row, *blanks][: len(header)] for row in body + footer)
        steps.table(header, rows, footer=len(footer), detail=Detail.RESULT)
        return steps

    @property
    def _row_ratios(self) -> dict[int, Fraction]:
        """The ratios by which the primal method chooses its row, if it pivots."""
        action, _, entering = self._iteration.move
        if action != "pivot" or entering is None or self._dual:
            return {}
        return primal_ratios(self._basis, entering)

    def _header(self) -> list[Term]:
        form = self._basis.form
        header: list[Term] = [
            "basis",
            Name("c", "B"),
            *(form.columns[j].symbol for j in self._shown),
        ]
        header += [Name("b", tilde=True), "rank"] if form.data.right else [Name("b")]
        return header + (["ratio"] if self._row_ratios else [])

    def _body(self) -> list[_Line]:
        basis, shown, ratios = self._basis, self._shown, self._row_ratios
        _, leaving, entering = self._iteration.move
        rows: list[_Line] = []
        for i, (k, row) in enumerate(zip(basis.basic, basis.rows, strict=True)):
            entries = (Cell(row[j], chosen=(i, j) == (leaving, entering)) for j in shown)
            right = [basis.fuzzy_right[i]] if basis.form.data.right else []
            symbol = basis.form.columns[k].symbol
            rows.append([symbol, self._cost(k), *entries, *right, row[RIGHT], ratios.get(i)])
        return rows

    def _footer(self) -> list[_Line]:
        """The costs, z_j - c_j, and the ratios by which the dual method chooses its column."""
        shown, (action, leaving, _) = self._shown, self._iteration.move
        costs: _Line = [Name("c", "j"), None, *map(self._cost, shown)]
        footer = [costs, *self._evaluation_rows()]
        if self._dual and action == "pivot" and leaving is not None:
            footer.append(["ratio", None, *map(dual_ratios(self._basis, leaving).get, shown)])
        return footer

    def _cost(self, j: int) -> Term:
        return _with_m(self._basis.cost(j), self._basis.fuzzy_cost(j))

    def _evaluation_rows(self) -> list[_Line]:
        """z_j - c_j, with the objective under the right sides."""
        basis, shown = self._basis, self._shown
        ranks: list[Term] = [_with_m(basis.evaluations[j]) for j in shown]
        objective = basis.evaluations[RIGHT]
        total = _with_m(objective, basis.fuzzy_evaluation(RIGHT))
        if not basis.has_fuzzy_costs:
            rank = [_with_m(objective)] if basis.form.data.right else []
            return [[EVALUATION, None, *ranks, total, *rank]]
        fuzzy = [_with_m(basis.evaluations[j], basis.fuzzy_evaluation(j)) for j in shown]
        gap = [None] if basis.form.data.right else []
        return [
            [EVALUATION, None, *fuzzy, None if gap else total],
            ["rank", None, *ranks, *gap, _with_m(objective)],
        ]

    def __repr__(self) -> str:
        return f"<tableau {self.number}: basis {', '.join(self.basis)}; objective {self.objective}>"


def _value(number: Coefficient) -> FuzzyValue | Expr:
    return to_sympy(number) if isinstance(number, Fraction) else number


def _with_m(value: WithM, fuzzy: Coefficient | None = None) -> Term:
    """The multiple of M first, as it decides, and then the rest or the fuzzy number it ranks."""
    rest = value.rest if fuzzy is None else fuzzy
    if not value.penalty:
        return rest
    size = abs(value.penalty)
    parts: list[Term] = [*["-"] * (value.penalty < 0), *[size] * (size != 1), Name("M")]
    if isinstance(rest, Fraction):
        return Math(*parts, "-" if rest < 0 else "+", abs(rest)) if rest else Math(*parts)
    return Math(*parts, "+", rest)
