"""Several witnesses of one computation: where they differ, and which errors they share."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from replica.collation.collate import Collation
from replica.collation.findings import Finding
from replica.errors import listed
from replica.notation.marks import normalised
from replica.notation.respelling import digits_of


class Variant(NamedTuple):
    """One reading, and the witnesses that have it."""

    witnesses: list[str]
    finding: Finding

    @property
    def text(self) -> str:
        return self.finding.printing.text if self.finding.printing else ""


class Place(NamedTuple):
    """A figure of which the witnesses differ, or in which none is right."""

    line: int
    variants: list[Variant]
    supported: Variant | None
    """The reading that the arithmetic supports."""
    reason: str

    @property
    def differs(self) -> bool:
        return len(self.variants) > 1 and bool(self.variants[0].text)

    @property
    def emendation(self) -> str | None:
        """The right figure, where no witness has it."""
        findings = [each.finding for each in self.variants]
        return findings[0].suggestion if all(each.is_wrong for each in findings) else None

    @property
    def shared(self) -> list[Variant]:
        return [each for each in self.variants if each.finding.is_wrong and each.witnesses[1:]]


def apparatus_of(collations: Sequence[Collation]) -> list[Place]:
    """A figure that a witness lacks is no variant, nor is a difference of marks alone."""
    places: dict[tuple[int, int], dict[object, Variant]] = {}
    locators: dict[int, list[str]] = {}
    for collation in collations:
        for line, group in groupby(collation.findings, lambda each: each.line):
            findings = [each for each in group if each.printing or each.is_wrong]
            for nth, finding in _among(findings, locators.setdefault(line, [])):
                variants = places.setdefault((line, nth), {})
                variant = variants.setdefault(_reading(finding), Variant([], finding))
                variant.witnesses.append(collation.witness.name)
    found = [_place(line, list(places[line, nth].values())) for line, nth in sorted(places)]
    return [place for place in found if place.differs or place.variants[0].finding.is_wrong]


def _among(findings: list[Finding], known: list[str]) -> Iterator[tuple[int, Finding]]:
    """Which printing of its line each is, from 1: by its locator, or else by its order.

    `known` has the locators of the printings in the earlier witnesses, and gains any new ones.
    """
    free, others = dict(enumerate(known, 1)), []
    for finding in findings:
        locator = finding.printing.locator if finding.printing else None
        if locator is None:
            yield 0, finding
        elif nth := next((n for n, each in free.items() if each == locator != ""), 0):
            del free[nth]
            yield nth, finding
        else:
            others.append((locator, finding))
    for locator, finding in others:
        known += [locator] * (not free)
        nth = min(free, default=len(known))
        free.pop(nth, None)
        yield nth, finding


def _reading(finding: Finding) -> object:
    if not finding.printing:
        return finding.difference
    if finding.figure:
        return finding.figure.value, finding.figure.sign
    return digits_of(finding.printing.text), normalised(finding.printing.text)[:1] == "-"


def _place(line: int, variants: list[Variant]) -> Place:
    sound = sorted(
        (each for each in variants if not each.finding.is_wrong),
        key=lambda each: abs(each.finding.difference or 0),
    )
    if not sound and sum(len(each.witnesses) for each in variants) == 1:
        return Place(line, variants, None, variants[0].finding.reason)
    if not sound:
        whose = "All that have it share this error" if len(variants) == 1 else "No reading is right"
        return Place(
            line, variants, None, f"{whose}; it should be {variants[0].finding.suggestion}."
        )
    best = sound[0]
    if sound[1:]:
        if best.finding.difference or not sound[1].finding.difference:
            reason = "The arithmetic allows more than one reading, and cannot choose."
            return Place(line, variants, None, reason)
        reason = f"The operands give exactly the reading of {listed(best.witnesses)}"
        return Place(line, variants, best, f"{reason}, though rounding would allow another.")
    reason = f"The arithmetic supports {listed(best.witnesses)}"
    if carried := [
        n for each in variants if each.finding.verdict == "slip" for n in each.witnesses
    ]:
        reason += (
            f", but later lines follow {listed(carried)}, so the right figure may be a correction"
        )
    return Place(line, variants, best, f"{reason}.")
