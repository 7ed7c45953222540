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
from exactfuzzy.scan.relations.hypothesis import Fit, weigh
from exactfuzzy.scan.relations.listed import is_listed, with_listed
from exactfuzzy.scan.relations.relation import STEP, Relation, Setting
from exactfuzzy.scan.relations.sheet import Sheet, amount_labels, sheet_of
from exactfuzzy.scan.results.plans.plan import Plan

RELATIONS = OneToAFile[Relation]("exactfuzzy.scan.relations.kinds", "RELATION")

# The budget. A table of at most so many cells is set beside the last few tables and its problem,
# and its lines beside those of some more. So the work grows in step with the paper.
CELLS, RECENT, EARLIER = 400, 5, 30
# No more tables are tried once a paper has so many claims of relations.
CLAIMS = 20_000


def relate(
    paper: Paper, problems: Sequence[PrintedTable], rankings: Rankings, plans: Sequence[Plan]
) -> RelatedClaims:
    """The claims on the tables that follow from others."""
    plans = sorted(plans, key=lambda plan: plan.first)
    setting, claims = Setting(paper, rankings, plans), RelatedClaims(paper, plans)
    relations = sorted(RELATIONS.values(), key=lambda relation: (relation.place, relation.order))
    places = [list(rivals) for _, rivals in groupby(relations, lambda relation: relation.place)]
    history: deque[list[Sheet]] = deque(maxlen=EARLIER)
    data: dict[PrintedTable | None, list[Sheet]] = {}
    amounts = {
        label
        for problem in problems
        for body in paper.bodies_in(problem.first, problem.first)
        for label in amount_labels(body, problem)
    }
    for body in with_listed(paper):
        if body.size[0] * body.size[1] > CELLS or len(body.figures) < 3:
            continue
        # The numbers of a family have an arithmetic of their own.
        if any(figure.number for figure in body.figures):
            continue
        if len(claims.found) > CLAIMS:
            break
        sheet = sheet_of(body, _name(paper, body), _problem_at(problems, body), amounts)
        recent = [one for versions in list(history)[:RECENT] for one in versions]
        setting.recent = list(dict.fromkeys([*recent, *data.get(sheet.problem, ())]))
        setting.earlier = [versions[0] for versions in history]
        if sheet.is_data:
            setting.worked.add(body)
        versions = [sheet]
        for rivals in places:
            _explain(versions, rivals, setting, claims)
            versions = claims.versions(sheet)
        history.appendleft(versions)
        if sheet.is_data:
            data[sheet.problem] = versions
    claims.add_disorders()
    return claims


def _name(paper: Paper, body: Body) -> str:
    kind = "list" if is_listed(body) else "table"
    return short_name(body.caption) or f"the {kind} at {paper.place(body.first)}"


def _problem_at(problems: Sequence[PrintedTable], body: Body) -> PrintedTable | None:
    count = bisect_right(problems, body.last, key=lambda problem: problem.first)
    return problems[count - 1] if count else None


def _explain(
    versions: Sequence[Sheet], rivals: Sequence[Relation], setting: Setting, claims: RelatedClaims
) -> None:
    """Claim what the best hypotheses of these relations say of a sheet."""
    sheet, core = versions[0], set(versions[0].entries)
    accepted: list[tuple[Relation, Fit]] = []
    setting.is_settled = False
    for relation in rivals:
        for hypothesis in (one for own in versions for one in relation.propose(own, setting)):
            if fit := weigh(replace(hypothesis, prescribed=relation.prescribed), sheet):
                accepted.append((relation, fit))
                setting.is_settled |= fit.close >= len(core) and core <= {e for e, _ in fit.fitting}
    accepted.sort(
        key=lambda pair: (
            -pair[1].close - len(pair[1].fitting) - len(pair[1].repeated),
            pair[1].slips,
        )
    )
    for relation, fit in accepted:
        # A paper may work from an older table, or go on as if it had made no slip.
        others = [
            one
            for own, one in accepted
            if own is relation and one.slips <= fit.slips + 1 and 2 * one.close >= fit.close
        ]
        is_worked = any(one.body in setting.worked for one in fit.hypothesis.sources)
        explained = claims.add(sheet, fit, others, is_worked and relation.place == STEP)
        if 3 * len(core.intersection(explained)) > len(core):
            setting.derived.add(sheet.body)
            sources = (one for one in fit.hypothesis.sources if one.problem is sheet.problem)
            if any(source.body in setting.worked for source in sources):
                setting.worked.add(sheet.body)
