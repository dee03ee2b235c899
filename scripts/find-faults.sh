#!/usr/bin/env bash
# Injects each bug into a copy of the RTL. `glimu verify` must find it, and its reproducer must fail
# on that copy and pass on the real RTL.
#
# usage: [STYLE=async|overtake] find-faults.sh GLIMU OUT PATCH...
#
# STYLE gives the RTL an asynchronous reset, or a FIFO on its input. It skips the bugs of level deep,
# and those whose line "Allowed by: STYLE" says that they are no bugs in that style.
#
# Before its diff, a patch may have the lines "Config: NAME", "Timing: ignored" and "Level: deep".
set -uo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

glimu=$1 out=$2
shift 2

header() {
  sed -n "/^--- /q; s/^$1: //p" "$patch"
}

first_failure() {
  python3 -c 'import json, sys; print(json.load(sys.stdin)["failures"][0][sys.argv[1]])' "$1" \
    <"$folder/results.json"
}

find_bug() {
  local config level timing=() design=("$folder/rtl")
  config=$(header Config) level=$(header Level)
  [[ $(header Timing) == ignored ]] && timing=(--ignore-timing)
  "$scripts_dir/apply-patch.sh" "$patch" "$folder/rtl" || return
  case ${STYLE-} in
    async) "$scripts_dir/make-async.sh" "$folder/rtl" || return ;;
    overtake)
      timing=(--ignore-timing --overtake 2)
      design+=("$scripts_dir/../tests/rtl/designs/input-fifo" --top fifo_top)
      [[ $config == hd ]] && design+=(-D PIPELINE)
      ;;
  esac
  "$glimu" verify "${design[@]}" --config "${config:-default}" --level "${level:-standard}" \
    "${timing[@]}" --fail-fast --out "$folder"
  (($? == 1)) || return
  eval "$(first_failure reproduce)" '--out "$folder/again"'
  (($? == 1)) && "$glimu" run "${timing[@]}" "$(first_failure reproducer)" --out "$folder/again"
}

status=0
for patch; do
  [[ -n ${STYLE-} && ($(header Level) == deep || $(header "Allowed by") == *$STYLE*) ]] && continue
  folder=$out/$(basename -s .patch "$patch") start=$SECONDS
  mkdir -p "$folder"
  if find_bug &>"$folder/log"; then
    echo "found $patch in $((SECONDS - start)) s: $(grep -c ^gl "$(first_failure reproducer)") calls reproduce it"
  else
    echo "MISSED $patch; see $folder/log"
    status=1
  fi
done
exit $status
