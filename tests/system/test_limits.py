"""Past a stated limit comes a refusal that names it, within a cap on memory and processor time."""

import resource
import subprocess

import pytest

from harness import PATIENCE, ROOT

PLAIN = ROOT / "build" / "cohil"  # the sanitizers reserve more address space than any cap
MIB = 1 << 20
DEVICE = "version: 1\nextends: generic-io\n"


def cap():
    resource.setrlimit(resource.RLIMIT_AS, (768 * MIB, 768 * MIB))
    resource.setrlimit(resource.RLIMIT_CPU, (20, 20))


def check(cohil, path):
    return subprocess.run([PLAIN, "check", path], cwd=cohil.folder, capture_output=True, text=True,
                          preexec_fn=cap, timeout=PATIENCE)


def refusal(cohil, path):
    done = check(cohil, path)
    assert done.returncode == 2, done.stderr
    return done.stderr


def scenario(step):
    return f"version: 1\nbench: {{nodes: {{io: {{device: generic-io, id: 5}}}}}}\nsteps: [{step}]"


def alias_bomb():
    return "version: 1\na0: &a0 [x]\n" + "".join(
        f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 9)}]\n" for n in range(30))


def many_nodes(device):
    return ("version: 1\nbuses: {for b in 1..64: {c<b>: {}}}\nnodes:\n  for b in 1..64:\n"
            f"    for n in 1..127:\n      b<b>n<n>: {{device: {device}, id: <n>, bus: c<b>}}\n")


CASES = {
    "nesting": ("version: 1\nnodes: " + "[" * 1000000, "64"),
    "indentation": ("".join(" " * n + "a:\n" for n in range(2000)), "64"),
    "aliases": (alias_bomb(), "1000000"),
    "long aliases": (f"version: 1\nnodes: [&a {'x' * MIB}{', *a' * 8000}]", "1000000"),
    "parts": ("version: 1\nnodes: [" + "a," * 3000000 + "]", "1000000"),
    "keys": ("version: 1\n" + "".join(f"k{n}: 1\n" for n in range(400000)), "unknown key"),
    "anchors": ("version: 1\nnodes:\n" + "".join(f"- [&a{n} x, *a0]\n" for n in range(200000)),
                "expected"),
    "loops": ("version: 1\nnodes: {for a in 1..9999: {for b in 1..9999: {n<a>x<b>: {}}}}", "loops"),
    "buses": ("version: 1\nbuses: {for n in 1..65: {can<n>: {}}}", "64"),
    "nodes": ("version: 1\nnodes: {for n in 1..8193: {n<n>: {device: generic-io, id: none}}}",
              "8192"),
    "domain": (DEVICE + "objects: {2FFF: {name: Store, type: domain, size: 1048577}}", "1048576"),
}


@pytest.mark.parametrize("case", CASES)
def test_a_file_past_a_limit(cohil, case):
    text, words = CASES[case]
    assert words in refusal(cohil, cohil.write("file.yaml", text))


def zeros(path, size, endless):
    if endless:
        path.symlink_to("/dev/zero")
    else:
        with open(path, "wb") as file:
            file.truncate(size)
    return path


@pytest.mark.parametrize("name, limit, step", [
    ("big.yaml", 8, None), ("big.eds", 32, None), ("big.csv", 64, "set: {io.ai1: {csv: big.csv}}")])
@pytest.mark.parametrize("endless", [False, True])
def test_a_file_that_is_too_long(cohil, name, limit, step, endless):
    path = zeros(cohil.folder / name, limit * MIB + 1, endless)
    if step:
        path = cohil.write("scenario.yaml", scenario(step))
    assert f"{limit} MiB" in refusal(cohil, path)


@pytest.mark.parametrize("endless", [False, True])
def test_a_log_may_have_any_size_but_is_refused_by_its_beginning(cohil, endless):
    zeros(cohil.folder / "big.log", 256 * MIB + 1, endless)
    path = cohil.write("scenario.yaml", scenario("replay: big.log"))
    assert "big.log: this is no CAN log" in refusal(cohil, path)


@pytest.mark.parametrize("last", ["generic-io", "./d0.yaml"])
def test_a_chain_of_extends(cohil, last):
    for n in range(20):
        cohil.write(f"d{n}.yaml", f"version: 1\nextends: {f'./d{n + 1}.yaml' if n < 19 else last}")
    assert "more than 8" in refusal(cohil, "d0.yaml")


def test_many_nodes_of_a_huge_device(cohil):
    cohil.write("huge.yaml", DEVICE + "objects:\n  for n in 100..799:\n"
                "    4<n>: {name: Table, type: u64, count: 254}")
    assert "512 MiB" in refusal(cohil, cohil.write("bench.yaml", many_nodes("./huge.yaml")))


def test_many_nodes_share_long_defaults(cohil):
    cohil.write("long.yaml", DEVICE + "objects:\n  2FFF: {name: Store, type: domain, count: 254, "
                f"default: '{'AB' * MIB}'}}")
    assert check(cohil, cohil.write("bench.yaml", many_nodes("./long.yaml"))).returncode == 0
