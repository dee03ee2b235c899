#!/usr/bin/env python3
"""Writes the register maps of rtl/ into the RTL, the C++ headers and the docs."""

import re
import sys
import tomllib
from dataclasses import dataclass

from blocks import Generator, Render, camel


@dataclass
class Field:
    name: str
    lsb: int
    width: int
    reset: int | str
    meaning: str


@dataclass
class Register:
    name: str
    address: int
    access: str
    index: str
    span: int
    fields: list[Field]


def load(text: str) -> list[Register]:
    return [
        Register(
            name,
            entry["address"],
            entry["access"],
            entry.get("index", ""),
            entry.get("span", 0),
            [Field(field, *values) for field, values in entry["fields"].items()],
        )
        for name, entry in tomllib.loads(text).items()
    ]


def verilog(registers: list[Register], handwritten: str) -> list[str]:
    """Only the constants that the file uses, so that it stays free of lint."""
    constants = {}
    for register in registers:
        constants[camel(register.name) + "Addr"] = ("[23:0] ", f"24'h{register.address:06x}")
        for field in register.fields:
            name = camel(f"{register.name}_{field.name}")
            constants[name] = ("", str(field.lsb))
            if isinstance(field.reset, int):
                value = f"{field.width}'h{field.reset:x}"
                constants[name + "Reset"] = (f"[{field.width - 1}:0] ", value)
    used = set(re.findall(r"\w+", handwritten))
    return [
        f"  localparam {bits}{name} = {value};"
        for name, (bits, value) in constants.items()
        if name in used
    ]


def constants(registers: list[Register]) -> list[str]:
    lines = []
    for register in registers:
        name = "k" + camel(register.name)
        lines.append(f"inline constexpr std::uint32_t {name} = 0x{register.address:06X};")
        for field in register.fields:
            reset = field.reset if isinstance(field.reset, int) else 0
            values = f"{field.lsb}, {field.width}, 0x{reset:X}"
            lines.append(f"inline constexpr Field {name}{camel(field.name)}{{{values}}};")
        lines.append("")
    return lines


def stages_cpp(registers: list[Register], _: str) -> list[str]:
    rows = [f'    Block{{"{one.name}", k{camel(one.name)}, 0x{one.span:X}}},' for one in registers]
    return [*constants(registers), "inline constexpr std::array kStageBlocks = {", *rows, "};"]


def cpp(registers: list[Register], _: str) -> list[str]:
    lines = [*constants(registers), "inline constexpr std::array kAll = {"]
    for register in registers:
        indexed = "true" if register.index else "false"
        lines.append(f'    Register{{"{register.name}", k{camel(register.name)}, {indexed}}},')
    return [*lines, "};"]


def markdown(registers: list[Register], _: str) -> list[str]:
    lines = ["| Address | Register | Access | Bits | Field | Reset | Meaning |", "|---" * 7 + "|"]
    for register in registers:
        index = f" + {register.index}" if register.index else ""
        head = f"0x{register.address:03X}{index} | `{register.name}` | {register.access}"
        for field in register.fields:
            top = field.lsb + field.width - 1
            bits = f"{top}:{field.lsb}" if field.width > 1 else str(top)
            reset = field.reset
            if isinstance(reset, int) and reset > 9:
                reset = f"0x{reset:X}"
            lines.append(f"| {head} | {bits} | `{field.name}` | {reset} | {field.meaning} |")
            head = "| |"
    return lines


TARGETS: dict[str, dict[str, Render[list[Register]]]] = {
    "rtl/glimu_registers.v": {"register map": verilog},
    "model/include/glimu/registers.hpp": {"register map": cpp},
    "docs/data-sheet.md": {"register map": markdown},
}
STAGE_TARGETS: dict[str, dict[str, Render[list[Register]]]] = {
    "model/include/glimu/stage_registers.hpp": {"register map": stages_cpp},
    "docs/pipeline.md": {"register map": markdown},
}


def main() -> int:
    generator = Generator.from_command_line(__doc__, "registers")
    registers = load(generator.read("rtl/registers.toml"))
    stages = load(generator.read("rtl/pipeline/stage_registers.toml"))
    results = [
        generator.update(registers, TARGETS),
        generator.update(stages, STAGE_TARGETS),
        generator.update(
            registers + stages, {"rtl/pipeline/glimu_stage_registers.v": {"register map": verilog}}
        ),
    ]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
