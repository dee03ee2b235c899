#!/usr/bin/env python3
"""Proves glimu_pipeline's properties with ABC, and shows that the proofs are not vacuous."""

import re
import sys
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from hardware import ROOT, read_verilog, rtl_files, run, yosys
from proofs import FORMAL, PROBE, proof_options, run_proofs

SECONDS = 600
FREE = re.compile(r"// free: (.*)")
UNUSED_OUTPUTS = {
    "proved": ("reached",),
    "reached": ("wrong", "astray"),
    "caught": ("astray", "reached"),
}


@dataclass(frozen=True)
class Proof:
    """Its module's output `wrong` can rise only with a bug, and `reached` must be able to.

    `astray` says that the registers break an invariant. It is proved low too, which makes
    the proof inductive.
    """

    name: str
    bug: str | None  # with one, its covers are searched for too
    depth: int = 0  # of its induction; with none, ABC finds the invariants itself
    size: int = 0  # of the largest filter
    scope: str = ""  # of its probes


PROOFS = (
    Proof("window", None, depth=7, size=7),
    Proof("window", "examples/bugs/window-repeats-wrong-row", depth=7, size=3),
    Proof(
        "stages", "tests/rtl/faults/stage-keeps-beats-in-reset", depth=6, scope="dut.u_pipeline."
    ),
    Proof("buffer", "tests/rtl/faults/buffer-skips-a-beat"),
)


@dataclass(frozen=True)
class Task:
    proof: Proof
    goal: str  # proved, reached or caught

    def title(self) -> str:
        what = {"proved": "", "reached": "covers", "caught": Path(self.proof.bug or "").name}
        return " ".join(f"{self.proof.name} {self.proof.size or ''} {what[self.goal]}".split())


def sources_of(paths: str, proof: Proof) -> str:
    """A probe with {0..N} takes N + 1 wires, the first lowest. N may be LAST, for SIZE - 1."""
    if indices := re.search(r"\{0\.\.(\w+)\}", paths):
        last = proof.size - 1 if indices[1] == "LAST" else int(indices[1])
        paths = ",".join(paths.replace(indices[0], str(index)) for index in range(last, -1, -1))
    return ",".join(proof.scope + path for path in paths.split(","))


def write_problem(task: Task, folder: Path) -> None:
    rtl = ROOT / "rtl"
    if task.goal == "caught":
        rtl = folder / "rtl"
        patch = ROOT / f"{task.proof.bug}.patch"
        run([ROOT / "scripts/apply-patch.sh", patch, rtl], folder, "patch.log")
    top, size = f"glimu_{task.proof.name}_proof", task.proof.size
    source = FORMAL / f"{top}.sv"
    text = source.read_text(encoding="utf-8")
    free = " ".join(FREE.findall(text)).split()
    files = [*rtl_files(rtl, "glimu_pipeline"), ROOT / "rtl/synth/glimu_pipeline_ports.v", source]
    yosys(
        [
            read_verilog(files, "-formal -sv -defer"),
            f"hierarchy -top {top}" + (f" -chparam SIZE {size}" if size else ""),
            "proc; flatten; memory_collect; memory_map",
            *(
                f"connect -nomap -nounset -set {wire} {sources_of(path, task.proof)}"
                for path, wire in PROBE.findall(text)
            ),
            *(f"cutpoint w:{task.proof.scope}{wire}" for wire in free),
            *(f"delete -port w:{output}" for output in UNUSED_OUTPUTS[task.goal]),
            # An unconnected probe would prove anything.
            "opt_clean; check -assert",
            # Registers and memories start with any values.
            "opt_expr -keepdc; wreduce -keepdc; opt_merge -keepdc; opt_clean",
            "techmap; opt_clean; dffunmap; aigmap",
            "setundef -zero; opt_clean; write_aiger -zinit problem.aig",
        ],
        folder,
    )


def abc(folder: Path, name: str, steps: str) -> str:
    command = ["berkeley-abc", "-c", f"read problem.aig; strash; orpos; {steps}"]
    return run(command, folder, f"{name}.log")


def attempt(task: Task, folder: Path) -> tuple[bool, str]:
    write_problem(task, folder)
    depth = task.proof.depth
    if task.goal != "proved":
        good = "asserted in frame" in abc(folder, "trace", f"scleanup; dc2; bmc3 -T {SECONDS}")
    elif depth:
        base = abc(folder, "base", f"dc2; bmc3 -F {depth}")
        step = abc(folder, "induction", f"dc2; ind -T {SECONDS} -F {depth}")
        good = f"No output asserted in {depth} frames" in base and "are equivalent" in step
    else:
        good = "Property proved" in abc(folder, "search", f"scleanup; dc2; pdr -T {SECONDS}")
    return good, task.goal


def main() -> int:
    options = proof_options(__doc__).parse_args()
    tasks = [Task(proof, "proved") for proof in PROOFS]
    tasks += [Task(p, goal) for p in PROOFS if p.bug for goal in ("reached", "caught")]
    attempts = {task.title(): partial(attempt, task) for task in tasks}
    return run_proofs("formal, pipeline", attempts, options)


if __name__ == "__main__":
    sys.exit(main())
