"""A user's goals, weights and order of priority, matched with the objectives."""

from collections.abc import Iterable, Mapping
from fractions import Fraction

from exactfuzzy.errors import InputError, choose
from exactfuzzy.programs.expressions import ONE, non_negative, rational
from exactfuzzy.programs.objective import Objective
from exactfuzzy.programs.program import Program
from exactfuzzy.programs.several.optima import Values


def one_each(program: Program, given: object, what: str) -> Values:
    """A number for each objective in order, from a list or from text with commas."""
    listed = _as_list(given)
    if len(listed) != (count := len(program.objectives)):
        raise InputError(f"give one {what} for each of the {count} objectives, not {len(listed)}")
    pairs = zip(program.objectives, listed, strict=True)
    return tuple(rational(value, f"the {what} of {one.name}") for one, value in pairs)


def weights_of(program: Program, given: Mapping[str, object] | None) -> Values:
    """The weight of each objective, which is 1 unless it is given by name."""
    weights: dict[str, Fraction] = {objective.name: ONE for objective in program.objectives}
    for name, value in (given or {}).items():
        choose("objective", name, weights)
        weights[name] = non_negative(value, f"the weight of {name}")
    if not any(weights.values()):
        raise InputError("every weight is 0")
    return tuple(weights.values())


def priorities(program: Program, given: object) -> list[Objective]:
    """The objectives that are named, in that order, and then the others."""
    every = {objective.name: objective for objective in program.objectives}
    names = [] if given is None else [str(name).strip() for name in _as_list(given)]
    if len(set(names)) < len(names):
        raise InputError("the order names an objective twice")
    return [choose("objective", name, every) for name in dict.fromkeys([*names, *every])]


def _as_list(given: object) -> list[object]:
    if isinstance(given, Mapping):
        raise InputError("give a list, in the order of the objectives, and not a dict")
    if isinstance(given, str):
        return list(given.split(","))
    return list(given) if isinstance(given, Iterable) else [given]
