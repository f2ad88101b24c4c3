"""The same page with other spaces, another decimal mark, or its columns in a table."""

import html
import io
import re
import zipfile

import replica

GAP = re.compile(r"(?<=\S) {2,}(?=\S)")
_WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"


def _rows(text):
    """Each row as its cells. One with no wide gap has one."""
    return [re.split(r" {2,}|\t", row.strip()) for row in text.split("\n")]


def with_tabs(text):
    return "page.txt", GAP.sub("\t", text)


def with_hard_spaces(text):
    return "page.txt", text.replace(" ", "\u00a0")


def with_commas(text):
    """Only the points of plain decimals change, and not those between the groups of an arc."""
    return "page.txt", re.sub(r"(?<![0-9.,])([0-9]+)\.(?=[0-9]+(?![0-9]|[.,][0-9]))", r"\1,", text)


def as_markdown(text):
    rows, was_table = [], False
    for cells in _rows(text):
        rows.append(
            f"| {' | '.join(e.replace('|', ' ') for e in cells)} |" if cells[1:] else cells[0]
        )
        rows += ["|---" * len(cells) + "|"] * (bool(cells[1:]) and not was_table)
        was_table = bool(cells[1:])
    return "page.md", "\n".join(rows)


def as_html(text):
    rows = ("".join(f"<td>{html.escape(each)}</td>" for each in cells) for cells in _rows(text))
    return "page.html", "<!doctype html><table>" + "".join(
        f"<tr>{each}</tr>" for each in rows
    ) + "</table>"


def as_word(text):
    cell = "<w:tc><w:p><w:r><w:t>{}</w:t></w:r></w:p></w:tc>"
    rows = ("".join(cell.format(html.escape(each)) for each in cells) for cells in _rows(text))
    table = "".join(f"<w:tr>{each}</w:tr>" for each in rows)
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as package:
        package.writestr("[Content_Types].xml", "<Types/>")
        package.writestr(
            "word/document.xml",
            f'<w:document xmlns:w="{_WORD}"><w:body><w:tbl>{table}</w:tbl></w:body></w:document>',
        )
    return "page.docx", file.getvalue()


RECASTS = with_tabs, with_hard_spaces, with_commas, as_markdown, as_html, as_word


def findings(name, content):
    """The digits of each wrong figure, and of what it should be."""
    file = io.BytesIO(content.encode() if isinstance(content, str) else content)
    file.name = name
    pairs = (
        (line["printed"], line["suggestion_shown"]) for line in replica.load(file).diff().wrong
    )
    return sorted(tuple(re.sub(r"\D", "", each) for each in pair) for pair in pairs)
