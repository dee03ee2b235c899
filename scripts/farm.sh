#!/usr/bin/env bash
# Runs a regression or a verification as a Slurm job array, waits for it, and merges the shards into
# one report.
#
# usage: farm.sh [--only LIST] GLIMU OUT SHARDS [regress|verify] [ARGUMENT...]
#   --only LIST  run just these shards again, such as 3 or 3,7, and keep the others
#
# The arguments are the command's own. With --jobs N, each shard gets N CPUs, and otherwise one.
# GLIMU, OUT and the sources must be on a file system that the nodes share. sbatch takes its
# options from the environment, as in SBATCH_PARTITION=sim.
set -euo pipefail

usage() {
  sed -n '2,10s/^# \?//p' "$0" >&2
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

# A folder of scripts may have a command's name.
command=regress
if [[ ${1-} =~ ^(regress|verify)$ && -z $(find "$1/" -iname '*.gl' -print -quit 2>/dev/null) ]]; then
  command=$1
  shift
fi

cpus=1 junit='' for_shards=() for_merge=()
while (($#)); do
  case $1 in
    --jobs | -j | --junit)
      (($# >= 2)) || usage
      set -- "$1=$2" "${@:3}"
      continue
      ;;
    --jobs=* | -j=*) cpus=${1#*=} ;;
    -j*) cpus=${1#-j} ;;
    --junit=*) junit=${1#*=} for_merge+=("$1") ;;
    --json) for_merge+=("$1") ;;
    --) for_shards+=("$@") && break ;;
    *) for_shards+=("$1") ;;
  esac
  shift
done
[[ $cpus =~ ^[1-9][0-9]*$ ]] || usage

# Whatever becomes of this run, no earlier verdict may stand for it.
mkdir -p "$out/logs"
rm -f "$out"/{results.json,junit.xml,report.html}
if [[ -f $junit ]] && cmp -s -n 5 -- "$junit" <(echo '<?xml'); then rm -- "$(realpath -- "$junit")"; fi
if [[ -z $array ]]; then
  array=0-$((shards - 1))
  rm -f "$out"/shard-*.jsonl "$out"/logs/shard-*.log
fi
list=${array%\%*}
for range in ${list//,/ }; do
  [[ $range =~ ^([0-9]{1,9})(-([0-9]{1,9})(:([1-9][0-9]*))?)?$ ]] || usage
  first=${BASH_REMATCH[1]} last=${BASH_REMATCH[3]:-${BASH_REMATCH[1]}} step=${BASH_REMATCH[5]:-1}
  ((10#$first <= 10#$last && 10#$last < shards)) || usage
  seq -f 'shard-%.0f.jsonl' "$first" "$step" "$last" | (cd "$out" && xargs rm -f)
done

# The arguments reach the job as its own, so that no shell reads them a second time.
job=$(mktemp)
trap 'rm -f "$job"' EXIT
cat >"$job" <<'JOB'
#!/bin/sh
glimu=$1 command=$2 shards=$3
shift 3
exec "$glimu" "$command" --shard "$SLURM_ARRAY_TASK_ID/$shards" "$@"
JOB

# A shard that fails makes sbatch fail too. The merge says what went wrong, and decides.
submitted=$(sbatch --wait --parsable --job-name glimu --array "$array" --cpus-per-task "$cpus" \
  --output "${out//%/%%}/logs/shard-%a.log" "$job" "$glimu" "$command" "$shards" \
  --out "$out" --jobs "$cpus" "${for_shards[@]}") || true
if [[ -z $submitted ]]; then
  echo "farm.sh: Slurm did not take the job" >&2
  exit 2
fi
# If no shard has started on its cases, as when the RTL does not build, any log says why.
if [[ -z $(find "$out/" -maxdepth 1 -name 'shard-*.jsonl') ]]; then
  find "$out/logs" -name 'shard-*.log' -exec cat {} \; -quit >&2
fi
"$glimu" merge "$out" "${for_merge[@]}"
