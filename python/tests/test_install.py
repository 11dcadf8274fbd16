"""Installs the plain client outside the checkout, with no network. scripts/check-wheel has the platform wheel."""

import os
import shutil
import subprocess
import sys

import pytest
from support import ROOT

OFFLINE = ["--no-index", "--no-build-isolation", "--no-deps", "--no-cache-dir", "--no-input", "-q"]
MAIN_JOB = """if True:
    import hydrosoft, importlib.resources, numpy, sys
    assert hydrosoft.__file__.startswith(sys.prefix)
    assert importlib.resources.files(hydrosoft).joinpath("py.typed").exists()
    print(abs(hydrosoft.Simulator("planar-push").gradient(numpy.zeros((1, 2, 2, 6))).gradient).max() > 0)
"""

pytest.importorskip("pip")
pytest.importorskip("wheel")


def run(*words, **options):
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


@pytest.fixture
def source(tmp_path):
    return shutil.copytree(ROOT / "python", tmp_path / "source" / "python", ignore=shutil.ignore_patterns(".*"))


@pytest.fixture
def interpreter(tmp_path):
    run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", tmp_path / "venv")
    return tmp_path / "venv" / "bin" / "python"


def main_job(interpreter, **variables):
    environment = {name: value for name, value in os.environ.items() if name not in ("HYDROSOFT_HOME", "PYTHONPATH")}
    words = [interpreter, "-c", MAIN_JOB]
    return subprocess.run(words, cwd=interpreter.parent, env=environment | variables, capture_output=True, text=True)


def test_from_a_wheel(source, interpreter, tmp_path):
    run(sys.executable, "-m", "pip", "wheel", *OFFLINE, "--wheel-dir", tmp_path, source)
    run(interpreter, "-m", "pip", "install", *OFFLINE, *tmp_path.glob("hydrosoft-*-py3-none-any.whl"))
    refusal = main_job(interpreter, PATH=str(tmp_path)).stderr
    assert "without the Java sources beside it. Set HYDROSOFT_HOME" in refusal
    done = main_job(interpreter, PATH=f"{ROOT / 'scripts'}{os.pathsep}{os.environ['PATH']}")
    assert done.stdout == "True\n", done.stderr


def test_a_bundle_that_cannot_be_built_says_what_is_missing(source, tmp_path):
    (source.parent / "pom.xml").touch()
    variables = {"PATH": str(tmp_path), "HYDROSOFT_WHEEL": "bundled"}
    done = subprocess.run([sys.executable, "setup.py", "build"], cwd=source, env=variables, capture_output=True)
    assert done.returncode and b"no 'mvn' on the PATH" in done.stderr
