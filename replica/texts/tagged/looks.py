"""What CSS, a class name or TEI's rend says of an element. A name is matched whole."""

import re
from collections.abc import Iterable, Mapping
from typing import Literal

from replica.patterns import pattern
from replica.texts.formulas import barred, lowered, raised
from replica.texts.pieces import Run, text_in
from replica.texts.shown import Span

Look = Literal["hidden", "raised", "lowered", "barred", "top", "bottom", "spaced", "block"]
Looks = Mapping[Look, bool]
LONGEST_SCRIPT = 24
"""What is raised or lowered and longer than this is a block that was moved, and no script."""
_NAMES: dict[Look, str] = {
    "hidden": "hidden sortkey sr-only visually-hidden visuallyhidden katex-html mw-editsection "
    "mw-cite-backlink footnote-back linenum",
    "raised": "sup super superscript supra numerator fnum",
    "lowered": "sub subscript denominator fden",
    "barred": "overline overbar overlined over-line macron supraline",
    "top": "bt btop border-top bordertop topborder topline rule-above ruleabove",
    "bottom": "bb bbot border-bottom borderbottom botborder bottomborder rule-below rulebelow",
}
_NAMED = {name: look for look, names in _NAMES.items() for name in names.split()}
_DRAWN = r"(?!.*\b(?:none|hidden|transparent)\b|0(?![.0-9])).+"
_PROPERTIES: tuple[tuple[str, str, Look], ...] = (
    ("display", "none", "hidden"),
    ("display", "block|list-item", "block"),
    ("visibility", "hidden|collapse", "hidden"),
    ("mso-hide", "all", "hidden"),
    ("vertical-align", "super", "raised"),
    ("vertical-align", "sub", "lowered"),
    ("text-decoration", ".*overline.*", "barred"),
    ("text-decoration-line", ".*overline.*", "barred"),
    ("border-top", _DRAWN, "top"),
    ("border-top-style", _DRAWN, "top"),
    ("border-bottom", _DRAWN, "bottom"),
    ("border-bottom-style", _DRAWN, "bottom"),
    ("white-space", "pre|pre-wrap|pre-line|break-spaces", "spaced"),
)
_RULE = pattern(r"([^{};]*+)(?:\{((?:[^{}]|\{[^{}]*+\})*+)\}|[{};]|\Z)")
_SIMPLE = pattern(r"\w*[.#][-\w]+|\w+")


def declared(css: str) -> Looks:
    """What some declarations of CSS turn on or off."""
    if not css:
        return {}
    pairs = (each.partition(":") for each in css.lower().replace("!important", "").split(";"))
    values = {key.strip(): value.strip()[:200] for key, _, value in pairs}
    looks: dict[Look, bool] = {}
    for name, meant, look in _PROPERTIES:
        if name in values:
            looks[look] = bool(re.fullmatch(meant, values[name])) or looks.get(look, False)
    return looks | _shifted(values)


def _shifted(values: Mapping[str, str]) -> dict[Look, bool]:
    """Type of another size that is moved up or down by some length is a script."""
    is_moved = values.get("position") == "relative"
    for name in ("vertical-align", *("bottom", "top") * is_moved) * ("font-size" in values):
        if re.match(r"-?[0.]*[1-9]", values.get(name, "")):
            return {"raised" if (values[name][0] == "-") == (name == "top") else "lowered": True}
    return {}


def named(names: Iterable[str]) -> Looks:
    return {_NAMED[name]: True for name in map(str.lower, names) if name in _NAMED}


def style_sheet(css: str) -> dict[str, Looks]:
    """The looks for each simple selector. Rules for other media are left out.

    Of a selector such as `.sums td.total` the last part is kept, but never to hide anything.
    """
    sheet: dict[str, Looks] = {}
    for selectors, body in _RULE.findall(re.sub(r"(?s)/\*.*?(?:\*/|\Z)|<!--|-->", "", css)):
        looks = {} if selectors.lstrip().startswith("@") else declared(body)
        for *outer, last in filter(None, map(str.split, selectors.split(",") if looks else ())):
            if _SIMPLE.fullmatch(last) and (not outer or "." in last):
                own = {key: on for key, on in looks.items() if key != "hidden" or not outer}
                sheet[last] = {**sheet.get(last, {}), **own}
    return sheet


def styled(run: Run, looks: Looks, span: Span) -> Run:
    """A run within a line, raised, lowered or barred as its looks say."""
    if not looks or len(text_in(run)) > LONGEST_SCRIPT:
        return run
    if looks.get("barred") or looks.get("top"):
        run = barred(run, span)
    return raised(run) if looks.get("raised") else lowered(run) if looks.get("lowered") else run
