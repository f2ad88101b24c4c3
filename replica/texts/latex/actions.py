"""The commands that do something with their arguments."""

import re
import unicodedata

from replica.patterns import pattern
from replica.texts.formulas import barred, fraction, lowered, raised, root, stacked
from replica.texts.latex import commands
from replica.texts.latex.reader import Action, Reader
from replica.texts.latex.tabular import ROW_END, SPANNING
from replica.texts.latex.tokens import Macro, Token, spelt
from replica.texts.pieces import (
    Form,
    Piece,
    Run,
    Strip,
    between,
    heading,
    mark,
    note,
    put,
    rewritten,
    rule,
    text_in,
    trimmed,
)
from replica.texts.tables import count_in

_POINT = pattern(r"\.")
_POINTS = {"pt": 1, "mu": 0.6, "em": 10, "ex": 4, "mm": 3, "cm": 28, "in": 72}
_EXPONENT = Form(
    "e E",
    r"(?<=[0-9])[eE](?P<power>[-+]?[0-9]+)",
    lambda found: put(" × 10", found.span) + raised(found.run("power")),
)


def _fraction(reader: Reader, token: Token) -> Run:
    reader.skip("o")
    return fraction(reader.argument(), reader.argument(), reader.since(token))


def _root(reader: Reader, token: Token) -> Run:
    index = reader.shown(reader.tokens.option() or [])
    return root(reader.argument(), index, reader.since(token))


def _stacked(reader: Reader, token: Token) -> Run:
    above = reader.argument()
    return stacked(reader.argument(), above, reader.since(token))


def _function(reader: Reader, token: Token) -> Run:
    is_followed = reader.tokens.next.text[:1] in ("^", "_", ".", "(", "}")
    follows_word = reader.tokens.text[token.start - 1 : token.start].isalnum()
    before, after = mark("space", (token.start,) * 2), mark("space", (token.end,) * 2)
    return before * follows_word + put(token.text[1:], token.span) + after * (not is_followed)


def _accent(reader: Reader, token: Token) -> Run:
    """Markdown writes a prime with a backslash before it, and that is no accent."""
    if not re.match(r"\{?[A-Za-z]", reader.tokens.next.text + spelt(reader.tokens.waiting[-2:-1])):
        return put(token.text[1:], token.span)
    letter = text_in(reader.argument()) + commands.ACCENTS[token.text[1:]]
    return put(unicodedata.normalize("NFC", letter), reader.since(token))


def _delimiter(reader: Reader, token: Token) -> Run:
    reader.tokens.matching(_POINT)
    return []


def _space(reader: Reader, token: Token) -> Run:
    """A narrow space may stand within a figure, and a wide one parts two columns."""
    reader.skip("s")
    if token.text == "\\hspace":
        length = spelt(reader.tokens.argument())
    else:
        reader.tokens.skip_spaces()
        length = reader.tokens.next.text
        reader.skip("d")
    found = re.match(r" ?([0-9]*\.?[0-9]+) ?([a-z]{2})", length[:20])
    points = float(found[1]) * _POINTS.get(found[2], 10) if found else 10
    if length.lstrip().startswith("-") or not points:
        return []
    if points < 4:
        return _thin_space(reader, token)
    return mark("space", reader.since(token)) if points < 8 else put("   ", reader.since(token))


def _thin_space(reader: Reader, token: Token) -> Run:
    return [Piece(commands.THIN, *reader.since(token), "space")]


def _strut_or_rule(reader: Reader, token: Token) -> Run:
    reader.skip("o")
    sizes = [spelt(reader.tokens.argument()) for _ in range(2)]
    is_strut = any(re.match(r"0(?![.0-9]*[1-9])", each) for each in sizes)
    return [] if is_strut else rule(reader.since(token))


def _note(reader: Reader, token: Token) -> Run:
    reader.skip("x" if token.text == "\\tablenotetext" else "o")
    outer, reader.tables = reader.tables, 0
    body = reader.argument()
    reader.tables = outer
    return note(body, reader.since(token))


def _heading(reader: Reader, token: Token) -> Run:
    reader.skip("so")
    return heading(reader.argument(), reader.since(token))


def _own_row(reader: Reader, token: Token) -> Run:
    reader.skip("so")
    run, span = reader.argument(), reader.since(token)
    return run + mark("command", span, ROW_END) if reader.tables else between("break", run, span)


def _spanning(reader: Reader, token: Token) -> Run:
    count = spelt(reader.tokens.argument())
    reader.skip("x" * (token.text == "\\multicolumn"))
    return mark("command", reader.since(token), f"{SPANNING} {count}")


def _plain_table(reader: Reader, token: Token) -> Run:
    r"""The first row of \halign is its template."""
    reader.skip("d")
    if reader.tokens.next.text != "{":
        return []
    reader.tokens.take()
    while token.text == "\\halign" and reader.tokens.take().text not in ("\\cr", ""):
        pass
    return reader.table(token, "", "}")


def _stray_end(reader: Reader, token: Token) -> Run:
    reader.skip("x")
    return mark("break", reader.since(token))


def _number(reader: Reader, token: Token) -> Run:
    reader.skip("o")
    return between("apart", rewritten(trimmed(reader.argument()), [_EXPONENT]), reader.since(token))


def _quantity(reader: Reader, token: Token) -> Run:
    number = _number(reader, token)
    reader.skip("o")
    unit = reader.argument()
    return number + mark("space", (reader.tokens.end,) * 2) * (len(text_in(unit)) > 1) + unit


def _angle(reader: Reader, token: Token) -> Run:
    """Its degrees, minutes and seconds are parted by semicolons, and any may be left out."""
    reader.skip("o")
    strip, end = Strip(reader.argument()), reader.tokens.end
    run: Run = []
    for found, sign in zip(re.finditer("(?:^|;)([^;]*)", strip.text), "°′″", strict=False):
        is_last = found.end() == len(strip.text)
        place = (max(end - 1, 0), end) if is_last else strip.origin(found.end(), found.end() + 1)
        if found[1].strip():
            run += mark("space", (place[0],) * 2) * bool(run)
            run += trimmed(strip.cut(*found.span(1))) + put(sign, place)
    return run


def _as_printed(reader: Reader, token: Token) -> Run:
    """Its arguments are what the print has, and an editor's correction."""
    run = reader.argument()
    reader.skip("x")
    return run


def _page(reader: Reader, token: Token) -> Run:
    reader.skip("ox" if token.text == "\\DPPageSep" else "o")
    number = spelt(reader.tokens.argument()).strip()
    return mark("page", reader.since(token), number)


def _skip_branch(reader: Reader, token: Token) -> Run:
    r"""Of any conditional but \iffalse, the first branch is shown."""
    depth = 1
    while depth and reader.tokens.waiting:
        text = reader.tokens.take().text
        is_conditional = text.startswith("\\if") and text not in ("\\iff", "\\ifthenelse")
        depth += is_conditional - (text == "\\fi" or (text == "\\else" and depth == 1))
    if depth and reader.is_file:
        raise reader.tokens.fault(token, f"this {token.text} has no \\fi after it")
    reader.tokens.skip_spaces()
    return mark("seam", reader.since(token))


def _new_command(reader: Reader, token: Token) -> Run:
    reader.skip("s")
    name = spelt(reader.tokens.argument()).strip()[1:]
    count = min(count_in(spelt(reader.tokens.option() or []), 0), 9)
    default = reader.tokens.option()
    reader.macros[name] = Macro(count, default, reader.tokens.argument())
    return []


def _definition(reader: Reader, token: Token) -> Run:
    reader.tokens.skip_spaces()
    name, count = reader.tokens.take().text[1:], 0
    while reader.tokens.next.text not in ("{", ""):
        count += reader.tokens.take().kind == "parameter"
    reader.macros[name] = Macro(min(count, 9), None, reader.tokens.argument())
    return []


def _alias(reader: Reader, token: Token) -> Run:
    name = spelt(reader.tokens.argument())[1:]
    reader.tokens.skip_spaces()
    reader.tokens.matching(re.compile("="))
    reader.macros[name] = Macro(0, None, reader.tokens.argument())
    return []


_KINDS: dict[str, Action] = {
    "frac dfrac tfrac cfrac sfrac nicefrac slantfrac case": _fraction,
    "over": lambda reader, token: mark("command", token.span, "over"),
    "sqrt": _root,
    "bar overline widebar textoverline =": lambda reader, token: barred(
        reader.argument(), reader.since(token)
    ),
    "overset stackrel": _stacked,
    "textsuperscript": lambda reader, token: raised(trimmed(reader.argument())),
    "textsubscript": lambda reader, token: lowered(trimmed(reader.argument())),
    " ".join(commands.FUNCTIONS): _function,
    " ".join(commands.ACCENTS): _accent,
    " ".join(commands.RULES): Reader.ruled,
    "left right": _delimiter,
    "hspace hskip kern mkern mskip": _space,
    ", thinspace": _thin_space,
    "rule": _strut_or_rule,
    "footnote footnotetext marginpar thanks endnote tablenotetext tablefootnote": _note,
    "part chapter section subsection subsubsection paragraph subparagraph": _heading,
    "caption tablecaption tablehead intertext shortintertext cutinhead sidehead": _own_row,
    "multicolumn multispan": _spanning,
    "halign matrix pmatrix eqalign displaylines": _plain_table,
    "\\ cr crcr tabularnewline enddata": Reader.row_end,
    "begin": Reader.environment,
    "end": _stray_end,
    ")": lambda reader, token: [],
    "]": lambda reader, token: mark("break", token.span),
    "num numprint tablenum": _number,
    "SI qty": _quantity,
    "ang": _angle,
    "DPtypo DPchg Typo texorpdfstring": _as_printed,
    "PageSep DPPageSep origpage": _page,
    "iffalse else": _skip_branch,
    "newcommand renewcommand providecommand DeclareRobustCommand DeclareMathOperator": _new_command,
    "def gdef edef": _definition,
    "let": _alias,
}
ACTIONS = {name: action for names, action in _KINDS.items() for name in names.split()}
