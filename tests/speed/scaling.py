#!/usr/bin/env python3
"""Measures whole runs: their growth, their start-up, and their speed against each other."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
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


@contextmanager
def noise(width, height):
    with tempfile.NamedTemporaryFile(suffix=".ppm") as image:
        image.write(b"P6 %d %d 255\n" % (width, height))
        for _ in range(height):
            image.write(os.urandom(3 * width))
        image.flush()
        yield image.name


def measure_image(glimu, megapixels):
    with noise(WIDTH, megapixels * 1_000_000 // WIDTH) as image:
        seconds, peak = measure([glimu, "image", image], 3)
    beyond = peak - 3 * megapixels
    print(f"{megapixels:2} megapixels: {seconds:.2f} s, and {beyond:.0f} MB beyond the image")
    return seconds / megapixels, beyond


def compare(title, fast, slow, target):
    """Runs the two in turn. Returns whether the median ratio of their speeds meets the target."""
    ratios = [measure(slow, 1)[0] / measure(fast, 1)[0] for _ in range(5)]
    median = statistics.median(ratios)
    verdict = "" if median >= target else "  MISSED"
    print(f"{title}: {median:.3g} ({min(ratios):.3g}-{max(ratios):.3g}); target {target}{verdict}")
    return median >= target


def compare_whole_runs(glimu, first_release):
    with noise(7680, 4320) as image:
        run = [glimu, "image", image, "--backend"]
        met = compare("33 megapixels, model / rtl", [*run, "model"], [*run, "rtl"], 20)
        if not first_release:
            print("lockstep / 1.0.0's: not measured, since this is no clone with that commit")
            return met
        earlier = [first_release, "image", image]
        return compare("33 megapixels, lockstep / 1.0.0's", [*run, "cosim"], earlier, 1.5) and met


def main(glimu, first_release=""):
    print()
    (small, _), (large, beyond) = measure_image(glimu, 2), measure_image(glimu, 20)
    print(f"time for a pixel at 20 megapixels / at 2: {large / small:.2f}")
    start_up, _ = measure([glimu, "run", SCRIPT], 21)
    print(f"a ten-line script: {1000 * start_up:.0f} ms")
    met = large / small < 1.25 and beyond < 64 and start_up < 0.05
    if not met:
        print("MISSED: the targets are linear time, 64 MB and 50 ms")
    return 0 if compare_whole_runs(glimu, first_release) and met else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
