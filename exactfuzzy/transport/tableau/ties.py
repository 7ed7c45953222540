"""The one mechanism through which methods make their free choices.

A method is an ordinary function, so another tie-break is explored by running it again with a
script of the choices to make. Past the end of its script, a run takes the first option.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Protocol, Self, TypeVar

from exactfuzzy.errors import InputError

T = TypeVar("T")


class Ordered(Protocol):
    """A figure by which options are compared."""

    def __lt__(self, other: Self, /) -> bool: ...


def tied(options: Iterable[T], key: Callable[[T], Ordered], best: Callable[..., object]) -> list[T]:
    """The options whose key is the `best`, which is `min` or `max`."""
    listed = list(options)
    keys = list(map(key, listed))
    target = best(keys, default=None)
    return [option for option, value in zip(listed, keys, strict=True) if value == target]


class Abandoned(BaseException):
    """Ends a run of a search that can lead to nothing new, or took an option that proved barred.

    It is no `Exception`, so that a method's own error handling cannot swallow it.
    """


@dataclass
class Ties:
    """The choices of one run.

    `seen` holds a search's states, each with the script that came to it first. With `readings`,
    the other ways to read an ambiguous step of a paper are choices too. `context` holds the
    readings taken, and whatever else sets a run apart that its tableau does not show.
    """

    script: Sequence[int] = ()
    seen: dict[Hashable, Sequence[int]] | None = None
    readings: bool = False
    taken: list[int] = field(default_factory=list)
    counts: list[int] = field(default_factory=list)
    context: dict[str, Hashable] = field(default_factory=dict)

    @property
    def exploring(self) -> bool:
        """Whether any option but the first will ever be taken, and so is worth finding."""
        return self.seen is not None

    def choose(self, options: Sequence[T]) -> T:
        """One of the options."""
        if len(options) == 1:
            return options[0]
        turn = len(self.taken)
        choice = self.script[turn] if turn < len(self.script) else 0
        if choice >= len(options):
            raise InputError("the method must act the same way whenever its ties fall the same way")
        self.taken.append(choice)
        self.counts.append(len(options))
        return options[choice]

    def otherwise(self, reading: str) -> bool:
        """Whether this run takes that other reading of a step. It keeps to its answer."""
        if not self.readings:
            return False
        if reading not in self.context:
            self.context[reading] = self.choose([False, True])
        return bool(self.context[reading])

    def merge(self, state: Callable[[], Hashable]) -> None:
        """End this run if an earlier one has been in the same state."""
        if self.seen is None or not self.taken or len(self.taken) < len(self.script):
            return
        key = state(), frozenset(self.context.items())
        if self.seen.setdefault(key, self.script) is not self.script:
            raise Abandoned

    def departures(self) -> Iterator[list[int]]:
        """The scripts that follow this run beyond its own script, and then choose otherwise."""
        for turn in range(len(self.script), len(self.taken)):
            for choice in range(1, self.counts[turn]):
                yield [*self.taken[:turn], choice]
