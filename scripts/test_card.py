#!/usr/bin/env python3
"""Draws the test card for `make demo`: a sunset over hills, above a grey ramp and colour bars."""

import argparse
import math
import random
import struct
import zlib
from pathlib import Path

WIDTH, HEIGHT = 960, 540
STRIP = 24

Color = tuple[float, ...]

HILLS: list[tuple[float, Color]] = [
    (0.58, (0.47, 0.36, 0.52)),
    (0.69, (0.24, 0.33, 0.38)),
    (0.81, (0.10, 0.24, 0.17)),
]


def mix(first: Color, second: Color, share: float) -> Color:
    return tuple(a + (b - a) * share for a, b in zip(first, second))


def scene(u: float, v: float) -> Color:
    """The colour at a point, from (0, 0) at the top left to (1, 1)."""
    for layer, (level, color) in reversed(list(enumerate(HILLS))):
        ridge = level + 0.05 * math.sin(7 * u + 2 * layer) + 0.015 * math.sin(23 * u + layer)
        if v > ridge:
            return mix(color, (0.03, 0.07, 0.08), min(2.5 * (v - ridge), 1))
    sky = mix((0.16, 0.34, 0.72), (0.93, 0.66, 0.42), min(v / 0.6, 1) ** 1.5)
    from_sun = math.hypot((u - 0.68) * WIDTH / HEIGHT, v - 0.42)
    return mix(sky, (0.98, 0.94, 0.78), min(math.exp(-9 * (from_sun - 0.05)), 1))


def card(x: int, y: int) -> Color:
    if y < HEIGHT - STRIP:
        return scene(x / WIDTH, y / HEIGHT)
    if x < WIDTH // 2:
        return (2 * x / WIDTH,) * 3
    bar = 16 * x // WIDTH
    return tuple(0.2 + 0.55 * (bar >> channel & 1) for channel in range(3))


def chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path)
    output: Path = parser.parse_args().output

    grain = random.Random(1).random
    rows = bytearray()
    for y in range(HEIGHT):
        rows.append(0)  # no filter
        for x in range(WIDTH):
            noise = 10 * (grain() - grain())
            rows.extend(min(max(round(255 * value + noise), 0), 255) for value in card(x, y))

    header = struct.pack(">IIBBBBB", WIDTH, HEIGHT, 8, 2, 0, 0, 0)
    chunks = chunk(b"IHDR", header) + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b"")
    partial = output.with_suffix(".part")
    partial.write_bytes(b"\x89PNG\r\n\x1a\n" + chunks)
    partial.replace(output)


if __name__ == "__main__":
    main()
