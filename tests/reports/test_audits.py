"""An audit's report speaks of places and numbers, and keeps to what a referee needs."""

import re

import pytest

from exactfuzzy import Audit, Claim, Verdict, calc, report
from exactfuzzy.derivation import Detail
from exactfuzzy.render.audits.accounts import Accounts
from exactfuzzy.render.audits.report import SHOWN
from exactfuzzy.render.json.audits import audit_json
from exactfuzzy.render.terminal.audits import show_audit, show_audits
from exactfuzzy.render.terminal.steps import term_text
from tests.reports.readme import AUDITS, EXAMPLES, audited

LET = {
    "A": "(1, 2, 3)",
    "k": "-2",
    "twice": "A + A",
    "costs": ["(1, 2, 3)", "(2, 3, 4)"],
    "amounts": ["5", "0"],
}


def run(*claims):
    conventions = {"product": "exact", "division": "exact"}
    return Audit("Test", claims, let=LET, symbols=["a"], conventions=conventions).run()


def worded(result):
    return audit_json([result])["audits"][0]["claims"]


@pytest.mark.parametrize(
    ("value", "printed", "shown"),
    [
        ("A - (A + A)", "(0, 0, 1)", "(1, 2, 3) ⊖ ((1, 2, 3) ⊕ (1, 2, 3))"),
        ("twice", "(0, 0, 1)", "(1, 2, 3) ⊕ (1, 2, 3)"),
        ("sum(costs * amounts)", "(0, 0, 1)", "(1, 2, 3) ⊗ 5"),
        ("costs[i] * k", ["", "(0, 0, 1)"], "(2, 3, 4) ⊗ (-2)"),
        ("costs + costs", ["", "(0, 0, 1)"], "(2, 3, 4) ⊕ (2, 3, 4)"),
        ("yager(A) / (k + 3)", "9", "yager(1, 2, 3)/(-2 + 3)"),
        ("costs[2]", "(0, 0, 1)", "a repeat of costs, entry 2"),
    ],
)
def test_a_calculation_is_shown_with_its_numbers(value, printed, shown):
    (claim,) = worded(run(Claim("c", value=value, printed=printed)))
    assert claim["calculation"] == shown


@pytest.mark.parametrize(
    "value",
    [
        *("k^2", "-k^2", "(k + 5)^(k + 4)", "(k^2)^3", "7 - (k - 1)", "-(k - 1) * 3", "2^k"),
        *("12 / (k * 3) / 2", "12 / k * 3", "(1/k)^2", "1 / (3 / k)", "k(1 + 2)^2", "3 - -k"),
        *("(1 - k) / (2 - k)", "sqrt(2 - k)^3", "A / (A * A)", "-(A - A)", "(A + A)^2 * k"),
    ],
)
def test_the_calculation_as_shown_has_the_exact_value(value):
    result = run(Claim("c", value=value, printed="(0, 0, 1)" if "A" in value else "1000"))
    assert calc(worded(result)[0]["calculation"]) == result["c"].exact


@pytest.mark.parametrize(
    ("value", "printed", "shown"),
    [
        ("(5, 5, 15)", "[5,6,15]", "[5, »6«, 15]"),
        ("(-1, 1/2, 3; 0.5)", "(−1, 1/3, 3; 0.8)", "(-1, »1/3«, 3; »0.8«)"),
        ("3/4", "3/5", "»3/5«"),
        ("(a + 1)^2", "a^2 + 3a + 1", "a^2 + »3a« + 1"),
        ("a/3 + 2", "0.33a + 5", "0.33a + »5«"),
        ("7", "2·5", "2·5"),
        ("7", "2½", "2½"),
    ],
)
def test_what_differs_is_marked_and_the_figure_is_not_respelt(value, printed, shown):
    result = run(Claim("c", value=value, printed=printed))
    assert term_text(Accounts(result.claims).of(result["c"]).printed) == shown


def test_an_earlier_figure_is_named_by_value_and_place_and_the_released_keys_stay():
    first = Claim("figure", value="2 + 2", printed="5", where="Table 1")
    _, claim = worded(run(first, Claim("next", value="figure + 1", printed="6", where="Table 2")))
    assert claim["reason"] == "It follows from the printed 5 (Table 1)."
    assert claim["explanation"] == "It follows from the printed figure."
    assert (claim["statement"], claim["roots"]) == ("figure + 1", ["figure"])


@pytest.mark.parametrize(
    ("form", "mark"),
    [("md", r"\[**0**, -8"), ("tex", r"\underline{0}"), ("html", 'class="marked"><mn>0<')],
)
def test_the_default_report_is_in_the_papers_terms(form, mark):
    text = report(audited(EXAMPLES / "solaiappan-2014.toml"), form).replace("\\_", "_")
    assert mark in text
    assert "initial_costs" not in text and "with i =" not in text
    assert "a11_cut" not in text and "Right by the convention" not in text.partition("Root")[0]


def test_right_figures_and_remarks_on_them_are_full_detail(capsys):
    result = audited(EXAMPLES / "samuel-raja-2017.toml")
    for detail in (Detail.MAIN, Detail.FULL):
        show_audit(result, detail)
        texts = [report(result, form, detail=detail.name.lower()) for form in ("md", "html")]
        for text in (capsys.readouterr().out, *texts):
            assert ("stated_supply" in text) == ("own height" in text) == (detail is Detail.FULL)


def test_the_folder_of_examples_gives_the_failing_conclusions_in_120_lines(capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    results = [audited(path) for path in AUDITS]
    show_audits(results, Detail.MAIN, "All", steps=False)
    out = capsys.readouterr().out
    assert len(out.splitlines()) <= 120 and "--detail full" in out
    failing = [f for result in results for f in result.conclusions if not f.verdict.is_right]
    assert len(failing) == out.count("Conclusion, ") > 0
    assert all(f"({finding.id})" in out for finding in failing)


def test_many_doubts_are_counted_but_no_error_is_left_out(capsys):
    slips = [Claim(f"slip{n}", value=f"{n} + 1", printed="500") for n in range(20)]
    doubts = Claim("cell", value="i", printed=["900"] * 100, doubtful=True)
    result = run(*slips, doubts)
    assert result.counts[Verdict.UNDECIDED] == 100
    show_audit(result)
    for text in (capsys.readouterr().out, report(result, "md"), report(result, "html")):
        assert len(set(re.findall(r"slip\d+", text))) == 20
        assert len(set(re.findall(r"cell\\?\[\d+", text))) == SHOWN
        assert f"And {100 - SHOWN} more" in text
