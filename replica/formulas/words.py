"""The words of English, Latin, French and German labels that name a step.

Machine reading gives the long s as f, so `[sf]` stands for an s that may have been long.
"""

import re
from functools import lru_cache

from replica.patterns import pattern

_SINE = r"(?:[sf]in(?:e|es|us|um|uum)?|line|[sf]ign)"
WORDS = {
    "vers": rf"ver[sf]\w*\.?(?: {_SINE})?|v\. ?{_SINE}|{_SINE}\.? ver[sf]\w*|ri[sf]ing|v[sf]",
    "hav": r"hav(?:er[sf]ines?)?|semiver[sf]us",
    "csc": r"co-?[sf][eé](?:c|k)\w*|csc|half elap[sf]ed|h\. ?e\. time",
    "cos": rf"co[- ]?{_SINE}|co[sf]|{_SINE} comp\w*",
    "cot": r"[ck]o-?t(?:an|g)\w*|cot|ctg|tang\w*\.? comp\w*",
    "sin": r"[sf]in(?:e|es|us|um|uum)?|[sf]ign(?= of)|middle time",
    "tan": r"tang\w*|tan|tg",
    "sec": r"[sf][eé][ck]an[ts]\w*|(?<![0-9] )[sf]ec",
    "proplog": r"p\. ?l(?:og)?|l\. ?p|prop\w*\.? log\w*|pro\. log",
    "logistic": r"l\. ?l|logi[sf]tic\w*",
    "complement": r"ar(?:ith\w*)?\.? ?co(?:mp\w*)?|c\. ?l|co(?:mp\w*)?\.? ?ar(?:ith\w*)?|a\. ?c"
    r"|colog|compl?|compl[eé]m\w*|[sf]uppl?(?:[eé]m\w*)?|ergänzung|cpl",
    "log": r"log\w*|lg|num(?:ber|erus)?|nombre|zahl",
    "half": r"½|1/2|half|halfs|halb\w*|hälfte|moitié|demi|dimid\w*|[sf]emi"
    r"|root|radix|racine|wurzel|√",
    "mean": r"mean(?! (?!of|value|between|result)[^\W\d]{3})|average|mittel|moyenne|medi(?:um|a)",
    "double": r"double\w*|twice|dupl\w*|doppel\w*|[sf]quared?|quadrat\w*|carré|²",
    "sum": r"[sf]um(?:m[ae]|s)?|[sf]omme|total|aggregat\w*",
    "minus": r"diff\w*|rem(?:ain\w*)?|[sf]ubt\w*|[sf]ub|re[sf]te?|re[sf]id\w*|unterschied|ôtez"
    r"|take|taken|deduct\w*|less|minus|ablat\w*|dimini[sf]hed",
    "time": r"time|temps|tempu[sf]|tempore|zeit",
    "plus": r"add\w*|plus|ajout\w*|increa[sf]ed|augmented|together",
    "product": r"produ[cik]t?\w*|multipl\w*|times|×|mal|area|tripl\w*|treble",
    "quotient": r"quot(?:ient|us)\w*|divi[ds]\w*|÷|per|ratio|part",
    "fourth": r"[sf]o(?: is)?|ita|[sf]ic|ain[sf]i|::",
    "first": r"as|ut|comme",
    "result": r"to|ad|gives?|giving|makes?|leaves?|hence|whence|therefore|ergo|erit"
    r"|donc|true|corrected",
    "about": r"about|near(?:ly)?|almo[sf]t|say|circiter|fer[eè]|environ|proxim[eè]",
}
"""By tag. At any place the first that fits is taken, so "sine comp." is no sine."""
FUNCTIONS = frozenset(("vers", "hav", "csc", "cos", "cot", "sin", "tan", "sec", "proplog"))
OF_WORK = FUNCTIONS | {"log", "sum", "minus", "half", "double", "plus", "product", "quotient"}
"""The tags that name a step."""
_RECIPROCALS = {"sin": "csc", "cos": "sec", "tan": "cot", "cot": "tan"}
_ANY = pattern(
    r"(?<![^\W\d½²])(?:"
    + "|".join(f"(?P<{tag}>{words})" for tag, words in WORDS.items())
    + r")(?![^\W\d])|(?P<double_>²)|(?P<product_>×)"
)
_FILLERS = frozenset(
    "the of to is so fo as and then we be at in by for de la le du des der die".split()
)


@lru_cache(maxsize=1024)
def tags_of(label: str) -> frozenset[str]:
    """What some words say of the figure beside them."""
    text = re.sub(r"\s+", " ", label.lower().replace("ſ", "s"))
    tags = {str(found.lastgroup).rstrip("_") for found in _ANY.finditer(text)}
    tags |= {"half"} if "mean" in tags else set()
    if "complement" in tags:
        tags |= {_RECIPROCALS[tag] for tag in tags & _RECIPROCALS.keys()}
    return frozenset(tags)


@lru_cache(maxsize=1024)
def stems_of(label: str) -> frozenset[str]:
    """The first letters of the last few words of a label. A symbol keeps its case."""
    words = re.findall(
        r"[^\W\d][\w′']*", re.split(r"[;:]|, (?=\D{9})", label.replace("ſ", "s"))[-1]
    )
    kept = [each for each in words if each.lower() not in _FILLERS][-6:]
    return frozenset(each if len(each) < 3 or each.isupper() else each[:3].lower() for each in kept)
