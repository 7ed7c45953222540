"""The certificate of an optimum, or of there being no plan. docs/certificates.md gives its form."""

import sympy

from exactfuzzy.certificate import FORMAT
from exactfuzzy.certificate.ranks import NAMES
from exactfuzzy.errors import InputError
from exactfuzzy.numbers import Fuzzy, check_size, is_compound, to_sympy
from exactfuzzy.numbers.forms.corners import Corners
from exactfuzzy.numbers.kinds import has_family
from exactfuzzy.numbers.piecewise.domains import RATIONAL
from exactfuzzy.numbers.reals.radicals import RadicalSum
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.numbers.value import form_of
from exactfuzzy.rankings import FAMILIES, RANKINGS, Ranking
from exactfuzzy.rankings.compound.catalogue import compound_ranking, compound_ranking_names
from exactfuzzy.rankings.rules.integrand import Integrand
from exactfuzzy.transport.cells import Datum
from exactfuzzy.transport.optimum.network import Shortfall
from exactfuzzy.transport.ranked.problem import RankedProblem
from exactfuzzy.transport.routes import Exact

_OPERATORS = {
    sympy.Add: "+",
    sympy.Mul: "*",
    sympy.Pow: "^",
    sympy.Abs: "abs",
    sympy.Min: "min",
    sympy.Max: "max",
}


def certificate(ranked: RankedProblem) -> dict[str, object]:
    """The data, their ranks, and the proof, as plain JSON values."""
    problem, solved = ranked.problem, ranked.solved()
    given = ranked.given
    if isinstance(given, list):
        costs = [[None if cost is None else _number(cost) for cost in row] for row in given]
    else:
        costs = (given[0] if len(given) == 1 else given.transpose(1, 2, 0)).astype(str).tolist()
    document: dict[str, object] = {
        "format": FORMAT,
        "kind": "transport",
        "status": "infeasible" if isinstance(solved, Shortfall) else "optimal",
        "ranking": _ranking(ranked.ranking),
        "heights": ranked.heights,
        "costs": costs,
        "supply": list(map(_number, problem.supply)),
        "demand": list(map(_number, problem.demand)),
        "cost_ranks": [[None if c is None else _text(c) for c in row] for row in ranked.costs],
        "supply_ranks": list(map(_text, ranked.supply)),
        "demand_ranks": list(map(_text, ranked.demand)),
    }
    if isinstance(solved, Shortfall):
        return document | {
            "side": solved.side,
            "sources": [i + 1 for i in solved.sources],
            "destinations": [j + 1 for j in solved.destinations],
        }
    return document | {
        "maximize": problem.maximize,
        "plan": [[i + 1, j + 1, _text(amount)] for (i, j), amount in solved.flows.items()],
        "u": [_text(ranked.sign * p) for p in solved.u],
        "v": [_text(ranked.sign * p) for p in solved.v],
        "optimum": _text(ranked.sign * solved.cost),
        "unique": ranked.alternative is None,
    }


def _text(value: Exact | RadicalSum) -> str:
    if isinstance(value, RadicalSum):
        return str(value)
    # Counting digits is slow, and what fits in a machine word is far below their limit.
    if abs(value.numerator) >> 64 or value.denominator >> 64:
        check_size(value)
    return str(value)


def _number(value: Datum) -> object:
    if not isinstance(value, Fuzzy):
        return _text(value)
    if is_compound(value):
        return _compound(value)
    form = form_of(value)
    if not isinstance(form, Corners) or form.domain is not RATIONAL:
        if not value.height.is_Rational:
            raise InputError(f"a certificate needs rational heights, and {value} has none")
        return {"height": str(value.height), "curved": str(value)}
    points = list(map(str, form.points))
    if form.shares:
        levels = [str(share * form.height) for share in form.shares]
        return {"points": points, "height": str(form.height), "levels": levels}
    if form.height != 1:
        return {"points": points, "height": str(form.height)}
    return points[0] if len(points) == 1 else points


def _compound(number: Fuzzy) -> object:
    if not has_family(number) or not all(d.is_Rational for end in number.ends for d in end):
        return {"height": "1", "curved": str(number)}
    return {
        "family": number.family,
        "parts": list(map(_number, number.shapes)),
        "degrees": [list(map(str, end)) for end in number.ends],
    }


def _ranking(ranking: Ranking) -> dict[str, object]:
    """How the checker can work the ranks out. A name counts only if the definition is ours."""
    if ranking.name in compound_ranking_names() and ranking is compound_ranking(ranking.name):
        return {"name": ranking.name}
    if hasattr(ranking.rule, "expression") and not isinstance(ranking.rule, Integrand):
        tree = _tree(ranking.rule.expression)
        return {"external": ranking.name} if tree is None else {"formula": tree}
    name, _, parameter = ranking.name.removesuffix(")").partition("(")
    if name in NAMES and not parameter and _same(ranking, RANKINGS.get(name)):
        return {"name": name}
    if name in NAMES and name in FAMILIES and parameter.replace("/", "", 1).isdecimal():
        value = to_sympy(parameter)
        if value <= 1 and _same(ranking, FAMILIES[name](value)):
            return {"name": name, "parameter": str(value)}
    return {"external": ranking.name}


def _same(ranking: Ranking, ours: Ranking | None) -> bool:
    def definition(rule: object) -> list[object]:
        parts = [
            getattr(rule, part) for part in ("expression", "func", "args") if hasattr(rule, part)
        ]
        return parts or [rule]

    return ours is not None and definition(ranking.rule) == definition(ours.rule)


def _is_checkable(power: Expr) -> bool:
    """A whole power, or a square root of a rational; the checker divides by no sum of roots."""
    if any(not inner.exp.is_Integer for inner in power.base.atoms(sympy.Pow)):
        return bool(power.exp.is_Integer and power.exp > 0)
    return bool((2 * power.exp).is_Integer)


def _tree(formula: Expr) -> object:
    """The formula as nested lists, or None if it holds something that the checker lacks."""
    if formula.is_Rational or formula.is_Symbol:
        return str(formula)
    if formula.func not in _OPERATORS or (formula.is_Pow and not _is_checkable(formula)):
        return None
    terms = list(map(_tree, formula.args))
    return None if None in terms else [_OPERATORS[formula.func], *terms]
