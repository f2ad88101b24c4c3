"""replica.table"""

from pathlib import Path

from replica.api.reports import Calculation, Diff, File, Report
from replica.errors import ReplicaError
from replica.lookup import load_table
from replica.lookup.catalogue import check_places
from replica.lookup.page import column_of, page_of
from replica.render.table_page import page_document


class Table:
    """A table model. `replica.table` makes one."""

    def __init__(self, name: File, places: int | None) -> None:
        self._table = load_table(str(name))
        self._places = None if places is None else check_places(places)
        self.name: str = self._table.name

    def look_up(self, function: str, argument: str | float) -> Calculation:
        """One look-up with its working: `look_up("logsin", "42° 1′ 33″")`, or an inverse one."""
        from replica.api.calculator import calc

        table = "callet-1795" if self._table.column else self._table.path or self.name
        return calc(f"{function}({argument})", table=table, places=self._places)

    def page(
        self,
        start: str | float | None = None,
        end: str | float | None = None,
        *,
        function: str | None = None,
    ) -> Report:
        """Rows from a number or an arc, with their differences and proportional parts."""
        table, limits = self._table, [None if each is None else str(each) for each in (start, end)]
        if not (function or table.column) and any(m in (limits[0] or "") for m in "°′'d"):
            function = "logsin"
        page = page_of(table, column_of(table, function), self._places or table.places, *limits)
        return Report(page_document(page)._replace(inputs=table.files))

    def check(
        self,
        file: File,
        *,
        function: str | None = None,
        encoding: str | None = None,
        all: bool = False,
    ) -> Diff:
        """Collate a transcribed page, which has the columns argument and printed."""
        from replica.files.table_page import read_page
        from replica.render.check_page import check_document
        from replica.table_pages.entries import check_entries, usual_places
        from replica.table_pages.tails import completed

        table, path = self._table, Path(file)
        column = column_of(table, function)
        rows, notices = read_page(path, column, encoding)
        whole, supplied = completed(rows, column)
        notices += [f"{path}: {notice}" for notice in supplied]
        usual = usual_places(whole, table, column)
        places = self._places or usual
        entries = check_entries(whole, table, column, places)
        if places != usual and 2 * sum(e.verdict == "error" for e in entries) > len(entries):
            raise ReplicaError(
                f"{path}: its entries have {usual} places, not {places}. Leave out --places."
            )
        entries = [entry._replace(printed=row[2]) for entry, row in zip(entries, rows, strict=True)]
        document = check_document(path.name, entries, table, column, places, all)
        return Diff(document._replace(inputs=(path, *table.files)), notices)

    def __repr__(self) -> str:
        return f"<replica.Table: {self.name}>"


def table(name: File, *, places: int | None = None) -> Table:
    """A bundled table by its name, or your own by the path of its TOML file."""
    return Table(name, places)
