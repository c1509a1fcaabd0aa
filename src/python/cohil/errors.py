"""What the package raises."""

from __future__ import annotations


class Error(Exception):
    """Anything that went wrong. `code` is the control protocol's, if the daemon refused."""

    def __init__(self, message: str, code: int | None = None) -> None:
        super().__init__(message)
        self.code = code


class Abort(Error):
    """A node aborted an SDO transfer. `abort` is its code, such as 0x06090030."""

    def __init__(self, message: str, code: int | None = None, abort: int = 0) -> None:
        super().__init__(message, code)
        self.abort = abort


class Timeout(Error):
    """What was waited for did not happen in time."""
