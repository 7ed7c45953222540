"""The first bytes of files that are no text."""

PDF = b"%PDF-"
ZIP = b"PK\x03\x04"
# The container of .xls and .doc, and of any Office file with a password.
COMPOUND = b"\xd0\xcf\x11\xe0"
OFFICE = (ZIP, COMPOUND)

SIGNATURES = {
    PDF: "a PDF",
    ZIP: "a zip archive or an Office document",
    COMPOUND: "an Office document",
    b"\x1f\x8b": "a gzip archive",
    b"\x89PNG": "an image",
    b"\xff\xd8\xff": "an image",
}
