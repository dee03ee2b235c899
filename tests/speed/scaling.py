#!/usr/bin/env python3
"""Measures how a whole run's time and memory grow with the image, and how soon a script ends."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

WIDTH = 2000
SCRIPT = Path(__file__).resolve().parents[2] / "examples/histogram.gl"


def measure(command, repeats):
    """The median seconds, and the peak memory in MB."""
    seconds, peak = [], 0
    for _ in range(repeats):
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        seconds.append(time.perf_counter() - start)
        peak = max(peak, usage.ru_maxrss * 1024 / 1e6)
        if status != 0:
            sys.exit(f"{command} failed")
    return statistics.median(seconds), peak


def measure_image(glimu, megapixels):
    height = megapixels * 1_000_000 // WIDTH
    with tempfile.NamedTemporaryFile(suffix=".ppm") as image:
        image.write(b"P6 %d %d 255\n" % (WIDTH, height))
        for _ in range(height):
            image.write(os.urandom(3 * WIDTH))
        image.flush()
        seconds, peak = measure([glimu, "image", image.name], 3)
    beyond = peak - 3 * megapixels
    print(f"{megapixels:2} megapixels: {seconds:.2f} s, and {beyond:.0f} MB beyond the image")
    return seconds / megapixels, beyond


def main(glimu):
    print()
    (small, _), (large, beyond) = measure_image(glimu, 2), measure_image(glimu, 20)
    print(f"time for a pixel at 20 megapixels / at 2: {large / small:.2f}")
    start_up, _ = measure([glimu, "run", SCRIPT], 21)
    print(f"a ten-line script: {1000 * start_up:.0f} ms")
    met = large / small < 1.25 and beyond < 64 and start_up < 0.05
    if not met:
        print("MISSED: the targets are linear time, 64 MB and 50 ms")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
