"""The one reader of rtl/configurations.txt. As a program, it gives the list to other languages."""

import argparse
import sys
from dataclasses import dataclass
from pathlib import Path

FILE = Path(__file__).resolve().parent.parent / "rtl/configurations.txt"
# The others are members of the model's StageConfig.
OF_CONFIG = ("LANES", "MAX_WIDTH", "COUNTER_BITS", "FRAC_BITS")


@dataclass
class Configuration:
    name: str
    top: str
    built: str
    parameters: dict[str, int]

    def verilator_arguments(self) -> list[str]:
        return ["--top-module", self.top, *(f"-G{n}={v}" for n, v in self.parameters.items())]

    def initializer(self) -> str:
        members: dict[bool, list[str]] = {True: [], False: []}
        for name, value in self.parameters.items():
            members[name in OF_CONFIG].append(f".{name.lower()} = {value}")
        if members[False]:
            members[True].append(f".stages = StageConfig{{{', '.join(members[False])}}}")
        return f'NamedConfig{{"{self.name}", {{{", ".join(members[True])}}}}},'


def read_configurations() -> list[Configuration]:
    """A line whose second word is "built" names a top, and the parameters of the rows below it."""
    rows: list[Configuration] = []
    heading: list[str] = []
    for number, line in enumerate(FILE.read_text(encoding="utf-8").splitlines(), start=1):
        words = line.split("#")[0].split()
        if words[1:2] == ["built"]:
            heading = words
        elif words:
            name, *rest = words
            is_whole = len(words) == len(heading) and all(word.isdigit() for word in rest[1:])
            if not is_whole or rest[0] not in ("always", "signoff") or not name.isidentifier():
                sys.exit(f"{FILE}:{number}: expected a name, always or signoff, and the numbers")
            values = dict(zip(heading[2:], map(int, rest[1:])))
            rows.append(Configuration(name, heading[0], rest[0], values))
    return rows


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("form", choices=("names", "verilator", "cmake", "c++", "tops"))
    form = parser.parse_args().form
    for row in read_configurations():
        arguments = " ".join(row.verilator_arguments())
        cmake = (
            f"list(APPEND GLIMU_{row.built.upper()}_CONFIGS {row.name})\n"
            f"set(GLIMU_ARGUMENTS_OF_{row.name} {arguments})"
        )
        lines = {
            "names": row.name,
            "verilator": arguments,
            "cmake": cmake,
            "c++": row.initializer(),
            "tops": f'{{"{row.name}", "{row.top}"}},',
        }
        print(lines[form])


if __name__ == "__main__":
    main()
