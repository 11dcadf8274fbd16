"""A private socket to a server that was started here, on which a short step is spared the overhead of gRPC."""

import contextlib
import socket
import threading

_HEADER = 4


class Line:
    """This process's end of the server's standard input. See the server's ParentLine. Thread-safe."""

    def __init__(self, own: socket.socket) -> None:
        self._socket = own
        self._turn = threading.Lock()

    def step(self, request: bytes) -> bytes:
        """The reply. It is empty if the step was not taken, and is to be asked for by gRPC, which can say why."""
        if not self._turn.acquire(blocking=False):
            return b""
        with contextlib.suppress(ConnectionError):
            self._socket.sendall(len(request).to_bytes(_HEADER, "big") + request)
            reply = self._receive(int.from_bytes(self._receive(_HEADER), "big"))
            # After an interruption a reply is still owed, so the line stays taken, and later steps go by gRPC.
            self._turn.release()
            return reply
        return b""

    def _receive(self, count: int) -> bytes:
        data = b""
        while len(data) < count:
            part = self._socket.recv(count - len(data))
            if not part:
                raise ConnectionResetError
            data += part
        return data
