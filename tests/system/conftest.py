"""System tests run the real program; harness.py has the means."""

import pytest

pytest.register_assert_rewrite("harness")

from harness import cohil  # noqa: E402, F401
from needs import reason_to_skip  # noqa: E402


def pytest_collection_modifyitems(items):
    for item in items:
        if reason := reason_to_skip(item):
            item.add_marker(pytest.mark.skip(reason=reason))
