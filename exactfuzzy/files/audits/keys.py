"""The keys of an audit file, and of the problems in it. Those of claims are in `audit/`."""

from collections.abc import Mapping
from typing import Any

from exactfuzzy.audit.schema import Keys, Text, described

FORMAT = 1


class FileKeys(Keys):
    # What is raw TOML here is checked by the reader of each section.
    format: object = described("The version of the format.", FORMAT)
    title: Text = described("The heading of the report.", "")
    source: Text = described("Where the paper is published.", "")
    note: Text = described("A remark for the head of the report.", "")
    symbols: tuple[str, ...] = described("Names that stand for any real number.", ())
    conventions: Mapping[str, Any] = described("The paper's ranking and arithmetic.", {})
    transport: Mapping[str, Any] = described(
        "A transportation or assignment problem, and others by name.", {}
    )
    program: Mapping[str, Any] = described("Programs, by name.", {})
    model: Mapping[str, Any] = described("Tables with more than costs and amounts, by name.", {})
    let: Mapping[str, Any] = described(
        "Names for expressions, and for lists and tables of them.", {}
    )
    doubtful: Mapping[str, Any] = described("Why the reading of a name or a cell is in doubt.", {})
    claim: object = described("The claims, in the paper's order.", ())


class TransportKeys(Keys):
    ONE_OF = ("costs", "table", "file")

    costs: Any = described("The costs, as a list of rows.", None)
    supply: Any = described("The supply of each source.", None)
    demand: Any = described("The demand of each destination.", None)
    sources: tuple[Text, ...] | None = described("The labels of the rows.", None)
    destinations: tuple[Text, ...] | None = described("The labels of the columns.", None)
    table: str | None = described("The text of a table, in place of costs.", None)
    file: str | None = described("The path of a table, from the audit's folder.", None)
    sheet: Text | None = described("The sheet of a workbook.", None)
    range: str | None = described("The cells that hold the table.", None)
    layout: str | None = described("How the table is laid out.", None)
    family: str | None = described("The family of this table's tuples, such as picture.", None)
    encoding: str | None = described("The encoding of the file.", None)
    maximize: bool = described("Whether the entries are profits.", False)


class ProgramSource(Keys):
    ONE_OF = ("text", "file")

    text: str | None = described("The text of the program.", None)
    file: str | None = described("Its path, from the audit's folder.", None)
    encoding: str | None = described("The encoding of the file.", None)
