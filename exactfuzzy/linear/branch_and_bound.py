"""Branch and bound. Floats choose where to branch; only exact bounds close a case."""

from __future__ import annotations

import heapq
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from math import ceil, floor, inf
from typing import overload

from flint import fmpq

from exactfuzzy.linear.form import Bounds, Exact, Form, Multipliers, fraction
from exactfuzzy.linear.outcome import Branch, Leaf, Outcome, Status
from exactfuzzy.linear.proposals import Proposal, Proposer
from exactfuzzy.linear.simplex import Vertex, simplex

# Every leaf goes into the certificate, so without a limit a hard model would fill the memory.
NODE_LIMIT = 500_000
# Within this, a float is suspected of being an integer, or of equalling the best cost. Exact
# arithmetic then settles the matter.
_DOUBT = 1e-6
# The fractional part at which neither side is the nearer.
_HALFWAY = 0.5


@dataclass(slots=True)
class Budget:
    """What branch and bound may spend below the root. Several solves can share one budget."""

    seconds: float | None = None
    nodes: int = NODE_LIMIT
    progress: Callable[[int, int | None], None] | None = None
    spent: int = 0
    started: float = field(default_factory=time.monotonic)

    def take_node(self) -> bool:
        """Count one more node, if there is room for it."""
        late = self.seconds is not None and time.monotonic() - self.started >= self.seconds
        if late or self.spent >= self.nodes:
            return False
        self.spent += 1
        if self.progress is not None:
            self.progress(self.spent, None)
        return True


@dataclass(slots=True, eq=False)
class _Node:
    """A case. It ends with either a `branch` and two `children`, or a `proof`."""

    box: Bounds | None
    parent: Proposal | None = None
    # The branching that made it: the column, the side (0 is down) and the distance moved.
    move: tuple[int, int, float] | None = None
    branch: Branch | None = None
    children: Sequence[_Node] = ()
    proof: tuple[Multipliers, Exact] | None = None


class _Pseudocosts:
    """How much the cost has risen, per unit moved, when each column was branched on."""

    def __init__(self) -> None:
        self._history: dict[tuple[int, int], tuple[float, int]] = {}
        self._means: tuple[dict[int, float], dict[int, float]] = {}, {}
        self._total, self._count = 1.0, 1

    def record(self, column: int, side: int, gain: float) -> None:
        total, times = self._history.get((column, side), (0.0, 0))
        self._history[column, side] = total + gain, times + 1
        self._means[side][column] = (total + gain) / (times + 1)
        self._total += gain
        self._count += 1

    def choose(self, fractional: list[tuple[int, float]]) -> int:
        """Of the columns, given with their fractional parts, the one that promises most."""
        usual = self._total / self._count
        down, up = self._means

        def promise(candidate: tuple[int, float]) -> float:
            j, part = candidate
            falling, rising = down.get(j, usual) * part, up.get(j, usual) * (1 - part)
            return max(falling, _DOUBT) * max(rising, _DOUBT)

        return max(fractional, key=promise)[0]


class BranchAndBound:
    """Best bound first, diving from each node taken. `root` is the relaxation's exact optimum."""

    def __init__(self, form: Form, proposer: Proposer, root: Vertex) -> None:
        self._form, self._proposer, self._relaxed = form, proposer, root
        self._pseudocosts = _Pseudocosts()
        self._best: list[Exact] | None = None
        self._best_cost: Exact = 0  # It is read only once there is a best point.
        self._cutoff = inf

    def run(self, budget: Budget) -> Outcome:
        """Search until every case is closed or the budget is spent."""
        root = _Node(self._form.box)
        waiting = [(-inf, 0, root)]
        age = count(1)
        node: _Node | None = None
        # Along an unbounded variable a dive need never end. One on 0-1 variables is never cut off.
        longest_dive, dive_left = 2 * len(self._form.integers), 0
        while node or waiting:
            if node is None:
                node, dive_left = heapq.heappop(waiting)[2], longest_dive
            if self._closed_by_parent(node):
                node = None
            elif node is not root and not budget.take_node():
                self._try_roundings()
                return self._outcome(root, [node, *(entry[2] for entry in waiting)])
            elif children := self._explore(node):
                dive_left -= 1
                node = children[0] if dive_left else None
                for later in children[1:] if node else children:
                    estimate = later.parent.cost if later.parent else -inf
                    heapq.heappush(waiting, (estimate, next(age), later))
            else:
                node = None
        return self._outcome(root, [])

    def _try_roundings(self) -> None:
        """A last attempt at a plan: the relaxation's optimum rounded down, off, and up."""
        form, values = self._form, self._relaxed.values
        for rounding in floor, round, ceil:
            box = Bounds(form.box.lower.copy(), form.box.upper.copy())
            for j in form.integers:
                box.lower[j] = box.upper[j] = rounding(fraction(values[j]))
            if self._proposer.solve(box) is not None:
                vertex = simplex(form, box, self._proposer.basis())
                if vertex.status == "optimal":
                    self._keep_if_best(vertex.values)

    def _closed_by_parent(self, node: _Node) -> bool:
        """Close a case that a point found since it was put by has made hopeless."""
        parent = node.parent
        if parent is None or parent.cost < self._cutoff:
            return False
        return self._close(node, self._proposer.duals(parent))

    def _explore(self, node: _Node) -> tuple[_Node, _Node] | None:
        """Close the case, or split it; of its two parts the more promising comes first."""
        assert node.box is not None
        proposal = self._proposer.solve(node.box)
        if proposal is None:
            farkas = self._proposer.farkas()
            closed = farkas and self._close(node, farkas)
            return None if closed else self._explore_exactly(node, None)
        if node.move and node.parent:
            column, side, distance = node.move
            self._pseudocosts.record(column, side, (proposal.cost - node.parent.cost) / distance)
        if proposal.cost >= self._cutoff:
            closed = self._close(node, self._proposer.duals(proposal))
            return None if closed else self._explore_exactly(node, proposal)
        x = proposal.x
        parts = [(j, part) for j in self._form.integers if _DOUBT < (part := x[j] % 1) < 1 - _DOUBT]
        if parts:
            j = self._pseudocosts.choose(parts)
            at, lower, upper = floor(x[j]), node.box.lower[j], node.box.upper[j]
            if (lower is None or lower <= at) and (upper is None or at + 1 <= upper):
                return self._split(node, Branch(j, at), x[j] % 1, proposal)
        return self._explore_exactly(node, proposal)

    def _explore_exactly(
        self, node: _Node, proposal: Proposal | None
    ) -> tuple[_Node, _Node] | None:
        """`_explore` in exact arithmetic, where floats have left a doubt."""
        assert node.box is not None
        vertex = simplex(self._form, node.box, self._proposer.basis())
        values = vertex.values
        column = next((j for j in self._form.integers if values[j].denominator != 1), None)
        if vertex.status == "optimal" and column is None:
            self._keep_if_best(values)
        if self._close(node, vertex.multipliers):
            return None
        assert column is not None
        branch = Branch(column, floor(fraction(values[column])))
        return self._split(node, branch, _HALFWAY, proposal)

    def _keep_if_best(self, values: list[Exact]) -> None:
        cost = self._form.cost_at(values)
        if self._best is None or cost < self._best_cost:
            self._best, self._best_cost = values, cost
            if self._form.integral_cost:
                self._cutoff = self._proposer.estimate(cost - 1) + _DOUBT
            else:
                self._cutoff = self._proposer.estimate(cost) - _DOUBT

    def _close(self, node: _Node, multipliers: Multipliers) -> bool:
        """Close the case if the multipliers prove that it holds no better point."""
        assert node.box is not None
        least, weight = self._form.least(multipliers, node.box), multipliers.weight
        if least is None:
            return False
        if weight == 0:
            proved = least > 0
        elif self._best is None:
            proved = False
        elif self._form.integral_cost:
            proved = least > (self._best_cost - 1) * weight
        else:
            proved = least >= self._best_cost * weight
        if proved:
            node.proof, node.box, node.parent = (multipliers, least), None, None
        return bool(proved)

    def _split(
        self, node: _Node, branch: Branch, part: float, proposal: Proposal | None
    ) -> tuple[_Node, _Node]:
        assert node.box is not None
        j, lower, upper = branch.column, node.box.lower.copy(), node.box.upper.copy()
        upper[j], lower[j] = branch.at, branch.at + 1
        down = _Node(Bounds(node.box.lower, upper), proposal, (j, 0, part))
        up = _Node(Bounds(lower, node.box.upper), proposal, (j, 1, 1 - part))
        node.branch, node.children, node.box, node.parent = branch, (down, up), None, None
        return (up, down) if part >= _HALFWAY else (down, up)

    def _bound_open_case(self, node: _Node) -> Exact:
        """Give an unfinished case the best proof at hand, and return the cost that it proves."""
        assert node.box is not None
        candidates = [self._relaxed.multipliers]
        if node.parent is not None:
            candidates.append(self._proposer.duals(node.parent))
        bounds = [
            (fmpq(least) / multipliers.weight, (multipliers, least))
            for multipliers in candidates
            if (least := self._form.least(multipliers, node.box)) is not None
        ]
        bound, node.proof = max(bounds, key=lambda pair: pair[0])
        return int(bound.ceil()) if self._form.integral_cost else bound

    def _outcome(self, root: _Node, unfinished: list[_Node]) -> Outcome:
        form = self._form
        bounds = [self._bound_open_case(node) for node in unfinished]
        tree = _Tree(form, root)
        if self._best is None:
            if not bounds:
                return Outcome(form.model, "infeasible", tree=tree)
            return Outcome(form.model, "undecided", None, form.objective(min(bounds)), tree)
        bound = min([self._best_cost, *bounds])
        status: Status = "optimal" if bound == self._best_cost else "feasible"
        return Outcome(form.model, status, form.point(self._best), form.objective(bound), tree)


class _Tree(Sequence[Branch | Leaf]):
    """The finished tree in preorder. A leaf is restated for the model only when it is read."""

    def __init__(self, form: Form, root: _Node) -> None:
        self._form, self._root = form, root

    @cached_property
    def _nodes(self) -> list[Branch | tuple[Multipliers, Exact]]:
        nodes, stack = [], [self._root]
        while stack:
            node = stack.pop()
            ending = node.branch or node.proof
            assert ending is not None
            nodes.append(ending)
            stack.extend(reversed(node.children))
        return nodes

    def __len__(self) -> int:
        return len(self._nodes)

    @overload
    def __getitem__(self, index: int) -> Branch | Leaf: ...
    @overload
    def __getitem__(self, index: slice) -> list[Branch | Leaf]: ...
    def __getitem__(self, index: int | slice) -> Branch | Leaf | list[Branch | Leaf]:
        if isinstance(index, slice):
            return [self[k] for k in range(len(self))[index]]
        node = self._nodes[index]
        return node if isinstance(node, Branch) else self._form.leaf(*node)
