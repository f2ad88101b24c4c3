"""Showing LaTeX, whether it is a whole file or lies in scraps within plain text.

Real texts have fragments that no parser of LaTeX accepts, so this reads token by token and never
fails. It expands no macro and opens no file.
"""

import re
import unicodedata
from dataclasses import dataclass, field
from fractions import Fraction

from replica.notation.marks import BAR, FRACTIONS, fraction
from replica.patterns import pattern
from replica.texts.shown import CELL, RULE, Showing, Shown, lowered, raised

LONGEST_ARGUMENT = 400
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron "
    "pi rho varsigma sigma tau upsilon phi chi psi omega"
).split()
_ZODIAC = (
    "aries taurus gemini cancer leo virgo libra scorpio sagittarius capricornus aquarius pisces"
)
SYMBOLS = {
    **{name: chr(ord("α") + at) for at, name in enumerate(_GREEK)},
    **{name.title(): chr(ord("Α") + at) for at, name in enumerate(_GREEK)},
    **{name: chr(ord("♈") + at) for at, name in enumerate(_ZODIAC.split())},
    **{name: name for name in "log ln lg exp sin cos tan cot sec csc cosec arcsin arccos".split()},
    "arctan": "arctan", "varphi": "φ", "varepsilon": "ε", "vartheta": "θ", "varrho": "ρ",
    "varpi": "ϖ", "circ": "°", "degree": "°", "textdegree": "°", "prime": "′", "times": "×",
    "cdot": "·", "div": "÷", "pm": "±", "mp": "∓", "sqrt": "√", "infty": "∞", "odot": "⊙",
    "ldots": "…", "dots": "…", "cdots": "…", "dotfill": " … ", "therefore": "∴", "angle": "∠",
    "triangle": "△", "dagger": "†", "ddagger": "‡", "vert": "|", "mid": "|", "approx": "≈",
    "leq": "≤", "geq": "≥", "propto": "∝", "Rightarrow": "⇒", "to": "→", "ell": "ℓ", "S": "§",
    "pounds": "£", "quad": "   ", "qquad": "     ", "otimes": "⊗", "partial": "∂",
    **{mark: mark for mark in "{}%$&#_|"},
}  # fmt: skip
UNSHOWN = {
    **dict.fromkeys(
        (
            "left right big Big bigg Bigg bigl bigr biggl biggr Bigl Bigr text textit textbf "
            "textrm textsc texttt mathrm mathbf mathit mbox makebox emph operatorname "
            "underline displaystyle textstyle noindent indent centering hat llap rlap "
            "chapter section subsection paragraph nonumber rm it bf small footnotesize ( ) ! - / *"
        ).split(),
        0,
    ),
    **dict.fromkeys(
        (
            "label ref eqref cite pageref index tag hspace vspace phantom hphantom vphantom "
            "includegraphics usepackage documentclass"
        ).split(),
        1,
    ),
    **dict.fromkeys("multicolumn multirow settowidth setlength rule newcommand".split(), 2),
}
"""Commands that show nothing, with how many of their arguments go with them."""
_SPACES = " ", ",", ";", ":", "enspace", "thinspace", "hfill", "\n"
_ROWS = "\\", "[", "]", "par", "newline", "item", "cr"
_RULES = {"hline": 0, "midrule": 0, "toprule": 0, "bottomrule": 0, "cline": 1, "cmidrule": 1}
_WITH_COLUMNS = "array", "tabular", "longtable", "minipage", "alignat"
_TABLES = "array", "tabular", "longtable", "align", "eqnarray", "gather", "cases", "split"
_GLYPHS = {Fraction(*fraction(glyph)): glyph for glyph in FRACTIONS}
_SIGN_OF_IT = pattern(r"\\[A-Za-z]{2}|\\[][(]|\^[{0-9a-z]|\$(?:[^$\n]*[=_\\][^$\n]*|[0-9.]+)\$")
_TOKEN = pattern(
    r"(?P<vulgar>\\[dt]?frac ?(?:\{ ?([0-9]{1,3}) ?\} ?\{ ?([0-9]{1,3}) ?\}|([0-9])([0-9])))"
    r"|(?P<bar>\\(?:bar|overline) ?(?:\{[0-9]{1,2}\}|[0-9]))"
    r"|(?P<script>[_^] ?(?:\{(?:[^{}\n]|\{[^{}\n]{0,12}\}){0,24}\}|\\[A-Za-z]+|[^\s{}\\]))"
    r"|(?P<point>(?<=[0-9]) ?(?:\\cdot ?|\{\\cdot\})(?=[0-9]{3}))"
    r"|\\(?P<command>[A-Za-z]+|[\s\S])|(?P<space>[ ~]+)|(?P<mark>\$\$|[{}$&%\n])"
    r"|(?P<words>[^\\{}$&%\n_^ ~]+|[\s\S])"
)


@dataclass
class _Reading:
    text: str
    is_file: bool
    """Whether it is all LaTeX, so that % begins a comment and spaces do not count."""
    out: Showing = field(default_factory=Showing)
    closers: list[str] = field(default_factory=list)
    """What each open brace shows when it closes."""
    due: list[tuple[str, str]] = field(default_factory=list)
    """What the next groups show before and after themselves."""
    tables: int = 0


def show_latex(under: Shown, is_file: bool) -> Shown:
    """In a text that is not all LaTeX, a line with no sign of it stays as it is."""
    text = under.text
    if not is_file and not _SIGN_OF_IT.search(text):
        return under
    reading = _Reading(text, is_file)
    at = max(text.find(r"\begin{document}"), 0) if is_file else 0
    last = text.rfind(r"\end{document}") if is_file else -1
    while at < (last if last > 0 else len(text)):
        end = text.find("\n", at) + 1 or len(text)
        if not text[at:end].strip():
            reading.tables, reading.closers = reading.tables * is_file, []
        if is_file or reading.tables or _SIGN_OF_IT.search(text, at, end):
            while at < end:
                at = _token(reading, at)
        else:
            reading.out.add(text[at:end], at, end)
            at = end
    return reading.out.done(under)


def _token(reading: _Reading, at: int) -> int:
    """Show one token. The result is where the next begins."""
    token = _TOKEN.match(reading.text, at)
    assert token is not None
    out, text, end = reading.out, token[0], token.end()
    if token["command"]:
        return _command(reading, token["command"], at, end)
    if token["mark"]:
        return _mark(reading, text, at, end)
    if token["space"] and (reading.is_file or reading.tables or len(text) == 1):
        out.part(" ", at, end)
    elif token["vulgar"]:
        top, bottom = (int(each) for each in token.groups()[1:5] if each)
        typed = " " * out.last.isdigit() + f"{top}/{bottom}"
        out.add(_GLYPHS.get(Fraction(top, bottom or 1), typed) if bottom < 10 else typed, at, end)
    elif token["bar"]:
        out.add("".join(digit + BAR for digit in re.findall("[0-9]", text)), at, end)
    elif token["script"]:
        out.add(_script(text), at, end)
    else:
        out.add("·" if token["point"] else text, at, end)
    return end


def _script(text: str) -> str:
    inner = re.sub(r"\\([A-Za-z]+|.)", lambda found: SYMBOLS.get(found[1], ""), text[1:])
    inner = re.sub(r"[{} ^_]", "", inner)
    return raised(inner) if text[0] == "^" else lowered(inner)


def _mark(reading: _Reading, mark: str, at: int, end: int) -> int:
    out, text = reading.out, reading.text
    if mark == "{":
        before, after = reading.due.pop() if reading.due else ("", "")
        out.add(before, at, end)
        reading.closers.append(after)
    elif mark == "}":
        out.add(reading.closers.pop() if reading.closers else "", at, end)
        if text[end : end + 2].lstrip()[:1] != "{" and out.last == "/":
            reading.due.clear()
        elif out.last == "/":
            reading.due = [("(", ")")]
    elif mark == "%" and reading.is_file:
        return text.find("\n", at) + 1 or len(text)
    elif mark == "&" and (reading.is_file or reading.tables):
        out.part(CELL, at, end)
    elif mark == "\n" and not reading.tables and not text[text.rfind("\n", 0, at) + 1 : at].strip():
        out.add(mark, at, end)
    elif mark == "\n":
        out.part(" " if reading.tables else "\n", at, end)
    elif mark == "$$":
        out.part("\n", at, end)
    elif mark != "$":
        out.add(mark, at, end)
    return end


def _command(reading: _Reading, name: str, at: int, end: int) -> int:
    out, text = reading.out, reading.text
    if name in SYMBOLS:
        is_function = SYMBOLS[name] == name and name.isalpha()
        out.add(SYMBOLS[name] + " " * (is_function and text[end : end + 1] == "\\"), at, end)
    elif name in _SPACES:
        out.part(" ", at, end)
    elif name in _ROWS:
        out.part("\n", at, end)
        return _past(text, end, 0) if name == "\\" else end
    elif name in _RULES:
        out.part("\n", at, end)
        out.add(RULE + "\n", at, end)
        return _past(text, end, _RULES[name])
    elif name in ("begin", "end"):
        after = _past(text, end, 1)
        kind = text[end:after].strip(" {}*")
        if kind.startswith(_TABLES):
            reading.tables = max(reading.tables + (1 if name == "begin" else -1), 0)
        out.part("\n", at, end)
        return _past(text, after, name == "begin" and kind in _WITH_COLUMNS)
    elif name in ("frac", "dfrac", "tfrac"):
        reading.due = [("(", ")/")]
    elif name in UNSHOWN:
        is_open = text[end : end + 1] == ("." if name in ("left", "right") else "*")
        has_options = UNSHOWN[name] or name == "makebox"
        return _past(text, end, UNSHOWN[name]) if has_options else end + is_open
    elif not reading.is_file and not text[end : end + 1].isdigit():
        out.add(text[at:end], at, end)
    elif text[end : end + 1] in ("{", "["):
        return _past(text, end, 0)
    elif len(name) > 1 and unicodedata.category(name[0]).startswith("L"):
        # An author's own command is often the word that it prints.
        out.add(name, at, end)
    return end


def _past(text: str, at: int, arguments: int) -> int:
    """Where a command ends that has any options, and so many arguments."""
    at += text[at : at + 1] == "*"
    while text[at : at + 1] == "[" or (arguments and text[at : at + 1] == "{"):
        marks, depth = "[]" if text[at] == "[" else "{}", 0
        for end in range(at, min(at + LONGEST_ARGUMENT, len(text))):
            depth += (text[end] == marks[0]) - (text[end] == marks[1])
            if not depth:
                break
        if depth or (marks == "[]" and "\n" in text[at:end]):
            break
        at, arguments = end + 1, arguments - (marks == "{}")
    return at
