from . import toolbox
from .audit import Audit, AuditResult, Claim, Finding, Verdict
from .derivation import Derivation
from .errors import (
    DivisionError,
    ExactFuzzyError,
    InputError,
    LimitError,
    MissingExtraError,
    UndecidedError,
)
from .files.audits.reader import read_audit
from .files.audits.schema import audit_schema
from .files.audits.starter import write_starter
from .files.certificates import CertificateCheck, check_certificate
from .files.programs import read_program
from .files.programs.export import write_lp
from .files.tables import read_table
from .notation import calc, fuzzy
from .numbers import Arithmetic, FuzzyNumber, FuzzyValue, ImproperNumber, alpha
from .numbers.compound.number import CompoundNumber
from .programs import Program, ProgramSolution, variables
from .rankings import Ranking, area, common_mean, robust, yager
from .rankings.compound.named.accuracy import accuracy
from .rankings.compound.named.dtrat import dtrat
from .rankings.compound.named.score import score
from .render.paper_files import write_annotated, write_draft
from .render.plots import write_plot
from .render.reports import report, write_report
from .render.scans import write_scans
from .render.snippets import latex
from .scan.batch import scan_papers
from .scan.one_paper import audit_paper, scan_paper
from .transport import PlanRegion, Solution, Stuck, SymbolicSolution, Tableau, TransportProblem
from .transport.comparison import MethodComparison, compare_methods
from .transport.models.model import TableModel
from .transport.optimal_cost import OptimalCost, optimal_cost
from .transport.several import compromise

__version__: str
__all__ = [
    "Arithmetic",
    "Audit",
    "AuditResult",
    "CertificateCheck",
    "Claim",
    "CompoundNumber",
    "Derivation",
    "DivisionError",
    "ExactFuzzyError",
    "Finding",
    "FuzzyNumber",
    "FuzzyValue",
    "ImproperNumber",
    "InputError",
    "LimitError",
    "MethodComparison",
    "MissingExtraError",
    "OptimalCost",
    "PlanRegion",
    "Program",
    "ProgramSolution",
    "Ranking",
    "Solution",
    "Stuck",
    "SymbolicSolution",
    "TableModel",
    "Tableau",
    "TransportProblem",
    "UndecidedError",
    "Verdict",
    "accuracy",
    "alpha",
    "area",
    "audit_paper",
    "audit_schema",
    "calc",
    "check_certificate",
    "common_mean",
    "compare_methods",
    "compromise",
    "dtrat",
    "fuzzy",
    "latex",
    "optimal_cost",
    "read_audit",
    "read_program",
    "read_table",
    "report",
    "robust",
    "scan_paper",
    "scan_papers",
    "score",
    "toolbox",
    "variables",
    "write_annotated",
    "write_draft",
    "write_lp",
    "write_plot",
    "write_report",
    "write_scans",
    "write_starter",
    "yager",
]
