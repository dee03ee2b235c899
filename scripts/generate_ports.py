#!/usr/bin/env python3
"""Writes the ports of rtl/ports.toml into the C++ port list and the Verilog around the unit."""

import re
import sys
import tomllib
from dataclasses import dataclass, replace
from functools import partial

from blocks import Generator, Render, camel

DECLARATION = re.compile(r"^\s*(input|output|inout)\s+(?:wire|reg)?\s*(\[.*?\])?\s*(\w+)", re.M)
OPPOSITE = {"input": "output", "output": "input"}


@dataclass(frozen=True)
class Width:
    bits: int = 0
    lane_bits: int = 0

    def __add__(self, other: "Width") -> "Width":
        return Width(self.bits + other.bits, self.lane_bits + other.lane_bits)

    def __str__(self) -> str:
        if not self.lane_bits:
            return str(self.bits)
        return f"{self.lane_bits}*LANES" + (f"{self.bits:+}" if self.bits else "")

    def range(self) -> str:
        return "" if self == Width(1) else f"[{self + Width(-1)}:0]"


@dataclass(frozen=True)
class Port:
    name: str
    direction: str
    width: Width
    channel: str
    role: str


def load(text: str, pipeline: bool) -> list[Port]:
    ports = []
    for channel, entry in tomllib.loads(text).items():
        direction = entry["direction"]
        ports.append(Port(entry["valid"], direction, Width(1), channel, "valid"))
        payloads = entry.get("payload", {}) | (entry.get("pipeline", {}) if pipeline else {})
        for name, width in payloads.items():
            ports.append(Port(name, direction, Width(*width), channel, "payload"))
        if "ready" in entry:
            ports.append(Port(entry["ready"], OPPOSITE[direction], Width(1), channel, "ready"))
    return ports


def going(direction: str, ports: list[Port]) -> list[Port]:
    return [port for port in ports if port.direction == direction]


def total(direction: str, ports: list[Port]) -> Width:
    return sum((port.width for port in going(direction, ports)), Width())


def separated(lines: list[str], separator: str = ",") -> list[str]:
    return [line + separator for line in lines[:-1]] + lines[-1:]


def declarations(ports: list[Port]) -> list[str]:
    column = max(len(port.width.range()) for port in ports)
    return [f"wire {port.width.range():{column}} {port.name}" for port in ports]


def on_one_lane(ports: list[Port]) -> list[Port]:
    return [replace(port, width=Width(port.width.bits + port.width.lane_bits)) for port in ports]


def cpp(ports: list[Port], _: str, prefix: str = "GLIMU") -> list[str]:
    lines = []
    for direction in OPPOSITE:
        entries = [
            f"  X({port.name}, {port.width.bits}, {port.width.lane_bits}, "
            f"k{camel(port.channel)}, k{camel(port.role)})"
            for port in going(direction, ports)
        ]
        head = f"#define {prefix}_{direction.upper()}_PORTS(X)"
        lines += separated([head, *entries], " \\") + [""]
    return lines[:-1]


def widths(ports: list[Port], _: str) -> list[str]:
    return [
        f"  localparam InBits = {total('input', ports)};",
        f"  localparam OutBits = {total('output', ports)};",
    ]


def vectors(ports: list[Port], _: str) -> list[str]:
    return [
        f"    input  wire {total('input', ports).range()} in,",
        f"    output wire {total('output', ports).range()} out",
    ]


def slices(ports: list[Port], _: str) -> list[str]:
    column = max(len(port.name) for port in ports)
    lines = []
    for direction, vector in (("input", "in"), ("output", "out")):
        offset = Width()
        for port in going(direction, ports):
            bits = f"{offset}+:{port.width}" if port.width.range() else str(offset)
            lines.append(f"      .{port.name:{column}}({vector}[{bits}])")
            offset += port.width
    return separated(lines)


def inputs(ports: list[Port], _: str) -> list[str]:
    return separated([f"    input {wire}" for wire in declarations(going("input", ports))])


def outputs(ports: list[Port], _: str) -> list[str]:
    return [f"  {wire};" for wire in declarations(going("output", ports))]


def seen(ports: list[Port], _: str) -> list[str]:
    """Every output, with each payload at zero while it is not valid."""
    valids = {port.channel: port.name for port in ports if port.role == "valid"}
    return separated(
        [
            f"    {valids[port.channel]} ? {port.name} : 1'b0"
            if port.role == "payload"
            else f"    {port.name}"
            for port in going("output", ports)
        ]
    )


def seen_vector(ports: list[Port], _: str) -> list[str]:
    return [f"    output wire {total('output', ports).range()} seen,"]


TARGETS: dict[str, dict[str, Render[list[Port]]]] = {
    "model/include/glimu/detail/port_list.hpp": {"ports": cpp},
    "rtl/synth/glimu_ports.v": {"vectors": vectors, "slices": slices},
    "rtl/synth/glimu_harness.v": {"widths": widths},
    "rtl/formal/glimu_formal.sv": {"inputs": inputs, "outputs": outputs},
    "rtl/formal/glimu_miter.sv": {"inputs": inputs, "widths": widths},
    "rtl/formal/glimu_observer.sv": {
        "vector": seen_vector,
        "inputs": inputs,
        "outputs": outputs,
        "seen": seen,
    },
    "tests/rtl/icarus/replay.v": {"widths": widths},
}


PIPELINE_TARGETS: dict[str, dict[str, Render[list[Port]]]] = {
    "rtl/synth/glimu_pipeline_ports.v": {"vectors": vectors, "slices": slices},
    "tests/rtl/icarus/replay.v": {"pipeline widths": widths},
}
EXTRA_TARGETS: dict[str, dict[str, Render[list[Port]]]] = {
    "model/include/glimu/detail/port_list.hpp": {"pipeline": partial(cpp, prefix="GLIMU_PIPELINE")},
}


def matches_top(ports: list[Port], top: str, source: str) -> bool:
    """Lint of the wiring has one lane, and so cannot tell bits from bits for each lane."""
    header = re.sub(r"//.*", "", source).partition(");")[0]
    real = {(way, bits.replace(" ", ""), name) for way, bits, name in DECLARATION.findall(header)}
    described = {(port.direction, port.width.range(), port.name) for port in ports}
    described.add(("input", "", "aclk"))
    for port in sorted(real ^ described):
        file, other = (top, "rtl/ports.toml") if port in real else ("rtl/ports.toml", top)
        print(f"{file} has `{' '.join(filter(None, port))}`, but {other} has not", file=sys.stderr)
    return real == described


def main() -> int:
    generator = Generator.from_command_line(__doc__, "ports")
    ports, all_ports = (load(generator.read("rtl/ports.toml"), more) for more in (False, True))
    tops = {"rtl/glimu_top.v": ports, "rtl/pipeline/glimu_pipeline.v": on_one_lane(all_ports)}
    results = [
        generator.update(ports, TARGETS),
        generator.update(on_one_lane(all_ports), PIPELINE_TARGETS),
        generator.update([port for port in all_ports if port not in ports], EXTRA_TARGETS),
        *(matches_top(listed, top, generator.read(top)) for top, listed in tops.items()),
    ]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
