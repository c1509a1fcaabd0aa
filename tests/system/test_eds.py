"""EDS and DCF files: exporting them, running them as nodes, and taking settings from them."""

import configparser
import re

import pytest

from harness import ROOT

DEVICES = sorted(path.stem for path in (ROOT / "devices").glob("*.yaml"))
SENSOR = ROOT / "docs/examples/tilt-sensor.eds"
ODD = ROOT / "tests/scenarios/files"
HEAD = "[1000]\nParameterName=Type\nDataType=7\nAccessType=ro\nDefaultValue=0\n"


def parsed(text):
    """Strictly: a repeated section or key is an error."""
    parser = configparser.ConfigParser(interpolation=None)
    parser.optionxform = str
    parser.read_string(text)
    return parser


def export(cohil, *arguments):
    done = cohil.run(*arguments)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def objects_of(text):
    return text[text.index("[MandatoryObjects]"):]


def play(cohil, nodes, *steps):
    scenario = cohil.write("scenario.yaml", f"version: 1\nbench: {{{nodes}}}\nsteps:\n"
                           + "".join(f"  - {step}\n" for step in steps))
    done = cohil.run("test", scenario)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stderr


@pytest.mark.parametrize("device", DEVICES)
def test_an_export_has_the_right_counts_lists_and_keys(cohil, device):
    eds = parsed(export(cohil, "eds", device))
    listed = []
    for name in ("MandatoryObjects", "OptionalObjects", "ManufacturerObjects"):
        count = int(eds[name]["SupportedObjects"])
        assert len(eds[name]) == count + 1
        listed += [eds[name][str(n + 1)][2:] for n in range(count)]
    assert listed[:3] == ["1000", "1001", "1018"]
    assert sorted(listed) == sorted(name for name in eds if re.fullmatch("[0-9A-F]{4}", name))
    for key, first in (("NrOfRXPDO", "14"), ("NrOfTXPDO", "18")):
        assert int(eds["DeviceInfo"][key]) == sum(index.startswith(first) for index in listed)
    for index in listed:
        subs = [eds[name] for name in eds if name.startswith(f"{index}sub")]
        assert len(subs) == int(eds[index].get("SubNumber", 0))
        for entry in subs or [eds[index]]:
            assert {"ParameterName", "DataType", "AccessType", "DefaultValue",
                    "PDOMapping"} <= set(entry), entry.name
        if eds[index]["ObjectType"] == "0x8":
            assert len({entry["DataType"] for entry in subs[1:]}) == 1, index


def test_an_export_has_limits_directions_and_defaults_that_follow_the_id(cohil):
    eds = parsed(export(cohil, "eds", "ax021901"))
    ramp = eds["2330sub1"]
    assert (ramp["LowLimit"], ramp["HighLimit"], ramp["DefaultValue"]) == ("0", "60000", "1000")
    assert eds["1800sub1"]["DefaultValue"] == "$NODEID+0x40000180"
    cohil.write("both.yaml", "version: 1\nextends: generic-io\n"
                "objects: {2005: {pdo: tx}, 2006: {pdo: rx}}")
    eds = parsed(export(cohil, "eds", "./both.yaml"))
    assert [eds[index]["AccessType"] for index in ("2005", "2006", "2007")] == ["rwr", "rww", "rw"]


@pytest.mark.parametrize("device", DEVICES)
def test_loading_an_export_gives_the_same_dictionary(cohil, device):
    first = export(cohil, "eds", device)
    assert objects_of(export(cohil, "eds", cohil.write("x.eds", first))) == objects_of(first)


def test_an_eds_node_has_its_services_and_its_objects_meet_models(cohil):
    assert "" == play(
        cohil,
        f"nodes: {{tilt: {{device: '{SENSOR}', id: 7, drive: "
        "{6010: {from: arm.position, map: {0 mm: 0, 100 mm: 900}}}}},"
        "models: {arm: {cylinder: {flow: 0 L/min, bore: 50 mm, stroke: 100 mm}},"
        "         double: {gain: {input: tilt.6020, gives: 2 V, per: 1}}}",
        "nmt: start",
        "set: {arm.position: 50 mm, tilt.6020: -2}",
        "{expect: {frame: '187#C201FEFF', double.output: -4 V}, within: 101 ms}",
        "write: [{tilt.1800.01: 0x80000187, tilt.1800.02: 1, tilt.1A00.00: 0},"
        "        {tilt.1A00.01: 0x60200010, tilt.1A00.00: 1, tilt.1800.01: 0x187}]",
        "send: '080#'",
        "expect: {frame: '187#FEFF'}")


def test_a_device_file_corrects_an_eds_and_gives_it_pins(cohil):
    play(cohil,
         f"nodes: {{tilt: {{device: '{SENSOR.with_name('wired-tilt-sensor.yaml')}', id: 7}}}}",
         "set: {tilt.x: 2.5 V}", "wait: 1 ms", "read: {tilt.6010: 250, tilt.1017: 500}")


QUIRKS = [  # the lines of [2000], its value on node 5, and the warning
    ("datatype = 0x0006\nACCESSTYPE = RW\ndefaultvalue = 7", 7, None),
    *[(f"DataType=7\nAccessType=rw\nDefaultValue={text}", 0x185, None) for text in
      ("$NODEID+0x180", "$NodeID + 0x180", "384+$NODEID", "0x180 + node-ID")],
    ("DataType=3\nAccessType=rw\nDefaultValue=0xFFFE", -2, None),
    ("DataType=8\nAccessType=rw\nDefaultValue=0x3FC00000", 1.5, None),
    ("DataType=0x10\nAccessType=rw\nDefaultValue=-8388608", -8388608, None),
    ("DataType=9\nAccessType=ro\nDefaultValue=a;b", "a;b", None),
    ("DataType=6\nAccessType=rw\nDefaultValue=010", 8, ":10: '010' has a leading zero"),
    ("DataType=6\nAccessType=rw\nDefaultValue=12.0", 12, ":10: '12.0' is not written as an"),
    ("DataType=8\nAccessType=rw\nDefaultValue=0,5", 0.5, ":10: '0,5' has a decimal comma"),
    ("DataType=6\nAccessType=rw", 0, ":6: 2000.00 has no DefaultValue"),
    ("AccessType=rw\nDefaultValue=-1", -1, ":6: 2000.00 has no DataType; took i32"),
    ("DataType=6\nAccessType=rw\nDefaultValue=1\nParameterValue=2", 2, ":11: a ParameterValue"),
    ("DataType=6\nAccessType=rw\n[2000]\nDefaultValue=3", 3, ":10: [2000] is repeated"),
    ("DataType=6\nAccessType=rw\nDefaultValue=3\n[OptionalObjects]\n1=0x6000", 3,
     ":12: 6000 is listed but not described"),
    *[(f"DataType={kind}\nAccessType=rw\nDefaultValue={text}", value, warning and f":10: '{text}'")
      for kind, text, value, warning in [
        (6, "-", 0, True), (6, "n/a", 0, True), (6, "1O0", 0, True), (8, "1,000", 0, True),
        (8, "-2.5F", -2.5, True), (7, "100UL", 100, True), (6, "20 ms", 20, True),
        (5, "0x1x", 1, True), (5, "1A", 26, True), (6, "16#FF", 255, True),
        (6, "0b101", 5, True), (5, "2#1010", 10, True),
        (5, "256", 255, True), (2, "-200", -128, True), (6, "0xFFFFFFFF", 65535, True),
        (1, "2", 1, True), (0xA, "-", "'2D'", True),
        (6, '"12"', 12, None), (6, "12 # a dozen", 12, None), (0xC, "1 2", 2**32 + 2, None)]],
    ("DataType=6\nAccessType=rw\nDefaultValue=1\nDefaultValue=2", 1,
     ":11: DefaultValue of [2000] is '2' here, but '1' on line 10"),
    ("DataType=5\nAccessType=R/W\nDefaultValue=3", 3, ":9: unknown AccessType 'R/W'; took rw"),
    ("DataType=5\nAccessType=rx\nDefaultValue=3", 3, ":9: unknown AccessType 'rx'; took ro"),
    ("DataType=0xA1\nAccessType=rw\nDefaultValue=3", 3, ":6: 2000.00 has the undescribed type"),
    ("DataType=5\nAccessType=rw\nDefaultValue=3\n[2001\nDataType=6", 3, ":11: the section's name"),
    ("DataType=5\nAccessType=rw\nDefaultValue=3\n[2001subX]", 3, ":11: left out [2001subX]"),
]


@pytest.mark.parametrize("lines, value, warning", QUIRKS)
def test_what_vendors_write_is_read_and_each_repair_is_told(cohil, lines, value, warning):
    cohil.write("x.eds", f"{HEAD}[2000]\nParameterName=X\n{lines}\n")
    errors = play(cohil, "nodes: {x: {device: x.eds, id: 5}}", f"read: {{x.2000: {value}}}")
    assert f"x.eds{warning}" in errors if warning else errors == ""


def test_a_limit_beyond_its_type_does_not_wrap_round(cohil):
    cohil.write("x.eds", f"{HEAD}[2000]\nDataType=3\nAccessType=rw\nDefaultValue=0\n"
                "LowLimit=-5\nHighLimit=32768\n")
    errors = play(cohil, "nodes: {x: {device: x.eds, id: 5}}", "write: {x.2000: 32767}",
                  "{write: {x.2000: -6}, abort: 0x06090032}")
    assert "x.eds:11: ignored the limit 32768" in errors


def test_compact_arrays_and_wrong_counts(cohil):
    cohil.write("x.eds", f"{HEAD}[2000]\nObjectType=8\nDataType=5\nAccessType=rw\nDefaultValue=4\n"
                "CompactSubObj=3\n[2000Name]\nNrOfEntries=1\n2=Middle\n[2000Value]\n3=9\n"
                "[2001]\nObjectType=9\nSubNumber=5\n"
                "[2001sub1]\nDataType=5\nAccessType=rw\nDefaultValue=6\n")
    errors = play(cohil, "nodes: {x: {device: x.eds, id: 5}}",
                  "read: {x.2000.00: 3, x.2000.02: 4, x.2000.03: 9, x.2001.00: 1, x.2001.01: 6}")
    assert "its SubNumber is 5" in errors and "2001 has no sub-index 0" in errors
    assert "Middle" in cohil.run("devices", "./x.eds").stdout


def test_many_repairs_of_a_kind_are_summed_up(cohil):
    cohil.write("x.eds", HEAD + "".join(f"[{0x2000 + n:X}]\nDataType=5\nAccessType=rw\n"
                                        for n in range(100)))
    lines = cohil.run("check", "x.eds").stderr.splitlines()
    assert len(lines) == 4 and "and 96 more like it, on lines 18 21" in lines[3]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_an_encoding_changes_nothing(cohil, encoding):
    text = SENSOR.read_text()
    assert "°" in text
    (cohil.folder / "x.EDS").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert objects_of(export(cohil, "eds", "x.EDS")) == objects_of(export(cohil, "eds", SENSOR))


@pytest.mark.parametrize("name", ["device.xdd", "renamed.eds"])
def test_an_xdd_is_named_with_what_to_do(cohil, name):
    cohil.write(name, (ODD / "device.xdd").read_text())
    for done in (cohil.run("check", name), cohil.run("run", "--node", f"{name}@1")):
        assert done.returncode == 2 and "XDD" in done.stderr and "for the EDS" in done.stderr


def test_a_mapping_of_more_than_64_bits_is_told(cohil):
    errors = cohil.run("check", ODD / "long-mapping.eds").stderr
    assert ":151: 1A00 maps 96 bits" in errors and ":217: 1600 maps 96 bits" in errors


def dcf(**values):
    return "[DeviceComissioning]\nNodeID=10\n" + "".join(
        f"[{name[1:]}]\nParameterValue={value}\n" for name, value in values.items())


def test_settings_end_at_the_files_values_whatever_reloads_them(cohil):
    """The sensor type reloads the span, and a mapping changes only while its PDO is off."""
    cohil.write("unit.dcf", dcf(_1800sub1="0x4000018A", _1A00sub0=1, _1A00sub1="0x23700110",
                                _2100sub1=1, _6110sub1=50, _7148sub1=3000, _7149sub1=20500))
    assert "" == play(
        cohil, "nodes: {a: {device: ax021901, dcf: unit.dcf},"
        "        b: {device: ax021901, dcf: unit.dcf, id: 11, objects: {7148.01: 2000}}}",
        "nmt: reset-node",
        "read: {a.6110.01: 50, a.2100.01: 1, a.7148.01: 3000, a.7149.01: 20500, a.1A00.00: 1,"
        "       a.1A00.01: 0x23700110, a.1800.01: 0x4000018A, b.1800.01: 0x4000018B,"
        " b.7148.01: 2000}")


def test_a_setting_that_no_unit_could_hold_is_an_error(cohil):
    cohil.write("unit.dcf", dcf(_2330sub1=60001))
    done = cohil.run("check", cohil.write("bench.yaml", "version: 1\nnodes:\n"
                                          "  a: {device: ax021901, dcf: unit.dcf}"))
    assert done.returncode == 2 and "unit.dcf:4: a.2330.01 refuses 60001" in done.stderr


@pytest.mark.parametrize("bench, node, device", [
    ("configs/fan.yaml", "drive", "ax021901"),
    ("tests/benches/ax020411-every-block.yaml", "n", "ax020411"),
])
def test_a_nodes_dcf_makes_another_node_its_equal(cohil, bench, node, device):
    first = export(cohil, "dcf", ROOT / bench, node)
    cohil.write("unit.dcf", first)
    cohil.write("copy.yaml", f"version: 1\nnodes: {{copy: {{device: {device}, dcf: unit.dcf}}}}")
    assert objects_of(export(cohil, "dcf", "copy.yaml", "copy")) == objects_of(first)


def test_a_running_node_is_exported_with_its_present_values(cohil):
    cohil.start("--node", "ax021901@10", "--clock", "step").control.step(1)
    cohil.ctl("set", "n10.2330.01", 250)
    file = parsed(cohil.ctl("dcf", "n10"))
    assert (file["2330sub1"]["DefaultValue"], file["2330sub1"]["ParameterValue"]) == ("1000", "250")
    assert file["DeviceComissioning"]["NodeID"] == "10"


def entry(name, kind, access, default, more=""):
    return (f"[{name}]\nDataType={kind}\nAccessType={access}\n{more}"
            + ("" if default is None else f"DefaultValue={default}\n"))


def tpdo(cohil, cob="$NODEID+0x180", cob_access="rw", count=1, count_access="rw", cob_keys=""):
    """A device with a TPDO of two entries, the first for 2000h; 2001h can be mapped as well."""
    cohil.write("x.eds", HEAD + "[1800]\nObjectType=9\nSubNumber=4\n"
                + entry("1800sub0", 5, "ro", 3) + entry("1800sub1", 7, cob_access, cob, cob_keys)
                + entry("1800sub2", 5, "rw", 1) + entry("1800sub3", 6, "rw", 0)
                + "[1A00]\nObjectType=9\nSubNumber=3\n" + entry("1A00sub0", 5, count_access, count)
                + entry("1A00sub1", 7, "rw", 0x20000008) + entry("1A00sub2", 7, "rw", 0)
                + entry("2000", 5, "ro", 0x11, "PDOMapping=1\n")
                + entry("2001", 0x1B, "ro", 0x22, "PDOMapping=1\n"))
    return "nodes: {x: {device: x.eds, id: 5}}"


def on_sync(frame):
    return "nmt: start", "send: '080#'", f"expect: {{frame: '{frame}'}}"


def test_a_master_can_write_back_an_odd_factory_setting(cohil):
    """785h is restricted, and the second entry is counted though empty."""
    play(cohil, tpdo(cohil, cob="$NODEID+0x780", count=2),
         "write: {x.1800.01: 0x80000785, x.1A00.00: 0}", "write: {x.1A00.00: 2}",
         "{write: {x.1800.01: 0x786}, abort: 0x06090030}", "write: {x.1800.01: 0x785}",
         *on_sync("785#11"))


def test_a_pdo_that_cannot_be_switched_off_can_be_remapped(cohil):
    play(cohil, tpdo(cohil, cob_access="ro"),
         "write: [{x.1800.03: 10, x.1A00.00: 0}, {x.1A00.01: 0x20010040, x.1A00.00: 1}]",
         *on_sync("185#2200000000000000"))


def test_a_mapping_of_fixed_length_changes_entry_by_entry(cohil):
    play(cohil, tpdo(cohil, count=2, count_access="ro"), "write: {x.1800.01: 0x80000185}",
         "{write: {x.1A00.02: 0x20010040}, abort: 0x06040042}",
         "write: {x.1A00.02: 0x20000008, x.1800.01: 0x185}", *on_sync("185#1111"))


SDO_CHANNEL = ("[1200]\nObjectType=9\nSubNumber=2\n" + entry("1200sub0", 5, "ro", 1)
               + entry("1200sub1", 7, "ro", None))


@pytest.mark.parametrize("cob, keys, more, warning", [
    ("0x180", "", "", "the default of 1800.01 lacks $NODEID"),
    ("0x18A", "", "[DeviceComissioning]\nNodeID=10\n", ""),
    (None, "ParameterValue=0x18A\n", "[DeviceComissioning]\nNodeID=10\n", ""),
    ("$NODEID+0x180", "ParameterValue=0x1A0\n", SDO_CHANNEL + "ParameterValue=0x620\n", "node 32"),
    ("$NODEID+0x180", "ParameterValue=0x1A0\n",
     entry("1014", 7, "rw", "$NODEID+0x80", "ParameterValue=0xA0\n"), "node 32"),
])
def test_a_predefined_identifier_follows_the_node_id(cohil, cob, keys, more, warning):
    nodes = tpdo(cohil, cob=cob, cob_keys=keys)
    cohil.write("x.eds", (cohil.folder / "x.eds").read_text() + more)
    assert warning in play(cohil, nodes, *on_sync("185#11"))


def test_the_default_sdo_channel_reads_as_it_answers(cohil):
    cohil.write("x.eds", HEAD + SDO_CHANNEL + "DefaultValue=0x601\n")
    errors = play(cohil, "nodes: {x: {device: x.eds, id: 5}}", "read: {x.1200.01: 0x605}")
    assert "x.eds:13: the default SDO channel follows the node id" in errors


def limits(low, high):
    return f"LowLimit={low}\nHighLimit={high}\n"


def test_limits_do_not_bar_the_protocol(cohil):
    nodes = tpdo(cohil, cob_keys=limits(0x181, 0x57F))
    text = (cohil.folder / "x.eds").read_text()
    cohil.write("x.eds", text.replace("[1A00sub0]\n", "[1A00sub0]\n" + limits(1, 2))
                + entry("1010", 7, "rw", 1, "ObjectType=8\nCompactSubObj=1\n" + limits(0, 3)))
    errors = play(cohil, nodes,
                  "write: {x.1800.01: 0x80000185, x.1A00.00: 0, x.1010.01: 0x65766173}")
    assert errors.count("which bar a write that CiA 301 asks for") == 3


def test_limits_of_zero_are_blank_only_in_a_file_with_that_habit(cohil):
    nodes, only_zero = "nodes: {x: {device: x.eds, id: 5}}", entry("2000", 6, "rw", 0, limits(0, 0))
    cohil.write("x.eds", HEAD + only_zero)
    assert "" == play(cohil, nodes, "{write: {x.2000: 1}, abort: 0x06090031}")
    cohil.write("x.eds", HEAD + only_zero + entry("2001", 6, "rw", 7, limits("0x0", "0x0")))
    assert "x.eds:6: ignored the limits of 2000.00" in play(cohil, nodes, "write: {x.2000: 1}")


def test_a_node_takes_its_defaults_whatever_the_limits(cohil):
    cohil.write("x.eds", HEAD + entry("2000", 3, "rw", 0, limits(-20, -10))
                + entry("2001", 5, "rw", None, limits(3, 9)))
    errors = play(cohil, "nodes: {x: {device: x.eds, id: 5}}", "read: {x.2000: 0, x.2001: 3}",
                  "write: [{x.2000: -20}, {x.2000: 0}]", "{write: {x.2000: -9}, abort: 0x06090030}")
    assert "x.eds:6: the default of 2000.00 is outside its limits" in errors


@pytest.mark.parametrize("access", ["ro", "rw"])
def test_a_mapping_without_a_count_maps_its_entries(cohil, access):
    errors = play(cohil, tpdo(cohil, count=None, count_access=access), "read: {x.1A00.00: 1}",
                  *on_sync("185#11"))
    assert "1A00.00 has no DefaultValue" in errors


@pytest.mark.parametrize("highest, last", [(11, "0B"), (0x11, "11")])
def test_sub_indices_are_decimal_only_if_the_count_says_so(cohil, highest, last):
    cohil.write("x.eds", f"{HEAD}[2000]\nObjectType=9\nSubNumber=12\n"
                + "".join(entry(f"2000sub{n}", 5, "ro", n or highest) for n in range(12)))
    errors = play(cohil, "nodes: {x: {device: x.eds, id: 5}}", f"read: {{x.2000.{last}: 11}}")
    assert ("sub-indices of 2000 are decimal" in errors) == (highest == 11)


def test_what_is_not_read_is_told(cohil):
    cohil.write("x.dcf", HEAD + "[SupportedModules]\nNrOfEntries=2\n"
                + entry("2000", 15, "ro", None, "UploadFile=a.bin\n"))
    errors = cohil.run("check", "x.dcf").stderr
    assert "x.dcf:7: left out the objects that modules add" in errors
    assert "x.dcf:11: did not read a.bin into 2000.00" in errors


def test_settings_reach_every_service_that_must_rest_while_it_changes(cohil):
    cohil.write("busy.yaml", "version: 1\nextends: generic-io\nobjects:\n"
                "  1005: {default: 0x40000080}\n  1006: {default: 5000}\n"
                "  1016: {subs: {01: {default: 0x10064}, 02: {default: 0x20064}}}\n"
                "  1201: {subs: {01: {default: 0x6C0}}}\n")
    values = {"1005": 0x40000081, "1012": 0x80000191, "1014": 0xC5, "1016.01": 0x20064,
              "1016.02": 0x10064, "1019": 4, "1201.01": 0x6C2}
    sections = {"_" + name.replace(".0", "sub"): value for name, value in values.items()}
    cohil.write("a.dcf", dcf(**sections))
    cohil.write("b.dcf", dcf(**sections, _1006=2000))
    reads = ", ".join(f"{node}.{name}: {value}" for node in "ab" for name, value in values.items())
    assert "" == play(cohil, "nodes: {a: {device: ./busy.yaml, dcf: a.dcf},"
                      "        b: {device: generic-io, dcf: b.dcf, id: 11}}",
                      f"read: {{{reads}, a.1006: 5000, b.1006: 2000}}")


@pytest.mark.parametrize("text", [" two  words ", ";x"])
def test_the_dcf_of_a_node_without_an_id_keeps_its_strings_and_takes_any_id(cohil, text):
    cohil.write("bench.yaml", "version: 1\nnodes:\n"
                f"  a: {{device: generic-io, id: none, objects: {{2009: '{text}'}}}}")
    cohil.write("unit.dcf", export(cohil, "dcf", "bench.yaml", "a"))
    assert "" == play(cohil, "nodes: {b: {device: generic-io, dcf: unit.dcf, id: 5}}",
                      f"read: {{b.2009: '{text}', b.1800.01: 0x185, b.1014: 0x85}}")


def test_no_error_is_lost_behind_those_of_a_whole_network(cohil):
    ids = range(1, 128)
    cohil.write("x.eds", HEAD + entry("1019", 5, "rw", 0)
                + entry("1016", 7, "rw", 0, "ObjectType=8\nCompactSubObj=127\n")
                + "[1016Value]\n" + "".join(f"{n}={n << 16 | 10}\n" for n in ids))
    play(cohil, "nodes: {x: {device: x.eds, id: 5}}", f"send: {[f'{0x700 + n:X}#05' for n in ids]}",
         "wait: 20 ms", "fault: {x: {kind: emcy, code: 0x3100}}", "send: '080#01'",
         "expect: {frame: '085#4082*'}")


def test_floats_can_be_exported_as_their_bits(cohil):
    cohil.write("x.eds", HEAD + entry("2000", 8, "rw", 1.5, limits(-2, 2)))
    text = export(cohil, "eds", "--float-bits", "x.eds")
    keys = [parsed(text)["2000"][key] for key in ("LowLimit", "HighLimit", "DefaultValue")]
    assert keys == ["0xC0000000", "0x40000000", "0x3FC00000"]
    assert (objects_of(export(cohil, "eds", cohil.write("y.eds", text)))
            == objects_of(export(cohil, "eds", "x.eds")))


def test_a_bit_rate_that_the_device_lacks_is_reported(cohil):
    cohil.write("x.dcf", HEAD + entry("1017", 6, "rw", 0, "ParameterValue=250\n")
                + "[DeviceComissioning]\nNodeID=5\nBaudrate=100\n")
    warnings = play(cohil, "nodes: {x: {device: ax021901, dcf: x.dcf}}", "read: {x.1017: 250}")
    assert "ax021901 cannot run at the DCF's 100 kbit/s" in warnings


def test_a_dcf_can_have_its_floats_as_bits(cohil):
    cohil.write("x.eds", HEAD + entry("2000", 8, "rw", 1.5))
    cohil.write("bench.yaml", "version: 1\nnodes: {x: {device: x.eds, id: 1, objects: {2000: -2}}}")
    keys = parsed(export(cohil, "dcf", "bench.yaml", "x", "--float-bits"))["2000"]
    assert (keys["DefaultValue"], keys["ParameterValue"]) == ("0x3FC00000", "0xC0000000")


def test_an_identifier_gets_the_standards_type_if_it_does_not_fit_its_own(cohil):
    cohil.write("x.eds", HEAD + entry("1014", 5, "rw", "$NODEID+0x80000080"))
    errors = play(cohil, "nodes: {x: {device: x.eds, id: 5}}", "read: {x.1014: 0x80000085}")
    assert "x.eds:9: '$NODEID+0x80000080' does not fit u8" in errors


def test_canfestivals_string_type_has_its_length(cohil):
    cohil.write("x.eds", HEAD + "[A0]\nObjectType=9\nSubNumber=3\n" + entry("A0sub0", 5, "ro", 2)
                + entry("A0sub1", 5, "ro", 9) + entry("A0sub2", 7, "ro", 5)
                + entry("2000", 0xA0, "rw", "abc"))
    assert "" == play(cohil, "nodes: {x: {device: x.eds, id: 5}}", "read: {x.2000: abc}",
                      "write: {x.2000: abcde}", "send: '605#2100200006000000'",
                      "expect: {frame: '585#8000200012000706'}")


@pytest.mark.parametrize("stated, taken", [(16, 8), (64, 8), (200, 8), (8, 8), (1, 1)])
def test_a_granularity_lets_every_mappable_entry_be_mapped(cohil, stated, taken):
    tpdo(cohil)
    cohil.write("x.eds", f"[DeviceInfo]\nGranularity={stated}\n"
                + (cohil.folder / "x.eds").read_text())
    done = cohil.run("eds", "x.eds")
    assert parsed(done.stdout)["DeviceInfo"]["Granularity"] == str(taken)
    assert ("x.eds:2: a Granularity of" in done.stderr) == (stated != taken)


def test_a_dcf_may_map_what_the_eds_says_is_for_the_other_direction(cohil):
    tpdo(cohil)
    cohil.write("x.eds", (cohil.folder / "x.eds").read_text()
                + entry("2002", 6, "rww", 0x1234, "PDOMapping=1\n"))
    cohil.write("unit.dcf", dcf(_1A00sub0=1, _1A00sub1=0x20020010))
    errors = play(cohil, "nodes: {x: {device: x.eds, dcf: unit.dcf, id: 5}}", *on_sync("185#3412"))
    assert "unit.dcf:6: x.1A00.01 now holds" in errors


@pytest.mark.parametrize("values, complaint", [
    ({"_1A00sub0": 1, "_1A00sub2": 0x5FFF0008}, None),
    ({"_1800sub1": 0x8000018A, "_1800sub2": 245}, None),
    ({"_1800sub2": "-", "_1800sub3": 10}, None),
    ({"_1800sub2": 245}, "x.1800.02 refuses 245"),
    ({"_1A00sub1": 0x5FFF0008}, "x.1A00.01 refuses"),
])
def test_an_odd_setting_is_fatal_only_where_it_is_in_use(cohil, values, complaint):
    tpdo(cohil)
    cohil.write("unit.dcf", dcf(**values))
    done = cohil.run("check", cohil.write("bench.yaml", "version: 1\nnodes:\n"
                                          "  x: {device: x.eds, dcf: unit.dcf}"))
    assert done.returncode == (2 if complaint else 0)
    assert (complaint or "unit.dcf:") in done.stderr
