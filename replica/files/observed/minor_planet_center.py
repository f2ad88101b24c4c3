"""The Minor Planet Center's records of optical observations, 80 columns each.

Its "Format For Optical Astrometric Observations" has the designation in columns 1 to 12, the kind
of record in 15, the date in UTC in 16 to 32, and the place for J2000 in 33 to 44 and 45 to 56.
"""

from replica.errors import ReplicaError, listed, refuse
from replica.files.decoding import Input, decoded
from replica.files.grid import Grid, Row, rows_named
from replica.files.observed.headings import EQUATORIAL
from replica.notation import Context
from replica.patterns import pattern

_DATED = pattern(r"(?m)^[^,;\t\n]{15}[0-9]{4} [01][0-9] [0-3][0-9]\.[0-9][^,;\t\n]{25,}$")
_KEYWORD = pattern(r"(?:COD|CON|OBS|MEA|TEL|NET|BND|COM|NUM|ACK|AC2) |#")
_NOT_PLACES = "rRsvXx"
"""Radar, the second lines of satellites and of roving observers, and what has been withdrawn."""
_ABOUT = {"calendar": "gregorian", "day": "civil", "meridian": "greenwich", "equinox": "2000"}
_HEADINGS = {"right_ascension": "R.A. in time", "declination": "Decl."}


def read_records(file: Input, encoding: str | None) -> Grid | None:
    """In order of time; or None, if the file is not in this format."""
    if not _DATED.search(file.raw[:20_000].decode("latin-1").replace("\r", "").removeprefix("ï»¿")):
        return None
    notices: list[str] = []
    lines = decoded(file.raw, file.name, encoding, notices).splitlines()
    records = [(n, e) for n, e in enumerate(lines, 1) if e.strip() and not _KEYWORD.match(e)]
    cause = "it is no record of 80 columns; the year must begin in column 16."
    refuse(file.name, [(number, cause) for number, line in records if not _DATED.match(line)])
    names = [*dict.fromkeys(line[:4].strip() or line[4:12].strip() for _, line in records)]
    if names[1:]:
        raise ReplicaError(f"{file.name} has several objects, {listed(names)}. Keep one.")
    rows: dict[str, Row] = {}
    blank = dict.fromkeys((*EQUATORIAL.required, *EQUATORIAL.optional), "")
    for number, line in records:
        date, ascension, declination = (
            line[a:b].strip() for a, b in ((15, 32), (32, 44), (44, 56))
        )
        cells = {
            "date": date,
            "right_ascension": _marked(ascension, "hms"),
            "declination": _marked(declination, "°′″"),
        }
        if line[14] not in _NOT_PLACES:
            rows.setdefault(date.rstrip("0"), Row(number, blank | cells))
    if left := sorted({number for number, _ in records} - {row.number for row in rows.values()}):
        notices.append(
            f"{file.name}, {rows_named(left)}: passed over, as no place or a time already given."
        )
    notices.append(
        f"{file.name}: read as the Minor Planet Center's records, in UTC and for J2000. The "
        "magnitudes and the observatory codes were passed over: no parallax is allowed for."
    )
    ordered = [rows[date] for date in sorted(rows)]
    return Grid(file.name, _ABOUT | {"title": names[0]}, ordered, Context("."), notices, _HEADINGS)


def _marked(field: str, marks: str) -> str:
    """An old record may stop at minutes and their decimals."""
    return " ".join(group + mark for group, mark in zip(field.split(), marks, strict=False))
