"""What can be told of a witness before any line is redone."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence

from replica.collation.case import Page, Ways
from replica.collation.misworking import is_read_off
from replica.ledger.lines import Ledger, Line, users_of
from replica.ledger.precision import exact_scale
from replica.notation.respelling import digits_of
from replica.quantities import Quantity
from replica.witness.printings import Witness
from replica.witness.seen import Seen, passages_of, read_witness

ARC_STEPS = {60: (0.7, 3), 30: (0.7, 3), 15: (0.7, 3), 10: (0.7, 3), 5: (0.5, 1)}
"""Seconds to which an author may round his arcs, with the share and number that show it."""


def page_of(ledger: Ledger, clean: Sequence[Quantity], witness: Witness) -> Page:
    lines, operands = ledger.lines, ledger.operands()
    seen, passage = read_witness(ledger, clean, witness), passages_of(ledger, witness)
    needed = {*seen, *ledger.results}
    for at in range(len(clean) - 1, -1, -1):
        needed.update(operands[at] if at in needed else ())
    members: dict[int, list[int]] = {}
    for at, number in enumerate(passage):
        members.setdefault(number, []).append(at)
    ways = {number: _ways(lines, each, seen) for number, each in members.items()}
    rounding = [
        max(1 / line.scale, ways[passage[at]].grain * (line.kind == "angle")) / 2
        if at in needed
        and line.formula
        and line.scale % (exact_scale(line.formula, clean) or math.inf)
        else 0.0
        for at, line in enumerate(lines)
    ]
    users = [[at for at in users if at in needed] for users in users_of(operands)]
    return Page(
        ledger, clean, seen, operands, users, sorted(needed), rounding, [ways[n] for n in passage]
    )


def _ways(lines: Sequence[Line], members: Sequence[int], seen: Mapping[int, list[Seen]]) -> Ways:
    first = {at: seen[at][0] for at in members if at in seen}
    arcs = {
        at: each.quantity
        for at, each in first.items()
        if lines[at].formula and lines[at].kind == "angle" and each.reading
    }
    scales = Counter(lines[at].scale for at in members if lines[at].kind == "log")
    return Ways(
        {digits_of(each.printing.text): at for at, each in reversed(first.items())},
        max(scales, key=lambda scale: scales[scale], default=0),
        _arc_step(
            [a.units for at, a in arcs.items() if a.scale == 3600 and is_read_off(lines[at])]
        ),
        sorted(1 / arc.scale for arc in arcs.values())[(len(arcs) - 1) // 2] if arcs else 0,
    )


def _arc_step(seconds: Sequence[int]) -> int:
    for step, (share, least) in ARC_STEPS.items():
        if sum(each % step == 0 for each in seconds) >= max(share * len(seconds), least):
            return step
    return 0
