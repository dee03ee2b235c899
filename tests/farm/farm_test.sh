#!/usr/bin/env bash
# A farm gives the report of a local run; a killed shard fails it, and can be run again alone.
# It needs a Slurm, such as scripts/local-slurm.sh starts.
#
# usage: farm_test.sh GLIMU OUT
set -euo pipefail

glimu=$1 out=$2
farm=$(dirname "$0")/../../scripts/farm.sh
cases=(examples/histogram.gl --seeds 200)
rm -rf "$out"

fail() {
  echo "farm test FAILED: $*" >&2
  exit 1
}

without_times() {
  sed -E 's/"seconds":[0-9.e+-]+//g' "$1/results.json"
}

matches_local() {
  [[ $(without_times "$out/local") == "$(without_times "$out/farm")" ]]
}

"$glimu" regress "${cases[@]}" --out "$out/local"

echo "== All shards"
"$farm" "$glimu" "$out/farm" 3 "${cases[@]}"
matches_local || fail "the farm's report differs from the local one"

echo "== Shard 1 is killed"
rm "$out/farm/shard-1.jsonl"
"$farm" --only 1 "$glimu" "$out/farm" 3 "${cases[@]}" >"$out/killed.log" &
for _ in {1..600}; do
  [[ -s $out/farm/shard-1.jsonl ]] && break
  sleep 0.05
done
scancel --name glimu --full --signal KILL
wait $! && fail "the run passed without all of shard 1"
grep "unfinished shards: 1$" "$out/killed.log" || fail "the report does not name shard 1"

echo "== Shard 1 again"
"$farm" --only 1 "$glimu" "$out/farm" 3 "${cases[@]}"
matches_local || fail "the repaired report differs from the local one"
echo "farm test passed"
