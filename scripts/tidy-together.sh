#!/usr/bin/env bash
# Runs clang-tidy on some files. Most of its time goes on the headers that they share, so they are
# first tried as one, with the first one's options. If that fails, be it only for a clash of names,
# each is tried alone.
#
# usage: tidy-together.sh BUILD_DIR FILE...
set -uo pipefail

tidy=(clang-tidy --quiet --config-file "$(dirname "$0")/../.clang-tidy" -p "$1")
shift
others=("${@:2}")
"${tidy[@]}" "${others[@]/#/--extra-arg=-include}" "$1" &>/dev/null ||
  "${tidy[@]}" "$@" 2>/dev/null
