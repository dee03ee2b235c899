"""What the scripts that drive Yosys share: the RTL's files, its configurations, and tool runs."""

import re
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from configurations import read_configurations

ROOT = Path(__file__).resolve().parent.parent


def configurations(top: str = "glimu_top") -> dict[str, dict[str, int]]:
    """The Verilog parameters of each configuration of a top, by its name."""
    return {row.name: row.parameters for row in read_configurations() if row.top == top}


def rtl_files(folder: Path = ROOT / "rtl", top: str = "glimu_top") -> list[Path]:
    """The file of a module, and those of all that it instantiates."""
    file = folder / f"{top}.v"
    if not file.exists():
        file = folder / "pipeline" / file.name
    inner = set(re.findall(r"^ +(glimu_\w+) ", file.read_text(encoding="utf-8"), re.M))
    files = {file}.union(*(rtl_files(folder, module) for module in inner))
    return sorted(files, key=lambda path: path.name)


def read_verilog(files: Sequence[Path], flags: str = "") -> str:
    return f"read_verilog {flags} " + " ".join(f'"{file.resolve()}"' for file in files)


def set_parameters(module: str, parameters: dict[str, int]) -> str:
    settings = " ".join(f"-set {name} {value}" for name, value in parameters.items())
    return f"chparam {settings} {module}"


def run(command: Sequence[str | Path], folder: Path, log: str, check: bool = True) -> str:
    """Runs a tool in a folder, keeps its output there as `log`, and returns that output."""
    folder.mkdir(parents=True, exist_ok=True)
    result = subprocess.run(
        command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    )
    (folder / log).write_text(result.stdout, encoding="utf-8")
    if check and result.returncode != 0:
        sys.exit(f"{command[0]} failed; see {folder / log}\n{result.stdout[-1000:]}")
    return result.stdout


def yosys(commands: Sequence[str], folder: Path, name: str = "yosys") -> str:
    """Runs a Yosys script, which is kept beside its log."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / f"{name}.ys").write_text("\n".join(commands) + "\n", encoding="utf-8")
    return run(["yosys", "-s", f"{name}.ys"], folder, f"{name}.log")
