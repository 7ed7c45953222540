"""What the labels of a printed tableau mean. Papers name the added variables in several ways."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Literal, TypeAlias

from exactfuzzy.notation.typography import normalise
from exactfuzzy.programs.cautions import spelling
from exactfuzzy.programs.tableau.standard_form import StandardForm

Role: TypeAlias = Literal["z_j - c_j", "c_j - z_j", "z", "z_j", "c_j", "b", "c_B", "ratio"]
Label: TypeAlias = int | Role
"""A variable by its column, or else the role of the line."""

_ROWS: dict[Role, str] = {
    "z_j - c_j": "zj-cj z-c δj δ rank w",
    "c_j - z_j": "cj-zj c-z -z",
    "z": "z",
    "z_j": "zj",
    "c_j": "cj c",
}
_COLUMNS: dict[Role, str] = {
    "b": "b rhs xb solution value rightside rank",
    "c_B": "cb",
    "ratio": "ratio θ minratio",
}
_ARTIFICIAL_LETTERS = ("a", "r")


def label_readings(
    form: StandardForm, rows: Sequence[str], columns: Sequence[str], names: Mapping[str, str]
) -> Iterator[tuple[list[Label | None], list[Label | None]]]:
    """The labels under each way of numbering the added variables. None is an unknown label."""
    exact = {column.name: j for j, column in enumerate(form.columns)}
    own = {c.name: j for j, c in enumerate(form.columns) if c.kind == "decision"}
    alike = {_key(name): j for name, j in own.items()}

    def meaning(text: str, roles: Mapping[Role, str], added: Mapping[str, int]) -> Label | None:
        if text in names and names[text] in exact:
            return exact[names[text]]
        text = names.get(text, text)
        if text in own or _key(text) in alike:
            return own.get(text, alike[_key(text)])
        for role, spellings in roles.items():
            if _key(text) in spellings.split():
                return role
        if not (parts := re.fullmatch(r"([^\W\d]+)(\d{0,6})", _key(text))):
            return None
        letter = "a" if parts[1][0] in _ARTIFICIAL_LETTERS else "s"
        return added.get(letter + (parts[2] or "1"))

    for added in _numberings(form):
        yield (
            [meaning(text, _ROWS, added) for text in rows],
            [meaning(text, _COLUMNS, added) for text in columns],
        )


def _key(text: str) -> str:
    return spelling(re.sub(r"[\s{}~]", "", normalise(text)))


def _numberings(form: StandardForm) -> Iterator[dict[str, int]]:
    """By row; counted within each kind; and counted on from x_n, by kind or row by row."""
    added = [j for j, column in enumerate(form.columns) if column.kind != "decision"]
    letters = {j: "a" if j in form.artificial else "s" for j in added}
    row = {j: int(form.columns[j].origin) for j in added}
    yield {f"{letters[j]}{row[j] + 1}": j for j in added}
    kinds = {letter: [j for j in added if letters[j] == letter] for letter in "sa"}
    counted = {f"{letter}{n}": j for letter in kinds for n, j in enumerate(kinds[letter], 1)}
    yield counted
    first = len(form.columns) - len(added) + 1
    artificial = {name: j for name, j in counted.items() if j in form.artificial}
    surplus_first = sorted(added, key=lambda j: form.columns[j].kind != "surplus")
    slack_last = sorted(surplus_first, key=lambda j: form.columns[j].kind == "slack")
    for order in added, sorted(added, key=row.__getitem__), surplus_first, slack_last:
        on = list(enumerate(order, first))
        yield artificial | {f"{letter}{n}": j for n, j in on for letter in {"s", letters[j]}}
