"""The fixture `bench`, fresh for each test, and what a failed test shows of it."""

from __future__ import annotations

import fcntl
import os
import pathlib
import re
import tempfile
import zlib
from typing import IO, Any, Callable, Generator, Iterator, TypeVar

import pytest

from .bench import Bench, connect
from .errors import Error
from .recorder import Recorder
from .report import Report

_NO_BENCH = ("the fixture `bench` needs a bench: give pytest --cohil-bench FILE, or run it as "
             "`cohil exec FILE -- pytest`")
_SHARED = ("cohil: the workers had one bench between them, so they took turns, a test at a time. "
           "With --cohil-bench FILE, each has its own.")
_HIGHEST_ID = 127

F = TypeVar("F")
# It has no types before pluggy 1.3.
_hook: Callable[..., Callable[[F], F]] = getattr(pytest, "hookimpl")

# The tests that have the fixture now.
_recordings: dict[pytest.Item, tuple[Bench, Recorder]] = {}


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("cohil", "virtual CANopen benches")
    group.addoption("--cohil-bench", metavar="FILE",
                    help="the bench file for the fixture `bench`; else that of `cohil exec`")
    group.addoption("--cohil-clock", choices=["real", "step"], help="that bench's clock")
    group.addoption("--cohil-report", metavar="DIR",
                    help="leave an HTML page there for each test that fails")
    parser.addini("cohil_bench", "the bench file, unless pytest runs under `cohil exec`")
    parser.addini("cohil_clock", "its clock: real or step", default="real")


def _bench_file(config: pytest.Config) -> pathlib.Path | None:
    """None if the bench is to be the one round pytest."""
    if given := config.getoption("cohil_bench"):
        return config.invocation_params.dir / str(given)
    if config.getini("cohil_bench") and not os.environ.get("COHIL_CONTROL"):
        folder = config.inipath.parent if config.inipath else config.rootpath
        return folder / str(config.getini("cohil_bench"))
    return None


def _open_bench(config: pytest.Config) -> Bench:
    clock = config.getoption("cohil_clock")
    if file := _bench_file(config):
        return Bench(file, clock=clock or config.getini("cohil_clock"))
    if not os.environ.get("COHIL_CONTROL"):
        raise Error(_NO_BENCH)
    if clock:
        raise Error("--cohil-clock goes with --cohil-bench; give `cohil exec` its own --clock")
    return connect()


@pytest.fixture(scope="session")
def session_bench(pytestconfig: pytest.Config) -> Iterator[Bench]:
    """The bench without a reset, for fixtures that outlast a test."""
    try:
        opened = _open_bench(pytestconfig)
    except Error as error:
        raise pytest.fail.Exception(str(error), pytrace=False) from None
    with opened:
        workers = getattr(pytestconfig, "workerinput", {}).get("workercount", 1)
        if workers > 1 and _bench_file(pytestconfig) and (interfaces := opened.links("can")):
            pytest.fail(f"the benches of all workers would be on {interfaces[0]}; take `socketcan` "
                        "out of the bench file, or run without -n", pytrace=False)
        yield opened


@pytest.fixture
def bench(session_bench: Bench, request: pytest.FixtureRequest) -> Iterator[Bench]:
    """The bench as it was when it started, with its nodes booted."""
    with session_bench.connect() as fresh:
        fresh.reset()
        if any(node["state"] == "initialising" and node["id"] <= _HIGHEST_ID
               for node in fresh.nodes()):
            fresh.wait("1 ms")
        recorder = Recorder(fresh, plot=bool(request.config.getoption("cohil_report")))
        _recordings[request.node] = fresh, recorder
        yield fresh
        _recordings.pop(request.node, None)
        recorder.stop()


def _page_path(item: pytest.Item, folder: str) -> pathlib.Path:
    """The checksum tells apart tests whose names differ only in what a file's name cannot have."""
    name = re.sub(r"[^A-Za-z0-9_.]+", "-", item.nodeid).strip("-.")[-150:]
    checksum = zlib.crc32(item.nodeid.encode(errors="replace"))
    return item.config.invocation_params.dir / folder / f"{name}-{checksum:08x}.html"


def _leave_page(path: pathlib.Path, page: str) -> str:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(page, encoding="utf-8", errors="replace")
    except OSError as cause:
        return f"cannot write the report {path}: {cause.strerror}"
    return f"report: {path}"


@_hook(hookwrapper=True)
def pytest_runtest_makereport(item: pytest.Item) -> Generator[None, Any, None]:
    result: pytest.TestReport = (yield).get_result()
    if not result.failed or item not in _recordings:
        return
    report = Report(*_recordings.pop(item))
    text = report.text()
    if folder := item.config.getoption("cohil_report"):
        failure = re.sub("\x1b\\[[0-9;]*m", "", result.longreprtext)
        text += "\n\n" + _leave_page(_page_path(item, folder), report.page(item.nodeid, failure))
    result.sections.append(("cohil: last events", text))


class _Turns:
    """pytest-xdist's workers under one `cohil exec` all reach one bench, fixture or not."""

    def __init__(self) -> None:
        self._lock: IO[bytes] | None = None  # the controller's file, which the workers lock

    @_hook(optionalhook=True)
    def pytest_configure_node(self, node: Any) -> None:
        self._lock = self._lock or tempfile.NamedTemporaryFile(prefix="cohil-turns-")
        node.workerinput["cohil_turns"] = self._lock.name

    @_hook(hookwrapper=True, tryfirst=True)
    def pytest_runtest_protocol(self, item: pytest.Item) -> Iterator[None]:
        path = getattr(item.config, "workerinput", {}).get("cohil_turns")
        if not path:
            yield
            return
        with open(path, "rb") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            yield
            fcntl.flock(lock, fcntl.LOCK_UN)  # also if the test has left a forked child

    def pytest_terminal_summary(self, terminalreporter: Any) -> None:
        if self._lock:
            terminalreporter.write_line(_SHARED, yellow=True)

    def pytest_unconfigure(self) -> None:
        if self._lock:
            self._lock.close()


def pytest_configure(config: pytest.Config) -> None:
    if os.environ.get("COHIL_CONTROL") and not _bench_file(config):
        config.pluginmanager.register(_Turns(), "cohil-turns")
