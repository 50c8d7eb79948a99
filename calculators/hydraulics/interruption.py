"""Giving up on a calculation that nobody is waiting for.

Sizing a large system takes seconds, and a user who is typing replaces each request with the next. So the server says
how to tell that a client has gone, and the solver asks each time that it is called.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_is_abandoned: ContextVar[Callable[[], bool]] = ContextVar("is_abandoned", default=lambda: False)


class Abandoned(Exception):
    """Raised within a calculation whose answer is no longer wanted."""


@contextmanager
def stopping_when(is_abandoned: Callable[[], bool]) -> Iterator[None]:
    """Makes any calculation within the block raise `Abandoned`, soon after `is_abandoned` first returns true."""
    token = _is_abandoned.set(is_abandoned)
    try:
        yield
    finally:
        _is_abandoned.reset(token)


def stop_if_abandoned() -> None:
    if _is_abandoned.get()():
        raise Abandoned
