"""The one place that reads a user's file and turns its bytes into text."""

import codecs
import logging
import re
import sys
from pathlib import Path
from typing import BinaryIO

from exactfuzzy import limits
from exactfuzzy.documents.signatures import SIGNATURES
from exactfuzzy.errors import InputError, LimitError, located

STANDARD_INPUT = "-"

_log = logging.getLogger(__name__)

# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_WESTERN = "cp1252"
_LATIN_PAGES = ["cp1250", _WESTERN, "cp1254", "cp1257", "cp1258"]
_OTHER_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gb18030", "cp949", "cp950"]
_OTHER_SCRIPT = re.compile(rb"[\xa1-\xff]{4}")
# Dashes, quotes, the ellipsis, the no-break space and the like: the same in cp1250 to cp1258.
_SHARED_BYTES = bytes(range(128)) + b"\x85\x91\x92\x93\x94\x95\x96\x97\xa0\xa7\xb0\xb1\xb7"
# An encoding shows within so many bytes, and looking at a whole large file would be slow.
_SAMPLE_BYTES = 2**16
#: UTF-16 has a zero byte in each figure, so more than this share of its bytes. Damage leaves fewer.
ZEROS_OF_UTF16 = 1 / 8
# Text copied from a PDF has a stray control character here and there; data has many.
_STRAY_CONTROLS, _SHARE_OF_CONTROLS = 2, 1 / 20
_LINE_END = re.compile("\r\r\n|\r\n|[\r\x85\u2028\u2029]")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")


def file_name(path: str | Path) -> str:
    """How messages call the file."""
    return "standard input" if str(path) == STANDARD_INPUT else str(path)


def read_text(path: str | Path, encoding: str | None = None) -> str:
    """The text of a file, or of standard input for "-". Errors name the file."""
    data = read_bytes(path)
    with located(file_name(path)):
        return decode(data, encoding, name=file_name(path))


def read_bytes(path: str | Path) -> bytes:
    """The content of a file, or of standard input for "-". Errors name the file."""
    with located(file_name(path)):
        data = _standard_input() if str(path) == STANDARD_INPUT else _content(Path(path))
        if len(data) > limits.FILE_BYTES:
            raise LimitError(f"the file is over the limit of {limits.FILE_BYTES // 2**20} MB")
    return data


def decode(data: bytes, encoding: str | None = None, *, name: str = "the text") -> str:
    r"""The text that `data` holds, with "\n" for every line end.

    A byte-order mark settles the encoding, then `encoding`, then the bytes themselves. A Windows
    code page can only be guessed, so a guess that matters is logged as a warning about `name`.

    >>> decode("Zürich\r\n".encode("utf-16"))
    'Zürich\n'
    """
    for signature, kind in SIGNATURES.items():
        if data.startswith(signature):
            raise InputError(f"this is {kind}, not a text file")
    stated = _checked(encoding) if encoding else None
    known = _marked(data) or stated or _unmarked_utf16(data)
    text = _decode_as(data, known) if known else _decode_unlabelled(data, name)
    # Joined files repeat the mark, and DOS programs end a file with Ctrl-Z.
    text = text.replace("\ufeff", "").rstrip("\x1a\0")
    _refuse_binary(text)
    return _LINE_END.sub("\n", text)


def _standard_input() -> bytes:
    if sys.stdin is None:
        raise InputError("it is closed")
    if stream := getattr(sys.stdin, "buffer", None):
        return _up_to_limit(stream)
    return sys.stdin.read(limits.FILE_BYTES + 1).encode(errors="replace")


def _content(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError("this is a folder; give the name of a file")
        with path.open("rb") as stream:
            return _up_to_limit(stream)
    except InputError:
        raise
    except FileNotFoundError:
        raise InputError("there is no such file") from None
    except OSError as error:
        raise InputError(f"cannot read the file: {error.strerror}") from None
    except ValueError:
        raise InputError("this is not the name of a file") from None


def _up_to_limit(stream: BinaryIO) -> bytes:
    """Read in chunks, since one read of the limit's size would reserve all of it."""
    data = bytearray()
    while len(data) <= limits.FILE_BYTES and (chunk := stream.read(_SAMPLE_BYTES)):
        data += chunk
    return bytes(data)


def _checked(encoding: str) -> str:
    try:
        "a".encode(encoding)
    except (LookupError, ValueError):
        raise InputError(
            f"unknown encoding {encoding!r}; usual ones are utf-8, utf-16, cp1252 and cp1250"
        ) from None
    return encoding


def _marked(data: bytes) -> str | None:
    return next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)


def _unmarked_utf16(data: bytes) -> str | None:
    """Digits and separators put a zero in every other byte of UTF-16."""
    sample = data[:_SAMPLE_BYTES]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) <= max(ZEROS_OF_UTF16 * len(sample), min(even, odd) / ZEROS_OF_UTF16):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        raise _undecodable(data, error, encoding) from None
    except UnicodeError:
        raise InputError(f"the text is not {encoding}") from None


def _undecodable(data: bytes, error: UnicodeDecodeError, encoding: str) -> InputError:
    before = _LINE_END.sub("\n", data[: error.start].decode(encoding, errors="replace"))
    line = before.count("\n") + 1
    return InputError(
        f"line {line}: the byte 0x{data[error.start]:02X} is not {encoding} text; "
        "save the file as UTF-8, or name its encoding with --encoding"
    )


def _decode_unlabelled(data: bytes, name: str) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError as error:
        failure = _undecodable(data, error, "UTF-8")
    _refuse_binary(data.decode("latin-1").rstrip("\x1a\0"))
    if _is_mostly_utf8(data):
        raise failure
    if not data.translate(None, _SHARED_BYTES):
        return data.decode(_WESTERN)
    page = _WESTERN if _looks_western(data) else _likeliest_code_page(data)
    if page is None:
        raise failure
    text = _decode_as(data, page)
    word = re.search(r"\w{0,20}[^\0-\x7f\s]\w{0,20}", text)
    _log.warning(
        "note: %s is not UTF-8 and was read as %s, which gives %r; "
        "if that is wrong, name the encoding with --encoding",
        name,
        page,
        word[0] if word else "",
    )
    return text


def _is_mostly_utf8(data: bytes) -> bool:
    """Whether this is UTF-8 with some damage, which a code page would garble throughout."""
    text = data.decode(errors="replace")
    damaged = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", errors="ignore")) - damaged >= damaged


def _likeliest_code_page(data: bytes) -> str | None:
    from charset_normalizer import from_bytes

    # Figures say nothing of a language, and would drown the few words of a table.
    words = b" ".join(re.findall(rb"[@-\xff]+", data[:_SAMPLE_BYTES]))
    pages = _OTHER_PAGES if _OTHER_SCRIPT.search(data) else _LATIN_PAGES + _OTHER_PAGES
    best = from_bytes(words, cp_isolation=pages).best()
    return best.encoding if best else None


def _looks_western(data: bytes) -> bool:
    """Detectors are unreliable on a few accents, so the commonest page has the first claim."""
    try:
        text = data.decode(_WESTERN)
    except UnicodeDecodeError:
        return False
    sign_in_word = r"[£¥¯³¹¼¾][a-zà-ÿ]{2}|[a-zà-ÿ][¡-³¹-¿Ÿ][a-zà-ÿ]|[ƒ„†‡ˆ‰‹›]"
    return not _OTHER_SCRIPT.search(data) and not re.search(sign_in_word, text)


def _refuse_binary(text: str) -> None:
    sample = text[:_SAMPLE_BYTES]
    if len(_CONTROL.findall(sample)) > _STRAY_CONTROLS + _SHARE_OF_CONTROLS * len(sample):
        raise InputError("this is binary data, not a text file")
    if (place := text.find("\0")) >= 0:
        line = text.count("\n", 0, place) + 1
        raise InputError(f"line {line} holds a zero byte: the file is damaged, or is not text")
