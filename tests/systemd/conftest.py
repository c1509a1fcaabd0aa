"""Tests under real systemd; run them with WITH_VCAN_SYSTEMD=1 tests/tools/with-vcan."""

import pathlib
import sys

sys.path.append(str(pathlib.Path(__file__).resolve().parents[1] / "system"))
