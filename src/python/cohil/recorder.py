"""What happens on a bench during one test, kept to explain a failure."""

from __future__ import annotations

import collections
import dataclasses
import itertools
import math
import queue
import threading
from typing import Mapping, NamedTuple

from .bench import Bench
from .connection import Connection, result_of
from .errors import Error
from .results import Row

# Cyclic PDOs, SYNCs and heartbeats would push out what explains a failure.
_SERVICES = ["nmt", "emcy", "sdo", "lss"]
_ACTIONS = {"set", "force", "release", "fault", "power", "power_cycle", "send", "reset", "reload"}
_EVENTS_KEPT, _TRANSFERS_KEPT = 500, 6
_SIGNALS_PLOTTED, _POINTS_KEPT, _PLOT_INTERVAL_MS = 256, 20_000, 10
_STATES_A_MS = 8  # of the 128 values that all clients together may watch


class Event(NamedTuple):
    order: int
    ms: int  # since the test began
    kind: str
    text: str


@dataclasses.dataclass
class Curve:
    unit: str
    points: collections.deque[tuple[int, float]]


class Recorder:
    """Has a connection and a thread of its own, so that it keeps up whatever the test does."""

    def __init__(self, bench: Bench, plot: bool) -> None:
        self.curves: dict[str, Curve] = {}
        self.asked_for: dict[str, None] = {}  # the signals that the test got, latest last
        self.began_ms = bench.time_ms
        self._events: collections.deque[Event] = collections.deque(maxlen=_EVENTS_KEPT)
        self._transfers: collections.deque[Event] = collections.deque(maxlen=_TRANSFERS_KEPT)
        self._order = itertools.count()
        self._states = {f"{node['node']}.state": node["state"] for node in bench.nodes()}
        self._answers: queue.SimpleQueue[Row | Error] = queue.SimpleQueue()
        self._turn = threading.Lock()
        self._action = ""
        self._connection = Connection(bench.control_path)
        self._thread = threading.Thread(target=self._listen, name="cohil recorder", daemon=True)
        self._thread.start()
        self._subscribe(bench, plot)
        bench.observer = self._observe

    def _subscribe(self, bench: Bench, plot: bool) -> None:
        self._call("subscribe", {"trace": _SERVICES})
        self._watch(list(self._states), math.ceil(len(self._states) / _STATES_A_MS))
        if plot:
            names = {row["signal"]: None for row in bench.wiring() + bench.signals()
                     if row["kind"] != "state"}
            self._watch(list(names)[:_SIGNALS_PLOTTED], _PLOT_INTERVAL_MS)

    def _watch(self, signals: list[str], interval_ms: int) -> None:
        if signals:
            self._call("subscribe", {"signals": signals, "interval": f"{interval_ms} ms"})

    def _call(self, method: str, params: Mapping[str, object], action: str = "") -> None:
        """Returns once the thread has handled all that the daemon sent before its answer."""
        with self._turn:
            self._action = action
            self._connection.send(self._connection.request(method, params))
            answer = self._answers.get()
            if isinstance(answer, Error):
                self._answers.put(answer)  # for the next caller too
                raise answer
            result_of(answer)

    def _observe(self, method: str, params: Mapping[str, object]) -> None:
        if method == "get":
            name = str(params.get("signal"))
            self.asked_for.pop(name, None)
            self.asked_for[name] = None
        elif method in _ACTIONS:
            words = [f"{value}" if key in ("signal", "value", "target", "kind", "node", "frame")
                     else f"{key}={value}"
                     for key, value in params.items() if value is not None and key != "explain"]
            self._call("stats", {}, " ".join([method, *words])[:200])

    def _listen(self) -> None:
        try:
            while True:
                self._take(self._connection.receive())
        except Error as error:
            self._answers.put(error)

    def _take(self, message: Row) -> None:
        method, params = message.get("method"), message.get("params", {})
        if method == "trace":
            routine = params["service"] == "sdo" and "abort" not in params["text"]
            self._note(params["t_ms"], params["service"], params["text"], routine)
        elif method == "signals":
            for name, reading in params["values"].items():
                self._take_value(params["t_ms"], name, reading)
        elif method is None:
            if self._action and "result" in message:
                self._note(message["result"]["ticks"], "test", self._action)
            self._answers.put(message)

    def _take_value(self, t_ms: int, name: str, reading: Row) -> None:
        value = reading["value"]
        if self._states.get(name, value) != value:
            self._states[name] = value
            self._note(t_ms, "state", f"{name.rpartition('.')[0]} is {value}")
        elif isinstance(value, (int, float)):
            curve = self.curves.get(name)
            if not curve or curve.unit != reading["unit"]:
                curve = Curve(reading["unit"], collections.deque(maxlen=_POINTS_KEPT))
                self.curves[name] = curve
            # The extremes too, or a short pulse would not show.
            seen = [end for end in (reading["min"], reading["max"]) if end != value] + [value]
            curve.points += [(t_ms - self.began_ms, y) for y in seen if not isinstance(y, str)]

    def _note(self, t_ms: int, kind: str, text: str, routine: bool = False) -> None:
        event = Event(next(self._order), t_ms - self.began_ms, kind, text)
        (self._transfers if routine else self._events).append(event)

    def stop(self) -> None:
        """Takes in what is still on its way. From then on, what it has kept can be read."""
        try:
            self._call("stats", {})
        except Error:
            pass  # it has stopped already, or the daemon has
        self._connection.close()
        self._thread.join()

    def events(self, count: int = _EVENTS_KEPT) -> list[Event]:
        """The last ones, and among them the last frames of SDO transfers that went well."""
        return sorted([*list(self._events)[-count:], *self._transfers])
