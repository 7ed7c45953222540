"""What a printed program says of its variables: `x ≥ 0`, `x ∈ {0, 1}`, `integer x y`."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from exactfuzzy.errors import shortened, unknown
from exactfuzzy.files.programs.printed.tokens import ELLIPSIS, KIND_WORDS, ProgramToken
from exactfuzzy.programs.cautions import spelling
from exactfuzzy.programs.expressions import Variable, declare

# More names would make a note longer than a line.
_LISTED = 10


@dataclass(slots=True)
class Ranges:
    """For each name, the kinds said of it, each with the token that says so."""

    said: dict[str, dict[str, ProgramToken]] = field(default_factory=dict)

    def add(self, names: Sequence[ProgramToken], kind: str) -> None:
        """Record a kind: one of `KIND_WORDS` or `SIGN_WORDS`, or "any sign"."""
        for name in names:
            self.said.setdefault(name.text, {}).setdefault(kind, name)

    def variables(self, names: Collection[str], notes: list[str]) -> dict[str, Variable]:
        """The variables of these names. What is said of any other name is an error."""
        kinds: dict[str, dict[str, ProgramToken]] = {name: {} for name in names}
        spelt = {spelling(name): name for name in names}
        for name, said in self.said.items():
            if (meant := name if name in kinds else spelt.get(spelling(name))) is not None:
                kinds[meant] |= said
            elif said.keys() != {"non-negative"}:
                raise next(iter(said.values())).error(str(unknown("variable", name, names)))
        stated = {"non-negative", "non-positive", "binary", "free", "any sign"}
        unstated = [name for name in names if not stated & kinds[name].keys()]
        signed = sum("non-negative" in said for said in kinds.values())
        if unstated and signed > 1:
            listed = ", ".join(unstated[:_LISTED]) + ", ..." * (len(unstated) > _LISTED)
            notes.append(f"No sign is stated for {listed}, and non-negative is assumed.")
        # A lone `x <= 0` is a constraint like any other. Among the signs of all, it is x's sign.
        complete = not unstated and any("non-negative" in said for said in kinds.values())
        return {name: _variable(name, said, complete, notes) for name, said in kinds.items()}


def _variable(
    name: str, said: dict[str, ProgramToken], complete: bool, notes: list[str]
) -> Variable:
    if "binary" in said and "free" in said:
        raise said["binary"].error(f"{name} cannot be both binary and free")
    if "binary" in said:
        return declare(name, "binary")
    free = "free" in said
    implied = "any sign" in said or (complete and "non-positive" in said)
    if implied and not free and "non-negative" not in said:
        free = True
        notes.append(f"{name} is not said to be non-negative, so it may be negative.")
    kind = " ".join(["free"] * free + ["integer"] * ("integer" in said))
    return declare(name, kind or "continuous")


def set_kinds(token: ProgramToken) -> list[str]:
    """The kinds that `∈ {0, 1}`, `∈ Z₊` and the like stand for."""
    written = re.sub(r"^(?:∈|ϵ|\\in|in|=)| ", "", token.text)
    if re.match(r"\{0[,;]1\}|B", written):
        return ["binary"]
    if re.match(rf"N(?!\^?\{{?\*)|\{{0,1,(?:2,)?(?:3,)?{ELLIPSIS}\}}", written):
        return ["integer", "non-negative"]
    if written[0] in "ZR" and not re.search("[-*>]", written):
        sign = "non-negative" if re.search("[+₊⁺≥]", written) else "any sign"
        return [sign, *["integer"] * (written[0] == "Z")]
    raise token.error(f"the set {shortened(written)} is not read; state it by bounds, and integer")


def without_declarations(read: list[ProgramToken], ranges: Ranges) -> list[ProgramToken]:
    """Take out and record the statements such as `binary x y`, which may stand anywhere."""
    kept: list[ProgramToken] = []
    position = 0
    while position < len(read):
        opens = not kept or kept[-1].kind in ("newline", ";")
        end = _declaration(read, position, ranges) if opens else position
        kept += read[position : position + (end == position)]
        position = max(end, position + 1)
    return kept


def _declaration(read: list[ProgramToken], start: int, ranges: Ranges) -> int:
    """Record the declaration that starts here, if one does. The result is its end."""
    k = start
    while read[k].kind in KIND_WORDS:
        k += 1
    kinds = [token.kind for token in read[start:k]]
    while kinds and read[k].kind in (":", ",", "newline", "all", "filler"):
        k += 1
    if not kinds or read[k].kind in ("end", ".", "and", "index"):
        return start
    first = k
    while read[k].kind not in ("newline", ";", "end"):
        if read[k].kind in ("relation", "set", *KIND_WORDS):
            return start
        k += 1
    names = [token for token in read[first:k] if token.kind not in (",", ":", "and", ".")]
    for token in names:
        if token.kind != "name":
            raise token.error(f"expected the names of the {' '.join(kinds)} variables")
    for kind in kinds:
        ranges.add(names, kind)
    return k + (read[k].kind != "end")
