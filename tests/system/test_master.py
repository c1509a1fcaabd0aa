"""npm's canopen, a master that shares no code with cohil; tests/master/master.js drives it."""

import re
import subprocess

import pytest

from harness import PATIENCE, ROOT

DEVICES = sorted(path.stem for path in (ROOT / "devices").glob("*.yaml"))


def master(daemon, *task):
    done = subprocess.run(["node", ROOT / "tests/master/master.js",
                           str(daemon.address()[1]), *task],
                          capture_output=True, text=True, timeout=3 * PATIENCE)
    assert done.returncode == 0, done.stderr
    return done.stdout


def stepped(cohil, *bench):
    """Time stands still, so a slow machine cannot run into the node's SDO timeout."""
    daemon = cohil.start(*bench, "--socketcand", 0, "--clock", "step")
    daemon.control.step(1)
    return daemon


@pytest.mark.parametrize("task", ["sdo", "pdo"])
def test_transfers(cohil, task):
    master(stepped(cohil, "--node", "generic-io@5"), task)


def test_heartbeat(cohil):
    master(cohil.start("--node", "generic-io@5", "--socketcand", 0), "heartbeat")


def test_fastscan_finds_each_node_without_an_id(cohil):
    serials = {"a": 0xFFFFFFFF, "b": 7, "c": 0x80000006}
    nodes = "".join(f"  {name}: {{device: generic-io, id: none, objects: {{1018.04: {serial}}}}}\n"
                    for name, serial in serials.items())
    bench = cohil.write("bench.yaml",
                        f"version: 1\nnodes:\n{nodes}  d: {{device: generic-io, id: 5}}")
    found = master(stepped(cohil, bench), "fastscan").splitlines()
    assert found == [f"{20 + n} {serial}" for n, serial in enumerate(sorted(serials.values()))]


@pytest.mark.parametrize("device", DEVICES)
def test_it_reads_the_exported_eds_and_finds_the_node_equal(cohil, device):
    eds = cohil.write("device.eds", cohil.run("eds", device).stdout)
    # It compares the whole numbers that are settings or constants, but for 1003h.
    listed = [section for section in eds.read_text().split("\n[")
              if re.search(r"DataType=0x0*[3-7]\s", section) and not section.startswith("1003")
              and re.search(r"AccessType=(rw|const|ro.*PDOMapping=0)", section, re.S)]
    assert int(master(stepped(cohil, "--node", f"{device}@5"), "eds", eds)) == len(listed) > 0
