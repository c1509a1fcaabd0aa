"""The socketcand server, with python-can and with clients that misbehave."""

import random
import re
import socket
import statistics
import struct

import pytest

from harness import message, receive, sdo_read, wait_until

NODE = ("--node", "ax021901@10", "--socketcand", 0)
STEPPED = (*NODE, "--clock", "step")
PRODUCT_CODE = bytes.fromhex("43181002011902AA")


def raw_client(daemon, bus="can0"):
    client = daemon.tcp()
    assert client.recv(256) == b"< hi >"
    for command in (f"< open {bus} >", "< rawmode >"):
        client.sendall(command.encode())
        assert client.recv(6) == b"< ok >"
    return client


def read_until(client, ending):
    text = b""
    while not text.endswith(ending):
        more = client.recv(1 << 16)
        assert more, f"the connection ended after {text[-200:]}"
        text += more
    return text


def read_to_end(client):
    text = b""
    try:
        while more := client.recv(1 << 16):
            text += more
    except ConnectionResetError:
        pass
    return text


def heard(client):
    """All that the server has for the client now."""
    client.sendall(b"< echo >")
    return read_until(client, b"< echo >").removesuffix(b"< echo >")


def booted(cohil, *arguments):
    daemon = cohil.start(*(arguments or STEPPED))
    daemon.control.step(1)
    return daemon


def test_a_joystick_drives_a_coil(cohil):
    daemon = cohil.start(*NODE)
    bus = daemon.bus()
    cohil.ctl("set", "n10.in1", "2.5V")
    bus.send(message("000#010A"))

    def first_value(identifier):
        return struct.unpack_from("<h", receive(bus, identifier).data)[0]

    wait_until(lambda: first_value(0x18A) == 2500, "2500 mV in TPDO1")
    wait_until(lambda: abs(first_value(0x38A) - 750) <= 15, "750 mA in TPDO3")


def test_tpdos_come_every_100_ms_of_simulated_time(cohil):
    daemon = booted(cohil)
    bus = daemon.bus()
    bus.send(message("000#010A"))
    daemon.control.step(1000)
    times = [receive(bus, 0x38A).timestamp for _ in range(9)]
    assert [round(b - a, 6) for a, b in zip(times, times[1:])] == [0.1] * 8


def test_clients_hear_each_other_but_not_themselves(cohil):
    daemon = booted(cohil)
    speaker, listener = raw_client(daemon), raw_client(daemon)
    speaker.sendall(b"< send 123 2 1 a >< send 080 0  >< send 00000012 1 ff >< send 800 0 >")
    assert heard(speaker) == b""
    assert heard(listener) == (b" < frame 123 0.001000 010A > < frame 080 0.001000  >"
                               b" < frame 00000012 0.001000 FF > < frame 00000800 0.001000  >")


def test_a_message_may_come_in_pieces(cohil):
    client = raw_client(daemon := booted(cohil))
    client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    for byte in b"< send 60A 8 40 18 10 2 0 0 0 0 >":
        client.sendall(bytes([byte]))
        daemon.control.step(0)
    assert heard(client) == b" < frame 58A 0.001000 43181002011902AA >"


def test_an_empty_frame_is_a_guarding_request(cohil):
    client = raw_client(booted(cohil))
    client.sendall(b"< send 70A 0  >< send 70A 0  >")
    assert re.findall(rb"frame 70A \S+ (\w+)", heard(client)) == [b"7F", b"FF"]


def test_a_client_that_never_speaks_gets_the_frames_held_for_it(cohil):
    daemon = booted(cohil)
    client = raw_client(daemon)
    daemon.control.send("123#01")
    assert read_until(client, b">") == b" < frame 123 0.001000 01 >"


def test_python_can_connects_to_a_busy_bus_and_gets_a_whole_burst(cohil):
    daemon = cohil.start("--node", "ax021901@1-20", "--socketcand", 0)
    daemon.control.send("000#0100")
    bus = daemon.bus()
    raw_client(daemon).sendall(b"".join(b"< send 111 2 %x %x >" % divmod(i, 256)
                                        for i in range(5000)))
    numbers = [int.from_bytes(receive(bus, 0x111).data, "big") for _ in range(5000)]
    assert numbers == list(range(5000))


def test_a_request_behind_a_pdo_does_not_wait_for_a_delayed_ack(cohil):
    """The kernel's delay is 40 ms at least, and would hit nearly every round."""
    daemon = cohil.start(*NODE)
    bus, observer = daemon.bus(), daemon.bus()
    gaps = []
    for _ in range(40):
        bus.send(message("20A#0000000000000000"))
        bus.send(message(sdo_read(0x1018, 2)))
        answer = receive(bus, 0x58A)
        gaps.append(answer.timestamp - receive(observer, 0x20A).timestamp)
    assert statistics.quantiles(gaps[20:])[0] < 0.03


def test_buses_are_served_by_name(cohil):
    bench = cohil.write("two.yaml", """
        version: 1
        buses: {front: {}, rear: {}}
        nodes: {boom: {device: ax021901, id: 10, bus: rear}}
    """)
    daemon = booted(cohil, bench, "--socketcand", 0, "--clock", "step")
    front, rear = raw_client(daemon, "front"), raw_client(daemon, "rear")
    for client in (front, rear):
        client.sendall(b"< send 60A 8 40 18 10 2 0 0 0 0 >")
    assert b"frame 58A" in heard(rear)
    assert heard(front) == b""

    lost = daemon.tcp()
    lost.sendall(b"< open raer >")
    assert read_to_end(lost) == b"< hi >< error could not open bus >"
    daemon.wait_for_log("did you mean 'rear'")


@pytest.mark.parametrize("opening", [
    b"POST / HTTP/1.1\r\n\r\n< open can0 >< rawmode >< send 0 2 1 a >",
    b"< send 0 2 1 a >",
    b"<" + b"x" * 1000,
])
def test_a_connection_that_does_not_start_with_the_protocol_is_dropped(cohil, opening):
    daemon = booted(cohil)
    client = daemon.tcp()
    client.sendall(opening)
    assert read_to_end(client) in (b"< hi >", b"")
    assert daemon.control.call("stats")["frames_rx"] == 0


def test_garbage_in_raw_mode_is_ignored_in_silence(cohil):
    daemon = booted(cohil)
    client = raw_client(daemon)
    client.sendall(b"< send 60A 9 >< send >< >" + random.Random(1).randbytes(200000))
    client.sendall(b"< send 60A 8 40 18 10 2 0 0 0 0 >")
    assert heard(client) == b" < frame 58A 0.001000 43181002011902AA >"


def test_a_stalled_client_loses_only_its_own_frames_and_they_are_counted(cohil):
    daemon = booted(cohil)
    stalled, reader, writer = (raw_client(daemon) for _ in range(3))
    sent = received = 0
    while (dropped := daemon.control.call("stats")["frames_dropped"]) == 0:
        assert sent < 1000000, "nothing bounds what waits for a client"
        writer.sendall(b"< send 111 8 1 2 3 4 5 6 7 8 >" * 5000)
        heard(writer)
        sent += 5000
        received += heard(reader).count(b"frame")
    assert received == sent

    stalled.shutdown(socket.SHUT_WR)
    assert read_to_end(stalled).count(b" < frame 111 0.001000 0102030405060708 >") == sent - dropped


def test_frames_sent_just_before_leaving_arrive(cohil):
    daemon = booted(cohil)
    client = raw_client(daemon)
    client.sendall(b"< send 111 0 >" * 3000)
    client.close()
    wait_until(lambda: daemon.control.call("stats")["links"][0]["clients"] == 0)
    assert daemon.control.call("stats")["frames_rx"] == 3000


def test_one_client_too_many_is_turned_away(cohil):
    daemon = booted(cohil)
    clients = [raw_client(daemon) for _ in range(128)]
    assert read_to_end(daemon.tcp()) == b"< error too many clients >"
    clients[0].close()
    wait_until(lambda: daemon.control.call("stats")["links"][0]["clients"] == 127)
    bus = daemon.bus()
    bus.send(message(sdo_read(0x1018, 2)))
    assert receive(bus, 0x58A).data == PRODUCT_CODE
