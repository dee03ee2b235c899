#!/usr/bin/env python3
"""Turns Khronos's gl.xml into the enum constants and the name tables that the build includes."""

import argparse
from pathlib import Path
from xml.etree import ElementTree


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("registry", type=Path)
    parser.add_argument("folder", type=Path)
    options = parser.parse_args()

    registry = ElementTree.parse(options.registry).getroot()
    enums = {}
    for enum in registry.findall("enums/enum"):
        name = enum.attrib["name"]
        # A few names have another value in OpenGL ES.
        if name not in enums or enum.get("api") == "gl":
            enums[name] = (int(enum.attrib["value"], 0), enum.get("group", "").split(","))
    commands = [name.text or "" for name in registry.findall("commands/command/proto/name")]

    tables = {
        "gl_enums.inc": [
            f"#define {name} {value:#x}U"
            for name, (value, _) in enums.items()
            if 0 <= value < 2**32
        ],
        "gl_enum_names.inc": [
            f'{{"{name}", {value}.0, {str("EnableCap" in groups).lower()}}},'
            for name, (value, groups) in sorted(enums.items())
        ],
        "gl_command_names.inc": [f'"{name}",' for name in sorted(commands)],
    }
    options.folder.mkdir(parents=True, exist_ok=True)
    for name, lines in tables.items():
        (options.folder / name).write_text("\n".join(lines) + "\n", encoding="ascii")


if __name__ == "__main__":
    main()
