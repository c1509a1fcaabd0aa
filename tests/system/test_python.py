"""The Python package, and its pytest plug-in in a pytest of its own."""

import importlib.util
import os
import pathlib
import re
import shutil
import signal
import subprocess
import sys

import pytest

from harness import COHIL, PATIENCE, ROOT, wait_until

PACKAGE = ROOT / "src/python"
sys.path.insert(0, str(PACKAGE))
api = importlib.import_module("cohil")  # the name is the fixture's here

BOOM = ROOT / "configs/boom.yaml"
PLUGIN = ("-p", "cohil.pytest_plugin")
FRESH = """
import pytest

@pytest.mark.parametrize("value", range(100, 700, 100))
def test_fresh(bench, value):
    assert (bench.get("n10.state"), bench.read("n10.1017")) == ("pre-operational", 0)
    bench.write("n10.1017", value)
    bench.write("n10.1010.01", 0x65766173)
    bench.wait("30 ms")
    assert bench.read("n10.1017") == value
"""


@pytest.fixture(autouse=True)
def environment(cohil, monkeypatch):
    monkeypatch.setenv("COHIL", COHIL)
    monkeypatch.setenv("XDG_RUNTIME_DIR", str(cohil.runtime))
    monkeypatch.delenv("COHIL_CONTROL", raising=False)
    cohil.write("bench.yaml", "version: 1\nnodes: {n10: {device: ax021901, id: 10}}\n")


@pytest.fixture
def bench():
    with api.Bench(nodes="ax021901@10", clock="step") as started:
        yield started


def run_pytest(cohil, text, *options, under=(), path=PACKAGE):
    cohil.write("test_it.py", text)
    command = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", *options]
    return subprocess.run([COHIL, "exec", *under, "--", *command] if under else command,
                          cwd=cohil.folder, env={**os.environ, "PYTHONPATH": str(path)},
                          capture_output=True, text=True, timeout=3 * PATIENCE).stdout


def test_the_manuals_first_example(cohil, monkeypatch):
    shutil.copy(BOOM, cohil.folder)
    monkeypatch.chdir(cohil.folder)
    exec((ROOT / "docs/python.md").read_text().split("```python\n")[1].split("```")[0], {})


def test_it_has_a_method_for_each_of_the_protocols():
    methods = {name for path in (ROOT / "src/daemon").rglob("*.c")
               for name in re.findall(r'control_method \w+ = \{\s*"(\w+)"', path.read_text())}
    assert len(methods) > 25
    assert {name for name in methods if not hasattr(api.Bench, name)} == {"unsubscribe"}


def test_looking(bench):
    assert (bench.time_ms, bench.nodes()[0]["state"]) == (1, "pre-operational")
    bench.set("n10.6110.01", "current")
    assert (bench.get("n10.6110.01"), bench.label("n10.6110.01")) == (50, "current")
    objects = [row for row in bench.signals("n10", all=True) if row["kind"] == "object"]
    assert len(bench.objects("n10")) == len(objects) > 64
    assert "6110.01" in [row["object"] for row in bench.objects("n10", changed=True)]
    assert bench.why("n10.out1")[0]["why"] and "[DeviceComissioning]" in bench.dcf("n10")
    assert bench.batch([("models", {}), ("faults", {})]) == [[], []]


def test_errors_are_raised(bench):
    with pytest.raises(api.Abort, match="06010002") as abort:
        bench.write("n10.1000", 1)
    assert abort.value.abort == 0x06010002
    for mistake, words in [(lambda: bench.get("n10.inn1"), "in1"),
                           (lambda: bench.wait("200"), "such as"),
                           (lambda: bench.wait(-1), "from 0"),
                           (lambda: bench.set("n10.in1", object()), "cannot send"),
                           (lambda: bench.set("n10.in1", [0] * 40000), "20000"),
                           (lambda: api.Bench("missing.yaml"), "missing.yaml")]:
        with pytest.raises(api.Error, match=words):
            mistake()
    assert bench.get("n10.state") == "pre-operational"


def test_waiting(bench):
    bench.fault("n10.in1", "open", for_="50 ms")
    assert bench.wait_until(lambda: bench.faults() == [])
    assert 50 <= bench.time_ms - 1 <= 51
    began = bench.time_ms
    for duration in (0.1, "0.1 s", "100ms"):
        bench.wait(duration)
    with pytest.raises(api.Timeout, match="a miracle after 20 ms"):
        bench.wait_until(lambda: False, "20 ms", "a miracle")
    assert bench.time_ms == began + 320


def test_subscriptions(bench):
    with bench.frames("70A#*") as beats, bench.trace("nmt") as trace:
        bench.write("n10.1017", 100)
        bench.nmt("start")
        assert beats.next("101 ms")["frame"] == "70A#05"
        bench.wait("300 ms")
        assert len(beats.take()) == 3
        bench.reset()
    assert [each["frame"] for each in trace] == ["000#0100"]
    assert [each["frame"] for each in beats] == ["70A#00"]


def test_connect_finds_the_daemon_and_leaves_it_running(cohil, monkeypatch):
    monkeypatch.setattr(api.daemon, "INSTANCES", str(cohil.folder))
    with pytest.raises(api.Error, match="no daemon is running"):
        api.connect()
    daemon = cohil.start("bench.yaml")
    with api.connect() as joined:
        joined.set("n10.in1", "2 V")
        began = joined.time_ms
        joined.wait("20 ms")
        assert joined.time_ms >= began + 20
    assert daemon.control.get("n10.in1") == 2


def test_a_program_can_be_run_against_a_bench(bench):
    subprocess.run(["cansend", "can0", "000#010A"], env=bench.environment, check=True)
    assert bench.get("n10.state") == "operational"


def test_no_daemon_outlives_python():
    script = ("import cohil, os\nbench = cohil.Bench(nodes='ax021901@10')\n"
              "print(bench.control_path, flush=True)\nos.kill(os.getpid(), 9)")
    done = subprocess.run([sys.executable, "-c", script], cwd=PACKAGE, capture_output=True)
    assert done.returncode == -signal.SIGKILL and done.stdout.endswith(b".sock\n")
    wait_until(lambda: not pathlib.Path(done.stdout.decode().strip()).exists())


@pytest.mark.parametrize("options, under", [
    (["--cohil-bench", "bench.yaml"], []),
    (["--cohil-bench", "bench.yaml", "--cohil-clock", "step", "-n", "2"], []),
    ([], ["bench.yaml", "--clock", "step"]),
    ([], ["bench.yaml", "--clock", "virtual"]),
    (["-n", "2"], ["bench.yaml"]),
])
def test_each_test_has_a_fresh_bench(cohil, options, under):
    printed = run_pytest(cohil, FRESH, *PLUGIN, *options, under=under)
    assert "6 passed" in printed
    assert ("took turns" in printed) == bool(under and options)


def test_python_can_reaches_the_fixtures_own_bench(cohil):
    example = (ROOT / "docs/examples/test_boom.py").read_text()
    cohil.write("pytest.ini", f"[pytest]\ncohil_bench = {BOOM}\n")
    assert "1 passed" in run_pytest(cohil, example, *PLUGIN, "-k", "tpdo1")


def test_without_a_bench_the_fixture_says_what_to_do(cohil):
    printed = run_pytest(cohil, "def test_a(bench): pass\ndef test_b(): pass", *PLUGIN)
    assert "--cohil-bench FILE" in printed and "1 passed, 1 error" in printed


def test_a_failure_shows_its_cause(cohil):
    printed = run_pytest(cohil, """
def test_wire(bench):
    bench.set("n10.in1", "2.5 V")
    bench.nmt("start")
    bench.wait("2 s")
    bench.fault("n10.in1", "open")
    bench.wait("2 s")
    for _ in range(100):
        bench.read("n10.1017")
    assert bench.get("n10.out1.current") > 9, "<script>"

def test_passes(bench):
    pass
""", *PLUGIN, "--cohil-bench", "bench.yaml", "--cohil-clock", "step", "--cohil-report", "pages")
    assert re.search(r"2.000 s  test +fault n10.in1 open\n +3.000 s  emcy +n10: EMCY F001", printed)
    assert re.search(r"n10.out1.current = .* A: .*in error", printed)
    [page] = [path.read_text() for path in (cohil.folder / "pages").iterdir()]
    assert "EMCY F001h" in page and "n10.in1: 0 to 2.5 V" in page
    assert "&lt;script&gt;" in page and "<script>" not in page


def test_pip_installs_it_with_its_plugin_and_types(cohil):
    source, target = shutil.copytree(PACKAGE, cohil.folder / "source"), cohil.folder / "site"
    subprocess.run([sys.executable, "-m", "pip", "install", "-q", "--no-index", "--no-cache-dir",
                    "--no-build-isolation", "--target", target, source], check=True)
    version = cohil.run("--version").stdout.split()[1]
    assert (target / "cohil/py.typed").exists() and (target / f"cohil-{version}.dist-info").exists()
    for plugin in ((), PLUGIN):
        assert "6 passed" in run_pytest(cohil, FRESH, *plugin, "--cohil-bench", "bench.yaml",
                                        "--cohil-clock", "step", "test_it.py", path=target)
