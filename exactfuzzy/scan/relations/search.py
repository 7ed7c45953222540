"""Going through a paper's tables in order, to give each figure to the best relation."""

from bisect import bisect_right
from collections import deque
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from exactfuzzy.discovery import OneToAFile
from exactfuzzy.scan.paper.body import Body
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.paper.prose import short_name
from exactfuzzy.scan.problems.rankings.choice import Rankings
from exactfuzzy.scan.problems.table import PrintedTable
from exactfuzzy.scan.relations.claims import RelatedClaims
from exactfuzzy.scan.relations.evidence import weigh
from exactfuzzy.scan.relations.figure_table import FigureTable
from exactfuzzy.scan.relations.hypothesis import Fit
from exactfuzzy.scan.relations.layout import amount_labels, figure_table
from exactfuzzy.scan.relations.listed import is_listed, with_listed
from exactfuzzy.scan.relations.relation import STEP, Relation, Setting
from exactfuzzy.scan.results.plans.plan import Plan

RELATIONS = OneToAFile[Relation]("exactfuzzy.scan.relations.kinds", "RELATION")

# The budget. A table of at most so many cells is set beside the last few tables and its problem,
# and its lines beside those of some more. So the work grows in step with the paper.
_CELLS, _RECENT, _EARLIER = 400, 5, 30
# No more tables are tried once a paper has so many claims of relations.
_CLAIMS = 20_000
# A table with fewer figures holds too little evidence for any relation.
_FIGURES = 3
# A table is derived if more than this share of its interior is explained. A plan or a table of
# net evaluations leaves many cells to other relations.
_EXPLAINED = 1 / 3


def relate(
    paper: Paper, problems: Sequence[PrintedTable], rankings: Rankings, plans: Sequence[Plan]
) -> RelatedClaims:
    """The claims on the tables that follow from others."""
    plans = sorted(plans, key=lambda plan: plan.first)
    setting, claims = Setting(paper, rankings, plans), RelatedClaims(paper, plans)
    relations = sorted(RELATIONS.values(), key=lambda relation: (relation.place, relation.order))
    places = [list(rivals) for _, rivals in groupby(relations, lambda relation: relation.place)]
    history: deque[list[FigureTable]] = deque(maxlen=_EARLIER)
    data: dict[PrintedTable | None, list[FigureTable]] = {}
    amounts = {
        label
        for problem in problems
        for body in paper.bodies_in(problem.first, problem.first)
        for label in amount_labels(body, problem)
    }
    for body in with_listed(paper):
        if body.size[0] * body.size[1] > _CELLS or len(body.figures) < _FIGURES:
            continue
        # The numbers of a family have an arithmetic of their own.
        if any(figure.number for figure in body.figures):
            continue
        if len(claims.found) > _CLAIMS:
            break
        table = figure_table(body, _name(paper, body), _problem_at(problems, body), amounts)
        recent = [one for versions in list(history)[:_RECENT] for one in versions]
        setting.recent = list(dict.fromkeys([*recent, *data.get(table.problem, ())]))
        setting.earlier = [versions[0] for versions in history]
        if table.states_problem:
            setting.from_costs.add(body)
        versions = [table]
        for rivals in places:
            _explain(versions, rivals, setting, claims)
            versions = claims.versions(table)
        history.appendleft(versions)
        if table.states_problem:
            data[table.problem] = versions
    claims.add_disorders()
    return claims


def _name(paper: Paper, body: Body) -> str:
    kind = "list" if is_listed(body) else "table"
    return short_name(body.caption) or f"the {kind} at {paper.place(body.first)}"


def _problem_at(problems: Sequence[PrintedTable], body: Body) -> PrintedTable | None:
    count = bisect_right(problems, body.last, key=lambda problem: problem.first)
    return problems[count - 1] if count else None


def _explain(
    versions: Sequence[FigureTable],
    rivals: Sequence[Relation],
    setting: Setting,
    claims: RelatedClaims,
) -> None:
    """Claim what the best hypotheses of these relations say of a table."""
    table, interior = versions[0], set(versions[0].entries)
    accepted = _accepted(versions, rivals, setting)
    for relation, fit in accepted:
        # A paper may work from an older table, or go on as if it had made no slip.
        others = [one for own, one in accepted if own is relation and one.is_nearly_as_good(fit)]
        from_costs = any(one.body in setting.from_costs for one in fit.hypothesis.sources)
        explained = claims.add(table, fit, others, from_costs and relation.place == STEP)
        if len(interior.intersection(explained)) > _EXPLAINED * len(interior):
            setting.derived.add(table.body)
            sources = (one for one in fit.hypothesis.sources if one.problem is table.problem)
            if any(source.body in setting.from_costs for source in sources):
                setting.from_costs.add(table.body)


def _accepted(
    versions: Sequence[FigureTable], rivals: Sequence[Relation], setting: Setting
) -> list[tuple[Relation, Fit]]:
    """The hypotheses of these relations that hold of a table, those that explain most first."""
    table, interior = versions[0], set(versions[0].entries)
    accepted: list[tuple[Relation, Fit]] = []
    setting.is_settled = False
    for relation in rivals:
        for hypothesis in (one for own in versions for one in relation.propose(own, setting)):
            if fit := weigh(replace(hypothesis, prescribed=relation.prescribed), table):
                accepted.append((relation, fit))
                setting.is_settled |= fit.explains_all(interior)
    return sorted(accepted, key=lambda pair: (-pair[1].score, pair[1].slips))
