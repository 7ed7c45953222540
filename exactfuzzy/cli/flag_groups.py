"""Groups of flags that a command takes as one parameter, which Typer has no means for."""

from collections.abc import Callable
from inspect import Parameter, Signature, signature

from exactfuzzy.cli.options import OutputFlags, ReadingFlags

_GROUPS = (OutputFlags, ReadingFlags)


def with_flat_flags(command: Callable[..., None]) -> Callable[..., None]:
    """The command as Typer needs it: in the place of each group stand the flags of the group."""
    flat: list[Parameter] = []
    groups = {}
    for name, parameter in signature(command).parameters.items():
        if parameter.annotation in _GROUPS:
            groups[name] = parameter.annotation
            flat += signature(parameter.annotation).parameters.values()
        else:
            flat.append(parameter)

    def call(**given: object) -> None:
        for name, group in groups.items():
            given[name] = group._make(given.pop(flag) for flag in group._fields)
        command(**given)

    call.__doc__ = command.__doc__
    call.__annotations__ = {flag.name: flag.annotation for flag in flat}
    vars(call)["__signature__"] = Signature([flag.replace(kind=flag.KEYWORD_ONLY) for flag in flat])
    return call
