"""The order in which the conventions of plain text are read. A text with none is left as it is."""

from replica.patterns import pattern
from replica.texts.pieces import Form, Run, Strip, mark, put, rewritten, text_in
from replica.texts.plain import brackets, markdown, pipes, tags

_SIGN_OF_TEX = pattern(
    r"(?m)\\[A-Za-z]{2}|\\[][()]|\^[-{0-9a-z]|_\{|[0-9](?:\{,\}|\\,)[0-9]|\$\$|\\\\ *$"
    r"|\$[^\s$](?:[^$\n]{0,400}[^\s$])?\$(?![0-9])|\$ [^$\n]{1,400} \$(?![ .]*[0-9])"
)
_PARAGRAPHS = Form("\n", r"\n(?=[ \t]*\n)", lambda found: mark("section", found.span) + found.run())


def read_plain(source: str, name: str) -> Run:
    run = put(source, (0, len(source)))
    run = rewritten(run, (*brackets.PAGES, *tags.forms(name)))
    if any(sign in source for sign in ("{{", "{|", "'''", "[[", "==")):
        from replica.texts.plain import wiki

        run = rewritten(run, wiki.FORMS)
    run = _with_tex(rewritten(run, markdown.BEFORE_TEX), name)
    run = rewritten(run, (*markdown.AFTER_TEX, *brackets.MARKS, pipes.TABLES))
    return rewritten(run, [_PARAGRAPHS] * any(each.role == "note" for each in run))


def with_conventions(run: Run, name: str) -> Run:
    """The text of HTML or TEI may have TeX and bracketed marks in it, as plain text does."""
    return rewritten(_with_tex(rewritten(run, brackets.PAGES), name), brackets.MARKS)


def _with_tex(run: Run, name: str) -> Run:
    text = text_in(run)
    if not any(sign in text for sign in "\\^${") or not _SIGN_OF_TEX.search(text):
        return run
    from replica.texts.latex.reading import with_scraps

    return with_scraps(Strip(run), _SIGN_OF_TEX, name)
