"""The labelled pages of ../shared. The odds were fitted on these, so their score is no result."""

from collections import Counter
from functools import cache

import pytest

from replica.texts.text import text_of
from tests.corpus.labelled import SHARED, labelled
from tests.corpus.recasting import RECASTS, findings
from tests.corpus.scoring import tally

FOLDER = SHARED / "corpus" / "pages"
pytestmark = pytest.mark.skipif(not FOLDER.is_dir(), reason="../shared/corpus is not here")


def test_the_score_does_not_fall():
    t = sum((tally(each)[0] for each in labelled(FOLDER)), Counter())
    assert t["whole"] >= 0.97 * (t["computed"] + t["wrong"])
    assert t["redone"] >= 600
    assert t["found"] >= 20
    assert t["false"] <= 0.15 * t["flags"]
    assert t["vain"] <= 0.02 * t["figures"]


@pytest.mark.parametrize("recast", RECASTS)
def test_the_findings_seldom_change_with_the_dress(recast):
    """A figure whose probability is near the threshold may fall on its other side."""
    texts = [text_of(each.text, "page", "text").shown.text for each in labelled(FOLDER)]
    changed = [each for each in texts if findings(*recast(each)) != as_typed(each)]
    assert len(changed) <= 1


@cache
def as_typed(text):
    return findings("page.txt", text)
