#!/usr/bin/env bash
# Starts a private one-node Slurm on loopback, runs a command with it, and stops it again.
#
# usage: local-slurm.sh COMMAND [ARGUMENT...]
set -euo pipefail
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"
PATH=$PATH:/usr/sbin

home=$(mktemp -d /tmp/glimu-slurm.XXXXXX)
daemons=()
stop() {
  ((${#daemons[@]} < 3)) || timeout 10 scancel --me --quiet 2>/dev/null || true
  ((${#daemons[@]} == 0)) || kill "${daemons[@]}" 2>/dev/null || true
  wait
  rm -rf "$home"
}
trap stop EXIT

wait_for() {
  for _ in {1..150}; do
    "$@" && return
    sleep 0.2
  done
  tail -n 20 "$home"/*.log >&2
  die "Slurm did not start"
}

node_is_idle() {
  [[ $(sinfo --noheader --format %t 2>/dev/null) == idle ]]
}

free_port() {
  python3 -c 'import socket; s = socket.socket(); s.bind(("127.0.0.1", 0)); print(s.getsockname()[1])'
}

chmod 755 "$home"
mkdir "$home/state" "$home/spool"
(umask 077 && head -c 128 /dev/urandom >"$home/munge.key")

# NoInAddrAny makes a daemon bind the address of its host's name, in place of every address.
export SLURM_CONF=$home/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=glimu
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$(free_port)
SlurmdPort=$(free_port)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthType=auth/munge
AuthInfo=socket=$home/munge.socket
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=local NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=$(nproc)
PartitionName=local Nodes=local Default=YES State=UP
CONF

munged --foreground --force --key-file "$home/munge.key" --socket "$home/munge.socket" \
  --pid-file "$home/munge.pid" --seed-file "$home/munge.seed" &>"$home/munge.log" &
daemons+=($!)
wait_for test -S "$home/munge.socket"
slurmctld -D &>"$home/slurmctld.log" &
daemons+=($!)
slurmd -D -N local &>"$home/slurmd.log" &
daemons+=($!)
wait_for node_is_idle

"$@"
