"""A connection to a server."""

import collections
import dataclasses
import ipaddress
import os
import secrets
import threading
import weakref
from collections.abc import Sequence
from pathlib import Path
from typing import Any, TypeVar

import grpc

from ._arrays import Floats, with_field
from ._errors import (
    DeadlineExceeded,
    HandleClosed,
    HydrosoftError,
    InvalidInput,
    LimitExceeded,
    SceneWarning,
    ServerUnavailable,
    warn,
)
from ._launch import Process, find_command
from .v1 import hydrosoft_pb2 as pb

_Reply = TypeVar("_Reply")
_SERVICE = "/hydrosoft.v1.Hydrosoft/"
_WARNING_KEY = "hydrosoft-warning-bin"
_CONNECT_SECONDS = 60
_PING_SECONDS = 10
"""A connection is tried this often, and given up after twice as long without an answer."""
_REVISION = 2
_LONGEST_TOKEN = 1024
_ERRORS: dict[grpc.StatusCode, type[HydrosoftError]] = {
    grpc.StatusCode.INVALID_ARGUMENT: InvalidInput,
    grpc.StatusCode.RESOURCE_EXHAUSTED: LimitExceeded,
    grpc.StatusCode.NOT_FOUND: HandleClosed,
    grpc.StatusCode.DEADLINE_EXCEEDED: DeadlineExceeded,
    grpc.StatusCode.UNAVAILABLE: ServerUnavailable,
    grpc.StatusCode.UNAUTHENTICATED: ServerUnavailable,
}
_CHANNEL_OPTIONS = (
    ("grpc.max_receive_message_length", -1),
    # Large replies then flow at once, without waiting for the window to grow.
    ("grpc.http2.lookahead_bytes", 16 << 20),
    ("grpc.http2.max_frame_size", 1 << 20),
)


@dataclasses.dataclass(frozen=True)
class ServerInfo:
    """A server's limits, and how much of them is in use."""

    version: str
    built_in_scenes: tuple[str, ...]
    max_message_bytes: int
    max_batch: int
    max_memory_bytes: int
    max_handles: int
    max_calls: int
    idle_seconds: int
    open_handles: int
    reserved_bytes: int


class Server:
    """Where simulators and controllers live. Make one with `start` or `connect`. Thread-safe."""

    _shared: "Server | None" = None
    _sharing = threading.Lock()

    def __init__(self, address: str, channel: grpc.Channel, token: str | None, process: Process | None) -> None:
        self.address = address
        self.pid = process.pid if process else None
        """The process of a server that was started here."""
        self._channel = channel
        self._metadata = _credentials(token)
        self._process = process
        self._owner = os.getpid()
        self._open: set[str] = set()
        self._dropped: collections.deque[str] = collections.deque()
        self._end = self._ending()
        self._largest_request = 1 << 20
        self._revision = 0
        try:
            self._facts = self.info(timeout=_CONNECT_SECONDS)
            self._largest_request = self._facts.max_message_bytes
        except BaseException:
            self.close()
            raise

    @classmethod
    def start(
        cls,
        command: str | os.PathLike[str] | None = None,
        *,
        backend: str = "auto",
        threads: int | None = None,
        options: Sequence[str] = (),
    ) -> "Server":
        """Starts a server on loopback, with a token of its own. It ends with this process, however that ends.

        `command` is the hydrosoft command, a checkout or an unpacked release; by default it is looked for in
        HYDROSOFT_HOME, in this package and on the PATH. `options` are more arguments of `hydrosoft serve`.
        """
        defaults = {"--port": 0, "--idle-seconds": 0, "--backend": backend, "--threads": threads}
        given = {option.partition("=")[0] for option in options}
        words = [f"{name}={value}" for name, value in defaults.items() if value is not None and name not in given]
        token = secrets.token_hex(32)
        process = Process(find_command(command), [*words, *options], token)
        return cls._opened(process.address, False, token, process)

    @classmethod
    def connect(cls, address: str, *, token: str | None = None, tls: bool | str | os.PathLike[str] = False) -> "Server":
        """Connects to `host:port`. The token defaults to HYDROSOFT_TOKEN.

        `tls` is True to trust the usual authorities, or a PEM file of certificates to trust. Any host but loopback
        needs it.
        """
        return cls._opened(address, tls, token or os.environ.get("HYDROSOFT_TOKEN"), None)

    @classmethod
    def _opened(
        cls, address: str, tls: bool | str | os.PathLike[str], token: str | None, process: Process | None
    ) -> "Server":
        server = cls(address, _channel(address, tls, pings=True), token, process)
        if server._revision < _REVISION:  # An older server drops a client that pings.
            server._channel.close()
            server._channel = _channel(address, tls, pings=False)
            server._end.detach()
            server._end = server._ending()
        return server

    @classmethod
    def shared(cls) -> "Server":
        """The server of all objects that are not given one. It is started on first use, and again if it has ended."""
        with cls._sharing:
            if cls._shared is None or not cls._shared._is_usable():
                cls._shared = cls.start()
            return cls._shared

    def info(self, *, timeout: float | None = None) -> ServerInfo:
        """The server's limits and present load."""
        reply = self._call("Describe", pb.Empty(), pb.ServerInfo, timeout)
        self._revision = reply.revision
        values = {field.name: getattr(reply, field.name) for field in dataclasses.fields(ServerInfo)}
        return dataclasses.replace(ServerInfo(**values), built_in_scenes=tuple(reply.built_in_scenes))

    def close(self) -> None:
        """Releases all that was opened through this object, and stops the server if it was started here."""
        self._end()

    def __enter__(self) -> "Server":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _ending(self) -> weakref.finalize:
        return weakref.finalize(self, _end, self._owner, self._channel, self._metadata, self._open, self._process)

    def _require_revision(self, **wanted: object) -> None:
        """An older server would ignore a field that it does not know."""
        if self._revision < _REVISION and (used := [name for name, value in wanted.items() if value]):
            raise InvalidInput(f"the server at {self.address} is too old for {', '.join(used)}: upgrade it")

    def _is_usable(self) -> bool:
        return self._end.alive and self._owner == os.getpid() and not (self._process and self._process.has_ended())

    def _call(
        self,
        method: str,
        request: Any,
        reply: type[_Reply],
        timeout: float | None = None,
        actions: Floats | None = None,
        is_short_step: bool = False,
    ) -> _Reply:
        if self._owner != os.getpid():
            raise ServerUnavailable("a connection does not survive fork: use multiprocessing's 'spawn' start method")
        if not self._end.alive:
            raise HandleClosed("the connection to the server was closed")
        self._release_dropped(timeout)
        data = request.SerializeToString()
        if actions is not None:
            data = with_field(data, request.ACTIONS_FIELD_NUMBER, actions)
        message: Any = reply()
        line = self._process.line if self._process and is_short_step and timeout is None else None
        message.ParseFromString((line and line.step(data)) or self._exchange(method, data, timeout))
        parsed: _Reply = message
        return parsed

    def _release_dropped(self, timeout: float | None) -> None:
        """The garbage collector may run inside gRPC, so it only notes handles, and the next call closes them."""
        handles = []
        try:
            while self._dropped:
                handles.append(self._dropped.popleft())
        except IndexError:  # Another thread took the last one.
            pass
        if handles:
            try:
                self._exchange("Close", pb.CloseRequest(handles=handles).SerializeToString(), timeout)
            except HydrosoftError:
                self._dropped.extend(handles)
                raise
            self._open.difference_update(handles)

    def _exchange(self, method: str, request: bytes, timeout: float | None) -> bytes:
        if len(request) > self._largest_request:
            raise LimitExceeded(
                f"the request has {len(request) / 2**20:,.1f} MB, and the server's limit is "
                f"{self._largest_request >> 20:,} MB (--max-message-mb): use smaller batches, or raise it"
            )
        try:
            reply: bytes
            reply, call = self._channel.unary_unary(_SERVICE + method).with_call(request, timeout, self._metadata)
            for key, text in call.trailing_metadata() or ():
                if key == _WARNING_KEY:
                    warn(text.decode(), SceneWarning)
            return reply
        except grpc.RpcError as failure:
            kind, message = _ERRORS.get(failure.code(), HydrosoftError), failure.details()
        if self._process and self._process.has_ended():
            raise ServerUnavailable(self._process.obituary())
        raise kind(f"cannot use the server at {self.address}: {message}" if kind is ServerUnavailable else message)


def _credentials(token: object) -> tuple[tuple[str, str], ...]:
    """A call's metadata. gRPC would refuse a malformed token with an error that quotes it."""
    if not token:
        return ()
    if not isinstance(token, str):
        raise InvalidInput(f"the token must be a str, not {type(token).__name__}")
    text = token.strip()
    if len(text) > _LONGEST_TOKEN or not (text.isascii() and text.isprintable()):
        raise InvalidInput(
            f"the token (from token= or HYDROSOFT_TOKEN) must be one line of at most {_LONGEST_TOKEN:,} printable "
            "ASCII characters: look for a line break, an accent or a byte order mark in it"
        )
    return (("authorization", f"Bearer {text}"),)


def _end(owner: int, channel: grpc.Channel, metadata: object, handles: set[str], process: Process | None) -> None:
    if owner != os.getpid():
        return
    if handles and not process:
        try:
            channel.unary_unary(_SERVICE + "Close")(pb.CloseRequest(handles=handles).SerializeToString(), 2, metadata)
        except grpc.RpcError:
            pass  # The server releases them when they have been idle.
    channel.close()
    if process:
        process.stop()


def _channel(address: str, tls: bool | str | os.PathLike[str], pings: bool) -> grpc.Channel:
    local = is_loopback(address)
    options = [*_CHANNEL_OPTIONS, ("grpc.enable_http_proxy", int(not local))]
    if pings:
        options += [
            ("grpc.keepalive_time_ms", 1000 * _PING_SECONDS),
            ("grpc.keepalive_timeout_ms", 2000 * _PING_SECONDS),
            ("grpc.http2.ping_timeout_ms", 2000 * _PING_SECONDS),
            ("grpc.keepalive_permit_without_calls", 1),
            ("grpc.http2.max_pings_without_data", 0),
        ]
    if tls:
        trusted = None if isinstance(tls, bool) else Path(tls).read_bytes()
        return grpc.secure_channel(address, grpc.ssl_channel_credentials(trusted), options)
    if not local:
        raise InvalidInput(f"'{address}' is not host:port on loopback, so it needs tls=True or tls='certificate.pem'")
    return grpc.insecure_channel(address, options)


def is_loopback(address: str) -> bool:
    host = address.rpartition(":")[0].strip("[]")
    try:
        return host == "localhost" or ipaddress.ip_address(host).is_loopback
    except ValueError:
        return False
