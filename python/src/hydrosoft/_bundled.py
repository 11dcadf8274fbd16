"""The server and the Java runtime that a platform wheel carries."""

import os
import subprocess
import sys
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_BUNDLE = _PACKAGE / "_bundle"


def command() -> list[str] | None:
    """The words that start the hydrosoft command, unless this is the plain client."""
    if not _BUNDLE.is_dir():
        return None
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return [
        str(_BUNDLE / "java" / "bin" / "java"),
        f"@{_BUNDLE / 'jvm.options'}",
        # Warming up waits for the optimising compiler, which Java gives a single thread on two or three cores.
        *(["-XX:CICompilerCount=3"] if cores in (2, 3) else []),
        *f"{os.environ.get('JAVA_OPTS', '')} {os.environ.get('HYDROSOFT_JAVA_OPTS', '')}".split(),
        "-cp",
        str(_BUNDLE / "lib" / "*"),
        "org.hydrosoft.cli.Main",
    ]


def environment() -> dict[str, str]:
    """In the C locale, Java on Linux cannot open a file whose name is not ASCII."""
    return {**os.environ, **({"LC_ALL": "C.UTF-8"} if sys.platform == "linux" and _locale_is_c() else {})}


def _locale_is_c() -> bool:
    """It is also C if any variable names one that is not installed. `setlocale` would change this process's."""
    try:
        answer = subprocess.run(["locale", "charmap"], stdin=subprocess.DEVNULL, capture_output=True)
    except OSError:
        return True
    return bool(answer.stderr) or answer.stdout.strip() in (b"", b"ANSI_X3.4-1968", b"ASCII", b"US-ASCII")


def absence() -> str:
    """Why there is no server in this package, if its build said so."""
    note = _PACKAGE / "_unbundled.txt"
    return f"This package has no server of its own: {note.read_text('utf-8').rstrip('.')}. " if note.is_file() else ""


def main() -> None:
    """The `hydrosoft` command."""
    words = [*(command() or sys.exit(f"error: {_BUNDLE} is gone: install the package again")), *sys.argv[1:]]
    if os.name != "nt":
        os.execve(words[0], words, environment())
    sys.exit(subprocess.call(words))
