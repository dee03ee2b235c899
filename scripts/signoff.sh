#!/usr/bin/env bash
# Runs every check that signs the RTL off. It goes on after a failure, and sums up at the end.
#
# usage: signoff.sh BUILD_DIR JOBS [STEP]
#
# STEP is the title of one step, to run only that one.
# shellcheck disable=SC2317  # the steps are called through a variable
set -uo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

build=$1 jobs=$2 only=${3-}
readonly seeds=10000 least_cycles=1000000000 parameter_sets=100
summary=()
status=0

step() {
  local title=$1 start=$SECONDS verdict=passed
  shift
  [[ -z $only || $title == "$only" ]] || return 0
  printf '\n==== %s\n' "$title"
  "$@" || verdict=FAILED status=1
  summary+=("$(printf '%-24s %s (%d s)' "$title" "$verdict" $((SECONDS - start)))")
}

target() {
  make --no-print-directory BUILD="$build" JOBS="$jobs" "$@"
}

long_regression() {
  "$build/glimu" regress tests/conformance tests/imaging tests/rtl/directed --seeds "$seeds" --jobs "$jobs" \
    --require-coverage functional --out "$build/signoff/long" || return
  local cycles
  cycles=$(python3 -c 'import json, sys; print(json.load(sys.stdin)["cycles"])' \
    <"$build/signoff/long/results.json")
  ((cycles >= least_cycles)) || { echo "only $cycles cycles, of $least_cycles" && return 1; }
}

verify() {
  local name=$1
  shift
  "$build/glimu" verify "$@" --jobs "$jobs" --out "$build/signoff/$name"
}

# `glimu verify` reports the bins that it missed, but passes all the same.
every_bin_hit() {
  python3 - "$1" "$build/signoff/$1/results.json" <<'END'
import json, sys
with open(sys.argv[2], encoding="utf-8") as file:
    bins = json.load(file)["coverage"].get("functional")
if not bins or not bins["total"]:
    sys.exit(f"{sys.argv[1]}: no functional coverage was measured")
if bins["missed"]:
    sys.exit("\n  ".join([f"{sys.argv[1]}: these bins were not hit:", *bins["missed"]]))
END
}

every_configuration() {
  local config
  for config in $(config_names); do
    verify "$config" --config "$config" && every_bin_hit "$config" || return
  done
}

random_parameters() {
  "$build/glimu" regress --random-parameters "$parameter_sets" --jobs "$jobs" \
    --out "$build/signoff/parameters" || return
  # The smallest units are the likeliest to have a bin that can't be reached.
  local least=(-G MAX_WIDTH=2 -G COUNTER_BITS=2)
  verify least-top "${least[@]}" -G FRAC_BITS=2 && every_bin_hit least-top &&
    verify least-pipeline "${least[@]}" -G FRAC_BITS=3 -G MAX_FILTER=2 -G MAX_LINE=8 \
      -G MAX_TABLE=2 -G INTEGER_BITS=3 -G FACTOR_FRAC_BITS=2 && every_bin_hit least-pipeline
}

other_designs() {
  local designs=tests/rtl/designs
  verify other-constants "$designs"/{common,other-constants} --timing auto &&
    verify own-rtl -F examples/own-rtl/unit.f --timing auto &&
    verify own-vhdl --options examples/own-vhdl/unit.toml &&
    verify other-rules "$designs"/{common,other-rules} --ignore-timing
}

example_blocks() {
  local options
  for options in examples/blocks/*.toml; do
    verify "block-$(basename -s .toml "$options")" --options "$options" || return
  done
}

step "tests" target test
step "all builds" target all-rtl
step "mutation" target mutate
step "long regression" long_regression
step "every configuration" every_configuration
step "random parameters" random_parameters
step "largest counts" verify deep --level deep
step "other designs" other_designs
step "example blocks" example_blocks
step "injected bugs" "$scripts_dir/find-faults.sh" "$build/glimu" "$build/signoff/faults" \
  examples/bugs/*.patch tests/rtl/faults/*.patch
for style in async overtake; do
  step "injected bugs, $style" env STYLE=$style "$scripts_dir/find-faults.sh" "$build/glimu" \
    "$build/signoff/faults-$style" examples/bugs/*.patch tests/rtl/faults/*.patch
done
step "coverage" target coverage
step "proofs" target formal
step "farm" target farm-test

((${#summary[@]} > 0)) || die "there is no step '$only'"
printf '\n==== Sign-off\n'
printf '%s\n' "${summary[@]}"
exit $status
