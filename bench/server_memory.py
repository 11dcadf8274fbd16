#!/usr/bin/python3
"""Compares the memory that the server counts for each kind of call with the live heap that the call really takes.

The server collects its whole heap every 20 ms while a call is repeated. Both figures are peaks, over those of an idle
server, so they include the open handles. It needs Linux, and ends with status 1 if a count is not within a factor
of two of the truth.
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
from harness import programs
from numpy.typing import NDArray

ROOT = programs.BENCH.parent
sys.path.insert(0, str(ROOT / "python" / "src"))

import hydrosoft as hs  # noqa: E402

MEGABYTE = 1 << 20
SECONDS_A_CALL = 4
LEAST_JUDGED = 5
"""The log is in whole megabytes, so smaller figures give no ratio."""
CALIBRATION = str(ROOT / "examples" / "calibration.yaml")
SCENES = ["planar-push", "hand-turn", str(ROOT / "examples" / "tutorial" / "push.yaml"), "fine-mesh", CALIBRATION]
COLLECTION = re.compile(r"Pause Full.*->(\d+)M")
Call = tuple[str, Callable[[], object]]


class Gauge:
    """A server of its own, and the log of its collections."""

    def __init__(self, log: Path, backend: str) -> None:
        os.environ["HYDROSOFT_JAVA_OPTS"] = (
            "-Xmx4g -Xmn2g -XX:G1HeapRegionSize=1m -XX:-G1PeriodicGCInvokesConcurrent "
            f"-XX:SoftRefLRUPolicyMSPerMB=0 -XX:MarkSweepDeadRatio=0 -Xlog:gc:file={log}::filecount=0"
        )
        self.server = hs.Server.start(os.environ.get("HYDROSOFT_HOME", ROOT), backend=backend, threads=2)
        del os.environ["HYDROSOFT_JAVA_OPTS"]
        self.log = log.open()
        # An idle server has loaded its classes. This law shares no stage with the scenes that are measured.
        with hs.Simulator("rolling", model="pff", server=self.server) as simulator:
            simulator.start()
        self.idle = self.at_rest()

    def at_rest(self) -> int:
        self._command("GC.run")
        return self._live()[-1]

    def peaks(self, call: Callable[[], object]) -> tuple[float, int]:
        """The megabytes that are counted, and those that are live."""
        counted, ended = [0], threading.Event()

        def watch() -> None:
            while not ended.wait(0.003):
                counted.append(self.server.info().reserved_bytes)

        call()  # Compiling would take minutes between collections.
        self.at_rest()
        self._command("VM.set_flag", "G1PeriodicGCInterval", "20")
        watcher = threading.Thread(target=watch)
        watcher.start()
        try:
            end = time.monotonic() + SECONDS_A_CALL
            while time.monotonic() < end:
                call()
        finally:
            ended.set()
            watcher.join()
            self._command("VM.set_flag", "G1PeriodicGCInterval", "0")
        return max(counted) / MEGABYTE, max(self._live()) - self.idle

    def _command(self, *words: str) -> None:
        jcmd = Path(f"/proc/{self.server.pid}/exe").resolve().with_name("jcmd")
        subprocess.run([jcmd, str(self.server.pid), *words], check=True, stdout=subprocess.DEVNULL)

    def _live(self) -> list[int]:
        return [int(size) for size in COLLECTION.findall(self.log.read())]


def fine_mesh(folder: Path) -> Path:
    """A scene in which a synthetic ball of 200,000 triangles, with a fine grid, presses on a box."""
    down, around = np.meshgrid(np.linspace(0, np.pi, 251), np.linspace(0, 2 * np.pi, 401), indexing="ij")
    at = 0.05 * np.stack([np.sin(down) * np.cos(around), np.sin(down) * np.sin(around), np.cos(down)], -1)
    a, b, c, d = at[:-1, :-1], at[1:, :-1], at[1:, 1:], at[:-1, 1:]
    corners = np.concatenate([np.stack(each, 2).reshape(-1, 9) for each in ((a, b, c), (a, c, d))])
    faces = np.zeros(len(corners), [("normal", "<f4", 3), ("corners", "<f4", 9), ("spare", "<u2")])
    faces["corners"] = corners.round(9)
    (folder / "ball.stl").write_bytes(bytes(80) + len(faces).to_bytes(4, "little") + faces.tobytes())
    (folder / "fine-mesh.yaml").write_text(
        """version: 1
object: {shape: {type: box, size: [0.1, 0.06, 0.03]}, samples: 20000, mass: 0.1, position: [0, 0, 0.0148]}
bodies:
  - {name: ball, shape: {type: mesh, file: ball.stl, units: m, resolution: 128}, normal_stiffness: 1e6,
     shear_stiffness: 5e5, friction: 1, position: [0, 0, 0.075], limits: [0.004, 0.004, 0, 0, 0, 0]}
  - {name: table, shape: {type: plane}, normal: body, normal_stiffness: 1e7, shear_stiffness: 5e6, friction: 0.25}
goal: {position: [0.02, 0, 0.0148]}
planner: {samples: 16, horizon: 4, iterations: 1, elites: 4, refined: 2, gradient_steps: 2}
"""
    )
    return folder / "fine-mesh.yaml"


def calls(scene: str | Path, server: hs.Server) -> Iterator[Call]:
    yield "open", lambda: hs.Simulator(scene, server=server).close()
    with hs.Simulator(scene, server=server) as simulator:
        yield "warm up", simulator.warm_up
        start = simulator.start()
        many = max(8, min(2048, 30 * MEGABYTE // len(start.data)))

        def actions(size: int, horizon: int) -> NDArray[np.float32]:
            return np.zeros((size, horizon, simulator.body_count, 6), np.float32)

        yield "make a state", lambda: simulator.forces_of(start)
        yield "rollout", lambda: simulator.rollout(actions(16, 8), outputs=[])
        yield "rollout, poses and wrenches", lambda: simulator.rollout(actions(16 * many, 1))
        yield "rollout, states", lambda: simulator.rollout(actions(many, 1), outputs=["states"])
        yield "rollout, forces", lambda: simulator.rollout(actions(many, 1), outputs=["forces"])
        yield "rollout from states", lambda: simulator.rollout(actions(many, 1), start=[start] * many, outputs=[])
        with hs.Simulations(scene, many, server=server) as simulations:
            yield "simulations, step", lambda: simulations.step(actions(many, 1)[:, 0])
            yield "simulations, reset", simulations.reset
            yield "simulations, save", simulations.states
            yield "simulations, restore", lambda: simulations.restore([start] * many)
        soft = simulator.body_names[0]
        with hs.TactileSensor(scene, soft, resolution=256, server=server) as sensor:
            yield "sense", lambda: (sensor.markers(start), sensor.image(start))
        yield "warm up a gradient", lambda: simulator.warm_up("reverse")
        yield "gradient", lambda: simulator.gradient(actions(16, 8), outputs=[])
        with hs.Controller(scene, server=server) as controller:
            yield "warm up a controller", controller.warm_up
            yield "plan", lambda: controller.plan(start)
        with hs.Controller(scene, samples=16, iterations=1, adapt=True, server=server) as controller:
            joints = start.joint_position if simulator.joint_count else None
            seen = hs.Observation(start.object_poses, start.body_pose, {}, joint_position=joints)
            yield "observe and plan", lambda: controller.plan(seen)


def fits(scene: str | Path, server: hs.Server) -> Iterator[Call]:
    for count in (1, 6):
        with tempfile.TemporaryDirectory() as folder:
            programs.run(programs.HYDROSOFT, "make-logs", scene, "--count", count, "--out", folder)
            logs = sorted(Path(folder).iterdir())
            yield f"identify, {len(logs)} synthetic logs", lambda: hs.identify(scene, logs, server=server)


def measure(scene: str | Path, folder: Path, backend: str) -> list[float]:
    gauge, ratios = Gauge(folder / f"{Path(scene).stem}.log", backend), []
    with gauge.server:
        for name, call in (fits if scene == CALIBRATION else calls)(scene, gauge.server):
            counted, live = gauge.peaks(call)
            ratio = [counted / max(live, 1)] if max(counted, live) >= LEAST_JUDGED else []
            shown = f"{ratio[0]:.2f}" if ratio else "too small"
            print(f"| {Path(scene).stem} | {name} | {counted:.0f} | {live} | {shown} |", flush=True)
            ratios += ratio
        left = gauge.server.info().reserved_bytes / MEGABYTE
        print(f"| {Path(scene).stem} | all closed | {left:.0f} | {gauge.at_rest() - gauge.idle} | |", flush=True)
    return ratios


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenes", nargs="*", default=SCENES, help="built-in tasks or scene files")
    parser.add_argument("--backend", default="vector")
    options = parser.parse_args()
    warnings.simplefilter("ignore")
    print("| Scene | Call | Counted (MB) | Live (MB) | Ratio |\n|---|---|---|---|---|")
    ratios = []
    with tempfile.TemporaryDirectory() as name:
        for scene in options.scenes:
            ratios += measure(fine_mesh(Path(name)) if scene == "fine-mesh" else scene, Path(name), options.backend)
    print(f"\nThe ratios are from {min(ratios):.2f} to {max(ratios):.2f}.")
    sys.exit(not 0.5 <= min(ratios) <= max(ratios) <= 2)


if __name__ == "__main__":
    main()
