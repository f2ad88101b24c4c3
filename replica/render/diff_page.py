"""A collation as a document: what a historian asks first, then each finding."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from replica.collation.apparatus import Place, apparatus_of
from replica.collation.collate import Collation
from replica.collation.findings import WRONG, Finding
from replica.collation.kinds import UNEXPLAINED
from replica.collation.shares import Share, shares_of
from replica.errors import listed
from replica.ledger import evaluations
from replica.ledger.lines import Ledger
from replica.render.diff_data import diff_data, diff_rows
from replica.render.figures import LACKING, change, counted_as, text_of
from replica.render.findings import CONFIDENCE, finding_view, folded_view, in_order
from replica.render.flow import flow_drawing, moved_results
from replica.render.ledger_page import Evaluation, arithmetic
from replica.render.marked_page import coverage, page_view, tei_of
from replica.render.marks import quoted_row
from replica.render.steps import WITH_DRAWINGS
from replica.render.suspects import suspects_of
from replica.render.views import Document, Grid, Record
from replica.version import VERSION

if TYPE_CHECKING:
    from replica.layout.page import Page

MOST_RESULTS = 12
_MEANINGS = {
    "slip": "carried on into later lines",
    "misprint": "wrong on the page, while the working used the right figure",
    "error": "wrong, with no later line to tell whether it was used",
}
_SOUND = (
    ("agrees", "agrees with its operands", "agree with their operands"),
    ("rounding", "differs only by rounding", "differ only by rounding"),
)


def diff_document(
    collations: Sequence[Collation],
    everything: bool,
    pages: Sequence["Page | None"] = (),
    is_inferred: bool = False,
) -> Document:
    """`pages` has the text of each witness that was read from one."""
    prints = [*zip(collations, pages or [None] * len(collations), strict=True)]
    ledger = collations[0].ledger

    def view(format: str) -> Record:
        places = apparatus_of(collations) if collations[1:] or format == "tei" else []
        return {
            "ledger": ledger,
            "arithmetic": arithmetic(ledger),
            "version": VERSION,
            "reports": [
                _report(each, page, format, everything)
                | page_view(each, page, format, everything, is_inferred)
                for each, page in prints
            ],
            "places": places,
            "variants": _places(ledger, [place for place in places if place.differs]),
            "shared": _places(ledger, [place for place in places if place.shared]),
        }

    return Document(
        "diff",
        ledger.title,
        view,
        lambda: diff_data(prints, is_inferred),
        lambda: diff_rows(prints),
        length=sum(everything or f.is_wrong for c in collations for f in c.findings),
        tei=(lambda: tei_of(*prints[0], ledger)) if pages and pages[0] and not pages[1:] else None,
    )


def _report(collation: Collation, page: "Page | None", format: str, everything: bool) -> Record:
    shown_fully, folded = in_order(collation)
    wrong = shown_fully + folded
    slips = {each.line: number for number, each in enumerate(wrong, 1) if each.verdict == "slip"}
    shares, ranking = shares_of(collation), collation.tables
    views = [
        finding_view(collation, each, number, quoted_row(page, each))
        for number, each in enumerate(wrong, 1)
    ]
    shown = shares[-MOST_RESULTS:]
    return {
        "name": collation.witness.name,
        "note": collation.witness.note,
        "opening": _opening(collation, wrong),
        "kinds": [
            f"{counted_as(count, verdict)}: {_MEANINGS[verdict]}."
            for verdict in _MEANINGS
            if (count := collation.summary[verdict])
        ],
        "mattered": _mattered(collation, slips),
        "results": _results(collation.ledger, shown),
        "hidden_results": len(shares) - len(shown),
        "shares": _shares(collation.ledger, shown) if slips else None,
        "findings": views,
        "leading": views[: len(shown_fully)],
        "folded": folded_view(collation, folded, len(shown_fully) + 1) if folded else None,
        "doubts": [
            f"{word.capitalize()}: {meaning}."
            for word, meaning in CONFIDENCE.items()
            if word != "sure" and any(each.confidence == word for each in shown_fully)
        ],
        "flow": flow_drawing(collation, slips) if format in WITH_DRAWINGS else None,
        "habits": collation.habits,
        "conclusion": ranking.conclusion,
        "tables": Grid(
            ("table", "last digits reproduced"),
            "lr",
            [
                (name, f"{n} of {ranking.tried}")
                for name, n in ranking.reproduced.items()
                if ranking.tried
            ],
        ),
        "everything": _everything(collation) if everything else None,
    }


def _opening(collation: Collation, wrong: Sequence[Finding]) -> str:
    lines, left = collation.ledger.lines, collation.witness.unchecked
    suspects = len(suspects_of(collation))
    further = f" {counted_as(suspects, 'figure is', 'figures are')} worth examining." * bool(
        suspects
    )
    if not lines:
        return (
            f"No computation was found: of the text's {counted_as(len(left or ()), 'figure')}, "
            f"none is made from others in a way that replica knows. Nothing was checked.{further}"
        )
    redone = [each for each in collation.findings if each.printing and lines[each.line].formula]
    count = sum(each.is_wrong for each in redone)
    parts = [counted_as(count, "is wrong", "are wrong") if count else "none is wrong"]
    for verdict, *words in _SOUND if left is None else ():
        if number := sum(each.verdict == verdict for each in redone):
            parts.append(counted_as(number, *words))
    text = coverage(collation) + f" Of those that were redone, {listed(parts)}." * bool(redone)
    hidden = sum(not each.printing for each in wrong)
    if data := len(wrong) - count - hidden:
        text += f" The other figures show {counted_as(data, 'datum', 'data')} to be wrong."
    if hidden:
        text += (
            f" {counted_as(hidden, 'slip lies', 'slips lie')} in working that was never printed."
        )
    if unexplained := sum(each.cause == UNEXPLAINED.name for each in wrong):
        text += f" The cause of {counted_as(unexplained, 'fault')} is unexplained."
    return text + further


def _mattered(collation: Collation, slips: dict[int, int]) -> str:
    ledger = collation.ledger
    weights = {
        slip: max(abs(by) * collation.clean[at].scale for at, by in moved.items())
        for slip in slips
        if (moved := moved_results(collation, slip))
    }
    if not weights:
        return (
            "No slip that was found reaches the results."
            if any(collation.summary[v] for v in WRONG)
            else ""
        )
    names = [
        f"{ledger.name(at)} [{slips[at]}]" for at in sorted(weights, key=lambda at: -weights[at])
    ]
    count = counted_as(len(names), "slip changes", "slips change")
    order = ", the weightiest first" * (len(names) > 1)
    return f"{count} the results{order}: {listed(names, most=8)}."


def _results(ledger: Ledger, shares: Sequence[Share]) -> Grid:
    rows = [
        [
            ledger.results[s.line],
            *(text_of(f, ledger, s.line) for f in (s.printed, s.clean, s.exact)),
        ]
        for s in shares
    ]
    return Grid(("result", "printed", "faultless", "exact"), "lrrr", rows)


def _shares(ledger: Ledger, shares: Sequence[Share]) -> Grid:
    rows = [
        [
            ledger.results[s.line],
            *(
                change(part, s.exact or s.clean)
                for part in (s.total, s.slips, s.rounding, s.remains)
            ),
        ]
        for s in shares
    ]
    return Grid(("result", "printed − exact", "slips", "table rounding", "remains"), "lrrrr", rows)


def as_printed(collation: Collation) -> Evaluation:
    """The ledger with the slips put back, and how near they bring each result to the print."""
    ledger = collation.ledger
    rows = [
        [
            ledger.results[s.line],
            text_of(s.as_printed, ledger, s.line),
            text_of(s.printed, ledger, s.line),
            change(s.remains, s.clean),
        ]
        for s in shares_of(collation)
    ]
    slips = listed([ledger.name(at) for at in sorted(collation.offsets)], most=12)
    return Evaluation(
        ledger,
        evaluations.clean(ledger, collation.offsets),
        "as-printed",
        collation.witness,
        remarks=[
            f"The slips put back are in {slips}."
            if slips
            else "The diff finds no slip to put back."
        ],
        results=Grid(("result", "with the slips", "printed", "left over"), "lrrr", rows),
    )


def _everything(collation: Collation) -> Grid:
    ledger = collation.ledger
    rows = [
        [
            ledger.lines[each.line].id,
            each.printing.text if each.printing else "",
            text_of(collation.clean[each.line], ledger, each.line),
            ""
            if each.difference is None
            else f"{each.difference:+.0f}"
            if each.difference
            else "0",
            each.verdict,
            listed(
                [ledger.lines[at].id for at in collation.costs.inherits[each.line][::-1]], most=1
            ),
        ]
        for each in collation.findings
    ]
    return Grid(("line", "printed", "faultless", "off", "verdict", "inherits"), "lrrrll", rows)


def _places(ledger: Ledger, places: Sequence[Place]) -> Grid:
    rows = [
        [
            "" if nth else ledger.lines[place.line].id,
            variant.text or LACKING,
            ", ".join(variant.witnesses),
            variant.finding.verdict,
            "" if nth else place.reason,
        ]
        for place in places
        for nth, variant in enumerate(place.variants)
    ]
    return Grid(("line", "reading", "witness", "verdict", "judgement"), "lrlll", rows)
