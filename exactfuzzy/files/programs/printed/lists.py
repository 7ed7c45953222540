"""Lists of variables, as in `x, y and z ≥ 0`, where a constraint would have a sum."""

from collections.abc import Collection

from exactfuzzy.files.programs.printed.page import indices
from exactfuzzy.files.programs.printed.sums import SumParser
from exactfuzzy.files.programs.printed.tokens import QUALITIES, SMALL_WORDS, STOPS, ProgramToken


def listed_variables(
    source: SumParser, known: Collection[str], *separators: str
) -> list[ProgramToken]:
    """The variables of `x, y and z`, `x1, ..., x4` or `x_j`, if that is all of a side."""
    names: list[ProgramToken] = []
    dots = False
    while source.at_variable():
        name = source.take()
        names += indices.between(names[-1], name, known) if dots else [name]
        ahead = source.count(*separators)
        if not ahead or source.peek(ahead).kind != "name":
            break
        dots = any(source.peek(k).kind == "ellipsis" for k in range(ahead))
        source.position += ahead
    after, then = source.peek(), source.peek(1)
    dash = _is_dash(after, then)
    if after.kind in ("sign", "*", "/") and not dash:
        return []
    if separators and after.kind == "newline" and then.kind == "sign":
        return []
    source.position += dash
    return [member for name in names for member in _stands_for(source, known, name)]


def _is_dash(token: ProgramToken, following: ProgramToken) -> bool:
    """Whether it is the dash of `x, y - integers`, and no minus."""
    return token.text == "-" and following.kind in (*QUALITIES, *SMALL_WORDS)


def _stands_for(
    source: SumParser, known: Collection[str], name: ProgramToken
) -> list[ProgramToken]:
    if indices.is_general(name.text, known):
        clauses = _index_clauses(source)
        for clause in filter(indices.may_be_a_span, clauses):
            if source.peek(1).text != "0" or source.peek(2).kind not in (*STOPS, "index"):
                raise clause.error("this may be two values or all between; write them out")
            clauses = []
        return indices.members(name, clauses, known)
    vector = name.text not in known and indices.subscripted(name.text, known)
    if vector and (source.peek().kind != "relation" or source.peek(1).text == "0"):
        return [name._replace(text=member) for member in vector]
    return [name]


def _index_clauses(source: SumParser) -> list[ProgramToken]:
    """The next clauses such as `j = 1, 2`, on this line or at the start of the next."""
    clauses: list[ProgramToken] = []
    for k in range(source.position, len(source.tokens) - 1):
        token = source.tokens[k]
        if token.kind == "index":
            clauses.append(token)
        elif (token.kind == "newline" and source.tokens[k + 1].kind != "index") or (
            clauses and token.kind == "name"
        ):
            break
    return clauses


def names_in_sums(tokens: list[ProgramToken]) -> dict[str, None]:
    """The names that are bound up with others, unlike the x_j of `x_j >= 0`, in order."""
    known: dict[str, None] = {}
    padded = [tokens[-1], *tokens, tokens[-1]]
    for earlier, before, token, after, later in zip(*(padded[k:] for k in range(5)), strict=False):
        if token.kind != "name":
            continue
        if (
            before.kind in ("sign", "*", "number")
            or (after.kind in ("sign", "*", "/") and not _is_dash(after, later))
            or (before.kind == "relation" and earlier.kind == "name")
            or (after.kind == "relation" and later.kind == "name")
        ):
            known[token.text] = None
    return known
