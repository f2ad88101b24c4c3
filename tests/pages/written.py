"""Pages of constructed computations, worked in floating point with no help from replica."""

import math
import random

WORDS = "the ship sailed on until noon when its master took an altitude and found his error".split()


def arc(seconds):
    return f"{seconds // 3600}° {seconds // 60 % 60}′ {seconds % 60}″"


def log_sin(seconds):
    return round(10 + math.log10(math.sin(math.radians(seconds / 3600))), 7)


def triangle(seed):
    """The rule of sines in ten figures, of which three are data."""
    chance = random.Random(seed)
    angle, other = chance.randrange(108_000, 290_000), chance.randrange(72_000, 200_000)
    side = chance.randrange(10_000, 99_999) / 100
    log_side = round(math.log10(side), 7)
    total = log_side + log_sin(other)
    result = total - log_sin(angle)
    return (
        f"Given a = {side:.2f}, A = {arc(angle)} and B = {arc(other)}, we want b.\n\n"
        f"    log a        {log_side:11.7f}\n"
        f"    log sin B    {log_sin(other):11.7f}\n"
        f"    sum          {total:11.7f}\n"
        f"    log sin A    {log_sin(angle):11.7f}\n"
        f"    log b        {result:11.7f}\n\n"
        f"So b = {10**result:.3f}, and the third angle is {arc(648_000 - angle - other)}.\n"
    )


def triangles(count, first=0):
    return "\n".join(map(triangle, range(first, first + count)))


def book(computations, characters):
    """So many examples of fifty figures, in prose that has years and counts."""
    chance, chapters = random.Random(computations), []
    for number in range(computations):
        example = f"Example {number + 1}.\n{triangles(5, 5 * number)}"
        sentences = []
        while sum(map(len, sentences)) < characters / computations - len(example):
            words = [*chance.choices(WORDS, k=40), str(chance.randrange(2, 1800))]
            sentences.append(" ".join(chance.sample(words, len(words))) + ".\n")
        chapters += [example, "".join(sentences)]
    return "\n".join(chapters)
