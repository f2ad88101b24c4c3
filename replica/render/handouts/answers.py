"""What a page needs to check an answer without holding it. html/worksheet.js is the other half."""

import json
import re
import zlib

from replica.notation import Style, write
from replica.quantities import Date, Quantity
from replica.render.handouts.hints import mistakes_in
from replica.render.ledger_page import Evaluation


def fingerprint(text: str) -> int:
    """A checksum of the sign and the digits, whatever marks stand between them."""
    text = re.sub(r"([°′″‴hms])([.,·])", r"\2", text)
    groups = re.findall(r"([0-9]+)(?:[.,·]([0-9]+))?", text)
    digits = " ".join(f"{int(whole)}.{part.rstrip('0')}" for whole, part in groups)
    return zlib.crc32((("-" if text.startswith("-") else "") + digits).encode())


def fingerprints(figure: Quantity, style: Style, within: int = 0) -> list[int]:
    """Of each fair way to write a figure, or those so many last places from it."""
    styles = {
        style._replace(logs=logs, signs=signs)
        for logs in ("+10", "signed")
        for signs in (False, True)
    }
    texts = {write(figure.moved(by), each) for by in (within, -within) for each in styles}
    if isinstance(figure, Date):
        texts |= {text.partition(" ")[2] for text in texts}
    return sorted({fingerprint(text) for text in texts})


def checks_for(evaluation: Evaluation, at: int) -> tuple[list[int], list[int], str]:
    """For a blank: the right answers, the near ones, and JSON of a hint for each wrong one."""
    figure, style = evaluation.figures[at], evaluation.ledger.lines[at].style
    hints: dict[str, list[int]] = {}
    for hint, wrong, within in mistakes_in(evaluation, at):
        prints = (each for by in range(within + 1) for each in fingerprints(wrong, style, by))
        hints.setdefault(hint, []).extend(prints)
    return fingerprints(figure, style), fingerprints(figure, style, 1), json.dumps(hints)
