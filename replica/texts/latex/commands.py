"""What the commands of LaTeX, AASTeX, siunitx and Distributed Proofreaders show, as tables."""

from functools import cache

from replica.texts.formulas import DOT
from replica.texts.pieces import Role

THIN = "\u2009"
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron "
    "pi rho varsigma sigma tau upsilon phi chi psi omega"
).split()
_ZODIAC = (
    "aries taurus gemini cancer leo virgo libra scorpio sagittarius capricornus aquarius pisces"
).split()
FUNCTIONS = frozenset(
    "log ln lg exp sin cos tan cot sec csc cosec arcsin arccos arctan sinh cosh tanh".split()
)
MARKS = {
    "circ": "°", "degree": "°", "textdegree": "°", "degr": "°", "arcdeg": "°", "prime": "′",
    "arcmin": "′", "arcminute": "′", "arcsec": "″", "arcsecond": "″", "dprime": "″",
    "fdg": "°.", "farcm": "′.", "farcs": "″.", "fd": "d.", "fh": "h.", "fm": "m.", "fs": "s.",
}  # fmt: skip
"""The marks of units. One that stands over the point is shown before it."""
SYMBOLS = {
    **{name: chr(ord("α") + at) for at, name in enumerate(_GREEK)},
    **{name.title(): chr(ord("Α") + at) for at, name in enumerate(_GREEK)},
    **{name: chr(ord("♈") + at) for at, name in enumerate(_ZODIAC)},
    **{mark: mark for mark in "{}%$&#_"},
    **MARKS,
    "varphi": "φ", "varepsilon": "ε", "vartheta": "θ", "varrho": "ρ", "varpi": "ϖ", "times": "×",
    "cdot": DOT, "cdotp": DOT, "centerdot": DOT, "textperiodcentered": "·", "div": "÷",
    "pm": "±", "mp": "∓", "infty": "∞", "odot": "⊙", "sun": "☉", "earth": "⊕", "ldots": "…",
    "dots": "…", "cdots": "…", "nodata": "…", "dotfill": " … ", "therefore": "∴", "angle": "∠",
    "triangle": "△", "dagger": "†", "ddagger": "‡", "vert": "∣", "mid": "∣", "|": "‖",
    "approx": "≈", "leq": "≤", "geq": "≥", "to": "→", "ell": "ℓ", "S": "§", "pounds": "£",
    "textminus": "−", "partial": "∂", "quad": "   ", "qquad": "     ", "hfill": "   ",
    "hour": "h", "minute": "m", "second": "s", "deg": "°",
    "textonehalf": "½", "textonequarter": "¼", "textthreequarters": "¾",
}  # fmt: skip
ACCENTS = {"'": "\u0301", "`": "\u0300", '"': "\u0308", "^": "\u0302", "~": "\u0303", "c": "\u0327"}
ROLES: dict[str, Role] = {
    **dict.fromkeys((" ", "\n", "\t", ";", ":", ">", "enspace", "space", "nobreakspace"), "space"),
    **dict.fromkeys("newline linebreak item bibitem smallskip medskip bigskip".split(), "break"),
    **dict.fromkeys("par newpage clearpage".split(), "paragraph"),
}
_UNSHOWN = {
    "": "big Big bigg Bigg bigl bigr biggl biggr Bigl Bigr Biggl Biggr text textit textbf textrm "
    "textsc texttt textsf textsl textup textnormal mathrm mathbf mathit mathsf mathtt mathcal "
    "mathbb mathfrak mathord mathrel mathbin mathop mathpunct boldsymbol bm mbox fbox boxed emph "
    "operatorname underline uline underbrace overbrace displaystyle textstyle scriptstyle "
    "scriptscriptstyle noindent indent centering raggedright raggedleft hat dot ddot tilde vec "
    "llap rlap clap mathllap mathrlap smash nonumber notag rm it bf sc sl tt em sf tiny small "
    "scriptsize footnotesize normalsize large Large LARGE huge Huge bfseries itshape scshape "
    "upshape normalfont ensuremath oldstylenums relax protect strut mathstrut limits nolimits "
    "hfil hss vfill null nobreak allowbreak maketitle tableofcontents endhead endfirsthead "
    "endfoot endlastfoot noalign omit colhead phn phd phs Z fi xspace unskip ignorespaces "
    "makeatletter makeatother arraybackslash bgroup egroup begingroup endgroup startdata "
    "negthinspace ! - / * @",
    "o": "footnotemark addlinespace pagebreak nopagebreak si unit",
    "sox": "label ref eqref pageref cite citep citet index tag vspace phantom hphantom vphantom "
    "includegraphics usepackage documentclass input include color rowcolor cellcolor textcolor "
    "colorbox scalebox rotatebox href url hypertarget hyperlink pagestyle thispagestyle markright "
    "tablenotemark tnote tablewidth tabletypesize tablecolumns PadTo PadTxt phm sout "
    "extracolsep bibliography bibliographystyle stepcounter newlength newcounter sisetup "
    "pagenumbering fancyhead fancyfoot lhead chead rhead Pagelabel hyphenation geometry parbox",
    "xo": "raisebox",
    "oo": "makebox framebox shortstack",
    "sxx": "settowidth setlength addtolength setcounter addtocounter markboth resizebox fontsize "
    "newtheorem ifthenelse",
    "oxxx": "addcontentsline definecolor",
    "sxooxx": "newenvironment renewenvironment",
    "xox": "newcolumntype",
    "oxoxo": "multirow",
    "d": "vskip raise lower hbox vbox vtop vrule tabcolsep arraycolsep parindent "
    "parskip baselineskip hsize",
}
UNSHOWN = {name: takes for takes, names in _UNSHOWN.items() for name in names.split()}
"""Commands that show nothing, with what they take away: a star (s), an option in square brackets
(o), an argument (x), or dimensions (d). Any group that follows is shown."""
RULES = {
    **dict.fromkeys("hline hrulefill tableline hdashline".split(), ""),
    **dict.fromkeys("toprule midrule bottomrule".split(), "o"),
    **dict.fromkeys("cline hhline".split(), "x"),
    "cmidrule": "opx",
    "specialrule": "xxx",
    "hrule": "d",
}
"""The same for those that draw a rule. An option in round brackets is p."""
TABLES = {
    **dict.fromkeys("tabular array longtable supertabular subarray tblr".split(), "oc"),
    **dict.fromkeys("tabular* tabularx tabulary".split(), "xoc"),
    **dict.fromkeys("deluxetable planotable".split(), "c"),
    **dict.fromkeys("alignat alignedat".split(), "x"),
    **dict.fromkeys(
        "align aligned flalign eqnarray gather gathered multline split cases matrix pmatrix "
        "bmatrix vmatrix Bmatrix Vmatrix smallmatrix".split(),
        "",
    ),
}
"""The environments that have rows and cells, with what they take. The columns are c."""
ENVIRONMENTS = {"minipage": "ooox", "multicols": "x", "thebibliography": "x", "wrapfigure": "oxx"}
"""What the other environments take, if it is more than an option."""


@cache
def other_symbols() -> dict[str, str]:
    """The symbols in pylatexenc's table of over a thousand, which is loaded only if need be."""
    from pylatexenc.latex2text import get_default_latex_context_db

    specs = get_default_latex_context_db().iter_macro_specs()
    texts = {spec.macroname: spec.simplify_repl for spec in specs}
    return {name: e for name, e in texts.items() if isinstance(e, str) and e and "%" not in e}
