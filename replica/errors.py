"""The one exception that bad input raises, and the helpers that word it."""

from collections.abc import Iterable, Sequence

MOST_FAULTS_SHOWN = 50
MOST_SUGGESTIONS = 20
"""After so many faults in a file, no more names are searched for."""


class ReplicaError(ValueError):
    """Something is wrong with the input. The message says what, and what to do."""


class RowFaults(ReplicaError):
    """Some rows of a file are at fault."""

    rows: Sequence[int] = ()
    causes: Sequence[str] = ()


def nearest_names(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the known names most like a mistyped one."""
    from difflib import get_close_matches

    names = {each.lower(): each for each in known}
    close = [names[each] for each in get_close_matches(name.lower(), names, n=3, cutoff=0.5)]
    close = close or [names[each] for each in names if name and name.lower() in each][:3]
    if close:
        return f"Did you mean {' or '.join(close)}?"
    return f"Choose from: {', '.join(names.values())}." if 0 < len(names) <= 12 else ""


def mistyped_for(name: str, known: Iterable[str]) -> str:
    """The known name that another all but is, or nothing."""
    from difflib import get_close_matches

    return "".join(get_close_matches(name, known, n=1, cutoff=0.75))


def quoted(text: str) -> str:
    """A user's text as a message shows it: short, on one line, with no control characters."""
    shown = "".join(each if each.isprintable() else " " for each in text[:60])
    return f"“{shown}{'…' if len(text) > 60 else ''}”"


def refuse(file: str, faults: Sequence[tuple[int, str]]) -> None:
    """Raise one error for all the faults (row, cause) of a file, if it has any."""
    if not faults:
        return
    rows = [f"{file}, row {row}: {cause}" for row, cause in sorted(faults, key=lambda f: f[0])]
    shown = rows[:MOST_FAULTS_SHOWN]
    if len(rows) > len(shown):
        shown.append(f"… and {len(rows) - len(shown)} more. Mend these first.")
    error = RowFaults(
        "\n  ".join([f"{file} has {len(rows)} faults:", *shown] if rows[1:] else rows)
    )
    error.rows, error.causes = zip(*faults, strict=True)
    raise error


def listed(names: Sequence[str], joint: str = "and", most: int = 6) -> str:
    """Names in a sentence: a, b and c."""
    shown = [*names[:most], *([f"{len(names) - most} more"] if len(names) > most else [])]
    return f"{', '.join(shown[:-1])} {joint} {shown[-1]}" if len(shown) > 1 else "".join(shown)
