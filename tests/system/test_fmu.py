"""FMUs of FMI 2.0 and 3.0, made from fmu/fan_fmu.c: lag dw/dt = gain i - w."""

import math
import pathlib
import platform
import struct
import subprocess
import zipfile

import pytest

FOLDERS = {2: "linux64", 3: f"{platform.machine()}-linux"}
UNITS = """<UnitDefinitions>
  <Unit name="1/min"><BaseUnit s="-1" rad="1" factor="0.10471975511965977"/></Unit>
  <Unit name="kelvin"><BaseUnit K="1"/></Unit>
</UnitDefinitions>"""
# name, type, reference, attributes of the variable, attributes of its type
VARIABLES = [
    ("i", "Real", 0, 'causality="input"', 'start="0" unit="A"'),
    ("rotor.w", "Real", 1, 'causality="output"', 'declaredType="Speed"'),
    ("gain", "Real", 2, 'causality="parameter" variability="tunable"', 'start="2000"'),
    ("lag", "Real", 3, 'causality="parameter" variability="fixed"',
     'start="500" unit="ms" min="1"'),
    ("fails_at", "Real", 4, 'causality="parameter" variability="fixed"', 'start="1e9" unit="s"'),
    ("T", "Real", 5, 'causality="output" initial="exact"', 'start="293.15" unit="kelvin"'),
    ("u", "Real", 6, 'causality="input"', 'start="0"'),
    ("root", "Real", 7, 'causality="output"', ""),
    ("t", "Real", 8, "", ""),
    ("steps", "Integer", 0, 'causality="output"', ""),
    ("brake", "Boolean", 0, 'causality="input"', 'start="false"'),
    ("turning", "Boolean", 1, 'causality="output"', ""),
]
RPM = math.pi / 30
both_versions = pytest.mark.parametrize("version", [2, 3])


def description(version):
    if version == 2:
        token = 'guid="{fan}"'
        types = '<SimpleType name="Speed"><Real unit="1/min"/></SimpleType>'
        variables = [f'<ScalarVariable name="{name}" valueReference="{reference}" {own}>'
                     f"<{kind} {typed}/></ScalarVariable>"
                     for name, kind, reference, own, typed in VARIABLES]
    else:
        token = 'instantiationToken="{fan}"'
        types = '<Float64Type name="Speed" unit="1/min"/>'
        kinds = {"Real": "Float64", "Integer": "Int32", "Boolean": "Boolean"}
        variables = [f'<{kinds[kind]} name="{name}" valueReference="{reference}" {own} {typed}/>'
                     for name, kind, reference, own, typed in VARIABLES]
    return (f'<?xml version="1.0" encoding="UTF-8"?>\n'
            f'<fmiModelDescription fmiVersion="{version}.0" {token}>\n'
            f'<CoSimulation modelIdentifier="fan"/>\n{UNITS}\n'
            f"<TypeDefinitions>{types}</TypeDefinitions>\n"
            f"<ModelVariables>{''.join(variables)}</ModelVariables>\n</fmiModelDescription>\n")


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    path = tmp_path_factory.mktemp("fmu") / "fan.so"
    source = pathlib.Path(__file__).parent / "fmu" / "fan_fmu.c"
    subprocess.run(["cc", "-shared", "-fPIC", "-o", path, source, "-lm"], check=True)
    return path.read_bytes()


@pytest.fixture
def fan(cohil, library):
    """fan(keys, version, changes) writes fan.fmu and bench.yaml. `changes` alters the files."""
    (cohil.folder / "tmp").mkdir()
    cohil.environment["TMPDIR"] = str(cohil.folder / "tmp")

    def make(keys="", version=2, changes=None):
        files = {"modelDescription.xml": description(version), "resources/data/list.txt": "42",
                 f"binaries/{FOLDERS[version]}/fan.so": library}
        with zipfile.ZipFile(cohil.folder / "fan.fmu", "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in (changes(files) if changes else files).items():
                archive.writestr(name, content)
        return cohil.write("bench.yaml",
                           f"version: 1\nmodels:\n  fan: {{fmu: {{file: fan.fmu, {keys}}}}}\n")
    return make


def stepped(cohil, bench):
    return cohil.start(bench, "--clock", "step").control


@both_versions
def test_variables_are_ports_with_their_units(cohil, fan, version):
    control = stepped(cohil, fan("parameters: {lag: 0.2 s, gain: 3000, T: 40 degC}, "
                                 "inputs: {i: 500 mA, u: 9 V}", version))
    control.step(200 - control.get("fan.steps"))
    assert control.get("fan.rotor.w") == pytest.approx(1500 * RPM * (1 - math.exp(-1)))
    assert control.call("get", signal="fan.rotor.w")["unit"] == "rad/s"
    assert control.get("fan.T") == pytest.approx(40)
    assert (control.get("fan.t"), control.get("fan.root"), control.get("fan.turning")) == (42, 3, 1)
    control.set("fan.gain", 1000)
    control.step(5000)
    assert control.get("fan.rotor.w") == pytest.approx(500 * RPM)
    control.set("fan.brake", "on")
    control.step(5000)
    assert control.get("fan.turning") == 0


def test_an_alias_names_the_same_variable(cohil, fan):
    def with_aliases(files):
        text = files["modelDescription.xml"]
        for end, alias in [('unit="A"', "coil.i"), ('"Speed"', "W"), ('min="1"', "w")]:
            text = text.replace(f"{end}/>", f'{end}><Alias name="{alias}"/></Float64>')
        return {**files, "modelDescription.xml": text}

    keys = "parameters: [{w: 0.2 s}, {gain: 3000}], inputs: {coil.i: 1 A}"
    control = stepped(cohil, fan(keys, 3, with_aliases))
    control.step(200 - control.get("fan.steps"))
    assert control.get("fan.W") == pytest.approx(3000 * RPM * (1 - math.exp(-1)))
    control.set("fan.coil.i", "2 A")
    assert control.get("fan.i") == 2


def test_a_long_step_holds_its_outputs(cohil, fan):
    control = stepped(cohil, fan("step: 100 ms, inputs: {i: 1 A}, units: {root: mm}"))
    control.step(250)
    assert control.get("fan.steps") == 2
    assert control.get("fan.rotor.w") == pytest.approx(2000 * RPM * (1 - math.exp(-0.2 / 0.5)))
    assert control.call("get", signal="fan.root")["unit"] == "m"


@both_versions
def test_reset_restarts_it_and_nothing_is_left_behind(cohil, fan, version):
    daemon = cohil.start(fan("inputs: {i: 1 A}", version), "--clock", "step")
    control = daemon.control
    control.step(300)
    first = control.get("fan.rotor.w")
    (cohil.folder / "fan.fmu").unlink()
    control.call("reset")
    control.step(300)
    assert control.get("fan.rotor.w") == first > 0
    assert len(list((cohil.folder / "tmp").iterdir())) == 1
    daemon.stop()
    assert list((cohil.folder / "tmp").iterdir()) == []


@both_versions
def test_it_closes_a_loop_round_a_controllers_pid(cohil, fan, version):
    fan(version=version)
    done = cohil.run("test", cohil.write("loop.yaml", """
version: 1
bench:
  nodes:
    n:
      device: ax021901
      id: 10
      objects: {2453.01: 2, 2454.01: 1, 2455.01: 2, 2456.01: 2, 2450.01: 0, 7450.01: 10,
                7452.01: 500, 2452.01: 0, 2340.01: 6, 7320.01: 0, 7322.01: 1000, 2330.01: 0,
                2331.01: 0}
      pins:
        in1: 2.5 V
        in2: {from: fan.rotor.w, map: {0 rpm: 0.5 V, 3000 rpm: 4.5 V}}
  models:
    fan: {fmu: {file: fan.fmu, inputs: {i: n.out1.current}}}
steps:
  - nmt: start
  - wait: 4 s
  - expect: {fan.rotor.w: 1500 rpm +- 1 %, n.out1.current: 750 mA +- 2 %}
  - set: {fan.gain: 1500}
  - wait: 6 s
  - expect: {fan.rotor.w: 1500 rpm +- 1 %, n.out1.current: 1 A +- 2 %}
"""))
    assert done.returncode == 0, done.stdout + done.stderr


@both_versions
@pytest.mark.parametrize("keys, cause", [
    ("parameters: {fails_at: 50 ms}", "DoStep reported an error: the bearing has seized"),
    ("inputs: {u: {step: {from: 1, to: -1, at: 51 ms}}}", "its output 'root' is not a number"),
])
def test_a_failed_step_fails_the_scenario(cohil, fan, version, keys, cause):
    fan(keys + ", step: 17 ms", version)
    done = cohil.run("test", cohil.write("s.yaml", "version: 1\nbench: bench.yaml\n"
                                                   "steps: [wait: 1 s]\n"))
    assert done.returncode == 1
    assert "the FMU 'fan' failed in its step to 0.0" in done.stdout
    assert cause in done.stdout


def test_check_loads_no_code(cohil, fan):
    mark = cohil.folder / "mark"
    scenario = cohil.write("s.yaml", "version: 1\nbench: bench.yaml\nsteps: [wait: 1 ms]\n")
    assert cohil.run("check", fan(), scenario, env={"FAN_FMU_MARK": str(mark)}).returncode == 0
    assert not mark.exists()
    assert cohil.run("test", scenario, env={"FAN_FMU_MARK": str(mark)}).returncode == 0
    assert mark.exists()


def test_a_client_cannot_name_one(cohil, fan):
    mark = cohil.folder / "mark"
    fan()
    cohil.start("--node", "generic-io@1", env={"FAN_FMU_MARK": str(mark)})
    done = cohil.run("ctl", "set", "n1.ai1", "{fmu: {file: fan.fmu}}")
    assert "unknown key 'fmu'" in done.stderr
    assert not mark.exists()


def renamed(old, new):
    return lambda files: {name.replace(old, new): content for name, content in files.items()}


def rewritten(old, new):
    return lambda files: {**files,
                          "modelDescription.xml": files["modelDescription.xml"].replace(old, new)}


def adding(name, content=""):
    return lambda files: {**files, name: content}


SO = "binaries/linux64/fan.so"


@pytest.mark.parametrize("keys, changes, message", [
    ("", renamed("linux64", "win64"), "not built for this platform: it has no " + SO
     + ", and binaries for: win64"),
    ("", lambda files: {**files, SO: files[SO][:18] + b"\x08\x00" + files[SO][20:]},
     "is for another processor"),
    ("", adding(SO, "MZ"), "no library for Linux"),
    ("", renamed("modelDescription", "other"), "it has no modelDescription.xml"),
    ("", adding("resources/../../escaped"), "leaves the FMU's folder"),
    ("", adding("resources\\..\\..\\escaped"), "leaves the FMU's folder"),
    ("", adding("/escaped"), "leaves the FMU's folder"),
    ("", rewritten('"fan"', '"../fan"'), "modelIdentifier"),
    ("", rewritten('"2.0"', '"1.0"'), "modelDescription.xml:2: it is for FMI 1.0"),
    ("", rewritten("CoSimulation", "ModelExchange"), "no co-simulation"),
    ("", rewritten("</ModelVariables>", ""), "the XML is damaged"),
    ("", rewritten("<fmiModel", '<!DOCTYPE a [<!ENTITY b "c">]><fmiModel'), "DOCTYPE"),
    ("", rewritten("<TypeDefinitions>", "<a>" * 100), "nest more than 64"),
    ("parameters: {gian: 1}", None, "unknown variable 'gian'; did you mean 'gain'?"),
    ("parameters: {root: 1}", None, "does not let 'root' be set"),
    ("parameters: {lag: 1 V}", None, "expected the time"),
    ("parameters: {lag: 0 s}", None, "'lag' is from 1"),
    ("inputs: {lag: 1 s}", None, "goes under 'parameters'"),
    ("inputs: {i: 1 V}", None, "expected the current"),
    ("step: 0 ms", None, "a step is from 1 ms"),
])
def test_a_bad_fmu_is_refused_with_the_cause(cohil, fan, keys, changes, message):
    done = cohil.run("check", fan(keys, changes=changes))
    assert done.returncode == 2
    assert "bench.yaml:3:" in done.stderr
    assert message in done.stderr


def stating_size(size):
    """Changes what the archive's directory says its last file unpacks to."""
    def damage(data):
        at = data.rindex(b"PK\x01\x02") + 24
        return data[:at] + struct.pack("<I", size) + data[at + 4:]
    return damage


@pytest.mark.parametrize("damage, message", [
    (lambda data: data[:len(data) // 2], "damaged"),
    (lambda data: data[:2000] + bytes(8) + data[2008:], "fan.so' in it is damaged"),
    (stating_size(2**31), "larger than the limit of 512 MiB"),
    (stating_size(100), "damaged"),
])
def test_a_damaged_archive_is_refused(cohil, fan, damage, message):
    bench, path = fan(), cohil.folder / "fan.fmu"
    path.write_bytes(damage(path.read_bytes()))
    done = cohil.run("run", bench)
    assert done.returncode == 2
    assert message in done.stderr
    assert list((cohil.folder / "tmp").iterdir()) == []


def test_one_that_does_not_start_says_so(cohil, fan):
    done = cohil.run("run", fan(changes=rewritten("{fan}", "{other}")))
    assert done.returncode == 2
    assert "the FMU did not start: fmi2Instantiate reported an error" in done.stderr


def test_backslashes_and_utf_16_are_read(cohil, fan):
    def as_on_windows(files):
        text = files["modelDescription.xml"].replace("UTF-8", "UTF-16").replace("\n", "\r\n")
        return renamed("/", "\\")({**files, "modelDescription.xml": text.encode("utf-16")})
    assert stepped(cohil, fan(changes=as_on_windows)).get("fan.t") == 42
