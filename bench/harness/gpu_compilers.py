"""Compiles a kernel for GPUs that are not here, with the options that the backend gives their drivers."""

import re
import shutil
from dataclasses import dataclass
from pathlib import Path

from . import programs

NATIVE = programs.BENCH / "native"

# An SM of sm_89. Each work-group takes a kilobyte of shared memory besides its own.
SM_REGISTERS, SM_SHARED_BYTES, SM_WARPS, RESERVED_BYTES, WARP = 65536, 100 << 10, 48, 1 << 10, 32


@dataclass(frozen=True)
class Usage:
    registers: int
    spilt_bytes: int
    local_bytes: int

    def __str__(self) -> str:
        return f"{self.registers} / {self.spilt_bytes:,}"


def number_in(text: str, pattern: str) -> int:
    match = re.search(pattern, text, re.MULTILINE)
    if match is None:
        raise programs.ProgramFailed(f"nothing matches {pattern} in: {text[-300:]}")
    return int(match[1])


def for_gfx90a(source: str, scratch: Path) -> Usage:
    clang = shutil.which("clang-16") or "clang"
    (scratch / "kernel.cl").write_text(source)
    language = ["-x", "cl", "-cl-std=CL1.2", "-cl-fp32-correctly-rounded-divide-sqrt", "-mllvm", "-vectorize-slp=false"]
    machine = ["-target", "amdgcn-amd-amdhsa", "-mcpu=gfx90a", "-nogpulib", "-O3", "-include", NATIVE / "amdgcn.h"]
    assembly = programs.run(clang, *language, *machine, "-S", scratch / "kernel.cl", "-o", "-")
    return Usage(
        *(number_in(assembly, rf"^; {name}: (\d+)") for name in ("TotalNumVgprs", "ScratchSize", "LDSByteSize"))
    )


def for_sm_89(source: str, scratch: Path) -> Usage:
    """A thread's stack holds only spills."""
    (scratch / "kernel.cu").write_text((NATIVE / "cuda.h").read_text() + source)
    most = number_in(source, r"AMD_REGISTERS / (\d+)")
    options = ["-arch=sm_89", "-cubin", "-fmad=false", "-w", f"-maxrregcount={most}", "--resource-usage"]
    # It reports on its standard error.
    usage = programs.run(
        "sh", "-c", 'nvcc "$@" 2>&1', "nvcc", *options, "-o", scratch / "kernel.cubin", scratch / "kernel.cu"
    )
    local = number_in(usage, r"(\d+) bytes smem") if "smem" in usage else 0
    return Usage(number_in(usage, r"(\d+) registers"), number_in(usage, r"(\d+) bytes stack frame"), local)


def warps_in_sm(source: str, usage: Usage) -> int:
    """A thread's registers come in eights."""
    threads = number_in(source, r"reqd_work_group_size\((\d+)")
    by_registers = SM_REGISTERS // (threads * -(-usage.registers // 8) * 8)
    groups = min(by_registers, SM_SHARED_BYTES // (usage.local_bytes + RESERVED_BYTES))
    return min(SM_WARPS, groups * threads // WARP)
