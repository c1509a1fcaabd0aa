"""A running bench, with a method for each of the control protocol's."""

from __future__ import annotations

import logging
import os
import time
from typing import Any, Callable, Iterable, Mapping, Sequence, TypeVar, Union, cast

from .connection import Connection
from .daemon import INSTANCES, Daemon, find_socket
from .errors import Error, Timeout
from .results import ActiveError, Fault, Frame, Model, Node, Reading, Row
from .subscription import Subscription
from .values import Time, Value, milliseconds, time_text

Path = Union[str, "os.PathLike[str]"]
T = TypeVar("T")

_LONGEST_STEP_MS = 3_600_000
_log = logging.getLogger("cohil")

# pytest's traceback ends at the test's own line.
__tracebackhide__ = True


def _several(words: str | Sequence[str]) -> list[str]:
    return [words] if isinstance(words, str) else list(words)


class Bench:
    """Starts a daemon for a bench file, with its nodes booted. connect() joins one instead.

    `nodes` are further ones, as DEVICE@ID. `clock` is "real" or "step". `options` are further
    words for `cohil exec`, such as ["--http", "8301"].
    """

    def __init__(self, file: Path | None = None, *, nodes: str | Sequence[str] = (),
                 clock: str = "real", seed: int | None = None, state_dir: Path | None = None,
                 log: Path | None = None, options: Sequence[str] = ()) -> None:
        if clock == "virtual":
            raise Error("the virtual clock must be Python's from its start: run it under "
                        "`cohil exec --clock virtual`, and use cohil.connect()")
        words = [] if file is None else [os.fspath(file)]
        for option, value in (("--clock", clock), ("--socketcand", 0), ("--seed", seed),
                              ("--state-dir", state_dir), ("--log", log)):
            if value is not None and option not in options:
                words += [option, str(value)]
        daemon = Daemon([*words, *(f"--node={node}" for node in _several(nodes)), *options])
        try:
            self._join(daemon.environment["COHIL_CONTROL"], daemon)
        except BaseException:
            daemon.close()
            raise

    def _join(self, path: str, daemon: Daemon | None) -> None:
        self.control_path = path
        # Told of each call before it is made.
        self.observer: Callable[[str, Mapping[str, object]], None] | None = None
        self._daemon = daemon
        self._owns_daemon = daemon is not None
        self._connection = Connection(path)
        try:
            # "real", "step" or "virtual"
            self.clock: str = self.stats()["clock"]
        except BaseException:
            self._connection.close()
            raise

    def close(self) -> None:
        """Also ends the daemon, if this started it."""
        self._connection.close()
        if self._daemon and self._owns_daemon:
            self._daemon.close()

    def __enter__(self) -> Bench:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return "<cohil.Bench>"

    # Any method

    def call(self, method: str, /, **params: object) -> Any:
        """A parameter that is None is left out."""
        return self.batch([(method, params)])[0]

    def batch(self, calls: Iterable[tuple[str, Mapping[str, object]]]) -> list[Any]:
        """Makes the calls with no tick between them, if they are short. Raises the first error."""
        calls = list(calls)
        if self.observer:
            for method, params in calls:
                self.observer(method, params)
        return self._connection.batch(calls)

    # Signals

    def get(self, signal: str) -> Any:
        """A number in SI units, or text for a state, a string and a very wide integer."""
        return self.reading(signal)["value"]

    def reading(self, signal: str) -> Reading:
        return cast(Reading, self.call("get", signal=signal))

    def label(self, signal: str) -> str | None:
        """The device's word for an object's present value."""
        return cast("str | None", self.call("get", signal=signal, explain=True).get("label"))

    def set(self, signal: str, value: Value) -> None:
        """This cuts the signal from its source for good, and logs a warning if it had one."""
        if note := self.call("set", signal=signal, value=value, explain=True).get("note"):
            _log.warning("%s", note)

    def force(self, signal: str, value: Value) -> None:
        """Holds the signal until release(). Its source runs on behind it."""
        self.call("force", signal=signal, value=value)

    def release(self, signal: str) -> None:
        self.call("release", signal=signal)

    # As a master, on the bus

    def read(self, signal: str, *, within: Time | None = None) -> Any:
        """By SDO. Raises Abort if the node does."""
        return self.call("read", signal=signal, within=time_text(within))["value"]

    def write(self, signal: str, value: Value, *, within: Time | None = None) -> None:
        """By SDO. Raises Abort if the node does."""
        self.call("write", signal=signal, value=value, within=time_text(within))

    def nmt(self, command: str, node: str | None = None, *, bus: str | None = None) -> None:
        """start, stop, pre-operational, reset-node or reset-communication; by default to all."""
        self.call("nmt", command=command, node=node, bus=bus)

    def send(self, frame: str, bus: str | None = None) -> None:
        """A frame as cansend takes it: "000#010A"."""
        self.call("send", frame=frame, bus=bus)

    # Faults and power

    def fault(self, target: str, kind: str, **fields: object) -> None:
        """The kind "none" ends them. The field `for` is spelt `for_`, and a hyphen `_`."""
        self.call("fault", target=target, kind=kind,
                  **{key.rstrip("_").replace("_", "-"): value for key, value in fields.items()})

    def power(self, node: str, on: bool) -> None:
        self.call("power", node=node, on=on)

    def power_cycle(self, node: str, for_: Time | None = None) -> None:
        """Switches the node off, and on again at once or after that time."""
        self.call("power_cycle", node=node, **{"for": time_text(for_)})

    def reset(self) -> None:
        """Makes the bench as it was when it started. Its time goes on."""
        self.call("reset")

    def reload(self) -> None:
        self.call("reload")

    # Time

    @property
    def time_ms(self) -> int:
        """The bench's time."""
        return int(self.stats()["ticks"])

    def step(self, ms: int | str = 1) -> list[Frame]:
        """Advances a stepped clock. Gives what the nodes have sent since the last step or wait."""
        length = milliseconds(ms) if isinstance(ms, str) else ms
        return cast("list[Frame]", self.call("step", ms=length)["frames"])

    def wait(self, duration: Time) -> None:
        """Lets that much of the bench's time pass: steps a stepped clock, else sleeps."""
        left = milliseconds(duration)
        if self.clock == "step":
            for done in range(0, max(left, 1), _LONGEST_STEP_MS):
                self.call("step", ms=min(left - done, _LONGEST_STEP_MS), frames=False)
            return
        # On a loaded machine the bench may be behind the clock.
        end = self.time_ms + left
        while left > 0:
            time.sleep(left / 1000)
            left = end - self.time_ms

    def wait_until(self, condition: Callable[[], T], within: Time = "1 s",
                   what: str = "the condition") -> T:
        """Gives the first true value of condition(), asked once a ms, or raises Timeout."""
        end = self.time_ms + milliseconds(within)
        while True:
            over = self.time_ms >= end
            if value := condition():
                return value
            if over:
                raise Timeout(f"gave up waiting for {what} after {time_text(within)}")
            self.wait("1 ms")

    # Looking

    def errors(self, node: str | None = None) -> list[ActiveError]:
        return cast("list[ActiveError]", self.call("errors", node=node))

    def faults(self) -> list[Fault]:
        return cast("list[Fault]", self.call("faults"))

    def fault_kinds(self, on: str) -> list[Row]:
        return cast("list[Row]", self.call("fault_kinds", on=on))

    def nodes(self) -> list[Node]:
        return cast("list[Node]", self.call("nodes"))

    def models(self) -> list[Model]:
        return cast("list[Model]", self.call("models"))

    def signals(self, node: str | None = None, *, all: bool = False) -> list[Row]:
        return cast("list[Row]", self.call("signals", node=node, all=all))

    def wiring(self, *, forced: bool | None = None) -> list[Row]:
        return cast("list[Row]", self.call("wiring", forced=forced))

    def describe(self, node: str | None = None, *, model: str | None = None,
                 signals: list[str] | None = None) -> Row:
        return cast(Row, self.call("describe", node=node, model=model, signals=signals))

    def why(self, target: str) -> list[Row]:
        """What governs an output now, or each of a node's: the key `why` has it in words."""
        return cast("list[Row]", self.call("why", target=target))

    def objects(self, node: str, *, changed: bool = False) -> list[Row]:
        """The whole dictionary, or the entries that differ from their defaults."""
        page = self.call("objects", node=node, changed=changed)
        entries: list[Row] = page["objects"]
        while "next" in page:
            page = self.call("objects", node=node, changed=changed, **{"from": page["next"]})
            entries += page["objects"]
        return entries

    def dcf(self, node: str) -> str:
        return str(self.call("dcf", node=node))

    def stats(self) -> Row:
        return cast(Row, self.call("stats"))

    def messages(self) -> str:
        """The daemon's warnings so far, if this started it."""
        return self._daemon.messages() if self._daemon else ""

    # Subscriptions

    def subscribe(self, **params: object) -> Subscription:
        number = self.call("subscribe", **params)["subscription"]
        return Subscription(self, number, self._connection.notifications)

    def watch(self, *signals: str, interval: Time | None = None,
              unchanged: bool = False) -> Subscription:
        return self.subscribe(signals=signals, interval=time_text(interval), unchanged=unchanged)

    def frames(self, *patterns: str, bus: str | None = None) -> Subscription:
        return self.subscribe(frames=patterns or True, bus=bus)

    def trace(self, *services: str, node: str | None = None,
              bus: str | None = None) -> Subscription:
        return self.subscribe(trace=services or True, node=node, bus=bus)

    # Other masters

    def links(self, kind: str) -> list[str]:
        """The addresses of the ways onto its buses: "can", "socketcand", "slcan" or "exec"."""
        return [link["address"] for link in self.stats()["links"] if link["link"] == kind]

    def can_config(self, bus: str | None = None) -> dict[str, Any]:
        """The arguments for can.Bus() and canopen.Network.connect(); by default the first bus."""
        buses = [row["bus"] for row in self.stats()["buses"]]
        name = buses[0] if bus is None else bus
        if name not in buses:
            raise Error(f"unknown bus '{name}'; valid: {', '.join(buses)}")
        if self.links("exec") and self.control_path == os.environ.get("COHIL_CONTROL"):
            return {"interface": "socketcan", "channel": name}
        for address in self.links("socketcand"):
            host, _, port = address.rpartition(":")
            return {"interface": "socketcand", "host": host.strip("[]"), "port": int(port),
                    "channel": name}
        if len(buses) == 1 and (interfaces := self.links("can")):
            return {"interface": "socketcan", "channel": interfaces[0]}
        raise Error(f"python-can has no way onto {name}; start the daemon with --socketcand 0")

    @property
    def environment(self) -> dict[str, str]:
        """For subprocess: a program that has it finds the bench as under `cohil exec`."""
        if self._daemon:
            return dict(self._daemon.environment)
        return dict(os.environ, COHIL_CONTROL=self.control_path)

    def connect(self) -> Bench:
        """A further client of the same daemon. Closing it leaves the daemon running."""
        other = connect(self.control_path)
        other._daemon = self._daemon
        return other


def connect(path: Path | None = None, *, instance: str | None = None) -> Bench:
    """Joins a daemon: by its socket, by its systemd instance, or the one that `cohil ctl` finds."""
    if instance is not None:
        path = f"{INSTANCES}/{instance}/control.sock"
    bench = Bench.__new__(Bench)
    bench._join(find_socket() if path is None else os.fspath(path), None)
    return bench
