"""The solution of a program, or of several tables as its objectives, as JSON."""

from exactfuzzy.programs import ProgramSolution
from exactfuzzy.render.json.values import JsonObject, encode, encode_attributes
from exactfuzzy.transport.several import Compromise

_OF_A_TABLEAU = (
    "phase", "columns", "basis", "rows", "right", "evaluations", "objective", "pivot",
    "fuzzy_right", "fuzzy_evaluations",
)  # fmt: skip


def program_json(solution: ProgramSolution) -> JsonObject:
    """The keys that every method has, and more where there are several objectives."""
    pieces = [
        {"from": piece.start, "to": piece.end, "x": piece.x, "objective": piece.objective}
        for piece in solution.pieces
    ]
    fields: JsonObject = {
        **encode_attributes(solution, "status", "method", "x", "objective"),
        **encode_attributes(solution, "bound", "total", "level"),
        "pieces": encode(pieces),
        "coefficients": {name: encode(r._asdict()) for name, r in solution.coefficients.items()},
        "violated": solution.violated,
        "tableaux": [encode_attributes(tableau, *_OF_A_TABLEAU) for tableau in solution.tableaux],
        "notes": solution.notes,
    }
    if len(solution.program.objectives) == 1:
        return fields
    return fields | {
        "names": [objective.name for objective in solution.program.objectives],
        **encode_attributes(solution, "objectives", "totals", "payoff"),
        "frontier": [encode(point._asdict()) for point in solution.frontier],
    }


def compromise_json(tables: Compromise) -> JsonObject:
    """The keys of the program, with its points given as plans too."""
    return program_json(tables.solution) | {
        **encode_attributes(tables.problem, "sources", "destinations"),
        **encode_attributes(tables, "plan", "totals"),
        "frontier": [
            encode({"objectives": point.objectives, "plan": tables.rows(point.x)})
            for point in tables.solution.frontier
        ],
    }
