#!/usr/bin/env python3
"""Every parameter rule holds from both sides, in Verilator, Icarus and Yosys."""

import subprocess
import tempfile
import unittest
from pathlib import Path

RTL = Path(__file__).resolve().parents[2] / "rtl"
TOP, PIPELINE = "glimu_top", "glimu_pipeline"
FILES = {TOP: sorted(RTL.glob("*.v"))}
FILES[PIPELINE] = FILES[TOP] + sorted(RTL.glob("pipeline/*.v"))

Parameters = dict[str, int]

LEAST = {
    TOP: dict(LANES=1, MAX_WIDTH=2, COUNTER_BITS=2, FRAC_BITS=2),
    PIPELINE: dict(MAX_WIDTH=2, COUNTER_BITS=2, FRAC_BITS=3, MAX_FILTER=2, MAX_LINE=8,
                   MAX_TABLE=2, INTEGER_BITS=3, FACTOR_FRAC_BITS=2),
}

# Each case gives the values that differ from LEAST. Together they reach each end of each rule,
# except for the least MAX_TABLE, which has a test of its own.
LEGAL: list[tuple[str, Parameters]] = [
    (TOP, {}),
    (TOP, dict(LANES=8, MAX_WIDTH=65536, COUNTER_BITS=32, FRAC_BITS=30)),
    (PIPELINE, dict(MAX_TABLE=4)),
    (PIPELINE, dict(FRAC_BITS=30, MAX_FILTER=7, MAX_LINE=65536, MAX_TABLE=65536, INTEGER_BITS=8,
                    FACTOR_FRAC_BITS=24)),
]

# The rule, as the message spells it after the parameter's name, and values that break it. Every
# tool gets the first value. The others only find the rule's edges, so they go to the fastest tool.
ILLEGAL = [
    (TOP, "LANES", "1_2_4_or_8", (0, 3, 16)),
    (TOP, "MAX_WIDTH", "a_power_of_two_from_2_to_65536", (0, 1, 1000, 131072)),
    (TOP, "COUNTER_BITS", "2_to_32", (0, 1, 33)),
    (TOP, "FRAC_BITS", "2_to_30", (0, 1, 31)),
    (PIPELINE, "MAX_WIDTH", "a_power_of_two_from_2_to_65536", (0,)),
    (PIPELINE, "COUNTER_BITS", "2_to_32", (0,)),
    (PIPELINE, "FRAC_BITS", "2_to_30", (0, 1, 31)),
    (PIPELINE, "MAX_FILTER", "2_to_7", (0, 1, 8)),
    (PIPELINE, "MAX_LINE", "a_power_of_two_from_8_to_65536", (0, 4, 1920, 131072)),
    (PIPELINE, "MAX_TABLE", "a_power_of_two_from_2_to_65536", (0, 1, 3, 131072)),
    (PIPELINE, "MAX_TABLE", "below_2_to_the_power_of_FRAC_BITS", (8,)),
    (PIPELINE, "INTEGER_BITS", "3_to_8", (0, 2, 9)),
    (PIPELINE, "FACTOR_FRAC_BITS", "2_to_24", (0, 1, 25)),
    (PIPELINE, "FACTOR_FRAC_BITS", "below_FRAC_BITS", (3,)),
]


def verilator(top: str, parameters: Parameters) -> list[str | Path]:
    values = [f"-G{name}={value}" for name, value in parameters.items()]
    flags = ["--lint-only", "-Wall", "-Wno-fatal", "--top-module", top]
    return ["verilator", *flags, *values, *FILES[top]]


def icarus(top: str, parameters: Parameters) -> list[str | Path]:
    values = [f"-P{top}.{name}={value}" for name, value in parameters.items()]
    return ["iverilog", "-g2005", "-Wall", "-t", "null", "-s", top, *values, *FILES[top]]


def yosys(top: str, parameters: Parameters) -> list[str | Path]:
    """Without -check, `hierarchy` is the most lenient way to elaborate."""
    files = " ".join(f'"{file}"' for file in FILES[top])
    values = " ".join(f"-set {name} {value}" for name, value in parameters.items())
    script = f"read_verilog -defer {files}; chparam {values} {top}; hierarchy -top {top}"
    return ["yosys", "-q", "-p", script]


TOOLS = (verilator, icarus, yosys)


def run(command: list[str | Path]) -> tuple[int, str]:
    with tempfile.TemporaryDirectory() as folder:
        result = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=300)
    return result.returncode, result.stdout + result.stderr


class ParameterRules(unittest.TestCase):
    def test_legal_values_elaborate_without_a_warning(self) -> None:
        for top, changes in LEGAL:
            for tool in TOOLS:
                with self.subTest(tool=tool.__name__, top=top, **changes):
                    self.assertEqual(run(tool(top, LEAST[top] | changes)), (0, ""))

    def test_a_table_of_two_entries_is_legal(self) -> None:
        self.assertEqual(run(icarus(PIPELINE, LEAST[PIPELINE])), (0, ""))

    def test_an_illegal_value_stops_elaboration_and_names_its_rule(self) -> None:
        for top, name, rule, values in ILLEGAL:
            for value in values:
                for tool in TOOLS if value == values[0] else [icarus]:
                    with self.subTest(tool=tool.__name__, top=top, **{name: value}):
                        status, output = run(tool(top, LEAST[top] | {name: value}))
                        self.assertNotEqual(status, 0)
                        self.assertRegex(output, rf"(?i:error).*\b{name}_must_be_{rule}\b")


if __name__ == "__main__":
    unittest.main()
