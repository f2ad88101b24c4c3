"""Making in a figure as it is shown the changes that were made in its clean spelling."""

import re
import unicodedata
from difflib import SequenceMatcher

from replica.notation.aligning import NOUGHTS, places_in
from replica.notation.edits import shared_start
from replica.notation.marks import SCRIPTS
from replica.patterns import pattern

_TOKEN = pattern(r"\d+|.", re.DOTALL)
_RUN = pattern(r"\d+")
_IN_THOUSANDS = pattern(r"\d{1,3}([,，.'’′\s])\d{3}(?:\1\d{3})*")


def changes(text: str, right: str) -> list[tuple[int, int, str]]:
    """Each span of `text` that differs, with what `right` has there. Runs of digits pair off."""
    old, new = [*_TOKEN.finditer(text)], _TOKEN.findall(right)
    shapes = ["0" if each[0].isdecimal() else each[0] for each in old]
    others = ["0" if each.isdecimal() else each for each in new]
    starts = [each.start() for each in old] + [len(text)]
    found = []
    for what, i, last, j, end in SequenceMatcher(None, shapes, others, False).get_opcodes():
        if what != "equal":
            found.append((starts[i], starts[last], "".join(new[j:end])))
            continue
        for was, now in zip(old[i:last], new[j:end], strict=True):
            if len(now) == len(was[0]):
                pairs = enumerate(zip(was[0], now, strict=True), was.start())
                found += [(at, at + 1, b) for at, (a, b) in pairs if a != b]
                continue
            head = shared_start(was[0], now)
            tail = shared_start(was[0][head:][::-1], now[head:][::-1])
            found.append((was.start() + head, was.end() - tail, now[head : len(now) - tail]))
    return found


class Patch:
    """The characters of a shown figure, each in a cell that may be written over."""

    def __init__(self, own: str, text: str) -> None:
        self.own, self.text, self.places, self.cells = own, text, places_in(own, text), [*own]
        for digit, at in zip(text, self.places, strict=True):
            if at is None or not digit.isdigit() or own[at].isdigit() or own[at] in NOUGHTS:
                continue
            self.cells[at] = self._in_script(digit, at)
            # The spaces around a bullet belong to the mark of the gap.
            for side in (at - 1, at + 1) if own[at] == "•" else ():
                if own[side : side + 1].isspace() and side not in self.places:
                    self.cells[side] = ""

    def put(self, start: int, end: int, new: str) -> bool:
        """Write over a span of the clean spelling. The result is False if that was supplied."""
        if start == end:
            return self._insert(start, new)
        shown = [at for at in self.places[start:end] if at is not None]
        if new.isdigit() and len(shown) == end - start:
            parts = [*new[: len(shown) - 1].ljust(len(shown) - 1), new[len(shown) - 1 :]]
            for at, part in zip(shown, parts, strict=True):
                self.cells[at] = self._in_script(part.strip(), at)
        elif shown:
            self.cells[shown[0] : shown[-1] + 1] = [""] * (shown[-1] + 1 - shown[0])
            self.cells[shown[0]] = self._in_script(new, shown[0])
        return bool(shown)

    def _insert(self, start: int, new: str) -> bool:
        """Beside the digit that it continues, or else after the character before it."""
        before = next((at for at in self.places[:start][::-1] if at is not None), None)
        after = next(iter(self.places[start:]), None)
        leads = new.isdigit() and not self.text[:start][-1:].isdigit()
        if after is not None and (not start or (leads and self.text[start].isdigit())):
            is_nought = self.text[start] == "0" and self.own[after] in NOUGHTS
            self.cells[after] = self._in_script(new, after) + (
                "0" if is_nought else self.cells[after]
            )
        elif before is not None:
            self.cells[before] += self._in_script(new, before)
        else:
            return False
        return True

    def result(self, right: str) -> str:
        """The figure as it now stands. Its thousands are set apart afresh, as digits may move."""
        was, now = _RUN.search(self.text), _RUN.search(right)
        ends = (self.places[was.start()], self.places[was.end() - 1]) if was else (None, None)
        cells, (first, last) = [*self.cells], ends
        if now and first is not None and last is not None:
            grouped = _IN_THOUSANDS.fullmatch(re.sub("[□?•]", "0", self.own[first : last + 1]))
            if grouped and was and len(now[0]) != len(was[0]):
                lead = re.split(r"\d", cells[first])[0]
                whole = self._in_script(f"{int(now[0]):_}", first).replace("_", grouped[1])
                cells[first : last + 1] = [lead + whole + cells[last].lstrip("".join(SCRIPTS))]
        return "".join(cells).strip()

    def _in_script(self, new: str, at: int) -> str:
        """With digits as wide or as raised as the one that is nearest to a place."""
        digits = (n for n, each in enumerate(self.own) if each.isdigit())
        like = self.own[min(digits, key=lambda n: abs(n - at), default=at)]
        script = next((each for each in SCRIPTS if like in each), SCRIPTS[0])
        return "".join(script[unicodedata.digit(each)] if each.isdigit() else each for each in new)
