#!/usr/bin/env python3
"""Has Yosys choose mutants of the RTL, and requires each to be killed or shown equivalent."""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from hardware import ROOT, configurations, read_verilog, rtl_files, run, set_parameters, yosys
from mutants import describe, is_argued, wrong_arguments

# Most mutants die at once. Only those that a proof does not explain either get the long run.
FEW_SEEDS, MANY_SEEDS = 60, 1000
# A case can time out on a busy machine, so a regression without a verdict gets another try.
TRIES = 2
# The driver refuses a DUT whose ID, version or parameters are wrong, with one of these errors.
REFUSAL = re.compile(r"is not a glimu(_pipeline| of version \d+): it has ")

SELECTOR = r"""
  reg [15:0] chosen;
  initial chosen = $c16("std::atoi(std::getenv(\"GLIMU_MUTANT\"))");
  assign mutant = chosen;
endmodule"""

MITER = [ROOT / "rtl/formal/glimu_miter.sv", ROOT / "rtl/formal/glimu_observer.sv"]


def regression_kills(command: Sequence[str | Path], number: int) -> bool:
    """True if a case fails on the mutant, and False if all pass. Anything else ends the campaign.

    The status "failed" is a mismatch, a protocol error or the watchdog. A timeout, a crash or a
    missing case says nothing about the mutant.
    """
    for _ in range(TRIES):
        result = subprocess.run(
            [*command, "--jobs", "1", "--fail-fast", "--json"],
            env={**os.environ, "GLIMU_MUTANT": str(number)},
            capture_output=True,
            text=True,
        )
        try:
            cases = json.loads(result.stdout)["cases"]
        except (ValueError, KeyError):
            cases = []
        statuses = Counter(case["status"] for case in cases)
        errors = [case["message"] for case in cases if case["status"] == "error"]
        if "failed" in statuses or any(map(REFUSAL.search, errors)):
            return True
        if result.returncode == 0 and set(statuses) == {"passed"}:
            return False
    found = ", ".join(f"{count} {status}" for status, count in statuses.items()) or "no cases"
    sys.exit(
        f"mutant {number} has no verdict after {TRIES} tries: {found}, "
        f"and exit status {result.returncode}\n{result.stderr}"
    )


class Campaign:
    # The configurations have every feature, lanes and saturation included, and are small enough
    # for proofs.
    top = "glimu_top"
    config = "tiny"
    changes: dict[str, int] = {}  # to the configuration's parameters
    many_seeds = MANY_SEEDS
    cells = ""  # a selection in Yosys, or all
    scripts: tuple[Path, ...] = ()  # for what no seed reaches

    def __init__(self, build: Path, part: str, count: int, seed: int) -> None:
        self.build = build
        self.parameters = configurations(self.top)[self.config] | self.changes
        self.assignments = [f"{name}={value}" for name, value in self.changes.items()]
        self.out = build / "mutate" / part
        shutil.rmtree(self.out, ignore_errors=True)
        self.mutations = self.choose(count, seed)
        netlist = (self.out / "original.il").read_text("utf-8")
        self.descriptions = [describe(mutation, netlist) for mutation in self.mutations]
        self.build_library()

    def choose(self, count: int, seed: int) -> list[str]:
        flags = "" if self.top == "glimu_top" else "-defer"
        yosys(
            [
                read_verilog(rtl_files(top=self.top), flags),
                set_parameters(self.top, self.parameters),
                f"hierarchy -top {self.top}; rename -top {self.top}",
                "proc; flatten; opt -nodffe -nosdff; wreduce; memory -nomap -nordff; opt_clean",
                "write_rtlil original.il",
                f"mutate -list {2 * count} -seed {seed} -o candidates.txt {self.cells}",
            ],
            self.out,
            "choose",
        )
        # A cycle-based simulation has no gated clocks, and the proofs have none either.
        candidates = (self.out / "candidates.txt").read_text(encoding="utf-8").splitlines()
        usable = [line for line in candidates if "CLK " not in line]
        return [line.split(" -src ")[0] for line in usable[:count]]

    def build_library(self) -> None:
        """All mutants go into one design, with a wire that selects one; 0 selects none."""
        (self.out / "rtl").mkdir()
        numbered = enumerate(self.mutations, start=1)
        yosys(
            [
                "read_rtlil original.il",
                *(f"{mutation} -ctrl mutant 16 {number}" for number, mutation in numbered),
                "write_rtlil mutants.il",
                "splitnets -driver; opt_clean -purge; delete -port w:mutant",
                f"write_verilog -noattr rtl/{self.top}.v",
            ],
            self.out,
            "mutants",
        )
        top = self.out / f"rtl/{self.top}.v"
        top.write_text(top.read_text("utf-8").replace("endmodule", SELECTOR), "utf-8")
        unit = " ".join([self.config, *self.assignments])
        run([self.build / "glimu-build", ".", unit, "fast", "rtl"], self.out, "build.log")

    def killed(self, number: int, seeds: int) -> bool:
        flags = f"--config {self.config} --seeds {seeds}".split()
        flags += [f"-G{assignment}" for assignment in self.assignments]
        folders: list[str | Path] = ["--rtl", self.out, "--out", self.out / str(number)]
        command: list[str | Path] = [self.build / "glimu", "regress", *flags, *folders]
        return regression_kills([*command, *(self.scripts if seeds > FEW_SEEDS else ())], number)

    def equivalent(self, number: int) -> bool:
        """By ABC, for all time, from registers and memories that start as zeros."""
        folder = self.out / str(number)
        yosys(
            [
                "read_rtlil ../original.il",
                f"{self.mutations[number - 1]} -ctrl mutant 1 1",
                read_verilog(MITER, "-sv"),
                set_parameters("glimu_miter", {"LANES": self.parameters["LANES"]}),
                "hierarchy -top glimu_miter; proc; flatten; memory_map; setundef -zero -init",
                "opt -fast -nodffe -nosdff; techmap; opt -fast -nodffe -nosdff; dffunmap; aigmap",
                "opt_clean; write_aiger -zinit miter.aig",
            ],
            folder,
        )
        # The second way checks the first cycles apart, in which registers still hold their zeros.
        for steps in ("scorr; dc2; scorr -F 2; pdr -T 30", "tempor -F 8; scorr; pdr -T 5"):
            command = ["berkeley-abc", "-c", f"read miter.aig; strash; {steps}"]
            output = run(command, folder, "abc.log")
            if "UNDECIDED" not in output:
                return "Property proved" in output
        return False

    def classify(self, number: int) -> str:
        if self.killed(number, FEW_SEEDS):
            return "killed"
        description = self.descriptions[number - 1]
        if self.equivalent(number):
            verdict = "equivalent"
        elif self.killed(number, self.many_seeds):
            return "killed"
        else:
            verdict = "argued" if is_argued(description, self.out.name) else "SURVIVED"
        print(f"{number:4} {verdict}: {description}", flush=True)
        return verdict


class PipelineCampaign(Campaign):
    """The pipeline has too many registers for a search through its states."""

    top = "glimu_pipeline"
    config = "mini"
    cells = "c:*u_top.* %n"  # the glimu_top within it has had its own campaign
    scripts: tuple[Path, ...] = (ROOT / "tests/rtl/mutants",)

    def build_library(self) -> None:
        super().build_library()
        yosys(
            [
                "read_rtlil mutants.il",
                "opt -fast -nodffe -nosdff; memory_map; setundef -zero -init; opt_clean",
                "aigmap; techmap; dffunmap; aigmap",
                "write_aiger -zinit -map gates.map gates.aig",
            ],
            self.out,
            "gates",
        )
        run(["berkeley-abc", "-c", "read gates.aig; write_blif gates.blif"], self.out, "abc.log")

    def gates_with(self, number: int) -> str:
        """The netlist, with its selector tied to a number."""
        head, body = (self.out / "gates.blif").read_text("utf-8").split(".outputs")
        inputs = head.replace("\\", "").split(".inputs")[1].split()
        selector = re.findall(r"input (\d+) (\d+) mutant", (self.out / "gates.map").read_text())
        ties = {inputs[int(index)]: number >> int(bit) & 1 for index, bit in selector}
        free = " ".join(name for name in inputs if name not in ties)
        constants = "".join(f".names {name}\n{value}\n" for name, value in ties.items())
        return f".model gates\n.inputs {free}\n.outputs" + body.replace(".end", constants + ".end")

    def equivalent(self, number: int) -> bool:
        """By ABC: each output, and each register that can reach one, has the same function."""
        folder = self.out / str(number)
        steps = []
        for side in (0, number):
            (folder / f"{side}.blif").write_text(self.gates_with(side), "utf-8")
            steps.append(f"read {side}.blif; strash; scleanup -c -e; write_aiger {side}.aig")
        command = ["berkeley-abc", "-c", "; ".join([*steps, f"cec -n 0.aig {number}.aig"])]
        return "Networks are equivalent" in run(command, folder, "abc.log")


class SplitCampaign(PipelineCampaign):
    """What a value of more than 25 bits adds: the low part's products, and the sum of the parts.

    The coefficients are coarse, so that an error in any bit of a product soon reaches a result.
    """

    changes = {"FRAC_BITS": 23, "MAX_FILTER": 2}
    cells = "c:*u_low.* c:*$add$*glimu_dot.v*"
    scripts = ()
    many_seeds = 200  # any pixel exercises these cells


CAMPAIGNS = {"glimu_top": Campaign, "glimu_pipeline": PipelineCampaign, "split": SplitCampaign}


def conclude(part: str, count: int, mutants: Sequence[tuple[str, str]]) -> int:
    """Sums up the mutants, each a description and a verdict, and returns the exit status."""
    tally = Counter(verdict for _, verdict in mutants)
    print(
        f"{part}: {len(mutants)} mutants; {tally['killed']} killed, "
        f"{tally['equivalent']} proved equivalent, {tally['argued']} equivalent by argument, "
        f"{tally['SURVIVED']} survived"
    )
    problems = wrong_arguments(mutants, part)
    for problem in problems:
        print(f"scripts/mutants.py: {problem}", file=sys.stderr)
    return 0 if len(mutants) == count and not tally["SURVIVED"] and not problems else 1


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help="the folder with glimu")
    parser.add_argument("--part", choices=CAMPAIGNS, default="glimu_top")
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--jobs", type=int, default=1)
    options = parser.parse_args()

    kind = CAMPAIGNS[options.part]
    campaign = kind(options.build.resolve(), options.part, options.count, options.seed)
    with ThreadPoolExecutor(options.jobs) as pool:
        control = pool.submit(campaign.killed, 0, campaign.many_seeds)
        verdicts = list(pool.map(campaign.classify, range(1, len(campaign.mutations) + 1)))
    if control.result():
        sys.exit("the regression fails without any mutation, so a kill would mean nothing")
    if "killed" in verdicts and campaign.equivalent(verdicts.index("killed") + 1):
        sys.exit("a killed mutant is proved equivalent, so such a proof would mean nothing")

    return conclude(options.part, options.count, list(zip(campaign.descriptions, verdicts)))


if __name__ == "__main__":
    sys.exit(main())
