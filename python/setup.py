"""Puts the server and a Java runtime into the wheel, wherever they can be built.

HYDROSOFT_WHEEL=client leaves them out, and HYDROSOFT_WHEEL=bundled fails if they cannot be built. Otherwise a client
without them remembers what was missing, since pip hides what a build prints.
"""

import os
import platform
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:
    from wheel.bdist_wheel import bdist_wheel

ROOT = Path(__file__).resolve().parents[1]
WANTED = os.environ.get("HYDROSOFT_WHEEL", "")
MODULES = "java.logging,java.naming,java.sql,java.xml,jdk.incubator.vector,jdk.management,jdk.unsupported"


class Missing(Exception):
    """What stands in the way of a bundle."""


def find_jdk() -> Path:
    if not (ROOT / "pom.xml").is_file():
        raise Missing("only the python folder was there, without the Java sources beside it")
    if not shutil.which("mvn"):
        raise Missing("building it needs Maven 3.8 or newer, and there was no 'mvn' on the PATH")
    if os.name == "nt":
        release = Path(os.environ.get("JAVA_HOME", ""), "release")
        if not release.is_file() or 'JAVA_VERSION="25' not in release.read_text():
            raise Missing("building it needs JDK 25, and JAVA_HOME did not name one")
        return release.parent
    script = '. scripts/lib/java.sh && find_jdk && printf %s "$JAVA_HOME"'
    found = subprocess.run(["/bin/sh", "-c", script], cwd=ROOT, capture_output=True, text=True)
    if found.returncode:
        raise Missing(found.stderr.strip().removeprefix("error: "))
    return Path(found.stdout)


def build_jars(jdk: Path) -> list[Path]:
    maven = [str(shutil.which("mvn")), "-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", "cli", "-am", "package"]
    words = maven if os.name == "nt" else ["/bin/sh", "scripts/hydrosoft", "--version"]
    subprocess.run(words, cwd=ROOT, env={**os.environ, "JAVA_HOME": str(jdk)}, check=True)
    system = {"darwin": "macos", "win32": "windows"}.get(sys.platform, sys.platform)
    natives = f"-natives-{system}{'-arm64' if platform.machine().lower() in ('arm64', 'aarch64') else ''}.jar"
    return [
        jar
        for jar in (ROOT / "cli" / "target" / "lib").glob("*.jar")
        if ("-natives-" not in jar.name or jar.name.endswith(natives)) and "tornado" not in jar.name
    ]


def bundle(jdk: Path, folder: Path) -> None:
    (folder / "lib").mkdir(parents=True)
    for jar in build_jars(jdk):
        shutil.copy(jar, folder / "lib")
    shutil.copy(ROOT / "scripts" / "lib" / "jvm.options", folder)
    trimming = ["--strip-java-debug-attributes", "--no-header-files", "--no-man-pages"]
    subprocess.run(
        [jdk / "bin" / "jlink", "--add-modules", MODULES, *trimming, "--output", folder / "java"], check=True
    )


JDK: Path | None = None
ABSENCE = "it is the plain client"
if WANTED not in ("", "client", "bundled"):
    sys.exit(f"HYDROSOFT_WHEEL must be 'client' or 'bundled', but is '{WANTED}'")
try:
    JDK = None if WANTED == "client" or "editable_wheel" in sys.argv else find_jdk()
except Missing as missing:
    if WANTED:
        sys.exit(f"error: the server cannot be bundled: {missing}")
    ABSENCE = str(missing)


class BuildWithServer(build_py):
    def run(self) -> None:
        super().run()
        package = Path(self.build_lib, "hydrosoft")
        if JDK:
            bundle(JDK, package / "_bundle")
        elif package.is_dir():
            (package / "_unbundled.txt").write_text(ABSENCE, "utf-8")


class ForThisSystem(Distribution):
    def has_ext_modules(self) -> bool:
        return JDK is not None


class ForAnyPython(bdist_wheel):
    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


# A build folder of its own keeps one kind of wheel from inheriting the other's files.
with tempfile.TemporaryDirectory() as scratch:
    setup(
        distclass=ForThisSystem,
        cmdclass={"build_py": BuildWithServer, "bdist_wheel": ForAnyPython},
        entry_points={"console_scripts": ["hydrosoft = hydrosoft._bundled:main"] if JDK else []},
        options={"build": {"build_base": scratch}},
    )
