import re
import unicodedata

import pytest
from rich.cells import cell_len

from exactfuzzy import Derivation
from exactfuzzy.derivation import Detail
from exactfuzzy.render.terminal.steps import as_text, print_derivation
from tests.reports import samples


def test_a_tableau_shows_amounts_marks_and_struck_lines():
    assert as_text(samples.tableau(), width=80).splitlines() == [
        "A tableau",
        "",
        "First plan",
        "           ~D1~                  D2          supply",
        "  -------------------------------------------------",
        "  ~S1~     (1, 2, 3)* (+) [10]   1/2         10",
        "  S2       4                     5 (-) [2]   2",
        "  -------------------------------------------------",
        "  demand   10                    2",
        "  [ ] amount; * chosen; ~ ~ struck line",
    ]


def test_a_narrow_terminal_loses_no_figure():
    steps = samples.oversized()
    narrow = as_text(steps, width=60)
    assert max(map(cell_len, narrow.splitlines())) <= 60
    assert len(re.findall(r"\(\d+, 99, \d+, 999\)", narrow)) == 900
    assert str(7**400) in re.sub(r"\s", "", narrow)


@pytest.mark.parametrize("text", samples.USERS_TEXT, ids=range(len(samples.USERS_TEXT)))
def test_users_text_is_neither_markup_nor_control(text, capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "100")
    print_derivation(samples.with_text(text), Detail.FULL)
    printed = capsys.readouterr().out
    assert {c for c in printed if unicodedata.category(c) in ("Cc", "Cf", "Cs")} == {"\n"}
    if text.isascii() and len(text) < 100:
        assert printed.splitlines()[0] == text


def test_each_detail_adds_to_the_one_before():
    steps = Derivation()
    for detail in Detail:
        steps.say(detail.name, detail=detail)
    steps.section("Empty until full").say("inner", detail=Detail.FULL)
    assert as_text(steps, Detail.RESULT) == "RESULT"
    assert as_text(steps, Detail.MAIN) == "RESULT\nMAIN"
    assert "Empty until full" in as_text(steps, Detail.FULL)
