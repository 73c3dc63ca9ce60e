"""The least of an ADATCP client. It shares no code with the node, whose answers it is there to check."""

import socket
import struct
from typing import NamedTuple

CONNECT, REQUEST = 1, 7
HEADER_BYTES, ACBX_AT, ABDS_AT, ABD_BYTES = 40, 64, 256, 48
SUBCODE_AT = ACBX_AT + 114
LITTLE_ASCII_IEEE = bytes([2, 1, 1])
END_OF_DATA = 3


class Reply(NamedTuple):
    response: int
    isn: int
    quantity: int
    additions1: bytes
    record: bytes
    subcode: int


class Client:
    """One Adabas user. A lost connection raises OSError. Only one with a process ID can move to another connection."""

    def __init__(self, port, database, job=b"", process_id=0, tls=None):
        self.database = database
        self.socket = socket.create_connection(("127.0.0.1", port), timeout=60)
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_hostname="127.0.0.1")
        self.input = self.socket.makefile("rb")
        self.exchange(CONNECT, struct.pack(">40x8sI12x3s5x", job, process_id, LITTLE_ASCII_IEEE))

    def __enter__(self):
        return self

    def __exit__(self, *fault):
        self.input.close()
        self.socket.close()

    def call(self, command, file=0, isn=0, *, cid=b"", options=b"", additions1=b"", fields=b"", record=b"", room=0,
             lower_limit=0, more=()):
        """`more` has further buffers, each as its type, content and size. Their output follows the record."""
        acbx = struct.pack("<2x2sH2s4x4sIIQQ8x8s8s128x", b"F2", 192, command, cid, self.database, file, isn,
                           lower_limit, options, additions1.ljust(8))
        buffers = [(b"F", fields, len(fields)), (b"R", record, room or len(record)), *more]
        abds = b"".join(struct.pack("<H2scxc9xQQQ8x", ABD_BYTES, b"G2", kind, b"I", size, len(content), size)
                        for kind, content, size in buffers)
        call = acbx + abds + b"".join(content for _, content, _ in buffers)
        frame = self.exchange(REQUEST, b"DATA0001" + struct.pack("<IIII", 24 + len(call), 1, len(buffers), 0) + call)
        return Reply(*struct.unpack_from("<10xH12xQ8xQ8x8s", frame, ACBX_AT), frame[ABDS_AT + len(abds):],
                     *struct.unpack_from("<H", frame, SUBCODE_AT))

    def sequence(self, command, file, fields, room, descriptor=b""):
        """Every reply of an L2, L3 or L9 pass."""
        additions1 = descriptor
        while True:
            reply = self.call(command, file, cid=b"PASS", additions1=additions1, fields=fields, room=room)
            if reply.response == END_OF_DATA:
                return
            if reply.response:
                raise AssertionError(f"{command} on file {file} got response {reply.response}")
            additions1 = reply.additions1
            yield reply

    def exchange(self, kind, body):
        self.socket.sendall(b"ADATCP01" + struct.pack(">II24x", HEADER_BYTES + len(body), kind) + body)
        header = self.read(HEADER_BYTES)
        return header + self.read(struct.unpack_from(">I", header, 8)[0] - HEADER_BYTES)

    def read(self, count):
        content = self.input.read(count)
        if len(content) < count:
            raise ConnectionError("the node closed the connection")
        return content
