"""The audit file: TOML that holds a paper's data, its conventions and its claims."""

import os
import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

import sympy

from exactfuzzy import limits
from exactfuzzy.arguments import checked
from exactfuzzy.audit import Audit, Claim
from exactfuzzy.audit.schema import Keys
from exactfuzzy.documents.decoding import file_name, read_text
from exactfuzzy.errors import InputError, located
from exactfuzzy.files.audits.keys import FORMAT, FileKeys, ProgramSource, TransportKeys
from exactfuzzy.notation.evaluation.shapes import with_family
from exactfuzzy.transport import TransportProblem
from exactfuzzy.transport.signs import split_sign
from exactfuzzy.wording import listing

if TYPE_CHECKING:
    from exactfuzzy.programs import Program
    from exactfuzzy.transport.models.model import TableModel

# So many characters of a version are looked at, which keeps a long one out of the message.
_VERSION_CHARACTERS = 20


@checked
def read_audit(path: str | os.PathLike[str], *, encoding: str | None = None) -> Audit:
    r"""The audit in a file. A file that it points to is looked for beside it.

    Parameters
    ----------
    path : str or path
        A TOML file, or "-" for standard input.
    encoding : str, optional
        The text's encoding, where the file does not show it.

    Returns
    -------
    Audit

    Examples
    --------
    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     path = Path(folder, "sums.toml")
    ...     _ = path.write_text('[[claim]]\nvalue = "1 + 2"\nprinted = "3"')
    ...     read_audit(path).run().summary
    '1 claim checked: 1 exact.'
    """
    return AuditReader(Path(path), encoding).read()


def audit_files(path: Path) -> list[Path]:
    """The file itself, or the audits directly inside a folder."""
    if not path.is_dir():
        return [path]
    try:
        found = sorted(p for p in path.iterdir() if p.suffix.lower() == ".toml" and p.is_file())
    except OSError as error:
        raise InputError(f"{path}: cannot read the folder: {error.strerror}") from None
    if not (found := [file for file in found if not file.name.startswith(".")]):
        raise InputError(f"{path}: this folder holds no audit, which is a .toml file")
    return found


@dataclass(frozen=True)
class AuditReader:
    """Reads one file. `pointed_to` gathers the other files read, which no output may replace."""

    path: Path
    encoding: str | None = None
    pointed_to: list[Path] = field(default_factory=list)

    def read(self) -> Audit:
        text = read_text(self.path, self.encoding)
        with located(file_name(self.path)):
            keys = FileKeys.read(_document(text))
            declared = map(keys.conventions.get, ("shape", "family"))
            shape, family = (name if isinstance(name, str) else None for name in declared)
            with located("[conventions]"):
                shape = with_family(shape, family)
            return Audit(
                keys.title or self.path.stem,
                _claims(keys.claim),
                let=keys.let,
                conventions=keys.conventions,
                transport=self._problems(keys.transport, shape, keys.symbols),
                program={name: self._program(name, p, shape) for name, p in keys.program.items()},
                model={name: self._model(name, m, shape) for name, m in keys.model.items()},
                symbols=keys.symbols,
                doubtful=keys.doubtful,
                source=keys.source,
                note=keys.note,
            )

    def _problems(
        self, section: Mapping[str, object], shape: str | None, names: tuple[str, ...]
    ) -> dict[str, TransportProblem]:
        symbols = tuple(sympy.Symbol(name, real=True) for name in names)
        named = {name: keys for name, keys in section.items() if isinstance(keys, dict)}
        plain = {key: value for key, value in section.items() if key not in named}
        problems = {}
        for name, keys in (({"": plain} if plain else {}) | named).items():
            with located(f"[transport.{name}]" if name else "[transport]"):
                if not f"cost_{name}".isidentifier():
                    raise InputError("a problem's name has only letters, digits and underscores")
                problem = self._problem(TransportKeys.read(keys), shape, symbols)
                if not isinstance(problem, TransportProblem):
                    has = listing(problem.data.features)
                    raise InputError(f"this table has {has}; give it under [model.NAME]")
                problems[name] = problem
        return problems

    def _model(self, name: str, section: Mapping[str, object], shape: str | None) -> "TableModel":
        with located(f"[model.{name}]"):
            model = self._problem(TransportKeys.read(section), shape, ())
            if isinstance(model, TransportProblem):
                raise InputError("this is a plain table; give it under [transport]")
            return model

    def _problem(
        self, keys: TransportKeys, shape: str | None, symbols: tuple[sympy.Symbol, ...]
    ) -> "TransportProblem | TableModel":
        from exactfuzzy.documents.formats import TABLE_ENDINGS
        from exactfuzzy.files.tables import parse_table, read_table

        listed = ("supply", "demand", "sources", "destinations")
        _require_one(keys, {"costs": listed, "file": ("sheet", "encoding")})
        shape = with_family(shape, keys.family)
        reading = keys.model_dump(include={"range", "layout", "maximize"})
        reading |= {"shape": shape, "symbols": symbols}
        if keys.table is not None:
            return parse_table(keys.table, **reading)
        if keys.file is not None:
            path = self._beside(keys.file, TABLE_ENDINGS)
            return read_table(path, encoding=keys.encoding, sheet=keys.sheet, **reading)
        if keys.range or keys.layout:
            raise InputError("the keys range and layout go with file or table, not with costs")
        data = keys.costs, keys.supply, keys.demand
        stated = keys.model_dump(include={"sources", "destinations", "maximize"})
        if any(split_sign(x)[0] for side in data[1:] if isinstance(side, list) for x in side):
            from exactfuzzy.transport.models.model import TableModel

            return TableModel(*data, shape=shape, **stated)
        return TransportProblem(*data, shape=shape, symbols=symbols, **stated)

    def _program(self, name: str, section: Mapping[str, object], shape: str | None) -> "Program":
        from exactfuzzy.files.programs import parse_program, read_program
        from exactfuzzy.files.programs.formats import PROGRAM_ENDINGS

        with located(f"[program.{name}]"):
            keys = ProgramSource.read(section)
            _require_one(keys, {"file": ("encoding",)})
            if keys.file is None:
                return parse_program(keys.text or "", shape=shape)
            path = self._beside(keys.file, (*PROGRAM_ENDINGS, ".txt"))
            return read_program(path, shape=shape, encoding=keys.encoding)

    def _beside(self, pointer: str, suffixes: tuple[str, ...]) -> Path:
        """The plain file that a pointer names: never standard input, a device or a pipe.

        An audit may come from a stranger, so it can point only to files that are named as data.
        """
        path = self.path.parent / pointer.replace("\\", "/")
        try:
            target = path.resolve(strict=True)
        except (OSError, ValueError, RuntimeError):
            raise InputError(f"file: there is no file {pointer!r} beside the audit") from None
        if not target.is_file() or target.suffix.lower() not in suffixes:
            raise InputError(f"file: {pointer!r} must be a plain file: {', '.join(suffixes)}")
        self.pointed_to.append(path)
        return path


def _document(text: str) -> dict[str, object]:
    try:
        plain = text.replace("\N{NO-BREAK SPACE}", " ")
        # An unquoted 2.50 is kept as text, since its last digit tells its precision.
        document = tomllib.loads(plain, parse_float=lambda digits: digits.replace("_", ""))
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"this is not valid TOML: {error}{_hint(text, str(error))}") from None
    except RecursionError:
        raise InputError("the brackets are nested too deeply") from None
    except ValueError:
        raise InputError(f"a number is over the limit of {limits.DIGITS:,} digits") from None
    if not document:
        raise InputError("the file holds no audit; `exactfuzzy new FILE` writes one to start from")
    version = str(document.get("format", FORMAT))[:_VERSION_CHARACTERS]
    if version.isdecimal() and int(version) > FORMAT:
        raise InputError(f"format {version} is newer than this exactfuzzy reads, which is {FORMAT}")
    if version != str(FORMAT):
        raise InputError(f"format: write format = {FORMAT}")
    return document


def _hint(text: str, complaint: str) -> str:
    if text.lstrip().startswith("```"):
        return "; take out the lines of backticks around it"
    if "Unescaped" in complaint or "hex value" in complaint:
        return "; text with a backslash goes in single quotes"
    if "Invalid value" in complaint and any(quote in text for quote in "“”‘’"):
        return "; use straight quotes"
    if "Invalid value" in complaint or "Expected newline" in complaint:
        return '; figures and expressions go in quotes, as printed = "(1, 2, 3)"'
    return ""


def _claims(tables: object) -> Iterable[Claim]:
    if not isinstance(tables, list | tuple) or not all(isinstance(t, dict) for t in tables):
        raise InputError("each claim begins with the line [[claim]], in double brackets")
    limits.enforce("the number of claims", len(tables), limits.CLAIMS)
    return [Claim(keys.pop("id", f"claim_{n}"), **keys) for n, keys in enumerate(tables, 1)]


def _require_one(keys: Keys, companions: Mapping[str, tuple[str, ...]]) -> None:
    """Require one of the keys `ONE_OF`, and of the others only those that go with it."""
    keys.require_one_key()
    (given,) = keys.model_fields_set.intersection(keys.ONE_OF)
    for form, own in companions.items():
        for key in keys.model_fields_set.intersection(own if form != given else ()):
            raise InputError(f"the key {key} goes with {form}, not with {given}")
