"""A document as the later stages see it: its prose, its tables of figures and its calculations."""

from bisect import bisect_left, bisect_right
from collections import Counter
from functools import cached_property

from exactfuzzy.documents.document import Document
from exactfuzzy.scan.paper.body import Body, body_of
from exactfuzzy.scan.paper.calculations import PrintedCalculation, calculations
from exactfuzzy.scan.paper.prose import Prose, short_name
from exactfuzzy.scan.paper.revisions import Revision, revisions


class Paper:
    """Each part is read when it is first needed."""

    def __init__(self, document: Document) -> None:
        self.document, self.prose = document, Prose(document)
        self._ids: Counter[str] = Counter()

    @cached_property
    def bodies(self) -> list[Body]:
        """The tables that hold figures, in order."""
        found = (body_of(g, self.prose.style, self.prose.caption(g)) for g in self.document.grids)
        return sorted(filter(None, found), key=lambda body: body.first)

    @cached_property
    def revisions(self) -> list[Revision]:
        return list(revisions(self.bodies, self.prose))

    @cached_property
    def calculations(self) -> list[PrintedCalculation]:
        return calculations(self.prose)

    @cached_property
    def family_lines(self) -> set[int]:
        """The lines of the tables and the calculations that hold numbers of a family."""
        spans = [(b.first, b.last) for b in self.bodies if any(f.number for f in b.figures)]
        spans += [
            (one.line, self.prose.line(one.end))
            for one in self.calculations
            if any(figure.number for side in one.sides for figure in side.figures)
        ]
        return {line for first, last in spans for line in range(first, last + 1)}

    def bodies_in(self, first: int, last: int) -> list[Body]:
        """The tables that begin on these lines."""
        begin = bisect_left(self.bodies, first, key=lambda body: body.first)
        return self.bodies[begin : bisect_right(self.bodies, last, key=lambda body: body.first)]

    def calculations_in(self, first: int, last: int) -> list[PrintedCalculation]:
        """The calculations that begin on these lines."""
        bounds = self.prose.offset(first), self.prose.offset(last + 1)
        begin, end = (bisect_left(self.calculations, at, key=lambda c: c.start) for at in bounds)
        return self.calculations[begin:end]

    def calculations_beside(self, own: PrintedCalculation) -> list[PrintedCalculation]:
        """The others that begin in its sentence."""
        start, end, first, last, _ = own.sentence
        on_its_lines = self.calculations_in(first, last)
        return [one for one in on_its_lines if start <= one.start < end and one is not own]

    def has_gap(self, first: int, last: int) -> bool:
        """Whether something on these lines could not be read, such as a picture."""
        return any(first <= gap.line <= last for gap in self.document.gaps)

    def place(self, line: int, caption: str = "") -> str:
        """Where a reader finds something, as "page 6, Table 1"."""
        return ", ".join(filter(None, (self.document.place(line), short_name(caption))))

    def new_id(self, line: int) -> str:
        """An id that says where its claim stands: line_12, line_12_2, ..."""
        name = self.document.place(line).replace(" ", "_")
        self._ids[name] += 1
        return name if self._ids[name] == 1 else f"{name}_{self._ids[name]}"

    def misreading(self, line: int) -> str:
        """Why the characters of a line may not be those that the page shows; empty if they are."""
        by_ocr = self.document.page(line) in self.document.by_ocr
        return "the text of this page was made from a picture by OCR" if by_ocr else ""
