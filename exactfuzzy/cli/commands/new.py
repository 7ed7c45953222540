"""`exactfuzzy new`."""

from pathlib import Path
from typing import Annotated

import typer

from exactfuzzy.cli import options
from exactfuzzy.files.audits.starter import write_starter


def command(
    path: Annotated[Path, typer.Argument(metavar="AUDIT.toml", help="The file to write.")],
    force: options.Force = False,
) -> None:
    """Write a commented audit file to start from."""
    write_starter(path, force=force)
    print(f"Wrote {path}. Edit it, and run: exactfuzzy audit {path}")
