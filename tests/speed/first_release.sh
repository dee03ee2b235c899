#!/usr/bin/env bash
# Builds glimu 1.0.0 from the history, once, and prints its path. Without the history, it prints nothing.
#
# usage: first_release.sh FOLDER
set -euo pipefail

readonly commit=ee736e6
git cat-file -e "$commit" 2>/dev/null || exit 0
if [[ ! -x $1/build/glimu ]]; then
  mkdir -p "$1"
  git archive "$commit" | tar -x -C "$1"
  MAKEFLAGS='' make -C "$1" BUILD=build >&2
fi
echo "$1/build/glimu"
