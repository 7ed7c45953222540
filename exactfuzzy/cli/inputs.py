"""The one way in for `solve`, `compare` and `optimal-cost`: a table, a program or a paper."""

import io
import sys
from pathlib import Path
from typing import Any

from exactfuzzy.cli.paper_input import Picked, from_paper
from exactfuzzy.documents.decoding import STANDARD_INPUT, read_bytes
from exactfuzzy.errors import InputError
from exactfuzzy.files.contents import HEAD, holds_program
from exactfuzzy.files.tables import read_table
from exactfuzzy.notation.evaluation.shapes import with_family
from exactfuzzy.transport import TransportProblem


def read_input(
    path: Path, *, shape: str | None, family: str | None, encoding: str | None, **table: Any
) -> Picked:
    """The problem in a file of any kind. `table` has the other arguments of `read_table`."""
    path, shape = _rereadable(path), with_family(shape, family)
    if holds_program(_head(path), path.suffix.lower(), encoding):
        from exactfuzzy.files.programs import read_program

        return Picked(read_program(path, shape=shape, encoding=encoding))
    table |= {"shape": shape, "encoding": encoding}
    picked = None if str(path) == STANDARD_INPUT else from_paper(path, **table)
    return picked or Picked(read_table(path, **table))


def table_for(command: str, path: Path, picked: Picked) -> TransportProblem:
    """The problem, for a command that takes no program."""
    if not isinstance(picked.problem, TransportProblem):
        from exactfuzzy.transport.models.model import TableModel

        if isinstance(picked.problem, TableModel):
            raise InputError(f"{path}: {picked.problem.refusal(command)}")
        raise InputError(
            f"{path}: this is a linear program, not a table, and {command} is for tables; "
            "give it to solve"
        )
    return picked.problem


def _rereadable(path: Path) -> Path:
    """A path from which the input can be read twice. A pipe is kept as standard input."""
    if str(path) != STANDARD_INPUT and not path.is_fifo():
        return path
    sys.stdin = io.TextIOWrapper(io.BytesIO(read_bytes(path)))
    return Path(STANDARD_INPUT)


def _head(path: Path) -> bytes:
    """The first bytes, or none if there are none to be had. Errors are left to the reader."""
    try:
        if str(path) != STANDARD_INPUT:
            with path.open("rb") as stream:
                return stream.read(HEAD)
        head = sys.stdin.buffer.read(HEAD)
        sys.stdin.buffer.seek(0)
    except (OSError, ValueError):
        return b""
    return head
