"""Writing a file whole or not at all."""

import io
import os
import time
from collections.abc import Iterable
from contextlib import suppress
from itertools import count
from pathlib import Path

from replica.errors import ReplicaError

KEPT = (".csv", ".tsv", ".xlsx", ".ods")
"""Files that may hold a user's own work."""


def target_named(name: str | os.PathLike[str]) -> Path:
    """The file to write, unless its name is that of a folder."""
    if os.fspath(name).endswith(("/", os.sep)):
        raise ReplicaError(f"{os.fspath(name)} names a folder. Add the name of a file.")
    return Path(name)


def check_target(path: Path, inputs: Iterable[Path]) -> None:
    """Refuse a file that the output is made from, by whatever name or link it is reached."""
    if os.path.exists(path) and any(
        os.path.exists(each) and path.samefile(each) for each in inputs
    ):
        raise ReplicaError(f"{path} is an input, and would be lost. Write to another file.")
    if os.path.isfile(path) and not (path.stat().st_mode & 0o222 and os.access(path, os.W_OK)):
        raise ReplicaError(f"{path} is read-only, and was left as it is. Write to another file.")


def save(path: Path, content: bytes, keep: bool = False) -> Path | None:
    """The old file stays until the new one is complete.

    The result is where its content is kept, if it is a table, or `keep` is set, and it differs.
    """
    import shutil

    kept = None
    target = Path(os.path.realpath(path))
    draft = target.parent / f".replica-{os.getpid()}-{os.urandom(4).hex()}.part"
    try:
        if path.exists() and not path.is_file():
            # A device or a pipe cannot be replaced, only written to.
            path.write_bytes(content)
            return None
        try:
            with draft.open("xb") as file:
                file.write(content)
            if target.exists():
                shutil.copymode(target, draft)
                if (keep or path.suffix.lower() in KEPT) and _differs(target.read_bytes(), content):
                    kept = _set_aside(target)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except FileNotFoundError:
        raise ReplicaError(f"{path}: there is no folder {path.parent}. Make it first.") from None
    except OSError as error:
        raise ReplicaError(f"{path}: cannot write it ({error.strerror}). Choose another.") from None
    return kept


def _differs(old: bytes, new: bytes) -> bool:
    """A workbook also holds the time at which it was written, which is no difference."""
    if not (old.startswith(b"PK") and new.startswith(b"PK")):
        return bool(old) and old != new
    import zipfile

    def parts(raw: bytes) -> dict[str, tuple[int, int]]:
        members = zipfile.ZipFile(io.BytesIO(raw)).infolist()
        return {m.filename: (m.CRC, m.file_size) for m in members if "docProps/" not in m.filename}

    try:
        return parts(old) != parts(new)
    except zipfile.BadZipFile:
        return True


def _set_aside(path: Path) -> Path:
    """Copy a file to a name with the present time in it, which no other file has."""
    import shutil

    stamp = time.strftime("%Y%m%d-%H%M%S")
    for number in count(1):
        copy = path.with_stem(f"{path.stem[:150]}.before-{stamp}" + f"-{number}" * (number > 1))
        with suppress(FileExistsError):
            copy.touch(exist_ok=False)
            break
    try:
        shutil.copy2(path, copy)
    except OSError:
        copy.unlink()
        raise
    return copy
