"""A page with no sheet, as the computation that is inferred from it."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import groupby

from replica.collation.collate import Collation, collate
from replica.errors import ReplicaError
from replica.files.computation import Computation
from replica.files.decoding import Input
from replica.files.description import Options
from replica.files.grid import UNCHECKED, Row
from replica.files.sheet import SHEET, printing_of, results_of
from replica.files.sheet_lines import Worked, work
from replica.files.sheet_rows import Entry, computed_entry, given_entry, unknown_id
from replica.formulas.drafting import Draft, drafts_of, in_order_of_work
from replica.formulas.editing import named_in, with_formulas
from replica.formulas.judge import FLAG
from replica.layout.page import Page
from replica.layout.spellings import point_of
from replica.ledger.formula import Node, rebuilt, ref
from replica.ledger.lines import Ledger, Section
from replica.ledger.parsing import UnknownId, parse
from replica.lookup.catalogue import check_places, load_logarithms
from replica.notation import Style
from replica.notation.marks import ONE_FOR_ONE, normalised
from replica.notation.respelling import in_form_of
from replica.witness.printings import Printing, Unchecked, Witness

COLUMNS = "id label formula printed kind units result section locator note about".split()
ABOUT = {"signs": "kept"}
"""A page's figures are taken as magnitudes, and each formula has the signs that suit them."""
_BLANK = dict.fromkeys((*SHEET.required, *SHEET.optional), "")


def inferred(page: Page, file: Input, options: Options, formulas: Mapping[int, str]) -> Computation:
    """`formulas` are the editor's own, by the start of a figure's span.

    An inferred formula is withdrawn if the ledger cannot work it, or if the diff would then call a
    figure wrong that the judge does not.
    """
    found = drafts_of(page, named_in(page, formulas))
    drafts = {
        e.spot.start: e for e in (with_formulas(page, found, formulas) if formulas else found)
    }
    table = load_logarithms(options.table or "direct")
    places = None if options.places is None else check_places(options.places)
    style = Style(point=point_of(page.figures[:2000]))
    while True:
        rows, entries = _entries(page, drafts)
        worked = work(entries, table, places, True, style)
        failed = [(rows[number], cause) for number, cause in worked.faults]
        if _withdraw(page, drafts, failed):
            continue
        title = page.heading or file.stem
        ledger = _with_lines(
            Ledger(title, table, (), (), {}, from_print=not places), page, rows, entries, worked
        )
        witness = _witness(page, file, drafts, rows, entries)
        collation = collate(ledger, worked.figures, witness)
        if not _withdraw(page, drafts, [(rows[at], "") for at in _unfounded(collation, rows)]):
            break
    breakdown = "".join(
        f"{page.text.locator(rows[at].spot.start)}: {cause}" for at, cause in worked.breakdowns[:1]
    )
    return Computation(
        file.stem, ledger, worked.figures, witness, [], file.paths, breakdown=breakdown, page=page,
        rows=(*_sheet(page, ledger, drafts, rows),), is_inferred=True, collation=collation,
    )  # fmt: skip


def _entries(page: Page, drafts: dict[int, Draft]) -> tuple[list[Draft], list[Entry]]:
    """The figures that have a formula or stand in one, each after its operands."""
    while True:
        used = {start for each in drafts.values() for start in each.operands}
        kept = [
            start for start, each in drafts.items() if each.formula is not None or start in used
        ]
        order = in_order_of_work(kept, {start: drafts[start].operands for start in kept})
        rows, entries, failed = list[Draft](), list[Entry](), []
        lines: dict[int | str, int] = {}
        for draft in map(drafts.__getitem__, order):
            try:
                if all(each in lines for each in draft.operands):
                    entries.append(_entry(page, draft, entries, lines))
                    lines[draft.spot.start] = lines[normalised(draft.id)] = len(rows)
                    rows.append(draft)
            except UnknownId as error:
                failed.append((draft, unknown_id(error, 0, {}, [e.id for e in drafts.values()])))
            except ReplicaError as error:
                failed.append((draft, f"{str(error).rstrip('.')}."))
        if not _withdraw(page, drafts, failed):
            return rows, entries


def _entry(
    page: Page, draft: Draft, entries: Sequence[Entry], lines: Mapping[int | str, int]
) -> Entry:
    cells = {"label": draft.label, "locator": page.text.locator(draft.spot.start)}
    row = Row(len(entries), _BLANK | cells | {"result": "x" * draft.is_result} | {**draft.cells})
    if not draft.formula:
        return given_entry(row, draft.id, page.context)

    def line(key: int | str) -> Node:
        return ref(lines[key], entries[lines[key]].kind)

    if isinstance(draft.formula, str):
        row.cells["formula"] = draft.formula
        formula = parse(draft.formula, lambda id: line(id) if id in lines else None)
    else:
        formula = rebuilt(draft.formula, line)
    return computed_entry(row, draft.id, formula, page.context, {})


def _withdraw(page: Page, drafts: dict[int, Draft], failed: Sequence[tuple[Draft, str]]) -> bool:
    """Take away the formulas of some rows, or for a datum those that use it; and say if any went.

    The editor is told instead, if one is his own.
    """
    data = {draft.spot.start: cause for draft, cause in failed if not draft.formula}
    users = [
        (e, data[start]) for e in drafts.values() if data for start in e.operands if start in data
    ]
    for draft, cause in [*failed, *users]:
        if isinstance(draft.formula, str):
            raise ReplicaError(f"{page.text.locator(draft.spot.start)}: {cause}")
        drafts[draft.spot.start] = draft.withdrawn()
    return bool(failed)


def _unfounded(collation: Collation, rows: Sequence[Draft]) -> Iterator[int]:
    """The lines that the diff calls wrong, though neither the judge nor the editor has cause."""
    edited = _touched_by_editor(rows)
    for finding in collation.findings:
        draft = rows[finding.line]
        if finding.is_wrong and draft.probability < FLAG and draft.spot.start not in edited:
            yield finding.line


def _touched_by_editor(rows: Sequence[Draft]) -> Collection[int]:
    """The figures of the editor's formulas. The diff alone judges these."""
    own = (each for each in rows if isinstance(each.formula, str))
    return {start for each in own for start in (each.spot.start, *each.operands)}


def _with_lines(
    ledger: Ledger, page: Page, rows: Sequence[Draft], entries: Sequence[Entry], worked: Worked
) -> Ledger:
    """A section for each passage that has a line."""
    passages = [(number, len([*own])) for number, own in groupby(each.section for each in rows)]
    titles = [page.passages[number].title if passages[1:] else "" for number, _ in passages]
    numbers = [at for at, (_, count) in enumerate(passages) for _ in range(count)]
    lines = [line._replace(section=at) for line, at in zip(worked.lines, numbers, strict=True)]
    return ledger._replace(
        lines=tuple(lines),
        sections=tuple(Section(str(at), title) for at, title in enumerate(titles, 1)),
        results=results_of(entries, lines),
        zero_has_log=any(figure.sign == 0 for figure in worked.figures),
    )


def _witness(
    page: Page,
    file: Input,
    drafts: Mapping[int, Draft],
    rows: Sequence[Draft],
    entries: Sequence[Entry],
) -> Witness:
    edited, placed = _touched_by_editor(rows), {each.spot.start for each in rows}
    printings = [
        _placed(printing_of(at, entry, None), page, draft, draft.spot.start not in edited)
        for at, (draft, entry) in enumerate(zip(rows, entries, strict=True))
    ]
    unchecked = [_unchecked(page, each) for start, each in drafts.items() if start not in placed]
    return Witness(file.stem, tuple(printings), page.context, unchecked=tuple(unchecked))


def _placed(printing: Printing, page: Page, draft: Draft, is_judged: bool) -> Printing:
    span = draft.spot.signed_start, draft.spot.end
    return printing._replace(
        span=span,
        own=page.shown.text[slice(*span)],
        locator=page.text.locator(span[0]),
        is_doubtful=any(start < span[1] and span[0] < end for start, end in page.text.doubtful),
        probability=draft.probability if is_judged else None,
        expected=draft.expected,
        working=draft.working,
    )


def _unchecked(page: Page, draft: Draft) -> Unchecked:
    span = draft.spot.start, draft.spot.end
    found = Unchecked(
        draft.id, draft.label, page.shown.text[slice(*span)], page.text.locator(span[0]), span
    )
    if not draft.expected:
        return found
    expected = in_form_of(found.text, draft.cells["printed"], draft.expected)
    return found._replace(probability=draft.probability, expected=expected, working=draft.working)


def _sheet(
    page: Page, ledger: Ledger, drafts: Mapping[int, Draft], rows: Sequence[Draft]
) -> Iterator[dict[str, str]]:
    """The rows of a sheet that gives the same ledger, with those that wait for a formula."""
    lines = {each.spot.start: at for at, each in enumerate(rows)}
    about = iter(f"{key}: {value}" for key, value in (ABOUT | {"title": ledger.title}).items())
    section = ledger.sections[0].title if ledger.sections else ""
    for start in in_order_of_work(
        [*drafts], {start: each.operands for start, each in drafts.items()}
    ):
        draft, at = drafts[start], lines.get(start)
        section = section if at is None else ledger.sections[ledger.lines[at].section].title
        own, cells = (
            page.shown.text[start : draft.spot.end],
            dict.fromkeys(COLUMNS, "") | {**draft.cells},
        )
        is_verbatim = own.translate(ONE_FOR_ONE) == cells["printed"]
        yield cells | {
            "id": draft.id,
            "label": draft.label,
            "formula": UNCHECKED if at is None else ledger.typed(at),
            "printed": own if is_verbatim else cells["printed"],
            "result": "x" * draft.is_result,
            "section": section,
            "locator": page.text.locator(start),
            "note": "" if is_verbatim else f"the text has {own}",
            "about": next(about, ""),
        }
