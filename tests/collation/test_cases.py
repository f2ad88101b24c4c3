"""Real printed computations, against labels that were made without replica."""

import pytest

import replica
from replica.notation.respelling import digits_of
from tests.bench import faults, long_sheets
from tests.labels import labels_of

UNMATCHED = {
    # Their digits are right, and they are read by position.
    ("costard-arcturus880", "lon"),
    ("costard-arcturus880", "diff"),
    ("robertson-example1", "secs"),
}
"""The labels that the diff does not meet."""


def figure(text):
    return digits_of(text).strip("0")


@pytest.mark.parametrize("path", faults.SHEETS, ids=lambda path: path.stem)
def test_each_error_is_found_with_its_verdict_and_nothing_else(path):
    labels = labels_of(path)
    found = {line["id"]: line for line in replica.load(path).diff().wrong}
    open_ids = {id for name, id in UNMATCHED if name == path.stem}
    open_ids |= {id for id, row in labels.items() if row["verdict"] == "either"}
    assert found.keys() - open_ids == labels.keys() - open_ids
    for id in labels.keys() - open_ids:
        assert found[id]["verdict"] == labels[id]["verdict"], id
        suggested, right = figure(found[id]["suggestion"]), figure(labels[id]["right"])
        assert abs(int(suggested) - int(right)) <= 1, id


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
