"""Drives a cohil bench: virtual CANopen controllers, with their sensors, coils and machines.

    with cohil.Bench("boom.yaml", clock="step") as bench:
        bench.nmt("start")
        bench.set("boom.in1", "2.5 V")
        bench.wait("200 ms")
        assert bench.get("boom.out1.current") > 0.7
"""

from .bench import Bench, connect
from .errors import Abort, Error, Timeout
from .results import ActiveError, Fault, Frame, Model, Node, Reading
from .subscription import Subscription

__all__ = ["Abort", "ActiveError", "Bench", "Error", "Fault", "Frame", "Model", "Node", "Reading",
           "Subscription", "Timeout", "connect"]
