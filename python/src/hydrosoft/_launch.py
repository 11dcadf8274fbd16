"""Finds the hydrosoft command, and runs a server that cannot outlive this process."""

import collections
import contextlib
import importlib.metadata
import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import threading
import urllib.parse
import urllib.request
import weakref
from collections.abc import Iterator, Sequence
from pathlib import Path

from . import _bundled
from ._errors import ServerUnavailable
from ._line import Line

_LAUNCHERS = ("bin/hydrosoft", "scripts/hydrosoft")
_GRACE_SECONDS = 5
_running: "weakref.WeakSet[Process]" = weakref.WeakSet()


def find_command(given: str | os.PathLike[str] | None) -> list[str]:
    """The argument, else HYDROSOFT_HOME, this package's own, the PATH, or the checkout that this package came from."""
    for source, place in (("command", given), ("HYDROSOFT_HOME", os.environ.get("HYDROSOFT_HOME"))):
        if place:
            if command := _launcher(os.path.expanduser(place)):
                return [command]
            raise ServerUnavailable(
                f"{source} is '{place}', which is neither the hydrosoft command nor a folder with "
                + " or ".join(_LAUNCHERS)
            )
    if bundled := _bundled.command():
        return bundled
    for place in ("hydrosoft", *_checkouts()):
        if command := shutil.which(place):
            return [command]
    raise ServerUnavailable(
        f"cannot find the hydrosoft command, which this package runs as its server. {_bundled.absence()}"
        "Set HYDROSOFT_HOME to a checkout or an unpacked hydrosoft-VERSION.tar.gz, install the platform wheel, or use "
        "Server.start(command=...) or Server.connect(address)"
    )


def _launcher(place: str) -> str | None:
    candidates = (*(os.path.join(place, launcher) for launcher in _LAUNCHERS), place)
    suffixes = (".cmd", ".exe") if os.name == "nt" else ("",)
    return next(filter(None, (shutil.which(path + suffix) for path in candidates for suffix in suffixes)), None)


def _checkouts() -> Iterator[str]:
    folders = list(Path(__file__).resolve().parents[3:4])
    with contextlib.suppress(importlib.metadata.PackageNotFoundError):
        # pip records the folder or repository that it installed from.
        record = json.loads(importlib.metadata.distribution("hydrosoft").read_text("direct_url.json") or "{}")
        url = urllib.parse.urlparse(record.get("url", ""))
        if url.scheme == "file" and "archive_info" not in record:
            source = Path(urllib.request.url2pathname(url.path))
            folders.append(source if "subdirectory" in record else source.parent)
    return (str(folder / "scripts" / "hydrosoft") for folder in folders if (folder / "pom.xml").is_file())


class Process:
    """A server whose standard input is a socket to this process, or on Windows a pipe. However this process ends, the
    system closes that, and the server stops."""

    def __init__(self, command: Sequence[str], options: Sequence[str], token: str) -> None:
        own, theirs = (None, None) if os.name == "nt" else socket.socketpair()
        for end in filter(None, (own, theirs)):
            end.setblocking(True)  # Whatever the default timeout is.
        variables = {"HYDROSOFT_TOKEN": token, **({"HYDROSOFT_PARENT_LINE": "1"} if own else {})}
        try:
            self._process = subprocess.Popen(
                [*command, "serve", "--json", "--exit-with-stdin", *options],
                stdin=theirs.fileno() if theirs else subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                env={**_bundled.environment(), **variables},
                # Ctrl-C is for the call in progress, not for the server.
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        except OSError as failure:
            raise ServerUnavailable(f"cannot start {command[0]}: {failure.strerror}") from None
        finally:
            if theirs:
                theirs.close()
        self._input = own or self._process.stdin
        _running.add(self)
        self.pid = self._process.pid
        self._last_words: collections.deque[str] = collections.deque(maxlen=20)
        self._relay = threading.Thread(target=self._relay_errors, daemon=True)
        self._relay.start()
        try:
            announced = self._await_announcement()
        except BaseException:
            self.stop()
            raise
        self.address = str(announced["address"])
        self.line = Line(own) if own and announced.get("line") else None

    def has_ended(self) -> bool:
        return self._process.poll() is not None

    def obituary(self) -> str:
        status = self._process.wait()
        self._relay.join(_GRACE_SECONDS)
        return f"the server ended with status {status}\n{''.join(self._last_words)}".strip()

    def stop(self) -> None:
        self.let_go()
        try:
            self._process.wait(_GRACE_SECONDS)
        except subprocess.TimeoutExpired:
            if os.name == "nt":
                self._process.kill()
            else:
                os.killpg(self.pid, signal.SIGKILL)
            self._process.wait()

    def let_go(self) -> None:
        assert self._input
        self._input.close()

    def _await_announcement(self) -> dict[str, object]:
        assert self._process.stdout
        with self._process.stdout as lines:
            for line in lines:
                if line.startswith(b"{"):
                    return dict(json.loads(line))
        raise ServerUnavailable(self.obituary())

    def _relay_errors(self) -> None:
        assert self._process.stderr
        with self._process.stderr as lines:
            for line in lines:
                if not line.startswith(b"WARNING: Using incubator modules"):  # As an older server does.
                    self._last_words.append(line.decode(errors="replace"))
                    print("hydrosoft:", self._last_words[-1], end="", file=sys.stderr)


def _let_go_after_fork() -> None:
    """A forked child's copy of a server's input would keep that server alive after its parent."""
    for process in _running:
        process.let_go()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_let_go_after_fork)
