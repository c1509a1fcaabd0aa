"""Every access type in the EDS of every shipped device, against what a fresh node does."""

import configparser
import json
import re
import struct

import pytest

from harness import ROOT

DEVICES = sorted(path.stem for path in (ROOT / "devices").glob("*.yaml"))
WRITE_ONLY, READ_ONLY, NO_DATA = 0x06010001, 0x06010002, 0x08000024
WRONG_STATE = 0x08000022
REFUSE_ON_DOWNLOAD = 1
BATCH = 50


def entries(eds):
    """Each entry's index and sub-index as a request holds them, and its keys."""
    parser = configparser.ConfigParser(interpolation=None)
    parser.read_string(eds)
    for name, keys in parser.items():
        found = re.fullmatch(r"([0-9A-F]{4})(?:sub([0-9A-F]+))?", name)
        if found and "DataType" in keys:
            yield struct.pack("<HB", int(found[1], 16), int(found[2] or "0", 16)), keys


def exchange(control, requests):
    """The first answer to each SDO request. A transfer that goes on is ended by the next."""
    answers = []
    for start in range(0, len(requests), BATCH):
        calls = [("send", {"frame": "60A#" + request.hex()})
                 for request in requests[start:start + BATCH]] + [("step", {"ms": 0})]
        results = control.ask(json.dumps([
            {"jsonrpc": "2.0", "id": number, "method": method, "params": params}
            for number, (method, params) in enumerate(calls)]).encode())
        answers += [bytes.fromhex(sent["frame"][4:]) for sent in results[-1]["result"]["frames"]
                    if sent["frame"].startswith("58A#")]
    assert [answer[1:4] for answer in answers] == [request[1:4] for request in requests]
    return answers


def abort_code(answer):
    return int.from_bytes(answer[4:], "little") if answer[0] == 0x80 else 0


def write_back(read):
    """A download of what was read. A longer value, or an unreadable one, is only offered."""
    if read[0] & 0xE3 == 0x43:
        return bytes([0x23 | read[0] & 0x0C]) + read[1:]
    return b"\x20" + read[1:4] + bytes(4)


def is_as_exported(keys, read, written):
    access = keys["AccessType"]
    if read not in ((WRITE_ONLY,) if access == "wo" else (0, NO_DATA)):
        return False
    if access in ("ro", "const"):
        return written == READ_ONLY
    if int(keys.get("ObjFlags", "0"), 0) & REFUSE_ON_DOWNLOAD:
        return written != READ_ONLY
    return written == 0


@pytest.mark.parametrize("device", DEVICES)
def test_a_fresh_node_does_what_its_eds_says(cohil, device):
    control = cohil.start("--node", f"{device}@10", "--clock", "step").control
    control.step(1)
    listed = list(entries(cohil.run("eds", device).stdout))
    reads = exchange(control, [b"\x40" + address + bytes(4) for address, _ in listed])
    writes = exchange(control, [write_back(read) for read in reads])
    control.send("000#010A")  # the process values of the ax030501 need that
    for number, read in enumerate(reads):
        if abort_code(writes[number]) == WRONG_STATE:
            [writes[number]] = exchange(control, [write_back(read)])
    assert len(listed) > 20
    assert [(keys.name, keys["AccessType"], read.hex(), write.hex())
            for (_, keys), read, write in zip(listed, reads, writes)
            if not is_as_exported(keys, abort_code(read), abort_code(write))] == []
