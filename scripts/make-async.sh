#!/usr/bin/env bash
# Gives a copy of the RTL an asynchronous reset, in each block that starts by testing the reset.
#
# usage: make-async.sh FOLDER
set -euo pipefail

sed -i -z -E -e 's/(@\(posedge clk\)) (\w+) <= rst_n &&/\1 if (!rst_n) \2 <= 0; else \2 <=/g' \
  -e 's/@\(posedge (a?clk)\)(\s+if \(!(rst_n|aresetn)\))/@(posedge \1 or negedge \3)\2/g' "$1"/*.v
grep -q negedge "$1"/*.v
