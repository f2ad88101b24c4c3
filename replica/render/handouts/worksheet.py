"""A ledger with blanks, and just those rows of the table that fill them."""

import random
from collections.abc import Sequence

from replica.errors import ReplicaError
from replica.ledger.functions import INVERSES, LOOK_UPS, UNTABULATED
from replica.ledger.lines import Ledger
from replica.lookup.page import column_name
from replica.render.handouts.answers import checks_for
from replica.render.handouts.extracts import extract_grids, extracts_for, with_rows
from replica.render.handouts.worked import primer_topics
from replica.render.ledger_page import Evaluation
from replica.render.steps import brought_in, in_columns, steps_of
from replica.render.sums import Setter
from replica.render.views import Document, Grid, Record
from replica.render.working import openings

USUAL_BLANKS = 10
_NOT_BY_HAND = {"pi", "pow", "sqrt", "exp", "ln", "radians", *UNTABULATED}


def worksheet_document(
    evaluation: Evaluation, lines: Sequence[int], seed: int, count: int | None, key: bool
) -> Document:
    evaluation, remarks = with_rows(evaluation)
    ledger, figures = evaluation.ledger, evaluation.figures
    chosen = _choose(evaluation, lines, random.Random(seed), count)
    blanks = {at: number for number, at in enumerate(chosen, 1)}
    extracts = extracts_for(each for at in chosen for each in openings(ledger, figures, at))

    def rows() -> list[Record]:
        return [
            {
                "id": ledger.lines[at].id,
                "label": ledger.lines[at].label,
                "formula": ledger.typed(at) or None,
                "kind": ledger.lines[at].kind,
                "blank": blanks.get(at),
                "computed": None if at in blanks and not key else evaluation.text(at),
            }
            for at in sorted([*brought_in(ledger, lines), *lines])
        ]

    def view(format: str) -> Record:
        answers = [
            [f"({n})", ledger.name(at), evaluation.text(at), "; ".join(evaluation.working(at))]
            for at, n in blanks.items()
        ]
        tasks = [[f"({n})", ledger.name(at), _task(evaluation, at)] for at, n in blanks.items()]
        instructions = {at: [_task(evaluation, at)] for at in blanks}
        setter = Setter(
            ledger,
            figures,
            blanks=blanks,
            working=instructions,
            is_narrow=in_columns(format, len(lines)),
        )
        return {
            "ledger": ledger,
            "seed": seed,
            "remarks": remarks,
            "topics": primer_topics(ledger, lines),
            "steps": steps_of(setter, lines, False),
            "tasks": Grid((), "rll", tasks),
            "extracts": extract_grids(extracts),
            "key": Grid(("", "line", "answer", "working"), "rlrl", answers) if key else None,
            "checks": {
                n: checks_for(evaluation, at) for at, n in blanks.items() if format == "html"
            },
        }

    about = {"kind": "worksheet", "title": ledger.title, "table": ledger.table.name, "seed": seed}
    return Document(
        "worksheet",
        ledger.title,
        view,
        lambda: {**about, "lines": rows(), "extracts": extracts},
        rows,
        length=len(lines),
    )


def by_hand(evaluation: Evaluation, at: int) -> bool:
    """Whether sums and proportional parts are all that a line takes."""
    formula = evaluation.ledger.lines[at].formula
    if not (formula and formula.args and evaluation.figures[at].sign):
        return False
    if any(INVERSES.get(node.op, node.op) in _NOT_BY_HAND for node in formula.walk()):
        return False
    return all(
        each.rule in ("entry", "parts")
        for each in openings(evaluation.ledger, evaluation.figures, at)
    )


def _choose(
    evaluation: Evaluation, lines: Sequence[int], chance: random.Random, count: int | None
) -> list[int]:
    """Look-ups, inverse look-ups and sums in turn, so that a few blanks practise them all."""
    kinds: list[list[int]] = [[], [], []]
    for at in lines:
        if by_hand(evaluation, at):
            found = openings(evaluation.ledger, evaluation.figures, at)
            kinds[found[0].inverse if found else 2].append(at)
    available = sum(map(len, kinds))
    if not available:
        raise ReplicaError("This passage has no line to work by hand. Choose another --section.")
    if count is not None and not 1 <= count <= available:
        raise ReplicaError(
            f"This passage can have 1 to {available} blanks, not {count}. Change --blanks."
        )
    turns = [(turn, at) for kind in kinds for turn, at in enumerate(chance.sample(kind, len(kind)))]
    turns.sort(key=lambda each: each[0])
    return sorted(at for _, at in turns[: count or min(USUAL_BLANKS, (2 * available + 2) // 3)])


def _task(evaluation: Evaluation, at: int) -> str:
    ledger: Ledger = evaluation.ledger
    formula, shown = ledger.lines[at].formula, ledger.shown(at)
    assert formula is not None
    if formula.op in LOOK_UPS:
        return f"Look up {shown}."
    if formula.op in INVERSES and formula.args[0].op == "ref":
        sought = ledger.lines[formula.args[0].data].label
        what = "number" if formula.op == "antilog" else "arc"
        arc = abs(evaluation.figures[at].value)
        beyond = " It is beyond 90°." * (
            what == "arc"
            and arc > 90
            and "cubic" not in formula.op
            and "parabolic" not in formula.op
        )
        column = column_name(INVERSES[formula.op])
        return f"Seek {sought} under {column}, and read off the {what}.{beyond}"
    if formula.op in ("time", "arc") and formula.args[0].kind != "number":
        whole = ledger.shown(at).partition(" ")[2]
        return f"Turn {whole} into {formula.op}, at 15° to the hour."
    turn = {"circle": ", between 0° and 360°", "signed": ", between −180° and 180°"}.get(
        formula.op, ""
    )
    return f"Work out {shown}{turn}."
