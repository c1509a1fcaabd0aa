"""System tests run the real program; harness.py has the means."""

import pytest

pytest.register_assert_rewrite("harness")

from harness import cohil  # noqa: E402, F401
