"""A PDF from the TeX engine on the PATH."""

import os
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.render.forms import TEX_PACKAGES, tex_engine

# A long audit takes TeX minutes; the limit is there for an engine that hangs.
SECONDS = 600
# Long tables mostly find their widths by the second run, and a third settles the rest.
RUNS = 3
OPTIONS = ("-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error")


@dataclass(frozen=True)
class Typeset:
    """A PDF, with the log of the run that made it."""

    pdf: bytes
    log: str


def compile_pdf(source: str) -> Typeset:
    """Compile a document in a folder of its own, again while long tables find their widths."""
    engine = tex_engine()
    with tempfile.TemporaryDirectory(prefix="exactfuzzy-") as name:
        folder = Path(name)
        (folder / "report.tex").write_text(source, encoding="utf-8")
        for _ in range(RUNS):
            log = _run(engine, folder)
            if "Table widths have changed" not in log:
                break
        return Typeset((folder / "report.pdf").read_bytes(), log)


def _run(engine: str, folder: Path) -> str:
    name = Path(engine).stem
    try:
        run = subprocess.run(
            [engine, *OPTIONS, "report.tex"],
            cwd=folder,
            env=os.environ | {"openout_any": "p", "max_print_line": "1000"},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=SECONDS,
        )
    except subprocess.TimeoutExpired:
        raise ExactFuzzyError(
            f"{name} did not finish in {SECONDS} seconds; ask for less detail, or a .tex report"
        ) from None
    except OSError as error:
        raise ExactFuzzyError(f"cannot run {engine}: {error.strerror}") from None
    log = run.stdout.decode(errors="replace")
    if run.returncode or not (folder / "report.pdf").exists():
        raise ExactFuzzyError(f"{name} could not make the PDF: {_cause(log)}")
    return log


def _cause(log: str) -> str:
    errors = [line[1:].strip() for line in log.splitlines() if line.startswith("!")]
    cause = errors[0].rstrip(".") if errors else "it gave no reason"
    if "not found" in cause:
        return f"{cause}. Install that package (on Debian or Ubuntu: apt install {TEX_PACKAGES})"
    return f"{cause}. Ask for a .tex report to see the source, or for .html"
