"""`with Derivation() as steps`: which block is open, and which calls record in it.

A call records only if no code of the library stands between it and the `with`. So each of the
user's operations is recorded once, and the arithmetic inside a reader, a solver or a report never.
The open block is a context variable, so each thread and each asyncio task has its own.

A public function that takes `steps=` is decorated with `recorded`. An operator, or a function too
hot for a wrapper, asks `open_block()` itself, and then goes through `in_block`.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from dataclasses import dataclass
from functools import wraps
from types import FrameType
from typing import Any, ParamSpec, Protocol, TypeVar

from exactfuzzy.arguments import TYPE_FAULTS, blame_argument, called_by_user, is_ours

P = ParamSpec("P")
T = TypeVar("T")


class _Record(Protocol):
    """What a block needs of a `Derivation`, whose module builds on this one."""

    title: str
    steps: list[Any]  # Their classes are of the layer above.

    def blank(self) -> _Record: ...


@dataclass(slots=True)
class _Block:
    """`frame` holds the `with`, and is None once that has ended; a task may outlive it."""

    record: _Record
    frame: FrameType | None
    outer: _Block | None
    first: int


_block: ContextVar[_Block | None] = ContextVar("block", default=None)
#: The innermost block of this thread or task, or None.
open_block = _block.get


def begin(record: _Record, frame: FrameType) -> None:
    """Open a block, for the `with` in this frame."""
    _block.set(_Block(record, frame, open_block(), len(record.steps)))


def end(record: _Record) -> None:
    """Close a block. The one around it gains its steps, as a section if they have a title."""
    # Generators that take turns may close their blocks in any order.
    block = next((block for block in _open_blocks() if block.record is record), None)
    if block is None:
        return
    block.frame = None
    _block.set(next(_open_blocks(), None))
    outer = next(_open_blocks(block), None)
    if outer and not _holds(outer.record, record) and not _holds(record, outer.record):
        gained = record.steps[block.first :]
        if record.title and gained:
            section = record.blank()
            section.title, section.steps = record.title, gained
            gained = [section]
        outer.record.steps.extend(gained)


def _open_blocks(innermost: _Block | None = None) -> Iterator[_Block]:
    block = innermost or open_block()
    while block is not None:
        if block.frame is not None:
            yield block
        block = block.outer


def _holds(whole: object, part: _Record) -> bool:
    return whole is part or any(_holds(step, part) for step in getattr(whole, "steps", ()))


def in_block(function: Callable[..., T], /, *args: object, **kwargs: object) -> T:
    """Call `function`, with `steps=` if the user has called our caller within an open block.

    The steps are added together at the end: none if the call fails, and never among another's.
    """
    block = next(_open_blocks(), None)
    frame = sys._getframe(1).f_back
    while block is not None and frame is not None and not is_ours(frame):
        frame = None if frame is block.frame else frame.f_back
    if block is None or frame is not None:
        return function(*args, **kwargs)
    working = block.record.blank()
    result = function(*args, **kwargs | {"steps": working})
    block.record.steps.extend(working.steps)
    return result


def recorded(function: Callable[P, T]) -> Callable[P, T]:
    """Let a public function that takes `steps=` record in a block; it is `checked` as well.

    This must be the outermost decorator, since any other is code of the library.
    """

    @wraps(function)
    def call(*args: P.args, **kwargs: P.kwargs) -> T:
        try:
            if open_block() is None or kwargs.get("steps") is not None:
                return function(*args, **kwargs)
            return in_block(function, *args, **kwargs)
        except TYPE_FAULTS:
            if called_by_user():
                blame_argument(function, *args, **kwargs)
            raise

    return call
