"""Many papers at once, each in a process of its own, so that none can stop the rest."""

import math
import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterable
from concurrent.futures import Executor, Future, ThreadPoolExecutor, as_completed
from contextlib import ExitStack
from pathlib import Path

from exactfuzzy import limits
from exactfuzzy.arguments import checked
from exactfuzzy.documents.formats import PAPER_ENDINGS
from exactfuzzy.errors import InputError
from exactfuzzy.scan.one_paper import PaperResult

# Far more than a paper needs, so that only a scan that hangs is ended.
SECONDS = 300
# Longer waits overflow the clocks of some platforms.
_MOST_SECONDS = 1_000_000
# Of the last line that a crash prints, so much fits a report's line on the paper.
_CAUSE_LENGTH = 200

_Path = str | os.PathLike[str]


@checked
def scan_papers(
    paths: _Path | Iterable[_Path],
    *,
    executor: Executor | None = None,
    time_limit: float = SECONDS,
    encoding: str | None = None,
    progress: Callable[[int, int | None], None] | None = None,
) -> list[PaperResult]:
    """Scan many papers in parallel. One that is bad, crashes or is slow does not stop the rest.

    Parameters
    ----------
    paths : path or iterable of paths
        Papers, and folders whose papers are taken in the order of their names.
    executor : concurrent.futures.Executor, optional
        Where the work is done, such as Dask's ``client.get_executor(pure=False)``. Its workers
        must see the same files. By default there is a worker for each processor.
    time_limit : float
        The seconds after which the scan of one paper is ended.
    encoding : str, optional
        The encoding of text files, where they do not show it.
    progress : callable, optional
        Called after each paper, with the number done and the number of all.

    Returns
    -------
    list of AuditResult
        One for each paper, in order, as `scan_paper` gives it. Each has its `file`, and an `error`
        that is empty unless it could not be scanned. Only root errors keep their working.

    Examples
    --------
    >>> (result,) = scan_papers(["absent.pdf"])
    >>> result.file, result.claims, bool(result.error)
    ('absent.pdf', (), True)
    """
    if not (isinstance(time_limit, int | float) and 0 < time_limit <= _MOST_SECONDS):
        raise InputError(f"the time limit is a number of seconds above 0, up to {_MOST_SECONDS:,}")
    files = paper_files([paths] if isinstance(paths, str | os.PathLike) else paths)
    with ExitStack() as stack:
        pool = executor or stack.enter_context(ThreadPoolExecutor(_processors()))
        futures = []
        for file in files:
            futures.append(
                pool.submit(_scan_apart, str(file), str(Path.cwd()), encoding, time_limit)
            )
            # After Ctrl-C, the papers that have not begun are dropped.
            stack.callback(futures[-1].cancel)
        for done, _ in enumerate(as_completed(futures), 1):
            if progress is not None:
                progress(done, len(files))
        return [_outcome(future, str(file)) for future, file in zip(futures, files, strict=True)]


def paper_files(paths: Iterable[_Path]) -> list[Path]:
    """The files themselves, and the papers directly inside the folders, each once."""
    files = [file for path in map(Path, paths) for file in _papers_in(path) or [path]]
    limits.enforce("the number of papers", len(files), limits.PAPERS)
    return list(dict.fromkeys(files))


def _papers_in(folder: Path) -> list[Path]:
    try:
        found = sorted(folder.iterdir())
    except (OSError, ValueError):
        return []
    # Word keeps a lock file, named ~$..., beside each paper that is open.
    shown = (path for path in found if not path.name.startswith((".", "~$")))
    return [path for path in shown if path.suffix.lower() in PAPER_ENDINGS and not path.is_dir()]


def _processors() -> int:
    allowed = getattr(os, "sched_getaffinity", None)
    return len(allowed(0)) if allowed else os.cpu_count() or 1


def _scan_apart(file: str, folder: str, encoding: str | None, seconds: float) -> PaperResult:
    """Scan in a new process, which can be ended where a thread or an executor's task cannot."""
    if file == "-":
        return _failed(file, "standard input can only be scanned by itself")
    if Path(folder, file).is_dir():
        return _failed(file, f"{file}: this folder holds no paper: {', '.join(PAPER_ENDINGS)}")
    # With -P, nothing is imported from the folder of the papers.
    command = [sys.executable, "-P", "-m", "exactfuzzy.scan.worker"]
    package = str(Path(__file__).parents[2])
    search = os.pathsep.join(filter(None, (package, os.environ.get("PYTHONPATH"))))
    try:
        ended = subprocess.run(
            command,
            input=pickle.dumps((file, encoding, math.ceil(seconds))),
            capture_output=True,
            timeout=seconds,
            cwd=folder,
            env=os.environ | {"PYTHONPATH": search},
            check=False,
        )
    except subprocess.TimeoutExpired:
        return _failed(file, f"{file}: the scan was ended at the time limit of {seconds:g} seconds")
    if ended.returncode:
        cause = ended.stderr.decode(errors="replace").strip().rpartition("\n")[2][:_CAUSE_LENGTH]
        return _failed(file, f"{file}: the scan crashed: {cause or f'status {ended.returncode}'}")
    result: PaperResult | str = pickle.loads(ended.stdout)
    return _failed(file, result) if isinstance(result, str) else result


def _outcome(future: "Future[PaperResult]", file: str) -> PaperResult:
    try:
        return future.result()
    except Exception as error:  # An executor may lose a worker, and says so in its own way.
        return _failed(file, f"{file}: the scan was lost: {type(error).__name__}: {error}")


def _failed(file: str, error: str) -> PaperResult:
    """The result for a paper that could not be scanned."""
    return PaperResult(f"Scan of {Path(file).name or file}", (), file=file, error=error)
