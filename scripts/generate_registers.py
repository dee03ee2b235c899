#!/usr/bin/env python3
"""Writes the register map of rtl/registers.toml into the RTL, the C++ header and the data sheet."""

import argparse
import re
import sys
import tomllib
from dataclasses import dataclass
from pathlib import Path

BLOCK = re.compile(r"(BEGIN register map[^\n]*\n).*?(^[^\n]*END register map)", re.S | re.M)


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
    fields: list[Field]


def load(path: Path) -> list[Register]:
    return [
        Register(
            name,
            entry["address"],
            entry["access"],
            entry.get("index", ""),
            [Field(field, *values) for field, values in entry["fields"].items()],
        )
        for name, entry in tomllib.loads(path.read_text(encoding="utf-8")).items()
    ]


def camel(name: str) -> str:
    return name.title().replace("_", "")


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


def cpp(registers: list[Register], _: str) -> list[str]:
    lines = []
    for register in registers:
        name = "k" + camel(register.name)
        lines.append(f"inline constexpr std::uint32_t {name} = 0x{register.address:06X};")
        for field in register.fields:
            reset = field.reset if isinstance(field.reset, int) else 0
            values = f"{field.lsb}, {field.width}, 0x{reset:X}"
            lines.append(f"inline constexpr Field {name}{camel(field.name)}{{{values}}};")
        lines.append("")
    lines.append("inline constexpr std::array kAll = {")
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


TARGETS = {
    "rtl/glimu_registers.v": verilog,
    "model/include/glimu/registers.hpp": cpp,
    "docs/data-sheet.md": markdown,
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing; fail if stale")
    parser.add_argument("--root", type=Path, default=Path(__file__).resolve().parent.parent)
    options = parser.parse_args()

    registers = load(options.root / "rtl/registers.toml")
    stale = False
    for name, render in TARGETS.items():
        path = options.root / name
        old = path.read_text(encoding="utf-8")
        block = BLOCK.search(old)
        if not block:
            sys.exit(f"{name}: the register map's BEGIN and END markers are missing")
        before, after = old[: block.end(1)], old[block.start(2) :]
        new = before + "\n".join(render(registers, before + after)) + "\n" + after
        if new != old and options.check:
            print(f"{name} is stale: run `make registers`", file=sys.stderr)
            stale = True
        elif new != old:
            path.write_text(new, encoding="utf-8")
    return int(stale)


if __name__ == "__main__":
    sys.exit(main())
