"""The whole collation of one witness with a ledger."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from replica.collation import habits, reasons
from replica.collation.costs import Costs, costs_of
from replica.collation.findings import VERDICTS, Finding
from replica.collation.inquiry import Inquiry
from replica.collation.state import Groundwork
from replica.collation.sweep import Sweep
from replica.collation.verdicts import Judge
from replica.collation.which_table import Ranking, rank_tables
from replica.ledger import evaluations
from replica.ledger.evaluations import Offset
from replica.ledger.lines import Ledger, users_of
from replica.lookup import DomainError
from replica.quantities import Quantity
from replica.witness.printings import Witness
from replica.witness.seen import read_witness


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

    @property
    def summary(self) -> dict[str, int]:
        counts = Counter(finding.verdict for finding in self.findings)
        return {verdict: counts[verdict] for verdict in VERDICTS}


def collate(ledger: Ledger, clean: Sequence[Quantity], witness: Witness) -> Collation:
    """Judge every figure of a witness. `clean` is the ledger's clean evaluation."""
    seen = read_witness(ledger, clean, witness)
    ground = Groundwork(ledger, clean, seen)
    inquiry = Inquiry(ground, seen)
    search, judge = inquiry.search, Judge(ledger, inquiry.search, inquiry.origins)
    figures = list(clean)
    if judge.mended:
        lines = tuple(judge.mended.get(at, line) for at, line in enumerate(ledger.lines))
        with suppress(DomainError):
            figures = evaluations.clean(ledger._replace(lines=lines))
            ledger = ledger._replace(lines=lines)
    users = users_of(ground.operands)
    costs = costs_of(ledger, figures, judge.offsets, users, search.sweep.state.slopes)
    findings = [_inheriting(each, costs.inherits[each.line], ledger) for each in judge.findings]
    printed = {at: judge.figures[at] for at in ledger.results if at in seen}
    for at in printed.keys() & search.failing.keys():
        if not search.failing[at].refuted_by:
            printed[at] = search.failing[at].seen.near(figures[at].value, figures[at].sign)
    noticed = _habits(search.sweep)
    return Collation(
        witness,
        ledger,
        figures,
        judge.figures,
        findings,
        judge.offsets,
        costs,
        printed,
        noticed,
        rank_tables(judge),
    )


def _inheriting(finding: Finding, slips: Sequence[int], ledger: Ledger) -> Finding:
    if not slips or finding.verdict not in ("agrees", "rounding"):
        return finding
    nearest = [ledger.lines[at].id for at in slips[-3:]]
    return finding._replace(reason=reasons.inherited(finding.reason, nearest, len(slips)))


def _habits(sweep: Sweep) -> list[str]:
    """A sentence for each habit of the author's, or of the text's."""
    ids: dict[str, list[str]] = {}
    dropped = raised = 0
    for at, check in sweep.anchors.items():
        line, printed = sweep.lines[at], check.seen.quantity
        if check.excuse:
            ids.setdefault(check.excuse, []).append(line.id)
        beyond = (
            sweep.miss(check)
            * printed.scale
            * (-1 if printed.units < 0 and line.kind != "log" else 1)
        )
        if line.formula and not check.excuse and sweep.reaches[at].noise * printed.scale < 0.3:
            dropped += -1 < beyond < -0.6
            raised += 0.1 < beyond < 0.45
    noticed = [
        f"{excuse[0].upper()}{excuse[1:]} ({reasons.listed(lines, most=4)})."
        for excuse, lines in ids.items()
    ]
    if dropped >= max(habits.HABITUAL, 3 * raised):
        noticed.append(f"Truncation: last digits are dropped, not rounded ({dropped} figures).")
    manners = Counter(
        check.seen.reading.manner
        for checks in sweep.checks.values()
        for check in checks
        if check.seen.reading
    )
    noticed += [f"{manner.value} ({count})." for manner, count in manners.items() if manner.value]
    return noticed
