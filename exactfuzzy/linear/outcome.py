"""What solving a model finds, with the evidence for it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

from exactfuzzy import limits
from exactfuzzy.linear.model import Model, ModelRow

Status: TypeAlias = Literal["optimal", "feasible", "infeasible", "unbounded", "undecided"]
# A proof as JSON. Numbers are text, so that they stay exact.
_Field: TypeAlias = "str | bool | Sequence[_Field] | Mapping[str, _Field] | None"


@dataclass(frozen=True, slots=True)
class Branch:
    """The cases `column <= at` and `column >= at + 1`, whose subtrees follow in that order."""

    column: int
    at: int


@dataclass(frozen=True, slots=True)
class Leaf:
    """Multipliers of the rows that bound the objective in one case, or show the case empty.

    An empty case has no `bound`. Its multipliers (a Farkas vector) are non-negative on `<=`
    rows, as are the duals of a maximisation.
    """

    multipliers: Mapping[int, Fraction]
    bound: Fraction | None


@dataclass(frozen=True, slots=True)
class Outcome:
    """The result for a model. `feasible` and `undecided` arise only when a budget runs out.

    `tree`, in preorder, proves `bound`, or infeasibility; for a linear program it is one leaf.
    An unbounded model has a point `x` and a `ray` along which the objective improves for ever.
    `indivisible` is an equation that no integers satisfy, which needs no tree.
    """

    model: Model
    status: Status
    x: Sequence[Fraction] | None = None
    bound: Fraction | None = None
    tree: Sequence[Branch | Leaf] = ()
    ray: Sequence[Fraction] | None = None
    indivisible: ModelRow | None = None

    @property
    def objective(self) -> Fraction | None:
        """The value of the best point found, if there is a best."""
        return None if self.x is None or self.ray is not None else self.model.value(self.x)

    @property
    def only_leaf(self) -> Leaf | None:
        """The whole proof, if it needs no branching."""
        return leaf if len(self.tree) == 1 and isinstance(leaf := self.tree[0], Leaf) else None

    @property
    def proves_something(self) -> bool:
        """False if the budget ran out with neither a point nor a bound found."""
        return self.status != "undecided" or bool(self.tree)

    def enforce_digits(self) -> None:
        """Refuse an outcome whose numbers are too long to write down."""
        values = [*(self.x or ()), *(self.ray or ()), self.objective, self.bound]
        if leaf := self.only_leaf:
            values += leaf.multipliers.values()
        for value in filter(None, values):
            _enforce_digits(value)

    def proof(self) -> dict[str, _Field]:
        """The model, the claim and its evidence, as `certificate.linear` reads them."""
        names = [column.name for column in self.model.columns]
        proof: dict[str, _Field] = {"model": _model_document(self.model), "status": self.status}
        for key, value in ("objective", self.objective), ("bound", self.bound):
            if value is not None:
                proof[key] = _text(value)
        for key, vector in ("x", self.x), ("ray", self.ray):
            if vector is not None:
                proof[key] = dict(zip(names, map(_text, vector), strict=True))
        if self.tree:
            proof["tree"] = [_node_document(self.model, node) for node in self.tree]
        if self.indivisible:
            proof["indivisible"] = self.indivisible.name
        return proof


def _enforce_digits(value: Fraction) -> None:
    bits = max(value.numerator.bit_length(), value.denominator.bit_length())
    limits.enforce_digits(bits, "the number of digits in the solution")


def _text(value: Fraction | None) -> str | None:
    if value is None:
        return None
    _enforce_digits(value)
    return str(value)


def _model_document(model: Model) -> dict[str, _Field]:
    def named(terms: Mapping[int, Fraction]) -> dict[str, str | None]:
        return {model.columns[j].name: _text(value) for j, value in terms.items()}

    return {
        "maximize": model.maximize,
        "objective": named(model.objective),
        "constant": _text(model.constant),
        "variables": {
            c.name: {"lower": _text(c.lower), "upper": _text(c.upper), "integer": c.integer}
            for c in model.columns
        },
        "constraints": {
            row.name: {"terms": named(row.terms), "relation": row.relation, "rhs": _text(row.rhs)}
            for row in model.rows
        },
    }


def _node_document(model: Model, node: Branch | Leaf) -> dict[str, _Field]:
    if isinstance(node, Branch):
        return {"branch": model.columns[node.column].name, "at": _text(Fraction(node.at))}
    multipliers = {model.rows[i].name: _text(y) for i, y in node.multipliers.items()}
    return {"farkas" if node.bound is None else "duals": multipliers}
