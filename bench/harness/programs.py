"""Runs Hydrosoft and the programs that it is measured against, each in a process of its own."""

import importlib
import json
import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

BENCH = Path(__file__).resolve().parents[1]
HYDROSOFT = BENCH.parent / "scripts" / "hydrosoft"

Json = dict[str, Any]


class ProgramFailed(Exception):
    """A program could not start, or ended with an error."""


def run(*command: object, environment: Mapping[str, str] | None = None) -> str:
    """Returns a command's standard output."""
    words = [str(word) for word in command]
    try:
        done = subprocess.run(words, capture_output=True, text=True, env={**os.environ, **(environment or {})})
    except OSError as failure:
        raise ProgramFailed(f"cannot start {words[0]}: {failure.strerror}") from failure
    if done.returncode:
        raise ProgramFailed(f"{shlex.join(words)} ended with status {done.returncode}:\n{done.stderr.strip()}")
    return done.stdout


def client() -> Any:
    """The checkout's Python package."""
    sys.path.insert(0, str(BENCH.parent / "python" / "src"))
    return importlib.import_module("hydrosoft")


def run_json(*command: object, environment: Mapping[str, str] | None = None) -> Json:
    result: Json = json.loads(run(*command, environment=environment))
    return result


def bench(scene: Path, *options: object, avx2: bool = False) -> Json:
    """`hydrosoft bench`."""
    flags = os.environ.get("HYDROSOFT_JAVA_OPTS", "") + (" -XX:UseAVX=2" if avx2 else "")
    return run_json(HYDROSOFT, "bench", scene, *options, "--json", environment={"HYDROSOFT_JAVA_OPTS": flags})


def baselines(scene: Path, *options: object, compiler_folder: Path | None = None) -> Json:
    """reference/baselines.py, with the g++ of a folder if one is given."""
    path = os.environ["PATH"] if compiler_folder is None else f"{compiler_folder}{os.pathsep}{os.environ['PATH']}"
    return run_json(sys.executable, BENCH / "reference" / "baselines.py", scene, *options, environment={"PATH": path})


def avx2_compiler(scratch: Path) -> Path:
    """A folder whose g++ never uses AVX-512, so that the baseline's own files stay as they are."""
    compiler = shutil.which("g++")
    if compiler is None:
        raise ProgramFailed("the baseline needs g++")
    folder = scratch / "avx2"
    folder.mkdir(exist_ok=True)
    (folder / "g++").write_text(f'#!/bin/sh\nexec {shlex.quote(compiler)} "$@" -mno-avx512f\n')
    (folder / "g++").chmod(0o755)
    return folder


def compiled(name: str, scratch: Path, *libraries: str) -> Path:
    """Builds a program of bench/native for this CPU."""
    program = scratch / name
    source = BENCH / "native" / f"{name}.cpp"
    run("g++", "-O3", "-march=native", "-std=c++17", "-fopenmp", source, "-o", program, *libraries)
    return program
