"""Notifications of signals, frames or the trace."""

from __future__ import annotations

import collections
from typing import TYPE_CHECKING, Iterator

from .errors import Error
from .results import Row
from .values import Time

if TYPE_CHECKING:
    from .bench import Bench

# pytest's traceback ends at the test's own line.
__tracebackhide__ = True


class Subscription:
    """Collects from the moment it is made. Each notification is given once, as its params."""

    def __init__(self, bench: Bench, number: int,
                 queues: dict[int, collections.deque[Row]]) -> None:
        self.number = number
        # Lost because they were not fetched in time.
        self.dropped = 0
        self._bench = bench
        self._queues = queues
        self._queue = queues.setdefault(number, collections.deque())

    def _pop(self) -> Row | None:
        while self._queue:
            message = self._queue.popleft()
            params: Row = message["params"]
            self.dropped += params.get("dropped", 0)
            if message["method"] != "reloaded":
                return params
        return None

    def take(self) -> list[Row]:
        """All that has come until now."""
        if self.number in self._queues:
            self._bench.stats()  # what the daemon has queued comes before its answer
        return list(iter(self._pop, None))

    def __iter__(self) -> Iterator[Row]:
        return iter(self.take())

    def next(self, within: Time = "1 s") -> Row:
        """Waits for one in the bench's time, or raises Timeout."""
        found = self._bench.wait_until(self._pop, within, "a notification")
        assert found
        return found

    def close(self) -> None:
        """What has come can still be taken."""
        if self.number in self._queues:
            try:
                self._bench.call("unsubscribe", subscription=self.number)
            finally:
                del self._queues[self.number]

    def __enter__(self) -> Subscription:
        return self

    def __exit__(self, *exception: object) -> None:
        try:
            self.close()
        except Error:
            pass  # it has ended with the connection
