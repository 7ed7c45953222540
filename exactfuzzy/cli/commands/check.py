"""`exactfuzzy check`: verify a certificate, with none of the code that made it."""

from pathlib import Path
from typing import Annotated

import typer

from exactfuzzy.cli import options
from exactfuzzy.cli.streams import print_json
from exactfuzzy.errors import located

# The exit status for a certificate that proves nothing.
FAILED = 1

File = Annotated[
    Path, typer.Argument(metavar="CERTIFICATE", help="A file written by solve --certificate.")
]


def command(file: File, as_json: options.Json = False) -> None:
    """Verify a certificate. The exit status is 1 if it fails."""
    from exactfuzzy.documents.decoding import file_name
    from exactfuzzy.files.certificates import check_document, outcome_lines, read_certificate
    from exactfuzzy.render.terminal.certificates import stated_problem
    from exactfuzzy.render.text import printable

    document = read_certificate(file)
    with located(file_name(file)):
        verified = check_document(document)
    if as_json and verified:
        print_json({"valid": True, "claim": verified.claim, "notes": verified.notes})
    elif as_json:
        print_json({"valid": False, "reason": verified.reason})
    else:
        lines = outcome_lines(verified)
        if verified:
            assert isinstance(document, dict)
            lines += ["", *stated_problem(document)]
        print(*map(printable, lines), sep="\n")
    if not verified:
        raise typer.Exit(FAILED)
