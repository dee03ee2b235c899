#!/usr/bin/env bash
# Injects one of the example bugs into a copy of the RTL, and shows the way from failure to fix.
#
# usage: demo-bug.sh BUILD_DIR BUG
set -euo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

build=$1 bug=$2
patch=examples/bugs/$bug.patch
[[ -f $patch ]] || die "there is no bug '$bug'; there are: $(basename -s .patch examples/bugs/*.patch | xargs)"
out=$build/demo-bug/$bug

# Runs a command for the reader, and insists on its exit status.
show() {
  local expected=$1 status=0
  shift
  echo "\$ $*"
  "$@" 2>&1 || status=$?
  ((status == expected)) || die "expected exit status $expected, got $status"
}

printf '\n== 1. Inject a bug\n'
cat "$patch"
"$scripts_dir/apply-patch.sh" "$patch" "$out"
config=$(sed -n 's/^Config: //p' "$patch")
script=examples/bugs/demo${config:+-stages}.gl
faulty=$("$scripts_dir/build-own-rtl.sh" "$build" "$out" "${config:-default}")
reproducer=$out/$(basename -s .gl "$script").repro.gl

printf '\n== 2. The run fails, and explains itself\n'
show 1 "$faulty" run "$script" --out "$out"

printf '\n== 3. The reproducer\n'
cat "$reproducer"

printf '\n== 4. Without the bug, it passes\n'
show 0 "$build/glimu" run "$reproducer"
