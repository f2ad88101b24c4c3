"""The words of English, Latin, French and German labels that name a step.

Machine reading gives the long s as f, so `[sf]` stands for an s that may have been long.
"""

import re
from functools import lru_cache

from replica.patterns import pattern

_SINE = r"(?:[sf]in(?:e|es|us|um|uum)?|line)"
WORDS = {
    "vers": rf"ver[sf]\w*\.?(?: {_SINE})?|v\. ?{_SINE}|{_SINE}\.? ver[sf]\w*|ri[sf]ing|v[sf]",
    "hav": r"hav(?:er[sf]ines?)?|semiver[sf]us",
    "csc": r"co-?[sf][eé](?:c|k)\w*|csc|half elap[sf]ed",
    "cos": rf"co[- ]?{_SINE}|co[sf]|{_SINE} comp\w*",
    "cot": r"[ck]o-?t(?:an|g)\w*|cot|ctg|tang\w*\.? comp\w*",
    "sin": r"[sf]in(?:e|es|us|um|uum)?|middle time",
    "tan": r"tang\w*|tan|tg",
    "sec": r"[sf][eé][ck]an[ts]\w*|(?<![0-9] )[sf]ec",
    "proplog": r"p\. ?l|prop\w*\.? log\w*|pro\. log",
    "logistic": r"l\. ?l|logi[sf]tic\w*",
    "complement": r"ar(?:ith\w*)?\.? ?co(?:mp\w*)?|co(?:mp\w*)?\.? ?ar(?:ith\w*)?|a\. ?c|colog"
    r"|compl?|compl[eé]m\w*|[sf]uppl?(?:[eé]m\w*)?|ergänzung|cpl",
    "log": r"log\w*|lg|num(?:ber|erus)?|nombre|zahl",
    "half": r"½|1/2|half|halfs|halb\w*|hälfte|moitié|demi|dimid\w*|[sf]emi|mean|mittel|moyenne"
    r"|medi(?:um|a)|root|radix|racine|wurzel|√",
    "double": r"double\w*|twice|dupl\w*|doppel\w*|[sf]quared?|quadrat\w*|carré|²",
    "sum": r"[sf]um(?:m[ae]|s)?|[sf]omme|total|aggregat\w*",
    "minus": r"diff\w*|rem(?:ain\w*)?|[sf]ubt\w*|[sf]ub|re[sf]te?|re[sf]id\w*|unterschied|ôtez"
    r"|take|deduct|less|minus",
    "time": r"time|temps|tempu[sf]|tempore|zeit",
}
"""By tag. At any place the first that fits is taken, so "sine comp." is no sine."""
FUNCTIONS = frozenset(("vers", "hav", "csc", "cos", "cot", "sin", "tan", "sec", "proplog"))
_RECIPROCALS = {"sin": "csc", "cos": "sec", "tan": "cot", "cot": "tan"}
_ANY = pattern(
    "|".join(rf"(?<![^\W\d½²])(?P<{tag}>{words})(?![^\W\d])" for tag, words in WORDS.items())
    + r"|(?P<double_>²)"
)


@lru_cache(maxsize=1024)
def tags_of(label: str) -> frozenset[str]:
    """What some words say of the figure beside them."""
    text = re.sub(r"\s+", " ", label.lower().replace("ſ", "s"))
    tags = {str(found.lastgroup).rstrip("_") for found in _ANY.finditer(text)}
    if "complement" in tags:
        tags |= {_RECIPROCALS[tag] for tag in tags & _RECIPROCALS.keys()}
    return frozenset(tags)
