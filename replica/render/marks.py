"""The user's own text, with each of its figures marked for what the diff made of it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from replica.collation.collate import Collation
from replica.collation.findings import Finding, Verdict
from replica.errors import listed
from replica.notation.aligning import differs_only_at_holes, stand_ins
from replica.notation.illegible import HOLES
from replica.notation.marks import BAR
from replica.notation.respelling import in_form_of
from replica.render.suspects import why_suspected
from replica.witness.printings import Printing, Unchecked
from replica.witness.readings import Manner

if TYPE_CHECKING:
    from replica.layout.page import Page

LETTER = "a letter for a digit"
ILLEGIBLE = "an illegible digit"
OF_THE_TEXT = LETTER, ILLEGIBLE
"""The causes for which a sound figure has a suggestion."""
DATUM = "a datum, which nothing vouches for"
UNCLEAR = "The transcriber marked a digit of it as unclear, so look at the print first."
AROUND = 160
"""So many characters are kept on each side of a figure, where the text between is left out."""
LONGEST_SHOWN = 12_000
"""Characters. Of a longer text, a report on paper or a terminal shows only the wrong figures."""
LONGEST_QUIET = 1200
WIDEST_QUOTE = 88
LEFT_OUT = "[…]"
_LOST_MARKS = (
    ("The page leaves out points, which were supplied", r"\.[0-9]", r"[^\w\s□]|[°′″hms]"),
    (Manner.UNBARRED.value, BAR, f"[{BAR}\u0304¯‾]|^[-−–]"),
)
"""A remark, with the pattern of the mark in a clean spelling and of all that may show it."""
STATES = {"given": "given", "agrees": "sound", "rounding": "sound"}


class Mark(NamedTuple):
    """A run of the text."""

    text: str
    state: str = ""
    """For a figure: given, sound, wrong, letter or unchecked."""
    right: str = ""
    number: int = 0
    """Of its finding."""
    line: int = -1
    operands: Sequence[int] = ()
    """The nearest printed lines that it is made from."""
    about: str = ""
    expected: str = ""
    """For a suspect, which is given or unchecked. It is no correction."""


Marks = dict[tuple[int, int], Mark]


def as_in_text(collation: Collation) -> Collation:
    """With each figure as its text has it, and not as it was put to the diff."""
    lines = collation.ledger.lines
    findings = [_as_shown(each, not lines[each.line].formula) for each in collation.findings]
    habits = [*collation.habits, *_supplied_marks(collation)]
    return collation._replace(findings=findings, habits=habits)


def _supplied_marks(collation: Collation) -> list[str]:
    """A remark for the points that the reader of a page supplied, and one for the bars."""
    printings = [each for each in collation.witness.printings if each.own not in ("", each.text)]
    counts = {
        remark: sum(
            bool(re.search(clean, p.text) and not re.search(shown, p.own)) for p in printings
        )
        for remark, clean, shown in _LOST_MARKS
    }
    return [f"{remark} ({count})." for remark, count in counts.items() if count > 1]


def _as_shown(finding: Finding, is_datum: bool = False) -> Finding:
    printing = finding.printing
    if not printing:
        return finding
    if printing.is_doubtful and finding.is_wrong:
        finding = finding._replace(reason=f"{finding.reason} {UNCLEAR}")
    own, put = printing.own, printing.text
    if own in ("", put):
        return finding

    def shown(right: str | None) -> str | None:
        return right and in_form_of(own, put, right)

    expected = shown(printing.expected) or ""
    finding = finding._replace(
        printing=printing._replace(text=own, expected=expected),
        suggestion=shown(finding.suggestion),
        faultless=shown(finding.faultless),
    )
    pairs = stand_ins(own, put)
    letters = dict.fromkeys(f"{a} for {b}" for a, b in pairs if a.isalpha())
    if letters:
        finding = finding._replace(reason=f"{finding.reason} The text has {' and '.join(letters)}.")
    if any(a in HOLES for a, _ in pairs):
        return _with_illegible_digit(finding, own, put, is_datum)
    if finding.is_wrong or not letters:
        return finding
    return finding._replace(suggestion=shown(put), cause=LETTER)


def _with_illegible_digit(finding: Finding, own: str, put: str, is_datum: bool) -> Finding:
    """A figure is not wrong for a digit that nobody can read, whatever was first put for that."""
    is_guessed = finding.printing and finding.printing.is_guessed
    right = finding.suggestion or in_form_of(own, put, put)
    if finding.is_wrong and not differs_only_at_holes(own, right):
        return finding._replace(reason=f"{finding.reason} A digit of it is illegible as well.")
    if finding.is_wrong:
        verdict: Verdict = "given" if is_datum else "agrees"
        finding = Finding(finding.line, finding.printing, verdict, "", 0, finding.tolerance)
    elif is_guessed:
        reason = "A digit is illegible, and the arithmetic does not decide it."
        return finding._replace(reason=reason, cause=ILLEGIBLE)
    needed = listed([digit for shown, digit in stand_ins(own, right) if shown in HOLES])
    reason = f"Where it is illegible, the arithmetic needs {needed}."
    return finding._replace(reason=reason, suggestion=right, cause=ILLEGIBLE)


def printed_operands(collation: Collation) -> list[tuple[int, ...]]:
    """For each line, those that it reads; and for an unprinted one of those, what that reads."""
    printed = {each.line for each in collation.findings if each.printing}
    found: list[tuple[int, ...]] = []
    for operands in collation.ledger.operands():
        near = (far for each in operands for far in ((each,) if each in printed else found[each]))
        found.append(tuple(dict.fromkeys(near))[:12])
    return found


def marks_of(collation: Collation, numbers: Mapping[int, int]) -> Marks:
    """By span, in the order of the text. `numbers` are those of the findings, by their `id`."""
    ledger, operands = collation.ledger, printed_operands(collation)
    marks: Marks = {}
    for each in collation.findings:
        if each.printing and each.printing.span:
            state = "letter" if each.cause in OF_THE_TEXT else STATES.get(each.verdict, "wrong")
            label, rule = ledger.name(each.line), ledger.shown(each.line)
            marks[each.printing.span] = Mark(
                each.printing.text,
                state,
                (each.suggestion or "") + "?" * bool(each.ties),
                numbers.get(id(each), 0),
                each.line,
                operands[each.line],
                f"{label}: {DATUM}" if not rule else rule if rule == label else f"{label} = {rule}",
            )
            if each.printing.expected:
                marks[each.printing.span] = _suspected(each.printing, "given")._replace(
                    line=each.line
                )
    for left in collation.witness.unchecked or ():
        if left.span:
            plain = Mark(left.text, "unchecked", about="not checked")
            marks[left.span] = _suspected(left, "unchecked") if left.expected else plain
    return dict(sorted(marks.items()))


def _suspected(figure: Printing | Unchecked, state: str) -> Mark:
    return Mark(figure.text, state, about=why_suspected(figure), expected=figure.expected)


def marked_rows(page: "Page", marks: Marks, kept: Sequence[tuple[int, int]]) -> list[list[Mark]]:
    """The rows of the stretches `kept`, with a row of dots for what is left out."""
    text = page.shown.text
    rows: list[list[Mark]] = [[]]
    waiting = [*marks][::-1]

    def add(words: str) -> None:
        for nth, part in enumerate(words.split("\n")):
            rows.extend([[]] * bool(nth and (rows[-1] or rows[-2:-1] != [[]])))
            rows[-1].extend(
                [Mark(part)] * bool(part.strip() or rows[-1] or "\n" not in words or nth)
            )

    done = 0
    for start, end in kept:
        add(f"\n{LEFT_OUT}\n" if text[done:start].strip() else "")
        while waiting and waiting[-1][0] < end:
            span = waiting.pop()
            if span[0] >= start:
                add(text[start : span[0]])
                rows[-1].append(marks[span])
                start = span[1]
        add(text[start:end])
        done = max(start, end)
    add(f"\n{LEFT_OUT}" if text[done:].strip() else "")
    rows = [_with_cells(row) for row in rows]
    filled = [at for at, row in enumerate(rows) if row]
    return rows[filled[0] : filled[-1] + 1] if filled else []


def _with_cells(row: list[Mark]) -> list[Mark]:
    """With spaces up to the next stop for each end of a cell."""
    found, width = [], 0
    for mark in row:
        text = (" " * (width % 8) + mark.text).expandtabs()[width % 8 :]
        width += len(text)
        found.append(mark._replace(text=text))
    return found if any(mark.text.strip() for mark in found) else []


def stretches(page: "Page", marks: Marks, is_roomy: bool) -> list[tuple[int, int]]:
    """The parts of a text that are worth showing. `is_roomy` is for a page that scrolls."""
    text = page.shown.text
    spans = [span for span, mark in marks.items() if mark.state != "unchecked" or mark.expected]
    kept = [*_joined(text, [(0, 0), *spans, (len(text), len(text))], LONGEST_QUIET, AROUND)]
    if is_roomy or sum(end - start for start, end in kept) <= LONGEST_SHOWN:
        return kept
    wrong = [span for span, mark in marks.items() if mark.right or mark.expected]
    return [*_joined(text, wrong, AROUND, AROUND // 2)]


def _joined(
    text: str, spans: Sequence[tuple[int, int]], gap: int, around: int
) -> Iterator[tuple[int, int]]:
    groups: list[list[int]] = []
    for start, end in spans:
        if groups and start - groups[-1][1] <= gap + 2 * around:
            groups[-1][1] = end
        else:
            groups.append([start, end])
    for start, end in groups:
        if start < end:
            yield _widened(text, start, end, around)


def _widened(text: str, start: int, end: int, around: int) -> tuple[int, int]:
    """To the ends of its rows, or failing that of some words."""
    low, high = max(start - around, 0), min(end + around, len(text))
    first = next((at + 1 for gap in "\n " if (at := text.find(gap, low, start)) >= 0), low)
    last = next((at for gap in "\n " if (at := text.rfind(gap, end, high)) >= 0), high)
    return first if low else 0, last if high < len(text) else high


def quoted_row(page: "Page | None", finding: Finding) -> str:
    """The row of text in which a figure stands, or as much of it as fits a line."""
    if not (page and finding.printing and finding.printing.span):
        return ""
    text, (start, end) = page.shown.text, finding.printing.span
    room = (WIDEST_QUOTE - (end - start)) // 2
    before = text[max(start - 3 * room, 0) : start].rpartition("\n")[2]
    after = text[end : end + 3 * room].partition("\n")[0]
    before, after = (re.sub(r"\s+", " ", each) for each in (before, after))
    before = before if len(before) <= room else "…" + before[-room:].partition(" ")[2]
    after = after if len(after) <= room else after[:room].rpartition(" ")[0] + " …"
    return (before + text[start:end] + after).strip()
