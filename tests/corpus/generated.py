"""Worked examples in the manner of old books, made at random and worked in floating point.

Real print has too few sure steps to teach what each word and layout means. These pages teach it.
"""

import math
import random
import re
from dataclasses import dataclass

from tests.corpus.labelled import Label, Sample

FUNCTIONS = {
    "sine|sin.|fine|Sine|sinus|s.": math.sin,
    "cosine|cos.|co-sine|cof.|sine comp.": math.cos,
    "tangent|tang.|tan|Tang.": math.tan,
    "cotangent|cot.|co-tang.": lambda x: 1 / math.tan(x),
    "secant|sec.": lambda x: 1 / math.cos(x),
    "cosecant|cosec.": lambda x: 1 / math.sin(x),
}
ARCS = (
    "latitude|declination|altitude|polar distance|obliquity|azimuth|course|angle|hour angle|"
    "apparent distance|longitude|right ascension|mean anomaly|inclination|arch first|arch second|"
    "hauteur"
)
SMALL = "refraction|parallax|dip|semidiameter|equation|correction|index error|aberration|reduction"
LENGTHS = (
    "distance|side|departure|base|height|diameter|weight|difference of latitude|principal|area"
)
RESULTS = "true|corrected|apparent|reduced|required|mean"
SUMS = "Sum|sum|Their sum|Summe|Somme|Aggregate|Total|Summa|||"
DIFFERENCES = "Difference|Diff.|Remainder|remains|Rests|Reste|Differentia||"
SENTENCES = (
    "which multiplied by {b} gives|and {a} × {b} =|this into {b} produces",
    "which divided by {b} gives|and {a}/{b} =|divide this by {b}, and the quotient is",
    "to which add {b}, and the sum is|and {a} + {b} =|this increased by {b} makes",
    "from which take {b}, and there remains|the difference between this and {b} is",
    "then as {b} is to {c}, so is {a} to|and {b} : {c} :: {a} :",
)
PROSE = (
    "The observation was made on the {} day, and the barometer stood at {}.",
    "By the table of the {} chapter this quantity is found to be {}, nearly.",
    "Another author, on {} trials, makes it {}; but his instrument was small.",
)


@dataclass
class Printer:
    """One book's way of setting out its work. A figure is written as ⟦role text⟧."""

    chance: random.Random

    def __post_init__(self):
        pick = self.chance.choice
        self.places, self.least = (
            pick((4, 5, 5, 5, 6, 7, 7, 7)),
            pick((60, 60, 3600, 3600, 3600, 36000, 10**4)),
        )
        self.marks = pick(("° |′ |″", "° |' |\"", "°. |'. |\"", " | |", ". |. |"))
        self.gap = pick(("  ", "\t", "   ", " - - - ", " . . . ", " ", " = ", "      "))
        self.has_rules, self.is_terse = self.chance.random() < 0.3, self.chance.random() < 0.3

    def word(self, choices):
        return self.chance.choice(choices.split("|"))

    def maybe(self, text, share=0.5):
        return text if self.chance.random() < share else ""

    def symbol(self):
        return "".join(self.chance.sample("ABCDEGHKPZ", self.chance.choice((1, 2, 2, 3))))

    def draw(self, low, high):
        return round(self.chance.uniform(low, high) * self.least) / self.least

    def arc(self, degrees, role="c", is_small=False, marks=""):
        if self.least == 10**4:
            return f"⟦{role}{degrees:.4f}⟧"
        tenths = round(abs(degrees) * self.least) * 36000 // self.least
        groups = [tenths // 36000, tenths // 600 % 60, tenths // 10 % 60][
            : 2 if self.least == 60 else 3
        ]
        parts = [
            f"{n}{mark}" for n, mark in zip(groups, (marks or self.marks).split("|"), strict=False)
        ]
        text = "".join(parts[is_small and not groups[0] :]).strip(" .")
        return f"⟦{role}{text}{f'.{tenths % 10}' * (self.least == 36000)}⟧"

    def number(self, value, role="c", digits=0):
        places = max((digits or self.places - 1) - len(str(int(value))), 0)
        return f"⟦{role}{value:.{places}f}⟧", round(value, places)

    def log(self, value, role="c"):
        value = round(value, self.places)
        return f"⟦{role}{value:.{self.places}f}⟧", value

    def row(self, label, *figures):
        label = re.sub(r"\bthe ", "", label) if self.is_terse else label
        return self.gap.join([" ".join(label.split()), *filter(None, figures)])

    def total(self, label, *figures):
        return ["          ---------"] * self.has_rules + [self.row(label, *figures)]


class Term:
    """A datum with its logarithm: a length, or a function of an arc."""

    def __init__(self, p, is_arc, degrees=None):
        self.p, self.symbol = p, p.symbol()
        names, self.function = p.chance.choices([*FUNCTIONS.items()], (6, 5, 4, 2, 1, 1))[0]
        self.is_arc, self.name = is_arc, p.word(ARCS if is_arc else LENGTHS)
        self.function_name = (
            p.word(names) + p.word(" of| of the|")
            if is_arc
            else p.word("log.|log. of|the|Logarithm of|")
        )
        self.value = (
            degrees or p.draw(3, 87) if is_arc else p.number(10 ** p.chance.uniform(0.5, 4))[1]
        )

    def printed(self, role):
        return self.p.arc(self.value, role) if self.is_arc else self.p.number(self.value, role)[0]

    @property
    def logarithm(self):
        return (
            10 + math.log10(abs(self.function(math.radians(self.value))))
            if self.is_arc
            else math.log10(self.value)
        )

    def row(self, lead, logarithm, role, style, after=""):
        p, own = self.p, self.printed(role)
        if style == "symbols":
            return p.row(
                f"{lead} {p.word('log.|L|log')} {self.function_name * self.is_arc} "
                f"{self.symbol} {after}",
                logarithm,
            )
        if style == "after":
            return p.row(
                f"{lead} {self.name}",
                own,
                f"{self.function_name if self.is_arc else 'log.'} {after}",
                logarithm,
            )
        return p.row(
            f"{lead} {self.function_name} {self.name} {p.maybe(self.symbol)}", own, after, logarithm
        )

    def solved(self, logarithm):
        """It takes the value that has a logarithm, if there is one."""
        if not self.is_arc:
            self.value = self.p.number(10 ** (logarithm % 10))[1] if logarithm % 10 < 6 else 0
            return self.value > 0
        low, high = 0.01, 89.99
        rises = self.function(1.0) > self.function(0.5)
        for _ in range(50):
            self.value = (low + high) / 2
            low, high = (
                (self.value, high) if (self.logarithm < logarithm) == rises else (low, self.value)
            )
        self.value = round(self.value * self.p.least) / self.p.least
        return 1 < self.value < 89


def by_logarithms(p):
    """A proportion or a product, with its data stated before it or only in its rows."""
    chance, style = p.chance, p.word("rows|rows|rows|after|symbols")
    is_proportion, is_stated = chance.random() < 0.6, style == "symbols" or chance.random() < 0.5
    kinds = chance.choice(
        ("aaaa", "anan", "naan", "nnaa", "nnnn")
        if is_proportion
        else ("aaa", "nan", "nnn", "aaaa", "nnnn")
    )
    *terms, last = [Term(p, each == "a") for each in kinds]
    given = ", ".join(
        f"the {e.name} {e.symbol} {p.word('=|=|is|')} {e.printed('g')}" for e in terms
    )
    rows = [
        f"{p.word('Given|Let there be|Suppose|We have')} {given}, "
        f"to find the {last.name} {last.symbol}.",
        "",
    ] * is_stated
    leads = (
        [p.word("As|As the"), p.word("Is to|to|To the"), p.word("So is|so|fo is the")]
        if is_proportion
        else [""] * 4
    )
    manner, values = p.word("plain|plain|complement|radius|subtotal") if is_proportion else "", []
    for nth, term in enumerate(terms):
        is_complement = manner == "complement" and not nth
        text, value = p.log(10 - term.logarithm % 10 if is_complement else term.logarithm)
        if manner == "radius" and not nth:
            text, value = p.log(10, "g")
            rows.append(p.row(f"{leads[0]} radius", text))
        else:
            rows.append(
                term.row(
                    leads[nth],
                    text,
                    "gc"[is_stated],
                    style,
                    p.word("ar. co.|co. ar.|comp. arith.") * is_complement,
                )
            )
        values.append(-value if is_proportion and not nth and not is_complement else value)
    if manner == "subtotal":
        rows += p.total(p.word(SUMS), p.log(sum(values[1:]))[0])
        rows += [p.row(p.word("|subtract|the first term"), p.log(-values[0])[0])] * (
            chance.random() < 0.7
        )
    whole = sum(values) % 10 + 10 * (last.is_arc and sum(values) % 10 < 2)
    if not last.solved(whole):
        return []
    rows += p.total("")[:-1]
    rows += [last.row(p.word("To|to the") * is_proportion, p.log(whole)[0], "c", style)]
    if style == "symbols" or chance.random() < 0.3:
        rows.append(f"{p.word('Hence|therefore|So|')} {last.symbol} = {last.printed('c')}")
    return rows


def corrections(p):
    """An arc, a time or a number, with what is added to it and taken from it in stages."""
    chance, kind = p.chance, p.word("arc|arc|arc|time|number")
    name, marks = (
        p.word(ARCS if kind != "number" else LENGTHS),
        "h |m |s" * (kind == "time" and "°" in p.marks),
    )
    scale = chance.choice((1, 10, 100, 1000)) * (kind == "number") or 1

    def shown(value, role="c", is_small=False):
        return (
            f"⟦{role}{value * 37:.{len(str(scale)) - 1}f}⟧"
            if kind == "number"
            else p.arc(value, role, is_small, marks)
        )

    def draw(low, high):
        return (
            round(chance.uniform(low, high) * 37 * scale) / 37 / scale
            if kind == "number"
            else p.draw(low, high)
        )

    value = draw(8, 20) if kind == "time" else draw(20, 80)
    rows, signing = (
        [p.row(f"{p.word('Observed|Mean|')} {name}", shown(value, "g"))],
        p.word("signs|words|none"),
    )
    for _ in range(chance.randint(1, 4)):
        signs = [chance.choice((1, 1, -1)) for _ in range(chance.choice((1, 1, 1, 1, 2, 2, 3, 5)))]
        signs = [1] * len(signs) if signing == "none" and signs[1:] else signs
        for sign in signs:
            is_small = chance.random() < 0.6
            term = draw(0.02, 0.9) if is_small else draw(1, max(value / 2, 1.1))
            sign = 1 if term >= value - 1 else sign
            span = f"{chance.randint(2, 40)} {p.word('years|days|hours')}"
            word = p.word("add|Add the|to which add" if sign > 0 else "subtract|sub.|Deduct") * (
                signing == "words"
            )
            mark = ("+" if sign > 0 else "−") + p.maybe(" ") if signing == "signs" else ""
            rows.append(
                p.row(
                    f"{word} {p.word(SMALL if is_small else ARCS)}"
                    if chance.random() < 0.85
                    else f"{word} {span}",
                    mark + shown(term, "g", is_small),
                )
            )
            value += sign * term
        rows += p.total(
            p.word(f"{p.word(RESULTS)} {name}|{p.word(SUMS if min(signs) > 0 else DIFFERENCES)}"),
            shown(value),
        )
        extra = p.word("|||half|double|complement|time") if kind == "arc" and value < 90 else ""
        if extra == "time":
            return [
                *rows,
                p.row(
                    p.word("in time|which in time is|Longitude in time"),
                    p.arc(value / 15, "c", False, "h |m |s"),
                ),
            ]
        if extra:
            value = (
                round(
                    {"half": value / 2, "double": value * 2, "complement": 90 - value}[extra]
                    * p.least
                )
                / p.least
            )
            words = {
                "half": "Half|half sum|Demi-somme",
                "double": "doubled|its double|twice",
                "complement": "zenith distance|complement",
            }
            rows += [p.row("", p.arc(90, "g"))] * (extra == "complement" and chance.random() < 0.5)
            rows.append(p.row(p.word(words[extra]), shown(value)))
    return rows


def mean_motions(p):
    """A long column in signs of the zodiac, from which whole circles are dropped."""

    def shown(seconds, role):
        groups = seconds // 108000 % 12, seconds // 3600 % 30, seconds // 60 % 60, seconds % 60
        return f"⟦{role}{' '.join(f'{each:2}' for each in groups).strip()}⟧"

    spans = p.chance.sample("years|years|days|hours|minutes".split("|"), p.chance.randint(2, 5))
    names = [p.word("Radix|Epoch|1700"), *(f"{p.chance.randint(2, 40)} {each}" for each in spans)]
    terms = [p.chance.randrange(1_296_000) for _ in names]
    equation = p.chance.randrange(60, 7200)
    return [
        *(p.row(name, shown(term, "g")) for name, term in zip(names, terms, strict=True)),
        *p.total(p.word(f"Mean longitude|Mean anomaly|{SUMS}"), shown(sum(terms), "c")),
        p.row(f"Equation {p.word('add|')}", shown(equation, "g")),
        *p.total(p.word("True place|True longitude|"), shown(sum(terms) + equation, "c")),
    ]


def table(p):
    """Rows of an argument, a quantity, and its logarithm or its double."""
    is_log, first = p.chance.random() < 0.5, p.chance.randint(1, 60)
    rows = []
    for nth in range(p.chance.randint(6, 14)):
        text, value = p.number(p.chance.uniform(20, 400), "g", 5)
        made = (
            p.log(math.log10(value))[0]
            if is_log
            else f"⟦c{2 * value:.{len(text.partition('.')[2]) - 1}f}⟧"
        )
        rows.append(f"{first + nth}\t{text}\t{made}")
    return rows


def three_sides(p):
    """An angle from three sides, with the arcs and their logarithms in two columns."""
    sides = [p.draw(45, 85) for _ in range(3)]
    half = round(sum(sides) / 2 * p.least) / p.least
    sines = [
        10 + math.log10(math.sin(math.radians(e))) for e in (*sides[1:], half, half - sides[0])
    ]
    logs = [p.log(each) for each in (10 - sines[0], 10 - sines[1], *sines[2:])]
    names = [p.word("cosecant|ar. co. sine|co. ar.")] * 2 + [p.word("sine|sin.|")] * 2
    total = sum(value for _, value in logs)
    angle = math.degrees(math.acos(min(10 ** (round(total / 2, p.places) - 10), 1)))
    angle = round(angle * p.least) / p.least
    return [
        p.row(p.word(ARCS), p.arc(sides[0], "g")),
        *(p.row(p.word(ARCS), p.arc(sides[n], "g"), names[0], logs[n - 1][0]) for n in (1, 2)),
        *p.total(p.word("Sum|Summe"), p.arc(sum(sides))),
        p.row(p.word("Half|Half sum|½ sum"), p.arc(half), names[2], logs[2][0]),
        p.row(p.word("Difference|Remainder"), p.arc(half - sides[0]), names[3], logs[3][0]),
        *p.total(p.word(SUMS), p.log(total)[0]),
        p.row(p.word("Half|Half sum|"), p.arc(angle), p.word("cosine|cos."), p.log(total / 2)[0]),
        p.row(f"{p.word(ARCS)} {p.word('doubled||')}", p.arc(2 * angle)),
    ]


def in_prose(p):
    """Products, quotients, sums and the rule of three, in sentences."""
    digits = p.chance.randint(3, 6)
    text, value = p.number(10 ** p.chance.uniform(1, 3), "g", digits)
    said = [f"The {p.word(LENGTHS)} was found to be {text} {p.word('feet|inches|miles|grains')};"]
    for _ in range(p.chance.randint(2, 4)):
        (b, y), (c, z) = (
            p.number(10 ** p.chance.uniform(0, 2), "g", p.chance.randint(2, 5)) for _ in "bc"
        )
        again = text.replace("⟦g", "⟦c")
        results = value * y, value / y, value + y, abs(value - y), value * z / y
        words, value = p.chance.choice([*zip(SENTENCES, results, strict=True)])
        words = p.word(words).format(a=again, b=b, c=c)
        text, value = p.number(value, "c", digits + 1)
        said.append(f"{words} {text} {p.word('feet,|nearly,|for the ' + p.word(LENGTHS) + ';|,')}")
    return [" ".join(said)] if value > 0.1 else []


MAKERS = {by_logarithms: 10, corrections: 6, three_sides: 2, in_prose: 4, mean_motions: 1, table: 1}
"""Each kind of example, and how often it is made."""


def sample(seed):
    """A page of up to three examples, with stray figures between them."""
    p = Printer(random.Random(seed))
    rows = []
    for _ in range(p.chance.choice((1, 1, 2, 3))):
        make = p.chance.choices([*MAKERS], [*MAKERS.values()])[0]
        own = make(p)
        if make is corrections and p.chance.random() < 0.3:
            beside = [*corrections(p), *[""] * len(own)]
            own = [f"{a}    {b}" for a, b in zip(own, beside, strict=False)]
        height = p.number(p.chance.uniform(1, 99), "g")[0]
        stray = p.chance.choice(PROSE).format(p.chance.randint(2, 28), height)
        rows += [*own, "", p.maybe(stray, 0.4), ""]
    text, labels = "", []
    for nth, part in enumerate(re.split("[⟦⟧]", "\n".join(rows))):
        if nth % 2:
            role, part = "given" if part[0] == "g" else "computed", part[1:]
            labels.append(Label(len(text), len(text) + len(part), role, part))
        text += part
    return Sample(f"generated-{seed}", f"generated {seed}", text, labels)
