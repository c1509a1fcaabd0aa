"""The PLC of plc.c in Python, with a thread that receives. It knows nothing of cohil."""

import itertools
import socket
import struct
import sys
import threading
import time

NMT, TPDO, RPDO, SDO_ANSWER, SDO_REQUEST = 0x000, 0x18A, 0x20A, 0x58A, 0x60A
OWN_HEARTBEAT, HEARTBEAT, OPERATIONAL = 0x701, 0x70A, 0x05
CYCLE, CYCLES_A_HEARTBEAT, SILENCE = 0.01, 10, 0.3
LOWEST_MV, MIDDLE_MV, DEADBAND_MV, TRAVEL_MV = 300, 2500, 100, 2000
THRESHOLD_MA, FULL_MA, HIGHEST_MM = 300, 1500, 700
FRAME = struct.Struct("=IB3x8s")
# 1016h.01: the controller is to drop its outputs after 250 ms without our heartbeat.
WATCH_US = struct.pack("<BHBHH", 0x23, 0x1016, 1, 250, 1)


class Plc:
    def __init__(self, interface: str) -> None:
        self.bus = socket.socket(socket.AF_CAN, socket.SOCK_RAW, socket.CAN_RAW)
        self.bus.bind((interface,))
        self.heard = 0.0
        self.inputs: tuple[int, ...] | None = None
        self.armed = False

    def send(self, identifier: int, data: bytes) -> None:
        self.bus.send(FRAME.pack(identifier, len(data), data))

    def receive(self) -> None:
        while True:
            identifier, _, data = FRAME.unpack(self.bus.recv(FRAME.size))
            if identifier == HEARTBEAT:
                self.heard = time.monotonic()
                if data[0] != OPERATIONAL:
                    self.inputs = None
                    self.send(SDO_REQUEST, WATCH_US)
            elif identifier == SDO_ANSWER and data[0] == 0x60:
                self.send(NMT, bytes([1, 10]))
                self.send(RPDO, bytes(8))  # or the controller goes on with its last command
            elif identifier == TPDO:
                self.inputs = struct.unpack_from("<hh", data)

    def stop(self, why: str) -> tuple[int, str]:
        self.armed = False
        return 0, why

    def decide(self) -> tuple[int, str]:
        """The current in mA, of which a positive one raises, and the status in words."""
        inputs = self.inputs
        if inputs is None:
            return self.stop("waiting for the controller")
        if time.monotonic() - self.heard > SILENCE:
            return self.stop("stopped: the controller's heartbeat is lost")
        if min(inputs) < LOWEST_MV:
            return self.stop("stopped: a wire is broken")
        height_mm, deflection = (inputs[0] - 500) // 5, inputs[1] - MIDDLE_MV
        if abs(deflection) < DEADBAND_MV:
            self.armed = True
            return 0, "ready"
        if not self.armed:
            return 0, "centre the lever"
        if deflection > 0 and height_mm >= HIGHEST_MM:
            return 0, "at the height limit"
        current = THRESHOLD_MA + (FULL_MA - THRESHOLD_MA) * abs(deflection) // TRAVEL_MV
        return (current, "raising") if deflection > 0 else (-current, "lowering")

    def run(self) -> None:
        threading.Thread(target=self.receive, daemon=True).start()
        start, shown = time.monotonic(), ""
        for cycle in itertools.count():
            current, status = self.decide()
            self.send(RPDO, struct.pack("<4h", max(current, 0), max(-current, 0), 0, 0))
            if cycle % CYCLES_A_HEARTBEAT == 0:
                self.send(OWN_HEARTBEAT, bytes([OPERATIONAL]))
            if status != shown:
                print(shown := status)
            time.sleep(max(0, start + (cycle + 1) * CYCLE - time.monotonic()))


if __name__ == "__main__":
    Plc(sys.argv[1] if len(sys.argv) > 1 else "can0").run()
