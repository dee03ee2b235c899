"""Mutants in the RTL's own names, and arguments for the equivalent ones that ABC cannot prove."""

import re
from collections.abc import Sequence

# Patterns of `describe`. A multiplexer takes its input A while its select is low, and else B.
# Each list holds for the sizes of one configuration.
OF_TINY = (
    # A count's low bit is inverted only while its overflow bit (4) is set. That bit stops the
    # counting, and hides the low bits from every read until a clear zeroes them all.
    r"cnot1 bit [0-3] by bit 4 of dff\.Q, \S+u_counters\.u_ram\.write_data",
    # One address bit inverted by another permutes the bins, for pixels, reads and clears alike.
    r"cnot[01] bit \d+ by bit \d+ of dff\.D, \S+u_counters\.bin",
    # A write whose address has bit 20 set is refused, whatever its other bits are.
    r"cnot1 bit \d+ by bit 20 of mux\.B, s_axil_awaddr, select u_axil\.take_write_q",
    # What cleared_q holds while the input is open is never used: it is loaded before each clear.
    r".* of mux\.B, u_registers\.cleared_q, select u_sequencer\.open_q",
)

# What these registers hold while they are idle is never used: each is loaded a cycle before.
IDLE_PRODUCTS = r".* of mux\.A, \S+\.(products|rows|total)_q\S*, select \S+\.busy"

OF_MINI = (
    IDLE_PRODUCTS,
    # Likewise while a table is off: a pixel's value is loaded here in the cycle before it is used.
    r".* of mux\.A, \S+\.value4_q, select u_registers\.tables_on_q\[\d\]",
    # Beyond (2) only stops a write to the line buffers, and is inverted only Below (3) the frame.
    # With 3 x 3 taps that is the last row, and no output depends on what the last row writes.
    r"cnot1 bit 2 by bit 3 of dff\.Q, u_convolution\.place2_q",
    # Only clamps follow the last scale, so any negative result is as good as the least.
    r"const1 bit 0 of logic_not\.Y, from u_post_matrix_scale\S+\.total_q\[16\]",
)

OF_SPLIT = (IDLE_PRODUCTS,)

ARGUMENTS = {"glimu_top": OF_TINY, "glimu_pipeline": OF_MINI, "split": OF_SPLIT}


def signal_name(signal: str) -> str:
    """A signal that Yosys has made up goes by the kind of cell that drives it."""
    kinds: list[str] = re.findall(r"\$([a-z_]+)\$", signal)
    return kinds[-1] if kinds else re.sub(r"\\|\$flatten|\$\d| (?=\[)", "", signal)


def describe(mutation: str, netlist: str) -> str:
    """Yosys numbers its cells anew after any change to the RTL, but signals keep their names."""
    words = mutation.split()[1:]
    option = dict(zip(words[::2], words[1::2]))
    name = re.escape(option["-cell"])
    cell = re.search(rf"cell \$(\w+) \\?{name}\n(.*?)\n  end", netlist, re.S)
    if cell is None:
        raise ValueError(f"the netlist lacks the cell of: {mutation}")
    ports = {port: signal_name(to) for port, to in re.findall(r"connect \\(\w+) (.*)", cell[2])}
    port = option["-port"]
    signal = option.get("-wire") or (f"from {ports['A']}" if port == "Y" else ports[port])
    control = f" by bit {option['-ctrlbit']}" if "-ctrlbit" in option else ""
    select = f", select {ports['S']}" if "S" in ports and port != "S" else ""
    bit = f"bit {option['-portbit']}{control}"
    return f"{option['-mode']} {bit} of {cell[1]}.{port}, {signal}{select}"


def is_argued(description: str, part: str) -> bool:
    return any(re.fullmatch(pattern, description) for pattern in ARGUMENTS[part])


def wrong_arguments(mutants: Sequence[tuple[str, str]], part: str) -> list[str]:
    """Given each mutant's description and verdict, the arguments that are stale or refuted."""
    problems = []
    for pattern in ARGUMENTS[part]:
        matches = [mutant for mutant in mutants if re.fullmatch(pattern, mutant[0])]
        if not matches:
            problems.append(f"this argument matches no mutant: {pattern}")
        problems += [
            f"the argument {pattern} matches a mutant that was killed: {description}"
            for description, verdict in matches
            if verdict == "killed"
        ]
    return problems
