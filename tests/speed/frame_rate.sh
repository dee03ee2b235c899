#!/usr/bin/env bash
# Measures the viewer's frame rate with a 3 x 3 filter. It needs a display.
#
# usage: frame_rate.sh GLIMU VIEWER
set -euo pipefail

rate() { "$glimu" exec --backend "$1" -- "$viewer" f "$2" 2>/dev/null | awk '/a second/ { print $1 }'; }

glimu=$1 viewer=$2
untimed=$(rate untimed 200)
echo "512 x 512 frames a second: untimed $untimed, model $(rate model 100), lockstep $(rate cosim 10)"
((${untimed%.*} >= 30)) || { echo "MISSED: the target for untimed is 30" && exit 1; }
