"""The Jinja environment of each format. Whatever a template prints is escaped for that format.

`common/NAME.j2` says what a document holds, in calls to the macros of `FORMAT/blocks.j2`.
A `FORMAT/NAME.j2`, if there is one, takes its place.
"""

import traceback
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined, TemplateSyntaxError
from markupsafe import Markup

from replica.errors import ReplicaError
from replica.render import escapes, terminal
from replica.render.views import Marked, Record
from replica.resources import bundled

_ESCAPES: dict[str, tuple[Callable[[str], str], str]] = {
    "text": (escapes.plain, "%s"),
    "html": (escapes.xml, "<mark>%s</mark>"),
    "tei": (escapes.xml, "%s"),
    "markdown": (escapes.markdown, "<u><b>%s</b></u>"),
    "latex": (escapes.latex, r"\marked{%s}"),
    "typst": (escapes.typst, "#marked[%s];"),
}


def _safe(function: Callable[..., str]) -> Callable[..., Markup]:
    return lambda *args: Markup(function(*args))


def _typeset(text: str, format: str) -> str:
    from replica.render.mathematics import typeset

    return typeset(text, format)


def _environment(format: str, own: Path | None) -> Environment:
    escape, mark = _ESCAPES[format]

    def finalize(value: Any) -> Markup:
        if isinstance(value, Marked):
            runs = (mark % escape(run) if flag else escape(run) for run, flag in value.runs)
            return Markup("".join(runs))
        return value if isinstance(value, Markup) else str.__new__(Markup, escape(str(value)))

    environment = Environment(
        loader=FileSystemLoader([*([own] if own else []), bundled("templates")]),
        undefined=StrictUndefined,
        autoescape=True,
        finalize=finalize,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        optimized=False,
    )
    environment.globals["format"] = format
    environment.filters |= {
        "wrapped": _safe(terminal.wrapped),
        "tabulated": _safe(terminal.tabulated),
        "ruled": _safe(terminal.ruled),
        "painted": _safe(terminal.painted),
        "flagged": _safe(terminal.flagged),
        "carets": terminal.carets,
        "string": _safe(lambda value: escapes.typst_string(str(value))),
        "typeset": _safe(lambda text: _typeset(str(text), format)),
        "svg": lambda drawing: fill("drawing", "html", {"drawing": drawing}, own),
    }
    return environment


@cache
def _bundled(format: str) -> Environment:
    return _environment(format, None)


def fill(name: str, format: str, view: Record, own: Path | None = None) -> str:
    """A document's text. A template in the folder `own` takes the place of the bundled one."""
    if own is None:
        return _filled(_bundled(format), name, format, view)
    _check(own)
    try:
        return _filled(_environment(format, own), name, format, view)
    except Exception as error:
        # A user's template is a program, and may fail in any way.
        frames = traceback.extract_tb(error.__traceback__)
        places = [(each.filename, each.lineno) for each in frames if each.filename.endswith(".j2")]
        if isinstance(error, TemplateSyntaxError):
            places.append((error.filename or name, error.lineno))
        where = "{}, line {}".format(*places[-1]) if places else str(own)
        cause = escapes.plain(getattr(error, "message", None) or str(error)).rstrip(".")
        raise ReplicaError(
            f"{where}: {cause}. Mend the template, or leave out --templates."
        ) from None


def _check(own: Path) -> None:
    """A folder that overrides nothing is a mistake, and is not passed over in silence."""
    if not own.is_dir():
        raise ReplicaError(f"{own}: there is no such folder of templates.")
    if not any(any((own / folder).glob("*")) for folder in ("common", *_ESCAPES)):
        raise ReplicaError(
            f"{own} has no template, such as text/ledger.j2 or html/style.css. "
            "replica templates FOLDER copies the bundled ones for you to change."
        )


def _filled(environment: Environment, name: str, format: str, view: Record) -> str:
    template = environment.select_template([f"{format}/{name}.j2", f"common/{name}.j2"])
    return template.render(view).strip("\n") + "\n"
