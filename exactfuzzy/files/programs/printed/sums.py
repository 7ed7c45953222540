"""The sums of a printed program, read from its tokens."""

import re
from fractions import Fraction

from exactfuzzy.errors import InputError, located, quoted
from exactfuzzy.files.programs.cursor import Cursor
from exactfuzzy.files.programs.printed.tokens import ProgramToken
from exactfuzzy.notation import read_number
from exactfuzzy.programs import Expression
from exactfuzzy.programs.expressions import (
    MEASURES,
    ONE,
    Coefficient,
    Variable,
    coefficient,
    declare,
    total,
)

# Integers of so many digits are read directly, for speed. Longer ones have their size checked.
_SHORT_INTEGER = 18
_NOT_NUMBERS = {"inf", "infinity", "nan"}
_ONE_RATIO = "a ratio is the whole objective, with each sum in brackets: (x + 1) / (x + y + 2)"


class SumParser(Cursor[ProgramToken]):
    """Recursive descent. A sum goes on past a line end wherever it could not stop there.

    Every variable is continuous here, since its kind may be stated after its last use.
    """

    def __init__(self, tokens: list[ProgramToken], shape: str | None) -> None:
        super().__init__(tokens)
        self._shape = shape
        self.variables: dict[str, Variable] = {}

    def sum(self, *, across_lines: bool) -> Expression:
        """Take a sum. With `across_lines`, a line that begins with a sign carries it on."""
        self.skip("newline")
        terms = [self._term()]
        while True:
            if across_lines and self.peek().kind == "newline" and self.peek(1).kind == "sign":
                self.position += 1
            if self.peek().kind != "sign":
                return total(terms)
            terms.append(self._term())

    def sum_or_ratio(self) -> list[Expression]:
        """One sum, or a numerator and a denominator."""
        self.skip("newline")
        if not self._at_ratio():
            return [self.sum(across_lines=True)]
        top = self._operand()
        if not self.accept("/"):
            raise self.peek().error(_ONE_RATIO)
        bottom = self._operand()
        if self.peek().kind in ("sign", "/", "*", "(", "number"):
            raise self.peek().error(_ONE_RATIO)
        return [top, bottom]

    def _at_ratio(self) -> bool:
        """Whether the rest of this line divides by something that has a variable."""
        ahead = 0
        while (kind := self.peek(ahead).kind) not in ("newline", "subject", "end", ";", ","):
            ahead += 1
            if kind == "/" and self.peek(ahead).kind in ("(", "name"):
                return True
        return False

    def _operand(self) -> Expression:
        negative = self.peek().text == "-" and self.peek(1).kind == "("
        self.position += negative
        if not self.accept("("):
            return self._term(divisible=False)
        inner = self._rest_of_bracket()
        return -inner if negative else inner

    def _rest_of_bracket(self) -> Expression:
        inner = self.sum(across_lines=False)
        if not self.accept(")"):
            raise self.unexpected("+, - or )")
        return inner

    def _term(self, *, divisible: bool = True) -> Expression:
        negative = False
        while sign := self.accept("sign"):
            negative ^= sign.text == "-"
            self.skip("newline")
        term = self._product()
        if divisible and (slash := self.accept("/")):
            if not (divisor := self.accept("number")) or "/" in divisor.text:
                raise slash.error("one number must follow /; only an objective can be a ratio")
            value = self.number(divisor)
            with located(slash.place):
                term /= value
        return -term if negative else term

    def _product(self) -> Expression:
        """One of `3`, `x`, `3 x`, `x * 3` and `3 (x + y)`."""
        number = self.accept("number")
        factor = self.number(number) if number else ONE
        starred = number and self.accept("*")
        if number and (bracket := self.accept("(")):
            if not isinstance(factor, Fraction):
                raise bracket.error("only a crisp number can multiply a sum; multiply it out")
            return self._rest_of_bracket() * factor
        if not self.at_variable():
            if number and not starred:
                return Expression({}, factor)
            raise self.unexpected("a variable" if number else "a number or a variable")
        variable = self.variable(self.take())
        if not number and self.peek().kind == "*" and self.peek(1).kind == "number":
            self.position += 1
            factor = self.number(self.take())
        return Expression({variable: factor})

    def number(self, token: ProgramToken) -> Coefficient:
        """The value of a token."""
        if token.text.isdecimal() and len(token.text) <= _SHORT_INTEGER:
            return coefficient(int(token.text))
        words = re.findall(r"(?<![\d.\\])\b[^\W\d]\w*", token.text)
        if any(word in self.variables or word[0] in "xyz" for word in words):
            raise token.error("brackets hold one number; multiply them out")
        with located(token.place):
            return coefficient(read_number(token.text, shape=self._shape))

    def at_variable(self) -> bool:
        """Whether a name comes next, and is no keyword."""
        is_keyword = self.peek().text.lower() == "tolerance" or self.at_chance()
        return self.peek().kind == "name" and not is_keyword

    def at_chance(self) -> bool:
        """Whether a measure and its level come next."""
        return self.peek().text.lower() in MEASURES and self.peek(1).kind == "number"

    def variable(self, token: ProgramToken) -> Variable:
        """The variable of a name, made at its first mention."""
        if (name := token.text).lower() in _NOT_NUMBERS:
            raise token.error(
                f"{name} is no number and no variable; leave an infinite bound out, "
                "and declare a variable free if it may be negative"
            )
        if name not in self.variables:
            with located(token.place):
                self.variables[name] = declare(name)
        return self.variables[name]

    def unexpected(self, expected: str) -> InputError:
        """The error about the next token."""
        token = self.peek()
        if token.written in ("^", "²", "³"):
            return token.error(f"{token.text}; quadratic and higher terms are not supported")
        if token.kind == "fault":
            return token.error(token.text)
        endings = {"newline": "the line ends", "end": "the program ends"}
        found = endings.get(token.kind, f"found {quoted(token.text)}")
        if token.kind == "ellipsis":
            found += "; write the terms out"
        elif {self.peek(-1).text, self.peek(token.kind == "*").text} <= self.variables.keys():
            found += "; a product of variables is not linear"
        return token.error(f"expected {expected}, but {found}")
