"""The parts of a .docx file, which is an archive of XML."""

import io
import re
from contextlib import suppress

from replica.errors import ReplicaError
from replica.files.decoding import LARGEST_FILE, Input
from replica.files.unread import ZIP

_PART = r"word/(document|styles|footnotes|endnotes)[0-9]?\.xml"


def is_word_document(file: Input) -> bool:
    """An archive names its parts at its end. One that is cut short is known by its own name."""
    has_part = b"word/document" in file.raw or file.name.lower().endswith(".docx")
    return file.raw.startswith(ZIP) and has_part and b"xl/workbook" not in file.raw


def text_of_document(file: Input) -> str:
    """The document as plain text, with a paragraph or a row of a table to each line."""
    from replica.texts.tagged.word import word_text

    unsound = ReplicaError(
        f"{file.name}: it is not a sound Word document. Save it again, or as plain text."
    )
    try:
        parts = _parts(file)
    except ReplicaError:
        raise
    except Exception:
        # zipfile reports a damaged archive by whatever error it happens upon.
        raise unsound from None
    if "document" in parts:
        with suppress(ReplicaError):
            return word_text(parts, file.name)
    raise unsound


def _parts(file: Input) -> dict[str, str]:
    import zipfile

    with zipfile.ZipFile(io.BytesIO(file.raw)) as archive:
        members = {
            found[1]: member
            for member in archive.infolist()
            if (found := re.fullmatch(_PART, member.filename))
        }
        if sum(member.file_size for member in members.values()) > LARGEST_FILE:
            raise ReplicaError(
                f"{file.name}: unpacked, its text is over {LARGEST_FILE // 10**6} MB. "
                "Split it into chapters."
            )
        raws = {part: archive.read(member) for part, member in members.items()}
    return {
        part: raw.decode("utf-16" if raw[:1] in b"\xfe\xff" else "utf-8-sig")
        for part, raw in raws.items()
    }
