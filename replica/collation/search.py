"""The search for the cheapest explanation.

It goes down the ledger once, and tries each line that fails with the other printed figures above
it. With the whole print in view, it then tries each that still fails with figures that are not
printed too. A change is kept if it makes the whole cheaper.
"""

from collections.abc import Iterable
from typing import NamedTuple

from replica.collation import above, carrying, kinds
from replica.collation.case import Page
from replica.collation.explanation import Explanation, Worked, work
from replica.collation.trials import Change, Trial, adopt, resting_on, tried
from replica.progress import counted

MOST_ROUNDS = 4
WORTHWHILE = 1.5
"""A change must gain this much, so that of two equal explanations the plainer is kept."""
SUSPECT = 5.0
"""And this much if it needs two misprints that match."""
HABITUAL = 3
"""How many instances make a habit."""


class Rival(NamedTuple):
    """Another line in which a fault could lie."""

    line: int
    margin: float
    """How much dearer that explanation is, but for the number of such rivals."""
    right: float
    """The right value of that line, if the fault is there."""


class Found(NamedTuple):
    explanation: Explanation
    rows: dict[int, dict[int, float]]
    """For each line, the tested lines that rest on it, with their slopes."""
    rivals: dict[int, list[Rival]]


def search(page: Page) -> Found:
    explanation = _first_pass(page)
    if _shortens(explanation):
        explanation = _first_pass(page._replace(shortens=True))
    found = Found(explanation, resting_on(explanation, page.needed), {})
    waiting, moved = set(page.needed), set[int]()
    for _ in range(MOST_ROUNDS):
        failing = [at for at in sorted(waiting) if explanation.lines[at].fails]
        waiting = set()
        for at in counted(failing, "seeking causes"):
            changed = _mend(found, at, at in moved)
            waiting |= changed
            moved |= changed
    return found


def _first_pass(page: Page) -> Explanation:
    explanation = Explanation(page, values=[(0.0, 1)] * len(page.clean))
    for at in counted(page.needed, "comparing"):
        explanation.put(at, work(explanation, at, None))
        if explanation.lines[at].fails and (trial := _with_printed_figures(explanation, at)):
            adopt(explanation, trial)
    return explanation


def _best(
    explanation: Explanation, changes: Iterable[Change], least: float = WORTHWHILE
) -> Trial | None:
    trials = (tried(explanation, change) for change in changes)
    best = max(trials, key=lambda trial: trial.gain, default=None)
    return best if best and best.gain > least else None


def _with_printed_figures(explanation: Explanation, at: int) -> Trial | None:
    best = _best(explanation, carrying.single_changes(explanation, at))
    for changes, least in (carrying.joint_changes, WORTHWHILE), (carrying.coincidences, SUSPECT):
        if not best or best.lines.get(at, explanation.lines[at]).fails:
            least = max(least, best.gain) if best else least
            best = _best(explanation, changes(explanation, at), least) or best
    return best


def _mend(found: Found, at: int, has_moved: bool) -> set[int]:
    """Adopt the best change for a failing line. The result is the lines to be looked at again."""
    explanation, rows, rivals = found
    lines = explanation.lines
    if not lines[at].fails:
        return set()
    best = _with_printed_figures(explanation, at) if has_moved else None
    best = best or _best(explanation, carrying.closer_fits(explanation, at, rows.get(at, {})))
    is_hidden = bool(lines[at].had and not lines[at].checks)
    proposals = above.proposals(explanation, at, rows)
    for proposal in proposals[:2]:
        trial = tried(explanation, {proposal.line: proposal.had}) if proposal.gain > 0 else None
        if trial and trial.gain > (best.gain + WORTHWHILE if best else 0.5):
            best = trial
    winner = next(
        (each for each in proposals if best and best.change.get(each.line) is each.had), None
    )
    gain = winner.gain + winner.had.rivals if winner else 0.0
    others = [_rival(lines[each.line], each, gain) for each in proposals if each is not winner]
    if winner:
        is_lone = sum(lines[row].fails for row in rows[winner.line]) == 1
        own = [Rival(at, gain, lines[at].redone.value[0])] * is_lone
        rivals[winner.line] = own + others
    elif not is_hidden:
        rivals[at] = others
    if not best:
        return set()
    for line, slopes in resting_on(explanation, best.lines).items():
        for row in slopes:
            del rows[line][row]
    adopt(explanation, best)
    for line, slopes in resting_on(explanation, best.lines).items():
        rows.setdefault(line, {}).update(slopes)
    return {row for line in best.lines for row in (line, *rows.get(line, ()))}


def _rival(worked: Worked, proposal: above.Proposal, gain: float) -> Rival:
    right = proposal.had.value if worked.checks else worked.redone.value
    return Rival(proposal.line, gain - proposal.gain - proposal.had.rivals, right[0])


def _shortens(explanation: Explanation) -> bool:
    """Whether so many arguments have lost their last digits that it is a habit, and no fault."""
    tests = [each.test for each in explanation.lines.values() if each.test and each.test.diagnosis]
    faults = sum(not t.is_sound and bool(kinds.cheapest(t.case, [kinds.SHORTENED])) for t in tests)
    excused = sum(bool(t.diagnosis and t.diagnosis.kind is kinds.SHORTENS) for t in tests)
    return faults > 0 and faults + excused >= HABITUAL
