#!/usr/bin/env bash
# Runs every check that signs the RTL off. It goes on after a failure, and sums up at the end.
#
# usage: signoff.sh BUILD_DIR JOBS
# shellcheck disable=SC2317  # the steps are called through a variable
set -uo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

build=$1 jobs=$2
readonly seeds=10000 least_cycles=1000000000
summary=()
status=0

step() {
  local title=$1 start=$SECONDS verdict=passed
  shift
  printf '\n==== %s\n' "$title"
  "$@" || verdict=FAILED status=1
  summary+=("$(printf '%-24s %s (%d s)' "$title" "$verdict" $((SECONDS - start)))")
}

target() {
  make --no-print-directory BUILD="$build" JOBS="$jobs" "$@"
}

regress() {
  local glimu=$1 name=$2
  shift 2
  "$glimu" regress "$@" --jobs "$jobs" --out "$build/signoff/$name"
}

long_regression() {
  regress "$build/glimu" long tests/conformance tests/directed --seeds "$seeds" \
    --require-coverage functional || return
  local cycles
  cycles=$(python3 -c 'import json, sys; print(json.load(sys.stdin)["cycles"])' \
    <"$build/signoff/long/results.json")
  ((cycles >= least_cycles)) || { echo "only $cycles cycles, of $least_cycles" && return 1; }
}

other_configurations() {
  local config
  for config in wide lanes2 lanes8; do
    regress "$build/glimu" "$config" tests/conformance --seeds 100 --config "$config" || return
  done
  regress "$build/glimu" tiny --seeds 100 --config tiny
}

example_faults() {
  local patch name faulty
  for patch in examples/bugs/*.patch; do
    name=$(basename -s .patch "$patch")
    "$scripts_dir/apply-patch.sh" "$patch" "$build/signoff/$name" || return
    faulty=$("$scripts_dir/build-own-rtl.sh" "$build" "$build/signoff/$name") || return
    regress "$faulty" "$name" --seeds 100 --fail-fast >/dev/null
    (($? == 1)) || { echo "100 seeds do not find $name" && return 1; }
    echo "found $name"
  done
}

step "tests" target test
step "all builds" target all-rtl
step "mutation" target mutate
step "long regression" long_regression
step "other configurations" other_configurations
step "example faults" example_faults
step "coverage" target coverage
step "proofs" target formal
step "farm" target farm-test

printf '\n==== Sign-off\n'
printf '%s\n' "${summary[@]}"
exit $status
