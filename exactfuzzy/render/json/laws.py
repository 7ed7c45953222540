"""Proofs of laws, and counterexamples to methods, as JSON."""

from __future__ import annotations

from dataclasses import asdict
from typing import TYPE_CHECKING

from exactfuzzy.render.json.values import JsonObject, encode, encode_attributes

if TYPE_CHECKING:
    from exactfuzzy.counterexamples.refutation import Refutation
    from exactfuzzy.laws.proof import Proof
    from exactfuzzy.laws.theorem import Proofs


def law_json(law: str, proof: Proof) -> JsonObject:
    """A user's law, as a list of one theorem."""
    return {"theorems": [_theorem(law, proof)]}


def theorems_json(proofs: Proofs) -> JsonObject:
    """The library's theorems, or a ranking's axioms."""
    return {
        "theorems": [
            _theorem(t.name, proofs[t.name]) | {"title": t.title, "expected": t.expected}
            for t in proofs.theorems
        ]
    }


def _theorem(name: str, proof: Proof) -> JsonObject:
    return {
        "name": name,
        "status": proof.status,
        "statement": proof.law.statement,
        "scope": proof.scope,
        "witness": encode(proof.witness),
        "reason": proof.reason or None,
    }


def refutation_json(found: Refutation) -> JsonObject:
    """The counterexample, if there is one, and the survey of random tables."""
    solution, better, survey = found.solution, found.better, found.survey
    table = encode_attributes(solution.problem, "costs", "supply", "demand") if solution else None
    return {
        **encode_attributes(found, "found", "ranked_cost", "optimum"),
        "reachable": encode(solution and solution.reachable),
        "every_reading": found.every_reading if solution else None,
        "table": table,
        "plan": encode(solution and solution.plan),
        "better_plan": encode(better and better.plan),
        "tried": found.tried,
        "survey": asdict(survey) | encode_attributes(survey, "mean_gap", "worst_gap"),
    }
