"""Markdown, with the HTML and the formulas in it. Any text can be read as such a paper."""

from exactfuzzy.documents.description import TextFormat, lazy

FORMAT = TextFormat(
    name="Markdown",
    endings=(".md", ".markdown"),
    place=90,
    grids=lazy(f"{__name__}.reader:markdown_grids"),
    may_be=lambda _text, _ending: True,
    paper=lazy(f"{__name__}.reader:read_markdown"),
    has_typed_tables=True,
)
