"""LaTeX files. What each shows is what TeX prints for it."""

from itertools import pairwise

import pytest

from replica import ReplicaError
from tests.texts.reading import pages, parts, read, seen


def tabular(columns, body):
    return rf"\begin{{tabular}}{{{columns}}}{body}\end{{tabular}}"


SHOWN = {
    "9.916% 12\n   2323 and\n5\\%": "9.9162323 and 5%",
    r"9.916\textbf{2}3{\it 2}3 \textcolor{red}{1}\phantom{0}.5\label{e:2}": "9.9162323 1.5",
    r"$55^\circ\, 32'\,45^{\prime\prime}$ 9.916\,232": "55° 32'\u200945′′ 9.916\u2009232",
    r"$6\frac14$ $6{1\over 4}$ \nicefrac{3}{16} $2\tfrac{2}{4}$ 1\sfrac{1}{2}": (
        "6¼ 6¼ 3⁄16 2 2⁄4 1½"
    ),
    r"$a+1 \over 2.5$, $2\frac{7}{3}$, $\sqrt[3]{2+x}$": "(a+1)/2.5, 2 7/3, ³√(2+x)",
    r"$3\,{}^1\!/_2$": "3\u2009½",
    r"$\bar 2.675$ $\overline{1}.79$ \={1}.5 $\overline{12.345}$": "2̅.675 1̅.79 1̅.5 12.345",
    r"1.5\iffalse 7 { \ifx ab 8 \fi \else 9\fi": "1.59",
    r"\iftrue 1.5\else 2.5\fi": "1.5",
    "1.5\\begin{comment}7\\end{comment} \\verb|2%|": "1.5 2%",
    "\\begin{verbatim}\n 1.5   $2\n\\end{verbatim}": " 1.5   $2",
    r"1.5\\ \hrulefill\\ 2.5\\[2pt]\rule{2cm}{.4pt} 4\rule{0pt}{2ex}": "1.5\n————\n2.5\n————\n4",
    r"1.5\hspace{2em}2.5\kern-1pt 7\hskip 1cm plus 1fil 3\vspace*{3mm}": "1.5   2.57   3",
    r"47\arcdeg 23\arcmin 18\farcs4 5\fh2 3\fdg 5 18\overset{s}{.}4": (
        "47° 23′ 18″.4 5h.2 3°.5 18s.4"
    ),
    r"\ang{47;23;18.5} \ang{;;5} \ang{12.5} \num{1.2e-3}": "47° 23′ 18.5″ 5″ 12.5° 1.2 × 10⁻³",
    r"\SI{47}{\degree} \qty[mode=text]{2.5}{\metre}": "47° 2.5 metre",
    r"D\'eclinaison \AE{} 1--2 \unknown{12}{34}": "Déclinaison Æ 1–2 12 34",
    r"\newcommand{\dms}[3]{#1^\circ #2' #3''}\def\half{\frac12}$\dms{4}{5}{6\half}$": "4° 5' 6½''",
    r"\newcommand\be{\begin{array}{rr}}\let\ee\end \be 1&2\ee{array}": "|1|2",
    r"\newcommand{\n}[2][7]{#1.#2}\n{5} \n[{\cite[7]{a}2}]{5}": "7.5 2.5",
    r"\def\a{1\a}\a \DPtypo{9.96}{9.95}": "1 9.96",
    "9.95\\footnote{Or 9.96.}\\footnotemark[3] more\n\nNext": "9.95 more\nOr 9.96.\n\nNext",
    "\\documentclass[12pt]{book}\\title{In 2 parts}\n\\begin{document}1.5\\end{document}7": "1.5",
    tabular(
        "lr", r"\toprule a&1.5\footnote{Or 1.6}\\\cmidrule(r){1-2}&2.5\\"
    ): "————\n|a|1.5\n————\n||2.5\nOr 1.6",
    tabular("lrr", r"\multicolumn{2}{c}{a}&1\\\multirow{2}*{b}&2&3\\&4&5"): "|a||1\n|b|2|3\n||4|5",
    tabular(r"l*{2}{r@{.}l}", r"a&2&53&1&4\\b&\multicolumn{2}{c}{x}&7&\\"): "|a|2.53|1.4\n|b|x|7",
    tabular(r"r@{$^\circ$\,}r@{$'$}|p{2cm}", "47&23&a"): "|47°\u200923'a",
    tabular(r"r@{}l>{$}r<{$}", "12&.5&3"): "|12.5|3",
    r"\begin{deluxetable}{lr}\tablehead{\colhead{a}&\colhead{b}}\startdata"
    r" c&\phn1.5\tablenotemark{1}\enddata\end{deluxetable}": "|a|b\n|c|1.5",
    r"\halign{#&\hfil#\cr a&1.5\cr\noalign{\hrule height 1pt}b&2.5\cr}": "|a|1.5\n————\n|b|2.5",
}


@pytest.mark.parametrize(("source", "shown"), SHOWN.items())
def test_latex_is_shown_as_it_prints(source, shown):
    assert seen(source, "latex") == shown


def test_pages_and_headings_are_listed():
    text = read("\\section*[S]{The Sun}1.5\n%-----File: 077.png---\n2.5 \\PageSep{78}3.5", "latex")
    assert parts(text, text.headings) == ["The Sun"]
    assert pages(text) == [("77", "2.5"), ("78", "3.5")]


def test_macros_that_swell_without_end_are_refused():
    names = "abcdefghij"
    doubling = "".join(f"\\def\\x{a}{{{f'%x{b} ' * 9}}}" for a, b in pairwise(names))
    with pytest.raises(ReplicaError, match=r"line 2: the macro \\x. expands without end"):
        read(doubling.replace("%", "\\") + "\n\\xa", "latex")


def test_groups_nested_too_deep_are_refused():
    with pytest.raises(ReplicaError, match="nested over 100 deep"):
        read("{" * 5000, "latex")


@pytest.mark.parametrize(
    ("source", "cause"), [(r"\label{a 2.5", "a brace"), (r"\iffalse 2.5", r"this .iffalse has no")]
)
def test_what_would_hide_the_rest_of_a_file_is_refused(source, cause):
    with pytest.raises(ReplicaError, match=f"line 2: {cause}"):
        read(f"1.5\n{source}", "latex")
