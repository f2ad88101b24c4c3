"""The whole collation of one witness with a ledger."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from replica.collation import reasons
from replica.collation.costs import Costs, costs_of
from replica.collation.explanation import Explanation
from replica.collation.findings import VERDICTS, WRONG, Finding
from replica.collation.illegible import is_illegible, supplied
from replica.collation.page import page_of
from replica.collation.search import HABITUAL, search
from replica.collation.verdicts import Judged, habit_of, judge
from replica.collation.which_table import Ranking, rank_tables
from replica.ledger import evaluations
from replica.ledger.evaluations import Offset
from replica.ledger.lines import Ledger, users_of
from replica.lookup import DomainError
from replica.notation.marks import NARROW
from replica.quantities import Quantity
from replica.witness.gaps import gap
from replica.witness.printings import Printing, Witness
from replica.witness.seen import Seen

SHARP = 0.3
"""Last places. Only a line that is known so closely shows how it was rounded."""
DROPPED, RAISED = (-1, -0.6), (0.1, 0.45)
"""The misses, in last places, of a figure that was cut off, and of one that cannot have been."""


class Collation(NamedTuple):
    witness: Witness
    ledger: Ledger
    """With any misprinted datum put right."""
    clean: list[Quantity]
    from_print: list[Quantity]
    """The figure that later lines were computed from, printed or not."""
    findings: list[Finding]
    offsets: dict[int, Offset]
    costs: Costs
    printed: dict[int, Quantity]
    """For each result that is printed, its figure, with a mere misprint put right."""
    habits: list[str]
    tables: Ranking
    seen: Mapping[int, Sequence[Seen]]
    """The printings of each line, as they were read."""

    @property
    def summary(self) -> dict[str, int]:
        counts = Counter(finding.verdict for finding in self.findings)
        return {verdict: counts[verdict] for verdict in VERDICTS}


def collate(ledger: Ledger, clean: Sequence[Quantity], witness: Witness) -> Collation:
    """Judge every figure of a witness. `clean` is the ledger's clean evaluation."""
    usual = witness._replace(printings=tuple(map(_in_usual_digits, witness.printings)))
    if any(map(is_illegible, usual.printings)):
        found = _with_digits_supplied(ledger, clean, usual)
    else:
        found = _collate(ledger, clean, usual)
    return found._replace(witness=witness)


def _with_digits_supplied(ledger: Ledger, clean: Sequence[Quantity], witness: Witness) -> Collation:
    """A first run leaves out the illegible figures, and so shows what each should be.

    A later line that does not then agree chooses among the digits that rounding allows.
    """

    def collated(printings: Iterable[Printing]) -> Collation:
        return _collate(ledger, clean, witness._replace(printings=tuple(printings)))

    def faults(found: Collation) -> tuple[int, int]:
        return sum(found.summary[each] for each in WRONG), found.summary["rounding"]

    used = collated(each for each in witness.printings if not is_illegible(each)).from_print
    options = [
        supplied(ledger, used, witness, each) if is_illegible(each) else [each]
        for each in witness.printings
    ]
    best, users = collated(each[0] for each in options), users_of(ledger.operands())
    for nth, (first, *others) in enumerate(options):
        for other in others:
            below = (each.verdict for each in best.findings if each.line in users[first.line])
            if {*below} <= {"agrees"}:
                break
            chosen = best.witness.printings
            trial = collated((*chosen[:nth], other, *chosen[nth + 1 :]))
            best = min(best, trial, key=faults)
    return best


def _in_usual_digits(printing: Printing) -> Printing:
    text = printing.text if printing.text.isascii() else printing.text.translate(NARROW)
    if text == printing.text:
        return printing
    return printing._replace(text=text, own=printing.own or printing.text)


def _collate(ledger: Ledger, clean: Sequence[Quantity], witness: Witness) -> Collation:
    page = page_of(ledger, clean, witness)
    judged = judge(search(page))
    _spare_suspects(judged)
    explanation, figures = judged.found.explanation, list(clean)
    if judged.mended:
        lines = tuple(judged.mended.get(at, line) for at, line in enumerate(ledger.lines))
        with suppress(DomainError):
            figures = evaluations.clean(ledger._replace(lines=lines))
            ledger = ledger._replace(lines=lines)
    slopes = {at: worked.redone.slopes for at, worked in explanation.lines.items()}
    costs = costs_of(ledger, figures, judged.offsets, users_of([*page.operands]), slopes)
    findings = [
        _inheriting(each, costs.inherits[each.line], ledger, figures[each.line], explanation)
        for each in judged.findings
    ]
    printed = {at: judged.figures[at] for at in ledger.results if at in page.seen}
    for each in findings:
        if each.line in printed and each.verdict == "error" and each.figure:
            printed[each.line] = each.figure
    return Collation(
        witness,
        ledger,
        figures,
        judged.figures,
        findings,
        judged.offsets,
        costs,
        printed,
        _habits(explanation),
        rank_tables(judged),
        page.seen,
    )


def _spare_suspects(judged: Judged) -> None:
    """A suspect is taken as printed, and is never called wrong."""
    for nth, each in enumerate(judged.findings):
        if each.printing and each.printing.expected:
            judged.findings[nth] = Finding(
                each.line, each.printing, "given", reasons.PLAIN["given"]
            )
            judged.offsets.pop(each.line, None)
            judged.mended.pop(each.line, None)


def _inheriting(
    finding: Finding,
    slips: Sequence[int],
    ledger: Ledger,
    clean: Quantity,
    explanation: Explanation,
) -> Finding:
    """A sound figure names the slips that it carries. A corrected one gets its faultless figure."""
    if not slips or not finding.printing or finding.verdict == "given":
        return finding
    if not finding.is_wrong:
        return finding._replace(reason=reasons.inherited(ledger, finding.reason, slips))
    checks = explanation.lines[finding.line].checks
    seen = next(
        c.case.seen for c in checks if c.case.seen and c.case.seen.printing is finding.printing
    )
    right = seen.read_instead(finding.suggestion or "", clean)
    if not right or abs(gap(right, clean.value)) * right.scale < 1.5:
        return finding
    faultless = seen.spelt(clean.at(right.scale), ledger.lines[finding.line].style)
    return finding._replace(faultless=faultless)


def _habits(explanation: Explanation) -> list[str]:
    """A sentence for each habit of the author's, or of the text's."""
    ledger = explanation.page.ledger
    excused: dict[str, list[int]] = {}
    manners: Counter[str] = Counter()
    dropped = raised = 0
    for at, worked in sorted(explanation.lines.items()):
        readings = (check.case.seen and check.case.seen.reading for check in worked.checks)
        manners.update(reading.manner.value for reading in readings if reading)
        test = worked.test
        if not (test and test.is_sound and worked.reach and ledger.lines[at].formula):
            continue
        if habit := habit_of(test):
            excused.setdefault(habit, []).append(at)
        elif worked.reach.own < SHARP * test.case.unit:
            is_negative = test.value[0] < 0 and ledger.lines[at].kind != "log"
            beyond = test.case.miss / test.case.unit * (-1 if is_negative else 1)
            dropped += DROPPED[0] < beyond < DROPPED[1]
            raised += RAISED[0] < beyond < RAISED[1]
    noticed = [
        f"{habit[0].upper()}{habit[1:]} ({reasons.named(ledger, lines, most=4)})."
        for habit, lines in excused.items()
    ]
    if dropped >= max(HABITUAL, HABITUAL * raised):
        noticed.append(f"Truncation: last digits are dropped, not rounded ({dropped} figures).")
    return noticed + [f"{manner} ({count})." for manner, count in manners.items() if manner]
