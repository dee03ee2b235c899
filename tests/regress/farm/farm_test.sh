#!/usr/bin/env bash
# A farm gives the report of a local run; a killed shard fails it, and can be run again alone.
# It verifies RTL too.
# It needs a Slurm, such as scripts/local-slurm.sh starts.
#
# usage: farm_test.sh GLIMU OUT
set -euo pipefail

glimu=$1 out=$2
farm=$(dirname "$0")/../../../scripts/farm.sh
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

echo "== A shard that does not start leaves no old result"
"$farm" --only 2 "$glimu" "$out/farm" 3 --no-such-option >/dev/null && fail "the old shard 2 passed the run"

echo "== A verification, with two CPUs for each shard"
cp -r rtl "$out/my rtl"
verify=("$farm" "$glimu" "$out/verify" 2 verify "$out/my rtl" --level quick --junit "$out/my ci.xml")
"${verify[@]}" --jobs 2
grep -q 'name="level" value="quick"' "$out/my ci.xml" || fail "there is no JUnit file"
[[ $(squeue --noheader --states all --sort=-i --format %c | head -n 1) == 2 ]] || fail "Slurm was not asked for two CPUs"

echo "== RTL that does not build"
echo "module broken" >>"$out/my rtl/glimu_top.v"
status=0
"${verify[@]}" 2>"$out/broken.log" || status=$?
[[ $status == 2 && ! -e "$out/my ci.xml" ]] || fail "the earlier verdict still stands"
grep "glimu_top.v:[0-9]" "$out/broken.log" || fail "Verilator's message is lost"
echo "farm test passed"
