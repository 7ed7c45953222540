"""The outside programs that these tests need, and the checks on what TeX gives."""

import os
import re
import shutil
from contextlib import contextmanager

import pypdfium2
import pytest
from playwright.sync_api import sync_playwright

from exactfuzzy.render.latex.pdf import compile_pdf

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
# Chromium calls home unless it is told not to.
QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
OVERFULL_POINTS = 10


def find(*names):
    """The first of these programs on the PATH. Without one a test is skipped, but never in CI."""
    if found := next(filter(None, map(shutil.which, names)), None):
        return found
    reason = f"{names[0]} is not on the PATH"
    if os.environ.get("CI") == "true":
        pytest.fail(reason)
    pytest.skip(reason)


@contextmanager
def chromium():
    program = find(*BROWSERS)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=QUIET)
        yield browser
        browser.close()


def compiled(source):
    """The text of each page, from a run with no error, no bitmap font and nothing overfull."""
    find("pdflatex")
    result = compile_pdf(source)
    overfull = re.findall(r"Overfull \\[hv]box \(([\d.]+)pt.*", result.log)
    assert [points for points in overfull if float(points) > OVERFULL_POINTS] == []
    # The text companion and Cork fonts are bitmaps, or missing, without cm-super.
    assert re.findall(r"\w+\.\d+pk|cm-super|/lm/", result.log) == []
    return page_texts(result.pdf)


def page_texts(pdf):
    return [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf)]
