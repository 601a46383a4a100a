"""Dividing sparse vectors into groups. These are heuristics in floats: they choose, and report no figure."""

import heapq
from collections.abc import Sequence
from itertools import combinations

Vector = dict[int, float]

_PASSES = 8
_MOVES_TRIED = 150_000
_MOST_TO_SWAP = 400
_NOISE = 1e-9


def carriers(vectors: Sequence[Vector], left: float) -> set[int]:
    """A few vectors without which the rest nearly net out: to `left` of the whole sum, if that can be found."""
    net: Vector = {}
    for vector in vectors:
        for place, amount in vector.items():
            net[place] = net.get(place, 0.0) + amount
    size = sum(map(abs, net.values()))
    goal, noise = size * left * (1 + _NOISE), size * _NOISE
    taken: set[int] = set()

    def gain(index: int) -> float:
        sign = -1 if index in taken else 1
        return sum(abs(net[place]) - abs(net[place] - sign * amount) for place, amount in vectors[index].items())

    for _ in range(_PASSES):
        # Gains mostly shrink as the sum does, so one is worked out again only when it comes to the top.
        queue = [(-worth, index) for index in range(len(vectors)) if size > goal and (worth := gain(index)) > noise]
        heapq.heapify(queue)
        while queue and size > goal:
            _, index = heapq.heappop(queue)
            worth = gain(index)
            if worth <= noise:
                continue
            if queue and worth < -queue[0][0]:
                heapq.heappush(queue, (-worth, index))
                continue
            for place, amount in vectors[index].items():
                net[place] += amount if index in taken else -amount
            taken ^= {index}
            size -= worth
    return taken


def balanced(vectors: Sequence[Vector], groups: int, anchors: int) -> list[int]:
    """Each vector's group, chosen so that the groups' sums are alike. Each group has one of the first `anchors`."""
    sizes = [_dot(vector, vector) for vector in vectors]
    largest_first = sorted(range(len(vectors)), key=lambda index: -sizes[index])
    balance = _Balance(vectors, sizes, groups, anchors)
    for group, index in enumerate([index for index in largest_first if index < anchors][:groups]):
        balance.put(index, group)
    for index in largest_first:
        if balance.homes[index] < 0:
            pulls = balance.pulls(index)
            balance.put(index, pulls.index(min(pulls)))
    for _ in range(min(_PASSES, _MOVES_TRIED // len(vectors))):
        changes = sum(map(balance.move, largest_first))
        if len(vectors) <= _MOST_TO_SWAP:
            changes += sum(balance.swap(*pair) for pair in combinations(largest_first, 2))
        if not changes:
            break
    return balance.homes


def _dot(one: Vector, other: Vector) -> float:
    return sum(amount * other.get(place, 0.0) for place, amount in one.items())


class _Balance:
    """Lowers the total of the groups' squared sums, which is least when they are equal."""

    def __init__(self, vectors: Sequence[Vector], sizes: list[float], groups: int, anchors: int) -> None:
        self.vectors, self.sizes, self.anchors = vectors, sizes, anchors
        self.homes = [-1] * len(vectors)
        self.anchored = [0] * groups
        self.sums = {place: [0.0] * groups for place in {place for vector in vectors for place in vector}}

    def put(self, index: int, group: int) -> None:
        for where, sign in ((self.homes[index], -1), (group, 1)):
            if where >= 0:
                self.anchored[where] += sign * (index < self.anchors)
                for place, amount in self.vectors[index].items():
                    self.sums[place][where] += sign * amount
        self.homes[index] = group

    def pulls(self, index: int) -> list[float]:
        """How far each group's sum already points the way of a vector."""
        pulls = [0.0] * len(self.anchored)
        for place, amount in self.vectors[index].items():
            pulls = [pull + amount * total for pull, total in zip(pulls, self.sums[place], strict=True)]
        return pulls

    def _pinned(self, index: int) -> bool:
        return index < self.anchors and self.anchored[self.homes[index]] == 1

    def _change(self, index: int, group: int) -> float:
        """Half of what moving a vector to a group would add to the total."""
        home, sums = self.homes[index], self.sums
        pull = sum(amount * (sums[place][group] - sums[place][home]) for place, amount in self.vectors[index].items())
        return pull + self.sizes[index]

    def move(self, index: int) -> bool:
        pulls = self.pulls(index)
        group = pulls.index(min(pulls))
        if self._pinned(index) or self._change(index, group) >= -_NOISE * self.sizes[index]:
            return False
        self.put(index, group)
        return True

    def swap(self, one: int, other: int) -> bool:
        here, there = self.homes[one], self.homes[other]
        if here == there or (max(one, other) >= self.anchors and self._pinned(min(one, other))):
            return False
        change = self._change(one, there) + self._change(other, here) - 2 * _dot(self.vectors[one], self.vectors[other])
        if change >= -_NOISE * self.sizes[one]:
            return False
        self.put(one, there)
        self.put(other, here)
        return True
