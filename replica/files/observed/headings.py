"""The columns of a table of observations, under the headings that authors gave them."""

from replica.errors import ReplicaError
from replica.files.decoding import Input
from replica.files.grid import Grid, Layout, NoHeader, read_grid

SUN_COLUMNS = "earth_longitude", "sun_longitude", "distance", "log_distance"
_OBSERVED = r"^(?!.*(?:comput|calc|berechn|theor|diff|err|resid|helio|star|stell))"
"""Tables often set the computed places beside the observed ones."""
_NOT_THE_SUNS = r"(?!.*(?:sun|sol|sonne|earth|terr))"
_LONGITUDE = r"(?:long|l[äa]e?nge|place|locus|lieu)"
_TIME = (
    r"(?<![a-z])(?:time|hours?|temp[a-z]*|hora|horae|heures?|zeit|uhr|clock|utc?|u_t|gmt|g_m_t"
    r"|m_t|t_m|m_z|h_m)(?![a-z])"
)
_WHEN = (
    ("year", r"^(?:year|ann(?:o|us|ée|ee)|jahr)(?!.*[0-9]{4})"),
    ("date", r"(?<![a-z])(?:dat(?:es?|um)|days?|dies|jours?|tag|epoch)(?![a-z])"),
    ("date", r"^(?:month|mensis|mois|monat|[0-9]{4}(?:_[0-9]{1,4})?$)"),
    ("date", r"^(?:(?:ann|year|jahr)[a-zé]*_[0-9]{4}|st[a-z]*_(?:vet|nov)|[on]_s$|[a-z]+_style)"),
    ("date", _TIME),
    ("month", r"^(?:month|mensis|mois|monat)"),
    ("time", _TIME),
)
_OTHERS = (
    ("sun_longitude", rf"(?=.*(?:sun|sol|sonne)).*{_LONGITUDE}"),
    ("earth_longitude", rf"(?=.*(?:earth|terr|erde)).*{_LONGITUDE}"),
    ("side", r"^(?:n_s|n_or_s|plaga)$"),
)


def _layout(*places: tuple[str, str]) -> Layout:
    columns = [column for column, _ in places]
    return Layout(
        "A file of observations",
        ("date", *columns),
        (*SUN_COLUMNS, "time", "year", "month", "side"),
        {"lon": "longitude", "long": "longitude", "lat": "latitude"},
        ("date", *columns, *SUN_COLUMNS),
        ("title", "calendar", "day", "meridian", "equinox", "time"),
        (*_OTHERS, *((c, f"{_OBSERVED}{_NOT_THE_SUNS}.*{words}") for c, words in places), *_WHEN),
    )


ECLIPTIC = _layout(
    ("longitude", rf"(?:{_LONGITUDE}|^lon_|^λ)"), ("latitude", r"(?:(?<![a-z])lat|breite|^β)")
)
EQUATORIAL = _layout(
    (
        "right_ascension",
        r"(?:(?<![a-z])(?:r_?a|a_?r|α|alpha|æ|asc|rt_asc)(?![a-z])|ascen|aszen|aufsteig)",
    ),
    (
        "declination",
        r"(?:(?<![a-z])(?:d[eé][ck]l?|δ|delta|[ns]_?p_?d|p_d)(?![a-z])|d[eé][ck]lin|abweich|pol)",
    ),
)


def read_columns(file: Input, encoding: str | None) -> Grid:
    """With longitude and latitude if it has both, or else with right ascension and declination."""
    try:
        return read_grid(file, ECLIPTIC, encoding)
    except NoHeader as error:
        try:
            return read_grid(file, EQUATORIAL, encoding)
        except NoHeader:
            raise ReplicaError(
                f"{error} It may have right ascension and declination for the last two. Columns "
                "are parted by commas or tabs, not by spaces."
            ) from None
