"""The commented audit file to start from."""

import os
from importlib.resources import files
from pathlib import Path

from exactfuzzy.arguments import checked
from exactfuzzy.files.atomic import write_file


@checked
def write_starter(path: str | os.PathLike[str], *, force: bool = False) -> None:
    """Write a commented audit file to start from.

    Parameters
    ----------
    path : str or path
        The file to write.
    force : bool
        Whether to replace a file that is there already.

    Examples
    --------
    >>> from tempfile import TemporaryDirectory
    >>> from exactfuzzy import read_audit
    >>> with TemporaryDirectory() as folder:
    ...     write_starter(path := Path(folder, "audit.toml"))
    ...     bool(read_audit(path).run().claims)
    True
    """
    starter = files(__package__).joinpath("starter_audit.toml").read_text(encoding="utf-8")
    write_file(Path(path), starter, replace=force)
