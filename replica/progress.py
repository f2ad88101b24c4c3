"""Progress, for work that turns out to be long. Silent unless someone listens."""

import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

Item = TypeVar("Item")

QUIET_SECONDS = 1.0
_STRIDE = 50
_listener: ContextVar[Callable[[str], None] | None] = ContextVar("listener", default=None)


@contextmanager
def heard(listener: Callable[[str], None] | None) -> Iterator[None]:
    """Within this, long loops tell a function what they are doing. It may stop them by raising."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def shown() -> Iterator[None]:
    """Within this, long loops report on standard error if that is a terminal."""
    started = time.monotonic()

    def show(what: str) -> None:
        if time.monotonic() - started > QUIET_SECONDS:
            sys.stderr.write(f"\r{what:<60}\r")
            sys.stderr.flush()

    with heard(show if sys.stderr.isatty() else None):
        try:
            yield
        finally:
            announce("")


def announce(what: str) -> None:
    """Say what is being done, in place of what was last said."""
    if listener := _listener.get():
        listener(what)


def counted(items: Sequence[Item], what: str) -> Iterable[Item]:
    """The items, with a count of those done."""
    return items if _listener.get() is None else _counting(items, what)


def _counting(items: Sequence[Item], what: str) -> Iterator[Item]:
    stride = _STRIDE if len(items) > _STRIDE else 1
    for done, item in enumerate(items):
        if done % stride == 0:
            announce(f"{what}: {done:,} of {len(items):,}")
        yield item
