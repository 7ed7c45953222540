"""What a sentence asserts: that something is optimal, or that a figure is a cost.

There is no end to the ways of naming an optimum without claiming it ("far from the optimum"). So
words of doubt only rule a claim out; to count as plain, it must be made in words that are known.
"""

import re
from collections.abc import Iterable

from exactfuzzy.documents.vocabulary import folded, mentions, pattern
from exactfuzzy.scan.catalogue import NAMED_METHODS

# As many words as in "minimum total transportation cost is equal to".
_LEAD_WORDS = 7
# Words of up to so many letters are the names of objectives, and prepositions.
_SHORT_WORD = 2
# The words that a phrase such as "the total fuzzy transportation cost" is made of.
_PHRASE = ("optimal", "result_phrase", "cost", "profit", "total", "least", "greatest", "fuzzy")
_KNOWN = (*NAMED_METHODS, "method", *_PHRASE)
_WORD = re.compile(r"[^\W\d_]+")
_THAT = re.compile(r"\b(?:that|que|что|bahwa)\b")
_FOR = re.compile(r"\s*(?:for|para|для|bagi)\b")
_ANY_PLAN = re.compile(r"\b(?:an?|un|una|um|uma) (?:basic|feasible|solu\w+|plan\w*)\b")
_INDEFINITE = re.compile(r"\b(?:an|un|una|um|uma)\s+$")


def _clauses(text: str) -> list[str]:
    joints = (pattern(concept).pattern for concept in ("therefore", "because"))
    return re.split("|".join((r"[,;:()]", *joints)), folded(text))


def _other_words(text: str, concepts: Iterable[str]) -> list[str]:
    """The words of a text that stand for none of the concepts."""
    rest = folded(text)
    for concept in concepts:
        rest = pattern(concept).sub(" ", rest)
    return _WORD.findall(rest)


def calls_optimal(text: str) -> bool:
    """Whether a text calls something optimal, and does not deny it, ask it or mean a first plan."""
    clauses = [clause for clause in _clauses(text) if mentions("optimal", clause)]
    # "The first optimal plan" may be a step, but "the first plan is optimal" is a verdict.
    hedged = any(
        mentions("hedge", clause)
        or (mentions("initial", clause) and not mentions("is_optimal", clause))
        for clause in clauses
    )
    supposed = "?" in text or mentions(("condition", "quoted"), text)
    return bool(clauses) and not hedged and not supposed


def plainly_calls_optimal(text: str) -> bool:
    """Whether the phrase with "optimal" opens its clause, or follows a verb such as "is".

    >>> list(map(plainly_calls_optimal, ["We get the optimal plan", "Towards an optimum"]))
    [True, False]
    """
    if _is_reported(text) or not calls_optimal(text) or mentions("indirect", text):
        return False
    found = filter(None, map(pattern("optimal").search, _clauses(text)))
    sides = ((word.string[: word.start()], word.string[word.end() :]) for word in found)
    return any(
        (_is_asserted(lead) or _is_subject(lead, rest)) and not _is_qualified(lead, rest)
        for lead, rest in sides
    )


def says_solved(text: str) -> bool:
    """Whether a text says, with no reserve, that the optimum has been reached.

    >>> list(map(says_solved, ["We solve it with LINGO", "It is not solved to optimality"]))
    [True, False]
    """
    rest = pattern("solved").sub(" ", folded(text))
    reserved = mentions(("hedge", "condition", "quoted", "indirect"), rest)
    verdict = mentions("is_optimal", text) and plainly_calls_optimal(text)
    return verdict or (mentions(("solved", "solver"), text) and not reserved)


def _is_reported(text: str) -> bool:
    """Whether "optimal" follows a "that" by which the author draws no conclusion."""
    *governing, _ = _THAT.split(folded(text))
    if any(mentions("hedge", part) and not mentions("because", part) for part in governing):
        return True
    for clause in _clauses(pattern("optimal").split(folded(text))[0]):
        first, *rest = _THAT.split(clause)
        if rest and _WORD.search(first) and not mentions("concluding", first):
            return True
    return False


def _is_qualified(lead: str, rest: str) -> bool:
    """Whether it is "an optimal start" or "optimal for the driver", which is mere praise."""
    if purpose := _FOR.match(rest):
        return bool(_other_words(rest[purpose.end() :], (*_KNOWN, "asserting")))
    noun = "".join(rest.split()[:1])
    return bool(_INDEFINITE.search(lead) and _other_words(noun, _PHRASE))


def _is_subject(lead: str, rest: str) -> bool:
    """Whether "optimal" ends a subject that begins with a cost, as it does in Indonesian."""
    opens = any(pattern(concept).match(lead.strip()) for concept in ("total", "cost", "profit"))
    verb = pattern("asserting")
    return opens and not verb.search(lead) and bool(verb.match(rest.strip()))


def _is_asserted(lead: str) -> bool:
    """Whether only the words of a phrase stand between the last verb, or the start, and the end."""
    after_verb = pattern("asserting").split(lead)[-1]
    unnamed = re.sub(r"\w+ method\b|\bmetod[eo] \w+", "", after_verb)
    unknown = _other_words(unnamed, (*_KNOWN, "caption"))
    return all(len(word) == 1 for word in unknown)


def names_cost_plainly(lead: str) -> bool:
    """Whether the words in front of a figure name a cost outright, unlike "the cost in euros"."""
    *earlier, clause = [part for part in _clauses(lead) if _WORD.search(part)] or [""]
    # A figure in words, as in "with storage at 5 a unit", may be part of the cost.
    if any(
        re.search(r" \d", c) and not re.search("[=→]", c) and not mentions("caption", c)
        for c in earlier
    ):
        return False
    unknown = _other_words(clause, (*_KNOWN, "asserting"))
    return all(len(word) <= _SHORT_WORD for word in unknown)


def is_under_label(lead: str) -> bool:
    """Whether a label in unknown words, such as "True or false:", governs what follows."""
    return not gives_result_plainly(lead.rpartition(":")[0])


def gives_result_plainly(lead: str) -> bool:
    """Whether the words in front of a result are no more than "so the allocation is"."""
    unknown = _other_words(lead, (*_KNOWN, "asserting", "therefore", "caption"))
    # Single letters are the names of objectives.
    return all(len(word) == 1 for word in unknown) and not _ANY_PLAN.search(folded(lead))


def calls_extreme(lead: str, *, maximize: bool) -> bool:
    """Whether the words in front of a figure give it as "the minimum cost", or the like."""
    words = " ".join(lead.split()[-_LEAD_WORDS:])
    concepts = ("maximum", "profit") if maximize else ("minimum", "cost")
    limited = mentions(("hedge", "initial", "otherwise"), lead)
    named = all(mentions(concept, words) for concept in concepts)
    return named and not limited and names_cost_plainly(lead)


def is_plain_name(label: str) -> bool:
    """Whether a label has a method's name and no word that may mean a variant, as "TOCM-VAM"."""
    return not _other_words(label, ("solver", *_KNOWN, "in_label"))
