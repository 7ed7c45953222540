"""CSV and its kin. Any text can be read as such a table."""

from exactfuzzy.documents.description import TextFormat, lazy

FORMAT = TextFormat(
    name="delimited text",
    endings=(".csv", ".tsv", ".txt"),
    place=99,
    grids=lambda text: [lazy(f"{__name__}.reader:delimited_grid")(text)],
)
