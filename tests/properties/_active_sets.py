"""The exact optimum of a linear program with complementary pairs, by enumerating which side of each pair is active.

All arithmetic is in integers. A vector holds the value of each inequality, then of the objective, then a denominator.
"""

import math
from fractions import Fraction

OBJECTIVE = -2


def cleared(vector, pivot, row):
    """The vector plus that multiple of the pivot which makes its entry in the row 0."""
    if not vector[row]:
        return vector
    own, other = pivot[row], vector[row]
    result = [own * a - other * b for a, b in zip(vector, pivot)]
    divisor = math.gcd(*result)
    return [entry // divisor for entry in result] if divisor > 1 else result


class Corner:
    """A point, the edges that leave it (each by the inequality that it loosens), and the lines that no inequality limits."""

    def __init__(self, point, edges, lines):
        self.point, self.edges, self.lines = point, edges, lines

    def pivot(self, direction, row):
        edge = direction if direction[row] > 0 else [-entry for entry in direction]
        self.point = cleared(self.point, edge, row)
        self.lines = [cleared(line, edge, row) for line in self.lines if line is not direction]
        self.edges = {key: cleared(other, edge, row) for key, other in self.edges.items() if other is not direction}
        self.edges[row] = edge

    def improving_edge(self, row, sign):
        """By Bland's rule, which cannot cycle."""
        return self.edges.get(min((key for key, edge in self.edges.items() if sign * edge[row] > 0), default=None))

    def blocker(self, edge, count):
        """Which of the first inequalities ends the edge."""
        first, point = None, self.point
        for row in range(count):
            if edge[row] < 0 and (first is None or point[row] * edge[first] > point[first] * edge[row]):
                first = row
        return first

    def impose(self, row):
        """Meets the inequality as well as those before it. Returns whether it can be met."""
        if line := next((line for line in self.lines if line[row]), None):
            self.pivot(line, row)
        while self.point[row] < 0 and (edge := self.improving_edge(row, 1)):
            blocker = self.blocker(edge, row)
            self.pivot(edge, row if blocker is None else blocker)
        return self.point[row] >= 0

    def minimum(self, row, count):
        while edge := self.improving_edge(row, -1):
            if (blocker := self.blocker(edge, count)) is None:
                return -math.inf
            self.pivot(edge, blocker)
        return -math.inf if any(line[row] for line in self.lines) else Fraction(self.point[row], self.point[-1])

    def face(self, row, count):
        """A corner of the face on which the inequality is active, or None."""
        face = Corner(self.point, self.edges, self.lines)
        if face.minimum(row, count) > 0:
            return None
        face.edges = {key: edge for key, edge in face.edges.items() if not edge[row]}
        return face

    def is_always_active(self, row):
        return not self.point[row] and not any(edge[row] for edge in self.edges.values())


def best_on_faces(corner, pairs, best):
    count = len(corner.point) + OBJECTIVE
    value = corner.minimum(OBJECTIVE, count)
    if value >= best:
        return best
    holds = corner.is_always_active if value == -math.inf else lambda row: not corner.point[row]
    broken = next((pair for pair in pairs if not any(map(holds, pair))), None)
    if not broken:
        return value
    for row in broken:
        if face := corner.face(row, count):
            best = best_on_faces(face, pairs, best)
    return best


def least(objective, equations, inequalities, pairs):
    """The least value: inf if there is no point, and -inf if there is no limit.

    A form maps () to its constant and (name,) to a coefficient. Equations are forms that are 0, inequalities are forms that
    are at least 0, and a pair is the positions of two inequalities, of which one must be active."""
    forms = [*equations, *inequalities, objective, {(): 1}]
    names = sorted({key for form in forms for key in form if key})
    point, *lines = ([form.get(key, 0) for form in forms] for key in [(), *names])
    corner = Corner(point, {}, lines)
    for row in range(len(forms) + OBJECTIVE):
        if not corner.impose(row) or (row < len(equations) and not (corner := corner.face(row, row + 1))):
            return math.inf
    return best_on_faces(corner, [[len(equations) + side for side in pair] for pair in pairs], math.inf)
