"""Workbooks of Excel and LibreOffice."""

from exactfuzzy.documents.description import BinaryFormat, lazy
from exactfuzzy.documents.signatures import OFFICE

FORMAT = BinaryFormat(
    name="workbook",
    endings=(".xlsx", ".xlsm", ".xls", ".ods"),
    may_be=lambda data, _: data.startswith(OFFICE),
    grids=lazy(f"{__name__}.reader:workbook_grids"),
)
