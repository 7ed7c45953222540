from dataclasses import replace

import pytest

from exactfuzzy.documents.papers import read_source
from exactfuzzy.scan import scan


@pytest.fixture(scope="session")
def scanned():
    """The result for a text, which is taken for LaTeX or for a PDF's if the keywords say so."""

    def run(text, latex=False, **kind):
        return scan(replace(read_source(text, "paper", ".tex" if latex else ""), **kind)).result

    return run


@pytest.fixture(scope="session")
def findings(scanned):
    return lambda text, **kind: scanned(text, **kind).claims
