"""System tests that need a real vcan0; run them with tests/tools/with-vcan."""

import pathlib
import sys

sys.path.append(str(pathlib.Path(__file__).resolve().parents[1] / "system"))

from harness import cohil  # noqa: E402, F401
from interfaces import cards, serial_adapter  # noqa: E402, F401
