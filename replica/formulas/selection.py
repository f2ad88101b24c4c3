"""One relation for each figure, so that none rests on itself and each has one reading."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from replica.formulas.figures import Figure, Reading
from replica.formulas.relations import Relation, steps_in
from replica.formulas.steps import Step

SURE = 8.0
"""Bits. A relation that gains so much is believed wherever it stands."""
LIKELY = 2.0
"""One that gains so much is believed in the company of sure ones."""
ROUNDABOUT = 1.5
"""One that makes a function of a function of one figure must gain so much more."""
COMPANY = 16
"""Figures. It must have two sure ones so near, and gain more the farther they are."""
MOST_DISPLACED = 4


class Selection:
    """The relations taken so far."""

    def __init__(self) -> None:
        self.of: dict[Figure, Step] = {}
        self.users: dict[Figure, dict[Figure, Reading]] = defaultdict(dict)
        """For each operand, the figures made from it, and how each reads it."""

    def add(self, relation: Step) -> None:
        self.of[relation.target] = relation
        for each in relation.operands:
            self.users[each.figure][relation.target] = each

    def remove(self, figure: Figure) -> Step:
        relation = self.of.pop(figure)
        for each in relation.operands:
            del self.users[each.figure][figure]
        return relation

    def gain(self, figure: Figure) -> float:
        return self.of[figure].gain if figure in self.of else 0.0

    def clashing(self, relation: Step) -> list[Figure]:
        """The figures whose relations read one of its own otherwise."""
        found = []
        for reading in relation.reading, *relation.operands:
            figure = reading.figure
            found += [user for user, other in self.users[figure].items() if other.clashes(reading)]
            if figure in self.of and self.of[figure].reading.clashes(reading):
                found.append(figure)
        return [*dict.fromkeys(found)]

    def circle(self, relation: Step) -> list[Figure]:
        """A chain by which one of its operands is made from its target, if there is one."""
        wanted = {each.figure for each in relation.operands}
        paths: dict[Figure, Figure | None] = {relation.target: None}
        waiting = [relation.target]
        for figure in waiting:
            if figure in wanted:
                chain = [figure]
                while (earlier := paths[chain[-1]]) and earlier is not relation.target:
                    chain.append(earlier)
                return chain
            fresh = [user for user in self.users[figure] if user not in paths]
            paths.update(dict.fromkeys(fresh, figure))
            waiting += fresh
        return []

    def admits(self, relation: Step) -> bool:
        return not (relation.target in self.of or self.clashing(relation) or self.circle(relation))


def selected(candidates: Iterable[Step]) -> Selection:
    """The best first; then each exchange that gains."""
    ranked = sorted(candidates, key=lambda each: (-each.gain, each.target.at))
    rivals: dict[Figure, list[Step]] = defaultdict(list)
    selection = Selection()
    for relation in ranked:
        rivals[relation.target].append(relation)
        if selection.admits(relation):
            selection.add(relation)
    for _ in range(2):
        for relation in ranked:
            if relation.gain > selection.gain(relation.target) + 0.01:
                _exchange(selection, relation, rivals)
    return selection


def in_company(ranked: Sequence[Relation]) -> list[Relation]:
    """The relations that are sure, or are likely and stand near sure ones."""
    sure = {each.target.at for each in ranked if each.gain >= SURE}

    def is_believed(relation: Relation) -> bool:
        at = relation.target.at
        near = [abs(each - at) for each in range(at - COMPANY, at + COMPANY + 1) if each in sure]
        least = LIKELY + min(near) / COMPANY * 2 if near[1:] else SURE
        is_roundabout = steps_in(relation) > len(relation.terms) == 1
        return relation.gain >= min(least + ROUNDABOUT * is_roundabout, SURE)

    return [*filter(is_believed, ranked)]


def _exchange(selection: Selection, relation: Step, rivals: dict[Figure, list[Step]]) -> None:
    """Take a relation in place of those that bar it, if their figures do as well without."""
    barring = selection.clashing(relation)
    if len(barring) > MOST_DISPLACED:
        return
    for link in selection.circle(relation)[-MOST_DISPLACED:] or [relation.target]:
        displaced = [
            e for e in dict.fromkeys([relation.target, *barring, link]) if e in selection.of
        ]
        removed = [selection.remove(figure) for figure in displaced]
        added = []
        if selection.admits(relation):
            for each in relation, *(other for figure in displaced for other in rivals[figure]):
                if selection.admits(each):
                    selection.add(each)
                    added.append(each)
        if sum(each.gain for each in added) > sum(each.gain for each in removed) + 0.01:
            return
        for each in added:
            selection.remove(each.target)
        for each in removed:
            selection.add(each)
