#!/usr/bin/env python3
"""Reports the clock of `small` on an iCE40, the cells of glimu_top, and those of `hd` on Xilinx."""

import argparse
import json
import statistics
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import repeat
from pathlib import Path
from typing import Any

from hardware import ROOT, configurations, read_verilog, rtl_files, run, set_parameters, yosys

TARGET_MHZ = 125
SEEDS = range(1, 6)
HARNESS = [ROOT / "rtl/synth/glimu_harness.v", ROOT / "rtl/synth/glimu_ports.v"]

MOST_LUTS, MOST_DSPS = 6000, 72
# The LUTs in a cell. An inverter counts as one, though most would be absorbed.
LUTS_IN = {"INV": 1, "RAM32M": 4, "RAM64M": 4} | {f"LUT{inputs}": 1 for inputs in range(1, 7)}


def synthesize(top: str, config: str, folder: Path) -> None:
    yosys(
        [
            read_verilog([*rtl_files(), *HARNESS]),
            set_parameters(top, configurations()[config]),
            f"synth_ice40 -top {top} -json netlist.json",
            "tee -o stat.json stat -json",
        ],
        folder,
    )


def cells_in(folder: Path) -> Counter[str]:
    text = (folder / "stat.json").read_text(encoding="utf-8")
    return Counter(json.loads(text[text.index("{") :])["design"]["num_cells_by_type"])


def fits_xilinx(folder: Path) -> bool:
    parameters = configurations("glimu_pipeline")["hd"]
    yosys(
        [
            read_verilog(rtl_files(top="glimu_pipeline"), "-defer"),
            set_parameters("glimu_pipeline", parameters),
            "synth_xilinx -family xc7 -flatten -noiopad -nosrl -nowidelut -top glimu_pipeline",
            "opt_merge -share_all; opt_clean",
            "tee -o stat.json stat -json",
        ],
        folder,
    )
    cells = cells_in(folder)
    luts = sum(cells[kind] * each for kind, each in LUTS_IN.items())
    dsps = cells["DSP48E1"]
    print("hd on a Xilinx 7-series part")
    print(f"  {luts:,} LUTs and {dsps} DSPs; the limits are {MOST_LUTS:,} and {MOST_DSPS}")
    print(f"  {cells['FDRE'] + cells['FDSE']:,} flip-flops, ", end="")
    print(f"{cells['RAMB36E1']} RAMB36 and {cells['RAMB18E1']} RAMB18\n", flush=True)
    # Three scales, a matrix, the window and the filters' loader. With fewer, Yosys has lost logic.
    multipliers = 4 * (3 + 4 + parameters["MAX_FILTER"] ** 2) + 1
    return luts <= MOST_LUTS and multipliers <= dsps <= MOST_DSPS


def count_cells(config: str, out: Path) -> str:
    synthesize("glimu_top", config, out / config)
    cells: Counter[str] = Counter()
    for kind, count in cells_in(out / config).items():
        cells["SB_DFF" if kind.startswith("SB_DFF") else kind] += count
    counts = (cells[kind] for kind in ("SB_LUT4", "SB_CARRY", "SB_DFF", "SB_RAM40_4K"))
    return f"{config:10}" + "".join(f"{count:12,}" for count in counts)


def place_and_route(seed: int, folder: Path) -> Any:
    report = f"seed-{seed}.json"
    flags = f"--hx8k --package ct256 --freq {TARGET_MHZ} --timing-allow-fail --seed {seed}"
    command = ["nextpnr-ice40", *flags.split(), "--json", "netlist.json", "--report", report]
    run(command, folder, f"seed-{seed}.log")
    return json.loads((folder / report).read_text(encoding="utf-8"))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, required=True, help="where netlists and logs go")
    parser.add_argument("--jobs", type=int, default=1)
    options = parser.parse_args()

    fits = fits_xilinx(options.out / "hd")
    harness = options.out / "harness"
    synthesize("glimu_harness", "small", harness)
    with ThreadPoolExecutor(options.jobs) as pool:
        reports = list(pool.map(place_and_route, SEEDS, repeat(harness)))
        clocks = [clock["achieved"] for report in reports for clock in report["fmax"].values()]
        median = statistics.median(clocks)
        used = {kind: entry["used"] for kind, entry in reports[0]["utilization"].items()}
        print("small on an iCE40 HX8K, with its harness")
        print(f"  {used['ICESTORM_LC']:,} logic cells, {used['ICESTORM_RAM']} block RAMs")
        print(f"  seeds: {', '.join(f'{clock:.1f}' for clock in clocks)} MHz")
        print(f"  median: {median:.1f} MHz; the target is {TARGET_MHZ}\n", flush=True)

        headings = ("LUT4s", "carries", "flip-flops", "block RAMs")
        print("glimu_top " + "".join(f"{heading:>12}" for heading in headings))
        for row in pool.map(lambda config: count_cells(config, options.out), configurations()):
            print(row, flush=True)
    return 0 if fits and median >= TARGET_MHZ else 1


if __name__ == "__main__":
    sys.exit(main())
