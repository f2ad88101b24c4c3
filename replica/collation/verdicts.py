"""The evaluation from the print, in the period's arithmetic, and the verdict on each figure."""

from collections.abc import Iterable
from dataclasses import replace

from replica.collation import reasons
from replica.collation.causes import CLOSE, UNEXPLAINED, Cause, confirmed
from replica.collation.edits import ONE_DIGIT, differing, near_in_digits
from replica.collation.figures import Check
from replica.collation.findings import Finding, Verdict
from replica.collation.inquiry import Origins
from replica.collation.origins import Search
from replica.ledger.evaluations import Offset, redone
from replica.ledger.formula import Node
from replica.ledger.lines import Ledger, Line
from replica.ledger.period import Computer
from replica.ledger.precision import exact_scale
from replica.lookup import DomainError
from replica.notation import write
from replica.progress import counted
from replica.quantities import Quantity
from replica.witness.gaps import brought_near


class Judge:
    """Goes down the ledger once more, with all the evidence in hand."""

    def __init__(self, ledger: Ledger, search: Search, origins: Origins) -> None:
        self.ledger, self.search, self.origins = ledger, search, origins
        self.sweep, self.diagnoser = search.sweep, search.diagnoser
        self.findings: list[Finding] = []
        self.figures: list[Quantity] = []
        """What later lines were computed from."""
        self.certain: list[bool] = []
        """Whether that figure is printed, or follows from the print with no rounding."""
        self.offsets: dict[int, Offset] = {}
        self.mended: dict[int, Line] = {}
        """Lines whose given figure, or whose number of places, came from a wrong print."""
        self._computer = Computer(ledger.table, self.figures, True)
        self._spared: dict[int, dict[int, Quantity]] = {}
        self._last_sound: dict[Node | None, int] = {
            ledger.lines[at].formula: at for at in self.sweep.anchors
        }
        for at, line in enumerate(counted(ledger.lines, "judging")):
            if at in self.sweep.checks:
                self.figures.append(self._printed(at, line))
                self.certain.append(at in self.sweep.anchors or at in self.offsets)
            else:
                self.figures.append(self._unprinted(at, line))
                exact = not line.formula or (
                    exact_scale(line.formula, self.figures)
                    and all(self.certain[operand] for operand in line.formula.operands())
                )
                self.certain.append(bool(exact) and at not in origins)

    def _ids(self, lines: Iterable[int]) -> list[str]:
        return [self.ledger.lines[at].id for at in lines]

    def _redone(self, at: int, scale: int) -> Quantity:
        line = self.ledger.lines[at]
        try:
            line = line if line.scale == scale else line._replace(scale=scale)
            figure = redone(self._computer, self.figures, line, self._spared.get(at))
        except DomainError:
            figure = self.sweep.state.clean[at]
        return figure if figure.scale == scale else figure.at(scale)

    def _unprinted(self, at: int, line: Line) -> Quantity:
        figure = self._redone(at, line.scale)
        if at not in self.origins:
            verdict: Verdict = "unprinted" if line.formula else "given"
            reason = reasons.UNPRINTED if line.formula else reasons.GIVEN
            self.findings.append(Finding(at, None, verdict, reason))
            return figure
        origin, equals = self.origins[at]
        shift, evidence = origin.shift, tuple(sorted(origin.explains))
        self.offsets[at] = Offset(shift.amount)
        self.findings.append(
            Finding(
                at,
                None,
                "slip",
                reasons.hidden(shift.amount, figure, self._ids(evidence), self._ids(equals)),
                round(shift.amount * figure.scale),
                None,
                write(brought_near(figure, figure.value, 1), line.style),
                UNEXPLAINED if shift.doubt else ONE_DIGIT,
                evidence,
                tuple(equals),
            )
        )
        return self.offsets[at].put_into(figure)

    def _printed(self, at: int, line: Line) -> Quantity:
        sweep = self.sweep
        anchor, right = sweep.anchors.get(at), sweep.supposed.emended.get(at)
        if anchor and not right:
            abridged = not line.formula or at not in sweep.right
            right = self._redone(at, line.scale) if abridged else self._figure(anchor)
        used = None
        for check in sweep.checks[at]:
            if check.sound:
                self.findings.append(self._sound(at, line, check))
                continue
            finding, suggested = self._wrong(at, line, check, right)
            self.findings.append(finding)
            right = right or suggested
            if finding.verdict == "slip" and not used:
                used = self._figure(check)
                spared = [user for user in check.refuted_by if user in sweep.users[at]]
                self.offsets[at] = Offset(used.value - right.value, used.sign != right.sign, spared)
                for user in spared:
                    self._spared.setdefault(user, {})[at] = right
        assert right is not None
        if not line.formula and at in sweep.supposed.emended:
            self.mended[at] = line._replace(given=right, scale=right.scale)
        elif line.formula and not anchor and self.ledger.from_print and right.scale != line.scale:
            places = len(str(right.scale)) - 1 if line.kind == "log" else line.places
            self.mended[at] = line._replace(scale=right.scale, places=places)
        return used or right

    def _figure(self, check: Check) -> Quantity:
        assert check.value is not None
        figure = check.seen.near(*check.value)
        turns = round(check.value[0] - figure.value)
        return figure.moved(turns * figure.scale) if turns else figure

    def _sound(self, at: int, line: Line, check: Check) -> Finding:
        printed = self._figure(check)
        if not line.formula:
            return Finding(at, check.seen.printing, "given", reasons.GIVEN, 0, figure=printed)
        figure = self._redone(at, printed.scale)
        units = (
            check.seen.near(figure.value, figure.sign).units - figure.units if figure.sign else 0
        )
        tolerance = check.tolerance * printed.scale
        if abs(units) > tolerance and not check.excuse:
            # It used the right figure of a slip above, or a figure that no line shows.
            units = round(check.miss * printed.scale)
        reason = reasons.rounding(units, tolerance, check.excuse) if units else reasons.AGREES
        verdict: Verdict = "rounding" if units else "agrees"
        return Finding(at, check.seen.printing, verdict, reason, units, tolerance, figure=printed)

    def _wrong(
        self, at: int, line: Line, check: Check, known: Quantity | None
    ) -> tuple[Finding, Quantity]:
        seen, cause = check.seen, self.diagnoser.cause(check)
        verdict, evidence = self._verdict(at, line, check)
        if line.formula and not known and not cause.edits and cause.name == UNEXPLAINED:
            cause = self.diagnoser.beside(check, self._redone(at, line.scale))
        right = known or self._likeliest(at, check, cause, verdict)
        cause = confirmed(cause, seen, seen.spelt(right, line.style), right, verdict)
        matching = [edit for edit in cause.edits if edit.figure.value == right.value]
        text = matching[0].text if matching else None
        shown = (
            right.at(seen.quantity.scale)
            if seen.reading and right.scale > 10 * seen.quantity.scale
            else right
        )
        difference = tolerance = None
        fault = f"It cannot be read, as {seen.trouble.partition(';')[0]}"
        if seen.reading:
            scale = seen.quantity.scale
            figure = (known if at in self.origins else None) or self._redone(
                at, max(scale, right.scale)
            )
            miss = seen.near(figure.value, figure.sign).value - figure.value
            difference, tolerance = round(miss * scale), check.tolerance * scale
            fault = reasons.off_by(
                seen.near(right.value, 1).value - right.value,
                replace(right, scale=max(scale, right.scale)),
            )
        others = self.origins[at][1] if at in self.origins else []
        if verdict != "misprint":
            others = self.search.could_explain(at)
            # Beside a familiar fault, a datum is worth naming only if its own would be one.
            if cause.name != UNEXPLAINED:
                others = [
                    o for o in others if o not in self.sweep.seen or self.search.misprinted(o, at)
                ]
        reason = reasons.wrong(verdict, fault, cause, self._ids(evidence), self._ids(others))
        return Finding(
            at,
            seen.printing,
            verdict,
            reason,
            difference,
            tolerance,
            text or seen.spelt(shown, line.style),
            cause.name,
            tuple(evidence),
            tuple(others),
            self._figure(check) if check.value else None,
        ), right

    def _verdict(self, at: int, line: Line, check: Check) -> tuple[Verdict, list[int]]:
        alike = [each for each in self.sweep.checks[at] if each.value == check.value]
        if followers := [user for each in alike for user in each.followed_by]:
            return "slip", followers
        if check.refuted_by:
            return "misprint", check.refuted_by
        if at in self.origins:
            return "misprint", sorted(self.origins[at][0].explains)
        twin = self._last_sound.get(line.formula, -1) if line.formula else -1
        return "misprint" if twin > at or at in self.sweep.anchors else "error", []

    def _is_mended_sum(self, formula: Node) -> bool:
        """Whether it is a sum of printed lines, of which some have been put right."""
        terms = formula.operands()
        return (
            formula.op == "sum"
            and all(at in self.sweep.checks for at in terms)
            and not all(self.certain[at] for at in terms)
        )

    def _likeliest(self, at: int, check: Check, cause: Cause, verdict: Verdict) -> Quantity:
        """The right figure: the redone one, or one near it that the text and later lines favour."""
        sweep, line = self.sweep, self.ledger.lines[at]
        scale = check.seen.quantity.scale if check.value else line.scale
        edited = cause.edits[0].figure if cause.edits else None
        if edited and abs(edited.units - self._redone(at, edited.scale).units) < CLOSE:
            scale = edited.scale
        elif not self.ledger.from_print and line.kind == "log":
            scale = line.scale
        figure = self._redone(at, scale)
        if verdict == "slip" or not line.formula:
            return figure
        simple = {edit.figure for edit in cause.edits if edit.figure.scale == scale}
        # With no small change to go by, it must agree with what is suggested for its terms.
        if figure in simple or (not simple and self._is_mended_sum(line.formula)):
            return figure
        near = [
            figure,
            *simple,
            *(figure.moved(by) for by in (-1, 1, -2, 2)),
        ]
        near += near_in_digits(check.seen, figure, check.tolerance, line.style)
        witnesses = [
            (sweep.miss(sweep.anchors[user]), sweep.reaches[user].gradient[at], sweep.anchors[user])
            for user in check.refuted_by
        ]

        def badness(option: Quantity) -> float:
            change = option.value - sweep.state.redone[at][0]
            against = sum(
                2 * abs(miss - slope * change) / witness.tolerance
                for miss, slope, witness in witnesses
            )
            changed = differing(check.seen.printing.text, check.seen.spelt(option, line.style))
            likeness = 1 if option in simple else 0.5 * (changed == 2)
            return against + abs(option.value - figure.value) / check.tolerance - likeness

        return min(near, key=badness)
