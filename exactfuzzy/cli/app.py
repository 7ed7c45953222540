"""The `exactfuzzy` command: its subcommands, and errors turned into an exit status."""

import atexit
import gc
import glob
import io
import os
import pkgutil
import re
import sys
from copy import copy
from importlib import import_module
from typing import Annotated

import typer

from exactfuzzy import __version__
from exactfuzzy.cli import commands
from exactfuzzy.cli.flag_groups import with_flat_flags
from exactfuzzy.cli.streams import BAD_INPUT, print_error, use_unicode
from exactfuzzy.errors import ExactFuzzyError

_SHELL_EXPANDS_PATTERNS = os.name != "nt"
# A file's name ends in a suffix, as no formula does.
_FILE_PATTERN = re.compile(r".*[*?].*\.[A-Za-z]+")
# More than loading SymPy makes, and as garbage only some tens of megabytes.
_OBJECTS_PER_COLLECTION = 200_000

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"exactfuzzy {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version and exit.")
    ] = False,
) -> None:
    """Exact work with fuzzy numbers: the answer, its derivation, and audits of printed figures."""


for _found in pkgutil.iter_modules(commands.__path__):
    _module = import_module(f"{commands.__name__}.{_found.name}")
    _register = app.command(_found.name.replace("_", "-"), **getattr(_module, "SETTINGS", {}))
    _register(with_flat_flags(_module.command))


def _as_typed() -> list[str]:
    """The arguments. Left to itself on Windows, Typer would take "a*b" for a pattern of files."""
    arguments = []
    for argument in sys.argv[1:]:
        expand = not _SHELL_EXPANDS_PATTERNS and _FILE_PATTERN.fullmatch(argument)
        files = sorted(glob.glob(argument, recursive=True)) if expand else []  # noqa: PTH207
        arguments += files or [argument]
    return arguments


def _spare_the_collector() -> None:
    """For a process of our own, most of whose objects are modules and caches that live to its end.

    By default they are searched for garbage again and again as they load, and once more at exit.
    """
    gc.set_threshold(_OBJECTS_PER_COLLECTION)
    atexit.register(gc.freeze)


def _app_for(arguments: list[str]) -> typer.Typer:
    """The application with only the command that is asked for, since Typer builds each in full."""
    named = [command for command in app.registered_commands if [command.name] == arguments[:1]]
    narrowed = copy(app)
    narrowed.registered_commands = named or app.registered_commands
    return narrowed


def main(arguments: list[str] | None = None) -> None:
    """Run the command line. Always ends in `SystemExit`."""
    use_unicode()
    if arguments is None:
        _spare_the_collector()
        arguments = _as_typed()
    try:
        try:
            _app_for(arguments)(arguments, prog_name="exactfuzzy")
        finally:
            sys.stdout.flush()
    except ExactFuzzyError as error:
        print_error(error)
    except MemoryError:
        print_error("there is not enough memory for this input")
    except OSError as error:
        if not isinstance(error, BrokenPipeError):
            print_error(f"{error.filename or 'the output'}: {error.strerror or error}")
        # Python would try to flush the same output again as it exits.
        sys.stdout = io.StringIO()
    sys.exit(BAD_INPUT)
