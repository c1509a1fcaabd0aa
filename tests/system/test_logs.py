"""Recorded logs: their formats, `cohil decode`, `replay` and `cohil dbc`."""

import csv
import gzip
import io
import json
import re
import struct
import subprocess
import sys
import zlib

import can
import canmatrix.formats
import pytest

from harness import COHIL, ROOT, sdo_read, sdo_write

BOOM = ("--node", "ax021901@10")
EPOCH = 1700000000
SAVE, LOAD = 0x65766173, 0x64616F6C


def write_log(cohil, frames, name="a.log", interface="can0"):
    """Frames 10 ms apart, or each as (ms, frame)."""
    timed = [frame if isinstance(frame, tuple) else (10 * n, frame)
             for n, frame in enumerate(frames)]
    cohil.write(name, "".join(f"({EPOCH + ms // 1000}.{ms % 1000:03}000) {interface} {frame}\n"
                              for ms, frame in timed))
    return name


def decode(cohil, *arguments):
    done = cohil.run("decode", *arguments)
    assert done.returncode == 0, done.stderr
    return done.stdout


def words(cohil, frames, *arguments):
    lines = decode(cohil, write_log(cohil, frames), *arguments).splitlines()
    return [line.split(None, 3)[3] for line in lines]


def written(index, sub, value, size, node=10):
    return [sdo_write(index, sub, value, size, node),
            f"{0x580 + node:03X}#" + struct.pack("<BHBI", 0x60, index, sub, 0).hex().upper()]


def answered(index, sub, value, size, node=10):
    answer = struct.pack("<BHBI", 0x43 | (4 - size) << 2, index, sub, value)
    return [sdo_read(index, sub, node), f"{0x580 + node:03X}#{answer.hex().upper()}"]


def remap(cob, *mapped, node=10):
    """TPDO1, in the order of CiA 301."""
    return [*written(0x1800, 1, 0x80000180 + node, 4, node), *written(0x1A00, 0, 0, 1, node),
            *(frame for n, value in enumerate(mapped)
              for frame in written(0x1A00, n + 1, value, 4, node)),
            *written(0x1A00, 0, len(mapped), 1, node), *written(0x1800, 1, cob, 4, node)]


def convert(cohil, source, name, **options):
    """With python-can's writers."""
    with can.Logger(str(cohil.folder / name), **options) as writer:
        for message in can.LogReader(str(cohil.folder / source)):
            writer.on_message_received(message)
    return name


def can_utils(cohil, name, *command, source="a.log"):
    done = subprocess.run(command, input=(cohil.folder / source).read_text(), text=True,
                          capture_output=True, check=True)
    cohil.write(name, done.stdout)
    return name


RECORDING = ["70A#00", *written(0x2330, 1, 250, 2), "000#010A", "080#", "18A#C409F40100000000",
             *remap(0x1A5, 0x23700110), "1A5#EE02", "08A#01F0010140000000", "18FEF100#0102",
             "00000123#", "70A#05"]

SAVERS = {
    "python-can's ASC": lambda cohil: convert(cohil, "a.log", "b.asc"),
    "python-can's BLF": lambda cohil: convert(cohil, "a.log", "b.blf"),
    "python-can's BLF, stored": lambda cohil: convert(cohil, "a.log", "b.blf", compression_level=0),
    "python-can's TRC": lambda cohil: convert(cohil, "a.log", "b.trc"),
    "python-can's log": lambda cohil: convert(cohil, "a.log", "b.log"),
    "log2asc": lambda cohil: can_utils(cohil, "b.txt", "log2asc", "can0"),
    "log2asc -4 -n": lambda cohil: can_utils(cohil, "b.txt", "log2asc", "-4", "-n", "can0"),
    "log2asc -f": lambda cohil: can_utils(cohil, "b.txt", "log2asc", "-f", "can0"),
    "log2long": lambda cohil: can_utils(cohil, "b.txt", "log2long"),
}


@pytest.mark.parametrize("saver", SAVERS)
def test_one_recording_decodes_to_the_same_text_in_every_format(cohil, saver):
    text = decode(cohil, write_log(cohil, RECORDING), *BOOM)
    assert [line.split()[:3] for line in text.splitlines()] == [
        [f"{n / 100:.3f}", "can0", frame] for n, frame in enumerate(RECORDING)]
    assert decode(cohil, SAVERS[saver](cohil), *BOOM) == text


@pytest.mark.parametrize("name", ["b.asc", "b.blf"])
def test_remote_frames_pass_and_other_kinds_are_counted(cohil, name):
    with can.Logger(str(cohil.folder / name)) as writer:
        for n, options in enumerate([dict(is_remote_frame=True, dlc=1), dict(is_error_frame=True),
                                     dict(is_fd=True, data=bytes(12)), dict(channel=1)]):
            writer.on_message_received(can.Message(EPOCH + n + 0.5, 0x70A, False, **options))
    done = cohil.run("decode", name)
    assert [line.split()[:3] for line in done.stdout.splitlines()] == [
        ["0.000", "can0", "70A#R1"], ["3.000", "can1", "70A#"]]
    assert "left out 1 CAN FD frame" in done.stderr
    log, = json.loads(decode(cohil, name, "--summary", "--json"))["log"]
    assert (log["frames"], log["fd_frames"], log["error_frames"]) == (2, 1, 1)


@pytest.mark.parametrize("pack", [gzip.compress, lambda data: data.decode().encode("utf-16"),
                                  lambda data: data.decode().encode("utf-32-be")])
def test_a_log_may_be_gzipped_or_wide(cohil, pack):
    text = decode(cohil, write_log(cohil, RECORDING * 100))
    (cohil.folder / "b").write_bytes(pack((cohil.folder / "a.log").read_bytes()))
    assert decode(cohil, "b") == text


def test_a_blf_in_many_containers_is_read_as_far_as_it_goes(cohil, monkeypatch):
    """Events of 48 bytes lie across containers of 1001."""
    monkeypatch.setattr(can.BLFWriter, "max_container_size", 1001)
    text = decode(cohil, write_log(cohil, RECORDING * 20))
    whole = (cohil.folder / convert(cohil, "a.log", "b.blf")).read_bytes()
    assert decode(cohil, "b.blf") == text
    for tail in (b"", bytes(4096)):
        (cohil.folder / "cut.blf").write_bytes(whole[:whole.rindex(b"LOBJ", 0, 3000)] + tail)
        done = cohil.run("decode", "cut.blf")
        assert done.returncode == 0 and "cut short" in done.stderr
        assert done.stdout.count("\n") > 50 and text.startswith(done.stdout)
    (cohil.folder / "bad.blf").write_bytes(whole[:2000] + b"oops" * 100 + whole[2400:])
    done = cohil.run("decode", "bad.blf")
    assert done.returncode == 2 and "bad.blf: the file is damaged near byte" in done.stderr


def peak_memory_kib(cohil, *arguments):
    """Through a process of its own, whose only child this is."""
    measure = ("import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True);"
               "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)")
    done = subprocess.run([sys.executable, "-c", measure, COHIL, *arguments], cwd=cohil.folder,
                          capture_output=True, text=True, check=True)
    return int(done.stdout.split()[-1])


def test_a_blf_that_inflates_to_much_takes_no_more_memory(cohil):
    def blf(filler):
        frame = struct.pack("<4sHHLLL12xHBBL8x", b"LOBJ", 32, 1, 48, 1, 2, 1, 0, 0, 0x80)
        other = struct.pack("<4sHHLL", b"LOBJ", 32, 1, 16 + filler, 65) + bytes(filler)
        packed = zlib.compress(other + bytes(200) + frame, 1)  # as CANoe pads its markers
        (cohil.folder / "a.blf").write_bytes(
            struct.pack("<4sL136x4sHHLLH6xL4x", b"LOGG", 144, b"LOBJ", 16, 1, 32 + len(packed), 10,
                        2, filler + 264) + packed)
        assert "SYNC" in decode(cohil, "a.blf")
        return peak_memory_kib(cohil, "decode", "a.blf")

    assert blf(64 << 20) < blf(16) + 8192


def test_a_bad_line_ends_the_output_or_is_skipped(cohil):
    cohil.write("a.log", "(1.0) can0 080#\n(1.1) can0 08G#\n(1.2) can0 000#0100\n")
    done = cohil.run("decode", "a.log")
    assert (done.returncode, done.stdout.count("\n")) == (2, 1)
    assert "a.log:2:12:" in done.stderr and "--skip-bad-lines" in done.stderr
    done = cohil.run("decode", "a.log", "--skip-bad-lines")
    assert done.returncode == 0 and "NMT start" in done.stdout and "a.log:2:12:" in done.stderr


def test_a_pipe_is_decoded_as_it_comes():
    with subprocess.Popen([COHIL, "decode", "-"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          text=True) as decoder:
        for frame, meaning in (("080#", "SYNC"), ("705#00", "node 5: boot-up")):
            print(f"(1.0) can0 {frame}", file=decoder.stdin, flush=True)
            assert decoder.stdout.readline().endswith(f"  {meaning}\n")


@pytest.mark.parametrize("saver", ["python-can's ASC", "python-can's BLF", "python-can's TRC"])
def test_replay_plays_every_format_in_time(cohil, saver):
    write_log(cohil, [(0, "080#"), (250, "000#0101")])
    cohil.write("a.yaml", "version: 1\nbench: {nodes: {n: {device: generic-io, id: 1}}}\n"
                f"steps: [{{replay: {SAVERS[saver](cohil)}}},"
                " {expect: {n.state: operational}}]")
    assert cohil.run("test", "a.yaml", "--log", "out.log").returncode == 0
    assert "(0000000000.251000) can0 000#0101" in (cohil.folder / "out.log").read_text()


def test_a_long_log_is_replayed_whole_each_time_and_by_its_channel(cohil):
    cohil.write("a.asc", "base hex\n" + "0.001 2 123 Rx d 0\n" * 70000 + "0.002 1 124 Rx d 0\n")
    cohil.write("a.yaml", "version: 1\nbench: {buses: {left: {}, right: {}},"
                " nodes: {n: {device: generic-io, id: 1, bus: left}}}\n"
                "steps: [{repeat: 2, steps: [{replay: a.asc}]}]")
    done = cohil.run("test", "a.yaml", "--log", "out.log")
    assert done.returncode == 0, done.stderr
    log = (cohil.folder / "out.log").read_text()
    assert (log.count("right 123#"), log.count("left 124#")) == (140000, 2)


def test_values_have_units_that_follow_the_settings_in_the_log(cohil):
    """The manual: a voltage in mV, and a current in uA once the type has loaded three digits."""
    pdo = "18A#E02E000000000000"
    lines = words(cohil, [pdo, *written(0x6110, 1, 50, 2), pdo, "000#820A", "70A#00", pdo,
                          "000#810A", "70A#00", pdo, *written(0x2330, 1, 250, 2)], *BOOM)
    assert [re.search(r"Value 1 = (.*?),", line)[1] for line in lines if "TPDO1" in line] == [
        "12000 (12 V)", "12000 (12 mA)", "12000 (12 mA)", "12000 (12 V)"]
    assert lines[1] == "n10: write 6110.01 AI Sensor Type 1 = 50 (current)"
    assert lines[-2] == "n10: write 2330.01 AO Ramp Up 1 = 250 ms"


FEEDBACK, UNUSED = "n10: TPDO1 AO Feedback Field Value 1 = 750 mA", "no node uses this identifier"


@pytest.mark.parametrize("then, stays", [
    ([], True),
    (["70A#00"], False),
    ([*written(0x1010, 1, SAVE, 4), "70A#00"], True),
    ([*written(0x1010, 3, SAVE, 4), "70A#00"], False),
    ([sdo_write(0x1010, 1, SAVE, 4), "58A#8010100100000606", "70A#00"], False),
    ([*written(0x1010, 1, SAVE, 4), *written(0x1011, 1, LOAD, 4)], True),
    ([*written(0x1010, 1, SAVE, 4), *written(0x1011, 1, LOAD, 4), "70A#00"], False),
])
def test_a_remapping_holds_until_a_reset_unless_it_is_saved(cohil, then, stays):
    *_, new, old = words(cohil, [*remap(0x1A5, 0x23700110), *then, "1A5#EE02",
                                 "18A#C409000000000000"], *BOOM)
    assert (new == FEEDBACK, UNUSED in old) == (stays, stays)
    assert ("Field Value 1 = 2500 (2.5 V)" in old) != stays


def lss(identifier, command, value=0):
    return f"{identifier:03X}#" + struct.pack("<BI3x", command, value).hex().upper()


NEW_ID = [lss(0x7E5, 0x11, 32), lss(0x7E4, 0x11)]
STORE_ID = [lss(0x7E5, 0x17), lss(0x7E4, 0x17)]
TWO_NODES = "version: 1\nnodes: {boom: {device: ax021901, id: 10}, jib: {device: ax021901, id: 11}}"


@pytest.mark.parametrize("frames, names", [
    (["70A#7F", *NEW_ID, "720#00"], ["node 10", "boom"]),
    (["70A#7F", *NEW_ID], ["boom", "node 32"]),
    (["70A#7F", NEW_ID[0], lss(0x7E4, 0x11, 1), "720#00"], ["boom", "node 32"]),
    (["70A#7F", *NEW_ID, "720#00", "70A#00"], ["boom", "node 32"]),
    (["70A#7F", *NEW_ID, *STORE_ID, "720#00", "70A#00"], ["node 10", "boom"]),
    (["70A#7F", "70B#7F", *NEW_ID, "720#00"], ["boom", "node 32"]),
    (["70A#7F", lss(0x7E5, 0x5E), lss(0x7E4, 0x5E, 11), *NEW_ID, "720#00"], ["boom", "jib"]),
])
def test_a_new_id_by_lss_is_followed_if_the_log_shows_whose_it_is(cohil, frames, names):
    cohil.write("b.yaml", TWO_NODES)
    told = words(cohil, [*frames, "18A#C409", "1A0#C409"], "b.yaml")[-2:]
    assert [line.split(":")[0] for line in told] == names
    assert ["(2.5 V)" in line for line in told] == ["node" not in name for name in names]


def test_a_node_that_lss_selects_keeps_its_name_in_filters(cohil):
    cohil.write("b.yaml", "version: 1\nnodes:\n  jib: {device: ax021901, id: 11}\n"
                "  boom: {device: a.eds, id: 10}\n")
    cohil.write("a.eds", "".join(f"[1018sub{n}]\nDataType=7\nAccessType=ro\nDefaultValue={n}\n"
                                 for n in (1, 2)) + "[1018]\nObjectType=9\n")
    selection = [*(lss(0x7E5, 0x40 + n, n + 1) for n in range(4)), lss(0x7E4, 0x44)]
    frames = ["70A#7F", "70B#7F", *selection, *NEW_ID, "720#00", "70A#7F"]
    told = decode(cohil, write_log(cohil, frames), "b.yaml", "--only", "boom,heartbeat")
    assert [line.split()[2] for line in told.splitlines()] == ["70A#7F", "720#00"]


@pytest.mark.parametrize("text", [
    "base hex timestamps absolute\n-0.0005 1 18A Rx d 2 24 20\n0.0005 1 18B Rx d 2 23 20\n",
    "base hex timestamps absolute\n0.001 1 A1 Rx d 2 24 20 ID = 394\n"
    "0.002 1 EEC1x Rx d 2 23 20 ID = 395\n",
    "  can0  18A   [2]  24 20   '$ '\n  can0  18B   [2]  23 20   '# '\n",
    ";$FILEVERSION=2.1\n;$COLUMNS=N,O,T,B,I,d,R,L,D\n1 1.0 DT 1 018A Rx 52 2 24 20\n"
    "2 2.0 DT 1 018B Rx - 2 23 20\n",
], ids=["before a trigger", "names like numbers", "text like a prompt", "reserved column"])
def test_frames_that_look_like_something_else_are_read(cohil, text):
    cohil.write("a.txt", text)
    assert [line.split()[:3] for line in decode(cohil, "a.txt").splitlines()] == [
        ["0.000", "can0", "18A#2420"], ["0.001", "can0", "18B#2320"]]


def test_a_refused_or_unanswered_write_changes_no_mapping(cohil):
    write = sdo_write(0x1A00, 1, 0x23700110, 4)
    lines = words(cohil, [write, "58A#80001A0100000106", write, "18A#C409000000000000"], *BOOM)
    assert "AI Input Field Value 1 = 2500" in lines[-1]


def test_without_a_bench_the_protocol_is_decoded_and_mappings_are_learnt(cohil):
    lines = words(cohil, [
        "705#00", "085#1042010700000000", "185#3702", *answered(0x1000, 0, 0x20192, 4, 5),
        *remap(0x185, 0x60410010, 0x00050008, 0x60610008, node=5), "185#3702FF03",
        *answered(0x1601, 0, 1, 1, 5), *answered(0x1601, 1, 0x607A0020, 4, 5), "705#00",
        "305#E8030000", "585#8000200000000206"])
    assert lines[:5] == ["node 5: boot-up", "node 5: EMCY 4210h temperature, error register 01h",
                         "node 5: TPDO1", "node 5: read 1000 Device Type",
                         "node 5: answer 1000 Device Type = 0x00020192"]
    assert "node 5: TPDO1 6041.00 = 567, 6061.00 = 3" in lines
    assert lines[-2] == "node 5: RPDO2 607A.00 = 1000"
    assert lines[-1].startswith("node 5: refused 2000.00: abort 06020000h (")


NAME = '1008 Manufacturer Device Name = "ABCDEFGHI"'


@pytest.mark.parametrize("frames, whole", [
    ("605#4008100000000000 585#4108100009000000 605#6000000000000000 585#0041424344454647 "
     "605#7000000000000000 585#1B48490000000000", f"has read {NAME}"),
    ("605#2108100009000000 585#6008100000000000 605#0041424344454647 585#2000000000000000 "
     "605#1B48490000000000 585#3000000000000000", f"has written {NAME}"),
    # The second segment is not taken at first, and comes again.
    ("605#C208100009000000 585#A00810007F000000 605#0141424344454647 605#82FFFF0000000000 "
     "585#A2017F0000000000 605#8148490000000000 585#A2017F0000000000 605#D500000000000000 "
     "585#A100000000000000", f"has written {NAME}"),
    ("605#A008100010000000 585#C208100009000000 605#A300000000000000 585#0141424344454647 "
     "585#8248490000000000 605#A202100000000000 585#D500000000000000", f"has read {NAME}"),
    # The recorder has missed a segment.
    ("585#4108100009000000 585#1B48490000000000", None),
])
def test_a_transfer_in_segments_or_blocks_is_told_whole(cohil, frames, whole):
    told = [line.split("; has ")[1] for line in words(cohil, frames.split()) if "; has " in line]
    assert told == ([whole.removeprefix("has ")] if whole else [])


MIXED = ["000#0100", "70A#05", "705#05", "18A#C409F40100000000",
         *written(0x2330, 1, 250, 2), "080#"]


@pytest.mark.parametrize("options, kept", [
    (["--only", "sdo,nmt"], [0, 4, 5]),
    (["--only", "5"], [0, 2, 6]),
    (["--only", "n10", "--only", "heartbeat"], [1]),
    (["--only", "7..#*"], [1, 2]),
    (["--only", "n10.2330"], [4, 5]),
    (["--only", "10.7100.02"], [3]),
    (["--except", "n10,sync"], [0, 2]),
    (["--from", "0.02", "--to", "40ms"], [2, 3, 4]),
])
def test_filters(cohil, options, kept):
    lines = decode(cohil, write_log(cohil, MIXED), *BOOM, *options).splitlines()
    assert [line.split()[2] for line in lines] == [MIXED[n] for n in kept]


def test_a_frame_that_is_filtered_out_still_remaps(cohil):
    frames = [*remap(0x1A5, 0x23700110), "1A5#EE02"]
    assert words(cohil, frames, *BOOM, "--only", "pdo", "--from", "0.1") == [FEEDBACK]


def test_each_interface_is_a_bus_of_its_own(cohil):
    cohil.write("a.log", "(1.0) j1939 70A#05\n(1.1) can0 70A#05\n")
    assert [line.split()[1::2][:2] for line in decode(cohil, "a.log", *BOOM).splitlines()] == [
        ["j1939", "node"], ["can0", "n10:"]]
    assert decode(cohil, "a.log", *BOOM, "--bus", "j1939").split() == [
        "0.000", "can0", "70A#05", "n10:", "heartbeat", "operational"]
    assert decode(cohil, "a.log", "--bus", "can0", "--absolute").split()[0] == "1.100"


@pytest.mark.parametrize("arguments, complaint", [
    (["a.log", "--only", "emyc"], "did you mean 'emcy'?"),
    (["a.log", "--bus", "can7"], "unknown interface 'can7'"),
    (["a.log", "--node", "10"], "--only 10"),
    (["a.log", "--csv", "a.log"], "would be overwritten"),
    (["--csv", "a.log", "b.yaml"], "b.yaml:1: this is no CAN log"),
    (["missing.log"], "missing.log: cannot read it"),
    (["/dev/zero"], "this is no CAN log"),
])
def test_bad_usage_is_named_and_loses_nothing(cohil, arguments, complaint):
    cohil.write("b.yaml", "version: 1\n")
    before = (cohil.folder / write_log(cohil, MIXED)).read_text()
    done = cohil.run("decode", *arguments)
    assert done.returncode == 2 and complaint in done.stderr
    assert (cohil.folder / "a.log").read_text() == before


def test_a_full_disk_is_a_failure(cohil):
    done = cohil.run("decode", write_log(cohil, MIXED), "--csv", "/dev/full")
    assert done.returncode == 1 and "cannot write /dev/full" in done.stderr


ODD_NAME = '=1+1, "<b>°'
ODD_DEVICE = f"""version: 1
objects:
  1000: {{name: Type, type: u32, access: ro}}
  2000: {{name: '{ODD_NAME}', type: i16, pdo: both, unit: 0.1 degC}}
  2001: {{name: Mode, type: u8, pdo: both, values: {{0: off, 1..2: 'on; "up"'}}}}
  2002: {{name: A name that is longer than any tool would like, type: f32, pdo: tx, unit: µs}}
pdos:
  tpdo1: {{id: $NODEID+0x180, map: [2000, 2001, 2002], timer: 50}}
  tpdo2: {{id: $NODEID+0x80000280, map: [2000]}}
  rpdo1: {{id: $NODEID+0x200, map: [2001, 2001]}}
"""
ODD_PDO = "181#" + struct.pack("<hBf", -15, 2, 0.1).hex().upper()


def test_json_and_csv_have_the_values_and_keep_names_as_text(cohil):
    cohil.write("odd.yaml", ODD_DEVICE)
    arguments = write_log(cohil, ["080#", ODD_PDO]), "--node", "./odd.yaml@1"
    text = f'n1: TPDO1 {ODD_NAME} = -15 (-1.5 degC), Mode = 2 (on; "up"), A name'
    sync, pdo = map(json.loads, decode(cohil, *arguments, "--json").splitlines())
    assert sync == {"t_ms": 0, "bus": "can0", "frame": "080#", "service": "sync",
                    "broadcast": True, "text": "SYNC"}
    assert (pdo["t_ms"], pdo["node"], pdo["id"]) == (10, "n1", 1) and pdo["text"].startswith(text)
    assert pdo["values"][0] == {"object": "2000", "name": ODD_NAME, "raw": -15, "value": -1.5,
                                "unit": "degC"}
    assert pdo["values"][2]["value"] == 0.1
    rows = list(csv.reader(io.StringIO(decode(cohil, *arguments, "--csv", "--values", "v.csv"))))
    assert rows[2] == ["0.010000", "can0", ODD_PDO, "pdo", "n1", pdo["text"]]
    rows = list(csv.reader((cohil.folder / "v.csv").read_text().splitlines()))
    assert rows[1] == ["0.010000", "can0", "n1", "1.2000.00", f"'{ODD_NAME}", "-1.5", "degC", "-15"]


def summary(cohil, frames, *arguments):
    return json.loads(decode(cohil, write_log(cohil, sorted(frames, key=lambda frame: frame[0])),
                             "--summary", "--json", *arguments))


def beats(*times):
    return [(ms, "70A#05") for ms in times]


def at(ms, frames):
    return [(ms, frame) for frame in frames]


@pytest.mark.parametrize("frames, gaps", [
    (beats(*range(0, 1000, 100)), []),
    (beats(0, 110, 195, 305, 400, 520, 600), []),
    (beats(0, 100, 200, 300, 500, 600), [(0.3, 0.5)]),
    (beats(0, 700, 800, 900, 1000), [(0, 0.7)]),
    (beats(0, 100, 600), [(0.1, 0.6)]),
    (beats(0, 100, 200, 300) + [(2000, "080#")], [(0.3, 2)]),
    (beats(0, 100, 200, 300) + [(2000, "70A#00")], [(0.3, 2)]),
    (beats(0, 100, 200, 300) + [(350, "000#810A"), (2000, "70A#00")], []),
    (beats(0, 100, 200, 300, 1350, 2350) + at(350, written(0x1017, 0, 1000, 2)), []),
    (beats(0, 100, 200, 300) + at(350, written(0x1017, 0, 0, 2)) + [(2000, "080#")], []),
    (at(0, answered(0x1017, 0, 100, 2)) + beats(50, 250, 450), [(0.05, 0.25), (0.25, 0.45)]),
])
def test_gaps_in_heartbeats(cohil, frames, gaps):
    found = summary(cohil, frames)["heartbeat_gaps"]
    assert [(gap["from_s"], gap["to_s"]) for gap in found] == gaps


EVENTFUL = [(0, "70A#00"), (100, "000#8100"), (150, "70A#00"), (200, "58A#8030230131000906"),
            (300, "58A#8030230131000906"), (400, "08A#01F0010140000000"), (500, "08A#0000000000"),
            (600, "18A#F401000000000000"), (700, "18A#C409000000000000"), (800, "70A#05"),
            (900, sdo_read(0x1000, node=3))]


def test_a_new_id_is_no_gap_in_heartbeats(cohil):
    frames = [*beats(0, 100, 200, 300), *((310, frame) for frame in [*NEW_ID, "000#820A"]),
              (320, "720#00"), *((ms, "720#7F") for ms in range(420, 1000, 100))]
    tables = summary(cohil, frames)
    assert tables["heartbeat_gaps"] == []
    assert [(row["node"], row["cause"]) for row in tables["resets"]] == [
        ("node 32", "NMT reset-communication")]


def test_the_summary_counts_what_happened(cohil):
    tables = summary(cohil, EVENTFUL, *BOOM)
    assert [[node[key] for key in ("node", "sent", "received", "resets", "aborts", "emergencies",
                                   "state")] for node in tables["nodes"]] == [
        ["node 3", 0, 1, 0, 0, 0, None], ["n10", 9, 0, 2, 2, 1, "operational"]]
    assert [(reset["at_s"], reset["cause"]) for reset in tables["resets"]] == [
        (0, "power-up, or by itself"), (0.15, "NMT reset-node")]
    assert tables["aborts"] == [{"bus": "can0", "node": "n10", "object": "2330.01", "by": "node",
                                 "code": "06090031h", "count": 2, "first_s": 0.2, "last_s": 0.3,
                                 "text": "value too high"}]
    assert [row["text"] for row in tables["emergencies"]] == ["input below its span", "error reset"]
    assert [tables["values"][0][key] for key in ("lowest", "highest", "unit")] == [0.5, 2.5, "V"]
    assert re.search(r"n10 +2330.01 +node +06090031h +2 +0.200 +0.300 +value too high",
                     decode(cohil, "a.log", *BOOM, "--summary"))


def test_the_report_plots_a_glitch_of_one_frame_and_keeps_names_as_text(cohil):
    cohil.write("odd.yaml", ODD_DEVICE)
    calm = "181#" + struct.pack("<hBf", 200, 2, 0.1).hex()
    write_log(cohil, [(1000 * n, ODD_PDO if n == 4321 else calm) for n in range(9000)])
    decode(cohil, "a.log", "--node", "./odd.yaml@1", "--report", "r.html")
    page = (cohil.folder / "r.html").read_text()
    series = re.findall(r'<data data-name="n1\.(.*?)" data-unit="(.*?)" value="(.*?)"', page)
    (name, unit, points), = series
    assert (name, unit) == ("2000 =1+1, &quot;&lt;b&gt;°", "degC") and "<b>°" not in page
    step = int(re.search(r'data-ms-per-point="(\d+)"', page)[1])
    assert points.split(",")[0] == "20" and points.split(",").index("-1.5:20") == 4321000 // step


def load_dbc(cohil, *arguments):
    done = cohil.run("dbc", *arguments)
    assert done.returncode == 0 and done.stdout.isascii(), done.stderr
    return canmatrix.formats.loadp_flat(str(cohil.write("a.dbc", done.stdout)))


def physical(frame, text):
    decoded = frame.decode(bytes.fromhex(text.split("#")[1]))
    return [(pytest.approx(float(value.phys_value)), value.signal.unit)
            for value in decoded.values()]


def test_canmatrix_reads_a_benchs_pdo_in_its_units(cohil):
    frame = load_dbc(cohil, ROOT / "configs/boom.yaml").frame_by_name("boom_TPDO1")
    assert (frame.arbitration_id.id, frame.size, frame.transmitters) == (0x18A, 8, ["boom"])
    assert physical(frame, "18A#C409F4010CFE0000") == [(n, "V") for n in (2.5, 0.5, -0.5, 0)]


def test_a_dbc_has_floats_value_names_linked_pdos_and_usable_names(cohil):
    cohil.write("odd.yaml", ODD_DEVICE)
    cohil.write("linked.yaml", ODD_DEVICE.replace("$NODEID+0x200", "0x181"))
    cohil.write("bench.yaml", "version: 1\nnodes:\n  my-unit: {device: ./odd.yaml, id: 1}\n"
                "  other: {device: ./linked.yaml, id: 2}\n")
    matrix = load_dbc(cohil, "bench.yaml")
    assert [(frame.arbitration_id.id, frame.name) for frame in matrix.frames] == [
        (0x181, "my_unit_TPDO1"), (0x182, "other_TPDO1"), (0x201, "my_unit_RPDO1")]
    sent, _, heard = matrix.frames
    assert physical(sent, ODD_PDO) == [(-1.5, "degC"), (2, ""), (0.1, "us")]
    assert sent.signals[1].values == {0: "off", 1: "on, 'up'", 2: "on, 'up'"}
    assert (sent.signals[1].max, sent.signals[1].receivers, sent.cycle_time) == (2, ["other"], 50)
    names = [signal.name for signal in sent.signals + heard.signals[1:]]
    assert len(set(names)) == 4 and all(re.fullmatch(r"[A-Za-z_]\w{0,31}", name) for name in names)
