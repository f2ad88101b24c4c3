"""The marks within the lines of Markdown, as CommonMark, GitHub and pandoc have them.

Plain text is read by the same forms. So a line stays a line, indenting means nothing, and a star
between two numbers is taken for emphasis only where they can be the parts of one figure.
"""

from replica.texts.formulas import lowered, raised
from replica.texts.pieces import Form, Found, Run, heading, inner, mark, note, put, unshown

_FIGURE = r"[0-9.,·°′″'\"]"


def _entity(found: Found) -> Run:
    from html import unescape
    from html.entities import html5

    text = found.text()
    return put(unescape(text), found.span) if text[1] == "#" or text[1:] in html5 else found.run()


def _within_decimals(found: Found) -> Run:
    """Single stars may also multiply, as in 2.5*3*4, so the figure must have many places."""
    places = found.text("before") + found.text("inner") + found.text("after")
    if len(places) < 5 and found.text("star") == "*":
        return found.run()
    return found.run("before") + found.run("inner") + found.run("after")


BEFORE_TEX = (
    Form("``` ~~~", r"(?m)^ {0,3}(?:```+[ \w{}.=-]*|~~~\w*)\n", lambda found: []),
    Form("](", r"!\[[^][\n]*\]\([^()\n]*\)", unshown),
    Form(
        "](#",
        r"\[(?:\\?\[|\^)?[0-9*†]{1,3}(?:\\?\]|\^)?\]\(#[^()\s]{0,40}?(?i:fn|note)[^()\s]*\)",
        unshown,
    ),
    Form("](", r"\[(?P<inner>[^][\n]*)\]\((?:https?:|#|\.{0,2}/|\w+\.[a-z]{2})[^()\n]*\)", inner),
    Form("]{", r"\[(?P<inner>[^][\n]*)\]\{[.#][^{}\n]*\}", inner),
    Form("]:", r"(?m)^\[[^][^\n]+\]: +(?:https?:|#|/)[^\n]*\n?", unshown),
    Form(
        "^[",
        r"\^\[(?P<inner>(?:[^][\n]|\[[^][\n]*+\])++)\]",
        lambda found: note(found.run("inner"), found.span),
    ),
    Form("[^", r"(?m)^\[\^[^][\s]{1,40}\]: *|\[\^[^][\s]{1,40}\]", unshown),
    Form("$`", r"(?<=\$)`(?P<inner>[^`\n]+)`(?=\$)", inner),
    Form("~~", r"(?<!~)~~(?=[^\s~])[^~\n]+(?<=\S)~~(?!~)", unshown),
    Form("`", r"(?<![^\s|(])`(?P<inner>[^`\n]+)`(?![\w`])", inner),
    *(
        Form(
            twice,
            rf"(?<![\w{one}]){one}{{2,3}}(?P<inner>[^\s{one}](?:{one}?[^{one}\n]){{0,400}}?)"
            rf"(?<=\S){one}{{2,3}}(?!{one})",
            inner,
        )
        for twice, one in (("**", r"\*"), ("__", "_"))
    ),
    Form("** __", rf"(?<![*_])(\*{{2,3}}|__)(?P<inner>{_FIGURE}+|[a-z]\.?)\1(?![*_])", inner),
    Form(
        "* _",
        r"(?<=[0-9][.,·])(?P<before>[0-9]*+)(?P<star>[*_])(?P<inner>[0-9]{1,4})(?P=star)"
        r"(?P<after>[0-9]*+)(?![.,*][0-9]| ?[=(])",
        _within_decimals,
    ),
    Form("* _", r"(?<=[0-9])([*_])(?P<inner>[0-9]{1,4}|[a-z]{1,3}\.?)\1(?![^\W_]|[({])", inner),
    Form(
        "* _",
        r"(?<![\w*^\\)}\]'′])([*_])(?P<inner>[^\s*_{][^*_\n|]{0,400})(?<![\s^\\])\1(?![^\W_]|[*{])",
        inner,
    ),
    Form(
        "^",
        r"\^(?P<inner>[0-9]{1,4}|[a-z]{1,3})\^(?![{\\a-z])",
        lambda found: raised(found.run("inner")),
    ),
    Form("~", r"(?<=[^\W\d]|/)~(?P<inner>\w{1,4})~", lambda found: lowered(found.run("inner"))),
    Form("&", r"&(?:#[0-9]{1,7}|#[xX][0-9A-Fa-f]{1,6}|[A-Za-z][A-Za-z0-9]{1,30});", _entity),
)
"""Stars and underscores are read first, since TeX would take them for its own."""
AFTER_TEX = (
    Form(
        "\\", r"\\(?P<inner>[-*_.#+$'\"<>~`])", lambda found: put(found.text("inner"), found.span)
    ),
    Form("\\", r"(?m)(?<=[^\s\\])\\$", lambda found: []),
    Form(">", r"(?m)^(?:> )+|^>$", lambda found: mark("seam", found.span)),
    Form(
        "#",
        r"(?m)^#{1,6} +(?P<inner>[^\n]*[^\s#])[ #]*$",
        lambda found: heading(found.run("inner"), found.span),
    ),
    Form(
        "\n===",
        r"(?m)(?:\A|(?<=\n\n))(?P<inner>[^\W\d][^\n]*[^\d\s])\n={3,}$",
        lambda found: heading(found.run("inner"), found.span),
    ),
)
