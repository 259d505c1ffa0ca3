"""Compiles checker/ by itself, for a reader who wants to build and trust nothing else."""

import os
import shlex
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path


def compile_checker(root: Path, folder: Path) -> Path:
    (folder / "gauntlet").symlink_to(root)
    compiler = [*shlex.split(os.environ.get("CXX", "c++")), "-std=c++20", "-I", str(folder)]

    def compile_together(name: str, sources: list[Path]) -> Path:
        unit = folder / f"{name}.cpp"
        lines = [f'#include "gauntlet/{source.relative_to(root)}"\n' for source in sources]
        unit.write_text("".join(lines))
        subprocess.run([*compiler, "-Og", "-c", unit, "-o", unit.with_suffix(".o")], check=True)
        return unit.with_suffix(".o")

    units = {
        "games": [*sorted(root.glob("checker/*.cpp")), root / "records/checker_main.cpp"],
        "ratios": sorted(root.glob("checker/*/*.cpp")),
    }
    with ThreadPoolExecutor() as pool:
        objects = list(pool.map(compile_together, units, units.values()))
    subprocess.run([*compiler, *objects, "-lgmpxx", "-lgmp", "-o", folder / "checker"], check=True)
    return folder / "checker"
