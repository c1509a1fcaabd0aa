"""A failed test's events, and the bench as the test left it: as text and as an HTML page."""

from __future__ import annotations

import html
import itertools
from typing import Iterator

from .bench import Bench
from .errors import Error
from .recorder import Curve, Event, Recorder

_EVENTS_SHOWN, _FINDINGS_SHOWN, _SIGNALS_EXPLAINED, _CURVES_SHOWN = 20, 30, 4, 16
_WIDTH, _HEIGHT = 900, 90
_STYLE = """
:root { color-scheme: light dark; }
body { font: 15px system-ui, sans-serif; max-width: 60em; margin: 2em auto; padding: 0 1em; }
h1 { font-size: 1.3em; overflow-wrap: anywhere; }
h2 { font-size: 1.1em; margin-top: 2em; }
pre { overflow-x: auto; padding: 1em; background: #8882; }
td { padding: 0.1em 1em 0.1em 0; vertical-align: top; }
td:first-child { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.emcy { color: #d33; font-weight: bold; }
.test { font-style: italic; }
figure { margin: 1em 0; }
svg { width: 100%; background: #8882; overflow: visible; }
path { fill: none; stroke: #27c; stroke-width: 2; }
line { stroke: #d33; stroke-dasharray: 4; }
"""


def _explain(bench: Bench, signal: str) -> str | None:
    try:
        reading = bench.reading(signal)
    except Error:
        return None  # the test asked for one that there is not
    value = f"{reading['value']:.6g}" if isinstance(reading["value"], float) else reading["value"]
    text = f"{signal} = {value} {reading['unit']}".rstrip()[:200]
    try:
        return f"{text}: {bench.why(signal)[0]['why']}"
    except Error:
        return text  # it is no output


def _findings(bench: Bench, recorder: Recorder) -> Iterator[str]:
    for signal in list(recorder.asked_for)[-_SIGNALS_EXPLAINED:]:
        if text := _explain(bench, signal):
            yield text
    for error in bench.errors():
        where = ".".join(filter(None, [error["node"], error.get("pin")]))
        yield f"{where} has error {error['code']:04X}h: {error['text']}"
    for fault in bench.faults():
        yield f"{fault['target']} has the fault {fault['kind']}"
    for row in bench.wiring():
        if row.get("forced"):
            yield f"{row['signal']} is forced"
    for node in bench.nodes():
        if node["state"] != "operational":
            yield f"{node['node']} is {node['state']}"


def _harmless(line: str) -> str:
    """Names come from users' files, and must not steer the terminal."""
    return "".join(letter if letter.isprintable() else "?" for letter in line)


def _row(event: Event) -> str:
    return (f'<tr class="{html.escape(event.kind)}"><td>{event.ms / 1000:.3f} s</td>'
            f"<td>{html.escape(event.kind)}</td><td>{html.escape(event.text)}</td></tr>")


class Report:
    """Stops the recorder, and looks at the bench now."""

    def __init__(self, bench: Bench, recorder: Recorder) -> None:
        bench.observer = None
        recorder.stop()
        self._recorder = recorder
        self._end_ms = max((event.ms for event in recorder.events()), default=0)
        try:
            self._end_ms = bench.time_ms - recorder.began_ms
            self._findings = list(itertools.islice(_findings(bench, recorder), _FINDINGS_SHOWN))
        except Error as error:
            self._findings = [str(error), *bench.messages().splitlines()[-_FINDINGS_SHOWN:]]

    def text(self) -> str:
        lines = [f"{event.ms / 1000:8.3f} s  {event.kind:5}  {event.text}"
                 for event in self._recorder.events(_EVENTS_SHOWN)]
        lines += [f"{self._end_ms / 1000:8.3f} s  the test failed", ""]
        return "\n".join(map(_harmless, lines + self._findings))

    def _x(self, ms: int) -> str:
        return f"{ms / max(self._end_ms, 1) * _WIDTH:.1f}"

    def _figure(self, name: str, curve: Curve) -> str:
        low, high = (pick(value for _, value in curve.points) for pick in (min, max))

        def y(value: float) -> str:
            return f"{_HEIGHT * ((high - value) / (high - low) if high > low else 0.5):.1f}"

        path = f"M{self._x(curve.points[0][0])} {y(curve.points[0][1])}" + "".join(
            f"H{self._x(ms)}V{y(value)}" for ms, value in curve.points)
        marks = "".join(f'<line x1="{self._x(event.ms)}" x2="{self._x(event.ms)}" y2="{_HEIGHT}"/>'
                        for event in self._recorder.events() if event.kind == "emcy")
        span = f"{low:.4g} to {high:.4g}" if high > low else f"{low:.4g}"
        return (f"<figure><figcaption>{html.escape(f'{name}: {span} {curve.unit}')}</figcaption>"
                f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}">{marks}<path d="{path}H{_WIDTH}"/></svg>'
                "</figure>")

    def _figures(self) -> list[str]:
        """Those that moved, after any that the test asked for."""
        def is_asked_for(name: str) -> bool:
            return any(f"{asked}.".startswith(f"{name}.") for asked in self._recorder.asked_for)

        curves = {name: curve for name, curve in self._recorder.curves.items() if curve.points}
        names = [name for name, curve in curves.items()
                 if is_asked_for(name) or len({value for _, value in curve.points}) > 1]
        names.sort(key=is_asked_for, reverse=True)
        return [self._figure(name, curves[name]) for name in names[:_CURVES_SHOWN]]

    def page(self, title: str, failure: str) -> str:
        """Self-contained, and without scripts."""
        return "\n".join([
            '<!DOCTYPE html>\n<html lang="en">\n<meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width">',
            f"<title>{html.escape(title)}</title>\n<style>{_STYLE}</style>",
            f"<h1>Failed: {html.escape(title)}</h1>\n<pre>{html.escape(failure)}</pre>",
            "<h2>The bench at the failure</h2>\n<ul>",
            *(f"<li>{html.escape(finding)}</li>" for finding in self._findings),
            "</ul>\n<h2>Events</h2>\n<table>", *map(_row, self._recorder.events()),
            "</table>\n<h2>Signals</h2>",
            f"<p>From the test's start to its failure, {self._end_ms / 1000:.3f} s later. "
            "A dashed line is an EMCY.</p>", *self._figures(), "</html>\n"])
