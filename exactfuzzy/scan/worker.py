"""The process that scans one paper of a batch: its task comes pickled, and so goes its result."""

import faulthandler
import pickle
import sys
from contextlib import redirect_stdout
from dataclasses import replace
from functools import partial

from exactfuzzy.audit import Finding, Verdict
from exactfuzzy.audit.results import Calculation, replay
from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.scan.one_paper import PaperResult, scan_paper

# If the batch itself is killed, this process ends so many seconds after its time limit.
_GRACE = 5


def _portable(finding: Finding) -> Finding:
    """Working and calculation are closures over the audit: done now, or left behind."""
    asked = None if finding.verdict.is_right else finding.in_numbers
    finding = replace(finding, in_numbers=asked and partial(Calculation, *asked()))
    if finding.verdict is not Verdict.WRONG:
        return replace(finding, working=None)
    return replace(finding, working=partial(replay, finding.steps()))


def _main() -> None:
    file, encoding, seconds = pickle.load(sys.stdin.buffer)
    faulthandler.dump_traceback_later(seconds + _GRACE, exit=True)
    outcome: PaperResult | str
    try:
        with redirect_stdout(sys.stderr):
            result = scan_paper(file, encoding=encoding)
            outcome = replace(result, claims=tuple(map(_portable, result.claims)))
    except ExactFuzzyError as error:
        outcome = str(error)
    pickle.dump(outcome, sys.stdout.buffer)


if __name__ == "__main__":
    _main()
