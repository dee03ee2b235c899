#!/usr/bin/env bash
# Verilates one configuration of a glimu_top into a library that glimu loads.
#
# usage: build-rtl.sh RTL_DIR CONFIG VARIANT RUNTIME OUTPUT
#   VARIANT  fast, traced, coverage or mutants
#   RUNTIME  the build's libverilated.a
set -euo pipefail

rtl_dir=$1 config=$2 variant=$3 runtime=$4 output=$5
root=$(cd "$(dirname "$0")/.." && pwd)
# shellcheck source=scripts/common.sh
. "$root/scripts/common.sh"
read_config "$config"

shopt -s nullglob
# Packages go first, because Verilator reads each file once.
sources=("$rtl_dir"/*_pkg.sv)
for file in "$rtl_dir"/*.v "$rtl_dir"/*.sv; do
  [[ $file == *_pkg.sv ]] || sources+=("$file")
done
((${#sources[@]})) || die "$rtl_dir: no .v or .sv files there"

read -ra verilator_flags <<<"$VERILATOR_FLAGS"
read -ra cxx_flags <<<"$RTL_CXX_FLAGS"
parameters=("${verilator_parameters[@]}")
trace=0 coverage=0
case $variant in
  fast) ;;
  traced) trace=1 verilator_flags+=(--trace) cxx_flags+=(-O1) ;;
  coverage) coverage=1 verilator_flags+=(--coverage-line --coverage-toggle --coverage-max-width 1100) cxx_flags+=(-O1) ;;
  mutants) parameters=() verilator_flags+=(-Wno-lint -Wno-UNOPTFLAT) cxx_flags+=(-O1 -DGLIMU_MUTANTS) ;;
  *) die "unknown variant: $variant" ;;
esac

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
verilator --cc "${verilator_flags[@]}" "${parameters[@]}" --top-module glimu_top \
  --Mdir "$work" "-I$rtl_dir" "${sources[@]}"

# One translation unit: the headers are parsed once, and the ports' wrapper can be inlined.
for file in "$work"/*.cpp "$root/sim/rtl/verilated_rtl.cpp"; do
  printf '#include "%s"\n' "$file"
done >"$work/all.cc"

include=$(verilator --getenv VERILATOR_ROOT)/include
mkdir -p "$(dirname "$output")"
"${CXX:-c++}" -std=c++20 "${cxx_flags[@]}" -w -shared -DGLIMU_LANES="$lanes" -DVM_SC=0 \
  -DVM_TRACE="$trace" -DVM_COVERAGE="$coverage" -I"$work" -I"$include" -I"$include/vltstd" \
  "$work/all.cc" "$runtime" -pthread -Wl,-z,defs -o "$output"
