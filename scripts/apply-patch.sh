#!/usr/bin/env bash
# Copies the RTL of both tops to one folder, and injects a bug into the copy.
#
# usage: apply-patch.sh PATCH FOLDER
set -euo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

[[ -f $1 ]] || die "$1: there is no such patch"
mkdir -p "$2"
cp "$scripts_dir"/../rtl/{,pipeline/}*.v "$2"
patch --silent --force --fuzz=0 --no-backup-if-mismatch -p1 -d "$2" <"$1"
