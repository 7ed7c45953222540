"""Hooks by which Jupyter, SymPy and matplotlib show our objects, and audits are worded.

This is the one place where a lower layer reaches up to `render`, and it does so only when asked.
"""

from typing import TYPE_CHECKING, Any, cast

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from exactfuzzy.audit import AuditResult, Finding
    from exactfuzzy.derivation import Derivation
    from exactfuzzy.numbers import Fuzzy


def derivation_text(subject: object) -> str:
    """A derivation as the terminal shows it."""
    from exactfuzzy.render.reports import report

    return report(subject).strip("\n")


def worded_audit(result: "AuditResult") -> "Derivation":
    """The whole report of an audit."""
    from exactfuzzy.render.audits.report import audit_report

    return audit_report(result)


def worded_finding(finding: "Finding") -> "Derivation":
    """One finding as the report of an audit gives it."""
    from exactfuzzy.render.audits.accounts import Accounts
    from exactfuzzy.render.audits.report import verdict_section

    return verdict_section(Accounts([finding]).of(finding))


class Displayed:
    """Shown as mathematics in a notebook. A result that inherits this has `derivation()`."""

    __slots__ = ()

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        from exactfuzzy.render.notebook import bundle

        return bundle(self)


class Drawn:
    """A fuzzy value, which can be plotted and which `sympy.latex` accepts."""

    __slots__ = ()

    def plot(self, ax: "Axes | None" = None, *, label: str | None = None, **style: Any) -> "Axes":
        """Draw the membership function with matplotlib, on `ax` or the current axes.

        Parameters
        ----------
        ax : Axes, optional
            Where to draw.
        label : str, optional
            Its name in the legend.
        **style
            Passed to `Axes.plot`.

        Returns
        -------
        Axes

        Examples
        --------
        >>> from matplotlib.figure import Figure
        >>> from exactfuzzy import fuzzy
        >>> fuzzy(1, 2, 4).plot(Figure().subplots(), label="A").lines[0].get_label()
        'A'
        """
        from exactfuzzy.render.plots import plot_value

        return plot_value(cast("Fuzzy", self), ax, label, style)

    def _latex(self, printer: object = None) -> str:
        from exactfuzzy.render.latex.formulas import term_latex

        return term_latex(cast("Fuzzy", self))
