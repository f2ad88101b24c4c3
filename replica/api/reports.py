"""What every function of the package gives: a report, to render, save or take apart."""

from collections.abc import Sequence
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from replica.files.saving import check_target, save, target_named
from replica.render.formats import Look, as_bytes, as_text, format_for
from replica.render.views import Document

if TYPE_CHECKING:
    import pandas

File = str | PathLike[str]


class Report:
    """A ledger, a handout or a page of a table. The functions of `replica` make them."""

    def __init__(self, document: Document, notices: Sequence[str] = ()) -> None:
        self._document = document
        self.title: str = document.title
        self.notices: list[str] = list(notices)
        """What was assumed in reading the files. The command prints these on standard error."""

    @cached_property
    def _data(self) -> dict[str, Any]:
        return self._document.data()

    @property
    def lines(self) -> list[dict[str, Any]]:
        """The `lines` of the JSON."""
        return list(self._data["lines"])

    def to_dict(self) -> dict[str, Any]:
        """All that `--format json` gives."""
        return self._document.data()

    def to_frame(self) -> "pandas.DataFrame":
        """The lines as a data frame. Figures stay text, and `value` is the number."""
        import pandas

        return pandas.DataFrame(self._data["lines"])

    def render(
        self,
        format: str = "text",
        *,
        paper: str = "a4",
        templates: File | None = None,
        colour: bool = False,
    ) -> str:
        """As text, html, markdown, latex, typst, json, csv, tsv or, for a diff, tei."""
        look = Look(paper.lower(), Path(templates) if templates else None, colour)
        return as_text(self._document, format_for(format, None), look)

    def to_bytes(self, format: str, *, paper: str = "a4", templates: File | None = None) -> bytes:
        """What `save` would write, in any format."""
        look = Look(paper.lower(), Path(templates) if templates else None)
        return as_bytes(self._document, format_for(format, None), look)

    def save(
        self,
        path: File,
        format: str | None = None,
        *,
        paper: str = "a4",
        templates: File | None = None,
    ) -> None:
        """Write the whole file or nothing. Its suffix sets the format, which may be pdf or xlsx.

        A CSV, TSV or XLSX file that it replaces is kept beside it, and `notices` says where.
        """
        target, look = (
            target_named(path),
            Look(paper.lower(), Path(templates) if templates else None),
        )
        format = format_for(format, target)
        own = look.templates.glob("*/*") if look.templates else ()
        check_target(target, [*self._document.inputs, *own])
        content = as_bytes(self._document, format, look)
        if kept := save(target, content, format in ("csv", "tsv", "xlsx")):
            self.notices.append(f"What was in {target} is kept as {kept.name}, beside it.")

    def __str__(self) -> str:
        return self.render()

    def __repr__(self) -> str:
        return f"<replica.{type(self).__name__}: {self.title}>"

    def _repr_html_(self) -> str:
        return as_fragment(self)


def as_fragment(report: Report, template: str = "") -> str:
    """HTML to stand inside a page of replica's own, from the report's template or another."""
    document = report._document
    return as_text(
        document._replace(template=template or document.template), "html", Look(fragment=True)
    )


class Diff(Report):
    """The verdict on each figure of a print, or of a transcribed table page."""

    @property
    def summary(self) -> dict[str, int]:
        """How many lines have each verdict, in the first witness."""
        return dict(self._data["summary"])

    @property
    def wrong(self) -> list[dict[str, Any]]:
        """The lines that are misprints, slips or errors, in every witness."""
        lines = (
            line for each in self._data.get("witnesses", [self._data]) for line in each["lines"]
        )
        return [line for line in lines if line["verdict"] in ("misprint", "slip", "error")]

    @property
    def suspects(self) -> list[dict[str, Any]]:
        """The lines to examine in the first witness. None of them is called wrong."""
        return [line for line in self._data["lines"] if line.get("suspect")]


class Orbit(Report):
    """A comet's orbit, with the ledger in which it was found."""

    @property
    def elements(self) -> dict[str, Any]:
        """q, perihelion_jd, inclination, node, argument_of_perihelion and motion."""
        return dict(self._data["elements"])

    @property
    def warnings(self) -> list[str]:
        """Each reason to doubt the orbit."""
        return list(self._data["warnings"])


class Calculation(Report):
    """One expression, with its working."""

    @property
    def computed(self) -> str:
        """The answer as the period would write it."""
        return str(self._data["computed"])

    @property
    def value(self) -> float:
        """The same as a number: degrees for an angle, the true value for a logarithm."""
        return float(self._data["value"])
