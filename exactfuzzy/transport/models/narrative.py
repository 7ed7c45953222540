"""The derivation of a table model: its data, its program, the proof and the plan."""

from collections.abc import Mapping
from typing import TypeVar

from exactfuzzy.derivation import Curve, Derivation, Detail, Math, Term
from exactfuzzy.numbers import FuzzyValue
from exactfuzzy.programs.evidence import show_evidence
from exactfuzzy.programs.program import show_program
from exactfuzzy.programs.typesetting import SIGNS
from exactfuzzy.transport.models.data import CONVEYANCE, Amount, Leg, TableData
from exactfuzzy.transport.models.optimum import ModelOptimum
from exactfuzzy.transport.models.ranks import RankedTable
from exactfuzzy.transport.tabulation import SHOWN_CELLS, add_table, first_routes, fits_a_matrix

RESULT, MAIN = Detail.RESULT, Detail.MAIN
# A table's numbers, as they were given or by their ranks.
Shown = TypeVar("Shown", bound=Term)


def record_data(table: TableData[Shown], steps: Derivation, detail: Detail) -> None:
    """Add the tables of the data, conveyance by conveyance."""
    if len(table.costs) > SHOWN_CELLS:
        steps.say(f"There are {len(table.costs):,} open routes.", detail=detail)
        return
    sources, destinations, conveyances = table.labels
    supply, demand, loads = ([_signed(amount) for amount in side] for side in table.amounts)
    margins = supply, demand
    caption = "Times" if table.greatest_time else f"Unit {table.noun}s"
    for k, layer in enumerate(table.layers(table.costs, "–")):
        add_table(steps, caption + _by(table, k), (sources, destinations), layer, detail, margins)
    if conveyances:
        steps.table(["", *conveyances], [["load", *loads]], caption="Conveyances", detail=detail)
    _tabulate(table, "Fixed charges", table.charges, "–", steps, detail)
    _tabulate(table, "Route capacities", table.capacities, "–", steps, detail)
    _tabulate(table, "Route minima", table.minima, "–", steps, detail)
    if table.transshipment:
        steps.say("A place with a row and a column may pass on what it receives.", detail=detail)


def _signed(amount: Amount[Shown]) -> Term:
    return Math(SIGNS[amount.relation], amount.value) if amount.relation else amount.value


def _by(table: TableData[Shown], k: int) -> str:
    return f" by {table.labels[CONVEYANCE][k]}" if table.is_solid else ""


def _tabulate(
    table: TableData[Shown],
    caption: str,
    values: Mapping[Leg, Term],
    empty: Term,
    steps: Derivation,
    detail: Detail,
) -> None:
    sources, destinations, _ = table.labels
    filled = {leg[CONVEYANCE] for leg in values}
    for k, layer in enumerate(table.layers(values, empty)):
        if k in filled:
            add_table(steps, caption + _by(table, k), (sources, destinations), layer, detail)


def record_working(ranked: RankedTable, found: ModelOptimum, steps: Derivation) -> None:
    """Add the data, their ranks, the program and its proof."""
    if len(ranked.given.costs) > SHOWN_CELLS:
        steps.say(f"The working is not set out for more than {SHOWN_CELLS:,} routes.")
        return
    data = steps.section("The problem", MAIN)
    record_data(ranked.given, data, MAIN)
    if list(ranked.given.numbers()) != list(ranked.ranks.numbers()):
        data = steps.section("Ranks", MAIN)
        data.say(f"Each number is ranked by {ranked.ranker.ranking.name}.")
        record_data(ranked.ranks, data, MAIN)
    program = steps.section("The program", MAIN)
    by = ", by a conveyance" * ranked.given.is_solid
    program.say(f"Each x is the amount from a source to a destination{by}, by their numbers.")
    if any(ranked.ranks.charges.values()):
        program.say(
            "Each y is 1 if its route is used; its factor is the most that is needed there."
        )
    if found.time is not None and found.plan is not None:
        program.say("Routes that take longer than ", found.time, " carry nothing.")
    show_program(found.solved.program, program)
    for solved in found.proofs:
        section = steps.section(f"Proof for {solved.purpose}", MAIN)
        show_evidence(solved.program, solved.outcome, section)


def record_result(found: ModelOptimum, total: FuzzyValue | None, steps: Derivation) -> None:
    """Add the plan and its worth, or why there is none."""
    table, bound = found.flows.table, found.solved.outcome.bound
    if found.plan is None:
        lack = "feasible plan" if found.status == "infeasible" else "optimum"
        opening = "No plan was found" if found.status == "undecided" else f"There is no {lack}"
        steps.say(f"{opening}: {found.reason}.", detail=RESULT)
        return
    _record_plan(table, found.plan, steps)
    verdict: list[Term] = [", which is the certified optimum."]
    if found.status != "optimal":
        verdict = [". The search reached its limit; no plan does better than ", bound, "."]
    steps.say(f"The ranked {table.noun} is ", found.value, *verdict, detail=RESULT)
    if total is not None and total != found.value:
        noun = table.noun if table.greatest_time else f"total {table.noun}"
        steps.say(f"The fuzzy {noun} is ", total, ".", detail=RESULT)
        steps.plot(Curve(noun, total), caption=f"The {noun} of the plan")


def _record_plan(table: TableData[Shown], plan: Mapping[Leg, Term], steps: Derivation) -> None:
    m, n, count = table.size
    if not plan:
        steps.say("The plan ships nothing.", detail=RESULT)
    elif fits_a_matrix(m * count, n):
        _tabulate(table, "Plan", plan, None, steps, RESULT)
    else:
        legs, caption = first_routes(plan, "Plan")
        rows = [[table.leg_name(leg), plan[leg]] for leg in legs]
        steps.table(["route", "amount"], rows, caption=caption, detail=RESULT)
