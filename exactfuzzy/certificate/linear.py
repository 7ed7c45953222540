"""The checker for linear and integer programs.

A certificate lists `proofs`. Each states a crisp model, a `status`, and the evidence for it:

- a point `x`, which is checked against every bound and constraint;
- a `tree` in preorder, whose branches split an integer variable into `<= at` and `>= at + 1`, and
  whose leaves hold `duals` that bound the objective, or a `farkas` vector that shows a case empty;
- a `ray`, along which the point stays feasible and the objective improves for ever;
- an `indivisible` equation in integers, whose right side is no multiple of what its left side is.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from math import floor, gcd, lcm
from typing import TypeAlias

from exactfuzzy.certificate.fields import Verified, field, has, listed, rational, require, required
from exactfuzzy.errors import InputError, choose, located

Vector: TypeAlias = dict[str, Fraction]
Ranges: TypeAlias = dict[str, tuple[Fraction | None, Fraction | None]]

# The sign that a multiplier needs for `multiplier * (left - right) <= 0`; 0 is either sign.
_SIGNS = {"<=": 1, ">=": -1, "=": 0}


@dataclass(frozen=True)
class _Constraint:
    terms: Vector
    sign: int
    rhs: Fraction


@dataclass(frozen=True)
class _Model:
    """`sense` is 1 to maximise and -1 to minimise."""

    sense: int
    objective: Vector
    constant: Fraction
    ranges: Ranges
    integers: frozenset[str]
    constraints: dict[str, _Constraint]


def check_linear(document: object) -> Verified:
    """Verify every proof of a certificate of the kind "linear"."""
    proofs = listed(required(document, "proofs"), "proofs")
    require(bool(proofs), "the certificate holds no proof")
    claims = []
    for number, proof in enumerate(proofs, 1):
        with located(f"proof {number}"):
            claims.append(_check_proof(proof, f"model {number}" if proofs[1:] else "the model"))
    note = "Each crisp model is taken as stated; its making from fuzzy data is not checked."
    return Verified("\n".join(claims), (note,))


def _check_proof(proof: object, name: str) -> str:
    model = _read_model(field(proof, "model", dict))
    status = field(proof, "status", str)
    check = choose("status", status, _CHECKS)
    size = f"{len(model.constraints):,} x {len(model.ranges):,}"
    return f"In {name}, of size {size}, {check(model, proof)}."


def _check_optimal(model: _Model, proof: object) -> str:
    value, bound = _check_value(model, proof), _check_bound(model, proof)
    require(value == bound, f"the objective is {value}, but the bound that is proved is {bound}")
    return f"the {'maximum' if model.sense > 0 else 'minimum'} is {value}"


def _check_feasible(model: _Model, proof: object) -> str:
    value, bound = _check_value(model, proof), _check_bound(model, proof)
    return f"a point has the objective {value}, and none is better than {bound}"


def _check_undecided(model: _Model, proof: object) -> str:
    return f"no point, if there is any, is better than {_check_bound(model, proof)}"


def _check_infeasible(model: _Model, proof: object) -> str:
    if has(proof, "indivisible"):
        row = choose("constraint", field(proof, "indivisible", str), model.constraints)
        step = _lattice_step(model, row.terms)
        holds = row.sign == 0 and step is not None and row.rhs % step != 0
        require(holds, "the constraint called indivisible is no equation that integers must miss")
    else:
        _check_tree(model, field(proof, "tree", list), None)
    return "no point is feasible"


def _check_unbounded(model: _Model, proof: object) -> str:
    _check_point(model, proof)
    ray = _vector(proof, "ray", model.ranges)
    for name, rate in ray.items():
        lower, upper = model.ranges[name]
        blocked = (rate < 0 and lower is not None) or (rate > 0 and upper is not None)
        require(not blocked, f"the ray runs into a bound of {name}")
        require(name not in model.integers or rate.denominator == 1, f"the ray splits {name}")
    for name, row in model.constraints.items():
        require(_within(_dot(row.terms, ray), row.sign), f"the ray breaks the constraint {name}")
    require(model.sense * _dot(model.objective, ray) > 0, "the ray does not improve the objective")
    return "the objective is unbounded"


_CHECKS = {
    "optimal": _check_optimal,
    "feasible": _check_feasible,
    "undecided": _check_undecided,
    "infeasible": _check_infeasible,
    "unbounded": _check_unbounded,
}


def _check_point(model: _Model, proof: object) -> Vector:
    x = _vector(proof, "x", model.ranges)
    for name, (lower, upper) in model.ranges.items():
        value = x.get(name, Fraction(0))
        inside = (lower is None or lower <= value) and (upper is None or value <= upper)
        require(inside, f"{name} is outside its bounds")
        require(name not in model.integers or value.denominator == 1, f"{name} is no integer")
    for name, row in model.constraints.items():
        require(_within(_dot(row.terms, x) - row.rhs, row.sign), f"x breaks the constraint {name}")
    return x


def _check_value(model: _Model, proof: object) -> Fraction:
    stated = _number(proof, "objective")
    value = _dot(model.objective, _check_point(model, proof)) + model.constant
    require(value == stated, f"the objective at x is not the stated {stated}")
    return stated


def _check_bound(model: _Model, proof: object) -> Fraction:
    bound = _number(proof, "bound")
    _check_tree(model, field(proof, "tree", list), model.sense * (bound - model.constant))
    return bound


def _check_tree(model: _Model, tree: list[object], ceiling: Fraction | None) -> None:
    """Check that no point has `sense * objective · x` above `ceiling`; with None, that none is."""
    gains = {name: model.sense * cost for name, cost in model.objective.items()}
    step = _lattice_step(model, model.objective)
    cases = [model.ranges]
    for number, node in enumerate(tree, 1):
        require(bool(cases), f"the tree is complete before node {number}")
        ranges = cases.pop()
        with located(f"node {number}"):
            if has(node, "branch"):
                cases += reversed(_split(model, ranges, node))
            elif has(node, "farkas"):
                most = _dual_bound(model, {}, _vector(node, "farkas", model.constraints), ranges)
                require(most < 0, "the Farkas vector gives no contradiction")
            else:
                duals = _vector(node, "duals", model.constraints)
                most = _dual_bound(
                    model, gains, {k: model.sense * y for k, y in duals.items()}, ranges
                )
                most = floor(most / step) * step if step else most
                require(ceiling is not None, "duals cannot show that a case is empty")
                require(ceiling is not None and most <= ceiling, "the duals miss the bound")
    require(not cases, "the tree leaves a case open")


def _split(model: _Model, ranges: Ranges, node: object) -> list[Ranges]:
    name, at = field(node, "branch", str), _number(node, "at")
    require(name in model.integers, f"{name} is not an integer variable")
    require(at.denominator == 1, f"{name} is not split at an integer")
    lower, upper = ranges[name]
    below = lower, at if upper is None else min(upper, at)
    above = at + 1 if lower is None else max(lower, at + 1), upper
    return [ranges | {name: below}, ranges | {name: above}]


def _dual_bound(model: _Model, gains: Vector, multipliers: Vector, ranges: Ranges) -> Fraction:
    """An upper bound on `gains · x` over the feasible points within the ranges: weak duality."""
    left_over, bound = dict(gains), Fraction(0)
    for name, y in multipliers.items():
        row = model.constraints[name]
        require(y * row.sign >= 0, f"the multiplier of {name} has the wrong sign")
        bound += y * row.rhs
        for variable, entry in row.terms.items():
            left_over[variable] = left_over.get(variable, 0) - y * entry
    for variable, slope in left_over.items():
        if slope:
            end = ranges[variable][slope > 0]
            require(end is not None, f"the multipliers leave {variable} able to gain for ever")
            bound += slope * (end or 0)
    return bound


def _lattice_step(model: _Model, terms: Vector) -> Fraction | None:
    """The number of which `terms · x` is a multiple, if it has only integer variables."""
    used = {name: entry for name, entry in terms.items() if entry}
    if not used or not model.integers.issuperset(used):
        return None
    numerators, denominators = zip(*(a.as_integer_ratio() for a in used.values()), strict=True)
    return Fraction(gcd(*numerators), lcm(*denominators))


def _within(excess: Fraction, sign: int) -> bool:
    return excess * sign <= 0 if sign else excess == 0


def _dot(terms: Vector, x: Vector) -> Fraction:
    return sum((entry * x.get(name, 0) for name, entry in terms.items()), Fraction(0))


def _read_model(record: object) -> _Model:
    variables = field(record, "variables", dict)
    ranges = {name: (_end(v, "lower"), _end(v, "upper")) for name, v in variables.items()}
    constraints = {
        name: _Constraint(
            _vector(row, "terms", ranges),
            choose("relation", field(row, "relation", str), _SIGNS),
            _number(row, "rhs"),
        )
        for name, row in field(record, "constraints", dict).items()
    }
    return _Model(
        1 if field(record, "maximize", bool) else -1,
        _vector(record, "objective", ranges),
        _number(record, "constant"),
        ranges,
        frozenset(name for name, v in variables.items() if field(v, "integer", bool)),
        constraints,
    )


def _number(record: object, key: str) -> Fraction:
    return rational(required(record, key), key)


def _end(record: object, key: str) -> Fraction | None:
    return None if required(record, key) is None else _number(record, key)


def _vector(record: object, key: str, names: Mapping[str, object]) -> Vector:
    """Rationals by name; a name that is left out stands for 0."""
    entries = field(record, key, dict)
    if strangers := [name for name in entries if name not in names]:
        raise InputError(f"{key} names {strangers[0]!r}, which the model does not have")
    return {name: rational(value, f"{key} of {name}") for name, value in entries.items()}
