"""Short ways to read a scrap of each markup."""

from replica.texts.text import text_of

TEI = '<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body>{}</body></text></TEI>'


def read(source, markup):
    return text_of(TEI.format(source) if markup == "tei" else source, "page", markup)


def seen(source, markup):
    """What a reader sees, with | for the start of a cell."""
    return read(source, markup).shown.text.strip("\n").replace("\t", "|")


def pages(text):
    """Each page's number, with the first word on it."""
    return [(number, text.shown.text[at:].split()[0]) for at, number in text.pages]


def parts(text, spans):
    return [text.shown.text[start:end] for start, end in spans]
