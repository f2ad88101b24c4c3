"""HTML, MathML and TEI."""

import pytest

from replica import ReplicaError
from replica.texts.text import text_of
from tests.texts.reading import pages, parts, read, seen

HTML = {
    "<p>9.916<b>2</b>3<wbr>23\n   and&nbsp;55&deg 3&#x2032;<p>1 < 2 &c.": (
        "9.9162323 and\xa055° 3′\n1 < 2 &c."
    ),
    '<div class="page sub-page super-wide hidden-xs">1.5</div>': "1.5",
    '<i style="DISPLAY: none">7</i><i hidden>7</i><i class=sortkey>7</i>1.5<del>7</del>': "1.5",
    "<style>.k,#z{display:none}@media print{.p{display:none}}.q .p{display:none}</style>"
    "<i class=k>7</i><i id=z>7</i><i class=p>1.5</i><script>7</script>": "1.5",
    '9.95<a class="fnanchor" href="#F">[1]</a> 9.96<sup><a href="#x">2</a></sup> '
    '9.97<a href="#fn3">3</a> 9.98<sup>[4]</sup> 9.99<a href="#x"><sup>5</sup></a>': (
        "9.95 9.96 9.97 9.98 9.99"
    ),
    '<p>1.5<span class="sidenote">Or 1.6</span> in all.<p>Next': "1.5 in all.\nOr 1.6\nNext",
    "10<sup>2</sup> 5<sup>h</sup> 47<sup>o</sup> a<sub>1</sub> 9.95<sup>b</sup>": (
        "10² 5h 47° a₁ 9.95ᵇ"
    ),
    "6<sup>1</sup>&frasl;<sub>4</sub> 6<sup>3</sup>/<sub>16</sub> 6&frac12;": "6¼ 6 3⁄16 6½",
    '<span class="frac">6<span class="sr-only">+</span><span class="num">1</span>⁄'
    '<span class="den">4</span></span> 7<span class=frac>1/2</span>': "6¼ 7 1/2",
    '<style>.o{text-decoration:overline}</style><span class="o">2</span>.675': "2̅.675",
    "<math><mn>345</mn> <mfrac><mn>1</mn><mn>2</mn></mfrac><mo>=</mo><msqrt><mn>2</mn></msqrt>"
    "<mo>+</mo><mfrac><mrow><mi>a</mi><mo>+</mo><mn>1</mn></mrow><mn>2</mn></mfrac></math>": (
        "345½=√(2)+(a+1)/2"
    ),
    "<math><semantics><mrow><mi>log</mi><mover><mn>2</mn><mo>¯</mo></mover><mn>.675</mn><mspace/>"
    "<msup><mn>47</mn><mo>∘</mo></msup></mrow><annotation>7</annotation></semantics></math>": (
        "log 2̅.675 47°"
    ),
    r'\(6\frac14\) <img class="tex" alt="47^\circ"> <img alt="Fig. 3">': "6¼ 47°",
    "<pre>\n a   1.5\n\n b   2.5</pre>1.5<hr>2.5": " a   1.5\n\n b   2.5\n1.5\n————\n2.5",
    "<table><caption>T</caption><tr><td rowspan=2>a<td colspan=2>b<td>1<tr><td><td>2<td>3": (
        "T\n|a|b||1\n|||2|3"
    ),
    "<table><tr><td>a<br>b<td><p>1.5<p>2.5<tr><td><td><hr><tr><td>c<td>4": (
        "|a|1.5\n|b|2.5\n————\n|c|4"
    ),
    '<table><tr><td>1<tr><td>2<tr><td style="border-top: 1px solid">3</table>': "|1\n|2\n————\n|3",
    "<style>td{border-top:1px solid}</style><table><tr><td>1<tr><td>2<tr><td>3": "|1\n|2\n|3",
    "<table><tr><td><table><tr><td>a<td>1</table></table>": "|a|1",
    '<?xml version="1.0"?><html><head><title/></head><body><i hidden=""/>1&deg;</body></html>': (
        "1°"
    ),
    "<style>.u{position:relative;bottom:.5em;font-size:75%}.d{vertical-align:-20%;font-size:75%}"
    "</style>6<i class=u>1</i>⁄<i class=d>4</i> 10<i class=u>2</i>": "6¼ 10²",
    "<font>" * 500 + "1.5<p>2.5": "1.5\n2.5",
}
TEI = {
    '9.916<gap extent="1 letter"> <desc>•</desc> </gap>323 9.9<gap quantity="2" unit="chars"/>2 '
    "9.<gap><desc>•••</desc></gap> 9.9<gap/>": "9.916□323 9.9□□2 9.□□□ 9.9□",
    '1.5<gap extent="2 lines"/>2.5': "1.5 … 2.5",
    "9.9<choice> <unclear>12</unclear> <unclear>13</unclear> </choice>": "9.91□",
    "9.9<choice>\n<corr>5</corr>\n<sic>6</sic>\n</choice>1 9.9<corr>5</corr> <reg>2</reg>": (
        "9.961 9.95 2"
    ),
    "<choice><reg>1.5</reg><orig>1,5</orig></choice> <choice><expan>x</expan>"
    "<abbr>y</abbr></choice><choice/>": ("1,5 y"),
    "9.9<subst> <del>5</del> <add>6</add> </subst>1": "9.961",
    "<app><rdg>1.6</rdg> <lem>1.5</lem></app> <app><rdgGrp><rdg>2.5</rdg>"
    "<rdg>2.6</rdg></rdgGrp></app>": ("1.5 2.5"),
    '1.5<space/>2.5<space quantity="3"/>3.5': "1.5 2.5   3.5",
    '9.916-\n  <lb break="no"/>\n 2323<lb/>1.5<cb/>2.5 9.9<g ref="char:EOLhyphen"/>5': (
        "9.9162323\n1.5\n2.5 9.95"
    ),
    '1.43425<fw type="sig">B 2</fw>3.97282': "1.43425 3.97282",
    '<p>9.95<note n="1">Or <hi>9.96</hi>.</note> and 9.97<ref target="#n2">2'
    "</ref>.</p><p>Next</p>": ("9.95 and 9.97.\nOr 9.96.\nNext"),
    "<p>1.5<note>Or 1.6</note></p><p>2.5</p><p>Thus.</p>": "1.5\n2.5\nThus.\nOr 1.6",
    '9<g ref="char:punc">▪</g>95 47<g ref="#deg"/> 1<g ref="#x"/>': "9.95 47° 1□",
    '5<hi rend="sup">h</hi> <hi rend="overline">2</hi>.6 '
    '<hi rend="underline">4.5</hi> <hi rend="subhead">7</hi>': ("5h 2̅.6 4.5 7"),
    r'<formula notation="TeX">6\frac{1}{4}</formula> <![CDATA[1 &lt; 2]]>': "6¼ 1 &lt; 2",
    '<table><head>T</head><row><cell cols="2">a</cell><cell rows="2">1<note>N</note></cell></row>'
    "<row><cell/><cell>b</cell></row></table>": "T\n|a||1\n||b|\nN",
}


@pytest.mark.parametrize(("source", "shown"), HTML.items())
def test_html_is_shown_as_a_browser_shows_it(source, shown):
    assert seen(source, "html") == shown


@pytest.mark.parametrize(("source", "shown"), TEI.items())
def test_tei_is_shown_as_the_print_has_it(source, shown):
    assert seen(source, "tei") == shown


@pytest.mark.parametrize(
    ("markup", "mark"),
    [
        ("html", '<span class="pagenum"><a id="Page_108">[Pg 108]</a></span>'),
        ("html", '<span class="pagenum" style="display:none">108</span>'),
        ("html", '<a name="Page_108"></a>'),
        ("html", '<span epub:type="pagebreak" title="108"></span>'),
        ("tei", '<pb n="108" break="no"/>'),
        ("tei", '<fw type="pageNum">[ 108 ]</fw>'),
    ],
)
def test_a_page_may_end_within_a_figure(markup, mark):
    text = read(f"<p>9.916{mark}2323</p>", markup)
    assert (text.shown.text, pages(text)) == ("9.9162323\n", [("108", "2323")])


def test_a_page_may_end_between_rows():
    row = "<row><cell>{}</cell></row>".format
    text = read(f'<table>{row(1.5)}<pb n="9"/>{row(2.5)}</table>', "tei")
    assert (text.shown.text, pages(text)) == ("\t1.5\n\t2.5\n", [("9", "2.5")])


def test_headings_and_doubts_are_listed():
    text = read(
        "<head>The <hi>Sun</hi></head>9.<unclear>9</unclear>5<supplied>12</supplied>", "tei"
    )
    assert (parts(text, text.headings), parts(text, text.doubtful)) == (["The Sun"], ["9", "12"])
    text = read("<h2>The <i>Sun</i></h2>1.5", "html")
    assert parts(text, text.headings) == ["The Sun"]


def test_the_header_declares_signs_and_looks_and_is_not_shown():
    source = (
        '<!DOCTYPE TEI [<!ENTITY m "′">]><TEI><teiHeader>1799<rendition xml:id="o">text-decoration:'
        ' overline</rendition><char xml:id="d"><mapping>°</mapping></char></teiHeader>'
        '<text>4<g ref="#d"/> 5&m; <hi rendition="#o">1</hi>.5</text></TEI>'
    )
    assert text_of(source, "page", "tei").shown.text == "4° 5′ 1̅.5"


def test_stray_text_that_a_browser_moves_keeps_its_place_in_the_file():
    source = "<p>1.5</x>7 <table>2.5<tr><td>3.5</table>"
    text = read(source, "html")
    for figure in ("2.5", "3.5"):
        at = text.shown.text.index(figure)
        assert source[slice(*text.span(at, at + 3))] == figure


def test_too_many_figures_are_refused_before_a_tree_is_built(monkeypatch):
    monkeypatch.setattr("replica.texts.tagged.html.html_tree", None)
    with pytest.raises(ReplicaError, match="over 100,000 figures"):
        read("<style>p {}</style><table>" + "<tr><td>1.5</td><td>2.5</td></tr>" * 50_001, "html")
