"""The keys of a claim about a simplex tableau."""

from collections.abc import Mapping

from pydantic import Field
from pydantic.config import JsonDict

from exactfuzzy.audit.claim_kind import ClaimKind
from exactfuzzy.audit.schema import Figures, Text, described


def _list_methods(schema: JsonDict) -> None:
    """Only the published schema pays for loading the methods, and not every audit."""
    from exactfuzzy.programs.methods import simplex_variants

    schema["enum"] = list(simplex_variants())


class TableauKeys(ClaimKind):
    """A tableau as the paper lays it out: the labels of its rows and columns, and its figures."""

    simplex: Text = described(
        "Which tableau it is: its number from 1 for the start, some, or last."
    )
    program: Text = described("The name of the program.")
    rows: tuple[str, ...] = described("The basic variables, and z_j - c_j, z_j or c_j.")
    columns: tuple[str, ...] = described("The variables, and b, c_B or ratio.")
    printed: Figures = described("The figures, row by row; an empty one is passed over.")
    method: str | None = Field(
        None, description="The method; by default any of them.", json_schema_extra=_list_methods
    )
    names: Mapping[str, str] = described("Our name, such as s2, for a label of the paper.", {})
    big_m: Text | None = described("The number that the paper takes for M.", None)

    @property
    def figures(self) -> Figures:
        return self.printed
