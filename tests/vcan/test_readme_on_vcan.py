"""The README's commands that need a real vcan0."""

import shlex

import pytest

from readme import ON_VCAN


@pytest.mark.parametrize("command", ON_VCAN)
def test_it_gets_ready_on_the_interface(cohil, command):
    program, verb, *arguments = shlex.split(command)
    assert (program, verb) == ("cohil", "run")
    assert cohil.start(*arguments).ready["can"] == "vcan0"
