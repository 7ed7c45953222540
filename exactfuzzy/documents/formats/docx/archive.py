"""The archive that a Word file is: its body and its styles as trees, or why there are none."""

import io
import posixpath
import zipfile
from functools import lru_cache
from xml.etree.ElementTree import Element, TreeBuilder, XMLParser

from exactfuzzy import limits
from exactfuzzy.documents.signatures import COMPOUND
from exactfuzzy.errors import InputError

# A tag takes about 100 bytes in the tree. A page full of tables has some 5,000.
TAGS = 3_000_000

_DAMAGED = "this Word file is damaged; open it in Word and save it again"
_SAVE_AS = "save it as .docx or as PDF"
_OTHER_KINDS = {
    "ppt/presentation.xml": "this is a PowerPoint file; save it as PDF",
    "xl/workbook.xml": "this is an Excel workbook, not a Word file",
    "content.xml": f"this is an OpenDocument file; {_SAVE_AS}",
}


def word_parts(data: bytes) -> tuple[Element, Element]:
    """The body and the styles. Word's own tags are bare, and those of equations start "m_"."""
    limits.enforce("the size of the file in bytes", len(data), limits.FILE_BYTES)
    if data.startswith(COMPOUND):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise InputError("this file is encrypted; save a copy without its password")
        raise InputError(f"this is an Office file of the old kind, such as .doc; {_SAVE_AS}")
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return _parts(archive)
    except InputError:
        raise
    except Exception:  # Each layer of a damaged archive has its own kinds of error.
        raise InputError(_DAMAGED) from None


def is_on(value: str) -> bool:
    """Whether a switch with this value is on, as it is when it has none."""
    return value not in ("0", "false", "off", "none", "nil")


def _parts(archive: zipfile.ZipFile) -> tuple[Element, Element]:
    names = set(archive.namelist())
    if any(entry.flag_bits & 1 for entry in archive.infolist()):
        raise InputError("this archive is encrypted; save a copy without its password")
    for part, message in _OTHER_KINDS.items():
        if part in names:
            raise InputError(message)
    main = "word/document.xml"
    for link in _tree(archive, "_rels/.rels") if "_rels/.rels" in names else ():
        if link.get("Type", "").endswith("/officeDocument"):
            main = posixpath.normpath(link.get("Target", "")).lstrip("/")
    body = _tree(archive, main).find("body") if main in names else None
    if body is None:
        raise InputError("this archive holds no Word document")
    styles = posixpath.join(posixpath.dirname(main), "styles.xml")
    return body, _tree(archive, styles) if styles in names else Element("styles")


class _Builder(TreeBuilder):
    def doctype(self, name: str, public: str, system: str) -> None:
        raise InputError("this file declares XML entities or a DTD, which Word never writes")


def _tree(archive: zipfile.ZipFile, name: str) -> Element:
    size = archive.getinfo(name).file_size
    limits.enforce("the unpacked size of the Word file's text", size, limits.FILE_BYTES)
    with archive.open(name) as part:
        data = part.read(size)
    limits.enforce("the number of XML tags in the Word file", data.count(b"<"), TAGS)
    parser = XMLParser(target=_Builder())
    parser.feed(data)
    root: Element = parser.close()
    for element in root.iter():
        element.tag = _short(element.tag)
        if element.keys():
            element.attrib = {key.rpartition("}")[2]: value for key, value in element.items()}
    return root


@lru_cache(maxsize=1_000)
def _short(tag: str) -> str:
    """The same name for a tag in the transitional and in the strict form of the format."""
    space, _, name = tag.rpartition("}")
    if "/wordprocessingml/" in space:
        return name
    return f"m_{name}" if space.endswith("/math") else f"other_{name}"
