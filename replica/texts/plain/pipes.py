"""Markdown's tables. Machine-read texts often leave out the header, or the pipe at one end."""

from replica.patterns import pattern
from replica.texts.pieces import Form, Found, Run, Strip, put, rewritten
from replica.texts.shown import RULE, Span
from replica.texts.tables import Cell, table

_PIPE = pattern(r"(?<!\\)\|")
_DASHES = pattern(r"(?=[^-]*-)[-:| \t]+")
_BORDER = pattern(r" *\+[-=]")
_ESCAPED = (Form("\\|", r"\\\|", lambda found: put("|", found.span)),)


def _table(found: Found) -> Run:
    strip, lines = found.strip, found.text().split("\n")
    has_header = len(lines) > 1 and bool(_DASHES.fullmatch(lines[1]))
    if _is_drawn(found, lines, has_header):
        return found.run()
    rows, at = [], found.match.start()
    for number, line in enumerate(lines):
        span, at = (at, at + len(line)), at + len(line) + 1
        if not _DASHES.fullmatch(line) or ("--" not in line and number != 1):
            rows.append(_cells(strip, span))
        elif number != 1:
            rows.append([Cell(put(RULE, strip.origin(*span)), strip.origin(*span))])
    return rewritten(table(rows, found.span), _ESCAPED)


def _is_drawn(found: Found, lines: list[str], has_header: bool) -> bool:
    """Whether the pipes are strokes in a text that is laid out with spaces."""
    text, (start, end) = found.strip.text, found.match.span()
    above = text.rfind("\n", 0, max(start - 1, 0)) + 1
    if _BORDER.match(text, above) or _BORDER.match(text, end + 1):
        return True
    if has_header:
        return False
    return not all(
        line[0] == "|" or (line[0] != " " and line.rstrip()[-1] == "|") for line in lines
    )


def _cells(strip: Strip, line: Span) -> list[Cell]:
    pipes = [each.start() for each in _PIPE.finditer(strip.text, *line)]
    spans = [*zip([line[0], *(at + 1 for at in pipes)], [*pipes, line[1]], strict=True)]
    first, last = (not strip.text[slice(*spans[at])].strip() for at in (0, -1))
    kept = spans[first : len(spans) - last]
    return [Cell(strip.cut(*span), strip.origin(*span)) for span in kept]


TABLES = Form("|", r"(?m)^[^|\n]*+\|[^\n]*+(?:\n[^|\n]*+\|[^\n]*+)*+", _table)
