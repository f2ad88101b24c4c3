"""From a file's bytes to its text."""

import codecs
import os
import sys
from contextlib import suppress
from pathlib import Path, PurePath
from typing import IO, NamedTuple

from replica.errors import ReplicaError, quoted
from replica.patterns import pattern

LARGEST_FILE = 50_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARATION = pattern(
    r"(?is)<\?xml[^>]*encoding=[\"']([-\w]+)|.*?<meta\s[^<>]*charset ?= ?[\"']?([-\w]+)"
)
_TWICE_ENCODED = pattern("Â[°·º§½]|â€[²³™œ]|âˆ’")


File = str | os.PathLike[str] | IO[str] | IO[bytes]


class Input(NamedTuple):
    """What a file holds."""

    name: str
    raw: bytes
    path: Path | None
    """None for what was pasted or uploaded, which has no folder."""

    @property
    def stem(self) -> str:
        return PurePath(self.name).stem

    @property
    def paths(self) -> tuple[Path, ...]:
        return (self.path,) if self.path else ()


def input_of(file: File) -> Input:
    """From a path, from - for standard input, or from an open file."""
    if isinstance(file, str | os.PathLike):
        if file != "-":
            return Input(str(Path(file)), contents(Path(file)), Path(file))
        if sys.stdin is None:
            raise ReplicaError("Standard input is closed. Name a file.")
        file = getattr(sys.stdin, "buffer", sys.stdin)
    name, held = str(getattr(file, "name", "page")).strip("<>"), file.read(LARGEST_FILE + 1)
    raw = codecs.BOM_UTF8 + held.encode(errors="replace") if isinstance(held, str) else held
    return Input(name, _within_limit(raw, name), None)


def contents(path: Path) -> bytes:
    """All of a file that is within the limit."""
    try:
        with path.open("rb") as file:
            raw = file.read(LARGEST_FILE + 1)
    except FileNotFoundError:
        raise ReplicaError(f"{path}: there is no such file. Check its name and folder.") from None
    except OSError as error:
        raise ReplicaError(f"{path}: cannot open it ({error.strerror}).") from None
    return _within_limit(raw, str(path))


def _within_limit(raw: bytes, name: str) -> bytes:
    if len(raw) > LARGEST_FILE:
        raise ReplicaError(f"{name}: it is over {LARGEST_FILE // 10**6} MB. Split it into parts.")
    return raw


def declared_encoding(raw: bytes) -> str | None:
    """The encoding that XML or HTML names for itself, unless its bytes show that to be stale."""
    found = _DECLARATION.match(raw[:8000].decode("latin-1"))
    label = (found[1] or found[2]).lower().removeprefix("x-") if found else "utf-8"
    if raw.startswith(tuple(mark for mark, _ in _MARKS)) or label.startswith("utf"):
        return None
    # Browsers read what is called Latin-1 or ASCII as Windows text.
    is_western = label in ("iso-8859-1", "latin1", "latin-1", "us-ascii", "ascii")
    for codec in ("utf-8", *["cp1252"] * is_western, label):
        with suppress(LookupError, UnicodeError):
            raw.decode(codec)
            return codec
    return None


def decoded(raw: bytes, name: str, encoding: str | None, notices: list[str]) -> str:
    """By `encoding` or a byte-order mark, else as UTF-8, else as cp1252 with a notice."""
    marked = next((codec for mark, codec in _MARKS if raw.startswith(mark)), None)
    if not marked and raw[:200].count(0) > len(raw[:200]) // 4:
        marked = "utf-16-be" if raw[0] == 0 else "utf-16-le"
    for codec in [encoding or marked] if encoding or marked else ["utf-8", "cp1252"]:
        try:
            text = raw.decode(codec or "").lstrip("\ufeff")
        except LookupError:
            raise ReplicaError(
                f"There is no encoding {quoted(str(codec))}. Try utf-8, cp1252 or mac-roman."
            ) from None
        except UnicodeError:
            continue
        if 0 < text.count("\0") <= len(text) // 100:
            row = text.count("\n", 0, text.index("\0")) + 1
            raise ReplicaError(
                f"{name}, row {row}: it has a null character, which no text has. Delete that, or "
                "save the file again as UTF-8."
            )
        if "\0" in text:
            break
        if codec == "cp1252" and not encoding and _TWICE_ENCODED.search(text):
            before = raw.decode("utf-8", "replace").partition("\ufffd")[0]
            raise ReplicaError(
                f"{name}, row {before.count(chr(10)) + 1}: a character here is not UTF-8, as the "
                "rest of the file is. Type it again, and save the file as UTF-8."
            )
        if twice := _TWICE_ENCODED.search(text):
            raise ReplicaError(
                f"{name}, row {text.count(chr(10), 0, twice.start()) + 1}: {quoted(twice[0])} is a "
                "mark that was opened in the wrong encoding. Use the first file again, and open "
                "it as UTF-8."
            )
        if codec == "cp1252" and not encoding:
            notices.append(
                f"{name} is not UTF-8, so it was read as Windows text (cp1252). "
                "If its marks come out wrong, name its encoding with --encoding."
            )
        return text.rstrip("\x1a")
    raise ReplicaError(
        f"{name}: it is not {encoding or marked or 'UTF-8 or Windows'} text. Save it as CSV in "
        "UTF-8 or as XLSX, or name its encoding with --encoding."
    )
