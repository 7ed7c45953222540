"""All the problems of a paper, each once, in the order in which it states them."""

from dataclasses import dataclass, replace

from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.scan.catalogue import USUAL_RANKING
from exactfuzzy.scan.found import Unread
from exactfuzzy.scan.paper.body import Body
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.problems.completion import completed
from exactfuzzy.scan.problems.linear_sums import written_out
from exactfuzzy.scan.problems.program import PrintedProgram
from exactfuzzy.scan.problems.program_reader import find_programs
from exactfuzzy.scan.problems.rankings.choice import Rankings
from exactfuzzy.scan.problems.surroundings import are_run_together, lines_around, start_of_statement
from exactfuzzy.scan.problems.table import PrintedTable
from exactfuzzy.scan.problems.table_finder import TableFinder

# A program may restate one of so many problems near it, which bounds the work on a long paper.
_NEAR = 6


@dataclass(frozen=True)
class Problems:
    """`read` has the tables that state or restate a problem."""

    tables: list[PrintedTable]
    programs: list[PrintedProgram]
    read: set[Body]
    unread: list[Unread]

    @property
    def in_order(self) -> list[PrintedTable | PrintedProgram]:
        return sorted([*self.tables, *self.programs], key=lambda problem: problem.first)


def recognise(paper: Paper, rankings: Rankings) -> Problems:
    """The tables and the programs of a paper."""
    problems = Problems([], [], set(), [])
    _add_tables(problems, paper, rankings)
    _add_programs(problems, paper, rankings)
    return problems


def _add_tables(problems: Problems, paper: Paper, rankings: Rankings) -> None:
    finder = TableFinder(paper)
    found = finder.find()
    problems.read.update(finder.read)
    starts = [start_of_statement(table, paper, finder.read) for table in found]
    ends = [*(start - 1 for start in starts[1:]), len(paper.prose.lines)]
    for n, table in enumerate(found):
        if n and are_run_together(found[n - 1], table, paper):
            table = replace(table, doubt="it is stated in one table with another problem")
        table = replace(table, name=f"p{len(problems.tables) + 1}", end=max(ends[n], table.last))
        lines = lines_around(table, paper.prose, problems.tables)
        converted = table.first in finder.converted
        try:
            table = completed(table, paper, rankings, lines, starts[n], converted=converted)
            problems.tables.append(table)
        except ExactFuzzyError as error:
            cause = f"it seems to state a problem, but {' '.join(str(error).split())}"
            problems.unread.append(Unread(table.first, "a table", cause))


def _add_programs(problems: Problems, paper: Paper, rankings: Rankings) -> None:
    """Those that restate neither a table nor an earlier program."""
    programs, starts = problems.programs, [table.first for table in problems.tables]
    for program in find_programs(paper, (*rankings.stated, USUAL_RANKING)[0]):
        if isinstance(program, Unread):
            problems.unread.append(program)
            starts.append(program.line)
            continue
        line = program.first
        near = sorted(problems.tables, key=lambda table: abs(table.first - line))[:_NEAR]
        restated = any(_is_table(program, table) for table in near)
        if not restated and not any(_is_same(program, earlier) for earlier in programs[-_NEAR:]):
            of_family = any(figure.number for figure in program.figures)
            if of_family or (program.is_fuzzy and not rankings.sure):
                assumed = (*program.assumed, f"the ranking is taken to be {program.ranking}")
                program = replace(program, assumed=assumed)
            programs.append(replace(program, name=f"lp{len(programs) + 1}"))
            starts.append(program.first)
    for n, program in enumerate(programs):
        end = min((start - 1 for start in starts if start > program.first), default=None)
        programs[n] = replace(program, end=end or len(paper.prose.lines))


def _is_table(program: PrintedProgram, table: PrintedTable) -> bool:
    """Whether it is a table written as a program: by its size and optimum, or by its costs."""
    m, n = table.size
    as_large = min(m, n) ** 2 <= len(program.objective) <= (m + 1) * (n + 1)
    same_optimum = as_large and program.optimum == table.optimum
    costs = list(program.objective.values())
    return same_optimum or any(written_out(costs, view) is not None for view in table.views)


def _is_same(program: PrintedProgram, earlier: PrintedProgram) -> bool:
    """Whether it is the earlier program again: ranked, with slacks, or with its sign turned."""
    if program.optimum is None or earlier.optimum is None:
        return program.text == earlier.text
    same_variables = earlier.objective.keys() <= program.objective.keys()
    return same_variables and abs(program.optimum) == abs(earlier.optimum)
