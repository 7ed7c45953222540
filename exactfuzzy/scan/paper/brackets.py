"""Which brackets of running text belong to a formula, and which to the prose around it."""

from collections.abc import Callable, Iterable


def paired_brackets(
    signs: Iterable[tuple[int, str]], may_hold_equals: Callable[[int], bool] = lambda _: False
) -> dict[int, int]:
    """The position of each "(" with that of its ")". Brackets round an "=" belong to the prose.

    >>> paired_brackets(enumerate("(a=(b))"))
    {3: 5}
    """
    opened: list[int] = []
    closers = {}
    for position, sign in signs:
        if sign == "(":
            opened.append(position)
        elif sign == ")" and opened:
            closers[opened.pop()] = position
        elif sign == "=" and opened and not may_hold_equals(opened[-1]):
            opened.clear()
    return closers
