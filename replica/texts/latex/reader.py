"""What LaTeX shows: its groups, mathematics, environments and commands."""

import re
from collections.abc import Callable, Sequence

from replica.patterns import pattern
from replica.texts.formulas import DOTS, fraction, lowered, raised
from replica.texts.latex import commands
from replica.texts.latex.tabular import ROW_END, RULED, joints_of, tabular
from replica.texts.latex.tokens import Macro, Token, Tokens, spelt
from replica.texts.pieces import (
    BREAK,
    Piece,
    Run,
    between,
    mark,
    put,
    rewritten,
    rule,
    text_in,
    trimmed,
)
from replica.texts.plain.brackets import SCAN_MARK, scan_page
from replica.texts.shown import Span

DEEPEST = 100
_MATHEMATICS = {"$": "$", "$$": "$$", "\\(": "\\)", "\\[": "\\]"}
_CLOSERS = "}", "\\)", "\\]", "\\end"
_STAR, _ROUND = pattern(r"\*"), pattern(r"\([a-z]*\)")
_WHOLE_SCRIPT = pattern(r"-?[0-9]+(?![0-9]*['′])|[a-z]{1,3}\b")
_LIGATURES = {"---": "—", "--": "–", "``": "“"}
Action = Callable[["Reader", Token], Run]


class Reader:
    """A file is read by TeX's rules. In a scrap, spaces count and what is not known is kept."""

    def __init__(self, text: str, is_file: bool, name: str, actions: dict[str, Action]) -> None:
        self.tokens, self.is_file, self.actions = Tokens(text, is_file, name), is_file, actions
        self.macros: dict[str, Macro] = {}
        self.closers: list[str] = []
        """What will close each group, formula and environment that is open."""
        self.tables = 0

    def read(self) -> Run:
        return rewritten(self.until(""), DOTS)

    def until(self, closer: str) -> Run:
        """Read up to a closer, or to that of anything further out."""
        tokens = self.tokens
        if len(self.closers) > DEEPEST:
            if self.is_file:
                raise tokens.fault(tokens.next, f"its groups are nested over {DEEPEST} deep")
            return []
        self.closers.append(closer)
        run: Run = []
        while tokens.waiting:
            text = tokens.next.text
            if text == closer or (text in _CLOSERS and text in self.closers):
                break
            token = tokens.take()
            run += _KINDS[token.kind](self, token)
        self.closers.pop()
        if tokens.next.text == closer:
            tokens.take()
        return _with_over(run)

    def since(self, token: Token) -> Span:
        return token.start, max(self.tokens.end, token.end)

    def argument(self) -> Run:
        """Show the next argument."""
        self.tokens.skip_spaces()
        if self.tokens.next.text == "{":
            self.tokens.take()
            return self.until("}")
        first = self.tokens.argument()
        if not first or len(self.closers) > DEEPEST:
            self.tokens.push(first)
            return []
        self.closers.append("")
        run = _KINDS[first[0].kind](self, first[0])
        self.closers.pop()
        return run

    def shown(self, tokens: Sequence[Token]) -> Run:
        """Show tokens that were taken before."""
        if not tokens:
            return []
        self.tokens.push([*tokens, Token("mark", "}", self.tokens.end, self.tokens.end)])
        return self.until("}")

    def skip(self, takes: str) -> str:
        """Pass over what a command takes. The result is the columns, if they are among that."""
        skips: dict[str, Callable[[], object]] = {
            "s": lambda: self.tokens.matching(_STAR),
            "p": lambda: self.tokens.matching(_ROUND),
            "w": self.tokens.skip_spaces,
            "o": self.tokens.option,
            "x": self.tokens.argument,
            "d": self.tokens.skip_dimensions,
        }
        for each in takes.removesuffix("c"):
            skips[each]()
        return spelt(self.tokens.argument()) if takes.endswith("c") else ""

    def words(self, token: Token) -> Run:
        if not self.is_file or ("--" not in token.text and "``" not in token.text):
            return put(token.text, token.span)
        piece, run = Piece(token.text, *token.span), []
        for found in re.finditer(r"---?|``|[^-`]+|.", token.text):
            run.append(piece.part(*found.span())._replace(text=_LIGATURES.get(found[0], found[0])))
        return run

    def space(self, token: Token) -> Run:
        if self.is_file or self.tables or token.text == " ":
            return mark("space", token.span)
        return put(token.text, token.span)

    def blank(self, token: Token) -> Run:
        if self.tables:
            return mark("space", token.span)
        return mark("section", token.span) + put("\n\n", token.span)

    def comment(self, token: Token) -> Run:
        found = re.match(f"%* ?{SCAN_MARK}", token.text)
        return mark("page", token.span, scan_page(found)) if found else []

    def sign(self, token: Token) -> Run:
        if token.text in _MATHEMATICS:
            return self.mathematics(token)
        if token.text in "^_":
            return self.script(token)
        if token.text == "&":
            return self.ampersand(token)
        if token.text == "{":
            return self.until("}")
        return (
            mark("space", token.span)
            if token.text == "~"
            else put(token.text.strip("}"), token.span)
        )

    def mathematics(self, token: Token) -> Run:
        run = self.until(_MATHEMATICS[token.text])
        return between("seam" if token.text in ("$", "\\(") else "break", run, self.since(token))

    def script(self, token: Token) -> Run:
        """Outside mathematics it is typed without braces, as in 10^12 or 5^th."""
        following = self.tokens.next
        if not self.is_file and not self.tables and not {*self.closers} & {*_MATHEMATICS.values()}:
            if following.kind != "command" and not re.match(r"[-{\w°']", following.text.strip("_")):
                return put(token.text, token.span)
            if whole := self.tokens.matching(_WHOLE_SCRIPT):
                self.tokens.push(
                    [Token("mark", "{", *token.span), whole, Token("mark", "}", *whole.span)]
                )
        run = trimmed(self.argument())
        return raised(run) if token.text == "^" else lowered(run)

    def ampersand(self, token: Token) -> Run:
        following = self.tokens.next.text
        if not self.is_file and re.match(r"c\b", following):
            return put("&", token.span)
        if self.tables:
            return mark("command", token.span, "&")
        is_row = self.is_file or self.tokens.text.endswith("\\\\")
        if following[:1] == "=" and not is_row:
            return mark("space", token.span)
        return mark("cell", token.span) if is_row else put("&", token.span)

    def command(self, token: Token) -> Run:
        name = token.text[1:]
        is_own = name in self.macros and name not in commands.MARKS and name not in self.actions
        if is_own and token.text not in token.made_by:
            self.tokens.expand(token, self.macros[name])
            return []
        if token.text in _MATHEMATICS:
            return self.mathematics(token)
        if name in self.actions:
            return self.actions[name](self, token)
        if name in commands.SYMBOLS:
            if commands.SYMBOLS[name].endswith("."):
                self.tokens.skip_spaces()
            return put(commands.SYMBOLS[name], token.span)
        if name in commands.ROLES:
            self.skip("o" * (name == "linebreak"))
            return mark(commands.ROLES[name], token.span)
        if name in commands.UNSHOWN:
            self.skip(commands.UNSHOWN[name] or "w" * name.isalpha())
            return []
        return self.unknown(token)

    def unknown(self, token: Token) -> Run:
        """A short command is often the word that it prints. Its arguments stay apart."""
        name = token.text[1:]
        if name.isalpha() and (symbol := commands.other_symbols().get(name)):
            return put(symbol, token.span)
        if name.startswith("if") and self.is_file:
            return []
        has_arguments = self.tokens.next.text in ("{", "[")
        if not self.is_file and not has_arguments and not self.tokens.next.text[:1].isdigit():
            return put(token.text, token.span)
        if not has_arguments:
            return put(name * (1 < len(name) < 7), token.span)
        self.skip("o")
        run: Run = []
        while self.tokens.next.text == "{" and len(self.closers) <= DEEPEST:
            run += mark("space", (self.tokens.end,) * 2) * bool(run) + self.argument()
        return between("apart", run, self.since(token))

    def environment(self, token: Token) -> Run:
        name = spelt(self.tokens.argument()).strip()
        takes = commands.TABLES.get(name, commands.TABLES.get(name.rstrip("*")))
        if takes is not None:
            return self.table(token, self.skip(takes), "\\end")
        self.skip(commands.ENVIRONMENTS.get(name, "o" * (not name.startswith("equation"))))
        outer, self.tables = self.tables, 0
        run = self.until("\\end")
        self.tables = outer
        self.end_name()
        return between("paragraph", run, self.since(token))

    def table(self, token: Token, columns: str, closer: str) -> Run:
        self.tables += 1
        body = self.until(closer)
        self.tables -= 1
        if closer == "\\end":
            self.end_name()
        return tabular(body, joints_of(columns, self.spelling), self.since(token))

    def end_name(self) -> None:
        """Pass over the name after the end of an environment, if that end was reached."""
        self.tokens.skip_spaces()
        if self.tokens.next.text == "{":
            self.tokens.argument()

    def spelling(self, source: str) -> str:
        """What a little LaTeX shows, such as that between two columns."""
        if "\\begin" in source:
            return ""
        reader = Reader(source, True, self.tokens.name, self.actions)
        reader.macros = self.macros
        return text_in(reader.read()).replace(BREAK, " ")

    def row_end(self, token: Token) -> Run:
        self.skip("s")
        if self.tokens.next.text == "[" and _is_length(self.tokens.waiting[-2:-1]):
            self.skip("o")
        return mark("command", token.span, ROW_END) if self.tables else mark("break", token.span)

    def ruled(self, token: Token) -> Run:
        name = token.text[1:]
        self.skip(commands.RULES[name])
        span = self.since(token)
        return mark("command", span, RULED) if self.tables and name != "hrulefill" else rule(span)


def _is_length(tokens: Sequence[Token]) -> bool:
    """After the end of a row, [2pt] is a space but [9.1234] is a logarithm."""
    return not re.fullmatch("[0-9]+[.,][0-9]{3,}", spelt(tokens))


def _with_over(run: Run) -> Run:
    r"""A group with \over in it is a fraction."""
    for at, piece in enumerate(run):
        if piece.label == "over":
            top, bottom = run[:at], [each for each in run[at + 1 :] if each.label != "over"]
            return fraction(top, bottom, (min(e.start for e in run), max(e.end for e in run)))
    return run


_KINDS: dict[str, Action] = {
    "text": Reader.words,
    "parameter": Reader.words,
    "space": Reader.space,
    "blank": Reader.blank,
    "comment": Reader.comment,
    "mark": Reader.sign,
    "command": Reader.command,
    "verb": lambda reader, token: put(token.text, token.span),
    "verbatim": lambda reader, token: between("break", put(token.text, token.span), token.span),
}
