"""The build and the tests on a system that lacks things. apt is a mock: nothing is installed."""

import os
import shutil
import subprocess

import pytest

from harness import PATIENCE, ROOT

# Ubuntu 22.04 has neither dygraphs nor Debian's kernel, and chromium is an alias there.
MOCKS = {
    "dpkg-query": "exit 1",
    "sudo": 'exec "$@"',
    "npm": "exit 1",
    "ip": "exit 1",
    "qemu-system-x86_64": "exit 1",
    "apt-cache": """case $2 in
        libjs-dygraphs | linux-image-amd64) exit 100 ;;
        chromium*) echo '  Candidate: (none)' ;;
        *) echo '  Candidate: 1.0' ;;
        esac""",
    "apt-get": """case $* in
        indextargets*) echo 'Identifier: Packages' ;;
        *gcc-multilib*) exit 100 ;;
        *' install '*--no-remove*) printf '%s\\n' "$@" >>installed ;;
        esac""",
}


@pytest.fixture
def run(tmp_path):
    """Runs a command in a folder with a copy of tests/tools."""
    shutil.copytree(ROOT / "tests/tools", tmp_path / "tests/tools")
    (tmp_path / "bin").mkdir()
    for name, script in MOCKS.items():
        (tmp_path / "bin" / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "bin" / name).chmod(0o755)
    environment = {"PATH": f"{tmp_path}/bin:{os.defpath}", "HOME": str(tmp_path)}
    return lambda *command, **more: subprocess.run(
        command, cwd=tmp_path, env={**environment, **more}, capture_output=True, text=True,
        timeout=PATIENCE)


def test_a_package_that_cannot_be_had_does_not_stop_the_rest(run, tmp_path):
    done = run("tests/tools/install-packages", "build", "test")
    assert done.returncode == 0, done.stderr
    installed = set((tmp_path / "installed").read_text().split())
    assert {"libev-dev", "check", "xz-utils"} <= installed
    assert not {"libjs-dygraphs", "chromium", "gcc-multilib"} & installed
    assert "without chromium chromium-driver libjs-dygraphs" in done.stderr
    assert "without gcc-multilib" in done.stderr


def test_no_install_is_obeyed(run, tmp_path):
    assert run("tests/tools/install-packages", "build", NO_INSTALL="1").returncode == 0
    assert not (tmp_path / "installed").exists()


def test_make_says_what_to_install(run, tmp_path):
    (tmp_path / "hidden").mkdir()
    for header in ("ev.h", "zip.h"):
        (tmp_path / "hidden" / header).write_text("#include <no/such/header.h>\n")
    done = run("make", "-C", ROOT, f"BUILD={tmp_path}/build", f"CPPFLAGS=-I{tmp_path}/hidden")
    assert done.returncode == 2
    assert "sudo apt-get install libev-dev libzip-dev\n" in done.stderr
    assert list(tmp_path.glob("build/**/*.o")) == []


@pytest.mark.parametrize("no_skip, verdict", [("0", "skip"), ("1", "FAIL")])
def test_a_suite_that_cannot_run_is_named_with_the_reason(run, no_skip, verdict):
    done = run("tests/tools/run-tests", "vcan", NO_SKIP=no_skip)
    assert f"{verdict}  vcan" in done.stdout, done.stdout + done.stderr
    assert "Could not run on this machine:\n  vcan: needs vcan0 and vcan1 (sudo" in done.stdout
