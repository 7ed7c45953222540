"""Papers made at random, with arithmetic done apart from the library."""

from hypothesis import given, settings
from hypothesis import strategies as st

from exactfuzzy.documents.papers import read_source
from exactfuzzy.scan import draft, scan


def minmax(a, b):
    outer, inner = ([x * y for x in (a[n], a[3 - n]) for y in (b[n], b[3 - n])] for n in (0, 1))
    return min(outer), min(inner), max(inner), max(outer)


RULES = [
    ("+", lambda a, b: [x + y for x, y in zip(a, b, strict=True)]),
    ("-", lambda a, b: [x - y for x, y in zip(a, b[::-1], strict=True)]),
    ("-", lambda a, b: [x - y for x, y in zip(a, b, strict=True)]),
    ("*", minmax),
    ("*", lambda a, b: [x * y for x, y in zip(a, b, strict=True)]),
]
LAYOUTS = [
    ("Then ({}) {} ({}) = ({}).", {"-": "−", "*": "×"}),
    (r"$$\left[{}\right] {} [{}] = [{}]$$", {"+": r"\oplus", "-": r"\ominus", "*": r"\otimes"}),
    ("So c = ({}) {}\n({})\n= ({}), as claimed.", {}),
    ("- <{}> {} <{}> = <{}>", {"+": "⊕", "-": "⊖", "*": "⊗"}),
]
trapezoids = st.lists(st.integers(-30, 30), min_size=4, max_size=4).map(sorted)
sums = st.tuples(trapezoids, st.sampled_from(RULES), trapezoids, st.sampled_from(LAYOUTS))


def sentence(a, rule, b, layout, slip=(0, 0, 0, 0)):
    (sign, operation), (pattern, signs) = rule, layout
    result = [x + error for x, error in zip(operation(a, b), slip, strict=True)]
    first, second, third = (", ".join(map(str, corners)) for corners in (a, b, result))
    return pattern.format(first, signs.get(sign, sign), second, third)


@given(st.lists(sums, min_size=1, max_size=5))
def test_right_arithmetic_is_confirmed(findings, parts):
    found = findings("\n\n".join(sentence(*part) for part in parts))
    assert [finding.verdict for finding in found] == ["exact"] * len(parts)


@given(st.lists(sums, max_size=3), sums, st.permutations([0, 0, 0, 5003]))
def test_a_planted_slip_is_the_only_error(findings, parts, faulty, slip):
    found = findings("\n\n".join([*(sentence(*part) for part in parts), sentence(*faulty, slip)]))
    assert [finding.verdict for finding in found] == ["exact"] * len(parts) + ["wrong"]


PIECES = [
    *"=+-*/^()[]{},;.$&|\n x2α",
    *["(1,2,3)", "(3,1,2;.5)", "[0,0,0,0,1]", "[1,2]", "(1,2,3)_LR", "(1,2,3;7)", "(-1,0,1)"],
    *[" = "] * 4,
    *["R", "A", "Ã", "0", "1e9999", "\\frac", "\\\\", " fuzzy number ", " Supply", "Demand "],
]


@settings(max_examples=300)
@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join) | st.text(), st.booleans())
def test_any_text_can_be_scanned(text, latex):
    assert draft(scan(read_source(text, "paper", ".tex" if latex else ""))).startswith("#")
