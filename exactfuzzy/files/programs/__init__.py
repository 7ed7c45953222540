"""Programs from files, with one module for each format. docs/programs.md describes them."""

import re
from pathlib import Path

from exactfuzzy.arguments import checked
from exactfuzzy.documents.decoding import file_name, read_text
from exactfuzzy.errors import located
from exactfuzzy.files.programs.formats import parse
from exactfuzzy.files.programs.recognition import is_program
from exactfuzzy.notation.evaluation.shapes import family_and_shape, shape_name, with_family
from exactfuzzy.programs import Program

__all__ = ["is_program", "parse_program", "read_program"]

_FAMILY = re.compile(
    r"^[# \t]*+family *+:[ \t]*+([A-Za-z][A-Za-z0-9-]*+)[ \t]*+(?=\r?$)", re.I | re.M
)


@checked
def read_program(
    path: str | Path,
    *,
    encoding: str | None = None,
    shape: str | None = None,
    family: str | None = None,
) -> Program:
    r"""The program in a file, or in standard input for "-". The content tells the format.

    Parameters
    ----------
    path : str or path
        A program as papers print it, or an LP, MPS, LINDO or LINGO file.
    encoding : str, optional
        The text's encoding, where the file does not show it.
    shape : str, optional
        What a tuple of doubtful length is.
    family : str, optional
        The family of its tuples. It overrules a line `family: pythagorean` in the file.

    Returns
    -------
    Program

    Examples
    --------
    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     path = Path(folder, "small.flp")
    ...     _ = path.write_text("maximize 3 x + y\nsubject to\nx + y <= 4")
    ...     print(read_program(path).solve().objective)
    12
    """
    text = read_text(path, encoding)
    with located(file_name(path)):
        return parse_program(text, shape=with_family(shape, family))


def parse_program(text: str, *, shape: str | None = None) -> Program:
    """The program that a text states. Its `notes` say what had to be assumed.

    >>> parse_program("Max. Z = (1,2,3) x + y subject to x + y ≤ 4 (1); x ∈ {0, 1}")
    maximize (1, 2, 3) x + y
    subject to
      row1: x + y <= 4
    binary x
    """
    if line := _FAMILY.search(text):
        shape = shape_name(shape, family_and_shape(shape)[0] or line[1])
        text = text[: line.start()] + text[line.end() :]
    return parse(text, shape)
