"""Ids and labels for the figures of a page, from its own words where it has any."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence

from replica.formulas import words
from replica.formulas.figures import Figure
from replica.formulas.relations import Relation
from replica.formulas.steps import Step, is_copy
from replica.layout.labels import label_of
from replica.layout.spots import Spot
from replica.ledger.functions import ALIASES, FUNCTIONS
from replica.patterns import pattern

LONGEST_ID = 24
_FILLERS = frozenset(
    "the of to is so fo as and then we have be at in by for gives given let here now which that "
    "this their will or with from are was et de la le les du des der die das und ist est".split()
)
_LEADING = pattern(
    r"(?i)^(?:(?:and|the|so|fo|then|is|to|as|less|add|which|we|have|let|given)\b ?)+"
    r"(?=\S+ \S|\w{3}|(?-i:[A-Z]{2}))|^(?:soient|soit|on aura|sei|seien) "
)
_LOG_OF = pattern(r"(?i)\blog(?:arithm[a-z]*)?\.?(?: of| de| von)?$")
_OF_LOGS = words.FUNCTIONS | {"log", "logistic", "complement", "sum", "minus", "half", "double"}
_SPELLED = {"½": " half ", "−": " less ", "+": " plus ", "′": "", "²": "2"}
_TAKEN = frozenset((*FUNCTIONS, *ALIASES, "pi", "π"))


def _is_worked(figure: Figure, relations: Mapping[Figure, Step]) -> bool:
    """Whether it is more than a datum, or a copy of one."""
    while (relation := relations.get(figure)) and is_copy(relation):
        figure = relation.operands[0].figure
    return bool(relation)


class Namer:
    """It is given each figure after its operands."""

    def __init__(self, shown: str) -> None:
        self.shown = shown
        self.ids: dict[Figure, str] = {}
        self.labels: dict[Figure, str] = {}
        self._stems: dict[Figure, str] = {}
        self._counts: Counter[str] = Counter()
        self._used = set(_TAKEN)
        self.begin([], {})

    def begin(self, spots: Sequence[Spot], steps: Mapping[Figure, Step]) -> None:
        """Go on to the figures of another computation."""
        self._spots, self._numbers = spots, {spot.start: at for at, spot in enumerate(spots)}
        self._answers = {
            self._numbers[each.spot.start] for each in steps if _is_worked(each, steps)
        }
        """A label that had one of these in it would give it away on a worksheet."""
        self._tied = {
            frozenset((self._numbers[figure.spot.start], self._numbers[each.figure.spot.start]))
            for figure, own in steps.items()
            for each in own.operands
            if not is_copy(own)
        }

    def name(self, figure: Figure, relation: Step | None, sort: str) -> None:
        at = self._numbers[figure.spot.start]
        apart = [at - 1] * (frozenset((at - 1, at)) not in self._tied)
        label = label_of(self.shown, self._spots, at, self._answers, apart)
        if figure.symbol and re.search(
            r"(?:[0-9]\W* and |\b(?:so|and|are|is|given|let) )\S+$", label, re.I
        ):
            label = figure.symbol
        label = _LEADING.sub("", label)
        stem = _stem(label)
        if sort == "arc" and not words.FUNCTIONS.isdisjoint(words.tags_of(label)):
            # The words name the logarithm that follows.
            label, stem = f"arc in {label}", ""
        elif sort == "number" and _LOG_OF.search(label):
            label, stem = figure.spot.text, ""
        elif sort == "log" and label and not apart and not words.tags_of(label) & _OF_LOGS:
            label, stem = f"log for {label}", f"log_{stem}"
        if isinstance(relation, Relation) and (own := self._by_step(relation, bool(stem))):
            stem = own
            if is_copy(relation) and (not label or label.startswith("arc in ")):
                label = self.labels[relation.operands[0].figure]
        stem = stem or sort
        id = stem
        while id in self._used:
            self._counts[stem] += 1
            id = f"{stem}_{self._counts[stem] + (stem not in _TAKEN)}"
        self._used.add(id)
        self.ids[figure], self.labels[figure], self._stems[figure] = id, label, stem

    def _by_step(self, relation: Relation, has_words: bool) -> str:
        terms, view = relation.terms, relation.view
        if len(terms) == 1 and terms[0].reading:
            source = self._stems[terms[0].reading.figure]
            if view.link.is_plain and terms[0].link.space == "log" != terms[0].link.takes:
                return f"{'co_' * (terms[0].times < 0)}{terms[0].link.name}_{source}"[
                    : LONGEST_ID + 8
                ]
            if is_copy(relation) and not has_words:
                return source
        if has_words or not view.link.is_plain:
            return ""
        if view.divisor > 1:
            return "half" if view.divisor == 2 else "part"
        if len(terms) == 1:
            return "complement" if terms[0].times < 0 else ""
        return "sum" if all(term.times > 0 for term in terms) else "difference"


def _stem(label: str) -> str:
    text = "".join(_SPELLED.get(each, each) for each in label.replace("ſ", "s"))
    found = re.findall(r"[^\W\d_][^\W_]*", unicodedata.normalize("NFKC", text))
    found = [each for each in found if each.lower() not in _FILLERS and each.isalnum()]
    while found and found[-1] in ("plus", "less"):
        found.pop()
    kept = found[-4:]
    while len("_".join(kept)) > LONGEST_ID and kept[1:]:
        kept.pop(0)
    return "_".join(kept)[:LONGEST_ID]
