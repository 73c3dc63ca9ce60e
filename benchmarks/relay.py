"""Carries a link on loopback, and cuts it on request."""

import contextlib
import socket
import threading


def in_background(work, *arguments):
    threading.Thread(target=work, args=arguments, daemon=True).start()


def hang_up(*ends):
    for end in ends:
        with contextlib.suppress(OSError):
            end.shutdown(socket.SHUT_RDWR)


class Relay:
    def __init__(self, port, far_port):
        self.port, self.far_port = port, far_port
        self.listener = socket.create_server(("127.0.0.1", port))
        self.ends = set()
        self.refusing = False
        self.flowing = threading.Event()
        self.flowing.set()
        in_background(self.accept)

    def close(self):
        """Both nodes learn of this cut at once, and bytes on their way are lost."""
        self.refusing = True
        hang_up(*self.ends.copy())

    def stall(self):
        """The nodes learn of this cut only by the silence, and bytes on their way arrive late."""
        self.flowing.clear()

    def mend(self):
        self.refusing = False
        self.flowing.set()

    def accept(self):
        while True:
            in_background(self.carry, self.listener.accept()[0])

    def carry(self, near):
        with near, contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", self.far_port)) as far:
            for end in near, far:
                end.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            self.ends.update((near, far))
            back = threading.Thread(target=self.pump, args=(far, near), daemon=True)
            back.start()
            self.pump(near, far)
            back.join()
            self.ends.difference_update((near, far))

    def pump(self, source, sink):
        with contextlib.suppress(OSError):
            while (content := source.recv(65536)) and self.flowing.wait() and not self.refusing:
                sink.sendall(content)
        self.flowing.wait()
        hang_up(source, sink)
