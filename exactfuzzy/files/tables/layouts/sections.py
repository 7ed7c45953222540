"""Supply and demand under their own names, apart from the costs: "Supply: 10 15"."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.grid import Grid, Row, tidy_rows
from exactfuzzy.errors import InputError
from exactfuzzy.files.tables.amounts.labels import amount_named
from exactfuzzy.files.tables.layouts.lines import FigureLine, figure_lines
from exactfuzzy.files.tables.layouts.parts import Amounts, Costs, usual_grid
from exactfuzzy.wording import MOST_EXAMPLES

_LIST = re.compile(r"([^:=]*)[:=][\s,]*\[[^\[\]]*\][\s,;]*")
# A line of more cells is a row of some table, and no heading such as "Supply, tons".
_HEADING_CELLS = 2
# A section's name is sought in so many first cells, since spaces may have parted its words.
_NAME_CELLS = 3
# As many figures as state a size, m and n.
_SIZE_FIGURES = 2


@dataclass
class _Section:
    """Lines of figures. `name` is "supply", "demand" or "", and `header` the words above them."""

    name: str
    header: FigureLine | None = None
    lines: list[FigureLine] = field(default_factory=list)

    def takes(self, line: FigureLine) -> bool:
        """Amounts stand on one line without a label, or one to a line."""
        if not self.name:
            return True
        if len(line.heading) > 1 and line.cells > _HEADING_CELLS:
            return False
        if not self.lines:
            return len(line.figures) == 1 or not line.heading
        last = self.lines[-1]
        return len(line.figures) == len(last.figures) == 1 and not amount_named(last.label)

    def amounts(self, costs: Costs) -> Amounts:
        """Words above a line of amounts are its labels if they are a series, or name places."""
        cells = tuple(cell for line in self.lines for cell in line.figures)
        labels = [line.label for line in self.lines] if len(self.lines) > 1 else []
        if not labels and self.header and len(self.header.heading) >= len(cells) > 1:
            above = self.header.heading[-len(cells) :]
            places = {label.casefold() for label in (*costs.row_labels, *costs.column_labels)}
            if words.alike(above[0], above[-1]) or places & set(map(str.casefold, above)):
                labels = list(above)
        return Amounts(self.lines[0].number, cells, labels if all(labels) else ())

    def costs(self) -> Costs | None:
        """The lines as a matrix; None if there are too few figures for one, as in a size."""
        lines = [line for line in self.lines if not line.is_aside]
        if sum(len(line.figures) for line in lines) <= _SIZE_FIGURES:
            return None
        labels = [line.label for line in lines]
        width = len(lines[0].figures)
        header = self.header.heading[-width:] if self.header else ()
        # The words of a heading, such as "Cost matrix", are no labels.
        headed = len(header) == width and (all(labels) or words.alike(header[0], header[-1]))
        rows = [Row(line.number, line.figures) for line in lines]
        return Costs(rows, labels if all(labels) else (), header if headed else ())


def named_sections(grid: Grid, notes: list[str]) -> Grid:
    """The grid in the usual form, if it has one matrix, one supply and one demand."""
    ends = (end for row in grid.rows for end in (" ".join(row.cells[:_NAME_CELLS]), row.cells[-1]))
    if not any(map(amount_named, ends)):
        return grid
    sections = [section for section in _sections(figure_lines(_unlisted(grid))) if section.lines]
    matrices = [costs for s in sections if not s.name and (costs := s.costs())]
    supplies, demands = ([s for s in sections if s.name == name] for name in ("supply", "demand"))
    if len(matrices) != 1:
        return grid
    if not supplies or not demands:
        _refuse_lone(supplies + demands, grid.unit)
        return grid
    (costs,) = matrices
    # "Number of supply points: 3" names a supply too.
    supply, demand = (
        [s.amounts(costs) for s in found if not s.lines[0].is_aside or len(s.lines) > 1]
        or [s.amounts(costs) for s in found]
        for found in (supplies, demands)
    )
    if len(supply) > 1 or len(demand) > 1:
        return grid
    counts = len(supply[0].cells), len(demand[0].cells)
    if costs.size not in (counts, counts[::-1]) or len(set(map(len, costs.rows))) > 1:
        lengths = " or ".join(map(str, sorted(set(map(len, costs.rows)))[:MOST_EXAMPLES]))
        raise InputError(
            f"{grid.unit} {costs.rows[0].line}: the costs are {len(costs.rows)} rows of {lengths}, "
            f"but the supply has {counts[0]} figures and the demand has {counts[1]}"
        )
    if counts[0] == counts[1] and not (costs.row_labels and supply[0].labels):
        notes.append("each row of the costs is read as a source")
    turned = bool(costs.row_labels) and sorted(costs.row_labels) == sorted(demand[0].labels)
    turned = turned and sorted(costs.row_labels) != sorted(supply[0].labels)
    return usual_grid(grid, costs, supply[0], demand[0], transposed=costs.size != counts or turned)


def _unlisted(grid: Grid) -> Grid:
    """The grid without the brackets of a program's lists, if it has "supply = [10, 15]"."""
    texts = [(row.line, ", ".join(row.cells)) for row in grid.rows]
    if not any((found := _LIST.fullmatch(text)) and amount_named(found[1]) for _, text in texts):
        return grid
    parts = ((line, part) for line, text in texts for part in _rows_of_list(text))
    rows = tidy_rows((line, [re.sub(r"[\[,]", " ", part)]) for line, part in parts)
    return replace(grid, rows=rows)


def _rows_of_list(text: str) -> list[str]:
    """A row ends with its bracket, or with a semicolon if other signs part its figures."""
    semicolon = "]" if re.search(r"\d[, ]+-?\d", text) else " "
    return text.replace(";", semicolon).split("]")


def _sections(lines: list[FigureLine]) -> Iterator[_Section]:
    section = _Section("")
    for line in lines:
        if section.name and len(line.figures) == 2 and line.figures[0].isalpha():
            # M and X close a route, but here they name a place.
            line = replace(line, heading=line.figures[:1], figures=line.figures[1:])
        # "Supply 2" is one of a series of places, and "D1, D2, supply" is a table's header.
        is_name = not line.label[-1:].isdecimal() if line.figures else line.cells <= _HEADING_CELLS
        name = amount_named(line.label) if is_name else ""
        if (
            name
            or (section.lines and not line.figures)
            or (line.figures and not section.takes(line))
        ):
            yield section
            section = _Section(name, None if section.lines else section.header)
        if line.figures:
            section.lines.append(line)
        else:
            section.header = line
    yield section


def _refuse_lone(sections: list[_Section], unit: str) -> None:
    """A line such as "Supply: 10 15" must not pass for a remark beside an assignment problem."""
    for section in sections:
        line = section.lines[0]
        if line.label.endswith((":", "=")) and words.is_sure(line.label) and not line.is_aside:
            other = "demand" if section.name == "supply" else "supply"
            raise InputError(
                f"{unit} {line.number}: there is a {section.name}, but no {other}; "
                f"start the line that holds it with '{other}:'"
            )
