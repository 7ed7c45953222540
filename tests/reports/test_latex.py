import re
import sys

import pytest

from exactfuzzy import Derivation, ExactFuzzyError, fuzzy, report, write_report
from exactfuzzy.render.latex import escapes as escaping
from exactfuzzy.render.latex.pdf import compile_pdf
from tests.reports import samples
from tests.reports.programs import compiled, find


def test_users_text_is_set_as_text():
    steps = [samples.with_text(text) for text in samples.USERS_TEXT]
    source = report(steps, "tex")
    assert source.isascii()
    pages = re.sub(r"\s", "", "".join(compiled(source)))
    for shown in [
        r"\input{secret}\end{document}",
        "<script>alert(1)</script>",
        "[boldred]x[/]",
        "&#1$x$",
        "α≤",
        "[U+4E2D][U+6587]",
        r"escape\x1b[2J",
    ]:
        assert shown in pages


def test_no_character_breaks_the_build():
    steps = Derivation()
    codes = [*range(0x530), *range(0x1E00, 0x2300), *range(0x2300, sys.maxunicode, 4001)]
    for start in range(0, len(codes), 64):
        steps.say(" ".join(map(chr, codes[start : start + 64])))
    steps.section("".join(escaping.TEXT) + "".join(escaping.MATH)).say("end")
    assert "end" in compiled(report(steps, "tex"))[-1]


def test_what_is_too_large_is_broken_fitted_and_split():
    pages = compiled(report(samples.oversized(), "tex"))
    text = re.sub(r"\s", "", "".join(pages))
    assert len(re.findall(r"\(\d+,99,\d+,999\)", text)) == 900
    continued = [page for page in pages if "row" in page]
    assert len(continued) > 1
    assert all("id cause value" in page for page in continued)


def test_a_fragment_compiles_with_just_the_packages_it_states():
    fragment = report([samples.curved(), samples.tableau()], "tex", detail="full", fragment=True)
    stated = "\n".join(re.findall(r"^%   (.*)", fragment, re.MULTILINE))
    assert "longtable" not in stated
    host = rf"\documentclass{{article}}{stated}\begin{{document}}{fragment}\end{{document}}"
    text = "".join(compiled(host))
    assert "inverted on" in text
    assert "The sum runs over the roots" in text
    assert "cubic" in text
    assert "symbolic" not in text


def test_an_empty_derivation_is_a_page():
    assert len(compiled(report(Derivation(), "tex"))) == 1


def test_a_pdf_is_written_and_nothing_else(tmp_path):
    find("pdflatex")
    write_report(fuzzy(1, 2, 3), tmp_path / "a b%.PDF")
    assert [path.read_bytes()[:4] for path in tmp_path.iterdir()] == [b"%PDF"]


def test_shell_escape_is_off():
    source = r"\documentclass{article}\begin{document}level \the\pdfshellescape\end{document}"
    assert "level 0" in compiled(source)[0]


def test_a_missing_package_is_named():
    find("pdflatex")
    with pytest.raises(ExactFuzzyError, match=r"no-such-package.*not found.*Install"):
        compile_pdf(r"\documentclass{article}\usepackage{no-such-package}\begin{document}")


def test_without_an_engine_the_error_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(ExactFuzzyError, match="apt install texlive-latex-base"):
        write_report(fuzzy(1, 2, 3), tmp_path / "a.pdf")


def test_a_missing_program_is_no_excuse_in_ci(monkeypatch):
    monkeypatch.setenv("CI", "true")
    with pytest.raises(pytest.fail.Exception):
        find("no-such-program")
    monkeypatch.delenv("CI")
    with pytest.raises(pytest.skip.Exception, match="not on the PATH"):
        find("no-such-program")
