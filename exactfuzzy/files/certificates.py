"""Certificates as JSON files, and the check of one."""

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from exactfuzzy.arguments import checked
from exactfuzzy.certificate import Rejected, check
from exactfuzzy.derivation import Derivation, Detail
from exactfuzzy.documents.decoding import file_name, read_text
from exactfuzzy.errors import InputError, located, quoted


@dataclass(frozen=True)
class CertificateCheck:
    """What the check of a certificate found. It is true if the certificate is valid.

    Attributes
    ----------
    valid : bool
        Whether the certificate proves its claim.
    claim : str
        What it proves, if it is valid.
    notes : tuple of str
        Whatever the checker had to take on trust.
    reason : str
        The condition that fails, if it is not valid.

    Examples
    --------
    >>> check_certificate({"format": 1, "kind": "linear"}).valid
    False
    """

    valid: bool
    claim: str = ""
    notes: tuple[str, ...] = ()
    reason: str = ""

    def __bool__(self) -> bool:
        return self.valid

    def derivation(self) -> Derivation:
        """The outcome, in words.

        Examples
        --------
        >>> print(CertificateCheck(False, reason="the plan breaks a supply").derivation())
        NOT VALID: the plan breaks a supply.
        """
        steps = Derivation()
        for line in outcome_lines(self):
            steps.say(line, detail=Detail.RESULT)
        return steps


def outcome_lines(found: CertificateCheck) -> list[str]:
    """What a certificate proves, with the checker's notes; or else why it fails."""
    outcome = f"Valid. {found.claim}".split("\n") if found else [f"NOT VALID: {found.reason}."]
    return [*outcome, *found.notes]


@checked
def check_certificate(
    certificate: Mapping[str, object] | str | os.PathLike[str],
) -> CertificateCheck:
    """Verify a certificate, with none of the code that made it.

    One that fails is no error. An `InputError` is for what is no certificate at all.

    Parameters
    ----------
    certificate : dict, str or path
        What a solution's `certificate()` gives, or the name of a JSON file that holds it.

    Examples
    --------
    >>> from exactfuzzy import TransportProblem
    >>> solution = TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).solve()
    >>> check_certificate(solution.certificate()).valid
    True
    """
    if isinstance(certificate, Mapping):
        return check_document(certificate)
    path = Path(certificate)
    document = read_certificate(path)
    with located(file_name(path)):
        return check_document(document)


def check_document(document: object) -> CertificateCheck:
    """The check of a certificate that has been read."""
    try:
        verified = check(document)
    except Rejected as failure:
        return CertificateCheck(False, reason=str(failure))
    return CertificateCheck(True, verified.claim, verified.notes)


def certificate_text(document: Mapping[str, object]) -> str:
    """A certificate as JSON, one field to a line."""
    fields = (
        f" {json.dumps(key)}: {json.dumps(value, separators=(',', ':'))}"
        for key, value in document.items()
    )
    return "{\n" + ",\n".join(fields) + "\n}\n"


def read_certificate(path: Path) -> object:
    """The JSON document in a file, not yet checked."""
    text = read_text(path)
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        cause = f"line {error.lineno}, column {error.colno}: this is not JSON: {error.msg}"
    except RecursionError:
        cause = "the JSON is nested too deeply"
    except InputError as error:
        cause = str(error)
    except ValueError:
        cause = "a number has too many digits"
    raise InputError(f"{file_name(path)}: {cause}")


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    """Refuse a repeated key: a reader would see its first value, and the checker its last."""
    record: dict[str, object] = {}
    for key, value in pairs:
        if key in record:
            raise InputError(f"the field {quoted(key)} is given twice")
        record[key] = value
    return record
