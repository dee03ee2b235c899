#!/usr/bin/env bash
# Runs a regression as a Slurm job array, waits for it, and merges the shards into one report.
#
# usage: farm.sh [--only LIST] GLIMU OUT SHARDS [REGRESS_ARGUMENT...]
#   --only LIST  run just these shards again, such as 3 or 3,7, and keep the others
#
# GLIMU, OUT and the scripts must be on a file system that the nodes share. sbatch takes its
# options from the environment, as in SBATCH_PARTITION=sim.
set -euo pipefail

usage() {
  sed -n '2,8s/^# \?//p' "$0" >&2
  exit 2
}

array=
if [[ ${1-} == --only ]]; then
  (($# >= 2)) || usage
  array=$2
  shift 2
fi
[[ $# -ge 3 && $3 =~ ^[1-9][0-9]*$ ]] || usage
glimu=$1 out=$2 shards=$3
shift 3

mkdir -p "$out/logs"
if [[ -z $array ]]; then
  array=0-$((shards - 1))
  rm -f "$out"/shard-*.jsonl
fi

# The arguments reach the job as its own, so that no shell reads them a second time.
job=$(mktemp)
trap 'rm -f "$job"' EXIT
cat >"$job" <<'JOB'
#!/bin/sh
glimu=$1 out=$2 shards=$3
shift 3
exec "$glimu" regress "$@" --out "$out" --shard "$SLURM_ARRAY_TASK_ID/$shards" \
  --jobs "${SLURM_CPUS_PER_TASK:-1}"
JOB

# A shard that fails makes sbatch fail too. The merge says what went wrong, and decides.
submitted=$(sbatch --wait --parsable --job-name glimu --array "$array" \
  --output "${out//%/%%}/logs/shard-%a.log" "$job" "$glimu" "$out" "$shards" "$@") || true
if [[ -z $submitted ]]; then
  echo "farm.sh: Slurm did not take the job" >&2
  exit 2
fi
"$glimu" merge "$out"
