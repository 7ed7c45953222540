"""Each entry of each table of cases in the arithmetic, broken in every way: a theorem fails."""

from dataclasses import replace
from itertools import permutations, product

import pytest

from exactfuzzy.laws import attempt, catalogue, theorems
from exactfuzzy.laws.numeric import witness
from exactfuzzy.numbers import Arithmetic
from exactfuzzy.numbers.forms import extension, operations
from exactfuzzy.numbers.forms.extension import MIXED, NEGATIVE, POSITIVE, SIGN_CASES, L, U

PLACES = {POSITIVE: "positive", NEGATIVE: "negative", MIXED: "mixed"}
RULES = {
    "subtraction": operations.SUBTRACTIONS,
    "product": operations.PRODUCTS,
    "division": operations.DIVISIONS,
}
CLOSURE = {
    "subtraction": "addition/difference-closed",
    "product": "multiplication/closed",
    "division": "division/closed",
}


@pytest.fixture(autouse=True)
def quick(monkeypatch):
    """No witness is made smaller, and none is sought for long before the solver is asked."""
    monkeypatch.setattr(witness, "smallest", lambda law, found, effort: found)
    monkeypatch.setattr(catalogue, "MOST", catalogue.FEW)


@pytest.fixture
def reread(monkeypatch):
    """Some theorems consult the tables as their files are read, so those are read anew."""
    monkeypatch.setattr(catalogue, "shipped", catalogue.shipped.__wrapped__)


def fails(name):
    found = theorems(name)
    return name in found.unexpected and found[name].status != "undecided"


def broken(pairs):
    """The products that an end is chosen from, with one of them changed or left out."""
    for k, pair in enumerate(pairs):
        rest = pairs[:k] + pairs[k + 1 :]
        yield from ([*rest, other] for other in product((L, U), repeat=2) if other != pair)
        if rest:
            yield rest


@pytest.mark.parametrize("sampled", [True, False], ids=["on numbers", "on symbols alone"])
@pytest.mark.parametrize("case", SIGN_CASES, ids=lambda case: "-".join(map(PLACES.get, case)))
def test_a_broken_sign_case(case, sampled, monkeypatch):
    if not sampled:
        monkeypatch.setattr(attempt._Attempt, "_search", lambda *_: None)
    lower, upper = SIGN_CASES[case]
    entries = [(end, upper) for end in broken(lower)] + [(lower, end) for end in broken(upper)]
    for entry in entries:
        monkeypatch.setitem(SIGN_CASES, case, entry)
        assert fails(f"multiplication/signs/{PLACES[case[0]]}-{PLACES[case[1]]}"), entry


@pytest.mark.parametrize(("place", "other"), list(permutations(PLACES, 2)))
def test_a_cut_that_is_given_the_wrong_case_on_the_way_up(place, other, monkeypatch):
    def misplaced(sides, places=extension._places):
        found = places(sides)
        return found._replace(values=tuple(other if p == place else p for p in found.values))

    monkeypatch.setattr(extension, "_places", misplaced)
    assert "refuted" in {p.status for p in theorems("multiplication/changing-signs").values()}


@pytest.mark.parametrize(
    ("operation", "name", "other"),
    [(key, *pair) for key, rules in RULES.items() for pair in permutations(rules, 2)],
)
def test_a_convention_that_computes_another(operation, name, other, monkeypatch):
    rules = RULES[operation]
    monkeypatch.setitem(rules, name, rules[name]._replace(apply=rules[other].apply))
    assert fails(f"conventions/{operation}/{name}")


@pytest.mark.parametrize(
    ("operation", "name"), [(key, name) for key, rules in RULES.items() for name in rules]
)
def test_a_convention_that_is_wrongly_taken_to_be_closed_or_not(
    operation, name, monkeypatch, reread
):
    rules = RULES[operation]
    monkeypatch.setitem(rules, name, rules[name]._replace(closed=not rules[name].closed))
    assert fails(f"{CLOSURE[operation]}/{name}")


@pytest.mark.parametrize(
    ("preset", "operation", "other"),
    [
        (preset, operation, other)
        for preset, arithmetic in Arithmetic.PRESETS.items()
        for operation, names in Arithmetic.CHOICES.items()
        for other in names
        if other != getattr(arithmetic, operation)
    ],
)
def test_a_preset_with_another_convention(preset, operation, other, monkeypatch, reread):
    changed = replace(Arithmetic.PRESETS[preset], **{operation: other})
    monkeypatch.setitem(Arithmetic.PRESETS, preset, changed)
    assert fails(f"conventions/preset/{preset}/{operation.replace('_', '-')}")
