r"""TeX as tokens, from which arguments are taken and into which the author's macros are expanded.

A parser that builds a tree will not do. Scraps are often unbalanced, and so is what a macro or
\iffalse holds; so, like TeX, this reads one token at a time. It opens no file.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from replica.errors import ReplicaError
from replica.patterns import pattern
from replica.texts.shown import Span

LONGEST_OPTION = 100
"""A bracket that is not closed within so many tokens is only a bracket."""
MOST_EXPANSION = 20
"""Macros may make a text so many times as long."""
_COMMON = (
    r"\\begin\{(?P<kept>verbatim\*?|lstlisting|comment)\}(?P<verbatim>[\s\S]*?)(?:\\end\{(?P=kept)\}|\Z)"
    r"|\\verb\*?(?P<edge>[^\sA-Za-z])(?P<verb>[^\n]{0,200}?)(?P=edge)"
    r"|(?P<command>\\(?:[A-Za-z]+|[\s\S]))|(?P<parameter>#[1-9])|(?P<mark>\$\$|[][{}$&^_~])"
    r"|(?P<text>[^][\\{}$&%#^_~ \t\n]+(?: [^][\\{}$&%#^_~ \t\n]+)*|[\s\S])"
)
_IN_FILE = pattern(
    r"(?P<comment>%[^\n]*(?:\n[ \t]*+(?!\n))?)|(?P<blank>[ \t]*+\n[ \t]*+\n\s*)"
    rf"|(?P<space>[ \t\n]+)|{_COMMON}"
)
_IN_SCRAP = pattern(rf"(?P<space>[ \t\n]+)|{_COMMON}")
_DIMENSION = pattern(
    r" ?(?:(?:to|height|width|depth|plus|minus|=) ?)?[-+]?[0-9.]+ ?"
    r"(?:true ?)?(?:pt|em|ex|mu|cm|mm|in|pc|bp|sp|fil+) ?"
)


class Token(NamedTuple):
    kind: str
    text: str
    start: int
    end: int
    made_by: frozenset[str] = frozenset()
    """The macros from which it came. They are not expanded again within it."""

    @property
    def span(self) -> Span:
        return self.start, self.end

    def parted(self, at: int) -> tuple["Token", "Token"]:
        first, rest = self._replace(text=self.text[:at]), self._replace(text=self.text[at:])
        if self.made_by:
            return first, rest
        return first._replace(end=self.start + at), rest._replace(start=self.start + at)


class Macro(NamedTuple):
    arity: int
    default: Sequence[Token] | None
    """What its first argument is if left out, where it may be."""
    body: Sequence[Token]


_END = Token("end", "", 0, 0)


def spelt(tokens: Sequence[Token]) -> str:
    return "".join(each.text for each in tokens if each.kind != "comment")


def _token(found: re.Match[str]) -> Token:
    for group in ("verbatim", "verb"):
        if found[group] is not None:
            kind = "comment" if found["kept"] == "comment" else group
            return Token(kind, found[group], *found.span(group))
    return Token(found.lastgroup or "text", found[0], *found.span())


class Tokens:
    """What is still to be read."""

    def __init__(self, text: str, is_file: bool, name: str) -> None:
        found = (_IN_FILE if is_file else _IN_SCRAP).finditer(text)
        self.waiting = [_token(each) for each in found][::-1]
        self.text, self.is_file, self.name = text, is_file, name
        self.end = 0
        """Where the last token that was taken ends."""
        self.allowance = MOST_EXPANSION * len(self.waiting) + 10_000

    @property
    def next(self) -> Token:
        return self.waiting[-1] if self.waiting else _END

    def take(self) -> Token:
        token = self.waiting.pop() if self.waiting else _END
        self.end = token.end or self.end
        return token

    def push(self, tokens: Sequence[Token]) -> None:
        self.waiting += tokens[::-1]

    def skip_spaces(self) -> None:
        while self.next.kind in ("space", "comment"):
            self.waiting.pop()

    def matching(self, pattern: re.Pattern[str]) -> Token | None:
        """Take the start of the next token, if that is text and matches."""
        found = pattern.match(self.next.text) if self.next.kind == "text" else None
        if not found:
            return None
        first, rest = self.waiting.pop().parted(found.end())
        self.push([first, rest] if rest.text else [first])
        return self.take()

    def skip_dimensions(self) -> None:
        self.skip_spaces()
        is_multiple = self.waiting[-2:-1] and self.waiting[-2].kind == "command"
        if is_multiple and re.fullmatch("=?[-+]?[0-9.]+", self.next.text):
            self.take()
        while self.matching(_DIMENSION):
            pass

    def option(self) -> list[Token] | None:
        """Take what stands next in square brackets."""
        if self.next.text != "[":
            return None
        depth = 0
        for count, token in enumerate(self.waiting[:-LONGEST_OPTION:-1], 1):
            depth += (token.text == "{") - (token.text == "}")
            if depth < 0:
                break
            if token.text == "]" and not depth:
                return [self.take() for _ in range(count)][1:-1]
        return None

    def argument(self) -> list[Token]:
        """Take a group without its braces, or else one command or character."""
        self.skip_spaces()
        if self.next.text != "{":
            first = self.matching(re.compile("."))
            is_closer = self.next.text in ("}", "$", "&", "")
            return [first] if first else [] if is_closer else [self.take()]
        opener = self.take()
        tokens, depth = list[Token](), 1
        while self.waiting:
            token = self.take()
            depth += (token.text == "{") - (token.text == "}")
            if not depth:
                return tokens
            tokens.append(token)
        if self.is_file:
            raise self.fault(opener, "a brace that opens here is never closed")
        return tokens

    def expand(self, call: Token, macro: Macro) -> None:
        """An argument keeps its place in the file. The rest has that of the whole call."""
        arguments: list[Sequence[Token]] = []
        if macro.default is not None:
            given = self.option()
            arguments.append(
                given if given is not None else [_made(e, call, call.end) for e in macro.default]
            )
        arguments += [self.argument() for _ in range(macro.arity - len(arguments))]
        end = max(self.end, call.end)
        for token in macro.body[::-1]:
            nth = int(token.text[1]) if token.kind == "parameter" else 0
            made = arguments[nth - 1] if 0 < nth <= len(arguments) else [_made(token, call, end)]
            self.push(made)
            self.allowance -= sum(1 + len(each.text) // 10 for each in made)
            if self.allowance < 0:
                raise self.fault(call, f"the macro {call.text[:40]} expands without end")

    def fault(self, token: Token, cause: str) -> ReplicaError:
        line = self.text.count("\n", 0, token.start) + 1
        return ReplicaError(
            f"{self.name}, line {line}: {cause}. Mend it, or save the passage as plain text."
        )


def _made(token: Token, call: Token, end: int) -> Token:
    return Token(token.kind, token.text, call.start, end, call.made_by | {call.text})
