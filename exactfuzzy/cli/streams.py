"""What commands send to the two streams, apart from their results' own layout."""

import io
import json
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from exactfuzzy.progress import Progress

# Work that ends sooner than this needs no sign of life.
QUIET_SECONDS = 2.0

# Seconds between signs of life. A terminal redraws one line, but a log keeps every one.
_LIVE_SECONDS, _LOGGED_SECONDS = 0.1, 5.0

# The exit status for bad input, as for a bad option.
BAD_INPUT = 2


def use_unicode() -> None:
    """Write UTF-8 to a file or a pipe, where Windows would use a code page that has no α.

    A terminal keeps its encoding. If that lacks a character it gets an escape, not a crash.
    """
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            keep = stream.isatty() or stream.encoding.lower().startswith("utf")
            stream.reconfigure(encoding=None if keep else "utf-8", errors="backslashreplace")


def print_json(document: object) -> None:
    """Print the one JSON document of a `--json` run."""
    print(json.dumps(document, indent=2))


def print_error(error: object) -> None:
    """Print an error on standard error, with any control characters in it made visible."""
    shown = "".join(c if c.isprintable() or c == "\n" else ascii(c)[1:-1] for c in str(error))
    print(f"error: {shown}", file=sys.stderr)


@contextmanager
def progress(label: str) -> Iterator[Progress]:
    """Give a callback `(done, total)` that reports on standard error once a run has grown long."""
    live = sys.stderr.isatty()
    due = time.monotonic() + QUIET_SECONDS
    shown = False

    def update(done: int, total: int | None) -> None:
        nonlocal due, shown
        if time.monotonic() < due:
            return
        due = time.monotonic() + (_LIVE_SECONDS if live else _LOGGED_SECONDS)
        shown = True
        line = f"{label}: {done:,}" + (f" of {total:,}" if total else "")
        print(f"\r{line}\x1b[K" if live else line, end="" if live else "\n", file=sys.stderr)
        sys.stderr.flush()

    try:
        yield update
    finally:
        if shown and live:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
