"""What a drawing or an embedded object in a Word file is, and where it stands."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

_PROGRAMS = {
    "Equation": "an equation set with MathType or Equation Editor",
    "Excel": "an embedded Excel sheet",
}
_GRAPHICS = {
    "other_blip": "a picture",
    "other_imagedata": "a picture",
    "other_contentPart": "a picture",
    "other_chart": "a chart",
    "other_relIds": "a diagram",
}
_POINTS = {"pt": 1.0, "in": 72.0, "cm": 72 / 2.54, "mm": 72 / 25.4, "px": 0.75}
_EMU_IN_POINT = 12_700
# In points from its paragraph: a box further up or down than this is over another row.
_ABOVE, _BELOW = -20, 45


def parts(drawing: Element) -> Iterator[Element]:
    """The elements of a drawing. What its text boxes hold is not among them."""
    for child in drawing:
        if child.tag != "other_Fallback":
            yield child
            if child.tag != "txbxContent":
                yield from parts(child)


def unread(drawing: Element) -> str:
    """What the drawing shows that is not text. Lines, arrows and frames are nothing."""
    found = {part.tag: part for part in parts(drawing)}
    if (embedded := found.get("other_OLEObject")) is not None:
        return _PROGRAMS.get(embedded.get("ProgID", "").partition(".")[0], "an embedded object")
    default = "an embedded object" if drawing.tag == "object" else ""
    return next((what for tag, what in _GRAPHICS.items() if tag in found), default)


def lies_in_cell(drawing: Element, width: float) -> bool:
    """Whether a drawing is over the cell that it is anchored in, which is `width` points wide."""
    left, top, extent = _place(drawing)
    return 0 <= left + extent / 2 <= max(width, extent) and _ABOVE <= top <= _BELOW


def _place(drawing: Element) -> tuple[float, float, float]:
    if (anchor := drawing.find("other_anchor")) is not None:
        extent = anchor.find("other_extent")
        lengths = (
            anchor.findtext("other_positionH/other_posOffset", ""),
            anchor.findtext("other_positionV/other_posOffset", ""),
            "" if extent is None else extent.get("cx", ""),
        )
        left, top, width = (whole(length) / _EMU_IN_POINT for length in lengths)
        return left, top, width
    style = next((shape.get("style", "") for shape in drawing if shape.get("style")), "")
    found = re.findall(r"([a-z-]+):\s*(-?\d*\.?\d+)(pt|in|cm|mm|px)", style)
    points = {name: float(size) * _POINTS[unit] for name, size, unit in found}
    return points.get("margin-left", 0), points.get("margin-top", 0), points.get("width", 0)


def whole(text: str) -> int:
    """The number that an attribute starts with, or 0."""
    found = re.match(r"\s*-?[0-9]{1,12}", text)
    return int(found[0]) if found else 0
