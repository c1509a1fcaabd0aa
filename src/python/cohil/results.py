"""The shapes of the control protocol's results, which are plain dictionaries."""

from typing import Any, Dict, TypedDict

# A row whose keys depend on what it describes; docs/control.md lists them.
Row = Dict[str, Any]


class Reading(TypedDict):
    value: Any  # a number, or text for a state, a string and an integer wider than 48 bits
    unit: str


class Frame(TypedDict):
    t_ms: int
    bus: str
    frame: str


class Node(TypedDict):
    node: str
    device: str
    bus: str
    id: int
    state: str
    errors: int


class Model(TypedDict):
    model: str
    kind: str


class Fault(TypedDict):
    target: str
    kind: str


class _ErrorOfNode(TypedDict):
    node: str
    text: str
    code: int
    channel: int


class ActiveError(_ErrorOfNode, total=False):
    pin: str
