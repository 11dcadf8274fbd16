"""Counts the work of a control step in Oclgrind, a simulated OpenCL device, and has it look for faults."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from . import programs

DRIVER = Path("/usr/lib/oclgrind/liboclgrind-rt-icd.so")
STEPS = 2

Doubles = NDArray[np.float64]


@dataclass(frozen=True)
class Work:
    """Instructions as threads execute them and as warps issue them, by part; see native/warps.cpp."""

    executed_by_entry: float
    executed_by_teams: float
    executed_alone: float
    issued_by_entry: float
    issued_by_teams: float
    issued_alone: float
    path: float
    barriers: float
    global_bytes: float

    @property
    def issued(self) -> float:
        return self.issued_by_entry + self.issued_by_teams + self.issued_alone


def random_actions(scene: object, batch: int) -> dict[str, Doubles]:
    """As `hydrosoft bench` draws them."""
    client = programs.client()
    with client.Server.start(programs.HYDROSOFT) as server:
        simulator = client.Simulator(str(scene), server=server)
        (lower, upper), joints = simulator.action_bounds, simulator.joint_limits
    random = np.random.default_rng(0)
    bounds = {"actions": (lower, upper), **({"joint_actions": (-joints, joints)} if len(joints) else {})}
    return {
        name: np.clip(0.4 * np.maximum(-low, high) * random.standard_normal((batch, 1 + STEPS, *low.shape)), low, high)
        for name, (low, high) in bounds.items()
    }


def plugin(scratch: Path) -> Path:
    library = scratch / "warps.so"
    if not library.exists():
        source = programs.BENCH / "native" / "warps.cpp"
        programs.run(
            "g++",
            "-O2",
            "-std=c++17",
            "-fno-rtti",
            "-shared",
            "-fPIC",
            source,
            "-o",
            library,
            "-loclgrind",
            "-l:libLLVM-14.so.1",
        )
    return library


def counted(scene: object, layout: str, actions: dict[str, Doubles], scratch: Path, sub_groups: bool) -> Doubles:
    """Sub-group sums are played by threads that take turns. That is a race, so races are sought only without them."""
    np.savez(scratch / "actions.npz", **{name: each.astype(np.float32) for name, each in actions.items()})
    (scratch / "oclgrind.icd").write_text(f"{DRIVER}\n")
    log = scratch / "findings"
    properties = {
        "cache": scratch,
        "device.layout": layout,
        "device.subGroups": "on" if sub_groups else "off",
        # A GPU would make few launches, however long the simulator takes.
        "device.launchMillis": 100_000_000,
    }
    settings = {
        "HYDROSOFT_JAVA_OPTS": " ".join(f"-Dhydrosoft.{name}={value}" for name, value in properties.items()),
        "OCL_ICD_VENDORS": str(scratch),
        "OCLGRIND_LOCAL_MEM_SIZE": str(48 << 10),
        # The stages stay functions, by whose names the plugin knows them.
        "OCLGRIND_BUILD_OPTIONS": f"-DON_A_CPU -include {programs.BENCH / 'native' / 'in_turn.h'}",
        "OCLGRIND_PLUGINS": str(plugin(scratch)),
        "OCLGRIND_LOG": str(log),
        **({} if sub_groups else {"OCLGRIND_DATA_RACES": "1", "OCLGRIND_UNIFORM_WRITES": "1"}),
    }
    words = [
        "rollout",
        scene,
        "--actions",
        scratch / "actions.npz",
        "--out",
        scratch / "out.npz",
        "--backend",
        "opencl",
    ]
    text = programs.run(programs.HYDROSOFT, *words, environment=settings)
    if log.read_text().strip():
        raise programs.ProgramFailed(f"Oclgrind found a fault in {scene}:\n{log.read_text()[:2000]}")
    launches = [line.split() for line in re.findall(r"^warps (.*)$", text, re.MULTILINE)]
    if not launches:
        raise programs.ProgramFailed("Oclgrind counted nothing")
    totals: Doubles = np.array(launches, dtype=float).sum(axis=0)
    return totals


def work_per_step(scene: object, layout: str, batch: int, sub_groups: bool, scratch: Path) -> Work:
    """Of one trajectory. The difference of two horizons leaves out the self-check and the start."""
    actions = random_actions(scene, batch)
    short = counted(scene, layout, {name: each[:, :1] for name, each in actions.items()}, scratch, sub_groups)
    long = counted(scene, layout, actions, scratch, sub_groups)
    return Work(*(long - short) / (batch * STEPS))
