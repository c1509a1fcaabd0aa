"""Large benches for benchmarks and soaks, and what a running one costs."""

import json
import pathlib
import re

import yaml

from harness import ROOT

BENCHES = ROOT / "tests" / "benches"


def read_bench(name):
    """With every value as text, since 7300.10 is no number."""
    return yaml.load((BENCHES / name).read_text(), yaml.BaseLoader)


def network(cohil, nodes, buses=1, pattern="ax020411-coils.yaml"):
    """Writes a bench with that many ax020411s on each bus, operational and with coils."""
    node = read_bench(pattern)["nodes"]["n"]
    bench = {"version": 1, "buses": {f"can{bus}": {"bit-rate": "1 Mbit/s"} for bus in range(buses)},
             "nodes": {f"b{bus}n{number}": {**node, "id": number, "bus": f"can{bus}"}
                       for bus in range(buses) for number in range(1, nodes + 1)}}
    return cohil.write(f"network-{nodes}-{buses}.yaml", json.dumps(bench, indent=1))


def resident_kb(daemon):
    status = pathlib.Path(f"/proc/{daemon.process.pid}/status").read_text()
    return int(re.search(r"RssAnon:\s+(\d+)", status)[1])


def processor_seconds(daemon):
    threads = pathlib.Path(f"/proc/{daemon.process.pid}/task").glob("*/schedstat")
    return sum(int(path.read_text().split()[0]) for path in threads) / 1e9
