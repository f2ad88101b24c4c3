"""Plain text, with the Markdown, wiki markup, TeX and proofreaders' marks pasted into it."""

import pytest

from tests.texts.reading import pages, parts, read, seen

UNTOUCHED = [
    "    log a\t3.44146   \n\n\n  sum      13.39419\n  ------------\n",
    "    60 | 382          2 | 37--34--30\n       +-----           +-----------\n",
    "+------+------+\n| 12.5 | 13.5 |\n|------|------|\n| 14.5 | 15.5 |\n+------+------+",
    "area = 2.5*3*4 = 30, and 12*5*6 = 360",
    "x**2 + y**2 = 25, a * b * c, Obs. * Rigel, *R.A. 5 10 41",
    "P 13*49½ D, 9*91623 and 9*99549",
    "r = [9.1234] a + [0.30103] b, by [26]",
    "It cost $5.25, and the other $6.75 &c. & 5% more.",
    "log_10 of a_1 < b, and <prefix> c > d",
    "12` 30`` and 14` 15``",
    "24' 12'' 30''' and 3' 4'' 5'''",
    "and [s] and [x]",
    "1740-1/2/3, 7-5/4",
]


@pytest.mark.parametrize("text", UNTOUCHED)
def test_what_is_no_markup_is_left_as_it_is(text):
    assert read(text, "text").shown.text == text


MARKDOWN = {
    "9.916**2**323 9.916*2*323 9.916_2_323 9.916__2__323": " ".join(["9.9162323"] * 4),
    "**9.9162323** *19*.9117255 9.916232*3* ***54° 41′***": (
        "9.9162323 19.9117255 9.9162323 54° 41′"
    ),
    "_log_ `9.95` ~~9.96~~ £5 10_s._ 3_d._": "log 9.95  £5 10s. 3d.",
    "55&deg; 32&prime; 45&#8243; &#x39;.5 &c;": "55° 32′ 45″ 9.5 &c;",
    r"12\. 30\' 15\" \* 2": "12. 30' 15\" * 2",
    "[9.95](http://example.org/p12) ![fig 3](3.png)": "9.95 ",
    "9.95[^1] 9.96[[2]](#fn2)\n\n[^1]: So 9.97.": "9.95 9.96\n\nSo 9.97.",
    "9.95^[Read 9.96.] more\nsum 1.5\n\nNext": "9.95 more\nsum 1.5\nRead 9.96.\n\nNext",
    r"9.95\[1\] \[p. 12\] $`6\frac14`$": "9.95 6¼",
    "5^h^ 3^m^ 10^2^ a~1~": "5h 3m 10² a₁",
    "```\n 1.5\n```\n> 2.5\\\n> 3.5": " 1.5\n2.5\n3.5",
    "9<sup>h</sup> 51<sup>3</sup><sub>4</sub> 6<sup>1</sup>/<sub>16</sub>": "9h 51¾ 6 1⁄16",
    "9.9<b>1</b>6<!-- 12 --><span hidden>7</span><sup>[3]</sup><br>2": "9.916\n2",
    "<table><tr><td>1.5<td>2.5</table>": "|1.5|2.5",
    "| a | b |\n|:--|--:|\n| 1.5 | |\n|| 2.5 |": "|a|b\n|1.5|\n||2.5",
    "a | b\n--|--\n1.5 | 2.5": "|a|b\n|1.5|2.5",
    "| a | 1.5 |\n| b \\| c | 2.5 |\n|---|---|\nsum | 4.0 |": "|a|1.5\n|b | c|2.5\n————\n|sum|4.0",
    "| a<br>b | 1.5<br>$2\\frac12$ |": "|a|1.5\n|b|2½",
}
PROOFREADERS = {
    "[=2].6750264 [=1][=0].5": "2̅.6750264 1̅0̅.5",
    "14627-1/2 and 3-5/16.": "14627½ and 3 5⁄16.",
    "9.9162323[134] sine[A] 54°[*]": "9.9162323 sine 54°",
    "9.95[1]   1.5": "9.95      1.5",
    "9.916[**]323 9.916[?]323 9.91[??]323": "9.916□323 9.916□323 9.91□□323",
    "9.9162823[** typo for 2323?]": "9.9162823",
    "1.43425[7]3.97282": "1.43425 3.97282",
    "1.5 [Footnote 2: Or 1.6.] 2.5\n4.0\n\nNext": "1.5  2.5\n4.0\nOr 1.6.\n\nNext",
    "9.916\u200b2323 3³⁄₁₆": "9.9162323 3 3⁄16",
}
WIKI = {
    "{{overline|2}}.675 {{frac|1|2}} {{sfrac|6|1|4}} 3{{frac|16}}": "2̅.675 ½ 6¼ 3 1⁄16",
    "5{{sup|h}} {{SIC|9.96|9.95}} 9.9{{illegible}}5 {{sc|{{nowrap|Log}}}}": "5h 9.96 9.9□5 Log",
    "'''9.95''' 9.916'''2'''323 [[w:Sine|sine]]": "9.95 9.9162323 sine",
    "9.95<ref>Or 9.96.</ref> <math>6\\tfrac{1}{4}</math>": "9.95 6¼\nOr 9.96.",
    '{| class="x"\n|-\n| colspan="2" | a || 1.5\n|-\n| b\n| c\n| {{frac|1|2}}\n|}': (
        "|a||1.5\n|b|c|½"
    ),
}
SCRAPS = {
    r"lat. 43^{\circ} 26'   north": "lat. 43° 26'   north",
    r"$29^o\ 48'$, \( 11^\text{h} 2^{\mathrm{m}} \)": "29° 48', 11h 2m",
    r"1\textsuperscript{h}.1' $12{,}5$ $298\,000$": "1h.1' 12,5 298\u2009000",
    r"$12\cdot313$ 275$\cdot$5 $\cdot0419$ $1 \cdot 247$": "12·313 275·5 ·0419 1·247",
    r"$1 \cdot 2$ $1\cdot2\cdot3$ $100 \cdot 2.0473$": "1 × 2 1 × 2 × 3 100 × 2.0473",
    r"$\log_m 5$ $\log2$ \log. a": "logₘ 5 log 2 log. a",
    r"$H_{p1}$": "Hₚ₁",
    r"10^12 and $\gamma^62^\circ$": "10¹² and γ⁶2°",
    "\\begin{aligned} a &= 1.5 \\\\ b &= 2.5 \\\\\nc &= 4\nThen  more.": (
        "|a|= 1.5\n|b|= 2.5\n|c|= 4\nThen  more."
    ),
    "\\[\n\\begin{array}{r}\n1.5 \\\\\n\\hline\n2.5\n\\end{array}\n\\]\nSo": "|1.5\n————\n|2.5\nSo",
    "$\\frac{1}{2 \n1.5   2.5": "½\n1.5   2.5",
    r"5% of $x$ &c. in C:\temp": r"5% of x &c. in C:\temp",
}


@pytest.mark.parametrize(("source", "shown"), (MARKDOWN | PROOFREADERS | WIKI | SCRAPS).items())
def test_a_convention_is_shown_as_its_reader_sees_it(source, shown):
    assert seen(source, "text") == shown


@pytest.mark.parametrize(
    "mark",
    [
        *("[p. 108]", "[Pg 108]", "  [Page 108]", "{108}", "[ 108 ]", "( 108 )", "— 108 —"),
        *("-----File: 108.png-----", "-----File: 120.png---Folio 108---", "<!-- page 108 -->"),
    ],
)
def test_a_line_that_marks_a_page_does_not_part_a_sum(mark):
    text = read(f"1.5\n{mark}\n2.5\n", "text")
    assert (text.shown.text, pages(text)) == ("1.5\n2.5\n", [("108", "2.5")])
    assert (text.page_at(0), text.page_at(4)) == (None, "108")


@pytest.mark.parametrize(
    ("source", "shown"),
    [
        ("47° 23′ [p. 108] 18″", "47° 23′ 18″"),
        ("9.916[Pg 108]2323", "9.9162323"),
        ("1.43425[Pg 108]3.97282", "1.43425 3.97282"),
        ("the sine {108} of it", "the sine of it"),
    ],
)
def test_a_page_may_end_within_a_row_or_a_figure(source, shown):
    text = read(source, "text")
    assert (text.shown.text, text.page_at(len(shown) - 1)) == (shown, "108")


def test_headings_and_supplied_digits_are_listed():
    text = read("## Example *2* ##\n\nThe Sun\n=======\n\n== Moon ==\n9.91[6]2323", "text")
    assert parts(text, text.headings) == ["Example 2", "The Sun", "Moon"]
    assert parts(text, text.doubtful) == ["6"]
    assert text.shown.text.endswith("\n9.9162323")
