"""Wikisource's templates, links and tables. A template that is not known stays as it is typed."""

import re
from collections.abc import Callable

from replica.texts.formulas import barred, fraction, lowered, raised
from replica.texts.pieces import (
    Form,
    Found,
    Run,
    between,
    doubtful,
    heading,
    inner,
    mark,
    note,
    put,
    rule,
    text_in,
    unshown,
)
from replica.texts.shown import ILLEGIBLE, Span
from replica.texts.tables import Cell, count_in, table

DEEPEST = 4
"""Templates are read so deep within each other."""
_Template = Callable[[list[Run], Span], Run]


def _fraction(parts: list[Run], span: Span) -> Run:
    """Its arguments are a denominator; a numerator and that; or a whole number and both."""
    if len(parts) < 3:
        return fraction(parts[0] if parts[1:] else put("1", span), parts[-1], span)
    return parts[0] + fraction(
        parts[1], parts[2], (parts[1][0].start if parts[1] else span[1], span[1])
    )


def _constant(text: str) -> _Template:
    return lambda parts, span: put(text, span)


_KINDS: dict[str, _Template] = {
    "overline,overbar,bar over": lambda parts, span: barred(parts[0], span),
    "frac,sfrac,fraction,mfrac,ufrac,over": _fraction,
    "sup": lambda parts, span: raised(parts[0]),
    "sub": lambda parts, span: lowered(parts[0]),
    "sic,corr,sc,asc,small-caps,smallcaps,nowrap,nobr,u,underline,smaller,larger,x-smaller,"
    "x-larger,fine,math,mvar,tooltip,popup note,hws,hyphenated word start": (
        lambda parts, span: parts[0]
    ),
    "c,center,right,left,block center,float right": lambda parts, span: between(
        "space", parts[0], span
    ),
    "reconstruct": lambda parts, span: doubtful(parts[0]),
    "illegible": _constant(ILLEGIBLE),
    "rule,bar,custom rule": lambda parts, span: rule(span),
    "gap,em,spaces": _constant("   "),
    "nbsp": _constant("\u00a0"),
    "thinsp": _constant("\u2009"),
    "deg,degree": _constant("°"),
    "prime,'": _constant("′"),
    "pprime": _constant("″"),
    "minus": _constant("−"),
    "=": _constant("="),
    "...": _constant(" … "),
    "ditto": _constant("〃"),
    "efn,refn,sidenote,left sidenote,right sidenote": lambda parts, span: note(parts[0], span),
    "page break,pagenum,page": lambda parts, span: mark("page", span, text_in(parts[0]).strip()),
    "rh,running header,runningheader,nop,dhr,ts,table style,anchor,ref,smallrefs,0,phantom": (
        lambda parts, span: mark("seam", span)
    ),
}
_TEMPLATES = {name: show for names, show in _KINDS.items() for name in names.split(",")}


def _template(found: Found) -> Run:
    show = _TEMPLATES.get(found.text("name").strip().lower())
    arguments = re.compile(r"\|(?:[1-9]=)?([^|]*)").finditer(
        found.strip.text, *found.match.span("arguments")
    )
    parts = [found.strip.cut(*e.span(1)) for e in arguments if not re.match(r"\w{2,}=", e[1])]
    return show(parts or [[]], found.span) if show else found.run()


def _table(found: Found) -> Run:
    strip = found.strip
    rows: list[list[Cell]] = [[]]
    parts = re.compile(
        r"\n[|!](?P<row>-[^\n]*)|(?:\n[|!]\+?|\|\||!!)(?:(?P<looks>[^|\n]*=[^|\n]*| *)\|(?!\|))?"
        r"(?P<inner>(?:[^\n|!]|\|(?!\|)|!(?!!)|\n(?![|!]))*+)"
    )
    for part in parts.finditer(strip.text, *found.match.span("inner")):
        if part["row"]:
            rows.append([])
            continue
        looks = dict(re.findall(r"(colspan|rowspan) ?= ?\"?([0-9]+)", part["looks"] or ""))
        sizes = count_in(looks.get("colspan")), count_in(looks.get("rowspan"))
        start, end = part.start("inner"), part.start("inner") + len(part["inner"].rstrip())
        rows[-1].append(Cell(strip.cut(start, end), strip.origin(*part.span()), *sizes))
    return table(rows, found.span)


FORMS = (
    Form("[[", r"\[\[(?:File|Image|Category):[^][\n]*\]\]", unshown),
    Form("[[", r"\[\[(?:[^][|\n]*\||(?=[A-Z][a-z]))(?P<inner>[^][|\n]+)\]\]", inner),
    *[Form("{{", r"\{\{(?P<name>[^{}|]{1,30})(?P<arguments>(?:\|[^{}]*+)?)\}\}", _template)]
    * DEEPEST,
    Form("'''", r"(?<![\w'])'''(?P<inner>[^\s'][^'\n]*)'''(?!')", inner),
    Form(
        "'''",
        r"(?<=[0-9][.,·])(?P<before>[0-9]*+)'''(?P<inner>[0-9]+)'''",
        lambda found: found.run("before") + inner(found),
    ),
    Form("''", r"(?<![^\s|(])(?<![0-9] )''(?P<inner>\w[^'\n]*)''(?!')", inner),
    Form(
        "==",
        r"(?m)^(={1,6}) ?(?P<inner>[^\W\d][^=\n]*?) ?\1$",
        lambda found: heading(inner(found), found.span),
    ),
    Form("{|", r"(?m)^\{\|[^\n]*(?P<inner>(?:\n(?!\|\}|\{\|)[^\n]*+)*+)\n\|\}", _table),
)
