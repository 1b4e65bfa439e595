"""Hopcroft and Tarjan's linear-time search for separation pairs, with Gutwenger and Mutzel's corrections."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass

from crossviz.model.graph import Edges, Pair, incidence
from crossviz.structure.recursion import Call, evaluate

_END_OF_PATH = (0, -1, 0)


@dataclass
class _Return:
    """A frond in the list of those that enter one vertex."""

    source: int
    alive: bool = True


class SplitSearch:
    """A search that splits a simple 2-connected graph into triangles, triple bonds and 3-connected graphs.

    `components` lists the edges of each. A virtual edge, numbered from `fresh`, lies in two of them;
    `virtual` gives its vertices. Inside, vertices go by their number in the path search, from 1.
    """

    def __init__(self, edges: Edges, fresh: Iterator[int]) -> None:
        self.components: list[list[int]] = []
        self.virtual: dict[int, Pair] = {}
        self._fresh = fresh
        self._prepare(edges)
        self._edge_stack: list[int] = []
        self._triples = [_END_OF_PATH]  # (highest vertex, a, b) of each possible type-2 pair {a, b}
        evaluate(self._search(1))
        self.components.append(self._edge_stack)

    def _prepare(self, edges: Edges) -> None:
        """Build the palm tree, order its arcs, and number the vertices in the order that the search needs."""
        around = incidence(edges)
        number: dict[int, int] = {}
        lows: dict[int, list[int]] = {}
        size: dict[int, int] = {}
        arcs: dict[int, list[tuple[int, int, int]]] = {}

        def explore(vertex: int, entry: int) -> Call[None]:
            own = number[vertex] = len(number)
            size[vertex], arcs[vertex], reach = 1, [], {own}
            for other, edge in around[vertex]:
                if other not in number:
                    yield explore(other, edge)
                    size[vertex] += size[other]
                    reach.update(lows[other])
                    arcs[vertex].append((3 * lows[other][0] + 2 * (lows[other][1] >= own), edge, other))
                elif edge != entry and number[other] < own:
                    reach.add(number[other])
                    arcs[vertex].append((3 * number[other] + 1, edge, other))
            lows[vertex] = [*sorted(low for low in reach if low < own), own, own][:2]

        root = next(iter(around))
        evaluate(explore(root, -1))
        slots = len(around) + 1
        self._name = [0] * slots
        self._parent, self._tree_arc, self._size, self._degree = ([0] * slots for _ in range(4))
        self._lows = [(0, 0)] * slots
        self._outgoing: list[list[tuple[int, bool]]] = [[] for _ in range(slots)]
        self._returns: list[deque[_Return]] = [deque() for _ in range(slots)]
        self._return_of: dict[int, _Return] = {}
        self._arc: dict[int, Pair] = {}
        renumbered: dict[int, int] = {}

        def renumber(vertex: int, own: int) -> Call[None]:
            renumbered[number[vertex]] = own
            self._name[own], self._size[own], self._degree[own] = vertex, size[vertex], len(around[vertex])
            self._lows[own] = (renumbered[lows[vertex][0]], renumbered[lows[vertex][1]])
            unused = own + size[vertex]
            for index, (_, edge, other) in enumerate(sorted(arcs[vertex])):
                self._outgoing[own].append((edge, index > 0 or own == 1))
                if number[other] > number[vertex]:
                    head = unused = unused - size[other]
                    self._parent[head], self._tree_arc[head] = own, edge
                    yield renumber(other, head)
                else:
                    head = renumbered[number[other]]
                    self._return_of[edge] = _Return(own)
                    self._returns[head].append(self._return_of[edge])
                self._arc[edge] = (own, head)

        evaluate(renumber(root, 1))

    def _search(self, vertex: int) -> Call[None]:
        triples = self._triples
        for index, (edge, starts_path) in enumerate(self._outgoing[vertex], 1):
            head = self._arc[edge][1]
            if head < vertex:
                if starts_path:
                    self._open_path(vertex, head, vertex)
                self._edge_stack.append(edge)
                continue
            if starts_path:
                self._open_path(vertex, self._lows[head][0], head + self._size[head] - 1)
                triples.append(_END_OF_PATH)
            yield self._search(head)
            self._edge_stack.append(self._tree_arc[head])
            head = self._split_type_2(vertex, head)
            low, second_low = self._lows[head]
            if low < vertex <= second_low and (self._parent[vertex] != 1 or index < len(self._outgoing[vertex])):
                self._split_type_1(vertex, head)
            while starts_path and triples.pop() is not _END_OF_PATH:
                pass
            while (
                triples[-1] is not _END_OF_PATH
                and vertex not in triples[-1][1:]
                and self._highest_return(vertex) > triples[-1][0]
            ):
                triples.pop()

    def _open_path(self, vertex: int, low: int, highest: int) -> None:
        """Start a path from `vertex` back to `low`, which rules out the pairs that it passes over."""
        passed = []
        while self._triples[-1][1] > low:
            passed.append(self._triples.pop())
        if passed:
            self._triples.append((max(highest, *(triple[0] for triple in passed)), low, passed[-1][2]))
        else:
            self._triples.append((highest, low, vertex))

    def _split_type_2(self, vertex: int, child: int) -> int:
        """Split off what lies between `vertex` and a descendant; returns the child that is left."""
        stack = self._edge_stack
        while vertex != 1:
            highest, first, last = self._triples[-1]
            in_series = self._degree[child] == 2 and self._arc[stack[-2]][1] > child
            if first == vertex and self._parent[last] == vertex:
                self._triples.pop()
                continue
            parallel = []
            if in_series:
                last = self._arc[stack[-2]][1]
                inside = [self._take(), self._take()]
                if stack and self._arc[stack[-1]] == (last, vertex):
                    parallel.append(self._take())
            elif first == vertex:
                self._triples.pop()
                inside = []
                while stack and all(vertex <= end <= highest for end in self._arc[stack[-1]]):
                    joins_pair = set(self._arc[stack[-1]]) == {vertex, last}
                    (parallel if joins_pair else inside).append(self._take())
            else:
                break
            edge = self._close(inside, vertex, last)
            if parallel:
                edge = self._close([*parallel, edge], vertex, last)
            self._put(edge)
            self._parent[last], self._tree_arc[last], child = vertex, edge, last
        return child

    def _split_type_1(self, vertex: int, child: int) -> None:
        """Split off the subtree of `child`, which hangs on `vertex` and one ancestor."""
        stack, low = self._edge_stack, self._lows[child][0]
        subtree = range(child, child + self._size[child])
        inside = []
        while stack and any(end in subtree for end in self._arc[stack[-1]]):
            inside.append(self._take())
        edge = self._close(inside, vertex, low)
        if stack and self._arc[stack[-1]] == (vertex, low):
            inside.append(stack[-1])
            edge = self._close([self._take(), edge], vertex, low)
        if low == self._parent[vertex]:
            self._tree_arc[vertex] = self._close([edge, self._tree_arc[vertex]], low, vertex)
            return
        self._put(edge)
        # The new frond takes the place of those that it stands for in the list of `low`.
        replaced = [self._return_of[old] for old in inside if self._arc[old][1] == low]
        self._return_of[edge] = replaced[-1]
        replaced[-1].source, replaced[-1].alive = vertex, True

    def _take(self) -> int:
        edge = self._edge_stack.pop()
        for end in self._arc[edge]:
            self._degree[end] -= 1
        if edge in self._return_of:
            self._return_of[edge].alive = False
        return edge

    def _put(self, edge: int) -> None:
        self._edge_stack.append(edge)
        for end in self._arc[edge]:
            self._degree[end] += 1

    def _close(self, inside: list[int], tail: int, head: int) -> int:
        """Make a component of `inside` and a new virtual edge, which is returned."""
        edge = next(self._fresh)
        self._arc[edge] = (tail, head)
        self.virtual[edge] = (self._name[tail], self._name[head])
        self.components.append([*inside, edge])
        return edge

    def _highest_return(self, vertex: int) -> int:
        returns = self._returns[vertex]
        while returns and not returns[0].alive:
            returns.popleft()
        return returns[0].source if returns else 0
