"""The small changes to a figure's digits that a copyist or a compositor makes."""

ONE_DIGIT = "one digit"
TWO_DIGITS = "two digits"
SWAPPED = "two digits swapped"
DOUBLED = "a digit doubled"
ADDED = "a digit added"
DROPPED = "a digit dropped"


def shared_start(first: str, second: str) -> int:
    """How many characters two texts have in common at the start."""
    at, most = 0, min(len(first), len(second))
    while at < most and first[at] == second[at]:
        at += 1
    return at


def differing(first: str, second: str) -> int:
    """In how many places two runs of digits differ. If their lengths do, in all."""
    return sum(map(str.__ne__, first, second)) if len(first) == len(second) else len(first) + 1


def edit_between(wrong: str, right: str) -> str:
    """The one small error that turns the right digits into the wrong ones, if there is one."""
    at = shared_start(wrong, right)
    if wrong[:at] + wrong[at + 1 :] == right != wrong:
        return DOUBLED if wrong[at] == wrong[at - 1 : at] else ADDED
    if right[:at] + right[at + 1 :] == wrong != right:
        return DROPPED
    count = differing(wrong, right)
    if count == 2 and wrong[at : at + 2] == right[at : at + 2][::-1]:
        return SWAPPED
    return ONE_DIGIT if count == 1 else ""
