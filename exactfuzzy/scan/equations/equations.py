"""From a paper's text to claims on its fuzzy arithmetic, under the conventions that it shows."""

from collections.abc import Iterator
from dataclasses import dataclass

from exactfuzzy import limits
from exactfuzzy.numbers import Arithmetic
from exactfuzzy.progress import Progress
from exactfuzzy.scan.equations.chains import chains
from exactfuzzy.scan.equations.claims import StatementClaims
from exactfuzzy.scan.equations.conventions import InferredConventions
from exactfuzzy.scan.equations.declared import declared_in
from exactfuzzy.scan.equations.disorder import disorder_claims
from exactfuzzy.scan.equations.doubts import Doubts
from exactfuzzy.scan.equations.evaluations import StatementEvaluator, audit_conventions
from exactfuzzy.scan.equations.statements import statements_of
from exactfuzzy.scan.equations.tokens import text_tokens
from exactfuzzy.scan.equations.tuples import NEARBY, PrintedTuple, Tuples
from exactfuzzy.scan.found import Found, Unread
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.problems.rankings.choice import Rankings


@dataclass(frozen=True)
class Equations:
    """`conventions` are those of the whole audit, and `explained` names each with its count."""

    claims: list[Found]
    unread: list[Unread]
    conventions: dict[str, str]
    rankings: Rankings
    explained: list[str]


def read_equations(paper: Paper, progress: Progress | None = None) -> Equations:
    """Try each statement under every known convention, and claim it under the likeliest."""
    document, text = paper.document, paper.prose.whole
    tuples = Tuples(text, from_pdf=bool(document.page_starts))
    equalities = list(chains(text_tokens(text, tuples.all), document))
    statements, unread = statements_of(equalities, paper)
    limits.enforce("the number of statements", len(statements), limits.CLAIMS)
    said = declared_in(text, equalities)
    figures = {statement.id: statement.printed for statement in statements}
    evaluator = StatementEvaluator(figures, said, tuples)
    evaluations = {}
    for done, statement in enumerate(statements, 1):
        evaluations[statement.id] = evaluator.evaluations(statement)
        if progress is not None:
            progress(done, len(statements))
    inferred = InferredConventions(statements, evaluations, said.rankings)
    doubts = Doubts(document, tuples, said, evaluator, inferred)
    maker = StatementClaims(doubts)
    found = [claim for statement in statements for claim in maker.of(statement)]
    found += list(disorder_claims(paper, doubts, found))
    return Equations(
        found,
        [*unread, *maker.unread, *_damaged(tuples)],
        _usual(inferred, tuples.shape),
        _rankings(doubts),
        list(inferred.summary()),
    )


def _rankings(doubts: Doubts) -> Rankings:
    """The ranks that the paper works out show its ranking best, then a formula, and then a name."""
    inferred, said = doubts.inferred, doubts.declared
    worked = [inferred.ranking] if inferred.conventions.get("ranking") else []
    formulas = [name for name in said.rankings if name in said.formulas]
    stated = tuple(dict.fromkeys([*worked, *formulas, *said.rankings]))
    alone = len(formulas) == 1 or (len(said.rankings) == 1 and not said.own_ranking)
    return Rankings(stated, alone or (bool(worked) and not said.own_ranking), doubts.tuples.shape)


def _usual(inferred: InferredConventions, shape: str | None) -> dict[str, str]:
    """The conventions of the whole audit: for each operation, the one that explains most."""
    commonest = {key: count.most_common(1)[0][0] for key, count in inferred.conventions.items()}
    operations = {
        k: name for k, name in audit_conventions(commonest).items() if k in Arithmetic.CHOICES
    }
    usual = {"arithmetic": "standard", **operations, "ranking": inferred.ranking}
    return usual | {"shape": shape} if shape else usual


def _damaged(tuples: Tuples) -> Iterator[Unread]:
    """The damaged tuples, with those of neighbouring lines together."""
    groups: list[list[PrintedTuple]] = []
    for found in tuples.damaged:
        if not groups or found.line - groups[-1][-1].line > NEARBY:
            groups.append([])
        groups[-1].append(found)
    for group in groups:
        shown = " ".join(dict.fromkeys(found.text for found in group))
        yield Unread(
            group[0].line, shown, "it seems to be damaged, or in a notation not known here"
        )
