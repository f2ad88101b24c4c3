"""A correction is written in the markup of its figure."""

import io
from xml.etree import ElementTree

import pytest

import replica
from tests.texts.reading import TEI, read, seen

CASES = [
    ("latex", r"$78^\circ\, 12'$", "78° 21′", r"$78^\circ\, 21'$"),
    ("latex", r"$9^{\circ} 5' 4''$", "10° 15′ 4″.5", r"$10^{\circ} 15' 4''.5$"),
    ("latex", r"$10^\circ 15' 4''$", "9° 5′", r"$9^\circ 5'$"),
    ("latex", r"$59' 4''$", "1° 0′ 4″", r"$1^{\circ} 0' 4''$"),
    ("latex", r"98$^\circ$ 14$'$", "98° 41′", r"98$^\circ$ 41$'$"),
    ("latex", r"\ang{116;14;25}", "116° 4′ 55″", r"\ang{116;4;55}"),
    ("latex", r"53\farcs3", "56″.35", r"56\farcs35"),
    ("latex", r"$6\frac{1}{4}$", "16 3⁄16", r"$16\frac{3}{16}$"),
    ("latex", r"$6\frac14$", "6 3/16", r"$6\frac{3}{16}$"),
    ("latex", r"$6{1\over4}$", "7¾", r"$7{3\over4}$"),
    ("latex", r"$6\frac{1}{4}$", "7", "$7$"),
    ("latex", r"$\bar{1}.79$", "2̅.97", r"$\bar{2}.97$"),
    ("latex", r"$\bar{1}.79$", "0.79", "$0.79$"),
    (
        "latex",
        r"\def\d#1#2{#1^\circ#2'}$\d{47}{23}$",
        "47°32′",
        r"\def\d#1#2{#1^\circ#2'}$\d{47}{32}$",
    ),
    (
        "latex",
        r"\begin{tabular}{r@{.}l}3&97382\end{tabular}",
        "3.97282",
        r"\begin{tabular}{r@{.}l}3&97282\end{tabular}",
    ),
    ("text", "54° 41' 35''", "54° 41′ 5″", "54° 41' 5''"),
    ("text", "[=1].7989312", "1̅.7989612", "[=1].7989612"),
    ("text", "{{overline|1}}.79", "2̅.79", "{{overline|2}}.79"),
    ("text", "70362-5/8", "70392½", "70392-1/2"),
    ("text", "70362⅝", "70392⅜", "70392⅜"),
    ("text", "9.916**8**323", "9.9162323", "9.916**2**323"),
    ("text", "９．９５２７０６", "19.952736", "１９．９５２７３６"),
    ("text", "9.952\u202f706\u202f0", "9.9527360", "9.952\u202f736\u202f0"),
    ("text", "55&deg; 32&prime;", "55° 23′", "55&deg; 23&prime;"),
    ("html", "6<sup>1</sup>&frasl;<sub>4</sub>", "6⅜", "6<sup>3</sup>&frasl;<sub>8</sub>"),
    ("html", "6<sup>1</sup>/<sub>4</sub>", "7", "7"),
    ("html", "6&frac14;", "6¾", "6¾"),
    ("html", "9.9<span class=pagenum>12</span>6", "9.85", "9.8<span class=pagenum>12</span>5"),
    (
        "html",
        "<math><mn>3</mn><mfrac><mn>1</mn><mn>2</mn></mfrac></math>",
        "4¾",
        "<math><mn>4</mn><mfrac><mn>3</mn><mn>4</mn></mfrac></math>",
    ),
    ("tei", '9<g ref="char:punc">▪</g>96', "9.95", '9<g ref="char:punc">▪</g>95'),
    ("tei", '9.9<gap quantity="2"/>3', "9.9163", "9.9163"),
    ("tei", '9.9<lb n="12" break="no"/>6', "9.95", '9.9<lb n="12" break="no"/>5'),
]


@pytest.mark.parametrize(("markup", "wrong", "right", "mended"), CASES)
def test_only_what_is_wrong_is_written_anew(markup, wrong, right, mended):
    text = read(wrong, markup)
    span = len(text.shown.text) - len(text.shown.text.lstrip()), len(text.shown.text.rstrip())
    start, end = text.span(*span)
    source = text.source[:start] + text.corrected(*span, right) + text.source[end:]
    assert source == read(mended, markup).source


@pytest.mark.parametrize(
    ("markup", "figure"),
    [
        ("latex", r"6\frac{1}{4}"),
        ("latex", r"\ang{47;23;18}"),
        ("latex", r"\textbf{9}.9\emph{5}"),
        ("latex", r"5$^{\mathrm{h}}$"),
        ("text", "**9**.9**5**"),
        ("html", "<b>9</b>.9<i><u>5</u></i>"),
    ],
)
def test_a_span_is_balanced(markup, figure):
    text = read(f"a {figure} b", markup)
    assert text.source[slice(*text.span(2, len(seen(figure, markup)) + 2))] == figure


# Todhunter, Spherical Trigonometry, article 206, with 9.9162323 misprinted.
ROWS = [
    ("log sin 98° 14′ 24″", "9.9954932"),
    ("log sin 55° 32′ 45″", "9.9162823"),
    ("log sin a", "19.9117255"),
    ("a", "54° 41′ 35″"),
]


def diff_of(source, name):
    file = io.StringIO(source)
    file.name = name
    return replica.load(file).diff()


def test_the_json_and_the_tei_have_the_correction_in_its_markup():
    rows = "".join(f"<row><cell>{a}</cell><cell>{b}</cell></row>" for a, b in ROWS)
    rows = rows.replace("9.9162", '9<g ref="char:punc">▪</g>9162')
    diff = diff_of(TEI.format(f'<pb n="160"/><table>{rows}</table>'), "page.xml")
    (wrong,) = diff.wrong
    assert wrong["suggestion"] == wrong["replacement"] == '9<g ref="char:punc">▪</g>9162323'
    assert (wrong["printed"], wrong["suggestion_shown"]) == ("9.9162823", "9.9162323")
    assert {line["page"] for line in diff.lines if line["span"]} == {"160"}
    corr = ElementTree.fromstring(diff.render("tei")).find(".//{*}corr")
    assert "".join(corr.itertext()) == "9▪9162323"


def test_only_the_replacement_has_the_mark_between_two_cells():
    rows = "".join(rf"{a} & {b.replace('.', '&')} \\" for a, b in ROWS)
    (wrong,) = diff_of(rf"\begin{{tabular}}{{lr@{{.}}l}}{rows}\end{{tabular}}", "page.tex").wrong
    assert (wrong["suggestion"], wrong["replacement"]) == ("9.9162323", "9&9162323")
    assert wrong["page"] is None
