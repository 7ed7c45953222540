"""A place in a list of tokens, from which the parsers of programs read on."""

from typing import Generic, Protocol, TypeVar


class _HasKind(Protocol):
    @property
    def kind(self) -> str: ...


_Token = TypeVar("_Token", bound=_HasKind)


class Cursor(Generic[_Token]):
    """The last token marks the end, and is seen at every place past it."""

    def __init__(self, tokens: list[_Token]) -> None:
        self.tokens, self.position = tokens, 0

    def peek(self, ahead: int = 0) -> _Token:
        """The next token, or one so many places from it."""
        return self.tokens[min(self.position + ahead, len(self.tokens) - 1)]

    def take(self) -> _Token:
        """Take the next token."""
        self.position += 1
        return self.peek(-1)

    def accept(self, kind: str) -> _Token | None:
        """Take the next token if it is of this kind."""
        if (token := self.peek()).kind != kind:
            return None
        self.position += 1
        return token

    def count(self, *kinds: str) -> int:
        """How many of the next tokens are of these kinds."""
        count = 0
        while self.peek(count).kind in kinds:
            count += 1
        return count

    def skip(self, *kinds: str) -> _Token:
        """Pass the tokens of these kinds, and give the one after them."""
        while (token := self.peek()).kind in kinds:
            self.position += 1
        return token
