"""A formula as a step's head writes it, set with real fractions, radicals and indices.

As in the period, all that follows a close solidus is its divisor: θθ′/2r³. A solidus between
spaces takes the whole products on both sides. Words stay words, and each leaf is escaped.
"""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from replica.patterns import pattern
from replica.render import escapes

LONGEST = 400
_TOKEN = pattern(
    r"\s+|[0-9]+(?:\.[0-9]+)?|[a-z]{2,}(?![^\W\d])|[A-Z][a-z]{3,}|[²³⁴⁵⁶⁷⁸⁹]+|[₀-₉]+|[°′″]+|."
)
_SHORT_WORDS = frozenset(
    "is so of to by at in as or for and the its sin cos tan cot sec log ln".split()
)
_INDICES = str.maketrans("²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉", "234567890123456789")
_PARTS = {"½": "12", "⅓": "13", "¼": "14", "⅔": "23", "¾": "34"}
_BETWEEN = frozenset("=+−-±∼<>,;?")
_TIMES = frozenset("·×*")
_CLOSERS = {"(": ")", "[": "]"}


class Piece(NamedTuple):
    kind: str
    """A leaf: letter, word, number, sign or space. Or else row, group, fraction, small, root,
    cube root, above or below."""
    text: str = ""
    parts: Sequence["Piece"] = ()


def _row(pieces: Sequence[Piece]) -> Piece:
    """Without spaces at its ends, or the brackets of a group that is all of it."""
    kept = [
        each for at, each in enumerate(pieces) if each.kind != "space" or 0 < at < len(pieces) - 1
    ]
    return (
        kept[0].parts[0] if len(kept) == 1 and kept[0].kind == "group" else Piece("row", "", kept)
    )


def _leaf(token: str) -> list[Piece]:
    if token in _PARTS:
        return [Piece("small", "", [Piece("number", each) for each in _PARTS[token]])]
    if token.isalpha() and (token in _SHORT_WORDS or len(token) > 3):
        return [Piece("word", token)]
    if token.isalpha():
        return [Piece("letter", each) for each in token]
    return [
        Piece("space" if token.isspace() else "number" if token[0].isdecimal() else "sign", token)
    ]


def _atoms(tokens: list[str], closer: str) -> list[Piece]:
    """Up to a closing bracket. `tokens` are in reverse, and are used up."""
    found: list[Piece] = []
    while tokens and tokens[-1] != closer:
        token = tokens.pop()
        if token in _CLOSERS:
            inner = _arranged(_atoms(tokens, _CLOSERS[token]))
            if not tokens:
                raise ValueError(token)
            found.append(Piece("group", token + tokens.pop(), [Piece("row", "", inner)]))
        elif token[0] in "²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉°′″" and found and found[-1].kind != "space":
            index = Piece("sign" if token[0] in "°′″" else "number", token.translate(_INDICES))
            found[-1] = Piece(
                "below" if "₀" <= token[0] <= "₉" else "above", "", [found[-1], index]
            )
        else:
            found += _leaf(token)
    for at in range(len(found) - 2, -1, -1):
        if found[at].kind == "sign" and found[at].text in "√∛":
            kind = "root" if found[at].text == "√" else "cube root"
            found[at : at + 2] = [Piece(kind, "", [_row([found[at + 1]])])]
    return found


def _arranged(atoms: Sequence[Piece]) -> list[Piece]:
    """With each solidus made a fraction."""
    found: list[Piece] = []
    at = 0
    while at < len(atoms):
        if atoms[at] != Piece("sign", "/") or not found or at + 1 == len(atoms):
            found.append(atoms[at])
            at += 1
            continue
        is_wide, start, end = found[-1].kind == "space", len(found), at + 1
        while start and not _ends_product(found[start - 1], is_wide, False):
            start -= 1
        while end < len(atoms) and not _ends_product(atoms[end], is_wide, True):
            end += 1
        if start == len(found) or end == at + 1:
            raise ValueError("/")
        found[start:] = [Piece("fraction", "", [_row(found[start:]), _row(atoms[at + 1 : end])])]
        at = end
    return found


def _ends_product(piece: Piece, is_wide: bool, is_divisor: bool) -> bool:
    if piece.kind == "sign":
        return piece.text in _BETWEEN or (is_divisor and piece.text in {*_TIMES, "/"})
    return piece.kind == "space" and not is_wide


def _phrases(text: str) -> list[Piece]:
    """Parted before each = + or −, where a line may break. What cannot be parsed is one word."""
    try:
        if len(text) > LONGEST or text.count("(") + text.count("[") > 30:
            raise ValueError(text)
        pieces = _arranged(_atoms(_TOKEN.findall(escapes.plain(text))[::-1], ""))
    except ValueError:
        return [Piece("word", each) for each in re.findall(r"\S+\s*", text)]
    phrases: list[list[Piece]] = [[]]
    for piece in pieces:
        phrases[-1].append(piece)
        is_break = piece.text in ("=", "+", "−", ",") or (
            piece.kind == "space" and len(phrases[-1]) > 14
        )
        phrases += [[]] * is_break
    return [Piece("row", "", each) for each in phrases if each]


class Dialect(NamedTuple):
    escape: Callable[[str], str]
    forms: dict[str, str]
    """By kind, with {0} for a leaf's text, or {0} and {1} for the parts."""
    signs: dict[str, str]
    joint: str
    phrase: str
    between: str


_DIALECTS = {
    "html": Dialect(
        escapes.xml,
        {
            "letter": "<mi>{0}</mi>", "word": "<mtext>{0}</mtext>", "number": "<mn>{0}</mn>",
            "sign": "<mtext>{0}</mtext>", "space": '<mspace width="0.22em"></mspace>',
            "row": "<mrow>{0}</mrow>", "group": "<mrow><mo>{1}</mo>{0}<mo>{2}</mo></mrow>",
            "fraction": "<mfrac>{0}{1}</mfrac>", "root": "<msqrt>{0}</msqrt>",
            "small": '<mfrac displaystyle="false">{0}{1}</mfrac>',
            "cube root": "<mroot>{0}<mn>3</mn></mroot>", "above": "<msup>{0}{1}</msup>",
            "below": "<msub>{0}{1}</msub>", "marked": "<mrow>{0}{1}</mrow>",
        },
        {}, "", '<math displaystyle="true">{0}</math>', "&#8203;",
    ),
    "typst": Dialect(
        escapes.typst_string,
        {
            "letter": "italic({0})", "word": "upright({0})", "number": "upright({0})",
            "sign": "upright({0})", "space": "#h(0.22em);", "row": "{0}",
            "group": "lr({1}#h(0pt);{0}{2})",
            "fraction": "display(frac({0}, {1}))", "small": "inline(frac({0}, {1}))",
            "root": "sqrt({0})", "cube root": "root(3, {0})", "above": "attach({0}, tr: {1})",
            "below": "attach({0}, br: {1})", "marked": "{0}{1}",
        },
        {"(": "paren.l", ")": "paren.r", "[": "bracket.l", "]": "bracket.r"},
        "", "#box(${0}$);", "#sym.zws;",
    ),
    "latex": Dialect(
        escapes.latex,
        {
            "letter": r"\textit{{{0}}}", "word": r"\textrm{{{0}}}", "number": "{0}",
            "sign": r"\textrm{{{0}}}", "space": r"\:", "row": "{0}",
            "group": r"\left{1}{0}\right{2}", "fraction": r"\frac{{{0}}}{{{1}}}",
            "small": r"{{\textstyle\frac{{{0}}}{{{1}}}}}", "root": r"\sqrt{{{0}}}",
            "cube root": r"\sqrt[3]{{{0}}}", "above": "{{{0}}}^{{{1}}}", "below": "{{{0}}}_{{{1}}}",
            "marked": "{0}{1}",
        },
        {}, "", r"$\displaystyle {0}$", r"\allowbreak{}",
    ),
}  # fmt: skip


def typeset(text: str, format: str) -> str:
    """MathML, Typst or LaTeX."""
    dialect = _DIALECTS[format]

    def written(piece: Piece) -> str:
        parts = [written(each) for each in piece.parts]
        if piece.kind == "row":
            parts = [dialect.joint.join(parts) or written(Piece("space"))]
        elif piece.kind == "group":
            parts += [dialect.signs.get(each, each) for each in piece.text]
        # The marks ° and ′ stand high already.
        is_marked = piece.kind == "above" and piece.parts[1].kind == "sign"
        form = dialect.forms["marked" if is_marked else piece.kind]
        return form.format(*(parts or [dialect.escape(piece.text)]))

    return dialect.between.join(dialect.phrase.format(written(each)) for each in _phrases(text))
