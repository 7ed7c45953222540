"""Whether printed amounts meet the supplies and demands, which shows that they are a plan."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from exactfuzzy.scan.paper.figures import Figure
from exactfuzzy.scan.problems.table import PrintedTable

Route = tuple[int, int]
Amounts = dict[Route, Figure]

# A search for a plan gives up after so many steps; the plans of papers take a few hundred.
_STEPS = 20_000
# The search calls itself for each choice, and Python's stack holds a thousand calls.
_CHOICES = 700


@dataclass(frozen=True)
class Limits:
    """What each source and then each destination may total. The smaller side is met exactly."""

    limits: tuple[Fraction, ...]
    sources: int
    rank: Callable[[Figure], Fraction]

    @classmethod
    def of(cls, table: PrintedTable) -> "Limits":
        """Under the paper's ranking."""
        return cls(tuple(map(table.rank, table.margins)), table.size[0], table.rank)

    @classmethod
    def as_printed(cls, table: PrintedTable) -> "Limits":
        """Before the ranking is known."""
        sizes = tuple(figure.size for figure in table.margins)
        return cls(sizes, table.size[0], lambda figure: figure.size)

    @property
    def exact(self) -> range:
        """The lines that must be met exactly."""
        surplus = sum(self.limits[: self.sources]) - sum(self.limits[self.sources :])
        return range(
            self.sources * (surplus > 0), self.sources if surplus < 0 else len(self.limits)
        )

    def left(self, amounts: Mapping[Route, Figure]) -> list[Fraction]:
        """What each line has left."""
        left = list(self.limits)
        for (i, j), amount in amounts.items():
            left[i] -= self.rank(amount)
            left[self.sources + j] -= self.rank(amount)
        return left

    def are_met(self, amounts: Mapping[Route, Figure]) -> bool:
        left = self.left(amounts)
        signs = all(self.rank(amount) >= 0 for amount in amounts.values())
        return signs and min(left) >= 0 and not any(left[n] for n in self.exact)

    def lacking(self, amounts: Mapping[Route, Figure]) -> dict[Route, Fraction]:
        """Each route on which one more amount would complete a plan, with that amount."""
        left = self.left(amounts)
        short = [n for n in self.exact if left[n]]
        if min(left) < 0 or not short:
            return {}
        amount = left[short[0]]
        return {
            (i, j - self.sources): amount
            for i in range(self.sources)
            for j in range(self.sources, len(left))
            if set(short) <= {i, j} and min(left[i], left[j]) >= amount
            if all(left[n] == amount for n in short)
        }

    def slip(self, amounts: Mapping[Route, Figure]) -> Route | None:
        """The route whose amount, changed to another, would make these a plan."""
        for route in amounts:
            if route in self.lacking({r: amount for r, amount in amounts.items() if r != route}):
                return route
        return None

    def is_doubled(self, amounts: Mapping[Route, Figure]) -> bool:
        """Whether an assignment is whole on one side, and takes one line of the other twice."""
        rows, columns = ({route[axis] for route in amounts} for axis in (0, 1))
        count = min(self.sources, len(self.limits) - self.sources)
        ones = all(self.rank(amount) == 1 for amount in amounts.values())
        return (
            ones
            and len(amounts) == count
            and sorted((len(rows), len(columns))) == [count - 1, count]
        )

    def choose(self, offered: Mapping[Route, Sequence[Figure]]) -> Amounts | None:
        """A plan that takes one of the figures offered for a route, or none of them."""
        choices = [
            [(route, figure) for figure in figures if figure.corners and self.rank(figure) > 0]
            for route, figures in sorted(offered.items())
        ]
        return self.search(list(filter(None, choices)), optional=True)

    def search(
        self,
        choices: Sequence[Sequence[tuple[Route, Figure]]],
        *,
        optional: bool = False,
        accept: Callable[[Amounts], bool] | None = None,
    ) -> Amounts | None:
        """One of each list of choices, on routes that differ, that together are a plan.

        With `accept`, they need only stay within the limits, and pass that test.
        """
        left, chosen, steps = list(self.limits), Amounts(), _STEPS
        ranks = {figure: self.rank(figure) for options in choices for _, figure in options}
        # After its last chance, a line must be met.
        last = {
            k: n
            for n, opts in enumerate(choices)
            for (i, j), _ in opts
            for k in (i, self.sources + j)
        }
        due = [[k for k in self.exact if last.get(k, -1) == n - 1] for n in range(len(choices) + 1)]

        def extend(n: int) -> bool:
            nonlocal steps
            steps -= 1
            if steps < 0 or (accept is None and any(left[k] for k in due[n])):
                return False
            if n == len(choices):
                return accept(chosen) if accept else bool(chosen)
            for (i, j), figure in choices[n]:
                rank, k = ranks[figure], self.sources + j
                if (i, j) not in chosen and 0 <= rank <= min(left[i], left[k]):
                    chosen[i, j], left[i], left[k] = figure, left[i] - rank, left[k] - rank
                    if extend(n + 1):
                        return True
                    left[i], left[k] = left[i] + rank, left[k] + rank
                    del chosen[i, j]
            return optional and extend(n + 1)

        return chosen if len(choices) < _CHOICES and extend(0) else None
