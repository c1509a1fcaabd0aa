"""Starting a daemon, and finding one that runs."""

from __future__ import annotations

import glob
import os
import re
import shutil
import socket
import stat
import subprocess
import tempfile
from typing import Sequence

from .connection import PATIENCE_SECONDS
from .errors import Error

INSTANCES = "/run/cohil"
# Under `cohil exec`, this tells the environment in which programs find the bench, and then keeps
# the daemon until its input ends. So no daemon outlives Python, however that ends.
_KEEPER = ["/bin/sh", "-c", r"cat /proc/self/environ; printf '\0'; read -r line || true"]


def find_program() -> str:
    named = os.environ.get("COHIL")
    path = shutil.which(named or "cohil")
    if path:
        return path
    if named:
        raise Error(f"$COHIL is {named}, which is no program")
    raise Error("cannot find the program cohil: put it on PATH, or name it in $COHIL")


def _own_environment() -> dict[str, str]:
    """Without what ties this process to a `cohil exec` or a service round it."""
    environment = dict(os.environ)
    for name in ("COHIL_CONTROL", "NOTIFY_SOCKET", "WATCHDOG_USEC"):
        environment.pop(name, None)
    others = [library for library in re.split("[: ]", environment.pop("LD_PRELOAD", ""))
              if library and not os.path.basename(os.path.realpath(library)).startswith("libcohil")]
    if others:
        environment["LD_PRELOAD"] = ":".join(others)
    return environment


class Daemon:
    """A daemon of this process's own."""

    def __init__(self, arguments: Sequence[str]) -> None:
        command = [find_program(), "exec", *arguments, "--", *_KEEPER]
        self._errors = tempfile.TemporaryFile("a+b")
        try:
            self._process = subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self._errors,
                env=_own_environment(), start_new_session=True)
        except OSError as cause:
            self._errors.close()
            raise Error(f"cannot run {command[0]}: {cause.strerror}") from None
        self.environment = self._read_environment()
        if "COHIL_CONTROL" not in self.environment:
            raise Error(self._end() or f"{command[0]} ended without starting a bench")

    def _read_environment(self) -> dict[str, str]:
        assert self._process.stdout
        text = b""
        while not text.endswith(b"\0\0") and (more := os.read(self._process.stdout.fileno(), 4096)):
            text += more
        settings = (os.fsdecode(setting).partition("=") for setting in text.split(b"\0") if setting)
        return {name: value for name, _, value in settings}

    def messages(self) -> str:
        """What it has written to standard error."""
        if self._errors.closed:
            return ""
        self._errors.seek(0)
        lines = self._errors.read().decode(errors="replace").splitlines()
        return "\n".join(line for line in lines if not line.startswith("ready "))

    def _end(self) -> str:
        try:
            self._process.communicate(b"\n", PATIENCE_SECONDS)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()
        with self._errors:
            return self.messages()

    def close(self) -> None:
        if self._errors.closed:
            return
        messages = self._end()
        if self._process.returncode != 0:
            raise Error(f"the daemon ended with status {self._process.returncode}\n{messages}")


def _is_own_folder(path: str, forbidden: int = 0) -> bool:
    try:
        status = os.lstat(path)
    except OSError:
        return False
    return (stat.S_ISDIR(status.st_mode) and status.st_uid == os.geteuid()
            and not status.st_mode & forbidden)


def _user_folder() -> str:
    runtime = os.environ.get("XDG_RUNTIME_DIR")
    if runtime and _is_own_folder(f"{runtime}/."):
        return f"{runtime}/cohil"
    return f"{os.environ.get('TMPDIR') or '/tmp'}/cohil-{os.geteuid()}"


def _listens(path: str) -> bool:
    with socket.socket(socket.AF_UNIX) as probe:
        try:
            probe.connect(path)
        except OSError as cause:
            return isinstance(cause, PermissionError)
    return True


def find_socket() -> str:
    """As `cohil ctl` does: $COHIL_CONTROL, else this user's only daemon, else the only service."""
    if named := os.environ.get("COHIL_CONTROL"):
        return named
    folder = _user_folder()
    private = _is_own_folder(folder, stat.S_IWGRP | stat.S_IWOTH)
    found = (list(filter(_listens, glob.glob(f"{glob.escape(folder)}/*") if private else []))
             or list(filter(_listens, glob.glob(f"{INSTANCES}/*/control.sock"))))
    if not found:
        raise Error(f"no daemon is running in {folder} or {INSTANCES}; start one with "
                    "cohil.Bench(FILE) or `cohil run`, or name its socket")
    if len(found) > 1:
        raise Error(f"{len(found)} daemons are running; name one of {', '.join(sorted(found))}")
    return found[0]
