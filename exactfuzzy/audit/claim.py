"""A claim: something that a paper prints, and what it says that this is."""

from collections.abc import Mapping
from copy import copy
from dataclasses import dataclass, field
from typing import Self

from exactfuzzy.audit.cells import Cell
from exactfuzzy.audit.claim_kind import ClaimKind, claim_kinds
from exactfuzzy.audit.conventions import Conventions
from exactfuzzy.audit.schema import Keys, Text, described
from exactfuzzy.audit.verdicts.case import ClaimHeading
from exactfuzzy.errors import InputError, located, quoted, unknown

UNEXPLAINED_DOUBT = "the audit marks it so"


class CommonKeys(Keys):
    id: Text = described("A unique name, by which later claims use its value.")
    where: Text = described("The place in the paper.", "")
    note: Text = described("A note of your own.", "")
    conclusion: bool = described("Whether it stands at the head of the report.", False)
    doubtful: bool | str = described("True, or why the reading is in doubt.", False)
    conventions: Mapping[str, object] = described("Changes to the conventions, for this claim.", {})


@dataclass(frozen=True, init=False)
class Claim(ClaimHeading):
    """One claim. Its keywords are the keys of a `[[claim]]` in an audit file.

    Parameters
    ----------
    id : str
        The claim's name, by which later claims use its value.
    **keys
        One of `value`, `plan`, `method`, `program` and `model`, with the keys of that kind of
        claim. Any claim may have `where`, `note`, `conclusion`, `doubtful` and `conventions`.

    Examples
    --------
    >>> Claim("double", value="A + A", printed="(2, 4, 6, 9)", where="Section 6").where
    'Section 6'
    """

    doubts: Mapping[Cell, str] = field(hash=False)
    conventions: Conventions
    statement: ClaimKind

    def __init__(self, /, id: str, **keys: object) -> None:
        shared = {key: keys.pop(key) for key in CommonKeys.model_fields if key in keys}
        with located(f"claim {quoted(str(id))}"):
            common = CommonKeys.read(shared | {"id": id})
            if not common.id.strip():
                raise InputError("an id cannot be empty")
            with located("conventions"):
                conventions = Conventions.read(common.conventions)
            statement = _kind_of(keys).read(keys, besides=tuple(CommonKeys.model_fields))
        doubt = UNEXPLAINED_DOUBT if common.doubtful is True else common.doubtful
        vars(self).update(
            id=common.id,
            where=common.where,
            note=common.note,
            conclusion=common.conclusion,
            doubts={(): doubt} if doubt else {},
            conventions=conventions,
            statement=statement,
        )

    @property
    def doubt(self) -> str:
        """Why the reading of the whole claim is in doubt, if it is."""
        return self.doubts.get((), "")

    def doubted(self, doubts: Mapping[Cell, str]) -> Self:
        """A copy with doubts about the reading of more of its cells."""
        other = copy(self)
        vars(other).update(doubts={**doubts, **self.doubts})
        return other


def _kind_of(keys: Mapping[str, object]) -> type[ClaimKind]:
    for kind in claim_kinds():
        if kind.KEY in keys:
            return kind
    known = [
        *CommonKeys.model_fields,
        *(key for kind in claim_kinds() for key in kind.model_fields),
    ]
    for key in keys:
        if key not in known:
            raise unknown("key", key, dict.fromkeys(known))
    wanted = sorted(kind.KEY for kind in claim_kinds())
    raise InputError(f"a claim needs one of the keys {', '.join(wanted)}")
