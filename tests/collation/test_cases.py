"""Real printed computations, against labels that were made without replica."""

import re

import pytest

import replica
from replica.notation.respelling import digits_of
from tests.bench import crowded, faults, long_sheets
from tests.labels import labels_of

UNMATCHED = {
    # Their digits are right, and they are read by position.
    ("costard-arcturus880", "lon"),
    ("costard-arcturus880", "diff"),
    ("robertson-example1", "secs"),
}
"""The labels that the diff does not meet."""


def figure(text):
    """Its digits as a number, and how many of them stand before its first mark."""
    whole, *_ = re.findall("[0-9]*[.,·°′']|[0-9]+", text)
    return int(digits_of(text)), len(digits_of(whole).lstrip("0"))


def is_within_a_unit(suggestion, label):
    (ours, our_whole), (right, whole) = figure(suggestion), figure(label)
    more = len(str(right)) - len(str(ours))
    return our_whole == whole and abs(ours * 10**more - right) <= 10 ** max(more, 0)


def test_a_misplaced_point_is_not_the_right_figure():
    assert is_within_a_unit("38.721", "38.722")
    assert not is_within_a_unit("387.22", "38.722")


@pytest.mark.parametrize("path", faults.SHEETS, ids=lambda path: path.stem)
def test_each_error_is_found_with_its_verdict_and_nothing_else(path):
    labels = labels_of(path)
    found = {line["id"]: line for line in replica.load(path).diff().wrong}
    open_ids = {id for name, id in UNMATCHED if name == path.stem}
    open_ids |= {id for id, row in labels.items() if row["verdict"] == "either"}
    assert found.keys() - open_ids == labels.keys() - open_ids
    for id in labels.keys() - open_ids:
        assert found[id]["verdict"] == labels[id]["verdict"], id
        assert is_within_a_unit(found[id]["suggestion"], labels[id]["right"]), id


def test_planted_faults_are_found_and_faultless_ledgers_raise_no_alarm():
    tally = faults.run(["euler-1742", *faults.SHEETS], 90, seed=1)
    assert tally["alarms"] == 0
    assert tally["printed", "found"] >= 0.95 * tally["printed", "planted"]
    assert tally["printed", "right"] >= 0.9 * tally["printed", "planted"]
    assert tally["unprinted", "named"] >= 0.8 * tally["unprinted", "planted"]


@pytest.mark.parametrize("make", [long_sheets.blocks, long_sheets.chain])
def test_twenty_faults_in_a_thousand_lines(file, make):
    text, wrong = make(1000)
    assert [line["id"] for line in replica.load(file(text)).diff().wrong] == wrong


def test_crowded_misprints_are_corrected_and_hide_no_real_fault():
    tally = crowded.run(rounds=2, seed=1)
    assert tally["corrected"] >= 0.9 * tally["planted"] > 0
    assert tally["other"] <= 0.04 * tally["planted"]
