"""Whole pages: a derivation, or audits with their summaries, filters and index."""

from __future__ import annotations

import base64
import hashlib
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import TYPE_CHECKING

import jinja2
from markupsafe import Markup

from exactfuzzy import __version__
from exactfuzzy.derivation import Derivation, Detail
from exactfuzzy.render.content.outline import Section, outline
from exactfuzzy.render.html.blocks import blocks
from exactfuzzy.render.html.mathml import phrase_html
from exactfuzzy.render.text import printable

if TYPE_CHECKING:
    from exactfuzzy.audit.results import AuditResult, Finding


def derivation_page(section: Section) -> str:
    """A derivation as a page."""
    return _render("derivation.html", title=section.title, content=blocks(section, level=2))


def audit_page(results: Sequence[AuditResult], detail: Detail) -> str:
    """One audit, or several under an index."""
    from exactfuzzy.render.audits import report
    from exactfuzzy.render.audits.accounts import Accounts, Sentence, finding_phrase

    def worded(sentence: Sentence, finding: Finding) -> Markup:
        return phrase_html(finding_phrase(sentence, finding))

    def steps(derivation: Derivation, level: int) -> Markup:
        return blocks(outline(derivation, detail), level)

    def picture(finding: Finding) -> Markup:
        return blocks(Section("", tuple(report.closing_plot(finding))), 0)

    title = results[0].title if len(results) == 1 else f"{len(results)} audits"
    return _render(
        "audits.html",
        title=title,
        audits=results,
        detail=detail,
        index=report.audit_index(results),
        report=report,
        Accounts=Accounts,
        steps=steps,
        worded=worded,
        picture=picture,
        base64=_base64,
    )


def notebook_steps(section: Section) -> str:
    """A derivation as the output of a notebook's cell, with styles that reach nothing else."""
    # Its headings are small, so that they stand below those of the notebook itself.
    return _render("notebook.html", title=section.title, content=blocks(section, level=4))


@cache
def _asset(name: str) -> Markup:
    return Markup((files(__package__) / "templates" / name).read_text(encoding="utf-8"))


def _base64(data: bytes) -> str:
    return base64.b64encode(data).decode()


def _digest(script: str) -> str:
    """The hash by which the page's policy lets this script, and no other, run."""
    return _base64(hashlib.sha256(script.encode()).digest())


def _printable(value: object) -> object:
    return printable(value) if isinstance(value, str) and not isinstance(value, Markup) else value


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        finalize=_printable,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.globals |= {"asset": _asset, "digest": _digest, "version": __version__}
    return environment


def _render(template: str, **values: object) -> str:
    return _environment().get_template(template).render(values)
