"""Writing a file so that a failure loses nothing."""

import os
from collections.abc import Iterable
from pathlib import Path

from exactfuzzy.errors import InputError


def check_target(path: Path, *, inputs: Iterable[Path] = (), replace: bool = True) -> None:
    """Refuse a path that cannot or must not be written. Commands ask before long work."""
    if path.is_dir():
        raise InputError(f"{path}: this is a folder; give the name of a file")
    if not path.parent.is_dir():
        raise InputError(f"{path}: the folder {path.parent} does not exist")
    if not path.exists():
        return
    if any(source.exists() and path.samefile(source) for source in inputs):
        raise InputError(f"{path}: this is an input of the command; choose another name")
    if not replace:
        raise InputError(f"{path}: the file exists; choose another name, or pass --force")


def write_file(
    path: Path, content: str | bytes, *, inputs: Iterable[Path] = (), replace: bool = True
) -> None:
    """Write the whole of `content`, as UTF-8 if it is text, or leave `path` as it was."""
    data = content.encode(errors="replace") if isinstance(content, str) else content
    try:
        check_target(path, inputs=inputs, replace=replace)
        if path.exists() and not path.is_file():
            path.write_bytes(data)  # A pipe or a device cannot be swapped for a new file.
        else:
            _swap_in(path.resolve(), data)
    except OSError as error:
        raise InputError(f"{path}: cannot write the file: {error.strerror}") from None


def _swap_in(path: Path, data: bytes) -> None:
    draft = path.with_name(f".exactfuzzy-{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if path.exists():
            draft.chmod(path.stat().st_mode)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
