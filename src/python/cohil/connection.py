"""JSON-RPC 2.0 on the daemon's control socket, one message a line."""

from __future__ import annotations

import collections
import itertools
import json
import socket
import threading
from typing import Any, Iterable, Mapping

from .errors import Abort, Error, Timeout
from .results import Row
from .values import plain

PATIENCE_SECONDS = 60
# These take as long as the bench does.
_UNHURRIED = {"step", "read", "write", "power_cycle"}

# pytest's traceback ends at the test's own line.
__tracebackhide__ = True


def result_of(answer: Row) -> Any:
    if "error" not in answer:
        return answer["result"]
    error = answer["error"]
    if "abort" in error.get("data", {}):
        raise Abort(error["message"], error["code"], error["data"]["abort"])
    raise Error(error["message"], error["code"])


class Connection:
    """Threads may share it; their calls take turns."""

    def __init__(self, path: str) -> None:
        self.path = path
        # What has come for each subscription, by its number.
        self.notifications: dict[int, collections.deque[Row]] = {}
        self._ids = itertools.count(1)
        self._turn = threading.Lock()
        self._unread = bytearray()
        self._socket = socket.socket(socket.AF_UNIX)
        try:
            self._socket.connect(path)
        except OSError as cause:
            self._socket.close()
            raise Error(f"cannot reach a daemon at {path}: {cause.strerror or cause}") from None

    def close(self) -> None:
        """Also wakes a thread that waits in receive()."""
        try:
            self._socket.shutdown(socket.SHUT_RDWR)
        except OSError:
            pass  # closed already
        self._socket.close()

    def request(self, method: str, params: Mapping[str, object]) -> Row:
        """A parameter that is None is left out."""
        given = {key: value for key, value in params.items() if value is not None}
        return {"jsonrpc": "2.0", "id": next(self._ids), "method": method, "params": plain(given)}

    def send(self, message: Row | list[Row]) -> None:
        try:
            line = json.dumps(message, separators=(",", ":")).encode() + b"\n"
        except TypeError as cause:
            raise Error(f"cannot send that: {cause}") from None
        try:
            self._socket.sendall(line, socket.MSG_NOSIGNAL)
        except OSError as cause:
            raise self._lost(cause) from None

    def receive(self, patience: float | None = None) -> Any:
        searched = 0
        while (end := self._unread.find(b"\n", searched)) < 0:
            searched = len(self._unread)
            self._unread += self._receive_bytes(patience)
        line = self._unread[:end]
        del self._unread[:end + 1]
        return json.loads(line)

    def _receive_bytes(self, patience: float | None) -> bytes:
        try:
            if self._socket.gettimeout() != patience:
                self._socket.settimeout(patience)
            data = self._socket.recv(1 << 16)
        except socket.timeout:
            raise Timeout(f"the daemon at {self.path} did not answer within {patience} s") from None
        except OSError as cause:
            raise self._lost(cause) from None
        if not data:
            raise Error(f"the daemon at {self.path} closed the connection")
        return data

    def _lost(self, cause: OSError) -> Error:
        why = "it was closed" if self._socket.fileno() < 0 else cause.strerror or cause
        return Error(f"no connection to the daemon at {self.path}: {why}")

    def _exchange(self, requests: list[Row]) -> list[Row]:
        """An answer that came too late for an earlier call is passed over."""
        unhurried = any(request["method"] in _UNHURRIED for request in requests)
        self.send(requests)
        while True:
            message = self.receive(None if unhurried else PATIENCE_SECONDS)
            if isinstance(message, list):
                if message[0]["id"] == requests[0]["id"]:
                    return message
            elif "method" in message:
                number = message["params"]["subscription"]
                self.notifications.setdefault(number, collections.deque()).append(message)
            else:
                return [message]  # it refused the whole

    def batch(self, calls: Iterable[tuple[str, Mapping[str, object]]]) -> list[Any]:
        with self._turn:
            requests = [self.request(method, params) for method, params in calls]
            answers = self._exchange(requests) if requests else []
        return list(map(result_of, answers))
