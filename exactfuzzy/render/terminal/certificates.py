"""The problem that a verified certificate is about, set out so that a reader can recognise it."""

from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any

# A problem is shown only to be recognised, so it must fit on about one screen.
MOST_LINES = 40
# Longer lines wrap even on a wide terminal, and a wrapped table cannot be recognised.
_WIDTH = 200


def stated_problem(document: Mapping[str, Any]) -> list[str]:
    """The table or the models as lines of text, or where to find them if they are too large."""
    is_table = document["kind"] == "transport"
    lines = list(islice(_table(document) if is_table else _models(document), MOST_LINES + 1))
    if len(lines) > MOST_LINES or max(map(len, lines)) > _WIDTH:
        fields = "fields costs, supply and demand" if is_table else "fields named model"
        return [f"The problem is too large to show. It stands in the file's {fields}."]
    return lines


def _table(document: Mapping[str, Any]) -> Iterator[str]:
    costs = zip(document["costs"], document["supply"], strict=True)
    rows = [["", *(f"D{j}" for j, _ in enumerate(document["demand"], 1)), "supply"]]
    for i, (row, supply) in enumerate(islice(costs, MOST_LINES), 1):
        rows.append([f"S{i}", *map(_number, row), _number(supply)])
    rows.append(["demand", *map(_number, document["demand"]), ""])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    yield "The table, as the certificate states it:"
    for row in rows:
        yield ("  " + "   ".join(map(str.ljust, row, widths))).rstrip()


def _number(value: Any) -> str:
    if isinstance(value, dict) and "family" in value:
        degrees = ", ".join(" to ".join(ends) for ends in zip(*value["degrees"], strict=True))
        return f"<{'; '.join(filter(None, [*map(_number, value['parts']), degrees]))}>"
    if value is None or isinstance(value, str):
        return value or "-"
    if isinstance(value, list):
        return f"({', '.join(value)})"
    if "curved" in value:
        return str(value["curved"])
    levels = f"; corner levels {', '.join(value['levels'])}" if "levels" in value else ""
    return f"({', '.join(value['points'])}; {value['height']}{levels})"


def _models(document: Mapping[str, Any]) -> Iterator[str]:
    proofs = document["proofs"]
    for number, proof in enumerate(proofs, 1):
        model = proof["model"]
        title = f"Model {number}" if len(proofs) > 1 else "The model"
        yield f"{title}, as the certificate states it:"
        sense = "maximize" if model["maximize"] else "minimize"
        yield f"  {sense} {_sum(model['objective'], model['constant'])}"
        for name, row in model["constraints"].items():
            yield f"  {name}: {_sum(row['terms'])} {row['relation']} {row['rhs']}"
        ranges: dict[str, list[str]] = {}
        for name, variable in model["variables"].items():
            ranges.setdefault(_range(variable), []).append(name)
        yield from (f"  {words}: {', '.join(names)}" for words, names in ranges.items())


def _sum(terms: Mapping[str, str], constant: str = "0") -> str:
    parts = [
        {"1": name, "-1": f"-{name}"}.get(size, f"{size} {name}") for name, size in terms.items()
    ]
    parts += [constant] if constant != "0" or not parts else []
    return parts[0] + "".join(f" - {p[1:]}" if p[:1] == "-" else f" + {p}" for p in parts[1:])


def _range(variable: Mapping[str, Any]) -> str:
    ends = (("from", variable["lower"]), ("up to", variable["upper"]))
    span = " ".join(f"{word} {end}" for word, end in ends if end is not None) or "of any size"
    return f"{'integer' if variable['integer'] else 'continuous'}, {span}"
