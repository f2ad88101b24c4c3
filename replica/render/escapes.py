"""Keeping users' text as text, in each format."""

import re
import unicodedata

_CONTROL = "[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\ud800-\udfff\ufffe\uffff]"
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})
_QUOTED = _ENTITIES | str.maketrans({'"': "&quot;", "'": "&#x27;"})
_MARKDOWN = r"[\\`*\[\]|#~$]|(?<![^\W_])_|_(?![^\W_])|^[-+=](?![0-9])|(?<=[0-9])[.)](?= |$)|:(?=//)"
_GREEK = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi omicron pi "
    "rho varsigma sigma tau upsilon varphi chi psi omega"
)
_CAPITALS = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
_MATHS = {
    **{chr(0x3B1 + at): f"\\{name}" for at, name in enumerate(_GREEK.split())}, "ο": "o",
    **{each: f"\\{name}" for each, name in zip("ΓΔΘΛΞΠΣΥΦΨΩ", _CAPITALS.split(), strict=True)},
    **{chr(0x2080 + digit): f"{{}}_{digit}" for digit in range(10)},
    "′": "{}'", "″": "{}''", "‴": "{}'''", "°": r"{}^\circ", "−": "-", "×": r"\times",
    "±": r"\pm", "√": r"\surd", "∞": r"\infty", "→": r"\to", "≤": r"\leq", "≥": r"\geq",
    "²": "{}^2", "³": "{}^3", "⁴": "{}^4", "<": "<", ">": ">", "|": "|", "÷": r"\div",
    "·": r"{\cdot}",
    "½": r"\frac12", "⅓": r"\frac13", "⅔": r"\frac23", "¼": r"\frac14", "¾": r"\frac34",
}  # fmt: skip
_LATEX = {
    **{each: f"\\ensuremath{{{maths}}}" for each, maths in _MATHS.items()},
    **{each: f"\\{each}" for each in "#$%&_{}"},
    **{each: f"{{{each}}}" for each in "[]*-"},
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}",
    '"': r"\textquotedbl{}", "'": r"\textquotesingle{}", "`": r"\textasciigrave{}",
    "“": "``", "”": "''", "‘": "`", "’": "'", "–": "--", "—": "---", "…": r"\dots{}", "§": r"\S{}",
    "ˢ": r"\textsuperscript{s}", "☊": r"\ascnode{}", "☋": r"\descnode{}", "♈": r"\aries{}",
    "«": r"\guillemotleft{}", "»": r"\guillemotright{}", "£": r"\pounds{}", "†": r"\dag{}",
    "‡": r"\ddag{}", "¶": r"\P{}", "„": r"\quotedblbase{}", "‹": r"\guilsinglleft{}",
    "›": r"\guilsinglright{}", "©": r"\copyright{}", "¡": "!`", "¿": "?`", "ſ": "s", "ı": r"\i{}",
    "•": r"\textbullet{}", "€": r"\texteuro{}", "º": r"\textordmasculine{}",
    "ᵈ": r"\textsuperscript{d}", "ʰ": r"\textsuperscript{h}", "ᵐ": r"\textsuperscript{m}",
    "\u2007": r"\phantom{0}", "\u00a0": "~",
}  # fmt: skip
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327\u0328",
        "`'^~=u.\"rHvdck",
        strict=True,
    )
)
_LATEX_ASCII = [_LATEX.get(chr(code), chr(code)) for code in range(128)]


def plain(text: str) -> str:
    """On one line, with nothing that could steer a terminal."""
    return text if text.isprintable() else re.sub(_CONTROL, " ", text)


def xml(text: str) -> str:
    return plain(text).translate(_QUOTED)


def markdown(text: str) -> str:
    return re.sub(_MARKDOWN, r"\\\g<0>", plain(text).strip(" ")).translate(_ENTITIES)


def typst_string(text: str) -> str:
    """A string literal."""
    return '"' + plain(text).replace("\\", "\\\\").replace('"', '\\"') + '"'


def typst(text: str) -> str:
    return f"#{typst_string(text)};"


def latex(text: str) -> str:
    """In commands that pdfTeX, XeTeX and LuaTeX all know."""
    if text.isascii():
        return plain(text).translate(_LATEX_ASCII)
    parts: list[str] = []
    for each in unicodedata.normalize("NFC", plain(text)):
        if each in "\u0304\u0305" and parts:
            parts[-1] = f"\\barred{{{parts[-1]}}}"
        elif each in _LATEX or each.isascii() or ("À" <= each <= "ÿ" or each in "ŒœŁłŠšŽžČčĐđ"):
            parts.append(_LATEX.get(each, each))
        elif (apart := unicodedata.normalize("NFD", each))[0].isascii() and apart[1:] in _ACCENTS:
            parts.append(f"\\{_ACCENTS[apart[1]]}{{{apart[0]}}}")
        else:
            parts.append(f"\\rare{{{ord(each):04X}}}{{{each}}}")
    return "".join(parts)


def spreadsheet(text: str) -> str:
    """With an apostrophe before what a spreadsheet would calculate. The readers take it off."""
    is_figure = re.fullmatch(r"[-+] ?[0-9∞][-0-9.,·°′″‴'ˢhmsn ]*", text)
    risky = text.lstrip()[:1] in ("=", "+", "-", "@") or re.match("'[-=+@']", text)
    return f"'{text}" if risky and not is_figure else text
