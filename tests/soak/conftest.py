"""Long runs of the real program; `make soak` starts them."""

import pathlib
import sys

sys.path.append(str(pathlib.Path(__file__).resolve().parents[1] / "system"))

from harness import cohil  # noqa: E402, F401
