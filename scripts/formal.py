#!/usr/bin/env python3
"""Proves the properties in rtl/formal by induction, and shows that the proofs are not vacuous."""

import re
import shutil
import sys
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from hardware import ROOT, configurations, read_verilog, rtl_files, run, set_parameters, yosys
from proofs import FORMAL, PROBE, proof_options, run_proofs

# Covers and injected bugs need traces from reset, which the solver finds quickest in a small unit.
TRACE_PARAMETERS = {"LANES": 1, "MAX_WIDTH": 2, "COUNTER_BITS": 3, "FRAC_BITS": 3}
TRACE_DEPTH = 50

# The solver's time grows much faster than the number of lanes.
MOST_LANES = 4


@dataclass(frozen=True)
class Proof:
    name: str
    depth: int
    per_component: bool
    bugs: tuple[str, ...]


PROOFS = (
    Proof("bus", 3, False, ("tests/rtl/faults/response-withdrawn",)),
    Proof("stream", 3, False, ("examples/bugs/beat-dropped-under-stall",)),
    Proof("index", 6, True, ("examples/bugs/rounding-off-by-one",)),
    Proof("range", 7, True, ("tests/rtl/faults/minmax-ignores-sink",)),
    Proof(
        "counts",
        12,
        True,
        ("examples/bugs/missing-forwarding", "examples/bugs/clear-misses-last-bin"),
    ),
)


@dataclass(frozen=True)
class Task:
    proof: Proof
    config: str | None = None  # None for the covers, or for an injected bug
    component: int = 0
    bug: str | None = None

    def title(self) -> str:
        if self.config is None:
            return f"{self.proof.name} {Path(self.bug).name if self.bug else 'covers'}"
        component = ("red", "green", "blue", "alpha")[self.component]
        return f"{self.proof.name} {self.config} {component if self.proof.per_component else ''}"


def connect_probes(proof: Proof, lanes: int, component: int) -> list[str]:
    commands = []
    for file in ("access", proof.name):
        for path, wire in PROBE.findall((FORMAL / f"{file}.svh").read_text(encoding="utf-8")):
            sources = [
                "dut." + path.format(lane=f"gen_lane[{lane}].u_lane.gen_component[{component}]")
                for lane in reversed(range(lanes if "{lane}" in path else 1))
            ]
            commands.append(f"connect -nomap -nounset -set {wire} {','.join(sources)}")
    return commands


def write_problem(task: Task, folder: Path) -> None:
    rtl = ROOT / "rtl"
    if task.bug:
        rtl = folder / "rtl"
        patch = ROOT / f"{task.bug}.patch"
        run([ROOT / "scripts/apply-patch.sh", patch, rtl], folder, "patch.log")
    parameters = configurations()[task.config] if task.config else TRACE_PARAMETERS
    files = [file for file in rtl_files(rtl) if file.name != "glimu_ram.v"]
    files += [FORMAL / "glimu_ram.v", FORMAL / "glimu_formal.sv"]
    shutil.copy(FORMAL / f"{task.proof.name}.svh", folder / "properties.svh")
    yosys(
        [
            read_verilog(files, "-formal -sv -mem2reg" + ("" if task.config else " -DTRACES")),
            set_parameters("glimu_formal", {**parameters, "COMPONENT": task.component}),
            "hierarchy -top glimu_formal; proc; flatten",
            *connect_probes(task.proof, parameters["LANES"], task.component),
            # An unconnected probe, or properties that were silently dropped, would prove anything.
            "opt_clean; check -assert",
            "select -assert-min 3 t:$assert a:src=*properties.svh* %i",
            "opt -keepdc -fast; wreduce -keepdc; opt_clean; dffunmap",
            "write_smt2 problem.smt2",
        ],
        folder,
    )


def solve(folder: Path, name: str, *flags: str) -> str:
    command = ["yosys-smtbmc", "-s", "z3", "--unroll", "--noprogress", *flags]
    output = run([*command, "problem.smt2"], folder, f"{name}.log", check=False)
    status = re.search(r"Status: (\w+)", output)
    return status[1] if status else "ERROR"


def attempt(task: Task, folder: Path) -> tuple[bool, str]:
    write_problem(task, folder)
    if task.config:
        depth = ("-t", str(task.proof.depth), "--dump-vcd", "trace.vcd")
        good = solve(folder, "base", "--presat", *depth) == "PASSED"
        return good and solve(folder, "induction", "-i", *depth) == "PASSED", "proved"
    if task.bug:
        flags = ("-t", str(TRACE_DEPTH), "--dump-vcd", "trace.vcd")
        return solve(folder, "bug", *flags) == "FAILED", "caught"
    flags = ("-t", str(TRACE_DEPTH), "--dump-vcd", "trace%.vcd")
    return solve(folder, "cover", "-c", *flags) == "PASSED", "reached"


def plan(quick: bool) -> list[Task]:
    tasks = []
    for proof in PROOFS:
        for number, (config, parameters) in enumerate(configurations().items()):
            if (quick and config != "small") or parameters["LANES"] > MOST_LANES:
                continue
            # Many lanes are slow to prove, so those configurations take one component each.
            every = proof.per_component and parameters["LANES"] == 1 and not quick
            tasks += [Task(proof, config, c) for c in (range(4) if every else [number % 4])]
        tasks.append(Task(proof))
        tasks += [Task(proof, bug=bug) for bug in proof.bugs]
    return tasks


def main() -> int:
    parser = proof_options(__doc__)
    parser.add_argument("--quick", action="store_true", help="only one component of `small`")
    options = parser.parse_args()
    attempts = {task.title(): partial(attempt, task) for task in plan(options.quick)}
    return run_proofs("formal", attempts, options)


if __name__ == "__main__":
    sys.exit(main())
