"""Names that are defined by each other, put in an order in which they can be worked out."""

from collections.abc import Iterable, Mapping
from graphlib import CycleError, TopologicalSorter

from exactfuzzy.errors import InputError, located
from exactfuzzy.notation.syntax.parser import parse
from exactfuzzy.notation.syntax.tree import Identifier, Node, names

# So many names of a cycle fill a line.
_SHOWN_NAMES = 8


def definitions_in_order(given: Mapping[str, object]) -> list[tuple[str, object]]:
    """The definitions, parsed, each after those that it uses."""
    definitions = {}
    for key, definition in given.items():
        with located(str(key)):
            definitions[_identifier(key)] = (
                parse(definition, given) if isinstance(definition, str) else definition
            )
    uses = {
        name: definitions.keys() & names(definition) if isinstance(definition, Node) else ()
        for name, definition in definitions.items()
    }
    order = dependency_order(uses, "the names are defined by each other")
    return [(name, definitions[name]) for name in order]


def dependency_order(uses: Mapping[str, Iterable[str]], complaint: str) -> list[str]:
    """The names, each after those that it uses. A cycle is shown after the `complaint`."""
    try:
        return list(TopologicalSorter(uses).static_order())
    except CycleError as error:
        cycle = error.args[1][::-1]
        if len(cycle) > _SHOWN_NAMES:
            cycle[_SHOWN_NAMES - 2 : -1] = ["..."]
        raise InputError(f"{complaint}: {' -> '.join(cycle)}") from None


def _identifier(key: object) -> str:
    tree = parse(str(key))
    if not isinstance(tree, Identifier) or tree.name == "alpha":
        raise InputError("a name is a letter and then letters, digits or _, and is not alpha")
    return tree.name
