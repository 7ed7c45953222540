"""The record that a computation writes its steps into."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Self

from exactfuzzy.blocks import begin, end
from exactfuzzy.derivation.steps import Cell, Curve, Detail, Equation, Plot, Step, Table, Text
from exactfuzzy.derivation.terms import Term
from exactfuzzy.display import Displayed, derivation_text


@dataclass(slots=True)
class Derivation(Displayed):
    """Titled steps and sections. The working of a computation is recorded in one.

    In a `with` block it records the operators, rankings, functions and solves that the block runs.
    It can also be passed as `steps=`, which then takes the place of the block for that call.

    Parameters
    ----------
    title : str
        The heading.
    detail : Detail
        How much a reader must ask for before this is shown.
    decimals : bool
        Whether terminating fractions are written as decimals.
    steps : list
        The steps and sections so far.

    Examples
    --------
    >>> steps = Derivation("Half of three")
    >>> steps.say("Divide by ", 2, ".")
    >>> len(steps.steps)
    1
    >>> from exactfuzzy import fuzzy
    >>> with Derivation() as steps:
    ...     double = 2 * fuzzy(1, 2, 4)
    >>> print(steps)
    2 ⊗ (1, 2, 4) = (2, 4, 8)
    """

    title: str = ""
    detail: Detail = Detail.RESULT
    decimals: bool = False
    steps: list[Step | Derivation] = field(default_factory=list)

    def __enter__(self) -> Self:
        begin(self, sys._getframe(1))
        return self

    def __exit__(self, *_: object) -> None:
        end(self)

    def __str__(self) -> str:
        return derivation_text(self)

    def blank(self) -> Derivation:
        """A derivation with the same settings, and with no title and no steps.

        Examples
        --------
        >>> Derivation("Costs", decimals=True).blank().decimals
        True
        """
        return Derivation("", self.detail, self.decimals)

    def say(self, *parts: Term, detail: Detail = Detail.MAIN) -> None:
        """Add a paragraph. The parts are joined as they are, so the text carries its spaces.

        Parameters
        ----------
        *parts : str or number
            Text, and terms that are set as mathematics.
        detail : Detail
            How much a reader must ask for before this is shown.

        Examples
        --------
        >>> steps = Derivation()
        >>> steps.say("Divide by ", 2, ".")
        >>> steps.steps[0].parts
        ('Divide by ', 2, '.')
        """
        self.steps.append(Text(parts, detail))

    def equation(self, *terms: Term, remark: Term = None, detail: Detail = Detail.MAIN) -> None:
        """Add a chain of equal terms. A single term is displayed as it is.

        Parameters
        ----------
        *terms
            The sides of the equation, in order.
        remark : optional
            Shown at its side.
        detail : Detail
            How much a reader must ask for before this is shown.

        Examples
        --------
        >>> steps = Derivation()
        >>> steps.equation("total", 68, remark="by the plan")
        >>> steps.steps[0].terms
        ('total', 68)
        """
        self.steps.append(Equation(terms, remark, detail))

    def table(
        self,
        header: Iterable[Term],
        rows: Iterable[Iterable[Term | Text | Cell]],
        *,
        caption: str = "",
        footer: int = 0,
        struck_rows: Iterable[int] = (),
        struck_columns: Iterable[int] = (),
        detail: Detail = Detail.MAIN,
    ) -> None:
        """Add a table; the rows are copied, so the caller may go on changing its own.

        Parameters
        ----------
        header : iterable
            The heads of the columns.
        rows : iterable of iterables
            The cells, each row with its label first. None is an empty cell.
        caption : str
            Shown with the table.
        footer : int
            How many of the last rows stand below a rule.
        struck_rows, struck_columns : iterable of int
            The lines that are crossed out, counted from 0.
        detail : Detail
            How much a reader must ask for before this is shown.

        Examples
        --------
        >>> steps = Derivation()
        >>> steps.table(["", "D1"], [["S1", 4]], caption="Costs")
        >>> steps.steps[0].rows
        (('S1', 4),)
        """
        body = tuple(tuple(row) for row in rows)
        struck = frozenset(struck_rows), frozenset(struck_columns)
        self.steps.append(Table(tuple(header), body, caption, footer, *struck, detail))

    def plot(self, *curves: Curve, caption: str = "", detail: Detail = Detail.MAIN) -> None:
        """Add a picture of membership functions.

        Parameters
        ----------
        *curves : Curve
            Fuzzy values, each with its label.
        caption : str
            Shown with the picture.
        detail : Detail
            How much a reader must ask for before this is shown.

        Examples
        --------
        >>> from exactfuzzy import fuzzy
        >>> steps = Derivation()
        >>> steps.plot(Curve("A", fuzzy(1, 2, 3)))
        >>> steps.steps[0].curves[0].label
        'A'
        """
        self.steps.append(Plot(curves, caption, detail))

    def section(self, title: str, detail: Detail = Detail.RESULT) -> Derivation:
        """Add a part under its own title, and return it to be filled.

        Parameters
        ----------
        title : str
            The heading of the part.
        detail : Detail
            How much a reader must ask for before this is shown.

        Examples
        --------
        >>> steps = Derivation()
        >>> steps.section("Ranks").say("All are equal.")
        >>> steps.steps[0].title
        'Ranks'
        """
        part = Derivation(title, detail, self.decimals)
        self.steps.append(part)
        return part

    def up_to(self, detail: Detail) -> Derivation:
        """A copy without the steps that are finer than `detail`, and without empty sections.

        Parameters
        ----------
        detail : Detail
            The finest detail that is kept.

        Examples
        --------
        >>> steps = Derivation()
        >>> steps.say("A fine point.", detail=Detail.FULL)
        >>> steps.up_to(Detail.MAIN).steps
        []
        """
        kept = [
            step.up_to(detail) if isinstance(step, Derivation) else step
            for step in self.steps
            if step.detail <= detail
        ]
        shown = [step for step in kept if not isinstance(step, Derivation) or step.steps]
        return Derivation(self.title, self.detail, self.decimals, shown)
