#!/usr/bin/env bash
# Builds glimu around another glimu_top, and prints the new program's path. Only the RTL is
# compiled, and only if it has changed.
#
# usage: build-own-rtl.sh BUILD_DIR RTL_DIR [CONFIG...]
set -euo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

build=$1
[[ -d $2 ]] || die "$2: there is no such folder"
rtl=$(realpath "$2")
shift 2
configs=("$@")
((${#configs[@]})) || mapfile -t configs < <(awk '!/^#/ && $6 == "always" { print $1 }' "$configurations")

name=$(basename "$rtl" | tr -c 'A-Za-z0-9_\n' -)
folder=$build/rtl-$name-$(md5sum <<<"$rtl" | cut -c1-4)
libraries=$folder/lib/glimu
mkdir -p "$libraries"
cp --remove-destination "$build/glimu" "$folder"
cp --remove-destination "$build/lib/glimu/libglimu-preload.so" "$libraries"

# Our own library stands for everything else that goes into one.
fingerprint=$({
  echo "${configs[*]}"
  find -L "$rtl" -type f \( -name '*.v' -o -name '*.sv' -o -name '*.vh' -o -name '*.svh' \) -print0 |
    sort -z | xargs -0r md5sum
  stat -c %Y "$build/lib/glimu/default-fast.so"
} | md5sum)

if [[ ! -f $folder/fingerprint || $(<"$folder/fingerprint") != "$fingerprint" ]]; then
  rm -f "$folder/fingerprint" "$libraries"/*-{fast,traced}.so
  for config in "${configs[@]}"; do
    echo "Verilating $rtl as $config" >&2
    build_variant() {
      "$scripts_dir/build-rtl.sh" "$rtl" "$config" "$1" "$build/lib/libverilated.a" "$libraries/$config-$1.so"
    }
    # The two have the same messages, so only one shows them.
    build_variant traced &>"$folder/traced.log" &
    build_variant fast >&2 || { wait && die "$rtl does not build as $config"; }
    wait $! || die "$rtl does not build as $config with tracing; see $folder/traced.log"
  done
  echo "$fingerprint" >"$folder/fingerprint"
fi
echo "$folder/glimu"
