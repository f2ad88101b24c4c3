"""What can be told of a witness before any line is redone."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence

from replica.collation.case import Page
from replica.collation.misworking import is_read_off
from replica.ledger.lines import Ledger, users_of
from replica.ledger.precision import exact_scale
from replica.notation.respelling import digits_of
from replica.quantities import Quantity
from replica.witness.seen import Seen

ARC_STEPS = {60: (0.7, 3), 30: (0.7, 3), 15: (0.7, 3), 10: (0.7, 3), 5: (0.5, 1)}
"""Seconds to which an author may round his arcs, with the share and number that show it."""


def page_of(ledger: Ledger, clean: Sequence[Quantity], seen: Mapping[int, list[Seen]]) -> Page:
    lines, operands = ledger.lines, ledger.operands()
    needed = {*seen, *ledger.results}
    for at in range(len(clean) - 1, -1, -1):
        needed.update(operands[at] if at in needed else ())
    arcs = {
        at: each[0].quantity
        for at, each in seen.items()
        if lines[at].formula and lines[at].kind == "angle" and each[0].reading
    }
    # An arc that is not printed was kept no finer than those that are.
    grain = sorted(1 / arc.scale for arc in arcs.values())[(len(arcs) - 1) // 2] if arcs else 0
    rounding = [
        max(1 / line.scale, grain * (line.kind == "angle")) / 2
        if at in needed
        and line.formula
        and line.scale % (exact_scale(line.formula, clean) or math.inf)
        else 0.0
        for at, line in enumerate(lines)
    ]
    scales = Counter(line.scale for line in lines if line.kind == "log")
    return Page(
        ledger,
        clean,
        seen,
        operands,
        [[at for at in users if at in needed] for users in users_of(operands)],
        sorted(needed),
        rounding,
        {digits_of(each[0].printing.text): at for at, each in reversed([*seen.items()])},
        max(scales, key=lambda scale: scales[scale], default=0),
        _arc_step(
            [a.units for at, a in arcs.items() if a.scale == 3600 and is_read_off(lines[at])]
        ),
    )


def _arc_step(seconds: Sequence[int]) -> int:
    for step, (share, least) in ARC_STEPS.items():
        if sum(each % step == 0 for each in seconds) >= max(share * len(seconds), least):
            return step
    return 0
