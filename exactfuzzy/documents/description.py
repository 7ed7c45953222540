"""What a format of tables or papers says of itself: its name, its endings and its readers."""

from collections.abc import Callable
from dataclasses import dataclass
from pkgutil import resolve_name
from typing import Any

from exactfuzzy.documents.document import Document
from exactfuzzy.documents.grid import Grid
from exactfuzzy.progress import Progress


@dataclass(frozen=True, kw_only=True)
class Format:
    """Those of a lower `place` are tried first. The formats that take any text have the highest.

    `has_typed_tables` says that its reader of papers leaves tables that are typed as lines still
    to be found.
    """

    name: str
    endings: tuple[str, ...]
    place: int = 50
    has_typed_tables: bool = False


@dataclass(frozen=True, kw_only=True)
class BinaryFormat(Format):
    """`may_be` asks of some content and an ending whether to try the readers on it.

    `is_surely` tells the format from all others, by the content alone. A format that holds no
    single table has no `grids`, and one that holds no paper has no `paper`.
    """

    may_be: Callable[[bytes, str], bool]
    is_surely: Callable[[bytes], bool] = lambda _: False
    grids: Callable[[bytes], list[Grid]] | None = None
    paper: Callable[[bytes, str, Progress | None], Document] | None = None


@dataclass(frozen=True, kw_only=True)
class TextFormat(Format):
    """`grids` finds nothing in a text of another format.

    `may_be` asks of a text and an ending whether to read it as a `paper` of this format.
    """

    grids: Callable[[str], list[Grid]]
    may_be: Callable[[str, str], bool] = lambda _text, _ending: False
    paper: Callable[[str, str], Document] | None = None


def lazy(place: str) -> Callable[..., Any]:
    """The function at "module:name", which is loaded only when a file needs it."""
    return lambda *arguments: resolve_name(place)(*arguments)
