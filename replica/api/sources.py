"""replica.load, and what can be done with a computation."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from replica.api.reports import Diff, File, Report
from replica.errors import ReplicaError, nearest_names, quoted
from replica.files.computation import Computation
from replica.files.decoding import File as Input
from replica.files.decoding import input_of
from replica.files.description import Options
from replica.files.page import page_in
from replica.files.sources import load_source
from replica.files.transcript import read_transcript, typed_transcript
from replica.ledger import evaluations
from replica.ledger.conventions import Conventions
from replica.render.ledger_page import MODES, Evaluation, ledger_document
from replica.render.steps import chosen_lines
from replica.render.views import Document
from replica.witness.printings import Witness

if TYPE_CHECKING:
    from replica.collation.collate import Collation

Transcript = Input | Mapping[str, str]


class Source:
    """A computation, with its print if it has one. `replica.load` and `Book.source` make them."""

    def __init__(self, computation: Computation, encoding: str | None = None) -> None:
        if not (computation.figures or computation.is_inferred):
            raise ReplicaError("The book is empty. Write its lines with given() and line().")
        self._computation, self._encoding = computation, encoding
        self.title: str = computation.ledger.title

    @property
    def sections(self) -> dict[str, str]:
        """The title of each, by the id that `section` takes."""
        return {each.id: each.title for each in self._computation.ledger.sections}

    def ledger(
        self,
        mode: str = "clean",
        *,
        section: str | Sequence[str] = (),
        working: bool = False,
        printed_only: bool = False,
        with_print: bool = False,
    ) -> Report:
        """Every line: clean (faultless, by the table), exact, or as-printed (with the slips).

        `printed_only` keeps the author's own lines. `with_print` sets his figures beside them.
        """
        if mode not in MODES:
            raise ReplicaError(f"There is no mode {quoted(mode)}. {nearest_names(mode, MODES)}")
        evaluation = self._evaluation()
        if mode == "exact":
            figures, values = evaluations.exact(evaluation.ledger, evaluation.figures)
            evaluation = evaluation._replace(figures=figures, values=values, mode=mode)
        elif mode == "as-printed":
            from replica.render.diff_page import as_printed

            evaluation = as_printed(_collated(self._computation, _witness_of(self._computation)))
        lines = self._lines(section)
        if printed_only or with_print:
            printed = {each.line for each in _witness_of(self._computation).printings}
            lines = [at for at in lines if at in printed or not printed_only]
            evaluation = evaluation._replace(printed_only=printed_only, with_print=with_print)
        return Report(self._noted(ledger_document(evaluation, lines, working)), self._notices)

    def diff(
        self, *transcripts: Transcript, all: bool = False, witnesses: str | Sequence[str] = ()
    ) -> Diff:
        """Judge the source's own print, or else others: pages, transcripts, or mappings of id to
        figure. `witnesses` names bundled transcripts to judge and collate.

        `all` makes the rendered report list the sound lines too, and show a page whole.
        """
        from replica.render.diff_page import diff_document
        from replica.render.marks import as_in_text

        notices: list[str] = []
        names = [witnesses] if isinstance(witnesses, str) else witnesses
        prints = [self._with(each, notices) for each in (*map(self._bundled, names), *transcripts)]
        prints = prints or [self._decided()]
        notices[:0] = dict.fromkeys(notice for each in prints for notice in each.notices)
        if breakdown := prints[0].breakdown:
            notices.append(
                f"{breakdown} Until that is mended, the faultless results and the costs below "
                "that row may mean nothing."
            )
        collations = [
            as_in_text(_collated(each, witness))
            for each, witness in zip(prints, _told_apart([*map(_witness_of, prints)]), strict=True)
        ]
        pages = [each.page for each in prints]
        document = diff_document(collations, all, pages, prints[0].is_inferred)
        return Diff(self._noted(document, *(p for each in prints for p in each.files)), notices)

    def read(self, page: Input | None = None) -> Report:
        """Rows for an editor to correct: the transcript of a page, or the sheet inferred."""
        from replica.render.drafts import sheet_document, transcript_document

        notices: list[str] = []
        found = self._computation if page is None else self._with(page, notices)
        if not found.page or (page is not None and found.page is self._computation.page):
            raise ReplicaError(
                f"{found.name if page is None else 'That file'} is in rows already, and there is "
                "nothing to read from it. Give a page: .txt, .md, .tex, .html, .docx or TEI .xml."
            )
        if page is None:
            found = found if found.rows else self._worked()
            document = sheet_document(found.ledger.title, found.rows)
        else:
            document = transcript_document(found.ledger, _witness_of(found))
        return Report(self._noted(document, *found.files), found.notices + notices)

    def handout(
        self,
        kind: str = "worked",
        *,
        section: str | Sequence[str] = (),
        seed: int | None = None,
        blanks: int | None = None,
        key: bool = False,
        copies: int = 1,
        primer: bool = False,
    ) -> Report:
        """A worked example, a worksheet, or find-the-error: real, or with a seed planted.

        `copies` makes a class set, each different, with the keys at the end. `primer` adds a page
        on computing with logarithms, which a worked example always has.
        """
        from replica.render.handouts.handout import Request, handout_document

        witness, notices = self._computation.witness, self._notices
        request = Request(
            kind, self._lines(section), bool(section), seed, blanks, key, copies, primer
        )
        collated = partial(_collated, self._computation, witness) if witness else None
        document = handout_document(self._evaluation(), request, collated, notices)
        return Report(self._noted(document), notices)

    def __repr__(self) -> str:
        return f"<replica.Source: {self.title}>"

    @property
    def _notices(self) -> list[str]:
        return list(self._computation.notices)

    def _decided(self) -> Computation:
        if self._computation.undecided:
            raise ReplicaError(self._computation.undecided)
        return self._computation

    def _worked(self) -> Computation:
        if not self._computation.figures:
            raise ReplicaError(
                f"No computation was found in {self._computation.name}: none of its figures is "
                "made from others. Paste a passage that shows its working, or write a sheet."
            )
        return self._computation

    def _bundled(self, name: str) -> Path:
        known = self._computation.witnesses
        if name not in known:
            advice = nearest_names(name, known) or "Name the file of a page or a transcript."
            raise ReplicaError(
                f"{self._computation.name} has no bundled witness {quoted(name)}. {advice}"
            )
        return known[name]

    def _with(self, other: Transcript, notices: list[str]) -> Computation:
        """The computation with another print."""
        own = self._worked()._replace(page=None, rows=(), is_inferred=False)
        if isinstance(other, Mapping):
            return own._replace(witness=typed_transcript(other, self._decided().ledger))
        file = input_of(other)
        if page := page_in(file, self._encoding, notices):
            from replica.files.matched import matched

            found = matched(own, page)
        else:
            witness, noticed = read_transcript(file, self._decided().ledger, self._encoding)
            found = own._replace(witness=witness)
            notices += noticed
        return found._replace(files=(*found.files, *file.paths))

    def _evaluation(self) -> Evaluation:
        self._worked()
        if self._decided().breakdown:
            raise ReplicaError(f"{self._computation.breakdown} replica diff may name the figure.")
        return Evaluation(
            self._computation.ledger, self._computation.figures, witness=self._computation.witness
        )

    def _lines(self, section: str | Sequence[str]) -> list[int]:
        return chosen_lines(
            self._computation.ledger, [section] if isinstance(section, str) else section
        )

    def _noted(self, document: Document, *paths: Path) -> Document:
        table = self._computation.ledger.table
        return document._replace(inputs=(*self._computation.files, *table.files, *paths))


def _witness_of(computation: Computation) -> Witness:
    if computation.witness is None:
        raise ReplicaError(
            f"{computation.name} has no print to compare with{computation.why_unprinted}. See its "
            "ledger, or give the diff a transcript of your own."
        )
    return computation.witness


def _collated(computation: Computation, witness: Witness) -> "Collation":
    from replica.collation.collate import collate

    known = computation.collation
    if known and known.witness is witness:
        return known
    return collate(computation.ledger, computation.figures, witness)


def _told_apart(witnesses: list[Witness]) -> list[Witness]:
    counts = Counter(witness.name for witness in witnesses)
    return [
        each._replace(name=f"{each.name} ({number})") if counts[each.name] > 1 else each
        for number, each in enumerate(witnesses, 1)
    ]


def load(
    source: Input,
    *,
    table: File | None = None,
    places: int | None = None,
    encoding: str | None = None,
    equation: int | None = None,
    ellipse: bool = False,
    logs: str | None = None,
    point: str | None = None,
    arcs: str | None = None,
    formulas: Mapping[int, str] | None = None,
) -> Source:
    """A bundled source by its name; or a sheet or a page, by its path or as an open file.

    A page's formulas are inferred. `formulas` has your own for any of its figures, by the start of
    the figure's `span`: an empty one makes a datum, and ? leaves the figure unchecked.

    `logs` (+10, bar, -10, signed), `point` (point, raised, comma) and `arcs` (degrees, signs)
    set how computed figures are written.
    """
    options = Options(str(table) if table else None, places, encoding)
    found = load_source(source, options, {"equation": equation, "ellipse": ellipse}, formulas or {})
    ledger = Conventions(logs, point, arcs).applied(found.ledger)
    if ledger != found.ledger:
        found = found._replace(ledger=ledger, collation=None)
    return Source(found, encoding)
